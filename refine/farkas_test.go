package refine_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func farkas(rows [][]int, entries ...int) func() exhibit {
	return func() exhibit {
		return exhibit{in: polyhedron(rows...), proof: &low.Farkas{Multipliers: ints(entries...)}}
	}
}

// largeFarkas has the rows x_j ≥ 0 and Σ x_j ≤ -1, each with the multiplier 1.
var largeFarkas = once(func(int) exhibit {
	rows := simplex(past)
	rows[past][0] = -1
	weights := slices.Concat(high.Zero(past), slices.Repeat(gen.Row(1), past+1), high.Zero(1))
	return exhibit{in: padded(polyhedron(rows...)), proof: &low.Farkas{Multipliers: vec(weights)}}
})

var farkasKit = kit{
	rule: "Farkas multipliers", kinds: []string{"wide", "duplicate rows", "linearity"},
	draw: func(c *lemma.Case, _ string) exhibit {
		in := gen.Polyhedron(c.T)
		if in.Generators = false; len(in.Rows) != 0 && gen.OneIn(c.T, 2, "opposed") {
			row := high.Vector(gen.Pick(c.T, in.Rows, "row")).Plus(gen.Pick(c.T, in.Rows, "row")).Plus(high.Unit(in.Columns, 0))
			in.Rows = append(in.Rows, row.Neg())
		}
		x, isEmpty := honest(c, in, certify.Cover).(*low.Farkas)
		if !isEmpty {
			x = &low.Farkas{Multipliers: vec(high.Zero(len(in.Rows)))}
		}
		for range gen.Int(c.T, 0, 1, "damages") {
			x.Multipliers = nudge(c, x.Multipliers, 0)
		}
		return exhibit{in: in, proof: x}
	},
	disguise: func(_ *lemma.Case, e exhibit, m motion) exhibit {
		return exhibit{in: m.input(e.in), proof: &low.Farkas{Multipliers: m.weights(e.in, e.proof.(*low.Farkas).Multipliers)}}
	},
	every: func(in low.Input, _ high.Cone, yield func(low.Proof)) {
		for weights := range tuples(len(in.Rows), -1, 0, 1, 2) {
			yield(&low.Farkas{Multipliers: ints(weights...)})
		}
	},
	means: farkasMeans,
	gallery: []forgery{
		{"farkas", "signs", "inequalities turned around", "row 1 is an inequality", farkas(triangleRows, -1, -1, -1)},
		{"farkas", "cancels", "y ≥ 1 as a contradiction", "coordinate 2 ", farkas([][]int{{-1, 0, 1}}, 1)},
		{"farkas", "cancels", "x ≤ -1 as a contradiction", "coordinate 1 ", farkas([][]int{{-1, -1, 0}}, 1)},
		{"farkas", "negative", "the sum 0 ≥ 0", "not negative", farkas([][]int{{0, 1}, {0, -1}}, 1, 1)},
		{"farkas", "negative", "the sum 1 ≥ 0", "not negative", farkas(triangleRows, 1, 1, 1)},
	},
	large: []plant{
		{"farkas", "signs", editing(largeFarkas, func(s *site, in *low.Input, x *low.Farkas) (int, int) {
			i := s.idle(*in)
			in.Linearity = slices.Delete(span(0, len(in.Rows)), i, i+1) // Every other row may have either sign.
			x.Multipliers = added(x.Multipliers, i, new(big.Rat).Neg(s.delta()))
			return i, 0
		})},
		{"farkas", "cancels", editing(largeFarkas, func(s *site, _ *low.Input, x *low.Farkas) (int, int) {
			j := s.pick(past)
			x.Multipliers = added(x.Multipliers, past+j, s.delta())
			return j, 0
		})},
		{"farkas", "negative", editing(largeFarkas, func(s *site, in *low.Input, x *low.Farkas) (int, int) {
			x.Multipliers = added(x.Multipliers, s.idle(*in), s.delta())
			return 0, 0
		})},
	},
}

// Theorem, by exhaustion: a conflict names just the rows that its proof uses, though some are parallel, copies or idle.
func TestEveryConflict(t *testing.T) {
	t.Parallel()
	in, accepted := polyhedron([]int{0, 1}, []int{-2, 1}, []int{1, -1}, []int{1, -1}, []int{5, -2}, []int{1, 0}), 0
	for _, in.Linearity = range [][]int{nil, {0}, {2, 3}} {
		for weights := range tuples(len(in.Rows), 0, 1, 2, 3) {
			e := exhibit{in: in, proof: &low.Farkas{Multipliers: ints(weights...)}}
			if !e.passes(low.Unwatched(1)) {
				continue
			}
			r, err := e.check(certify.Both)
			require.NoError(t, err)
			require.Equal(t, high.Where(len(weights), func(i int) bool { return weights[i] != 0 }).Sorted(), r.Conflict)
			accepted++
		}
	}
	require.Greater(t, accepted, 50)
	lemma.Ran(t, accepted)
}
