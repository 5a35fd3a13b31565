package refine_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

// Law 4, invariance: a transformation changes no verdict. An honest proof that is moved along stays accepted, with the
// same figures, and a forgery stays rejected by the same clause. This needs no oracle, so it reaches any size.
func TestLaw4TransformationsKeepVerdicts(t *testing.T) {
	forEachRule(t, func(t *testing.T, rule cases.Rule) {
		lemma.Check(t, 100, []string{lemma.Often("honest"), lemma.Often("forged")},
			func(c *lemma.Case) { invariance(c, rule) })
	})
}

func invariance(c *lemma.Case, rule cases.Rule) {
	pick := gen.Drawn(c.T)
	var x cases.Case
	if f := gen.Of(pick, rule.Gallery()); f.Step != "format" && pick.OneIn(2) {
		x = f.Forge()
		c.Saw("forged")
	} else {
		x = rule.Honest(c.T, gen.Of(pick, []func(*rapid.T) low.Input{cases.Small, cases.Composed}))
		c.Saw("honest")
	}
	moved, same := cases.Transformed(c.T, x, gen.Of(pick, []int{2, 2, 9}))
	s := cases.PickSetup(pick, certify.Low)
	s.Budget = 0
	requireInvariant(c, x, moved, same, s)
}

func requireInvariant(t require.TestingT, x, moved cases.Case, same bool, s cases.Setup) {
	before, after := x.Run(t, cases.Setup{}), moved.Run(t, s)
	require.Equal(t, before.Verdict, after.Verdict, "%v: %v", moved, after.Err)
	if same {
		require.Equal(t, before.Figures(), after.Figures(), moved)
	}
}

// The law holds for each forgery and some honest cases, under each transformation at a size past every word and block,
// or past 16 bits. The interesting rows or coordinates then come last, first, or far apart.
func TestLaw4AtSize(t *testing.T) {
	t.Parallel()
	var all []cases.Case
	for k, rule := range cases.Rules[1:] {
		for _, f := range rule.Gallery() {
			if f.Step != "format" {
				all = append(all, f.Forge())
			}
		}
		for _, in := range []low.Input{shape.Named("cube_3"), shape.Points(shape.Stacked...), shape.Orthant(2)} {
			if x, serves := rule.Prove(gen.Seeded(k), in); serves {
				all = append(all, x)
			}
		}
	}
	for _, transformation := range cases.Transformations {
		t.Run(transformation.Name, func(t *testing.T) {
			t.Parallel()
			count := 0
			for k, x := range all {
				for _, pick := range []gen.Picker{gen.Last, gen.Seeded(k)} {
					size := gen.Many + 4
					if strings.HasPrefix(transformation.Name, "embed") && pick(8) != k%8 { // These take longer.
						size = 2 + 64*pick(2)
					} else if transformation.Name == transform.Pad.Name && pick(8) == k%8 {
						size = 1 << 16
					}
					if moved, serves := transformation.Apply(pick, x, size); serves {
						requireInvariant(t, x, moved, !transformation.Another, cases.Setup{Threads: pick.Threads()})
						count++
					}
				}
			}
			require.Greater(t, count, len(all)/3, "the transformation serves too few cases")
			lemma.Ran(t, count)
		})
	}
}
