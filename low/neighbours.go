package low

import (
	"slices"
)

// A finder finds the neighbours of a ray without arithmetic, in an index of the tight sets of a pointed cone's rays.
//
// The least face that holds the rays u and z has the tight set T_u ∩ T_z. That face holds an edge at u, whose other
// end w has T_u ∩ T_w ⊇ T_u ∩ T_z. So z is a neighbour of u exactly when no other w has that.
type finder struct {
	searcher
	missed, order []int32
	start         []int32
	probes        []probe
}

// neighbours returns the wanted rays that are neighbours of ray u, in memory that lasts until the next call.
// The rays of the cone are the live ones, among which are u and the wanted ones.
//
// A 2-face has at least need tight rows, and its rays have more. So only the rays that share need rows with u are
// candidates, and if u has just need+1 rows they are independent, and every candidate is a neighbour.
func (f *finder) neighbours(x *index, u int32, need int, live, wanted Bits) []int32 {
	tight := x.sets.at(int(u))
	misses := tight.Count() - need
	if misses == 1 {
		f.near(x, u, misses, wanted)
		return slices.DeleteFunc(f.found, func(z int32) bool { return z == u })
	}
	f.near(x, u, misses, live)
	f.rank(x, tight, wanted)
	return f.maximal(x, tight, wanted, need)
}

// rank sorts the candidates by how many rows of tight they miss: order[start[n]:start[n+1]] miss n. Only u misses
// none. It leaves out those that miss more than every wanted one.
func (f *finder) rank(x *index, tight, wanted Bits) {
	f.missed = f.missed[:0]
	size, most := tight.Count(), int32(0)
	for _, z := range f.found {
		missed := int32(size - countCommon(tight, x.sets.at(int(z))))
		if f.missed = append(f.missed, missed); wanted.Has(z) {
			most = max(most, missed)
		}
	}
	f.start, f.order = append(f.start[:0], make([]int32, most+2)...), append(f.order[:0], f.found...)
	for _, n := range f.missed {
		f.start[min(n, most+1)]++
	}
	for n := range most {
		f.start[n+1] += f.start[n]
	}
	f.start[most+1] = f.start[most]
	for c, n := range f.missed { // start[n] moves from the end of its stretch to the beginning.
		if n <= most {
			f.start[n]--
			f.order[f.start[n]] = f.found[c]
		}
	}
	f.work += len(f.found)*(16+len(tight)/2) + 2*int(most)
}

// maximal returns the wanted candidates whose meet with tight lies in that of no other.
//
// A meet that is not maximal lies in a larger one that is. So each is compared with those of the candidates that miss
// fewer rows. Invariant: probes has one for each candidate so far, but for some whose meets are not maximal.
// One that shares need of its need+1 rows is spared that, as they are independent.
func (f *finder) maximal(x *index, tight, wanted Bits, need int) []int32 {
	f.found, f.probes = f.found[:0], f.probes[:0]
	for n := 1; n+1 < len(f.start); n++ {
		fewer, sharesNeed := len(f.probes), tight.Count()-n == need
		for _, z := range f.order[f.start[n]:f.start[n+1]] {
			set := x.sets.at(int(z))
			if wanted.Has(z) {
				f.work += len(set)
				if isSimple := sharesNeed && set.Count() == need+1; !isSimple && f.isBelow(x, tight, set, fewer) {
					continue
				}
				f.found = append(f.found, z)
			}
			f.probes = append(f.probes, probeOf(z, tight, set))
		}
	}
	return f.found
}

// A probe is one word of the rows that a candidate misses. A meet with one of those rows is not below its own.
type probe struct {
	candidate, at int32
	word          uint64
}

// probeOf takes the first word that is not zero. There is one, as z is not the ray whose set is tight.
func probeOf(z int32, tight, set Bits) probe {
	at := 0
	for tight[at]&^set[at] == 0 {
		at++
	}
	return probe{z, int32(at), tight[at] &^ set[at]}
}

// isBelow reports whether the meet of tight and set lies in the set of a candidate that has one of the first n probes.
//
//go:noinline
func (f *finder) isBelow(x *index, tight, set Bits, n int) bool {
	for k, p := range f.probes[:n] {
		if p.word&set[p.at] == 0 && meetWithin(tight, set, x.sets.at(int(p.candidate))) {
			f.work += k + 3*len(set)
			f.probes[k], f.probes[k/8] = f.probes[k/8], p // It may well serve again.
			return true
		}
	}
	f.work += n + len(set)
	return false
}

// meetWithin reports whether s ∩ t ⊆ u.
func meetWithin(s, t, u Bits) bool {
	t, u = t[:len(s)], u[:len(s)]
	for k, word := range s {
		if word&t[k]&^u[k] != 0 {
			return false
		}
	}
	return true
}

// adjacency returns the neighbours of some members of a side, given the fewest others that two neighbours share.
func (s side) adjacency(p *Pool, members []int32, need int) Lists {
	x := newIndex(p, s.sets, s.count)
	all := x.all()
	return gather(p, len(members), p.Grain(s.count), func(int) func(int, []int32) []int32 {
		var f finder
		return func(k int, list []int32) []int32 { return append(list, f.neighbours(x, members[k], need, all, all)...) }
	})
}
