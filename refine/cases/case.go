package cases

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"sync"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
	"github.com/polygraph-go/polygraph/refine/truth"
)

// A Case is all that a user hands to the driver. At most one of Goal, Other and Onto is set, and asks its question.
// Nothing changes a case in place.
type Case struct {
	In      low.Input
	Proof   low.Proof
	Options certify.Options

	Goal  *certify.Objective
	Other *low.Input // to compare with
	Onto  []int
}

// A Setup says how to run a case. No verdict may depend on anything in it but Waives.
type Setup struct {
	Checker    certify.Checker
	Threads    int // 0 for one
	Thresholds low.Thresholds
	Budget     int                    // of the diameter, for both checkers; 0 for the real ones
	Waives     func(step string) bool // These steps are left out.
	Passed     func(refine.Trial)     // It is told of each step that passes.
}

// PickSetup picks the threads, the thresholds and the budget for a checker.
func PickSetup(pick gen.Picker, checker certify.Checker) Setup {
	return Setup{
		Checker: checker, Threads: pick.Threads(), Thresholds: pick.Thresholds(), Budget: gen.Of(pick, []int{0, 0, 1, 99}),
	}
}

// Accepted is the verdict on a case that passes.
const Accepted = "accepted"

// An Outcome is what the driver has made of a case.
type Outcome struct {
	Verdict string // Accepted; "step: clause"; "refused" for bad input; or the message of a bug
	Err     error
	Faults  []low.Fault // of the steps that have failed
	Proved  []high.Rays // what the proofs have yielded, where high runs

	Report     *certify.Report
	Optimum    *certify.Optimum
	Comparison *certify.Comparison
}

// Try takes a case through the public functions of the driver, whatever comes of it.
func (c Case) Try(s Setup) *Outcome {
	var mu sync.Mutex
	out, o := &Outcome{Verdict: Accepted}, c.Options
	o.Checker, o.Threads = s.Checker, max(1, s.Threads)
	o = certify.Watched(o, refine.Watch{Thresholds: s.Thresholds, LowBudget: s.Budget, HighBudget: s.Budget,
		Try: func(trial refine.Trial, judge func(refine.Trial) error) error {
			if s.Waives != nil && s.Waives(trial.Name) {
				return nil
			}
			verdict := judge(trial)
			mu.Lock()
			defer mu.Unlock()
			out.note(trial, verdict)
			if verdict == nil && s.Passed != nil {
				s.Passed(trial)
			}
			return verdict
		}})
	ctx, p, cert := context.Background(), certify.Polyhedron(c.In), &low.Certificate{Proof: c.Proof}
	switch {
	case c.Goal != nil:
		out.Optimum, out.Err = certify.CheckOptimum(ctx, p, *c.Goal, cert, o)
	case c.Other != nil:
		out.Comparison, out.Err = certify.CheckComparison(ctx, p, certify.Polyhedron(*c.Other), cert, o)
	case c.Onto != nil:
		out.Report, out.Err = certify.CheckProjection(ctx, p, c.Onto, cert, o)
	default:
		out.Report, out.Err = certify.Check(ctx, p, cert, o)
	}
	if r, is := errors.AsType[*certify.Rejection](out.Err); is {
		out.Verdict = r.Check + ": " + r.Clause
	} else if _, is := errors.AsType[*certify.InputError](out.Err); is {
		out.Verdict = "refused"
	} else if out.Err != nil {
		out.Verdict = out.Err.Error()
	}
	return out
}

func (out *Outcome) note(trial refine.Trial, verdict error) {
	if f, is := errors.AsType[*low.Fault](verdict); is {
		out.Faults = append(out.Faults, *f)
	} else if f, is := errors.AsType[*high.Fault](verdict); is {
		out.Faults = append(out.Faults, low.Fault(*f))
	}
	if f, _ := trial.Subject.(*refine.Findings); f != nil && trial.Name == "incidences" {
		out.Proved = append(out.Proved, f.P.Proved)
	}
}

// Run is Try, and demands that the driver meets no bug: nothing panics and, with both checkers, the two agree on each
// step, each fault and each finding.
func (c Case) Run(t require.TestingT, s Setup) *Outcome {
	out := c.Try(s)
	if _, isBug := errors.AsType[*certify.InternalError](out.Err); isBug {
		require.NoError(t, out.Err, c)
	}
	return out
}

