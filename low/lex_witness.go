package low

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Bounded refines high.Lex.Bounded. With y = (t, t·y), it compares Σ t·y_r a_r with ±t·e_i, over the r with y_r ≠ 0.
func (c *LexChecker) Bounded() error {
	return c.pool.all(c.n, c.m*c.n, func(i int) error {
		for side, y := range []arith.Vec{c.Proof.BoundPos[i], c.Proof.BoundNeg[i]} {
			sum := make([]big.Rat, c.n)
			if sum[i].SetInt(y.At(0).Big()); side == 0 {
				sum[i].Neg(&sum[i])
			}
			for r, row := range c.System.Rows {
				switch weight := y.At(1 + r); weight.Sign() {
				case -1:
					return &Fault{Clause: "signs", At: i, With: side}
				case 1:
					w := new(big.Rat).SetInt(weight.Big())
					for j := range sum {
						if row[1+j].Sign() != 0 {
							sum[j].Add(&sum[j], new(big.Rat).Mul(w, row[1+j]))
						}
					}
				}
			}
			for j := range sum {
				if sum[j].Sign() != 0 {
					return &Fault{Clause: "combination", At: i, With: side}
				}
			}
		}
		return nil
	})
}

// DimFull refines high.Lex.DimFull, and finds the dimension.
//
// With v = (s, x), the origin (t, y) and a column (u, z), the product (v - origin)·column is (t x·z - s y·z)/(s t u).
// Without a witness, the dimension is the rank of the vectors (s, x), less one.
func (c *LexChecker) DimFull() error {
	witness, vertices := c.Proof.Dim, c.Proof.Vertices
	c.dimension = c.n
	if witness == nil {
		normals := newFrame(c.pool, WholeSpace(c.pool, 1+c.n), false)
		for _, v := range vertices {
			normals.take(func(h arith.Vec) arith.Int { return normals.calc.Dot(h, v) })
		}
		c.dimension -= len(normals.free)
		return nil
	}
	origin := vertices[witness.Origin]
	return c.pool.all(c.n, 64*c.n*c.n, func(i int) error {
		var calc arith.Calc
		v := vertices[witness.Map[i]]
		s, t := v.At(0).Big(), origin.At(0).Big()
		for j, column := range witness.Inverse {
			got, minus := calc.Dot(v.From(1), column.From(1)).Big(), calc.Dot(origin.From(1), column.From(1)).Big()
			got.Sub(got.Mul(got, t), minus.Mul(minus, s))
			want := new(big.Int)
			if i == j {
				want.Mul(want.Mul(s, t), column.At(0).Big())
			}
			if got.Cmp(want) != 0 {
				return &Fault{Clause: "inverse", At: i, With: j}
			}
		}
		return nil
	})
}

// DiameterCheck refines high.Lex.DiameterCheck. The vertex graph is connected by the checks before it.
func (c *LexChecker) DiameterCheck() error {
	if c.dimension != c.n {
		return &Fault{Clause: "full"}
	}
	if far := int(slices.Max(Distances(c.pool, Graph{Lists: c.Proof.VertexGraph}, c.Proof.Start))); far <= c.m-c.n {
		return &Fault{Clause: "far", At: int(c.Proof.Start), With: far}
	}
	return nil
}
