package refine

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// relAlong relates a vector to its positive multiples.
func relAlong(x arith.Vec, y high.Vector) bool { return SpecIntegers(x).Along(y) }

// RelWitnesses relates the same demand on parallel vectors, beside related cones.
func RelWitnesses(x low.Witnesses, y high.Witnesses) bool {
	return RelCone(x.Cone, y.C) && Array(relAlong)(x.Y, y.Y) && int(x.Demand) == int(y.Demand)
}

// RelSums relates the same multipliers for parallel targets, beside related cones.
func RelSums(x low.Sums, y high.Sums) bool {
	same := func(s low.Sum, S high.Sum) bool {
		multipliers := SpecArray(s.Rows, func(i int32) *big.Rat { return S[int(i)] })
		return len(s.Rows) == len(S) && !slices.Contains(multipliers, nil) && RelIntegers(s.Multipliers, multipliers)
	}
	return RelCone(x.Cone, y.C) && Array(relAlong)(x.Targets, y.Targets) && Array(same)(x.Sums, y.Sums)
}

// SpecSum returns a sum that has passed low.FormatSums, as high takes it.
func SpecSum(x low.Sum) high.Sum {
	S := high.Sum{}
	for k, multiplier := range SpecIntegers(x.Multipliers) {
		S[int(x.Rows[k])] = multiplier
	}
	return S
}

// SpecSieve returns a Sieve that has passed low.Format, as high takes it.
func SpecSieve(N high.Narrow, x *low.Sieve) high.Sieve {
	return high.Sieve{
		Narrow: N, Needed: len(x.Needed), Inner: SpecIntegers(x.Inner),
		Witnesses: SpecArray(x.Witnesses, SpecIntegers), Sums: SpecArray(x.Sums, SpecSum),
	}
}
