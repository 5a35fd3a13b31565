package cases

import (
	"context"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var projectionRule = Rule{
	Name: "projection", Proof: &low.Projection{}, Prove: proveProjection, Move: moveProjection, Every: everyProjection,
	Bulky: []func(*Site) Case{largeProjection},
	Steps: []Step{{
		Name: "format",
		Forgeries: []Forgery{
			{"kind", "a sieve for the hull", "another question", func() Case {
				hull := sifted(spanned("ol")).Proof
				return image(inTriangle, members(nil, points['A'], points['B']), hull, sum("4", 1))()
			}},
			{"cuts", "a malformed hull", "does not exist", image(inTriangle, members(nil, points['A']), inOrder(2))},
		},
	}, {
		Name: "order",
		Forgeries: []Forgery{
			{"row", "a hull that leaves a point out", "leaves out row 3", image(spanned("AMB"),
				members([]low.Sum{sum("1", 1), sum("2", 1), sum("3", 1)}, points['A'], points['M'], points['B']), order("12"))},
		},
	}, {
		Name: "witnesses",
		Forgeries: []Forgery{
			{"rows", "an image that is too large", "point 2 violates row 3", image(inTriangle,
				members(nil, points['A'], points['X']), inOrder(2), sum("1", 1), sum("234", 1, 1, 1), sum("4", 1))},
			{"strict", "directions alone", "the point is not positive",
				image(halfPlane, members(nil, xSign), inOrder(2), sum("12", 1, 1), sum("2", 1))},
		},
	}, {
		Name: "sums",
		Forgeries: []Forgery{
			{"sum", "an image that is too small", "add up to the image's row 2", image(inTriangle,
				members(nil, points['A'], points['M']), inOrder(2), sum("1", 1), sum("23", 1, 1), sum("4", 1))},
			{"sum", "a point as the image", "add up to the image's row 3",
				image(inTriangle, members(nil, points['A']), inOrder(1), sum("1", 1), sum("4", 1), sum("1", 1))},
			{"sum", "an empty image", "add up to the image's row 1",
				image(inTriangle, members(nil), inOrder(0), sum("4", 1), sum("4", 1))},
		},
		Edits: []Edit{{"signs", editing(largeProjection, func(s *Site, _ *low.Input, x *low.Projection) (int, int) {
			return spoilSum(s, &x.Sums)
		})}},
	}},
}

// projected returns the prover's case for the image on some coordinates.
func projected(in low.Input, onto []int) Case {
	_, cert, err := prove.Project(context.Background(), certify.Polyhedron(in), onto,
		certify.Options{Method: certify.Cuts, Threads: 1})
	return Case{In: in, Onto: onto, Proof: mustProve(cert, err)}
}

// proveProjection keeps up to four coordinates, in any order.
func proveProjection(pick gen.Picker, in low.Input) (Case, bool) {
	n := in.Columns - 1
	return projected(in, refine.SpecArray(pick.Order(n)[:pick.Between(1, min(n, 4))], refine.SpecIntOrd)), true
}

// moveProjection follows any move of the rows. Other coordinates would ask another question.
func moveProjection(c Case, m transform.Move) (Case, bool) {
	if m.Map != nil {
		return c, false
	}
	x, rows := *c.Proof.(*low.Projection), bothWays(m)
	x.Points, x.Sums, c.Proof = moveMembers(x.Points, m.Vector, rows), refine.SpecArray(x.Sums, rows.Sum), &x
	return c, true
}

// everyProjection offers any small points for the image on the last coordinate, with the true hull of their images.
func everyProjection(in low.Input, yield func(Case)) {
	n := in.Columns
	for _, Y := range shortLists(n) {
		if slices.ContainsFunc(Y.Column(0), isNegative) {
			continue
		}
		images := low.Input{Columns: 2, Generators: true, Rows: gen.Rows(high.Map(Y, func(y high.Vector) high.Vector {
			return high.Vector{y[0], y[n-1]}
		}))}
		lifted := high.Map(rowsBothWays(shape.ByRows(images)), func(h high.Vector) high.Vector {
			return slices.Concat(h[:1], high.Zero(n-2), h[1:])
		})
		yield(Case{In: in, Onto: []int{n - 2}, Proof: &low.Projection{Onto: []int32{int32(n - 2)},
			Points: someMembers(in, true, Y...), Hull: inOrder(len(coneOf(images).H)), Sums: bestSums(in, false, lifted...)}})
	}
}

// image writes the image on the first coordinate.
func image(in low.Input, points low.Members, hull low.Proof, sums ...low.Sum) func() Case {
	return func() Case {
		return Case{In: in, Onto: []int{0}, Proof: &low.Projection{Onto: digits("1"), Points: points, Hull: hull, Sums: sums}}
	}
}

var largeProjection = once(func(s *Site) Case {
	return projected(shape.Product(shape.Simplex(1), shape.Polygon(s.Size)), []int{1, 2})
})
