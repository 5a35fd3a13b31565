package low_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// drawGraph draws a graph that is a forest or a cycle, with a few more edges.
func drawGraph(c *lemma.Case, n int, connected bool) high.Graph {
	G := high.GraphOf(n, func(int, int) bool { return false })
	join := func(v, w int) {
		if v != w {
			G[v][w], G[w][v] = true, true
		}
	}
	reach := gen.Pick(c.T, []int{1, 2, n}, "reach")
	for v := 1; v < n; v++ {
		if connected || !gen.OneIn(c.T, 8, "gap") {
			join(v, v-gen.Int(c.T, 1, min(v, reach), "parent"))
		}
	}
	for range gen.Pick(c.T, []int{0, 1, 3, n}, "more edges") {
		join(gen.Drawn(c.T)(max(1, n)), gen.Drawn(c.T)(max(1, n)))
	}
	if reach == 1 && gen.OneIn(c.T, 2, "cycle") {
		join(0, n-1)
	}
	return G
}

// requireBounds demands that low's bounds enclose a diameter, and meet if the budget has no end.
func requireBounds(t require.TestingT, pool *low.Pool, G high.Graph, diameter int, start int32, budget int) low.Bounds {
	b := low.Diameter(pool, low.Graph{Lists: gen.Lists(G)}, start, budget)
	require.Equal(t, b.Lower, high.Eccentricity(G, int(b.From)))
	require.True(t, b.Lower <= diameter && diameter <= b.Upper &&
		b.Upper <= 2*high.Eccentricity(G, int(start)), "%v around %d", b, diameter)
	require.True(t, budget != math.MaxInt || b.Lower == b.Upper, "%v", b)
	alone := low.Unwatched(1)
	alone.Thresholds = pool.Thresholds
	require.Equal(t, b, low.Diameter(alone, low.Graph{Lists: gen.Lists(G)}, start, budget))
	return b
}

// Lemma: low's bounds enclose high's diameter on any budget, on any number of threads, and meet on an endless one.
func TestDiameterEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"exact", "bounds"}, func(c *lemma.Case) {
		G := drawGraph(c, gen.Pick(c.T, []int{1, 2, 3, 5, 9, 20, 40, 90}, "n"), true)
		diameter, from := high.Diameter(G)
		eccentricities := refine.SpecArray(low.Range(len(G)), func(v int32) int { return high.Eccentricity(G, int(v)) })
		lemma.Same(c, [2]int{slices.Max(eccentricities), slices.Index(eccentricities, diameter)}, [2]int{diameter, from},
			"high's diameter")
		budget := gen.Pick(c.T, []int{math.MaxInt, 0, 8 * len(G), 40 * len(G), math.MaxInt}, "budget")
		b := requireBounds(c, gen.Drawn(c.T).Pool(), G, diameter, int32(gen.Drawn(c.T)(len(G))), budget)
		c.SawIf(b.Lower == b.Upper, "exact")
		c.SawIf(b.Lower != b.Upper, "bounds")
	})
}

// Lemma: searches from many sources at once find the one far pair that single searches miss. The graph is complete
// but for one edge, so its diameter is 2, and only that edge's ends show it.
func TestDiameterBatchesEquiv(t *testing.T) {
	t.Parallel()
	const n = 1400
	for _, u := range []int{40, 100, 170, 230, 300, 560, 810, 1070, n - 2} { // in each word of a batch, and in each batch
		g := low.NewLists()
		for v := range n {
			isMissing := func(w int32) bool { return int(w) == v || int(w)+v == 2*u+1 && (v == u || v == u+1) }
			g.Append(slices.DeleteFunc(low.Range(n), isMissing)...)
		}
		require.Equal(t, low.Bounds{Lower: 2, Upper: 2, From: int32(u)},
			low.Diameter(low.Unwatched(1+u%7), low.Graph{Lists: g}, 0, math.MaxInt))
		for budget := 1; u > 1000 && budget < 64; budget += 1 + budget/4 { // It ends before, among or after the batches.
			b := low.Diameter(low.Unwatched(2), low.Graph{Lists: g}, 0, budget*(n+len(g.Items)))
			require.True(t, b.Lower <= 2 && 2 <= b.Upper, "%+v after %d searches", b, budget)
		}
	}
	lemma.Ran(t, 9)
}

