// Package job runs one computation under watch: it can be interrupted, is held to a memory limit,
// reports its progress, and never lets a panic out.
package job

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/polygraph-go/polygraph/low"
)

// Settings say how to run a job. The zero value means every core, no memory limit and no reports.
type Settings struct {
	Threads   int
	MaxMemory int64
	Progress  func(phase string, done int64) // called from the goroutine of Run
	Pacer     Pacer                          // set if the job takes turns with others
}

// A Pacer decides when a job may work. It can delay a job or end it, and has no say in its result.
type Pacer interface {
	// Spend counts some work, and returns when the job may go on. An error ends the job.
	Spend(work int) error
	// Favour says how promising the job now thinks itself. An error ends the job.
	Favour(factor int) error
	// Waits reports whether the job is waiting for its turn.
	Waits() bool
}

// Timed returns a context under which every job spends its running time from a pacer, in nanoseconds. So a call that
// runs races of its own can be a runner in one. Who wins that depends on the machine, so all must give the same result.
func Timed(ctx context.Context, p Pacer) context.Context {
	return context.WithValue(ctx, timerKey{}, p)
}

type timerKey struct{}

// A Job is the low.Monitor of a running computation.
type Job struct {
	Pool *low.Pool

	pacer    Pacer
	timer    Pacer        // that of a Timed context
	owed     atomic.Int64 // the time that is yet to be spent from it
	limit    int64
	before   int64 // the footprint when the job began
	phase    atomic.Pointer[phase]
	stopped  atomic.Pointer[stop]
	headline atomic.Pointer[phase]
}

type phase struct {
	name string
	unit string // what Count counts; empty if done follows Advance
	done atomic.Int64
}

// A stop is the panic that unwinds a job on purpose.
type stop struct{ err error }

// A LimitError says which limit ended a job, and how far the job had come.
type LimitError struct{ Limit, Reached string }

func (e *LimitError) Error() string { return e.Limit + ", " + e.Reached }

// An InternalError is a bug that ended a job, such as a panic.
type InternalError struct{ Cause string }

func (e *InternalError) Error() string { return "internal error: " + e.Cause }

// Run calls work on a new goroutine and returns its error. If ctx ends or memory runs short, Run returns at once,
// and work is unwound when it next calls the job.
func Run(ctx context.Context, s Settings, work func(*Job) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	j := &Job{limit: s.MaxMemory, before: footprint(), pacer: s.Pacer}
	j.Pool = &low.Pool{Threads: runtime.GOMAXPROCS(0), Monitor: j}
	if s.Threads > 0 {
		j.Pool.Threads = min(s.Threads, maxThreads)
	}
	j.Phase("starting")
	j.timer, _ = ctx.Value(timerKey{}).(Pacer)
	result := make(chan error, 1)
	go func() {
		defer func() {
			switch cause := recover().(type) {
			case nil:
			case *stop:
				result <- cause.err
			default:
				result <- &InternalError{fmt.Sprintf("%v\n%s", cause, debug.Stack())}
			}
		}()
		result <- work(j)
	}()
	tick := time.NewTicker(tickTime)
	defer tick.Stop()
	for {
		select {
		case err := <-result:
			return err
		case <-ctx.Done():
			return j.halt(ctx.Err()).err
		case <-tick.C:
			if waits(j.pacer) || waits(j.timer) { // The job whose turn it is answers for the memory and the progress.
				continue
			}
			j.owed.Add(int64(tickTime))
			if !j.fits(0) {
				return j.halt(j.outOfMemory()).err
			}
			if p := j.shown(); s.Progress != nil {
				s.Progress(p.name, p.done.Load())
			}
		}
	}
}

const tickTime = 10 * time.Millisecond

func waits(p Pacer) bool { return p != nil && p.Waits() }

// Get is Run for work that has a result. With an error it returns the zero value, and never looks at what a job that
// is still unwinding may write.
func Get[T any](ctx context.Context, s Settings, work func(*Job) (T, error)) (T, error) {
	var result, none T
	if err := Run(ctx, s, func(j *Job) (err error) { result, err = work(j); return err }); err != nil {
		return none, err
	}
	return result, nil
}

