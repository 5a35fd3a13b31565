package low

import (
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// FreeCoordinates refines high.Answer.FreeCoordinates.
func (a *Answer) FreeCoordinates() []int {
	return ints(slices.DeleteFunc(Range(a.in.Columns-1), func(j int32) bool {
		return slices.Contains(a.equations().leads, int(j)+1)
	}))
}

// Volume refines high.Answer.Volume. It finds the volume of each face once, by Lasserre's formula.
func (a *Answer) Volume(p *Pool) *big.Rat {
	m := measurer{pool: p, answer: a, known: map[string]*big.Rat{}}
	r, whole := a.Proved, face{vertices: Range(a.Vertices), facets: Range(a.Facets),
		equations: echelon{slices.Clone(a.equations().rows), slices.Clone(a.equations().leads)}}
	if a.in.Generators {
		whole.sets = r.tight.picked(p, a.facetNames()).restricted(p, a.Facets, a.vertexNames())
	} else {
		whole.sets = r.tight.picked(p, a.vertexNames()).transposed(p, a.Vertices, a.facets)
	}
	volume := m.size(whole, a.Dimension)
	return new(big.Rat).Quo(volume, new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(a.Dimension))))
}

// A face is one of a polytope. Its free coordinates are those that lead none of its equations, and so depend on it
// alone.
type face struct {
	vertices  []int32  // increasing
	facets    []int32  // one facet of the polytope for each of its own
	sets      bitTable // for each of those, the places in vertices that it holds
	equations echelon  // Each is zero in the leading columns of those before it.
}

type measurer struct {
	pool   *Pool
	answer *Answer
	key    []byte
	known  map[string]*big.Rat // the size of each face so far, by its vertices
	calc   arith.Calc
}

// size returns d! times the volume of a face of dimension d, on its free coordinates. It is the sum, over the facets
// that miss one vertex, of their sizes times their distances from it along the coordinate that they lose.
func (m *measurer) size(f face, d int) *big.Rat {
	if d == 0 {
		return big.NewRat(1, 1)
	}
	order, top := m.answer.order(), f.apex()
	sum, apex := new(big.Rat), order.points[order.node[f.vertices[top]]]
	for k, facet := range f.facets {
		if f.sets.at(k).Has(top) {
			continue
		}
		m.pool.Monitor.Advance(1)
		h, lead := f.equations.reduce(&m.calc, m.answer.sortedFacets()[facet].row), 1
		for h.At(lead).Sign() == 0 {
			lead++
		}
		m.key = m.key[:0]
		for v := range f.sets.at(k).All() {
			m.key = binary.AppendUvarint(m.key, uint64(f.vertices[v]))
		}
		size := m.known[string(m.key)]
		if size == nil {
			key, base := string(m.key), f.facet(m.pool, k, d-1)
			base.equations = echelon{append(f.equations.rows, h), append(f.equations.leads, lead)}
			size = m.size(base, d-1)
			m.known[key] = size
		}
		height := new(big.Rat).SetFrac(m.calc.Dot(h, apex).Big(), new(big.Int).Mul(h.At(lead).Big(), apex.At(0).Big()))
		sum.Add(sum, height.Mul(height.Abs(height), size))
	}
	return sum
}

// apex returns the place of the first vertex on the most facets, which leaves the fewest pyramids. Any would do.
func (f face) apex() int32 {
	times := make([]int32, len(f.vertices))
	for k := range f.facets {
		for v := range f.sets.at(k).All() {
			times[v]++
		}
	}
	return int32(slices.Index(times, slices.Max(times)))
}

// facet returns facet k of a face, which has dimension d, but not its equations. Its own facets are its maximal meets
// with the others, and each has at least d vertices.
func (f face) facet(p *Pool, k, d int) (g face) {
	own, members := f.sets.at(k), slices.Collect(f.sets.at(k).All())
	shared, others, kept := make([]int, len(f.facets)), make([]int, 0, 64), make([]int, 0, 64)
	for l := range f.facets {
		if shared[l] = countCommon(own, f.sets.at(l)); l != k && shared[l] >= max(d, 1) {
			others = append(others, l)
		}
	}
	slices.SortFunc(others, func(l, m int) int { return shared[m] - shared[l] })
	for _, l := range others { // A meet can only lie in one that comes before it, or be equal to one.
		if !slices.ContainsFunc(kept, func(m int) bool { return meetWithin(own, f.sets.at(l), f.sets.at(m)) }) {
			kept = append(kept, l)
		}
	}
	g.sets, g.facets = newBitTable(p, len(kept), len(members)), make([]int32, 0, len(kept))
	for n, l := range kept {
		g.facets = append(g.facets, f.facets[l])
		for place, v := range members {
			if f.sets.at(l).Has(v) {
				g.sets.at(n).Add(int32(place))
			}
		}
	}
	for place, v := range members {
		members[place] = f.vertices[v]
	}
	g.vertices = members
	return g
}
