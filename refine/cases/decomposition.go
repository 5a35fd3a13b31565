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

var decompositionRule = Rule{
	Name: "decomposition", Proof: &low.Decomposition{}, Prove: proveDecomposition, Move: moveDecomposition,
	Vary: decomposeWithout, Every: everyDecomposition, Bulky: []func(*Site) Case{largeDecomposition, largeFence},
	Steps: []Step{{
		Name: "format",
		Forgeries: []Forgery{
			{"words", "a product of itself", "no earlier element", decomposed(square, hidingD, func(x *low.Decomposition) {
				x.Products.Append(0)
			})},
			{"words", "a vector beyond without a word", "is missing", decomposed(square, fencingD, func(x *low.Decomposition) {
				x.Fence.Words = low.NewLists()
			})},
			{"words", "a word beyond with an unknown letter", "no earlier element",
				decomposed(square, fencingABC, func(x *low.Decomposition) {
					x.Fence.Words = low.NewLists()
					x.Fence.Words.Append(0)
				})},
			{"generators", "a short equation of a fence", "", decomposed(square, fencingD, func(x *low.Decomposition) {
				x.Fence.Equations = vectors("l")
			})},
			{"tangents", "more explorations than rays", "", decomposed(square, hidingD, func(x *low.Decomposition) {
				x.Explored = slices.Repeat(x.Explored, 4)
			})},
			{"tangents", "a later spared ray twice", "", decomposed(square, sketch{spared: vectors("ABDD"), fenced: true})},
			{"tangents", "a spared ray twice", "", decomposed(square, sketch{explored: vectors("ABC"), spared: vectors("DD")})},
		},
	}, {
		Name: "listed",
		Means: means(func(y high.Decomposition) bool {
			spared := y.T[y.Explored:]
			return inCone(y.C, y.Y) && slices.EqualFunc(y.C.TightSets(y.Y), y.T, high.Set.Equal) &&
				all(len(y.Elements)*len(spared), func(k int) bool {
					return slices.ContainsFunc(spared, y.Elements[k/len(spared)].Image(spared[k%len(spared)]).Equal)
				})
		}),
		Forgeries: []Forgery{
			{"nonzero", "the apex as an explored ray", "generator 1 is zero",
				decomposed([][]int{{0, 1}, {0, -1}, {-1, 0}}, sketch{explored: vectors("z")})},
			{"rows", "a spared point outside", "generator 5 violates row 4", decomposed(with(triangle, []int{1, -2, 0}),
				sketch{explored: append(vectors("ACM"), gen.Ints(2, 1, 1)), spared: vectors("B")})},
			{"equations", "an explored point off the equations", "generator 2 violates an equation",
				decomposed(strip, sketch{explored: vectors("AD")})},
			{"tight", "a corner that passes for another", "given for generator 4 are not",
				decomposed(square, sketch{explored: vectors("ABC"), spared: vectors("D")}, func(x *low.Decomposition) {
					x.Y[3] = x.Y[0]
				})},
			{"closed", "half an orbit as spared", "generator 2 is spared, but not its image under symmetry 1",
				decomposed(square, sketch{symmetries: mirror, explored: vectors("A"), spared: vectors("B")})},
		},
		Edits: []Edit{
			rayEdit("nonzero", func(*Site, arith.Vec) arith.Vec { return arith.Vec{} }),
			rayEdit("equations", func(s *Site, y arith.Vec) arith.Vec { return edit.Added(y, y.Len()-1, s.delta()) }),
			decompositionEdit("rows", func(s *Site, in *low.Input, x *low.Decomposition) (int, int) {
				k, i := s.Pick(len(x.Y)), s.idle(*in)
				in.Rows = gen.Replaced(in.Rows, i, cutting(*in, x.Y[k], s.delta()))
				*x = *sketch{explored: x.Y}.of(lowCone(largeDecomposition(s).In))
				return k, i
			}),
			decompositionEdit("tight", func(s *Site, in *low.Input, x *low.Decomposition) (int, int) {
				k := s.Pick(len(x.Y))
				x.Tight.Items = gen.Replaced(x.Tight.Items, x.Tight.Start[k+1]-1, int32(len(in.Rows)))
				return k, 0
			}),
			decompositionEdit("closed", func(_ *Site, _ *low.Input, x *low.Decomposition) (int, int) {
				x.Explored = x.Explored[:len(x.Explored)-1]
				return len(x.Explored), len(x.Symmetries) - 1
			}),
			{"closed", editing(largeFence, func(s *Site, in *low.Input, x *low.Decomposition) (int, int) {
				last, first := len(x.Symmetries)-1, len(x.Explored)
				y := refine.SpecDecomposition(coneOf(*in), refine.SpecArray(x.Symmetries[last:],
					func(g low.Symmetry) high.Permutation { return refine.SpecArray(g.Rows, refine.SpecIntOrd) }),
					&low.Decomposition{Y: x.Y, Tight: x.Tight, Products: low.NewLists()})
				k := first + s.Pick(len(x.Y)-first) // Its image goes.
				image := slices.IndexFunc(y.T, y.Generators[0].Image(y.T[k]).Equal)
				*x = *sketch{symmetries: x.Symmetries, explored: x.Y[:first],
					spared: slices.Delete(slices.Clone(x.Y[first:]), image-first, image-first+1)}.of(lowCone(*in))
				if image < k {
					k--
				}
				return k, last
			})},
		},
	}, {
		Name: "fixes",
		Means: means(func(y *high.Exploration) bool {
			return all(len(y.Fixers), func(l int) bool { return y.T[y.K].Within(y.Elements[y.Fixers[l]].Image(y.T[y.K])) })
		}),
		Forgeries: []Forgery{
			{"moves", "a mirror that takes one edge for both", "fixer 1 of generator 1 moves it",
				decomposed([][]int{{1, -1, 0}, ySign, xSign, {1, 0, -1}}, sketch{explored: vectors("A"),
					symmetries: []low.Symmetry{linearMap("32145", []int{1, 0, 0}, []int{1, -1, 0}, ySign)},
				}, func(x *low.Decomposition) { x.Explored[0].Fixers = []int32{0} })},
		},
		Edits: []Edit{
			explorationEdit("moves", func(_ *Site, x *low.Decomposition, e *low.Exploration) int {
				e.Fixers = append(slices.Clip(e.Fixers), int32(len(x.Symmetries)-1))
				return len(e.Fixers) - 1
			}),
		},
	}, {
		Name: "ends",
		Means: means(func(y *high.Exploration) bool {
			rays, known := high.Cuts{C: y.C, Order: gen.Span(0, len(y.C.H))}.Cut(), knownSets(y.Decomposition)
			return all(len(rays.Y), func(k int) bool {
				common := rays.T[k].Meet(y.T[y.K])
				return known(rays.T[k]) || len(high.Where(len(rays.Y), func(l int) bool { return common.Within(rays.T[l]) })) != 2
			})
		}),
		Forgeries: []Forgery{
			{"unknown", "a missing class", "at generator 2 leads to no listed ray",
				decomposed(square, sketch{symmetries: mirror, explored: vectors("AB")})},
			{"unknown", "no word for the edge to it", "edge 2 at generator 2",
				decomposed(square, sketch{symmetries: mirror, explored: vectors("AB")}, func(x *low.Decomposition) {
					x.Explored[1].Words = low.NewLists()
				})},
		},
		Edits: []Edit{
			explorationEdit("unknown", func(_ *Site, _ *low.Decomposition, e *low.Exploration) int {
				words := refine.SpecWords(e.Words)
				last := len(words) - 1
				for len(words[last]) == 0 {
					last--
				}
				e.Words = low.Lists{Start: e.Words.Start[:last+1], Items: e.Words.Items[:e.Words.Start[last]]}
				return last
			}),
		},
	}, {
		Name:  "balinski",
		Means: means(func(y high.Decomposition) bool { return y.Explored != 0 && knowsAll(y) }),
		Forgeries: []Forgery{
			{"some", "no ray at all", "no ray is explored", decomposed(square, sketch{})},
			{"few", "two spared corners that hide a third", "enough to hide", decomposed(square, hidingD)},
			{"few", "three that hide a corner of a pentagon", "enough to hide",
				decomposed(with(square, []int{1, -2, 2}), sketch{explored: vectors("A"), spared: vectors("CMD")})},
			{"few", "two beside an equation that nothing states", "enough to hide", func() Case {
				c, _ := along(transform.EmbedHidden).Apply(gen.Last, decomposed(square, hidingD)(), 2)
				return c
			}},
		},
		Edits: []Edit{
			decompositionEdit("some", func(_ *Site, in *low.Input, x *low.Decomposition) (int, int) {
				*x = *sketch{symmetries: x.Symmetries}.of(lowCone(*in))
				return 0, 0
			}),
			decompositionEdit("few", func(_ *Site, in *low.Input, x *low.Decomposition) (int, int) { // by just one ray
				*x = *sparing(lowCone(*in), x, func(k int) bool { return k == len(x.Y)-1 }).of(lowCone(*in))
				return 0, 0
			}),
		},
	}, {
		Name: "vanish",
		Means: means(func(y *high.Fence) bool {
			return all(len(y.Y)-y.Explored, func(k int) bool { return y.Equations.Apply(y.Y[y.Explored+k]).IsZero() })
		}),
		Forgeries: []Forgery{
			{"spared", "two lines through the triangle", "equation 1 of the fence", decomposed(square, sketch{
				explored: vectors("A"), spared: vectors("BC"), fenced: true,
				equations: []arith.Vec{gen.Ints(0, 1, -1), gen.Ints(1, -2, -2)},
			})},
		},
		Edits: []Edit{
			fenceEdit("spared", func(s *Site, x *low.Decomposition, f *low.Fence) int {
				k := s.Pick(s.Size)
				f.Equations = gen.Replaced(slices.Repeat([]arith.Vec{gen.Ints(0, 0, 0, 1)}, s.Size), k, x.Y[0])
				return k
			}),
		},
	}, {
		Name:  "crossed",
		Means: means(func(y *high.Fence) bool { return knowsAll(y.Decomposition) }),
		Forgeries: []Forgery{
			{"negative", "a ray on the near side", "gap 1 is not beyond it",
				decomposed(square, fencingD, func(x *low.Decomposition) { x.Fence.Beyond = vectors("AA") })},
			{"negative", "a ray on the fence", "gap 1 is not beyond it",
				decomposed(square, fencingABC, func(x *low.Decomposition) { x.Fence.Beyond = vectors("B") })},
			{"negative", "a bare gap", "gap 1 is not beyond it", decomposed(square, fencingABC, func(x *low.Decomposition) {
				x.Fence.Beyond, x.Fence.Words = nil, low.NewLists()
			})},
			{"unknown", "a ray beyond an equation that is not listed", "gap 1 leads to no", decomposed(square, fencingD)},
			{"unknown", "one beyond a facet", "gap 1 leads to no", decomposed(square, fencingABC)},
			{"unknown", "two opposite corners of the square without the others", "leads to no",
				decomposed(square, sketch{symmetries: mirror, spared: vectors("BC"), fenced: true})},
		},
		Edits: []Edit{
			beyondEdit("negative", func(_, spared high.Vector) high.Vector { return spared }),
			beyondEdit("unknown", func(y, spared high.Vector) high.Vector { return y.Times(huge).Plus(spared) }),
		},
	}, {
		Name: "witnesses",
		Forgeries: []Forgery{
			{"rows", "the negative of a known ray as one beyond", "the ray beyond gap 1 violates row 3",
				decomposed(square, fencingD, func(x *low.Decomposition) { x.Fence.Beyond[0] = gen.Ints(-1, 0, 0) })},
		},
	}, {
		Name: "pointed",
		Forgeries: []Forgery{
			{"line", "a spared point in the middle of an edge", "holds a line",
				decomposed(triangle, sketch{explored: vectors("ABC"), spared: vectors("M")})},
			{"line", "a fence without its equation", "holds a line",
				decomposed(square, sketch{explored: vectors("A"), spared: vectors("BC"), fenced: true, equations: []arith.Vec{}})},
		},
	}},
}

