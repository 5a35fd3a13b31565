package theorem

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
)

// A description is inequalities with equations, or generators with lines.
type description struct {
	rows, linearity [][]*big.Rat
	redundant       []bool // for each of rows: a proof can do without it
}

// A claim says that two descriptions give one polyhedron, and that each row of the answer is needed.
type claim struct {
	columns              int
	byRows, byGenerators description
	fromGenerators       bool // which of the two is the input
	empty                bool // then the claim says so instead of what is needed
	addedOrigin          bool // the input has only rays and lines, so the last generator is ours
	stored               bool // the answer is too long for numerals
}

func describe(p certify.Polyhedron, redundant []int) (d description) {
	isLinear, isRedundant := make([]bool, len(p.Rows)), make([]bool, len(p.Rows))
	for _, i := range p.Linearity {
		isLinear[i] = true
	}
	for _, i := range redundant {
		isRedundant[i] = true
	}
	for i, row := range p.Rows {
		if isLinear[i] {
			d.linearity = append(d.linearity, row)
		} else {
			d.rows, d.redundant = append(d.rows, row), append(d.redundant, isRedundant[i])
		}
	}
	return d
}

// polyhedron returns the rows and then the linearity, as an H-representation.
func (d description) polyhedron(columns int) certify.Polyhedron {
	p := certify.Polyhedron{Columns: columns, Rows: slices.Concat(d.rows, d.linearity)}
	for i := range d.linearity {
		p.Linearity = append(p.Linearity, len(d.rows)+i)
	}
	return p
}

func columnsOf(p certify.Polyhedron) int {
	if len(p.Rows) != 0 {
		return len(p.Rows[0])
	}
	return p.Columns
}

// unitRow returns (b, 0, ..., 0).
func unitRow(columns int, b int64) []*big.Rat {
	row := slices.Repeat([]*big.Rat{new(big.Rat)}, columns)
	row[0] = big.NewRat(b, 1)
	return row
}

// emptyClaim is the claim about an empty polyhedron. By generators it has no row, and its answer is -1 ≥ 0.
func emptyClaim(p certify.Polyhedron) *claim {
	c := &claim{columns: columnsOf(p), byRows: describe(p, nil), fromGenerators: p.Generators, empty: true}
	if p.Generators {
		c.byRows = description{rows: [][]*big.Rat{unitRow(c.columns, -1)}}
	}
	return c
}

// claimOf is the claim of a report about a polyhedron that is not empty.
func claimOf(p certify.Polyhedron, r *certify.Report) *claim {
	c := &claim{columns: columnsOf(p), fromGenerators: p.Generators}
	if !p.Generators {
		c.byRows, c.byGenerators = describe(p, r.Redundant), describe(r.ByGenerators(), nil)
	} else {
		c.byRows, c.byGenerators = describe(r.ByRows(), nil), describe(p, r.Redundant)
		if g := &c.byGenerators; !slices.ContainsFunc(g.rows, func(row []*big.Rat) bool { return row[0].Sign() != 0 }) {
			g.rows, g.redundant, c.addedOrigin = append(g.rows, unitRow(c.columns, 1)), append(g.redundant, false), true
		}
	}
	c.stored = numeralsCost(c.answer().rows).seconds > maxPlainSeconds
	return c
}

func (c *claim) input() *description {
	if c.fromGenerators {
		return &c.byGenerators
	}
	return &c.byRows
}

func (c *claim) answer() *description {
	if c.fromGenerators {
		return &c.byRows
	}
	return &c.byGenerators
}

// storedTables returns what the statement takes from the data.
func (c *claim) storedTables() []table {
	if !c.stored {
		return nil
	}
	return []table{{"answer", clearAll(c.answer().rows)}}
}

// listsCost is that of reading both descriptions.
func (c *claim) listsCost() cost {
	answer := numeralsCost(c.answer().rows)
	if c.stored {
		answer = storedCost(clearAll(c.answer().rows))
	}
	return answer.plus(numeralsCost(slices.Concat(c.input().rows, c.input().linearity, c.answer().linearity)))
}

// cones returns the two descriptions as the checker takes them. The rows get one more, the horizon t ≥ 0.
func (c *claim) cones() (input, answer cone) {
	rows, generators := coneOf(c.byRows), coneOf(c.byGenerators)
	rows.horizon = len(rows.vectors)
	rows.vectors, rows.redundant = append(rows.vectors, cleared(unitRow(c.columns, 1))), append(rows.redundant, false)
	if c.fromGenerators {
		return generators, rows
	}
	return rows, generators
}
