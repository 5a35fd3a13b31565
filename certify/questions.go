package certify

import (
	"context"
	"fmt"
	"math/big"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/rules"
)

// The methods of this file put a further question to the checkers that made a report, under the same limits.

func ask[T any](ctx context.Context, r *Report, q rules.Question[T]) (T, error) {
	return job.Get(ctx, r.options.settings(), func(j *job.Job) (T, error) { return q.Ask(r.options.judge(j), r.answer) })
}

var (
	errNoGraph = &InputError{Cause: "the report was made without its graph"}
	errOneList = &InputError{Cause: "the report was made without one of its lists"}
)

// Path returns a shortest path between two nodes of the graph, with both its ends: of several, the one whose numbers
// come first in the lexicographic order.
func (r *Report) Path(ctx context.Context, from, to int) ([]int, error) {
	nodes, kind := r.Vertices, "vertex"
	if r.options.Dual {
		nodes, kind = r.Facets, "facet"
	}
	if r.options.Only != "" {
		return nil, errNoGraph
	}
	for _, v := range []int{from, to} {
		if v < 0 || v >= nodes {
			return nil, &InputError{Cause: fmt.Sprintf("there is no %s %d: the polyhedron has %d", kind, v+1, nodes)}
		}
	}
	return ask(ctx, r, rules.Path(from, to))
}

// A Spindle is a polytope with two vertices, its apexes, such that each facet holds exactly one of them. One whose
// length exceeds its dimension leads to a counterexample to the Hirsch conjecture.
//
// With Options.Dual it is a prismatoid: each vertex lies on exactly one of two facets, and the length is its width.
type Spindle struct {
	Apexes [2]int // nodes of the graph
	Length int    // the distance between them
}

// Spindle returns the first of the longest pairs of apexes, or nil if the polyhedron is no spindle.
func (r *Report) Spindle(ctx context.Context) (*Spindle, error) {
	if r.options.Only != "" {
		return nil, errNoGraph
	}
	found, err := ask(ctx, r, rules.Apexes())
	if found.Length == 0 {
		return nil, err
	}
	return &Spindle{found.Nodes, found.Length}, nil
}

// A Volume is that of a polyhedron.
type Volume struct {
	Value *big.Rat // 0 if the polyhedron is empty or flat; otherwise nil if it is unbounded

	// A polytope is the graph of a function of its Free coordinates, which are all of them unless it is flat.
	// Projected is the volume of its projection on those. It is nil for any other polyhedron.
	Free      []int
	Projected *big.Rat
}

// Volume returns the volume. The report must have both its lists.
func (r *Report) Volume(ctx context.Context) (v Volume, err error) {
	if r.options.Only == Vertices || r.options.Only == Facets {
		return v, errOneList
	}
	if r.Status == Polytope {
		v.Free = r.lists.FreeCoordinates()
		v.Projected, err = ask(ctx, r, rules.Volume())
	}
	if v.Value = v.Projected; r.Dimension < r.answer.In.Columns-1 {
		v.Value = new(big.Rat)
	}
	return v, err
}

// FVector returns the number of faces of each dimension, from 0 up to that of the facets. So it has no entry for a
// point or the empty set. Unbounded faces count, and faces at infinity do not. The report must have both its lists.
func (r *Report) FVector(ctx context.Context) ([]int64, error) {
	if r.options.Only == Vertices || r.options.Only == Facets {
		return nil, errOneList
	}
	if r.Status == Empty {
		return []int64{}, nil
	}
	return ask(ctx, r, rules.Faces())
}
