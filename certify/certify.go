// Package certify judges a certificate of a polyhedron, and reports the vertices, facets, graph and diameter that it
// proves. Every number is exact.
//
// Most programs call [github.com/polygraph-go/polygraph/certify/prove.Certify], which finds a certificate and hands it
// to [Check]. This package never calls the prover.
//
// Rows, vertices and facets are numbered from 0 here, and from 1 in messages. An error is a [*Rejection], an
// [*InputError], a [*LimitError], an [*InternalError], or that of the context.
package certify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/rules"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A Polyhedron is a list of inequalities or of generators, as in the files of lrs and cdd.
// It must not change while a call, or the Report of one, is in use.
type Polyhedron struct {
	// Columns is 1 + the number of coordinates. It may be left 0 if there is a row.
	Columns int
	// A row (b, a) means b + a·x ≥ 0. With Generators, a row (t, x) is the point x/t, or the ray x if t = 0.
	Rows [][]*big.Rat
	// Linearity lists the rows that are equations or, with Generators, lines.
	Linearity []int
	// Generators marks a V-representation. One with rays or lines but no point is a cone at the origin.
	Generators bool
}

// A Certificate is a proof that nobody has to trust. Programs pass it along; its fields may change in any release.
// Like the Polyhedron, it must not change while a call, or the Report of one, is in use.
type Certificate = low.Certificate

// A Method is a kind of certificate.
type Method string

// The methods. All but Lex serve every polyhedron, and all give the same answer.
const (
	Best   Method = "auto"   // whichever of the next four takes the least work; the default
	Cover  Method = "cover"  // lists simplices, and suits a polyhedron that is nearly simple
	Cuts   Method = "cuts"   // the double description method, which suits a degenerate one
	Polar  Method = "polar"  // proves the other side, which suits many rows with few vertices
	Orbits Method = "orbits" // works up to symmetry
	Lex    Method = "lex"    // the paper's: serves a nonempty, bounded H-representation

	// Sieve lists no rays, and proves just the side that the input is given by. Best races it if Only is that side.
	Sieve Method = "sieve"
	// Eliminate serves only the projection of an H-representation, and lists no vertices. Best races it there.
	Eliminate Method = "eliminate"
)

// A Checker says who judges.
type Checker string

// The checkers.
const (
	Low  Checker = "low"  // the fast one; the default
	High Checker = "high" // the specification
	Both Checker = "both" // the two, which must agree on every check
)

// An Effort says how hard to work on the diameter.
type Effort string

// The efforts.
const (
	Auto  Effort = "auto" // exact within a fixed budget of work, else bounds; the default
	Exact Effort = "exact"
	None  Effort = "none"
)

// A Scope is a part of a report. A call that is limited to one does no work for the rest.
type Scope string

// The scopes. Each has the status, the dimension, the lines and the equations, and none has the graph or its diameter.
const (
	Vertices Scope = "vertices" // the vertices and rays
	Facets   Scope = "facets"
	Lists    Scope = "lists" // both of those, and the redundant and hidden rows
)

// ownSide returns the scope of the side that a polyhedron is given by.
func ownSide(generators bool) Scope { return map[bool]Scope{true: Vertices, false: Facets}[generators] }

// Options tune a call. The zero value gives the defaults.
type Options struct {
	Method   Method // what the prover writes; Check follows the certificate
	Checker  Checker
	Diameter Effort
	Threads  int // 0 means every core

	// MaxMemory, if positive, ends a call that would take the whole process past so many bytes.
	MaxMemory int64
	// Progress, if set, is called about a hundred times a second with the work at hand and how much of it is done.
	Progress func(phase string, done int64)

	// Hirsch adds the paper's diameter_check, which accepts only a counterexample to the conjecture. It needs Lex.
	Hirsch bool
	// Apexes, if set, adds the check that these two points make an H-representation a spindle.
	Apexes *[2][]*big.Rat

	// Only, if set, limits the report. It does not go with Apexes.
	Only Scope

	// Classes adds the classes under the certificate's symmetries, and has the prover look for those however small the
	// polyhedron is. It widens any Scope to Lists.
	Classes bool
	// Maps, if set, are claimed to be symmetries, and the classes are those of exactly their group.
	Maps []Substitution
	// Unlisted allows a report that has the other description only by its classes: see Report.Unlisted. The prover
	// gives one if it works up to symmetry, and the list would not fit in MaxMemory or, under Classes, is long.
	// It goes with none of Dual, Hirsch and Apexes.
	Unlisted bool
	// Dual makes the graph that of a polytope's facets and ridges. It goes with neither Hirsch nor Apexes.
	Dual bool

	watch   refine.Watch
	trusted engine.Lemmas
}

// A Rejection says that a certificate fails a check. It says nothing of the polyhedron.
type Rejection struct {
	Check  string // the name of the first check that fails
	Clause string // the part of it that fails
	Detail string // where, in words
}

func (r *Rejection) Error() string { return (*engine.Rejection)(r).Error() }

// IsClaim reports whether the check that fails judges a claim in the options, and not the certificate.
func (r *Rejection) IsClaim() bool {
	isClaim := func(s refine.Step) bool { return s.Name == r.Check && s.Role == refine.Claim }
	return slices.ContainsFunc(Table(), func(rule refine.Rule) bool { return slices.ContainsFunc(rule.Steps, isClaim) })
}

