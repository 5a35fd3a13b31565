package certify

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// An inquiry judges the answer to a question that lists no rays. It states facts about polyhedra, and leaves each to
// the steps witnesses and sums.
type inquiry struct {
	*judge
	job     *job.Job
	options Options
}

var errOtherQuestion = &Rejection{Check: format, Clause: "kind", Detail: "the certificate answers another question"}

// inquire runs the check of a certificate that must be a P.
func inquire[P low.Proof, T any](
	ctx context.Context, p Polyhedron, cert *Certificate, o Options, check func(inquiry, low.Input, P) (T, error),
) (none T, err error) {
	in, err := input.Normal(low.Input(p))
	if err != nil {
		return none, err
	}
	if cert == nil {
		return none, &InputError{Cause: "there is no certificate"}
	}
	proof, is := cert.Proof.(P)
	if !is {
		return none, errOtherQuestion
	}
	o = Options{Checker: o.Checker, Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress}
	if o, err = o.settle(in, cert); err != nil {
		return none, err
	}
	return job.Get(ctx, o.settings(), func(j *job.Job) (T, error) {
		if err := low.Format(in, cert); err != nil {
			return none, reject(format, formatClauses(), names{}, err)
		}
		return check(inquiry{newJudge(j, o, o.Checker.verdict), j, o}, in, proof)
	})
}

// list judges a proof of a polyhedron that the question leads to.
func (q inquiry) list(in low.Input, proof low.Proof, scope Scope) (*Report, error) {
	o := q.options
	if o.Only, o.Diameter = scope, None; scopeOf(in, proof) != "" {
		return nil, errOtherQuestion
	}
	return check(q.job, in, &Certificate{Proof: proof}, o, nil, o.Checker.verdict)
}

// bothWays returns the rows of a polyhedron's cone, and then the negative of each in its linearity.
func bothWays(in low.Input) high.Matrix {
	spec := refine.SpecInput(in)
	return slices.Concat(spec.ConeRows(), high.Map(spec.Rows.Rows(spec.Linearity), high.Vector.Neg))
}

// contradiction returns the row -1 ≥ 0, which holds on a polyhedron just if that is empty.
func contradiction(n int) high.Vector { return high.Unit(n, 0).Neg() }

func vectors(list []arith.Vec) high.Matrix { return refine.SpecArray(list, refine.SpecIntegers) }

// The two sides of a polyhedron.
const asPoints, asInequalities = true, false

// members demands that some vectors (t, x) lie in the cone over a polyhedron, or that some inequalities hold on it.
// If its rows are of the same side, each vector must be a sum of them. Otherwise each must satisfy them.
func (q inquiry) members(in low.Input, side bool, Y high.Matrix, given []low.Sum, what string) error {
	rows, own := bothWays(in), inputNames(in, false).row
	n := names{item: func(f fault) string { return fmt.Sprint(what, " ", f.at+1) }, row: func(i int) string {
		if k := i - (len(rows) - len(in.Linearity)); k >= 0 {
			i = in.Linearity[k]
		}
		return own(i)
	}}
	if in.Generators != side {
		return q.satisfy(rows, Y, high.Weakly, n)
	}
	if err := low.FormatSums(given, len(Y), len(rows)); err != nil {
		return reject(format, formatClauses(), n, err)
	}
	x := each(q.judge, q.cone(rows, in.Columns),
		func(c *low.Cone) low.Sums { return low.Sums{Cone: c, Targets: integers(Y), Sums: given} },
		func(C high.Cone) high.Sums {
			return high.Sums{C: C, Targets: Y, Sums: refine.SpecArray(given, refine.SpecSum)}
		})
	return run(q.judge, refine.RelSums, x, n, sums)
}

// positive demands that a row is positive on a vector.
func (q inquiry) positive(h, y high.Vector, row, vector string) error {
	return q.satisfy(high.Matrix{h}, high.Matrix{y}, high.Strictly,
		names{row: func(int) string { return row }, item: says(vector)})
}

// isPoint demands t > 0.
func (q inquiry) isPoint(y high.Vector) error {
	return q.positive(high.Unit(len(y), 0), y, "the row t", "the point")
}

func (q inquiry) satisfy(rows, Y high.Matrix, demand high.Demand, n names) error {
	if len(Y) == 0 {
		return nil
	}
	x := each(q.judge, q.cone(rows, len(Y[0])),
		func(c *low.Cone) low.Witnesses {
			return low.Witnesses{Cone: c, Y: integers(Y), Demand: low.Demand(demand)}
		},
		func(C high.Cone) high.Witnesses { return high.Witnesses{C: C, Y: Y, Demand: demand} })
	return run(q.judge, refine.RelWitnesses, x, n, witnesses)
}

func (q inquiry) cone(rows high.Matrix, n int) (c twin[*low.Cone, high.Cone]) {
	if c.high = (high.Cone{H: rows, N: n}); q.Low {
		c.low = low.NewCone(q.Pool, plain(rows), n)
	}
	return c
}

func plain(A high.Matrix) [][]*big.Rat {
	return refine.SpecArray(A, func(h high.Vector) []*big.Rat { return h })
}

func integers(A high.Matrix) []arith.Vec {
	return refine.SpecArray(A, func(y high.Vector) arith.Vec { _, scaled := low.Integers(y); return scaled })
}

// pointOf returns x/t.
func pointOf(y high.Vector) high.Vector { return y[1:].Times(new(big.Rat).Inv(y[0])) }
