package low

import "slices"

// Near indexes some sets in two steps, and returns the chosen ones that miss at most so many rows of the last:
// as a search finds them, and as the Go twin of its kernel does.
func Near(sets []Bits, chosen Bits, misses int) (found [2][]int32) {
	u := len(sets) - 1
	x := newIndex(Unwatched(3), bitTable{len(sets[0]), slices.Concat(sets...)}, u/2)
	x.extend(Unwatched(3), len(sets))
	var s searcher
	s.near(x, int32(u), misses, chosen)
	var left []block
	for words := range slices.Chunk(chosen, 4) {
		left = append(left, block(words))
	}
	keepNearGo(left, Range(len(left)), x.blocks, x.stride(), s.rows, misses)
	var kept Bits
	for _, b := range left {
		kept = append(kept, b[:]...)
	}
	return [2][]int32{s.found, slices.Collect(kept.All())}
}

// CountCommon returns what the kernel and its Go twin do.
func CountCommon(s, t Bits) [2]int { return [2]int{countCommon(s, t), countCommonGo(s, t)} }
