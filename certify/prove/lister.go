package prove

import (
	"context"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/questions"
	"github.com/polygraph-go/polygraph/certify/internal/prover/race"
	"github.com/polygraph-go/polygraph/low"
)

// lister lets the prover have one of some polyhedra listed. The plans for all of them run in one race, unless the
// options name a method: that is for the first. What comes of it is the prover's own, and is checked again.
func lister(ctx context.Context, o certify.Options) questions.Lister {
	o.Progress = nil
	return func(candidates ...low.Input) (questions.Listing, error) {
		if o.Method != "" && o.Method != "auto" {
			candidates = candidates[:1]
		}
		var runners []race.Runner[questions.Listing]
		for _, in := range candidates {
			plans, err := job.Get(ctx, settings(o, nil), func(j *job.Job) ([]prover.Plan, error) {
				return untrusted(j, input.SourceOf(in), prover.Request{Method: string(o.Method)})
			})
			if err != nil {
				return questions.Listing{}, err
			}
			for _, plan := range plans {
				runners = append(runners, race.Runner[questions.Listing]{Share: plan.Share,
					Run: func(ctx context.Context, pacer job.Pacer) (questions.Listing, error) {
						return listBy(ctx, pacer, plan, in, o)
					}})
			}
		}
		return race.Run(ctx, runners)
	}
}

// listBy follows a plan, and has its proof checked, as that yields the other description.
func listBy(
	ctx context.Context, pacer job.Pacer, plan prover.Plan, in low.Input, o certify.Options,
) (questions.Listing, error) {
	o = certify.Options{Threads: o.Threads, MaxMemory: o.MaxMemory, Only: certify.Vertices}
	side := (*certify.Report).ByGenerators
	if in.Generators {
		o.Only, side = certify.Facets, (*certify.Report).ByRows
	}
	proof, err := job.Get(ctx, settings(o, pacer), plan.Find)
	if err != nil {
		return questions.Listing{}, err
	}
	checked, err := check(ctx, pacer, certify.Polyhedron(in), &certify.Certificate{Proof: proof}, o)
	if err != nil {
		return questions.Listing{}, err
	}
	return questions.Listing{Proof: proof, Other: low.Input(side(checked.report))}, nil
}
