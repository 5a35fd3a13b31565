package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Lex is the paper's certificate, for a polytope A x ≥ b with m rows in dimension n.
// The comments give the names of the Coq development.
type Lex struct {
	// Order, unless it is empty, is a permutation of the rows: row i of the system is row Order[i] of the input.
	Order []int32

	// Node k of the lex graph has the label (I, X) of lbl_lex. Of X's 1+m columns, those left out are zero.
	Bases   Lists       // I; the bases are in strictly increasing lexicographic order
	Points  []arith.Vec // column 0 of X
	Support Lists       // the rows i whose column 1+i is stored
	Columns []arith.Vec // those columns, one for each item of Support
	Graph   Lists       // G_lex

	Vertices    []arith.Vec // lbl_vtx
	VertexGraph Lists       // G_vtx
	Morph       []int32     // morph: the vertex of each basis
	MorphInv    []int32     // morph_inv: a basis of each vertex
	EdgeInv     [][2]int32  // edge_inv: for each item of VertexGraph, a lex edge that Morph maps onto it

	BoundPos, BoundNeg []arith.Vec // bound_pos, bound_neg: for each coordinate i, y ≥ 0 with y·A = e_i, or -e_i

	Dim   *Dim  // nil if the polytope is not claimed to have dimension n
	Start int32 // start: a vertex of large eccentricity
}

// Dim shows that n+1 vertices are affinely independent: (v[Map[i]] - v[Origin])·Inverse[j] is 1 if i = j, else 0.
type Dim struct {
	Origin  int32       // origin
	Map     []int32     // map_dim
	Inverse []arith.Vec // inv_dim
}

func (c *Lex) parts(s shape) []part {
	if !s.isInequalities() {
		return []part{{"kind", s.isInequalities}}
	}
	m, n := len(s.in.Rows)+len(s.in.Linearity), s.columns-1
	nodes, vertices := len(c.Points), len(c.Vertices)
	return []part{
		{"order", func() bool {
			return len(c.Order) == 0 || slices.Equal(slices.Sorted(slices.Values(c.Order)), Range(m))
		}},
		{"bases", func() bool { return c.Bases.holds(nodes, m) }},
		{"sorted", func() bool {
			for k := 1; k < nodes; k++ {
				if slices.Compare(c.Bases.At(k-1), c.Bases.At(k)) != -1 {
					return false
				}
			}
			return true
		}},
		{"points", func() bool { return rationals(c.Points, nodes, n) }},
		{"columns", func() bool { return c.Support.holds(nodes, m) && rationals(c.Columns, len(c.Support.Items), n) }},
		{"lex graph", func() bool { return c.Graph.holds(nodes, nodes) }},
		{"vertices", func() bool { return rationals(c.Vertices, vertices, n) }},
		{"vertex graph", func() bool { return c.VertexGraph.holds(vertices, vertices) }},
		{"morph", func() bool { return len(c.Morph) == nodes && within(vertices, c.Morph...) }},
		{"morph_inv", func() bool { return len(c.MorphInv) == vertices && within(nodes, c.MorphInv...) }},
		{"edge_inv", func() bool {
			return len(c.EdgeInv) == len(c.VertexGraph.Items) &&
				!slices.ContainsFunc(c.EdgeInv, func(e [2]int32) bool { return !within(nodes, e[0], e[1]) })
		}},
		{"bounds", func() bool { return rationals(c.BoundPos, n, m) && rationals(c.BoundNeg, n, m) }},
		{"dimension", func() bool {
			return c.Dim == nil || within(vertices, c.Dim.Origin) &&
				len(c.Dim.Map) == n && within(vertices, c.Dim.Map...) && rationals(c.Dim.Inverse, n, n)
		}},
		// A certificate without vertices has no start, and fails a later check.
		{"start", func() bool { return within(max(vertices, 1), c.Start) }},
	}
}
