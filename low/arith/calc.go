package arith

import (
	"cmp"
	"math/big"
	"math/bits"
)

// A Calc works on one or two vectors at a time: on single words where a bound allows, and else with math/big.
// It reuses its memory, so each goroutine needs its own. The zero value is ready.
type Calc struct {
	word        [1]uint64
	out         Vec
	a, b, x, y  big.Int
	entries     []*big.Int
	left, right []uint64
	product     Product
}

// size returns the least b with -2^b ≤ x < 2^b for every entry x of a vector of single words.
func size(words []uint64) int {
	var all uint64
	for _, w := range words {
		all |= w ^ uint64(int64(w)>>63)
	}
	return bits.Len64(all)
}

// Dot returns x·y, in memory that lasts until the next call.
func (c *Calc) Dot(x, y Vec) Int {
	// Bound: there are fewer than 2^Len terms, each at most 2^(size x + size y) in absolute value.
	if x.W == 1 && y.W == 1 && size(x.Words)+size(y.Words)+bits.Len(uint(len(x.Words))) <= 63 {
		var sum uint64
		for j, e := range x.Words {
			sum += e * y.Words[j]
		}
		c.word[0] = sum
		return c.word[:]
	}
	sum := c.a.SetInt64(0)
	for j := range x.Len() {
		if e := x.At(j); e.Sign() != 0 {
			sum.Add(sum, c.b.Mul(e.into(&c.x), y.At(j).into(&c.y)))
		}
	}
	return NewVec([]*big.Int{sum}).Words
}

// Row returns row i of a times x, in memory that lasts until the next call. It skips the zeros of the row.
func (c *Calc) Row(a *Matrix, i int32, x Vec) Int {
	if x.W == 1 {
		row := &a.planes[0][i]
		sum, all := row.bias[0], uint64(0)
		for _, t := range row.terms {
			e := x.Words[t.col]
			sum, all = sum+t.mag*(e^uint64(t.flip)), all|(e^uint64(int64(e)>>63))
		}
		if c.word[0] = sum; a.sumBits+a.longest+bits.Len64(all) <= 63 { // the bound of productBits
			return c.word[:]
		}
	}
	return c.product.Rows(a, []int32{i}, x).At(int(i))
}

// Eliminate returns a·x - b·y, divided by the gcd of its entries, in memory that lasts until the next call.
// So the positive multiples of a vector all give the same result. No argument may be such a result.
func (c *Calc) Eliminate(a Int, x Vec, b Int, y Vec) Vec {
	// Bound: each product is at most 2^61 in absolute value, and the difference at most 2^62.
	if x.W == 1 && y.W == 1 && max(a.Bits()+size(x.Words), b.Bits()+size(y.Words)) <= 61 {
		return c.eliminateWords(int64(a[0]), x.Words, int64(b[0]), y.Words)
	}
	for len(c.entries) < x.Len() {
		c.entries = append(c.entries, new(big.Int))
	}
	entries := c.entries[:x.Len()]
	a.into(&c.a)
	b.into(&c.b)
	for j, e := range entries {
		e.Mul(&c.a, x.At(j).into(&c.x))
		e.Sub(e, c.x.Mul(&c.b, y.At(j).into(&c.y)))
	}
	g := c.a.SetInt64(0)
	for _, e := range entries {
		if g.BitLen() != 1 {
			g.GCD(nil, nil, g, e)
		}
	}
	if g.BitLen() > 1 {
		for _, e := range entries {
			e.QuoRem(e, g, &c.b)
		}
	}
	c.out.set(entries)
	return c.out
}

func (c *Calc) eliminateWords(a int64, x []uint64, b int64, y []uint64) Vec {
	c.out.Resize(len(x), 1)
	var g int64 // Invariant: the gcd of the entries so far.
	for j := range x {
		e := a*int64(x[j]) - b*int64(y[j])
		c.out.Words[j] = uint64(e)
		g = GCD(g, max(e, -e))
	}
	if g > 1 {
		for j, e := range c.out.Words {
			c.out.Words[j] = uint64(int64(e) / g)
		}
	}
	return c.out
}

