package wide

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Approx returns x within a relative error of 2^-51, or NaN if x is too large for that to be safe.
func Approx(x arith.Int) float64 { return shifted(leading(x)) }

// leading returns m and k such that m·2^(64k) is x, within a relative error of 2^-51. Unless x is 0, 1/2 ≤ |m| ≤ 2^63.
func leading(x arith.Int) (m float64, k int) {
	k = len(x) - 1
	for k > 0 && x[k] == uint64(int64(x[k-1])>>63) {
		k--
	}
	if k == 0 {
		return float64(int64(x[0])), 0
	}
	return float64(int64(x[k])) + float64(int64(x[k-1]>>1))*0x1p-63, k
}

// shifted returns m·2^(64k), for m within a factor 2^64 of 1, or NaN if that could leave the range of full precision.
func shifted(m float64, k int) float64 {
	if k < -14 || k > 14 {
		return math.NaN()
	}
	return m * math.Float64frombits(uint64(1023+64*k)<<52)
}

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

// slack is far more than the relative error of a quotient of two results of leading.
const slack = 0x1p-46

// Least returns the rows i at which sign·num[i]/den[i] is least, in their order, in the memory of the empty list,
// which may be rows[:0].
// The den[i] are all positive or all negative. Floating point settles only the comparisons that it cannot get wrong.
func (c *Calc) Least(list, rows []int32, sign int, num, den arith.Vec) []int32 {
	if len(rows) == 0 {
		return list
	}
	sign *= den.At(int(rows[0])).Sign() // From here on the ratio is sign·num/|den|.
	if num.W == 1 && den.W == 1 {
		return leastWords(list, rows, sign, num.Words, den.Words)
	}
	best, scale := 0, num.W-den.W          // The ratios are taken in units of 2^(64·scale), to keep them in range.
	above, below := math.NaN(), math.NaN() // A ratio beyond these is surely above or below that of best.
	for _, row := range rows {
		i, order := int(row), -1
		top, up := leading(num.At(i))
		bottom, down := leading(den.At(i))
		ratio := shifted(float64(sign)*top/math.Abs(bottom), up-down-scale)
		if ratio > above {
			continue
		}
		if len(list) != 0 && !(ratio < below) {
			order = sign * den.At(i).Sign() * c.Cross(num.At(i), den.At(best), num.At(best), den.At(i))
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

// leastWords compares exactly, on 128 bits. No numerator is -2^63.
func leastWords(list, rows []int32, sign int, num, den []uint64) []int32 {
	if len(rows) >= manyRatios {
		rows = contenders(list, rows, sign, num, den)
	}
	list, den = slices.Grow(list, len(rows))[:len(rows)], den[:len(num)]
	count, top, bottom := 0, uint64(1), uint64(0) // the least ratio so far
	for _, i := range rows {
		n, d := num[i]*uint64(sign), uint64(max(int64(den[i]), -int64(den[i])))
		h0, l0 := bits.Mul64(n, bottom)
		h1, l1 := bits.Mul64(top, d)
		lo, borrow := bits.Sub64(l0, l1, 0)
		hi := int64(h0 - h1 - borrow - bottom&uint64(int64(n)>>63) + d&uint64(int64(top)>>63))
		if hi < 0 {
			count, top, bottom, hi, lo = 0, n, d, 0, 0
		}
		list[count] = i
		if uint64(hi)|lo == 0 {
			count++
		}
	}
	return list[:count]
}

// manyRatios is the least number for which it pays to thin them out first.
const manyRatios = 128

// contenders returns the rows whose ratio is not surely above the least of a sample, in the memory of the empty list.
func contenders(list, rows []int32, sign int, num, den []uint64) []int32 {
	parts := func(i int32) (top, bottom float64) {
		return float64(int64(num[i]) * int64(sign)), math.Abs(float64(int64(den[i])))
	}
	above := math.Inf(1)
	for k := 0; k < len(rows); k += 16 {
		if top, bottom := parts(rows[k]); top < above*bottom {
			above = top / bottom
		}
	}
	above += math.Abs(above) * slack
	for _, i := range rows {
		if top, bottom := parts(i); top <= above*bottom {
			list = append(list, i)
		}
	}
	return list
}

// LeastSmall is Least, with the sign 1, among all the rows where den is positive. It needs one word for each entry,
// and each product of an entry of num and one of den to fit a word too.
func LeastSmall(list []int32, num, den []uint64) []int32 {
	top, bottom := int64(1), int64(0) // the least ratio so far
	for i := nextAtMost(num, den, 0, top, bottom); i < len(den); i = nextAtMost(num, den, i+1, top, bottom) {
		if int64(num[i])*bottom < top*int64(den[i]) {
			top, bottom, list = int64(num[i]), int64(den[i]), list[:0]
		}
		list = append(list, int32(i))
	}
	return list
}

//go:noinline
func nextAtMost(num, den []uint64, i int, top, bottom int64) int {
	num = num[:len(den)]
	for ; uint(i) < uint(len(den)); i++ {
		if int64(num[i])*bottom <= top*int64(den[i]) && int64(den[i]) > 0 {
			break
		}
	}
	return i
}

// Negatives appends to list the rows at which v is negative. It does not branch on the signs.
func Negatives(list, rows []int32, v arith.Vec) []int32 {
	n, tops := len(list), v.Words[v.W-1:]
	list = slices.Grow(list, len(rows))[:n+len(rows)]
	for _, i := range rows {
		list[n] = i
		n += int(tops[int(i)*v.W] >> 63)
	}
	return list[:n]
}
