package program

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Weights combine rows, by their numbers. None is zero, and only that of an equation can be negative.
type Weights map[int32]*big.Rat

// A Solution is one of three things.
//   - At an optimum it has a Point, and Weights that combine the rows to Scale times the cost less its value there.
//   - If the cost falls without end, it has a Point and a Direction.
//   - If there is no point, it has only Weights, which combine the rows to a negative constant.
type Solution struct {
	Point     arith.Vec // (t, t·x) for some t > 0
	Direction arith.Vec // (0, x)
	Weights   Weights
	Scale     *big.Int // positive
	Vertex    Vertex   // of the Point
}

// A Vertex is a place to start from. It serves the program that has found it, and its relaxed forms. The zero value is
// no vertex.
type Vertex struct{ corner *corner }

// refinements is how often floating point may try to mend its own basis.
const refinements = 6

// Minimize lowers cost·x. If the polyhedron has vertices, the point is one, and a direction is extreme; but only as far
// as floating point can tell.
func (p *Program) Minimize(cost sparse.Vector[*big.Int]) Solution {
	return p.MinimizeFrom(Vertex{}, cost)
}

// MinimizeFrom is Minimize from a given start.
func (p *Program) MinimizeFrom(start Vertex, cost sparse.Vector[*big.Int]) Solution {
	return p.lowerUntil(start, cost, func(*corner) bool { return false })
}

// Violate is MinimizeFrom for the terms of a row. But if the row is negative at the point that floating point leads to,
// it returns that point without weights, and spares itself the proof that none is lower.
func (p *Program) Violate(start Vertex, row Row) Solution {
	return p.lowerUntil(start, row.Terms, func(c *corner) bool {
		value := sparse.Dot(new(big.Int), row.Terms, c.point.Numerators)
		return value.Add(value, new(big.Int).Mul(row.Constant, c.point.Denominator)).Sign() < 0 && c.violations() == nil
	})
}

// lowerUntil guesses a corner, and repairs it unless it will do.
func (p *Program) lowerUntil(start Vertex, cost sparse.Vector[*big.Int], willDo func(*corner) bool) Solution {
	if p.conflict != nil {
		return Solution{Weights: p.conflict}
	}
	c, costs := start.corner, make([]big.Int, len(p.lower))
	if c == nil {
		c = &corner{basis: p.firstBasis()}
	}
	for _, e := range cost {
		costs[e.At].Set(e.Value)
	}
	basis, endless := p.guess(c.basis, p.scaled.lower, p.scaled.upper, p.scaledCost(costs, nil))
	if c.Program != p || !slices.Equal(basis, c.basis) {
		c = p.guessedCorner(basis)
	}
	if endless == none && willDo(c) {
		return Solution{Point: c.vector(), Vertex: Vertex{c}}
	}
	return p.repair(c, costs, endless, refinements)
}

// repair is the primal simplex method in exact arithmetic, from any corner. Floating point has the first few turns in
// its place. After a pivot that gains nothing it follows Bland's rule, so it cannot cycle.
func (p *Program) repair(c *corner, cost []big.Int, endless, turns int) Solution {
	for stalled := false; ; {
		pursued, violations := cost, c.violations()
		if violations != nil {
			pursued = p.sumOfViolations(violations)
		}
		slopes := c.slopes(pursued)
		descents := c.descents(slopes)
		if descents == nil && violations != nil {
			return Solution{Weights: p.weights(pursued, slopes)}
		} else if descents == nil {
			return Solution{Point: c.vector(), Weights: p.weights(nil, slopes), Scale: slopes.Denominator, Vertex: Vertex{c}}
		}

		entering := descents[0]
		switch {
		case violations == nil && slices.Contains(descents, endless):
			entering = endless
		case turns > 0:
			var better states
			better, endless = c.refine(violations, cost)
			c, turns = p.guessedCorner(better), turns-1
			continue
		case !stalled:
			entering = p.largestSlope(slopes.Numerators, descents)
		}
		rates := c.edge(entering, -slopes.Numerators[entering].Sign())
		leaving, at, atOnce := c.firstStop(rates, violations)
		if leaving == none {
			return Solution{Point: c.vector(), Direction: homogeneous(new(big.Int), rates[:p.n]), Vertex: Vertex{c}}
		}
		basis := slices.Clone(c.basis)
		basis[entering] = basic
		basis[leaving] = at // It is the same variable if that has reached its other bound.
		c, stalled, endless = p.regularCorner(basis), atOnce, none
	}
}

// sumOfViolations returns that as a cost. Each violation is measured in the unit of its variable, as the guide does.
func (p *Program) sumOfViolations(violations []int) []big.Int {
	cost, largest := make([]big.Int, len(violations)), slices.Max(p.scaled.units)
	for v, sign := range violations {
		cost[v].Lsh(big.NewInt(int64(sign)), uint(largest-p.scaled.units[v]))
	}
	return cost
}

// largestSlope returns one of some variables whose slope, for a step of its unit, has the most bits.
func (p *Program) largestSlope(slopes []big.Int, variables []int) int {
	size := func(v int) int { return slopes[v].BitLen() + p.scaled.units[v] }
	return slices.MaxFunc(variables, func(v, w int) int { return size(v) - size(w) })
}

// weights returns those of the bounds at which the slopes hold the variables. If the slopes are those of a sum of
// violations, the violated bounds join them, and then all variables cancel.
func (p *Program) weights(violations []big.Int, slopes sparse.Fractions) Weights {
	weights := Weights{}
	for v := range slopes.Numerators {
		weight, b := &slopes.Numerators[v], p.lower[v]
		if violations != nil && violations[v].Sign() != 0 {
			weight = new(big.Int).Mul(&violations[v], slopes.Denominator)
			weight.Neg(weight)
		}
		if weight.Sign() < 0 {
			b = p.upper[v]
		}
		if weight.Sign() != 0 {
			weights[b.row] = new(big.Rat).SetFrac(weight, b.factor)
		}
	}
	return weights
}

// vector returns the point of a corner as (t, t·x).
func (c *corner) vector() arith.Vec {
	return homogeneous(c.point.Denominator, c.point.Numerators[:c.n])
}

// homogeneous returns (t, x) without a common factor.
func homogeneous(t *big.Int, x []big.Int) arith.Vec {
	entries := []*big.Int{t}
	for j := range x {
		entries = append(entries, &x[j])
	}
	return new(wide.Calc).Primitive(new(arith.Vec), arith.NewVec(entries))
}
