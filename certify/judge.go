package certify

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A twin is one thing as each checker holds it. Neither sees the other's, and a checker that does not run has none.
type twin[L, H any] struct {
	low  L
	high H
}

// A step is one named step of the argument. It may rely on the steps before it. docs/extending.md tells how to add one.
type step[L, H any] struct {
	name    string
	role    refine.Role
	low     func(L) error
	high    func(H) error
	clauses clauses
	found   refine.Rel[L, H] // for a step that computes something: both checkers have found the same
	quiet   bool             // A report does not list it.
}

// clauses puts each way to fail into words.
type clauses map[string]func(fault) string

// A fault is the place where a check fails, with the names of the rows and rays that its indices may stand for.
type fault struct {
	at, with int
	names
}

// says words a clause that has no place.
func says(text string) func(fault) string { return func(fault) string { return text } }

// saysAt words a clause whose one place is a number, which people count from 1.
func saysAt(format string) func(fault) string {
	return func(f fault) string { return fmt.Sprintf(format, f.at+1) }
}

func describe[L, H any](steps ...step[L, H]) (list []refine.Step) {
	for _, s := range steps {
		list = append(list, refine.Step{Name: s.name, Role: s.role, Clauses: slices.Sorted(maps.Keys(s.clauses))})
	}
	return list
}

// A judge takes one certificate through its steps, and notes what has passed.
type judge struct {
	refine.Run
	methods  []method
	try      func(refine.Trial) error // gives the verdict of a step
	parallel bool                     // try may be called from many goroutines.
	advisor  input.Advisor            // if set, it may add symmetries to a certificate that has none
	record
}

// A record is what a report says of how it was certified.
type record struct {
	method Method
	rules  []string // each once, the outermost first
	checks []string
	bases  int
	unit   string // what those are called
}

func appendNew(list []string, items ...string) []string {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// each applies a function on each side that runs.
func each[L, H, L2, H2 any](j *judge, x twin[L, H], f func(L) L2, g func(H) H2) (y twin[L2, H2]) {
	if j.Low {
		y.low = f(x.low)
	}
	if j.High {
		y.high = g(x.high)
	}
	return y
}

// run takes related values through some steps in order, and stops at the first that fails.
func run[L, H any](j *judge, related refine.Rel[L, H], x twin[L, H], n names, steps ...step[L, H]) error {
	for _, s := range steps {
		verdict := j.try(refine.Trial{
			Step:  describe(s)[0],
			Low:   func() error { return s.low(x.low) },
			High:  func() error { return s.high(x.high) },
			Lemma: func() (bool, error, error) { return refine.Lemma(related, s.found, s.low, s.high, x.low, x.high) },
		})
		if verdict != nil {
			return reject(s.name, s.clauses, n, verdict)
		}
		if !s.quiet {
			j.checks = appendNew(j.checks, s.name)
		}
	}
	return nil
}

// verdict is that of the checker c on one step. With both checkers, it is a case of the step's refinement lemma.
func (c Checker) verdict(t refine.Trial) error {
	switch c {
	case Low:
		return t.Low()
	case High:
		return t.High()
	}
	holds, verdict, other := t.Lemma()
	if !holds {
		cause := fmt.Sprintf("the checkers disagree on %s: low says %v, high says %v", t.Name, verdict, other)
		if verdict == nil && other == nil {
			cause = "the checkers disagree on the arguments or the result of " + t.Name
		}
		return &InternalError{Cause: cause}
	}
	return verdict
}

// reject puts a checker's fault into words.
func reject(check string, words clauses, n names, verdict error) error {
	f, isFault := errors.AsType[*low.Fault](verdict)
	if other, isHigh := errors.AsType[*high.Fault](verdict); isHigh {
		f, isFault = (*low.Fault)(other), true
	}
	if _, isInternal := errors.AsType[*InternalError](verdict); isInternal {
		return verdict
	}
	if !isFault || words[f.Clause] == nil {
		return &InternalError{Cause: fmt.Sprintf("%s ends with %v, which is none of its clauses", check, verdict)}
	}
	return &Rejection{Check: check, Clause: f.Clause, Detail: words[f.Clause](fault{f.At, f.With, n})}
}

// finding returns a step that cannot fail.
func finding[L, H any](name string, quiet bool, f func(L), g func(H), found refine.Rel[L, H]) step[L, H] {
	return step[L, H]{
		name: name, role: refine.Finding, quiet: quiet, found: found,
		low:  func(x L) error { f(x); return nil },
		high: func(y H) error { g(y); return nil },
	}
}
