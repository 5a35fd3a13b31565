package wide

import (
	"math/big"
	"math/bits"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Primitive returns x ≠ 0 divided by the gcd of its entries, at the least width. Positive multiples of a vector
// thus all give the same words.
func (c *Calc) Primitive(dst *arith.Vec, x arith.Vec) arith.Vec {
	switch size := Bits(x); {
	case size < 63:
		primitiveWords(dst, x)
	case size > 64*arith.MaxWidth:
		primitiveBig(dst, x)
	default:
		c.primitiveWide(dst, x, size)
	}
	if w := arith.Width(Bits(*dst)); w < dst.W {
		n := dst.Len()
		for j := range n {
			for k := range w {
				dst.Words[j*w+k] = dst.Words[j*dst.W+k]
			}
		}
		dst.W, dst.Words = w, dst.Words[:n*w]
	}
	return *dst
}

// primitiveWords serves entries of one word.
func primitiveWords(dst *arith.Vec, x arith.Vec) {
	dst.Resize(x.Len(), 1)
	var g uint64
	for j := range dst.Words {
		e := int64(x.Words[j*x.W])
		dst.Words[j] = uint64(e)
		if g != 1 && uint64(max(e, -e)) != g {
			g = gcd64(uint64(max(e, -e)), g)
		}
	}
	if g > 1 { // The division is exact, so it is a shift and a product with an inverse.
		shift := bits.TrailingZeros64(g) & 63
		inv := inverse(g >> shift)
		for j, e := range dst.Words {
			dst.Words[j] = uint64(int64(e)>>shift) * inv
		}
	}
}

func primitiveBig(dst *arith.Vec, x arith.Vec) {
	entries, g := x.Big(), new(big.Int)
	for _, e := range entries {
		g.GCD(nil, nil, g, e)
	}
	for _, e := range entries {
		e.Quo(e, g)
	}
	*dst = arith.NewVec(entries)
}

// primitiveWide takes one long gcd: that of the first nonzero entry and a mixture of the others, which is nearly
// always the gcd of all. Where a division is not exact, a short gcd mends the divisor and the work starts again.
func (c *Calc) primitiveWide(dst *arith.Vec, x arith.Vec, size int) {
	// mags is x without the powers of 2 that all entries share, and with a spare word for the mixture's carries.
	twos := size
	for j := range x.Len() {
		if e := x.At(j); e.Sign() != 0 {
			twos = min(twos, trailingZeros(e))
		}
	}
	size -= twos
	w := arith.Width(size + 32)
	c.mags.Resize(x.Len(), w)
	shiftEach(c.mags, x, twos)

	var buf [arith.MaxWidth + 2]uint64
	mix := buf[:w]
	c.b = c.b[:0]
	for j := range x.Len() {
		if len(c.b) == 0 {
			c.b = abs(c.b, c.mags.At(j))
		} else {
			addMul(mix, c.mags.At(j), uint64(j)*0x9e3779b97f4a7c15>>44|1)
		}
	}
	if arith.Width(size+21+bits.Len(uint(x.Len()))) > w { // The mixture may have wrapped around.
		clear(mix)
	}
	c.b, c.a = oddGCD(abs(c.a, mix), c.b)
	for {
		failed := c.divide(dst, size)
		if failed == -1 {
			return
		}
		c.b, c.a = oddGCD(abs(c.a, c.mags.At(failed)), c.b)
	}
}

// shiftEach sets each entry of dst to that of x, shifted right by n bits.
func shiftEach(dst, x arith.Vec, n int) {
	skip, s := n/64, uint(n%64)
	for j := range x.Len() {
		e, z := x.At(j), dst.At(j)
		fill := e.Fill()
		e = e[skip:]
		lo := e[0]
		for k := range z {
			hi := fill
			if k+1 < len(e) {
				hi = e[k+1]
			}
			z[k], lo = lo>>(s&63)|hi<<1<<((63-s)&63), hi
		}
	}
}

// divide sets dst to mags divided by the odd number b, or returns an entry that b does not divide. Entries are at
// most 2^size in absolute value. A quotient is found from its low word up, as Hensel divides; it is exact when,
// read as a signed number, it leaves nothing.
func (c *Calc) divide(dst *arith.Vec, size int) (failed int) {
	g := c.b
	n := c.mags.Len()
	wq := arith.Width(size + 2 - (64*(len(g)-1) + bits.Len64(g[len(g)-1])))
	dst.Resize(n, wq)
	if g.isOne() {
		extend(dst.Words, wq, c.mags.Words, c.mags.W, 0)
		return -1
	}
	inv := inverse(g[0])
	var buf [2*arith.MaxWidth + 4]uint64
	rest := arith.Int(buf[:wq+len(g)])
	for j := range n {
		q := dst.At(j)
		rest.Set(c.mags.At(j))
		for k := range q {
			q[k] = rest[k] * inv
			subMul(rest[k:], g, q[k])
		}
		// A negative quotient was taken as 2^(64 wq) too large, so it leaves -g in the top words.
		var carry, left uint64
		fill := q.Fill()
		for k, word := range g {
			word, carry = bits.Add64(rest[wq+k], word&fill, carry)
			left |= word
		}
		if left != 0 {
			return j
		}
	}
	return -1
}