// report returns what low makes of an honest case.
func (c Case) report() *certify.Report {
	out := c.Try(Setup{})
	if out.Err != nil {
		panic(out.Err)
	}
	return out.Report
}

// IsSmall reports whether brute force can say what is true of the case.
func (c Case) IsSmall() bool { return truth.Knows(c.In) && (c.Other == nil || truth.Knows(*c.Other)) }

// Falsehood says what is false, by the definitions, in what the driver has concluded. It is "" if nothing is.
func (c Case) Falsehood(out *Outcome) string {
	return lemma.Complaint(func(t require.TestingT) {
		for _, R := range out.Proved {
			truth.Rays(t, R)
		}
		switch o := c.Options; {
		case out.Verdict != Accepted:
		case c.Goal != nil:
			truth.Optimum(t, c.In, *c.Goal, out.Optimum)
		case c.Other != nil:
			truth.Comparison(t, c.In, *c.Other, out.Comparison)
		case c.Onto != nil:
			truth.Projection(t, c.In, c.Onto, out.Report)
		default:
			proof, symmetries := low.Split(c.Proof)
			if _, isSieve := proof.(*low.Sieve); isSieve {
				o.Only = ownSide(c.In)
			} else if census, isCensus := proof.(*low.Census); isCensus {
				o.Only, symmetries = ownSide(c.In), census.Symmetries
			}
			truth.Report(t, c.In, o, symmetries, out.Report)
		}
	})
}

// Figures spells the numbers of an accepted case that no transformation of the same polyhedron changes.
func (out *Outcome) Figures() string {
	switch r := out.Report; {
	case out.Optimum != nil:
		return fmt.Sprint(out.Optimum.Status, out.Optimum.Value)
	case out.Comparison != nil:
		return fmt.Sprint(out.Comparison.Relation)
	case r != nil && r.Unlisted:
		census, _ := r.Census(context.Background())
		return fmt.Sprint(r.Dimension-r.Lines, r.Vertices, r.Rays, r.Facets,
			census.GroupOrder, census.Total, len(census.Orbits))
	case r != nil:
		lower, upper := r.DiameterBounds()
		return fmt.Sprint(r.Dimension-r.Lines, r.Vertices, r.Rays, r.Facets, r.Edges, lower, upper, r.SpindleLength,
			len(r.Classes))
	}
	return ""
}

// Spell writes all that a whole report says of its polyhedron, and nothing of the proof.
func Spell(t require.TestingT, r *certify.Report) string {
	var text strings.Builder
	ctx, nodes := context.Background(), r.Vertices
	fmt.Fprintln(&text, r.Status, r.Dimension, r.Edges, r.Redundant, r.Hidden, r.ByRows(), r.ByGenerators())
	for v := range nodes {
		fmt.Fprintln(&text, r.Neighbours(v), r.RowsAt(v), r.FacetsAt(v))
	}
	for f := range r.Facets {
		fmt.Fprintln(&text, r.VerticesOn(f))
	}
	if nodes != 0 {
		lower, upper := r.DiameterBounds()
		path, err := r.Path(ctx, r.DiameterNodes()[1], r.DiameterNodes()[0])
		require.NoError(t, err)
		spindle, err := r.Spindle(ctx)
		require.NoError(t, err)
		fmt.Fprintln(&text, lower, upper, len(path), spindle)
	}
	return text.String()
}

// String shows a case in a failure's message.
func (c Case) String() string {
	text := show(reflect.ValueOf(c), 0)
	return text[:min(len(text), 5000)]
}

// show spells a value with its numbers in decimal, and without its empty fields.
func show(v reflect.Value, depth int) string {
	var parts []string
	switch x := v.Interface().(type) {
	case *big.Rat:
		return x.RatString()
	case arith.Vec:
		if x.Has(len(x.Words) / max(1, x.W)) {
			return fmt.Sprint(x.Big())
		}
	}
	switch kind := v.Kind(); {
	case depth > 30: // A malformed proof may lie within itself.
		return "..."
	case (kind == reflect.Pointer || kind == reflect.Interface) && !v.IsNil():
		return show(v.Elem(), depth+1)
	case kind == reflect.Slice || kind == reflect.Array:
		for _, item := range v.Seq2() {
			parts = append(parts, show(item, depth+1))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case kind == reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() && !value.IsZero() {
				parts = append(parts, field.Name+": "+show(value, depth+1))
			}
		}
		return v.Type().Name() + "{" + strings.Join(parts, ", ") + "}"
	}
	return fmt.Sprint(v)
}
