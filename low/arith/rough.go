package arith

import (
	"math"
	"math/bits"
)

// A rough vector is the top bits of a long one: x = 2^s (r + f), with each f in [0, 1) and |r| ≤ 2^roughBits.
// The product of two tells most signs at the cost of single words.
type rough []int64

// roughBits keeps the product of two rough vectors of n entries below 2^62.
func roughBits(n int) int { return (62 - bits.Len(uint(n))) / 2 }

// of returns the rough form of x, in the memory of r. If there are lifts, entry j is first divided by 2^lifts[j].
func (r rough) of(x Vec, lifts []int) rough {
	lift := func(j int) int {
		if lifts == nil {
			return 0
		}
		return lifts[j]
	}
	top := math.MinInt
	for j := range x.Len() {
		top = max(top, x.At(j).Bits()-lift(j))
	}
	r = r[:0]
	for j := range x.Len() {
		e, shift := x.At(j), top+lift(j)-roughBits(x.Len())
		if shift <= 0 { // Then it has at most roughBits + shift bits.
			r = append(r, int64(e[0])<<-shift)
			continue
		}
		e = e[min(shift/64, len(e)):]
		words := [2]uint64{x.At(j).Fill(), x.At(j).Fill()}
		copy(words[:], e)
		r = append(r, int64(words[0]>>(shift%64)|words[1]<<(64-shift%64)))
	}
	return r
}

// doubt bounds the error in the product of two rough vectors of n entries.
// Bound: each term (r + f)(s + g) differs from r s by less than 2·2^roughBits + 1.
func doubt(n int) int64 { return int64(n) * (2<<roughBits(n) + 1) }

// sign returns that of the product of the long vectors, or 0 if it cannot tell.
func (r rough) sign(s rough) int {
	var sum int64
	for j, e := range r {
		sum += e * s[j]
	}
	switch doubt := doubt(len(r)); {
	case sum > doubt:
		return 1
	case sum < -doubt:
		return -1
	}
	return 0
}

// roughSigns is RowSigns for a matrix of long rows. It multiplies only those that are in doubt.
func (p *Product) roughSigns(a *Matrix, rows []int32, x Vec) Vec {
	p.signs.Resize(a.Len(), 1)
	p.rough, p.doubtful = p.rough.of(x, nil), p.doubtful[:0]
	for _, i := range rows {
		if p.signs.Words[i] = uint64(a.rough[i].sign(p.rough)); p.signs.Words[i] == 0 {
			p.doubtful = append(p.doubtful, i)
		}
	}
	exact := p.multiply(a, p.doubtful, x, true)
	for _, i := range p.doubtful {
		p.signs.Words[i] = uint64(exact.At(int(i)).Sign())
	}
	return p.signs
}

// RowSign returns the sign of row i of a times x.
func (c *Calc) RowSign(a *Matrix, i int32, x Vec) int {
	if a.rough != nil {
		c.product.rough = c.product.rough.of(x, nil)
		if sign := a.rough[i].sign(c.product.rough); sign != 0 {
			return sign
		}
	}
	return c.Row(a, i, x).Sign()
}
