package cases

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// This file has the words in which forgeries and meanings are written.

// The rows x ≥ 0, y ≥ 0 and x + y ≤ 1, and some polytopes by their rows.
var (
	xSign, ySign, slant = []int{0, 1, 0}, []int{0, 0, 1}, []int{1, -1, -1}

	segment  = [][]int{{0, 1}, {1, -1}}
	triangle = [][]int{xSign, ySign, slant}
	square   = [][]int{xSign, ySign, {1, -1, 0}, {1, 0, -1}}
	corner   = with(square, []int{0, 1, 1})  // A third row touches the origin.
	flat     = with(square, []int{0, -1, 0}) // one side of the square
	pyramid  = [][]int{{0, 1, 0, 0}, {0, 0, 1, 0}, {1, -1, 0, -1}, {1, 0, -1, -1}, {0, 0, 0, 1}}
)

func with(rows [][]int, more ...[]int) [][]int { return slices.Concat(rows, more) }

// points names vectors (t, x). In the plane: the corners A, B, C and D of the square, the first three again at another
// scale, and other points. On the line: 0, 1/2 and 1. In space: the corners of the pyramid. Z and z are zero.
var points = map[byte][]int{
	'A': {1, 0, 0}, 'B': {1, 1, 0}, 'C': {1, 0, 1}, 'D': {1, 1, 1}, 'P': {2, 0, 0}, 'Q': {2, 2, 0}, 'R': {2, 0, 2},
	'M': {2, 1, 0}, 'N': {3, 1, 2}, 'I': {4, 1, 1}, 'X': {1, 2, 0}, 'Z': {0, 0, 0},
	'o': {1, 0}, 'h': {2, 1}, 'l': {1, 1}, 'z': {0, 0},
	'a': {1, 0, 0, 0}, 'b': {1, 1, 0, 0}, 'c': {1, 1, 1, 0}, 'd': {1, 0, 1, 0}, 'e': {1, 0, 0, 1},
}

// vectors reads "AB" as the points A and B.
func vectors(names string) []arith.Vec {
	return refine.SpecArray([]byte(names), func(name byte) arith.Vec { return gen.Ints(points[name]...) })
}

// digits reads "14" as the rows 0 and 3: forgeries count rows from 1, as messages do.
func digits(rows string) []int32 {
	return refine.SpecArray([]rune(rows), func(digit rune) int32 { return digit - '1' })
}

func coneOf(in low.Input) high.Cone { return refine.SpecInput(in).Cone() }

// candidates returns at most eight vectors: the extreme rays of a cone, some sums, and the rays that a row cuts off.
func candidates(C high.Cone) []arith.Vec {
	Y := C.ExtremeRays()
	if n := len(Y); n != 0 {
		Y = append(Y, Y[0].Plus(Y[n-1]), Y[n/2].Plus(Y[n-1]))
	}
	for i := range C.H {
		if wider := (high.Cone{H: slices.Delete(slices.Clone(C.H), i, i+1), E: C.E, N: C.N}); wider.Pointed() == nil {
			Y = append(Y, slices.DeleteFunc(wider.ExtremeRays(), func(y high.Vector) bool { return len(C.Violated(y)) == 0 })...)
		}
	}
	Y = append(Y, high.Unit(C.N, 0).Neg(), high.Unit(C.N, 0), high.Unit(C.N, C.N-1))
	return refine.SpecArray(Y[:min(8, len(Y))], gen.Vec)
}

// all reports whether something holds of each number below n.
func all(n int, holds func(k int) bool) bool { return len(high.Where(n, holds)) == n }

func isNegative(x *big.Rat) bool { return x.Sign() < 0 }

// inCone says that each of Y is a nonzero vector of C.
func inCone(C high.Cone, Y high.Matrix) bool {
	return !slices.ContainsFunc(Y, func(y high.Vector) bool {
		return y.IsZero() || slices.ContainsFunc(C.H.Apply(y), isNegative) || !C.E.Apply(y).IsZero()
	})
}

// areEquations says that positive multipliers add some rows up to an equation.
func areEquations(C high.Cone, Z high.Set, weights high.Vector) bool {
	return all(len(Z), func(k int) bool { return weights[k].Sign() > 0 }) && C.E.Spans(C.H.Rows(Z).Combine(weights, C.N))
}

// areTheRays says that Y lists each extreme ray of C once.
func areTheRays(C high.Cone, Y high.Matrix) bool {
	return lemma.Equal(C.ExtremeRays(), slices.SortedFunc(slices.Values(high.Map(Y, high.Vector.Direction)),
		high.Vector.Compare))
}
