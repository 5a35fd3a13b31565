package prove

import (
	"context"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/questions"
	"github.com/polygraph-go/polygraph/certify/internal/prover/race"
	"github.com/polygraph-go/polygraph/low"
)

// These are the provers of the questions. A test puts hostile ones in their place.
var (
	untrustedOptimum     = questions.Optimum
	untrustedComparison  = questions.Comparison
	untrustedProjection  = questions.Projection
	untrustedElimination = questions.Elimination
)

// Optimize returns the best value of an objective on p, and the certificate that was accepted.
func Optimize(
	ctx context.Context, p certify.Polyhedron, goal certify.Objective, o certify.Options,
) (*certify.Optimum, *certify.Certificate, error) {
	return answer(ctx, p, o, func(cert *certify.Certificate) (*certify.Optimum, error) {
		return certify.CheckOptimum(ctx, p, goal, cert, o)
	}, entrant{prove: func(j *job.Job, in low.Input) (low.Proof, error) {
		if err := input.Objective(in, goal.Row); err != nil {
			return nil, err
		}
		return untrustedOptimum(j.Pool, in, input.CopyRow(goal.Row), goal.Minimize), nil
	}})
}

// Compare returns the relation of a to b, and the certificate that was accepted. It lists vertices or facets only to
// tell whether one by rows lies in one by generators.
func Compare(
	ctx context.Context, a, b certify.Polyhedron, o certify.Options,
) (*certify.Comparison, *certify.Certificate, error) {
	return CompareWithin(ctx, a, b, new(big.Rat), o)
}

// CompareWithin is Compare with a tolerance, whose meaning is that of [certify.CheckComparisonWithin].
func CompareWithin(
	ctx context.Context, a, b certify.Polyhedron, tolerance *big.Rat, o certify.Options,
) (*certify.Comparison, *certify.Certificate, error) {
	if err := input.Tolerance(tolerance); err != nil {
		return nil, nil, err
	}
	return answer(ctx, a, o, func(cert *certify.Certificate) (*certify.Comparison, error) {
		return certify.CheckComparisonWithin(ctx, a, b, tolerance, cert, o)
	}, entrant{prove: func(j *job.Job, first low.Input) (low.Proof, error) {
		second, err := input.Beside(first, low.Input(b))
		if err != nil {
			return nil, err
		}
		return untrustedComparison(j.Pool, first, input.Copy(second), new(big.Rat).Set(tolerance), lister(ctx, o))
	}})
}

// Project returns the facets of the image of p on some coordinates, as [certify.CheckProjection] does, and the
// certificate that was accepted. By default it races two provers: one finds the image's vertices, and the other
// eliminates a coordinate at a time.
func Project(
	ctx context.Context, p certify.Polyhedron, onto []int, o certify.Options,
) (*certify.Report, *certify.Certificate, error) {
	in, err := input.Normal(low.Input(p))
	if err == nil {
		err = input.Coordinates(in, onto)
	}
	if err != nil {
		return nil, nil, err
	}
	entrants := []entrant{{prove: func(j *job.Job, in low.Input) (low.Proof, error) {
		return untrustedProjection(j.Pool, in, slices.Clone(onto), lister(ctx, o))
	}}}
	eliminate := func(j *job.Job, in low.Input) (low.Proof, error) {
		if proof := untrustedElimination(j.Pool, in, slices.Clone(onto), sifter(j)); proof != nil {
			return proof, nil
		}
		return untrustedProjection(j.Pool, in, slices.Clone(onto), lister(ctx, certify.Options{})) // The image is empty.
	}
	switch serves := !in.Generators && len(onto) < in.Columns-1; {
	case o.Method == certify.Eliminate && !serves:
		return nil, nil, &certify.InputError{Cause: "the method eliminate needs inequalities, and a coordinate to lose"}
	case o.Method == certify.Eliminate:
		entrants = []entrant{{prove: eliminate}}
	case serves && (o.Method == "" || o.Method == certify.Best):
		entrants = append(entrants, entrant{prove: eliminate})
		entrants[0].share, entrants[1].share = projectionShares(in, len(onto))
	}
	return answer(ctx, p, o, func(cert *certify.Certificate) (*certify.Report, error) {
		return certify.CheckProjection(ctx, p, onto, cert, o)
	}, entrants...)
}

// sifter lets the prover have sieves found, as part of its own job.
func sifter(j *job.Job) questions.Sifter {
	return func(in low.Input) *low.Sieve {
		plans, err := untrusted(j, input.SourceOf(in), prover.Request{Method: string(certify.Sieve), OwnSide: true})
		var proof low.Proof
		if err == nil {
			proof, err = plans[0].Find(j)
		}
		if err != nil {
			panic(err) // A sieve serves every H-representation.
		}
		sieve, _ := proof.(*low.Sieve)
		return sieve
	}
}

// A questionProver finds the proof of a question about a polyhedron.
type questionProver = func(*job.Job, low.Input) (low.Proof, error)

// An entrant is a prover with its share of a race.
type entrant struct {
	prove questionProver
	share int
}

// projectionShares favours the hull of the image where that has few coordinates, and elimination where few are lost:
// the work of each grows steeply with that number. A coordinate that an equation gives costs elimination little.
func projectionShares(in low.Input, kept int) (hull, elimination int) {
	const most = 128
	lost := max(1, in.Columns-1-kept-len(in.Linearity))
	hull, elimination = 4*lost*lost, kept*kept
	return max(1, min(hull/elimination, most)), max(1, min(elimination/hull, most))
}

// answer hands each prover a copy of p, and the checker a copy of the first proof that is found.
func answer[T any](
	ctx context.Context, p certify.Polyhedron, o certify.Options,
	check func(*certify.Certificate) (*T, error), entrants ...entrant,
) (*T, *certify.Certificate, error) {
	in, err := input.Normal(low.Input(p))
	if err != nil {
		return nil, nil, err
	}
	var runners []race.Runner[*certify.Certificate]
	for _, e := range entrants {
		run := func(ctx context.Context, pacer job.Pacer) (*certify.Certificate, error) {
			return job.Get(ctx, settings(o, pacer), func(j *job.Job) (*certify.Certificate, error) {
				j.Phase("solving linear programs")
				return input.Apart(j, in, e.prove)
			})
		}
		runners = append(runners, race.Runner[*certify.Certificate]{Share: e.share, Run: run})
	}
	cert, err := race.Run(ctx, runners)
	if err != nil {
		return nil, nil, err
	}
	result, err := check(cert)
	if err != nil {
		return nil, nil, ours(err)
	}
	return result, cert, nil
}
