package low

import (
	"hash/maphash"
	"slices"
	"unsafe"
)

// A setList is a list of distinct sets, in which a set can be looked up.
// Invariant: slots is a table with linear probing, at most half full, that holds 1 + the place of each set.
// A hash only says where to start, and sets are compared word for word.
type setList struct {
	bitTable
	count int
	pool  *Pool
	seed  maphash.Seed
	slots []int32
}

// newSetList takes the first count sets of a table, which are distinct.
func newSetList(p *Pool, sets bitTable, count int) *setList {
	l := &setList{bitTable: sets, count: count, pool: p, seed: maphash.MakeSeed()}
	l.reserve(count)
	return l
}

// emptySetList returns a list for subsets of [0, n).
func emptySetList(p *Pool, n int) *setList { return newSetList(p, bitTable{width: words(n)}, 0) }

// reserve makes the table large enough for so many sets.
func (l *setList) reserve(sets int) {
	size := 16
	for size < 2*sets {
		size *= 2
	}
	l.slots = Make[int32](l.pool, size)
	for k := range l.count {
		*l.slot(l.at(k)) = int32(k + 1)
	}
}

func (l *setList) hash(s Bits) uint64 {
	if l.pool.Collide {
		return uint64(s.Count() % 2)
	}
	return maphash.Bytes(l.seed, unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), 8*len(s)))
}

// slot returns the slot that holds s, or else the empty one that would.
func (l *setList) slot(s Bits) *int32 {
	for at := l.hash(s); ; at++ {
		if slot := &l.slots[at&uint64(len(l.slots)-1)]; *slot == 0 || slices.Equal(l.at(int(*slot-1)), s) {
			return slot
		}
	}
}

// find returns the place of s, or -1.
func (l *setList) find(s Bits) int32 { return *l.slot(s) - 1 }

// add appends a copy of s and reports true, unless s is there.
func (l *setList) add(s Bits) bool {
	slot := l.slot(s)
	if *slot != 0 {
		return false
	}
	if l.count == MaxRays {
		l.pool.Monitor.Exceed("a cone has at most 2^31 rays")
	}
	l.words = Extend(l.pool, l.words, l.width)
	copy(l.at(l.count), s)
	l.count++
	if *slot = int32(l.count); 2*l.count > len(l.slots) {
		l.reserve(l.count)
	}
	return true
}
