package program

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A problem is a linear program in integers, as the definitions take it. The cost has no constant.
type problem struct {
	rows      high.Matrix
	equations map[int]bool
	cost      high.Vector
}

func integers(row high.Vector) high.Vector {
	_, scaled := low.Integers(row)
	return refine.SpecIntegers(scaled)
}

func powerOfTen(exponent int) *big.Rat {
	x, _ := new(big.Rat).SetString(fmt.Sprint("1e", exponent))
	return x
}

// drawProblem draws small entries, so that ties are common, with bounds, ranges, equations and free variables. Some
// rows and costs differ by less than floating point can see, and some columns are beyond its range.
func drawProblem(c *lemma.Case) problem {
	n, p := gen.Int(c.T, 1, 6, "n"), problem{equations: map[int]bool{}}
	small := func() high.Vector {
		row := high.Vector(gen.Row(gen.Int(c.T, -1, 4, "constant")))
		for range n {
			row = append(row, gen.Row(gen.Pick(c.T, []int{0, 0, 1, -1, 2, -3}, "entry"))...)
		}
		return row
	}
	nudge := func() high.Vector { return small().Times(powerOfTen(-gen.Pick(c.T, []int{9, 15, 40}, "gap"))) }
	for i := range gen.Int(c.T, 0, 3*n, "rows") {
		row := small()
		switch kind := gen.Int(c.T, 0, 5, "kind"); {
		case kind <= 1:
			row = slices.Concat(row[:1], high.Unit(n, gen.Int(c.T, 0, n-1, "bounded")).Times(big.NewRat(int64(1-2*kind), 1)))
		case kind == 2 && i != 0:
			row = slices.Concat(row[:1], gen.Pick(c.T, p.rows, "range")[1:].Neg())
		case kind == 3 && i != 0:
			row = gen.Pick(c.T, p.rows, "near").Plus(nudge())
		}
		p.rows, p.equations[i] = append(p.rows, row), gen.OneIn(c.T, 6, "equation")
	}
	if p.cost = small(); p.rows != nil && gen.OneIn(c.T, 2, "nearly a row") {
		p.cost = gen.Pick(c.T, p.rows, "row").Plus(nudge())
	}
	p.cost[0] = new(big.Rat)
	for j := range n {
		scale := powerOfTen(gen.Pick(c.T, []int{0, 0, 0, 0, 0, 9, -9, 400}, "scale"))
		for _, row := range append(slices.Clip(p.rows), p.cost) {
			row[1+j] = new(big.Rat).Mul(row[1+j], scale)
		}
	}
	p.rows, p.cost = high.Map(p.rows, integers), integers(p.cost)
	return p
}

func (p problem) prepare() (*Program, sparse.Vector[*big.Int]) {
	rows := make([]Row, len(p.rows))
	for i, given := range p.rows {
		rows[i], _ = Cleared(given)
		rows[i].IsEquation = p.equations[i]
	}
	cost, _ := Cleared(p.cost)
	return New(low.Unwatched(1).Monitor, len(p.cost)-1, rows), cost.Terms
}

// inside demands that a point or a direction satisfies the rows.
func (p problem) inside(t require.TestingT, vector arith.Vec) high.Vector {
	y := refine.SpecIntegers(vector)
	for i, row := range p.rows {
		sign := row.Dot(y).Sign()
		require.True(t, sign == 0 || sign > 0 && !p.equations[i], "row %d", i)
	}
	return y
}

