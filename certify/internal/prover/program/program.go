// Package program solves linear programs exactly, by the revised simplex method with bounds.
//
// A program has n coordinates x, and m linear forms A x. Together these are its variables: variable j < n is x_j, and
// variable n+i is form i. Each row of the input is a bound on one variable. So a row with one coefficient needs no
// form, and parallel rows share one. A basis is m of the variables, which are determined when each of the others rests
// at one of its bounds.
//
// Floating point finds a basis that seems to be optimal, and exact arithmetic then solves for its point and its
// multipliers. If they show a flaw, floating point goes on with the flaw magnified. What is left after that is repaired
// by exact pivots. So rounding errors cost only time.
package program

import (
	"encoding/binary"
	"math/big"

	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
	"github.com/polygraph-go/polygraph/low"
)

// A Program is a polyhedron that is ready for objectives. Its methods may be called from many goroutines.
type Program struct {
	monitor        low.Monitor
	n              int
	forms, columns []sparse.Vector[*big.Int] // A, by its rows and by its columns
	lower, upper   []*bound                  // of each variable; nil where there is none
	conflict       Weights                   // of one or two rows that plainly contradict each other
	scaled         *scaling
}

// A bound on a variable z is a row of the input that reads factor·(z - value).
type bound struct {
	value  *big.Rat
	row    int32
	factor *big.Int
}

// New prepares some rows in n coordinates.
func New(monitor low.Monitor, n int, rows []Row) *Program {
	p := &Program{monitor: monitor, n: n, lower: make([]*bound, n), upper: make([]*bound, n)}
	variables := map[string]int{}
	for i, row := range rows {
		monitor.Spend(1000 + 100*len(row.Terms))
		monitor.Advance(0)
		if len(row.Terms) == 0 {
			if sign := row.Constant.Sign(); sign < 0 || sign > 0 && row.IsEquation {
				p.conflict = Weights{int32(i): big.NewRat(int64(-sign), 1)}
			}
			continue
		}
		factor, form := primitive(row.Terms)
		v := int(form[0].At)
		if len(form) > 1 {
			name := key(form)
			if v = variables[name]; v == 0 {
				v, variables[name] = len(p.lower), len(p.lower)
				p.forms, p.lower, p.upper = append(p.forms, form), append(p.lower, nil), append(p.upper, nil)
			}
		}
		value := new(big.Rat).SetFrac(row.Constant, factor)
		p.tighten(v, &bound{value.Neg(value), int32(i), factor}, row.IsEquation)
	}
	p.columns = sparse.Transpose(p.forms, n)
	p.scaled = newScaling(p)
	return p
}

// tighten gives a variable another bound, unless it has one that says as much.
func (p *Program) tighten(v int, b *bound, isEquation bool) {
	if old := p.lower[v]; (isEquation || b.factor.Sign() > 0) && (old == nil || b.value.Cmp(old.value) > 0) {
		p.lower[v] = b
	}
	if old := p.upper[v]; (isEquation || b.factor.Sign() < 0) && (old == nil || b.value.Cmp(old.value) < 0) {
		p.upper[v] = b
	}
	if l, u := p.lower[v], p.upper[v]; p.conflict == nil && l != nil && u != nil && l.value.Cmp(u.value) > 0 {
		p.conflict = Weights{
			l.row: new(big.Rat).SetFrac(big.NewInt(1), l.factor), u.row: new(big.Rat).SetFrac(big.NewInt(-1), u.factor),
		}
	}
}

// primitive writes some terms as a factor times a form whose coefficients are coprime, the first of them positive.
func primitive(terms sparse.Vector[*big.Int]) (factor *big.Int, form sparse.Vector[*big.Int]) {
	factor = new(big.Int)
	for k := 0; k < len(terms) && factor.BitLen() != 1; k++ {
		factor.GCD(nil, nil, factor, terms[k].Value)
	}
	if terms[0].Value.Sign() < 0 {
		factor.Neg(factor)
	} else if factor.BitLen() == 1 {
		return factor, terms
	}
	form, values := make(sparse.Vector[*big.Int], len(terms)), make([]big.Int, len(terms))
	for k, e := range terms {
		form[k] = sparse.Entry[*big.Int]{At: e.At, Value: values[k].Quo(e.Value, factor)}
	}
	return factor, form
}

// key is the same just for equal forms.
func key(form sparse.Vector[*big.Int]) string {
	var text []byte
	for _, e := range form {
		text = binary.AppendUvarint(text, uint64(e.At))
		text = binary.AppendVarint(text, int64(e.Value.Sign()*len(e.Value.Bits())))
		for _, word := range e.Value.Bits() {
			text = binary.AppendUvarint(text, uint64(word))
		}
	}
	return string(text)
}
