package low

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A LexChecker judges a certificate of the paper that has passed Format. It refines high.Lex.
//
// Write row i of the input as b + a·x ≥ 0, and a column of X as (t, t·x). The entry of A X - b̃ in row i is
//
//	b + a·x  in column 0,    1 + a·x  in column 1+i,    a·x  in any other.
//
// Each has the sign of an integer scalar product with (t, t·x): of (b, a), (1, a) or (0, a), times a positive
// integer that clears the row's denominators.
type LexChecker struct {
	Proof          *Lex
	System         Input // the inequalities, in the order of the proof
	pool           *Pool
	m, n           int
	affine, linear *arith.Matrix // the m rows (b, a); and the m rows (0, a), then the m rows (1, a)
	dimension      int           // from DimFull
}

// NewLexChecker prepares the input.
func NewLexChecker(p *Pool, in Input, cert *Lex) *LexChecker {
	system := in.Inequalities(cert.Order)
	var affine, own, other []arith.Vec
	for _, row := range system.Rows {
		p.Monitor.Advance(0)
		_, h := Integers(row)
		_, linear := Integers(slices.Concat([]*big.Rat{new(big.Rat)}, row[1:]))
		affine, own, other = append(affine, h), append(own, Rational(row[1:])), append(other, linear)
	}
	return &LexChecker{
		Proof: cert, System: system, pool: p, m: len(affine), n: in.Columns - 1,
		affine: p.matrix(affine, in.Columns),
		linear: p.matrix(append(other, own...), in.Columns),
	}
}

// Nonempty refines high.Lex.Nonempty.
func (c *LexChecker) Nonempty() error {
	if len(c.Proof.Points) == 0 {
		return &Fault{Clause: "node"}
	}
	return nil
}

// Card refines high.Lex.Card. The rows of a basis are distinct by Format.
func (c *LexChecker) Card() error { return c.eachHasN(c.Proof.Bases, "size") }

func (c *LexChecker) eachHasN(l Lists, clause string) error {
	return c.pool.all(l.Len(), 1, func(k int) error {
		if len(l.At(k)) != c.n {
			return &Fault{Clause: clause, At: k}
		}
		return nil
	})
}

// Bas refines high.Lex.Bas. A column that is left out is zero: right outside the basis, and wrong inside it.
func (c *LexChecker) Bas() error {
	cert := c.Proof
	return c.pool.For(len(cert.Points), c.pool.Grain(c.n*c.n*c.n), func(int) func(int) error {
		var product arith.Product
		rows := make([]int32, c.n)
		return func(k int) error {
			basis := cert.Bases.At(k)
			if !vanishes(product.RowSigns(c.affine, basis, cert.Points[k]), basis) {
				return &Fault{Clause: "point", At: k}
			}
			matched := 0
			for s, i := range cert.Support.At(k) {
				copy(rows, basis)
				if own, found := slices.BinarySearch(basis, i); found {
					rows[own] += int32(c.m)
					matched++
				}
				if !vanishes(product.RowSigns(c.linear, rows, cert.Columns[cert.Support.Start[k]+s]), rows) {
					return &Fault{Clause: "columns", At: k}
				}
			}
			if matched != c.n {
				return &Fault{Clause: "columns", At: k}
			}
			return nil
		}
	})
}

// Feas refines high.Lex.Feas. It computes a row of A X - b̃ only as far as its first nonzero entry.
//
// By Bas, the rows of the basis are zero, and A_I is invertible, so that every column outside the basis is zero.
// A row i outside the basis therefore has 1 in column 1+i: it is settled there at the latest.
func (c *LexChecker) Feas() error {
	cert, all := c.Proof, Range(c.m)
	return c.pool.For(len(cert.Points), c.pool.Grain(c.m*c.n), func(int) func(int) error {
		var product arith.Product
		var open []int32 // Invariant: the rows outside the basis that are zero in all columns so far.
		return func(k int) error {
			lowest := int32(c.m) // the lowest row found negative
			settle := func(values arith.Vec) {
				open = slices.DeleteFunc(open, func(i int32) bool {
					sign := values.At(int(i)).Sign()
					if sign == -1 {
						lowest = min(lowest, i)
					}
					return sign != 0
				})
			}
			open = without(open[:0], all, cert.Bases.At(k))
			settle(product.RowSigns(c.affine, open, cert.Points[k]))
			for s, j := range cert.Support.At(k) {
				passed, _ := slices.BinarySearch(open, j)
				if open = slices.Delete(open, 0, passed); len(open) != 0 {
					settle(product.RowSigns(c.linear, open, cert.Columns[cert.Support.Start[k]+s]))
				}
			}
			if int(lowest) != c.m {
				return &Fault{Clause: "lex", At: k, With: int(lowest)}
			}
			return nil
		}
	})
}

// without appends to list the members of the increasing list a that are not in the increasing list b.
func without(list, a, b []int32) []int32 {
	for _, i := range a {
		for len(b) != 0 && b[0] < i {
			b = b[1:]
		}
		if len(b) == 0 || b[0] != i {
			list = append(list, i)
		}
	}
	return list
}

// Reg refines high.Lex.Reg. By Format the neighbours are distinct nodes, and distinct nodes have distinct bases.
func (c *LexChecker) Reg() error { return c.eachHasN(c.Proof.Graph, "degree") }

// Subset refines high.Lex.Subset. All bases have n rows by Card, so |I ∩ J| = n-1 says that |I \ J| = 1.
func (c *LexChecker) Subset() error {
	bases := c.Proof.Bases
	return c.pool.For(bases.Len(), c.pool.Grain(c.n*c.n), func(int) func(int) error {
		var left []int32
		return func(k int) error {
			for _, j := range c.Proof.Graph.At(k) {
				if left = without(left[:0], bases.At(k), bases.At(int(j))); len(left) != 1 {
					return &Fault{Clause: "pivot", At: k, With: int(j)}
				}
			}
			return nil
		}
	})
}

// Rays refines high.Lex.Rays. It computes the tight rows of each vertex, which the paper has no need of.
func (c *LexChecker) Rays(cone *Cone) *Rays {
	r, _ := measure(cone, c.Proof.Vertices)
	graph := c.Proof.VertexGraph
	r.D, r.Graph, r.Far = c.dimension, &graph, c.Proof.Start
	return r
}
