package draw

import "slices"

// A route is a shortest path, with the layers of the breadth-first search that found it.
type route struct {
	layers   [][]int // layers[d] holds the vertices at distance d from the start
	distance []int   // of each vertex from the start
	legend   legend  // the colours of the vertices
	stops    []stop  // stops[d] lies in layers[d]
}

// A stop is a vertex of a route.
type stop struct {
	vertex        int
	facets        []int // the facets through it
	left, entered []int // the facets left and entered by the step that arrives here
}

// findRoute joins the two vertices that witness the diameter. Without a diameter, it goes from the first vertex as
// far as it can. The graph has a vertex and, like that of every polyhedron, is connected.
func findRoute(g Graph) route {
	var r route
	var end int
	if g.Diameter != nil {
		r, end = search(g, g.Far[0]), g.Far[1]
	} else {
		r = search(g, 0)
		end = r.layers[len(r.layers)-1][0]
	}

	r.stops = make([]stop, r.distance[end]+1)
	for d, v := r.distance[end], end; d >= 0; d-- {
		r.stops[d] = stop{vertex: v, facets: slices.Clone(g.OnFacets(v))}
		neighbours := g.Neighbours(v)
		if i := slices.IndexFunc(neighbours, func(u int) bool { return r.distance[u] == d-1 }); i >= 0 {
			v = neighbours[i]
		}
	}
	for d := 1; d < len(r.stops); d++ {
		from, to := r.stops[d-1].facets, r.stops[d].facets
		r.stops[d].left, r.stops[d].entered = without(from, to), without(to, from)
	}
	return r
}

// search sorts the vertices into layers by their distance from start.
func search(g Graph, start int) route {
	r := route{distance: slices.Repeat([]int{-1}, g.Vertices)}
	r.distance[start] = 0
	for layer, left := []int{start}, g.Vertices; len(layer) > 0; {
		r.layers, left = append(r.layers, layer), left-len(layer)
		var next []int
		for _, u := range layer {
			if len(next) == left {
				break
			}
			for _, v := range g.Neighbours(u) {
				if r.distance[v] < 0 {
					r.distance[v] = len(r.layers)
					next = append(next, v)
				}
			}
		}
		layer = next
	}
	return r
}

func (r route) steps() int { return len(r.stops) - 1 }

// visits says whether v is a stop of r.
func (r route) visits(v int) bool {
	d := r.distance[v]
	return d < len(r.stops) && r.stops[d].vertex == v
}

// without returns the members of a that are not in the sorted list b.
func without(a, b []int) []int {
	return slices.DeleteFunc(slices.Clone(a), func(x int) bool {
		_, found := slices.BinarySearch(b, x)
		return found
	})
}
