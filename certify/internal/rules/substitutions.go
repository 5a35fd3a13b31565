package rules

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// Substitutions returns generators of the group of the classes as affine maps, each by the row (b, a) of the image of
// each variable. It refuses a projective symmetry.
func (a *Answer) Substitutions() (maps [][][]*big.Rat, err error) {
	symmetries, n, lines := a.Symmetries, a.In.Columns, directions(a.LineBasis())
	if len(symmetries) == 0 && len(lines) == 0 {
		return a.request.Maps, nil
	}
	if a.IsUnlisted() && len(symmetries) != 0 { // Its later symmetries only serve the listing.
		order, _ := a.Census()
		count := 1
		for a.orderOf(symmetries[:count]).Cmp(order) != 0 {
			count++
		}
		symmetries = symmetries[:count]
	}
	// The maps act on the part of the hull that is orthogonal to the lines, and fix those. So each orbit is finite.
	normals := slices.Concat(refine.SpecInput(low.Input{Rows: a.Equations()}).Rows, lines)
	basis := normals.Kernel(n)
	shares, _ := high.Map(normals, normals.Apply).Solve(normals)
	project := func(y high.Vector) high.Vector { return y.Plus(shares.Combine(normals.Apply(y), n).Neg()) }
	var moved []high.Matrix // the images of the basis under each generator
	for _, images := range a.request.Maps {
		moved = append(moved, high.Map(basis, onPoints(images).Apply))
	}
	for _, g := range refine.SpecSymmetries(symmetries) {
		move := g.M.Apply
		if a.In.Generators { // The matrix moves inequalities, so its transpose moves points.
			move = func(y high.Vector) high.Vector { return g.M.Combine(y, n) }
		}
		moved = append(moved, high.Map(basis, move))
	}
	for _, images := range moved {
		images = high.Map(images, project)
		if !images.Column(0).Along(basis.Column(0)) {
			return nil, &input.Error{Cause: "a symmetry of the classes is projective, and no affine map"}
		}
		k := slices.IndexFunc(basis, func(y high.Vector) bool { return y[0].Sign() != 0 })
		scale := new(big.Rat).Quo(basis[k][0], images[k][0])
		images = high.Map(images, func(y high.Vector) high.Vector { return y.Times(scale) })
		maps = append(maps, taking(slices.Concat(basis, lines), slices.Concat(images, lines)))
	}
	return maps, nil
}

// orderOf returns that of the group of some symmetries, by low if it has run.
func (a *Answer) orderOf(list []low.Symmetry) *big.Int {
	if a.Low == nil {
		return high.ChainOf(high.Group{Symmetries: refine.SpecSymmetries(list)}.Generators()).Order()
	}
	return low.NewChain(low.Unwatched(1), (&low.Group{Symmetries: list}).Generators(), len(list[0].Rows)).Order()
}

// taking returns the map that takes some independent vectors (t, x) to others, in terms of the earliest variables.
func taking(from, to high.Matrix) (images [][]*big.Rat) {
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
