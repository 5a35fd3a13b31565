package high

import (
	"maps"
	"math/big"
	"slices"
)

// A Description is a polyhedron P as the definitions give it, with no certificate. It is the meaning of every answer.
//
// If P holds lines, it is their span plus the part P' of P orthogonal to them, and vertices, rays and edges are
// those of P'. An empty P has Dimension -1 and nothing else.
type Description struct {
	Dimension, Lines int
	Vertices         Matrix // in lexicographic order
	Rays             Matrix // in lexicographic order, each scaled so that its first nonzero entry is ±1
	Facets           []Set  // the vertices on each facet, in lexicographic order
	Graph            Graph  // the bounded edges, between places in Vertices
}

// Describe finds the Description of an input by brute force.
func Describe(in Input) Description {
	if in.Generators {
		in = in.Hull()
	}
	P := in.System(nil)
	lines := P.A.Kernel(P.N)
	for _, l := range lines {
		P.A, P.B = append(P.A, l, l.Neg()), append(P.B, Zero(2)...)
	}
	V := P.Vertices()
	if len(V) == 0 { // A nonempty polyhedron without a line has a vertex.
		return Description{Dimension: -1, Graph: Graph{}}
	}
	R := Cone{H: P.A, N: P.N}.ExtremeRays()
	dimension := Dimension(V, R)

	// A facet is a face of one dimension less. It is where some row is tight, and is known by its vertices and rays.
	facets := map[string]Set{}
	for i, a := range P.A {
		vertices := Where(len(V), func(v int) bool { return P.Tight(V[v])[i] })
		rays := Where(len(R), func(r int) bool { return a.Dot(R[r]).Sign() == 0 })
		if len(vertices) != 0 && Dimension(V.Rows(vertices), R.Rows(rays)) == dimension-1 {
			facets[vertices.Key()+rays.Key()] = vertices
		}
	}
	return Description{dimension + len(lines), len(lines), V, R, slices.SortedFunc(maps.Values(facets), Set.Compare),
		P.VertexGraph(V)}
}

// Tight returns the rows i with A_i x = b_i.
func (P System) Tight(x Vector) Set {
	return Where(P.M(), func(i int) bool { return P.A[i].Dot(x).Cmp(P.B[i]) == 0 })
}

// Vertices returns the points of the feasible bases, in lexicographic order.
func (P System) Vertices() Matrix {
	var V Matrix
	for _, u := range P.FeasibleBases() {
		V = append(V, u.Point())
	}
	return distinct(V)
}

// VertexGraph joins two vertices when the least face that holds both is a segment:
// when the rows that are tight at both have rank N-1.
func (P System) VertexGraph(V Matrix) Graph {
	return GraphOf(len(V), func(v, w int) bool { return P.A.Rows(P.Tight(V[v]).Meet(P.Tight(V[w]))).Rank() == P.N-1 })
}

// Dimension returns that of the affine hull of some points, of which there is at least one, and some directions.
func Dimension(points, directions Matrix) int {
	span := slices.Clone(directions)
	for _, x := range points {
		span = append(span, x.Plus(points[0].Neg()))
	}
	return span.Rank()
}

// ExtremeRays returns the y in a pointed cone at which E and the tight rows have rank N-1, each as its Direction,
// in lexicographic order.
func (C Cone) ExtremeRays() Matrix { return oneSided(C.H, C.E, C.N) }

// oneSided returns the directions y with A y ≥ 0 that span the kernel of E and some rows of A.
func oneSided(A, E Matrix, n int) (directions Matrix) {
	for _, I := range Subsets(len(A), n-1-E.Rank()) {
		if line := slices.Concat(E, A.Rows(I)).Kernel(n); len(line) == 1 {
			for _, y := range []Vector{line[0], line[0].Neg()} {
				if !slices.ContainsFunc(A.Apply(y), func(x *big.Rat) bool { return x.Sign() == -1 }) {
					directions = append(directions, y.Direction())
				}
			}
		}
	}
	return distinct(directions)
}

// TwoFaces joins two extreme rays when E and the rows that are tight at both have rank N-2.
func (C Cone) TwoFaces(rays Matrix) Graph {
	return GraphOf(len(rays), func(v, w int) bool {
		return slices.Concat(C.E, C.H.Rows(C.Tight(rays[v]).Meet(C.Tight(rays[w])))).Rank() == C.N-2
	})
}

// Hull turns generators into an H-representation: the equations that they satisfy, and each hyperplane that some of
// them span and that has them all on one side. A line counts as two rays, and rays without a point start at the origin.
func (in Input) Hull() Input {
	G := slices.Concat(in.Rows, Map(in.Rows.Rows(in.Linearity), Vector.Neg))
	if len(G) != 0 && G.Column(0).IsZero() {
		G = append(G, Unit(in.Columns, 0))
	}
	equations := G.Kernel(in.Columns)
	return Input{
		Columns:   in.Columns,
		Rows:      slices.Concat(equations, oneSided(G, equations, in.Columns)),
		Linearity: Below(len(equations)),
	}
}

func distinct(vectors Matrix) Matrix {
	slices.SortFunc(vectors, Vector.Compare)
	return slices.CompactFunc(vectors, Vector.Equal)
}
