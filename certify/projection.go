package certify

import (
	"context"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// CheckProjection judges a certificate of the image of p on some of its coordinates, which count from 0 and may be in
// any order. The report is one of that image, with the scope Facets. Its row numbers mean nothing.
func CheckProjection(ctx context.Context, p Polyhedron, onto []int, cert *Certificate, o Options) (*Report, error) {
	return inquire(ctx, p, cert, o, func(q inquiry, in low.Input, proof *low.Projection) (*Report, error) {
		if err := input.Coordinates(in, onto); err != nil {
			return nil, err
		}
		return q.projection(in, onto, proof)
	})
}

// projection demands that the hull of the images of some points lies in the image, and the image in that hull.
func (q inquiry) projection(in low.Input, onto []int, proof *low.Projection) (*Report, error) {
	Y := vectors(proof.Points.Vectors)
	if err := q.members(in, asPoints, Y, proof.Points.Sums, "point"); err != nil {
		return nil, err
	}
	if len(Y) != 0 { // Directions alone would be taken for a cone at the origin.
		if err := q.isPoint(Y[0]); err != nil {
			return nil, err
		}
	}
	images := high.Map(Y, func(y high.Vector) high.Vector {
		image := high.Vector{y[0]}
		for _, j := range onto {
			image = append(image, y[1+j])
		}
		return image
	})
	r, err := q.list(low.Input{Columns: 1 + len(onto), Rows: plain(images), Generators: true}, proof.Hull, Facets)
	if err != nil {
		return nil, err
	}
	lifted := high.Map(bothWays(low.Input(r.ByRows())), func(h high.Vector) high.Vector {
		row := high.Zero(in.Columns)
		row[0] = h[0]
		for k, j := range onto {
			row[1+j] = h[1+k]
		}
		return row
	})
	if err := q.members(in, asInequalities, lifted, proof.Sums, "the image's row"); err != nil {
		return nil, err
	}
	r.Checks = appendNew(r.Checks, q.checks...)
	return r, nil
}
