package low

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// FreeCoordinates refines high.Polyhedron.FreeCoordinates.
func (a *Answer) FreeCoordinates() []int {
	return ints(slices.DeleteFunc(Range(a.in.Columns-1), func(j int32) bool {
		return slices.Contains(a.equations().leads, int(j)+1)
	}))
}

// Volume refines high.Polyhedron.Volume. By Lasserre's formula, it measures each shape of face once. If a few faces
// do not settle it, then it tries the signed sum over the vertices.
func (a *Answer) Volume(p *Pool) *big.Rat {
	fresh := func(faces int) *measurer {
		return &measurer{pool: p, answer: a, left: faces, sizes: map[string]*big.Rat{}, ratios: map[string]*big.Rat{},
			codes: map[string]int32{}}
	}
	r, whole := a.Proved, face{d: a.Dimension, vertices: Range(a.Vertices), facets: Range(a.Facets),
		equations: echelon{slices.Clone(a.equations().rows), slices.Clone(a.equations().leads)}}
	if a.in.Generators {
		whole.sets = r.tight.picked(p, a.facetNames()).restricted(p, a.Facets, a.vertexNames())
	} else {
		whole.sets = r.tight.picked(p, a.vertexNames()).transposed(p, a.Vertices, a.facets)
	}
	m := fresh(cmp.Or(p.Faces, 64+a.Vertices/64))
	volume := m.size(whole)
	if m.left < 0 {
		if volume = m.signed(whole); volume == nil {
			volume = fresh(math.MaxInt).size(whole)
		}
	}
	return new(big.Rat).Quo(volume, new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(a.Dimension))))
}

type measurer struct {
	pool   *Pool
	answer *Answer
	left   int                 // how many more faces it may cut into pyramids; below 0, its sizes are void
	sizes  map[string]*big.Rat // the size of each face so far, by its vertices
	ratios map[string]*big.Rat // for each shape so far, the size of a face over that of its first simplex
	codes  map[string]int32    // a number for each slack so far
	calc   arith.Calc
}

// size returns d! times the volume of a face, on its free coordinates.
// An affine map takes a face to another of its shape, and the first simplex of one to that of the other. So it keeps
// the ratio of their sizes.
func (m *measurer) size(f face) *big.Rat {
	switch {
	case len(f.vertices) == f.d+1:
		return m.simplex(f)
	case f.slacks == nil:
		return m.pyramids(f)
	}
	facets, vertices := f.arranged()
	first, shape := m.firstSimplex(f, facets, vertices), f.shape(facets, vertices)
	if m.ratios[shape] == nil {
		m.ratios[shape] = new(big.Rat).Quo(m.pyramids(f), first)
	}
	return first.Mul(first, m.ratios[shape])
}

// pyramids adds up, over the facets that miss one vertex, their sizes times its heights above them.
func (m *measurer) pyramids(f face) *big.Rat {
	sum, apex, key := new(big.Rat), f.apex(), make([]byte, 0, 64)
	m.left--
	for k, facet := range f.facets {
		if m.left < 0 || f.sets.at(k).Has(apex) {
			continue
		}
		m.pool.Monitor.Advance(1)
		equations, over, under := m.descend(f.equations, facet, f.vertices[apex])
		key = f.appendKey(key[:0], k)
		size := m.sizes[string(key)]
		if size == nil {
			base := m.facet(f, k)
			base.equations = equations
			size = m.size(base)
			m.sizes[string(key)] = size
		}
		height := new(big.Rat).SetFrac(over, under)
		sum.Add(sum, height.Mul(height.Abs(height), size))
	}
	return sum
}

// simplex returns the size of a face with d+1 vertices, and needs none of its facets. It is |det Y| / Π t, where the
// rows of Y are the vertices (t, x) on the free coordinates.
func (m *measurer) simplex(f face) *big.Rat {
	Y, under := m.newDeterminant(f.equations.leads), big.NewInt(1)
	for _, v := range f.vertices {
		Y = Y.with(&m.calc, m.point(v))
		Y.cols = nil // Only the determinant is wanted.
		under.Mul(under, m.point(v).At(0).Big())
	}
	return new(big.Rat).SetFrac(Y.over, under.Mul(under, Y.under))
}

// firstSimplex returns the size of a simplex that depends only on the incidences of a face, in the given orders.
// It is a pyramid over the first simplex of the first of the largest facets, from the first vertex outside that.
func (m *measurer) firstSimplex(f face, facets, vertices []int32) *big.Rat {
	left, equations, over, under := fullBits(len(vertices)), f.equations, big.NewInt(1), big.NewInt(1)
	for count := len(vertices); count > 1; { // Invariant: left is a face of so many vertices, with those equations.
		base, most := int32(0), 0
		for _, k := range facets {
			if n := countCommon(left, f.sets.at(int(k))); n > most && n < count {
				base, most = k, n
			}
		}
		on := f.sets.at(int(base))
		apex := vertices[slices.IndexFunc(vertices, func(v int32) bool { return left.Has(v) && !on.Has(v) })]
		next, p, q := m.descend(equations, f.facets[base], f.vertices[apex])
		over.Mul(over, p)
		under.Mul(under, q)
		left.Meet(left, on)
		equations, count = next, most
	}
	return new(big.Rat).SetFrac(over.Abs(over), under.Abs(under))
}

// descend adds a facet's row to the equations of a face, in their memory. It also returns the height ±over/under of a
// vertex above that facet, along the coordinate that is no longer free.
func (m *measurer) descend(e echelon, facet, vertex int32) (next echelon, over, under *big.Int) {
	h, y, lead := e.reduce(&m.calc, m.row(facet)), m.point(vertex), 1
	for h.At(lead).Sign() == 0 {
		lead++
	}
	under = h.At(lead).Big()
	return echelon{append(e.rows, h), append(e.leads, lead)}, m.calc.Dot(h, y).Big(), under.Mul(under, y.At(0).Big())
}

func (m *measurer) row(facet int32) arith.Vec { return m.answer.sortedFacets()[facet].row }

func (m *measurer) point(vertex int32) arith.Vec {
	order := m.answer.order()
	return order.points[order.node[vertex]]
}
