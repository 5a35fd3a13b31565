package sparse

import (
	"math"
	"math/big"
	"math/bits"
)

// A Number is an element of one of the two fields.
type Number interface{ float64 | uint64 }

// A Field is the arithmetic that elimination needs.
type Field[T Number] interface {
	// Subtract takes c·v from x.
	Subtract(x []T, c T, v Vector[T])
	// Remainder returns c - v·x.
	Remainder(c T, v Vector[T], x []T) T
	Times(a, b T) T
	Reciprocal(a T) T
	// Size tells how good a pivot a number is. It is 0 for a number that counts as zero.
	Size(a T) float64
}

// Floats is floating point, for a matrix whose entries are scaled to be near 1. Its explicit conversions forbid fused
// operations, so that every machine rounds alike.
type Floats struct{}

// negligible is the size below which a float is taken for a rounding error.
const negligible = 1e-13

// Subtract implements Field.
func (Floats) Subtract(x []float64, c float64, v Vector[float64]) {
	for _, e := range v {
		x[e.At] -= float64(c * e.Value)
	}
}

// Remainder implements Field.
func (Floats) Remainder(c float64, v Vector[float64], x []float64) float64 {
	for _, e := range v {
		c -= float64(e.Value * x[e.At])
	}
	return c
}

// Times implements Field.
func (Floats) Times(a, b float64) float64 { return a * b }

// Reciprocal implements Field.
func (Floats) Reciprocal(a float64) float64 { return 1 / a }

// Size implements Field.
func (Floats) Size(a float64) float64 {
	if a = math.Abs(a); a > negligible {
		return a
	}
	return 0
}

// A prime below 2^62 is the field of the integers modulo that prime.
type prime uint64

const largestPrime prime = 1<<62 - 57

// previous returns the next smaller prime.
func (p prime) previous() prime {
	for p -= 2; !new(big.Int).SetUint64(uint64(p)).ProbablyPrime(0); { // The test is exact below 2^64.
		p -= 2
	}
	return p
}

// residue returns x modulo the prime.
func (p prime) residue(x *big.Int) (r uint64) {
	words := x.Bits()
	for k := len(words) - 1; k >= 0; k-- { // r becomes r·2^UintSize + words[k].
		_, r = bits.Div64(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(words[k]), uint64(p))
	}
	if x.Sign() < 0 {
		return p.minus(0, r)
	}
	return r
}

func (p prime) minus(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + uint64(p)&-borrow
}

func (p prime) Subtract(x []uint64, c uint64, v Vector[uint64]) {
	for _, e := range v {
		x[e.At] = p.minus(x[e.At], p.Times(c, e.Value))
	}
}

func (p prime) Remainder(c uint64, v Vector[uint64], x []uint64) uint64 {
	for _, e := range v {
		c = p.minus(c, p.Times(e.Value, x[e.At]))
	}
	return c
}

func (p prime) Times(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	_, r := bits.Div64(hi, lo, uint64(p))
	return r
}

// Reciprocal is Euclid's algorithm. Invariant: r ≡ s·a and nextR ≡ nextS·a.
func (p prime) Reciprocal(a uint64) uint64 {
	r, nextR, s, nextS := int64(p), int64(a), int64(0), int64(1)
	for nextR != 0 {
		q := r / nextR
		r, nextR, s, nextS = nextR, r-q*nextR, nextS, s-q*nextS
	}
	if s < 0 {
		s += int64(p)
	}
	return uint64(s)
}

func (prime) Size(a uint64) float64 { return float64(min(a, 1)) }
