package rules

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var optimumRule = rule{name: "optimum", steps: factSteps}

// A Best is what is known of an objective on a polyhedron. Its fields are those of a certify.Optimum.
type Best struct {
	Value                         *big.Rat
	Point, Direction, Multipliers []*big.Rat
}

// Optimum judges a well-formed answer to a linear program. It demands a point of the polyhedron with a direction that
// improves the objective for ever; or a point with a bound that no other is better; or no point, and a contradiction.
func Optimum(j *engine.Judge, in low.Input, objective high.Vector, minimize bool, proof *low.Optimum) (Best, error) {
	Y, gain, t := vectors(proof.Points.Vectors), objective, high.Unit(in.Columns, 0)
	if minimize {
		gain = gain.Neg()
	}
	if err := members(j, in, asPoints, Y, proof.Points.Sums, "point"); err != nil {
		return Best{}, err
	}
	best, bound := Best{}, contradiction(in.Columns)
	if len(Y) != 0 {
		if err := isPoint(j, Y[0]); err != nil {
			return Best{}, err
		}
		best.Point, best.Value = pointOf(Y[0]), new(big.Rat).Quo(objective.Dot(Y[0]), Y[0][0])
		bound = t.Times(new(big.Rat).Quo(gain.Dot(Y[0]), Y[0][0])).Plus(gain.Neg())
	}
	if len(Y) == 2 {
		n := engine.Names{Row: func(int) string { return "t = 0" }, Item: engine.Says("the direction")}
		if err := satisfy(j, high.Matrix{t.Neg()}, Y[1:], high.Weakly, n); err != nil {
			return Best{}, err
		}
		if err := positive(j, gain, Y[1], "the gain in the objective", "the direction"); err != nil {
			return Best{}, err
		}
		return Best{Point: best.Point, Direction: Y[1][1:].Coprime().Copy()}, nil
	}
	if err := members(j, in, asInequalities, high.Matrix{bound}, proof.Bound, "bound"); err != nil {
		return Best{}, err
	}
	if !in.Generators {
		best.Multipliers = multipliers(in, proof.Bound[0], bound)
	}
	return best, nil
}

// multipliers scales a sum so that the rows of the input add up to the bound itself. The row t ≥ 0 can go: it is slack
// at the best point, and only weakens a contradiction.
func multipliers(in low.Input, s low.Sum, bound high.Vector) []*big.Rat {
	list, m := high.Zero(len(in.Rows)).Copy(), len(in.Rows)
	for i, multiplier := range refine.SpecSum(s) {
		if i < m {
			list[i].Add(list[i], multiplier)
		} else if i > m {
			list[in.Linearity[i-m-1]].Sub(list[in.Linearity[i-m-1]], multiplier)
		}
	}
	j := slices.IndexFunc(bound, func(x *big.Rat) bool { return x.Sign() != 0 })
	if j == -1 {
		return high.Zero(m).Copy()
	}
	return list.Times(new(big.Rat).Quo(bound[j], refine.SpecInput(in).Rows.Column(j).Dot(list))).Copy()
}
