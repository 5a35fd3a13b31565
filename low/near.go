package low

import "math/bits"

// keepNearGo takes out of near each set that lacks more than misses of the given rows. The sets of
// near[n] have the block blocks[which[n]*stride+i] for row i. It is the twin of the assembly.
//
// Each set has a counter, of which planes[l] holds bit l. It starts at 2^len(planes) - 1 - misses, so it
// carries out of its last bit at the first miss too many.
func keepNearGo(near []block, which []int32, blocks []block, stride int, rows []int32, misses int) {
	planes := make([]uint64, bits.Len(uint(misses)), 32)
	for w := range 4 * len(near) {
		left := near[w/4][w%4]
		for l := range planes {
			planes[l] = uint64(misses>>l&1) - 1
		}
		for k := 0; k < len(rows) && left != 0; k++ {
			carry := ^blocks[int(which[w/4])*stride+int(rows[k])][w%4]
			for l, plane := range planes {
				planes[l], carry = plane^carry, plane&carry
			}
			left &^= carry
		}
		near[w/4][w%4] = left
	}
}

// countCommonGo returns the size of s ∩ t, where t is at least as long. It is the twin of the assembly.
func countCommonGo(s, t Bits) (n int) {
	for k, word := range s {
		n += bits.OnesCount64(word & t[k])
	}
	return n
}
