package cases

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

// An optimum, a comparison and a projection rest on the steps witnesses and sums, whose meanings are with the sieve.
// This file has what their data shares.

// bothWays extends a move to the rows that their sums refer to: those of the cone, and then the negative of each row in
// the linearity.
func bothWays(m transform.Move) transform.Move {
	both := transform.Move{Rows: slices.Clone(m.Rows), Scales: slices.Clone(m.Scales)}
	for _, i := range m.From.Linearity {
		both.Rows = append(both.Rows, int32(m.Count()+slices.Index(m.To.Linearity, int(m.Rows[i]))))
		both.Scales = append(both.Scales, m.Scales[i])
	}
	both.Flat = make([]int32, m.Count()+len(m.To.Linearity)-len(both.Rows)) // Only their number matters.
	return both
}

// sides returns what a move does to a point, and to an inequality. The rows of its input are of one of the two kinds.
func sides(m transform.Move) (point, inequality func(high.Vector) high.Vector) {
	if m.From.Generators {
		return m.Form, m.Vector
	}
	return m.Vector, m.Form
}

// moveMembers moves some vectors by f, and their sums with the rows.
func moveMembers(x low.Members, f func(high.Vector) high.Vector, rows transform.Move) low.Members {
	return low.Members{Sums: refine.SpecArray(x.Sums, rows.Sum),
		Vectors: refine.SpecArray(x.Vectors, func(y arith.Vec) arith.Vec {
			return gen.Vec(f(refine.SpecIntegers(y)))
		})}
}

// members writes some vectors, with their sums.
func members(sums []low.Sum, Y ...[]int) low.Members {
	return low.Members{Vectors: refine.SpecArray(Y, func(y []int) arith.Vec { return gen.Ints(y...) }), Sums: sums}
}

func one(s low.Sum) []low.Sum { return []low.Sum{s} }

// spanned returns the hull of some named points.
func spanned(names string) low.Input {
	return shape.Points(refine.SpecArray([]byte(names), func(name byte) []int { return points[name] })...)
}

// The polyhedra of the forgeries.
var (
	inTriangle, quadrant = shape.Rows(triangle...), shape.Rows(xSign, ySign)
	nothing, halfPlane   = shape.Rows(ySign, []int{-1, 0, -1}), shape.Rows([]int{-1, 1, 0}) // x ≥ 1
)

// rowsBothWays returns the rows that the sums about a polyhedron refer to.
func rowsBothWays(in low.Input) high.Matrix {
	spec := refine.SpecInput(in)
	return slices.Concat(spec.ConeRows(), high.Map(spec.Rows.Rows(spec.Linearity), high.Vector.Neg))
}

// bestSums returns a sum for each of some vectors, if those are of the side that an input is given by. It has at most
// two rows, each with the multiplier 1 or -1. It is an honest one if there is any such, and else the nearest forgery.
func bestSums(in low.Input, arePoints bool, Y ...high.Vector) (sums []low.Sum) {
	rows := rowsBothWays(in)
	for k := 0; arePoints == in.Generators && k < len(Y); k++ {
		best := sum("")
		for signs := range gen.Tuples(2, -1, 0, 1) {
			for _, I := range high.Subsets(len(rows), min(2, len(rows))) {
				if weights := gen.Row(signs[:len(I)]...); rows.Rows(I).Combine(weights, in.Columns).Along(Y[k]) &&
					(len(best.Rows) == 0 || !slices.ContainsFunc(weights, isNegative)) {
					best = low.Sum{Rows: gen.Sorted(I), Multipliers: gen.Vec(weights)}
				}
			}
		}
		sums = append(sums, best)
	}
	return sums
}

// someMembers returns some vectors of one side, with the best sums for them.
func someMembers(in low.Input, arePoints bool, Y ...high.Vector) low.Members {
	return low.Members{Vectors: refine.SpecArray(Y, gen.Vec), Sums: bestSums(in, arePoints, Y...)}
}

// smallVectors returns zero, and plus and minus the first and the last unit vector, their sum and their difference.
func smallVectors(n int) (Y high.Matrix) {
	for signs := range gen.Tuples(2, gen.Row(1, 0, -1)...) {
		Y = append(Y, high.Unit(n, 0).Times(signs[0]).Plus(high.Unit(n, n-1).Times(signs[1])))
	}
	return Y
}

// shortLists yields every list of up to two small vectors.
func shortLists(n int) (lists []high.Matrix) {
	for length := range 3 {
		for Y := range gen.Tuples(length, smallVectors(n)...) {
			lists = append(lists, Y)
		}
	}
	return lists
}

// spoilSum spoils one sum of a list, which the step must then name.
func spoilSum(s *Site, sums *[]low.Sum) (at, with int) {
	k := s.Pick(len(*sums))
	*sums = gen.Replaced(*sums, k, low.Sum{Rows: []int32{1}, Multipliers: gen.Vec(high.Vector{s.delta()}.Neg())})
	return k, 1
}

func mustProve(cert *certify.Certificate, err error) low.Proof {
	if err != nil {
		panic(err)
	}
	return cert.Proof
}
