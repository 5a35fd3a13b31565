package low

import (
	"slices"
	"sync"
)

// The methods of this file find the graph of an answer and search it. Its nodes are the vertices or, with Dual, the
// facets, numbered as they are listed. So no result depends on the order of a proof.

// A side is the rays of a cone, each with the set of its facets; or the facets, each with the set of its rays.
// A facet is known by its place in extremeRows.
type side struct {
	sets          bitTable
	count, others int
}

func (a *Answer) extremeRows() []int32 { return slices.Collect(a.extreme().All()) }

func (a *Answer) raySide() side {
	r, rows := a.Proved, a.extremeRows()
	return side{r.tight.restricted(a.afterwards, len(r.Generators), rows), len(r.Generators), len(rows)}
}

func (a *Answer) nodesAreRays() bool { return a.in.Generators == a.Dual }

// side returns the side that the nodes are on.
func (a *Answer) side() side {
	if a.nodesAreRays() {
		return a.raySide()
	}
	r, rows := a.Proved, a.extremeRows()
	return side{r.tight.transposed(a.afterwards, len(r.Generators), rows), len(rows), len(r.Generators)}
}

func (a *Answer) nodeCount() int {
	if a.Dual {
		return a.Facets
	}
	return a.Vertices
}

// nodes returns the place of each node on its side.
func (a *Answer) nodes() []int32 {
	names := a.vertexNames
	if a.Dual {
		names = a.facetNames
	}
	nodes := names()
	if rows := a.extremeRows(); !a.nodesAreRays() {
		for v, name := range nodes {
			place, _ := slices.BinarySearch(rows, name)
			nodes[v] = int32(place)
		}
	}
	return nodes
}

// FindGraph refines high.Polyhedron.Graph. Two adjacent members of a side have at least D-1 of the other in common.
// With symmetries, it looks for the neighbours of just one node in each class.
func (a *Answer) FindGraph() {
	var whole Lists // the graph of the side
	switch {
	case a.nodesAreRays() && a.Proved.Graph != nil:
		whole = *a.Proved.Graph
	case a.classes != nil && len(a.classes.moves) != 0:
		s, nodes := a.side(), a.nodes()
		firsts := slices.Clone(a.classes.firsts)
		for c, v := range firsts {
			firsts[c] = nodes[v]
		}
		g := described(a.pool, a.classes, s.adjacency(a.pool, firsts, a.Proved.D-1).among(a.pool, nodes, s.count))
		a.graph = func() Graph { return g }
	default:
		s := a.side()
		whole = s.adjacency(a.pool, Range(s.count), a.Proved.D-1)
	}
	if a.graph == nil { // It is numbered only when it is asked for.
		a.graph = sync.OnceValue(func() Graph {
			return Graph{Lists: whole.induced(a.afterwards, a.nodes()), classes: a.classes}
		})
	}
	n := a.nodeCount()
	if a.Edges = len(whole.Items) / 2; whole.Len() != n {
		a.Edges = (a.graph().size() - n) / 2
	}
	a.Lower, a.Upper = min(1, n-1), n-1
}

// FindDiameter refines high.DiameterBounds, within a budget of its own.
func (a *Answer) FindDiameter(budget int) {
	g := a.graph()
	b := Diameter(a.pool, g, a.Proved.Far%int32(g.Len()), budget)
	far := slices.Index(Distances(a.pool, g, b.From), int32(b.Lower))
	a.Lower, a.Upper, a.Ends = b.Lower, b.Upper, [2]int{int(b.From), far}
}

// Neighbours returns the nodes that share an edge with node v, in increasing order.
func (a *Answer) Neighbours(v int) []int {
	g := a.graph()
	list := ints(g.around(int32(v), new([]int32)))
	slices.Sort(list)
	return list
}

// Path refines high.Path.
func (a *Answer) Path(p *Pool, v, w int) []int {
	distance, path := Distances(p, a.graph(), int32(w)), []int{v}
	for v != w {
		around := a.Neighbours(v)
		v = around[slices.IndexFunc(around, func(u int) bool { return distance[u] < distance[v] })]
		path = append(path, v)
	}
	return path
}