// Some sketches of the square that leave out its corner D.
var (
	mirror   = []low.Symmetry{linearMap("21435", swapped...)}
	hidingD  = sketch{explored: vectors("A"), spared: vectors("BC")}
	fencingD = sketch{explored: vectors("A"), spared: vectors("BC"), fenced: true,
		equations: []arith.Vec{gen.Ints(slant...)}}
	fencingABC = sketch{spared: vectors("ABC"), fenced: true}
)

func decomposed(rows [][]int, s sketch, changes ...func(*low.Decomposition)) func() Case {
	return func() Case {
		in := shape.Rows(rows...)
		x := s.of(lowCone(in))
		for _, change := range changes {
			change(x)
		}
		return Case{In: in, Proof: x}
	}
}

// knownSets returns whether a tight set is in the orbit of one of a decomposition.
func knownSets(y high.Decomposition) func(high.Set) bool {
	known := slices.Clone(y.T)
	for k := 0; k < len(known); k++ {
		for _, g := range y.Generators {
			if image := g.Image(known[k]); !slices.ContainsFunc(known, image.Equal) {
				known = append(known, image)
			}
		}
	}
	return func(T high.Set) bool { return slices.ContainsFunc(known, T.Equal) }
}

func knowsAll(y high.Decomposition) bool {
	T, known := high.Cuts{C: y.C, Order: gen.Span(0, len(y.C.H))}.Cut().T, knownSets(y)
	return all(len(T), func(k int) bool { return known(T[k]) })
}

