package refine_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Theorem, by exhaustion: an apex that is moved a step is one no more, be that out of the polytope, within it, or off
// an equation that is stated or hidden.
func TestEveryMoveOfAnApex(t *testing.T) {
	t.Parallel()
	stated, hidden, cases := polyhedron([]int{0, 1}), polyhedron([]int{0, 1}, []int{0, -1}), 0
	stated.Linearity = []int{0}
	for _, flat := range []low.Input{times(stated, hidden), times(hidden, hidden), times(stated, stated)} {
		for _, base := range [][][]int{square, segment} {
			in := times(polyhedron(base...), flat)
			D, e := describe(refine.SpecInput(in)), proved(in, certify.Cover)
			for step := range tuples(in.Columns-1, -1, 0, 1) {
				for k := range 2 {
					apexes := [2][]*big.Rat{D.Vertices[0], D.Vertices[len(D.Vertices)-1]}
					apexes[k] = high.Vector(apexes[k]).Plus(high.Vector(gen.Row(step...)).Times(big.NewRat(1, int64(1+k))))
					e.claims.Apexes = &apexes
					if _, err := e.check(certify.Low); isSpindle(D, apexes) {
						require.NoError(t, err)
					} else {
						require.ErrorContains(t, err, "rejected by spindle")
					}
					cases++
				}
			}
		}
	}
	lemma.Ran(t, cases)
}

// Theorem: one vertex on both bases or on neither spoils a large prismatoid, and so do the two together, though the
// count is then right. They come first, last or in the middle. The polar is a spindle just as often.
func TestNearlyAPrismatoid(t *testing.T) {
	t.Parallel()
	const n = past / 2
	cases := 0
	for flaws := range tuples(2, 0, 1) {
		for turn := range 4 {
			var rows [][]int // Two polygons on a parabola, whose planes meet at its tip. The origin is inside.
			point := func(x, y, z int) { rows = append(rows, []int{1, (1 - turn%2*2) * (x - n/2), y - n*n/3, z - n/4}) }
			for i := 1; i < n; i++ {
				point(i, i*i, 0)
				point(i, i*i, i)
			}
			if flaws[0] == 1 {
				point(0, 0, 0)
			}
			if flaws[1] == 1 {
				point(n/2, 2*n*n, n/4)
			}
			at := []int{0, 0, n, len(rows) - 2}[turn]
			in := polyhedron(slices.Concat(rows[at:], rows[:at])...)
			for _, in.Generators = range []bool{true, false} {
				r, err := exhibit{in: in, proof: inOrder(coneRows(in))}.checkWith(certify.Options{Dual: in.Generators})
				require.NoError(t, err)
				require.Equal(t, certify.Polytope, r.Status)
				require.Empty(t, r.Redundant)
				found, err := r.Spindle(t.Context())
				require.NoError(t, err)
				require.Equal(t, flaws[0]+flaws[1] == 0, found != nil, "%v, turn %d", flaws, turn)
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}

// Theorem: no unbounded polyhedron is a spindle, with any few rays and lines, though two vertices split its facets.
func TestNoTroughIsASpindle(t *testing.T) {
	t.Parallel()
	troughs := []low.Input{ // Each has the vertices (0, 1) and (2, 1). They have no ray, one, and two.
		polyhedron([]int{-1, 1, 1}, []int{1, -1, 1}, []int{1, 1, -1}, []int{3, -1, -1}),
		polyhedron([]int{-1, 1, 1}, []int{1, -1, 1}, []int{0, 1, 0}, []int{2, -1, 0}),
		polyhedron([]int{-1, 1, 1}, []int{1, -1, 1}, []int{-1, 2, 1}, []int{3, -2, 1}),
	}
	cases := 0
	for shape := range tuples(3, 0, 1, 2) {
		e := proved(times(times(troughs[shape[0]], troughs[shape[1]]), low.Input{Columns: 1 + shape[2]}), certify.Cuts)
		isBounded := slices.Max(shape) == 0
		r, err := e.check(certify.Both)
		require.NoError(t, err)
		found, err := r.Spindle(t.Context())
		require.NoError(t, err)
		require.Equal(t, isBounded, found != nil, shape)
		e.claims.Apexes = &[2][]*big.Rat{gen.Row(0, 1, 0, 1, 0, 0)[:4+shape[2]], gen.Row(2, 1, 2, 1, 0, 0)[:4+shape[2]]}
		if _, err = e.check(certify.Both); isBounded {
			require.NoError(t, err)
		} else {
			require.ErrorContains(t, err, "unbounded")
		}
		cases++
	}
	lemma.Ran(t, cases)
}

// Theorem: a facet that holds neither apex is noticed, whichever corner of a cube it cuts off.
func TestEveryCornerOfASpindle(t *testing.T) {
	t.Parallel()
	onEachSide(t, func(t *testing.T, verdict func(exhibit) (string, low.Fault)) {
		for corner := 1; corner < 15; corner++ {
			in, row := times(polyhedron(square...), polyhedron(square...)), []int{-1, 0, 0, 0, 0}
			for j := range 4 {
				row[0], row[1+j] = row[0]+2*(corner>>j&1), 2-4*(corner>>j&1)
			}
			in.Rows = append(in.Rows, gen.Row(row...))
			e := exhibit{in: in, proof: inOrder(coneRows(in))}
			e.claims.Apexes = &[2][]*big.Rat{gen.Row(0, 0, 0, 0), gen.Row(1, 1, 1, 1)}
			step, fault := verdict(e)
			require.Equal(t, "spindle", step)
			require.Equal(t, low.Fault{Clause: "facet", With: 8}, fault)
		}
		lemma.Ran(t, 14)
	})
}
