package refine

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

func relSymmetry(x low.Symmetry, y high.Symmetry) bool {
	return relPermutation(x.Rows, y.S) && Array(RelIntegers)(x.Matrix, y.M)
}

// RelGroup relates the same symmetries of related cones.
func RelGroup(x *low.Group, y high.Group) bool {
	return RelCone(x.Cone, y.C) && Array(relSymmetry)(x.Symmetries, y.Symmetries)
}

// SpecSymmetries returns symmetries that have passed low.Format, as high takes them.
func SpecSymmetries(list []low.Symmetry) []high.Symmetry {
	return SpecArray(list, func(g low.Symmetry) high.Symmetry {
		return high.Symmetry{M: SpecArray(g.Matrix, SpecIntegers), S: SpecArray(g.Rows, SpecIntOrd)}
	})
}

// RelOrbits relates the same representatives under related groups.
func RelOrbits(x *low.OrbitsChecker, y high.Orbits) bool {
	tight := func(k int32, T high.Set) bool { return RelArraySet(len(y.C.H))(x.Proof.Tight.At(int(k)), T) }
	return RelGroup(x.Group, y.Group) && Array(RelIntegers)(x.Proof.R, y.R) &&
		Array(tight)(low.Range(len(x.Proof.R)), y.T) && Array(RelRays)(x.Subs, y.Subs)
}

// SpecOrbits returns an Orbits that has passed low.Format, as high takes it.
func SpecOrbits(G high.Group, x *low.Orbits) high.Orbits {
	y, tight := high.Orbits{Group: G, R: SpecArray(x.R, SpecIntegers)}, SpecStructure(x.Tight)
	for k := range x.R {
		y.T = append(y.T, tight[k])
	}
	return y
}
