package arith

import "math/bits"

// A rough vector is the top bits of a long one: x = 2^s (r + f), with each f in [0, 1) and |r| ≤ 2^roughBits.
// The product of two tells most signs at the cost of single words.
type rough []int64

// roughBits keeps the product of two rough vectors of n entries below 2^62.
func roughBits(n int) int { return (62 - bits.Len(uint(n))) / 2 }

func (r rough) of(x Vec) rough {
	top := 0
	for j := range x.Len() {
		top = max(top, x.At(j).Bits())
	}
	shift := max(0, top-roughBits(x.Len()))
	r = r[:0]
	for j := range x.Len() {
		e := x.At(j)[shift/64:]
		above := e.Fill()
		if len(e) > 1 {
			above = e[1]
		}
		r = append(r, int64(e[0]>>(shift%64)|above<<(64-shift%64)))
	}
	return r
}

// sign returns that of the product of the long vectors, or 0 if it cannot tell.
// Bound: each term (r + f)(s + g) differs from r s by less than 2·2^roughBits + 1.
func (r rough) sign(s rough) int {
	var sum int64
	for j, e := range r {
		sum += e * s[j]
	}
	switch doubt := int64(len(r)) * (2<<roughBits(len(r)) + 1); {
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
	p.rough, p.doubtful = p.rough.of(x), p.doubtful[:0]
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
		c.product.rough = c.product.rough.of(x)
		if sign := a.rough[i].sign(c.product.rough); sign != 0 {
			return sign
		}
	}
	return c.Row(a, i, x).Sign()
}
