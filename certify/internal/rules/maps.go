package rules

import (
	"fmt"
	"math/big"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// permute judges the maps of the request, and returns what they do to some rows that describe the cone without a
// repeat.
func (a *Answer) permute(rows engine.Twin[[]int32, high.Set]) (moves, error) {
	matrices := refine.SpecArray(a.request.Maps, func(images [][]*big.Rat) high.Matrix {
		return refine.SpecInput(low.Input{Rows: input.Action(a.In.Generators, images)}).Rows
	})
	x := engine.Each(a.Judge, a.Twin,
		func(x *low.Answer) *low.Maps { return x.Proved.Maps(rows.Low, refine.SpecArray(matrices, plain)) },
		func(f *refine.Findings) *high.Maps { return f.P.Proved.Maps(rows.High, matrices) })
	err := engine.Run(a.Judge, refine.RelMaps, x, a.names, mapsStep)
	if err == nil {
		err = a.keepLines()
	}
	return engine.Each(a.Judge, x, func(x *low.Maps) []low.Permutation { return x.Moves },
		func(y *high.Maps) []high.Permutation { return y.Moves }), err
}

// keepLines refuses a map that is not one to one on the lines. The cone leaves them out, so no class depends on that.
func (a *Answer) keepLines() error {
	lines := directions(a.LineBasis())
	for k, images := range a.request.Maps {
		if len(lines) != 0 && high.Map(lines, onPoints(images).Apply).Rank() < len(lines) {
			return &input.Error{Cause: fmt.Sprintf("map %d is no symmetry: it takes a line of the polyhedron to a point", k+1)}
		}
	}
	return nil
}

// onPoints returns the matrix by which a map moves a vector (t, x).
func onPoints(images [][]*big.Rat) high.Matrix {
	return refine.SpecInput(low.Input{Rows: input.Action(true, images)}).Rows
}

var mapsStep = engine.Step[*low.Maps, *high.Maps]{
	Name: "maps", Role: refine.Claim, Low: (*low.Maps).Permute, High: (*high.Maps).Permute,
	Found: func(x *low.Maps, y *high.Maps) bool { return refine.RelMoves(x.Moves, y.Moves) },
	Clauses: engine.Clauses{
		"flat":  noSymmetry("%s is an equation or a line of the polyhedron, and its image is none"),
		"image": noSymmetry("%s is needed to describe the polyhedron, and its image is no such row"),
		"twice": noSymmetry("%s has the same image as an earlier row"),
	},
}

func noSymmetry(because string) func(engine.Fault) string {
	return func(f engine.Fault) string {
		return fmt.Sprintf("map %d is no symmetry: "+because, f.At+1, f.Row(f.With))
	}
}