// judge holds a solution to what its type promises, which proves it right, and returns its kind.
func (p problem) judge(t require.TestingT, s Solution) string {
	sum := high.Zero(len(p.cost))
	for i, weight := range s.Weights {
		require.True(t, weight.Sign() > 0 || weight.Sign() < 0 && p.equations[int(i)])
		sum = sum.Plus(p.rows[i].Times(weight))
	}
	if s.Point.Words == nil {
		require.True(t, sum[0].Sign() < 0 && sum[1:].IsZero())
		return "empty"
	}
	point := p.inside(t, s.Point)
	require.Equal(t, 1, point[0].Sign())
	if s.Direction.Words != nil {
		direction := p.inside(t, s.Direction)
		require.True(t, direction[0].Sign() == 0 && p.cost.Dot(direction).Sign() < 0)
		return "unbounded"
	}
	require.True(t, s.Scale.Sign() > 0 && sum[1:].Equal(p.cost[1:].Times(new(big.Rat).SetInt(s.Scale))))
	require.Zero(t, sum.Dot(point).Sign())
	return "optimal"
}

var kinds = []string{lemma.Often("empty"), lemma.Often("unbounded"), lemma.Often("optimal")}

func TestSolutionsProveThemselves(t *testing.T) {
	lemma.Check(t, 500, append(kinds, "violated"), func(c *lemma.Case) {
		p := drawProblem(c)
		program, cost := p.prepare()
		s := program.Minimize(cost)
		c.Saw(p.judge(c, s))
		p.cost = p.cost.Neg()
		_, opposite := p.prepare()
		p.judge(c, program.MinimizeFrom(s.Vertex, opposite))
		if below := program.Violate(s.Vertex, Row{Constant: new(big.Int), Terms: opposite}); below.Weights == nil &&
			below.Direction.Words == nil {
			require.Equal(c, -1, p.cost.Dot(p.inside(c, below.Point)).Sign())
			c.Saw("violated")
		} else {
			p.judge(c, below)
		}
	})
}

func costsOf(p *Program, cost sparse.Vector[*big.Int]) []big.Int {
	costs := make([]big.Int, len(p.lower))
	for _, e := range cost {
		costs[e.At].Set(e.Value)
	}
	return costs
}

// Exact pivots need no help from floating point, and the basis that they start from may be singular.
func TestRepairSucceedsFromAnyBasis(t *testing.T) {
	lemma.Check(t, 500, append(kinds, "singular"), func(c *lemma.Case) {
		p := drawProblem(c)
		program, cost := p.prepare()
		if program.conflict != nil {
			return
		}
		basis := program.firstBasis()
		for k := range min(program.n, len(program.forms)) {
			if v := len(basis) - 1 - k; gen.OneIn(c.T, 2, "exchanged") {
				basis[k], basis[v] = basic, program.rest(v)
			}
		}
		start := program.guessedCorner(basis)
		c.SawIf(!slices.Equal(start.basis, basis), "singular")
		c.Saw(p.judge(c, program.repair(start, costsOf(program, cost), none, 0)))
	})
}

// The best corner of this polygon differs from its neighbours by 10^-30, in its place and in its cost.
func TestRefinementSeesWhatTheGuideCannot(t *testing.T) {
	tiny := powerOfTen(-30)
	p := problem{cost: integers(high.Vector(gen.Row(0, -1, -1)).Plus(high.Unit(3, 1).Times(tiny))), rows: high.Matrix{
		gen.Row(0, 1, 0), gen.Row(0, 0, 1), gen.Row(2, -1, -1), gen.Row(3, -1, -2),
		integers(high.Vector(gen.Row(4, -1, -3)).Plus(high.Unit(3, 0).Times(tiny).Neg())),
	}}
	program, terms := p.prepare()
	cost := costsOf(program, terms)
	isOptimal := func(c *corner) bool { return c.violations() == nil && c.descents(c.slopes(cost)) == nil }
	basis, _ := program.guess(program.firstBasis(), program.scaled.lower, program.scaled.upper,
		program.scaledCost(cost, nil))
	c := program.guessedCorner(basis)
	require.False(t, isOptimal(c))
	for turn := 0; turn < refinements && !isOptimal(c); turn++ {
		basis, _ = c.refine(c.violations(), cost)
		c = program.guessedCorner(basis)
	}
	require.True(t, isOptimal(c))
}
