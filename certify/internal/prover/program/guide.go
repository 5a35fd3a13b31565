package program

import (
	"math"
	"slices"
	"sync"

	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
)

// A guide is the primal simplex method in floating point, on the equations r - A x = 0 between the coordinates x and
// the forms r. While some variables violate their bounds it lowers the sum of the violations, and then the cost.
//
// Every product that is added to something is converted explicitly. That forbids fused operations, so that every
// machine comes to the same basis.
type guide struct {
	*Program
	basis        states
	cost         []float64
	lower, upper []float64
	values       []float64

	head     []int32 // the variable of the basis in each place
	inverse  *sparse.Inverse[float64]
	updates  int // the pivots since it was made anew
	workThen int // its Work at that time

	feasible bool
	pursued  []float64 // the cost that is being lowered
	reduced  []float64 // its slope along the edge of each variable outside the basis
	noise    float64   // what counts as zero in a slope
	edges

	column sparse.Vector[float64] // how fast each variable of the basis falls as the entering one rises, by its place
	dense  []float64              // scratch space, with an entry for each place
	stops  []stop                 // scratch space of the ratio test
}

const (
	tolerance    = 1e-9 // what counts as zero in a violation or a rate
	perturbation = 1e-6
	none         = -1 // in place of a variable
)

var floats sparse.Floats

// spareInverses keeps their memory from one guess to the next.
var spareInverses = sync.Pool{New: func() any { return new(sparse.Inverse[float64]) }}

// guess improves a basis under the given bounds and cost. If the cost seems to fall without end, it also returns
// the variable along whose edge it does, and otherwise none.
//
// It first relaxes each bound by a little, and each by a different amount. Then hardly any vertex is degenerate, and
// every pivot gains. The true bounds most often need no further pivot.
func (p *Program) guess(start states, lower, upper, cost []float64) (basis states, endless int) {
	basis, count, m := slices.Clone(start), len(start), len(p.forms)
	g := &guide{
		Program: p, basis: basis, cost: cost, lower: slices.Clone(lower), upper: slices.Clone(upper),
		values: make([]float64, count), pursued: make([]float64, count), reduced: make([]float64, count),
		head: make([]int32, m), dense: make([]float64, m), edges: newEdges(basis, m),
		inverse: spareInverses.Get().(*sparse.Inverse[float64]),
	}
	defer spareInverses.Put(g.inverse)
	for v := range basis {
		if !p.scaled.fixed[v] {
			g.lower[v] -= float64(perturbation * scattered(2*v) * (1 + math.Abs(lower[v])/1024))
			g.upper[v] += float64(perturbation * scattered(2*v+1) * (1 + math.Abs(upper[v])/1024))
		}
	}
	g.invert()
	g.descend()
	g.lower, g.upper = lower, upper
	if g.updates != 0 {
		g.invert()
	}
	return basis, g.descend()
}

// scattered returns a number from 1 to 2 that looks random.
func scattered(k int) float64 { return 1 + float64(uint32(k+1)*0x9e3779b1*uint32(k|1))/(1<<32) }

// descend pivots until no edge leads down, or one has no end, or so many pivots have passed that it must be lost.
func (g *guide) descend() (endless int) {
	var free []int
	for v, s := range g.basis {
		if g.rest(v, s); s == atZero {
			free = append(free, v)
		}
	}
	g.solveValues()
	for range 200 + 10*len(g.basis) {
		g.monitor.Spend(4*g.inverse.Work() + 10*len(g.basis))
		g.monitor.Advance(0)
		if g.updates >= 100 || g.updates >= 8 && g.inverse.Work() > 2*g.workThen+4*len(g.basis) {
			g.invert()
			g.solveValues()
		}
		v := g.steepest()
		if len(free) != 0 && (g.feasible || v == none) { // With these in the basis, the point is a vertex.
			g.admit(free[0])
			free = free[1:]
			continue
		}
		if v == none {
			return none
		}
		if g.solveColumn(v); !g.leadsDown(v) { // Its slope was a rounding error.
			continue
		}
		if g.move(v, -math.Copysign(1, g.reduced[v])) {
			continue
		}
		if g.feasible {
			return v
		}
		g.reduced[v] = 0 // The violations cannot fall without end.
	}
	return none
}

// rest puts a variable outside the basis, or in it, and gives it the value that goes with its state.
func (g *guide) rest(v int, s state) {
	g.basis[v], g.values[v] = s, [...]float64{atLower: g.lower[v], atUpper: g.upper[v], atZero: 0}[s]
}

// admit takes a variable without bounds into the basis, unless the polyhedron holds the whole line along it.
func (g *guide) admit(v int) {
	if g.basis[v] == atZero {
		g.solveColumn(v)
		if sign := -math.Copysign(1, g.reduced[v]); !g.move(v, sign) {
			g.move(v, -sign)
		}
	}
}

