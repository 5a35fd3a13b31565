package refine_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Lemma: the operations on bit sets refine those on sets.
func TestSetEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"within", "not within", "two words"}, func(c *lemma.Case) {
		n := gen.Pick(c.T, []int{1, 5, 63, 64, 65, 128, 129, 600}, "n")
		draw := func() (low.Bits, high.Set) {
			x, S := low.NewBits(n), subset(c, n)
			for i := range S {
				x.Add(int32(i))
			}
			require.True(c, refine.RelBits(x, S) && refine.RelArraySet(n)(sorted(S), refine.SpecArraySet(sorted(S))))
			return x, S
		}
		x, S := draw()
		y, T := draw()
		i := index(c, n)
		if gen.OneIn(c.T, 2, "nearly within") {
			T = high.Where(n, func(j int) bool { return (S[j] || T[j]) && j != int(i) })
			clear(y)
			for j := range T {
				y.Add(int32(j))
			}
		}
		require.Len(c, x, (n+63)/64)
		require.Equal(c, S[int(i)], x.Has(i))
		require.Equal(c, len(S), x.Count())
		require.Equal(c, len(S.Meet(T)) != 0, x.Meets(y))
		require.True(c, refine.Func(refine.RelBits, refine.Eq[bool], y, T)(x.Within, S.Within))
		require.True(c, refine.Func(refine.RelBits, refine.RelBits, y,
			T)(func(y low.Bits) low.Bits { y.Meet(x, y); return y }, S.Meet))
		for first := range x.All() {
			require.Equal(c, S.Sorted()[0], int(first))
			break
		}
		c.SawIf(S.Within(T), "within")
		c.SawIf(!S.Within(T), "not within")
		c.SawIf(n > 64, "two words")
	})
}

// Lemma: whatever the hashes, MatchRidges reports exactly the simplices that share each ridge.
func TestRidgesEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 4000, []string{"lonely", "paired", "crowded", "collisions"}, func(c *lemma.Case) {
		m := gen.Pick(c.T, []int{1, 2, 3, 4, 5, 6, 7, 9, 9}, "m")
		size, pool := gen.Int(c.T, 1, min(m, 3), "size"), drawPool(c)
		pool.Coarse = !gen.OneIn(c.T, 5, "fine")
		var simplices []high.Set
		var flat []int32
		for all, n := high.Subsets(m, size), gen.Int(c.T, 0, 9, "simplices"); n > 0; n-- {
			S := gen.Pick(c.T, all, "simplex")
			simplices, flat = append(simplices, S), append(flat, sorted(S)...)
		}
		var want []int32
		for s, S := range simplices {
			for _, i := range S.Sorted() {
				others := high.Where(len(simplices), func(t int) bool { return S.Without(i).Within(simplices[t]) }).Without(s)
				c.Saw([]string{"lonely", "paired", "crowded"}[min(len(others), 2)])
				want = append(want, []int32{low.Lonely, append(sorted(others), 0)[0], low.Crowded}[min(len(others), 2)])
			}
		}
		same(c, want, low.MatchRidges(pool, flat, size, m), "the simplices across")
		c.SawIf(pool.Coarse, "collisions")
	})
}

type counter struct {
	low.Monitor
	bytes, items atomic.Int64
}

func (c *counter) Reserve(bytes int) { c.bytes.Add(int64(bytes)) }
func (c *counter) Advance(items int) { c.items.Add(int64(items)) }

// Lemma: a parallel loop does what a plain one does. It visits each item once, and fails as the first failing item
// does.
func TestLoopEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 1000, []string{"fails", "passes", "panics", "parallel"}, func(c *lemma.Case) {
		n, watched := gen.Int(c.T, 0, 40, "n"), &counter{}
		pool := &low.Pool{Threads: gen.Int(c.T, 1, 4, "threads"), Monitor: watched}
		failing, panics := high.Set{}, gen.OneIn(c.T, 6, "panics")
		for range gen.Int(c.T, 0, min(n, 3), "failures") {
			failing[int(index(c, n))] = true
		}
		visits, threads, grain := low.Make[atomic.Int32](pool, n), make([]atomic.Int32, pool.Threads), gen.Int(c.T, 1, 5,
			"grain")
		require.EqualValues(c, 4*n, watched.bytes.Load())
		require.Positive(c, pool.Grain(gen.Pick(c.T, []int{-1, 0, 1, math.MaxInt}, "cost")))
		loop := func() error {
			return pool.For(n, grain, func(thread int) func(int) error {
				threads[thread].Add(1)
				return func(i int) error {
					if visits[i].Add(1); failing[i] && panics {
						panic("planted")
					} else if failing[i] {
						return errors.New(fmt.Sprint(i))
					}
					return nil
				}
			})
		}
		done := n
		switch {
		case len(failing) == 0:
			require.NoError(c, loop())
			require.EqualValues(c, n, watched.items.Load())
			c.Saw("passes")
		case panics:
			require.PanicsWithValue(c, "planted", func() { _ = loop() })
			done = 0
			c.Saw("panics")
		default:
			done = failing.Sorted()[0]
			require.EqualError(c, loop(), fmt.Sprint(done))
			c.Saw("fails")
		}
		for i := range done {
			require.EqualValues(c, 1, visits[i].Load(), "item %d", i)
		}
		for thread := range threads { // Each thread starts once, if there is a chunk for it.
			require.Equal(c, thread < n/grain || thread == pool.Threads-1, threads[thread].Load() == 1, "thread %d", thread)
		}
		c.SawIf(pool.Threads > 1 && n > grain, "parallel")
	})
}

