package certify

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A Map is an affine map. For each variable it has the row (b, a) of its image, b + a·x.
type Map = [][]*big.Rat

// unfitMap says what is wrong with the size of a map, if anything is.
func unfitMap(maps []Map, columns int) string {
	for k, images := range maps {
		if len(images) != columns-1 ||
			slices.ContainsFunc(images, func(row []*big.Rat) bool { return len(row) != columns || slices.Contains(row, nil) }) {
			return fmt.Sprintf("map %d needs %d rows of %d numbers", k+1, columns-1, columns)
		}
	}
	return ""
}

// Maps returns generators of the group of the report's Census. They need only be symmetries on the affine hull.
// It refuses a group with a projective symmetry.
func (r *Report) Maps() (maps []Map, err error) {
	symmetries, n := r.answer.Symmetries, r.answer.In.Columns
	if r.options.Maps != nil || len(symmetries) == 0 {
		return r.options.Maps, nil
	}
	if r.Unlisted { // Its later symmetries only serve the listing.
		chain := low.NewChain(low.Unwatched(1), (&low.Group{Symmetries: symmetries}).Generators(), len(symmetries[0].Rows))
		symmetries = slices.DeleteFunc(slices.Clone(symmetries), func(g low.Symmetry) bool {
			isIt := func(h low.Permutation) bool { return slices.Equal(g.Rows, h) }
			return len(chain.Levels) == 0 || !slices.ContainsFunc(chain.Levels[0].Generators, isIt)
		})
	}
	// The symmetries act on the part of the hull that is orthogonal to the lines, and the maps fix those.
	lines := refine.SpecArray(r.LineBasis(), func(l []*big.Rat) high.Vector { return slices.Insert(l, 0, new(big.Rat)) })
	normals := slices.Concat(refine.SpecInput(low.Input{Rows: r.Equations()}).Rows, lines)
	basis := normals.Kernel(n)
	shares, _ := high.Map(normals, normals.Apply).Solve(normals)
	for _, g := range refine.SpecSymmetries(symmetries) {
		images := high.Map(basis, g.M.Apply)
		if r.answer.In.Generators { // The matrix moves inequalities, so its transpose moves points.
			images = high.Map(basis, func(y high.Vector) high.Vector {
				y = g.M.Combine(y, n)
				return y.Plus(shares.Combine(normals.Apply(y), n).Neg())
			})
		}
		if !images.Column(0).Along(basis.Column(0)) {
			return nil, &InputError{Cause: "a symmetry of the classes is projective, and no affine map"}
		}
		k := slices.IndexFunc(basis, func(y high.Vector) bool { return y[0].Sign() != 0 })
		scale := new(big.Rat).Quo(basis[k][0], images[k][0])
		images = high.Map(images, func(y high.Vector) high.Vector { return y.Times(scale) })
		maps = append(maps, taking(slices.Concat(basis, lines), slices.Concat(images, lines)))
	}
	return maps, nil
}

// taking returns the map that takes some independent vectors (t, x) to others, in terms of the earliest variables.
func taking(from, to high.Matrix) (images Map) {
	var both high.Matrix
	for k := range from {
		both = append(both, slices.Concat(from[k], to[k]))
	}
	n := len(from[0])
	solved, leads := both.Echelon()
	for j := 1; j < n; j++ {
		row := high.Zero(n)
		for k, lead := range leads {
			row[lead] = solved[k][n+j]
		}
		images = append(images, row.Copy())
	}
	return images
}
