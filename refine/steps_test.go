package refine_test

import (
	"errors"
	"go/token"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file are stated once, and hold for each step of the driver's table.

// forEachStep runs a subtest for each step but the format check.
func forEachStep(t *testing.T, test func(t *testing.T, k kit, s refine.Step)) {
	for _, s := range table.Steps[1:] {
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			k := slices.IndexFunc(kits, func(k kit) bool { return k.rule == ruleOf(s) })
			require.NotEqual(t, -1, k, "the rule %s has no kit: add one to kits in refine/kit_test.go", s.Rule)
			test(t, kits[k], s)
		})
	}
}

// requireLemma demands (rel =~> RelVerdict) low high of one step, and returns the verdict.
func requireLemma(t require.TestingT, trial refine.Trial) error {
	holds, lo, hi := trial.Lemma()
	require.True(t, holds, "%s: low says %v, and high %v; if they agree, the arguments or the findings are not related",
		trial.Name, lo, hi)
	return lo
}

// Lemma: (rel =~> RelVerdict) low.X high.X for each step X, wherever the steps before it hold. Two checkers that
// always reject would agree, so acceptance and each clause must make up a real share of the cases.
func TestEquiv(t *testing.T) {
	t.Parallel()
	forEachStep(t, func(t *testing.T, k kit, s refine.Step) {
		needed := slices.Concat(k.kinds, refine.SpecArray(append(s.Clauses, "accepted"), lemma.Often))
		lemma.Check(t, 100+40*len(s.Clauses), needed, func(c *lemma.Case) {
			e := k.drawFor(c, s, true)
			require.NoError(c, low.Format(e.in, &low.Certificate{Proof: e.proof}))
			e.walk(drawPool(c), true, true, func(trial refine.Trial) error {
				switch {
				case trial.Name == s.Name:
				case trial.Role != refine.Finding:
					return trial.Low()
				case s.Rule != "" && trial.Name == "vertices": // The step before it has demanded related rays.
					return errStop
				default:
					return requireLemma(c, trial)
				}
				verdict := requireLemma(c, trial)
				if fault, is := errors.AsType[*low.Fault](verdict); is {
					c.Saw(fault.Clause)
				}
				c.SawIf(verdict == nil, "accepted")
				if e.waived != "" {
					return errStop
				}
				return verdict
			})
		})
	})
}

// harmless gives the clauses, outside the implied steps, that have no forgery with a false conclusion.
var harmless = map[[2]string]string{
	{"diameter_check", "full"}: "A flat polytope spends more rows on its hull than it loses dimensions, so if it is " +
		"far enough it is a true counterexample.",
}

func needsFalsehood(s refine.Step, clause string) bool {
	return s.Role != refine.Implied && harmless[[2]string{s.Name, clause}] == ""
}

// stopsAlone reports whether high would accept a false conclusion without one step.
func stopsAlone(e exhibit, step string) (alone bool) {
	defer func() { _ = recover() }() // A later step may rely on the one that is left out.
	e.waived = step
	answer, _, _ := e.on(certify.High)
	return answer != nil && falsehood(e, answer) != ""
}

// Theorem: what high accepts is true, by the definitions. A real share of the cases must be hard for each clause:
// they have a false conclusion, and pass every other step.
func TestSoundness(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	forEachStep(t, func(t *testing.T, k kit, s refine.Step) {
		var needed []string
		for _, clause := range s.Clauses {
			if needsFalsehood(s, clause) {
				needed = append(needed, lemma.Often(clause))
			}
		}
		if len(needed) == 0 {
			t.Skip("no false conclusion rests on this step")
		}
		lemma.Check(t, 20+20*len(needed), needed, func(c *lemma.Case) {
			e := k.drawFor(c, s, false)
			e.waived = ""
			if answer, step, fault := e.on(certify.High); answer != nil {
				require.Empty(c, falsehood(e, answer), "high accepts a false conclusion")
				c.Saw("accepted")
			} else if step == s.Name && stopsAlone(e, step) {
				c.Saw(fault.Clause)
			}
		})
	})
}

func gallery() (all []forgery) {
	for _, k := range kits {
		all = append(all, k.gallery...)
	}
	return all
}

func requireRejected(t *testing.T, f forgery, checker certify.Checker) {
	report, err := f.forge().check(checker)
	var r *certify.Rejection
	require.ErrorAs(t, err, &r, checker)
	require.Nil(t, report)
	require.Equal(t, []string{f.step, f.clause}, []string{r.Check, r.Clause}, checker)
	require.Contains(t, r.Detail, f.detail)
	require.NotContains(t, r.Detail, "%!")
	require.EqualError(t, err, "rejected by "+f.step+": "+r.Detail)
	require.Equal(t, !reflect.ValueOf(f.forge().claims).IsZero(), r.IsClaim(), "just a forged claim fails as a claim")
}

// Every checker rejects every forgery, by its step and its clause. A panic would be an InternalError, and fail here.
func TestGallery(t *testing.T) {
	t.Parallel()
	all := slices.Concat(gallery(), malformations)
	for _, f := range all {
		t.Run(f.step+"/"+f.name, func(t *testing.T) {
			requireRejected(t, f, certify.Low)
			requireRejected(t, f, certify.Both)
		})
	}
	lemma.Ran(t, len(all))
}

