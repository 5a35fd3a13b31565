package prove

import (
	"context"
	"slices"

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
	return func(candidates ...questions.Candidate) (questions.Listing, error) {
		if o.Method != "" && o.Method != "auto" {
			candidates = candidates[:1]
		}
		least := slices.MinFunc(candidates, func(c, d questions.Candidate) int { return c.Entries - d.Entries }).Entries
		var runners []listRunner
		for _, c := range candidates {
			runners = append(runners, recruiter(c, preparation*(c.Entries-least), o))
		}
		return race.Run(ctx, runners)
	}
}

type listRunner = race.Runner[questions.Listing]

// preparation is the work, for each entry of a polyhedron, that it takes to come to its plans and to start them.
const preparation = 500

// recruiter enters the plans for a candidate, once the race has lasted for some work. So a long one is not even
// prepared, if a short one is soon listed.
func recruiter(c questions.Candidate, delay int, o certify.Options) listRunner {
	return listRunner{Share: 16, Recruit: func(ctx context.Context, pacer job.Pacer) ([]listRunner, error) {
		if err := pacer.Spend(delay); err != nil {
			return nil, err
		}
		return job.Get(ctx, settings(o, nil), func(j *job.Job) (runners []listRunner, err error) {
			in := c.Input()
			plans, err := untrusted(j, input.SourceOf(in), prover.Request{Method: string(o.Method)})
			for _, plan := range plans {
				run := func(ctx context.Context, pacer job.Pacer) (questions.Listing, error) {
					return listBy(ctx, pacer, plan, in, o)
				}
				runners = append(runners, listRunner{Share: plan.Share, Run: run})
			}
			return runners, err
		})
	}}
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
