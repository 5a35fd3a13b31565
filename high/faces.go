package high

import "slices"

// FVector returns the number of faces of a nonempty polyhedron in each dimension below its own.
// A face is known by the set of its vertices and rays, and has at least one vertex. The faces of one dimension are the
// facets of those of the next. Every face holds the lines, so none has a dimension below their number.
func (P Polyhedron) FVector(vertices, rays, facets List) []int64 {
	generators := List{Sources: slices.Concat(vertices.Sources, rays.Sources)}
	onFacets, counts := facets.Meeting(generators), make([]int64, P.Dimension)
	whole, points := Below(len(generators.Sources)), Below(len(vertices.Sources))
	faces := map[string]Set{whole.Key(): whole}
	for d := P.Dimension - 1; d >= len(P.Lines); d-- {
		lower := map[string]Set{}
		for _, face := range faces {
			for _, facet := range facetsOf(face, onFacets) {
				if len(facet.Meet(points)) != 0 {
					lower[facet.Key()] = facet
				}
			}
		}
		faces, counts[d] = lower, int64(len(lower))
	}
	return counts
}
