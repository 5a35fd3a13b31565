package low

import "github.com/polygraph-go/polygraph/low/arith"

// A Certificate holds exactly one of three proofs. Nothing in it is trusted, not even its shape.
type Certificate struct {
	Lex    *Lex
	Cover  *Cover
	Farkas *Farkas
}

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

// Cover is the covering certificate of a pointed cone.
type Cover struct {
	Generators  []arith.Vec // the extreme rays y_k, as integer vectors
	Multipliers arith.Vec   // an integer for each row: positive on Z, zero elsewhere
	Size        int         // the number of rows in every simplex
	Simplices   []int32     // Size increasing rows for each simplex; the first is the root
	Owners      []int32     // a generator for each simplex
	Witnesses   []arith.Vec // an integer vector u for each later simplex of the root's owner, in order
}

// Simplex returns the rows of simplex s.
func (c *Cover) Simplex(s int) []int32 { return c.Simplices[s*c.Size : (s+1)*c.Size] }

// Farkas shows that an H-representation is empty.
type Farkas struct {
	Multipliers arith.Vec // an integer for each row of the input
}
