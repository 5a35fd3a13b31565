package program

import (
	"math"
	"math/big"
	"slices"
)

// refine lets floating point improve a basis whose flaws are too small for it to see. This is the iterative refinement
// of Gleixner, Steffy and Wolter. The origin moves to the exact point of the basis, and the exact slopes take the place
// of the cost. That is the same program, but now it can be magnified until the largest flaw of each kind is about 1.
func (c *corner) refine(violations []int, cost []big.Int) (better states, endless int) {
	var z, denominator big.Int
	magnification := 0
	if violations != nil {
		magnification = math.MaxInt
	}
	for v, sign := range violations {
		if sign != 0 {
			b := c.lower[v]
			if sign > 0 {
				b = c.upper[v]
			}
			size := c.gap(&z, v, b).BitLen() - denominator.Mul(c.point.Denominator, b.value.Denom()).BitLen()
			magnification = min(magnification, c.scaled.units[v]-size)
		}
	}
	moved := func(bounds []*bound, scaled []float64) []float64 {
		ends := slices.Clone(scaled)
		for v, b := range bounds {
			if b != nil {
				denominator.Mul(c.point.Denominator, b.value.Denom())
				ends[v] = -quotient(c.gap(&z, v, b), &denominator, magnification-c.scaled.units[v])
			}
		}
		return ends
	}
	slopes := c.slopes(cost)
	return c.guess(c.basis, moved(c.lower, c.scaled.lower), moved(c.upper, c.scaled.upper),
		c.scaledCost(slopes.Numerators, c.descents(slopes)))
}

// scaledCost returns a multiple of a cost in floating point. The largest entry among some variables is about 1, or
// among all if none are given. Far larger entries are cut down, as their rounding errors would hide the others.
func (p *Program) scaledCost(cost []big.Int, variables []int) []float64 {
	const ceiling = 1 << 20
	size, scaled := math.MinInt32, make([]float64, len(cost))
	for v := range cost {
		if _, isGiven := slices.BinarySearch(variables, v); cost[v].Sign() != 0 && (isGiven || variables == nil) {
			size = max(size, cost[v].BitLen()+p.scaled.units[v])
		}
	}
	for v := range cost {
		if cost[v].Sign() != 0 {
			scaled[v] = max(-ceiling, min(quotient(&cost[v], one, p.scaled.units[v]-size), ceiling))
		}
	}
	return p.scaled.inChart(scaled)
}
