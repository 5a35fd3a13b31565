package race_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/race"
)

// spender returns a runner that does so much work, in small steps on several threads, and then ends as it is told.
func spender(name string, share, work int, end func(*job.Job)) race.Runner[string] {
	return race.Runner[string]{Share: share, Run: func(ctx context.Context, pacer job.Pacer) (string, error) {
		return job.Get(ctx, job.Settings{Threads: 4, Pacer: pacer}, func(j *job.Job) (string, error) {
			j.Pool.Each(1000, 1, func(int) func(int) { return func(int) { j.Spend(work / 1000) } })
			end(j)
			return name, nil
		})
	}}
}

// recruiter returns a runner that does so much work, and then brings in others.
func recruiter(work int, recruits ...race.Runner[string]) race.Runner[string] {
	return race.Runner[string]{Share: 1, Recruit: func(_ context.Context, p job.Pacer) ([]race.Runner[string], error) {
		return recruits, p.Spend(work)
	}}
}

func TestRace(t *testing.T) {
	finish, exceed := func(*job.Job) {}, func(j *job.Job) { j.Exceed("a limit") }
	boosted := spender("boost", 1, 4e9, finish)
	boosted.Boost = func() int { return 4 }
	for want, runners := range map[string][]race.Runner[string]{
		"less work":    {spender("more work", 1, 4e9, finish), spender("less work", 1, 2e9, finish)},
		"larger share": {spender("less work", 1, 2e9, finish), spender("larger share", 4, 4e9, finish)},
		"boost":        {spender("less work", 1, 2e9, finish), boosted},
		"first":        {spender("first", 1, 2e9, finish), spender("second", 1, 2e9, finish)},
		"only recruit": {recruiter(1e9, spender("only recruit", 1, 1e9, finish))},
		"early recruit": {spender("", 1, 4e9, finish),
			recruiter(1e9, spender("", 1, 1000, exceed), spender("early recruit", 1, 1e9, finish))},
		"head start":   {recruiter(2e9, spender("late recruit", 1, 1000, finish)), spender("head start", 1, 1e9, finish)},
		"what is left": {spender("", 1, 1000, exceed), spender("", 1, 1e8, exceed), spender("what is left", 1, 4e9, finish)},
	} {
		for range 20 {
			got, err := race.Run(t.Context(), runners)
			require.NoError(t, err)
			require.Equal(t, want, got)
		}
	}
	other := func(j *job.Job) { j.Exceed("another limit") }
	_, err := race.Run(t.Context(), []race.Runner[string]{spender("", 1, 1e9, other), spender("", 1, 1e8, exceed)})
	require.ErrorContains(t, err, "a limit")
	_, err = race.Run(t.Context(), []race.Runner[string]{spender("", 1, 1e9, finish),
		spender("", 1, 1e8, func(*job.Job) { panic("bug") })})
	require.ErrorAs(t, err, new(*job.InternalError))
}

func TestLosersEnd(t *testing.T) {
	ended := make(chan struct{})
	endless := race.Runner[string]{Share: 1, Run: func(ctx context.Context, pacer job.Pacer) (string, error) {
		return job.Get(ctx, job.Settings{Pacer: pacer}, func(j *job.Job) (string, error) {
			defer close(ended)
			for {
				j.Spend(1000)
			}
		})
	}}
	got, err := race.Run(t.Context(), []race.Runner[string]{endless, spender("winner", 1, 1e7, func(*job.Job) {})})
	require.NoError(t, err)
	require.Equal(t, "winner", got)
	<-ended
}
