package certify_test

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// A forgery is a false certificate, with the check and the clause that are the first to fail, and the words for that.
type forgery struct {
	check, clause, name, detail string
	forge                       func() exhibit
}

// An exhibit is all that Check takes.
type exhibit struct {
	p    certify.Polyhedron
	cert *certify.Certificate
	o    certify.Options
}

func polyhedron(rows ...[]int) certify.Polyhedron {
	var p certify.Polyhedron
	for _, row := range rows {
		p.Rows = append(p.Rows, gen.Row(row...))
	}
	return p
}

func vec(entries ...int) arith.Vec {
	_, integers := low.Integers(gen.Row(entries...))
	return arith.NewVec(integers)
}

func lists(all ...[]int32) low.Lists {
	l := low.NewLists()
	for _, list := range all {
		l.Append(list...)
	}
	return l
}

// The rows x ≥ 0, y ≥ 0 and x + y ≤ 1 of the triangle, and the rows of the unit square.
var (
	r1, r2, r3 = []int{0, 1, 0}, []int{0, 0, 1}, []int{1, -1, -1}
	square     = [][]int{r1, r2, {1, -1, 0}, {1, 0, -1}}
)

func honest(p certify.Polyhedron, method certify.Method) exhibit {
	cert, err := prove.Find(context.Background(), p, certify.Options{Method: method})
	if err != nil {
		panic(err)
	}
	return exhibit{p: p, cert: cert}
}

// lex changes the paper's certificate of the square. Its bases are 12, 14, 23 and 34, and its vertices
// (0,0), (0,1), (1,0) and (1,1), in the same order.
func lex(change func(*low.Lex)) func() exhibit {
	return func() exhibit {
		e := honest(polyhedron(square...), certify.Lex)
		change(e.cert.Lex)
		return e
	}
}

// The points of the covering forgeries: the triangle's vertices, two inner points, and a pyramid's vertices.
var points = map[byte][]int{
	'A': {1, 0, 0}, 'B': {1, 1, 0}, 'C': {1, 0, 1}, 'M': {2, 1, 0}, 'N': {3, 1, 2}, '2': {2, 0, 0}, '0': {0, 0, 0},
	'a': {1, 0, 0, 0}, 'b': {1, 1, 0, 0}, 'c': {1, 1, 1, 0}, 'd': {1, 0, 1, 0}, 'e': {1, 0, 0, 1},
}

// cover writes a certificate of the triangle with more rows. "12:A" is the simplex of rows 1 and 2, owned by A.
func cover(more [][]int, generators, simplices string, changes ...func(*exhibit, *low.Cover)) func() exhibit {
	return func() exhibit {
		c := &low.Cover{Multipliers: vec(make([]int, 4+len(more))...)}
		for _, name := range []byte(generators) {
			c.Generators = append(c.Generators, vec(points[name]...))
		}
		for _, simplex := range strings.Fields(simplices) {
			rows, owner, _ := strings.Cut(simplex, ":")
			for _, digit := range rows {
				c.Simplices = append(c.Simplices, digit-'1')
			}
			c.Size, c.Owners = len(rows), append(c.Owners, int32(strings.Index(generators, owner)))
		}
		e := exhibit{p: polyhedron(slices.Concat([][]int{r1, r2, r3}, more)...), cert: &certify.Certificate{Cover: c}}
		for _, change := range changes {
			change(&e, c)
		}
		return e
	}
}

const triangle = "12:A 23:B 13:C"

func multipliers(entries ...int) func(*exhibit, *low.Cover) {
	return func(_ *exhibit, c *low.Cover) { c.Multipliers = vec(entries...) }
}

func witnesses(list ...arith.Vec) func(*exhibit, *low.Cover) {
	return func(_ *exhibit, c *low.Cover) { c.Witnesses = list }
}

func malformed(change func(*low.Cover)) func() exhibit {
	return cover(nil, "ABC", triangle, func(_ *exhibit, c *low.Cover) { change(c) })
}

