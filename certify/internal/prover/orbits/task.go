package orbits

import (
	"math"
	"sync/atomic"

	"github.com/polygraph-go/polygraph/certify/internal/prover/cuts"
	"github.com/polygraph-go/polygraph/certify/internal/prover/symmetry"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Task is a cone to be proved up to some symmetries. Its result depends on nothing else.
type Task struct {
	Cone  *low.Cone // It is pointed, and spans the solutions of its equations.
	Inner arith.Vec // Each row is positive on it.
	Moves []low.Permutation
	Order float64 // at least that of their group
	Depth int     // the searches around it
}

// A Result is the proof of a task.
type Result struct {
	Proof low.Proof
	Rays  []arith.Vec // what it yields, up to the moves
	Work  int         // all that it has spent
}

// A Keeper may keep results, or have them found elsewhere.
type Keeper interface {
	// Solve returns what t.Solve would, and spends as much.
	Solve(t Task) Result
	// Width is told how many tasks the next wave has, and returns how many it would like to be given at once.
	Width(wave int) int
}

// Excess returns how many more rows the cone has than a simplicial one.
func (t Task) Excess() int { return t.Cone.H.Len() - len(t.Cone.Solves) }

func (t Task) solve(k Keeper) Result {
	if k == nil {
		return t.Solve(nil)
	}
	return k.Solve(t)
}

// Solve proves the cone. It hands the tasks within to the keeper, if there is one.
func (t Task) Solve(k Keeper) (r Result) {
	var spent *meter
	t.Cone, spent = metered(t.Cone)
	proof, rays := t.prove(k)
	r = Result{Proof: proof, Rays: rays.UpTo(t.Moves)}
	r.Work = int(spent.Load())
	return r
}

// deepest is the most searches that lie one within another.
const deepest = low.MaxDepth - 6

// patience is the work that cuts gets on a cone, before the prover looks for its symmetries.
const patience = 2e6

// allowance returns the work that cuts gets on a cone with a group of some order, before a search takes over. It falls
// slowly, as a search pays for each class what cuts pays for a hundred rays. Without symmetries, a search only gains
// on a cone that is far from simplicial, where cuts seldom ends.
func (t Task) allowance(order float64) float64 {
	if t.Depth >= deepest || t.Excess() <= 24 && order < 4 {
		return math.Inf(1)
	}
	far := max(1, float64(t.Excess())/32)
	return 8e8 / math.Sqrt(math.Sqrt(order)) / (far * far)
}

// A cone's own group may be larger than the one that it is handed. The proof under that is shorter, but the checker
// must then list its orbits, which costs as much again for each element of the smaller group.
const (
	smallGroup  = 256
	longestList = 1 << 25 // in numbers
)

// prove starts with cuts. If that drags on, it looks for more symmetries than it was handed, and then decomposes.
func (t Task) prove(k Keeper) (low.Proof, *low.Rays) {
	c := t.Cone
	c.Pool.Monitor.Spend(20_000 + 60*c.Columns*c.Columns + 4*c.Columns*c.Columns*len(c.Solves))
	byCuts := newRun(c)
	if byCuts.until(patience) {
		return byCuts.result()
	}
	own := symmetry.Group{Order: 1}
	if t.Order <= smallGroup {
		own = symmetry.Find(c, symmetry.Hint{})
	}
	if byCuts.until(t.allowance(max(t.Order, own.Order))) {
		return byCuts.result()
	}
	if own.Order >= 2*t.Order {
		larger := t
		larger.Moves, larger.Order = own.Moves(), own.Order
		s := newSearch(larger, Watcher{Keeper: k})
		if s.run(); s.tally.Rays*float64(c.Columns) < longestList {
			s.proof.Symmetries = own.Generators
			return s.proof, (&low.Group{Cone: c, Symmetries: own.Generators}).Orbits(c.RaysOf(s.proof.Y))
		}
	}
	s := newSearch(t, Watcher{Keeper: k})
	s.run()
	return s.proof, c.RaysOf(s.proof.Y)
}

// A meter counts the work on a cone.
type meter struct {
	low.Monitor
	atomic.Int64
}

func (m *meter) Spend(work int) {
	m.Add(int64(work))
	m.Monitor.Spend(work)
}

// metered returns the same cone, with a meter of its own.
func metered(c *low.Cone) (*low.Cone, *meter) {
	own, pool, m := *c, *c.Pool, &meter{Monitor: c.Pool.Monitor}
	own.Pool, pool.Monitor = &pool, m
	return &own, m
}

// A run is the double description method, part of the way.
type run struct {
	cone   *low.Cone
	spent  *meter
	proof  *low.Cuts
	cutter *low.Cutter
	left   []int32
}

func newRun(c *low.Cone) *run {
	r := &run{proof: cuts.Lexicographic(c)}
	r.cone, r.spent = metered(c)
	r.cutter, r.left = low.NewCutter(r.cone, r.proof.Order)
	return r
}

// until goes on while the work so far is within a budget, and reports whether it has come to the end.
func (r *run) until(budget float64) bool {
	for ; len(r.left) != 0 && float64(r.spent.Load()) <= budget; r.left = r.left[1:] {
		r.cutter.Cut(r.cone.H, r.left[0])
	}
	return len(r.left) == 0
}

func (r *run) result() (low.Proof, *low.Rays) { return r.proof, r.cone.RaysOf(r.cutter.Rays()) }
