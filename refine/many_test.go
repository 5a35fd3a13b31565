package refine_test

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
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

// The large shapes of the kits are simple: what goes wrong in them is late, but it is single. The lemmas of this file
// have many ties, many edges at one ray, or many sets above one.

// Thousands of rows that are tight everywhere hide no forgery, though they fill Z, the sums and the ties of lex.
func TestGalleryAmongManyTies(t *testing.T) {
	t.Parallel()
	zero := slices.Repeat([][]int{{0, 0, 0}}, thousands)
	rows := func(i ...int32) []int32 { return refine.SpecArray(i, func(i int32) int32 { return thousands + i }) }
	ones := func(more ...int) arith.Vec { return ints(append(slices.Repeat([]int{1}, thousands), more...)...) }
	in := polyhedron(with(zero, triangleRows...)...)
	for want, proof := range map[string]low.Proof{
		"by flat": &low.Narrow{Z: append(low.Range(thousands), rows(1)...), Multipliers: ones(1), S: rows(0, 2),
			Sub: inOrder(2)},
		"by hull":   &low.Cover{Generators: vectors("A"), Multipliers: ones(1, 1, 0, 0)},
		"by farkas": &low.Farkas{Multipliers: ones(-1, -1, -1)},
	} {
		_, err := exhibit{in: in, proof: proof}.check(certify.Low)
		require.ErrorContains(t, err, want)
	}
	_, err := exhibit{in: in, proof: &low.Farkas{Multipliers: ones(1, 1, 1)}}.check(certify.Low)
	require.ErrorContains(t, err, "not negative")

	for gap := range int32(4) { // The ties stand before the rows, after them, or between.
		e := lex(with(segment, segment[0]), labels("1", "3"))() // Only the perturbation shows that it has one end twice.
		x, moved := e.proof.(*low.Lex), func(i int32) int32 { return i + thousands*min(1, max(0, i+1-gap)) }
		e.in = polyhedron(slices.Insert(with(segment, segment[0]), int(gap), slices.Repeat([][]int{{0, 0}}, thousands)...)...)
		x.Bases.Items, x.Support.Items = refine.SpecArray(x.Bases.Items, moved), refine.SpecArray(x.Support.Items, moved)
		x.BoundPos, x.BoundNeg = []arith.Vec{vec(high.Unit(thousands+4, 0))}, []arith.Vec{vec(high.Unit(thousands+4, 0))}
		_, err = e.check(certify.Low)
		require.ErrorContains(t, err, fmt.Sprint("violates row ", moved(2)+1))
	}
	lemma.Ran(t, 8)
}

// Lex hides no edge of a vertex, though it has hundreds of bases, and more pivots leave it than its system has entries.
func TestEveryEdgeOverManyBases(t *testing.T) {
	t.Parallel()
	const n = 30
	point := polyhedron(simplex(4)[:4]...)
	point.Linearity = span(0, 4)
	e := proved(times(polyhedron(with(tent(n, 1), []int{0, 0, 0, 1})...), point), certify.Lex)
	honest := e.proof.(*low.Lex)
	apex := slices.IndexFunc(span(0, n+1), func(v int) bool { return len(honest.VertexGraph.At(v)) == n })
	for _, w := range honest.VertexGraph.At(apex) {
		x := *honest
		for _, edge := range [][2]int32{{int32(apex), w}, {w, int32(apex)}} { // first one way, then both
			list := x.VertexGraph.At(int(edge[0]))
			item := slices.Index(list, edge[1])
			at := x.VertexGraph.Start[edge[0]] + item
			x.EdgeInv = slices.Concat(x.EdgeInv[:at], x.EdgeInv[at+1:])
			x.VertexGraph = relisted(x.VertexGraph, int(edge[0]), slices.Concat(list[:item], list[item+1:]))
			_, err := exhibit{in: e.in, proof: &x}.check(certify.Low)
			require.ErrorContains(t, err, "rejected by img_lex_graph")
		}
	}
	lemma.Ran(t, 2*n)
}

