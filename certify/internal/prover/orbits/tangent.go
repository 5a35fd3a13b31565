package orbits

import (
	"sync/atomic"

	"github.com/polygraph-go/polygraph/certify/internal/prover/cuts"
	"github.com/polygraph-go/polygraph/certify/internal/prover/symmetry"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

const (
	patience = 2_000_000 // the work that cuts gets on a tangent cone, before the prover looks for its symmetries
	worth    = 1e9
)

// tangent returns a proof of a tangent cone, and its rays. It starts with cuts. If that drags on, it tries another
// order beside it, until the work so far times the number of symmetries reaches worth.
func tangent(c *low.Cone, depth int) (low.Proof, []arith.Vec) {
	c.Pool.Monitor.Spend(20_000 + 60*c.Columns*c.Columns + 4*c.Columns*c.Columns*len(c.Solves))
	runs := []*run{newRun(c, cuts.Lexicographic)}
	if runs[0].until(patience) {
		return runs[0].proof, runs[0].cutter.Rays()
	}
	group := symmetry.Find(c, symmetry.Hint{})
	for budget := patience; ; budget += budget / 2 {
		if group.Order*float64(budget) >= worth && group.Order >= 4 && depth < low.MaxDepth/2 {
			proof, closure := decompose(c, group, depth, func(low.Bits) {})
			return proof, closure.Rays().Generators
		}
		if len(runs) == 1 && budget > 8*patience {
			runs = append(runs, newRun(c, cuts.Backward))
		}
		for k, r := range runs {
			if r.until(budget >> (2 * k)) {
				return r.proof, r.cutter.Rays()
			}
		}
	}
}

// A meter counts the work on a cone.
type meter struct {
	low.Monitor
	spent atomic.Int64
}

func (m *meter) Spend(work int) {
	m.spent.Add(int64(work))
	m.Monitor.Spend(work)
}

// A run is the double description method, part of the way.
type run struct {
	*meter
	h      *arith.Matrix
	proof  *low.Cuts
	cutter *low.Cutter
	left   []int32
}

func newRun(c *low.Cone, order func(*low.Cone) *low.Cuts) *run {
	r, own, pool := &run{meter: &meter{Monitor: c.Pool.Monitor}, h: c.H, proof: order(c)}, *c, *c.Pool
	own.Pool, pool.Monitor = &pool, r.meter
	r.cutter, r.left = low.NewCutter(&own, r.proof.Order)
	return r
}

// until goes on while the work so far is within a budget, and reports whether it has come to the end.
func (r *run) until(budget int) bool {
	for ; len(r.left) != 0 && r.spent.Load() <= int64(budget); r.left = r.left[1:] {
		r.cutter.Cut(r.h, r.left[0])
	}
	return len(r.left) == 0
}
