package truth

import (
	"math/big"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Optimum demands the best value of an objective, and that the multipliers add up as they are said to.
func Optimum(t require.TestingT, in low.Input, goal certify.Objective, r *certify.Optimum) {
	b, bound, sign := BodyOf(in), high.Unit(in.Columns, 0).Neg(), big.NewRat(1, 1)
	if goal.Minimize {
		sign.Neg(sign)
	}
	gain := high.Vector(goal.Row).Times(sign)
	require.Equal(t, b.Dimension == -1, r.Status == certify.Empty)
	require.True(t, r.Status == certify.Empty || b.has(gen.Homogeneous(r.Point)), "the point")
	switch r.Status {
	case certify.Unbounded:
		y := direction(r.Direction)
		require.True(t, b.has(y) && gain.Dot(y).Sign() > 0 && y.Equal(y.Coprime()), "the direction")
		return
	case certify.Optimal:
		lemma.Same(t, gen.Homogeneous(r.Point).Dot(goal.Row), r.Value, "the value")
		bound = high.Unit(in.Columns, 0).Times(r.Value).Times(sign).Plus(gain.Neg())
		require.True(t, b.satisfies(bound), "there is a better point")
	}
	if !in.Generators {
		require.Len(t, r.Multipliers, len(in.Rows))
		lemma.Same(t, bound, gen.Matrix(in.Rows).Combine(r.Multipliers, in.Columns), "the sum of the rows")
		for i, multiplier := range r.Multipliers {
			require.True(t, multiplier.Sign() >= 0 || slices.Contains(in.Linearity, i), "the multiplier of row %d", i)
		}
	}
}

// Comparison demands the relation of two polyhedra. Where one does not lie in the other, it demands a point of the
// first and an inequality of the second that fails there.
func Comparison(t require.TestingT, first, second low.Input, r *certify.Comparison) {
	lies := func(A, B Body, s *certify.Separation) bool {
		require.Equal(t, B.has(A.Generators...), s == nil, "the inclusion")
		if s != nil {
			y, h := gen.Homogeneous(s.Point), high.Vector(s.Inequality)
			require.True(t, A.has(y) && B.satisfies(h) && y.Dot(h).Sign() < 0 && h.Coprime().Equal(h), "the separation")
		}
		return s == nil
	}
	A, B := BodyOf(first), BodyOf(second)
	forth, back := lies(A, B, r.OnlyInA), lies(B, A, r.OnlyInB)
	require.Equal(t, []bool{forth && back, forth && !back, !forth && back, !forth && !back}, []bool{
		r.Relation == certify.Equal, r.Relation == certify.Subset, r.Relation == certify.Superset,
		r.Relation == certify.Neither,
	})
}

// Projection demands the facets of the hull of the images of the generators.
func Projection(t require.TestingT, in low.Input, onto []int, r *certify.Report) {
	images := refine.SpecArray(BodyOf(in).Generators, func(y high.Vector) []*big.Rat {
		return append(high.Vector{y[0]}, refine.SpecArray(onto, func(j int) *big.Rat { return y[1+j] })...)
	})
	Report(t, low.Input{Columns: 1 + len(onto), Rows: images, Generators: true}, certify.Options{Only: certify.Facets},
		nil, r)
}
