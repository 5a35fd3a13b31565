package wide

import (
	"math/bits"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A nat is a natural number, low word first, without leading zero words.
type nat []uint64

func (x nat) trim() nat {
	for len(x) != 0 && x[len(x)-1] == 0 {
		x = x[:len(x)-1]
	}
	return x
}

func (x nat) isOne() bool { return len(x) == 1 && x[0] == 1 }

// abs returns |x| in the memory of z, which may be that of x.
func abs(z nat, x arith.Int) nat {
	fill := x.Fill()
	carry := fill & 1
	z = z[:0]
	for _, w := range x {
		w, carry = bits.Add64(w^fill, 0, carry)
		z = append(z, w)
	}
	return z.trim()
}

// trailingZeros returns the number of times that 2 divides x ≠ 0.
func trailingZeros(x []uint64) int {
	k := 0
	for x[k] == 0 {
		k++
	}
	return 64*k + bits.TrailingZeros64(x[k])
}

// odd divides x ≠ 0 by 2 as often as it can, in place.
func (x nat) odd() nat {
	n := trailingZeros(x)
	x = x[:copy(x, x[n/64:])]
	if s := uint(n % 64); s != 0 {
		for k := range len(x) - 1 {
			x[k] = x[k]>>s | x[k+1]<<(64-s)
		}
		x[len(x)-1] >>= s
	}
	return x.trim()
}

// addMul adds m·x to z, modulo 2^(64 len(z)). x is at least as long.
func addMul(z, x []uint64, m uint64) {
	var carry uint64
	x = x[:len(z)]
	for k := range z {
		hi, lo := bits.Mul64(m, x[k])
		lo, c := bits.Add64(lo, z[k], 0)
		hi, _ = bits.Add64(hi, 0, c)
		z[k], c = bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, c)
	}
}

// subMul subtracts m·x from z, which is at least as long, modulo 2^(64 len(z)).
func subMul(z, x []uint64, m uint64) {
	var borrow uint64
	for k, w := range x {
		hi, lo := bits.Mul64(m, w)
		lo, c := bits.Add64(lo, borrow, 0)
		hi, _ = bits.Add64(hi, 0, c)
		z[k], c = bits.Sub64(z[k], lo, 0)
		borrow, _ = bits.Add64(hi, 0, c)
	}
	for k := len(x); k < len(z); k++ {
		z[k], borrow = bits.Sub64(z[k], borrow, 0)
	}
}

// inverse returns 1/x modulo 2^64, for odd x. The start is right to 5 bits, and each of Newton's steps doubles that.
func inverse(x uint64) uint64 {
	y := 3*x ^ 2
	for range 4 {
		y *= 2 - x*y
	}
	return y
}

func gcd64(a, b uint64) uint64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// oddGCD returns the odd part of gcd(a, b), for b ≠ 0. It destroys both, and its result is in the memory of one.
//
// Each step keeps that odd part. Numbers of like size take Lehmer's step: Euclid's algorithm on their top words
// gives a matrix of determinant ±1, which is applied to the whole numbers. A much longer a loses its low word to a
// multiple of the odd part of b.
func oddGCD(a, b nat) (g, spare nat) {
	for len(a) != 0 {
		if a.less(b) {
			a, b = b, a
		}
		if len(a) == 1 {
			a[0] = gcd64(a[0], b[0])
			return a.odd(), b
		}
		shift := 64*(len(a)-1) + bits.Len64(a[len(a)-1]) - 63
		x, y := a.top(shift), b.top(shift)
		if y>>32 == 0 {
			b = b.odd()
			a = append(a, 0, 0)
			subMul(a, b, a[0]*inverse(b[0]))
			a = abs(a, arith.Int(a[1:]))
			continue
		}
		u0, v0, u1, v1 := uint64(1), uint64(0), uint64(0), uint64(1) // x = |u0 a - v0 b| and y = |u1 a - v1 b|, on top.
		for y>>32 != 0 {
			q := x / y
			x, y, u0, v0, u1, v1 = y, x-q*y, u1, v1, u0+q*u1, v0+q*v1
		}
		a, b = transform(a, b, u0, v0, u1, v1)
		if len(b) == 0 {
			a, b = b, a
		}
	}
	return b.odd(), a
}

// transform returns |u0 a - v0 b| and |u1 a - v1 b| in the memory of a ≥ b. Bound: the factors are below 2^32.
func transform(a, b nat, u0, v0, u1, v1 uint64) (nat, nat) {
	a = append(a, 0)
	for len(b) < len(a) {
		b = append(b, 0)
	}
	var c0, c1 int64
	for k := range a {
		x, y := a[k], b[k]
		a[k], c0 = crossWord(u0, x, v0, y, c0)
		b[k], c1 = crossWord(u1, x, v1, y, c1)
	}
	return abs(a, arith.Int(a)), abs(b, arith.Int(b))
}

// crossWord returns the low word of u·x - v·y + carry, and the rest.
func crossWord(u, x, v, y uint64, carry int64) (uint64, int64) {
	h0, l0 := bits.Mul64(u, x)
	h1, l1 := bits.Mul64(v, y)
	lo, c := bits.Sub64(l0, l1, 0)
	hi, _ := bits.Sub64(h0, h1, c)
	lo, c = bits.Add64(lo, uint64(carry), 0)
	hi, _ = bits.Add64(hi, uint64(carry>>63), c)
	return lo, int64(hi)
}

func (x nat) less(y nat) bool {
	if len(x) != len(y) {
		return len(x) < len(y)
	}
	k := len(x) - 1
	for k > 0 && x[k] == y[k] {
		k--
	}
	return x[k] < y[k]
}

// top returns the low word of x >> shift.
func (x nat) top(shift int) (w uint64) {
	k, s := shift/64, uint(shift%64)
	if k < len(x) {
		w = x[k] >> s
	}
	if k+1 < len(x) {
		w |= x[k+1] << (64 - s)
	}
	return w
}
