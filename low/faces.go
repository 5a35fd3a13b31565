package low

import (
	"slices"
	"sync/atomic"
)

// FVector refines high.Polyhedron.FVector, by the face iterator of Kliem and Stump. A face is the set of its vertices
// and rays. A polytope with fewer vertices than facets is replaced by its dual, which has the same counts in reverse.
//
// A count grows by one for each face that is visited, so it would take 2^63 visits to overflow.
func (a *Answer) FVector(p *Pool) []int64 {
	counts, d := make([]int64, a.Dimension), a.Dimension-a.Lines
	if d == 0 {
		return counts
	}
	dual := a.Bounded && a.Vertices < a.Facets
	facets, atInfinity := a.facetSets(p, dual)
	var tickets atomic.Int64
	found := make([][]int64, p.Threads)
	p.Each(p.Threads, 1, func(int) func(int) {
		return func(k int) {
			w := faceWalker{pool: p, levels: make([]faceLevel, d), counts: make([]int64, d), closed: []Bits{atInfinity},
				shared: max(1, d/3), tickets: &tickets, ticket: tickets.Add(1)}
			w.walk(0, facets, Range(len(atInfinity)))
			found[k] = w.counts
		}
	})
	for _, part := range found {
		for depth, n := range part {
			counts[a.Dimension-1-depth] += n
		}
	}
	if dual {
		slices.Reverse(counts)
	}
	return counts
}

// facetSets returns the facets of the polyhedron or of its dual, and the face at infinity: the set of the rays.
// The members are in sorted order, which tends to gather those of a face in few words.
func (a *Answer) facetSets(p *Pool, dual bool) (facets []Bits, atInfinity Bits) {
	sets, members := a.facetNames(), append(a.vertexNames(), a.rays...)
	if dual {
		sets, members = members, sets
	}
	var table bitTable
	if a.in.Generators != dual { // The sets are named by the rays of the cone, and their members by its rows.
		table = a.Proved.tight.picked(p, sets).restricted(p, len(sets), members)
	} else {
		table = a.Proved.tight.picked(p, members).transposed(p, len(members), sets)
	}
	facets, atInfinity = Make[Bits](p, len(sets)), NewBits(len(members))
	for k := range facets {
		facets[k] = table.at(k)
	}
	for k := range a.Rays {
		atInfinity.Add(int32(a.Vertices + k))
	}
	return facets, atInfinity
}

// A faceWalker is one thread's walk, depth first, through the faces. The facets have depth 0.
//
// All walkers pass the faces of the shared depths in the same order, and number them from 1. Each number is drawn as a
// ticket by one walker. That one counts the face and, at the last shared depth, all that the walk finds below it.
//
// With m facets, a walker keeps at most m sets for each depth, and makes O(m²) tests of inclusion for a face.
type faceWalker struct {
	pool   *Pool
	levels []faceLevel // by depth
	counts []int64     // by depth
	closed []Bits      // The faces within these are at infinity, or the walk has dealt with them.

	tests, news int // the tests of inclusion and the faces counted since the monitor was last called

	shared         int // the number of shared depths
	tickets        *atomic.Int64
	ticket, passed int64 // Invariant: ticket > passed.
}

// A faceLevel is the memory for the face that the walk is in at one depth.
type faceLevel struct {
	support []int32 // the words in which the face is not zero
	parts   []Bits  // Subsets of the face. Only their words in its support are written or read.
}

// walk visits, once each, the proper faces of some face that lie in no closed set. It is given the facets of that face
// which lie in no closed set, and its support. It leaves the closed sets as they were.
func (w *faceWalker) walk(depth int, faces []Bits, support []int32) {
	before, level := len(w.closed), &w.levels[depth]
	for k, face := range faces {
		mine := depth >= w.shared || w.claim()
		if mine {
			w.counts[depth]++
			w.news++
		}
		if depth+1 < len(w.levels) && (mine || depth+1 < w.shared) {
			level.support = level.support[:0]
			for _, i := range support {
				if face[i] != 0 {
					level.support = append(level.support, i)
				}
			}
			w.walk(depth+1, w.openFacets(level, face, faces[k+1:]), level.support)
		}
		w.closed = append(w.closed, face)
	}
	w.closed = w.closed[:before]
}

// claim passes a face of a shared depth, and reports whether this walker has its ticket.
func (w *faceWalker) claim() bool {
	if w.passed++; w.passed < w.ticket {
		return false
	}
	w.ticket = w.tickets.Add(1)
	return true
}

// openFacets returns the facets of a face that lie in no closed set. Each is its intersection with another facet of the
// face above, which must be a later one, as all others lie in closed sets. An intersection that is no facet lies in
// one, and so in a closed set or in another intersection.
func (w *faceWalker) openFacets(level *faceLevel, face Bits, later []Bits) []Bits {
	n := 0
	for _, other := range later {
		if n == len(level.parts) {
			level.parts = append(level.parts, Make[uint64](w.pool, len(face)))
		}
		part := level.parts[n]
		for _, i := range level.support {
			part[i] = face[i] & other[i]
		}
		if !w.withinAny(part, w.closed, level.support) {
			n++
		}
	}
	parts := level.parts
	for k := n - 1; k >= 0; k-- { // Invariant: parts[k+1:n] are maximal, and no maximal set has left parts[:n].
		if w.withinAny(parts[k], parts[:k], level.support) || w.withinAny(parts[k], parts[k+1:n], level.support) {
			n--
			parts[k], parts[n] = parts[n], parts[k]
		}
	}
	return parts[:n]
}

// withinAny reports whether s lies within one of the sets, as far as the words of the support go.
func (w *faceWalker) withinAny(s Bits, sets []Bits, support []int32) bool {
	if w.tests += len(sets); w.tests > 1<<16 {
		w.pool.Monitor.Advance(w.news)
		w.tests, w.news = 0, 0
	}
next:
	for _, t := range sets {
		for _, i := range support {
			if s[i]&^t[i] != 0 {
				continue next
			}
		}
		return true
	}
	return false
}
