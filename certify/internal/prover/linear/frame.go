// Package linear is the prover's linear algebra: elimination, and the simplex method for a first vertex.
package linear

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Frame is Gauss-Jordan elimination on primitive vectors, which together are a basis of some subspace.
// Invariant: row rows[k] is positive on cols[k], and vanishes on the other cols and on free.
type Frame struct {
	Rows       []int32
	Cols, Free []arith.Vec

	pool    *low.Pool
	calc    wide.Calc
	product arith.Product
	dots    arith.Calc
	scratch arith.Vec
}

// NewFrame returns a frame of the space with the given basis, without rows.
func NewFrame(p *low.Pool, basis []arith.Vec) *Frame {
	return &Frame{pool: p, Free: slices.Clone(basis)}
}

// Unit returns e_j, of n entries.
func Unit(n, j int) arith.Vec {
	e := arith.Vec{W: 1, Words: make([]uint64, n)}
	e.Words[j] = 1
	return e
}

// Dot returns row i of a times v. The result lasts until the next call.
func (f *Frame) Dot(a *arith.Matrix, i int32, v arith.Vec) arith.Int {
	if v.W > 1 {
		f.pool.Monitor.Spend(5 * len(v.Words))
	}
	return f.dots.Row(a, i, v)
}

// Ratio returns row i of a times v, divided by row k times v.
func (f *Frame) Ratio(a *arith.Matrix, i, k int32, v arith.Vec) *big.Rat {
	num := f.Dot(a, i, v).Big()
	return new(big.Rat).SetFrac(num, f.Dot(a, k, v).Big())
}

// moves returns a free vector on which row i of a does not vanish, or -1.
func (f *Frame) moves(a *arith.Matrix, i int32) int {
	f.pool.Monitor.Advance(0)
	return slices.IndexFunc(f.Free, func(v arith.Vec) bool { return f.Dot(a, i, v).Sign() != 0 })
}

// Take adds row i of a, and reports true, unless it depends on the frame's rows.
func (f *Frame) Take(a *arith.Matrix, i int32) bool {
	k := f.moves(a, i)
	if k == -1 {
		return false
	}
	col := f.calc.Scale(new(arith.Vec), wide.One, f.Free[k], f.Dot(a, i, f.Free[k]).Sign() < 0)
	f.Free = slices.Delete(f.Free, k, k+1)
	f.eliminate(a, i, col, f.Free)
	f.eliminate(a, i, col, f.Cols)
	f.Rows, f.Cols = append(f.Rows, i), append(f.Cols, col)
	return true
}

// eliminate makes row i of a vanish on each vector of list, by adding a multiple of col, on which it is positive.
func (f *Frame) eliminate(a *arith.Matrix, i int32, col arith.Vec, list []arith.Vec) {
	pivot := slices.Clone(f.Dot(a, i, col))
	for k, v := range list {
		f.pool.Monitor.Advance(0)
		if value := f.Dot(a, i, v); value.Sign() != 0 {
			f.pool.Monitor.Spend(len(v.Words) * (6 + 2*v.W*min(v.W, 4)))
			list[k] = f.calc.Primitive(new(arith.Vec), f.calc.Combine(&f.scratch, pivot, v, value, col))
		}
	}
}

// sort puts the rows in increasing order.
func (f *Frame) sort() {
	col := map[int32]arith.Vec{}
	for k, i := range f.Rows {
		col[i] = f.Cols[k]
	}
	slices.Sort(f.Rows)
	for k, i := range f.Rows {
		f.Cols[k] = col[i]
	}
}

// OneRow returns the matrix of one row.
func OneRow(row arith.Vec) *arith.Matrix { return arith.NewMatrix([]arith.Vec{row}, row.Len()) }

// SumRows returns the sum of some rows, of which there is at least one.
func SumRows(a *arith.Matrix, rows []int32) arith.Vec {
	var calc wide.Calc
	var sums [2]arith.Vec
	sum, minusOne := a.Row(int(rows[0])), arith.Int{1<<64 - 1}
	for k, i := range rows[1:] {
		sum = calc.Combine(&sums[k%2], wide.One, sum, minusOne, a.Row(int(i)))
	}
	return sum
}
