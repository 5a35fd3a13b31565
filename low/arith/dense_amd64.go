//go:build !purego

package arith

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2

// denseGain is about how many dense entries cost as much as one sparse term.
func denseGain(small bool) int {
	if small {
		return 14
	}
	return 4
}

// mul is denseGo. If small is set, every entry of the matrix and of x fits 32 signed bits.
func (d dense) mul(out, x []uint64, small bool) {
	switch {
	case !hasAVX2:
		denseGo(out, d.words, x)
	case small:
		denseSmallAVX2(out, d.words, x)
	default:
		denseAVX2(out, d.words, x)
	}
}

// signs is signsGo. The assembly takes four entries at a time, and leaves the last few.
func signs(words []uint64, w int) (zeros, tops uint64) {
	if !hasAVX2 || w != 1 {
		return signsGo(words, w)
	}
	n := len(words) &^ 3
	zeros, tops = signsAVX2(words[:n])
	lastZeros, lastTops := signsGo(words[n:], 1)
	return zeros | lastZeros<<n, tops | lastTops
}

// The dense kernels need len(words) = len(out)·len(x), with len(out) a multiple of lanes.

//go:noescape
func denseAVX2(out, words, x []uint64)

//go:noescape
func denseSmallAVX2(out, words, x []uint64)

// signsAVX2 keeps only bit 63 of tops.
//
//go:noescape
func signsAVX2(words []uint64) (zeros, tops uint64)
