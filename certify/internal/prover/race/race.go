// Package race finds out which of several ways to a result takes the least work. It is not trusted: it never looks
// into a result, so it can only return one that a runner has made.
package race

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/polygraph-go/polygraph/certify/internal/job"
)

// A Runner is one way to a result. The jobs that it runs under its pacer spend from one budget.
type Runner[T any] struct {
	Share int // its part of the work, against that of the others
	Run   func(context.Context, job.Pacer) (T, error)

	// Boost, if it is set, gives a further factor of the share before each turn, from what the others have found.
	Boost func() int

	// Recruit, if it is set, takes the place of Run. It prepares other runners, who then join the race.
	Recruit func(context.Context, job.Pacer) ([]Runner[T], error)
}

// firstBudget is the work that a runner may do for each share in the first round. It grows by a quarter in each round.
const firstBudget = 1 << 18

// Run gives the runners turns under growing budgets, and returns what the first to finish returns. One that reaches
// a limit gives way to the others, and if all do, the first such error is the result.
//
// Only one runs at a time, and a budget counts work and not time. So the winner is the same on every machine and on any
// number of threads, as long as memory lasts.
func Run[T any](ctx context.Context, runners []Runner[T]) (T, error) {
	if len(runners) == 1 && runners[0].Recruit == nil {
		return runners[0].Run(ctx, nil)
	}
	ctx, cancel := context.WithCancel(ctx)
	field := enter(runners)
	defer func() {
		cancel()
		for _, e := range field {
			e.close()
		}
	}()
	var first outcome[T]
	for before, budget := int64(0), int64(firstBudget); len(field) != 0; before, budget = budget, budget+budget/4 {
		for k := 0; k < len(field); k++ {
			e := field[k]
			if len(field) == 1 {
				e.allow(math.MaxInt64)
			} else {
				e.allow(e.budget.Load() + (budget-before)*e.share())
			}
			e.start(ctx)
			select {
			case <-e.paused:
				if e.favour.Load() == Alone {
					for _, other := range slices.Delete(field, k, k+1) {
						other.close()
					}
					field = []*entrant[T]{e}
				}
			case <-ctx.Done():
				return first.result, ctx.Err()
			case o := <-e.done:
				if o.err == nil && e.Recruit != nil {
					field, k = slices.Replace(field, k, k+1, enter(o.recruits)...), k-1
					continue
				}
				if _, isLimit := errors.AsType[*job.LimitError](o.err); !isLimit && !errors.Is(o.err, errWithdrawn) {
					return o.result, o.err
				}
				e.close()
				if field, k = slices.Delete(field, k, k+1), k-1; first.err == nil && !errors.Is(o.err, errWithdrawn) {
					first.err = o.err
				}
			}
		}
	}
	return first.result, first.err
}

// An entrant is a runner in its lane.
type entrant[T any] struct {
	Runner[T]
	*lane
	done chan outcome[T] // nil until it starts
}

type outcome[T any] struct {
	result   T
	recruits []Runner[T]
	err      error
}

func enter[T any](runners []Runner[T]) (field []*entrant[T]) {
	for _, r := range runners {
		field = append(field, &entrant[T]{Runner: r, lane: newLane()})
	}
	return field
}

func (e *entrant[T]) share() int64 {
	if e.Boost != nil {
		return int64(e.Share*e.Boost()) * e.favour.Load()
	}
	return int64(e.Share) * e.favour.Load()
}

// start sets the runner going, unless it is under way.
func (e *entrant[T]) start(ctx context.Context) {
	if e.done != nil {
		return
	}
	e.done = make(chan outcome[T], 1)
	go func() {
		var o outcome[T]
		if e.Recruit != nil {
			o.recruits, o.err = e.Recruit(ctx, e.lane)
		} else {
			o.result, o.err = e.Run(ctx, e.lane)
		}
		e.done <- o
	}()
}

// Alone is the favour with which a runner ends the race of the others.
const Alone = math.MaxInt32

var errWithdrawn = errors.New("the runner has left the race")

// A lane is the job.Pacer that holds a runner to its budget.
type lane struct {
	spent, budget, favour atomic.Int64
	paused                chan struct{} // gets one value when a turn ends

	mu      sync.Mutex
	turn    *sync.Cond
	waiting bool // The turn has ended.
	closed  bool
}

func newLane() *lane {
	l := &lane{paused: make(chan struct{}, 1)}
	l.favour.Store(1)
	l.turn = sync.NewCond(&l.mu)
	return l
}

// Spend counts some work, and waits until the budget covers it or the race is over.
func (l *lane) Spend(work int) error {
	if l.spent.Add(int64(work)) <= l.budget.Load() {
		return nil
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	for !l.closed && l.spent.Load() > l.budget.Load() {
		if !l.waiting {
			l.waiting = true
			l.paused <- struct{}{}
		}
		l.turn.Wait()
	}
	if l.closed {
		return context.Canceled
	}
	return nil
}

// Favour multiplies the runner's share. With the factor 0 the runner leaves the race.
func (l *lane) Favour(factor int) error {
	if l.favour.Store(int64(factor)); factor == 0 {
		return errWithdrawn
	} else if factor == Alone && l.budget.Load() != math.MaxInt64 {
		return l.Spend(int(l.budget.Load()-l.spent.Load()) + 1) // That ends its turn.
	}
	return nil
}

// allow starts a turn.
func (l *lane) allow(budget int64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.budget.Store(budget)
	l.waiting = false
	l.turn.Broadcast()
}

func (l *lane) close() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.budget.Store(-1)
	l.closed = true
	l.turn.Broadcast()
}

// Waits reports whether the runner's turn has ended.
func (l *lane) Waits() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.waiting
}
