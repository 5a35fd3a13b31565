package low

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Bounded refines high.Lex.Bounded. With y = (t, t·y), it compares Σ t·y_r a_r with ±t·e_i, over the r with y_r ≠ 0.
func (c *LexChecker) Bounded() error {
	return c.pool.all(c.n, c.m*c.n, func(i int) error {
		for side, y := range []arith.Vec{c.cert.BoundPos[i], c.cert.BoundNeg[i]} {
			sum := make([]big.Rat, c.n)
			if sum[i].SetInt(y.At(0).Big()); side == 0 {
				sum[i].Neg(&sum[i])
			}
			for r, row := range c.rows {
				switch weight := y.At(1 + r); weight.Sign() {
				case -1:
					return &Fault{Clause: "signs", At: i, With: side}
				case 1:
					w := new(big.Rat).SetInt(weight.Big())
					for j := range sum {
						sum[j].Add(&sum[j], new(big.Rat).Mul(w, row[1+j]))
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
	witness, vertices := c.cert.Dim, c.cert.Vertices
	c.dimension = c.n
	if witness == nil {
		normals := WholeSpace(c.pool, 1+c.n)
		for _, v := range vertices {
			normals = normals.Cut(c.pool, v.Big())
		}
		c.dimension -= len(normals)
		return nil
	}
	origin := vertices[witness.Origin].Big()
	return c.pool.all(c.n, 64*c.n*c.n, func(i int) error {
		v := vertices[witness.Map[i]].Big()
		for j, inverse := range witness.Inverse {
			column := inverse.Big()
			got, minus, want := arith.Dot(v[1:], column[1:]), arith.Dot(origin[1:], column[1:]), new(big.Int)
			got.Sub(got.Mul(got, origin[0]), minus.Mul(minus, v[0]))
			if i == j {
				want.Mul(want.Mul(v[0], origin[0]), column[0])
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
	if far := int(slices.Max(Distances(c.pool, c.cert.VertexGraph, c.cert.Start))); far <= c.m-c.n {
		return &Fault{Clause: "far", At: int(c.cert.Start), With: far}
	}
	return nil
}
