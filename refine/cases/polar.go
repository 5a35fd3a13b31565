package cases

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var polarRule = Rule{
	Name: "polar", Proof: &low.Polar{}, Prove: provePolar, Move: movePolar, Vary: relist, Every: everyPolar,
	Bulky: []func(*Site) Case{largePolar},
	Steps: []Step{{
		Name:  "inside",
		Means: means(func(y high.Polar) bool { return inCone(y.C, y.Y) }),
		Forgeries: []Forgery{
			{"nonzero", "the apex as a ray", "generator 1 is zero", polar([][]int{{0, 1}, {1, 0}}, "z", 0, 1)},
			{"rows", "a point outside", "vertex 3 (1, 0) violates row 4",
				polar(with(triangle, []int{1, -2, 0}), "ABC")},
			{"equations", "a point off the line x = y", "violates an equation",
				polar(with(triangle, []int{0, -1, 1}), "AN", 3)},
		},
		Edits: []Edit{
			polarEdit("nonzero", func(s *Site, in *low.Input, x *low.Polar) (int, int) {
				k := s.Pick(len(x.Y))
				x.Y = gen.Replaced(x.Y, k, gen.Vec(high.Zero(in.Columns)))
				return k, 0
			}),
			polarEdit("rows", func(s *Site, in *low.Input, x *low.Polar) (int, int) {
				k, i := s.Pick(len(x.Y)), s.idle(*in)
				in.Rows = gen.Replaced(in.Rows, i, cutting(*in, x.Y[k], s.delta()))
				return k, i
			}),
			{"equations", func(s *Site) (Case, int, int) {
				c := listing(largeFlat(s.of(long)))
				Y := c.Proof.(*low.Polar).Y
				k := s.Pick(len(Y))
				Y[k] = edit.Added(Y[k], 5, s.delta())
				return c, k, 0
			}},
		},
	}, {
		Name: "extreme",
		Means: means(func(y high.Polar) bool {
			return all(len(y.Y), func(k int) bool {
				face := high.Cone{E: y.C.H.Rows(y.C.Tight(y.Y[k]))}
				return len(high.Where(len(y.Y), func(l int) bool { return inCone(face, y.Y[l:l+1]) })) == 1
			})
		}),
		Forgeries: []Forgery{
			{"antichain", "the middle of an edge", "of vertex 3 (1/2, 0) are", polar(triangle, "ABCM")},
			{"antichain", "the middle of an edge, listed first", "of vertex 3 (1/2, 0) are",
				polar(triangle, "MABC")},
			{"antichain", "a vertex twice", "of vertex 1 (0, 0) are", polar(triangle, "ABCP")},
		},
		Edits: []Edit{
			polarEdit("antichain", func(s *Site, _ *low.Input, x *low.Polar) (int, int) {
				k := s.Pick(len(x.Y))
				inner := refine.SpecIntegers(x.Y[len(x.Y)-1]).Plus(refine.SpecIntegers(x.Y[len(x.Y)-2]).Times(s.delta()))
				x.Y, x.Sub = slices.Insert(slices.Clone(x.Y), k, gen.Vec(inner)), inOrder(len(x.Y)+1)
				return k, 0
			}),
			polarEdit("antichain", func(s *Site, _ *low.Input, x *low.Polar) (int, int) { // It lies below just one.
				k := s.Pick(len(x.Y))
				x.Y, x.Sub = append(slices.Clone(x.Y), x.Y[k]), inOrder(len(x.Y)+1)
				return k, 0
			}),
		},
	}, {
		Name: "pointed",
		Forgeries: []Forgery{
			{"line", "one vertex, which has too low a rank", "holds a line", polar(triangle, "A")},
		},
	}, {
		Name:  "matched",
		Means: means(func(y high.Polar) bool { return areTheRays(y.C, y.Y) }),
		Forgeries: []Forgery{
			{"facet", "three corners of the square", "a facet that is no row", polar(square, "ABC")},
		},
		Edits: []Edit{
			{"facet", editing(func(s *Site) Case {
				return largePolar(s.of([]Bulk{long, long, wide}[s.Bulk]))
			},
				func(s *Site, _ *low.Input, x *low.Polar) (int, int) { // One vertex is missing.
					k := s.Pick(len(x.Y))
					x.Y, x.Sub = slices.Delete(slices.Clone(x.Y), k, k+1), inOrder(len(x.Y)-1)
					return 0, 0
				})},
			{"facet", func(s *Site) (Case, int, int) { // So it is where some rows are tight everywhere.
				point := shape.Rows([]int{0, 1}, []int{0, 0})
				point.Linearity = []int{0}
				Y := refine.SpecArray(gen.Span(0, s.Size), func(i int) arith.Vec { return gen.Ints(1, i, i*i, 0) })
				k := s.Pick(len(Y))
				proof := &low.Polar{Y: slices.Delete(Y, k, k+1), Sub: inOrder(s.Size - 1)}
				return Case{In: shape.Product(shape.Polygon(s.Size), point), Proof: proof}, 0, 0
			}},
		},
	}},
}

