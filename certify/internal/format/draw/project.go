package draw

import (
	"math"
	"math/big"
	"slices"
)

// This file carries exact coordinates, of any number and size, into the three floats of a vec. Only ratios of at most
// 1 are ever rounded, so nothing overflows, and a set that is thin or far from the origin keeps its detail.

// thinnest is the least ratio of width to length at which a set is drawn true to shape.
const thinnest = 1.0 / 25

// project places the vertices of g and then its rays in a space of the given dimension, with the first vertex at the
// origin. It says whether it had to stretch them. It fails if they span a space of another dimension, as they may
// when each is given only up to the lines.
func project(g Graph, dimension int) (points []vec, stretched, ok bool) {
	vectors := spanningVectors(g)
	points, stretched, ok = flatten(vectors, dimension)
	if ok && stretched { // Scaling the axes mends the commonest thinness, and keeps a box a box.
		points, _, ok = flatten(equalised(vectors), dimension)
	}
	return points, stretched, ok
}

// spanningVectors returns each vertex less the first, and then each ray, scaled to the size of the longest of those.
func spanningVectors(g Graph) [][]*big.Rat {
	origin, size := scaled(g.Vertex(0), big.NewRat(1, 1)), new(big.Rat)
	var vectors [][]*big.Rat
	for v := range g.Vertices {
		x := difference(g.Vertex(v), origin)
		vectors, size = append(vectors, x), largest(append(slices.Clip(x), size))
	}
	if size.Sign() == 0 {
		size.SetInt64(1)
	}
	for _, ray := range g.Rays {
		vectors = append(vectors, scaled(ray, ratio(size, largest(ray))))
	}
	return vectors
}

// equalised scales each coordinate so that its largest absolute value is 1.
func equalised(vectors [][]*big.Rat) [][]*big.Rat {
	result, column := make([][]*big.Rat, len(vectors)), make([]*big.Rat, len(vectors))
	for j := range vectors[0] {
		for i, x := range vectors {
			column[i] = x[j]
		}
		size := largest(column)
		for i, c := range column {
			result[i] = append(result[i], ratio(c, size))
		}
	}
	return result
}

// flatten expresses the vectors in an orthogonal basis of their span. This is Gram–Schmidt with the longest remainder
// as each next axis, so that every coefficient lies in [-1, 1]. An axis that is too short beside the first is
// lengthened.
func flatten(vectors [][]*big.Rat, dimension int) (points []vec, stretched, ok bool) {
	rest := slices.Clone(vectors)
	points = make([]vec, len(vectors))
	shadows := make([]vec, len(vectors[0])) // of the coordinate axes, in the new basis
	var first *big.Rat
	for i := range dimension {
		axis, square := longest(rest)
		if square.Sign() == 0 {
			return nil, false, false
		}
		if i == 0 {
			first = square
		}
		length := math.Sqrt(rounded(ratio(square, first)))
		if length < thinnest {
			length, stretched = 0.5, true
		}
		for p, x := range rest {
			t := ratio(inner(x, axis), square)
			points[p][i], rest[p] = length*rounded(t), difference(x, scaled(axis, t))
		}
		for j, c := range axis {
			shadows[j][i] = float64(c.Sign()) * math.Sqrt(rounded(ratio(new(big.Rat).Mul(c, c), square)))
		}
	}
	if _, square := longest(rest); square.Sign() != 0 {
		return nil, false, false
	}
	turnUpright(points, shadows)
	return points, stretched, true
}

// turnUpright rotates the points so that the axes of the picture follow the first independent shadows. A set of full
// dimension thus gets its own axes back.
func turnUpright(points, shadows []vec) {
	var frame [3]vec
	found := 0
	for _, s := range shadows {
		for _, axis := range frame {
			s = s.minus(axis.times(s.dot(axis)))
		}
		if found < len(frame) && s.length() > 1e-6 {
			frame[found] = s.unit()
			found++
		}
	}
	for i, p := range points {
		points[i] = vec{p.dot(frame[0]), p.dot(frame[1]), p.dot(frame[2])}
	}
}

// longest returns a longest vector and the square of its length.
func longest(vectors [][]*big.Rat) (best []*big.Rat, square *big.Rat) {
	square = new(big.Rat)
	for _, x := range vectors {
		if s := inner(x, x); s.Cmp(square) > 0 {
			best, square = x, s
		}
	}
	return best, square
}

// largest returns the largest absolute value in x.
func largest(x []*big.Rat) *big.Rat {
	size := new(big.Rat)
	for _, c := range x {
		if a := new(big.Rat).Abs(c); a.Cmp(size) > 0 {
			size = a
		}
	}
	return size
}

func inner(x, y []*big.Rat) *big.Rat {
	sum, term := new(big.Rat), new(big.Rat)
	for j := range x {
		sum.Add(sum, term.Mul(x[j], y[j]))
	}
	return sum
}

func difference(x, y []*big.Rat) []*big.Rat {
	z := make([]*big.Rat, len(x))
	for j := range x {
		z[j] = new(big.Rat).Sub(x[j], y[j])
	}
	return z
}

func scaled(x []*big.Rat, t *big.Rat) []*big.Rat {
	z := make([]*big.Rat, len(x))
	for j := range x {
		z[j] = new(big.Rat).Mul(x[j], t)
	}
	return z
}

// ratio returns a/b, or 0 if b is 0.
func ratio(a, b *big.Rat) *big.Rat {
	if b.Sign() == 0 {
		return new(big.Rat)
	}
	return new(big.Rat).Quo(a, b)
}

func rounded(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}
