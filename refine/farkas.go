package refine

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// RelFarkas relates the same multipliers of the same input.
func RelFarkas(x low.FarkasChecker, y high.Farkas) bool {
	return RelInput(x.In.Input, y.In) && RelIntegers(x.Proof.Multipliers, y.Multipliers)
}

// SpecFarkas returns multipliers that have passed low.Format, as high takes them.
func SpecFarkas(in low.Input, x *low.Farkas) high.Farkas {
	return high.Farkas{In: SpecInput(in), Multipliers: SpecIntegers(x.Multipliers)}
}
