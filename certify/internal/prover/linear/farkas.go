package linear

import (
	"math/big"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// System returns the inequalities of an H-representation as integers, with what each was multiplied by.
// The row t ≥ 0 comes last: it stops every edge that no other row does.
func System(p *low.Pool, in low.Input) (h *arith.Matrix, scales []*big.Int) {
	var rows []arith.Vec
	for _, row := range in.Inequalities(nil).Rows {
		p.Monitor.Advance(1)
		scale, scaled := low.Integers(row)
		rows, scales = append(rows, scaled), append(scales, scale)
	}
	return arith.NewMatrix(append(rows, Unit(in.Columns, 0)), in.Columns), scales
}

// Farkas returns multipliers if an H-representation is empty. No row can be left out of the conflict that they show.
func Farkas(p *low.Pool, in low.Input) *low.Farkas {
	h, scales := System(p, in)
	units := low.WholeSpace(p, in.Columns)
	_, conflict := FeasibleBasis(p, h, low.Range(len(scales)), units[0], units[1:], false)
	if conflict == nil {
		return nil
	}
	weights := make([]*big.Rat, len(in.Rows))
	for i := range weights {
		weights[i] = new(big.Rat)
	}
	for i, weight := range conflict {
		weight.Mul(weight, new(big.Rat).SetInt(scales[i]))
		if copied := int(i) - len(in.Rows); copied >= 0 {
			i = int32(in.Linearity[copied])
			weight.Neg(weight)
		}
		weights[i].Add(weights[i], weight)
	}
	_, integers := low.Integers(weights)
	return &low.Farkas{Multipliers: integers}
}
