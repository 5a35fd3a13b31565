package certify

import (
	"fmt"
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

var answerSteps = describe(incidences, vertices, facets, roles, classes(nil), graph, spindle(nil), diameter(Auto))

// conclude runs the steps that the options need.
func (j *judge) conclude(c cone, proved rays, given []low.Symmetry, o Options) (answer, error) {
	a := each(j, proved,
		func(r *low.Rays) *low.Answer { return low.NewAnswer(c.input, r, o.Dual) },
		func(R high.Rays) *high.Answer {
			return &high.Answer{In: refine.SpecInput(j.In), Proved: R, Dual: o.Dual}
		})
	then := func(steps ...answerStep) error { return run(j, refine.RelAnswer, a, c.names, steps...) }
	if err := then(incidences); err != nil {
		return a, err
	}
	var claims []answerStep
	if j.Claims.Apexes != nil {
		claims = append(claims, spindle(j.Claims.Apexes))
	}
	switch f := figuresOf(a); {
	case f.Dimension == -1:
		return a, then(claims...)
	case o.Dual && (!f.Bounded || f.Dimension == 0):
		return a, &InputError{Cause: "only a polytope with more than one point has a dual graph"}
	case o.Only == Vertices:
		return a, then(vertices)
	case o.Only == Facets:
		return a, then(facets)
	}
	if err := then(vertices, facets, roles); err != nil {
		return a, err
	}
	if given == nil && j.advisor != nil && j.Low {
		given = j.advisor(a.low, j.In.Generators)
		if err := low.Format(j.In, &Certificate{Proof: &low.Symmetric{Symmetries: given, Proof: &low.Cuts{}}}); err != nil {
			return a, reject(format, formatClauses(), names{}, err)
		}
	}
	if given != nil || o.Classes {
		irredundant := each(j, a, (*low.Answer).Irredundant, func(A *high.Answer) high.Cone { return A.Proved.Irredundant() })
		n := names{row: func(f int) string { return fmt.Sprint("irredundant row ", f+1) }}
		if _, err := checkGroup(j, irredundant, n, given); err != nil {
			return a, err
		}
		if err := then(classes(given)); err != nil {
			return a, err
		}
	}
	if o.Only == Lists {
		return a, nil
	}
	steps := append([]answerStep{graph}, claims...)
	if o.Diameter != None {
		steps = append(steps, diameter(o.Diameter))
	}
	return a, then(steps...)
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

func classes(list []low.Symmetry) answerStep {
	return answerStep{
		name: "classes", role: refine.Check, found: refine.RelClasses,
		low:     func(a *low.Answer) error { return a.FindClasses(list) },
		high:    func(A *high.Answer) error { return A.FindClasses(refine.SpecSymmetries(list)) },
		clauses: clauses{"points": saysAt("symmetry %d takes a vertex to a ray")},
	}
}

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
