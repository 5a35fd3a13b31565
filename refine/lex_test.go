package refine_test

import (
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

var lexChecks = slices.Sorted(maps.Keys(lexDamages))

var lexKit = kit{rule: "lex", kinds: awkward, gallery: lexGallery, large: lexPlants, disguise: disguiseLex,
	means: lexMeans,
	draw: func(c *lemma.Case, step string) exhibit {
		if step != "diameter_check" {
			return drawLex(c, step)
		}
		// No small polytope breaks the Hirsch bound. So to meet both verdicts, this step also runs on vertex graphs that
		// are paths. TestHirschWasWrong has it accept true ones.
		e := drawLex(c, step, "dim_full_test")
		if e.claims.Hirsch = true; gen.OneIn(c.T, 2, "path") {
			e.waived = "img_lex_graph"
			changeLex(e.in, e.proof.(*low.Lex), func(y *high.Lex) {
				y.VertexGraph = high.GraphOf(len(y.Vertices), func(v, w int) bool { return v-w == 1 || w-v == 1 })
			})
		}
		return e
	},
}

// disguiseLex keeps the order of the system, with the idle rows at its end.
func disguiseLex(_ *lemma.Case, e exhibit, m motion) exhibit {
	x, idle := e.proof.(*low.Lex), len(m.place)-len(e.in.Rows)
	point := func(x high.Vector) high.Vector { return m.vector(homogeneous(x))[1:] }
	y := refine.SpecLex(e.in, x)
	for _, u := range y.Labels {
		for j, row := range u.X {
			u.X[j] = slices.Concat(row.Times(m.stretch[1+j]), high.Zero(idle))
			u.X[j][0].Add(u.X[j][0], m.shift[1+j])
		}
	}
	for j, factor := range m.stretch[1:] {
		y.BoundPos[j] = slices.Concat(y.BoundPos[j].Times(factor), high.Zero(idle))
		y.BoundNeg[j] = slices.Concat(y.BoundNeg[j].Times(factor), high.Zero(idle))
		if y.Dim != nil {
			y.Dim.Inverse[j] = entrywise(y.Dim.Inverse[j], m.stretch[1:], (*big.Rat).Quo)
		}
	}
	e.in, y.Vertices = m.input(e.in), high.Map(y.Vertices, point)
	y.P = refine.SpecInput(e.in).System(nil)
	x = lowerLex(y)
	e.proof, x.Order = x, m.place
	return e
}

// lex changes the paper's certificate of a polytope. That of the square has the bases 12, 14, 23 and 34, and the
// vertices (0,0), (0,1), (1,0) and (1,1) in the same order.
func lex(rows [][]int, change func(*high.Lex)) func() exhibit {
	return func() exhibit {
		e := proved(polyhedron(rows...), certify.Lex)
		changeLex(e.in, e.proof.(*low.Lex), change)
		return e
	}
}

// label returns a basis, which is written as "14", with its matrix.
func label(P high.System, rows string) high.Label {
	I := refine.SpecArraySet(digits(rows))
	X, _ := P.A.Rows(I).Solve(P.Perturbed().Rows(I))
	return high.Label{I: I, X: X}
}

// labels gives a certificate other bases, and all that follows from them.
func labels(bases ...string) func(*high.Lex) {
	return func(y *high.Lex) {
		y.Labels = refine.SpecArray(bases, func(rows string) high.Label { return label(y.P, rows) })
		fitLabels(y)
	}
}

// halfway takes the middle of the segment for its end, under the given basis.
func halfway(rows string, inverse bool) func(*high.Lex) {
	return func(y *high.Lex) {
		X := high.Matrix{high.Zero(1 + y.P.M())}
		if inverse {
			X = label(y.P, rows).X
		}
		X[0][0] = big.NewRat(1, 2)
		y.Labels = []high.Label{label(y.P, "1"), {I: refine.SpecArraySet(digits(rows)), X: X}}
		fitLabels(y)
	}
}

// diagonal joins the first and the last vertex of the square, over the given pair of bases.
func diagonal(k, l int) func(*high.Lex) {
	return func(y *high.Lex) { y.VertexGraph[0][3], y.EdgeInv[[2]int{0, 3}] = true, [2]int{k, l} }
}

// twice lists the origin again, at the given place, for one of its two bases.
func twice(place int) func(*high.Lex) {
	return func(y *high.Lex) {
		y.Vertices, y.Dim = slices.Insert(y.Vertices, place, y.Vertices[0]), nil
		seen := false
		for k := range y.Labels {
			if v := y.Morph[k]; v >= place {
				y.Morph[k]++
			} else if v == 0 && !seen {
				y.Morph[k], seen = place, true
			}
		}
		fitImage(y)
	}
}

func claimsFull(x ...int) func(*high.Lex) {
	return func(y *high.Lex) {
		y.Dim = &high.Dim{Map: []int{1, 1}, Inverse: high.Matrix{gen.Row(x...), gen.Row(x...)}}
	}
}

func hirsch(rows [][]int) func() exhibit {
	return func() exhibit {
		e := proved(polyhedron(rows...), certify.Lex)
		e.claims.Hirsch = true
		return e
	}
}

var (
	corner = with(square, []int{0, 1, 1})  // The origin has two bases.
	flat   = with(square, []int{0, -1, 0}) // a side of the square
)

var lexGallery = []forgery{
	{"nonempty", "node", "no basis at all", "the certificate has no basis", lex(square, labels())},
	{"card", "size", "the middle of a segment, on no row", "basis 1 does not have", lex(segment, halfway("", false))},
	{"bas", "point", "a vertex moved along an edge", "the point of basis 2 ", lex(segment, halfway("2", true))},
	{"bas", "columns", "a zero row as a basis", "the matrix of basis 2 ",
		lex(with(segment, []int{0, 0}), halfway("3", false))},
	{"bas", "columns", "one end twice, with a false column of an idle row", "the matrix of basis 1 ",
		lex([][]int{{1, 0}, {0, 1}, {1, -1}, {0, 1}}, func(y *high.Lex) {
			labels("2", "4")(y)
			y.Labels[0].X[0][1], y.Labels[1].X[0][1] = big.NewRat(1, 1), big.NewRat(1, 1)
		})},
	{"feas", "lex", "a corner that is cut off", "basis 4 violates row 5 ",
		lex(with(square, []int{3, -2, -2}), labels("12", "14", "23", "34"))},
	{"feas", "lex", "one end twice, which only the perturbation shows", "basis 1 violates row 3 ",
		lex(with(segment, segment[0]), labels("1", "3"))},
	{"reg", "degree", "three corners of the square", "basis 2 does not have", lex(square, labels("12", "14", "23"))},
	{"subset", "pivot", "three corners, closed by a diagonal", "basis 2 and its neighbour 3 ",
		lex(square, func(y *high.Lex) {
			labels("12", "14", "23")(y)
			y.Graph[1][2], y.Graph[2][1] = true, true
			fitImage(y)
		})},
	{"subset", "pivot", "a basis as its own neighbour", "basis 1 and its neighbour 1 ", lex(segment, func(y *high.Lex) {
		labels("1")(y)
		y.Graph[0][0] = true
	})},
	{"img_lex_graph", "sorted", "a vertex twice in a row", "vertex 2 does not come", lex(corner, twice(1))},
	{"img_lex_graph", "sorted", "a vertex again at the end", "vertex 5 does not come", lex(corner, twice(4))},
	{"img_lex_graph", "morph", "a false vertex", "morph takes basis 4 ",
		lex(square, func(y *high.Lex) { y.Vertices[3] = gen.Row(2, 2) })},
	{"img_lex_graph", "morph_inv", "a vertex after all others", "morph_inv takes vertex 5 ",
		lex(square, func(y *high.Lex) {
			y.Vertices = append(y.Vertices, gen.Row(2, 2))
			fitImage(y)
		})},
	{"img_lex_graph", "morph_inv", "a vertex before all others", "morph_inv takes vertex 1 ",
		lex(segment, func(y *high.Lex) {
			y.Vertices, y.Morph, y.Dim = slices.Insert(y.Vertices, 0, gen.Row(-1)), map[int]int{0: 1, 1: 2}, nil
			fitImage(y)
		})},
	{"img_lex_graph", "edges", "an edge hidden from its lower end", "an edge at basis 1 ",
		lex(square, func(y *high.Lex) { delete(y.VertexGraph[0], 2) })},
	{"img_lex_graph", "edges", "an edge hidden from its upper end", "an edge at basis 3 ",
		lex(square, func(y *high.Lex) { delete(y.VertexGraph[2], 0) })},
	{"img_lex_graph", "loop", "a pivot within a vertex as an edge", "vertex 1 is its own", lex(corner, func(y *high.Lex) {
		y.VertexGraph[0][0] = true
		fitEdgeInv(y)
	})},
	{"img_lex_graph", "edge_inv", "a diagonal, over no edge", "an edge at vertex 1 ", lex(square, diagonal(0, 3))},
	{"img_lex_graph", "edge_inv", "a diagonal, over an edge from a later vertex", "an edge at vertex 1 ",
		lex(square, diagonal(1, 3))},
	{"img_lex_graph", "edge_inv", "a diagonal, over an edge to an earlier vertex", "an edge at vertex 1 ",
		lex(square, diagonal(0, 1))},
	{"img_lex_graph", "edge_inv", "a diagonal, over an edge from an earlier vertex", "an edge at vertex 3 ",
		lex(square, func(y *high.Lex) {
			y.VertexGraph[2][1], y.EdgeInv[[2]int{2, 1}] = true, [2]int{0, 1}
		})},
	{"img_lex_graph", "edge_inv", "a diagonal, over an edge to a later vertex", "an edge at vertex 3 ",
		lex(square, func(y *high.Lex) {
			y.VertexGraph[2][1], y.EdgeInv[[2]int{2, 1}] = true, [2]int{2, 3}
		})},
	{"bounded_Po_test", "signs", "an upper bound from a lower one", "bound 2 of coordinate 1 ",
		lex(square, func(y *high.Lex) { y.BoundNeg[0] = gen.Row(-1, 0, 0, 0) })},
	{"bounded_Po_test", "combination", "the bound of the other coordinate", "bound 1 of coordinate 2 ",
		lex(square, func(y *high.Lex) { y.BoundPos[1] = y.BoundPos[0] })},
	{"bounded_Po_test", "combination", "a bound on x + y, for x", "bound 1 of coordinate 1 ",
		lex(square, func(y *high.Lex) { y.BoundPos[0] = gen.Row(1, 1, 0, 0) })},
	{"dim_full_test", "inverse", "a segment as a polygon, by a zero product", "entry (1, 1)", lex(flat, claimsFull(0, 0))},
	{"dim_full_test", "inverse", "a segment as a polygon, by a product of ones", "entry (1, 2)",
		lex(flat, claimsFull(0, 1))},
	{"diameter_check", "full", "a flat counterexample", "full dimension", hirsch(flat)},
	{"diameter_check", "far", "the square, which meets the bound", "more than 2 steps from vertex 1,", hirsch(square)},
	{"diameter_check", "far", "the square with a needless row", "more than 2 steps", hirsch(corner)},
}

// Lemma lex_certif_equiv: low's first six checks, in order, give the verdict of high_enum_algo.
func TestLexCertifEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 100, needs("accepted", "rejected"), func(c *lemma.Case) {
		e := drawLex(c, "nonempty", "card", "bas", "feas", "reg", "subset")
		enumAlgo := func(*low.Lex) (verdict error) {
			e.walk(drawPool(c), true, false, func(trial refine.Trial) error {
				if verdict = trial.Low(); trial.Name == "subset" {
					return errStop
				}
				return verdict
			})
			c.SawIf(verdict == nil, "accepted")
			c.SawIf(verdict != nil, "rejected")
			return verdict
		}
		x := e.proof.(*low.Lex)
		require.True(c, refine.Func(refine.RelLex, refine.RelVerdict, x, refine.SpecLex(e.in, x))(enumAlgo,
			high.Lex.EnumAlgo))
	})
}

