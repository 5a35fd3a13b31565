package prover

import (
	"slices"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// An arena hands out pieces of large blocks, so that nothing is allocated for each basis.
type arena[T any] struct {
	block []T // Its length is the part handed out.
}

// take returns n items, of unspecified value.
func (a *arena[T]) take(p *low.Pool, n int) []T {
	used := len(a.block)
	if used+n > cap(a.block) {
		used, a.block = 0, low.Make[T](p, max(n, min(2*cap(a.block), 1<<20), 1<<8))
	}
	a.block = a.block[:used+n]
	return a.block[used : used+n : used+n]
}

// reset lets the last block be handed out again. The earlier ones are left to the garbage collector.
func (a *arena[T]) reset() { a.block = a.block[:0] }

// keep returns a copy of v in the arena.
func keep(p *low.Pool, a *arena[uint64], v arith.Vec) arith.Vec {
	words := a.take(p, len(v.Words))
	copy(words, v.Words)
	return arith.Vec{W: v.W, Words: words}
}

// grow returns s with room for n more items.
func grow[T any](p *low.Pool, s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(low.Make[T](p, len(s)+max(n, len(s)))[:0], s...)
}

// resize returns a slice of n items, of unspecified value, in the memory of s if that is large enough.
func resize[T any](p *low.Pool, s []T, n int) []T {
	if n > cap(s) {
		s = low.Make[T](p, max(n, cap(s)+cap(s)/2))
	}
	return slices.Grow(s[:0], n)[:n]
}
