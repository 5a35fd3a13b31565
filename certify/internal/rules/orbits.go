package rules

import (
	"fmt"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var orbitsRule = rule{
	name: "orbits", check: of[*low.Orbits](checkOrbits),
	steps: slices.Concat(engine.Describe(symmetries), engine.Describe(representatives, neighbours),
		engine.Describe(pointed)),
	format: engine.Clauses{
		"matrices": engine.Says("the matrix of a symmetry has the wrong size"),
		"tangents": engine.Says("the representatives do not each have one increasing list of rows, " +
			"and at most one sub-proof"),
	},
}

type group = engine.Twin[*low.Group, high.Group]

// checkGroup judges some symmetries of a cone.
func checkGroup(j *engine.Judge, c bareCone, n engine.Names, list []low.Symmetry) (group, error) {
	g := engine.Each(j, c,
		func(c *low.Cone) *low.Group { return &low.Group{Cone: c, Symmetries: list} },
		func(C high.Cone) high.Group { return high.Group{C: C, Symmetries: refine.SpecSymmetries(list)} })
	return g, engine.Run(j, refine.RelGroup, g, n, symmetries)
}

func checkOrbits(j *engine.Judge, c cone, p *low.Orbits) (rays, error) {
	g, err := checkGroup(j, c.Twin, c.Names, p.Symmetries)
	if err != nil {
		return rays{}, err
	}
	x := engine.Each(j, g,
		func(g *low.Group) *low.OrbitsChecker { return &low.OrbitsChecker{Group: g, Proof: p} },
		func(G high.Group) high.Orbits { return refine.SpecOrbits(G, p) })
	n := engine.Names{Row: c.Row, Listing: p.R}
	if err := engine.Run(j, refine.RelOrbits, x, n, representatives); err != nil {
		return rays{}, err
	}
	subs, err := engine.ForEach(j, len(p.R), func(j *engine.Judge, k int) (rays, error) {
		tangent := engine.Each(j, x,
			func(x *low.OrbitsChecker) *low.Cone { return x.Tangent(k) }, func(y high.Orbits) high.Cone { return y.Tangent(k) })
		if k >= len(p.Subs) {
			return rays{}, engine.Run(j, refine.RelCone, tangent, n, pointed)
		}
		return subProof(j, tangent, engine.Names{Row: func(l int) string { return c.Row(int(p.Tight.At(k)[l])) }}, p.Subs[k])
	})
	if err != nil {
		return rays{}, err
	}
	for _, sub := range subs[:len(p.Subs)] {
		if x.High.Subs = append(x.High.Subs, sub.High); j.Low {
			x.Low.Subs = append(x.Low.Subs, sub.Low)
		}
	}
	if err := engine.Run(j, refine.RelOrbits, x, n, neighbours); err != nil {
		return rays{}, err
	}
	j.Method = "orbits"
	return engine.Each(j, x, (*low.OrbitsChecker).Rays, high.Orbits.Rays), nil
}

var (
	symmetries = engine.Step[*low.Group, high.Group]{
		Name: "symmetries", Role: refine.Check, Low: (*low.Group).Keeps, High: high.Group.Keeps,
		Clauses: engine.Clauses{
			"permutation": engine.SaysAt("symmetry %d does not permute the rows"),
			"space":       engine.SaysAt("symmetry %d does not keep the equations"),
			"rows": func(f engine.Fault) string {
				return fmt.Sprintf("the matrix of symmetry %d does not move %s where it is said to", f.At+1, f.Row(f.With))
			},
		},
	}
	representatives = engine.Step[*low.OrbitsChecker, high.Orbits]{
		Name: "representatives", Role: refine.Check,
		Low: (*low.OrbitsChecker).Representatives, High: high.Orbits.Representatives,
		Clauses: inCone(engine.Clauses{
			"tight": func(f engine.Fault) string {
				return "the rows that are given for " + f.Ray(f.At) + " are not its tight rows"
			},
			"apart": func(f engine.Fault) string { return f.Ray(f.At) + " is in the orbit of an earlier one" },
		}),
	}
	neighbours = engine.Step[*low.OrbitsChecker, high.Orbits]{
		Name: "neighbours", Role: refine.Check, Low: (*low.OrbitsChecker).Neighbours, High: high.Orbits.Neighbours,
		Clauses: engine.Clauses{
			"some":  engine.Says("no representative has a sub-proof"),
			"few":   engine.Says("the orbits without a sub-proof have enough rays to hide another"),
			"orbit": func(f engine.Fault) string { return f.Ray(f.At) + " has a neighbour in none of the orbits" },
		},
	}
)
