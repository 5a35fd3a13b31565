package certify

import (
	"math"
	"math/big"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// The steps of this file go from the rays to the answer, whichever method has yielded them.

type (
	answer     = twin[*low.Answer, *high.Answer]
	answerStep = step[*low.Answer, *high.Answer]
)

var answerSteps = describe(incidences, vertices, facets, roles, graph, spindle(nil), diameter(Auto))

// conclude runs the steps that the options need.
func (j *judge) conclude(c cone, proved rays, o Options) (answer, error) {
	a := each(j, proved,
		func(r *low.Rays) *low.Answer { return low.NewAnswer(c.input, r) },
		func(R high.Rays) *high.Answer { return &high.Answer{In: refine.SpecInput(j.In), Proved: R} })
	if err := run(j, refine.RelAnswer, a, c.names, incidences); err != nil {
		return a, err
	}
	var steps []answerStep
	isEmpty := figuresOf(a).Dimension == -1
	if !isEmpty {
		steps = map[Scope][]answerStep{
			Vertices: {vertices}, Facets: {facets}, Lists: {vertices, facets, roles}, "": {vertices, facets, roles, graph},
		}[o.Only]
	}
	if j.Claims.Apexes != nil {
		steps = append(steps, spindle(j.Claims.Apexes))
	}
	if !isEmpty && o.Diameter != None {
		steps = append(steps, diameter(o.Diameter))
	}
	return a, run(j, refine.RelAnswer, a, c.names, steps...)
}

// figuresOf returns low's figures if it has run, and else high's. With both, a bound needs the word of each.
func figuresOf(a answer) low.Figures {
	if a.low == nil {
		return low.Figures(a.high.Figures)
	}
	f := a.low.Figures
	if a.high != nil {
		f.Upper = max(f.Upper, a.high.Upper)
	}
	return f
}

// A report lists the first of these for all five.
var (
	incidences = finding("incidences", false, (*low.Answer).Incidences, (*high.Answer).Incidences, refine.RelIncidences)
	vertices   = finding("vertices", true, (*low.Answer).FindVertices, (*high.Answer).FindVertices, refine.RelVertices)
	facets     = finding("facets", true, (*low.Answer).FindFacets, (*high.Answer).FindFacets, refine.RelFacets)
	roles      = finding("roles", true, (*low.Answer).SortOutRows, (*high.Answer).SortOutRows, refine.RelRoles)
	graph      = finding("graph", true, (*low.Answer).FindGraph, (*high.Answer).FindGraph, refine.RelGraph)
)

func spindle(apexes *[2][]*big.Rat) answerStep {
	return answerStep{
		name: "spindle", role: refine.Claim, found: refine.RelSpindle,
		low:  func(a *low.Answer) error { return a.Spindle(*apexes) },
		high: func(A *high.Answer) error { return A.Spindle(*apexes) },
		clauses: clauses{
			"polytope": says("the polyhedron is unbounded"),
			"vertex":   saysAt("apex %d is not a vertex"),
			"facet":    func(f fault) string { return "the facet of " + f.row(f.with) + " does not hold exactly one apex" },
		},
	}
}

// The budgets of the effort Auto, in visits to a node or an end of an edge.
var (
	lowBudget  = math.MaxInt32
	highBudget = 200_000_000
)

func diameter(effort Effort) answerStep {
	forLow, forHigh := lowBudget, highBudget
	if effort == Exact {
		forLow, forHigh = math.MaxInt, math.MaxInt
	}
	return finding("diameter", false,
		func(a *low.Answer) { a.FindDiameter(forLow) }, func(A *high.Answer) { A.FindDiameter(forHigh) },
		refine.RelDiameter)
}