// Orbits follows every edge of a representative, of which the apex of a pyramid over a cube has far more than rows.
// One corner is missing, and only the apex is explored of its neighbours.
func TestEveryEdgeOfAnApex(t *testing.T) {
	t.Parallel()
	cases := 0
	for _, n := range []int{4, 9} {
		cube := slices.Collect(tuples(n, 0, 1))
		corners := refine.SpecArray(cube, func(x []int) arith.Vec { return ints(slices.Concat([]int{1}, x, []int{0})...) })
		apex, rows := ints(replaced(replaced(make([]int, n+2), 0, 1), n+1, 1)...), simplex(n + 1)[:n+1]
		for j := range n {
			rows = append(rows, replaced(replaced(replaced(make([]int, n+2), 0, 1), 1+j, -1), n+1, -1))
		}
		in := polyhedron(rows...)
		cone := low.Reduce(low.Unwatched(1), in).Cone
		x := represented(high.Cone{H: refine.SpecInput(in).ConeRows()}, append([]arith.Vec{apex}, corners...), 1)
		tangent := low.CutsChecker{Cone: cone.Tangent(apex, x.Tight.At(0)), Proof: x.Subs[0].(*low.Cuts)}
		tangent.Cut()
		for e := len(cube) - 1; e >= 0; e -= 1 + len(cube)/20*8 {
			end, _ := cone.PivotAt(apex).Along(tangent.Rays().Generators[e])
			gone := slices.IndexFunc(corners, func(y arith.Vec) bool { return slices.Equal(y.Words, end.Words) })
			var explored, beside []int
			for k := range cube {
				if steps := bits.OnesCount(uint(k ^ gone)); steps == 1 {
					beside = append(beside, 1+k)
				} else if steps > 1 {
					explored = append(explored, 1+k)
				}
			}
			y := &low.Orbits{Tight: low.NewLists()}
			for _, k := range slices.Concat([]int{0}, explored, beside) {
				y.R, y.Subs = append(y.R, x.R[k]), append(y.Subs, inOrder(len(x.Tight.At(k))))
				y.Tight.Append(x.Tight.At(k)...)
			}
			y.Subs = y.Subs[:1+len(explored)]
			_, err := exhibit{in: in, proof: y}.check(certify.Low)
			require.ErrorContains(t, err, "generator 1 has a neighbour in none")
			cases++
		}
	}
	lemma.Ran(t, cases)
}

// An inner point is no vertex, however many vertices lie above it, and whichever rule lists it.
func TestAPointBelowMany(t *testing.T) {
	t.Parallel()
	sizes := []int{63, 64, 65, 255, 256, 257, 512}
	for _, n := range sizes {
		e := proved(polyhedron(polygon(n)...), certify.Cover)
		x := e.proof.(*low.Cover)
		x.Generators = append(x.Generators, ints(1, 1, 2))
		for step, proof := range map[string]low.Proof{"connected": x,
			"extreme": &low.Polar{Y: x.Generators, Sub: inOrder(n + 1)}} {
			_, err := exhibit{in: e.in, proof: proof}.check(certify.Low)
			require.ErrorContains(t, err, "rejected by "+step)
		}
		for _, copies := range []int{n - 1, n} { // A ridge lies in that many simplices more.
			e := cover(triangleRows, "ABC", triangle+strings.Repeat(" 13:C", copies))()
			_, err := e.check(certify.Low)
			require.ErrorContains(t, err, "more than one other")
		}
	}
	lemma.Ran(t, 4*len(sizes))
}

// The only point of thousands of generators, or their only ray, may come last, and so may the only ray of a proof.
func TestTheOnlyOneComesLast(t *testing.T) {
	t.Parallel()
	point, ray := []int{1, 1}, []int{0, 1}
	for _, pair := range [][2][]int{{ray, point}, {point, ray}} {
		in := polyhedron(with(slices.Repeat(pair[:1], thousands), pair[1])...)
		in.Generators = true
		r, err := exhibit{in: in, proof: inOrder(thousands + 1)}.check(certify.Low)
		require.NoError(t, err)
		require.Equal(t, "unbounded [[1/1 1/1] [0/1 1/1]]", fmt.Sprint(r.Status, " ", r.ByGenerators().Rows))
	}
	in := polyhedron(append(polygon(thousands)[:thousands-1], r1, []int{thousands - 1, -1, 0})...)
	Y := refine.SpecArray(span(0, thousands), func(i int) arith.Vec { return ints(1, i, i*i) })
	x := &low.Cover{Generators: append(Y, ints(0, 0, 1)), Multipliers: vec(high.Zero(thousands + 2)), Size: 2}
	for i := range int32(thousands + 1) { // Its sides are in the order of the rows, from row thousands-1 on.
		simplex := []int32{(i + thousands - 1) % thousands, i}
		if i >= thousands-1 {
			simplex = []int32{i - 1, thousands}
		}
		x.Simplices, x.Owners = append(x.Simplices, slices.Sorted(slices.Values(simplex))...), append(x.Owners, i)
	}
	r, err := exhibit{in: in, proof: x}.checkWith(certify.Options{Only: certify.Vertices})
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint("unbounded ", thousands, 1), fmt.Sprint(r.Status, " ", r.Vertices, r.Rays))
	lemma.Ran(t, 3)
}

