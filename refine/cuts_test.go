package refine_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func order(rows string) *low.Cuts { return &low.Cuts{Order: digits(rows)} }

func inOrder(m int) *low.Cuts { return &low.Cuts{Order: low.Range(m)} }

func cuts(rows [][]int, first string) func() exhibit {
	return func() exhibit { return exhibit{in: polyhedron(rows...), proof: order(first)} }
}

// coneRows returns the number of rows in an input's cone.
func coneRows(in low.Input) int { return len(refine.SpecInput(in).ConeRows()) }

// drawOrder draws an order of m rows.
func drawOrder(c *lemma.Case, m int) *low.Cuts {
	return &low.Cuts{Order: rapid.Permutation(low.Range(m)).Draw(c.T, "order")}
}

var cutsKit = kit{
	rule: "cuts", kinds: needs("generators", "linearity"),
	draw: func(c *lemma.Case, step string) exhibit {
		in := gen.Polyhedron(c.T)
		if step == "cuts" && in.Columns > 3 { // More rows make more rays, and more that are not adjacent.
			for range gen.Int(c.T, 0, 3, "more rows") {
				in.Rows = append(in.Rows, gen.Row(append([]int{1},
					rapid.SliceOfN(rapid.IntRange(-1, 1), in.Columns-1, in.Columns-1).Draw(c.T, "row")...)...))
			}
		}
		in = withCone(in)
		honest(c, in, certify.Cover)
		x := drawOrder(c, coneRows(in))
		if gen.OneIn(c.T, 6, "shortened") {
			x.Order = x.Order[:index(c, len(x.Order))]
		}
		return exhibit{in: in, proof: x}
	},
	means: cutsMeans,
	disguise: func(_ *lemma.Case, e exhibit, m motion) exhibit {
		rows := refine.SpecArray(e.proof.(*low.Cuts).Order, func(i int32) int32 { return m.row(e.in, i) })
		return exhibit{in: m.input(e.in), proof: &low.Cuts{Order: append(rows, m.place[len(e.in.Rows):]...)}}
	},
	every: func(_ low.Input, C high.Cone, yield func(low.Proof)) {
		for rows := range sublists(low.Range(len(C.H))) {
			yield(&low.Cuts{Order: rows})
		}
	},
	gallery: []forgery{
		{"order", "row", "the square, for a square with a corner cut off", "leaves out row 5",
			cuts(with(square, []int{3, -2, -2}), "12346")},
	},
	large: []plant{{"order", "row", func(s *site) (exhibit, int, int) {
		in := largePolytope(s.shape)
		i := s.pick(len(in.Rows) + 1)
		return exhibit{in: in, proof: &low.Cuts{Order: slices.Delete(low.Range(len(in.Rows)+1), i, i+1)}}, i, 0
	}}},
}

// spell writes the vertices, facets and graph of a report.
func spell(r *certify.Report) string {
	var text strings.Builder
	fmt.Fprintln(&text, reported(r), r.Redundant, r.Inequalities(), r.ExtremeRays())
	for v := range r.Vertices {
		fmt.Fprintln(&text, r.Vertex(v), r.Neighbours(v))
	}
	return text.String()
}

// member returns a polyhedron of the catalogue.
func member(name string) low.Input {
	p, err := catalog.Polyhedron(name)
	if err != nil {
		panic(err)
	}
	return low.Input(p)
}

// Lemma: past every block and width of the index, cuts in a drawn order finds the rays and the graph that cover proves.
// The two have no search in common.
func TestCutsAtSize(t *testing.T) {
	t.Parallel()
	points := func(in low.Input) low.Input { in.Generators = true; return in }
	cone := polyhedron(with(tent(2*past, 1), []int{0, 0, 0, 1})...)
	inputs := []low.Input{
		largePolytope(long), largePolytope(tall), largePolytope(wide), times(cone, polyhedron(segment...)),
		member("cyclic_17_8"), points(member("cyclic_17_8")), member("birkhoff_5"), member("cut_5"),
		points(member("cross_6")),
		times(member("cross_4"), member("cross_4")), times(member("spindle_25"), member("cross_3")),
	}
	// The prover narrows a flat cone before it cuts, but a certificate need not.
	point, line, prism := polyhedron([]int{0, 1}, []int{0, -1}), low.Input{Columns: 2},
		times(polyhedron(polygon(past)...), polyhedron(segment...))
	stated := low.Input{Columns: 2, Rows: point.Rows, Linearity: []int{0}}
	inputs = append(inputs, times(point, prism), times(prism, point), times(stated, prism), times(line, prism))
	want := make([]string, len(inputs))
	try := func(t require.TestingT, k int, proof low.Proof, threads int) {
		check := func(proof low.Proof) string {
			r, err := certify.Check(context.Background(), certify.Polyhedron(inputs[k]), &low.Certificate{Proof: proof},
				certify.Options{Threads: threads})
			require.NoError(t, err)
			return spell(r)
		}
		if want[k] == "" {
			want[k] = check(find(inputs[k], certify.Cover))
		}
		require.True(t, want[k] == check(proof), "input %d", k)
	}
	for k, in := range inputs {
		try(t, k, inOrder(coneRows(in)), 1+k%5)
	}
	lemma.Check(t, 10, nil, func(c *lemma.Case) {
		k := int(index(c, len(inputs)))
		try(c, k, drawOrder(c, coneRows(inputs[k])), gen.Int(c.T, 1, 8, "threads"))
	})
}

