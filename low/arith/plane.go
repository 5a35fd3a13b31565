package arith

import (
	"math/bits"
	"unsafe"
)

// A plane is a sparse matrix whose entries are a sign and one word of magnitude.
//
// The kernels below do not branch on signs. In two's complement -x = ^x + 1, so a term -mag·x is
// mag·(x ^ flip) + mag, where flip is all ones. The stray mags of a row are added once, as its bias.
type plane []sparseRow

type sparseRow struct {
	terms []term
	bias  [2]uint64 // The sum of the mags of the negative terms. Bound: fewer than 2^64 words, so below 2^128.
}

type term struct {
	col  int32
	flip int32 // -1 for a negative entry, else 0
	mag  uint64
}

// add appends a term to the row, whose terms are the last of a list that rows share. It returns the longer list.
func (r *sparseRow) add(shared []term, t term) []term {
	shared = append(shared, t)
	r.terms = shared[len(shared)-len(r.terms)-1:]
	var carry uint64
	r.bias[0], carry = bits.Add64(r.bias[0], t.mag&uint64(t.flip), 0)
	r.bias[1] += carry
	return shared
}

// mul sets the given entries of out to those of p·x modulo 2^(64 out.W). Each entry of x has out.W words.
func (p plane) mul(out Vec, rows []int32, x []uint64) {
	switch out.W {
	case 1:
		for _, i := range rows {
			out.Words[i] = p[i].dot1(x)
		}
	case 2:
		sums, x := entries[[2]uint64](out.Words), entries[[2]uint64](x)
		for _, i := range rows {
			sums[i][0], sums[i][1] = p[i].dot2(x)
		}
	case 3:
		sums, x := entries[[3]uint64](out.Words), entries[[3]uint64](x)
		for _, i := range rows {
			sums[i][0], sums[i][1], sums[i][2] = p[i].dot3(x)
		}
	default:
		p.mulWide(out, rows, x)
	}
}

// entries views words as integers of a fixed width, so that one bounds check serves each.
func entries[T [2]uint64 | [3]uint64](words []uint64) []T {
	var entry T
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(words))), len(words)/len(entry))
}

func (r *sparseRow) dot1(x []uint64) uint64 {
	s := r.bias[0]
	for _, t := range r.terms {
		s += t.mag * (x[t.col] ^ uint64(t.flip))
	}
	return s
}

func (r *sparseRow) dot2(x [][2]uint64) (s0, s1 uint64) {
	s0, s1 = r.bias[0], r.bias[1]
	for _, t := range r.terms {
		e, flip := &x[t.col], uint64(t.flip)
		s1 += t.mag * (e[1] ^ flip)
		hi, lo := bits.Mul64(e[0]^flip, t.mag)
		var c uint64
		s0, c = bits.Add64(s0, lo, 0)
		s1, _ = bits.Add64(s1, hi, c)
	}
	return s0, s1
}

func (r *sparseRow) dot3(x [][3]uint64) (s0, s1, s2 uint64) {
	s0, s1 = r.bias[0], r.bias[1]
	for _, t := range r.terms {
		e, flip := &x[t.col], uint64(t.flip)
		var c uint64
		hi, lo := bits.Mul64(e[0]^flip, t.mag)
		s0, c = bits.Add64(s0, lo, 0)
		s1, c = bits.Add64(s1, hi, c)
		s2, _ = bits.Add64(s2, t.mag*(e[2]^flip), c)
		hi, lo = bits.Mul64(e[1]^flip, t.mag)
		s1, c = bits.Add64(s1, lo, 0)
		s2, _ = bits.Add64(s2, hi, c)
	}
	return s0, s1, s2
}

func (p plane) mulWide(out Vec, rows []int32, x []uint64) {
	for _, i := range rows {
		s := out.At(int(i))
		clear(s)
		copy(s, p[i].bias[:])
		for _, t := range p[i].terms {
			e, flip := x[out.W*int(t.col):][:len(s)], uint64(t.flip)
			var carry uint64 // Bound: mag·word + word + carry ≤ (2^64-1)² + 2(2^64-1) < 2^128, so hi never wraps.
			for k := range s {
				hi, lo := bits.Mul64(t.mag, e[k]^flip)
				lo, c := bits.Add64(lo, s[k], 0)
				hi, _ = bits.Add64(hi, 0, c)
				s[k], c = bits.Add64(lo, carry, 0)
				carry, _ = bits.Add64(hi, 0, c)
			}
		}
	}
}
