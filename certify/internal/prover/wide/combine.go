// Package wide is the arithmetic that no checker needs: combining vectors, dividing out their gcds, and comparing
// ratios. It works on the vectors of low/arith. The prover pivots with it, and no verdict rests on it.
package wide

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Calc holds scratch space, so each goroutine needs its own. The zero value is ready.
// A method that returns a vector writes it into the memory of dst, which must not be one of its arguments.
type Calc struct {
	ext, ext2, mags arith.Vec
	a, b            nat
}

// Two constants.
var (
	Zero = arith.Int{0}
	One  = arith.Int{1}
)

// Bits returns the least b with -2^b ≤ x < 2^b for every entry x.
func Bits(v arith.Vec) int {
	if v.W == 1 {
		var all uint64
		for _, w := range v.Words {
			all |= magnitude(w)
		}
		return bits.Len64(all)
	}
	for k := v.W - 1; ; k-- {
		var all uint64
		word, tops := v.Words[k:], v.Words[v.W-1:]
		word = word[:len(tops)]
		for i := 0; uint(i) < uint(len(tops)); i += v.W {
			all |= word[i] ^ uint64(int64(tops[i])>>63)
		}
		if all != 0 || k == 0 {
			return 64*k + bits.Len64(all)
		}
	}
}

// magnitude returns a word with the Bits of a signed one.
func magnitude(w uint64) uint64 { return w ^ uint64(int64(w)>>63) }

// Combine returns a·x - b·y. Bound: each product is at most 2^n in absolute value, so the difference is below 2^(n+2).
func (c *Calc) Combine(dst *arith.Vec, a arith.Int, x arith.Vec, b arith.Int, y arith.Vec) arith.Vec {
	if x.W == 1 && y.W == 1 && len(a) == 1 && len(b) == 1 { // It is quickest to try one word, and check afterwards.
		dst.Resize(len(x.Words), 1)
		if sizes := combine1(dst.Words, a[0], x.Words, b[0],
			y.Words); bits.Len64(sizes)+bits.Len64(magnitude(a[0])|magnitude(b[0])) < 62 {
			return *dst
		}
	}
	w := arith.Width(max(a.Bits()+Bits(x), b.Bits()+Bits(y)) + 2)
	dst.Resize(x.Len(), w)
	switch {
	case w == 1:
		combine1(dst.Words, a[0], extended(&c.ext, x, 1), b[0], extended(&c.ext2, y, 1))
	case w <= 4:
		var p, q [4]uint64
		arith.Int(p[:w]).Set(a)
		arith.Int(q[:w]).Set(b)
		[]kernel{2: combine2, 3: combine3, 4: combine4}[w](dst.Words, p, extended(&c.ext, x, w), q, extended(&c.ext2, y, w))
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

// extended returns the words of x at width w, in the memory of scratch if they differ from its own.
func extended(scratch *arith.Vec, x arith.Vec, w int) []uint64 {
	if x.W == w {
		return x.Words
	}
	n := x.Len()
	scratch.Resize(n+4, w)
	if w > 4 || x.W > 3 {
		Convert(*scratch, x)
	} else {
		spill(scratch.Words, w, x)
	}
	return scratch.Words[:n*w]
}

// spill is Convert from at most three words to at most four. It writes four words for every entry, and lets the
// next entry overwrite the surplus. So dst needs room past its end.
func spill(dst []uint64, w int, x arith.Vec) {
	from, to := x.Words, 0
	switch x.W {
	case 1:
		for _, e := range from {
			z, fill := (*[4]uint64)(dst[to:to+4]), uint64(int64(e)>>63)
			z[0], z[1], z[2], z[3] = e, fill, fill, fill
			to += w
		}
	case 2:
		for i := 1; i < len(from); i, to = i+2, to+w {
			z, fill := (*[4]uint64)(dst[to:to+4]), uint64(int64(from[i])>>63)
			z[0], z[1], z[2], z[3] = from[i-1], from[i], fill, fill
		}
	default:
		for i := 2; i < len(from); i, to = i+3, to+w {
			z := (*[4]uint64)(dst[to : to+4])
			z[0], z[1], z[2], z[3] = from[i-2], from[i-1], from[i], uint64(int64(from[i])>>63)
		}
	}
}

// Convert sets each entry of dst to that of x, modulo 2^(64 dst.W).
func Convert(dst, x arith.Vec) {
	for k := range dst.W {
		if k < x.W {
			copyWord(dst.Words[k:], dst.W, x.Words[k:], x.W, 0)
		} else {
			copyWord(dst.Words[k:], dst.W, x.Words[x.W-1:], x.W, 63)
		}
	}
}

//go:noinline
func copyWord(to []uint64, toStep int, from []uint64, fromStep int, shift uint) {
	for i, at := 0, 0; uint(at) < uint(len(from)); i, at = i+toStep, at+fromStep {
		to[i] = uint64(int64(from[at]) >> (shift & 63))
	}
}

// Negate changes the sign of every entry. None may be the least integer of its width.
func Negate(v arith.Vec) {
	for e := range slices.Chunk(v.Words, v.W) {
		var borrow uint64
		for k := range e {
			e[k], borrow = bits.Sub64(0, e[k], borrow)
		}
	}
}

// addProduct adds a·x to dst modulo 2^(64 dst.W), or subtracts it if flip is all ones.
func (c *Calc) addProduct(dst arith.Vec, a arith.Int, flip uint64, x arith.Vec) {
	w, words := dst.W, extended(&c.ext, x, dst.W)
	c.a = abs(c.a, a)
	for l, m := range c.a {
		for i := 0; i < len(words); i += w {
			if flip == a.Fill() {
				addMul(dst.Words[i+l:i+w], words[i:], m)
			} else {
				subMul(dst.Words[i+l:i+w], words[i:i+w-l], m)
			}
		}
	}
}

// Of returns the words of x.
func Of(x *big.Int) arith.Int { return arith.NewVec([]*big.Int{x}).Words }

// Key appends the words of v to key.
func Key(key []byte, v arith.Vec) []byte {
	for _, word := range v.Words {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return key
}

// Price returns about how many times as much as on one word it costs to work with products of a and of b words.
func Price(a, b int) int { return 1 + a*b/4 }