// GCD returns the greatest common divisor of two numbers that are not negative. After one division it goes on by
// Stein's method. Invariant: a is odd, and the result is gcd(a, b) shifted left by twos.
func GCD(a, b int64) int64 {
	if a, b = min(a, b), max(a, b); a <= 1 {
		return cmp.Or(a, b)
	}
	b %= a
	twos := bits.TrailingZeros64(uint64(a | b))
	for a >>= bits.TrailingZeros64(uint64(a)); b != 0; {
		b >>= bits.TrailingZeros64(uint64(b))
		a, b = min(a, b), max(a, b)-min(a, b)
	}
	return a << twos
}

// Primitive returns sign·x divided by the gcd of its entries, in memory of its own.
func (c *Calc) Primitive(sign int, x Vec) Vec {
	return c.Eliminate(Int{uint64(sign)}, x, Int{0}, x).Clone()
}

// ComparePoints compares two points lexicographically. The vector (t, x) with t > 0 stands for the point x/t.
func (c *Calc) ComparePoints(p, q Vec) int {
	if p.W == 1 && q.W == 1 {
		for j := 1; j < len(p.Words); j++ {
			if order := compareProducts(p.Words[j], q.Words[0], q.Words[j], p.Words[0]); order != 0 {
				return order
			}
		}
		return 0
	}
	for j := 1; j < p.Len(); j++ {
		x, y := p.At(j), q.At(j)
		if order := cmp.Compare(x.Sign(), y.Sign()); order != 0 {
			return order
		} else if x.Sign() == 0 {
			continue
		}
		c.left, c.right = timesMagnitude(c.left, x, q.At(0)), timesMagnitude(c.right, y, p.At(0))
		for k := len(c.left) - 1; k >= 0; k-- { // Each product has p.W + q.W words.
			if order := cmp.Compare(c.left[k], c.right[k]); order != 0 {
				return order * x.Sign()
			}
		}
	}
	return 0
}

// timesMagnitude returns the len(x) + len(t) words of |x|·t, for t > 0, in the memory of z.
// Bound: word·word + word + word < 2^128, so no carry is lost.
func timesMagnitude(z []uint64, x, t Int) []uint64 {
	z = append(z[:0], make([]uint64, len(x)+len(t))...)
	for i, digit := range x.magnitude(make([]uint64, 0, 4)) {
		for k, other := range t {
			hi, lo := bits.Mul64(digit, other)
			lo, first := bits.Add64(lo, z[i+len(t)], 0) // The top word holds the carry so far.
			lo, second := bits.Add64(lo, z[i+k], 0)
			z[i+k], z[i+len(t)] = lo, hi+first+second
		}
	}
	return z
}

// LeastRatio returns the first of some places at which x/t is least. There is one, and t is positive at each.
func (c *Calc) LeastRatio(places []int32, x, t Vec) int {
	best := int(places[0])
	for _, place := range places[1:] {
		i, order := int(place), 0
		if x.W == 1 && t.W == 1 {
			order = compareProducts(x.Words[i], t.Words[best], x.Words[best], t.Words[i])
		} else {
			c.a.Mul(x.At(i).into(&c.x), t.At(best).into(&c.y))
			order = c.a.Cmp(c.b.Mul(x.At(best).into(&c.x), t.At(i).into(&c.y)))
		}
		if order < 0 {
			best = i
		}
	}
	return best
}

// compareProducts compares x·s with y·t on 128 bits, for signed x and y and positive s and t.
func compareProducts(x, s, y, t uint64) int {
	xHi, xLo := bits.Mul64(x, s)
	yHi, yLo := bits.Mul64(y, t)
	xHi -= s & uint64(int64(x)>>63) // A negative x was taken as 2^64 too large.
	yHi -= t & uint64(int64(y)>>63)
	if xHi != yHi {
		return cmp.Compare(int64(xHi), int64(yHi))
	}
	return cmp.Compare(xLo, yLo)
}

// CompareIntegers compares two vectors of one length lexicographically.
func (c *Calc) CompareIntegers(x, y Vec) int {
	for j := range x.Len() {
		order := cmp.Compare(int64(x.Words[j*x.W]), int64(y.Words[j*y.W]))
		if x.W != 1 || y.W != 1 {
			order = x.At(j).into(&c.x).Cmp(y.At(j).into(&c.y))
		}
		if order != 0 {
			return order
		}
	}
	return 0
}
