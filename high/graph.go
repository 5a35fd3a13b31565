package high

import (
	"maps"
	"slices"
)

// A Graph maps each of its nodes to the set of its neighbours.
type Graph map[int]Set

// GraphOf returns the graph on {0, ..., n-1} in which different nodes v and w are joined when adjacent(v, w).
func GraphOf(n int, adjacent func(v, w int) bool) Graph {
	G := Graph{}
	for v := range n {
		G[v] = Where(n, func(w int) bool { return v != w && adjacent(v, w) })
	}
	return G
}

// Distances is breadth-first search. It maps each node that source reaches to the length
// of a shortest path. The nodes at distance d+1 are the new neighbours of those at distance d.
func Distances(G Graph, source int) map[int]int {
	distance := map[int]int{source: 0}
	for layer := []int{source}; len(layer) != 0; {
		var next []int
		for _, v := range layer {
			for w := range G[v] {
				if _, seen := distance[w]; !seen {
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
func Eccentricity(G Graph, v int) int {
	return slices.Max(slices.Collect(maps.Values(Distances(G, v))))
}

// Diameter returns the greatest distance in a connected graph on {0, ..., n-1}, and the first node that has
// another so far away.
func Diameter(G Graph) (diameter, from int) {
	for v := range len(G) {
		if e := Eccentricity(G, v); e > diameter {
			diameter, from = e, v
		}
	}
	return diameter, from
}