// invert inverts the basis anew. One that seems singular gets forms in place of some coordinates.
func (g *guide) invert() {
	var (
		coordinates []int
		columns     []sparse.Vector[float64]
	)
	taken := make([]bool, len(g.head))
	for i := range g.head {
		g.head[i], taken[i] = int32(g.n+i), g.basis[g.n+i] == basic
	}
	for j, s := range g.basis[:g.n] {
		if s == basic {
			coordinates, columns = append(coordinates, j), append(columns, g.scaled.columns[j])
		}
	}
	for k, place := range g.inverse.Invert(floats, columns, taken) {
		if j := coordinates[k]; place == sparse.Dependent {
			g.rest(j, g.Program.rest(j))
		} else {
			g.head[place] = int32(j)
		}
	}
	for _, v := range g.head {
		g.basis[v] = basic
	}
	g.updates, g.workThen = 0, g.inverse.Work()
}

// solveValues finds the values of the basis anew, and with them the cost to pursue.
func (g *guide) solveValues() {
	clear(g.dense)
	for v, s := range g.basis {
		if s != basic && g.values[v] != 0 {
			g.subtractColumn(g.dense, g.values[v], v)
		}
	}
	g.inverse.Solve(g.dense)
	for i, v := range g.head {
		g.values[v] = g.dense[i]
	}
	g.aim()
	g.price()
}

// subtractColumn takes c times the column of a variable from x.
func (g *guide) subtractColumn(x []float64, c float64, v int) {
	if v < g.n {
		floats.Subtract(x, c, g.scaled.columns[v])
	} else {
		x[v-g.n] -= c
	}
}

// subtractRows takes the equations, combined with the weights y, from a vector with an entry for each variable.
func (g *guide) subtractRows(x, y []float64) {
	for i, weight := range y {
		if weight != 0 {
			floats.Subtract(x, weight, g.scaled.forms[i])
			x[g.n+i] -= weight
		}
	}
}

// violation is -1 for a variable below its bounds, 1 for one above them, and otherwise 0.
func (g *guide) violation(v int32) float64 {
	x := g.values[v]
	switch slack := float64(2 * tolerance * (1 + math.Abs(x)/1024)); {
	case x < g.lower[v]-slack:
		return -1
	case x > g.upper[v]+slack:
		return 1
	}
	return 0
}

// aim chooses the cost to pursue, and reports whether it has changed on the basis.
func (g *guide) aim() (changed bool) {
	wasFeasible := g.feasible
	g.feasible = !slices.ContainsFunc(g.head, func(v int32) bool { return g.violation(v) != 0 })
	if g.feasible {
		if !wasFeasible {
			copy(g.pursued, g.cost)
		}
		return !wasFeasible
	}
	if changed = wasFeasible; changed {
		clear(g.pursued)
	}
	for _, v := range g.head {
		sign := g.violation(v)
		changed, g.pursued[v] = changed || sign != g.pursued[v], sign
	}
	return changed
}

// price computes the slopes anew.
func (g *guide) price() {
	largest := 0.0
	for i, v := range g.head {
		g.dense[i] = g.pursued[v]
	}
	g.inverse.SolveTransposed(g.dense)
	for _, y := range g.dense {
		largest = max(largest, math.Abs(y))
	}
	if clear(g.reduced); g.feasible {
		copy(g.reduced, g.cost)
	}
	g.subtractRows(g.reduced, g.dense)
	g.noise = 1e-11 + float64(1e-13*largest)
}

// leadsDown reports whether a variable can leave its place of rest in the direction that lowers the cost.
func (g *guide) leadsDown(v int) bool {
	switch slope := g.reduced[v]; g.basis[v] {
	case atLower:
		return slope < -g.noise && !g.scaled.fixed[v]
	case atUpper:
		return slope > g.noise && !g.scaled.fixed[v]
	case atZero:
		return math.Abs(slope) > g.noise
	}
	return false
}

// solveColumn finds the edge of a variable outside the basis, and from that a better value of its slope.
func (g *guide) solveColumn(v int) {
	clear(g.dense)
	g.subtractColumn(g.dense, -1, v)
	g.inverse.Solve(g.dense)
	if g.column, g.reduced[v] = g.column[:0], 0; g.feasible {
		g.reduced[v] = g.cost[v]
	}
	for i, rate := range g.dense {
		if floats.Size(rate) != 0 {
			g.column = append(g.column, sparse.Entry[float64]{At: int32(i), Value: rate})
			g.reduced[v] -= float64(rate * g.pursued[g.head[i]])
		}
	}
}

// move follows the edge of a variable, whose column is solved, up or down by the sign. It reports false if the edge
// has no end.
func (g *guide) move(v int, sign float64) bool {
	end, found := g.ratioTest(v, sign)
	if !found {
		return false
	}
	step := sign * end.distance
	g.values[v] += step
	for _, e := range g.column {
		g.values[g.head[e.At]] -= float64(step * e.Value)
	}
	if end.place == none {
		g.basis[v] = end.state
	} else {
		g.updateEdges(v, end.place)
		g.basis[g.head[end.place]], g.basis[v], g.head[end.place] = end.state, basic, int32(v)
		g.inverse.Replace(end.place, g.column)
		if g.updates++; !g.feasible {
			g.pursued[v] = 0
		}
	}
	if g.aim() {
		g.price()
	}
	return true
}
