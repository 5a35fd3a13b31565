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

var narrowRule = Rule{
	Name: "narrow", Proof: &low.Narrow{}, Prove: proveNarrow, Move: moveNarrow, Vary: keepFewer, Every: everyNarrow,
	Bulky: []func(*Site) Case{largeNarrow},
	Steps: []Step{{
		Name:  "flat",
		Means: means(func(y high.Narrow) bool { return areEquations(y.C, y.Z, y.Multipliers) }),
		Forgeries: []Forgery{
			{"signs", "a side as an equation, with the multiplier 0", "row 2 is not positive",
				narrow(triangle, "2", "13", []int{0}, order("12"))},
			{"signs", "a side as an equation, less its copy", "row 4 is not positive",
				narrow(with(triangle, ySign), "24", "13", []int{1, -1}, order("12"))},
			{"span", "a side as an equation, with a false reason", "do not add up",
				narrow(triangle, "2", "13", []int{1}, order("12"))},
		},
		Edits: []Edit{
			{"signs", editing(largeNarrow, func(s *Site, _ *low.Input, x *low.Narrow) (int, int) {
				k := s.Pick(len(x.Z))
				x.Multipliers = edit.Added(x.Multipliers, k, new(big.Rat).Neg(s.delta()))
				return int(x.Z[k]), 0
			})},
			{"span", editing(largeNarrow, func(s *Site, _ *low.Input, x *low.Narrow) (int, int) {
				x.Multipliers = edit.Added(x.Multipliers, s.Pick(len(x.Z)), s.delta())
				return 0, 0
			})},
		},
	}, {
		Name:  "pointed",
		Means: means(func(C high.Cone) bool { return len(slices.Concat(C.H, C.E).Kernel(C.N)) == 0 }),
		Forgeries: []Forgery{
			{"line", "kept rows that leave a line", "holds a line",
				narrow(with(square, ySign), "", "13", nil, order("12"))},
		},
		Edits: []Edit{
			{"line", func(s *Site) (Case, int, int) { // A simplex lacks one row.
				in, gone := s.of(tall).polytope(), s.Size+s.Pick(s.Size+1)
				kept := slices.Delete(low.Range(len(in.Rows)-1), gone, gone+1)[s.Size:]
				return Case{In: in, Proof: &low.Narrow{S: kept, Multipliers: gen.Ints(), Sub: inOrder(s.Size)}}, 0,
					0
			}},
		},
	}, {
		Name: "dropped",
		Means: means(func(y high.Narrow) bool {
			wider := high.Cone{H: y.C.H.Rows(y.S), E: slices.Concat(y.C.E, y.C.H.Rows(y.Z)), N: y.C.N}
			return inCone(y.C, wider.ExtremeRays())
		}),
		Forgeries: []Forgery{
			{"cuts", "a dropped row that cuts a corner off", "row 5 is dropped",
				narrow(with(square, []int{3, -2, -2}), "", "1234", nil, order("1234"))},
		},
		Edits: []Edit{
			{"cuts", editing(largeNarrow, func(s *Site, in *low.Input, x *low.Narrow) (int, int) {
				base := largeCover(s)
				i, rays := s.idle(base.In), base.Proof.(*low.Cover).Generators
				in.Rows = gen.Replaced(in.Rows, i, append(cutting(base.In, rays[s.Pick(len(rays))], s.delta()), gen.Row(0, 0)...))
				return i, 0
			})},
		},
	}},
}

// proveNarrow takes the equations that a cover has, and keeps the facets and any of the other rows.
func proveNarrow(pick gen.Picker, in low.Input) (Case, bool) {
	cover, isCover := proved(in, certify.Cover).Proof.(*low.Cover)
	if !isCover {
		return Case{}, false
	}
	C, weights := coneOf(in), refine.SpecIntegers(cover.Multipliers)
	facets := C.RaysOf(refine.SpecArray(cover.Generators, refine.SpecIntegers)).FacetRows()
	y := high.Narrow{C: C, Z: high.Where(len(C.H), func(i int) bool { return weights[i].Sign() != 0 })}
	y.S = high.Where(len(C.H), func(i int) bool { return facets[i] || !y.Z[i] && pick.OneIn(2) })
	Z := gen.Sorted(y.Z)
	return Case{In: in, Proof: &low.Narrow{
		Z: Z, S: gen.Sorted(y.S), Multipliers: transform.Entries(weights, Z), Sub: anyProof(pick, y.Wider(), 2),
	}}, true
}

