package high

import (
	"math/big"
	"slices"
)

// FreeCoordinates returns those that lead no equation. The polyhedron is the graph of a function of them.
func (A *Answer) FreeCoordinates() []int {
	_, leads := A.equations.Echelon()
	return Where(A.In.Columns-1, func(j int) bool { return !slices.Contains(leads, j) }).Sorted()
}

// Volume returns the volume of a nonempty polytope's projection on its free coordinates.
// A simplex of dimension d has the volume |det| / d!, where the determinant is that of its corners (1, x).
func (A *Answer) Volume() *big.Rat {
	var facets []Set
	for f := range A.Facets {
		facets = append(facets, SetOf(A.VerticesOn(f)...))
	}
	sum := new(big.Rat)
	for _, simplex := range triangulation(Below(A.Vertices), facets) {
		corners := Map(A.vertices.Rows(simplex), func(x Vector) Vector {
			corner := Unit(1, 0)
			for _, j := range A.FreeCoordinates() {
				corner = append(corner, x[j])
			}
			return corner
		})
		sum.Add(sum, corners.size())
	}
	return sum.Quo(sum, new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(A.Dimension))))
}

// triangulation cuts a face, given by its vertices, into simplices. It is the union of the pyramids from its first
// vertex over those of its own facets that miss that vertex. Those are its maximal proper parts on the polytope's
// facets.
func triangulation(face Set, facets []Set) (simplices []Set) {
	apex := face.Sorted()[0]
	if len(face) == 1 {
		return []Set{SetOf(apex)}
	}
	var parts []Set
	for _, facet := range facets {
		if part := face.Meet(facet); !part.Equal(face) && !slices.ContainsFunc(parts, part.Equal) {
			parts = append(parts, part)
		}
	}
	for _, part := range parts {
		isLarger := func(other Set) bool { return part.Within(other) && !part.Equal(other) }
		if !part[apex] && !slices.ContainsFunc(parts, isLarger) {
			for _, base := range triangulation(part, facets) {
				simplices = append(simplices, SetOf(append(base.Sorted(), apex)...))
			}
		}
	}
	return simplices
}

// size returns the absolute value of the determinant of a regular matrix: the product of the pivots of an elimination.
func (A Matrix) size() *big.Rat {
	product := big.NewRat(1, 1)
	for i, row := range A {
		earlier, _ := A[:i].Echelon()
		row = earlier.Reduce(row)
		product.Mul(product, row[row.lead()])
	}
	return product.Abs(product)
}