type (
	// An InputError says why a polyhedron or an option cannot be used.
	InputError = input.Error
	// A LimitError says which limit ended a call, and how far it had come.
	LimitError = job.LimitError
	// An InternalError is a bug: the checkers disagree, the prover's own certificate is rejected, or something panicked.
	InternalError = job.InternalError
)

// Check judges a certificate of p, and returns what it proves. The polyhedron comes from p alone.
//
// When ctx ends, Check returns at once. The checker High cannot be interrupted, and finishes its current step
// in the background. For a proof by cuts, that step is the whole computation.
func Check(ctx context.Context, p Polyhedron, cert *Certificate, o Options) (*Report, error) {
	return job.Get(ctx, o.settings(), func(j *job.Job) (*Report, error) {
		listed, err := List(j, p, cert, o)
		if err != nil {
			return nil, err
		}
		_, symmetries := low.Split(cert.Proof)
		return listed.Conclude(symmetries)
	})
}

func (o Options) settings() job.Settings {
	return job.Settings{Threads: o.Threads, MaxMemory: o.MaxMemory, Progress: o.Progress}
}

// judge returns the checkers that the options ask for, at work in a job.
func (o Options) judge(j *job.Job) *engine.Judge {
	j.Pool.Thresholds = o.watch.Thresholds
	return &engine.Judge{Job: j, Low: o.Checker != High, High: o.Checker != Low, Watch: o.watch, Trusted: o.trusted}
}

// public turns a rejection of the engine into one of this package.
func public(err error) error {
	if r, is := errors.AsType[*engine.Rejection](err); is {
		return &Rejection{r.Check, r.Clause, r.Detail}
	}
	return err
}

// prepare returns the input in its normal form, and the options with their defaults.
func prepare(p Polyhedron, cert *Certificate, o Options) (low.Input, Options, error) {
	in, err := input.Normal(low.Input(p))
	if err != nil {
		return in, o, err
	}
	if cert == nil {
		return in, o, &InputError{Cause: "there is no certificate"}
	}
	o, err = o.settle(in, cert)
	return in, o, err
}

// settle fills in the defaults, and refuses what makes no sense.
func (o Options) settle(in low.Input, cert *Certificate) (Options, error) {
	if o.Checker == "" {
		o.Checker = Low
	}
	if o.Diameter == "" {
		o.Diameter = Auto
	}
	cause, limit := "", Scope("")
	if rules.IsSieve(cert.Proof) {
		limit = ownSide(in.Generators)
	}
	if rules.IsCensus(cert.Proof) {
		if !o.Unlisted {
			return o, &InputError{Cause: "the certificate has only the classes of the other description, and lists none"}
		}
		o.Only, o.Classes = ownSide(in.Generators), false
	}
	o.Only = cmp.Or(o.Only, limit)
	switch {
	case slices.ContainsFunc(o.Maps, func(images Substitution) bool {
		isUnfit := func(row []*big.Rat) bool { return len(row) != in.Columns || slices.Contains(row, nil) }
		return len(images) != in.Columns-1 || slices.ContainsFunc(images, isUnfit)
	}):
		cause = fmt.Sprintf("a map needs %d rows of %d numbers", in.Columns-1, in.Columns)
	case o.Unlisted && (o.Dual || o.Hirsch || o.Apexes != nil):
		cause = "a report that may be unlisted has no graph for Dual, Hirsch or Apexes"
	case limit != "" && (o.Only != limit || o.Classes || o.Dual):
		cause = fmt.Sprintf("the certificate proves only the %s", limit)
	case !slices.Contains([]Checker{Low, High, Both}, o.Checker):
		cause = fmt.Sprintf("the checker is low, high or both, not %q", o.Checker)
	case !slices.Contains([]Effort{Auto, Exact, None}, o.Diameter):
		cause = fmt.Sprintf("the diameter is auto, exact or none, not %q", o.Diameter)
	case o.Hirsch && !rules.ServesHirsch(cert.Proof):
		cause = "the paper's diameter_check needs a certificate of the method lex"
	case !slices.Contains([]Scope{"", Vertices, Facets, Lists}, o.Only):
		cause = fmt.Sprintf("the scope is vertices, facets or lists, not %q", o.Only)
	case o.Dual && (o.Hirsch || o.Apexes != nil):
		cause = "the claims Hirsch and Apexes are not about the dual graph"
	case o.Only != "":
		if o.Classes {
			o.Only = Lists
		}
		if o.Diameter = None; o.Apexes != nil {
			cause = "the spindle check needs the whole report"
		}
	case o.Apexes == nil:
	case in.Generators:
		cause = "the spindle check needs an H-representation"
	case slices.ContainsFunc(o.Apexes[:], func(x []*big.Rat) bool {
		return len(x) != in.Columns-1 || slices.Contains(x, nil)
	}):
		cause = fmt.Sprintf("an apex needs %d coordinates", in.Columns-1)
	}
	if cause != "" {
		return o, &InputError{Cause: cause}
	}
	return o, nil
}
