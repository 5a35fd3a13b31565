package construct

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// norm returns the 1-norm of a in a row (b, a). Moving a point by e in each coordinate changes the row by at most e
// times that.
func norm(h high.Vector) *big.Rat {
	sum := new(big.Rat)
	for _, x := range h[1:] {
		sum.Add(sum, new(big.Rat).Abs(x))
	}
	return sum
}

// Violation returns how far a point is from satisfying a row, in the maximum norm. It is nil for a constant row.
func Violation(h, point high.Vector) *big.Rat {
	if h[1:].IsZero() {
		return nil
	}
	value := h[1:].Dot(point)
	return value.Neg(value.Quo(value.Add(value, h[0]), norm(h)))
}

// Loosened moves each of some rows outwards. The new one holds just where the Violation of the old is at most e.
func Loosened(rows high.Matrix, e *big.Rat) high.Matrix {
	if e.Sign() == 0 {
		return rows
	}
	return high.Map(rows, func(h high.Vector) high.Vector {
		b := norm(h)
		return slices.Concat(high.Vector{b.Add(h[0], b.Mul(b, e))}, h[1:])
	})
}

// Neighbourhood takes a polyhedron by generators, and returns the points (x, s) for which some point of it differs from
// x by at most s_j in each coordinate j. It has three more rays for each coordinate, where a sum with a cube would have
// exponentially many points.
func Neighbourhood(in low.Input) low.Input {
	d := in.Columns - 1
	wide := Embedded(in, Span(1, d), 1+2*d)
	for j := 0; j < d && len(in.Rows) != 0; j++ {
		step := high.Unit(d, j)
		for _, x := range []high.Vector{step, step.Neg(), high.Zero(d)} {
			wide.Rows = append(wide.Rows, slices.Concat(high.Zero(1), x, step))
		}
	}
	return wide
}

// WithSlack gives each of some generators the coordinates s = e. It then lies in the Neighbourhood of a polyhedron just
// if it is a point within e of that, or one of its directions.
func WithSlack(generators high.Matrix, e *big.Rat) high.Matrix {
	return high.Map(generators, func(y high.Vector) high.Vector {
		return slices.Concat(y, slices.Repeat(high.Vector{new(big.Rat).Mul(e, y[0])}, len(y)-1))
	})
}
