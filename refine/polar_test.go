package refine_test

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// polar lists some points, with a proof of their hull by cuts.
func polar(rows [][]int, names string, equations ...int) func() exhibit {
	return func() exhibit {
		in := polyhedron(rows...)
		in.Linearity = equations
		return exhibit{in: in, proof: &low.Polar{Y: vectors(names), Sub: inOrder(len(names))}}
	}
}

// drawPolar lists the extreme rays by their definition, and may then lose, move or add one.
func drawPolar(c *lemma.Case, _ string) exhibit {
	in := withCone(gen.Polyhedron(c.T))
	honest(c, in, certify.Cover)
	y := high.Polar{C: refine.SpecInput(in).Cone()}
	y.Y = y.C.ExtremeRays()
	for range damages(c) {
		if len(y.Y) == 0 {
			break
		}
		switch k := int(index(c, len(y.Y))); gen.Int(c.T, 0, 4, "damage") {
		case 0, 1:
			y.Y = slices.Delete(y.Y, k, k+1)
		case 2:
			y.Y[k] = nudgeAny(c)(y.Y[k])
		case 3:
			y.Y[k] = y.Y[k].Plus(gen.Pick(c.T, y.Y, "summand"))
		default:
			y.Y = append(y.Y, y.Y[k].Plus(gen.Pick(c.T, y.Y, "summand")))
		}
	}
	x := &low.Polar{Y: refine.SpecArray(y.Y, func(v high.Vector) arith.Vec { return rescale(c, vec(v)) })}
	y.Y = refine.SpecArray(x.Y, refine.SpecIntegers)
	x.Sub = drawSub(c, y.Dual())
	return exhibit{in: in, proof: x}
}

func disguisePolar(c *lemma.Case, e exhibit, m motion) exhibit {
	Y := refine.SpecArray(e.proof.(*low.Polar).Y, m.vec)
	return exhibit{in: m.input(e.in), proof: &low.Polar{Y: Y, Sub: drawOrder(c, len(Y))}}
}

// listing returns the polar proof of the vertices that a covering certificate has.
func listing(e exhibit) exhibit {
	Y := slices.SortedFunc(slices.Values(e.proof.(*low.Cover).Generators), new(arith.Calc).ComparePoints)
	return exhibit{in: e.in, proof: &low.Polar{Y: Y, Sub: inOrder(len(Y))}}
}

var largePolar = once(func(shape int) exhibit {
	if shape == long {
		return listing(proved(padded(times(polyhedron(polygon(past)...), polyhedron(segment...))), certify.Cover))
	}
	return listing(largeCover(&site{shape: shape}))
})

func polarPlant(step, clause string, edit func(s *site, in *low.Input, x *low.Polar) (at, with int)) plant {
	return plant{step, clause, editing(largePolar, edit)}
}

var polarKit = kit{
	rule: "polar", kinds: needs("generators", "linearity", "many rows", "polar within", "cover within"),
	draw: drawPolar, disguise: disguisePolar, means: polarMeans,
	every: func(_ low.Input, C high.Cone, yield func(low.Proof)) {
		for Y := range sublists(candidates(C)) {
			yield(&low.Polar{Y: Y, Sub: inOrder(len(Y))})
		}
	},
	gallery: []forgery{
		{"inside", "nonzero", "the apex as a ray", "generator 1 is zero", polar([][]int{{0, 1}, {1, 0}}, "z", 0, 1)},
		{"inside", "rows", "a point outside", "vertex 3 (1, 0) violates row 4",
			polar(with(triangleRows, []int{1, -2, 0}), "ABC")},
		{"inside", "equations", "a point off the line x = y", "violates an equation",
			polar(with(triangleRows, []int{0, -1, 1}), "AN", 3)},
		{"extreme", "antichain", "the middle of an edge", "of vertex 3 (1/2, 0) are", polar(triangleRows, "ABCM")},
		{"extreme", "antichain", "the middle of an edge, listed first", "of vertex 3 (1/2, 0) are",
			polar(triangleRows, "MABC")},
		{"extreme", "antichain", "a vertex twice", "of vertex 1 (0, 0) are", polar(triangleRows, "ABCP")},
		{"matched", "facet", "three corners of the square", "a facet that is no row", polar(square, "ABC")},
	},
	large: []plant{
		polarPlant("inside", "nonzero", func(s *site, in *low.Input, x *low.Polar) (int, int) {
			k := s.pick(len(x.Y))
			x.Y = replaced(x.Y, k, vec(high.Zero(in.Columns)))
			return k, 0
		}),
		polarPlant("inside", "rows", func(s *site, in *low.Input, x *low.Polar) (int, int) {
			k, i := s.pick(len(x.Y)), s.idle(*in)
			in.Rows = replaced(in.Rows, i, cutting(*in, x.Y[k], s.delta()))
			return k, i
		}),
		{"inside", "equations", func(s *site) (exhibit, int, int) {
			e := listing(largeFlat(&site{}))
			Y := e.proof.(*low.Polar).Y
			k := s.pick(len(Y))
			Y[k] = added(Y[k], 5, s.delta())
			return e, k, 0
		}},
		polarPlant("extreme", "antichain", func(s *site, _ *low.Input, x *low.Polar) (int, int) {
			k := s.pick(len(x.Y))
			inner := refine.SpecIntegers(x.Y[len(x.Y)-1]).Plus(refine.SpecIntegers(x.Y[len(x.Y)-2]).Times(s.delta()))
			x.Y, x.Sub = slices.Insert(slices.Clone(x.Y), k, vec(inner)), inOrder(len(x.Y)+1)
			return k, 0
		}),
		polarPlant("extreme", "antichain", func(s *site, _ *low.Input, x *low.Polar) (int, int) { // It lies below just one.
			k := s.pick(len(x.Y))
			x.Y, x.Sub = append(slices.Clone(x.Y), x.Y[k]), inOrder(len(x.Y)+1)
			return k, 0
		}),
		{"matched", "facet", editing(func(s *site) exhibit {
			return largePolar(&site{shape: []int{long, long, wide}[s.shape]})
		},
			func(s *site, _ *low.Input, x *low.Polar) (int, int) { // One vertex is missing.
				k := s.pick(len(x.Y))
				x.Y, x.Sub = slices.Delete(slices.Clone(x.Y), k, k+1), inOrder(len(x.Y)-1)
				return 0, 0
			})},
		{"matched", "facet", func(s *site) (exhibit, int, int) { // So it is where some rows are tight everywhere.
			point := polyhedron([]int{0, 1}, []int{0, 0})
			point.Linearity = []int{0}
			Y := refine.SpecArray(span(0, past), func(i int) arith.Vec { return ints(1, i, i*i, 0) })
			k := s.pick(len(Y))
			proof := &low.Polar{Y: slices.Delete(Y, k, k+1), Sub: inOrder(past - 1)}
			return exhibit{in: times(polyhedron(polygon(past)...), point), proof: proof}, 0, 0
		}},
	},
}
