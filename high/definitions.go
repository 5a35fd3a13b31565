package high

import (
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
	Facets           int
	Graph            Graph // the bounded edges, between places in Vertices
}

// Describe finds the Description of an input by brute force.
func Describe(in Input) Description {
	if in.Generators {
		in = in.inequalities()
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
	facets := map[string]bool{}
	for i, a := range P.A {
		vertices := Where(len(V), func(v int) bool { return P.Tight(V[v])[i] })
		rays := Where(len(R), func(r int) bool { return a.Dot(R[r]).Sign() == 0 })
		if len(vertices) != 0 && Dimension(V.Rows(vertices), R.Rows(rays)) == dimension-1 {
			facets[vertices.Key()+rays.Key()] = true
		}
	}
	return Description{dimension + len(lines), len(lines), V, R, len(facets), P.VertexGraph(V)}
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
func (C Cone) ExtremeRays() Matrix {
	var rays Matrix
	for _, I := range Subsets(len(C.H), C.N-1-C.E.Rank()) {
		if line := slices.Concat(C.E, C.H.Rows(I)).Kernel(C.N); len(line) == 1 {
			for _, y := range []Vector{line[0], line[0].Neg()} {
				if len(C.Violated(y)) == 0 {
					rays = append(rays, y.Direction())
				}
			}
		}
	}
	return distinct(rays)
}

// TwoFaces joins two extreme rays when E and the rows that are tight at both have rank N-2.
func (C Cone) TwoFaces(rays Matrix) Graph {
	return GraphOf(len(rays), func(v, w int) bool {
		return slices.Concat(C.E, C.H.Rows(C.Tight(rays[v]).Meet(C.Tight(rays[w])))).Rank() == C.N-2
	})
}

// Direction returns the positive multiple of x ≠ 0 whose first nonzero entry is ±1.
func (x Vector) Direction() Vector {
	first := x[slices.IndexFunc(x, func(e *big.Rat) bool { return e.Sign() != 0 })]
	return x.Times(new(big.Rat).Inv(new(big.Rat).Abs(first)))
}

// inequalities turns generators into an H-representation: every inequality that holds on them follows from
// the equations that they satisfy, and the extreme rays of their cone.
func (in Input) inequalities() Input {
	equations := in.ConeRows().Kernel(in.Columns)
	return Input{
		Columns:   in.Columns,
		Rows:      slices.Concat(equations, in.Cone().ExtremeRays()),
		Linearity: Where(len(equations), func(int) bool { return true }),
	}
}

func distinct(vectors Matrix) Matrix {
	slices.SortFunc(vectors, Vector.Compare)
	return slices.CompactFunc(vectors, Vector.Equal)
}
