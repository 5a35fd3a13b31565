// Package lex finds the paper's certificate: the list of a walk, with an inverse for each basis.
package lex

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/walk"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

func unserved(cause string) error {
	return &input.Error{Cause: cause +
		", and the method lex needs a nonempty, bounded H-representation; the other methods serve every polyhedron"}
}

// Prove returns the paper's certificate of a nonempty, bounded H-representation.
func Prove(j *job.Job, in low.Input) (*low.Lex, error) {
	if in.Generators {
		return nil, unserved("the input is a V-representation")
	}
	j.Phase("finding a first vertex")
	h, _ := linear.System(j.Pool, in)
	rows, units := low.Range(h.Len()), low.WholeSpace(j.Pool, in.Columns)
	first, conflict := linear.FeasibleBasis(j.Pool, h, rows, units[0], units[1:], true)
	switch {
	case conflict != nil:
		return nil, unserved("the polyhedron is empty")
	case len(first.Free) != 0:
		return nil, unserved("the polyhedron is unbounded")
	}
	w := walk.New(j, h, rows, first)
	for seen, more := 0, true; more; seen = len(w.Vertices) {
		more = w.Step()
		if slices.ContainsFunc(w.Vertices[seen:], func(y arith.Vec) bool { return y.At(0).Sign() == 0 }) {
			return nil, unserved("the polyhedron is unbounded")
		}
	}
	return Complete(j, in, nil, w.Simplices(), w.Owners, w.Vertices), nil
}