// provePolar takes the prover's proof, or proves the dual cone of a full one by any rule.
func provePolar(pick gen.Picker, in low.Input) (Case, bool) {
	c, _ := by(certify.Polar)(pick, in)
	if x, is := c.Proof.(*low.Polar); is && len(x.Y) < 12 && pick.OneIn(2) {
		x.Sub = anyProof(pick, refine.SpecPolar(coneOf(in), x).Dual(), 2)
	}
	return c, true
}

// relist leaves a vector out, or lists the sum of two, and proves the hull of the new list.
func relist(pick gen.Picker, c Case) Case {
	if x, is := c.Proof.(*low.Polar); is && len(x.Y) != 0 {
		k, sum := pick(len(x.Y)), refine.SpecIntegers(gen.Of(pick, x.Y)).Plus(refine.SpecIntegers(gen.Of(pick, x.Y)))
		Y := slices.Replace(slices.Clone(x.Y), k, k+pick(2), []arith.Vec{gen.Vec(sum)}[:pick(2)]...)
		c.Proof = &low.Polar{Y: Y, Sub: inOrder(len(Y))}
	}
	return c
}

// movePolar proves the hull of the moved vectors by cuts. They must span the solutions of the stated equations.
func movePolar(c Case, m transform.Move) (Case, bool) {
	Y := m.Vecs(c.Proof.(*low.Polar).Y...)
	c.Proof = &low.Polar{Y: Y, Sub: inOrder(len(Y))}
	return c, !m.Hides
}

func everyPolar(in low.Input, yield func(Case)) {
	for Y := range gen.Sublists(candidates(coneOf(in))) {
		yield(Case{In: in, Proof: &low.Polar{Y: Y, Sub: inOrder(len(Y))}})
	}
}

// polar lists some points, with a proof of their hull by cuts.
func polar(rows [][]int, names string, equations ...int) func() Case {
	return func() Case {
		in := shape.Rows(rows...)
		in.Linearity = equations
		return Case{In: in, Proof: &low.Polar{Y: vectors(names), Sub: inOrder(len(names))}}
	}
}

// listing returns the polar proof of the vertices that a covering certificate has.
func listing(c Case) Case {
	Y := slices.SortedFunc(slices.Values(c.Proof.(*low.Cover).Generators), new(arith.Calc).ComparePoints)
	return Case{In: c.In, Proof: &low.Polar{Y: Y, Sub: inOrder(len(Y))}}
}

var largePolar = once(func(s *Site) Case {
	if s.Bulk == long {
		return listing(proved(s.padded(shape.Product(shape.Polygon(s.Size), shape.Rows(segment...))), certify.Cover))
	}
	return listing(largeCover(s))
})

func polarEdit(clause string, change func(s *Site, in *low.Input, x *low.Polar) (at, with int)) Edit {
	return Edit{clause, editing(largePolar, change)}
}
