package program

import (
	"math/big"
	"slices"
)

// Relaxed returns the program with one of its inequalities moved outwards a little. It has the same bases. It is nil if
// that row bounds no variable, as it is constant or a parallel row says as much. A parallel row that says less does not
// hold the relaxed program back.
func (p *Program) Relaxed(row int32) *Program {
	isOfRow := func(b *bound) bool { return b != nil && b.row == row }
	q, scaled := *p, *p.scaled
	q.lower, q.upper, q.scaled = slices.Clone(p.lower), slices.Clone(p.upper), &scaled
	scaled.lower, scaled.upper, scaled.fixed = slices.Clone(scaled.lower), slices.Clone(scaled.upper),
		slices.Clone(scaled.fixed)
	for v, unit := range scaled.units {
		bounds, outwards := q.lower, int64(-1)
		if isOfRow(q.upper[v]) {
			bounds, outwards = q.upper, 1
		}
		if b := bounds[v]; isOfRow(b) {
			const fraction = 6 // The bound moves by 2^-fraction of the variable's unit.
			shift := new(big.Rat).SetFrac(new(big.Int).Lsh(big.NewInt(outwards), uint(max(unit-fraction, 0))),
				new(big.Int).Lsh(one, uint(max(fraction-unit, 0))))
			bounds[v] = &bound{shift.Add(shift, b.value), row, b.factor}
			scaled.setBounds(&q, v)
			return &q
		}
	}
	return nil
}
