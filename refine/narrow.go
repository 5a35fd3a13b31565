package refine

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// RelNarrow relates the same rows and multipliers of related cones.
func RelNarrow(x *low.NarrowChecker, y high.Narrow) bool {
	rows := RelArraySet(len(y.C.H))
	return RelCone(x.Cone, y.C) && rows(x.Proof.Z, y.Z) && rows(x.Proof.S, y.S) &&
		RelIntegers(x.Proof.Multipliers, y.Multipliers) && relSub(x.Sub, y.Sub)
}

// SpecNarrow returns a Narrow that has passed low.Format, as high takes it.
func SpecNarrow(C high.Cone, x *low.Narrow) high.Narrow {
	return high.Narrow{C: C, Z: SpecArraySet(x.Z), S: SpecArraySet(x.S), Multipliers: SpecIntegers(x.Multipliers)}
}