func farkas(entries ...int) func() exhibit {
	return func() exhibit {
		return exhibit{p: polyhedron(r1, r2, r3), cert: &certify.Certificate{Farkas: &low.Farkas{Multipliers: vec(entries...)}}}
	}
}

func claim(p certify.Polyhedron, method certify.Method, o certify.Options) func() exhibit {
	return func() exhibit {
		e := honest(p, method)
		e.o = o
		return e
	}
}

func apexes(u, v []int) certify.Options {
	return certify.Options{Apexes: &[2][]*big.Rat{gen.Row(u...), gen.Row(v...)}}
}

// corner is the triangle's vertex A, shown to be its only one by three cones that overlap.
var corner = [][]int{{0, 1, 1}}

// gallery has at least one forgery for each clause of each check.
var gallery = []forgery{
	{"nonempty", "node", "no basis at all", "the certificate has no basis", lex(func(c *low.Lex) {
		*c = low.Lex{Bases: lists(), Support: lists(), Graph: lists(), VertexGraph: lists(), BoundPos: c.BoundPos, BoundNeg: c.BoundNeg}
	})},
	{"card", "size", "a basis of one row", "basis 4 does not have", lex(func(c *low.Lex) {
		c.Bases = lists([]int32{0, 1}, []int32{0, 3}, []int32{1, 2}, []int32{2})
	})},
	{"bas", "point", "a vertex moved along an edge", "the point of basis 2 ", lex(func(c *low.Lex) { c.Points[1] = vec(2, 0, 1) })},
	{"bas", "columns", "an inverse of the wrong scale", "the matrix of basis 1 ", lex(func(c *low.Lex) { c.Columns[0] = vec(1, -2, 0) })},
	{"feas", "lex", "the square, for a square with a corner cut off", "basis 4 violates row 5 ", func() exhibit {
		e := honest(polyhedron(append(square, []int{3, -1, -1})...), certify.Lex)
		e.p.Rows[4] = gen.Row(3, -2, -2)
		return e
	}},
	{"feas", "lex", "an equation taken for an inequality", "violates row 3 ", func() exhibit {
		e := honest(polyhedron(append(square, []int{3, -1, -1})...), certify.Lex)
		e.p.Rows, e.p.Linearity = e.p.Rows[:4], []int{2}
		return e
	}},
	{"feas", "lex", "a basis that is feasible only without the perturbation", "basis 3 violates row 5 ", func() exhibit {
		e := honest(polyhedron(append(square, []int{2, -1, 0})...), certify.Lex)
		e.p.Rows[4] = gen.Row(1, -1, 0)
		return e
	}},
	{"reg", "degree", "an edge left out", "basis 1 does not have", lex(func(c *low.Lex) {
		c.Graph = lists([]int32{1}, []int32{0, 3}, []int32{3}, []int32{1, 2})
	})},
	{"subset", "pivot", "a diagonal for an edge", "basis 1 and its neighbour 4 ", lex(func(c *low.Lex) { c.Graph.Items[1] = 3 })},
	{"subset", "pivot", "a basis as its own neighbour", "basis 1 and its neighbour 1 ", lex(func(c *low.Lex) { c.Graph.Items[0] = 0 })},
	{"img_lex_graph", "sorted", "a vertex listed twice", "vertex 2 does not come", lex(func(c *low.Lex) { c.Vertices[1] = vec(2, 0, 0) })},
	{"img_lex_graph", "morph", "a false vertex", "morph takes basis 4 ", lex(func(c *low.Lex) { c.Vertices[3] = vec(1, 2, 2) })},
	{"img_lex_graph", "morph_inv", "a vertex too many", "morph_inv takes vertex 5 ", lex(func(c *low.Lex) {
		c.Vertices, c.MorphInv = append(c.Vertices, vec(1, 2, 2)), append(c.MorphInv, 3)
		c.VertexGraph.Append()
	})},
	{"img_lex_graph", "edges", "an edge hidden, to lengthen the diameter", "an edge at basis 1 ", lex(func(c *low.Lex) {
		c.VertexGraph, c.EdgeInv = lists([]int32{1}, []int32{0, 3}, []int32{3}, []int32{1, 2}), c.EdgeInv[:6]
	})},
	{"img_lex_graph", "loop", "a loop", "vertex 4 is its own", lex(func(c *low.Lex) {
		c.VertexGraph, c.EdgeInv = lists([]int32{1, 2}, []int32{0, 3}, []int32{0, 3}, []int32{1, 2, 3}), append(c.EdgeInv, [2]int32{3, 3})
	})},
	{"img_lex_graph", "edge_inv", "a diagonal, to shorten the diameter", "an edge at vertex 1 ", lex(func(c *low.Lex) {
		c.VertexGraph = lists([]int32{1, 2, 3}, []int32{0, 3}, []int32{0, 3}, []int32{1, 2})
		c.EdgeInv = slices.Insert(c.EdgeInv, 2, [2]int32{0, 3})
	})},
	{"bounded_Po_test", "signs", "an upper bound from a lower one", "bound 2 of coordinate 1 ", lex(func(c *low.Lex) { c.BoundNeg[0] = vec(1, -1, 0, 0, 0) })},
	{"bounded_Po_test", "combination", "the bound of the other coordinate", "bound 1 of coordinate 2 ", lex(func(c *low.Lex) { c.BoundPos[1] = c.BoundPos[0] })},
	{"bounded_Po_test", "combination", "a bound on x + y, for x", "bound 1 of coordinate 1 ", lex(func(c *low.Lex) { c.BoundPos[0] = vec(1, 1, 1, 0, 0) })},
	{"dim_full_test", "inverse", "one direction twice", "entry (2, 1)", lex(func(c *low.Lex) { c.Dim.Map[1] = c.Dim.Map[0] })},
	{"diameter_check", "full", "a flat counterexample", "full dimension", claim(polyhedron(r1, r2, r3, []int{0, -1, 0}), certify.Lex, certify.Options{Hirsch: true})},
	{"diameter_check", "far", "the square as a counterexample", "more than 2 steps from vertex 1,", claim(polyhedron(square...), certify.Lex, certify.Options{Hirsch: true})},

	{"feasible", "nonzero", "the apex as a ray", "generator 4 is zero", cover(nil, "ABC0", triangle)},
	{"feasible", "rows", "a vertex that is cut off", "generator 2 violates row 4", cover([][]int{{1, -2, 0}}, "ABC", triangle)},
	{"feasible", "rows", "a point behind the apex", "generator 1 violates the added row", func() exhibit {
		return exhibit{p: polyhedron(r1, r2), cert: &certify.Certificate{Cover: &low.Cover{Generators: []arith.Vec{vec(-1, 0, 0)}, Multipliers: vec(0, 0, 0)}}}
	}},
	{"feasible", "equations", "a point off the line x = y", "generator 2 violates an equation",
		cover([][]int{{0, 1, -1}}, "AN", "1:A 3:N", func(e *exhibit, _ *low.Cover) { e.p.Rows[3], e.p.Linearity = gen.Row(0, -1, 1), []int{3} })},
	{"feasible", "distinct", "a vertex at two scales", "generators 1 and 4 ", cover(nil, "ABC2", triangle)},
	{"hull", "signs", "one vertex, with no reason to be alone", "the multiplier of row 1 ", cover(nil, "A", "")},
	{"hull", "span", "one vertex, with a false reason", "do not add up", cover(nil, "A", "", multipliers(1, 1, 0, 0))},
	{"owned", "size", "the triangle as a segment", "simplex 1 does not have", cover(nil, "ABC", "1:A 3:B")},
	{"owned", "tight", "a simplex given to a stranger", "simplex 2 holds row 2,", cover(nil, "ABC", "12:A 23:C 13:C")},
	{"owned", "outside", "a zero row that closes the fan", "simplex 2 holds row 4,", cover([][]int{{0, 0, 0}}, "ABC", "12:A 14:A 24:A", multipliers(0, 0, 0, 1, 0))},
	{"closed", "at least two", "one corner alone", "simplex 1 without row 1 ", cover(nil, "ABC", "12:A")},
	{"closed", "at least two", "a path around the root", "simplex 2 without row 2 ", cover([][]int{r2}, "ABC", "12:A 23:B 14:A")},
	{"closed", "at most two", "odd ridges among copied rows", "simplex 1 without row 1 ", cover([][]int{r1, r1, r2, r2}, "ABC", "12:A 14:A 15:A 45:A 26:A 27:A 67:A")},
	{"root", "exists", "no simplices, so nothing to object to", "has no simplex", cover(nil, "ABC", "")},
	{"root", "independent", "a flat fan of copies", "are dependent", cover([][]int{r1, r1}, "ABC", "14:A 15:C 45:C")},
	{"root", "count", "a double cover, without witnesses", "are not one for each", cover(corner, "ABC", "12:A 14:A 24:A")},
	{"root", "in L", "a witness that leaves the plane", "witness of simplex 2 ", func() exhibit {
		e := honest(polyhedron([]int{0, 1, 0, 0}, []int{0, 0, 1, 0}, []int{1, -1, -1, 0}, []int{0, 0, 0, 1}, []int{0, 0, 0, -1}, []int{0, 1, 1, 0}), certify.Cover)
		c := e.cert.Cover
		a := int32(slices.IndexFunc(c.Generators, func(y arith.Vec) bool { return slices.Equal(y.Words, vec(1, 0, 0, 0).Words) }))
		c.Simplices, c.Owners, c.Witnesses = []int32{0, 1, 0, 5, 1, 5}, []int32{a, a, a}, []arith.Vec{vec(0, 0, 0, 1), vec(0, 0, 0, 1)}
		return e
	}},
	{"root", "in cone", "a double cover, with witnesses outside their cones", "simplex 2 violates row 4", cover(corner, "ABC", "12:A 14:A 24:A", witnesses(vec(0, 0, -1), vec(0, -1, 0)))},
	{"root", "improves", "a double cover, with witnesses that gain nothing", "witness of simplex 2", cover(corner, "ABC", "12:A 14:A 24:A", witnesses(vec(0, 1, -1), vec(0, -1, 1)))},
	{"edges", "antichain", "the middle of an edge as a vertex", "at generator 4,", cover([][]int{r2}, "ABCM", "13:C 12:A 24:M 34:B")},
	{"edges", "antichain", "a diagonal in a pyramid's base", "at generator 1,", cover([][]int{r1, r1, r1}, "abcde", "235:b 125:a 156:a 356:c 346:c 146:d 123:e 134:e",
		func(e *exhibit, _ *low.Cover) {
			e.p = polyhedron([]int{0, 1, 0, 0}, []int{0, 0, 1, 0}, []int{1, -1, 0, -1}, []int{1, 0, -1, -1}, []int{0, 0, 0, 1}, []int{0, 0, 0, 1})
		})},
	{"connected", "reached", "an inner point that owns nothing", "to generator 4", cover(nil, "ABCM", triangle)},

	{"farkas", "signs", "inequalities turned around", "row 1 is an inequality", farkas(-1, -1, -1)},
	{"farkas", "cancels", "a sum that still depends on y", "coordinate 2 ", farkas(1, 0, 1)},
	{"farkas", "negative", "the sum 0 ≥ 0", "not negative", farkas(0, 0, 0)},

	{"spindle", "polytope", "a half-line", "unbounded", claim(polyhedron([]int{0, 1}), certify.Cover, apexes([]int{0}, []int{0}))},
	{"spindle", "vertex", "an apex outside", "apex 2 ", claim(polyhedron(square...), certify.Cover, apexes([]int{0, 0}, []int{2, 2}))},
	{"spindle", "facet", "two neighbours", "the facet of row 1 ", claim(polyhedron(square...), certify.Lex, apexes([]int{0, 0}, []int{0, 1}))},
}
