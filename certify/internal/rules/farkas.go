package rules

import (
	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// Farkas multipliers stand in for every method on an empty H-representation.
var farkasRule = rule{name: "Farkas multipliers", check: of[*low.Farkas](checkFarkas),
	steps: engine.Describe(farkasStep)}

func checkFarkas(j *engine.Judge, c cone, p *low.Farkas) (rays, error) {
	x := engine.Each(j, c.Twin,
		func(*low.Cone) low.FarkasChecker { return low.FarkasChecker{In: c.reduction, Proof: p} },
		func(high.Cone) high.Farkas { return refine.SpecFarkas(c.in, p) })
	if err := engine.Run(j, refine.RelFarkas, x, c.Names, farkasStep); err != nil {
		return rays{}, err
	}
	j.Method = "cover"
	return engine.Each(j, x, low.FarkasChecker.Rays, func(y high.Farkas) high.Rays { return y.Rays(c.High) }), nil
}

var farkasStep = engine.Step[low.FarkasChecker, high.Farkas]{
	Name: "farkas", Role: refine.Check, Low: low.FarkasChecker.Check, High: high.Farkas.Check,
	Clauses: engine.Clauses{
		"signs":    func(f engine.Fault) string { return f.Row(f.At) + " is an inequality, and has a negative multiplier" },
		"cancels":  engine.SaysAt("coordinate %d does not cancel in the sum of the rows"),
		"negative": engine.Says("the rows add up to a constant that is not negative"),
	},
}
