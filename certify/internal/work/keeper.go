package work

import (
	"context"
	"errors"
	"os"
	"slices"
	"sync/atomic"
	"time"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/orbits"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Settings say how to use a folder.
type Settings struct {
	// Scheduler, if set, has workers do the pieces. Otherwise this process does them.
	Scheduler Scheduler
	// Trust has each piece checked where it is done, and the last check take the folder's word for that.
	Trust bool
}

// Run is prove.WithCertificate in a folder.
func (f Folder) Run(
	ctx context.Context, p certify.Polyhedron, o certify.Options, s Settings,
) (r *certify.Report, cert *certify.Certificate, err error) {
	ctx, fail := context.WithCancelCause(ctx)
	k := &keeper{Folder: f, ctx: ctx, fail: fail, options: o, trust: s.Trust}
	if s.Trust {
		o = certify.Trusting(o, f.checkedRays)
	}
	if s.Scheduler != nil {
		k.planner = newPlanner(f, s.Scheduler)
		ended := make(chan error)
		go func() {
			fail(k.planner.run(ctx))
			ended <- s.Scheduler.Cancel()
		}()
		defer func() { err = errors.Join(err, <-ended) }()
	}
	defer fail(nil)
	r, cert, err = prove.Keeping(ctx, p, o, k)
	if _, isRejected := errors.AsType[*certify.InternalError](err); isRejected && k.hasLoaded.Load() {
		// A piece may be forged. This time each is checked before it is used.
		wary := &keeper{Folder: f, ctx: ctx, fail: fail, options: k.options, trust: s.Trust, planner: k.planner, isWary: true}
		r, cert, err = prove.Keeping(ctx, p, o, wary)
	}
	if errors.Is(err, context.Canceled) {
		err = context.Cause(ctx)
	}
	return r, cert, err
}

// worthKeeping is the least work for which a task gets a file of its own: some thousandths of a second.
const worthKeeping = 4_000_000

// A keeper looks for the result of each task in the folder, and puts it there.
type keeper struct {
	Folder
	ctx     context.Context
	fail    context.CancelCauseFunc
	options certify.Options
	trust   bool
	planner *planner // nil if there are no workers

	isWary    bool
	hasLoaded atomic.Bool
}

// Width implements orbits.Keeper.
func (k *keeper) Width(int) int {
	if k.planner == nil {
		return 1
	}
	return 1 << 12
}

// Solve implements orbits.Keeper. The planner keeps a cone that is nearly simplicial to itself, as a file would cost
// more.
func (k *keeper) Solve(t orbits.Task) orbits.Result {
	p := pieceOf(t)
	name, isShared := p.name(), k.planner != nil && t.Excess() > 3
	for attempt := 0; isShared && !k.has(large, name); attempt++ {
		if r, isDone := k.load(t, name); isDone && (!k.trust || k.isChecked(t)) {
			t.Cone.Pool.Monitor.Spend(r.Work)
			return r
		}
		k.wait(t, k.planner.publish(name, p, attempt))
	}
	return k.finish(t, name, k, worthKeeping)
}

// finish loads the result of a task, or finds it with the help of a keeper. It stores one that took enough work.
func (k *keeper) finish(t orbits.Task, name string, within orbits.Keeper, enough int) orbits.Result {
	r, isDone := k.load(t, name)
	if isDone {
		t.Cone.Pool.Monitor.Spend(r.Work)
	} else if r = t.Solve(within); r.Work >= enough {
		k.must(t, store(k.Folder, done, name, finished{r.Proof, pack(r.Rays), r.Work}))
	}
	if !k.trust || !isDone && r.Work < enough || k.isChecked(t) {
		return r
	}
	rays, err := certify.CheckPiece(k.ctx, t.Cone, t.Moves, r.Proof, certify.Trusting(k.options, k.checkedRays))
	if _, isRejected := errors.AsType[*certify.Rejection](err); isRejected && isDone {
		k.must(t, os.Remove(k.path(done, name)))
		return k.finish(t, name, within, enough)
	} else if isRejected {
		panic("a piece is " + err.Error())
	}
	k.must(t, err)
	k.must(t, store(k.Folder, checked, claimName(t.Cone, t.Moves), pack(rays)))
	return r
}

// load returns the result that the folder has for a task, if that is whole. A wary keeper removes one that is false.
func (k *keeper) load(t orbits.Task, name string) (r orbits.Result, isDone bool) {
	stored, isWhole := fetch[finished](k.path(done, name), done, name)
	rays, fits := stored.Rays.unpack(t.Cone.Columns)
	if !isWhole || !fits || stored.Work < 0 {
		return r, false
	}
	if k.hasLoaded.Store(true); k.isWary {
		yielded, err := certify.CheckPiece(k.ctx, t.Cone, t.Moves, stored.Proof, k.options)
		if _, isRejected := errors.AsType[*certify.Rejection](err); !isRejected {
			k.must(t, err)
		}
		var calc arith.Calc
		same := func(x, y arith.Vec) bool { return calc.CompareIntegers(x, y) == 0 }
		if err != nil || !slices.EqualFunc(rays, yielded, same) {
			_ = os.Remove(k.path(done, name)) // Another goroutine may have.
			return r, false
		}
	}
	return orbits.Result{Proof: stored.Proof, Rays: rays, Work: stored.Work}, true
}

func (k *keeper) isChecked(t orbits.Task) bool {
	_, is := k.checkedRays(t.Cone, t.Moves)
	return is
}

// checkedRays returns what some process says that its check of a piece has yielded.
func (f Folder) checkedRays(c *low.Cone, moves []low.Permutation) ([]arith.Vec, bool) {
	name := claimName(c, moves)
	if stored, isWhole := fetch[packed](f.path(checked, name), checked, name); isWhole {
		return stored.unpack(c.Columns)
	}
	return nil, false
}

// must ends the whole run with an error. A limit would only end one runner of a race.
func (k *keeper) must(t orbits.Task, err error) {
	if err != nil {
		k.fail(err)
		k.wait(t, nil)
	}
}

// wait returns when a channel is closed. If the run ends first, the task's monitor unwinds it.
func (k *keeper) wait(t orbits.Task, closed <-chan struct{}) {
	select {
	case <-closed:
	case <-k.ctx.Done():
		for ; ; time.Sleep(10 * time.Millisecond) {
			t.Cone.Pool.Monitor.Advance(0)
		}
	}
}

// foundFile has the classes that the outermost search knows.
const foundFile = "found"

// Note implements prover.Keeper.
func (k *keeper) Note(found []prover.Found, _ int) {
	if err := store(k.Folder, top, foundFile, found); err != nil {
		k.fail(err)
	}
}

// Found returns the classes so far. Nothing has checked them.
func (f Folder) Found(columns int) []prover.Found {
	found, _ := fetch[[]prover.Found](f.path(top, foundFile), top, foundFile)
	return slices.DeleteFunc(found, func(c prover.Found) bool { return !c.Row.Has(columns) })
}
