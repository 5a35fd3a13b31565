package refine_test

import (
	"fmt"
	"math"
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

// eccentricities searches a graph from each of its n nodes.
func eccentricities(n int, neighbours func(int) []int) []int {
	around := refine.SpecArray(span(0, n), neighbours)
	return refine.SpecArray(span(0, n), func(v int) int { return slices.Max(stepsFrom(around, v)) })
}

// Theorem: in a product, diameters add, and so do the lengths of spindles. That gives unbounded polyhedra far past the
// Hirsch bound, and spindles with more pairs of apexes than facets, of unlike lengths. Mirrors change their order.
func TestProductsAdd(t *testing.T) {
	t.Parallel()
	factors := []low.Input{member("klee_walkup_unbounded_8"), polyhedron(signRows...), member("cube_5")}
	measure := func(c *lemma.Case, in low.Input) (diameter, length int) {
		r, err := exhibit{in: in, proof: inOrder(coneRows(in))}.checkWith(certify.Options{Diameter: certify.Exact})
		require.NoError(c, err)
		require.Equal(c, r.Diameter.Lower, r.Diameter.Upper)
		found, err := r.Spindle(t.Context())
		require.NoError(c, err)
		if found != nil {
			length = found.Length
		}
		return r.Diameter.Upper, length
	}
	lemma.Check(t, 40, []string{"spindle", "unbounded"}, func(c *lemma.Case) {
		pair := gen.Pick(c.T, [][2]int{{0, 0}, {1, 2}, {1, 1}, {2, 1}}, "factors")
		p, q := factors[pair[0]], factors[pair[1]]
		in, mirror := times(p, q), gen.Row(1)
		for range in.Columns - 1 {
			mirror = append(mirror, big.NewRat(gen.Pick(c.T, []int64{1, -1}, "mirror"), 1))
		}
		for i, row := range in.Rows {
			in.Rows[i] = entrywise(row, mirror, (*big.Rat).Mul)
		}
		d1, l1 := measure(c, p)
		d2, l2 := measure(c, q)
		diameter, length := measure(c, in)
		require.Equal(c, []int{d1 + d2, l1 + l2}, []int{diameter, length})
		c.Saw(map[bool]string{true: "spindle", false: "unbounded"}[length != 0])
	})
}

// Theorem: the claim of a spindle changes no diameter, though the ends of that may lie far from both apexes.
func TestDiameterOfASpindle(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 150, []string{"elsewhere"}, func(c *lemma.Case) {
		var rows [][]int
		for k := range 2 {
			rows = append(rows, []int{1, 30, 0, 1 - 2*k}, []int{1, -20, 20, 1 - 2*k}, []int{1, -20, -20, 1 - 2*k})
		}
		for k := range 30 {
			rows = append(rows, []int{1, gen.Int(c.T, -30, 30, "x"), gen.Int(c.T, -30, 30, "y"), 1 - k%2*2})
		}
		e := exhibit{in: polyhedron(rows...), proof: inOrder(len(rows) + 1)}
		e.claims.Apexes = &[2][]*big.Rat{gen.Row(0, 0, 1), gen.Row(0, 0, -1)}
		r := judge(c, e, certify.Low)
		far := eccentricities(r.Vertices, r.Neighbours)
		require.Equal(c, []int{slices.Max(far), slices.Max(far)}, []int{r.Diameter.Lower, r.Diameter.Upper})
		c.SawIf(all(len(far), func(v int) bool { // The first search starts at vertex 0.
			return far[v] < slices.Max(far) || v != 0 && new(big.Rat).Abs(r.Vertex(v)[2]).Cmp(twoTo(0)) != 0
		}), "elsewhere")
	})
}

// Theorem: the vertex that a proof suggests changes no exact diameter, though its own longest path may just meet
// the Hirsch bound.
func TestDiameterFromAnyStart(t *testing.T) {
	t.Parallel()
	skipIfShort(t)
	cases := 0
	for name, want := range map[string]int{"poly20dim21": 21, "klee_walkup_9": 5} {
		x, err := proved(member(name), certify.Cover).onLow(low.Unwatched(1))
		require.NoError(t, err)
		x.FindDiameter(math.MaxInt)
		tried, around := map[int]bool{}, refine.SpecArray(span(0, x.Vertices), x.Neighbours)
		for _, start := range slices.Concat(x.Ends[:], around[x.Ends[0]], span(0, 5)) {
			if far := slices.Max(stepsFrom(around, start)); !tried[far] {
				x.Proved.Far, tried[far] = int32(start), true
				x.FindDiameter(math.MaxInt)
				require.Equal(t, []int{want, want}, []int{x.Lower, x.Upper}, name)
				cases++
			}
		}
		require.True(t, tried[want] && tried[want-1], name)
	}
	lemma.Ran(t, cases)
}

