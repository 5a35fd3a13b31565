package low

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file reach sizes that no certificate of a quick test does, by calling the parts of a step.

const past = 260

// Lemma: a finder gives the candidates with maximal meets, wherever in a long set they differ.
func TestFinderEquiv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	shapes := [][3]int{{0, 12, 300}, {60, 12, 300}, {64 * past, 70, 40}, {64 * 5, 600, 40}, {0, 24, 900}}
	for _, shape := range shapes { // so many rows that all sets have, then so many more, and the sets
		shared, own, count := shape[0], shape[1], shape[2]
		sets := newBitTable(Unwatched(1), count, shared+own)
		for k := range count {
			copy(sets.at(k), fullBits(shared+own))
			if k%2 == 0 && k != 0 { // It is just below an earlier set.
				copy(sets.at(k), sets.at(1+random.IntN(k-1)))
			}
			for _, i := range random.Perm(own)[:min(k, 1+k%2*own/2)] {
				sets.at(k).Remove(int32(shared + i))
			}
		}
		want := slices.DeleteFunc(Range(count)[1:], func(z int32) bool {
			return slices.ContainsFunc(Range(count)[1:], func(w int32) bool {
				return sets.at(int(z)).Within(sets.at(int(w))) && !slices.Equal(sets.at(int(z)), sets.at(int(w)))
			})
		})
		x := newIndex(Unwatched(1), sets, count)
		got := new(finder).neighbours(x, 0, shared, x.all(), x.all())
		require.Equal(t, want, slices.Sorted(slices.Values(got)), shape)
	}
	long := NewBits(64 * past)
	long.Add(64*past - 1)
	require.False(t, meetWithin(long, long, NewBits(64*past)))
	f := finder{probes: append(slices.Repeat([]probe{{word: 1}}, past), probe{word: 2})} // Only the last one is above.
	require.True(t, f.isBelow(&index{sets: bitTable{1, Bits{1}}}, Bits{3}, Bits{1}, past+1))
	lemma.Ran(t, len(shapes))
}

// Lemma: a candidate passes for a neighbour unasked only if it has need+1 rows, and shares need of them. Ray 0 has so
// many rows that the index lets every ray through. Rays 2 and 3 each meet one of the conditions, and lie below ray 1.
func TestSimpleCandidates(t *testing.T) {
	const need, x, y = 3, past, past + 1
	lists := [][]int32{Range(past), {0, 1, 2, 3, x}, {0, 1, 2, x, y}, {0, 1, x, y}, {0, 1, 4, y}}
	sets := newBitTable(Unwatched(1), len(lists), y+1)
	for k, list := range lists {
		for _, i := range list {
			sets.at(k).Add(i)
		}
	}
	index := newIndex(Unwatched(1), sets, len(lists))
	for wanted := range uint64(1 << len(lists)) {
		got := new(finder).neighbours(index, 0, need, index.all(), Bits{wanted, 0, 0, 0})
		require.Equal(t, slices.Collect(Bits{wanted & 0b10010}.All()), slices.Sorted(slices.Values(got)))
	}
	lemma.Ran(t, 1<<len(lists))
}

