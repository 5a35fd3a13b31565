package certify

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// An echelon is a subspace in reduced row echelon form. Unlike high's, it skips zeros, so that thousands of
// lines or equations take little time.
type echelon struct {
	rows  high.Matrix
	leads []int // the column of each row's leading 1, increasing
}

func newEchelon(span high.Matrix) (e echelon) {
	for _, row := range span {
		e.add(row)
	}
	return e
}

// add widens the subspace to hold x, and reports whether it had to.
func (e *echelon) add(x high.Vector) bool {
	x = e.reduce(x)
	lead := slices.IndexFunc(x, isNonzero)
	if lead == -1 {
		return false
	}
	x = addMultiple(high.Zero(len(x)), new(big.Rat).Inv(x[lead]), x)
	for i, row := range e.rows {
		e.rows[i] = echelon{high.Matrix{x}, []int{lead}}.reduce(row)
	}
	place, _ := slices.BinarySearch(e.leads, lead)
	e.rows, e.leads = slices.Insert(e.rows, place, x), slices.Insert(e.leads, place, lead)
	return true
}

// reduce returns the vector that differs from x by one of the subspace, and is zero in the leading columns.
func (e echelon) reduce(x high.Vector) high.Vector {
	for i, lead := range e.leads {
		if isNonzero(x[lead]) {
			x = addMultiple(x, new(big.Rat).Neg(x[lead]), e.rows[i])
		}
	}
	return x
}

func isNonzero(x *big.Rat) bool { return x.Sign() != 0 }

// addMultiple returns x + c·y. It may share entries with x.
func addMultiple(x high.Vector, c *big.Rat, y high.Vector) high.Vector {
	x = slices.Clone(x)
	for j := range y {
		if isNonzero(y[j]) {
			product := new(big.Rat).Mul(c, y[j])
			x[j] = product.Add(product, x[j])
		}
	}
	return x
}

// coprime returns the positive multiple of x ≠ 0 whose entries are coprime integers.
func coprime(x high.Vector) []*big.Rat {
	_, integers := low.Integers(x)
	g := new(big.Int)
	for _, e := range integers {
		g.GCD(nil, nil, g, e)
	}
	return refine.SpecArray(integers, func(e *big.Int) *big.Rat { return new(big.Rat).SetInt(e.Quo(e, g)) })
}

func clone(x high.Vector) []*big.Rat {
	return refine.SpecArray(x, func(e *big.Rat) *big.Rat { return new(big.Rat).Set(e) })
}
