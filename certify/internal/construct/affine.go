package construct

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// An Affine map x ↦ M x + c is the matrix that takes (t, x) to (t, M x + c t): first the row (1, 0), and then (c, M).
type Affine high.Matrix

// Inverse returns the inverse, or nil if there is none.
func (f Affine) Inverse() Affine {
	var identity high.Matrix
	for j := range f {
		identity = append(identity, high.Unit(len(f), j))
	}
	if len(f) == len(f[0]) {
		if inverse, exists := high.Matrix(f).Solve(identity); exists {
			return Affine(inverse)
		}
	}
	return nil
}

// Images takes the terms of a sum by their generators, and returns the terms of its image. Only the first gets the
// offset.
func (f Affine) Images(terms []low.Input) []low.Input {
	linear := slices.Concat(high.Matrix(f[:1]), high.Map(high.Matrix(f[1:]), func(row high.Vector) high.Vector {
		return slices.Concat(high.Zero(1), row[1:])
	}))
	images := []low.Input{rewritten(terms[0], len(f), high.Matrix(f).Apply)}
	for _, in := range terms[1:] {
		images = append(images, rewritten(in, len(f), linear.Apply))
	}
	return images
}

// Preimage returns that of a polyhedron by inequalities: each row composed with the map.
func (f Affine) Preimage(rows low.Input) low.Input {
	n := len(f[0])
	return rewritten(rows, n, func(h high.Vector) high.Vector { return high.Matrix(f).Combine(h, n) })
}

// Graph returns the points (f(x), x) with x in a polyhedron by inequalities. The image is their projection on the first
// coordinates.
func (f Affine) Graph(rows low.Input) low.Input {
	k := len(f) - 1
	columns := k + rows.Columns
	var equations [][]*big.Rat
	for j, row := range f[1:] {
		equations = append(equations, slices.Concat(row[:1], high.Unit(k, j).Neg(), row[1:]))
	}
	return Together(System(columns, nil, equations), Embedded(rows, Span(1+k, rows.Columns-1), columns))
}

// Summands takes some polyhedra by inequalities, and returns the points (z, x_1, …) for which each x_i lies in term i,
// and z less all of those in term 0. The sum of the terms is their projection on z.
func Summands(terms []low.Input) low.Input {
	d, n := terms[0].Columns-1, len(terms)
	parts := []low.Input{rewritten(terms[0], 1+n*d, func(h high.Vector) high.Vector {
		return slices.Concat(h, slices.Repeat(h[1:].Neg(), n-1))
	})}
	for i := 1; i < n; i++ {
		parts = append(parts, Embedded(terms[i], Span(1+i*d, d), 1+n*d))
	}
	return Together(parts...)
}
