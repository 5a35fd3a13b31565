package high

import (
	"math/big"
	"slices"
)

// The methods of this file list an answer. What they return belongs to the caller.

// Vertex returns the coordinates of vertex v.
func (A *Answer) Vertex(v int) []*big.Rat { return A.vertices[v].Copy() }

// Find returns the number of the vertex x, or where it would stand.
func (A *Answer) Find(x []*big.Rat) (v int, found bool) {
	return slices.BinarySearchFunc(A.vertices, Vector(x), Vector.Compare)
}

// tightAt returns those of some rows (b, a) that are tight at vertex v.
func (A *Answer) tightAt(rows Matrix, v int) Set {
	return Cone{H: rows}.Tight(slices.Concat(Vector{big.NewRat(1, 1)}, A.vertices[v]))
}

// RowsAt returns the rows of the input that are tight at vertex v or, for generators, that are that vertex.
func (A *Answer) RowsAt(v int) []int {
	rows := A.In.Rows
	if !A.In.Generators {
		return A.tightAt(rows, v).Sorted()
	}
	return Where(len(rows), func(i int) bool {
		return rows[i][0].Sign() != 0 && A.point(rows[i]).Equal(A.vertices[v])
	}).Sorted()
}

// FacetsAt returns the facets through vertex v.
func (A *Answer) FacetsAt(v int) []int { return A.tightAt(A.facets, v).Sorted() }

// VerticesOn returns the vertices on facet f.
func (A *Answer) VerticesOn(f int) []int {
	return Where(A.Vertices, func(v int) bool { return A.tightAt(Matrix{A.facets[f]}, v)[0] }).Sorted()
}

// Inequality returns the row of facet f.
func (A *Answer) Inequality(f int) []*big.Rat { return A.facets[f].Copy() }

// Equation returns one of the independent equations (b, a) of the affine hull, as coprime integers.
func (A *Answer) Equation(k int) []*big.Rat { return constantFirst(A.equations[k]).Coprime() }

// Line returns one of a basis of the lines, as coprime integers.
func (A *Answer) Line(k int) []*big.Rat { return A.lines[k][1:].Coprime() }

// ExtremeRays returns the rays.
func (A *Answer) ExtremeRays() (rays [][]*big.Rat) {
	for _, ray := range A.rays {
		rays = append(rays, ray.Copy())
	}
	return rays
}
