package low

import (
	"math/bits"
	"slices"
	"sync"
)

// What MatchRidges reports for a ridge that does not lie in exactly two simplices.
const (
	Lonely  = -1 // it lies in one
	Crowded = -2 // it lies in three or more
)

// MatchRidges takes simplices of size increasing rows each, all below m. A slot is a place in that array, and
// stands for the ridge that its simplex has without that row. For each slot the result is the other simplex
// with that ridge, Lonely or Crowded.
//
// Equal ridges have equal hashes, so only slots of one hash need comparing. The hash decides nothing else:
// every pair that is reported has been compared row by row.
func MatchRidges(p *Pool, simplices []int32, size, m int) []int32 {
	if len(simplices) == 0 {
		return nil
	}
	r := ridges{pool: p, rows: simplices, size: size, keys: make([]uint64, m), across: Make[int32](p, len(simplices))}
	hash := newHasher(p)
	for i := range r.keys {
		r.keys[i] = hash(uint64(i))
	}
	entries, start := r.scatter()
	p.Each(len(start)-1, 1, func(int) func(int) {
		var t classes
		return func(b int) { r.pair(entries[start[b]:start[b+1]], &t) }
	})
	r.confirm()
	return r.across
}

type ridges struct {
	pool   *Pool
	rows   []int32
	size   int
	keys   []uint64 // The hash of a set of rows is the XOR of their keys.
	across []int32  // By slot: after pair a partner's slot, after confirm its simplex; or Lonely or Crowded.
}

// An entry is the low half of a ridge's hash, above its slot.
type entry uint64

func (e entry) hash() uint32 { return uint32(e >> 32) }
func (e entry) slot() int32  { return int32(e) }

// scatter sorts the slots into buckets by the top bits of their hashes, so that a bucket fits a core's cache.
// Bucket b is entries[start[b]:start[b+1]]. Each thread counts and then places one stretch of the simplices.
func (r *ridges) scatter() (entries []entry, start []int) {
	top := min(bits.Len(uint(len(r.rows)/r.pool.Grain(16))), 12)
	buckets, parts, count := 1<<top, r.pool.Threads, len(r.rows)/r.size
	place := Make[int](r.pool, parts*buckets)
	sweep := func(write bool) {
		r.pool.Each(parts, 1, func(int) func(int) {
			return func(part int) {
				r.sweep(count*part/parts, count*(part+1)/parts, 64-uint(top), place[part*buckets:], entries, write)
			}
		})
	}
	sweep(false)
	start = make([]int, buckets+1)
	for b := range buckets {
		start[b+1] = start[b]
		for part := range parts {
			n := &place[part*buckets+b]
			*n, start[b+1] = start[b+1], start[b+1]+*n
		}
	}
	entries = Make[entry](r.pool, len(r.rows))
	sweep(true)
	return entries, start
}

// sweep advances place[b] for each ridge of the simplices lo to hi-1 in bucket b, and if asked writes its entry there.
func (r *ridges) sweep(lo, hi int, shift uint, place []int, entries []entry, write bool) {
	for s := lo; s < hi; s++ {
		simplex := r.rows[s*r.size:][:r.size]
		var whole uint64
		for _, i := range simplex {
			whole ^= r.keys[i]
		}
		for k, i := range simplex {
			h := whole ^ r.keys[i]
			next := &place[h>>shift]
			if write {
				entries[*next] = entry(h<<32 | uint64(s*r.size+k))
			}
			*next++
		}
	}
}

// classes is a table with linear probing of the hashes in one bucket.
type classes struct {
	table []class
	extra []entry // the third and later entries of each hash
}

// A class holds the first two entries of a hash, by 1 + their slots; 0 is none.
type class struct {
	hash          uint32
	first, second int32
}

