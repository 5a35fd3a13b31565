package construct

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low"
)

// A Factor is a polyhedron in some of the columns of another.
type Factor struct {
	low.Input
	Places []int
}

// Factors cuts a polyhedron by inequalities into a product, where no row has coordinates of two factors. So it is the
// sum of the factors, each Embedded in its places. A box falls into segments. Constant rows go with the first factor.
func Factors(in low.Input) []Factor {
	joined := Span(0, in.Columns) // Each column leads to one before it in its factor, or to itself if it is the first.
	first := func(j int) int {
		for joined[j] != j {
			j, joined[j] = joined[j], joined[joined[j]]
		}
		return j
	}
	leads := make([]int, len(in.Rows)) // a column of the factor of each row
	for i, row := range in.Rows {
		leads[i] = 1 + max(0, slices.IndexFunc(row[1:], func(x *big.Rat) bool { return x.Sign() != 0 }))
		for j := leads[i] + 1; j < in.Columns; j++ {
			if row[j].Sign() != 0 {
				a, b := first(leads[i]), first(j)
				joined[max(a, b)] = min(a, b)
			}
		}
	}
	var factors []Factor
	number := make([]int, in.Columns) // of the factor that each first column begins
	for j := 1; j < in.Columns; j++ {
		if first(j) == j {
			number[j], factors = len(factors), append(factors, Factor{})
		}
		f := &factors[number[first(j)]]
		f.Places = append(f.Places, j)
		f.Columns = 1 + len(f.Places)
	}
	for i, row := range in.Rows {
		f, own := &factors[number[first(leads[i])]], []*big.Rat{row[0]}
		for _, j := range f.Places {
			own = append(own, row[j])
		}
		if _, isEquation := slices.BinarySearch(in.Linearity, i); isEquation {
			f.Linearity = append(f.Linearity, len(f.Rows))
		}
		f.Rows = append(f.Rows, own)
	}
	return factors
}
