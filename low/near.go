package low

import "math/bits"

// keepNearGo takes out of near each ray that is missing from more than misses of the given rows. The rays of
// near[4b:4b+4] have the block blocks[b*stride+i] for row i. It is the twin of the assembly.
//
// Each ray has a counter, of which planes[l] holds bit l. It starts at 2^len(planes) - 1 - misses, so it
// carries out of its last bit at the first miss too many.
func keepNearGo(near Bits, blocks []block, stride int, rows []int32, misses int) {
	planes := make([]uint64, bits.Len(uint(misses)), 32)
	for w, left := range near {
		for l := range planes {
			planes[l] = uint64(misses>>l&1) - 1
		}
		for k := 0; k < len(rows) && left != 0; k++ {
			carry := ^blocks[w/4*stride+int(rows[k])][w%4]
			for l, plane := range planes {
				planes[l], carry = plane^carry, plane&carry
			}
			left &^= carry
		}
		near[w] = left
	}
}
