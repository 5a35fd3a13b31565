package refine_test

import (
	"testing"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
	"github.com/polygraph-go/polygraph/refine/truth"
)

// Law 1, refinement: low equals high. On related arguments, each step of low gives the verdict of high, with the same
// clause at the same place, and finds the same. That is the paper's (rel =~> eq) low.X high.X for each step X.
// The driver states it whenever both checkers run, so the law only has to draw the cases.
//
// Two checkers that always reject would agree. So each step must also pass, and each forged clause must fail.
func TestLaw1LowEqualsHigh(t *testing.T) {
	forEachRule(t, func(t *testing.T, rule cases.Rule) {
		needed := append(passes(rule), lemma.Often(cases.Accepted), "wide", "duplicate rows", "linearity")
		lemma.Check(t, 150+10*len(rule.Gallery()), append(needed, refine.SpecArray(rule.Gallery(), cases.Forged.Verdict)...),
			func(c *lemma.Case) { refinement(c, rule) })
	})
}

func refinement(c *lemma.Case, rule cases.Rule) {
	pick, polyhedron := gen.Drawn(c.T), cases.Small
	if pick.OneIn(4) {
		polyhedron = cases.Composed
	}
	x := rule.Any(c.T, polyhedron, gen.Of(pick, []int{1, 2, 3, 3, 9}))
	out := x.Run(c, counted(c, cases.PickSetup(pick, certify.Both)))
	truth.AskAll(c, out.Report)
	c.Saw(append(gen.Traits(x.In), out.Verdict)...)
}
