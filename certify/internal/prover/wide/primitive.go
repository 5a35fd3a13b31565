package wide

import (
	"math/big"
	"math/bits"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Primitive returns x ≠ 0 divided by the gcd of its entries, at the least width. Positive multiples of a vector
// thus all give the same words.
func (c *Calc) Primitive(dst *arith.Vec, x arith.Vec) arith.Vec {
	if x.W == 1 {
		primitiveWords(dst, x)
		return *dst
	}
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
		for to, from := 0, 0; to < n*w; from += dst.W - w {
			for end := to + w; to < end; to, from = to+1, from+1 {
				dst.Words[to] = dst.Words[from]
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
		if size := uint64(max(e, -e)); g != 1 && size != g && size != 0 {
			g = gcd64(size, g)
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

// primitiveWide takes one long gcd: that of the first nonzero entry and the sum of the others, which is often the
// gcd of all. Where a division is not exact, a short gcd mends the divisor and the division starts again.
func (c *Calc) primitiveWide(dst *arith.Vec, x arith.Vec, size int) {
	twos := 0
	for k, all := 0, uint64(0); all == 0; k++ {
		for i := k; i < len(x.Words); i += x.W {
			all |= x.Words[i]
		}
		twos += bits.TrailingZeros64(all)
	}
	size -= twos
	c.mags.Resize(x.Len(), arith.Width(size+bits.Len(uint(x.Len()))+1)) // x without its twos, with room for a sum
	shiftEach(c.mags, x, twos)

	first := 0
	for c.mags.At(first).Sign() == 0 {
		first++
	}
	var buf [arith.MaxWidth + 2]uint64
	sum := buf[:c.mags.W]
	for k := range sum {
		lo, hi := sum[k], uint64(0)
		for i := (first+1)*len(sum) + k; i < len(c.mags.Words); i += len(sum) {
			var carry uint64
			lo, carry = bits.Add64(lo, c.mags.Words[i], 0)
			hi, _ = bits.Add64(hi, 0, carry)
		}
		buf[k], buf[k+1] = lo, hi
	}
	c.b, c.a = oddGCD(abs(c.a, sum), abs(c.b, c.mags.At(first)))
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
	s := uint(n) % 64
	for k := range dst.W {
		to, lo := dst.Words[k:], k+n/64
		switch {
		case lo >= x.W:
			copyWord(to, dst.W, x.Words[x.W-1:], x.W, 63)
		case lo == x.W-1 || s == 0:
			copyWord(to, dst.W, x.Words[lo:], x.W, s)
		default:
			from := x.Words[lo:]
			for i, at := 0, 1; uint(at) < uint(len(from)); i, at = i+dst.W, at+x.W {
				to[i] = from[at-1]>>s | from[at]<<((64-s)%64)
			}
		}
	}
}

// divide sets dst to mags divided by the odd number b, or returns an entry that b does not divide. Entries are at
// most 2^size in absolute value.
//
// It finds the signed q of w words with q·b = entry modulo 2^(64w), from its low word up, as Hensel divides.
// The division is exact when they also agree in the next len(b) words, for that many hold either side.
func (c *Calc) divide(dst *arith.Vec, size int) (failed int) {
	g, n := c.b, c.mags.Len()
	w := arith.Width(size + 2 - (64*(len(g)-1) + bits.Len64(g[len(g)-1])))
	dst.Resize(n, w)
	switch {
	case g.isOne():
		Convert(*dst, c.mags)
		return -1
	case w <= 2 && len(g) <= 2:
		return divideShort(*dst, c.mags, g)
	}
	inv := inverse(g[0])
	var buf [2*arith.MaxWidth + 4]uint64
	rest := arith.Int(buf[:w+len(g)])
	for j := range n {
		q := dst.At(j)
		rest.Set(c.mags.At(j))
		for k := range q {
			q[k] = rest[k] * inv
			subMul(rest[k:], g, q[k])
		}
		// A negative quotient was taken as 2^(64w) too large, so it leaves -g in the top words.
		var carry, left uint64
		fill := q.Fill()
		for k, word := range g {
			word, carry = bits.Add64(rest[w+k], word&fill, carry)
			left |= word
		}
		if left != 0 {
			return j
		}
	}
	return -1
}

// divideShort is divide for a quotient and a divisor of at most two words each. It finds two words of the quotient,
// and compares the next two of its product with g to those of the entry.
func divideShort(dst, x arith.Vec, g nat) (failed int) {
	g0, g1, inv := g[0], g.top(64), inverse(g[0])
	for j := range x.Len() {
		e := x.At(j)
		fill := e.Fill()
		r1, r2, r3 := fill, fill, fill
		switch len(e) {
		default:
			r3 = e[3]
			fallthrough
		case 3:
			r2 = e[2]
			fallthrough
		case 2:
			r1 = e[1]
		case 1:
		}
		var b uint64
		q0 := e[0] * inv
		h0, _ := bits.Mul64(q0, g0)
		h1, l1 := bits.Mul64(q0, g1)
		l1, b = bits.Add64(l1, h0, 0)
		h1, _ = bits.Add64(h1, 0, b)
		r1, b = bits.Sub64(r1, l1, 0)
		r2, b = bits.Sub64(r2, h1, b)
		r3, _ = bits.Sub64(r3, 0, b)
		q1 := r1 * inv
		h0, _ = bits.Mul64(q1, g0)
		h1, l1 = bits.Mul64(q1, g1)
		l1, b = bits.Add64(l1, h0, 0)
		h1, _ = bits.Add64(h1, 0, b)
		fill = uint64(int64(q1) >> 63)
		r2, b = bits.Add64(r2, g0&fill, 0)
		r3, _ = bits.Add64(r3, g1&fill, b)
		if r2 != l1 || r3 != h1 {
			return j
		}
		if dst.W == 2 {
			dst.Words[2*j+1] = q1
		}
		dst.Words[j*dst.W] = q0
	}
	return -1
}
