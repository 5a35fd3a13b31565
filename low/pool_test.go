package low_test

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

type counter struct {
	low.Monitor
	bytes, items atomic.Int64
}

func (c *counter) Reserve(bytes int) { c.bytes.Add(int64(bytes)) }

func (c *counter) Advance(items int) { c.items.Add(int64(items)) }

// Lemma: a parallel loop does what a plain one does. It visits each item once, and fails as the first failing item
// does.
func TestLoopEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 1000, []string{"fails", "passes", "panics", "parallel"}, func(c *lemma.Case) {
		n, watched := gen.Int(c.T, 0, 40, "n"), &counter{}
		pool := &low.Pool{Threads: gen.Int(c.T, 1, 4, "threads"), Monitor: watched}
		failing, panics := high.Set{}, gen.OneIn(c.T, 6, "panics")
		for range gen.Int(c.T, 0, min(n, 3), "failures") {
			failing[gen.Drawn(c.T)(max(1, n))] = true
		}
		visits, threads, grain := low.Make[atomic.Int32](pool, n), make([]atomic.Int32, pool.Threads), gen.Int(c.T, 1, 5,
			"grain")
		require.EqualValues(c, 4*n, watched.bytes.Load())
		require.Positive(c, pool.Grain(gen.Pick(c.T, []int{-1, 0, 1, math.MaxInt}, "cost")))
		loop := func() error {
			return pool.For(n, grain, func(thread int) func(int) error {
				threads[thread].Add(1)
				return func(i int) error {
					if visits[i].Add(1); failing[i] && panics {
						panic("planted")
					} else if failing[i] {
						return errors.New(fmt.Sprint(i))
					}
					return nil
				}
			})
		}
		done := n
		switch {
		case len(failing) == 0:
			require.NoError(c, loop())
			require.EqualValues(c, n, watched.items.Load())
			c.Saw("passes")
		case panics:
			require.PanicsWithValue(c, "planted", func() { _ = loop() })
			done = 0
			c.Saw("panics")
		default:
			done = failing.Sorted()[0]
			require.EqualError(c, loop(), fmt.Sprint(done))
			c.Saw("fails")
		}
		for i := range done {
			require.EqualValues(c, 1, visits[i].Load(), "item %d", i)
		}
		for thread := range threads { // Each thread starts once, if there is a chunk for it.
			require.Equal(c, thread < n/grain || thread == pool.Threads-1, threads[thread].Load() == 1, "thread %d", thread)
		}
		c.SawIf(pool.Threads > 1 && n > grain, "parallel")
	})
}

// Lemma: whichever of two failing items is done first, the lower one is reported.
func TestLoopReportsLowest(t *testing.T) {
	t.Parallel()
	for late := range 2 {
		started, finished := [2]chan bool{make(chan bool), make(chan bool)}, make(chan bool)
		err := low.Unwatched(2).For(2, 1, func(int) func(int) error {
			return func(i int) error {
				close(started[i])
				if <-started[1-i]; i == late {
					<-finished
				} else {
					defer close(finished)
				}
				return errors.New(fmt.Sprint(i))
			}
		})
		require.EqualError(t, err, "0")
	}
	lemma.Ran(t, 2)
}
