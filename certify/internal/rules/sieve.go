package rules

import (
	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A sieve proves only the side that the input is given by.
var sieveRule = rule{
	name: "sieve", check: of[*low.Sieve](checkSieve), steps: append(engine.Describe(flat), factSteps...),
	format: engine.Clauses{
		"sums":      engine.Says("the multipliers are not one increasing list of rows for each row that needs them"),
		"witnesses": engine.Says("a witness is missing, or has the wrong length"),
		"question":  engine.Says("the certificate does not have the parts that its question calls for"),
	},
}

func checkSieve(j *engine.Judge, c cone, p *low.Sieve) (rays, error) {
	narrow := p.Narrow(c.in)
	n := engine.Each(j, c.Twin,
		func(c *low.Cone) *low.NarrowChecker { return &low.NarrowChecker{Cone: c, Proof: narrow} },
		func(C high.Cone) high.Narrow { return refine.SpecNarrow(C, narrow) })
	if err := engine.Run(j, refine.RelNarrow, n, c.Names, flat); err != nil {
		return rays{}, err
	}
	x := engine.Each(j, n,
		func(n *low.NarrowChecker) low.SieveChecker {
			return low.SieveChecker{Cone: n.Cone, Wider: n.Wider(), Proof: p}
		},
		func(N high.Narrow) high.Sieve { return refine.SpecSieve(N, p) })
	kept := engine.Names{Row: func(k int) string { return c.Row(int(narrow.S[k])) }, Item: engine.Says("the inner vector")}
	if err := engine.Run(j, refine.RelWitnesses, engine.Each(j, x, low.SieveChecker.Spans, high.Sieve.Spans), kept,
		witnesses); err != nil {
		return rays{}, err
	}
	kept.Item = func(f engine.Fault) string { return c.Row(f.At) }
	if err := engine.Run(j, refine.RelSums, engine.Each(j, x, low.SieveChecker.Implied, high.Sieve.Implied), kept,
		sums); err != nil {
		return rays{}, err
	}
	kept.Item = func(f engine.Fault) string { return "the witness of " + f.Row(f.At) }
	independent := engine.Each(j, x, low.SieveChecker.Independent, high.Sieve.Independent)
	if err := engine.Run(j, refine.RelWitnesses, independent, kept, witnesses); err != nil {
		return rays{}, err
	}
	j.Method = "sieve"
	return engine.Each(j, x, low.SieveChecker.Rays, high.Sieve.Rays), nil
}

// IsSieve reports whether a proof shows only the side that its input is given by.
func IsSieve(proof low.Proof) bool {
	proof, _ = low.Split(proof)
	return sieveRule.check.takes(proof)
}