// A cube has more rays than two levels of the index hold in one block each, and more on a facet than 16 bits count.
func TestCutsOnACube(t *testing.T) {
	t.Parallel()
	const n = 17
	in := polyhedron(segment...)
	for range n - 1 {
		in = times(in, polyhedron(segment...))
	}
	in.Rows = append(in.Rows, slices.Concat(gen.Row(2*n-1), slices.Repeat(gen.Row(-2), n)),
		slices.Concat(gen.Row(-1), slices.Repeat(gen.Row(1), n)))
	in.Rows = slices.Insert(in.Rows, 0, []*big.Rat(high.Vector(in.Rows[1]).Plus(in.Rows[3]))) // It touches a ridge.
	cert := &low.Certificate{Proof: &low.Cuts{Order: append(low.Range(2*n + 4)[1:], 0)}}
	r, err := certify.Check(t.Context(), certify.Polyhedron(in), cert,
		certify.Options{Diameter: certify.None, Threads: past})
	require.NoError(t, err)
	// One corner is cut off, and leaves a simplex. The opposite one is cut off through its neighbours.
	require.Equal(t, []int{1<<n + n - 2, 2*n + 2, n<<(n-1) + n*(n-1) - n}, []int{r.Vertices, r.Facets, r.Edges})
	last := r.Vertices - 1 // It is (1, ..., 1, 1/2), on the simplex.
	require.Equal(t, fmt.Sprint(append(slices.Repeat(gen.Row(1), n-1), big.NewRat(1, 2))), fmt.Sprint(r.Vertex(last)))
	on := r.VerticesOn(2 * n)
	require.Equal(t, append(slices.Clone(on[:n-1]), last), on)
	require.ElementsMatch(t, append(on[:n-1], last-1), r.Neighbours(last))
	lemma.Ran(t, 1)
}

// Rows that are tight everywhere or nowhere change no answer, though they push the others past 256 words or 16 bits.
func TestCutsAmongManyRows(t *testing.T) {
	t.Parallel()
	skipIfShort(t)
	p, err := catalog.Polyhedron("cross_4")
	require.NoError(t, err)
	in := times(low.Input(p), low.Input(p))
	for _, idle := range []high.Vector{high.Zero(in.Columns), high.Unit(in.Columns, 0)} {
		more := in
		more.Rows = slices.Concat(slices.Repeat([][]*big.Rat{idle}, 1<<16), in.Rows)
		r, err := exhibit{in: more, proof: inOrder(len(more.Rows) + 1)}.check(certify.Low)
		require.NoError(t, err)
		same(t, figures{Dimension: 8, Facets: 32, Vertices: 64, Edges: 384, Diameter: 4}, reported(r), "the figures")
		require.Equal(t, span(0, 1<<16), r.Redundant)
	}
	lemma.Ran(t, 2)
}

// No number of copies of a row changes the graph, though each count takes the search down a path of its own.
func TestEveryNumberOfCopies(t *testing.T) {
	t.Parallel()
	in := times(polyhedron(square...), polyhedron(segment...))
	for range 2 * past {
		in.Rows = append(in.Rows, in.Rows[0])
		r, err := exhibit{in: in, proof: inOrder(len(in.Rows) + 1)}.check(certify.Low)
		require.NoError(t, err)
		require.Equal(t, figures{Dimension: 3, Facets: 6, Vertices: 8, Edges: 12, Diameter: 3}, reported(r))
	}
	lemma.Ran(t, 2*past)
}

// Lemma, by exhaustion: no row stands in for another in an order, however the two are related, on either side.
func TestNoRowStandsForAnother(t *testing.T) {
	t.Parallel()
	onEachSide(t, func(t *testing.T, verdict func(exhibit) (string, low.Fault)) {
		cases := 0
		for x := range tuples(4, -1, 0, 2) {
			for constants := range tuples(2, 0, 1, 2) {
				in := polyhedron(with(triangleRows, []int{constants[0], x[0], x[1]}, []int{constants[1], x[2], x[3]})...)
				for _, in.Generators = range []bool{false, true} {
					step, fault := verdict(exhibit{in: in, proof: &low.Cuts{Order: slices.Delete(low.Range(coneRows(in)), 4, 5)}})
					require.Equal(t, "order", step, in)
					require.Equal(t, low.Fault{Clause: "row", At: 4}, fault, in)
					cases++
				}
			}
		}
		lemma.Ran(t, cases)
	})
}
