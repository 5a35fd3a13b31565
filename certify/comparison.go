package certify

import (
	"context"
	"math/big"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// A Relation is that of one polyhedron to another.
type Relation string

// The relations.
const (
	Equal    Relation = "equal"
	Subset   Relation = "subset" // a proper one
	Superset Relation = "superset"
	Neither  Relation = "neither"
)

// A Separation is a point of one polyhedron, and a row (b, a) that holds on another and fails at that point.
type Separation struct{ Point, Inequality []*big.Rat }

// A Comparison is the certified relation of a polyhedron A to another, B.
type Comparison struct {
	Relation         Relation
	OnlyInA, OnlyInB *Separation // nil where there is no such point
}

// CheckComparison judges a certificate of the relation of a to b.
func CheckComparison(ctx context.Context, a, b Polyhedron, cert *Certificate, o Options) (*Comparison, error) {
	return inquire(ctx, a, cert, o, func(q inquiry, A low.Input, proof *low.Comparison) (*Comparison, error) {
		B, err := input.Beside(A, low.Input(b))
		if err != nil {
			return nil, err
		}
		r := new(Comparison)
		if r.OnlyInA, err = q.inclusion(A, B, proof.Forth); err != nil {
			return nil, err
		}
		if r.OnlyInB, err = q.inclusion(B, A, proof.Back); err != nil {
			return nil, err
		}
		r.Relation = map[[2]bool]Relation{
			{true, true}: Equal, {true, false}: Subset, {false, true}: Superset, {false, false}: Neither,
		}[[2]bool{r.OnlyInA == nil, r.OnlyInB == nil}]
		return r, nil
	})
}

// inclusion returns nil if A lies in B: it is empty, or B's rows hold on it, or its generators lie in B.
func (q inquiry) inclusion(A, B low.Input, proof low.Inclusion) (*Separation, error) {
	switch {
	case len(proof.Point.Vectors) != 0:
		return q.separation(A, B, proof)
	case proof.Empty:
		return nil, q.members(A, asInequalities, high.Matrix{contradiction(A.Columns)}, proof.Sums, "contradiction")
	case !B.Generators:
		return nil, q.members(A, asInequalities, bothWays(B), proof.Sums, "the other's row")
	case !A.Generators:
		r, err := q.list(A, proof.Vertices, Vertices)
		if err != nil {
			return nil, err
		}
		A = low.Input(r.ByGenerators())
	}
	return nil, q.members(B, asPoints, bothWays(A), proof.Sums, "the other's generator")
}

func (q inquiry) separation(A, B low.Input, proof low.Inclusion) (*Separation, error) {
	Y, H := vectors(proof.Point.Vectors), vectors(proof.Inequality.Vectors)
	if err := q.members(A, asPoints, Y, proof.Point.Sums, "point"); err != nil {
		return nil, err
	}
	if err := q.isPoint(Y[0]); err != nil {
		return nil, err
	}
	if err := q.members(B, asInequalities, H, proof.Inequality.Sums, "inequality"); err != nil {
		return nil, err
	}
	if err := q.positive(H[0].Neg(), Y[0], "the negative of the inequality", "the point"); err != nil {
		return nil, err
	}
	return &Separation{pointOf(Y[0]), H[0].Coprime()}, nil
}
