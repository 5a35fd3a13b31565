package certify

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A run is one pass through the checks. Each checker keeps its own state, and never sees the other's.
type run struct {
	job     *job.Job
	in      low.Input
	cert    *Certificate
	options Options

	low struct {
		lex   *low.LexChecker
		cover *low.CoverChecker
		faces *low.Faces
		findings
	}
	high struct {
		lex   high.Lex
		cover high.Cover
		faces high.Faces
		findings
	}
}

// findings are the numbers that a checker computes from the faces.
type findings struct {
	lower, upper  int    // bounds on the diameter
	ends          [2]int // two nodes of the graph at distance lower
	spindleLength int
}

// judge makes the checks that apply, in order, and stops at the first that fails.
func (r *run) judge(checks []check) (*Report, error) {
	r.job.Phase("checking format")
	if err := low.Format(r.in, r.cert); err != nil {
		return nil, r.rejection(format, err)
	}
	r.prepare()
	passed := []string{format.name}
	for _, c := range checks {
		if !c.applies(r) {
			continue
		}
		r.job.Phase("checking " + c.name)
		var verdict error
		switch r.options.Checker {
		case Low:
			verdict = c.low(r)
		case High:
			verdict = c.high(r)
		case Both:
			verdict = c.low(r)
			if other := c.high(r); !refine.RelVerdict(verdict, other) {
				return nil, &InternalError{Cause: fmt.Sprintf("the checkers disagree on %s: low says %v, high says %v", c.name, verdict, other)}
			}
			if verdict == nil && c.agree != nil && !c.agree(r) {
				return nil, &InternalError{Cause: "the checkers disagree on the result of " + c.name}
			}
		}
		if verdict != nil {
			return nil, r.rejection(c, verdict)
		}
		passed = append(passed, c.name)
	}
	r.job.Phase("writing the report")
	return r.report(passed), nil
}

// prepare hands the input and the well-formed certificate to the checkers that will run.
func (r *run) prepare() {
	r.job.Phase("preparing the checker")
	useLow, useHigh := r.options.Checker != High, r.options.Checker != Low
	if useLow && isLex(r) {
		r.low.lex = low.NewLexChecker(r.job.Pool, r.in, r.cert.Lex)
	}
	if useLow && isCover(r) {
		r.low.cover = low.NewCoverChecker(r.job.Pool, r.in, r.cert.Cover)
	}
	if useHigh && isLex(r) {
		r.high.lex = refine.SpecLex(r.in, r.cert.Lex)
	}
	if useHigh && isCover(r) {
		r.high.cover = refine.SpecCover(r.in, r.cert.Cover)
	}
}

// rejection puts a checker's fault into words.
func (r *run) rejection(c check, verdict error) error {
	var (
		fault     *low.Fault
		highFault *high.Fault
	)
	if errors.As(verdict, &highFault) {
		fault = (*low.Fault)(highFault)
	} else if !errors.As(verdict, &fault) {
		return &InternalError{Cause: fmt.Sprintf("%s ends with %v", c.name, verdict)}
	}
	with := fault.With
	if strings.Contains(c.clauses[fault.Clause], "{with ordered}") && len(r.cert.Lex.Order) != 0 {
		with = int(r.cert.Lex.Order[with])
	}
	detail := regexp.MustCompile(`\{.*?\}`).ReplaceAllStringFunc(c.clauses[fault.Clause], func(mark string) string {
		index := with
		if strings.HasPrefix(mark, "{at") {
			index = fault.At
		}
		switch _, form, _ := strings.Cut(mark, " "); form {
		case "":
			return strconv.Itoa(index + 1)
		case "count}":
			return strconv.Itoa(index)
		}
		return r.rowName(index)
	})
	return &Rejection{Check: c.name, Clause: fault.Clause, Detail: detail}
}

func (r *run) rowName(i int) string {
	if i = r.inputRow(i); i < len(r.in.Rows) {
		return "row " + strconv.Itoa(i+1)
	}
	return "the added row 1 0 .. 0"
}

// inputRow returns the row of the input that a checker's row i comes from. The row that a cone adds keeps its number.
func (r *run) inputRow(i int) int {
	if copied := i - len(r.in.Rows); copied >= 0 && isLex(r) {
		return r.in.Linearity[copied]
	}
	return i
}
