package refine_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file put the questions to large polyhedra. Each honest answer is known in closed form, and its
// certificate must fail when the last row or the last point has changed.

// thousands is more than 64 words have bits.
const thousands = 4200

func requireRejection(t *testing.T, err error) {
	t.Helper()
	require.ErrorAs(t, err, new(*certify.Rejection))
}

// lastChanged returns a polyhedron with delta added to an entry of its last row.
func lastChanged(p certify.Polyhedron, j, delta int) certify.Polyhedron {
	last := len(p.Rows) - 1
	p.Rows = replaced[[]*big.Rat](p.Rows, last,
		high.Unit(len(p.Rows[last]), j).Times(gen.Row(delta)[0]).Plus(p.Rows[last]))
	return p
}

// manyEquations is the segment 0 ≤ x ≤ 1 in the last coordinate, where each other is its own number.
func manyEquations() certify.Polyhedron {
	p := certify.Polyhedron{Columns: past + 2, Linearity: span(2, past)}
	p.Rows = [][]*big.Rat{high.Unit(past+2, past+1), high.Unit(past+2, past+1).Neg().Plus(high.Unit(past+2, 0))}
	for j := 1; j <= past; j++ {
		p.Rows = append(p.Rows, replaced(high.Unit(past+2, j), 0, gen.Row(-j)[0]))
	}
	return p
}

// slabs has thousands of rows x ≤ 2, and then 0 ≤ x ≤ 1. Its points are as many copies of 0, and then 1.
func slabs() (rows, points certify.Polyhedron) {
	rows = certify.Polyhedron(polyhedron(with(slices.Repeat([][]int{{2, -1}}, thousands), segment...)...))
	points = certify.Polyhedron(polyhedron(with(slices.Repeat([][]int{{1, 0}}, thousands), []int{1, 1})...))
	points.Generators = true
	return rows, points
}

func TestOptimumAtSize(t *testing.T) {
	t.Parallel()
	rows, points := slabs()
	ctx, o, up := t.Context(), certify.Options{Threads: 3}, certify.Objective{Row: gen.Row(0, 1)}
	for _, p := range []certify.Polyhedron{rows, points} {
		r, cert, err := prove.Optimize(ctx, p, up, o)
		require.NoError(t, err)
		require.Equal(t, "1/1 [1/1]", fmt.Sprint(r.Value, " ", r.Point))
		require.True(t, p.Generators || high.Unit(thousands+2, thousands+1).Equal(r.Multipliers))
		for _, delta := range []int{1, -1} {
			_, err = certify.CheckOptimum(ctx, lastChanged(p, 1, delta), up, cert, o)
			requireRejection(t, err)
		}
	}
	beyond := &low.Optimum{Objective: ints(1, 0, 1), Points: low.Members{Vectors: []arith.Vec{ints(1, 2)}},
		Bound: []low.Sum{sum("1", 1)}}
	_, err := certify.CheckOptimum(ctx, rows, up, &low.Certificate{Proof: beyond}, o)
	require.ErrorContains(t, err, fmt.Sprint("violates row ", thousands+2))

	p, goal := manyEquations(), certify.Objective{Row: slices.Repeat(gen.Row(1), past+2)}
	for _, goal.Minimize = range []bool{false, true} {
		r, cert, err := prove.Optimize(ctx, p, goal, o)
		require.NoError(t, err)
		x, sign := map[bool]int{false: 1}[goal.Minimize], map[bool]int{false: -1, true: 1}[goal.Minimize]
		want := slices.Concat([]int{1 - x, x}, slices.Repeat([]int{sign}, past))
		require.Equal(t, fmt.Sprint(gen.Row(1+past*(past+1)/2+x), gen.Row(append(span(1, past), x)...), gen.Row(want...)),
			fmt.Sprint([]*big.Rat{r.Value}, r.Point, r.Multipliers))
		_, err = certify.CheckOptimum(ctx, lastChanged(p, 0, sign), goal, cert, o)
		requireRejection(t, err)
	}
	lemma.Ran(t, 11)
}