// Each forgery has a false conclusion, by the definitions, and passes every step of high but its own.
func TestGalleryIsFalse(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	for _, f := range gallery() {
		t.Run(f.step+"/"+f.name, func(t *testing.T) {
			requireRejected(t, f, certify.High)
			s := table.Steps[slices.IndexFunc(table.Steps, func(s refine.Step) bool { return s.Name == f.step })]
			if harmless[[2]string{f.step, f.clause}] == "" {
				require.Equal(t, s.Role != refine.Implied, stopsAlone(f.forge(), f.step), "its step alone stops a false conclusion")
			}
		})
	}
	lemma.Ran(t, len(gallery()))
}

// This test fails only if high accepts a forgery with a false conclusion. make mutate takes each condition out of high
// in turn, and demands that it then does. So each condition has a forgery that it alone stops.
func TestNoFalsehoodIsAccepted(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	for _, f := range gallery() {
		assert.False(t, stopsAlone(f.forge(), ""), f.name)
	}
	lemma.Ran(t, len(gallery()))
}

// Lemma: low finds one bad place in a large certificate, wherever it is, on any number of threads.
func TestAtSize(t *testing.T) {
	t.Parallel()
	forEachStep(t, func(t *testing.T, k kit, s refine.Step) {
		plants := slices.DeleteFunc(slices.Clone(k.large), func(p plant) bool { return p.step != s.Name })
		for _, clause := range s.Clauses {
			require.True(t, slices.ContainsFunc(plants, func(p plant) bool { return p.clause == clause }),
				"the clause %q of %s has no trial at size: add a plant to the kit of its rule", clause, s.Name)
		}
		if len(plants) == 0 {
			t.Skip("the step cannot fail")
		}
		try := func(t require.TestingT, p plant, where *site) {
			e, at, with := p.plant(where)
			require.NoError(t, low.Format(e.in, &low.Certificate{Proof: e.proof}))
			var verdict error
			pool := low.Unwatched([]int{1, 2, 3, 5, 8, past}[where.pick(6)])
			pool.Coarse = where.shape == wide && e.in.Columns < past // Otherwise colliding ridges take seconds.
			e.walk(pool, true, false, func(trial refine.Trial) error {
				if verdict = nil; s.Rule == "lex" && trial.Name != s.Name && s.Role != refine.Claim {
					return nil // Its checks keep no state, and the honest run below tries them all.
				}
				if verdict = trial.Low(); verdict != nil {
					require.Equal(t, s.Name, trial.Name, verdict)
					return errStop
				}
				return nil
			})
			require.Equal(t, &low.Fault{Clause: p.clause, At: at, With: with}, verdict, "in shape %d", where.shape)
		}
		for _, p := range plants {
			for shape := range shapes {
				try(t, p, &site{shape: shape})
			}
		}
		lemma.Check(t, 3*len(plants), nil, func(c *lemma.Case) {
			try(c, gen.Pick(c.T, plants, "plant"), &site{c: c, shape: int(index(c, shapes))})
		})
	})
}

// A step needs a page, and a forgery for each clause. The lemmas above demand the rest, and each names what it lacks.
func TestEveryStepIsComplete(t *testing.T) {
	t.Parallel()
	book, all := readAll(t, "../docs/*.md"), slices.Concat(gallery(), malformations)
	for _, k := range kits {
		assert.NotEmpty(t, stepsOf(k.rule), "the table has no step of the rule %s", k.rule)
	}
	for k, s := range table.Steps {
		assert.False(t, slices.ContainsFunc(table.Steps[:k], func(o refine.Step) bool { return o.Name == s.Name }),
			"two steps are named %s", s.Name)
		assert.Contains(t, []refine.Role{refine.Check, refine.Implied, refine.Claim, refine.Finding}, s.Role,
			"the role of %s", s.Name)
		assert.Equal(t, s.Role == refine.Finding, len(s.Clauses) == 0, "%s: every step but a finding has clauses", s.Name)
		for _, clause := range s.Clauses {
			assert.True(t, slices.ContainsFunc(all, func(f forgery) bool { return f.step == s.Name && f.clause == clause }),
				"the clause %q of %s has no forgery: add one to the gallery of its rule's kit", clause, s.Name)
		}
		_, section, _ := strings.Cut(book, "\n## `"+s.Name+"`\n")
		section, _, _ = strings.Cut(section, "\n## ")
		for _, part := range []string{"<!-- code: ", "**In `low`:** ", "**Forgery:** "} {
			assert.Regexp(t, regexp.QuoteMeta(part)+`\S`, section, "in docs, the section ## `%s` is missing, or lacks a part",
				s.Name)
		}
	}
	lemma.Ran(t, len(table.Steps))
}

// Every function of high that can give a fault is called by the driver.
func TestEveryFaultIsListed(t *testing.T) {
	t.Parallel()
	driver, found := readAll(t, "../certify/*.go"), 0
	for _, function := range strings.Split(readAll(t, "../high/*.go"), "\nfunc ")[1:] {
		name := regexp.MustCompile(`^(?:\(.*?\) )?(\w+)`).FindStringSubmatch(function)[1]
		if strings.Contains(function, "&Fault{") && token.IsExported(name) && name != "EnumAlgo" {
			assert.Regexp(t, `(high\.\w+\)?|\b[A-Z])\.`+name+`\b`, driver, "no step of the driver runs high's %s", name)
			found++
		}
	}
	lemma.Ran(t, found)
}

func readAll(t *testing.T, pattern string) string {
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	var text strings.Builder
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		text.WriteString(strings.ReplaceAll(string(content), "\r\n", "\n"))
	}
	return text.String()
}
