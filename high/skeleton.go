package high

import "slices"

// FindGraph joins the nodes that span a 2-face of the cone, if they are its rays. Otherwise they are its facets, which
// are the rays of its polar. The graph is connected, which bounds its diameter.
func (A *Answer) FindGraph() {
	R, nodes := A.Proved, A.vertexNames
	if A.Dual {
		nodes = A.facetNames
	}
	G, names := R.Graph, Below(len(R.Y)).Sorted()
	if A.In.Generators != A.Dual {
		var T []Set
		names = R.FacetRows().Sorted()
		for _, i := range names {
			T = append(T, on(R.T, i))
		}
		G = adjacency(T)
	} else if G == nil {
		G = adjacency(R.T)
	}
	node := func(v int) int { place, _ := slices.BinarySearch(names, nodes[v]); return place }
	A.graph = GraphOf(len(nodes), func(v, w int) bool { return G[node(v)][node(w)] })
	for v, neighbours := range A.graph {
		A.Edges += len(Where(v, func(w int) bool { return neighbours[w] }))
	}
	A.Lower, A.Upper = min(1, len(nodes)-1), len(nodes)-1
}

// FindDiameter searches from every node, if that visits no more nodes and ends of edges than the budget.
// Otherwise it searches from one: no two nodes are further apart than twice its eccentricity.
func (A *Answer) FindDiameter(budget int) {
	n := len(A.graph)
	from := A.Proved.Far % n
	A.Lower = Eccentricity(A.graph, from)
	A.Upper = 2 * A.Lower
	if n*(n+2*A.Edges) <= budget {
		A.Lower, from = Diameter(A.graph)
		A.Upper = A.Lower
	}
	distance := Distances(A.graph, from)
	A.Ends = [2]int{from, Where(n, func(v int) bool { return distance[v] == A.Lower }).Sorted()[0]}
}

// Neighbours returns the nodes that share an edge with node v.
func (A *Answer) Neighbours(v int) []int { return A.graph[v].Sorted() }

// Distance returns the length of a shortest path between two nodes.
func (A *Answer) Distance(v, w int) int { return Distances(A.graph, v)[w] }

// Path returns the first of the shortest paths between two nodes, in the lexicographic order.
func (A *Answer) Path(v, w int) []int {
	if v == w {
		return []int{w}
	}
	nearer := Where(len(A.graph), func(u int) bool { return A.graph[v][u] && A.Distance(u, w) < A.Distance(v, w) })
	return append([]int{v}, A.Path(nearer.Sorted()[0], w)...)
}
