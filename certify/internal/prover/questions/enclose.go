package questions

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// An enclosure tells whether a polyhedron by rows lies in one by generators. If so, it has a proof of the first one's
// vertices and a sum for each. If not, it has a vector y of the first and a row h of the second that is negative on it.
type enclosure struct {
	vertices low.Proof
	sums     []low.Sum
	y, h     arith.Vec
}

// enclose tells whether a body a by rows, which has a point, lies in a body b by generators.
//
// That takes the vertices of a or the facets of b, and one is often far harder to list than the other. So the two race.
// If the facets win, one that fails on a shows a point outside b. If all hold and b lies in a, the two are equal. Then
// the proof of those facets is the sub-proof of the rule polar, which proves the vertices of a.
func enclose(a, b *body, holdsB bool, list Lister) (e enclosure, err error) {
	if !holdsB || a.Columns > fewColumns {
		if e.y, e.h = probe(a, b); e.h.Words != nil {
			return e, nil
		}
	}
	var (
		cone *low.Cone
		rays []arith.Vec
	)
	hull := candidate(b.Input)
	if holdsB {
		hull.Input = func() low.Input {
			if cone, rays = a.raysAmong(b); rays == nil {
				return b.Input
			}
			return generatedBy(rays, a.Columns)
		}
	}
	listing, err := list(candidate(a.Input), hull)
	if err == nil && !listing.Other.Generators {
		_, _, beyond := a.sums(bothWays(listing.Other), false)
		if beyond.Words == nil && rays != nil {
			e.vertices = polarProof(cone, rays, listing)
			e.sums, _, _ = b.sums(rays, true)
			return e, nil
		}
		if beyond.Words != nil {
			if _, e.y, e.h = b.sums([]arith.Vec{beyond}, true); e.h.Words != nil {
				return e, nil
			}
		}
		listing, err = list(candidate(a.Input))
	}
	if err == nil {
		e.vertices = listing.Proof
		e.sums, e.y, e.h = b.sums(bothWays(listing.Other), true)
	}
	return e, err
}

// fewColumns is the most in which two polyhedra that may be equal are listed at once, as that costs little more than a
// probe.
const fewColumns = 8

// probe looks for a vector y of a outside b, with a row h of b against it, at the extremes of a few coordinates.
func probe(a, b *body) (y, h arith.Vec) {
	const coordinates = 7
	for j := 1; j < a.Columns && j <= coordinates; j++ {
		for _, cost := range []arith.Vec{linear.Unit(a.Columns, j), negated(linear.Unit(a.Columns, j))} {
			if _, y, h = b.sums(a.lowest(cost), true); h.Words != nil {
				return y, h
			}
		}
	}
	return y, h
}

// raysAmong returns the cone of a body by rows, and those generators of a body within it that are its rays if the two
// are equal: the ones whose sets of tight rows are maximal. They are in the order in which the checker lists them. It
// returns no rays if the two are plainly not equal, or hold a line.
func (b *body) raysAmong(other *body) (cone *low.Cone, rays []arith.Vec) {
	type member struct {
		ray   arith.Vec
		tight low.Bits
		size  int
	}
	var (
		product        arith.Product
		calc           arith.Calc
		members, found []member
	)
	reduction := low.Reduce(b.pool, b.Input)
	if cone = reduction.Cone; len(reduction.Kernel) != 0 {
		return cone, nil
	}
	for k, y := range other.vectors {
		b.pool.Monitor.Advance(0)
		tight := low.NewBits(cone.H.Len())
		product.Tight(cone.H, y, tight)
		if isFirstCopy := other.place()[key(y)] == int32(k); isFirstCopy && !y.IsZero() {
			members = append(members, member{primitive(y), tight, tight.Count()})
		}
	}
	slices.SortStableFunc(members, func(m, n member) int { return n.size - m.size })
	larger := 0 // So many of those found have more tight rows than the present member.
	for _, m := range members {
		b.pool.Monitor.Advance(0)
		for larger < len(found) && found[larger].size > m.size {
			larger++
		}
		if !slices.ContainsFunc(found[:larger], func(n member) bool { return m.tight.Within(n.tight) }) {
			found, rays = append(found, m), append(rays, m.ray)
		}
	}
	if !slices.ContainsFunc(rays, isPoint) {
		return cone, nil
	}
	slices.SortFunc(rays, func(y, z arith.Vec) int {
		if isPoint(y) && isPoint(z) {
			return calc.ComparePoints(y, z)
		}
		return cmp.Or(z.At(0).Sign()-y.At(0).Sign(), calc.CompareIntegers(y, z))
	})
	return cone, rays
}

// polarProof returns a proof that a cone has the given rays, from a listing of their hull.
func polarProof(cone *low.Cone, rays []arith.Vec, facets Listing) low.Proof {
	proof := &low.Polar{Y: rays, Sub: facets.Proof}
	if cone.Columns-len(facets.Other.Linearity) < len(cone.Solves) { // Some inequalities are equations.
		hull := linear.FindHull(cone)
		narrowing, _ := hull.Narrow(cone, hull.Outside)
		narrowing.Sub = proof
		return narrowing
	}
	return proof
}

// generatedBy returns the polyhedron of some points (t, t·x) and directions (0, x).
func generatedBy(vectors []arith.Vec, columns int) low.Input {
	in := low.Input{Columns: columns, Generators: true}
	for _, y := range vectors {
		row := make([]*big.Rat, columns)
		for j := range row {
			row[j] = rat(y.At(j).Big())
		}
		in.Rows = append(in.Rows, row)
	}
	return in
}
