package refine_test

import (
	"cmp"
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
	"github.com/polygraph-go/polygraph/refine/truth"
)

// Law 3, completeness: honest proofs are accepted, under any options, and their answers are true. Brute force says
// what is true of a small polyhedron, and high what is true of a larger one.
func TestLaw3HonestIsAccepted(t *testing.T) {
	forEachRule(t, func(t *testing.T, rule cases.Rule) {
		lemma.Check(t, 100, append(passes(rule), "wide", "duplicate rows", "linearity"),
			func(c *lemma.Case) { completeness(c, rule) })
	})
}

func completeness(c *lemma.Case, rule cases.Rule) {
	pick := gen.Drawn(c.T)
	x := rule.Honest(c.T, gen.Of(pick, []func(*rapid.T) low.Input{cases.Small, cases.Composed})).WithOptions(pick)
	checker := certify.Both
	if x.IsSmall() && pick.OneIn(2) {
		checker = certify.Low
	}
	requireComplete(c, x, counted(c, cases.PickSetup(pick, checker)))
	c.Saw(gen.Traits(x.In)...)
}

func requireComplete(t require.TestingT, x cases.Case, s cases.Setup) *cases.Outcome {
	before := x.String()
	out := x.Run(t, s)
	require.NoError(t, out.Err, x)
	if truth.AskAll(t, out.Report); x.IsSmall() {
		require.Empty(t, x.Falsehood(out), x)
	}
	if r := out.Report; r != nil && r.Diameter != nil && s.Budget == 0 {
		require.Equal(t, r.Diameter.Lower, r.Diameter.Upper, "the real budgets settle this diameter")
	}
	require.Equal(t, before, x.String(), "the driver changes what it is given")
	return out
}

// The law holds for each tiny shape by each rule, with each checker alone.
func TestLaw3OnTinyShapes(t *testing.T) {
	t.Parallel()
	for _, checker := range []certify.Checker{certify.High, certify.Low} {
		t.Run(string(checker), func(t *testing.T) {
			if checker == certify.High {
				lemma.WithoutLow(t)
			}
			count := 0
			for k, in := range shape.Tiny() {
				for pick, rules := gen.Seeded(k), cases.Rules[1:]; len(rules) != 0; rules = rules[1:] {
					if x, serves := rules[0].Prove(pick, in); serves {
						requireComplete(t, x, cases.Setup{Checker: checker})
						requireComplete(t, x.WithOptions(pick), cases.PickSetup(pick, checker))
						count += 2
					}
				}
			}
			lemma.Ran(t, count)
		})
	}
}

// The law holds for each large shape. High judges its proof by one rule, and all rules give that same answer.
func TestLaw3OnLargeShapes(t *testing.T) {
	t.Parallel()
	for k, large := range shape.AllLarge {
		t.Run(strings.ReplaceAll(large.Name, " ", "-"), func(t *testing.T) {
			t.Parallel()
			in, pick, want := large.Build(), gen.Seeded(k), ""
			for _, name := range strings.Fields(large.Rules) {
				x, _ := cases.Named(name).Prove(pick, in)
				s := cases.Setup{Threads: pick.Threads()}
				if want == "" || x.IsInquiry() || x.Options.Only != "" {
					s.Checker = certify.Both
				}
				out := x.Run(t, s)
				require.NoError(t, out.Err, name)
				if x.IsInquiry() || x.Options.Only != "" {
					continue
				}
				got := cases.Spell(t, out.Report)
				if want == "" && large.Volume == "" || s.Checker == "" && large.Volume != "-" {
					volume, err := out.Report.Volume(t.Context())
					require.NoError(t, err)
					require.True(t, large.Volume == "" || large.Volume == volume.Projected.String(), volume.Projected)
				}
				want = cmp.Or(want, got)
				require.True(t, want == got, "%s gives another answer", name)
			}
			lemma.Ran(t, len(strings.Fields(large.Rules)))
		})
	}
}
