package questions

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Listing is a proof of a polyhedron, and the other description that this proves.
type Listing struct {
	Proof low.Proof
	Other low.Input
}

// A Lister lists whichever of some polyhedra is the quickest.
type Lister func(candidates ...low.Input) (Listing, error)

// Comparison returns the certificate of the relation of two polyhedra, to within a tolerance e ≥ 0.
func Comparison(p *low.Pool, first, second low.Input, e *big.Rat, list Lister) (*low.Comparison, error) {
	a, b := newBody(p, first), newBody(p, second)
	forth, err := inclusion(a, b, e, list)
	if err != nil {
		return nil, err
	}
	back, err := inclusion(b, a, e, list)
	return &low.Comparison{Forth: forth, Back: back}, err
}

func inclusion(a, b *body, e *big.Rat, list Lister) (low.Inclusion, error) {
	if a.lowest(linear.Unit(a.Columns, 0)) == nil {
		return low.Inclusion{Empty: true, Sums: a.emptiness()}, nil
	}
	var (
		found enclosure
		err   error
	)
	switch {
	case !b.Generators:
		rows := loosened(e, b.vectors...)
		if found.sums, found.h, _ = a.sums(rows, false); found.h.Words != nil {
			found.h = b.vectors[slices.IndexFunc(rows, func(h arith.Vec) bool { return key(h) == key(found.h) })]
		}
	case e.Sign() != 0:
		found, err = encloseNearly(a, b, e, list)
	case a.Generators:
		found.sums, _, found.h = b.sums(a.vectors, true)
	default:
		found, err = enclose(a, b, list)
	}
	if err != nil || found.h.Words == nil {
		return low.Inclusion{Vertices: found.vertices, Sums: found.sums}, err
	}
	worst := a.lowest(found.h) // So the answer tells the most by which the inequality fails, if there is a most.
	point := beyond(loosened(e, found.h)[0], worst[0], worst[len(worst)-1])
	return low.Inclusion{Point: a.members(true, point), Inequality: b.members(false, found.h)}, nil
}

// beyond returns a point at which h is negative, given that it is on y, which may be a direction from the point x.
func beyond(h, x, y arith.Vec) arith.Vec {
	if isPoint(y) {
		return y
	}
	steps := new(big.Rat).Quo(valueAt(h, x), rat(new(arith.Calc).Dot(h, y).Big()))
	steps.Abs(steps)
	whole := new(big.Int).Quo(steps.Num(), steps.Denom())
	whole.Neg(whole.Mul(whole.Add(whole, big.NewInt(1)), x.At(0).Big()))
	return primitive(new(wide.Calc).Combine(new(arith.Vec), wide.One, x, wide.Of(whole), y))
}