// Lemma: whichever of two failing items is done first, the lower one is reported.
func TestLoopReportsLowest(t *testing.T) {
	t.Parallel()
	for late := range 2 {
		started, finished := [2]chan bool{make(chan bool), make(chan bool)}, make(chan bool)
		err := low.Unwatched(2).For(2, 1, func(int) func(int) error {
			return func(i int) error {
				close(started[i])
				if <-started[1-i]; i == late {
					<-finished
				} else {
					defer close(finished)
				}
				return errors.New(fmt.Sprint(i))
			}
		})
		require.EqualError(t, err, "0")
	}
	lemma.Ran(t, 2)
}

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
		join(int(index(c, n)), int(index(c, n)))
	}
	if reach == 1 && gen.OneIn(c.T, 2, "cycle") {
		join(0, n-1)
	}
	return G
}

// Lemma rel_struct_BFS: (RelStructure =~> Eq) low.Distances high.Distances. And high's are distances indeed:
// 0 at the source, and elsewhere 1 more than the least at a neighbour.
func TestRelStructBFS(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"connected", "disconnected"}, func(c *lemma.Case) {
		G := drawGraph(c, gen.Int(c.T, 1, 20, "n"), false)
		g, source := lists(G), index(c, len(G))
		related(c, refine.RelStructure, refine.SpecStructure, g, G, "the graphs")
		want, got := high.Distances(G, int(source)), map[int]int{}
		for v, d := range low.Distances(drawPool(c), low.Graph{Lists: g}, source) {
			if d != -1 {
				got[v] = int(d)
			}
		}
		same(c, want, got, "the distances")
		for v, d := range want {
			nearest := math.MaxInt - 1
			for w := range G[v] {
				require.Contains(c, want, w)
				nearest = min(nearest, want[w])
			}
			require.True(c, v == int(source) && d == 0 || d == nearest+1)
		}
		c.SawIf(len(want) == len(G), "connected")
		c.SawIf(len(want) != len(G), "disconnected")
	})
}

// requireBounds demands that low's bounds enclose a diameter, and meet if the budget has no end.
func requireBounds(t require.TestingT, pool *low.Pool, G high.Graph, diameter int, start int32, budget int) low.Bounds {
	b := low.Diameter(pool, low.Graph{Lists: lists(G)}, start, budget)
	require.Equal(t, b.Lower, high.Eccentricity(G, int(b.From)))
	require.True(t, b.Lower <= diameter && diameter <= b.Upper &&
		b.Upper <= 2*high.Eccentricity(G, int(start)), "%v around %d", b, diameter)
	require.True(t, budget != math.MaxInt || b.Lower == b.Upper, "%v", b)
	require.Equal(t, b, low.Diameter(low.Unwatched(1), low.Graph{Lists: lists(G)}, start, budget))
	return b
}

// Lemma: low's bounds enclose high's diameter on any budget, on any number of threads, and meet on an endless one.
func TestDiameterEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"exact", "bounds"}, func(c *lemma.Case) {
		G := drawGraph(c, gen.Pick(c.T, []int{1, 2, 3, 5, 9, 20, 40, 90}, "n"), true)
		diameter, from := high.Diameter(G)
		eccentricities := refine.SpecArray(low.Range(len(G)), func(v int32) int { return high.Eccentricity(G, int(v)) })
		same(c, [2]int{slices.Max(eccentricities), slices.Index(eccentricities, diameter)}, [2]int{diameter, from},
			"high's diameter")
		budget := gen.Pick(c.T, []int{math.MaxInt, 0, 8 * len(G), 40 * len(G), math.MaxInt}, "budget")
		b := requireBounds(c, drawPool(c), G, diameter, index(c, len(G)), budget)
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
		g, pool := low.Graph{Lists: lists(G)}, low.Unwatched(1)
		far := refine.SpecArray(low.Range(n), func(v int32) int32 { return slices.Max(low.Distances(pool, g, v)) })
		diameter := slices.Max(far)
		requireBounds(c, drawPool(c), G, int(diameter), index(c, n), math.MaxInt)
		c.SawIf(len(high.Where(n, func(v int) bool { return far[v] == diameter })) < n/32, "few ends")
	})
}

// Lemma: on a long cycle with a short tail, only a few nodes have the greatest eccentricity, and they are found.
func TestDiameterAtSize(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 10, []string{"exact", "bounds"}, func(c *lemma.Case) {
		n := 2 * gen.Int(c.T, 300, 1000, "half")
		G, fork, start := high.Graph{}, int(index(c, n)), index(c, n)
		for v := range n {
			G[v] = high.SetOf((v+1)%n, (v+n-1)%n)
		}
		G[fork][n], G[n] = true, high.SetOf(fork)
		b := requireBounds(c, drawPool(c), G, n/2+1, start, gen.Pick(c.T, []int{math.MaxInt, 0}, "budget"))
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
	budget := 8 * (len(G) + len(lists(G).Items))
	for _, start := range []int32{0, 5, 200, 263} {
		b := requireBounds(t, low.Unwatched(1), G, width+height-2, start, budget)
		require.Equal(t, b.Lower, b.Upper, "from %d", start)
	}
	lemma.Ran(t, 4)
}
