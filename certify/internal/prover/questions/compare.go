package questions

import (
	"math/big"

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

// Comparison returns the certificate of the relation of two polyhedra.
func Comparison(p *low.Pool, first, second low.Input, list Lister) (*low.Comparison, error) {
	a, b := newBody(p, first), newBody(p, second)
	forth, err := inclusion(a, b, list)
	if err != nil {
		return nil, err
	}
	back, err := inclusion(b, a, list)
	return &low.Comparison{Forth: forth, Back: back}, err
}

func inclusion(a, b *body, list Lister) (proof low.Inclusion, err error) {
	some := a.lowest(linear.Unit(a.Columns, 0))
	if some == nil {
		return low.Inclusion{Empty: true, Sums: a.emptiness()}, nil
	}
	var y, h arith.Vec
	switch {
	case !b.Generators:
		proof.Sums, h, y = a.sums(b.vectors, false)
	case a.Generators:
		proof.Sums, y, h = b.sums(a.vectors, true)
	default:
		e, err := enclose(a, b, list)
		if err != nil {
			return proof, err
		}
		proof.Vertices, proof.Sums, y, h = e.vertices, e.sums, e.y, e.h
	}
	if h.Words == nil {
		return proof, nil
	}
	return low.Inclusion{Point: a.members(true, beyond(h, some[0], y)), Inequality: b.members(false, h)}, nil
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
