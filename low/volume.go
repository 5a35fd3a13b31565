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
	m := measurer{pool: p, points: a.order().points, rows: a.sortedFacets(), known: map[string]*big.Rat{}}
	r, whole := a.Proved, face{vertices: Range(a.Vertices), facets: Range(a.Facets), equations: a.equations()}
	if a.in.Generators {
		sets := r.tight.restricted(p, len(r.Generators), a.vertices)
		whole.sets = newBitTable(p, a.Facets, a.Vertices)
		for f, facet := range m.rows {
			copy(whole.sets.at(f), sets.at(int(facet.name)))
		}
	} else {
		whole.sets = r.tight.transposed(p, a.Vertices, a.facets)
	}
	volume := m.size(whole, a.Dimension)
	return new(big.Rat).Quo(volume, new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(a.Dimension))))
}

// A face is one of a polytope. Its free coordinates are those that lead none of its equations, and so depend on it alone.
type face struct {
	vertices  []int32  // increasing
	facets    []int32  // one facet of the polytope for each of its own
	sets      bitTable // for each of those, the places in vertices that it holds
	equations echelon  // Each is zero in the leading columns of those before it.
}

type measurer struct {
	pool   *Pool
	points []arith.Vec
	rows   []named
	known  map[string]*big.Rat // the size of each face so far, by its vertices
	calc   arith.Calc
}

// size returns d! times the volume of a face of dimension d, on its free coordinates. It is the sum, over the facets
// that miss its first vertex, of their sizes times their distances from it along the coordinate that they lose.
func (m *measurer) size(f face, d int) *big.Rat {
	if d == 0 {
		return big.NewRat(1, 1)
	}
	sum, apex := new(big.Rat), m.points[f.vertices[0]]
	for k, facet := range f.facets {
		if f.sets.at(k).Has(0) {
			continue
		}
		m.pool.Monitor.Advance(1)
		h, lead := f.equations.reduce(&m.calc, m.rows[facet].row), 1
		for h.At(lead).Sign() == 0 {
			lead++
		}
		var key []byte
		for v := range f.sets.at(k).All() {
			key = binary.AppendUvarint(key, uint64(f.vertices[v]))
		}
		if m.known[string(key)] == nil {
			base := f.facet(m.pool, k, d-1)
			base.equations = echelon{append(slices.Clip(f.equations.rows), h), append(slices.Clip(f.equations.leads), lead)}
			m.known[string(key)] = m.size(base, d-1)
		}
		height := new(big.Rat).SetFrac(m.calc.Dot(h, apex).Big(), new(big.Int).Mul(h.At(lead).Big(), apex.At(0).Big()))
		sum.Add(sum, height.Mul(height.Abs(height), m.known[string(key)]))
	}
	return sum
}

// facet returns facet k of a face, which has dimension d, but not its equations. Its own facets are its maximal meets
// with the others, and each has at least d vertices.
func (f face) facet(p *Pool, k, d int) (g face) {
	own, members := f.sets.at(k), slices.Collect(f.sets.at(k).All())
	var others, kept []int
	shared := make([]int, len(f.facets))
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
	g.sets = newBitTable(p, len(kept), len(members))
	for n, l := range kept {
		g.facets = append(g.facets, f.facets[l])
		for place, v := range members {
			if f.sets.at(l).Has(v) {
				g.sets.at(n).Add(int32(place))
			}
		}
	}
	for _, v := range members {
		g.vertices = append(g.vertices, f.vertices[v])
	}
	return g
}
