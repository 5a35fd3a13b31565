package refine_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Law 5, locality: one bad edit of an honest proof is rejected at its place, wherever that is, and on any number of
// threads. Low is tried on proofs past every word, chunk and block, and high on smaller ones of the same kinds.
func TestLaw5BadEditIsRejectedAtItsPlace(t *testing.T) {
	forEachRule(t, func(t *testing.T, rule cases.Rule) { locality(t, rule, certify.Low, gen.Many) })
}

func TestLaw5ForHigh(t *testing.T) {
	lemma.WithoutLow(t)
	forEachRule(t, func(t *testing.T, rule cases.Rule) {
		lemma.WithoutLow(t)
		locality(t, rule, certify.High, 10)
	})
}

func locality(t *testing.T, rule cases.Rule, checker certify.Checker, size int) {
	var trials []func(require.TestingT, *cases.Site)
	for _, step := range rule.Steps {
		for _, e := range step.Edits {
			trials = append(trials, func(t require.TestingT, site *cases.Site) {
				x, at, with := e.Apply(site)
				s := cases.Setup{Checker: checker, Threads: site.Pick.Threads(), Waives: func(name string) bool {
					return step.Alone && name != step.Name
				}}
				out := x.Run(t, s)
				require.Equal(t, step.Name+": "+e.Clause, out.Verdict, "in bulk %d", site.Bulk)
				require.Contains(t, out.Faults, low.Fault{Clause: e.Clause, At: at, With: with}, "in bulk %d", site.Bulk)
			})
		}
	}
	for _, bulk := range cases.Bulks {
		last := &cases.Site{Bulk: bulk, Size: size, Pick: gen.Last}
		for _, honest := range rule.Bulky {
			x := honest(last)
			require.NoError(t, x.Run(t, cases.Setup{Checker: checker, Threads: 3}).Err, "in bulk %d", bulk)
			for _, malformed := range edit.Malformed(x.Proof) {
				x.Proof = malformed()
				require.Regexp(t, "^format: ", x.Run(t, cases.Setup{Checker: checker}).Verdict, "in bulk %d", bulk)
			}
		}
		for _, trial := range trials {
			trial(t, last)
		}
	}
	lemma.Check(t, 2*len(trials), nil, func(c *lemma.Case) {
		pick := gen.Drawn(c.T)
		gen.Of(pick, trials)(c, &cases.Site{Bulk: gen.Of(pick, cases.Bulks), Size: size, Pick: pick})
	})
}
