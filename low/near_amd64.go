//go:build !purego

package low

import "golang.org/x/sys/cpu"

// keepNear is keepNearGo. The assembly keeps its counters in registers, so it serves up to 255 misses.
func keepNear(near Bits, blocks []block, stride int, rows []int32, misses int) {
	if !cpu.X86.HasAVX2 || misses > 255 {
		keepNearGo(near, blocks, stride, rows, misses)
		return
	}
	var start [8]uint64
	for l := range start {
		start[l] = uint64(misses>>l&1) - 1
	}
	switch blocks = blocks[:len(near)/4*stride]; {
	case misses < 4:
		keepNear2(near, blocks, stride, rows, &start)
	case misses < 16:
		keepNear4(near, blocks, stride, rows, &start)
	default:
		keepNear8(near, blocks, stride, rows, &start)
	}
}

// The kernels have 2, 4 and 8 planes. They need whole blocks in near, and rows below stride.

//go:noescape
func keepNear2(near Bits, blocks []block, stride int, rows []int32, start *[8]uint64)

//go:noescape
func keepNear4(near Bits, blocks []block, stride int, rows []int32, start *[8]uint64)

//go:noescape
func keepNear8(near Bits, blocks []block, stride int, rows []int32, start *[8]uint64)
