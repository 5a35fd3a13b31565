package low

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Input is a polyhedron as a file gives it.
type Input struct {
	Columns    int          // 1 + the number of coordinates
	Rows       [][]*big.Rat // (b, a) for b + a·x ≥ 0; or, as generators, (t, x) with t ≥ 0
	Linearity  []int        // the rows that are equations, or lines; increasing
	Generators bool         // a V-representation
}

// coneRows returns the rows H of the cone: those of the input, and perhaps (1, 0, ..., 0) after them.
// In an H-representation that row is t ≥ 0. Among generators without a point it is the origin.
func (in Input) coneRows() [][]*big.Rat {
	isPoint := func(row []*big.Rat) bool { return row[0].Sign() != 0 }
	if in.Generators && (len(in.Rows) == 0 || slices.ContainsFunc(in.Rows, isPoint)) {
		return in.Rows
	}
	extra := slices.Repeat([]*big.Rat{new(big.Rat)}, in.Columns)
	extra[0] = big.NewRat(1, 1)
	return append(slices.Clip(in.Rows), extra)
}

// Inequalities returns an H-representation without equations: each is two rows, the second after all others.
// Then, unless order is empty, row order[i] moves to place i.
func (in Input) Inequalities(order []int32) Input {
	rows := slices.Clone(in.Rows)
	for _, i := range in.Linearity {
		opposite := make([]*big.Rat, in.Columns)
		for j, x := range in.Rows[i] {
			opposite[j] = new(big.Rat).Neg(x)
		}
		rows = append(rows, opposite)
	}
	out := Input{Columns: in.Columns, Rows: slices.Clone(rows)}
	for i, from := range order {
		out.Rows[i] = rows[from]
	}
	return out
}

// Integers returns the least positive integer that clears the denominators of row, and row times it.
func Integers(row []*big.Rat) (scale *big.Int, scaled arith.Vec) {
	return cleared(row, big.NewInt(1))
}

// cleared is Integers, but returns the given 1 as the scale of a row that needs none.
func cleared(row []*big.Rat, one *big.Int) (scale *big.Int, scaled arith.Vec) {
	type entry struct {
		place int
		value *big.Int
	}
	scale = one
	nonzero, longest := make([]entry, 0, 16), 0
	for j, x := range row {
		if x.Sign() == 0 {
			continue
		}
		if nonzero = append(nonzero, entry{j, x.Num()}); !x.IsInt() {
			g := new(big.Int).GCD(nil, nil, scale, x.Denom())
			scale = g.Mul(scale, g.Quo(x.Denom(), g))
		}
	}
	for k, e := range nonzero {
		if scale != one {
			factor := new(big.Int).Quo(scale, row[e.place].Denom())
			nonzero[k].value = factor.Mul(factor, e.value)
		}
		longest = max(longest, nonzero[k].value.BitLen())
	}
	scaled.W = arith.Width(longest)
	scaled.Words = make([]uint64, len(row)*scaled.W)
	for _, e := range nonzero {
		scaled.At(e.place).SetBig(e.value)
	}
	return scale, scaled
}

// Rational returns a rational vector as a certificate holds it: its least common denominator, then its numerators.
func Rational(x []*big.Rat) arith.Vec {
	_, scaled := Integers(slices.Concat([]*big.Rat{big.NewRat(1, 1)}, x))
	return scaled
}
