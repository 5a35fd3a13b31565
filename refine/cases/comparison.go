package cases

import (
	"context"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var comparisonRule = Rule{
	Name: "comparison", Proof: &low.Comparison{}, Prove: proveComparison, Move: moveComparison, Vary: exchange,
	Every: everyComparison, Bulky: []func(*Site) Case{largeComparison},
	Steps: []Step{{
		Name: "format",
		Forgeries: []Forgery{
			{"kind", "no vertices at all", "not of a kind", within(inTriangle, spanned("AB"), low.Inclusion{})},
			{"kind", "a sieve for the vertices", "another question", func() Case {
				return within(inTriangle, spanned("AB"), low.Inclusion{Vertices: sifted(inTriangle).Proof})()
			}},
		},
	}, {
		Name: "matched",
		Forgeries: []Forgery{
			{"facet", "a vertex left out", "a facet that is no row", within(shape.Rows(square...), spanned("ABC"), low.Inclusion{
				Vertices: polar(square, "ABC")().Proof, Sums: []low.Sum{sum("1", 1), sum("3", 1), sum("2", 1)}})},
		},
	}, {
		Name: "witnesses",
		Forgeries: []Forgery{
			{"rows", "an equation that holds one way", "the other's row 3 violates row 3",
				within(spanned("ABC"), shape.Stated(shape.Rows(ySign), 0), low.Inclusion{})},
			{"rows", "a point of neither", "point 1 violates row 1", within(inTriangle, quadrant, low.Inclusion{
				Point: members(nil, []int{1, -1, 0}), Inequality: members(one(sum("1", 1)), xSign)})},
			{"strict", "an inequality that is only tight", "the point is not positive on the negative",
				within(inTriangle, quadrant, low.Inclusion{
					Point: members(nil, points['A']), Inequality: members(one(sum("1", 1)), xSign)})},
			{"strict", "a direction of an empty set", "the point is not positive", within(nothing, halfPlane, low.Inclusion{
				Point: members(nil, []int{0, -1, 0}), Inequality: members(one(sum("1", 1)), []int{-1, 1, 0})})},
		},
	}, {
		Name: "sums",
		Forgeries: []Forgery{
			{"sum", "not empty", "do not add up to contradiction",
				within(quadrant, inTriangle, low.Inclusion{Empty: true, Sums: one(sum("3", 1))})},
			{"sum", "a row that fails", "add up to the other's row 3",
				within(quadrant, inTriangle, low.Inclusion{Sums: []low.Sum{sum("1", 1), sum("2", 1), sum("3", 1), sum("3", 1)}})},
			{"sum", "a point outside", "add up to the other's generator 2",
				within(spanned("AD"), spanned("ABC"), low.Inclusion{Sums: []low.Sum{sum("1", 1), sum("23", 1, 1)}})},
			{"sum", "the same in the second inclusion", "add up to the other's generator 2", func() Case {
				forth := low.Inclusion{Sums: []low.Sum{sum("1", 1), sum("23", 1, 1)}}
				return exchange(nil, within(spanned("AD"), spanned("ABC"), forth)())
			}},
			{"sum", "an inequality of neither", "do not add up to inequality 1", within(inTriangle, quadrant, low.Inclusion{
				Point: members(nil, points['A']), Inequality: members(one(sum("1", 1)), []int{-1, 1, 0})})},
		},
		Edits: []Edit{{"signs", editing(largeComparison, func(s *Site, _ *low.Input, x *low.Comparison) (int, int) {
			return spoilSum(s, &x.Back.Sums)
		})}},
	}},
}

// compared returns the prover's case for two polyhedra.
func compared(a, b low.Input) Case {
	_, cert, err := prove.Compare(context.Background(), certify.Polyhedron(a), certify.Polyhedron(b),
		certify.Options{Threads: 1})
	return Case{In: a, Other: &b, Proof: mustProve(cert, err)}
}

// proveComparison compares a polyhedron with itself by either description, after up to two changes to that.
func proveComparison(pick gen.Picker, in low.Input) (Case, bool) {
	other := gen.Of(pick, []func(low.Input) low.Input{shape.ByRows, shape.ByGenerators})(in)
	for range pick(3) {
		if k := pick(len(other.Rows) + 1); k < len(other.Rows) && pick.OneIn(2) {
			other.Rows = gen.Replaced(other.Rows, k, []*big.Rat(high.Zero(in.Columns)))
		} else {
			other.Rows = append(slices.Clip(other.Rows), pick.Row(pick(2), in.Columns-1, 2))
		}
	}
	return compared(in, other), true
}

// exchange asks for the relation the other way round.
func exchange(_ gen.Picker, c Case) Case {
	x, first := c.Proof.(*low.Comparison), c.In
	return Case{In: *c.Other, Other: &first, Proof: &low.Comparison{Forth: x.Back, Back: x.Forth}}
}

// moveComparison takes both polyhedra to other coordinates. Each keeps its rows, and so its sums. A proof that lists
// vertices does not move, as their order would change.
func moveComparison(c Case, m transform.Move) (Case, bool) {
	x, other := *c.Proof.(*low.Comparison), *c.Other
	point, inequality := sides(m)
	origin := high.Unit(other.Columns, 0)
	if m.ConeOnly || m.Map == nil || len(m.Map) != other.Columns || x.Forth.Vertices != nil || x.Back.Vertices != nil ||
		other.Generators && !point(origin).Equal(origin) && len(coneOf(other).H) != len(other.Rows) {
		return c, false
	}
	other.Rows = gen.Rows(high.Map(gen.Matrix(other.Rows), map[bool]func(high.Vector) high.Vector{true: point,
		false: inequality}[other.Generators]))
	for _, side := range []*low.Inclusion{&x.Forth, &x.Back} {
		side.Point.Vectors = moveMembers(low.Members{Vectors: side.Point.Vectors}, point, m).Vectors
		side.Inequality.Vectors = moveMembers(low.Members{Vectors: side.Inequality.Vectors}, inequality, m).Vectors
	}
	c.Proof, c.Other = &x, &other
	return c, true
}

// everyComparison offers each kind of inclusion in each tiny polyhedron, and any small separation from the polyhedron
// itself.
func everyComparison(in low.Input, yield func(Case)) {
	n := in.Columns
	for _, other := range shape.Tiny() {
		if other.Columns != n {
			continue
		}
		for _, forth := range []low.Inclusion{
			{Empty: true, Sums: bestSums(in, false, high.Unit(n, 0).Neg())},
			{Sums: bestSums(in, false, rowsBothWays(other)...)},
			{Sums: bestSums(other, true, rowsBothWays(shape.ByGenerators(in))...), Vertices: inOrder(len(coneOf(in).H))},
		} {
			yield(within(in, other, forth)())
		}
	}
	for pair := range gen.Tuples(2, smallVectors(n)...) {
		yield(within(in, in, low.Inclusion{Point: someMembers(in, true, pair[0]),
			Inequality: someMembers(in, false, pair[1])})())
	}
}

// within writes the inclusion of a in b, beside an honest one of b in a.
func within(a, b low.Input, forth low.Inclusion) func() Case {
	return func() Case {
		c := compared(a, b)
		c.Proof = &low.Comparison{Forth: forth, Back: c.Proof.(*low.Comparison).Back}
		return c
	}
}

var largeComparison = once(func(s *Site) Case { return compared(s.padded(shape.Polygon(5)), shape.Polygon(5)) })
