package refine_test

import (
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// narrow writes the rule with the equations z, the kept rows s, and a sub-proof.
func narrow(rows [][]int, z, s string, weights []int, sub low.Proof) func() exhibit {
	return func() exhibit {
		return exhibit{in: polyhedron(rows...),
			proof: &low.Narrow{Z: digits(z), S: digits(s), Multipliers: ints(weights...), Sub: sub}}
	}
}

// drawSub draws a proof of a pointed cone by any rule.
func drawSub(c *lemma.Case, C high.Cone) low.Proof {
	if C.Pointed() != nil || gen.OneIn(c.T, 2, "cuts") {
		return drawOrder(c, len(C.H))
	}
	if gen.OneIn(c.T, 4, "orbits") && len(C.ExtremeRays()) != 0 {
		c.Saw("orbits within")
		return drawPlainOrbits(c, C)
	}
	if gen.OneIn(c.T, 2, "polar") && C.RaysOf(C.ExtremeRays()).D == C.N-1-C.E.Rank() {
		Y := C.ExtremeRays()
		c.Saw("polar within")
		return &low.Polar{Y: refine.SpecArray(Y, vec), Sub: drawOrder(c, len(Y))}
	}
	// The cone is that of some generators, if they are valid ones and have no kernel.
	in := low.Input{Columns: C.N, Generators: true,
		Rows: refine.SpecArray(C.H, func(h high.Vector) []*big.Rat { return h })}
	if C.E.Rank() != 0 || C.H.Column(0).IsZero() ||
		slices.ContainsFunc(C.H, func(h high.Vector) bool { return h[0].Sign() < 0 }) {
		return drawOrder(c, len(C.H))
	}
	c.Saw("cover within")
	return find(in, certify.Cover)
}

// drawNarrow takes the equations that the prover finds, and drops a few rows or none.
func drawNarrow(c *lemma.Case, _ string) exhibit {
	in := withCone(gen.Polyhedron(c.T))
	C, weights := refine.SpecInput(in).Cone(), refine.SpecIntegers(honest(c, in, certify.Cover).(*low.Cover).Multipliers)
	Z := high.Where(len(C.H), func(i int) bool { return weights[i].Sign() != 0 })
	y := high.Narrow{C: C, Z: Z, S: high.Where(len(C.H), func(i int) bool { return !Z[i] })}
	for range gen.Int(c.T, 0, 2, "dropped") {
		toggle(y.S, index(c, len(C.H)))
	}
	if len(C.H) == 0 {
		y.S = high.Set{}
	}
	x := &low.Narrow{Z: sorted(Z), S: sorted(y.S), Sub: drawSub(c, y.Wider())}
	x.Multipliers = rescale(c, vec(refine.SpecArray(Z.Sorted(), func(i int) *big.Rat { return weights[i] })))
	if gen.OneIn(c.T, 4, "nudged") {
		x.Multipliers = nudge(c, x.Multipliers, 0)
	}
	return exhibit{in: in, proof: x}
}

// disguiseNarrow serves a sub-proof by cuts.
func disguiseNarrow(c *lemma.Case, e exhibit, m motion) exhibit {
	x, weights := *e.proof.(*low.Narrow), map[int32]*big.Rat{}
	for k, i := range x.Z {
		weights[m.row(e.in, i)] = refine.SpecIntegers(x.Multipliers)[k]
	}
	x.Z, x.S, x.Sub = m.set(e.in, x.Z), m.set(e.in, x.S), drawOrder(c, len(x.S))
	x.Multipliers = vec(refine.SpecArray(x.Z, func(i int32) *big.Rat { return weights[i] }))
	return exhibit{in: m.input(e.in), proof: &x}
}

// largeNarrow drops the idle rows, and takes as equations many pairs of opposite rows in two more coordinates.
var largeNarrow = once(func(shape int) exhibit {
	pairs := with(slices.Repeat([][]int{{0, 1, 0}, {0, -1, 0}}, past/2), []int{0, 0, 1}, []int{0, 0, -1})
	base := largePolytope(shape)
	in, m := times(base, polyhedron(pairs...)), len(base.Rows)
	return exhibit{in: in, proof: &low.Narrow{
		Z: low.Range(len(in.Rows))[m:], Multipliers: vec(slices.Repeat(gen.Row(1), len(pairs))),
		S: low.Range(m - 1)[past:], Sub: inOrder(m - 1 - past),
	}}
})

var narrowKit = kit{
	rule: "narrow", kinds: needs("generators", "linearity", "many rows", "polar within", "cover within"),
	draw: drawNarrow, disguise: disguiseNarrow, means: narrowMeans,
	every: func(_ low.Input, C high.Cone, yield func(low.Proof)) {
		for roles := range tuples(len(C.H), "", "S", "Z", "ZS") {
			has := func(role string) []int32 {
				return sorted(high.Where(len(roles), func(i int) bool { return strings.Contains(roles[i], role) }))
			}
			Z, S := has("Z"), has("S")
			yield(&low.Narrow{Z: Z, S: S, Multipliers: ints(slices.Repeat([]int{1}, len(Z))...), Sub: inOrder(len(S))})
		}
	},
	gallery: []forgery{
		{"flat", "signs", "a side as an equation, with the multiplier 0", "row 2 is not positive",
			narrow(triangleRows, "2", "13", []int{0}, order("12"))},
		{"flat", "signs", "a side as an equation, less its copy", "row 4 is not positive",
			narrow(with(triangleRows, r2), "24", "13", []int{1, -1}, order("12"))},
		{"flat", "span", "a side as an equation, with a false reason", "do not add up",
			narrow(triangleRows, "2", "13", []int{1}, order("12"))},
		{"dropped", "cuts", "a dropped row that cuts a corner off", "row 5 is dropped",
			narrow(with(square, []int{3, -2, -2}), "", "1234", nil, order("1234"))},
	},
	large: []plant{
		{"flat", "signs", editing(largeNarrow, func(s *site, _ *low.Input, x *low.Narrow) (int, int) {
			k := s.pick(len(x.Z))
			x.Multipliers = added(x.Multipliers, k, new(big.Rat).Neg(s.delta()))
			return int(x.Z[k]), 0
		})},
		{"flat", "span", editing(largeNarrow, func(s *site, _ *low.Input, x *low.Narrow) (int, int) {
			x.Multipliers = added(x.Multipliers, s.pick(len(x.Z)), s.delta())
			return 0, 0
		})},
		{"dropped", "cuts", editing(largeNarrow, func(s *site, in *low.Input, x *low.Narrow) (int, int) {
			base := largeCover(s)
			i, rays := s.idle(base.in), base.proof.(*low.Cover).Generators
			in.Rows = replaced(in.Rows, i, append(cutting(base.in, rays[s.pick(len(rays))], s.delta()), gen.Row(0, 0)...))
			return i, 0
		})},
	},
}

// subProofKit serves the step that comes before every sub-proof.
var subProofKit = kit{
	rule: "sub-proof", kinds: needs("generators", "linearity", "many rows"),
	draw: func(c *lemma.Case, step string) exhibit {
		return gen.Pick(c.T, []func(*lemma.Case, string) exhibit{drawNarrow, drawPolar, drawOrbits}, "rule")(c, step)
	},
	disguise: func(c *lemma.Case, e exhibit, m motion) exhibit {
		switch e.proof.(type) {
		case *low.Polar:
			return disguisePolar(c, e, m)
		case *low.Orbits:
			return disguiseOrbits(c, e, m)
		}
		return disguiseNarrow(c, e, m)
	},
	gallery: []forgery{
		{"pointed", "line", "kept rows that leave a line", "holds a line",
			narrow(with(square, r2), "", "13", nil, order("12"))},
		{"pointed", "line", "one vertex, which has too low a rank", "holds a line", polar(triangleRows, "A")},
		{"pointed", "line", "a representative in the middle of an edge", "holds a line",
			orbits(segment, []arith.Vec{ints(2, 1)}, 1)},
		{"pointed", "line", "the same without a sub-proof", "holds a line", orbits(triangleRows, vectors("ABCM"), 3)},
		{"pointed", "line", "one of two without a sub-proof", "holds a line",
			orbits(simplex(3), append(vectors("abde"), ints(4, 1, 1, 1)), 3)},
	},
	large: []plant{
		{"pointed", "line", func(s *site) (exhibit, int, int) { // A simplex lacks one row.
			in, gone := largePolytope(tall), past+s.pick(past+1)
			kept := slices.Delete(low.Range(len(in.Rows)-1), gone, gone+1)[past:]
			return exhibit{in: in, proof: &low.Narrow{S: kept, Multipliers: ints(), Sub: inOrder(past)}}, 0,
				0
		}},
	},
}
