package certify

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// Farkas multipliers stand in for every method on an empty H-representation.
var farkasMethod = method{name: "Farkas multipliers", check: of[*low.Farkas](checkFarkas), steps: describe(farkasStep)}

func checkFarkas(j *judge, c cone, p *low.Farkas) (rays, error) {
	x := each(j, c.twin,
		func(*low.Cone) low.FarkasChecker { return low.FarkasChecker{In: c.input, Proof: p} },
		func(high.Cone) high.Farkas { return refine.SpecFarkas(j.In, p) })
	if err := run(j, refine.RelFarkas, x, c.names, farkasStep); err != nil {
		return rays{}, err
	}
	j.method = Cover
	return each(j, x, low.FarkasChecker.Rays, func(y high.Farkas) high.Rays { return y.Rays(c.high) }), nil
}

var farkasStep = step[low.FarkasChecker, high.Farkas]{
	name: "farkas", role: refine.Check, low: low.FarkasChecker.Check, high: high.Farkas.Check,
	clauses: clauses{
		"signs":    func(f fault) string { return f.row(f.at) + " is an inequality, and has a negative multiplier" },
		"cancels":  saysAt("coordinate %d does not cancel in the sum of the rows"),
		"negative": says("the rows add up to a constant that is not negative"),
	},
}
