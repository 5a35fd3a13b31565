//go:build !purego

package arith

import "golang.org/x/sys/cpu"

// denseGain is about how many dense entries cost as much as one sparse term.
const denseGain = 4

func (d dense) mul(out, x []uint64) {
	if cpu.X86.HasAVX2 {
		denseAVX2(out, d.words, x)
	} else {
		denseGo(out, d.words, x)
	}
}

// denseAVX2 is denseGo. It needs len(words) = len(out)·len(x), with len(out) a multiple of lanes.
//
//go:noescape
func denseAVX2(out, words, x []uint64)
