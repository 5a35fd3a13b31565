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

// The law holds for each large shape. Most of its rules must give one answer, and high judges that by the first. It
// also judges the classes and the dual graph, and any answer that is less than a whole report.
func TestLaw3OnLargeShapes(t *testing.T) {
	t.Parallel()
	for k, large := range shape.AllLarge {
		name, rules := strings.ReplaceAll(large.Name, " ", "-"), strings.Fields(large.Rules)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			in, pick, want := large.Build(), gen.Seeded(k), ""
			for _, rule := range rules {
				x, _ := cases.Named(rule).Prove(pick, in)
				s, isWhole := cases.Setup{Threads: pick.Threads()}, !x.IsInquiry() && x.Options.Only == ""
				if want == "" || !isWhole {
					s.Checker = certify.Both
				}
				out := x.Run(t, s)
				if require.NoError(t, out.Err, rule); !isWhole {
					continue
				}
				if want == "" && large.Volume == "" || want != "" && large.Volume != "-" {
					volume, err := out.Report.Volume(t.Context())
					require.NoError(t, err)
					require.True(t, large.Volume == "" || large.Volume == volume.Projected.String(), volume.Projected)
				}
				got := cases.Spell(t, out.Report)
				want = cmp.Or(want, got)
				require.True(t, want == got, "%s gives another answer", rule)
			}
			lemma.Ran(t, len(rules))
		})
		t.Run(name+"-with-symmetries", func(t *testing.T) {
			t.Parallel()
			in := large.Build()
			if in.Columns > gen.Many || len(in.Rows) > 2*gen.Many {
				t.Skip("this would take seconds")
			}
			x, _ := cases.Named("answer").Prove(func(int) int { return 1 }, in)
			x.Options.Apexes = nil
			for _, x.Options.Dual = range []bool{false, true} {
				out := x.Run(t, cases.Setup{Checker: certify.Both, Thresholds: low.Thresholds{StoredEnds: 2000 * (k % 2)}})
				require.NoError(t, out.Err)
				_, err := out.Report.Spindle(t.Context())
				require.NoError(t, err)
			}
			lemma.Ran(t, 2)
		})
	}
}
