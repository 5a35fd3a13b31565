package questions

import (
	"cmp"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/program"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A cone is tall if it has over so many rows for each column.
const tall = 64

// lowerOnCone minimises a row over the body's cone. Few rows of a tall cone matter to that. So it starts with few, and
// adds those that the direction violates most, until there is no direction or it violates none.
func (b *body) lowerOnCone(target arith.Vec) program.Solution {
	cost := program.TermsOf(target)
	if len(b.scales) <= tall*b.Columns {
		return b.cone().Minimize(cost)
	}
	var product arith.Product
	all, chosen := low.Range(len(b.scales)), slices.Clone(b.spanning())
	for {
		solution := b.homogeneous(chosen).Minimize(cost)
		if solution.Direction.Words == nil {
			weights := program.Weights{}
			for k, weight := range solution.Weights {
				weights[chosen[k]] = weight
			}
			solution.Weights = weights
			return solution
		}
		values := product.Rows(b.matrix(), all, solution.Direction.From(1))
		violated := wide.Negatives(nil, all, values)
		if len(violated) == 0 {
			return solution
		}
		chosen = append(chosen, deepest(violated, values, 2*b.Columns)...)
	}
}

// deepest splits some rows into at most n stretches, and returns the row of each whose value is least. Rows that stand
// together are often alike, and one of those serves for all.
func deepest(rows []int32, values arith.Vec, n int) (found []int32) {
	for stretch := range slices.Chunk(rows, (len(rows)+n-1)/n) {
		found = append(found, slices.MinFunc(stretch, func(i, k int32) int {
			return cmp.Compare(wide.Approx(values.At(int(i))), wide.Approx(values.At(int(k))))
		}))
	}
	return found
}

// findSpanning returns the linearity, and enough other rows to span them all. So an extreme ray of the cone of those
// and any others is extreme in the whole cone, if it lies there.
func (b *body) findSpanning() (rows []int32) {
	frame := linear.NewFrame(b.pool, low.WholeSpace(b.pool, b.Columns))
	for i := range int32(len(b.scales)) {
		if _, isLinear := slices.BinarySearch(b.Linearity, int(i)); frame.Take(b.matrix(), i) || isLinear {
			rows = append(rows, i)
		}
	}
	return rows
}