// pair sets across for the slots of one bucket. A slot alone with its hash is Lonely. Two with the same hash are
// made partners, for confirm to compare. Three or more are sorted by their ridges here.
func (r *ridges) pair(bucket []entry, t *classes) {
	n := 1 << bits.Len(uint(len(bucket))) // Bound: n > len(bucket), so a probe ends.
	t.table, t.extra = slices.Grow(t.table[:0], n)[:n], t.extra[:0]
	clear(t.table)
	for _, e := range bucket {
		switch c := t.find(e.hash()); {
		case c.first == 0:
			c.hash, c.first = e.hash(), e.slot()+1
		case c.second == 0:
			c.second = e.slot() + 1
		default:
			t.extra = append(t.extra, e)
		}
	}
	for _, c := range t.table {
		if c.second != 0 {
			r.across[c.first-1], r.across[c.second-1] = c.second-1, c.first-1
		} else if c.first != 0 {
			r.across[c.first-1] = Lonely
		}
	}
	var slots []int32
	for _, e := range t.extra {
		slots = append(slots, e.slot())
		if c := t.find(e.hash()); c.second != 0 {
			slots = append(slots, c.first-1, c.second-1)
			c.second = 0
		}
	}
	r.pairExactly(slots)
}

// find returns the class of a hash, or the empty place for it.
func (t *classes) find(hash uint32) *class {
	for i := int(hash); ; i++ {
		if c := &t.table[i&(len(t.table)-1)]; c.first == 0 || c.hash == hash {
			return c
		}
	}
}

// pairExactly sets across for some slots, among which is every slot that shares a ridge with one of them.
func (r *ridges) pairExactly(slots []int32) {
	var x, y []int32
	compare := func(a, b int32) int {
		x, y = r.ridge(x[:0], int(a)), r.ridge(y[:0], int(b))
		return slices.Compare(x, y)
	}
	slices.SortFunc(slots, compare)
	for len(slots) != 0 {
		n := 1
		for n < len(slots) && compare(slots[0], slots[n]) == 0 {
			n++
		}
		switch n {
		case 1:
			r.across[slots[0]] = Lonely
		case 2:
			r.across[slots[0]], r.across[slots[1]] = slots[1], slots[0]
		default:
			for _, slot := range slots[:n] {
				r.across[slot] = Crowded
			}
		}
		slots = slots[n:]
	}
}

// ridge appends the rows of a slot's ridge to list.
func (r *ridges) ridge(list []int32, slot int) []int32 {
	first := slot - slot%r.size
	return append(append(list, r.rows[first:slot]...), r.rows[slot+1:first+r.size]...)
}

// confirm compares each ridge with its partner's, from the side of the lower slot. If they differ both are Lonely,
// as no third slot has their hash. It goes through the simplices in order, where partners tend to lie close together.
func (r *ridges) confirm() {
	var mu sync.Mutex
	size, differ := r.size, []int32(nil)
	r.pool.Each(len(r.rows)/size, r.pool.Grain(size*size), func(int) func(int) {
		in := make([]byte, len(r.keys)) // Invariant: 1 on the rows of the ridge at hand, else 0.
		return func(s int) {
			simplex, across := r.rows[s*size:][:size], r.across[s*size:][:size]
			for _, i := range simplex {
				in[i] = 1
			}
			for k, partner := range across {
				if partner < 0 {
					continue
				}
				t := int(uint32(partner) / uint32(size))
				across[k] = int32(t)
				if slot := int32(s*size + k); slot < partner {
					in[simplex[k]] = 0
					if countIn(in, r.rows[t*size:][:size])-int(in[r.rows[partner]]) != size-1 {
						mu.Lock()
						differ = append(differ, slot, partner)
						mu.Unlock()
					}
					in[simplex[k]] = 1
				}
			}
			for _, i := range simplex {
				in[i] = 0
			}
		}
	})
	for _, slot := range differ {
		r.across[slot] = Lonely
	}
}

// countIn is not inlined, for then its loop keeps its values in registers.
//
//go:noinline
func countIn(in []byte, rows []int32) (n int) {
	for _, i := range rows {
		n += int(in[i])
	}
	return n
}
