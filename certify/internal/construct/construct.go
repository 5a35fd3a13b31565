// Package construct builds the polyhedra to which an operation on sets, or a statement about a tolerance, comes down.
// It is trusted: a checker judges the answer about what is built here, and nothing judges the building.
//
// Every input is in its normal form. Results share numbers with their arguments.
package construct

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// Empty returns the row -1 ≥ 0.
func Empty(columns int) low.Input {
	return low.Input{Columns: columns, Rows: [][]*big.Rat{high.Unit(columns, 0).Neg().Copy()}}
}

// Together returns the rows of some polyhedra of one kind in one list. For inequalities that is their intersection.
func Together(list ...low.Input) low.Input {
	all := low.Input{Columns: list[0].Columns, Generators: list[0].Generators}
	for _, in := range list {
		for _, i := range in.Linearity {
			all.Linearity = append(all.Linearity, len(all.Rows)+i)
		}
		all.Rows = append(all.Rows, in.Rows...)
	}
	return all
}

// Split returns the rows of a polyhedron that are not in its linearity, and those that are.
func Split(in low.Input) (plain, linear [][]*big.Rat) {
	for i, row := range in.Rows {
		if _, isLinear := slices.BinarySearch(in.Linearity, i); isLinear {
			linear = append(linear, row)
		} else {
			plain = append(plain, row)
		}
	}
	return plain, linear
}

// System returns the polyhedron of some inequalities and then some equations.
func System(columns int, inequalities, equations [][]*big.Rat) low.Input {
	in := low.Input{Columns: columns, Rows: slices.Concat(inequalities, equations)}
	for k := range equations {
		in.Linearity = append(in.Linearity, len(inequalities)+k)
	}
	return in
}

// rewritten returns a polyhedron with f of each row, which has so many columns. Generators without a point get the
// origin first, as they stand for a cone there.
func rewritten(in low.Input, columns int, f func(high.Vector) high.Vector) low.Input {
	rows := refine.SpecInput(in).Rows
	if in.Generators {
		rows = refine.SpecInput(in).ConeRows()
	}
	in.Columns, in.Rows = columns, refine.SpecArray(rows, func(row high.Vector) []*big.Rat { return f(row) })
	return in
}

// Embedded puts coordinate k of a polyhedron in the column places[k] of so many. Inequalities then leave the other
// coordinates free, and generators are zero in them.
func Embedded(in low.Input, places []int, columns int) low.Input {
	return rewritten(in, columns, func(row high.Vector) high.Vector {
		wide := high.Zero(columns)
		wide[0] = row[0]
		for k, j := range places {
			wide[j] = row[1+k]
		}
		return wide
	})
}

// Span returns so many numbers from the first on.
func Span(first, count int) []int {
	places := make([]int, count)
	for k := range places {
		places[k] = first + k
	}
	return places
}
