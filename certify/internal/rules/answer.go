package rules

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// The steps of this rule go from the rays to the answer, whichever rule has yielded them.
var answerRule = rule{name: "answer", steps: slices.Concat(
	engine.Describe(incidences, vertices, facets, roles), engine.Describe(symmetries),
	engine.Describe(mapsStep),
	engine.Describe(classes(symmetryList{}), graph, spindle(nil), diameter(0, 0)), questions,
)}

type answerStep = engine.Step[*low.Answer, *refine.Findings]

// A Request says which parts of an answer are wanted, and what is claimed of it.
type Request struct {
	Vertices, Facets bool // With both, each row of the input also gets its role.
	Classes          bool // This and all below need both lists.
	Graph, Dual      bool
	Diameter, Exact  bool // This and all below need the graph.
	Hirsch           bool
	Apexes           *[2][]*big.Rat
	Maps             [][][]*big.Rat // If set, they give the group of the classes.
}

// An Answer is what the checkers have found of a polyhedron whose proof they have accepted.
type Answer struct {
	engine.Twin[*low.Answer, *refine.Findings]
	Judge *engine.Judge
	In    low.Input
	// Symmetries have passed, and generate the group of the classes. With maps there are none.
	Symmetries []low.Symmetry

	census  *census
	request Request
	names   engine.Names
}

func (a *Answer) run(steps ...answerStep) error {
	return engine.Run(a.Judge, refine.RelAnswer, a.Twin, a.names, steps...)
}

// List is the first phase of a check. It judges a proof, apart from any symmetries that come with it, and finds the
// lists that are wanted.
func List(j *engine.Judge, in low.Input, proof low.Proof, request Request) (*Answer, error) {
	if err := CheckFormat(j, in, proof); err != nil {
		return nil, err
	}
	j.Phase("preparing the checker")
	c := coneOf(j, in)
	c.hirsch = request.Hirsch
	whole, isCensus := proof.(*low.Census)
	if proof, _ = low.Split(proof); isCensus {
		proof = &whole.Sieve
	}
	proved, err := prove(j, c, proof)
	if err != nil {
		return nil, err
	}
	a := &Answer{Judge: j, In: in, request: request, names: c.Names, Twin: engine.Each(j, proved,
		func(r *low.Rays) *low.Answer { return low.NewAnswer(c.reduction, r, request.Dual) },
		func(R high.Rays) *refine.Findings { return refine.NewFindings(in, R, request.Dual) })}
	if err := a.run(incidences); err != nil {
		return nil, err
	}
	switch f := a.Figures(); {
	case f.Dimension == -1:
		return a, nil
	case isCensus:
		if err := a.run(map[bool]answerStep{true: vertices, false: facets}[in.Generators], roles); err != nil {
			return nil, err
		}
		return a, a.takeCensus(whole)
	case request.Dual && (!f.Bounded || f.Dimension == 0):
		return nil, &input.Error{Cause: "only a polytope with more than one point has a dual graph"}
	case !request.Facets:
		return a, a.run(vertices)
	case !request.Vertices:
		return a, a.run(facets)
	}
	return a, a.run(vertices, facets, roles)
}

// TakesSymmetries reports whether the second phase has a use for symmetries.
func (a *Answer) TakesSymmetries() bool {
	return a.request.Vertices && a.request.Facets && a.request.Maps == nil && a.census == nil &&
		a.Figures().Dimension != -1
}

// Conclude is the second phase of a check. It judges some symmetries of the lists, which may be none, and finds the
// classes, the graph and the diameter that are wanted.
func (a *Answer) Conclude(list []low.Symmetry) error {
	r := a.request
	var err error
	switch {
	case a.census != nil:
		return nil
	case r.Maps != nil && a.Figures().Dimension != -1:
		err = a.followMaps()
	case a.TakesSymmetries() && (list != nil || r.Classes):
		err = a.findClasses(list)
	}
	if err != nil {
		return err
	}
	var steps []answerStep
	hasGraph := r.Graph && a.Figures().Dimension != -1
	if hasGraph {
		steps = append(steps, graph)
	}
	if r.Apexes != nil {
		steps = append(steps, spindle(r.Apexes))
	}
	switch w := a.Judge.Watch; {
	case hasGraph && r.Exact:
		steps = append(steps, diameter(math.MaxInt, math.MaxInt))
	case hasGraph && r.Diameter:
		steps = append(steps, diameter(cmp.Or(w.LowBudget, lowBudget), cmp.Or(w.HighBudget, highBudget)))
	}
	return a.run(steps...)
}

