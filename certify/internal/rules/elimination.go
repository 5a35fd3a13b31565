package rules

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/construct"
	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var eliminationRule = rule{
	name: "elimination", steps: append([]refine.Step{{Name: "eliminate", Role: refine.Finding}}, factSteps...),
	format: engine.Clauses{"standard": engine.Says("the facets of the image are not in their standard form and order")},
}

// Elimination judges the image of an H-representation on some coordinates. It returns the image's facets, and whether
// it is bounded. Each stage must list rows that say the same as those which the step eliminate gives.
func Elimination(j *engine.Judge, in low.Input, onto []int, proof low.Elimination) (_ *Answer, bounded bool, _ error) {
	proof.Onto = refine.SpecArray(onto, func(j int) int32 { return int32(j) })
	if err := CheckFormat(j, in, &proof); err != nil { // So the stages lose just the other coordinates.
		return nil, false, err
	}
	for _, stage := range proof.Stages {
		left, err := eliminate(j, in, 1+int(stage.Lost))
		if err != nil {
			return nil, false, err
		}
		in = construct.System(in.Columns, plain(vectors(stage.Inequalities)), plain(vectors(stage.Equations)))
		if err := members(j, left, asInequalities, bothWays(in), stage.Forth, "listed row"); err != nil {
			return nil, false, err
		}
		if err := members(j, in, asInequalities, bothWays(left), stage.Back, "combined row"); err != nil {
			return nil, false, err
		}
	}
	// As sums of rows without the lost coordinates, the listed rows are without them too.
	in.Columns, in.Rows = 1+len(onto), plain(restricted(refine.SpecInput(in).Rows, onto))
	image, err := List(j.Fork(), in, proof.Facets, Request{Facets: true})
	if err != nil {
		return nil, false, err
	}
	if !high.AreStandard(matrix(image.Inequalities()), matrix(image.Equations())) {
		return nil, false, formatted(&low.Fault{Clause: "standard"})
	}
	// On a direction of the image no row is negative. So their sum grows along each, unless that lies in a line.
	sum := matrix(in.Rows).Combine(slices.Repeat(high.Unit(1, 0), len(in.Rows)), in.Columns)
	if err := CheckFormat(j, in, proof.Extent); err != nil {
		return nil, false, err
	}
	best, err := Optimum(j, in, sum, false, proof.Extent)
	image.Judge.Add(j.Record)
	return image, best.Value != nil && image.Figures().Lines == 0, err
}

// eliminate has each checker lose the coordinate in one column. It returns low's rows if that has run, and else high's.
func eliminate(j *engine.Judge, in low.Input, column int) (low.Input, error) {
	var left engine.Twin[low.Input, high.Input]
	step := engine.Finding("eliminate",
		func(x low.Input) { left.Low = low.Eliminate(j.Pool, x, column) },
		func(y high.Input) { left.High = y.Eliminate(column) },
		func(low.Input, high.Input) bool { return refine.RelInput(left.Low, left.High) })
	err := engine.Run(j, refine.RelInput, engine.Twin[low.Input, high.Input]{Low: in, High: refine.SpecInput(in)},
		engine.Names{}, step)
	if !j.Low {
		return low.Input{Columns: in.Columns, Rows: plain(left.High.Rows), Linearity: left.High.Linearity.Sorted()}, err
	}
	return left.Low, err
}

func matrix(rows [][]*big.Rat) high.Matrix { return refine.SpecInput(low.Input{Rows: rows}).Rows }
