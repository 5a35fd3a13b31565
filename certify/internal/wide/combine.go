// Package wide is the arithmetic that no checker needs: combining vectors, dividing out their gcds, and comparing
// ratios. It works on the vectors of low/arith. The prover pivots with it, and a report sorts with it;
// no verdict rests on it.
package wide

import (
	"math/big"
	"math/bits"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Calc holds scratch space, so each goroutine needs its own. The zero value is ready.
// A method that returns a vector writes it into the memory of dst, which must not be one of its arguments.
type Calc struct {
	ext, mags arith.Vec
	a, b      nat
}

// Zero and One are the integers 0 and 1.
var Zero, One = arith.Int{0}, arith.Int{1}

// Bits returns the least b with -2^b ≤ x < 2^b for every entry x.
func Bits(v arith.Vec) int {
	for k := v.W - 1; ; k-- {
		var all uint64
		for end := v.W; end <= len(v.Words); end += v.W {
			all |= v.Words[end-v.W+k] ^ uint64(int64(v.Words[end-1])>>63)
		}
		if all != 0 || k == 0 {
			return 64*k + bits.Len64(all)
		}
	}
}

// Combine returns a·x - b·y. Bound: each product is at most 2^n in absolute value, so the difference is below 2^(n+2).
func (c *Calc) Combine(dst *arith.Vec, a arith.Int, x arith.Vec, b arith.Int, y arith.Vec) arith.Vec {
	w := arith.Width(max(a.Bits()+Bits(x), b.Bits()+Bits(y)) + 2)
	dst.Resize(x.Len(), w)
	switch {
	case w == 1:
		for j := range dst.Words {
			dst.Words[j] = a[0]*x.Words[j*x.W] - b[0]*y.Words[j*y.W]
		}
	case w > arith.MaxWidth:
		bigA, bigB := a.Big(), b.Big()
		for j := range x.Len() {
			p, q := x.At(j).Big(), y.At(j).Big()
			dst.At(j).SetBig(p.Sub(p.Mul(p, bigA), q.Mul(q, bigB)))
		}
	default:
		clear(dst.Words)
		c.addProduct(*dst, a, 0, x)
		c.addProduct(*dst, b, ^uint64(0), y)
	}
	return *dst
}

// Scale returns a·x, or -a·x.
func (c *Calc) Scale(dst *arith.Vec, a arith.Int, x arith.Vec, negate bool) arith.Vec {
	if negate {
		return c.Combine(dst, Zero, x, a, x)
	}
	return c.Combine(dst, a, x, Zero, x)
}

// addProduct adds a·x to dst modulo 2^(64 dst.W), or subtracts it if flip is all ones.
func (c *Calc) addProduct(dst arith.Vec, a arith.Int, flip uint64, x arith.Vec) {
	flip ^= a.Fill()
	c.a = abs(c.a, a)
	if len(c.a) == 0 {
		return
	}
	c.ext.Resize(x.Len(), dst.W)
	extend(c.ext.Words, dst.W, x.Words, x.W, flip)
	for l, m := range c.a {
		addMulEach(dst.Words[l:], c.ext.Words, dst.W, dst.W-l, m)
	}
}

// extend copies integers of width from into width to, and negates them if flip is all ones.
func extend(dst []uint64, to int, src []uint64, from int, flip uint64) {
	for ; len(src) != 0; dst, src = dst[to:], src[from:] {
		fill, carry := uint64(int64(src[from-1])>>63), flip&1
		for k := range dst[:to] {
			word := fill
			if k < from {
				word = src[k]
			}
			dst[k], carry = bits.Add64(word^flip, 0, carry)
		}
	}
}

// addMulEach adds m times each integer of x to the matching one of z, modulo 2^(64w). The integers lie stride apart.
func addMulEach(z, x []uint64, stride, w int, m uint64) {
	switch w {
	case 1:
		for i := 0; i < len(x); i += stride {
			z[i] += m * x[i]
		}
	case 2:
		for i := 0; i < len(x); i += stride {
			s, e := (*[2]uint64)(z[i:]), (*[2]uint64)(x[i:])
			hi, lo := bits.Mul64(m, e[0])
			hi += m * e[1]
			var c uint64
			s[0], c = bits.Add64(s[0], lo, 0)
			s[1], _ = bits.Add64(s[1], hi, c)
		}
	case 3:
		for i := 0; i < len(x); i += stride {
			s, e := (*[3]uint64)(z[i:]), (*[3]uint64)(x[i:])
			h0, l0 := bits.Mul64(m, e[0])
			h1, l1 := bits.Mul64(m, e[1])
			l2 := m * e[2]
			l1, c := bits.Add64(l1, h0, 0)
			l2, _ = bits.Add64(l2, h1, c)
			s[0], c = bits.Add64(s[0], l0, 0)
			s[1], c = bits.Add64(s[1], l1, c)
			s[2], _ = bits.Add64(s[2], l2, c)
		}
	case 4:
		for i := 0; i < len(x); i += stride {
			s, e := (*[4]uint64)(z[i:]), (*[4]uint64)(x[i:])
			h0, l0 := bits.Mul64(m, e[0])
			h1, l1 := bits.Mul64(m, e[1])
			h2, l2 := bits.Mul64(m, e[2])
			l3 := m * e[3]
			l1, c := bits.Add64(l1, h0, 0)
			l2, c = bits.Add64(l2, h1, c)
			l3, _ = bits.Add64(l3, h2, c)
			s[0], c = bits.Add64(s[0], l0, 0)
			s[1], c = bits.Add64(s[1], l1, c)
			s[2], c = bits.Add64(s[2], l2, c)
			s[3], _ = bits.Add64(s[3], l3, c)
		}
	default:
		for i := 0; i < len(x); i += stride {
			addMul(z[i:i+w], x[i:i+w], m)
		}
	}
}

// Of returns the words of x.
func Of(x *big.Int) arith.Int { return arith.NewVec([]*big.Int{x}).Words }
