package questions

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/simplex"
	"github.com/polygraph-go/polygraph/low"
)

// Sieve returns the proof of the rows that a nonempty polyhedron needs. Its cone has the span h, and n has its
// equations.
func Sieve(c *low.Cone, generators bool, h linear.Hull, n *low.Narrow) *low.Sieve {
	rows, t := h.Outside, int32(-1)
	if !generators { // The row t ≥ 0 goes first, so that it stands for any other that says the same.
		t = int32(c.H.Len() - 1)
		rows = slices.Concat([]int32{t}, rows[:len(rows)-1])
	}
	var (
		needed   []int32
		verdicts map[int32]simplex.Verdict
	)
	distinct, original := simplex.Distinct(c, h.Space, rows)
	if !generators && isSparse(c) {
		needed, verdicts = siftSparse(c, distinct, n.Z)
	} else {
		needed, verdicts = simplex.NewSystem(c.Pool, c.H, c.Columns, h.Space).Sift(distinct, t)
	}
	proof := &low.Sieve{Z: n.Z, Multipliers: n.Multipliers, Inner: h.Inner, Sums: make([]low.Sum, c.H.Len())}
	proof.Needed = slices.DeleteFunc(needed, func(i int32) bool { return i == t })
	for _, i := range proof.Needed {
		proof.Witnesses = append(proof.Witnesses, verdicts[i].Witness)
	}
	place := func(i int32) int32 { k, _ := slices.BinarySearch(proof.Needed, i); return int32(k) }
	c.Pool.Each(len(proof.Sums), 64, func(int) func(int) {
		return func(k int) {
			i, isCopy := original[int32(k)]
			if !isCopy {
				i = int32(k)
			}
			verdict, isProper := verdicts[i]
			if isProper && verdict.Weights == nil {
				verdict.Weights = map[int32]*big.Rat{i: big.NewRat(1, 1)}
			}
			proof.Sums[k] = sumOf(c.Scales, verdict.Weights, place)
		}
	})
	return proof
}
