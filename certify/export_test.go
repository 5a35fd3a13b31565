package certify

import (
	"context"
	"maps"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
)

// A Listing is what the table of checks holds for one of them.
type Listing struct {
	Name               string
	Applies, Low, High bool
	Clauses            []string
}

// Listings describes the format check, and then the others.
func Listings() []Listing {
	var list []Listing
	for _, c := range append([]check{format}, checks...) {
		list = append(list, Listing{c.name, c.applies != nil, c.low != nil, c.high != nil, slices.Sorted(maps.Keys(c.clauses))})
	}
	return list
}

// A Sabotage plants a fault in one checker: it runs after that side of a check, and gives its verdict.
type Sabotage struct {
	Check string
	High  bool
	After func(lower, upper *int, ends *[2]int, spindleLength, dimension *int) error
}

// CheckSabotaged is Check with a fault planted.
func CheckSabotaged(p Polyhedron, cert *Certificate, o Options, s Sabotage) error {
	table := slices.Clone(checks)
	c := &table[slices.IndexFunc(table, func(c check) bool { return c.name == s.Check })]
	side := &c.low
	if s.High {
		side = &c.high
	}
	honest := *side
	*side = func(r *run) error {
		_ = honest(r)
		f := &r.low.findings
		if s.High {
			f = &r.high.findings
		}
		return s.After(&f.lower, &f.upper, &f.ends, &f.spindleLength, &r.high.faces.Dimension)
	}
	in, _ := input.Normal(low.Input(p))
	o, _ = o.settle(in, cert)
	return job.Run(context.Background(), job.Settings{}, func(j *job.Job) error {
		_, err := (&run{job: j, in: in, cert: cert, options: o}).judge(table)
		return err
	})
}

// SetBudgets sets those of the effort Auto, and returns a function that puts them back.
func SetBudgets(forLow, forHigh int) func() {
	oldLow, oldHigh := lowBudget, highBudget
	lowBudget, highBudget = forLow, forHigh
	return func() { lowBudget, highBudget = oldLow, oldHigh }
}
