//go:build !amd64 || purego

package low

func keepNear(near Bits, blocks []block, stride int, rows []int32, misses int) {
	keepNearGo(near, blocks, stride, rows, misses)
}
