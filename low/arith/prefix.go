package arith

import "math/bits"

// Prefixes returns a number for each of some points (t, x), such that a lower number means an earlier point in the
// lexicographic order. Its digits are the first coordinates, over a common denominator. The numbers are all 0 unless
// that denominator and every entry fit 30 bits. Bound: a coordinate times it, and a difference of two, then fit 62.
func Prefixes(points []Vec) []uint64 {
	keys, common := make([]uint64, len(points)), int64(1)
	for _, y := range points {
		if !isSmall(y, 30) {
			return keys
		}
		if t := int64(y.Words[0]); t != 1 {
			common *= t / GCD(common, t)
		}
		if common >= 1<<30 {
			return keys
		}
	}
	if len(points) == 0 {
		return keys
	}
	n := min(len(points[0].Words)-1, 64)
	least, most := make([]int64, n), make([]int64, n) // Invariant: they enclose each coordinate so far.
	for _, y := range points {
		scale := common / int64(y.Words[0])
		for j, x := range y.Words[1 : 1+n] {
			least[j], most[j] = min(least[j], int64(x)*scale), max(most[j], int64(x)*scale)
		}
	}
	var widths []int // of the digits that fit a word
	for j, room := 0, 64; j < n && bits.Len64(uint64(most[j]-least[j])) <= room; j++ {
		widths = append(widths, bits.Len64(uint64(most[j]-least[j])))
		room -= widths[j]
	}
	for k, y := range points {
		scale := common / int64(y.Words[0])
		for j, width := range widths {
			keys[k] = keys[k]<<width | uint64(int64(y.Words[1+j])*scale-least[j])
		}
	}
	return keys
}
