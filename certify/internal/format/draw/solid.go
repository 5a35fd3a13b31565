package draw

import (
	"cmp"
	"maps"
	"slices"
)

// Past these sizes a browser no longer turns the picture smoothly, and the layers are drawn instead.
const (
	maxSolidVertices = 10000
	maxSolidRays     = 200
)

// A solid is a model, within the unit ball, of a polyhedron of at most three dimensions once its lines are set aside.
// Each unbounded edge is cut off at a point called its tip.
type solid struct {
	dimension  int
	stretched  bool    // it is too thin to be drawn true to shape
	points     []vec   // the vertices, then the tips
	vertices   int     // how many of the points are vertices
	neighbours [][]int // of each point; a tip has one
	faces      []face  // the facets in dimension 3, and below that the whole set
}

// A face is a flat piece of a solid.
type face struct {
	outline []int // ends where it starts, or runs from one tip to another
	normal  vec   // outward and of length 1; zero if the face is too small to have a direction
}

func newSolid(g Graph) (s solid, ok bool) {
	s = solid{dimension: g.Dimension - g.Lines, vertices: g.Vertices}
	if s.dimension > 3 || g.Vertices > maxSolidVertices || len(g.Rays) > maxSolidRays {
		return solid{}, false
	}
	var points []vec
	if points, s.stretched, ok = project(g, s.dimension); !ok {
		return solid{}, false
	}
	s.points = slices.Clone(points[:g.Vertices])
	for v := range g.Vertices {
		s.neighbours = append(s.neighbours, slices.Clone(g.Neighbours(v)))
	}
	s.addTips(g, points[g.Vertices:])
	s.fitUnitBall()

	if s.dimension < 3 { // The graph is a cycle, or a path of which the last point is an end.
		outline := s.walk(len(s.points)-1, func(int) bool { return true })
		s.faces = []face{{outline, vec{0, 0, 1}}}
		return s, true
	}
	centre := mean(s.points)
	for _, outline := range slices.Concat(s.closedOutlines(g), s.openOutlines(centre)) {
		s.faces = append(s.faces, face{outline, s.normal(outline, centre)})
	}
	return s, true
}

// addTips adds the unbounded edges. Up to dimension 3 a vertex has as many edges as facets, which tells how many are
// missing. A ray gives an edge at v if, seen along the ray, v is a corner: the other directions from v leave a gap of
// more than half a turn. Taking the rays with the widest gaps needs no tolerance.
func (s *solid) addTips(g Graph, rays []vec) {
	reach := 0.0
	for _, p := range s.points {
		reach = max(reach, 0.6*p.length())
	}
	reach = cmp.Or(reach, 1)

	for v := range s.vertices {
		missing := min(len(g.OnFacets(v))-len(s.neighbours[v]), len(rays))
		if missing <= 0 {
			continue
		}
		var edges []vec
		for _, u := range s.neighbours[v] {
			edges = append(edges, s.points[u].minus(s.points[v]))
		}
		order, gaps := make([]int, len(rays)), make([]float64, len(rays))
		for i, ray := range rays {
			order[i], gaps[i] = i, widestGap(slices.Concat(edges, rays[:i], rays[i+1:]), ray.unit())
		}
		slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(gaps[j], gaps[i]) })
		for _, i := range order[:missing] {
			s.neighbours[v] = append(s.neighbours[v], len(s.points))
			s.neighbours = append(s.neighbours, []int{v})
			s.points = append(s.points, s.points[v].plus(rays[i].unit().times(reach)))
		}
	}
}

// fitUnitBall moves the middle of the bounding box to the origin, and scales the farthest point to distance 1.
func (s *solid) fitUnitBall() {
	low, high := s.points[0], s.points[0]
	for _, p := range s.points {
		for i := range p {
			low[i], high[i] = min(low[i], p[i]), max(high[i], p[i])
		}
	}
	middle, radius := mean([]vec{low, high}), 0.0
	for _, p := range s.points {
		radius = max(radius, p.minus(middle).length())
	}
	for i, p := range s.points {
		s.points[i] = p.minus(middle).times(1 / cmp.Or(radius, 1))
	}
}

// walk follows edges from start through points that are within, never turning back, until it is stuck or home again.
func (s *solid) walk(start int, within func(p int) bool) []int {
	outline := []int{start}
	for previous, p := -1, start; len(outline) <= len(s.points); {
		i := slices.IndexFunc(s.neighbours[p], func(q int) bool { return q != previous && within(q) })
		if i < 0 {
			break
		}
		previous, p = p, s.neighbours[p][i]
		if outline = append(outline, p); p == start {
			break
		}
	}
	return outline
}

// closedOutlines traces the bounded facets. It uses incidences alone, so rounding cannot mislead it.
func (s *solid) closedOutlines(g Graph) [][]int {
	members := map[int][]int{}
	for v := range s.vertices {
		for _, facet := range g.OnFacets(v) {
			members[facet] = append(members[facet], v)
		}
	}
	var outlines [][]int
	on := slices.Repeat([]int{-1}, len(s.points))
	for _, facet := range slices.Sorted(maps.Keys(members)) {
		for _, v := range members[facet] {
			on[v] = facet
		}
		outline := s.walk(members[facet][0], func(p int) bool { return on[p] == facet })
		if n := len(outline); n > 1 && outline[0] == outline[n-1] {
			outlines = append(outlines, outline)
		}
	}
	return outlines
}

// openOutlines traces the unbounded facets. Each starts at a tip, and at every vertex takes the next edge around the
// line from the interior point centre. That rule permutes the directed edges, so it comes to a tip again.
func (s *solid) openOutlines(centre vec) [][]int {
	next := func(from, v int) int {
		axis := s.points[v].minus(centre).unit()
		angle := func(p int) float64 { return s.points[p].minus(s.points[v]).angleAbout(axis) }
		around := slices.Clone(s.neighbours[v])
		slices.SortStableFunc(around, func(p, q int) int { return cmp.Compare(angle(p), angle(q)) })
		return around[(slices.Index(around, from)+1)%len(around)]
	}
	var outlines [][]int
	for tip := s.vertices; tip < len(s.points); tip++ {
		outline := []int{tip, s.neighbours[tip][0]}
		for n := 2; outline[n-1] < s.vertices; n++ {
			outline = append(outline, next(outline[n-2], outline[n-1]))
		}
		outlines = append(outlines, outline)
	}
	return outlines
}

// normal returns the direction across a face that points away from the interior point centre.
func (s *solid) normal(outline []int, centre vec) vec {
	corner := s.points[outline[0]]
	var area vec
	for i := 2; i < len(outline); i++ {
		area = area.plus(s.points[outline[i-1]].minus(corner).cross(s.points[outline[i]].minus(corner)))
	}
	if area.dot(corner.minus(centre)) < 0 {
		area = area.times(-1)
	}
	return area.unit()
}
