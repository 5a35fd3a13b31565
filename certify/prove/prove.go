// Package prove finds certificates, and has package certify judge them. The prover is not trusted:
// a Report comes only from the checker.
package prove

import (
	"context"
	"errors"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/low"
)

// Certify finds a certificate of p and checks it. Its errors are those of package certify. A [*certify.Rejection]
// means that a claim in the options, Hirsch or Apexes, does not hold.
func Certify(ctx context.Context, p certify.Polyhedron, o certify.Options) (*certify.Report, error) {
	report, _, err := WithCertificate(ctx, p, o)
	return report, err
}

// WithCertificate is Certify, and also returns the certificate that was accepted.
func WithCertificate(ctx context.Context, p certify.Polyhedron, o certify.Options) (*certify.Report, *certify.Certificate, error) {
	cert, err := Find(ctx, p, o)
	if err != nil {
		return nil, nil, err
	}
	report, err := certify.Check(ctx, p, cert, o)
	if r, ok := errors.AsType[*certify.Rejection](err); ok && !r.IsClaim() {
		err = &certify.InternalError{Cause: "our own certificate is " + r.Error()}
	}
	if err != nil {
		return nil, nil, err
	}
	return report, cert, nil
}

// Find returns a certificate of p, by the method in the options, without checking it.
// It is the same on any number of threads.
func Find(ctx context.Context, p certify.Polyhedron, o certify.Options) (*certify.Certificate, error) {
	in, err := input.Normal(low.Input(p))
	if err != nil {
		return nil, err
	}
	settings := job.Settings{Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress}
	return job.Get(ctx, settings, func(j *job.Job) (*certify.Certificate, error) {
		return input.Apart(j, in, func(own *job.Job, in low.Input) (low.Proof, error) {
			return untrusted(own, in, string(o.Method))
		})
	})
}

// untrusted is the prover. A test puts a hostile one in its place.
var untrusted = prover.Prove
