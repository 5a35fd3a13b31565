package theorem

import "math/bits"

// A rowSet has a bit for each row that has been cut by.
type rowSet []uint64

func (s rowSet) add(i int) { s[i/64] |= 1 << (i % 64) }

// intersect sets s to the common rows of a and b, and returns their number.
func (s rowSet) intersect(a, b rowSet) (size int) {
	for k := range s {
		s[k] = a[k] & b[k]
		size += bits.OnesCount64(s[k])
	}
	return size
}

func (s rowSet) appendRows(rows []int) []int {
	for k, word := range s {
		for ; word != 0; word &= word - 1 {
			rows = append(rows, 64*k+bits.TrailingZeros64(word))
		}
	}
	return rows
}

// A rayIndex finds the rays that are tight on given rows, 64 rays at a time.
type rayIndex struct {
	count  int
	blocks [][]uint64 // for each 64 rays and each row, a bit for each ray that is tight on it
	rows   []int      // scratch
}

func indexOf(rays []*ray, rows int) *rayIndex {
	index := &rayIndex{count: len(rays)}
	for k, r := range rays {
		if k%64 == 0 {
			index.blocks = append(index.blocks, make([]uint64, rows))
		}
		index.rows = r.tight.appendRows(index.rows[:0])
		for _, row := range index.rows {
			index.blocks[k/64][row] |= 1 << (k % 64)
		}
	}
	return index
}

// nth returns the place of the ray that is tight on all of a set, after skipping so many such rays; or else -1.
func (index *rayIndex) nth(set rowSet, skip int) int {
	index.rows = set.appendRows(index.rows[:0])
	for b, block := range index.blocks {
		found := ^uint64(0) >> max(0, 64*(b+1)-index.count)
		for k := 0; k < len(index.rows) && found != 0; k++ {
			found &= block[index.rows[k]]
		}
		for ; found != 0; found &= found - 1 {
			if skip--; skip < 0 {
				return 64*b + bits.TrailingZeros64(found)
			}
		}
	}
	return -1
}
