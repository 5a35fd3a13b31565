package questions

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// scaled returns the entries of a vector times a factor.
func scaled(v arith.Vec, factor *big.Int) []*big.Int {
	list := v.Big()
	for j, x := range list {
		list[j] = new(big.Int).Mul(x, factor)
	}
	return list
}

// loosened adds e times the 1-norm of a to the b of each row (b, a), up to a positive factor.
func loosened(e *big.Rat, rows ...arith.Vec) []arith.Vec {
	if e.Sign() == 0 {
		return rows
	}
	list := make([]arith.Vec, len(rows))
	for i, h := range rows {
		row := scaled(h, e.Denom())
		for _, x := range h.Big()[1:] {
			row[0].Add(row[0], new(big.Int).Mul(new(big.Int).Abs(x), e.Num()))
		}
		list[i] = arith.NewVec(row)
	}
	return list
}

// A neighbourhood has the points (x, s) such that x is within s_j of a body by generators in each coordinate j. Its
// rows are in the order in which the checker builds them.
type neighbourhood struct {
	*body
	core *body
	e    *big.Rat
}

func newNeighbourhood(core *body, e *big.Rat) neighbourhood {
	d, zero := core.Columns-1, new(big.Rat)
	in := low.Input{Columns: 1 + 2*d, Linearity: core.Linearity, Generators: true}
	for _, row := range coneRows(core.Input) {
		in.Rows = append(in.Rows, slices.Concat(row, slices.Repeat([]*big.Rat{zero}, d)))
	}
	for j := 1; j <= d; j++ {
		for _, step := range []int64{1, -1, 0} {
			ray := slices.Repeat([]*big.Rat{zero}, in.Columns)
			ray[j], ray[d+j] = big.NewRat(step, 1), big.NewRat(1, 1)
			in.Rows = append(in.Rows, ray)
		}
	}
	return neighbourhood{newBody(core.pool, in), core, e}
}

// enclose tells whether some generators are within the tolerance of the core.
func (n neighbourhood) enclose(generators []arith.Vec) (found enclosure) {
	var lifted []arith.Vec
	for _, y := range generators {
		slack := new(big.Int).Mul(y.At(0).Big(), n.e.Num())
		lifted = append(lifted,
			arith.NewVec(slices.Concat(scaled(y, n.e.Denom()), slices.Repeat([]*big.Int{slack}, y.Len()-1))))
	}
	if found.sums, found.y, found.h = n.sums(lifted, true); found.h.Words != nil {
		found.y = arith.NewVec(found.y.Big()[:n.core.Columns])
		found.h = n.plainest(found.y, arith.NewVec(found.h.Big()[:n.core.Columns]))
	}
	return found
}

// plainest is given a row h of the core that y violates by more than the tolerance. It returns an equation that does as
// well; or else a facet that does, against the nearest vector that satisfies the equations; or else h.
func (n neighbourhood) plainest(y, h arith.Vec) arith.Vec {
	var (
		calc       arith.Calc
		candidates []arith.Vec
		orthogonal []arith.Vec
	)
	without := func(v arith.Vec) arith.Vec { // its parts along the orthogonal vectors
		for _, u := range orthogonal {
			along, square := calc.Dot(u, v).Big(), calc.Dot(u, u).Big()
			rest := scaled(v, square)
			for j, x := range scaled(u, along) {
				rest[j].Sub(rest[j], x)
			}
			v = primitive(arith.NewVec(rest))
		}
		return v
	}
	for _, equation := range low.Reduce(n.pool, n.core.Input).Kernel {
		n.pool.Monitor.Advance(0)
		candidates, orthogonal = append(candidates, equation, negated(equation)), append(orthogonal, without(equation))
	}
	if _, facet := n.core.add(without(y)); facet.Words != nil {
		candidates = append(candidates, facet)
	}
	for k, loose := range loosened(n.e, candidates...) {
		if calc.Dot(loose, y).Sign() < 0 {
			return candidates[k]
		}
	}
	return h
}

// encloseNearly tells whether a body a, which has a point, lies within e > 0 of a body b by generators. If a is by
// rows, a few of its extremes most often show that it does not. Otherwise its vertices must be listed.
func encloseNearly(a, b *body, e *big.Rat, list Lister) (enclosure, error) {
	if len(b.Rows) == 0 {
		return enclosure{h: negated(linear.Unit(b.Columns, 0))}, nil
	}
	near := newNeighbourhood(b, e)
	if a.Generators {
		return near.enclose(a.vectors), nil
	}
	for j := 1; j < a.Columns; j++ {
		for _, cost := range []arith.Vec{linear.Unit(a.Columns, j), negated(linear.Unit(a.Columns, j))} {
			if found := near.enclose(a.lowest(cost)); found.h.Words != nil {
				return found, nil
			}
		}
	}
	listing, err := list(candidate(a.Input))
	if err != nil {
		return enclosure{}, err
	}
	found := near.enclose(bothWays(listing.Other))
	found.vertices = listing.Proof
	return found, nil
}
