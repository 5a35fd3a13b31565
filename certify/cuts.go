package certify

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var cutsMethod = method{
	name: "cuts", check: of[*low.Cuts](checkCuts), steps: describe(cutsSteps...),
	shape: clauses{"cuts": says("the order of the cuts names a row twice, or one that does not exist")},
}

func checkCuts(j *judge, c cone, p *low.Cuts) (rays, error) {
	x := each(j, c.twin,
		func(c *low.Cone) *low.CutsChecker { return &low.CutsChecker{Cone: c, Proof: p} },
		func(C high.Cone) *high.Cuts { return refine.SpecCuts(C, p) })
	if err := run(j, refine.RelCuts, x, c.names, cutsSteps...); err != nil {
		return rays{}, err
	}
	j.method = Cuts
	return each(j, x, (*low.CutsChecker).Rays, (*high.Cuts).Rays), nil
}

var cutsSteps = []step[*low.CutsChecker, *high.Cuts]{
	{
		name: "order", role: refine.Check, low: (*low.CutsChecker).Complete, high: (*high.Cuts).Complete,
		clauses: clauses{"row": func(f fault) string { return "the order of the cuts leaves out " + f.row(f.at) }},
	},
	finding("cuts", false, (*low.CutsChecker).Cut, (*high.Cuts).Cut,
		func(x *low.CutsChecker, y *high.Cuts) bool { return refine.RelRays(x.Rays(), y.Rays()) }),
}
