package certify

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var polarMethod = method{name: "polar", check: of[*low.Polar](checkPolar), steps: describe(inside, extreme, matched)}

func checkPolar(j *judge, c cone, p *low.Polar) (rays, error) {
	x, n := each(j, c.twin,
		func(c *low.Cone) *low.PolarChecker { return &low.PolarChecker{Cone: c, Proof: p} },
		func(C high.Cone) high.Polar { return refine.SpecPolar(C, p) }), c.of(p.Y)
	if err := run(j, refine.RelPolar, x, n, inside, extreme); err != nil {
		return rays{}, err
	}
	sub, err := j.subProof(each(j, x, (*low.PolarChecker).Dual, high.Polar.Dual), names{row: n.ray}, p.Sub)
	if err != nil {
		return rays{}, err
	}
	if x.high.Sub = sub.high; j.Low {
		x.low.Sub = sub.low
	}
	if err := run(j, refine.RelPolar, x, n, matched); err != nil {
		return rays{}, err
	}
	j.method = Polar
	return each(j, x, (*low.PolarChecker).Rays, high.Polar.Rays), nil
}

var (
	inside = step[*low.PolarChecker, high.Polar]{
		name: "inside", role: refine.Check, low: (*low.PolarChecker).Inside, high: high.Polar.Inside,
		clauses: inCone(clauses{}),
	}
	extreme = step[*low.PolarChecker, high.Polar]{
		name: "extreme", role: refine.Check, low: (*low.PolarChecker).Extreme, high: high.Polar.Extreme,
		clauses: clauses{"antichain": func(f fault) string {
			return "all the tight rows of " + f.ray(f.at) + " are tight at another listed vector"
		}},
	}
	matched = step[*low.PolarChecker, high.Polar]{
		name: "matched", role: refine.Check, low: (*low.PolarChecker).Matched, high: high.Polar.Matched,
		clauses: clauses{"facet": says("the hull of the listed vectors has a facet that is no row")},
	}
)
