package wide

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Approx returns x within a relative error of 2^-51, or NaN if x is too large for that to be safe.
func Approx(x arith.Int) float64 {
	k := len(x) - 1
	for k > 0 && x[k] == uint64(int64(x[k-1])>>63) {
		k--
	}
	switch {
	case k == 0:
		return float64(int64(x[0]))
	case k >= len(wordPowers):
		return math.NaN()
	}
	return (float64(int64(x[k]))*0x1p63 + float64(int64(x[k-1]>>1))) * wordPowers[k]
}

// wordPowers[k] is 2^(64k-63).
var wordPowers = func() (powers [15]float64) {
	for k := range powers {
		powers[k] = math.Ldexp(1, 64*k-63)
	}
	return powers
}()

// Cross returns the sign of a·b - x·y.
func (c *Calc) Cross(a, b, x, y arith.Int) int {
	if len(a)+len(b)+len(x)+len(y) == 4 {
		h0, l0 := mulSigned(a[0], b[0])
		h1, l1 := mulSigned(x[0], y[0])
		if h0 != h1 {
			return cmp.Compare(h0, h1)
		}
		return cmp.Compare(l0, l1)
	}
	return arith.Int(c.Combine(&c.mags, a, arith.Vec{W: len(b), Words: b}, x, arith.Vec{W: len(y), Words: y}).Words).Sign()
}

func mulSigned(a, b uint64) (hi int64, lo uint64) {
	h, lo := bits.Mul64(a, b)
	return int64(h - b&uint64(int64(a)>>63) - a&uint64(int64(b)>>63)), lo
}

// slack is far more than the relative error of a quotient of two results of Approx.
const slack = 0x1p-46

// Least appends to list the rows i at which sign·num[i]/den[i] is least, in their order. The list may be rows[:0].
// The den[i] are all positive or all negative. Floating point settles only the comparisons that it cannot get wrong.
func (c *Calc) Least(list, rows []int32, sign int, num, den arith.Vec) []int32 {
	var best int
	above, below := math.NaN(), math.NaN() // A ratio beyond these is surely above or below that of best.
	for _, row := range rows {
		i := int(row)
		var ratio float64
		if num.W == 1 && den.W == 1 {
			ratio = float64(int64(num.Words[i])) / float64(int64(den.Words[i]))
		} else {
			ratio = Approx(num.At(i)) / Approx(den.At(i))
		}
		if ratio *= float64(sign); ratio > above {
			continue
		}
		order := -1
		if len(list) != 0 && !(ratio < below) {
			order = sign * c.Cross(num.At(i), den.At(best), num.At(best), den.At(i))
		}
		if order < 0 {
			best, list = i, list[:0]
			above, below = ratio+math.Abs(ratio)*slack, ratio-math.Abs(ratio)*slack
		}
		if order <= 0 {
			list = append(list, row)
		}
	}
	return list
}

// ComparePoints is arith.ComparePoints, without math/big.
func (c *Calc) ComparePoints(p, q arith.Vec) int {
	s, t := Approx(p.At(0)), Approx(q.At(0))
	for i := 1; i < p.Len(); i++ {
		x, y := Approx(p.At(i))/s, Approx(q.At(i))/t
		if math.Abs(x-y) > math.Abs(x)*slack {
			return cmp.Compare(x, y)
		}
		if order := c.Cross(p.At(i), q.At(0), q.At(i), p.At(0)); order != 0 {
			return order
		}
	}
	return 0
}

// Select appends to list the rows at which v has the given sign, which is -1 or 0. It does not branch on the signs.
func Select(list, rows []int32, v arith.Vec, sign int) []int32 {
	n := len(list)
	list = slices.Grow(list, len(rows))[:n+len(rows)]
	for _, i := range rows {
		list[n] = i
		n += hasSign(v, int(i), sign)
	}
	return list[:n]
}

// Split is Select, and also returns the other rows, in the memory of rows.
func Split(list, rows []int32, v arith.Vec, sign int) (selected, others []int32) {
	n, kept := len(list), 0
	list = slices.Grow(list, len(rows))[:n+len(rows)]
	for _, i := range rows {
		has := hasSign(v, int(i), sign)
		list[n], rows[kept] = i, i
		n, kept = n+has, kept+1-has
	}
	return list[:n], rows[:kept]
}

func hasSign(v arith.Vec, i, sign int) int {
	all := v.Words[(i+1)*v.W-1]
	if sign == 0 {
		for k := i * v.W; k < (i+1)*v.W-1; k++ {
			all |= v.Words[k]
		}
		all = ^all & (all - 1)
	}
	return int(all >> 63)
}
