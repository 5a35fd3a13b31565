package arith

import (
	"math"
	"math/big"
	"math/bits"
)

// SetQuotient sets z to x/t, for t > 0. A long listing spends most of its time here, so numbers of up to two words are
// reduced in words, and need no new memory.
func SetQuotient(z *big.Rat, x, t Int) {
	if z.SetInt64(0); x.Sign() == 0 {
		return
	}
	if len(t) == 1 && t[0] == 1 {
		x.into(z.Num())
		return
	}
	if max(x.Bits(), t.Bits()) < 127 {
		num, den := pairOf(x), pairOf(t)
		if g := num.gcd(den); g != 0 {
			if num.over(g, z.Num()); x.Sign() < 0 {
				z.Neg(z)
			}
			den.over(g, z.Denom())
			return
		}
	}
	z.SetFrac(x.Big(), t.Big())
}

// A pair is a number in [0, 2^127).
type pair struct{ high, low uint64 }

// pairOf returns |x|, which must be below 2^127.
func pairOf(x Int) pair {
	fill := x.Fill()
	a := pair{fill, x[0]}
	if len(x) > 1 {
		a.high = x[1]
	}
	return pair{a.high ^ fill, a.low ^ fill}.minus(pair{fill, fill})
}

func (a pair) minus(b pair) pair {
	low, borrow := bits.Sub64(a.low, b.low, 0)
	return pair{a.high - b.high - borrow, low}
}

func (a pair) bits() int {
	if a.high != 0 {
		return 64 + bits.Len64(a.high)
	}
	return bits.Len64(a.low)
}

// gcd returns the greatest common divisor of two positive numbers, or 0 if that has over 63 bits.
// Invariant: each round takes from the greater a multiple of the lesser that does not exceed it.
func (a pair) gcd(b pair) uint64 {
	for {
		if a.high < b.high || a.high == b.high && a.low < b.low {
			a, b = b, a
		}
		if b.high == 0 && b.low <= math.MaxInt64 {
			break
		}
		shift := uint(max(0, a.bits()-b.bits()-1)) // Bound: it is below 64, as b has at least 64 bits.
		a = a.minus(pair{b.high<<shift | b.low>>(64-shift), b.low << shift})
	}
	if b.low == 0 {
		return 0
	}
	return uint64(GCD(int64(b.low), int64(bits.Rem64(a.high, a.low, b.low))))
}

// over sets z to a/g.
func (a pair) over(g uint64, z *big.Int) {
	if a.high == 0 {
		z.SetUint64(a.low / g)
		return
	}
	low, _ := bits.Div64(a.high%g, a.low, g)
	Int{low, a.high / g}.into(z)
}
