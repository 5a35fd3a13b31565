package work

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/orbits"
)

// heartbeat is how often a worker touches its claim.
const heartbeat = 10 * time.Second

// A Worker takes open pieces, one after another.
type Worker struct {
	Folder
	Name    string // It is part of a file's name.
	Options certify.Options
	Check   bool          // It checks each piece too.
	Budget  int           // the work after which it gives a piece back to be split
	Linger  time.Duration // how long it waits for more
	Log     io.Writer
}

// Await opens a work folder. For a while it waits for one that is missing or empty, as the planner may start later.
func Await(ctx context.Context, path string, patience time.Duration) (Folder, error) {
	for began := time.Now(); time.Since(began) < patience && ctx.Err() == nil; time.Sleep(50 * time.Millisecond) {
		if names, err := Folder(path).list(top); len(names) != 0 || err != nil && !errors.Is(err, os.ErrNotExist) {
			break
		}
	}
	f, _, err := Open(path)
	return f, cmp.Or(ctx.Err(), err)
}

// Run returns when there has been no piece for a while. After an error, the piece stays taken.
func (w Worker) Run(ctx context.Context) error {
	claims, err := w.list(taken)
	for _, claim := range claims { // An earlier life of this worker has left these.
		if name, isOwn := strings.CutSuffix(claim, "."+w.Name); isOwn && err == nil {
			err = w.do(ctx, name)
		}
	}
	for busy := time.Now(); err == nil; {
		var names []string
		names, err = w.list(open)
		rand.Shuffle(len(names), func(k, l int) { names[k], names[l] = names[l], names[k] })
		for _, name := range names {
			// The claim must be fresh from its first moment. Of the workers that try, one succeeds.
			if err == nil && os.Chtimes(w.path(open, name), time.Now(), time.Now()) == nil &&
				os.Rename(w.path(open, name), w.path(taken, name+"."+w.Name)) == nil {
				err, busy = w.do(ctx, name), time.Now()
			}
		}
		idle := time.Since(busy)
		if idle > w.Linger+time.Millisecond {
			break
		} else if idle > time.Millisecond || len(names) == 0 {
			time.Sleep(min(2*time.Millisecond+idle/10, time.Second))
		}
		if err == nil {
			err = ctx.Err()
		}
	}
	return err
}

// do finishes a piece that the worker has taken, or marks it as large. It drops one that is damaged, and the planner
// writes that again.
func (w Worker) do(ctx context.Context, name string) error {
	claim, began, outcome := w.path(taken, name+"."+w.Name), time.Now(), "damaged"
	if p, isWhole := fetch[piece](claim, open, name); isWhole && p.name() == name {
		fmt.Fprintf(w.Log, "piece %s: %d rows in dimension %d\n", name, len(p.H), len(p.Solves))
		isLarge, err := w.solve(ctx, p, name, claim)
		if outcome = "done"; isLarge {
			outcome, err = "past its budget", w.write(large, name, nil)
		}
		if err != nil {
			return err
		}
	}
	fmt.Fprintf(w.Log, "piece %s: %s after %.3f s\n", name, outcome, time.Since(began).Seconds())
	_ = os.Remove(claim) // The planner may have taken it back.
	return nil
}

func (w Worker) solve(ctx context.Context, p piece, name, claim string) (isLarge bool, err error) {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	k := &budgeted{keeper: &keeper{Folder: w.Folder, ctx: ctx, fail: fail, options: w.Options, trust: w.Check},
		budget: int64(w.Budget)}
	touched := time.Now()
	err = job.Run(ctx, job.Settings{Threads: w.Options.Threads, MaxMemory: w.Options.MaxMemory, Pacer: k,
		Progress: func(string, int64) {
			if time.Since(touched) > heartbeat {
				touched = time.Now()
				_ = os.Chtimes(claim, touched, touched) // At worst the piece is done twice.
			}
		}}, func(j *job.Job) error {
		j.Headline("proving the piece " + name)
		k.finish(p.task(j.Pool), name, k, 0)
		return nil
	})
	if errors.Is(err, context.Canceled) {
		err = context.Cause(ctx)
	}
	return errors.Is(err, errLarge), err
}

var errLarge = errors.New("the piece has passed its budget")

// A budgeted keeper gives up when it is to begin a smaller task, and the budget is spent. So a piece that it gives up
// has smaller ones. As a job.Pacer, it only counts.
type budgeted struct {
	*keeper
	budget int64
	spent  atomic.Int64
}

// Solve implements orbits.Keeper.
func (b *budgeted) Solve(t orbits.Task) orbits.Result {
	if b.spent.Load() > b.budget {
		b.must(t, errLarge)
	}
	return b.finish(t, pieceOf(t).name(), b, worthKeeping)
}

// Spend implements job.Pacer.
func (b *budgeted) Spend(work int) error { b.spent.Add(int64(work)); return nil }

// Favour implements job.Pacer.
func (*budgeted) Favour(int) error { return nil }

// Waits implements job.Pacer.
func (*budgeted) Waits() bool { return false }
