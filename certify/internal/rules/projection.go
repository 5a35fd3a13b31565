package rules

import (
	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

var projectionRule = rule{name: "projection", steps: factSteps}

// Projection judges the image of a polyhedron on some coordinates, and returns its facets. It demands that the hull of
// the images of some points lies in the image, and the image in that hull.
func Projection(j *engine.Judge, in low.Input, onto []int, proof *low.Projection) (*Answer, error) {
	Y := vectors(proof.Points.Vectors)
	if err := members(j, in, asPoints, Y, proof.Points.Sums, "point"); err != nil {
		return nil, err
	}
	if len(Y) != 0 { // Directions alone would be taken for a cone at the origin.
		if err := isPoint(j, Y[0]); err != nil {
			return nil, err
		}
	}
	images := restricted(Y, onto)
	hull, err := otherSide(j, low.Input{Columns: 1 + len(onto), Rows: plain(images), Generators: true}, proof.Hull)
	if err != nil {
		return nil, err
	}
	lifted := high.Map(bothWays(hull.ByRows()), func(h high.Vector) high.Vector {
		row := high.Zero(in.Columns)
		row[0] = h[0]
		for k, kept := range onto {
			row[1+kept] = h[1+k]
		}
		return row
	})
	if err := members(j, in, asInequalities, lifted, proof.Sums, "the image's row"); err != nil {
		return nil, err
	}
	hull.Judge.Add(j.Record)
	return hull, nil
}

// restricted returns some vectors with only their first entries and the given coordinates.
func restricted(Y high.Matrix, onto []int) high.Matrix {
	return high.Map(Y, func(y high.Vector) high.Vector {
		image := high.Vector{y[0]}
		for _, kept := range onto {
			image = append(image, y[1+kept])
		}
		return image
	})
}
