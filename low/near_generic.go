//go:build !amd64 || purego

package low

func keepNear(near []block, which []int32, blocks []block, stride int, rows []int32, misses int) {
	keepNearGo(near, which, blocks, stride, rows, misses)
}

func countCommon(s, t Bits) int { return countCommonGo(s, t) }
