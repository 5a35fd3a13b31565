package certify

import (
	"fmt"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var coverMethod = method{
	name: "cover", check: of[*low.Cover](checkCover), steps: describe(coverSteps...),
	shape: clauses{
		"generators":  says("a generator has the wrong length"),
		"multipliers": says("the multipliers are not one for each row"),
		"owners":      says("an owner is not a generator"),
		"simplices":   says("the simplices are not one increasing list of rows for each owner"),
	},
}

func checkCover(j *judge, c cone, p *low.Cover) (rays, error) {
	x := each(j, c.twin,
		func(c *low.Cone) *low.CoverChecker { return low.NewCoverChecker(c, p) },
		func(C high.Cone) high.Cover { return refine.SpecCover(C, p) })
	if err := run(j, refine.RelCoverChecker, x, c.of(p.Generators), coverSteps...); err != nil {
		return rays{}, err
	}
	j.method, j.bases, j.unit = Cover, j.bases+len(p.Owners), "simplices"
	return each(j, x, (*low.CoverChecker).Rays, high.Cover.Rays), nil
}

// saysSimplex words a clause about a simplex and a row.
func saysSimplex(format string) func(fault) string {
	return func(f fault) string { return fmt.Sprintf(format, f.at+1, f.row(f.with)) }
}

// inCone words the clauses that put a listed ray in the cone.
func inCone(more clauses) clauses {
	more["nonzero"] = func(f fault) string { return f.ray(f.at) + " is zero" }
	more["rows"] = func(f fault) string { return f.ray(f.at) + " violates " + f.row(f.with) }
	more["equations"] = func(f fault) string { return f.ray(f.at) + " violates an equation" }
	return more
}

var coverSteps = []step[*low.CoverChecker, high.Cover]{
	{
		name: "feasible", role: refine.Check, low: (*low.CoverChecker).Feasible, high: high.Cover.Feasible,
		clauses: inCone(clauses{
			"distinct": func(f fault) string { return f.ray(f.with) + " and " + f.ray(f.at) + " have the same tight rows" },
		}),
	}, {
		name: "hull", role: refine.Check, low: (*low.CoverChecker).Hull, high: high.Cover.Hull,
		clauses: clauses{
			"signs": func(f fault) string {
				return "the multiplier of " + f.row(f.at) +
					" must be positive if that row is tight at every generator, and else zero"
			},
			"span": says("the rows that are tight at every generator do not add up to an equation"),
		},
	}, {
		name: "owned", role: refine.Check, low: (*low.CoverChecker).Owned, high: high.Cover.Owned,
		clauses: clauses{
			"size":    saysAt("simplex %d does not have one row for each dimension"),
			"tight":   saysSimplex("simplex %d holds %s, which is not tight at its owner"),
			"outside": saysSimplex("simplex %d holds %s, which is tight at every generator"),
		},
	}, {
		name: "closed", role: refine.Check, low: (*low.CoverChecker).Closed, high: high.Cover.Closed,
		clauses: clauses{
			"at least two": saysSimplex("simplex %d without %s lies in no other simplex"),
			"at most two":  saysSimplex("simplex %d without %s lies in more than one other simplex"),
		},
	}, {
		name: "root", role: refine.Check, low: (*low.CoverChecker).Root, high: high.Cover.Root,
		clauses: clauses{
			"exists":      says("the certificate has no simplex"),
			"independent": says("the rows of the first simplex are dependent"),
			"count":       says("the witnesses are not one for each other simplex of the root's owner"),
			"in L":        saysAt("the witness of simplex %d lies outside the span of the cone"),
			"in cone":     saysSimplex("the witness of simplex %d violates %s"),
			"improves":    saysAt("the root's objective is not negative on the witness of simplex %d"),
		},
	}, {
		name: "edges", role: refine.Check, low: (*low.CoverChecker).Edges, high: high.Cover.Edges,
		clauses: clauses{"antichain": func(f fault) string {
			return "at " + f.ray(f.at) + ", one neighbour keeps all the tight rows that another keeps"
		}},
	}, {
		name: "connected", role: refine.Check, low: (*low.CoverChecker).Connected, high: high.Cover.Connected,
		clauses: clauses{"reached": func(f fault) string { return "no path leads from " + f.ray(0) + " to " + f.ray(f.at) }},
	},
}
