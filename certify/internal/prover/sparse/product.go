package sparse

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

// Integers returns n zeros that can grow to about so many bits each within one block of memory.
func Integers(n, size int) []big.Int {
	width := size/bits.UintSize + 2
	list, block := make([]big.Int, n), make([]big.Word, n*width)
	for i := range list {
		list[i].SetBits(block[i*width:][:0:width])
	}
	return list
}

// longest returns the most bits that one of some integers has.
func longest(list []big.Int) (size int) {
	for i := range list {
		size = max(size, list[i].BitLen())
	}
	return size
}

// Dot sets z to v·x, and returns z.
func Dot(z *big.Int, v Vector[*big.Int], x []big.Int) *big.Int {
	var (
		term big.Int
		room [16]big.Word
	)
	term.SetBits(room[:0])
	z.SetInt64(0)
	for _, e := range v {
		if x[e.At].Sign() != 0 {
			z.Add(z, term.Mul(e.Value, &x[e.At]))
		}
	}
	return z
}

// A splitVector holds integers for quick products with words. Most entries fit a word, and need no math/big.
type splitVector struct {
	positive, negative Vector[uint64] // by their absolute values
	long               Vector[*big.Int]
}

func splitAll(vectors []Vector[*big.Int]) []splitVector {
	split, block := make([]splitVector, len(vectors)), make(Vector[uint64], count(vectors))
	for i, v := range vectors {
		s, short := &split[i], block[:len(v)]
		block = block[len(v):]
		first, last := 0, len(v) // The positive entries fill short from its front, and the negative ones from its back.
		for _, e := range v {
			switch {
			case e.Value.BitLen() > 63:
				s.long = append(s.long, e)
			case e.Value.Sign() > 0:
				short[first], first = Entry[uint64]{e.At, e.Value.Uint64()}, first+1
			default:
				short[last-1], last = Entry[uint64]{e.At, uint64(-e.Value.Int64())}, last-1
			}
		}
		s.positive, s.negative = short[:first], short[last:]
	}
	return split
}

// subtractProduct takes v·x from z. The last two arguments are scratch space.
func (v splitVector) subtractProduct(z *big.Int, x []uint64, term, word *big.Int) {
	z.Sub(z, dotWords(term, v.positive, x))
	z.Add(z, dotWords(term, v.negative, x))
	for _, e := range v.long {
		z.Sub(z, term.Mul(e.Value, word.SetUint64(x[e.At])))
	}
}

// dotWords sets z to v·x, and returns z. Bound: there are fewer than 2^64 terms of two words, so three hold the sum.
func dotWords(z *big.Int, v Vector[uint64], x []uint64) *big.Int {
	var bottom, middle, top, carry uint64
	for _, e := range v {
		hi, lo := bits.Mul64(e.Value, x[e.At])
		bottom, carry = bits.Add64(bottom, lo, 0)
		middle, carry = bits.Add64(middle, hi, carry)
		top += carry
	}
	var digits [24]byte
	for k, word := range [...]uint64{top, middle, bottom} {
		binary.BigEndian.PutUint64(digits[8*k:], word)
	}
	return z.SetBytes(digits[:])
}
