package questions

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Listing is a proof of a polyhedron, and the other description that this proves.
type Listing struct {
	Proof low.Proof
	Other low.Input
}

// A Candidate is a polyhedron that could be listed. It is built only if it comes to that.
type Candidate struct {
	Entries int // about how many numbers it has
	Input   func() low.Input
}

func candidate(in low.Input) Candidate {
	return Candidate{len(in.Rows) * in.Columns, func() low.Input { return in }}
}

// A Lister lists whichever of some polyhedra is the quickest.
type Lister func(...Candidate) (Listing, error)

// Comparison returns the certificate of the relation of two polyhedra, to within a tolerance e ≥ 0.
func Comparison(p *low.Pool, first, second low.Input, e *big.Rat, list Lister) (*low.Comparison, error) {
	proof := new(low.Comparison)
	a, b, forth, back := newBody(p, first), newBody(p, second), &proof.Forth, &proof.Back
	if b.Generators { // The inclusion of generators is the easier, and helps with the other.
		a, b, forth, back = b, a, back, forth
	}
	var err error
	if *forth, err = inclusion(a, b, e, false, list); err == nil {
		*back, err = inclusion(b, a, e, e.Sign() == 0 && !forth.Empty && forth.Point.Vectors == nil, list)
	}
	return proof, err
}

// inclusion tells whether a lies in b. If holdsB is set, b is known to have a point and to lie in a.
func inclusion(a, b *body, e *big.Rat, holdsB bool, list Lister) (low.Inclusion, error) {
	if !holdsB && a.isEmpty() {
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
		found, err = enclose(a, b, holdsB, list)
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
