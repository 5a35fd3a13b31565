// Package walk lists the lex-feasible bases of a cone, by pivoting from one to the next.
package walk

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/arena"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Walk lists the lex-feasible bases of a pointed cone, breadth first. A basis is a simplex of d rows, and a slot
// is a place in a level's rows: it stands for the ridge that its simplex has without that row.
//
// The walk pivots only across a ridge whose other simplex is still unknown, so once for each basis. The new simplex
// looks its other ridges up in a table of the level's open ones, and closes them. Whichever thread finds it, it takes
// its place in the next level from the lowest slot that it closes, so the order does not depend on the threads.
type Walk struct {
	job     *job.Job
	pool    *low.Pool
	h       *arith.Matrix
	rowBits int     // Bound: the absolute values in a row of h add up to at most 2^rowBits.
	all     []int32 // every row
	active  []int32 // the rows that may enter a basis
	place   []int32 // for each of those, its place in active
	d       int
	keys    []uint64 // The hash of a set of rows is the XOR of their keys.
	Rivals
	Objective *arith.Matrix // the sum of the root's rows, if witnesses are wanted

	Vertices   []arith.Vec
	degenerate []bool           // for each vertex: it may have more than d tight rows
	known      map[string]int32 // the degenerate vertices, by their words
	Owners     []int32          // for each simplex
	levels     [][]int32        // the rows of the simplices
	Witnesses  []arith.Vec

	prev, cur *level
	open      int      // the open ridges of cur
	table     []uint64 // the open ridges of cur, by linear probing: the top half of a hash, above 1 + the slot
	claimed   low.Bits
	ranks     []int32
	order     []*child
	workers   []*pivoter
}

// Rivals are the other methods in a race.
type Rivals struct {
	Sieve   bool               // One of them finds no rays at all, so all work counts.
	Foresee func(vertices int) // If set, it is told about how many the next level will bring the walk to.
}

// What a slot holds while the simplex across it has no number.
const (
	open  = -1
	taken = -2
)

// A level holds the simplices at one distance from the root.
type level struct {
	first   int     // the number of its first simplex
	rows    []int32 // d for each simplex, increasing
	across  []int32 // for each slot: the simplex across it, open or taken
	nodes   []node
	columns [][]arith.Vec // for each simplex: its columns, if it is at a degenerate vertex and has children
}

type node struct {
	hash    uint64
	from    int32 // the slot of the previous level that it was found across
	entered int32 // the row that it has and its parent has not
}

// A child is a simplex of the next level, as a thread found it.
type child struct {
	node
	claim       int32     // the lowest slot that it closes
	vertex      arith.Vec // without words if it is its parent's
	degenerate  bool
	rows, slots []int32 // for each of its rows, the slot that it closes without that row, or open
}

// New starts a walk at a lex-feasible basis of the active rows.
func New(j *job.Job, h *arith.Matrix, active []int32, root linear.Basis) *Walk {
	j.CountingPhase("walking the bases", "bases")
	w := &Walk{
		job: j, pool: j.Pool, h: h, active: active, d: len(root.Rows), keys: low.Make[uint64](j.Pool, h.Len()),
		known: map[string]int32{}, prev: &level{}, workers: make([]*pivoter, j.Pool.Threads),
	}
	w.place = low.Make[int32](w.pool, h.Len())
	for k, i := range active {
		w.place[i] = int32(k)
	}
	w.all = low.Range(h.Len())
	for i := range w.all {
		for j, row := 0, h.Row(i); j < row.Len(); j++ {
			w.rowBits = max(w.rowBits, row.At(j).Bits()+bits.Len(uint(row.Len())))
		}
	}
	random := rand.NewPCG(1, 1)
	for i := range w.keys {
		w.keys[i] = random.Uint64()
	}
	w.cur = &level{rows: root.Rows, across: make([]int32, w.d), nodes: make([]node, 1), columns: [][]arith.Vec{nil}}
	p := w.worker(0)
	for k, i := range root.Rows {
		w.cur.nodes[0].hash ^= w.keys[i]
		w.cur.across[k] = open
		w.cur.columns[0] = append(w.cur.columns[0],
			arena.Keep(w.pool, &p.lasting, p.direction(new(arith.Vec), root.Cols[k], root.Point)))
	}
	w.Owners, w.levels = []int32{w.addVertex(root.Point, true)}, [][]int32{root.Rows}
	w.index(w.d)
	j.Count(1)
	return w
}

