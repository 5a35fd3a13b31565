package refine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The argument is six laws, each in a file of its own. Each is stated once, and holds for every rule in the driver's
// table. Package cases has the data of each rule; shape, transform and edit have the data that all rules share.

// forEachRule runs a law on each rule that has proofs of its own, side by side.
func forEachRule(t *testing.T, law func(*testing.T, cases.Rule)) {
	t.Parallel()
	for _, rule := range cases.Rules {
		if rule.Prove != nil {
			t.Run(strings.Fields(rule.Name)[0], func(t *testing.T) {
				t.Parallel()
				law(t, rule)
			})
		}
	}
}

// stepsOf returns the steps that the driver's table gives a rule.
func stepsOf(rule cases.Rule) []refine.Step {
	table := certify.Table()
	return table[slices.IndexFunc(table, func(r refine.Rule) bool { return r.Name == rule.Name })].Steps
}

// passes names, as kinds of case, each step of a rule that a small honest case can pass.
func passes(rule cases.Rule) (kinds []string) {
	for _, s := range stepsOf(rule) {
		if s.Name != "diameter_check" { // It accepts only a counterexample. TestHirschWasWrong has two.
			kinds = append(kinds, s.Name+" passes")
		}
	}
	return kinds
}

// counted returns a setup that records each step that passes as a kind of case.
func counted(c *lemma.Case, s cases.Setup) cases.Setup {
	s.Passed = func(trial refine.Trial) { c.Saw(trial.Name + " passes") }
	return s
}

// FuzzLaws tries the four laws that draw their cases, under the guidance of coverage.
func FuzzLaws(f *testing.F) {
	for seed := range 8 {
		pick := gen.Seeded(seed)
		f.Add(refine.SpecArray(make([]byte, 1<<13), func(byte) byte { return byte(pick(256)) }))
	}
	f.Fuzz(lemma.Fuzz(func(c *lemma.Case) {
		law := gen.Pick(c.T, []func(*lemma.Case, cases.Rule){refinement, soundness, completeness, invariance}, "law")
		law(c, gen.Pick(c.T, cases.Rules[1:], "rule"))
	}))
}

func TestMain(m *testing.M) { lemma.Main(m) }