// anyProof proves a pointed cone by cuts or, down to some depth, by any rule that has sub-proofs.
func anyProof(pick gen.Picker, C high.Cone, depth int) low.Proof {
	R := high.Cuts{C: C, Order: gen.Span(0, len(C.H))}.Cut()
	Y := refine.SpecArray(pick.Order(len(R.Y)), func(k int32) arith.Vec { return gen.Vec(R.Y[k].Times(pick.Factor())) })
	switch rule := pick(3); {
	case depth == 0 || len(Y) == 0 || len(Y) > 12:
	case rule == 1 && R.D+1+C.E.Rank() == C.N:
		dual := high.Polar{C: C, Y: refine.SpecArray(Y, refine.SpecIntegers)}.Dual()
		return &low.Polar{Y: Y, Sub: anyProof(pick, dual, depth-1)}
	case rule == 2:
		x := represented(C, Y, max(1, len(Y)-pick(max(1, R.D))))
		k := pick(len(x.Subs))
		x.Subs[k] = anyProof(pick, refine.SpecOrbits(high.Group{C: C}, x).Tangent(k), depth-1)
		return x
	}
	return &low.Cuts{Order: pick.Order(len(C.H))}
}

// keepFewer drops one more row, and proves what is left by cuts.
func keepFewer(pick gen.Picker, c Case) Case {
	if x := *c.Proof.(*low.Narrow); len(x.S) != 0 {
		k := pick(len(x.S))
		x.S, x.Sub, c.Proof = slices.Delete(slices.Clone(x.S), k, k+1), inOrder(len(x.S)-1), &x
	}
	return c
}

// moveNarrow takes the flat rows as equations, drops the copies, and moves the sub-proof.
func moveNarrow(c Case, m transform.Move) (Case, bool) {
	old := c.Proof.(*low.Narrow)
	sub, moves := moveProof(Case{Proof: old.Sub}, m.Within(old.S))
	x := &low.Narrow{S: m.Set(old.S), Sub: sub.Proof}
	x.Z, x.Multipliers = moveEquations(m, old.Z, old.Multipliers)
	c.Proof = x
	return c, moves
}

// moveEquations moves some rows that multipliers show to be equations, and adds the flat rows to them.
func moveEquations(m transform.Move, Z []int32, multipliers arith.Vec) ([]int32, arith.Vec) {
	weights := m.Weights(Z, multipliers)
	for _, i := range m.Flat {
		weights[i] = big.NewRat(1, 1)
	}
	Z = m.Set(Z, m.Flat...)
	return Z, transform.Entries(weights, Z)
}

// everyNarrow gives each row each role.
func everyNarrow(in low.Input, yield func(Case)) {
	for roles := range gen.Tuples(len(coneOf(in).H), "", "S", "Z") {
		has := func(role string) []int32 {
			return gen.Sorted(high.Where(len(roles), func(i int) bool { return roles[i] == role }))
		}
		Z, S := has("Z"), has("S")
		ones := gen.Vec(slices.Repeat(gen.Row(1), len(Z)))
		yield(Case{In: in, Proof: &low.Narrow{Z: Z, S: S, Multipliers: ones, Sub: inOrder(len(S))}})
	}
}

// narrow writes the rule with the equations z, the kept rows s, and a sub-proof.
func narrow(rows [][]int, z, s string, weights []int, sub low.Proof) func() Case {
	return func() Case {
		return Case{In: shape.Rows(rows...),
			Proof: &low.Narrow{Z: digits(z), S: digits(s), Multipliers: gen.Ints(weights...), Sub: sub}}
	}
}

// largeNarrow drops the idle rows, and takes as equations many pairs of opposite rows in two more coordinates.
var largeNarrow = once(func(s *Site) Case {
	pairs := with(slices.Repeat([][]int{{0, 1, 0}, {0, -1, 0}}, s.Size/2), []int{0, 0, 1}, []int{0, 0, -1})
	base := s.polytope()
	in, m := shape.Product(base, shape.Rows(pairs...)), len(base.Rows)
	return Case{In: in, Proof: &low.Narrow{
		Z: low.Range(len(in.Rows))[m:], Multipliers: gen.Vec(slices.Repeat(gen.Row(1), len(pairs))),
		S: low.Range(m - 1)[s.Size:], Sub: inOrder(m - 1 - s.Size),
	}}
})
