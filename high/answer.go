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
	Redundant, Hidden, Conflict   []int         // rows of the input
	Lower, Upper                  int           // bounds on the diameter
	Ends                          [2][]*big.Rat // two vertices at the distance Lower
	SpindleLength                 int
}

// An Answer reads a polyhedron off the rays of its cone, in the steps of this file, which fill it in. All steps but
// the first are for a polyhedron that is not empty.
//
// For an H-representation, a ray (t, x) of the cone is the vertex x/t, or the ray x if t = 0, and the rows give the
// facets. For a V-representation, rows and rays change places.
type Answer struct {
	Figures
	In     Input
	Proved Rays

	lines, equations       Matrix // in reduced echelon form: a line as (0, x), an equation as (a, b)
	vertices, rays, facets Matrix // as they are listed
	graph                  Graph  // between places in vertices
	nodes                  []int  // for each vertex, its place among the generators
}

// generators returns vectors (t, x) that generate the polyhedron up to its lines, and which of them are needed.
func (A *Answer) generators() (G Matrix, extreme Set) {
	if A.In.Generators {
		return A.Proved.C.H, A.Proved.FacetRows()
	}
	return A.Proved.Y, Where(len(A.Proved.Y), func(int) bool { return true })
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

// FindVertices lists the vertices and the rays, each in lexicographic order. A ray is written as coprime integers.
func (A *Answer) FindVertices() {
	G, extreme := A.generators()
	for _, k := range extreme.Sorted() {
		if G[k][0].Sign() != 0 {
			A.nodes = append(A.nodes, k)
		} else {
			A.rays = append(A.rays, A.lines.Reduce(G[k])[1:].Coprime())
		}
	}
	slices.SortFunc(A.nodes, func(k, l int) int { return A.point(G[k]).Compare(A.point(G[l])) })
	slices.SortFunc(A.rays, Vector.Compare)
	for _, k := range A.nodes {
		A.vertices = append(A.vertices, A.point(G[k]))
	}
	A.Vertices, A.Rays = len(A.vertices), len(A.rays)
}

// FacetRows returns the first row of each facet of an H-representation: of each facet of the cone that holds a vertex.
func (A *Answer) FacetRows() (rows []int) {
	if R := A.Proved; !A.In.Generators && A.Dimension != -1 {
		for _, i := range R.FacetRows().Sorted() {
			if !R.Y.Rows(on(R.T, i)).Column(0).IsZero() {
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
	A.facets = R.C.H.Rows(SetOf(A.FacetRows()...))
	if A.In.Generators {
		for k, y := range R.Y {
			if !R.C.H.Rows(R.T[k]).Column(0).IsZero() {
				A.facets = append(A.facets, constantFirst(A.equations.Reduce(constantLast(y))).Coprime())
			}
		}
		slices.SortFunc(A.facets, Vector.Compare)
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
	hidden := Where(len(H), func(i int) bool { return Z[i] && !stated.Spans(H[i]) })
	A.Hidden, A.Redundant = hidden.Sorted(), Where(len(H), func(i int) bool { return !needed[i] && !hidden[i] }).Sorted()
}

// FindGraph joins the vertices that span a 2-face of the cone or, for generators, of its polar, whose rays are the
// cone's facets. The graph is connected, which bounds its diameter.
func (A *Answer) FindGraph() {
	R := A.Proved
	_, extreme := A.generators()
	G, names := R.Graph, extreme.Sorted()
	if A.In.Generators {
		var T []Set
		for _, i := range names {
			T = append(T, on(R.T, i))
		}
		G = adjacency(T)
	} else if G == nil {
		G = adjacency(R.T)
	}
	node := func(v int) int { place, _ := slices.BinarySearch(names, A.nodes[v]); return place }
	A.graph = GraphOf(A.Vertices, func(v, w int) bool { return G[node(v)][node(w)] })
	for v, neighbours := range A.graph {
		A.Edges += len(Where(v, func(w int) bool { return neighbours[w] }))
	}
	A.Lower, A.Upper = min(1, A.Vertices-1), A.Vertices-1
}

// FindDiameter searches from every vertex, if that visits no more nodes and ends of edges than the budget.
// Otherwise it searches from one: no two vertices are further apart than twice its eccentricity.
func (A *Answer) FindDiameter(budget int) {
	from := A.Proved.Far
	A.Lower = Eccentricity(A.graph, from)
	A.Upper = 2 * A.Lower
	if A.Vertices*(A.Vertices+2*A.Edges) <= budget {
		A.Lower, from = Diameter(A.graph)
		A.Upper = A.Lower
	}
	distance := Distances(A.graph, from)
	to := Where(A.Vertices, func(v int) bool { return distance[v] == A.Lower }).Sorted()[0]
	A.Ends = [2][]*big.Rat{A.Vertex(from), A.Vertex(to)}
}