// diameter_check is strict: the Klee-Walkup polytope meets the Hirsch bound exactly, and so is no counterexample.
// With one edge less in its graph it would be one.
func TestDiameterCheckIsStrict(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	rows, err := catalog.Build("klee_walkup_9")
	require.NoError(t, err)
	in := low.Input{Columns: 5, Rows: rows}
	y := refine.SpecLex(in, find(in, certify.Lex).(*low.Lex))
	require.Equal(t, &high.Fault{Clause: "far", At: y.Start, With: 5}, y.DiameterCheck())
	y.VertexGraph, y.Start = high.GraphOf(7, func(v, w int) bool { return v-w == 1 || w-v == 1 }), 0
	require.NoError(t, y.DiameterCheck())
	cases := 2
	for _, in = range []low.Input{polyhedron(polygon(9)...), polyhedron(simplex(5)...), member("cross_3")} {
		y := refine.SpecLex(in, find(in, certify.Lex).(*low.Lex))
		for far := range len(in.Rows) + 1 { // The bound is m - n, whichever of the two is large.
			y.VertexGraph, y.Start = high.GraphOf(far+1, func(v, w int) bool { return v-w == 1 || w-v == 1 }), 0
			require.Equal(t, far > len(in.Rows)-(in.Columns-1), y.DiameterCheck() == nil)
			cases++
		}
	}
	lemma.Ran(t, cases)
}
