package simplex

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// In the methods of this file, the last row of the system is t ≥ 0.

// guessLowest returns the rows that seem to be tight where a row is lowest at t = 1, or that seem to conflict.
// One more variable relaxes all the rows, and is lowered first.
func (s *System) guessLowest(cost arith.Vec) []int32 {
	n, m := len(s.space), len(s.rows)-1
	t := s.rows[m]
	onSlice := func(row []float64, relax float64) (moved []float64, value float64) {
		moved, value = append(slices.Clone(row), relax), dot(row, t)
		addMultiple(moved, -value, t)
		return moved, value
	}
	rows, slacks := make([][]float64, m+1), make([]float64, m+1)
	for i, row := range s.rows[:m] {
		rows[i], slacks[i] = onSlice(row, 1)
		slacks[i] += 2 + float64(1e-11*scattered(int32(i)))
	}
	rows[m], slacks[m] = make([]float64, n+1), 2
	rows[m][n] = 1
	d := newDescent(rows, slacks, n+1)
	d.lower(s.pool, rows[m])
	if k := slices.Index(d.basis, m); k != -1 {
		clear(d.cols[k])
		d.basis[k] = -1
		moved, _ := onSlice(s.inChart(cost), 0)
		normalise(moved)
		d.lower(s.pool, moved)
	}
	return d.tight(low.Range(m))
}

// Start returns a vertex at which a row is likely to be lowest, or a point of a least face. If there is no point, its
// Words are nil.
func (s *System) Start(cost arith.Vec) arith.Vec {
	t, slice := int32(len(s.rows)-1), linear.NewFrame(s.pool, s.space)
	if !slice.Take(s.h, t) {
		return arith.Vec{}
	}
	rows := s.guessLowest(cost)
	if y := s.corner(rows); y.Words != nil {
		return y
	}
	basis, _ := linear.FeasibleBasis(s.pool, s.h, first(rows, low.Range(int(t))), slice.Cols[0], slice.Free, false)
	return basis.Point
}

// corner returns the point where some rows vanish, if there is just one and it satisfies all the others.
func (s *System) corner(rows []int32) arith.Vec {
	var product arith.Product
	n, equations := len(s.space), [][]*big.Int{}
	if len(rows) != n-1 {
		return arith.Vec{}
	}
	for k, h := range s.h.Pick(append(slices.Clip(rows), int32(len(s.rows)-1))) { // The last says t = 1.
		equations = append(equations, append(product.Rows(s.basis, low.Range(n), h).Big(), big.NewInt(int64((k+1)/n))))
	}
	weights, denominator := bareiss(s.pool, equations, n)
	if denominator == nil {
		return arith.Vec{}
	}
	var calc wide.Calc
	y := calc.Scale(new(arith.Vec), wide.One, s.combine(arith.NewVec(weights)), denominator.Sign() < 0)
	if product.Tight(s.h, y, low.NewBits(s.h.Len())) != -1 {
		return arith.Vec{}
	}
	return calc.Primitive(new(arith.Vec), y)
}

// first returns some rows, and then the others of a list.
func first(some, all []int32) []int32 {
	return slices.Concat(some, slices.DeleteFunc(slices.Clone(all),
		func(i int32) bool { return slices.Contains(some, i) }))
}

// Lower goes on from a vertex to one at which a row is lowest. There it returns weights that combine the rows to
// t times that row, less its value. It may return a direction instead, along which the row falls for ever.
//
// At each vertex it asks whether the tight rows imply that none is lower. If not, the witness is an edge that leads
// down. So every step gains, however degenerate the vertex.
func (s *System) Lower(cost, y arith.Vec) (point, direction arith.Vec, weights map[int32]*big.Rat) {
	var (
		calc wide.Calc
		dots arith.Calc
	)
	cone, tight := &low.Cone{H: s.h}, low.NewBits(s.h.Len())
	for {
		s.pool.Monitor.Advance(1)
		new(arith.Product).Tight(s.h, y, tight)
		above := calc.Combine(new(arith.Vec), y.At(0), cost, dots.Dot(cost, y), linear.Unit(cost.Len(), 0))
		verdict := s.Implies(slices.Collect(tight.All()), above)
		if verdict.Weights != nil {
			return y, direction, verdict.Weights
		}
		end, _ := cone.PivotAt(y).Along(verdict.Witness)
		if end.At(0).Sign() == 0 {
			return y, end.Clone(), nil
		}
		y = end.Clone()
	}
}
