package symmetry

import "slices"

// A search finds the permutations that keep a colouring, by singling out rows and refining the labels of the others.
// A label is a hash of all that is known of a row, so a permutation that takes one list of singled-out rows to another
// takes labels to equal ones.
type search struct {
	*colouring
	thorough bool // Each step also refines every label by all the others.
	left     int  // the work that it may still do

	base   []int32    // the rows that the first path singles out
	labels [][]uint64 // before each of them, and at the end, where all differ
	sums   []uint64   // a hash of each of those lists, in any order
}

func mix(x, y uint64) uint64 {
	x = (x ^ x>>29 + y + 0x632be59bd9b4e019) * 0x9e3779b97f4a7c15
	return (x ^ x>>32) * 0xd6e8feb86659fd93
}

func (s *search) spend(work int) {
	s.pool.Monitor.Spend(work)
	s.pool.Monitor.Advance(0)
	s.left -= work
}

// single returns the labels after singling out row v, and their hash.
func (s *search) single(labels []uint64, v int32) (next []uint64, sum uint64) {
	s.spend(100 + 4*len(labels))
	next = make([]uint64, len(labels))
	for i, colour := range s.at(v) {
		next[i] = mix(labels[i], colour)
	}
	if next[v]++; s.thorough {
		next = s.refined(next)
	}
	for _, label := range next {
		sum += mix(label, 0)
	}
	return next, sum
}

func (s *search) refined(labels []uint64) []uint64 {
	next := slices.Clone(labels)
	for v := range next {
		s.spend(2 * len(labels))
		for i, colour := range s.at(int32(v)) {
			next[v] += mix(labels[i], colour)
		}
	}
	return next
}

// descend lays the first path. It singles out a row of a largest cell, which tells most about the others.
func (s *search) descend(labels []uint64) {
	s.labels, s.sums = [][]uint64{labels}, []uint64{0}
	for s.left > 0 {
		s.spend(50 * len(labels))
		size, v := map[uint64]int{}, int32(0)
		for i, label := range labels {
			if size[label]++; size[label] > size[labels[v]] {
				v = int32(i)
			}
		}
		if len(size) == len(labels) {
			return
		}
		next, sum := s.single(labels, v)
		labels, s.base, s.labels, s.sums = next, append(s.base, v), append(s.labels, next), append(s.sums, sum)
	}
}

// match looks for a permutation that takes the first path, from a level on, to one that goes on from labels with row v.
func (s *search) match(level int, labels []uint64, v int32) permutation {
	if s.left <= 0 || labels[v] != s.labels[level][s.base[level]] {
		return nil
	}
	labels, sum := s.single(labels, v)
	if level++; sum != s.sums[level] {
		return nil
	}
	if level == len(s.base) {
		return s.leaf(labels)
	}
	for k := range int32(len(labels)) { // The path's own row comes first, so that few rows move.
		if found := s.match(level, labels, (s.base[level]+k)%int32(len(labels))); found != nil {
			return found
		}
	}
	return nil
}

func (s *search) leaf(labels []uint64) permutation {
	s.spend(60 * len(labels))
	row, found := make(map[uint64]int32, len(labels)), make(permutation, len(labels))
	for i, label := range labels {
		row[label] = int32(i)
	}
	for i, label := range s.labels[len(s.base)] {
		found[i] = row[label]
	}
	if len(row) != len(labels) || !s.isKept(found) {
		return nil
	}
	return found
}

// generators goes up the first path. At each level it looks for a permutation that keeps the rows before, and takes
// that level's row to each other that the permutations so far do not. It returns the size of each level's orbit too.
func (s *search) generators() (found []permutation, sizes []int) {
	sizes = make([]int, len(s.base))
	for level, v := range slices.Backward(s.base) {
		reached := orbit(found, v, len(s.own))
		failed := make([]bool, len(s.own))
		for w := range int32(len(s.own)) {
			if reached.via[w] != outside || failed[w] || s.labels[level][w] != s.labels[level][v] || s.left <= 0 {
				continue
			}
			if g := s.match(level, s.labels[level], w); g != nil {
				found = append(found, g)
				reached = orbit(found, v, len(s.own))
				continue
			}
			for _, other := range orbit(found, w, len(s.own)).members {
				failed[other] = true
			}
		}
		sizes[level] = len(reached.members)
	}
	return found, sizes
}
