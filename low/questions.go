package low

import (
	"math"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// The proofs of this file answer a question, and yield no rays. The driver puts each together from Witnesses and Sums.
// The rows of a Sum are those of a polyhedron's cone, and then the negative of each in its linearity.

// Members are vectors of one side of a polyhedron: points and directions, or inequalities that hold on it.
// If its rows are of the same side, each has a sum. Otherwise the checker puts each into the rows.
type Members struct {
	Vectors []arith.Vec
	Sums    []Sum
}

// An Optimum has no point if the polyhedron is empty, a point and a direction if the objective is unbounded, and else
// the best point. Without a direction, Bound shows that nothing is better.
type Optimum struct {
	Objective arith.Vec // a rational vector; like Minimize, it only tells a reader which question this answers
	Minimize  bool
	Points    Members
	Bound     []Sum
}

// An Inclusion says whether a polyhedron A lies in another, B. If not, it has a point of A and an inequality of B.
type Inclusion struct {
	Point, Inequality Members
	Empty             bool  // A is.
	Vertices          Proof // of A, if it is by rows and B by generators
	Sums              []Sum
}

// A Comparison has the inclusion of the first polyhedron in the second, and that of the second in the first.
type Comparison struct{ Forth, Back Inclusion }

// A Projection has points and directions of a polyhedron, a proof of the hull of their images, and sums that show the
// facets and equations of that hull to hold on the polyhedron.
type Projection struct {
	Onto   []int32 // It only tells a reader which question this answers.
	Points Members
	Hull   Proof
	Sums   []Sum
}

// question returns the parts of an answer to a question. Its sub-proofs get their format check with their polyhedra.
func (s shape) question(fits bool, members ...Members) []part {
	return []part{
		{"kind", func() bool { return s.depth == 0 }},
		{"question", func() bool { return fits }},
		{"witnesses", func() bool {
			return !slices.ContainsFunc(members, func(m Members) bool { return !integers(m.Vectors, s.columns) })
		}},
		{"sums", func() bool {
			return !slices.ContainsFunc(members, func(m Members) bool { return !areSums(m.Sums, math.MaxInt32) })
		}},
	}
}

func (c *Optimum) parts(s shape) []part {
	fits := rationals([]arith.Vec{c.Objective}, 1, s.columns) && len(c.Points.Vectors) <= 2
	return s.question(fits, c.Points, Members{Sums: c.Bound})
}

func (c *Comparison) parts(s shape) []part {
	fits, members := true, []Members{}
	for _, i := range []Inclusion{c.Forth, c.Back} {
		fits = fits && len(i.Point.Vectors) <= 1 && len(i.Inequality.Vectors) == len(i.Point.Vectors)
		members = append(members, i.Point, i.Inequality, Members{Sums: i.Sums})
	}
	return s.question(fits, members...)
}

func (c *Projection) parts(s shape) []part {
	return s.question(len(c.Onto) != 0 && increasing(slices.Sorted(slices.Values(c.Onto)), s.columns-1) &&
		c.Hull != nil, c.Points, Members{Sums: c.Sums})
}
