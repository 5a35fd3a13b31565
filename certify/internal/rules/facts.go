package rules

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// The sieve, an optimum, a comparison and a projection list no rays. Each rests on two kinds of fact: that some vectors
// satisfy some rows, and that some rows add up to others. This file has the two steps, and the ways to call for them.

var (
	witnesses = engine.Step[low.Witnesses, high.Witnesses]{
		Name: "witnesses", Role: refine.Check, Low: low.Witnesses.Check, High: high.Witnesses.Check,
		Clauses: engine.Clauses{
			"equations": func(f engine.Fault) string { return f.Item(f) + " violates an equation" },
			"violates":  func(f engine.Fault) string { return f.Item(f) + " does not violate it" },
			"rows":      func(f engine.Fault) string { return f.Item(f) + " violates " + f.Row(f.With) },
			"strict":    func(f engine.Fault) string { return f.Item(f) + " is not positive on " + f.Row(f.With) },
		},
	}
	sums = engine.Step[low.Sums, high.Sums]{
		Name: "sums", Role: refine.Check, Low: low.Sums.Check, High: high.Sums.Check,
		Clauses: engine.Clauses{
			"signs": func(f engine.Fault) string {
				return fmt.Sprintf("in the sum for %s, %s has a negative multiplier", f.Item(f), f.Row(f.With))
			},
			"sum": func(f engine.Fault) string { return "the rows do not add up to " + f.Item(f) },
		},
	}
	factSteps = append(engine.Describe(witnesses), engine.Describe(sums)...)
)

// A side is one of the two that describe a polyhedron.
type side bool

const asPoints, asInequalities side = true, false

// members demands that some vectors (t, x) lie in the cone over a polyhedron, or that some inequalities hold on it.
// If its rows are of the same side, each vector must be a sum of them. Otherwise each must satisfy them.
func members(j *engine.Judge, in low.Input, s side, Y high.Matrix, given []low.Sum, what string) error {
	rows := bothWays(in)
	n := engine.Names{Item: engine.SaysAt(what + " %d"), Row: func(i int) string {
		if k := i - (len(rows) - len(in.Linearity)); k >= 0 {
			i = in.Linearity[k]
		}
		return rowName(in, i)
	}}
	if side(in.Generators) != s {
		return satisfy(j, rows, Y, high.Weakly, n)
	}
	if err := formatted(low.FormatSums(given, len(Y), len(rows))); err != nil {
		return err
	}
	x := engine.Each(j, coneOfRows(j, rows, in.Columns),
		func(c *low.Cone) low.Sums { return low.Sums{Cone: c, Targets: integers(Y), Sums: given} },
		func(C high.Cone) high.Sums {
			return high.Sums{C: C, Targets: Y, Sums: refine.SpecArray(given, refine.SpecSum)}
		})
	return engine.Run(j, refine.RelSums, x, n, sums)
}

// positive demands that a row is positive on a vector.
func positive(j *engine.Judge, h, y high.Vector, row, vector string) error {
	n := engine.Names{Row: func(int) string { return row }, Item: engine.Says(vector)}
	return satisfy(j, high.Matrix{h}, high.Matrix{y}, high.Strictly, n)
}

// isPoint demands that a vector (t, x) has t > 0.
func isPoint(j *engine.Judge, y high.Vector) error {
	return positive(j, high.Unit(len(y), 0), y, "the row t", "the point")
}

// satisfy demands that some vectors satisfy some rows, weakly or strictly.
func satisfy(j *engine.Judge, rows, Y high.Matrix, demand high.Demand, n engine.Names) error {
	if len(Y) == 0 {
		return nil
	}
	x := engine.Each(j, coneOfRows(j, rows, len(Y[0])),
		func(c *low.Cone) low.Witnesses {
			return low.Witnesses{Cone: c, Y: integers(Y), Demand: low.Demand(demand)}
		},
		func(C high.Cone) high.Witnesses { return high.Witnesses{C: C, Y: Y, Demand: demand} })
	return engine.Run(j, refine.RelWitnesses, x, n, witnesses)
}

// coneOfRows returns the cone of some rows of n entries, with no equation. It need not be pointed.
func coneOfRows(j *engine.Judge, rows high.Matrix, n int) (c engine.Twin[*low.Cone, high.Cone]) {
	if c.High = (high.Cone{H: rows, N: n}); j.Low {
		c.Low = low.NewCone(j.Pool, plain(rows), n)
	}
	return c
}

// otherSide judges a proof of a polyhedron that a question leads to, and lists the side that it is not given by.
func otherSide(j *engine.Judge, in low.Input, proof low.Proof) (*Answer, error) {
	if IsSieve(proof) || IsCensus(proof) {
		return nil, OtherQuestion()
	}
	return List(j.Fork(), in, proof, Request{Vertices: !in.Generators, Facets: in.Generators})
}

// bothWays returns the rows of a polyhedron's cone, and then the negative of each in its linearity.
func bothWays(in low.Input) high.Matrix {
	spec := refine.SpecInput(in)
	return slices.Concat(spec.ConeRows(), high.Map(spec.Rows.Rows(spec.Linearity), high.Vector.Neg))
}

// contradiction returns the row -1 ≥ 0, which holds on a polyhedron just if that is empty.
func contradiction(n int) high.Vector { return high.Unit(n, 0).Neg() }

func vectors(list []arith.Vec) high.Matrix { return refine.SpecArray(list, refine.SpecIntegers) }

func plain(A high.Matrix) [][]*big.Rat {
	return refine.SpecArray(A, func(h high.Vector) []*big.Rat { return h })
}

func integers(A high.Matrix) []arith.Vec {
	return refine.SpecArray(A, func(y high.Vector) arith.Vec { _, scaled := low.Integers(y); return scaled })
}

// pointOf returns x/t.
func pointOf(y high.Vector) high.Vector { return y[1:].Times(new(big.Rat).Inv(y[0])).Copy() }
