// Package gen draws the numbers and the polyhedra that the lemmas are tried on. Only tests import it.
//
// Entries come from a small shared range, so that ties and degeneracy are common. Wide numbers come separately,
// from the boundaries of machine words.
package gen

import (
	"math/big"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Int draws a number from lo to hi, all about as often.
func Int(t *rapid.T, lo, hi int, label string) int {
	mixed := rapid.Uint32().Draw(t, label) * 0x9e3779b1 // rapid favours small values, and shrinks to 0.
	return lo + int(uint64(mixed)*uint64(hi-lo+1)>>32)
}

// OneIn draws true about once in n times.
func OneIn(t *rapid.T, n int, label string) bool { return Int(t, 0, n-1, label) == n-1 }

// Pick draws an item of a list that is not empty.
func Pick[T any](t *rapid.T, list []T, label string) T { return list[Int(t, 0, len(list)-1, label)] }

// Size draws a number of bits, mostly close to half a word or to a whole number of words, up to about so many words.
func Size(t *rapid.T, words int) int {
	if OneIn(t, 4, "anywhere") {
		return Int(t, 0, 64*words, "bits")
	}
	return max(0, 32*Int(t, 0, 2*words, "half words")+Int(t, -4, 1, "bits"))
}

// Integer draws an x with |x| ≤ 2^bits. It is often at that bound, and often has words that are all zeros or all ones.
func Integer(t *rapid.T, bits int) *big.Int {
	x := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	switch Int(t, 0, 5, "shape") {
	case 0:
		return big.NewInt(0)
	case 1:
	case 2:
		x.Sub(x, big.NewInt(1))
	default:
		y := new(big.Int)
		for range bits/64 + 1 {
			word := Pick(t, []uint64{0, 1, 1 << 63, 1<<63 - 1, 1<<64 - 1, 5, 6, 7}, "word")
			if 4 < word && word < 8 {
				word = rapid.Uint64().Draw(t, "word") * 0x9e3779b97f4a7c15
			}
			y.Add(y.Lsh(y, 64), new(big.Int).SetUint64(word))
		}
		x.Mod(y, x)
	}
	if OneIn(t, 2, "negative") {
		x.Neg(x)
	}
	return x
}

// Integers draws n of them.
func Integers(t *rapid.T, n, bits int) []*big.Int {
	list := make([]*big.Int, n)
	for j := range list {
		list[j] = Integer(t, bits)
	}
	return list
}

// Words writes some integers at the least width, or sometimes a wider one. It does without arith's conversions.
func Words(t *rapid.T, entries []*big.Int) arith.Vec {
	v := arith.Vec{W: 1}
	for _, x := range entries {
		if x.Sign() < 0 {
			x = new(big.Int).Not(x)
		}
		v.W = max(v.W, x.BitLen()/64+1)
	}
	if OneIn(t, 5, "padded") {
		v.W += Int(t, 1, 2, "padding")
	}
	mask := new(big.Int).SetUint64(1<<64 - 1)
	for _, x := range entries {
		for k := range v.W {
			word := new(big.Int).Rsh(x, uint(64*k))
			v.Words = append(v.Words, word.And(word, mask).Uint64())
		}
	}
	return v
}

// Factor draws a positive rational, which half of the time is wide.
func Factor(t *rapid.T) *big.Rat {
	part := func() *big.Int {
		if OneIn(t, 3, "wide") {
			x := Integer(t, Size(t, 2))
			return x.Add(x.Abs(x), big.NewInt(1))
		}
		return big.NewInt(int64(Int(t, 1, 3, "small")))
	}
	return new(big.Rat).SetFrac(part(), part())
}

// Lookalikes returns pairs of positive vectors, each of two entries, that a careless key takes for one: they have the
// same digits in some base, the same value as digits, or the same numerators, denominators, top words or low words.
func Lookalikes() (pairs [][2][]*big.Rat) {
	add := func(a, b, c, d *big.Rat) { pairs = append(pairs, [2][]*big.Rat{{a, b}, {c, d}}) }
	one, two := big.NewRat(1, 1), big.NewRat(2, 1)
	for _, text := range []string{"10", "16", "31", "256", "0x1p32", "0x1p64"} {
		base, _ := new(big.Rat).SetString(text)
		ones := new(big.Rat).Add(base, one) // Its digits are 11.
		add(one, ones, ones, one)
		add(one, ones, two, one)
		add(ones, one, one, two)
		add(new(big.Rat).Inv(ones), one, one, ones)
	}
	add(big.NewRat(1, 2), big.NewRat(1, 3), big.NewRat(1, 3), big.NewRat(1, 2))
	add(big.NewRat(1<<62, 1), big.NewRat(1<<62+1, 1), big.NewRat(1<<62+1, 1), big.NewRat(1<<62, 1))
	return pairs
}
