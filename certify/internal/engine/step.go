// Package engine runs the steps of a proof on low, on high, or on both side by side. It knows no rule of proof: package
// rules defines those, as steps for this package to run.
package engine

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A Twin is one thing as each checker holds it. Neither sees the other's, and a checker that does not run has none.
type Twin[L, H any] struct {
	Low  L
	High H
}

// Each applies a function on each side that runs.
func Each[L, H, L2, H2 any](j *Judge, x Twin[L, H], f func(L) L2, g func(H) H2) (y Twin[L2, H2]) {
	if j.Low {
		y.Low = f(x.Low)
	}
	if j.High {
		y.High = g(x.High)
	}
	return y
}

// Both does something on each side that runs.
func Both(j *Judge, onLow, onHigh func()) {
	if j.Low {
		onLow()
	}
	if j.High {
		onHigh()
	}
}

// A Step is one named step of the argument, as each checker takes it. It may rely on the steps before it.
// docs/extending.md tells how to add one.
type Step[L, H any] struct {
	Name    string
	Role    refine.Role
	Low     func(L) error
	High    func(H) error
	Clauses Clauses
	Found   refine.Rel[L, H] // For a step that computes something, it says that both checkers have found the same.
	Quiet   bool             // A report does not list the step among its checks.
}

// Finding returns a step that computes something, and cannot fail.
func Finding[L, H any](name string, f func(L), g func(H), found refine.Rel[L, H]) Step[L, H] {
	return Step[L, H]{
		Name: name, Role: refine.Finding, Found: found,
		Low:  func(x L) error { f(x); return nil },
		High: func(y H) error { g(y); return nil },
	}
}

// Quietly returns the step, to be left out of a report's list of checks.
func (s Step[L, H]) Quietly() Step[L, H] {
	s.Quiet = true
	return s
}

// Describe returns the entries of some steps in the driver's table.
func Describe[L, H any](steps ...Step[L, H]) (list []refine.Step) {
	for _, s := range steps {
		list = append(list, refine.Step{Name: s.Name, Role: s.Role, Clauses: slices.Sorted(maps.Keys(s.Clauses))})
	}
	return list
}

// Run takes related values through some steps in order, and stops at the first that fails.
func Run[L, H any](j *Judge, related refine.Rel[L, H], x Twin[L, H], n Names, steps ...Step[L, H]) error {
	for _, s := range steps {
		verdict := j.try(refine.Trial{
			Step: Describe(s)[0], Subject: x.High,
			Low:   func() error { return s.Low(x.Low) },
			High:  func() error { return s.High(x.High) },
			Lemma: func() (bool, error, error) { return refine.Lemma(related, s.Found, s.Low, s.High, x.Low, x.High) },
		})
		if verdict != nil {
			return Reject(s.Name, s.Clauses, n, verdict)
		}
		if !s.Quiet {
			j.Checks = appendNew(j.Checks, s.Name)
		}
	}
	return nil
}

// A Rejection is a certify.Rejection.
type Rejection struct{ Check, Clause, Detail string }

func (r *Rejection) Error() string { return fmt.Sprintf("rejected by %s: %s", r.Check, r.Detail) }

// Reject puts a checker's fault into words. A verdict that is none of the clauses is a bug, and no rejection.
func Reject(check string, clauses Clauses, n Names, verdict error) error {
	f, isFault := errors.AsType[*low.Fault](verdict)
	if other, isHigh := errors.AsType[*high.Fault](verdict); isHigh {
		f, isFault = (*low.Fault)(other), true
	}
	if _, isInternal := errors.AsType[*job.InternalError](verdict); isInternal {
		return verdict
	}
	if !isFault || clauses[f.Clause] == nil {
		return &job.InternalError{Cause: fmt.Sprintf("%s ends with %v, which is none of its clauses", check, verdict)}
	}
	return &Rejection{check, f.Clause, clauses[f.Clause](Fault{f.At, f.With, n})}
}
