// Package arith multiplies integer matrices by integer vectors, exactly, on machine words.
//
// One idea carries the package. Addition and multiplication commute with reduction modulo 2^(64W), and an
// integer of absolute value below 2^(64W-1) is determined by its residue. So a product first bounds its
// result, then picks the least W that the bound allows, and computes modulo 2^(64W). Partial sums may wrap
// around; the result cannot. Past MaxWidth words, math/big takes over.
//
// The package exports only what low, the prover and the lemmas need. It is not offered to outside programs.
package arith

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
)

// An Int is a signed integer in two's complement, low word first. It has at least one word.
type Int []uint64

// Fill returns the word that extends x to the left: all ones if x < 0, else zero.
func (x Int) Fill() uint64 { return uint64(int64(x[len(x)-1]) >> 63) }

// Sign returns -1, 0 or 1.
func (x Int) Sign() int {
	if x.Fill() != 0 {
		return -1
	}
	for _, w := range x {
		if w != 0 {
			return 1
		}
	}
	return 0
}

// Bits returns the least b with -2^b ≤ x < 2^b. In particular |x| ≤ 2^b.
func (x Int) Bits() int {
	fill := x.Fill()
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != fill {
			return 64*i + bits.Len64(x[i]^fill)
		}
	}
	return 0
}

// Width returns the number of words that hold every x with -2^b ≤ x < 2^b: b bits and a sign.
func Width(b int) int { return b/64 + 1 }

// Set makes z the residue of x modulo 2^(64 len(z)). That is x itself if len(z) ≥ Width(x.Bits()).
func (z Int) Set(x Int) {
	fill := x.Fill()
	for i := range z {
		if i < len(x) {
			z[i] = x[i]
		} else {
			z[i] = fill
		}
	}
}

// magnitude appends the words of |x| to list. Bound: |x| ≤ 2^(64 len(x) - 1), so they are as many as those of x.
func (x Int) magnitude(list []uint64) []uint64 {
	fill := x.Fill()
	carry := fill & 1
	for _, w := range x {
		w, carry = bits.Add64(w^fill, 0, carry)
		list = append(list, w)
	}
	return list
}

// Big returns x as a new big.Int.
func (x Int) Big() *big.Int { return x.into(new(big.Int)) }

// into sets z to x, and returns z.
func (x Int) into(z *big.Int) *big.Int {
	if len(x) == 1 {
		return z.SetInt64(int64(x[0]))
	}
	fill, digits := x.Fill(), append(make([]byte, 0, 64), make([]byte, 8*len(x))...)
	for i := range x {
		binary.BigEndian.PutUint64(digits[8*i:], x[len(x)-1-i]^fill)
	}
	if z.SetBytes(digits); fill != 0 {
		z.Not(z)
	}
	return z
}

// SetBig makes z equal to x. It needs len(z) ≥ Width(x.BitLen()).
func (z Int) SetBig(x *big.Int) {
	if x.IsInt64() {
		z.Set(Int{uint64(x.Int64())})
		return
	}
	digits := x.FillBytes(append(make([]byte, 0, 64), make([]byte, 8*len(z))...))
	for i := range z {
		z[len(z)-1-i] = binary.BigEndian.Uint64(digits[8*i:])
	}
	if x.Sign() == -1 {
		var borrow uint64
		for i := range z {
			z[i], borrow = bits.Sub64(0, z[i], borrow)
		}
	}
}

// A Vec is a vector of integers of one width: entry i is Words[i*W : (i+1)*W]. Invariant: W ≥ 1.
type Vec struct {
	W     int
	Words []uint64
}

// NewVec returns the vector with the given entries.
func NewVec(entries []*big.Int) (v Vec) {
	v.set(entries)
	return v
}

func (v *Vec) set(entries []*big.Int) {
	b := 0
	for _, x := range entries {
		b = max(b, x.BitLen())
	}
	v.Resize(len(entries), Width(b))
	for i, x := range entries {
		v.At(i).SetBig(x)
	}
}

// Clone returns v in memory of its own.
func (v Vec) Clone() Vec { return Vec{v.W, slices.Clone(v.Words)} }

// From returns the entries from i on. They share v's memory.
func (v Vec) From(i int) Vec { return Vec{v.W, v.Words[i*v.W:]} }

// Has reports whether v is a well-formed vector of n entries.
func (v Vec) Has(n int) bool { return v.W >= 1 && len(v.Words)%v.W == 0 && v.Len() == n }

// Len returns the number of entries.
func (v Vec) Len() int { return len(v.Words) / v.W }

// At returns entry i. It shares v's memory.
func (v Vec) At(i int) Int { return v.Words[i*v.W : (i+1)*v.W] }

// Big returns the entries as new big.Ints.
func (v Vec) Big() []*big.Int {
	entries := make([]*big.Int, v.Len())
	for i := range entries {
		entries[i] = v.At(i).Big()
	}
	return entries
}

// IsZero reports whether every entry is 0.
func (v Vec) IsZero() bool {
	return !slices.ContainsFunc(v.Words, func(w uint64) bool { return w != 0 })
}

// Resize gives v n entries of w words, in its old memory if that is large enough. Their values are unspecified.
func (v *Vec) Resize(n, w int) {
	v.W, v.Words = w, slices.Grow(v.Words[:0], n*w)[:n*w]
}

// Signs sets bit i of zero exactly when entry i is 0, and returns the first negative entry, or -1.
// The bit set has one word for each 64 entries begun.
func (v Vec) Signs(zero []uint64) (negative int) {
	var tops uint64 // Invariant: bit 63 is set if an entry so far is negative.
	for k := range zero {
		zeros, top := signs(v.Words[64*k*v.W:min(64*(k+1)*v.W, len(v.Words))], v.W)
		zero[k], tops = zeros, tops|top
	}
	if tops>>63 == 0 {
		return -1
	}
	for v.At(negative).Fill() == 0 {
		negative++
	}
	return negative
}
