package refine_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Law 2, soundness: what is accepted is true. Whenever high passes a step, that step's meaning holds. Whenever it
// accepts a case, the answer is that of the definitions. By law 1 the same then holds of low.
func TestLaw2AcceptedIsTrue(t *testing.T) {
	forEachRule(t, func(t *testing.T, rule cases.Rule) {
		lemma.WithoutLow(t)
		lemma.Check(t, 120, append(passes(rule), lemma.Often(cases.Accepted), lemma.Often("rejected")),
			func(c *lemma.Case) { soundness(c, rule) })
	})
}

func soundness(c *lemma.Case, rule cases.Rule) {
	if x := rule.Any(c.T, cases.Small, 1); x.IsSmall() {
		out := requireSound(c, x, counted(c, cases.PickSetup(gen.Drawn(c.T), certify.High)))
		c.Saw(map[bool]string{true: cases.Accepted, false: "rejected"}[out.Verdict == cases.Accepted])
	}
}

// requireSound runs a small case with high, and demands the law of it.
func requireSound(t require.TestingT, x cases.Case, s cases.Setup) *cases.Outcome {
	var unmeant []string
	also := s.Passed
	s.Passed = func(trial refine.Trial) {
		if means := cases.Meaning(trial.Name); means != nil && !means(trial.Subject) {
			unmeant = append(unmeant, trial.Name)
		}
		if also != nil {
			also(trial)
		}
	}
	out := x.Run(t, s)
	require.Empty(t, unmeant, "these steps pass without their meaning, for %v", x)
	require.Empty(t, x.Falsehood(out), x)
	return out
}

// harmless names the forgeries, outside the implied steps, that reach no false conclusion without their step.
var harmless = map[string]string{
	"a flat counterexample": "A flat polytope spends more rows on its hull than it loses dimensions, so if it is far " +
		"enough it is a true counterexample.",
	"a direction as the point of an empty set": "A vector with t = 0 stands for no point, so there is no answer to give.",
	"the apex as a class":                      "The zero vector has no standard form, so there is no answer to give.",
	"a direction of an empty set":              "The same.",
}

// forEachForgery runs a test on the forgeries of all rules.
func forEachForgery(t *testing.T, test func(t *testing.T, f cases.Forged, role refine.Role)) {
	t.Parallel()
	roles, count := map[string]refine.Role{}, 0
	for _, rule := range certify.Table() {
		for _, s := range rule.Steps {
			roles[s.Name] = s.Role
		}
	}
	for _, rule := range cases.Rules {
		for _, f := range rule.Gallery() {
			count++
			t.Run(f.Step+"/"+f.Name, func(t *testing.T) { test(t, f, roles[f.Step]) })
		}
	}
	lemma.Ran(t, count)
}

func requireRejected(t *testing.T, f cases.Forged, role refine.Role, checker certify.Checker) {
	out := f.Forge().Run(t, cases.Setup{Checker: checker})
	require.Equal(t, f.Verdict(), out.Verdict, checker)
	require.True(t, out.Report == nil && out.Optimum == nil && out.Comparison == nil, "an answer comes with the rejection")
	r, _ := errors.AsType[*certify.Rejection](out.Err)
	require.EqualError(t, out.Err, "rejected by "+f.Step+": "+r.Detail)
	require.Contains(t, r.Detail, f.Detail)
	require.NotContains(t, r.Detail, "%!")
	require.Equal(t, role == refine.Claim, r.IsClaim())
}

// The law is not vacuous: each condition is needed. Each forgery is rejected by high at its clause, and with that one
// step left out, high would accept a false conclusion.
func TestLaw2EachForgeryIsFalse(t *testing.T) {
	lemma.WithoutLow(t)
	forEachForgery(t, func(t *testing.T, f cases.Forged, role refine.Role) {
		if requireRejected(t, f, role, certify.High); f.Step != "format" && harmless[f.Name] == "" {
			x := f.Forge()
			out := x.Try(cases.Setup{Checker: certify.High, Waives: func(step string) bool { return step == f.Step }})
			require.Equal(t, role != refine.Implied, x.Falsehood(out) != "", "its step alone stops a false conclusion")
		}
	})
}

// Low rejects each forgery in the same words, alone and beside high.
func TestLaw2EachForgeryIsRejected(t *testing.T) {
	forEachForgery(t, func(t *testing.T, f cases.Forged, role refine.Role) {
		requireRejected(t, f, role, certify.Low)
		requireRejected(t, f, role, certify.Both)
	})
}

// This test fails only if high accepts a false conclusion. make mutate takes each condition out of high in turn, and
// demands that the test then fails. So each condition has a forgery that it alone stops.
func TestNoFalsehoodIsAccepted(t *testing.T) {
	lemma.WithoutLow(t)
	forEachForgery(t, func(t *testing.T, f cases.Forged, _ refine.Role) {
		x := f.Forge()
		require.Empty(t, x.Falsehood(x.Try(cases.Setup{Checker: certify.High})))
	})
}
