package program

import (
	"math"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
)

// A scaling is a program in floating point. Each variable is measured in a unit of its own, a power of two, so that the
// coefficients and the bounds are near 1 however large or small the exact ones are.
type scaling struct {
	units          []int                    // the exponents
	forms, columns []sparse.Vector[float64] // -A, by its rows and by its columns
	lower, upper   []float64
	fixed          []bool // whether the exact bounds are equal
}

func newScaling(p *Program) *scaling {
	s := &scaling{units: balancedUnits(p), forms: make([]sparse.Vector[float64], len(p.forms))}
	for i, form := range p.forms {
		s.forms[i] = make(sparse.Vector[float64], 0, len(form))
		for _, e := range form {
			if x := -quotient(e.Value, one, s.units[e.At]-s.units[p.n+i]); x != 0 {
				s.forms[i] = append(s.forms[i], sparse.Entry[float64]{At: e.At, Value: x})
			}
		}
	}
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
// lie on either side of 1. Then the largest of each form becomes about 1, and so does the median of the bounds.
func balancedUnits(p *Program) []int {
	const rounds = 4
	units := make([]int, len(p.lower))
	ofCoordinates, ofForms := units[:p.n], units[p.n:]
	extremes := func(v sparse.Vector[*big.Int], sign int, units []int) (least, most int) {
		for k, e := range v {
			size := e.Value.BitLen() + sign*units[e.At]
			if k == 0 {
				least, most = size, size
			}
			least, most = min(least, size), max(most, size)
		}
		return least, most
	}
	for range rounds {
		for i, form := range p.forms {
			least, most := extremes(form, 1, ofCoordinates)
			ofForms[i] = (least + most) >> 1
		}
		for j, column := range p.columns {
			least, most := extremes(column, -1, ofForms)
			ofCoordinates[j] = -(least + most) >> 1
		}
	}
	for i, form := range p.forms {
		_, most := extremes(form, 1, ofCoordinates)
		ofForms[i] = most - 1
	}
	var sizes []int
	for v, unit := range units {
		for _, b := range []*bound{p.lower[v], p.upper[v]} {
			if b != nil && b.value.Sign() != 0 {
				sizes = append(sizes, b.value.Num().BitLen()-b.value.Denom().BitLen()-unit)
			}
		}
	}
	slices.Sort(sizes)
	for v := 0; v < len(units) && sizes != nil; v++ {
		units[v] += sizes[(len(sizes)-1)/2]
	}
	return units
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
