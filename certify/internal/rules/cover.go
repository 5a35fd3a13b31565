package rules

import (
	"fmt"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

var coverRule = rule{
	name: "cover", check: of[*low.Cover](checkCover), steps: engine.Describe(coverSteps...),
	format: engine.Clauses{
		"generators":  engine.Says("a generator has the wrong length"),
		"multipliers": engine.Says("the multipliers are not one for each row"),
		"owners":      engine.Says("an owner is not a generator"),
		"simplices":   engine.Says("the simplices are not one increasing list of rows for each owner"),
	},
}

func checkCover(j *engine.Judge, c cone, p *low.Cover) (rays, error) {
	x := engine.Each(j, c.Twin,
		func(c *low.Cone) *low.CoverChecker { return low.NewCoverChecker(c, p) },
		func(C high.Cone) high.Cover { return refine.SpecCover(C, p) })
	if err := engine.Run(j, refine.RelCoverChecker, x, c.Of(p.Generators), coverSteps...); err != nil {
		return rays{}, err
	}
	j.Method, j.Bases, j.Unit = "cover", j.Bases+len(p.Owners), "simplices"
	return engine.Each(j, x, (*low.CoverChecker).Rays, high.Cover.Rays), nil
}

// saysSimplex words a clause about a simplex and a row.
func saysSimplex(format string) func(engine.Fault) string {
	return func(f engine.Fault) string { return fmt.Sprintf(format, f.At+1, f.Row(f.With)) }
}

// inCone words the clauses that put a listed ray in the cone.
func inCone(more engine.Clauses) engine.Clauses {
	more["nonzero"] = func(f engine.Fault) string { return f.Ray(f.At) + " is zero" }
	more["rows"] = func(f engine.Fault) string { return f.Ray(f.At) + " violates " + f.Row(f.With) }
	more["equations"] = func(f engine.Fault) string { return f.Ray(f.At) + " violates an equation" }
	return more
}

var coverSteps = []engine.Step[*low.CoverChecker, high.Cover]{
	{
		Name: "feasible", Role: refine.Check, Low: (*low.CoverChecker).Feasible, High: high.Cover.Feasible,
		Clauses: inCone(engine.Clauses{
			"distinct": func(f engine.Fault) string {
				return f.Ray(f.With) + " and " + f.Ray(f.At) + " have the same tight rows"
			},
		}),
	}, {
		Name: "hull", Role: refine.Check, Low: (*low.CoverChecker).Hull, High: high.Cover.Hull,
		Clauses: engine.Clauses{
			"signs": func(f engine.Fault) string {
				return "the multiplier of " + f.Row(f.At) +
					" must be positive if that row is tight at every generator, and else zero"
			},
			"span": engine.Says("the rows that are tight at every generator do not add up to an equation"),
		},
	}, {
		Name: "owned", Role: refine.Check, Low: (*low.CoverChecker).Owned, High: high.Cover.Owned,
		Clauses: engine.Clauses{
			"size":    engine.SaysAt("simplex %d does not have one row for each dimension"),
			"tight":   saysSimplex("simplex %d holds %s, which is not tight at its owner"),
			"outside": saysSimplex("simplex %d holds %s, which is tight at every generator"),
		},
	}, {
		Name: "closed", Role: refine.Check, Low: (*low.CoverChecker).Closed, High: high.Cover.Closed,
		Clauses: engine.Clauses{
			"at least two": saysSimplex("simplex %d without %s lies in no other simplex"),
			"at most two":  saysSimplex("simplex %d without %s lies in more than one other simplex"),
		},
	}, {
		Name: "root", Role: refine.Check, Low: (*low.CoverChecker).Root, High: high.Cover.Root,
		Clauses: engine.Clauses{
			"exists":      engine.Says("the certificate has no simplex"),
			"independent": engine.Says("the rows of the first simplex are dependent"),
			"count":       engine.Says("the witnesses are not one for each other simplex of the root's owner"),
			"in L":        engine.SaysAt("the witness of simplex %d lies outside the span of the cone"),
			"in cone":     saysSimplex("the witness of simplex %d violates %s"),
			"improves":    engine.SaysAt("the root's objective is not negative on the witness of simplex %d"),
		},
	}, {
		Name: "edges", Role: refine.Check, Low: (*low.CoverChecker).Edges, High: high.Cover.Edges,
		Clauses: engine.Clauses{"antichain": func(f engine.Fault) string {
			return "at " + f.Ray(f.At) + ", one neighbour keeps all the tight rows that another keeps"
		}},
	}, {
		Name: "connected", Role: refine.Check, Low: (*low.CoverChecker).Connected, High: high.Cover.Connected,
		Clauses: engine.Clauses{"reached": func(f engine.Fault) string {
			return "no path leads from " + f.Ray(0) + " to " +
				f.Ray(f.At)
		}},
	},
}
