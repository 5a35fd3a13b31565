package refine_test

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// answerKit serves the steps after a proof.
var answerKit = kit{
	rule: "answer", kinds: needs("linearity", "unbounded", "lex"),
	draw: func(c *lemma.Case, step string) exhibit {
		in, method := gen.Polyhedron(c.T), gen.Pick(c.T, generalMethods, "method")
		if gen.OneIn(c.T, 4, "lex") {
			in, method = gen.Polytope(c.T), certify.Lex
			c.Saw("lex")
		}
		in.Generators = in.Generators && step != "spindle"
		e := exhibit{in: in, proof: honest(c, in, method)}
		if step == "classes" || gen.OneIn(c.T, 2, "symmetries") {
			e = withSymmetries(in, method)
		}
		r := judge(c, e, certify.High)
		e.dual = step != "spindle" && r.Status == certify.Polytope && gen.OneIn(c.T, 3, "dual")
		if step == "spindle" { // The first and the last vertex are often opposite.
			apex := func(v int) []*big.Rat {
				if r.Vertices == 0 || gen.OneIn(c.T, 8, "outside") {
					return high.Unit(in.Columns-1, 0)
				}
				return r.Vertex(gen.Pick(c.T, []int{v, v, int(index(c, r.Vertices))}, "apex"))
			}
			e.claims.Apexes = &[2][]*big.Rat{apex(0), apex(r.Vertices - 1)}
		}
		return e
	},
	disguise: func(_ *lemma.Case, e exhibit, m motion) exhibit {
		if x, is := e.proof.(*low.Symmetric); is {
			return claimsSymmetry(m.input(e.in), m.matrix(x.Symmetries[0].Matrix))
		}
		apex := func(k int) []*big.Rat { return m.vector(homogeneous(e.claims.Apexes[k]))[1:] }
		return claimsSpindle(m.input(e.in), apex(0), apex(1))
	},
	gallery: []forgery{
		{"classes", "points", "the corner of a quadrant as one of its rays", "symmetry 1 takes a vertex", func() exhibit {
			return claimsSymmetry(polyhedron(r1, r2), linearMap("", r1, []int{1, 0, 0}, r2).Matrix)
		}},
		{"classes", "points", "the last corner of a half-strip as its ray", "symmetry 1 takes a vertex", func() exhibit {
			return claimsSymmetry(polyhedron(r1, r2, []int{1, -1, 0}), linearMap("", []int{1, -1, 1}, r2, r1).Matrix)
		}},
		{"spindle", "polytope", "a polygon with rays", "unbounded",
			spindle([][]int{r1, r2, {-3, 2, 1}, {-3, 1, 2}}, 0, 3, 3, 0)},
		{"spindle", "polytope", "a strip", "unbounded", spindle([][]int{r1, {1, -1, 0}}, 0, 0, 1, 0)},
		{"spindle", "vertex", "an apex outside", "apex 1 ", spindle(square, -1, 0, 1, 1)},
		{"spindle", "facet", "a triangle, where a side holds both", "the facet of row 2 ", spindle(triangleRows, 0, 0, 1, 0)},
		{"spindle", "facet", "a pentagon, where a side holds neither", "the facet of row 5 ",
			spindle([][]int{r1, r2, {2, -1, 0}, {2, 0, -1}, {1, -1, 1}}, 0, 0, 2, 2)},
	},
	large: []plant{
		{"classes", "points", func(s *site) (exhibit, int, int) { // The corner of an orthant is swapped with a ray.
			const n = 70
			in := polyhedron(simplex(n)[:n]...)
			g, k, j := identity(n+1, n+1), s.pick(past), s.pick(n)
			g.Rows[j], g.Rows[n], g.Matrix[0], g.Matrix[1+j] = g.Rows[n], g.Rows[j], g.Matrix[1+j], g.Matrix[0]
			if s.shape == tall {
				in.Generators, in.Rows = true, append(in.Rows, high.Unit(n+1, 0))
			}
			list := replaced(slices.Repeat([]low.Symmetry{identity(n+1, n+1)}, past), k, g)
			return exhibit{in: in, proof: &low.Symmetric{Symmetries: list, Proof: inOrder(n + 1)}}, k, 0
		}},
		{"spindle", "polytope", func(*site) (exhibit, int, int) {
			return claimsSpindle(padded(polyhedron(polygon(past)[:past-1]...)), gen.Row(1, 1), gen.Row(2, 4)), 0, 0
		}},
		{"spindle", "vertex", func(s *site) (exhibit, int, int) {
			e, k := largeSpindle(&site{}), s.pick(2)
			apexes := *e.claims.Apexes
			apexes[k], e.claims.Apexes = high.Vector(apexes[k]).Plus(high.Unit(3, s.pick(3)).Times(s.delta())), &apexes
			return e, k, 0
		}},
		{"spindle", "facet", func(s *site) (exhibit, int, int) { // A corner of the waist is cut off.
			e, x := largeSpindle(&site{}), s.pick(past)
			i := s.idle(e.in)
			e.in.Rows = replaced(e.in.Rows, i, cutting(e.in, ints(1, x, x*x, 0), s.delta()))
			return claimsSpindle(e.in, e.claims.Apexes[0], e.claims.Apexes[1]), 0, i
		}},
	},
}