// symmetricPart returns the prover's decomposition, with the cone that it is about and the narrowing to that, if any.
func symmetricPart(in low.Input) (x *low.Decomposition, c *low.Cone, narrowing *low.Narrow) {
	proof, c := proved(in, certify.Orbits).Proof, lowCone(in)
	if narrowing, _ = proof.(*low.Narrow); narrowing != nil {
		proof, c = narrowing.Sub, (&low.NarrowChecker{Cone: c, Proof: narrowing}).Wider()
	}
	x, _ = proof.(*low.Decomposition)
	return x, c, narrowing
}

// resketched returns the prover's decomposition, or any other under its symmetries.
func resketched(pick gen.Picker, x *low.Decomposition, c *low.Cone) *low.Decomposition {
	if c.H.Len() > 40 || pick.OneIn(4) {
		return x
	}
	s := anySketch(pick, c, movesOf(x.Symmetries))
	s.symmetries, s.nests = x.Symmetries, pick
	return s.of(c)
}

func proveDecomposition(pick gen.Picker, in low.Input) (Case, bool) {
	x, c, narrowing := symmetricPart(in)
	if x == nil {
		return Case{}, false
	}
	if x = resketched(pick, x, c); narrowing == nil {
		return Case{In: in, Proof: x}, true
	}
	narrowing.Sub = x
	return Case{In: in, Proof: narrowing}, true
}