// Lemma: rows that only touch change no edge. They are added one by one at vertex 0 of a prism over a simplex, so that
// the size of its set passes that of each other set, and the number of vertices.
func TestNeighboursAmongTouchingRows(t *testing.T) {
	cases := 0
	for _, d := range []int{3, 4, past} { // Vertex k is at corner k%d of the simplex, and on its end k/d.
		for _, face := range [][]int32{{0}, {0, 1, int32(d), int32(d + 1)}} {
			sets := newBitTable(Unwatched(1), 2*d, 3*d+9)
			for k := range 2 * d {
				copy(sets.at(k), fullBits(d))
				sets.at(k).Remove(int32(k % d))
				sets.at(k).Add(int32(d + k/d))
			}
			x := newIndex(Unwatched(1), sets, 2*d)
			for i := d + 2; i < 3*d+9; i++ {
				chosen := x.none()
				for _, k := range face {
					chosen.Add(k)
				}
				x.add(i, chosen)
				face = face[:1] // The later rows touch the vertex alone.
				got := new(finder).neighbours(x, 0, d-1, x.all(), x.all())
				require.True(t, slices.Equal(Range(d + 1)[1:], slices.Sorted(slices.Values(got))), "%v, row %d", face, i)
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}

// Lemma, by exhaustion: the shortcut of the step edges is taken just if the sets that are left are nonempty and
// disjoint.
func TestLeaveApart(t *testing.T) {
	const tight = 0b0111
	for code := range uint64(1 << 12) {
		c := CoverChecker{tight: bitTable{1, Bits{code & 15, code >> 4 & 15, code >> 8}}}
		want := true
		for n, set := range c.tight.words {
			meets := func(earlier uint64) bool { return tight&^set&^earlier != 0 }
			want = want && tight&^set != 0 && !slices.ContainsFunc(c.tight.words[:n], meets)
			require.Equal(t, want, c.leaveApart(Bits{tight}, Range(n+1), Bits{code}), "%b", c.tight.words[:n+1])
		}
	}
	lemma.Ran(t, 1<<12)
}

// Lemma: an index finds the last of very many sets, and holds a row that is added to it.
func TestIndexAtSize(t *testing.T) {
	const count = 5 * blockSize * blockSize
	x := newIndex(Unwatched(1), newBitTable(Unwatched(1), count, 1), count)
	chosen, want := x.none(), append(Range(past), count-blockSize-1, count-1)
	for _, k := range want {
		chosen.Add(k)
	}
	x.add(0, chosen)
	var s searcher
	s.near(x, count-1, 0, x.all())
	require.Equal(t, want, s.found)

	const most = (past*blockSize + 1) * blockSize // Its memory is hardly touched.
	x = &index{bitTable{1, make(Bits, most)}, most, make([]block, 64*blocksFor(most)), make([]block, 64*(past+1)),
		maxMisses}
	chosen = x.none()
	chosen.Add(most - 1)
	s.near(x, 0, 0, chosen) // An empty set rules out no block, not even those past the last.
	require.Equal(t, []int32{most - 1}, s.found)

	left, blocks := slices.Repeat([]block{{1, 1, 1, 1}}, past), make([]block, past)
	blocks[past-1][3] = 1
	keepNearGo(left, Range(past), blocks, 1, []int32{0}, 0)
	require.Equal(t, blocks, left)
	lemma.Ran(t, 3)
}

// Lemma: ridges that a hash has paired are parted unless they are the same, however long and late they are.
func TestConfirmAtSize(t *testing.T) {
	const count = 2 * past
	r := ridges{pool: Unwatched(1), size: past, keys: make([]uint64, 3*past)}
	r.across = slices.Repeat([]int32{Crowded}, count*past)
	want := slices.Clone(r.across)
	for s := range int32(count) {
		// The ridges of a pair leave out the first row. The last rows are the same in just one pair of four, and in the
		// others one of them is that of the pair before.
		r.rows = append(append(r.rows, Range(past-1)...), past+s/2-s%2*min(s/2%4, 1))
		if r.across[s*past], want[s*past] = (s^1)*past, s^1; s/2%4 != 0 {
			want[s*past] = Lonely
		}
	}
	r.confirm()
	require.True(t, slices.Equal(want, r.across))
	lemma.Ran(t, past)
}

// Lemma: a batch starts from the first node of each class, but must reach every node. The graph is a cycle, and its
// symmetries are the turns by some steps.
func TestBatchesWithClasses(t *testing.T) {
	const n = 4 * past
	cycle, p := NewLists(), Unwatched(2)
	for v := range int32(n) {
		cycle.Append((v+1)%n, (v+n-1)%n)
	}
	for _, steps := range []int{1, 4, past, n / 2} {
		g := Graph{Lists: cycle, classes: newForest(p, []Permutation{append(Range(n)[steps:], Range(steps)...)}, Range(n))}
		e := eccentricities{pool: p, g: g, open: g.firsts(), classes: steps}
		e.searchAll()
		require.Equal(t, Bounds{Lower: n / 2}, e.best)
	}
	lemma.Ran(t, 4)
}

// Lemma: the last of hundreds of batches counts for the diameter.
func TestLastBatch(t *testing.T) {
	path := Lists{Start: []int{0, 1, 3, 4}, Items: []int32{1, 0, 2, 1}}
	e := eccentricities{pool: Unwatched(2), g: Graph{Lists: path}, open: append(slices.Repeat([]int32{1}, past*batch), 2)}
	e.searchAll()
	require.Equal(t, Bounds{Lower: 2, From: 2}, e.best)
	lemma.Ran(t, 1)
}

// Lemma: symmetries describe a graph down to any depth. It is a cycle, with its rotation.
func TestDescribedAtDepth(t *testing.T) {
	for _, coarse := range []bool{false, true} {
		p := Unwatched(1)
		if coarse {
			p.Thresholds = Thresholds{Chunk: 2, StoredEnds: 8}
		}
		rotation := append(Range(past)[1:], 0)
		g := described(p, newForest(p, []Permutation{rotation}, Range(past)), Lists{[]int{0, 2}, []int32{past - 1, 1}})
		require.Equal(t, []int{3 * past, map[bool]int{false: 2 * past, true: 10}[coarse]}, []int{g.size(), len(g.Items)})
		for v := range int32(past) {
			require.Equal(t, []int32{(v + past - 1) % past, (v + 1) % past}, g.around(v, new([]int32)))
		}
		e := eccentricities{pool: p, g: g, open: Range(past)}
		e.searchAll()
		require.Equal(t, past/2, e.best.Lower, "a batch follows the lists that are left out")
	}
	const n = 70_000 // The ends of the edges of a complete graph need more than 32 bits.
	p := &Pool{Threads: 1, Monitor: nobody{}, Thresholds: Thresholds{Chunk: 2, StoredEnds: 8}}
	g := described(p, newForest(p, []Permutation{append(Range(n)[1:], 0)}, Range(n)), Lists{[]int{0, n - 1}, Range(n)[1:]})
	require.EqualValues(t, int64(n)*n, g.size())
	lemma.Ran(t, 3)
}

// Lemma: each of hundreds of threads has a number of its own, and each of hundreds of chunks a place.
func TestManyThreads(t *testing.T) {
	const n = 4 * past
	var starts [past]atomic.Int32
	p := Unwatched(past)
	l := gather(p, n, 1, func(thread int) func(int, []int32) []int32 {
		starts[thread].Add(1)
		return func(k int, items []int32) []int32 { return append(items, int32(k)) }
	})
	require.Equal(t, Range(n), l.Items)
	for thread := range starts {
		require.EqualValues(t, 1, starts[thread].Load())
	}
	list := Range(n + 3*past)
	slices.Reverse(list)
	(&Pool{Threads: n, Monitor: nobody{}, Thresholds: Thresholds{Chunk: 2, StoredEnds: 8}}).sort(list,
		func() func(a, b int32) int { return cmp.Compare })
	require.Equal(t, Range(len(list)), list)

	cone := NewCone(p, nil, 2).WithRows([]arith.Vec{integerVec(1, 0), integerVec(0, 1), integerVec(1, -1)})
	cutter, others := NewCutter(cone, Range(3))
	cutter.Cut(cone.H, others[0])
	require.Positive(t, cutter.finders[0].work+cutter.finders[past-1].work,
		"the first thread and the last race for the one chunk, each with its own finder")
	lemma.Ran(t, 3)
}

// Lemma: an order moves the last of many rows.
func TestOrderAtSize(t *testing.T) {
	in, order := Input{Columns: 1}, Range(past)
	for i := range int64(past) {
		in.Rows = append(in.Rows, []*big.Rat{big.NewRat(i, 1)})
	}
	slices.Reverse(order)
	moved := in.Inequalities(order).Rows
	slices.Reverse(moved)
	require.Equal(t, in.Rows, moved)
	lemma.Ran(t, 1)
}

// Lemma: the only far pair is found though it is one class, wherever it stands. The graph is complete but for it.
func TestFarPairInOneClass(t *testing.T) {
	const n = 2*batch + 100
	places := []int32{1, 100, batch, n - batch, n - 3, n - 2}
	for _, u := range places {
		g, swap := NewLists(), Range(n)
		swap[u], swap[u+1] = u+1, u
		for v := range int32(n) {
			g.Append(slices.DeleteFunc(Range(n), func(w int32) bool { return w == v || w == swap[v] })...)
		}
		classes := newForest(Unwatched(1), []Permutation{swap}, Range(n))
		require.Equal(t, Bounds{2, 2, u}, Diameter(Unwatched(2), Graph{Lists: g, classes: classes}, 0, math.MaxInt))
	}
	lemma.Ran(t, len(places))
}