// withSymmetries returns the prover's proof, with the symmetries that it finds for the answer.
func withSymmetries(in low.Input, method certify.Method) exhibit {
	o := certify.Options{Method: method, Classes: true, Threads: 1}
	cert, err := prove.Find(context.Background(), certify.Polyhedron(in), o)
	if err != nil {
		panic(err)
	}
	return exhibit{in: in, proof: cert.Proof}
}

// claimsSymmetry gives an answer a true symmetry of a cone without equations.
func claimsSymmetry(in low.Input, M []arith.Vec) exhibit {
	C := refine.SpecInput(in).Cone()
	H, g := C.RaysOf(C.ExtremeRays()).Irredundant().H, low.Symmetry{Matrix: M}
	for _, h := range H {
		g.Rows = append(g.Rows, int32(slices.IndexFunc(H, func(to high.Vector) bool {
			return high.Matrix(refine.SpecArray(M, refine.SpecIntegers)).Combine(to, C.N).Along(h)
		})))
	}
	return exhibit{in: in, proof: &low.Symmetric{Symmetries: []low.Symmetry{g}, Proof: inOrder(len(C.H))}}
}

func claimsSpindle(in low.Input, u, v []*big.Rat) exhibit {
	e := proved(in, certify.Cover)
	e.claims.Apexes = &[2][]*big.Rat{u, v}
	return e
}

func spindle(rows [][]int, apexes ...int) func() exhibit {
	return func() exhibit {
		return claimsSpindle(polyhedron(rows...), gen.Row(apexes[:2]...), gen.Row(apexes[2:]...))
	}
}

// tent returns the rows through the sides of a polygon and the point (2, 5, height) above or below it.
func tent(n, height int) [][]int {
	return refine.SpecArray(polygon(n), func(h []int) []int { return append(h, (-h[0]-2*h[1]-5*h[2])*height) })
}

var largeSpindle = once(func(int) exhibit {
	return claimsSpindle(padded(polyhedron(with(tent(past, 1), tent(past, -1)...)...)), gen.Row(2, 5, 1),
		gen.Row(2, 5, -1))
})

// Theorem: the length of a spindle is the distance of its apexes in the graph of the definitions.
func TestSpindleLength(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	lemma.Check(t, 100, []string{"long", "rejected"}, func(c *lemma.Case) {
		e := answerKit.draw(c, "spindle")
		D, r := describe(refine.SpecInput(e.in)), judge(c, e, certify.High)
		require.Equal(c, isSpindle(D, *e.claims.Apexes), r != nil)
		if r != nil {
			place := func(k int) int { return slices.IndexFunc(D.Vertices, high.Vector(e.claims.Apexes[k]).Equal) }
			require.Equal(c, high.Distances(D.Graph, place(0))[place(1)], r.SpindleLength)
			c.SawIf(r.SpindleLength > 1, "long")
		}
	})
}

// Theorem: every list of a large report is right. The polyhedron is a pyramid over a polygon, times many lines, points
// or half-lines. It is given by its rows and then by its generators, each with idle rows first and every row twice.
func TestAnswerAtSize(t *testing.T) {
	t.Parallel()
	const n = past + 3
	extend := func(row []int, k int) []*big.Rat { return slices.Concat(gen.Row(row...), high.Zero(k)) }
	for _, factor := range []string{"nothing", "lines", "stated points", "hidden points", "half-lines"} {
		sides, k := n, 0 // A large factor goes with a small pyramid.
		if factor != "nothing" {
			sides, k = 4, past
		}
		want := known{columns: 4 + k, sides: sides}
		for _, row := range with(tent(sides, 1), []int{0, 0, 0, 1}) {
			want.facets = append(want.facets, extend(row, k))
		}
		for i := range sides {
			want.points = append(want.points, extend([]int{1, i, i * i, 0}, k))
		}
		want.points = append(want.points, extend([]int{1, 2, 5, 1}, k))
		for j := range k {
			switch e := high.Unit(4+k, 4+j); factor {
			case "lines":
				want.lines = append(want.lines, e)
			case "half-lines":
				want.rays, want.facets = append(want.rays, e), append(want.facets, e)
			default:
				want.equations = append(want.equations, e)
			}
		}
		for _, method := range generalMethods {
			if method != certify.Cuts && k != 0 && (testing.Short() || method != certify.Cover && factor != "lines") {
				continue
			}
			t.Run(factor+"/"+string(method), func(t *testing.T) {
				want.require(t, method, false, factor != "hidden points")
				want.require(t, method, true, factor != "lines" || method != certify.Cuts)
			})
		}
	}
	t.Run("conflict", func(t *testing.T) {
		r, err := largeFarkas(&site{}).check(certify.Low)
		require.NoError(t, err)
		require.Equal(t, span(past, past+1), r.Conflict)
	})
	lemma.Ran(t, 25)
}

func span(from, n int) []int {
	return refine.SpecArray(low.Range(n), func(i int32) int { return from + int(i) })
}

