package linear

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Hull is the span L of a cone.
type Hull struct {
	Space       []arith.Vec // a basis of L
	Outside     []int32     // the rows that do not vanish on L: all but Z
	Inner       arith.Vec   // a vector of L on which those rows are positive
	Multipliers arith.Vec   // the witness of the hull check
}

// FindHull shrinks a subspace that holds the cone until some u in it has h·u ≥ 1 for every row h that does not
// vanish on it. While there is no such u, the simplex method gives rows with a positive combination that vanishes
// on the subspace. Those rows vanish on the cone, and join Z.
func FindHull(cone *low.Cone) Hull {
	p := cone.Pool
	z := zeroRows{Frame: NewFrame(p, cone.Solves), cone: cone, weights: map[int32]*big.Rat{}}
	outside, bars := low.Range(cone.H.Len()), func(i int32) bool { return cone.H.Row(int(i)).At(0).Sign() <= 0 }
	if cone.H.HasBoxes() && cone.E.Len() == 0 && !slices.ContainsFunc(outside, bars) {
		// Many points, or many rows around the origin, need no search.
		return Hull{z.Free, outside, Unit(cone.Columns, 0), z.multipliers()}
	}
	search := byPivots(cone)
	if len(cone.Solves) > manyDimensions {
		search = byProgram(cone)
	}
	for {
		vanishing := map[int32]*big.Rat{}
		outside = slices.DeleteFunc(outside, func(i int32) bool {
			if z.weights[i] == nil && z.moves(cone.H, i) == -1 {
				vanishing[i] = big.NewRat(1, 1)
			}
			return z.weights[i] != nil || vanishing[i] != nil
		})
		z.add(vanishing)
		inner, conflict := search(outside, z.Frame)
		if conflict == nil {
			return Hull{z.Free, outside, inner, z.multipliers()}
		}
		z.add(conflict)
	}
}

// Vertex returns a lex-feasible basis of a cone other than {0}. The sum of the rows is positive on the cone, and
// where it is constant the cone is a polytope.
func (h Hull) Vertex(cone *low.Cone) Basis {
	slice := NewFrame(cone.Pool, h.Space)
	slice.Take(OneRow(SumRows(cone.H, h.Outside)), 0)
	first, _ := FeasibleBasis(cone.Pool, cone.H, h.Outside, slice.Cols[0], slice.Free, true)
	return first
}

// Narrow returns the rule narrow without its sub-proof, and the cone for that. It keeps the given rows.
func (h Hull) Narrow(c *low.Cone, kept []int32) (*low.Narrow, *low.Cone) {
	proof := &low.Narrow{S: kept, Multipliers: arith.Vec{W: h.Multipliers.W}}
	for i := range int32(c.H.Len()) {
		if l := h.Multipliers.At(int(i)); l.Sign() != 0 {
			proof.Z, proof.Multipliers.Words = append(proof.Z, i), append(proof.Multipliers.Words, l...)
		}
	}
	return proof, (&low.NarrowChecker{Cone: c, Proof: proof}).Wider()
}

// zeroRows is the part of Z found so far, with the frame of the subspace where it vanishes.
// Invariant: the weights are positive, and combine these rows of H to a row in the span of E.
type zeroRows struct {
	*Frame
	cone    *low.Cone
	weights map[int32]*big.Rat
}

// add takes new rows, with positive weights whose combination vanishes on the subspace. That combination is then
// one of the frame's rows, modulo E. It is subtracted, after the old weights are made large enough to bear it.
func (z *zeroRows) add(weights map[int32]*big.Rat) {
	h, factor := z.cone.H, big.NewRat(1, 1)
	shares := make([]big.Rat, len(z.Rows))
	for k, old := range z.Rows {
		for i, weight := range weights {
			share := z.Ratio(h, i, old, z.Cols[k])
			shares[k].Add(&shares[k], share.Mul(share, weight))
		}
		need := new(big.Rat).Quo(&shares[k], z.weights[old])
		if need.Cmp(factor) >= 0 {
			whole := new(big.Int).Quo(need.Num(), need.Denom())
			factor.SetInt(whole.Add(whole, big.NewInt(1)))
		}
	}
	for _, weight := range z.weights {
		weight.Mul(weight, factor)
	}
	for k, old := range z.Rows {
		z.weights[old].Sub(z.weights[old], &shares[k])
	}
	for i := range int32(h.Len()) {
		if weights[i] != nil {
			z.weights[i] = weights[i]
			z.Take(h, i)
		}
	}
}

// multipliers returns the weights as integers, for the rows as the input scales them.
func (z *zeroRows) multipliers() arith.Vec {
	list := slices.Repeat([]*big.Rat{new(big.Rat)}, z.cone.H.Len())
	for i, weight := range z.weights {
		list[i] = new(big.Rat).Mul(weight, new(big.Rat).SetInt(z.cone.Scales[i]))
	}
	_, integers := low.Integers(list)
	return integers
}
