package refine_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
	"github.com/polygraph-go/polygraph/refine/shape"
)

// Law 6, exhaustion: no tiny proof of a falsehood passes. For each tiny shape, low is shown every proof that a rule can
// spell with a few small numbers. It is also shown the honest proof with every single edit, of itself or of its input.
// Unlike a sample, this owes nothing to chance or to the prover's habits.
func TestLaw6NoTinyFalsehoodPasses(t *testing.T) {
	forEachRule(t, func(t *testing.T, rule cases.Rule) {
		count, accepted := 0, 0
		try := func(x cases.Case) {
			// High is slower, so it sees what low accepts, and a share of the rest.
			if count++; x.Run(t, cases.Setup{}).Verdict == cases.Accepted {
				accepted++
			} else if count%7 != 0 {
				return
			}
			requireSound(t, x, cases.Setup{Checker: certify.Both})
		}
		for k, in := range shape.Tiny() {
			rule.Every(in, try)
			honest, serves := rule.Prove(gen.Seeded(k), in)
			if !serves {
				continue
			}
			x := honest
			for _, edited := range edit.Every(honest.Proof) {
				x.Proof = edited()
				try(x)
			}
			x = honest
			for _, x.In = range edit.Inputs(honest.In) {
				try(x)
			}
		}
		require.True(t, 0 < accepted && accepted < count, "%d of %d are accepted", accepted, count)
		lemma.Ran(t, count)
	})
}
