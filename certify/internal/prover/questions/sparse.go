package questions

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/program"
	"github.com/polygraph-go/polygraph/certify/internal/prover/simplex"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// sparseColumns is the number of columns from which it pays to keep the zeros of a cone.
const sparseColumns = 25

// isSparse reports whether a cone has many columns, and at most a third of its entries are not zero.
func isSparse(c *low.Cone) bool {
	if c.Columns < sparseColumns {
		return false
	}
	nonzero := 0
	for i := range c.H.Len() {
		for j := range c.Columns {
			if c.H.Row(i).At(j).Sign() != 0 {
				nonzero++
			}
		}
	}
	return 3*nonzero <= c.H.Len()*c.Columns
}

// siftSparse is simplex.System.Sift for the inequalities of a polyhedron, the first of which is t ≥ 0, where the rows
// in zero vanish. It keeps the coordinates as they are, and with them the zeros of the rows.
//
// A row is needed just if it can become negative once it is relaxed. That takes one linear program for each row, and
// all start from the same vertex. The other rows are then lowered over the needed ones alone, which gives their sums.
func siftSparse(c *low.Cone, rows, zero []int32) (needed []int32, verdicts map[int32]simplex.Verdict) {
	var equations []program.Row
	for _, h := range slices.Concat(c.H.Pick(zero), c.E.Pick(low.Range(c.E.Len()))) {
		equations = append(equations, program.RowOf(h))
		equations[len(equations)-1].IsEquation = true
	}
	prepare := func(rows []int32) (*program.Program, program.Vertex) {
		var list []program.Row
		for _, h := range c.H.Pick(rows) {
			list = append(list, program.RowOf(h))
		}
		p := program.New(c.Pool.Monitor, c.Columns-1, append(list, equations...))
		return p, p.Minimize(nil).Vertex
	}

	found := make([]simplex.Verdict, len(rows))
	all, start := prepare(rows)
	c.Pool.Each(len(rows), 1, func(int) func(int) {
		return func(k int) {
			if h, relaxed := c.H.Row(int(rows[k])), all.Relaxed(int32(k)); relaxed != nil {
				y := relaxed.Violate(start, program.RowOf(h)).Point
				if new(arith.Calc).Dot(h, y).Sign() < 0 {
					found[k].Witness = y
				}
			}
		}
	})
	var implied []int
	for k, i := range rows {
		if k == 0 || found[k].Witness.Words != nil {
			needed = append(needed, i)
		} else {
			implied = append(implied, k)
		}
	}

	kept, start := prepare(needed)
	c.Pool.Each(len(implied), 1, func(int) func(int) {
		return func(l int) {
			h, weights := c.H.Row(int(rows[implied[l]])), program.Weights{}
			for k, weight := range weightsOf(h, kept.MinimizeFrom(start, program.TermsOf(h.From(1))), 0) {
				if int(k) < len(needed) {
					weights[needed[k]] = weight
				}
			}
			found[implied[l]].Weights = weights
		}
	})
	verdicts = map[int32]simplex.Verdict{}
	for k, i := range rows {
		verdicts[i] = found[k]
	}
	slices.Sort(needed)
	return needed, verdicts
}
