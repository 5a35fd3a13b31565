package high

import (
	"math/big"
	"slices"
)

// FreeCoordinates returns those that lead no equation. The polyhedron is the graph of a function of them.
func (P Polyhedron) FreeCoordinates() []int {
	_, leads := P.Equations.Echelon()
	return Where(P.In.Columns-1, func(j int) bool { return !slices.Contains(leads, j) }).Sorted()
}

// Volume returns the volume of a nonempty polytope's projection on its free coordinates.
// A simplex of dimension d has the volume |det| / d!, where the determinant is that of its corners (1, x).
func (P Polyhedron) Volume(vertices, facets List) *big.Rat {
	free := P.FreeCoordinates()
	corners := Map(vertices.Members, func(x Vector) Vector {
		corner := Unit(1, 0)
		for _, j := range free {
			corner = append(corner, x[j])
		}
		return corner
	})
	sum := new(big.Rat)
	for _, simplex := range triangulation(Below(len(corners)), facets.Meeting(vertices)) {
		sum.Add(sum, corners.Rows(simplex).size())
	}
	return sum.Quo(sum, new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(P.Dimension))))
}

// facetsOf takes a face of a polyhedron, and the facets of any face that contains it, each as the set of its
// generators. It returns the facets of the first face: its maximal proper parts on those.
func facetsOf(face Set, facets []Set) (own []Set) {
	var parts []Set
	for _, facet := range facets {
		if !face.Within(facet) {
			parts = append(parts, face.Meet(facet))
		}
	}
	for _, equal := range maximal(parts) {
		own = append(own, parts[equal[0]])
	}
	return own
}

// triangulation cuts a face of a polytope into simplices. The face is the union of the pyramids from its first vertex
// over those of its facets that miss that vertex.
func triangulation(face Set, facets []Set) (simplices []Set) {
	apex := face.Sorted()[0]
	if len(face) == 1 {
		return []Set{SetOf(apex)}
	}
	own := facetsOf(face, facets)
	for _, base := range own {
		if !base[apex] {
			for _, simplex := range triangulation(base, own) {
				simplices = append(simplices, SetOf(append(simplex.Sorted(), apex)...))
			}
		}
	}
	return simplices
}

// size returns the absolute value of the determinant of a regular matrix: the product of the pivots of an elimination.
func (A Matrix) size() *big.Rat {
	product, earlier := big.NewRat(1, 1), Matrix{}
	for _, row := range A {
		row = earlier.Reduce(row)
		product, earlier = product.Mul(product, row[row.lead()]), append(earlier, row.monic())
	}
	return product.Abs(product)
}
