package work

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"time"
)

// A Scheduler runs workers on a folder. One goroutine calls its methods.
type Scheduler interface {
	// Workers returns those that have been started and have not ended, each with whether it runs now. If it cannot
	// know them, it returns nil, and a worker counts as dead when it has long given no sign.
	Workers(ctx context.Context) (map[string]bool, error)
	// Start starts up to so many more workers, beside so many, and returns the name of one. It may start none.
	Start(ctx context.Context, wanted, present int) (string, error)
	// Drop ends a worker that has lost its piece and waits to run again.
	Drop(ctx context.Context, worker string)
	// Cancel ends them all.
	Cancel() error
}

// Others is the scheduler for workers that someone else starts.
type Others struct{}

// Workers implements Scheduler.
func (Others) Workers(context.Context) (map[string]bool, error) { return nil, nil }

// Start implements Scheduler.
func (Others) Start(context.Context, int, int) (string, error) { return "", nil }

// Drop implements Scheduler.
func (Others) Drop(context.Context, string) {}

// Cancel implements Scheduler.
func (Others) Cancel() error { return nil }

// attempts is how often a piece, a round of workers or a call to the scheduler may fail.
const attempts = 5

// A planner offers pieces to the workers, and says when each has left their hands.
type planner struct {
	Folder
	Scheduler

	mu      sync.Mutex
	pending map[string]*offer

	failures  map[string]int // of each piece
	fruitless int            // the rounds since a piece was last seen taken or finished
	troubles  int            // the calls to the scheduler that have failed in a row
	started   string         // a worker of the last round
}

// An offer is a piece that some task waits for.
type offer struct {
	piece
	attempt     int
	isPublished bool
	ended       chan struct{}
}

func newPlanner(f Folder, s Scheduler) *planner {
	return &planner{Folder: f, Scheduler: s, pending: map[string]*offer{}, failures: map[string]int{}}
}

// publish returns a channel that is closed when a worker is through with a piece, with or without a result.
func (p *planner) publish(name string, content piece, attempt int) <-chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.pending[name] == nil {
		p.pending[name] = &offer{piece: content, attempt: attempt, ended: make(chan struct{})}
	}
	return p.pending[name].ended
}

// run looks at the folder for a twentieth of its time. It asks the scheduler ever more seldom, down to twice a minute.
func (p *planner) run(ctx context.Context) error {
	for began, next := time.Now(), time.Now(); ; {
		looked := time.Now()
		waiting, claims, err := p.look()
		pause := 5*time.Millisecond + min(20*time.Since(looked), time.Second)
		if err == nil && waiting+len(claims) != 0 && time.Now().After(next) {
			err = p.round(ctx, waiting, claims)
			next = time.Now().Add(min(time.Second+time.Since(began)/50, 30*time.Second))
		}
		if err != nil && ctx.Err() == nil {
			return err
		}
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(pause):
		}
	}
}

// look writes the new offers, and ends those whose pieces are gone. It returns how many are open, and the claims.
// A piece goes from open to taken and then away, so one that is in neither list, in that order, has gone.
func (p *planner) look() (waiting int, claims []string, err error) {
	names, err := p.list(open)
	if err == nil {
		claims, err = p.list(taken)
	}
	if err != nil {
		return 0, nil, Error{err}
	}
	places := map[string]shelf{}
	for _, name := range names {
		places[name] = open
	}
	for _, claim := range claims {
		name, _, _ := strings.Cut(claim, ".")
		places[name] = taken
	}
	p.mu.Lock()
	offers := maps.Clone(p.pending)
	p.mu.Unlock()
	for name, o := range offers {
		switch {
		case places[name] == taken:
			p.fruitless = 0
		case places[name] == open:
			waiting++
		case o.isPublished:
			p.mu.Lock()
			delete(p.pending, name)
			p.mu.Unlock()
			close(o.ended)
			p.fruitless = 0
		case o.attempt > attempts:
			return 0, nil, Error{fmt.Errorf("the workers leave no result for the piece %s; do they run this release, "+
				"and with --check if this run has --trust-work?", name)}
		default:
			if waiting++; err == nil {
				err = store(p.Folder, open, name, o.piece)
			}
		}
		o.isPublished = true
	}
	return waiting, claims, err
}

// round opens the pieces of dead workers again, and starts workers for those that wait.
func (p *planner) round(ctx context.Context, waiting int, claims []string) error {
	workers, err := p.Workers(ctx)
	if err != nil {
		return p.tolerate(err)
	}
	for _, claim := range claims { // They were listed first, so the worker of each has been seen, unless it has ended.
		name, worker, _ := strings.Cut(claim, ".")
		if workers[worker] || workers == nil && p.isFresh(claim) {
			continue
		}
		if err := os.Rename(p.path(taken, claim), p.path(open, name)); errors.Is(err, fs.ErrNotExist) {
			continue // It has finished the piece meanwhile.
		} else if err != nil {
			return Error{err}
		}
		if _, isRequeued := workers[worker]; isRequeued {
			p.Drop(ctx, worker)
			delete(workers, worker)
		}
		waiting++
		if p.failures[name]++; p.failures[name] == attempts {
			return p.withLog(fmt.Sprintf("the piece %s has failed %d times", name, attempts), worker)
		}
	}
	if len(workers) == 0 && p.fruitless == attempts {
		return p.withLog(fmt.Sprintf("%d rounds of workers have ended without taking a piece", attempts), p.started)
	}
	idle := max(0, len(workers)-len(claims))
	started, err := p.Start(ctx, waiting-idle, len(workers))
	if err != nil && p.started == "" && len(workers) == 0 { // Most likely an option is wrong.
		return err
	} else if started != "" {
		p.started, p.fruitless = started, min(p.fruitless+1, attempts)
	}
	if len(workers) != 0 { // A limit on the user's jobs need not end the run.
		err = nil
	}
	return p.tolerate(err)
}

func (p *planner) tolerate(err error) error {
	if p.troubles++; err == nil {
		p.troubles = 0
	}
	if p.troubles < 2*attempts {
		return nil
	}
	return Error{err}
}

func (p *planner) isFresh(claim string) bool {
	info, err := os.Stat(p.path(taken, claim))
	return err != nil || time.Since(info.ModTime()) < 12*heartbeat
}

// withLog returns an error that ends with the last lines of a worker's log.
func (p *planner) withLog(cause, worker string) error {
	path := p.path(Logs, worker+".log")
	text, err := os.ReadFile(path)
	if err != nil {
		return Error{fmt.Errorf("%s, and the worker %s has left no log", cause, worker)}
	}
	lines := slices.Collect(strings.Lines(string(text)))
	return Error{fmt.Errorf("%s; the log %s ends:\n%s", cause, path,
		strings.TrimSpace(strings.Join(lines[max(0, len(lines)-20):], "")))}
}
