package main

import (
	"fmt"
	"math/big"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
)

// A report is unlisted if its other description is too long to hold, and is known by its classes.

// counts are those of a report. They may pass any int if it is unlisted.
type counts struct {
	facets, vertices, rays *big.Int
	classes                int
}

func (t *task) countsOf(r *certify.Report) (counts, error) {
	number := func(n int) *big.Int { return big.NewInt(int64(max(0, n))) }
	c := counts{facets: number(r.Facets), vertices: number(r.Vertices), rays: number(r.Rays)}
	if !r.Unlisted {
		return c, nil
	}
	census, err := r.Census(t.ctx)
	for _, orbit := range census.Orbits {
		count := c.vertices
		if t.polyhedron.Generators {
			count = c.facets
		} else if orbit.Row[0].Sign() == 0 {
			count = c.rays
		}
		count.Add(count, orbit.Size)
	}
	c.classes = len(census.Orbits)
	return c, err
}

// classByClass returns the other description of an unlisted report, and then its lines or equations.
func (t *task) classByClass(r *certify.Report) (poly.Output, error) {
	census, err := r.Census(t.ctx)
	if err != nil {
		return poly.Output{}, err
	}
	if census.Total.BitLen() > 62 {
		return poly.Output{}, unfinished{fmt.Errorf("the list has %d rows; classes and certify do without it", census.Total)}
	}
	t.notice(fmt.Sprintf("the %d rows would not fit in memory, so they come class by class, and not sorted", census.Total))
	linear, plain := linearRows(r, !t.polyhedron.Generators), int(census.Total.Int64())
	o := poly.Output{Generators: !t.polyhedron.Generators, Count: plain + len(linear), ByKind: true}
	for k := range linear {
		o.Linearity = append(o.Linearity, plain+k)
	}
	o.Rows = func(yield func([]*big.Rat) bool) {
		for row := range r.Members() {
			if !yield(row) {
				return
			}
		}
		for k := 0; k < len(linear) && yield(linear[k]); k++ {
		}
	}
	return o, nil
}
