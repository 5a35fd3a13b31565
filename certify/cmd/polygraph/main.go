// Polygraph computes the vertices, facets, graph and diameter of a polyhedron exactly, and certifies them.
// Run polygraph --help for its commands, or see docs/command.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"syscall"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/work"
)

// The exit statuses.
const (
	statusCertified = iota
	statusRejected
	statusBadInput
	statusUnfinished
)

func main() {
	tuneCollector()
	os.Exit(execute(os.Args[1:]))
}

// execute runs a command line, and returns its exit status.
func execute(args []string) (status int) {
	defer func() { // Go's own status for a panic is that of bad input.
		if cause := recover(); cause != nil {
			fmt.Fprintln(os.Stderr, "polygraph: internal error:", cause)
			status = statusUnfinished
		}
	}()
	ctx, stop := signal.NotifyContext(context.Background(), signals()...)
	defer stop()
	context.AfterFunc(ctx, stop) // A second signal kills.
	root := newRoot()
	root.SetArgs(shielded(args))
	out := &checkedWriter{w: os.Stdout} // for the help and the version
	root.SetOut(out)
	err := root.ExecuteContext(ctx)
	if out.err != nil {
		err = unfinished{fmt.Errorf("cannot write the result: %w", out.err)}
	}
	if err == nil {
		return statusCertified
	}
	if errors.Is(err, context.Canceled) {
		fmt.Fprintln(os.Stderr, "polygraph: interrupted")
		return statusUnfinished
	}
	fmt.Fprintln(os.Stderr, "polygraph:", err)
	return statusOf(err)
}

// signals returns those that interrupt a run. Under nohup, a hangup stays ignored.
func signals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}

// A checkedWriter keeps its first error to itself, so that it is reported once.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(p []byte) (int, error) {
	if c.err == nil {
		_, c.err = c.w.Write(p)
	}
	return len(p), nil
}

// shielded puts a space before each argument of distance that begins like a negative number, as it is no flag.
func shielded(args []string) []string {
	args = slices.Clone(args)
	for k := 2; k < len(args) && args[0] == "distance"; k++ {
		if negative.MatchString(args[k]) && args[k-1] != "--threads" {
			args[k] = " " + args[k]
		}
	}
	return args
}

var negative = regexp.MustCompile(`^-[\d.]`)

// An interrupted error says how far a run had come.
type interrupted struct{ phase string }

func (i interrupted) Error() string { return "interrupted while " + i.phase }

// An unfinished error is a failure to deliver a result that was found.
type unfinished struct{ error }

func (u unfinished) Unwrap() error { return u.error }

func statusOf(err error) int {
	file, isFile := errors.AsType[*scan.Error](err)
	switch {
	case is[*certify.Rejection](err):
		return statusRejected
	case is[*certify.LimitError](err), is[*certify.InternalError](err), is[unfinished](err), is[interrupted](err),
		is[work.Error](err),
		errors.Is(err, catalog.ErrTooLarge), isFile && file.Limit:
		return statusUnfinished
	}
	return statusBadInput
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
