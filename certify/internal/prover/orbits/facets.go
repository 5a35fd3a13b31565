package orbits

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/simplex"
	"github.com/polygraph-go/polygraph/certify/internal/prover/symmetry"
	"github.com/polygraph-go/polygraph/low"
)

// Facets returns the rows that a sieve would keep of an input's cone with the span h, and the symmetries of the cone of
// those rows. The symmetries of all the distinct rows, if they are many, spare it most of the linear programs. If not,
// it calls slow.
func Facets(c *low.Cone, h linear.Hull, generators bool, slow func()) ([]int32, symmetry.Group) {
	flat := *c
	flat.Solves = h.Space
	find := func(rows []int32) symmetry.Group {
		return symmetry.Find(flat.WithRows(c.H.Pick(rows)), symmetry.Hint{})
	}
	system := simplex.NewSystem(c.Pool, c.H, c.Columns, h.Space)
	rows, t := h.Outside, int32(-1)
	if !generators { // The row t ≥ 0 stands for any other that says the same.
		t = rows[len(rows)-1]
		rows = slices.Concat([]int32{t}, rows[:len(rows)-1])
	}
	rows, _ = simplex.Distinct(c, h.Space, rows)
	slices.Sort(rows)
	group := find(rows)
	var needed []int32
	if orbits := group.Orbits(len(rows)); 4*len(orbits) > len(rows) {
		slow()
		needed, _ = system.Sift(rows, t)
	} else {
		var firsts []int32
		for _, orbit := range orbits {
			firsts = append(firsts, rows[orbit[0]])
		}
		for k, isNeeded := range system.Needed(firsts, rows) {
			for _, l := range orbits[k] {
				if isNeeded || rows[l] == t {
					needed = append(needed, rows[l])
				}
			}
		}
		slices.Sort(needed)
	}
	if len(needed) != len(rows) {
		group = find(needed)
	}
	return needed, group
}