func (a *Answer) findClasses(list []low.Symmetry) error {
	if err := CheckFormat(a.Judge, a.In, &low.Symmetric{Symmetries: list, Proof: &low.Cuts{}}); err != nil {
		return err
	}
	irredundant := engine.Each(a.Judge, a.Twin, (*low.Answer).Irredundant, (*refine.Findings).Irredundant)
	n := engine.Names{Row: func(f int) string { return fmt.Sprint("irredundant row ", f+1) }}
	g, err := checkGroup(a.Judge, irredundant, n, list)
	if err != nil {
		return err
	}
	a.Symmetries = list
	return a.run(classes(engine.Each(a.Judge, g, func(g *low.Group) []low.Symmetry { return g.Symmetries },
		func(G high.Group) []high.Symmetry { return G.Symmetries })))
}

// followMaps judges the maps, and finds their classes if those are wanted. That takes no matrix.
func (a *Answer) followMaps() error {
	g, err := a.permute(engine.Each(a.Judge, a.Twin, (*low.Answer).FacetsOfCone,
		func(f *refine.Findings) high.Set { return f.P.Proved.FacetRows() }))
	if err != nil || !a.request.Classes {
		return err
	}
	return a.run(classes(symmetryList{
		Low:  refine.SpecArray(g.Low, func(g low.Permutation) low.Symmetry { return low.Symmetry{Rows: g} }),
		High: refine.SpecArray(g.High, func(g high.Permutation) high.Symmetry { return high.Symmetry{S: g} }),
	}))
}

// A report lists the first five of these steps under the one name incidences.
var (
	incidences = engine.Finding("incidences",
		(*low.Answer).Incidences, (*refine.Findings).Incidences, refine.RelIncidences)
	vertices = engine.Finding("vertices",
		(*low.Answer).FindVertices, (*refine.Findings).FindVertices, refine.RelVertices).Quietly()
	facets = engine.Finding("facets", (*low.Answer).FindFacets, (*refine.Findings).FindFacets, refine.RelFacets).Quietly()
	roles  = engine.Finding("roles", (*low.Answer).SortOutRows, (*refine.Findings).SortOutRows, refine.RelRoles).Quietly()
	graph  = engine.Finding("graph", (*low.Answer).FindGraph, (*refine.Findings).FindGraph, refine.RelGraph).Quietly()
)

type symmetryList = engine.Twin[[]low.Symmetry, []high.Symmetry]

func classes(list symmetryList) answerStep {
	return answerStep{
		Name: "classes", Role: refine.Check, Found: refine.RelClasses,
		Low:     func(a *low.Answer) error { return a.FindClasses(list.Low) },
		High:    func(f *refine.Findings) error { return f.FindClasses(list.High) },
		Clauses: engine.Clauses{"points": engine.SaysAt("symmetry %d takes a vertex to a ray")},
	}
}

func spindle(apexes *[2][]*big.Rat) answerStep {
	return answerStep{
		Name: "spindle", Role: refine.Claim, Found: refine.RelSpindle,
		Low:  func(a *low.Answer) error { return a.Spindle(*apexes) },
		High: func(f *refine.Findings) error { return f.Spindle(*apexes) },
		Clauses: engine.Clauses{
			"polytope": engine.Says("the polyhedron is unbounded"),
			"vertex":   engine.SaysAt("apex %d is not a vertex"),
			"facet": func(f engine.Fault) string {
				return "the facet of " + f.Row(f.With) + " does not hold exactly one apex"
			},
		},
	}
}

// The budgets of a diameter that need not be exact, in visits to a node or an end of an edge.
const lowBudget, highBudget = math.MaxInt32, 200_000_000

func diameter(forLow, forHigh int) answerStep {
	return engine.Finding("diameter",
		func(a *low.Answer) { a.FindDiameter(forLow) }, func(f *refine.Findings) { f.FindDiameter(forHigh) },
		refine.RelDiameter)
}
