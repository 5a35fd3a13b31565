package rules

import (
	"math/big"

	"github.com/polygraph-go/polygraph/certify/internal/construct"
	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

var comparisonRule = rule{name: "comparison", steps: factSteps}

// A Separation is a certify.Separation.
type Separation struct {
	Point, Inequality []*big.Rat
	Violation         *big.Rat
}

// Comparison judges the inclusion of A in B, and that of B in A, to within a tolerance e ≥ 0. For each that fails, it
// returns what shows that.
func Comparison(
	j *engine.Judge, A, B low.Input, e *big.Rat, proof *low.Comparison,
) (onlyInA, onlyInB *Separation, err error) {
	if onlyInA, err = inclusion(j, A, B, e, proof.Forth); err != nil {
		return nil, nil, err
	}
	onlyInB, err = inclusion(j, B, A, e, proof.Back)
	return onlyInA, onlyInB, err
}

// inclusion returns nil if A lies in B to within e: it is empty, or B's rows hold on it once they are loosened, or its
// generators lie that near B.
func inclusion(j *engine.Judge, A, B low.Input, e *big.Rat, proof low.Inclusion) (*Separation, error) {
	switch {
	case len(proof.Point.Vectors) != 0:
		return separation(j, A, B, e, proof)
	case proof.Empty:
		return nil, members(j, A, asInequalities, high.Matrix{contradiction(A.Columns)}, proof.Sums, "contradiction")
	case !B.Generators:
		return nil, members(j, A, asInequalities, construct.Loosened(bothWays(B), e), proof.Sums, "the other's row")
	case !A.Generators:
		listed, err := otherSide(j, A, proof.Vertices)
		if err != nil {
			return nil, err
		}
		A = listed.ByGenerators()
	}
	Y := bothWays(A)
	if e.Sign() != 0 {
		B, Y = construct.Neighbourhood(B), construct.WithSlack(Y, e)
	}
	return nil, members(j, B, asPoints, Y, proof.Sums, "the other's generator")
}

// separation demands a point of A, and an inequality that holds on B and fails at that point by more than e.
func separation(j *engine.Judge, A, B low.Input, e *big.Rat, proof low.Inclusion) (*Separation, error) {
	Y, H := vectors(proof.Point.Vectors), vectors(proof.Inequality.Vectors)
	if err := members(j, A, asPoints, Y, proof.Point.Sums, "point"); err != nil {
		return nil, err
	}
	if err := isPoint(j, Y[0]); err != nil {
		return nil, err
	}
	if err := members(j, B, asInequalities, H, proof.Inequality.Sums, "inequality"); err != nil {
		return nil, err
	}
	loose := construct.Loosened(H, e)
	if e.Sign() != 0 && !B.Generators { // Beyond a sharp corner, a sum of rows can fail by more than any of them.
		B = low.Input{Columns: B.Columns, Rows: plain(construct.Loosened(bothWays(B), e))}
		if err := members(j, B, asInequalities, loose, proof.Inequality.Sums, "loosened inequality"); err != nil {
			return nil, err
		}
	}
	if err := positive(j, loose[0].Neg(), Y[0], "the negative of the inequality", "the point"); err != nil {
		return nil, err
	}
	x := pointOf(Y[0])
	return &Separation{x, H[0].Coprime().Copy(), construct.Violation(H[0], x)}, nil
}
