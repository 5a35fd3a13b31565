package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// A Judge takes one certificate through its steps, and records what has passed.
type Judge struct {
	*job.Job
	Low, High bool // the checkers that run; at least one
	Watch     refine.Watch
	Trusted   Lemmas // It is set only at the user's wish, and where low runs alone.
	Record
}

// Lemmas give the rays of a cone up to some symmetries, if another process says that it has checked those.
type Lemmas func(*low.Cone, []low.Permutation) ([]arith.Vec, bool)

// A Record is what a report says of how it was certified.
type Record struct {
	Method string
	Rules  []string // each once, the outermost first
	Checks []string
	Bases  int    // the bases or the simplices that the proof lists
	Unit   string // what those are called
}

// Add records what another judge has recorded, apart from its method.
func (r *Record) Add(other Record) {
	r.Rules, r.Checks = appendNew(r.Rules, other.Rules...), appendNew(r.Checks, other.Checks...)
	r.Bases, r.Unit = r.Bases+other.Bases, cmp.Or(r.Unit, other.Unit)
}

func appendNew(list []string, items ...string) []string {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// Fork returns a judge with the same checkers and an empty record.
func (j *Judge) Fork() *Judge {
	return &Judge{Job: j.Job, Low: j.Low, High: j.High, Watch: j.Watch, Trusted: j.Trusted}
}

// try gives the verdict of a step. Only the laws set a Watch, to see each step or to leave one out.
func (j *Judge) try(t refine.Trial) error {
	j.Phase("checking " + t.Name)
	if j.Watch.Try != nil {
		return j.Watch.Try(t, j.verdict)
	}
	return j.verdict(t)
}

// verdict is that of the one checker that runs. With both, it is a case of the step's refinement lemma.
func (j *Judge) verdict(t refine.Trial) error {
	switch {
	case !j.High:
		return t.Low()
	case !j.Low:
		return t.High()
	}
	holds, verdict, other := t.Lemma()
	if !holds {
		cause := fmt.Sprintf("the checkers disagree on %s: low says %v, high says %v", t.Name, verdict, other)
		if verdict == nil && other == nil {
			cause = "the checkers disagree on the arguments or the result of " + t.Name
		}
		return &job.InternalError{Cause: cause}
	}
	return verdict
}

// ForEach judges n independent parts of a proof, and returns the error of the first that fails. Where low runs alone,
// the parts share its threads, so each gets a judge of its own.
func ForEach[T any](j *Judge, n int, part func(j *Judge, k int) (T, error)) ([]T, error) {
	results, records := make([]T, n), make([]Record, n)
	one := func(k int) (err error) {
		fork := j.Fork()
		results[k], err = part(fork, k)
		records[k] = fork.Record
		return err
	}
	var err error
	if !j.High {
		err = j.Pool.For(n, 1, func(int) func(int) error { return one })
	}
	for k := 0; j.High && k < n && err == nil; k++ {
		err = one(k)
	}
	for _, record := range records {
		j.Add(record)
	}
	return results, err
}
