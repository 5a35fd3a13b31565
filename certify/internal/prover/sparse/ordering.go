package sparse

import (
	"cmp"
	"slices"
)

// An ordering of the columns keeps elimination from filling a matrix in. It looks only at where the entries are.
// A row or a column is open until it has a pivot. A singleton is an open row or column with just one entry in the open
// part of the matrix: a pivot there changes no other column.
type ordering struct {
	singletons []position // first those of columns, and then those of rows
	rest       []int32    // the other columns, the sparsest first
	inRow      []int32    // the number of entries of each open row in those columns
}

type position struct{ row, column int32 }

// A side is the rows of a matrix, or its columns.
type side struct {
	crossings [][]int32 // where each has its entries
	counts    []int32   // how many of those are open
	closed    []bool
}

func newOrdering[T Number](vectors []Vector[T], taken []bool) ordering {
	rows := side{make([][]int32, len(taken)), make([]int32, len(taken)), slices.Clone(taken)}
	columns := side{make([][]int32, len(vectors)), make([]int32, len(vectors)), make([]bool, len(vectors))}
	block := make([]int32, 0, count(vectors))
	for j, v := range vectors {
		start := len(block)
		for _, e := range v {
			if !taken[e.At] {
				block = append(block, e.At)
				rows.counts[e.At]++
			}
		}
		columns.crossings[j], columns.counts[j] = block[start:], int32(len(block)-start)
	}
	block = make([]int32, len(block))
	for i, count := range rows.counts {
		rows.crossings[i], block = block[:0:count], block[count:]
	}
	for j, crossings := range columns.crossings {
		for _, i := range crossings {
			rows.crossings[i] = append(rows.crossings[i], int32(j))
		}
	}

	o := ordering{inRow: rows.counts}
	columns.peel(rows, func(j, i int32) { o.singletons = append(o.singletons, position{i, j}) })
	rows.peel(columns, func(i, j int32) { o.singletons = append(o.singletons, position{i, j}) })
	for j, closed := range columns.closed {
		if !closed {
			o.rest = append(o.rest, int32(j))
		}
	}
	slices.SortStableFunc(o.rest, func(j, k int32) int { return cmp.Compare(columns.counts[j], columns.counts[k]) })
	return o
}

// peel closes the singletons of one side, and those that this makes. It reports each with the line that crosses it.
func (s side) peel(other side, report func(own, crossing int32)) {
	var queue []int32
	for k, count := range s.counts {
		if count == 1 && !s.closed[k] {
			queue = append(queue, int32(k))
		}
	}
	for ; len(queue) != 0; queue = queue[1:] {
		own := queue[0]
		if s.counts[own] != 1 {
			continue
		}
		crossing := s.crossings[own][slices.IndexFunc(s.crossings[own], func(k int32) bool { return !other.closed[k] })]
		s.closed[own], other.closed[crossing] = true, true
		report(own, crossing)
		for _, k := range other.crossings[crossing] {
			if s.counts[k]--; s.counts[k] == 1 && !s.closed[k] {
				queue = append(queue, k)
			}
		}
	}
}
