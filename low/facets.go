package low

import "slices"

// facetRows refines high.Rays.FacetRows. A facet is a maximal set of generators
// at which a row outside Z is tight.
//
// At a generator with exactly D tight rows outside Z, each of them is a facet and the only row of that facet,
// for an extreme ray lies on at least D facets. Of the other rows, the first with each set is a candidate. One is a
// facet unless another candidate or facet is tight wherever it is.
func (r *Rays) facetRows() Bits {
	if r.Facets != nil {
		return r.Facets
	}
	p, m := r.Cone.Pool, r.Cone.H.Len()
	facets, flat := NewBits(m), r.z.Count()
	for k := range r.Generators {
		if tight := r.tight.at(k); tight.Count()-flat == r.D {
			for w := range facets {
				facets[w] |= tight[w] &^ r.z[w]
			}
		}
	}
	var doubtful []int32
	for i := range int32(m) {
		if !facets.Has(i) && !r.z.Has(i) {
			doubtful = append(doubtful, i)
		}
	}
	if len(doubtful) == 0 {
		return facets
	}
	on := r.tight.transposed(p, len(r.Generators), doubtful)
	sets, rivals := emptySetList(p, len(r.Generators)), slices.Clone(facets)
	var candidates []int32
	for n, i := range doubtful {
		if sets.add(on.at(n)) {
			candidates = append(candidates, i)
			rivals.Add(i)
		}
	}
	beaten := make([]bool, len(candidates))
	p.Each(len(candidates), p.Grain(len(r.Generators)), func(int) func(int) {
		closure := NewBits(m)
		return func(n int) {
			copy(closure, rivals)
			for k := range sets.at(n).All() {
				closure.Meet(closure, r.tight.at(int(k)))
			}
			beaten[n] = closure.Count() > 1
		}
	})
	for n, i := range candidates {
		if !beaten[n] {
			facets.Add(i)
		}
	}
	return facets
}
