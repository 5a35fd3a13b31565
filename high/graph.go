package high

import "slices"

// A Graph maps each of its nodes 0, ..., n-1 to the set of its neighbours.
type Graph map[int]Set

// GraphOf returns the graph on {0, ..., n-1} in which different nodes v and w are joined when adjacent(v, w).
func GraphOf(n int, adjacent func(v, w int) bool) Graph {
	G := Graph{}
	for v := range n {
		G[v] = Where(n, func(w int) bool { return v != w && adjacent(v, w) })
	}
	return G
}

// Distances is breadth-first search. For each node it gives the length of a shortest path from source, or -1 if there
// is none. The nodes at distance d+1 are the new neighbours of those at distance d.
func Distances(G Graph, source int) []int {
	distance := slices.Repeat([]int{-1}, len(G))
	distance[source] = 0
	for layer := []int{source}; len(layer) != 0; {
		var next []int
		for _, v := range layer {
			for w := range G[v] {
				if distance[w] == -1 {
					distance[w] = distance[v] + 1
					next = append(next, w)
				}
			}
		}
		layer = next
	}
	return distance
}

// Eccentricity returns the greatest distance from v. It is the paper's High.BFS.
func Eccentricity(G Graph, v int) int { return slices.Max(Distances(G, v)) }

// Path returns the first of the shortest paths between two nodes, in the lexicographic order.
func Path(G Graph, from, to int) []int {
	distance, path := Distances(G, to), []int{from}
	for v := from; v != to; path = append(path, v) {
		neighbours := G[v].Sorted()
		v = neighbours[slices.IndexFunc(neighbours, func(w int) bool { return distance[w] < distance[v] })]
	}
	return path
}

// Edges returns the number of edges of an undirected graph.
func (G Graph) Edges() int {
	ends := 0
	for _, neighbours := range G {
		ends += len(neighbours)
	}
	return ends / 2
}

// Diameter returns the greatest distance in a connected graph, and the first node that has another so far away.
func Diameter(G Graph) (diameter, from int) {
	for v := range len(G) {
		if e := Eccentricity(G, v); e > diameter {
			diameter, from = e, v
		}
	}
	return diameter, from
}

// Bounds enclose the diameter of a graph. Ends are two nodes at the distance Lower.
type Bounds struct {
	Lower, Upper int
	Ends         [2]int
}

// DiameterBounds searches from every node, if that visits no more nodes and ends of edges than the budget.
// Otherwise it searches from start alone: no two nodes are further apart than twice its eccentricity.
func DiameterBounds(G Graph, start, budget int) Bounds {
	lower := Eccentricity(G, start)
	upper := 2 * lower
	if len(G)*(len(G)+2*G.Edges()) <= budget {
		lower, start = Diameter(G)
		upper = lower
	}
	return Bounds{lower, upper, [2]int{start, slices.Index(Distances(G, start), lower)}}
}