func TestComparisonAtSize(t *testing.T) {
	t.Parallel()
	rows, points := slabs()
	ctx, o, flat := t.Context(), certify.Options{Threads: 3}, manyEquations()
	for _, pair := range [][2]certify.Polyhedron{{rows, lastOnly(points)}, {points, lastOnly(rows)},
		{points, lastOnly(points)},
		{rows, lastOnly(rows)}, {flat, flat}} {
		r, cert, err := prove.Compare(ctx, pair[0], pair[1], o)
		require.NoError(t, err)
		require.Equal(t, certify.Equal, r.Relation)
		for _, delta := range []int{1, -1} {
			_, err = certify.CheckComparison(ctx, lastChanged(pair[0], 1, delta), pair[1], cert, o)
			requireRejection(t, err)
		}
	}
	points.Rows = append(points.Rows, gen.Row(2, 1)) // No sum needs this one.
	_, cert, err := prove.Compare(ctx, points, lastOnly(rows), o)
	require.NoError(t, err)
	_, err = certify.CheckComparison(ctx, lastChanged(points, 1, 2), lastOnly(rows), cert, o)
	requireRejection(t, err)
	half := flat
	half.Linearity = flat.Linearity[:past-1] // The last equation holds one way only.
	r, _, err := prove.Compare(ctx, half, flat, o)
	require.NoError(t, err)
	require.Equal(t, certify.Superset, r.Relation)

	// Each vertex of a polygon needs its sum. The last is no corner of the other.
	sides := certify.Polyhedron(polyhedron(polygon(thousands)...))
	whole, cert, err := prove.WithCertificate(ctx, sides, certify.Options{Only: certify.Vertices, Method: certify.Cover})
	require.NoError(t, err)
	corners, proof := whole.ByGenerators(), &low.Comparison{Forth: low.Inclusion{Vertices: cert.Proof}}
	require.True(t, len(corners.Rows) == thousands &&
		high.Vector(gen.Row(1, thousands-1, (thousands-1)*(thousands-1))).Equal(corners.Rows[thousands-1]))
	for i := range int32(thousands) {
		proof.Forth.Sums = append(proof.Forth.Sums, low.Sum{Rows: []int32{i}, Multipliers: ints(1)})
	}
	_, err = certify.CheckComparison(ctx, sides, lastChanged(corners, 2, -1), &low.Certificate{Proof: proof}, o)
	require.ErrorContains(t, err, fmt.Sprint("generator ", thousands))
	lemma.Ran(t, 18)
}

func lastOnly(p certify.Polyhedron) certify.Polyhedron {
	p.Rows = p.Rows[len(p.Rows)-2:]
	return p
}

func TestProjectionAtSize(t *testing.T) {
	t.Parallel()
	ctx, o, p := t.Context(), certify.Options{Threads: 3}, manyEquations()
	r, cert, err := prove.Project(ctx, p, []int{past, past - 1, 3}, o)
	require.NoError(t, err)
	want := polyhedron([]int{0, 1, 0, 0}, []int{1, -1, 0, 0}, []int{-past, 0, 1, 0}, []int{-4, 0, 0, 1})
	require.Equal(t, fmt.Sprint(want.Rows), fmt.Sprint(r.ByRows().Rows))
	_, err = certify.CheckProjection(ctx, lastChanged(p, 0, 1), []int{past, past - 1, 3}, cert, o)
	requireRejection(t, err)

	const n = 70 // So many coordinates are kept, and the last is too long for the proof.
	column := certify.Polyhedron(times(polyhedron(simplex(n)...), polyhedron(segment...)))
	r, cert, err = prove.Project(ctx, column, span(0, n+1), o)
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(sortedRows(matrix(column.Rows))), fmt.Sprint(matrix(r.Inequalities())))
	_, err = certify.CheckProjection(ctx, lastChanged(column, 0, 1), span(0, n+1), cert, o)
	requireRejection(t, err)

	// The image of a prism has hundreds of sides, and the last row cuts it.
	prism := certify.Polyhedron(times(polyhedron(segment...), polyhedron(polygon(past)...)))
	r, cert, err = prove.Project(ctx, prism, []int{1, 2}, o)
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(sortedRows(high.Map(matrix(polyhedron(polygon(past)...).Rows), high.Vector.Coprime))),
		fmt.Sprint(matrix(r.Inequalities())))
	for _, delta := range []int{1, -1} {
		_, err = certify.CheckProjection(ctx, lastChanged(prism, 0, delta), []int{1, 2}, cert, o)
		requireRejection(t, err)
	}
	lemma.Ran(t, 7)
}
