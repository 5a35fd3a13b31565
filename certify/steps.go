package certify

import (
	"math"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// The steps in this file cannot fail. They compute what an accepted certificate implies.

func lowFaces(r *run) error {
	switch {
	case isLex(r):
		r.low.faces = r.low.lex.Faces()
	case isCover(r):
		r.low.faces = r.low.cover.Faces()
	default:
		r.low.faces = low.NoFaces()
	}
	return nil
}

func highFaces(r *run) error {
	switch {
	case isLex(r):
		r.high.faces = r.high.lex.Faces(refine.SpecInput(r.in).System(nil))
	case isCover(r):
		r.high.faces = r.high.cover.Faces(r.in.Generators)
	default:
		r.high.faces = high.NoFaces()
	}
	return nil
}

// The budgets of the effort Auto, in visits to a node or an end of an edge.
var (
	lowBudget  = math.MaxInt32
	highBudget = 200_000_000
)

func wantsDiameter(r *run) bool {
	nonempty := len(r.high.faces.Vertices) != 0 || r.low.faces != nil && len(r.low.faces.Vertices) != 0
	return nonempty && r.options.Diameter != None
}

// start returns the vertex to search from first: the far one, if the certificate names one.
func (r *run) start() int32 {
	if isLex(r) {
		return r.cert.Lex.Start
	}
	return 0
}

func lowDiameter(r *run) error {
	g, budget := r.low.faces.Graph, lowBudget
	if r.options.Diameter == Exact {
		budget = math.MaxInt
	}
	b := low.Diameter(r.job.Pool, g, r.start(), budget)
	far := slices.Index(low.Distances(r.job.Pool, g, b.From), int32(b.Lower))
	r.low.lower, r.low.upper, r.low.ends = b.Lower, b.Upper, [2]int{int(b.From), far}
	return nil
}

func highDiameter(r *run) error {
	G, visits := r.high.faces.Graph, 0
	for _, neighbours := range G {
		visits += len(G) * (1 + len(neighbours))
	}
	from := int(r.start())
	lower := high.Eccentricity(G, from)
	upper := 2 * lower
	if r.options.Diameter == Exact || visits <= highBudget {
		lower, from = high.Diameter(G)
		upper = lower
	}
	distance := high.Distances(G, from)
	far := high.Where(len(G), func(v int) bool { return distance[v] == lower }).Sorted()[0]
	r.high.lower, r.high.upper, r.high.ends = lower, upper, [2]int{from, far}
	return nil
}

// sameDiameter holds when the two pairs of bounds overlap, and high confirms the distance between low's ends.
func sameDiameter(r *run) bool {
	return max(r.low.lower, r.high.lower) <= min(r.low.upper, r.high.upper) &&
		high.Distances(r.high.faces.Graph, r.low.ends[0])[r.low.ends[1]] == r.low.lower
}
