//go:build !amd64 || purego

package arith

// denseGain is about how many dense entries cost as much as one sparse term.
const denseGain = 1

func (d dense) mul(out, x []uint64) { denseGo(out, d.words, x) }
