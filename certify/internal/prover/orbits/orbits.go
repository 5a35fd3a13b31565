// Package orbits proves a cone up to symmetry, by adjacency decomposition: it finds the edges at one ray of each orbit,
// by cuts where that is quick, and else by the same method again.
package orbits

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/simplex"
	"github.com/polygraph-go/polygraph/certify/internal/prover/symmetry"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Facets returns the first row of each facet of a cone with the span h, and the symmetries of the cone of those rows.
// The symmetries of all the distinct rows, if they are many, spare it most of the linear programs. If not, it calls
// slow.
func Facets(c *low.Cone, h linear.Hull, slow func()) ([]int32, symmetry.Group) {
	flat := *c
	flat.Solves = h.Space
	find := func(rows []int32) symmetry.Group {
		return symmetry.Find(flat.WithRows(c.H.Pick(rows)), symmetry.Hint{})
	}
	system := simplex.NewSystem(c.Pool, c.H, c.Columns, h.Space)
	rows, _ := simplex.Distinct(c, h.Space, h.Outside)
	if last := rows[len(rows)-1]; !system.Needed([]int32{last}, rows)[0] { // Most often it is t ≥ 0.
		rows = rows[:len(rows)-1]
	}
	group := find(rows)
	var needed []int32
	if orbits := group.Orbits(len(rows)); 4*len(orbits) > len(rows) {
		slow()
		needed, _ = system.Sift(rows, -1)
	} else {
		var firsts []int32
		for _, orbit := range orbits {
			firsts = append(firsts, rows[orbit[0]])
		}
		for k, isNeeded := range system.Needed(firsts, rows) {
			for l := 0; isNeeded && l < len(orbits[k]); l++ {
				needed = append(needed, rows[orbits[k][l]])
			}
		}
		slices.Sort(needed)
	}
	if len(needed) != len(rows) {
		group = find(needed)
	}
	return needed, group
}

// Prove returns a proof of a pointed cone other than {0}, whose rows are its facets, under some symmetries.
// At each ray that it meets, it tells whether all so far are on no more rows than they need.
func Prove(c *low.Cone, group symmetry.Group, tell func(allSimple bool)) *low.Orbits {
	allSimple := true
	proof, _ := decompose(c, group, 0, func(tight low.Bits) {
		allSimple = allSimple && tight.Count() < len(c.Solves)
		tell(allSimple)
	})
	return proof
}

// A representative is the first ray that was found in its orbit.
type representative struct {
	ray   arith.Vec
	tight []int32
	size  int // of the orbit
}

// decompose goes in waves. The tangent cones of a wave are proved side by side, and their edges then followed in order.
func decompose(c *low.Cone, group symmetry.Group, depth int, meet func(tight low.Bits)) (*low.Orbits, *low.Closure) {
	proof := &low.Orbits{Symmetries: group.Generators, Tight: low.NewLists()}
	closure := (&low.Group{Cone: c, Symmetries: group.Generators}).NewClosure()
	var wave, waiting []representative
	add := func(r arith.Vec, tight low.Bits) {
		if before := closure.Len(); !closure.Has(tight) {
			r = r.Clone()
			meet(tight)
			closure.Add(r, tight)
			waiting = append(waiting, representative{r, slices.Collect(tight.All()), closure.Len() - before})
		}
	}
	list := func(some []representative) {
		for _, r := range some {
			proof.R = append(proof.R, r.ray)
			proof.Tight.Append(r.tight...)
		}
	}
	add(firstRay(c, meet))
	for wave, waiting = waiting, nil; len(wave) != 0; wave, waiting = nextWave(waiting, len(c.Solves)-2) {
		subs, edges := make([]low.Proof, len(wave)), make([][]arith.Vec, len(wave))
		c.Pool.Each(len(wave), 1, func(int) func(int) {
			return func(k int) { subs[k], edges[k] = tangent(c.Tangent(wave[k].ray, wave[k].tight), depth+1) }
		})
		proof.Subs = append(proof.Subs, subs...)
		list(wave)
		for k, r := range wave {
			c.Pool.Monitor.Spend(len(edges[k]) * (200 + c.H.Len()*(4+c.Columns/4)))
			pivot := c.PivotAt(r.ray)
			for _, u := range edges[k] {
				c.Pool.Monitor.Advance(1)
				add(pivot.Along(u))
			}
		}
	}
	list(waiting)
	return proof, closure
}

// nextWave takes the waiting rays with the fewest tight rows. It spares those with the most, up to so many rays in all.
func nextWave(waiting []representative, spare int) (wave, rest []representative) {
	slices.SortStableFunc(waiting, func(a, b representative) int { return len(b.tight) - len(a.tight) })
	for _, r := range waiting {
		if r.size <= spare {
			spare, rest = spare-r.size, append(rest, r)
		} else {
			wave = append(wave, r)
		}
	}
	later := max(0, len(wave)-256)
	return wave[later:], append(rest, wave[:later]...)
}

// firstRay returns the ray with the fewest tight rows that it meets on a short walk, as the first is always explored.
func firstRay(c *low.Cone, meet func(tight low.Bits)) (best arith.Vec, bestTight low.Bits) {
	r, tight := linear.FindHull(c).Vertex(c).Point, low.NewBits(c.H.Len())
	new(arith.Product).Tight(c.H, r, tight)
	best, bestTight = r, tight
	meet(tight)
	for k := 0; k < 2 && bestTight.Count() > 2*len(c.Solves); k++ {
		cone, pivot := c.Tangent(r, slices.Collect(tight.All())), c.PivotAt(r)
		r, tight = pivot.Along(linear.FindHull(cone).Vertex(cone).Point)
		if tight.Count() < bestTight.Count() {
			best, bestTight = r.Clone(), tight
		}
	}
	return best, bestTight
}
