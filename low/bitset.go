package low

import (
	"iter"
	"math/bits"
)

// A Bits is a set of indices: i is bit i%64 of word i/64. Sets that meet in an operation have the same length.
type Bits []uint64

// NewBits returns the empty subset of [0, n).
func NewBits(n int) Bits { return make(Bits, words(n)) }

func words(n int) int { return (n + 63) / 64 }

// Has reports whether i is in s.
func (s Bits) Has(i int32) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i in s.
func (s Bits) Add(i int32) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of s.
func (s Bits) Remove(i int32) { s[i>>6] &^= 1 << (i & 63) }

// Count returns the size of s.
func (s Bits) Count() int {
	n := 0
	for _, w := range s {
		n += bits.OnesCount64(w)
	}
	return n
}

// Within reports whether s ⊆ t.
func (s Bits) Within(t Bits) bool {
	t = t[:len(s)]
	for k, w := range s {
		if w&^t[k] != 0 {
			return false
		}
	}
	return true
}

// compare orders sets by the least member that only one of them has. That one comes first.
func (s Bits) compare(t Bits) int {
	for k, w := range s {
		if differ := w ^ t[k]; differ&-differ&w != 0 {
			return -1
		} else if differ != 0 {
			return 1
		}
	}
	return 0
}

// Meet makes s the intersection of t and u.
func (s Bits) Meet(t, u Bits) {
	for k := range s {
		s[k] = t[k] & u[k]
	}
}

// Meets reports whether s and t have a member in common.
func (s Bits) Meets(t Bits) bool {
	t = t[:len(s)]
	for k, w := range s {
		if w&t[k] != 0 {
			return true
		}
	}
	return false
}

// Join adds the members of t to s.
func (s Bits) Join(t Bits) {
	for k := range s {
		s[k] |= t[k]
	}
}

// All yields the members in increasing order.
func (s Bits) All() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for k, w := range s {
			for ; w != 0; w &= w - 1 {
				if !yield(int32(64*k + bits.TrailingZeros64(w))) {
					return
				}
			}
		}
	}
}

// fullBits returns all of [0, n).
func fullBits(n int) Bits {
	s := NewBits(n)
	for i := range n {
		s.Add(int32(i))
	}
	return s
}

// A bitTable is a list of sets of one length, in one array.
type bitTable struct {
	width int
	words []uint64
}

// newBitTable returns count empty subsets of [0, n).
func newBitTable(p *Pool, count, n int) bitTable {
	return bitTable{words(n), Make[uint64](p, count*words(n))}
}

func (t bitTable) at(k int) Bits { return t.words[k*t.width : (k+1)*t.width] }

// common returns the intersection of the first count sets, which is all of [0, n) if there are none.
func (t bitTable) common(count, n int) Bits {
	s := fullBits(n)
	for k := range count {
		s.Meet(s, t.at(k))
	}
	return s
}

// picked returns some of the sets.
func (t bitTable) picked(p *Pool, sets []int32) bitTable {
	some := bitTable{t.width, Make[uint64](p, len(sets)*t.width)}
	for place, k := range sets {
		copy(some.at(place), t.at(int(k)))
	}
	return some
}

// each calls visit for each of the first count sets and each of some members that it holds, given by its place.
func (t bitTable) each(p *Pool, count int, members []int32, visit func(set, place int32)) {
	place := Make[int32](p, 64*t.width) // 1 + the place of each member, or 0
	for f, i := range members {
		place[i] = int32(f + 1)
	}
	for k := range count {
		for i := range t.at(k).All() {
			if place[i] != 0 {
				visit(int32(k), place[i]-1)
			}
		}
	}
}

// restricted returns, for each of the first count sets, which of some members it holds.
func (t bitTable) restricted(p *Pool, count int, members []int32) bitTable {
	held := newBitTable(p, count, len(members))
	t.each(p, count, members, func(set, place int32) { held.at(int(set)).Add(place) })
	return held
}

// transposed returns, for each of some members, which of the first count sets hold it.
func (t bitTable) transposed(p *Pool, count int, members []int32) bitTable {
	on := newBitTable(p, len(members), count)
	t.each(p, count, members, func(set, place int32) { on.at(int(place)).Add(set) })
	return on
}