// Lemma: in a large random graph, single searches leave batches of nodes with unequal bounds, and few of them are the
// ends of a diameter.
func TestDiameterOfARandomGraph(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 30, []string{"few ends"}, func(c *lemma.Case) {
		n, random := gen.Int(c.T, 900, 1500, "n"), rand.New(rand.NewPCG(rapid.Uint64().Draw(c.T, "seed"), 0))
		G := high.Graph{}
		for v := range n {
			G[v] = high.Set{}
		}
		for range gen.Int(c.T, 2, 3, "cycles") {
			order := random.Perm(n)
			for k, v := range order {
				w := order[(k+1)%n]
				G[v][w], G[w][v] = true, true
			}
		}
		g, pool := low.Graph{Lists: gen.Lists(G)}, low.Unwatched(1)
		far := refine.SpecArray(low.Range(n), func(v int32) int32 { return slices.Max(low.Distances(pool, g, v)) })
		diameter := slices.Max(far)
		requireBounds(c, low.Unwatched(gen.Drawn(c.T).Threads()), G, int(diameter), int32(gen.Drawn(c.T)(n)), math.MaxInt)
		c.SawIf(len(high.Where(n, func(v int) bool { return far[v] == diameter })) < n/32, "few ends")
	})
}

// Lemma: on a long cycle with a short tail, only a few nodes have the greatest eccentricity, and they are found.
func TestDiameterAtSize(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 10, []string{"exact", "bounds"}, func(c *lemma.Case) {
		n := 2 * gen.Int(c.T, 300, 1000, "half")
		G, fork, start := high.Graph{}, gen.Drawn(c.T)(max(1, n)), int32(gen.Drawn(c.T)(n))
		for v := range n {
			G[v] = high.SetOf((v+1)%n, (v+n-1)%n)
		}
		G[fork][n], G[n] = true, high.SetOf(fork)
		b := requireBounds(c, gen.Drawn(c.T).Pool(), G, n/2+1, start, gen.Pick(c.T, []int{math.MaxInt, 0}, "budget"))
		c.SawIf(b.Lower == b.Upper, "exact")
		c.SawIf(b.Lower != b.Upper, "bounds")
	})
	const n = 1001 // A path is numbered from its middle outwards, so only its last nodes show how long it is.
	path := high.Graph{0: high.SetOf(1, 2), n - 2: high.SetOf(n - 4), n - 1: high.SetOf(n - 3)}
	for v := 1; v < n-2; v++ {
		path[v] = high.SetOf(max(0, v-2), v+2)
	}
	requireBounds(t, low.Unwatched(1), path, n-1, 0, 0)
}

// Lemma: bounding eccentricities pays. A few searches settle a grid, where plain ones would take one for each node.
func TestDiameterPrunes(t *testing.T) {
	t.Parallel()
	const width, height = 31, 17
	G := high.GraphOf(width*height, func(v, w int) bool {
		return max(v, w)-min(v, w) == width || max(v, w)-min(v, w) == 1 && v/width == w/width
	})
	budget := 8 * (len(G) + len(gen.Lists(G).Items))
	for _, start := range []int32{0, 5, 200, 263} {
		b := requireBounds(t, low.Unwatched(1), G, width+height-2, start, budget)
		require.Equal(t, b.Lower, b.Upper, "from %d", start)
	}
	lemma.Ran(t, 4)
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
		b := low.Diameter(low.Unwatched(2), low.Graph{Lists: gen.Lists(G)}, 0, math.MaxInt)
		require.Equal(t, []int{want, want}, []int{b.Lower, b.Upper}, at)
	}
	lemma.Ran(t, len(places))
}
