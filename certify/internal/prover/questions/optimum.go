package questions

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/program"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Optimum returns the certificate of a linear program.
func Optimum(p *low.Pool, in low.Input, objective []*big.Rat, minimize bool) *low.Optimum {
	proof := &low.Optimum{Objective: low.Rational(objective), Minimize: minimize}
	_, cost := low.Integers(objective)
	if !minimize {
		cost = negated(cost)
	}
	if in.Generators {
		b := newBody(p, in)
		proof.Points = b.members(true, b.lowest(cost)...)
		return proof
	}
	s := newSystem(p, in)
	solution := s.polyhedron().Minimize(program.TermsOf(cost.From(1)))
	switch proof.Points.Vectors = pointsOf(solution); len(proof.Points.Vectors) {
	case 0:
		proof.Bound = []low.Sum{s.contradiction(solution.Weights)}
	case 1:
		proof.Bound = []low.Sum{s.sum(solution.Weights)}
	}
	return proof
}

// pointsOf returns the point of a solution and its direction, as far as it has them.
func pointsOf(s program.Solution) (found []arith.Vec) {
	for _, y := range []arith.Vec{s.Point, s.Direction} {
		if y.Words != nil {
			found = append(found, y)
		}
	}
	return found
}

// weightsOf returns weights that combine the rows to a positive multiple of h, given where h is lowest. It is not
// negative there, and the row t ≥ 0, which has the given number, makes up for what it is above zero.
func weightsOf(h arith.Vec, lowest program.Solution, t int32) program.Weights {
	if value := valueAt(h, lowest.Point); value.Sign() > 0 {
		lowest.Weights[t] = value.Mul(value, rat(lowest.Scale))
	}
	return lowest.Weights
}

// lowestGenerator returns the first of some points at which a row is lowest, and a direction along which it falls if
// there is one.
func lowestGenerator(generators []arith.Vec, cost arith.Vec) []arith.Vec {
	var (
		dots       arith.Calc
		calc       wide.Calc
		best, down []arith.Vec
		least      arith.Int // the row on the best
	)
	for _, y := range generators {
		switch value := dots.Dot(cost, y); {
		case !isPoint(y):
			if down == nil && value.Sign() < 0 {
				down = []arith.Vec{y}
			}
		case best == nil || calc.Cross(value, best[0].At(0), least, y.At(0)) < 0:
			best, least = []arith.Vec{y}, slices.Clone(value)
		}
	}
	return append(best, down...)
}
