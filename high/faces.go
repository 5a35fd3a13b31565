package high

import (
	"math/big"
	"slices"
)

// Faces is what an accepted certificate says of its polyhedron.
//
// For an H-representation, Vertices and Rays name generators of the certificate and Facets names rows.
// For a V-representation it is the other way round. Of rows that give the same face, the first is named.
// An empty polyhedron has Dimension -1 and nothing else.
type Faces struct {
	Dimension, Lines       int
	Vertices, Rays, Facets Set
	Flat                   Set    // the rows that are tight at every generator
	Graph                  Graph  // the bounded edges, between places in Vertices.Sorted()
	Generators             Matrix // a vertex x of the paper's certificate is (1, x)
	Tight                  []Set  // the rows that are tight at each generator
}

// NoFaces returns the faces of the empty polyhedron.
func NoFaces() Faces { return Faces{Dimension: -1} }

// everywhere returns the rows, out of m, that are in every tight set.
func everywhere(T []Set, m int) Set {
	return Where(m, func(i int) bool { return len(on(T, i)) == len(T) })
}

// on returns the generators at which row i is tight.
func on(T []Set, i int) Set { return Where(len(T), func(k int) bool { return T[k][i] }) }

// maximal returns the first row of each facet of a pointed cone with m rows, given the tight sets of its extreme
// rays. The facets are the maximal proper faces, and every one is where some row is tight.
func maximal(T []Set, m int) Set {
	face := map[int]Set{}
	for i := range m {
		if S := on(T, i); len(S) != len(T) {
			face[i] = S
		}
	}
	return Where(m, func(i int) bool {
		S, proper := face[i]
		for j, other := range face {
			if S.Within(other) && (len(S) < len(other) || j < i) {
				return false
			}
		}
		return proper
	})
}

// Faces reads the faces of P from the paper's certificate, whose own system may have P's rows in another order.
// A facet is not empty, so a point has none.
func (c Lex) Faces(P System) Faces {
	F := Faces{Dimension: c.dimension(), Vertices: Set{}, Graph: c.VertexGraph}
	for v, x := range c.Vertices {
		F.Vertices[v] = true
		F.Generators = append(F.Generators, slices.Concat(Vector{big.NewRat(1, 1)}, x))
		F.Tight = append(F.Tight, P.Tight(x))
	}
	F.Flat = everywhere(F.Tight, P.M())
	facets := maximal(F.Tight, P.M())
	F.Facets = Where(P.M(), func(i int) bool { return facets[i] && len(on(F.Tight, i)) != 0 })
	return F
}

// Faces reads the faces of the input from a certificate of its cone.
//
// For an H-representation, a generator (t, x) is the vertex x/t, or the ray x if t = 0, and the facets are those of
// the cone that hold a vertex. For a V-representation, rows and generators change places: the facets of the cone are
// the vertices and rays, and the generators that are tight at a vertex are the facets. Two vertices are then
// adjacent when no third vertex or ray lies on every generator that both lie on.
func (c Cover) Faces(generators bool) Faces {
	H, Y, T := c.C.H, c.Generators, c.T()
	F := Faces{Flat: c.Z(), Generators: Y, Tight: T}
	extreme, kernel := maximal(T, len(H)), c.C.N-H.Rank()
	var adjacent func(v, w int) bool
	if generators {
		F.Vertices = Where(len(H), func(i int) bool { return extreme[i] && H[i][0].Sign() != 0 })
		F.Rays = Where(len(H), func(i int) bool { return extreme[i] && H[i][0].Sign() == 0 })
		F.Facets = Where(len(Y), func(k int) bool { return len(T[k].Meet(F.Vertices)) != 0 })
		F.Dimension = c.C.N - kernel - 1
		F.Lines = F.Dimension - c.D()
		adjacent = func(v, w int) bool {
			both := on(T, v).Meet(on(T, w))
			return len(Where(len(H), func(i int) bool { return extreme[i] && both.Within(on(T, i)) })) == 2
		}
	} else {
		F.Vertices = Where(len(Y), func(k int) bool { return Y[k][0].Sign() != 0 })
		F.Rays = Where(len(Y), func(k int) bool { return Y[k][0].Sign() == 0 })
		F.Facets = Where(len(H), func(i int) bool { return extreme[i] && len(on(T, i).Meet(F.Vertices)) != 0 })
		F.Dimension, F.Lines = c.D()+kernel, kernel
		joined := c.Joined()
		adjacent = func(v, w int) bool { return joined[v][w] }
	}
	vertices := F.Vertices.Sorted()
	if len(vertices) == 0 {
		return NoFaces()
	}
	F.Graph = GraphOf(len(vertices), func(v, w int) bool { return adjacent(vertices[v], vertices[w]) })
	return F
}
