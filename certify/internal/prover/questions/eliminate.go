package questions

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Sifter returns the sieve of an H-representation, or nil if that is empty.
type Sifter func(low.Input) *low.Sieve

// Elimination returns the certificate of the image of an H-representation that loses a coordinate or more. It returns
// nil if the polyhedron is empty. After each stage it keeps only the rows that a sieve needs.
func Elimination(p *low.Pool, in low.Input, onto []int, sift Sifter) *low.Elimination {
	proof, columns, lost := new(low.Elimination), []int{0}, []int{}
	for _, j := range onto {
		columns, proof.Onto = append(columns, 1+j), append(proof.Onto, int32(j))
	}
	for j := 1; j < in.Columns; j++ {
		if !slices.Contains(columns, j) {
			lost = append(lost, j)
		}
	}
	for len(lost) != 0 {
		j := slices.MinFunc(lost, func(j, k int) int { return growth(in, j) - growth(in, k) })
		lost = slices.DeleteFunc(lost, func(k int) bool { return k == j })
		left := low.Eliminate(p, in, j)
		sieve := sift(left)
		if sieve == nil {
			return nil
		}
		stage := needed(left, sieve, slices.Concat(columns, lost))
		stage.Lost, in = int32(j-1), low.System(in.Columns, stage.Inequalities, stage.Equations)
		stage.Forth = newBody(p, left).members(false, bothWays(in)...).Sums
		stage.Back = newBody(p, in).members(false, bothWays(left)...).Sums
		proof.Stages = append(proof.Stages, stage)
	}
	sum := make([]*big.Rat, len(columns))
	for k, j := range columns {
		sum[k] = new(big.Rat)
		for _, row := range in.Rows {
			sum[k].Add(sum[k], row[j])
		}
	}
	for i, row := range in.Rows {
		in.Rows[i] = make([]*big.Rat, len(columns))
		for k, j := range columns {
			in.Rows[i][k] = row[j]
		}
	}
	in.Columns = len(columns)
	proof.Facets, proof.Extent = sift(in), Optimum(p, in, sum, false)
	return proof
}

// growth returns how many rows are gained by losing the coordinate in column j. One that an equation gives is best.
func growth(in low.Input, j int) int {
	count := map[int]int{}
	for i, row := range in.Rows {
		if _, isEquation := slices.BinarySearch(in.Linearity, i); isEquation && row[j].Sign() != 0 {
			return -len(in.Rows) - 1
		}
		count[row[j].Sign()]++
	}
	return count[1]*count[-1] - count[1] - count[-1]
}

// needed returns independent equations of a polyhedron, and its facets in the standard form for some columns, which
// begin with that of the constant. A facet is then zero where an equation leads, and the facets are sorted.
func needed(in low.Input, sieve *low.Sieve, columns []int) (stage low.Stage) {
	var (
		calc  arith.Calc
		leads []int
	)
	reduced := func(i int) arith.Vec {
		_, h := low.Integers(in.Rows[i])
		for k, e := range stage.Equations {
			if h.At(leads[k]).Sign() != 0 {
				h = calc.Eliminate(e.At(leads[k]), h, h.At(leads[k]), e).Clone()
			}
		}
		return h
	}
	for i := range in.Rows {
		if slices.Contains(in.Linearity, i) || slices.Contains(sieve.Z, int32(i)) {
			e := reduced(i)
			if k := slices.IndexFunc(columns[1:], func(j int) bool { return e.At(j).Sign() != 0 }); k != -1 {
				leads = append(leads, columns[1+k])
				stage.Equations = append(stage.Equations, calc.Primitive(e.At(columns[1+k]).Sign(), e))
			}
		}
	}
	for _, i := range sieve.Needed {
		stage.Inequalities = append(stage.Inequalities, reduced(int(i)))
	}
	image := shadow{columns: columns}
	slices.SortFunc(stage.Inequalities, func(g, h arith.Vec) int {
		return calc.CompareIntegers(image.image(g), image.image(h))
	})
	return stage
}
