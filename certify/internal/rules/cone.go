package rules

import (
	"fmt"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A cone is what a proof is about. It is pointed.
type cone struct {
	engine.Twin[*low.Cone, high.Cone]
	engine.Names

	// These are set for the cone of an input, and not for that of a sub-proof.
	in        low.Input
	reduction *low.Reduction
	hirsch    bool // The polytope is claimed to be a counterexample.
}

// A bareCone is one as each checker holds it.
type bareCone = engine.Twin[*low.Cone, high.Cone]

// rays are what a proof yields.
type rays = engine.Twin[*low.Rays, high.Rays]

// coneOf has each checker reduce an input to its cone.
func coneOf(j *engine.Judge, in low.Input) cone {
	c, hasLines := cone{in: in}, false
	if j.Low {
		c.reduction = low.Reduce(j.Pool, in)
		c.Low, hasLines = c.reduction.Cone, len(c.reduction.Kernel) != 0
	}
	if j.High {
		c.High = refine.SpecInput(in).Cone()
		hasLines = len(c.High.E) != len(in.Linearity)
	}
	c.Names = engine.Names{Points: !in.Generators && !hasLines, Row: func(i int) string { return rowName(in, i) }}
	return c
}

// rowName names a row of an input's cone.
func rowName(in low.Input, i int) string {
	if i == len(in.Rows) {
		return "the added row 1 0 .. 0"
	}
	return fmt.Sprint("row ", i+1)
}

// A checker judges the proofs of one type.
type checker interface {
	takes(low.Proof) bool
	check(*engine.Judge, cone, low.Proof) (rays, error)
}

// of makes a function a checker.
type of[P low.Proof] func(*engine.Judge, cone, P) (rays, error)

func (of[P]) takes(proof low.Proof) bool { _, is := proof.(P); return is }

func (f of[P]) check(j *engine.Judge, c cone, proof low.Proof) (rays, error) {
	return f(j, c, proof.(P))
}

// prove judges a well-formed proof of a cone by its rule, and returns the cone's rays.
func prove(j *engine.Judge, c cone, proof low.Proof) (rays, error) {
	for _, r := range table {
		if r.check != nil && r.check.takes(proof) {
			j.Add(engine.Record{Rules: []string{r.name}})
			return r.check.check(j, c, proof)
		}
	}
	return rays{}, OtherQuestion()
}

// subProof judges the proof of a cone that a rule has built. That cone is not known to be pointed.
func subProof(j *engine.Judge, c bareCone, n engine.Names, proof low.Proof) (rays, error) {
	if err := engine.Run(j, refine.RelCone, c, n, pointed); err != nil {
		return rays{}, err
	}
	return prove(j, cone{Twin: c, Names: n}, proof)
}

var pointed = engine.Step[*low.Cone, high.Cone]{
	Name: "pointed", Role: refine.Check, Low: (*low.Cone).Pointed, High: high.Cone.Pointed,
	Clauses: engine.Clauses{"line": engine.Says("the cone of a sub-proof holds a line")},
}