// Lemma: where symmetries spare some searches, the bounds enclose the diameter from any start and on any budget.
func TestBoundsWithClasses(t *testing.T) {
	t.Parallel()
	trough, cases := polyhedron([]int{0, 1, 1}, []int{0, 1, -1}, []int{1, 0, 1}, []int{1, 0, -1}), 0
	for _, in := range []low.Input{trough, times(trough, trough), polyhedron(pyramid...), hullOf(stacked...),
		times(trough, polyhedron(segment...)), polyhedron(signRows...)} {
		x, err := withSymmetries(in, certify.Cuts).onLow(low.Unwatched(1))
		require.NoError(t, err)
		far := eccentricities(x.Vertices, x.Neighbours)
		for x.Proved.Far = range int32(x.Vertices) {
			for budget := range 5 {
				x.FindDiameter(budget * (x.Vertices + 2*x.Edges))
				require.True(t, x.Lower == far[x.Ends[0]] && slices.Max(far) <= x.Upper, "%v from %d", in, x.Proved.Far)
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}

// Lemma: whichever vertex a proof suggests, each checker bounds the diameter truly after one search. That vertex need
// not be a node of the dual graph.
func TestBoundsOfOneSearch(t *testing.T) {
	t.Parallel()
	e := proved(times(polyhedron(polygon(5)...), polyhedron(segment...)), certify.Lex)
	x := e.proof.(*low.Lex)
	each := func(t *testing.T, search func() (low.Figures, func(int) []int)) {
		for x.Start = range int32(len(x.Vertices)) {
			for _, e.dual = range []bool{false, true} {
				f, neighbours := search()
				nodes := map[bool]int{false: f.Vertices, true: f.Facets}[e.dual]
				far, around := eccentricities(nodes, neighbours), refine.SpecArray(span(0, nodes), neighbours)
				require.Equal(t, []int{f.Lower, f.Lower}, []int{far[f.Ends[0]], stepsFrom(around, f.Ends[0])[f.Ends[1]]})
				require.True(t, slices.Max(far) <= f.Upper && f.Upper <= 2*f.Lower, f)
			}
		}
		lemma.Ran(t, 2*len(x.Vertices))
	}
	t.Run("high", func(t *testing.T) {
		lemma.WithoutLow(t)
		each(t, func() (low.Figures, func(int) []int) {
			A, _, _ := e.on(certify.High)
			A.Lower, A.Upper = 0, 0
			A.FindDiameter(2 * A.Edges)
			return low.Figures(A.Figures), A.Neighbours
		})
	})
	t.Run("low", func(t *testing.T) {
		each(t, func() (low.Figures, func(int) []int) {
			a, err := e.onLow(low.Unwatched(1))
			require.NoError(t, err)
			a.FindDiameter(1)
			return a.Figures, a.Neighbours
		})
	})
}

// Theorem: one class on one side says nothing of the other. The facets of a bipyramid over a triangle are alike, and
// so are the vertices of a prism, but the nodes of the other side differ in eccentricity. Any may come first.
func TestDiameterOfOneClass(t *testing.T) {
	t.Parallel()
	cases := 0
	orders(3, func(place []int32) {
		var rows [][]int
		for _, x := range [][]int{{-1, -1, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, -1}} {
			rows = append(rows, append([]int{1}, scattered(x, place)...))
		}
		for _, generators := range []bool{false, true} {
			in := polyhedron(slices.Concat(rows[place[0]+1:], rows[:place[0]+1])...)
			in.Generators = generators
			r, err := proved(in, certify.Cuts).check(certify.Low)
			require.NoError(t, err)
			for _, p := range []certify.Polyhedron{certify.Polyhedron(in), r.ByRows(), r.ByGenerators()} {
				for _, dual := range []bool{false, true} {
					o := certify.Options{Checker: certify.Both, Dual: dual, Classes: true}
					r, err := withSymmetries(low.Input(p), certify.Cuts).checkWith(o)
					require.NoError(t, err)
					require.Equal(t, "2 2", fmt.Sprint(r.DiameterBounds()))
					cases++
				}
			}
		}
	})
	lemma.Ran(t, cases)
}

// Lemma: batches find a diameter that single searches miss by far. The graph is a thick cycle with one tail. A thin one
// would be so long that no batch pays.
func TestDiameterOfACycleWithATail(t *testing.T) {
	t.Parallel()
	const n, reach, tail = 1200, 3, 5
	places := []int{37, 137, 301, 470, 655, 901, 1111}
	for _, at := range places {
		G := high.Graph{}
		for v := range n + tail {
			G[v] = high.Set{}
		}
		for k := range n * reach {
			v, w := k/reach, (k/reach+1+k%reach)%n
			G[v][w], G[w][v] = true, true
		}
		for v, w := at, n; w < n+tail; v, w = w, w+1 {
			G[v][w], G[w][v] = true, true
		}
		const want = n/2/reach + tail
		b := low.Diameter(low.Unwatched(2), low.Graph{Lists: lists(G)}, 0, math.MaxInt)
		require.Equal(t, []int{want, want}, []int{b.Lower, b.Upper}, at)
	}
	lemma.Ran(t, len(places))
}