// maxThreads bounds the state that is kept for each thread.
const maxThreads = 1024

// halt marks the job as stopped, and returns the first reason for that.
func (j *Job) halt(err error) *stop {
	j.stopped.CompareAndSwap(nil, &stop{err})
	return j.stopped.Load()
}

// Phase names the work that follows. Its progress is the number of loop items done.
func (j *Job) Phase(name string) { j.CountingPhase(name, "") }

// CountingPhase names the work that follows. Its progress is what Count says, in the given unit.
func (j *Job) CountingPhase(name, unit string) {
	j.poll()
	j.phase.Store(&phase{name: name, unit: unit})
}

// Headline says how far a long piece of work has come. It is shown in place of the phases within, until it is "".
func (j *Job) Headline(text string) { j.headline.Store(&phase{name: text, unit: none}) }

func (j *Job) shown() *phase {
	if h := j.headline.Load(); h != nil && h.name != "" {
		return h
	}
	return j.phase.Load()
}

// Count adds to the progress of a counting phase.
func (j *Job) Count(n int) { j.phase.Load().done.Add(int64(n)) }

// Advance implements low.Monitor.
func (j *Job) Advance(items int) {
	j.poll()
	if p := j.phase.Load(); items != 0 && p.unit == "" {
		p.done.Add(int64(items))
	}
}

// Stage implements low.Monitor.
func (j *Job) Stage(done, rows, rays int) {
	j.CountingPhase(fmt.Sprintf("cutting by row %d of %d, with %s rays", done+1, rows, humanize.Comma(int64(rays))), none)
}

// none is the unit of a phase that counts nothing.
const none = "-"

// Spend implements low.Monitor. Under a Pacer, it waits for the job's turn.
func (j *Job) Spend(work int) {
	if j.pacer != nil {
		j.haltOn(j.pacer.Spend(work))
	}
}

// Favour multiplies the job's share in a race, in place of any earlier factor. With the factor 0 it leaves the race.
func (j *Job) Favour(factor int) {
	if j.pacer != nil {
		j.haltOn(j.pacer.Favour(factor))
	}
}

func (j *Job) haltOn(err error) {
	if err != nil {
		panic(j.halt(err))
	}
}

// Reserve implements low.Monitor. Small allocations are left to the clock in Run.
func (j *Job) Reserve(bytes int) {
	j.poll()
	if bytes >= 1<<20 && !j.fits(int64(bytes)) {
		panic(j.halt(j.outOfMemory()))
	}
}

// Exceed implements low.Monitor.
func (j *Job) Exceed(limit string) { panic(j.halt(j.limitError(limit))) }

func (j *Job) poll() {
	if s := j.stopped.Load(); s != nil {
		panic(s)
	}
	if j.timer != nil && j.owed.Load() != 0 {
		j.haltOn(j.timer.Spend(int(j.owed.Swap(0))))
	}
}

// fits reports whether the process can grow by so many bytes, if need be after giving back its garbage.
// To go on, a job must then have a twentieth of its limit to spare, or it would do little but collect.
func (j *Job) fits(bytes int64) bool {
	if j.limit <= 0 || footprint()+bytes <= j.limit {
		return true
	}
	debug.FreeOSMemory()
	return footprint()+bytes <= j.limit-j.limit/20
}

// Collect collects the garbage if the process is large and the job has added to it. It would else grow further first.
func (j *Job) Collect() {
	if footprint() > max(128<<20, j.before+j.before/16) {
		debug.FreeOSMemory()
	}
}

// footprint returns the memory that the Go runtime holds.
func footprint() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}

func (j *Job) outOfMemory() error {
	return j.limitError("the job needs more memory than its limit of " + humanize.IBytes(uint64(j.limit)))
}

func (j *Job) limitError(limit string) error {
	p := j.shown()
	reached := "while " + p.name
	if p.unit != "" && p.unit != none {
		reached += fmt.Sprintf(", after %d %s", p.done.Load(), p.unit)
	}
	return &LimitError{limit, reached}
}