func (w *Walk) worker(thread int) *pivoter {
	if w.workers[thread] == nil {
		w.workers[thread] = newPivoter(w)
	}
	return w.workers[thread]
}

// Step finds the next level, and reports whether there is one.
func (w *Walk) Step() bool {
	for _, p := range w.workers {
		if p != nil {
			p.nextLevel()
		}
	}
	if !w.Sieve {
		w.job.Favour(w.promise())
	}
	if w.Foresee != nil {
		w.Foresee(len(w.Vertices) * (1 + len(w.cur.nodes)/max(1, len(w.prev.nodes))))
	}
	w.job.Spend(w.waste())
	var witnesses []arith.Vec
	if w.Objective != nil && len(w.levels) > 1 && slices.Contains(w.Owners[w.cur.first:], 0) {
		witnesses = low.Make[arith.Vec](w.pool, len(w.cur.nodes))
	}
	w.pool.Each(len(w.cur.nodes), w.pool.Grain(len(w.active)*(w.d+1)), func(thread int) func(int) {
		p := w.worker(thread)
		return func(s int) { p.expand(s, witnesses) }
	})
	for _, u := range witnesses {
		if u.Words != nil {
			w.Witnesses = append(w.Witnesses, u)
		}
	}
	if w.rank(); len(w.order) == 0 {
		return false
	}
	w.advance()
	return true
}

// promise returns a factor for the walk's share in a race. The walk wastes the bases that share a vertex. A method that
// cuts by one row after another pays for every row at each ray, and a basis costs as much as four of those, or more
// among thousands. The first levels show little of the waste: the faster they grow, the more is to come.
//
// It uses no floating point, whose rounding differs between machines.
func (w *Walk) promise() int {
	const (
		unit    = 1 << 10 // of the fractions here
		even    = 12      // the factor where the two methods cost the same
		most    = 32
		horizon = 4 // the levels for which the growth is taken to last
	)
	growth := min(max(unit*len(w.cur.nodes)/max(1, len(w.prev.nodes)), unit), 64*unit)
	wasted := unit * (len(w.Owners) - len(w.Vertices)) / len(w.Vertices) // the bases, for each vertex
	for range horizon {
		wasted = min(wasted*growth/unit, 1<<40)
	}
	affordable := unit * len(w.active) / (4 + len(w.active)/500) // the bases for each vertex at that point
	advantage := min(unit*affordable/(unit+wasted), most*unit)
	return max(1, min(even*advantage*advantage/unit/unit, most))
}

// waste estimates the work of the next level, for a race with other methods. It counts little of it while nearly each
// basis has a vertex of its own, as no method does much better then.
func (w *Walk) waste() int {
	price := wide.Price(w.Vertices[len(w.Vertices)-1].W, arith.Width(w.rowBits))
	work := w.open / 2 * (600 + 60*w.d + len(w.active)*w.d/2) * price
	if w.Sieve {
		return work / 2
	}
	percent := 100 - 100*len(w.Vertices)/len(w.Owners)
	return work/512 + work/10_000*percent*percent
}

