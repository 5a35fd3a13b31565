//go:build !amd64 || purego

package arith

// denseGain is about how many dense entries cost as much as one sparse term.
func denseGain(bool) int { return 1 }

func (d dense) mul(out, x []uint64, _ bool) { denseGo(out, d.words, x) }

func signs(words []uint64, w int) (zeros, tops uint64) { return signsGo(words, w) }
