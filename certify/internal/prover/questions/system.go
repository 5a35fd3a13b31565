package questions

import (
	"maps"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/program"
	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
	"github.com/polygraph-go/polygraph/low"
)

// A system is the cone of a polyhedron, with its rows as linear programs take them.
type system struct {
	low.Input
	pool    *low.Pool
	cleared func(i int32) program.Row // a row as an inequality in integers
	scales  []*big.Int                // Each is so many times the row as it was given.
}

func newSystem(p *low.Pool, in low.Input) *system {
	var rows []program.Row
	s := &system{Input: in, pool: p, cleared: func(i int32) program.Row { return rows[i] }}
	for _, given := range coneRows(in) {
		p.Monitor.Advance(0)
		row, scale := program.Cleared(given)
		rows, s.scales = append(rows, row), append(s.scales, scale)
	}
	return s
}

func (s *system) row(i int32) program.Row {
	s.pool.Monitor.Advance(0)
	row := s.cleared(i)
	_, row.IsEquation = slices.BinarySearch(s.Linearity, int(i))
	return row
}

// polyhedron returns a polyhedron by rows as a program.
func (s *system) polyhedron() *program.Program {
	list := make([]program.Row, len(s.scales))
	for i := range list {
		list[i] = s.row(int32(i))
	}
	return program.New(s.pool.Monitor, s.Columns-1, list)
}

// homogeneous returns the cone of some rows as a program, in which t is one more coordinate.
func (s *system) homogeneous(rows []int32) *program.Program {
	list := make([]program.Row, len(rows))
	for k, i := range rows {
		list[k] = s.row(i).Homogeneous()
	}
	return program.New(s.pool.Monitor, s.Columns, list)
}

// sum turns weights into a sum of the certificate, which has an equation with a negative weight as a row of its own.
func (s *system) sum(weights program.Weights) low.Sum {
	return sumOf(s.scales, weights, func(i int32) int32 {
		if k, _ := slices.BinarySearch(s.Linearity, int(i)); weights[i].Sign() < 0 {
			return int32(len(s.scales) + k)
		}
		return i
	})
}

// contradiction returns a sum that gives -1 ≥ 0, from some of the rows of a conflict. No row can be left out of it, as
// they are those of a basis that shows t ≤ 0 on their cone.
func (s *system) contradiction(conflict program.Weights) low.Sum {
	rows, weights := slices.Sorted(maps.Keys(conflict)), program.Weights{}
	minusT := sparse.Vector[*big.Int]{{At: 0, Value: big.NewInt(-1)}}
	for k, weight := range s.homogeneous(rows).Minimize(minusT).Weights {
		weights[rows[k]] = weight
	}
	return s.sum(weights)
}

// sumOf turns weights on some rows with their scales into multipliers of the rows as they were given, under other
// numbers.
func sumOf(scales []*big.Int, weights program.Weights, number func(i int32) int32) low.Sum {
	given := map[int32]*big.Rat{}
	for i, weight := range weights {
		if weight.Sign() != 0 {
			given[number(i)] = new(big.Rat).Mul(new(big.Rat).Abs(weight), rat(scales[i]))
		}
	}
	s, list := low.Sum{Rows: slices.Sorted(maps.Keys(given))}, []*big.Rat{}
	for _, i := range s.Rows {
		list = append(list, given[i])
	}
	_, s.Multipliers = low.Integers(list)
	s.Multipliers = primitive(s.Multipliers)
	return s
}
