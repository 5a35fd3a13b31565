package certify

import (
	"fmt"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var orbitsMethod = method{
	name: "orbits", check: of[*low.Orbits](checkOrbits),
	steps: append(describe(symmetries), describe(representatives, neighbours)...),
	shape: clauses{
		"matrices": says("the matrix of a symmetry has the wrong size"),
		"tangents": says("the representatives do not each have one increasing list of rows, and at most one sub-proof"),
	},
}

type group = twin[*low.Group, high.Group]

// checkGroup judges some symmetries of a cone.
func checkGroup(j *judge, c twin[*low.Cone, high.Cone], n names, list []low.Symmetry) (group, error) {
	g := each(j, c,
		func(c *low.Cone) *low.Group { return &low.Group{Cone: c, Symmetries: list} },
		func(C high.Cone) high.Group { return high.Group{C: C, Symmetries: refine.SpecSymmetries(list)} })
	return g, run(j, refine.RelGroup, g, n, symmetries)
}

func checkOrbits(j *judge, c cone, p *low.Orbits) (rays, error) {
	g, err := checkGroup(j, c.twin, c.names, p.Symmetries)
	if err != nil {
		return rays{}, err
	}
	x := each(j, g,
		func(g *low.Group) *low.OrbitsChecker { return &low.OrbitsChecker{Group: g, Proof: p} },
		func(G high.Group) high.Orbits { return refine.SpecOrbits(G, p) })
	n := names{row: c.row, listing: p.R}
	if err := run(j, refine.RelOrbits, x, n, representatives); err != nil {
		return rays{}, err
	}
	subs, err := j.subProofs(len(p.R), func(j *judge, k int) (rays, error) {
		tangent := each(j, x,
			func(x *low.OrbitsChecker) *low.Cone { return x.Tangent(k) }, func(y high.Orbits) high.Cone { return y.Tangent(k) })
		if k >= len(p.Subs) {
			return rays{}, run(j, refine.RelCone, tangent, n, pointed)
		}
		return j.subProof(tangent, names{row: func(l int) string { return c.row(int(p.Tight.At(k)[l])) }}, p.Subs[k])
	})
	if err != nil {
		return rays{}, err
	}
	for _, sub := range subs[:len(p.Subs)] {
		if x.high.Subs = append(x.high.Subs, sub.high); j.Low {
			x.low.Subs = append(x.low.Subs, sub.low)
		}
	}
	if err := run(j, refine.RelOrbits, x, n, neighbours); err != nil {
		return rays{}, err
	}
	j.method = Orbits
	return each(j, x, (*low.OrbitsChecker).Rays, high.Orbits.Rays), nil
}

var (
	symmetries = step[*low.Group, high.Group]{
		name: "symmetries", role: refine.Check, low: (*low.Group).Keeps, high: high.Group.Keeps,
		clauses: clauses{
			"permutation": saysAt("symmetry %d does not permute the rows"),
			"space":       saysAt("symmetry %d does not keep the equations"),
			"rows": func(f fault) string {
				return fmt.Sprintf("the matrix of symmetry %d does not move %s where it is said to", f.at+1, f.row(f.with))
			},
		},
	}
	representatives = step[*low.OrbitsChecker, high.Orbits]{
		name: "representatives", role: refine.Check,
		low: (*low.OrbitsChecker).Representatives, high: high.Orbits.Representatives,
		clauses: inCone(clauses{
			"tight": func(f fault) string { return "the rows that are given for " + f.ray(f.at) + " are not its tight rows" },
			"apart": func(f fault) string { return f.ray(f.at) + " is in the orbit of an earlier one" },
		}),
	}
	neighbours = step[*low.OrbitsChecker, high.Orbits]{
		name: "neighbours", role: refine.Check, low: (*low.OrbitsChecker).Neighbours, high: high.Orbits.Neighbours,
		clauses: clauses{
			"some":  says("no representative has a sub-proof"),
			"few":   says("the orbits without a sub-proof have enough rays to hide another"),
			"orbit": func(f fault) string { return f.ray(f.at) + " has a neighbour in none of the orbits" },
		},
	}
)
