package walk

import (
	"math/bits"
	"sync/atomic"

	"github.com/polygraph-go/polygraph/certify/internal/prover/arena"
)

// index puts the count open ridges of the current level in the table, and closes those that occur twice.
func (w *Walk) index(count int) {
	l, d := w.cur, w.d
	w.open = count
	w.table = arena.Resize(w.pool, w.table, 1<<bits.Len(uint(2*count)))
	const stretch = 1 << 15
	w.pool.Each(len(w.table)/stretch+1, 1+stretch/len(w.table), func(int) func(int) {
		return func(k int) { clear(w.table[k*stretch : min((k+1)*stretch, len(w.table))]) }
	})
	mask := uint64(len(w.table) - 1)
	w.pool.Each(len(l.nodes), w.pool.Grain(16*d), func(int) func(int) {
		return func(s int) {
			whole, rows := l.nodes[s].hash, l.rows[s*d:][:d]
			if ahead := s + 2; ahead < len(l.nodes) {
				prefetch(w.table, l.nodes[ahead].hash, w.keys, l.rows[ahead*d:][:d])
			}
			for k, i := range rows {
				if atomic.LoadInt32(&l.across[s*d+k]) != open {
					continue
				}
				hash := whole ^ w.keys[i]
				for at := hash & mask; ; at = (at + 1) & mask {
					if w.fill(&w.table[at], hash>>32<<32|uint64(s*d+k+1)) {
						break
					}
					if other := w.match(atomic.LoadUint64(&w.table[at]), hash); other != open {
						w.store(&l.across[s*d+k], int32(l.first+int(other)/d))
						w.store(&l.across[other], int32(l.first+s))
						break
					}
				}
			}
		}
	})
}

// store sets a slot, atomically if other threads may be looking.
func (w *Walk) store(slot *int32, value int32) {
	if w.pool.Threads == 1 {
		*slot = value
	} else {
		atomic.StoreInt32(slot, value)
	}
}

// fill sets a place of the table if it is empty, and reports whether it did.
func (w *Walk) fill(place *uint64, entry uint64) bool {
	if atomic.LoadUint64(place) != 0 {
		return false
	}
	if w.pool.Threads == 1 {
		*place = entry
		return true
	}
	return atomic.CompareAndSwapUint64(place, 0, entry)
}

// match returns the slot of a table entry if its ridge has the given hash, or else open.
// Two ridges with one 64-bit hash would spoil the certificate, which the checker would then reject.
func (w *Walk) match(entry, hash uint64) int32 {
	slot := uint32(entry) - 1
	if entry>>32 != hash>>32 || w.cur.nodes[slot/uint32(w.d)].hash^w.keys[w.cur.rows[slot]] != hash {
		return open
	}
	return int32(slot)
}

// lookUp returns the slot of the current level whose ridge has the given hash, or open.
func (w *Walk) lookUp(hash uint64) int32 {
	mask := uint64(len(w.table) - 1)
	for at := hash & mask; w.table[at] != 0; at = (at + 1) & mask {
		if slot := w.match(w.table[at], hash); slot != open {
			return slot
		}
	}
	return open
}
