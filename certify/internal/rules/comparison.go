package rules

import (
	"math/big"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

var comparisonRule = rule{name: "comparison", steps: factSteps}

// A Separation is a certify.Separation.
type Separation struct{ Point, Inequality []*big.Rat }

// Comparison judges the inclusion of A in B, and that of B in A. For each that fails, it returns what shows that.
func Comparison(j *engine.Judge, A, B low.Input, proof *low.Comparison) (onlyInA, onlyInB *Separation, err error) {
	if onlyInA, err = inclusion(j, A, B, proof.Forth); err != nil {
		return nil, nil, err
	}
	onlyInB, err = inclusion(j, B, A, proof.Back)
	return onlyInA, onlyInB, err
}

// inclusion returns nil if A lies in B: it is empty, or B's rows hold on it, or its generators lie in B.
func inclusion(j *engine.Judge, A, B low.Input, proof low.Inclusion) (*Separation, error) {
	switch {
	case len(proof.Point.Vectors) != 0:
		return separation(j, A, B, proof)
	case proof.Empty:
		return nil, members(j, A, asInequalities, high.Matrix{contradiction(A.Columns)}, proof.Sums, "contradiction")
	case !B.Generators:
		return nil, members(j, A, asInequalities, bothWays(B), proof.Sums, "the other's row")
	case !A.Generators:
		listed, err := otherSide(j, A, proof.Vertices)
		if err != nil {
			return nil, err
		}
		A = listed.ByGenerators()
	}
	return nil, members(j, B, asPoints, bothWays(A), proof.Sums, "the other's generator")
}

// separation demands a point of A, and an inequality that holds on B and fails at that point.
func separation(j *engine.Judge, A, B low.Input, proof low.Inclusion) (*Separation, error) {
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
	if err := positive(j, H[0].Neg(), Y[0], "the negative of the inequality", "the point"); err != nil {
		return nil, err
	}
	return &Separation{pointOf(Y[0]), H[0].Coprime().Copy()}, nil
}
