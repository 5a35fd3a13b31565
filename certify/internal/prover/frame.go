package prover

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A frame is Gauss-Jordan elimination on primitive vectors, which together are a basis of some subspace.
// Invariant: row rows[k] is positive on cols[k], and vanishes on the other cols and on free.
type frame struct {
	rows       []int32
	cols, free []arith.Vec

	pool    *low.Pool
	calc    wide.Calc
	product arith.Product
	scratch arith.Vec
}

// newFrame returns a frame of the space with the given basis, without rows.
func newFrame(p *low.Pool, basis []arith.Vec) *frame {
	return &frame{pool: p, free: slices.Clone(basis)}
}

func vectors(s low.Space) []arith.Vec {
	var list []arith.Vec
	for _, v := range s {
		list = append(list, arith.NewVec(v))
	}
	return list
}

func unit(n, j int) arith.Vec {
	e := arith.Vec{W: 1, Words: make([]uint64, n)}
	e.Words[j] = 1
	return e
}

func unitVectors(p *low.Pool, n int) []arith.Vec {
	p.Monitor.Reserve(8 * n * n)
	list := make([]arith.Vec, n)
	for j := range list {
		list[j] = unit(n, j)
	}
	return list
}

// dot returns row i of a times v. The result lasts until the next call.
func (f *frame) dot(a *arith.Matrix, i int32, v arith.Vec) arith.Int {
	return f.product.Rows(a, []int32{i}, v).At(int(i))
}

// ratio returns row i of a times v, divided by row k times v.
func (f *frame) ratio(a *arith.Matrix, i, k int32, v arith.Vec) *big.Rat {
	num := f.dot(a, i, v).Big()
	return new(big.Rat).SetFrac(num, f.dot(a, k, v).Big())
}

// moves returns a free vector on which row i of a does not vanish, or -1.
func (f *frame) moves(a *arith.Matrix, i int32) int {
	f.pool.Monitor.Advance(0)
	return slices.IndexFunc(f.free, func(v arith.Vec) bool { return f.dot(a, i, v).Sign() != 0 })
}

// take adds row i of a, and reports true, unless it depends on the frame's rows.
func (f *frame) take(a *arith.Matrix, i int32) bool {
	k := f.moves(a, i)
	if k == -1 {
		return false
	}
	col := f.calc.Scale(new(arith.Vec), wide.One, f.free[k], f.dot(a, i, f.free[k]).Sign() < 0)
	f.free = slices.Delete(f.free, k, k+1)
	f.eliminate(a, i, col, f.free)
	f.eliminate(a, i, col, f.cols)
	f.rows, f.cols = append(f.rows, i), append(f.cols, col)
	return true
}

// eliminate makes row i of a vanish on each vector of list, by adding a multiple of col, on which it is positive.
func (f *frame) eliminate(a *arith.Matrix, i int32, col arith.Vec, list []arith.Vec) {
	pivot := slices.Clone(f.dot(a, i, col))
	for k, v := range list {
		f.pool.Monitor.Advance(0)
		if value := f.dot(a, i, v); value.Sign() != 0 {
			list[k] = f.calc.Primitive(new(arith.Vec), f.calc.Combine(&f.scratch, pivot, v, value, col))
		}
	}
}

// sort puts the rows in increasing order.
func (f *frame) sort() {
	col := map[int32]arith.Vec{}
	for k, i := range f.rows {
		col[i] = f.cols[k]
	}
	slices.Sort(f.rows)
	for k, i := range f.rows {
		f.cols[k] = col[i]
	}
}
