// Package simple says which member of a class is shown. Any member would be right.
package simple

import (
	"cmp"
	"math/big"
)

// A Rank orders rows of coprime integers, (b, a) or (t, x), with the simplest first.
type Rank struct {
	Terms int // the entries after the first that are not zero
	size  big.Int
	row   []*big.Int
}

// Of returns the rank of a row.
func Of(row []*big.Int) *Rank {
	r := &Rank{row: row}
	var size big.Int
	for j, x := range r.row {
		if r.size.Add(&r.size, size.Abs(x)); j != 0 && x.Sign() != 0 {
			r.Terms++
		}
	}
	return r
}

// OfFractions returns the rank of the least multiple of a row that has no denominator. It may share the row's numbers.
func OfFractions(row []*big.Rat) *Rank {
	var part, divisor big.Int
	scale, integers := big.NewInt(1), make([]*big.Int, len(row))
	for _, x := range row {
		if !x.IsInt() && part.Rem(scale, x.Denom()).Sign() != 0 {
			scale.Mul(scale, divisor.Quo(x.Denom(), divisor.GCD(nil, nil, scale, x.Denom())))
		}
	}
	for j, x := range row {
		if integers[j] = x.Num(); scale.BitLen() > 1 && x.Sign() != 0 {
			integers[j] = new(big.Int).Mul(part.Quo(scale, x.Denom()), x.Num())
		}
	}
	return Of(integers)
}

// Compare prefers fewer terms, then smaller numbers, then the earlier variables, and then the greater entries.
func (r *Rank) Compare(other *Rank) int {
	order := cmp.Or(cmp.Compare(r.Terms, other.Terms), r.size.Cmp(&other.size))
	for j := 1; order == 0 && j < len(r.row); j++ {
		order = other.row[j].CmpAbs(r.row[j])
	}
	for j := 0; order == 0 && j < len(r.row); j++ {
		order = other.row[j].Cmp(r.row[j])
	}
	return order
}