// decomposeWithout sketches the whole cone without symmetries, and leaves out one ray.
func decomposeWithout(pick gen.Picker, c Case) Case {
	s := anySketch(pick, lowCone(c.In), nil)
	s.explored, s.fenced = s.explored[min(1, len(s.explored)):], pick.OneIn(2)
	c.Proof = s.of(lowCone(c.In))
	return c
}

// moveDecomposition moves the sketch of a proof, if that alone gives its verdict.
func moveDecomposition(c Case, m transform.Move) (Case, bool) {
	old := c.Proof.(*low.Decomposition)
	s := sketch{symmetries: old.Symmetries, explored: old.Y[:len(old.Explored)], spared: old.Y[len(old.Explored):],
		fenced: old.Fence != nil}
	if m.To.Columns == 0 || (Case{In: m.From, Proof: s.of(lowCone(m.From))}).Try(Setup{}).Verdict !=
		(Case{In: m.From, Proof: old}).Try(Setup{}).Verdict {
		return c, false
	}
	symmetries, moves := moveSymmetries(s.symmetries, m)
	if !moves || m.Hides && s.fenced { // A fence takes a cone that spans the solutions of its equations.
		return c, false
	}
	s.symmetries, s.explored, s.spared = symmetries, m.Vecs(s.explored...), m.Vecs(s.spared...)
	c.Proof = s.of(lowCone(m.To))
	return c, true
}

