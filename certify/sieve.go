package certify

import (
	"fmt"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A sieve proves only the side that the input is given by. Its two steps serve every question that lists no rays.
var sieveMethod = method{
	name: "sieve", check: of[*low.Sieve](checkSieve), steps: append(describe(witnesses), describe(sums)...),
	shape: clauses{
		"sums":      says("the multipliers are not one increasing list of rows for each row that needs them"),
		"witnesses": says("a witness is missing, or has the wrong length"),
		"question":  says("the certificate does not have the parts that its question calls for"),
	},
}

func checkSieve(j *judge, c cone, p *low.Sieve) (rays, error) {
	narrow := p.Narrow(j.In)
	n := each(j, c.twin,
		func(c *low.Cone) *low.NarrowChecker { return &low.NarrowChecker{Cone: c, Proof: narrow} },
		func(C high.Cone) high.Narrow { return refine.SpecNarrow(C, narrow) })
	if err := run(j, refine.RelNarrow, n, c.names, flat); err != nil {
		return rays{}, err
	}
	x := each(j, n,
		func(n *low.NarrowChecker) low.SieveChecker {
			return low.SieveChecker{Cone: n.Cone, Wider: n.Wider(), Proof: p}
		},
		func(N high.Narrow) high.Sieve { return refine.SpecSieve(N, p) })
	kept := names{row: func(k int) string { return c.row(int(narrow.S[k])) }, item: says("the inner vector")}
	if err := run(j, refine.RelWitnesses, each(j, x, low.SieveChecker.Spans, high.Sieve.Spans), kept,
		witnesses); err != nil {
		return rays{}, err
	}
	kept.item = func(f fault) string { return c.row(f.at) }
	if err := run(j, refine.RelSums, each(j, x, low.SieveChecker.Implied, high.Sieve.Implied), kept, sums); err != nil {
		return rays{}, err
	}
	kept.item = func(f fault) string { return "the witness of " + f.row(f.at) }
	independent := each(j, x, low.SieveChecker.Independent, high.Sieve.Independent)
	if err := run(j, refine.RelWitnesses, independent, kept, witnesses); err != nil {
		return rays{}, err
	}
	j.method = Sieve
	return each(j, x, low.SieveChecker.Rays, high.Sieve.Rays), nil
}

// scopeOf returns the scope that a proof is limited to, if any.
func scopeOf(in low.Input, proof low.Proof) Scope {
	switch _, isSieve := proof.(*low.Sieve); {
	case !isSieve:
		return ""
	case in.Generators:
		return Vertices
	}
	return Facets
}

var (
	witnesses = step[low.Witnesses, high.Witnesses]{
		name: "witnesses", role: refine.Check, low: low.Witnesses.Check, high: high.Witnesses.Check,
		clauses: clauses{
			"equations": func(f fault) string { return f.item(f) + " violates an equation" },
			"violates":  func(f fault) string { return f.item(f) + " does not violate it" },
			"rows":      func(f fault) string { return f.item(f) + " violates " + f.row(f.with) },
			"strict":    func(f fault) string { return f.item(f) + " is not positive on " + f.row(f.with) },
		},
	}
	sums = step[low.Sums, high.Sums]{
		name: "sums", role: refine.Check, low: low.Sums.Check, high: high.Sums.Check,
		clauses: clauses{
			"signs": func(f fault) string {
				return fmt.Sprintf("in the sum for %s, %s has a negative multiplier", f.item(f), f.row(f.with))
			},
			"sum": func(f fault) string { return "the rows do not add up to " + f.item(f) },
		},
	}
)
