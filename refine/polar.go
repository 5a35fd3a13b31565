package refine

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// RelPolar relates the same vectors beside related cones.
func RelPolar(x *low.PolarChecker, y high.Polar) bool {
	return RelCone(x.Cone, y.C) && Array(RelIntegers)(x.Proof.Y, y.Y) && relSub(x.Sub, y.Sub)
}

// SpecPolar returns a Polar that has passed low.Format, as high takes it.
func SpecPolar(C high.Cone, x *low.Polar) high.Polar {
	return high.Polar{C: C, Y: SpecArray(x.Y, SpecIntegers)}
}
