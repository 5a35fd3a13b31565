package input

import (
	"context"
	"reflect"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// An Advisor completes a certificate in the middle of its check. Symmetries are easiest to find when the facets are
// known, so the driver then asks for some, and judges them like any that a certificate brings. An Advisor is handed
// the checker's own answer, so it is trusted to show the prover only copies.
type Advisor func(a *low.Answer, generators bool) []low.Symmetry

type advisorKey struct{}

// WithAdvisor returns a context under which a check asks an advisor.
func WithAdvisor(ctx context.Context, a Advisor) context.Context {
	return context.WithValue(ctx, advisorKey{}, a)
}

// AdvisorOf returns the advisor of a context, or nil.
func AdvisorOf(ctx context.Context) Advisor {
	a, _ := ctx.Value(advisorKey{}).(Advisor)
	return a
}

// CopyCone returns a cone that shares no numbers with c. Its work counts in no race, which the check has won by now.
func CopyCone(c *low.Cone) *low.Cone {
	pool := *c.Pool
	pool.Monitor = unhurried{pool.Monitor}
	rows := func(a *arith.Matrix) []arith.Vec { return cloneVectors(&pool, a.Pick(low.Range(a.Len()))) }
	own := low.Cone{Pool: &pool, Columns: c.Columns, E: arith.NewMatrix(rows(c.E), c.Columns)}
	own.Solves = cloneVectors(&pool, c.Solves)
	return own.WithRows(rows(c.H))
}

type unhurried struct{ low.Monitor }

func (unhurried) Spend(int) {}

// CopySymmetries returns symmetries that share no memory with the given ones.
func CopySymmetries(p *low.Pool, list []low.Symmetry) []low.Symmetry {
	detach(p, reflect.ValueOf(&list).Elem(), 0)
	return list
}
