package low

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A determinant takes the rows of an invertible matrix H one by one. When it has them all, |det H| is over/under.
//
// Its frame begins with unit vectors, and gives each row a vector on which the rows before vanish. That vector's last
// nonzero entry is the one that it had as a unit vector. So the matrix of these vectors is triangular up to their
// order, as is its product with H, and det H is the quotient of the two diagonals.
type determinant struct {
	*frame
	over, under *big.Int // positive
}

// newDeterminant prepares for a matrix whose columns are all but the omitted ones.
func (m *measurer) newDeterminant(omitted []int) determinant {
	var units Space
	for j, unit := range WholeSpace(m.pool, m.answer.in.Columns) {
		if !slices.Contains(omitted, j) {
			units = append(units, unit)
		}
	}
	return determinant{newFrame(m.pool, units, true), big.NewInt(1), big.NewInt(1)}
}

// with returns the determinant that has one more row, and leaves its receiver as it is.
func (x determinant) with(calc *arith.Calc, row arith.Vec) determinant {
	f := &frame{pool: x.pool, cols: slices.Clone(x.cols), free: slices.Clone(x.free), keepsCols: true, calc: x.calc}
	f.take(func(v arith.Vec) arith.Int { return calc.Dot(row, v) })
	v, last := f.cols[len(x.cols)], row.Len()-1
	for v.At(last).Sign() == 0 {
		last--
	}
	over, under := calc.Dot(row, v).Big(), v.At(last).Big()
	return determinant{f, over.Mul(over, x.over), under.Abs(under.Mul(under, x.under))}
}
