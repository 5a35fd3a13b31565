package cases

import (
	"math/big"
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

var censusRule = Rule{
	Name: "census", Proof: &low.Census{}, Prove: proveCensus, Move: moveCensus, Every: everyCensus,
	Bulky: []func(*Site) Case{largeCensus},
	Steps: []Step{{
		Name: "format",
		Forgeries: []Forgery{
			{"kind", "a census as a sub-proof", "", narrow(triangle, "", "1234", nil, &low.Census{})},
		},
	}, {
		Name: "members",
		Means: means(func(y *high.Census) bool {
			return inCone(y.C, y.Members) && all(len(y.G), func(k int) bool { return y.G[k].Image(y.Points).Within(y.Points) })
		}),
		Forgeries: []Forgery{
			{"points", "the corner of a quadrant in a class of rays", "symmetry 1 takes a vertex", counted(quadrant,
				[]arith.Vec{gen.Ints(1, 0, 0), gen.Ints(ySign...)}, linearMap("321", xSign, []int{1, 0, 0}, ySign))},
			{"nonzero", "the apex as a class", "generator 4 is zero", counted(inTriangle, vectors("ABCZ"))},
			{"rows", "a direction as a class of the square", "generator 5 violates row 3",
				counted(shape.Rows(square...), append(vectors("ABCD"), gen.Ints(xSign...)))},
			{"equations", "a member off the equation", "generator 2 violates an equation",
				counted(shape.Stated(shape.Rows(with(strip, ySign)...), 2), vectors("AD"))},
		},
		Edits: []Edit{
			{"points", func(s *Site) (Case, int, int) { // The corner of an orthant is swapped with a ray.
				n := min(20, s.Size)
				g, k, j := identity(n+1, n+1), s.Pick(s.Size), s.Pick(n)
				g.Rows[j], g.Rows[n], g.Matrix[0], g.Matrix[1+j] = g.Rows[n], g.Rows[j], g.Matrix[1+j], g.Matrix[0]
				list := gen.Replaced(slices.Repeat([]low.Symmetry{identity(n+1, n+1)}, s.Size), k, g)
				return counted(shape.Orthant(n), g.Matrix, list...)(), k, 0
			}},
			memberEdit("nonzero", func(_ *Site, y arith.Vec) arith.Vec { return gen.Vec(high.Zero(y.Len())) }),
			memberEdit("equations", func(s *Site, y arith.Vec) arith.Vec { return edit.Added(y, y.Len()-1, s.delta()) }),
			censusEdit("rows", func(s *Site, in *low.Input, x *low.Census) (int, int) {
				k := s.Pick(len(x.Members))
				x.Members = gen.Replaced(x.Members, k, edit.Added(x.Members[k], 2, new(big.Rat).Neg(s.delta())))
				kept := refine.SpecInput(*in).ConeRows().Rows(refine.SpecArraySet(x.Sieve.Needed))
				return k, high.Cone{H: kept}.Violated(refine.SpecIntegers(x.Members[k])).Sorted()[0]
			}),
		},
	}, {
		Name: "count",
		Means: means(func(y *high.Census) bool {
			T := y.C.TightSets(y.Members)
			return knowsAll(high.Decomposition{C: y.C, T: T, Generators: y.G}) && all(len(T), func(k int) bool {
				return !knownSets(high.Decomposition{T: T[:k], Generators: y.G})(T[k])
			})
		}),
		Forgeries: []Forgery{
			{"apart", "one class twice, in place of two corners", "generator 2 is in the class",
				counted(shape.Rows(square...), vectors("BC"), mirror...)},
			{"total", "a class left out", "fewer members", counted(shape.Rows(square...), vectors("AB"), mirror...)},
		},
		Edits: []Edit{
			censusEdit("apart", func(s *Site, _ *low.Input, x *low.Census) (int, int) {
				k := 1 + s.Pick(len(x.Members)-1)
				x.Members = gen.Replaced(x.Members, k, x.Members[s.Pick(k)])
				return k, 0
			}),
			censusEdit("total", func(s *Site, _ *low.Input, x *low.Census) (int, int) {
				k := s.Pick(len(x.Members))
				x.Members = slices.Delete(slices.Clone(x.Members), k, k+1)
				return 0, 0
			}),
		},
	}, {
		Name: "pointed",
		Forgeries: []Forgery{
			{"line", "the middle of an edge in place of a corner", "holds a line", counted(inTriangle, vectors("AMC"))},
		},
	}},
}

// keptCone returns the cone of the rows that a sieve keeps.
func keptCone(in low.Input, x *low.Sieve) *low.Cone {
	return (&low.NarrowChecker{Cone: lowCone(in), Proof: x.Narrow(in)}).Wider()
}

// counted offers some members beside an honest sieve, and a decomposition that explores every ray.
func counted(in low.Input, members []arith.Vec, symmetries ...low.Symmetry) func() Case {
	return func() Case {
		x := &low.Census{Sieve: *sifted(in).Proof.(*low.Sieve), Symmetries: symmetries, Members: members}
		c := keptCone(in, &x.Sieve)
		x.Proof = *sketch{explored: raysOf(c).Generators}.of(c)
		return Case{In: in, Proof: x, Options: certify.Options{Unlisted: true}}
	}
}

// proveCensus takes the classes under some of the prover's symmetries, which it may give as maps.
func proveCensus(pick gen.Picker, in low.Input) (Case, bool) {
	proof, cone, _ := symmetricPart(in)
	sieve, isSieve := sifted(in).Proof.(*low.Sieve)
	if proof == nil || !isSieve {
		return Case{}, false
	}
	x := &low.Census{Sieve: *sieve, Proof: *resketched(pick, proof, cone)}
	c, rays := Case{In: in, Proof: x, Options: certify.Options{Unlisted: true}}, raysOf(cone)
	for _, g := range proof.Symmetries {
		x.Symmetries = append(x.Symmetries, g)
		if x.Members = rays.Generators; pick.OneIn(4) || c.Try(Setup{}).Verdict == "members: points" {
			x.Symmetries = x.Symmetries[:len(x.Symmetries)-1]
		}
	}
	x.Members = rays.UpTo(movesOf(x.Symmetries))
	if maps, err := c.report().Maps(); err == nil && maps != nil && pick.OneIn(2) {
		c.Options.Maps, x.ByMaps, x.Symmetries = maps, true, nil
	}
	return c, true
}

// moveCensus moves the sieve, the group and the members, and explores every ray.
func moveCensus(c Case, m transform.Move) (Case, bool) {
	old := c.Proof.(*low.Census)
	moved, moves := moveSieve(Case{Proof: &old.Sieve}, m)
	if !moves {
		return c, false
	}
	x := &low.Census{Sieve: *moved.Proof.(*low.Sieve), ByMaps: old.ByMaps, Members: m.Vecs(old.Members...)}
	x.Symmetries, _ = moveSymmetries(old.Symmetries, m.Within(old.Sieve.Narrow(m.From).S))
	cone := keptCone(m.To, &x.Sieve)
	x.Proof, c.Proof = *sketch{explored: raysOf(cone).Generators}.of(cone), x
	return c, true
}

// everyCensus yields any members, under no symmetry and under the prover's.
func everyCensus(in low.Input, yield func(Case)) {
	for _, pick := range []gen.Picker{gen.Last, func(int) int { return 0 }} {
		c, serves := proveCensus(pick, in)
		if !serves {
			return
		}
		honest, pool := *c.Proof.(*low.Census), candidates(coneOf(in))
		for members := range gen.Sublists(pool[:min(7, len(pool))]) {
			x := honest
			x.Members, c.Proof = members, &x
			yield(c)
		}
	}
}

// largeCensus has each corner of a polygon times a line as a class.
var largeCensus = once(func(s *Site) Case {
	in := largeOrbits(s.of(long)).In
	return counted(in, raysOf(lowCone(in)).Generators)()
})

func censusEdit(clause string, change func(s *Site, in *low.Input, x *low.Census) (at, with int)) Edit {
	return Edit{clause, editing(largeCensus, change)}
}

func memberEdit(clause string, change func(*Site, arith.Vec) arith.Vec) Edit {
	return censusEdit(clause, func(s *Site, _ *low.Input, x *low.Census) (int, int) {
		k := s.Pick(len(x.Members))
		x.Members = gen.Replaced(x.Members, k, change(s, x.Members[k]))
		return k, 0
	})
}
