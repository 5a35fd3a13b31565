// Package arena spares the prover an allocation for each basis.
package arena

import (
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// An Arena hands out pieces of large blocks, so that nothing is allocated for each basis.
type Arena[T any] struct {
	blocks [][]T
	next   int // the first block that is not in use
	rest   []T // what is left of the one before
}

// Take returns n items, of unspecified value.
func (a *Arena[T]) Take(p *low.Pool, n int) []T {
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

// Reset lets all the blocks be handed out again.
func (a *Arena[T]) Reset() { a.next, a.rest = 0, nil }

// Keep returns a copy of v in the arena.
func Keep(p *low.Pool, a *Arena[uint64], v arith.Vec) arith.Vec {
	words := a.Take(p, len(v.Words))
	copy(words, v.Words)
	return arith.Vec{W: v.W, Words: words}
}

// Resize returns a slice of n items, of unspecified value, in the memory of s if that is large enough.
func Resize[T any](p *low.Pool, s []T, n int) []T {
	if n > cap(s) {
		s = low.Make[T](p, max(n, cap(s)+cap(s)/2))
	}
	return s[:n]
}
