package refine

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// CutRays is a proof by cuts as high takes it, with the rays once it has found them.
type CutRays struct {
	high.Cuts
	Rays high.Rays
}

// RelCuts relates the same order of the rows of related cones.
func RelCuts(x *low.CutsChecker, y *CutRays) bool {
	return RelCone(x.Cone, y.C) && Array(RelIntOrd(len(y.C.H)))(x.Proof.Order, y.Order)
}

// SpecCuts returns an order that has passed low.Format, as high takes it.
func SpecCuts(C high.Cone, x *low.Cuts) *CutRays {
	return &CutRays{Cuts: high.Cuts{C: C, Order: SpecArray(x.Order, SpecIntOrd)}}
}
