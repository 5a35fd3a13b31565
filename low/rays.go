package low

import (
	"slices"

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
	Conflict   []int32 // if set, these rows show that the polyhedron is empty, and no ray is listed

	tight bitTable
	z     Bits // the rows that are tight everywhere
}

// newRays takes the extreme rays of a cone, and finds their tight sets and the dimension.
func newRays(c *Cone, generators []arith.Vec) *Rays {
	m, rows := c.H.Len(), Range(c.H.Len())
	r := &Rays{Cone: c, Generators: generators, tight: newBitTable(c.Pool, len(generators), m)}
	c.Pool.Each(len(generators), c.Pool.Grain(m*c.Columns), func(int) func(int) {
		var product arith.Product
		return func(k int) { product.RowSigns(c.H, rows, generators[k]).Signs(r.tight.at(k)) }
	})
	r.z = r.tight.common(len(generators), m)
	r.D = len(c.Solves.Cut(c.Pool, c.H, slices.Collect(r.z.All()))) - 1
	return r
}

// Tight returns the rows that are tight at generator k.
func (r *Rays) Tight(k int) Bits { return r.tight.at(k) }

// twoFaces returns the graph of the cone's 2-faces. Two adjacent rays share Z and at least D-1 more rows.
func (r *Rays) twoFaces() Lists {
	if r.Graph != nil {
		return *r.Graph
	}
	return adjacency(r.Cone.Pool, r.tight, len(r.Generators), r.z.Count()+r.D-1)
}

// ridgeGraph joins two of the cone's facets, given by one row each, when they meet in a ridge.
// The facets are the extreme rays of the polar cone, whose rows are the generators.
func (r *Rays) ridgeGraph(facets []int32) Lists {
	p, place := r.Cone.Pool, slices.Repeat([]int{-1}, r.Cone.H.Len())
	for f, i := range facets {
		place[i] = f
	}
	on := newBitTable(p, len(facets), len(r.Generators))
	for k := range r.Generators {
		for i := range r.tight.at(k).All() {
			if place[i] != -1 {
				on.at(place[i]).Add(int32(k))
			}
		}
	}
	return adjacency(p, on, len(facets), r.D-1)
}
