package low

import "slices"

// KeepNear indexes some sets in two steps, and returns what the kernel and its Go twin keep of near.
func KeepNear(sets []Bits, near Bits, rows []int32, misses int) [2]Bits {
	table := bitTable{len(sets[0]), slices.Concat(sets...)}
	x := newIndex(Unwatched(3), table, len(sets)/2)
	x.extend(Unwatched(3), len(sets))
	kept := [2]Bits{slices.Clone(near), slices.Clone(near)}
	keepNear(kept[0], x.blocks, 64*table.width, rows, misses)
	keepNearGo(kept[1], x.blocks, 64*table.width, rows, misses)
	return kept
}
