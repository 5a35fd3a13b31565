package prover

import (
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// An arena hands out pieces of large blocks, so that nothing is allocated for each basis.
type arena[T any] struct {
	blocks [][]T
	next   int // the first block that is not in use
	rest   []T // what is left of the one before
}

// take returns n items, of unspecified value.
func (a *arena[T]) take(p *low.Pool, n int) []T {
	for ; len(a.rest) < n; a.next++ {
		if a.next == len(a.blocks) {
			a.blocks = append(a.blocks, low.Make[T](p, max(n, 1<<min(8+a.next, 19))))
		}
		a.rest = a.blocks[a.next]
	}
	piece := a.rest[:n:n]
	a.rest = a.rest[n:]
	return piece
}

// reset lets all the blocks be handed out again.
func (a *arena[T]) reset() { a.next, a.rest = 0, nil }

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
	return s[:n]
}
