package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// An Elimination gives the image of a nonempty H-representation without listing its vertices. Each stage loses one
// coordinate. The rows of the last, on the coordinates that are kept, are those of the image.
type Elimination struct {
	Onto   []int32 // It only tells a reader which question this answers.
	Stages []Stage
	Facets *Sieve   // of the image
	Extent *Optimum // the greatest sum of the image's rows, which shows whether the image is bounded
}

// A Stage lists rows that say the same as those which Eliminate gives, and are usually far fewer.
type Stage struct {
	Lost         int32 // the coordinate, counted from 0
	Inequalities []arith.Vec
	Equations    []arith.Vec
	Forth, Back  []Sum // each listed row from those of Eliminate, and each of those from the listed ones
}

func (c *Elimination) parts(s shape) []part {
	coordinates, members := slices.Clone(c.Onto), []Members{}
	for _, stage := range c.Stages {
		coordinates = append(coordinates, stage.Lost)
		members = append(members, Members{stage.Inequalities, stage.Forth}, Members{stage.Equations, stage.Back})
	}
	slices.Sort(coordinates)
	return s.question(s.isInequalities() && len(c.Onto) != 0 && len(c.Stages) != 0 && c.Facets != nil && c.Extent != nil &&
		slices.Equal(coordinates, Range(s.columns-1)), members...)
}

// System returns the H-representation of some inequalities and then some equations, each of n entries.
func System(n int, inequalities, equations []arith.Vec) Input {
	in := Input{Columns: n}
	for i, row := range slices.Concat(inequalities, equations) {
		if in.Rows = append(in.Rows, sparse(row)); i >= len(inequalities) {
			in.Linearity = append(in.Linearity, i)
		}
	}
	return in
}

// Eliminate refines high.Input.Eliminate. For g_j > 0, the row g_j·h - h_j·g is a positive multiple of high's.
func Eliminate(p *Pool, in Input, j int) Input {
	var (
		calc             arith.Calc
		rows             [2][]arith.Vec // the inequalities, and the equations
		lower, upper     []arith.Vec
		solves, isSolved = arith.Vec{}, false
	)
	for i, given := range in.Rows {
		_, h := Integers(given)
		_, isEquation := slices.BinarySearch(in.Linearity, i)
		switch sign := h.At(j).Sign(); {
		case isEquation:
			if rows[1] = append(rows[1], h); sign != 0 && !isSolved {
				solves, isSolved = calc.Primitive(sign, h), true
			}
		case sign > 0:
			lower = append(lower, h)
		case sign < 0:
			upper = append(upper, h)
		default:
			rows[0] = append(rows[0], h)
		}
	}
	if isSolved { // The equation is the one bound that every other row is set against.
		lower, upper = []arith.Vec{solves}, append(upper, lower...)
		for k, e := range rows[1] {
			rows[1][k] = calc.Eliminate(solves.At(j), e, e.At(j), solves).Clone()
		}
	}
	p.Monitor.Spend(100 * len(upper) * len(lower) * in.Columns)
	p.Monitor.Reserve(100 * len(upper) * len(lower) * in.Columns)
	for _, h := range upper {
		p.Monitor.Advance(1)
		for _, g := range lower {
			rows[0] = append(rows[0], calc.Eliminate(g.At(j), h, h.At(j), g).Clone())
		}
	}
	rows[0] = slices.DeleteFunc(rows[0], func(h arith.Vec) bool { return h.From(1).IsZero() && h.At(0).Sign() >= 0 })
	rows[1] = slices.DeleteFunc(rows[1], arith.Vec.IsZero)
	for side, list := range rows {
		for k, h := range list {
			list[k] = calc.Primitive(1, h)
		}
		slices.SortFunc(list, calc.CompareIntegers)
		rows[side] = slices.CompactFunc(list, func(g, h arith.Vec) bool { return calc.CompareIntegers(g, h) == 0 })
	}
	return System(in.Columns, rows[0], rows[1])
}
