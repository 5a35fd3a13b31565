package certify

import (
	"context"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// An Objective is the function b + c·x, to be made as large as can be, or as small.
type Objective struct {
	Row      []*big.Rat // (b, c)
	Minimize bool
}

// Optimal is the status of an objective that has a best value.
const Optimal Status = "optimal"

// An Optimum is the certified answer to a linear program.
type Optimum struct {
	Status    Status     // Optimal, Unbounded or Empty
	Value     *big.Rat   // if Optimal
	Point     []*big.Rat // one with that value or, if Unbounded, any of the polyhedron
	Direction []*big.Rat // if Unbounded, one of the polyhedron that improves the objective

	// Multipliers has one for each row of an H-representation, unless that is Unbounded. Only those of equations are
	// negative. The rows add up to Value - objective ≥ 0, or its negative to minimise; or to -1 ≥ 0 if Empty.
	Multipliers []*big.Rat
}

// CheckOptimum judges a certificate of the best value of an objective on p.
func CheckOptimum(ctx context.Context, p Polyhedron, goal Objective, cert *Certificate, o Options) (*Optimum, error) {
	return inquire(ctx, p, cert, o, func(q inquiry, in low.Input, proof *low.Optimum) (*Optimum, error) {
		if err := input.Objective(in, goal.Row); err != nil {
			return nil, err
		}
		return q.optimum(in, goal, proof)
	})
}

func (q inquiry) optimum(in low.Input, goal Objective, proof *low.Optimum) (*Optimum, error) {
	Y, gain, t := vectors(proof.Points.Vectors), high.Vector(goal.Row), high.Unit(in.Columns, 0)
	if goal.Minimize {
		gain = gain.Neg()
	}
	if err := q.members(in, asPoints, Y, proof.Points.Sums, "point"); err != nil {
		return nil, err
	}
	r, bound := &Optimum{Status: Empty}, contradiction(in.Columns)
	if len(Y) != 0 {
		if err := q.isPoint(Y[0]); err != nil {
			return nil, err
		}
		r.Status, r.Point = Optimal, pointOf(Y[0])
		best := new(big.Rat).Quo(gain.Dot(Y[0]), Y[0][0])
		r.Value, bound = new(big.Rat).Quo(high.Vector(goal.Row).Dot(Y[0]), Y[0][0]), t.Times(best).Plus(gain.Neg())
	}
	if len(Y) == 2 {
		n := names{row: func(int) string { return "t = 0" }, item: says("the direction")}
		if err := q.satisfy(high.Matrix{t.Neg()}, Y[1:], high.Weakly, n); err != nil {
			return nil, err
		}
		if err := q.positive(gain, Y[1], "the gain in the objective", "the direction"); err != nil {
			return nil, err
		}
		return &Optimum{Status: Unbounded, Point: r.Point, Direction: Y[1][1:].Coprime()}, nil
	}
	if err := q.members(in, asInequalities, high.Matrix{bound}, proof.Bound, "bound"); err != nil {
		return nil, err
	}
	if !in.Generators {
		r.Multipliers = multipliers(in, proof.Bound[0], bound)
	}
	return r, nil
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
		return list.Times(new(big.Rat))
	}
	return list.Times(new(big.Rat).Quo(bound[j], refine.SpecInput(in).Rows.Column(j).Dot(list)))
}
