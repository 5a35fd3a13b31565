package rules

import (
	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var cutsRule = rule{
	name: "cuts", check: of[*low.Cuts](checkCuts), steps: engine.Describe(cutsSteps...),
	format: engine.Clauses{"cuts": engine.Says("the order of the cuts names a row twice, or one that does not exist")},
}

func checkCuts(j *engine.Judge, c cone, p *low.Cuts) (rays, error) {
	x := engine.Each(j, c.Twin,
		func(c *low.Cone) *low.CutsChecker { return &low.CutsChecker{Cone: c, Proof: p} },
		func(C high.Cone) *refine.CutRays { return refine.SpecCuts(C, p) })
	if err := engine.Run(j, refine.RelCuts, x, c.Names, cutsSteps...); err != nil {
		return rays{}, err
	}
	j.Method = "cuts"
	return engine.Each(j, x, (*low.CutsChecker).Rays, func(y *refine.CutRays) high.Rays { return y.Rays }), nil
}

var cutsSteps = []engine.Step[*low.CutsChecker, *refine.CutRays]{
	{
		Name: "order", Role: refine.Check, Low: (*low.CutsChecker).Complete, High: (*refine.CutRays).Complete,
		Clauses: engine.Clauses{"row": func(f engine.Fault) string {
			return "the order of the cuts leaves out " +
				f.Row(f.At)
		}},
	},
	engine.Finding("cuts", (*low.CutsChecker).Cut, func(y *refine.CutRays) { y.Rays = y.Cut() },
		func(x *low.CutsChecker, y *refine.CutRays) bool { return refine.RelRays(x.Rays(), y.Rays) }),
}
