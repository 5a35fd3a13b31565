package low

// facetRows refines high.Rays.FacetRows. A facet is a maximal set of generators
// at which a row outside Z is tight.
//
// At a generator with exactly D tight rows outside Z, each of them is a facet and the only row of that facet,
// for an extreme ray lies on at least D facets. Every other row is compared with its closure: the rows that are
// tight wherever it is. It is beaten by one of those that is tight more often, or as often and earlier.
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
	times := make([]int, m)
	for k := range r.Generators {
		for i := range r.tight.at(k).All() {
			times[i]++
		}
	}
	beaten, all := make([]bool, len(doubtful)), fullBits(m)
	p.Each(len(doubtful), p.Grain(len(r.Generators)), func(int) func(int) {
		closure := NewBits(m)
		return func(n int) {
			i := doubtful[n]
			if times[i] == 0 { // Only a ray has a facet without a generator, and all rows outside Z give it.
				beaten[n] = r.D != 0 || n != 0
				return
			}
			copy(closure, all)
			for k := range r.Generators {
				if tight := r.tight.at(k); tight.Has(i) {
					closure.Meet(closure, tight)
				}
			}
			for j := range closure.All() {
				beaten[n] = beaten[n] || !r.z.Has(j) && (times[j] > times[i] || j < i)
			}
		}
	})
	for n, i := range doubtful {
		if !beaten[n] {
			facets.Add(i)
		}
	}
	return facets
}
