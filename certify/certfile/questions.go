package certfile

import (
	"math"

	"github.com/polygraph-go/polygraph/low"
)

// The numbers in the answer to a question depend on more than the input, so no limit on their width applies.

func (e encoder) flag(is bool) {
	if is {
		e.number(1)
	} else {
		e.number(0)
	}
}

func (d *decoder) flag() bool {
	n := d.number()
	if n > 1 {
		d.damaged()
	}
	return n == 1
}

func (e encoder) sums(list []low.Sum) {
	e.number(len(list))
	for _, s := range list {
		e.set(s.Rows)
		e.vector(s.Multipliers)
	}
}

func (d *decoder) sums() []low.Sum {
	return repeat(d, func() low.Sum { return low.Sum{Rows: d.set(), Multipliers: d.multipliers()} })
}

func (e encoder) members(m low.Members) {
	e.vectors(m.Vectors)
	e.sums(m.Sums)
}

func (d *decoder) members() low.Members {
	d.widest = math.MaxInt
	return low.Members{Vectors: repeat(d, d.vector), Sums: d.sums()}
}

func (e encoder) sieve(c *low.Sieve) {
	e.set(c.Z)
	e.vector(c.Multipliers)
	e.set(c.Needed)
	e.vector(c.Inner)
	e.vectors(c.Witnesses)
	e.sums(c.Sums)
}

func (d *decoder) sieve() *low.Sieve {
	return &low.Sieve{
		Z: d.set(), Multipliers: d.multipliers(), Needed: d.set(), Inner: d.vector(), Witnesses: repeat(d, d.vector),
		Sums: d.sums(),
	}
}

func (e encoder) optimum(c *low.Optimum) {
	e.vector(c.Objective)
	e.flag(c.Minimize)
	e.members(c.Points)
	e.sums(c.Bound)
}

func (d *decoder) optimum() *low.Optimum {
	return &low.Optimum{Objective: d.multipliers(), Minimize: d.flag(), Points: d.members(), Bound: d.sums()}
}

func (e encoder) comparison(c *low.Comparison) {
	for _, i := range []low.Inclusion{c.Forth, c.Back} {
		e.members(i.Point)
		e.members(i.Inequality)
		e.flag(i.Empty)
		e.sums(i.Sums)
		if e.flag(i.Vertices != nil); i.Vertices != nil {
			e.proof(i.Vertices)
		}
	}
}

func (d *decoder) comparison() *low.Comparison {
	inclusion := func() low.Inclusion {
		i := low.Inclusion{Point: d.members(), Inequality: d.members(), Empty: d.flag(), Sums: d.sums()}
		if d.flag() {
			i.Vertices = d.proof()
		}
		return i
	}
	return &low.Comparison{Forth: inclusion(), Back: inclusion()}
}

func (e encoder) projection(c *low.Projection) {
	e.indices(c.Onto)
	e.members(c.Points)
	e.sums(c.Sums)
	e.proof(c.Hull)
}

func (d *decoder) projection() *low.Projection {
	return &low.Projection{Onto: repeat(d, d.number), Points: d.members(), Sums: d.sums(), Hull: d.proof()}
}

func (e encoder) elimination(c *low.Elimination) {
	e.indices(c.Onto)
	e.number(len(c.Stages))
	for _, s := range c.Stages {
		e.number(int(s.Lost))
		e.members(low.Members{Vectors: s.Inequalities, Sums: s.Forth})
		e.members(low.Members{Vectors: s.Equations, Sums: s.Back})
	}
	e.sieve(c.Facets)
	e.optimum(c.Extent)
}

func (d *decoder) elimination() *low.Elimination {
	stage := func() low.Stage {
		lost, forth, back := d.number(), d.members(), d.members()
		return low.Stage{Lost: lost, Inequalities: forth.Vectors, Equations: back.Vectors, Forth: forth.Sums, Back: back.Sums}
	}
	return &low.Elimination{Onto: repeat(d, d.number), Stages: repeat(d, stage), Facets: d.sieve(), Extent: d.optimum()}
}
