//go:build !purego

package low

import "golang.org/x/sys/cpu"

// keepNear is keepNearGo. The assembly keeps its counters in registers, and has enough for maxMisses.
func keepNear(near []block, which []int32, blocks []block, stride int, rows []int32, misses int) {
	if !cpu.X86.HasAVX2 {
		keepNearGo(near, which, blocks, stride, rows, misses)
		return
	}
	var start [8]uint64
	for l := range start {
		start[l] = uint64(misses>>l&1) - 1
	}
	switch {
	case misses < 4:
		keepNear2(near, which, blocks, stride, rows, &start)
	case misses < 16:
		keepNear4(near, which, blocks, stride, rows, &start)
	default:
		keepNear8(near, which, blocks, stride, rows, &start)
	}
}

// The kernels have 2, 4 and 8 planes. They check no index: which is as long as near, and names blocks that exist.

//go:noescape
func keepNear2(near []block, which []int32, blocks []block, stride int, rows []int32, start *[8]uint64)

//go:noescape
func keepNear4(near []block, which []int32, blocks []block, stride int, rows []int32, start *[8]uint64)

//go:noescape
func keepNear8(near []block, which []int32, blocks []block, stride int, rows []int32, start *[8]uint64)

// countCommon is countCommonGo. The assembly takes four words at a time, and leaves the last few.
func countCommon(s, t Bits) int {
	n := len(s) &^ 3
	if n == 0 || !cpu.X86.HasAVX2 {
		return countCommonGo(s, t)
	}
	return countCommonAVX2(s[:n], t[:n]) + countCommonGo(s[n:], t[n:])
}

//go:noescape
func countCommonAVX2(s, t Bits) int