// everyDecomposition yields any rays, of which the last few are spared, with and without a fence.
func everyDecomposition(in low.Input, yield func(Case)) {
	c, pool := lowCone(in), candidates(coneOf(in))
	for Y := range gen.Sublists(pool[:min(6, len(pool))]) {
		for spared := range min(4, len(Y)+1) {
			s := sketch{explored: Y[spared:], spared: Y[:spared]}
			yield(Case{In: in, Proof: s.of(c)})
			s.fenced = true
			yield(Case{In: in, Proof: s.of(c)})
		}
	}
}

// largeDecomposition explores the representatives of largeOrbits.
var largeDecomposition = once(func(s *Site) Case {
	c := largeOrbits(s)
	old := c.Proof.(*low.Orbits)
	c.Proof = sketch{symmetries: old.Symmetries, explored: old.R}.of(lowCone(c.In))
	return c
})

// sparing returns the sketch of a decomposition with the orbits of some of its rays spared.
func sparing(c *low.Cone, x *low.Decomposition, isSpared func(k int) bool) sketch {
	s, g := sketch{symmetries: x.Symmetries}, &low.Group{Cone: c, Symmetries: x.Symmetries}
	for k, y := range x.Y {
		if isSpared(k) {
			s.spared = append(s.spared, g.Orbits(c.RaysOf([]arith.Vec{y})).Generators...)
		} else {
			s.explored = append(s.explored, y)
		}
	}
	return s
}

// largeFence spares every other corner of the polygon.
var largeFence = once(func(s *Site) Case {
	c := largeDecomposition(s.of(long))
	fenced := sparing(lowCone(c.In), c.Proof.(*low.Decomposition), func(k int) bool { return k%2 == 1 })
	fenced.fenced = true
	c.Proof = fenced.of(lowCone(c.In))
	return c
})

func decompositionEdit(clause string, change func(s *Site, in *low.Input, x *low.Decomposition) (at, with int)) Edit {
	return Edit{clause, editing(largeDecomposition, change)}
}

// rayEdit changes one ray. No vector stands for zero.
func rayEdit(clause string, change func(*Site, arith.Vec) arith.Vec) Edit {
	return decompositionEdit(clause, func(s *Site, in *low.Input, x *low.Decomposition) (int, int) {
		k := s.Pick(len(x.Y))
		if x.Y = gen.Replaced(x.Y, k, change(s, x.Y[k])); x.Y[k].W == 0 {
			x.Y[k] = gen.Vec(high.Zero(in.Columns))
		}
		return k, 0
	})
}

// explorationEdit changes that of the last ray, which the last symmetry moves to a neighbour.
func explorationEdit(clause string, change func(*Site, *low.Decomposition, *low.Exploration) (with int)) Edit {
	return decompositionEdit(clause, func(s *Site, _ *low.Input, x *low.Decomposition) (int, int) {
		x.Explored = slices.Clone(x.Explored)
		return len(x.Y) - 1, change(s, x, &x.Explored[len(x.Y)-1])
	})
}

func fenceEdit(clause string, change func(*Site, *low.Decomposition, *low.Fence) (at int)) Edit {
	return Edit{clause, editing(largeFence, func(s *Site, _ *low.Input, x *low.Decomposition) (int, int) {
		own := *x.Fence
		x.Fence = &own
		return change(s, x, &own), 0
	})}
}

// beyondEdit changes the vector beyond one gap, with the help of a spared ray.
func beyondEdit(clause string, change func(y, spared high.Vector) high.Vector) Edit {
	return fenceEdit(clause, func(s *Site, x *low.Decomposition, f *low.Fence) int {
		k := s.Pick(len(f.Beyond))
		f.Beyond = gen.Replaced(f.Beyond, k,
			gen.Vec(change(refine.SpecIntegers(f.Beyond[k]), refine.SpecIntegers(x.Y[len(x.Y)-1]))))
		return k
	})
}
