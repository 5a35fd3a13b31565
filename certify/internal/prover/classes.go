package prover

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/symmetry"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Known cone is the irredundant one of an answer, with its rays.
type Known struct {
	Cone       *low.Cone
	Generators bool // Its rows are vertices and rays, and not facets.
	Count      int
	Ray        func(k int) arith.Vec // It lasts until the next call.
}

// Symmetries returns symmetries of a known cone that keep the vertices apart from the rays.
func Symmetries(k Known) []low.Symmetry {
	c, hint := k.Cone, symmetry.Hint{Count: k.Count, Vector: k.Ray}
	isPoint := func(y arith.Vec) bool { return y.At(0).Sign() != 0 }
	if k.Generators {
		hint.Count = 0
		for _, row := range c.H.Pick(low.Range(c.H.Len())) {
			hint.Kinds = append(hint.Kinds, uint64(row.At(0).Sign()))
		}
		return symmetry.Find(c, hint).Generators
	}
	// The rays make a face of the cone. The symmetries that keep it are those that keep the facets that hold it.
	var product arith.Product
	rows, tight := low.Range(c.H.Len()), low.NewBits(c.H.Len())
	hint.Kinds = slices.Repeat([]uint64{1}, len(rows))
	for l := range k.Count {
		if y := k.Ray(l); !isPoint(y) {
			product.Tight(c.H, y, tight)
			for _, i := range rows {
				if !tight.Has(i) {
					hint.Kinds[i] = 0
				}
			}
		}
	}
	return symmetry.Find(c, hint).Generators
}
