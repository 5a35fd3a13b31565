package high

import (
	"math/big"
	"slices"
)

// Input is a polyhedron as a file gives it.
type Input struct {
	Columns    int    // 1 + the number of coordinates
	Rows       Matrix // (b, a) for b + a·x ≥ 0; or, as generators, (t, x) with t ≥ 0
	Linearity  Set    // the rows that are equations, or lines
	Generators bool   // a V-representation
}

// A System is the paper's polyhedron {x : A x ≥ b}, with m rows in dimension N.
type System struct {
	A Matrix
	B Vector
	N int
}

// System returns an H-representation as the paper writes it. An equation is two rows, the second after all others.
// Then, unless order is empty, row order[i] moves to place i.
func (in Input) System(order []int) System {
	rows := slices.Clone(in.Rows)
	for _, row := range in.Rows.Rows(in.Linearity) {
		rows = append(rows, row.Neg())
	}
	P := System{N: in.Columns - 1}
	for i := range rows {
		if len(order) != 0 {
			i = order[i]
		}
		P.A, P.B = append(P.A, rows[i][1:]), append(P.B, new(big.Rat).Neg(rows[i][0]))
	}
	return P
}

// M returns the number of rows.
func (P System) M() int { return len(P.A) }

// Perturbed returns b̃ = [b | -Id]. Its row i stands for b_i - ε^(1+i), for a small ε > 0.
func (P System) Perturbed() Matrix {
	var b Matrix
	for i := range P.A {
		b = append(b, slices.Concat(Vector{P.B[i]}, Unit(P.M(), i).Neg()))
	}
	return b
}

// A Label is a node of the lex graph: a set I of rows, and a matrix X of N rows and 1+m columns.
type Label struct {
	I Set
	X Matrix
}

// Point is the paper's phi: the first column of X, which is what is left of X when ε = 0.
func (u Label) Point() Vector { return u.X.Column(0) }

// solve returns X = A_I⁻¹ b_I, and whether I is a basis with A X ≥ b, row by row in the lexicographic order.
// A basis is a set of N rows with A_I invertible.
func (P System) solve(I Set, b Matrix) (X Matrix, feasible bool) {
	if len(I) != P.N {
		return nil, false
	}
	if X, feasible = P.A.Rows(I).Solve(b.Rows(I)); !feasible {
		return nil, false
	}
	return X, len(Where(P.M(), func(i int) bool { return X.Combine(P.A[i], len(b[i])).Compare(b[i]) < 0 })) == 0
}

// solutions returns every basis that is feasible for b.
func (P System) solutions(b Matrix) (labels []Label) {
	for _, I := range Subsets(P.M(), P.N) {
		if X, feasible := P.solve(I, b); feasible {
			labels = append(labels, Label{I, X})
		}
	}
	return labels
}

// unperturbed returns b as a matrix of one column.
func (P System) unperturbed() Matrix {
	return Map(P.Perturbed(), func(row Vector) Vector { return row[:1] })
}

// FeasibleBases returns the bases I whose point A_I⁻¹ b_I satisfies A x ≥ b. Each X has that one column.
func (P System) FeasibleBases() []Label { return P.solutions(P.unperturbed()) }

// LexFeasibleBases returns the feasible bases of the perturbed system.
func (P System) LexFeasibleBases() []Label { return P.solutions(P.Perturbed()) }

// Adjacent is the paper's set_adjacence: two bases are adjacent when they share all their rows but one.
func (P System) Adjacent(I, J Set) bool { return len(I.Meet(J)) == P.N-1 }

// BasisGraph joins the adjacent bases of a list. On the lex-feasible bases it is the paper's lex_graph.
func (P System) BasisGraph(labels []Label) Graph {
	return GraphOf(len(labels), func(v, w int) bool { return P.Adjacent(labels[v].I, labels[w].I) })
}

// Algorithm1 is the paper's first algorithm. It visits only the nodes of a graph on distinct sets of rows. If it
// accepts, and P is a polytope with no degenerate vertex, then the graph is that of all the feasible bases.
func (P System) Algorithm1(bases []Set, G Graph) bool {
	for v, I := range bases {
		if _, feasible := P.solve(I, P.unperturbed()); !feasible || len(G[v]) != P.N {
			return false
		}
		for w := range G[v] {
			if !P.Adjacent(I, bases[w]) {
				return false
			}
		}
	}
	return len(bases) != 0
}
