package refine_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The tests of this file put the one place that matters far from where a shortcut would look.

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

// Lemma, by exhaustion: a symmetry answers for each copy of a row.
func TestEveryMoveOfACopy(t *testing.T) {
	t.Parallel()
	onEachSide(t, func(t *testing.T, verdict func(exhibit) (string, low.Fault)) {
		in, cases := polyhedron(r1, r1, r2, r3, r2), 0
		C := refine.SpecInput(in).Cone()
		x := represented(C, refine.SpecArray(C.ExtremeRays(), vec)[:2], 2)
		orders(len(in.Rows), func(place []int32) {
			g := linearMap("", []int{1, 0, 0}, []int{0, 0, 1}, []int{0, 1, 0})
			g.Rows = append(slices.Clone(place), int32(len(place)))
			x.Symmetries = []low.Symmetry{g}
			step, _ := verdict(exhibit{in: in, proof: x})
			require.Equal(t, isSymmetry(C, refine.SpecSymmetries(x.Symmetries)[0]), step != "symmetries", place)
			cases++
		})
		lemma.Ran(t, cases)
	})
}

// Theorem: each of the many facets of a cross polytope must be a row.
func TestEveryFacetIsMatched(t *testing.T) {
	t.Parallel()
	in := member("cross_7")
	proof := listing(proved(in, certify.Cover)).proof
	for i := range in.Rows {
		_, err := exhibit{in: without(in, i), proof: proof}.onLow(low.Unwatched(1))
		require.ErrorContains(t, err, "rejected by matched")
	}
	lemma.Ran(t, len(in.Rows))
}

// unwitnessedDimension returns the dimension that low finds from a lex certificate without its witness.
func unwitnessedDimension(t *testing.T, in low.Input) int {
	e := proved(in, certify.Lex)
	e.proof.(*low.Lex).Dim = nil
	a, err := e.onLow(low.Unwatched(2))
	require.NoError(t, err)
	return a.Dimension
}

// Theorem: without a witness, the dimension is that of all the vertices, though hundreds in a plane come first.
func TestDimensionAfterAFlatStart(t *testing.T) {
	t.Parallel()
	require.Equal(t, 3, unwitnessedDimension(t, times(polyhedron(segment...), polyhedron(polygon(2*past)...))))
	lemma.Ran(t, 1)
}

// Theorem: the first edges at a vertex do not tell the dimension. The apex of a pyramid over a cube has far more edges
// than rows.
func TestDimensionAtAnApex(t *testing.T) {
	t.Parallel()
	rows := [][]int{{1, -1, 0, 0, 0, 0, 0}}
	for k := range 10 {
		rows = append(rows, replaced([]int{0, 1, 0, 0, 0, 0, 0}, 2+k/2, 1-k%2*2))
	}
	require.Equal(t, 6, unwitnessedDimension(t, polyhedron(rows...)))
	lemma.Ran(t, 1)
}

// Theorem: the volume of a join is that of its parts, though its faces differ only in their first or last vertices.
func TestVolumeOfAJoin(t *testing.T) {
	t.Parallel()
	sizes := []int{4, 28, 29, 58, 59, 60, 61, 70}
	for _, n := range sizes {
		for side := range 2 {
			var rows [][]int
			for _, x := range [][]int{{0, 0}, {3, 0}, {0, 2}, {5, 7}} {
				rows = append(rows, []int{1, side, x[0], x[1], 0, 0})
			}
			for i := range n {
				rows = append(rows, []int{1, 1 - side, 0, 0, i, i * i})
			}
			in := polyhedron(rows...)
			in.Generators = true
			want := big.NewRat(int64(31*n*(n-1)*(n-2)), 2*6*30) // the two areas, times 2!·2!/5!
			same(t, want, volumeOf(t, in, certify.Low).Value, "the volume")
		}
	}
	lemma.Ran(t, 2*len(sizes))
}
