package certify

import (
	"context"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/rules"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// This file serves the prover's door, the work folder and the laws of package refine. Nothing in it is offered to
// outside programs.

// Listed is a check between its two phases: the proof has been accepted, and the vertices and facets are listed.
// It is not offered to outside programs.
type Listed struct {
	answer  *rules.Answer
	options Options
}

// List is the first phase of Check. It is not offered to outside programs.
func List(j *job.Job, p Polyhedron, cert *Certificate, o Options) (*Listed, error) {
	in, o, err := prepare(p, cert, o)
	if err != nil {
		return nil, err
	}
	a, err := rules.List(o.judge(j), in, cert.Proof, rules.Request{
		Vertices: o.Only != Facets, Facets: o.Only != Vertices, Classes: o.Classes, Graph: o.Only == "", Dual: o.Dual,
		Diameter: o.Diameter != None, Exact: o.Diameter == Exact, Hirsch: o.Hirsch, Apexes: o.Apexes, Maps: o.Maps,
	})
	if err != nil {
		return nil, public(err)
	}
	return &Listed{a, o}, nil
}

// ForSymmetries returns low's lists, to look for symmetries in. It returns nil if low does not run, or if the second
// phase has no use for any.
func (l *Listed) ForSymmetries() *low.Answer {
	if !l.answer.TakesSymmetries() {
		return nil
	}
	return l.answer.Low
}

// Conclude is the second phase of Check, in the job of the first. It trusts the symmetries no more than the proof.
func (l *Listed) Conclude(symmetries []low.Symmetry) (*Report, error) {
	if err := l.answer.Conclude(symmetries); err != nil {
		return nil, public(err)
	}
	return newReport(l.answer, l.options), nil
}

// Table lists the rules of proof and their steps. It is not offered to outside programs.
func Table() []refine.Rule { return rules.Table() }

// Watched returns options under which the laws see each step of a call. What such a call returns certifies nothing.
// It is not offered to outside programs.
func Watched(o Options, w refine.Watch) Options {
	o.watch = w
	return o
}

// Trusting returns options under which low takes some sub-proofs as checked. It is not offered to outside programs.
func Trusting(o Options, lemmas engine.Lemmas) Options {
	o.trusted = lemmas
	return o
}

// CheckPiece has low judge the proof of a cone up to some moves, which it takes for symmetries. It returns the rays up
// to those. It is not offered to outside programs.
func CheckPiece(
	ctx context.Context, c *low.Cone, moves []low.Permutation, proof low.Proof, o Options,
) ([]arith.Vec, error) {
	o.Checker, o.Progress = Low, nil
	rays, err := job.Get(ctx, o.settings(), func(j *job.Job) ([]arith.Vec, error) {
		own := *c
		own.Pool = j.Pool
		return rules.Piece(o.judge(j), &own, moves, proof)
	})
	return rays, public(err)
}
