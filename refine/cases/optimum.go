package cases

import (
	"context"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var optimumRule = Rule{
	Name: "optimum", Proof: &low.Optimum{}, Prove: proveOptimum, Move: moveOptimum, Every: everyOptimum,
	Bulky: []func(*Site) Case{largeOptimum},
	Steps: []Step{{
		Name: "format",
		Forgeries: []Forgery{
			{"sums", "no bound", "one increasing list", most(inTriangle, 1, 0, members(nil, points['A']))},
			{"witnesses", "a short point", "wrong length", most(inTriangle, 0, 0, members(nil, points['o']), sum(""))},
		},
	}, {
		Name: "witnesses",
		Forgeries: []Forgery{
			{"rows", "a best point outside", "point 1 violates row 3",
				most(inTriangle, 1, 0, members(nil, points['X']), sum("234", 1, 1, 1))},
			{"rows", "not the best of some points", "bound 1 violates row 2",
				most(spanned("ABC"), 1, 0, members(one(sum("1", 1)), points['A']))},
			{"rows", "a point as a direction", "the direction violates t = 0",
				most(inTriangle, 1, 0, members(nil, points['A'], points['B']))},
			{"rows", "a direction that leaves", "point 2 violates row 3",
				most(inTriangle, 1, 0, members(nil, points['A'], xSign))},
			{"strict", "a direction that gains nothing", "is not positive on the gain",
				most(quadrant, 0, -1, members(nil, points['A'], xSign))},
			{"strict", "a direction as the point of an empty set", "the point is not positive",
				most(nothing, 1, 0, members(nil, xSign, xSign))},
		},
		Edits: []Edit{{"rows", editing(largeOptimum, func(s *Site, in *low.Input, x *low.Optimum) (int, int) {
			i := s.idle(*in)
			in.Rows = gen.Replaced(in.Rows, i, cutting(*in, x.Points.Vectors[0], s.delta()))
			return 0, i
		})}},
	}, {
		Name: "sums",
		Forgeries: []Forgery{
			{"sum", "a best point outside some points", "do not add up to point 1",
				most(spanned("ABC"), 1, 0, members(one(sum("2", 1)), points['X']))},
			{"sum", "a point that is not the best", "do not add up to bound 1",
				most(inTriangle, 1, 0, members(nil, points['A']), sum("23", 1, 1))},
			{"sum", "no point", "do not add up to bound 1", most(inTriangle, 1, 0, members(nil), sum("3", 1))},
		},
	}},
}

// proveOptimum picks a small objective, or one along a row.
func proveOptimum(pick gen.Picker, in low.Input) (Case, bool) {
	goal := certify.Objective{Row: high.Vector(pick.Row(pick(3), in.Columns-1, 2)).Times(pick.Factor()),
		Minimize: pick.OneIn(2)}
	if len(in.Rows) != 0 && pick.OneIn(3) {
		goal.Row = gen.Of(pick, in.Rows)
	}
	_, cert, err := prove.Optimize(context.Background(), certify.Polyhedron(in), goal, certify.Options{Threads: 1})
	return Case{In: in, Proof: mustProve(cert, err), Goal: &goal}, true
}

func moveOptimum(c Case, m transform.Move) (Case, bool) {
	if m.ConeOnly {
		return c, false
	}
	x, rows := *c.Proof.(*low.Optimum), bothWays(m)
	point, inequality := sides(m)
	c.Goal = &certify.Objective{Row: inequality(c.Goal.Row), Minimize: c.Goal.Minimize}
	x.Objective, x.Points, x.Bound = low.Rational(c.Goal.Row), moveMembers(x.Points, point, rows),
		refine.SpecArray(x.Bound, rows.Sum)
	c.Proof = &x
	return c, true
}

// everyOptimum offers any small point and direction, for the least and the greatest value of the last coordinate.
func everyOptimum(in low.Input, yield func(Case)) {
	n := in.Columns
	for _, Y := range shortLists(n) {
		for _, minimize := range []bool{false, true} {
			goal, bound := certify.Objective{Row: high.Unit(n, n-1), Minimize: minimize}, high.Unit(n, 0).Neg()
			if len(Y) != 0 {
				if bound = high.Unit(n, 0).Times(Y[0][n-1]).Plus(high.Unit(n, n-1).Times(Y[0][0]).Neg()); minimize {
					bound = bound.Neg()
				}
			}
			yield(Case{In: in, Goal: &goal, Proof: &low.Optimum{
				Objective: low.Rational(goal.Row), Points: someMembers(in, true, Y...), Bound: bestSums(in, false, bound),
			}})
		}
	}
}

// most writes the answer to the greatest value of a·x + b·y.
func most(in low.Input, a, b int, points low.Members, bound ...low.Sum) func() Case {
	return func() Case {
		return Case{In: in, Goal: &certify.Objective{Row: gen.Row(0, a, b)},
			Proof: &low.Optimum{Objective: gen.Ints(1, 0, a, b), Points: points, Bound: bound}}
	}
}

var largeOptimum = once(func(s *Site) Case {
	in := s.of(wide).polytope()
	goal := certify.Objective{Row: high.Unit(in.Columns, 1)}
	_, cert, err := prove.Optimize(context.Background(), certify.Polyhedron(in), goal, certify.Options{Threads: 1})
	return Case{In: in, Proof: mustProve(cert, err), Goal: &goal}
})
