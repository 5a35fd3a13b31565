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
	Basis     Basis    // a good start for a similar cost
}

// refinements is how often floating point may try to mend its own basis. Tests lower it.
var refinements = 6

// Minimize lowers cost·x. It starts from the basis of an earlier solution, unless that is nil.
func (p *Program) Minimize(cost sparse.Vector[*big.Int], start Basis) Solution {
	if p.conflict != nil {
		return Solution{Weights: p.conflict}
	}
	basis, costs := slices.Clone(start), make([]big.Int, len(p.lower))
	if start == nil {
		basis = p.firstBasis()
	}
	for _, e := range cost {
		costs[e.At].Set(e.Value)
	}
	endless := p.guess(basis, p.scaled.lower, p.scaled.upper, p.scaledCost(costs, nil))
	return p.repair(basis, costs, endless, refinements)
}

// repair is the primal simplex method in exact arithmetic, from any basis. Floating point has the first few turns in
// its place. After a pivot that gains nothing it follows Bland's rule, so it cannot cycle.
func (p *Program) repair(basis Basis, cost []big.Int, endless, turns int) Solution {
	for c, stalled := p.guessedCorner(basis), false; ; {
		x := c.point()
		pursued, violations := cost, c.violations(x)
		if violations != nil {
			pursued = p.sumOfViolations(violations)
		}
		slopes := c.slopes(pursued)
		descents := c.descents(slopes)
		if descents == nil && violations != nil {
			return Solution{Weights: p.weights(pursued, slopes)}
		} else if descents == nil {
			return Solution{Point: p.vector(x.Denominator, x.Numerators), Weights: p.weights(nil, slopes),
				Scale: slopes.Denominator, Basis: basis}
		}

		entering := descents[0]
		if violations == nil && slices.Contains(descents, endless) {
			entering = endless
		} else if turns > 0 {
			endless, turns = c.refine(x, violations, cost), turns-1
			c = p.guessedCorner(basis)
			continue
		} else if !stalled {
			entering = p.largestSlope(slopes.Numerators, descents)
		}
		rates := c.edge(entering, -slopes.Numerators[entering].Sign())
		leaving, at, atOnce := c.firstStop(x, rates, violations)
		if leaving == none {
			return Solution{Point: p.vector(x.Denominator, x.Numerators), Direction: p.vector(new(big.Int), rates),
				Basis: basis}
		}
		basis[entering] = basic
		basis[leaving] = at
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

// vector returns t and then the coordinates among some values, without a common factor.
func (p *Program) vector(t *big.Int, values []big.Int) arith.Vec {
	entries := []*big.Int{t}
	for j := range p.n {
		entries = append(entries, &values[j])
	}
	return new(wide.Calc).Primitive(new(arith.Vec), arith.NewVec(entries))
}
