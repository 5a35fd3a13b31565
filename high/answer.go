package high

import (
	"math/big"
	"slices"
)

// Figures are the numbers of an answer. An empty polyhedron has Dimension -1, perhaps a Conflict, and nothing else.
type Figures struct {
	Dimension, Lines              int
	Bounded                       bool
	Vertices, Rays, Facets, Edges int
	Redundant, Hidden, Conflict   []int  // rows of the input
	Lower, Upper                  int    // bounds on the diameter
	Ends                          [2]int // two nodes at the distance Lower
	SpindleLength                 int
}

// An Answer reads a polyhedron off the rays of its cone, in the steps of this file, which fill it in. All steps but
// the first are for a polyhedron that is not empty.
//
// For an H-representation, a ray (t, x) of the cone is the vertex x/t, or the ray x if t = 0, and the rows give the
// facets. For a V-representation, rows and rays change places.
type Answer struct {
	Figures
	Classes []Class
	In      Input
	Proved  Rays
	Dual    bool // The nodes of the graph are the facets of a polytope, and not the vertices.

	lines, equations                  Matrix // in reduced echelon form: a line as (0, x), an equation as (a, b)
	vertexNames, rayNames, facetNames []int  // as they are listed; each name is a ray of the cone, or a row
	vertices, rays, facets            Matrix // what the names stand for
	graph                             Graph  // between places in vertices, or in facets
	first                             []int  // of the class of each node
}

// generators returns vectors (t, x) that generate the polyhedron up to its lines, and which of them are needed.
func (A *Answer) generators() (G Matrix, extreme Set) {
	if A.In.Generators {
		return A.Proved.C.H, A.Proved.FacetRows()
	}
	return A.Proved.Y, Below(len(A.Proved.Y))
}

// Incidences finds the lines, the equations and the dimension. One of the two spaces is the kernel of the cone's
// rows, and the other the span of the rows that are tight everywhere.
func (A *Answer) Incidences() {
	R, n := A.Proved, A.In.Columns
	G, lines, equations := R.Y, R.C.H.Kernel(n), R.C.H.Rows(everywhere(R.T, len(R.C.H)))
	if A.In.Generators {
		G, lines, equations = R.C.H, equations, lines
	}
	A.Conflict = R.Conflict.Sorted()
	if G.Column(0).IsZero() {
		A.Dimension = -1
		return
	}
	A.lines, _ = lines.Echelon()
	A.equations, _ = Map(equations, constantLast).Echelon()
	A.Lines, A.Dimension = len(A.lines), R.D+len(A.lines)
	A.Bounded = A.Lines == 0 && !slices.ContainsFunc(G, func(g Vector) bool { return g[0].Sign() == 0 && !g.IsZero() })
}

func constantLast(h Vector) Vector  { return slices.Concat(h[1:], h[:1]) }
func constantFirst(h Vector) Vector { return slices.Concat(h[len(h)-1:], h[:len(h)-1]) }

// point returns the point of (t, x) that is zero in the leading coordinate of every line.
func (A *Answer) point(g Vector) Vector { return A.lines.Reduce(g)[1:].Times(new(big.Rat).Inv(g[0])) }

// sortedBy returns some names in the lexicographic order of what they stand for, and those vectors.
func sortedBy(names Set, vector func(name int) Vector) (sorted []int, vectors Matrix) {
	sorted = names.Sorted()
	slices.SortFunc(sorted, func(k, l int) int { return vector(k).Compare(vector(l)) })
	for _, name := range sorted {
		vectors = append(vectors, vector(name))
	}
	return sorted, vectors
}

// FindVertices lists the vertices and the rays, each in lexicographic order. A ray is written as coprime integers.
func (A *Answer) FindVertices() {
	G, extreme := A.generators()
	points := Where(len(G), func(k int) bool { return extreme[k] && G[k][0].Sign() != 0 })
	rays := Where(len(G), func(k int) bool { return extreme[k] && !points[k] })
	A.vertexNames, A.vertices = sortedBy(points, func(k int) Vector { return A.point(G[k]) })
	A.rayNames, A.rays = sortedBy(rays, func(k int) Vector { return A.lines.Reduce(G[k])[1:].Coprime() })
	A.Vertices, A.Rays = len(A.vertices), len(A.rays)
}

// FacetRows returns the first row of each facet of an H-representation: of each facet of the cone that holds a vertex.
func (A *Answer) FacetRows() (rows []int) {
	if R := A.Proved; !A.In.Generators {
		for _, i := range R.FacetRows().Sorted() {
			if R.Facets != nil || !R.Y.Rows(on(R.T, i)).Column(0).IsZero() {
				rows = append(rows, i)
			}
		}
	}
	return rows
}

// FindFacets lists the facets. Those of generators are the cone's rays that are tight at a point. They are written as
// coprime integers that are zero in the leading coordinate of every equation, in lexicographic order.
func (A *Answer) FindFacets() {
	R := A.Proved
	A.facetNames, A.facets = A.FacetRows(), R.C.H.Rows(SetOf(A.FacetRows()...))
	if A.In.Generators {
		proper := Where(len(R.Y), func(k int) bool { return !R.C.H.Rows(R.T[k]).Column(0).IsZero() })
		A.facetNames, A.facets = sortedBy(proper, func(k int) Vector {
			return constantFirst(A.equations.Reduce(constantLast(R.Y[k]))).Coprime()
		})
	}
	A.Facets = len(A.facets)
}

// SortOutRows gives each row of the input its role. It is needed if it is the first of a facet (for generators, of a
// vertex or a ray), or a stated equation that is independent of those before it. It is hidden if it is tight
// everywhere and outside the span of the stated equations. All others are redundant.
func (A *Answer) SortOutRows() {
	H, Z, needed := A.In.Rows, everywhere(A.Proved.T, len(A.In.Rows)), SetOf(A.FacetRows()...)
	if A.In.Generators {
		needed = A.Proved.FacetRows()
	}
	var stated Matrix
	for _, i := range A.In.Linearity.Sorted() {
		if !stated.Spans(H[i]) {
			stated, needed[i] = append(stated, H[i]), true
		}
	}
	if A.In.Generators && !slices.ContainsFunc(H, func(h Vector) bool { return !h.IsZero() }) {
		needed[0] = true // It stands for the origin, as no rows at all would be the empty set.
	}
	hidden := Where(len(H), func(i int) bool { return Z[i] && !stated.Spans(H[i]) })
	A.Hidden, A.Redundant = hidden.Sorted(), Where(len(H), func(i int) bool { return !needed[i] && !hidden[i] }).Sorted()
}