// rank lists the threads' children in the order of their claims.
func (w *Walk) rank() {
	w.claimed = arena.Resize(w.pool, w.claimed, len(w.cur.rows)/64+1)
	clear(w.claimed)
	each := func(visit func(*child)) {
		for _, p := range w.workers {
			for k := 0; p != nil && k < len(p.children); k++ {
				visit(&p.children[k])
			}
		}
	}
	each(func(c *child) { w.claimed.Add(c.claim) })
	w.ranks = arena.Resize(w.pool, w.ranks, len(w.claimed))
	count := 0
	for k, word := range w.claimed {
		w.ranks[k] = int32(count)
		count += bits.OnesCount64(word)
	}
	w.order = arena.Resize(w.pool, w.order, count)
	each(func(c *child) {
		below := w.claimed[c.claim/64] & (1<<(c.claim%64) - 1)
		w.order[int(w.ranks[c.claim/64])+bits.OnesCount64(below)] = c
	})
}

// advance makes the children the current level.
func (w *Walk) advance() {
	n, d, old, next := len(w.order), w.d, w.cur, w.prev
	next.first = len(w.Owners)
	if (next.first+n)*d > low.MaxSlots {
		w.job.Exceed("a certificate holds at most 2^31 rows in all its simplices")
	}
	w.Owners, w.Vertices = low.Extend(w.pool, w.Owners, n)[:next.first], low.Extend(w.pool, w.Vertices,
		n)[:len(w.Vertices)]
	for _, c := range w.order {
		if c.vertex.Words == nil {
			w.Owners = append(w.Owners, w.Owners[old.first+int(c.from)/d])
		} else {
			w.Owners = append(w.Owners, w.addVertex(c.vertex, c.degenerate))
		}
	}
	next.rows, next.across = low.Make[int32](w.pool, n*d), arena.Resize(w.pool, next.across, n*d)
	next.nodes, next.columns = arena.Resize(w.pool, next.nodes, n), arena.Resize(w.pool, next.columns, n)
	stillOpen := make([]int, 16*w.pool.Threads) // one counter for each thread, a cache line apart
	w.pool.Each(n, w.pool.Grain(8*d), func(thread int) func(int) {
		return func(s int) {
			c := w.order[s]
			next.nodes[s], next.columns[s] = c.node, nil
			copy(next.rows[s*d:], c.rows)
			for k, slot := range c.slots {
				if slot == open {
					next.across[s*d+k] = open
					stillOpen[16*thread]++
				} else {
					next.across[s*d+k] = int32(old.first) + int32(uint32(slot)/uint32(d))
					old.across[slot] = int32(next.first + s)
				}
			}
		}
	})
	w.prev, w.cur, w.levels = old, next, append(w.levels, next.rows)
	count := 0
	for _, n := range stillOpen {
		count += n
	}
	w.index(count)
	w.job.Count(n)
}

// addVertex returns the number of a primitive vector. Only a degenerate vertex can be reached twice.
func (w *Walk) addVertex(y arith.Vec, degenerate bool) int32 {
	number := int32(len(w.Vertices))
	if degenerate {
		key := wide.Key(make([]byte, 0, 256), y)
		if old, seen := w.known[string(key)]; seen {
			return old
		}
		w.known[string(key)] = number
		y = arena.Keep(w.pool, &w.worker(0).lasting, y)
	}
	w.Vertices, w.degenerate = append(w.Vertices, y), append(w.degenerate, degenerate)
	return number
}

// Simplices returns the rows of all the simplices, and ends the walk.
func (w *Walk) Simplices() []int32 {
	w.prev, w.cur, w.table, w.order, w.workers = nil, nil, nil, nil, nil
	all, start := low.Make[int32](w.pool, len(w.Owners)*w.d), make([]int, len(w.levels)+1)
	for k, rows := range w.levels {
		start[k+1] = start[k] + len(rows)
	}
	w.pool.Each(len(w.levels), w.pool.Grain(len(all)/len(w.levels)), func(int) func(int) {
		return func(k int) { copy(all[start[k]:], w.levels[k]) }
	})
	w.levels = nil
	return all
}
