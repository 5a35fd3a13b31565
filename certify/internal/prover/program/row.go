package program

import (
	"math/big"

	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Row says that Constant + Terms·x is not negative or, for an equation, that it is zero.
type Row struct {
	Constant   *big.Int
	Terms      sparse.Vector[*big.Int] // by increasing index
	IsEquation bool
}

// RowOf returns the inequality b + a·x ≥ 0 of a vector (b, a).
func RowOf(h arith.Vec) Row { return Row{Constant: h.At(0).Big(), Terms: TermsOf(h.From(1))} }

// TermsOf returns the nonzero entries of a vector.
func TermsOf(h arith.Vec) (terms sparse.Vector[*big.Int]) {
	for j := range h.Len() {
		if x := h.At(j); x.Sign() != 0 {
			terms = append(terms, sparse.Entry[*big.Int]{At: int32(j), Value: x.Big()})
		}
	}
	return terms
}

// Cleared returns the inequality b + a·x ≥ 0 of some numbers (b, a) times a scale, which clears their denominators.
func Cleared(given []*big.Rat) (row Row, scale *big.Int) {
	nonzero := []*big.Rat{given[0]}
	for j, x := range given[1:] {
		if x.Sign() != 0 {
			nonzero, row.Terms = append(nonzero, x), append(row.Terms, sparse.Entry[*big.Int]{At: int32(j)})
		}
	}
	scale, integers := low.Integers(nonzero)
	row.Constant = integers.At(0).Big()
	for k := range row.Terms {
		row.Terms[k].Value = integers.At(1 + k).Big()
	}
	return row, scale
}

// Homogeneous returns the row with its constant as the coefficient of one more coordinate, which comes first.
func (r Row) Homogeneous() Row {
	terms := make(sparse.Vector[*big.Int], 0, 1+len(r.Terms))
	if r.Constant.Sign() != 0 {
		terms = append(terms, sparse.Entry[*big.Int]{At: 0, Value: r.Constant})
	}
	for _, e := range r.Terms {
		terms = append(terms, sparse.Entry[*big.Int]{At: 1 + e.At, Value: e.Value})
	}
	return Row{new(big.Int), terms, r.IsEquation}
}
