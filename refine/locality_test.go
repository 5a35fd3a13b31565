package refine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Law 5, locality: one bad edit of an honest proof is rejected at its place, wherever that is, and on any number of
// threads. Low is tried on proofs past every word, chunk and block, and high on smaller ones of the same kinds.
func TestLaw5BadEditIsRejectedAtItsPlace(t *testing.T) { locality(t, certify.Low, gen.Many) }

func TestLaw5ForHigh(t *testing.T) { locality(t, certify.High, 10) }

func locality(t *testing.T, checker certify.Checker, size int) {
	t.Parallel()
	run := func(name string, test func(*testing.T)) {
		t.Run(name, func(t *testing.T) {
			if t.Parallel(); checker == certify.High {
				lemma.WithoutLow(t)
			}
			test(t)
		})
	}
	lasts := refine.SpecArray(cases.Bulks, func(b cases.Bulk) *cases.Site {
		return &cases.Site{Bulk: b, Size: size,
			Pick: gen.Last}
	})
	for _, rule := range cases.Rules {
		name := strings.Fields(rule.Name)[0]
		for k, honest := range rule.Bulky {
			run(fmt.Sprint(name, "-format", k), func(t *testing.T) {
				for _, site := range lasts {
					requireWellFormedOnly(t, honest(site), checker)
				}
			})
		}
		for _, step := range rule.Steps {
			if len(step.Edits) == 0 {
				continue
			}
			run(name+"-"+step.Name, func(t *testing.T) {
				for _, e := range step.Edits {
					for _, site := range lasts {
						requireLocal(t, step, e, site, checker)
					}
				}
				lemma.Check(t, 2*len(step.Edits), nil, func(c *lemma.Case) {
					pick := gen.Drawn(c.T)
					site := &cases.Site{Bulk: cases.Bulks[2*pick(2)], Size: size, Pick: pick} // The tall ones take longest.
					requireLocal(c, step, gen.Of(pick, step.Edits), site, checker)
				})
			})
		}
	}
}

func requireLocal(t require.TestingT, step cases.Step, e cases.Edit, site *cases.Site, checker certify.Checker) {
	x, at, with := e.Apply(site)
	out := x.Run(t, cases.Setup{Checker: checker, Threads: site.Pick.Threads(), Waives: func(name string) bool {
		return step.Alone && name != step.Name
	}})
	require.Equal(t, step.Name+": "+e.Clause, out.Verdict, "in bulk %d", site.Bulk)
	require.Contains(t, out.Faults, low.Fault{Clause: e.Clause, At: at, With: with}, "in bulk %d", site.Bulk)
}

// requireWellFormedOnly demands that an honest case is accepted, and that the format check reads each list to its end.
func requireWellFormedOnly(t *testing.T, x cases.Case, checker certify.Checker) {
	require.NoError(t, x.Run(t, cases.Setup{Checker: checker, Threads: 3}).Err)
	for _, malformed := range edit.Malformed(x.Proof) {
		if x.Proof = malformed(); low.Format(x.In, &low.Certificate{Proof: x.Proof}) == nil {
			require.Regexp(t, "^format: ", x.Run(t, cases.Setup{Checker: checker}).Verdict) // A question checks more later.
		}
	}
}
