package refine_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// signed returns a few rows with entries -1, 0 and 1, in three or four dimensions. All but the first column may then
// be stretched by a power of two.
func signed(random *rand.Rand) low.Input {
	in := low.Input{Columns: 4 + random.IntN(2), Generators: random.IntN(2) == 0}
	stretch, sparse := twoTo(uint(max(0, random.IntN(140)-70))), random.IntN(2)
	for range in.Columns + 1 + random.IntN(4) {
		row := gen.Row(1)
		if !in.Generators {
			row = gen.Row(random.IntN(2))
		}
		for range in.Columns - 1 {
			row = append(row, new(big.Rat).Mul(stretch, big.NewRat(int64(random.IntN(3-sparse)-1+sparse), 1)))
		}
		in.Rows = append(in.Rows, row)
	}
	return in
}

// Theorem: what a report lists at a vertex or a facet is what the coordinates say, under each scope that has it.
// In some cases the counts of vertices and edges pass for those of a simple polytope, or of a complete graph.
func TestIncidences(t *testing.T) {
	t.Parallel()
	needed := []string{"copies", lemma.Often("dual"), "counts as simple", "counts as complete"}
	lemma.Check(t, 700, needed, func(c *lemma.Case) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(c.T, "seed"), uint64(index(c, 1000))))
		in := signed(random)
		if random.IntN(100) == 0 { // The rays of this one make up for its degenerate vertices, which few draws do.
			in = polyhedron([]int{1, 1, 0, 0}, []int{1, 0, 1, 0}, []int{1, -1, -1, 0}, []int{0, 1, 0, 1}, []int{0, 0, 1, 1},
				[]int{0, -1, -1, 1})
		}
		c.Log(in)
		e := exhibit{in: in, proof: inOrder(coneRows(in))}
		for _, o := range []certify.Options{{Only: certify.Vertices}, {Only: certify.Lists}, {}, {Dual: true}} {
			o.Threads = 1
			r, err := e.checkWith(o)
			require.NoError(c, err)
			if r.Status == certify.Empty || r.Lines != 0 {
				return
			}
			V := matrix(refine.SpecArray(span(0, r.Vertices), func(v int) []*big.Rat { return homogeneous(r.Vertex(v)) }))
			for v, y := range V {
				rows := high.Where(len(in.Rows), func(i int) bool {
					return in.Generators && y.Equal(in.Rows[i]) || !in.Generators && y.Dot(in.Rows[i]).Sign() == 0
				})
				require.True(c, slices.Equal(rows.Sorted(), r.RowsAt(v)), "the rows at vertex %d", v)
				c.SawIf(in.Generators && len(rows) > 1, "copies")
			}
			if o.Only != certify.Vertices {
				requireFacets(c, r, V)
			}
			if o.Only == "" && (r.Status != certify.Polytope || r.Dimension < 2) {
				return
			} else if o.Dual {
				requireSearches(c, r, true)
				c.Saw("dual")
				c.SawIf(2*r.Edges == r.Vertices*(r.Vertices-1) && r.Facets > r.Vertices, "counts as complete")
			}
		}
	})
}

// requireFacets holds the facets at each vertex, and the vertices on each facet, to their products.
func requireFacets(c *lemma.Case, r *certify.Report, V high.Matrix) {
	F, on := high.Cone{H: matrix(r.Inequalities())}, make([][]int, r.Facets)
	for v, y := range V {
		at := F.Tight(y).Sorted()
		require.True(c, slices.Equal(at, r.FacetsAt(v)), "the facets at vertex %d", v)
		for _, f := range at {
			on[f] = append(on[f], v)
		}
		c.SawIf(2*r.Edges == r.Dimension*r.Vertices && r.Rays != 0 && len(at) > r.Dimension, "counts as simple")
	}
	require.Equal(c, fmt.Sprint(on), fmt.Sprint(refine.SpecArray(span(0, r.Facets), r.VerticesOn)))
}
