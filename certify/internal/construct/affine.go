package construct

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// An Affine map x ↦ M x + c is the matrix that takes (t, x) to (t, M x + c t): first the row (1, 0), and then (c, M).
type Affine high.Matrix

// Addition returns the map that adds up n points, each of d coordinates.
func Addition(n, d int) Affine {
	f := Affine{high.Unit(1+n*d, 0)}
	for j := range d {
		f = append(f, slices.Concat(high.Zero(1), slices.Repeat(high.Unit(d, j), n)))
	}
	return f
}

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

// Graph returns the points (f(x), x) for which x lies in the product of some polyhedra by inequalities. So the image of
// that product is the projection on the first coordinates.
func (f Affine) Graph(factors ...low.Input) low.Input {
	k := len(f) - 1
	columns := k + len(f[0])
	var equations [][]*big.Rat
	for j, row := range f[1:] {
		equations = append(equations, slices.Concat(row[:1], high.Unit(k, j).Neg(), row[1:]))
	}
	parts, first := []low.Input{System(columns, nil, equations)}, 1+k
	for _, in := range factors {
		parts = append(parts, Embedded(in, Span(first, in.Columns-1), columns))
		first += in.Columns - 1
	}
	return Together(parts...)
}
