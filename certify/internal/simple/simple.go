// Package simple says which member of a class is shown. Any member would be right.
package simple

import (
	"cmp"
	"math/big"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Rank orders rows of coprime integers, (b, a) or (t, x), with the simplest first.
type Rank struct {
	Terms int // the entries after the first that are not zero
	size  big.Int
	row   []*big.Int
}

// Of returns the rank of a row.
func Of(row arith.Vec) *Rank {
	r := &Rank{row: row.Big()}
	var size big.Int
	for j, x := range r.row {
		if r.size.Add(&r.size, size.Abs(x)); j != 0 && x.Sign() != 0 {
			r.Terms++
		}
	}
	return r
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
