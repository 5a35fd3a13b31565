package low

import (
	"slices"
	"sync"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Rays are what a proof yields: the extreme rays of a pointed cone, each once, with their tight sets.
// They refine high.Rays.
type Rays struct {
	Cone       *Cone
	Generators []arith.Vec
	D          int     // the cone has dimension D+1
	Graph      *Lists  // the 2-faces, if the proof gives them; its lists are not sorted
	Far        int32   // the vertex that the proof suggests as an end of a long path
	Facets     Bits    // if set, these rows are the facets of the polyhedron, and the one generator is inside the cone
	Conflict   []int32 // if set, these rows show that the polyhedron is empty, and no ray is listed

	tight bitTable
	z     Bits // the rows that are tight everywhere
}

// raysOf takes the extreme rays of a cone with their tight sets, and finds the dimension.
func raysOf(c *Cone, generators []arith.Vec, tight bitTable) *Rays {
	z := tight.common(len(generators), c.H.Len())
	span := c.Solves.Cut(c.Pool, c.H, slices.Collect(z.All()))
	return &Rays{Cone: c, Generators: generators, D: len(span) - 1, tight: tight, z: z}
}

// measure is raysOf for rays without their tight sets. It also returns the lowest row that one of them violates, or -1.
func measure(c *Cone, generators []arith.Vec) (r *Rays, violated int) {
	var mu sync.Mutex
	m := c.H.Len()
	// Invariant: lowest is the lowest row that a generator so far violates, or m.
	tight, lowest := newBitTable(c.Pool, len(generators), m), m
	c.Pool.Each(len(generators), c.Pool.Grain(m*c.Columns), func(int) func(int) {
		var product arith.Product
		return func(k int) {
			if i := product.Tight(c.H, generators[k], tight.at(k)); i != -1 {
				mu.Lock()
				defer mu.Unlock()
				lowest = min(lowest, i)
			}
		}
	})
	if lowest == m {
		lowest = -1
	}
	return raysOf(c, generators, tight), lowest
}

// RaysOf refines high.Cone.RaysOf.
func (c *Cone) RaysOf(generators []arith.Vec) *Rays {
	r, _ := measure(c, generators)
	return r
}

// Tight returns the rows that are tight at generator k.
func (r *Rays) Tight(k int) Bits { return r.tight.at(k) }
