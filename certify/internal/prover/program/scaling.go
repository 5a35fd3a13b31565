package program

import (
	"math"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/dense"
	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
)

// A scaling is a program in floating point. Each variable is measured in a unit of its own, a power of two, so that the
// coefficients and the bounds are near 1 however large or small the exact ones are.
type scaling struct {
	units          []int                    // the exponents
	forms, columns []sparse.Vector[float64] // -A, by its rows and by its columns
	lower, upper   []float64
	fixed          []bool // whether the exact bounds are equal

	charted []int32 // the coordinates that floating point replaces by those of the chart
	chart   dense.Chart
}

func newScaling(p *Program) *scaling {
	s := &scaling{forms: make([]sparse.Vector[float64], len(p.forms)), charted: denseFree(p)}
	s.units = balancedUnits(p, s.charted != nil)
	for i, form := range p.forms {
		s.forms[i] = make(sparse.Vector[float64], 0, len(form))
		for _, e := range form {
			if x := -quotient(e.Value, one, s.units[e.At]-s.units[p.n+i]); x != 0 {
				s.forms[i] = append(s.forms[i], sparse.Entry[float64]{At: e.At, Value: x})
			}
		}
	}
	if s.charted != nil {
		s.orthogonalise(p)
	}
	s.centre(p)
	s.columns = sparse.Transpose(s.forms, p.n)
	count := len(s.units)
	s.lower, s.upper, s.fixed = make([]float64, count), make([]float64, count), make([]bool, count)
	for v := range count {
		s.setBounds(p, v)
	}
	return s
}

// setBounds takes those of a variable from the program.
func (s *scaling) setBounds(p *Program, v int) {
	end := func(b *bound, side int) float64 {
		if b == nil {
			return math.Inf(side)
		}
		return quotient(b.value.Num(), b.value.Denom(), -s.units[v])
	}
	l, u := p.lower[v], p.upper[v]
	s.lower[v], s.upper[v], s.fixed[v] = end(l, -1), end(u, 1), l != nil && u != nil && l.value.Cmp(u.value) == 0
}

// balancedUnits scales the forms and the coordinates in turns, each so that its largest and its smallest coefficient
// lie on either side of 1. At last the largest of each form becomes about 1. A dense matrix often has tiny coefficients
// that matter little, so there only the largest count.
func balancedUnits(p *Program, isDense bool) []int {
	units, rounds := make([]int, len(p.lower)), 4
	if isDense {
		rounds = 1
	}
	ofCoordinates, ofForms := units[:p.n], units[p.n:]
	size := func(v sparse.Vector[*big.Int], sign int, units []int, byLargest bool) int {
		var least, most int
		for k, e := range v {
			bits := e.Value.BitLen() + sign*units[e.At]
			if k == 0 {
				least, most = bits, bits
			}
			least, most = min(least, bits), max(most, bits)
		}
		if byLargest {
			return most
		}
		return (least + most) >> 1
	}
	for range rounds {
		for i, form := range p.forms {
			ofForms[i] = size(form, 1, ofCoordinates, isDense)
		}
		for j, column := range p.columns {
			ofCoordinates[j] = -size(column, -1, ofForms, isDense)
		}
	}
	for i, form := range p.forms {
		ofForms[i] = size(form, 1, ofCoordinates, true) - 1
	}
	return units
}

// centre changes all units alike, which changes no coefficient, so that the median of the bounds is about 1.
func (s *scaling) centre(p *Program) {
	var sizes []int
	for v, unit := range s.units {
		for _, b := range [...]*bound{p.lower[v], p.upper[v]} {
			if b != nil && b.value.Sign() != 0 {
				sizes = append(sizes, b.value.Num().BitLen()-b.value.Denom().BitLen()-unit)
			}
		}
	}
	slices.Sort(sizes)
	for v := 0; v < len(s.units) && sizes != nil; v++ {
		s.units[v] += sizes[(len(sizes)-1)/2]
	}
}

var one = big.NewInt(1)

// quotient returns about a/b·2^exponent, for b > 0. It keeps the result so small that products do not overflow.
func quotient(a, b *big.Int, exponent int) float64 {
	const largestExponent = 200
	x, xExponent := split(a)
	y, yExponent := split(b)
	return math.Ldexp(x/y, min(xExponent-yExponent+exponent, largestExponent))
}

// split is math.Frexp for an integer.
func split(x *big.Int) (fraction float64, exponent int) {
	if x.IsInt64() {
		return math.Frexp(float64(x.Int64()))
	}
	dropped := x.BitLen() - 62
	fraction, exponent = math.Frexp(float64(new(big.Int).Rsh(x, uint(dropped)).Int64()))
	return fraction, exponent + dropped
}
