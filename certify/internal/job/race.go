package job

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"
)

// A Runner is one way to a result. The jobs that it runs under its context spend from one budget.
type Runner[T any] struct {
	Share int // its part of the work, against that of the others
	Run   func(context.Context) (T, error)
}

// firstBudget is the work that a runner may do for each share in the first round. It grows by a quarter in each round.
const firstBudget = 1 << 18

// Race gives the runners turns under growing budgets, and returns what the first to finish returns. One that reaches
// a limit gives way to the others, and if all do, the first such error is the result.
//
// Only one runs at a time, and a budget counts work and not time. So the winner is the same on every machine and on any
// number of threads, as long as memory lasts.
func Race[T any](ctx context.Context, runners []Runner[T]) (T, error) {
	type outcome struct {
		result T
		err    error
	}
	type entrant struct {
		Runner[T]
		*lane
		done chan outcome
	}
	if len(runners) == 1 {
		return runners[0].Run(ctx)
	}
	ctx, cancel := context.WithCancel(ctx)
	var field []entrant
	for _, r := range runners {
		field = append(field, entrant{r, newLane(), make(chan outcome, 1)})
		defer field[len(field)-1].close()
	}
	defer cancel()
	var first outcome
	for before, budget := int64(0), int64(firstBudget); len(field) != 0; before, budget = budget, budget+budget/4 {
		for k := 0; k < len(field); k++ {
			e := field[k]
			if len(field) == 1 {
				e.allow(math.MaxInt64)
			} else {
				e.allow(e.budget.Load() + (budget-before)*int64(e.Share)*e.favour.Load())
			}
			if budget == firstBudget {
				go func() {
					result, err := e.Run(context.WithValue(ctx, laneKey{}, e.lane))
					e.done <- outcome{result, err}
				}()
			}
			select {
			case <-e.paused:
			case <-ctx.Done():
				return first.result, ctx.Err()
			case o := <-e.done:
				if _, isLimit := errors.AsType[*LimitError](o.err); !isLimit && !errors.Is(o.err, errWithdrawn) {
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

var errWithdrawn = errors.New("the runner has left the race")

type laneKey struct{}

// A lane holds a runner to its budget.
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

// spend counts some work, and waits until the budget covers it. It reports false if the race is over.
func (l *lane) spend(work int) bool {
	if l.spent.Add(int64(work)) <= l.budget.Load() {
		return true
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
	return !l.closed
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

func (l *lane) waits() bool {
	if l == nil {
		return false
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.waiting
}