// known is a pyramid with both its descriptions. Its points are the corners of its base in order, and then its apex.
type known struct {
	columns, sides                         int
	facets, equations, points, rays, lines high.Matrix
}

func (want known) require(t *testing.T, method certify.Method, generators, stated bool) {
	needed, linear, idle := want.facets, want.equations, high.Unit(want.columns, 0)
	if generators {
		needed, linear, idle = slices.Concat(want.points, want.rays), want.lines, high.Zero(want.columns)
	}
	rows := slices.Concat(slices.Repeat(high.Matrix{idle}, past), needed, needed, linear)
	p := certify.Polyhedron{Generators: generators}
	var hidden []int
	if p.Linearity = span(len(rows)-len(linear), len(linear)); !stated {
		p.Linearity, hidden = nil, span(len(rows)-len(linear), 2*len(linear))
		rows = append(rows, high.Map(linear, high.Vector.Neg)...)
	}
	p.Rows = refine.SpecArray(rows, func(row high.Vector) []*big.Rat { return row })
	r, err := prove.Certify(t.Context(), p, certify.Options{Method: method, Threads: 5})
	require.NoError(t, err)

	n, tails := want.sides, func(A high.Matrix) high.Matrix {
		return high.Map(A, func(y high.Vector) high.Vector { return y[1:] })
	}
	same(t, figures{want.columns - 1 - len(want.equations), len(want.facets), n + 1, len(want.rays), len(want.lines),
		2 * n, 2}, reported(r), "the figures")
	require.Equal(t, len(want.rays)+len(want.lines) == 0, r.Status == certify.Polytope)
	require.Equal(t, slices.Concat(span(0, past), span(past+len(needed), len(needed))), r.Redundant)
	require.Equal(t, hidden, r.Hidden)
	facets := want.facets
	if generators {
		facets = sortedRows(facets)
	} else {
		require.Equal(t, span(past, len(facets)), r.FacetRows())
	}
	for what, pair := range map[string][2]high.Matrix{
		"facets": {facets, matrix(r.Inequalities())}, "equations": {want.equations, matrix(r.Equations())},
		"lines": {tails(want.lines), matrix(r.LineBasis())}, "rays": {sortedRows(tails(want.rays)), matrix(r.ExtremeRays())},
	} {
		require.True(t, slices.EqualFunc(pair[0], pair[1], high.Vector.Equal), "the %s", what)
	}
	ordered := sortedRows(want.points)
	number := func(i int) int { return slices.IndexFunc(ordered, want.points[i].Equal) }
	for _, i := range []int{0, 1, n / 2, n - 2, n - 1, n} {
		v, found := r.Find(want.points[i][1:])
		require.True(t, found && v == number(i) && want.points[i][1:].Equal(r.Vertex(v)), "vertex %d", i)
		neighbours, at := []int{(i + 1) % n, (i + n - 1) % n, n}, []int{past + i, past + len(needed) + i}
		if i == n {
			neighbours = span(0, n)
		}
		if !generators {
			at = high.Cone{H: rows}.Tight(want.points[i]).Sorted()
		}
		require.Equal(t, slices.Sorted(slices.Values(refine.SpecArray(neighbours, number))), r.Neighbours(v))
		require.Equal(t, at, r.RowsAt(v))
		require.Equal(t, high.Cone{H: facets}.Tight(want.points[i]).Sorted(), r.FacetsAt(v))
	}
}

// Theorem: each checker on its own gets right the small cases that the draws seldom hit.
func TestRareAnswers(t *testing.T) {
	t.Parallel()
	generated := func(rows ...[]int) low.Input { in := polyhedron(rows...); in.Generators = true; return in }
	zero := []int{0, 0, 0}
	inputs := []low.Input{
		polyhedron(r1, r2), polyhedron(r1, []int{1, -1, 0}), polyhedron(zero, zero),
		polyhedron(with([][]int{{0, 1, 1}}, square...)...), polyhedron(with(pyramid, []int{1, 0, 0, 0})...),
		generated(zero, zero), generated(r1, r2), generated(zero, []int{1, 0, 0}), generated([]int{1, 0, 0}, r1),
		generated([]int{1, 1, 1}, []int{1, 1, 1}), generated([]int{1, 0, 0}, []int{1, 0, 0}), generated(zero, r1, r1),
		generated([]int{2, 1, 0}, zero, []int{1, 0, 0}, []int{1, 1, 0}, []int{1, 0, 1}, []int{1, 1, 1}),
	}
	for _, checker := range []certify.Checker{certify.High, certify.Low} {
		t.Run(string(checker), func(t *testing.T) {
			if checker == certify.High {
				lemma.WithoutLow(t)
				require.False(t, high.Unit(2, 0).Along(high.Zero(2)))
			}
			for _, in := range inputs {
				for _, e := range []exhibit{{in: in, proof: inOrder(coneRows(in))}, sifted(in)} {
					r, err := e.check(checker)
					require.NoError(t, err)
					requireTrue(t, in, r)
				}
			}
		})
	}
	lemma.Ran(t, 4*len(inputs))
}
