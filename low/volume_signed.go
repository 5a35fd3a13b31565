package low

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// The signed sum is tried within these limits. The first lets a set of facets be one word.
const (
	maxSignedFacets  = 64
	maxScaleBits     = 1024
	cornersPerVertex = 64
	cornersInReserve = 8 // for each vertex, and spent by those that have more
)

// A corner is a vertex with d independent facets through it.
type corner struct {
	facets uint64 // their places
	vertex int32
}

// signed returns the size of the whole polytope by Lawrence's formula, or nil if that would be slow. The book has
// the proof, in chapter 10.
func (m *measurer) signed(whole face) *big.Rat {
	if len(whole.facets) > maxSignedFacets {
		return nil
	}
	scale := big.NewInt(1) // It becomes the least common multiple of the vertices' t.
	for _, v := range whole.vertices {
		t := m.point(v).At(0).Big()
		if scale.Mul(scale, t.Quo(t, new(big.Int).GCD(nil, nil, scale, t))).BitLen() > maxScaleBits {
			return nil
		}
	}
	// Corners share the work on their greatest facets. So those are the dense rows, which cost the most.
	whole.facets = slices.Clone(whole.facets)
	slices.SortStableFunc(whole.facets, func(k, l int32) int { return cmp.Compare(weight(m.row(k)), weight(m.row(l))) })
	whole.sets = whole.sets.picked(m.pool, whole.facets)
	corners := m.corners(whole)
	if corners == nil {
		return nil
	}
	slices.SortFunc(corners, func(a, b corner) int { return cmp.Compare(a.facets, b.facets) })
	c, state, width := arith.Vec{W: 1, Words: make([]uint64, m.answer.in.Columns)}, uint64(1), 40
	if m.pool.Collide {
		width = 1
	}
	for ; ; width = min(width+1, 62) { // Any form c in the free coordinates will do on which no denominator is 0.
		for j := 1; j < c.Len(); j++ {
			if state = state*0x9e3779b97f4a7c15 + 1; !slices.Contains(whole.equations.leads, j) {
				c.Words[j] = state >> (64 - width)
			}
		}
		if size := m.sumOver(corners, whole, c, scale); size != nil {
			return size
		}
	}
}

// weight returns the number of nonzero words of a row.
func weight(h arith.Vec) int {
	return len(slices.DeleteFunc(slices.Clone(h.Words), func(word uint64) bool { return word == 0 }))
}

// corners triangulates the cone of the facets at each vertex, or returns nil if that takes too many simplices.
func (m *measurer) corners(whole face) (list []corner) {
	through, limit := Make[uint64](m.pool, len(whole.vertices)), cornersInReserve*len(whole.vertices)
	for k := range whole.facets {
		for v := range whole.sets.at(k).All() {
			through[v] |= 1 << k
		}
	}
	// A cone of that rank is the union of the pyramids from its first ray over those of its facets that miss that ray.
	var pull func(apexes corner, cone uint64, rank int, around []uint64)
	pull = func(apexes corner, cone uint64, rank int, around []uint64) {
		if bits.OnesCount64(cone) == rank {
			list = Extend(m.pool, list, 1)
			list[len(list)-1] = corner{apexes.facets | cone, apexes.vertex}
			return
		}
		m.pool.Monitor.Advance(0)
		own, apex := maximalMeets(cone, around, rank-1), cone&-cone
		for _, base := range own {
			if base&apex == 0 && len(list) <= limit {
				pull(corner{apexes.facets | apex, apexes.vertex}, base, rank-1, own)
			}
		}
	}
	for v, cone := range through {
		limit += cornersPerVertex
		if pull(corner{vertex: int32(v)}, cone, whole.d, through); len(list) > limit {
			return nil
		}
	}
	return list
}

// maximalMeets returns the maximal proper parts of a set on some others, each once. They have at least so many members.
func maximalMeets(set uint64, others []uint64, least int) (kept []uint64) {
	var meets []uint64
	for _, other := range others {
		if meet := set & other; meet != set && bits.OnesCount64(meet) >= least {
			meets = append(meets, meet)
		}
	}
	slices.Sort(meets)
	for _, meet := range slices.Backward(meets) { // As a number, a set is greater than its parts.
		if !slices.ContainsFunc(kept, func(larger uint64) bool { return meet&^larger == 0 }) {
			kept = append(kept, meet)
		}
	}
	return kept
}

// sumOver adds up (c·x)^d |det U| / Π -c·u, or returns nil if some c·u is 0. Here x is the vertex of a corner, and the
// columns u of U are its edges. The product of its rows h with U is diagonal, so |det U| is Π h·u over their
// determinant.
//
// Bound: the sum times scale^d is an integer. Each term is taken times that and 2^guard, and cut to an integer. The
// errors add up to less than the number of corners, which is below 2^guard / 2, so rounding takes them away.
func (m *measurer) sumOver(corners []corner, whole face, c arith.Vec, scale *big.Int) *big.Rat {
	d, guard := big.NewInt(int64(whole.d)), uint(bits.Len(uint(len(corners)))+1)
	sum, term, under := new(big.Int), new(big.Int), new(big.Int)
	var H []arith.Vec // the facets' rows, in the free coordinates
	for _, facet := range whole.facets {
		H = append(H, whole.equations.reduce(&m.calc, m.row(facet)))
	}
	// Invariant: stack[k] has taken the first k of rows, which are the places of the last corner's facets from the
	// greatest down.
	stack, rows := []determinant{m.newDeterminant(append([]int{0}, whole.equations.leads...))}, []int32{}
	for _, at := range corners {
		m.pool.Monitor.Advance(1)
		for k, left := 0, at.facets; left != 0; k++ {
			place := int32(bits.Len64(left) - 1)
			if left &^= 1 << place; k == len(rows) || rows[k] != place {
				stack, rows = append(stack[:k+1], stack[k].with(&m.calc, H[place])), append(rows[:k], place)
			}
		}
		det, y := stack[whole.d], m.point(at.vertex)
		term.Quo(scale, y.At(0).Big())
		term.Exp(term.Mul(term, m.calc.Dot(c, y).Big()), d, nil)
		term.Mul(term.Lsh(term, guard), det.under)
		under.Set(det.over)
		for k, u := range det.cols {
			term.Mul(term, m.calc.Dot(H[rows[k]], u).Big())
			under.Neg(under.Mul(under, m.calc.Dot(c, u).Big()))
		}
		if under.Sign() == 0 {
			return nil
		}
		sum.Add(sum, term.Quo(term, under))
	}
	sum.Rsh(sum.Add(sum, term.Lsh(big.NewInt(1), guard-1)), guard)
	return new(big.Rat).SetFrac(sum, term.Exp(scale, d, nil))
}
