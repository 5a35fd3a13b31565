package low

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Monitor watches a job from outside. It may end the job, by a panic that its owner recovers.
// Its methods are called from many goroutines.
type Monitor interface {
	// Reserve is called before so many bytes are allocated.
	Reserve(bytes int)
	// Advance is called after so many items of a loop are done.
	Advance(items int)
	// Spend is called for work whose amount the certificate does not bound, in units of about a nanosecond.
	// Their sum does not depend on the machine or on the number of threads.
	Spend(work int)
	// Stage says how many rows of how many have cut a cone, and how many rays it has.
	Stage(done, rows, rays int)
	// Exceed ends the job because it has reached the named limit.
	Exceed(limit string)
}

// Unwatched returns a pool that nobody watches.
func Unwatched(threads int) *Pool { return &Pool{Threads: threads, Monitor: nobody{}} }

// afterwards returns a pool for a listing, which may be asked for when the job and its monitor are gone.
func (p *Pool) afterwards() *Pool { return &Pool{p.Threads, nobody{}, p.Thresholds} }

type nobody struct{}

func (nobody) Reserve(int)         {}
func (nobody) Advance(int)         {}
func (nobody) Spend(int)           {}
func (nobody) Stage(_, _, _ int)   {}
func (nobody) Exceed(limit string) { panic(limit) }

// A Pool runs loops on several threads.
type Pool struct {
	Threads int // at least 1
	Monitor Monitor
	Thresholds
}

// Thresholds say at which sizes the checkers change their ways. No verdict and no exact figure depends on them. The
// laws lower them, so that a small input takes the paths of a large one. A field that is 0 leaves the value that suits
// real inputs.
type Thresholds struct {
	Chunk      int  // the items of a loop that a thread takes at once
	LeafRows   int  // Every matrix gets a tree of boxes, with so many rows in a leaf.
	StoredEnds int  // the ends of edges that a graph stores, though symmetries describe them
	Misses     int  // the most rows that a search for neighbours counts as missed; at most 255
	Searches   int  // the single searches for a diameter that are made whether they pay or not
	Batch      int  // the sources that one search for a diameter starts from; at most 256
	Faces      int  // the faces that a volume cuts into pyramids before it tries the signed sum
	Orbit      int  // the most members of a class that are listed at once
	Collide    bool // Nearly all hashes collide, and the first guesses of a generic vector are not generic.
}

// Make allocates a slice with the monitor's leave.
func Make[T any](p *Pool, n int) []T {
	var item T
	p.Monitor.Reserve(n * int(unsafe.Sizeof(item)))
	return make([]T, n)
}

// Extend returns s with n more items, which are zero if s has never been longer. It doubles its memory when it must.
func Extend[T any](p *Pool, s []T, n int) []T {
	if len(s)+n > cap(s) {
		s = append(Make[T](p, len(s)+max(n, len(s)))[:0], s...)
	}
	return s[:len(s)+n]
}

// Grain returns how many items make a chunk worth handing to a thread, if each takes about cost steps.
func (p *Pool) Grain(cost int) int { return cmp.Or(p.Chunk, 1+(1<<17)/max(cost, 1)) }

// matrix prepares some rows of n entries.
func (p *Pool) matrix(rows []arith.Vec, n int) *arith.Matrix {
	if p.LeafRows != 0 && len(rows) != 0 {
		return arith.NewMatrix(rows, n).WithBoxes(p.LeafRows)
	}
	return arith.NewMatrix(rows, n)
}

// For calls body(i) for each i below n, and returns the error of the lowest i that has one. Each thread gets
// its own body from start, which is given the thread's number, and takes chunks of grain items.
// A panic in a body is raised again in the caller.
func (p *Pool) For(n, grain int, start func(thread int) func(i int) error) error {
	var (
		next     atomic.Int64 // Chunks go out in increasing order, so all before a failing one have begun.
		mu       sync.Mutex
		lowest   = n
		first    error
		repanic  func()
		finished sync.WaitGroup
	)
	work := func(thread int) {
		defer func() {
			if cause := recover(); cause != nil {
				next.Store(int64(n))
				mu.Lock()
				defer mu.Unlock()
				repanic = func() { panic(cause) }
			}
		}()
		body := start(thread)
		for {
			lo := int(next.Add(int64(grain))) - grain
			if lo >= n {
				return
			}
			hi := min(lo+grain, n)
			for i := lo; i < hi; i++ {
				if err := body(i); err != nil {
					next.Store(int64(n))
					mu.Lock()
					defer mu.Unlock()
					if i < lowest {
						lowest, first = i, err
					}
					return
				}
			}
			p.Monitor.Advance(hi - lo)
		}
	}
	for thread := range min(p.Threads-1, n/grain) {
		finished.Go(func() { work(thread) })
	}
	// The caller works as the highest-numbered thread, so even a short loop uses the last thread's buffers.
	work(p.Threads - 1)
	finished.Wait()
	if repanic != nil {
		repanic()
	}
	return first
}

// Each is For with a body that cannot fail.
func (p *Pool) Each(n, grain int, start func(thread int) func(i int)) {
	_ = p.For(n, grain, func(thread int) func(int) error {
		body := start(thread)
		return func(i int) error { body(i); return nil }
	})
}

// all is For with a body that keeps no state of its own, where an item takes about cost steps.
func (p *Pool) all(n, cost int, body func(i int) error) error {
	return p.For(n, p.Grain(cost), func(int) func(int) error { return body })
}

// sort sorts a list of distinct items. Each thread sorts a stretch with a comparison of its own, and pairs of
// stretches are then merged.
func (p *Pool) sort(list []int32, comparison func() func(a, b int32) int) {
	stretch, merged := max(p.Grain(32), len(list)/p.Threads+1), make([]int32, len(list))
	p.Each((len(list)+stretch-1)/stretch, 1, func(int) func(int) {
		return func(k int) { slices.SortFunc(list[k*stretch:min((k+1)*stretch, len(list))], comparison()) }
	})
	for compare := comparison(); stretch < len(list); stretch *= 2 {
		for pair := range slices.Chunk(list, 2*stretch) {
			a, b := pair[:min(stretch, len(pair))], pair[min(stretch, len(pair)):]
			for k := range pair {
				if len(b) == 0 || len(a) != 0 && compare(a[0], b[0]) < 0 {
					merged[k], a = a[0], a[1:]
				} else {
					merged[k], b = b[0], b[1:]
				}
			}
			copy(pair, merged)
		}
	}
}
