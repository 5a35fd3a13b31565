package cases

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var farkasRule = Rule{
	Name: "Farkas multipliers", Proof: &low.Farkas{}, Prove: proveFarkas, Move: moveFarkas, Every: everyFarkas,
	Bulky: []func(*Site) Case{largeFarkas},
	Steps: []Step{{
		Name: "farkas",
		Means: means(func(y high.Farkas) bool {
			return all(len(y.Multipliers), func(i int) bool { return !isNegative(y.Multipliers[i]) || y.In.Linearity[i] }) &&
				y.In.Rows.Combine(y.Multipliers, y.In.Columns).Along(high.Unit(y.In.Columns, 0).Neg())
		}),
		Forgeries: []Forgery{
			{"signs", "inequalities turned around", "row 1 is an inequality", farkas(triangle, -1, -1, -1)},
			{"cancels", "y ≥ 1 as a contradiction", "coordinate 2 ", farkas([][]int{{-1, 0, 1}}, 1)},
			{"cancels", "x ≤ -1 as a contradiction", "coordinate 1 ", farkas([][]int{{-1, -1, 0}}, 1)},
			{"negative", "the sum 0 ≥ 0", "not negative", farkas([][]int{{0, 1}, {0, -1}}, 1, 1)},
			{"negative", "the sum 1 ≥ 0", "not negative", farkas(triangle, 1, 1, 1)},
		},
		Edits: []Edit{
			{"signs", editing(largeFarkas, func(s *Site, in *low.Input, x *low.Farkas) (int, int) {
				i := s.idle(*in)
				in.Linearity = slices.Delete(gen.Span(0, len(in.Rows)), i, i+1) // Every other row may have either sign.
				x.Multipliers = edit.Added(x.Multipliers, i, new(big.Rat).Neg(s.delta()))
				return i, 0
			})},
			{"cancels", editing(largeFarkas, func(s *Site, _ *low.Input, x *low.Farkas) (int, int) {
				j := s.Pick(s.Size)
				x.Multipliers = edit.Added(x.Multipliers, s.Size+j, s.delta())
				return j, 0
			})},
			{"negative", editing(largeFarkas, func(s *Site, in *low.Input, x *low.Farkas) (int, int) {
				x.Multipliers = edit.Added(x.Multipliers, s.idle(*in), s.delta())
				return 0, 0
			})},
		},
	}},
}

// proveFarkas first empties a polyhedron, by a row that contradicts the sum of two others.
func proveFarkas(pick gen.Picker, in low.Input) (Case, bool) {
	if in.Generators = false; len(in.Rows) == 0 {
		return Case{}, false
	}
	sum := high.Vector(gen.Of(pick, in.Rows)).Plus(gen.Of(pick, in.Rows)).Plus(high.Unit(in.Columns, 0))
	in.Rows = append(slices.Clip(in.Rows), sum.Neg())
	return proved(in, certify.Cover), true
}

func moveFarkas(c Case, m transform.Move) (Case, bool) {
	weights := m.Weights(low.Range(len(m.From.Rows)), c.Proof.(*low.Farkas).Multipliers)
	c.Proof = &low.Farkas{Multipliers: gen.Vec(weights[:len(m.To.Rows)])}
	return c, !m.ConeOnly
}

func everyFarkas(in low.Input, yield func(Case)) {
	for weights := range gen.Tuples(len(in.Rows), -1, 0, 1, 2) {
		yield(Case{In: in, Proof: &low.Farkas{Multipliers: gen.Ints(weights...)}})
	}
}

func farkas(rows [][]int, entries ...int) func() Case {
	return func() Case {
		return Case{In: shape.Rows(rows...), Proof: &low.Farkas{Multipliers: gen.Ints(entries...)}}
	}
}

// largeFarkas has the rows x_j ≥ 0 and Σ x_j ≤ -1, each with the multiplier 1.
var largeFarkas = once(func(s *Site) Case {
	rows := shape.SimplexRows(s.Size)
	rows[s.Size][0] = -1
	weights := slices.Concat(high.Zero(s.Size), slices.Repeat(gen.Row(1), s.Size+1), high.Zero(1))
	return Case{In: s.padded(shape.Rows(rows...)), Proof: &low.Farkas{Multipliers: gen.Vec(weights)}}
})
