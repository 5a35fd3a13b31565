package rules

import (
	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var polarRule = rule{
	name: "polar", check: of[*low.Polar](checkPolar),
	steps: append(engine.Describe(inside, extreme, matched), engine.Describe(pointed)...),
}

func checkPolar(j *engine.Judge, c cone, p *low.Polar) (rays, error) {
	x, n := engine.Each(j, c.Twin,
		func(c *low.Cone) *low.PolarChecker { return &low.PolarChecker{Cone: c, Proof: p} },
		func(C high.Cone) high.Polar { return refine.SpecPolar(C, p) }), c.Of(p.Y)
	if err := engine.Run(j, refine.RelPolar, x, n, inside, extreme); err != nil {
		return rays{}, err
	}
	sub, err := subProof(j, engine.Each(j, x, (*low.PolarChecker).Dual, high.Polar.Dual), engine.Names{Row: n.Ray}, p.Sub)
	if err != nil {
		return rays{}, err
	}
	if x.High.Sub = sub.High; j.Low {
		x.Low.Sub = sub.Low
	}
	if err := engine.Run(j, refine.RelPolar, x, n, matched); err != nil {
		return rays{}, err
	}
	j.Method = "polar"
	return engine.Each(j, x, (*low.PolarChecker).Rays, high.Polar.Rays), nil
}

var (
	inside = engine.Step[*low.PolarChecker, high.Polar]{
		Name: "inside", Role: refine.Check, Low: (*low.PolarChecker).Inside, High: high.Polar.Inside,
		Clauses: inCone(engine.Clauses{}),
	}
	extreme = engine.Step[*low.PolarChecker, high.Polar]{
		Name: "extreme", Role: refine.Check, Low: (*low.PolarChecker).Extreme, High: high.Polar.Extreme,
		Clauses: engine.Clauses{"antichain": func(f engine.Fault) string {
			return "all the tight rows of " + f.Ray(f.At) + " are tight at another listed vector"
		}},
	}
	matched = engine.Step[*low.PolarChecker, high.Polar]{
		Name: "matched", Role: refine.Check, Low: (*low.PolarChecker).Matched, High: high.Polar.Matched,
		Clauses: engine.Clauses{"facet": engine.Says("the hull of the listed vectors has a facet that is no row")},
	}
)
