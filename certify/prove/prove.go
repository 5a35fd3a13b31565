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
	"github.com/polygraph-go/polygraph/certify/internal/prover/race"
	"github.com/polygraph-go/polygraph/low"
)

// Certify finds a certificate of p and checks it. Its errors are those of package certify. A [*certify.Rejection]
// means that a claim in the options, Hirsch or Apexes, does not hold.
func Certify(ctx context.Context, p certify.Polyhedron, o certify.Options) (*certify.Report, error) {
	report, _, err := WithCertificate(ctx, p, o)
	return report, err
}

// WithCertificate is Certify, and also returns the certificate that was accepted.
func WithCertificate(
	ctx context.Context, p certify.Polyhedron, o certify.Options,
) (*certify.Report, *certify.Certificate, error) {
	return Keeping(ctx, p, o, nil)
}

// Keeping is WithCertificate with a keeper for the pieces of the search. It is not offered to outside programs.
func Keeping(
	ctx context.Context, p certify.Polyhedron, o certify.Options, keeper prover.Keeper,
) (*certify.Report, *certify.Certificate, error) {
	found, err := find(ctx, p, o, o.Checker == "" || o.Checker == certify.Low, keeper)
	if err == nil && found.report == nil {
		found, err = check(ctx, nil, p, found.cert, o)
	}
	if err != nil {
		return nil, nil, err
	}
	return found.report, found.cert, nil
}

// Find returns a certificate of p, by the method in the options, and vouches for nothing.
// It is the same on any number of threads. It has symmetries for the answer only under Options.Classes.
func Find(ctx context.Context, p certify.Polyhedron, o certify.Options) (*certify.Certificate, error) {
	found, err := find(ctx, p, o, false, nil)
	return found.cert, err
}

// A result is a certificate, and its report if that has been made.
type result struct {
	cert   *certify.Certificate
	report *certify.Report
}

// untrusted is the prover. A test puts a hostile one in its place.
var untrusted = prover.Plans

// find races the prover's plans. Most of the work of a proof by cuts is its check, so each runner goes on to have low
// check its proof. If reports is set, it does so with the options, and the winner's run is not repeated.
func find(
	ctx context.Context, p certify.Polyhedron, o certify.Options, reports bool, keeper prover.Keeper,
) (result, error) {
	in, err := input.Normal(low.Input(p))
	if err != nil {
		return result{}, err
	}
	side := certify.Facets
	if in.Generators {
		side = certify.Vertices
	}
	if o.Maps != nil && (o.Only != side || o.Classes) { // A map that is no symmetry is refused before the long part.
		early := certify.Options{Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress, Only: side, Maps: o.Maps}
		if _, err := find(ctx, p, early, true, nil); err != nil {
			return result{}, err
		}
	}
	own := o.Only == side && !o.Classes && !o.Dual
	request := prover.Request{Method: string(o.Method), OwnSide: own, Unlisted: o.Unlisted && !own, Classes: o.Classes,
		Memory: o.MaxMemory, Keeper: keeper}
	for k := 0; request.Unlisted && k < len(o.Maps); k++ {
		request.Maps = append(request.Maps, input.Copy(low.Input{Rows: o.Maps[k]}).Rows)
	}
	plans, err := job.Get(ctx, settings(o, nil), func(j *job.Job) ([]prover.Plan, error) {
		return untrusted(j, input.SourceOf(in), request)
	})
	if err != nil {
		return result{}, err
	}
	if !reports {
		o = certify.Options{Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress, Only: side,
			Classes: o.Classes, Maps: o.Maps, Unlisted: o.Unlisted}
	}
	var runners []race.Runner[result]
	for _, plan := range plans {
		run := func(ctx context.Context, pacer job.Pacer) (result, error) {
			cert, err := job.Get(ctx, settings(o, pacer), func(j *job.Job) (*certify.Certificate, error) {
				return input.Sealed(j, func() (low.Proof, error) { return plan.Find(j) })
			})
			if err == nil && (reports || o.Classes || len(plans) > 1) {
				return check(ctx, pacer, p, cert, o)
			}
			return result{cert: cert}, err
		}
		runners = append(runners, race.Runner[result]{Share: plan.Share, Boost: plan.Boost, Run: run})
	}
	found, err := race.Run(ctx, runners)
	if !reports {
		found.report = nil
	}
	if err != nil {
		return result{}, err
	}
	return found, nil
}

func settings(o certify.Options, pacer job.Pacer) job.Settings {
	return job.Settings{Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress, Pacer: pacer}
}

// check judges a certificate of our own, in the two phases of certify.Check. Symmetries are easiest to find once the
// facets are known. So if the certificate has none, the prover looks for some between the phases, and the result is
// a certificate with those.
func check(
	ctx context.Context, pacer job.Pacer, p certify.Polyhedron, cert *certify.Certificate, o certify.Options,
) (result, error) {
	checked, err := job.Get(ctx, settings(o, pacer), func(j *job.Job) (result, error) {
		listed, err := certify.List(j, p, cert, o)
		if err != nil {
			return result{}, err
		}
		proof, symmetries := low.Split(cert.Proof)
		if a := listed.ForSymmetries(); a != nil && symmetries == nil {
			symmetries = symmetriesOf(a, p.Generators, o)
		}
		if symmetries != nil {
			proof = &low.Symmetric{Symmetries: symmetries, Proof: proof}
		}
		report, err := listed.Conclude(symmetries)
		return result{&certify.Certificate{Proof: proof}, report}, err
	})
	return checked, ours(err)
}

// ours blames a rejected certificate of our own on a bug.
func ours(err error) error {
	if r, ok := errors.AsType[*certify.Rejection](err); ok && !r.IsClaim() {
		return &certify.InternalError{Cause: "our own certificate is " + r.Error()}
	}
	return err
}