// Lemma: where nearly all nodes are as eccentric, batches of searches go on for hundreds of rounds. The graph is a
// prism with one more node on a stalk.
func TestDeepBatches(t *testing.T) {
	t.Parallel()
	for _, n := range []int{300, 1200} {
		G := high.Graph{}
		for v := range 2 * n {
			G[v] = high.SetOf((v+2)%(2*n), (v+2*n-2)%(2*n), v^1)
		}
		G[2*n-1][2*n], G[2*n] = true, high.SetOf(2*n-1)
		g := low.Graph{Lists: lists(G)}
		for _, start := range []int32{0, int32(n / 2)} {
			b := low.Diameter(low.Unwatched(3), g, start, math.MaxInt)
			require.Equal(t, []int{n/2 + 2, n/2 + 2}, []int{b.Lower, b.Upper})
		}
	}
	lemma.Ran(t, 4)
}

// Theorem: hundreds of rows that say nothing change no answer, wherever the others come to lie among them, by any
// method. The idle rows are slack, or tight everywhere, or stated equations.
func TestIdleRowsChangeNothing(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 150, []string{"linearity", "generators", "empty", lemma.Often("lex")}, func(c *lemma.Case) {
		in, method := gen.Polyhedron(c.T), gen.Pick(c.T, append(generalMethods[:4:4], certify.Sieve), "method")
		if gen.OneIn(c.T, 4, "lex") {
			in, method = gen.Polytope(c.T), certify.Lex
		}
		c.Saw(append(gen.Traits(in), string(method))...)
		more, place := low.Input{Columns: in.Columns, Generators: in.Generators}, []int{}
		for i, row := range in.Rows {
			for range gen.Pick(c.T, []int{0, 1, 33, 64, 100}, "idle rows") {
				idle := high.Zero(in.Columns)
				if kind := len(more.Rows) % 5; kind == 0 {
					more.Linearity = append(more.Linearity, len(more.Rows))
				} else if kind > 1 && !in.Generators {
					idle = high.Unit(in.Columns, 0)
				}
				more.Rows = append(more.Rows, idle)
			}
			if slices.Contains(in.Linearity, i) {
				more.Linearity = append(more.Linearity, len(more.Rows))
			}
			more.Rows, place = append(more.Rows, row), append(place, len(more.Rows))
		}
		want, o := judge(c, proved(in, certify.Cover), certify.Low), certify.Options{Method: method, Threads: 2}
		if method == certify.Sieve {
			o.Only = ownScope(in)
		}
		got, err := prove.Certify(t.Context(), certify.Polyhedron(more), o)
		require.NoError(c, err)
		require.Equal(c, spellOwn(in, want), spellOwn(in, got))
		if method == certify.Sieve || in.Generators && matrix(in.Rows).Rank() == 0 { // Then the first row is the origin.
			return
		}
		moved := func(rows []int) []int { return refine.SpecArray(rows, func(i int) int { return place[i] }) }
		own := func(rows []int) []int {
			return append([]int(nil), slices.DeleteFunc(rows, func(i int) bool { return !slices.Contains(place, i) })...)
		}
		require.Equal(c, [][]int{moved(want.Redundant), moved(want.Hidden), moved(want.FacetRows())},
			[][]int{own(got.Redundant), got.Hidden, got.FacetRows()})
		for v := range want.Vertices {
			require.Equal(c, moved(want.RowsAt(v)), own(got.RowsAt(v)))
		}
		got.Redundant = want.Redundant
		require.Equal(c, spell(want), spell(got))
	})
}

// A whole second sphere passes for no part of the graph, though each of its generators has as many neighbours as a
// vertex. Its rows are copies of one facet of a simplex, and its generators are the centres of triangles in that facet.
func TestASecondSphere(t *testing.T) {
	t.Parallel()
	const d = 9
	rows := slices.Concat(simplex(d)[d:], simplex(d)[:d], slices.Repeat(simplex(d)[d-1:d], d+1))
	x := &low.Cover{Size: d, Multipliers: ints(make([]int, len(rows)+1)...)}
	for k, corners := range strings.Fields("0 1 2 3 4 5 6 7 8 9 012 345 678 036 147 258 048 156 237 057") {
		y := make([]int, d+1)
		for _, corner := range corners {
			y[corner-'0'] = 1
		}
		sphere := low.Range(2 * (d + 1))[k/(d+1)*(d+1):][:d+1]
		x.Generators, x.Owners = append(x.Generators, ints(replaced(y, 0, len(corners))...)), append(x.Owners, int32(k))
		x.Simplices = append(x.Simplices, slices.Delete(sphere, k%(d+1), k%(d+1)+1)...)
	}
	for _, checker := range []certify.Checker{certify.Low, certify.High} {
		_, err := exhibit{in: polyhedron(rows...), proof: x}.check(checker)
		require.ErrorContains(t, err, "rejected by connected")
	}
	lemma.Ran(t, 2)
}
