package prove

import (
	"context"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/questions"
	"github.com/polygraph-go/polygraph/low"
)

// These are the provers of the questions. A test puts hostile ones in their place.
var (
	untrustedOptimum    = questions.Optimum
	untrustedComparison = questions.Comparison
	untrustedProjection = questions.Projection
)

// Optimize returns the best value of an objective on p, and the certificate that was accepted.
func Optimize(
	ctx context.Context, p certify.Polyhedron, goal certify.Objective, o certify.Options,
) (*certify.Optimum, *certify.Certificate, error) {
	return answer(ctx, p, o, func(j *job.Job, in low.Input) (low.Proof, error) {
		if err := input.Objective(in, goal.Row); err != nil {
			return nil, err
		}
		return untrustedOptimum(j.Pool, in, input.CopyRow(goal.Row), goal.Minimize), nil
	}, func(cert *certify.Certificate) (*certify.Optimum, error) {
		return certify.CheckOptimum(ctx, p, goal, cert, o)
	})
}

// Compare returns the relation of a to b, and the certificate that was accepted. It lists vertices or facets only to
// tell whether one by rows lies in one by generators.
func Compare(
	ctx context.Context, a, b certify.Polyhedron, o certify.Options,
) (*certify.Comparison, *certify.Certificate, error) {
	return answer(ctx, a, o, func(j *job.Job, first low.Input) (low.Proof, error) {
		second, err := input.Beside(first, low.Input(b))
		if err != nil {
			return nil, err
		}
		return untrustedComparison(j.Pool, first, input.Copy(second), lister(ctx, o))
	}, func(cert *certify.Certificate) (*certify.Comparison, error) {
		return certify.CheckComparison(ctx, a, b, cert, o)
	})
}

// Project returns the facets of the image of p on some coordinates, as [certify.CheckProjection] does, and the
// certificate that was accepted.
func Project(
	ctx context.Context, p certify.Polyhedron, onto []int, o certify.Options,
) (*certify.Report, *certify.Certificate, error) {
	return answer(ctx, p, o, func(j *job.Job, in low.Input) (low.Proof, error) {
		if err := input.Coordinates(in, onto); err != nil {
			return nil, err
		}
		return untrustedProjection(j.Pool, in, slices.Clone(onto), lister(ctx, o))
	}, func(cert *certify.Certificate) (*certify.Report, error) {
		return certify.CheckProjection(ctx, p, onto, cert, o)
	})
}

// answer hands the prover a copy of p, and the checker a copy of its proof.
func answer[T any](
	ctx context.Context, p certify.Polyhedron, o certify.Options,
	prover func(*job.Job, low.Input) (low.Proof, error), check func(*certify.Certificate) (*T, error),
) (*T, *certify.Certificate, error) {
	in, err := input.Normal(low.Input(p))
	if err != nil {
		return nil, nil, err
	}
	cert, err := job.Get(ctx, job.Settings{Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress},
		func(j *job.Job) (*certify.Certificate, error) {
			j.Phase("solving linear programs")
			return input.Apart(j, in, prover)
		})
	if err != nil {
		return nil, nil, err
	}
	result, err := check(cert)
	if err != nil {
		return nil, nil, ours(err)
	}
	return result, cert, nil
}
