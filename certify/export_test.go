package certify

import (
	"context"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// CheckThrough is Check with every step handed to tamper first, which may plant a fault in it.
func CheckThrough(p Polyhedron, cert *Certificate, o Options, tamper func(*refine.Trial)) error {
	in, _ := input.Normal(low.Input(p))
	o, err := o.settle(in, cert)
	if err != nil {
		return err
	}
	return job.Run(context.Background(), job.Settings{}, func(j *job.Job) error {
		_, err := check(j, in, cert, o, nil, func(t refine.Trial) error {
			tamper(&t)
			return o.Checker.verdict(t)
		})
		return err
	})
}

// SetBudgets sets those of the effort Auto, and returns a function that puts them back.
func SetBudgets(forLow, forHigh int) func() {
	oldLow, oldHigh := lowBudget, highBudget
	lowBudget, highBudget = forLow, forHigh
	return func() { lowBudget, highBudget = oldLow, oldHigh }
}

// WithHighOf returns r with the answer that high has given in another report.
func WithHighOf(r Report, other *Report) *Report {
	r.answer.high = other.answer.high
	return &r
}
