package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/hint"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/prove"
)

// A task is one command at work on one input.
type task struct {
	ctx      context.Context
	options  certify.Options
	progress *progress
	json     bool

	title      string // the input's own; results for programs carry this, so that they do not depend on a file's name
	name       string // what to call the input to people: its title, or else the argument
	polyhedron certify.Polyhedron
	file       *poly.File
	reading    []format.Options // for each input
	notices    []string         // those about the inputs, for JSON
	output     string           // where to store the certificate
	snapped    string           // the tolerance of --snap
	work       workFlags
	trusted    string   // the work folder, if the verdict rests on it
	receipt    *receipt // for check

	other     certify.Polyhedron // the second of a comparison
	tolerance *tolerance
	capture   *capture // under batch
}

// onInput returns the body of a command whose first argument is INPUT.
func (f *flags) onInput(work func(t *task, args []string) error) func(*cobra.Command, []string) error {
	return func(c *cobra.Command, args []string) error {
		if err := vetInline(c.Flags()); err != nil {
			return err
		}
		t, err := f.newTask(c)
		if err != nil {
			return err
		}
		defer t.progress.clear()
		if err := f.vet(c, t.options); err != nil {
			return err
		}
		if t.reading, err = f.reading(c); err != nil {
			return err
		}
		if t.snapped = f.snap; t.snapped != "" {
			t.notice("the answer is about the input with its decimals snapped to within " + f.snap)
		}
		if c.Flags().Changed("output") {
			if err := probeOutput(f.output, args); err != nil {
				return err
			}
		}
		if err := t.load(args[0]); err != nil {
			return err
		}
		if err = work(t, args); errors.Is(err, context.Canceled) && t.progress.phase != "" {
			return interrupted{t.progress.phase}
		}
		return err
	}
}

// asking returns the work of a command that puts one question to the certified lists.
func asking[A any](
	ask func(*certify.Report, context.Context) (A, error), write func(*task, io.Writer, *certify.Report, A) error,
) func(*task, []string) error {
	return func(t *task, _ []string) error {
		t.options.Only = certify.Lists
		r, err := t.certifyForListing()
		if err != nil {
			return err
		}
		answer, err := ask(r, t.ctx)
		if err != nil {
			return err
		}
		return t.deliver(r, func(w io.Writer) error { return write(t, w, r, answer) })
	}
}

func (f *flags) newTask(c *cobra.Command) (*task, error) {
	o, err := f.options(c)
	t := &task{ctx: c.Context(), options: o, progress: newProgress(os.Stderr), json: f.json, receipt: f.receipt,
		output: f.output, work: f.workFlags, file: new(poly.File), tolerance: &f.tolerance, capture: captureOf(c.Context())}
	t.options.Progress = t.progress.update
	return t, err
}

// watch runs work that the library does not watch by itself, under the same limits.
func watch[T any](t *task, phase string, work func(*job.Job) (T, error)) (T, error) {
	return job.Get(t.ctx, job.Settings{Threads: t.options.Threads, MaxMemory: t.options.MaxMemory,
		Progress: t.options.Progress},
		func(j *job.Job) (T, error) {
			j.Phase(phase)
			return work(j)
		})
}

// load reads INPUT.
func (t *task) load(arg string) error {
	file, shown, err := t.read(0, arg)
	if err != nil {
		return err
	}
	if t.title, t.name, t.file = file.Name, file.Name, file; t.name == "" {
		t.name = filepath.Base(shown)
	}
	if t.snapped != "" {
		t.name = scan.Printable(t.name) + ", snapped"
	}
	t.polyhedron = polyhedronOf(file)
	return nil
}

// certifyForListing certifies the input, and says so if there is nothing to list.
func (t *task) certifyForListing() (*certify.Report, error) {
	r, err := prove.Certify(t.ctx, t.polyhedron, t.options)
	if err == nil {
		t.noticeEmpty(r)
	}
	return r, err
}

func (t *task) noticeEmpty(r *certify.Report) {
	switch {
	case r.Conflict != nil:
		t.notice("the polyhedron is empty; conflicting rows: " + ranges(r.Conflict))
	case r.Status == certify.Empty:
		t.notice("the polyhedron is empty")
	}
}

func (t *task) notice(line string) {
	t.progress.clear()
	t.capture.tell(line)
}

// noticeReading is notice for a remark on how the inputs were taken, which a result in JSON lists too.
func (t *task) noticeReading(line string) {
	t.notice(line)
	t.notices = append(t.notices, line)
}

// deliver writes a result to standard output, and then any hint about it to standard error.
func (t *task) deliver(r *certify.Report, write func(io.Writer) error) error {
	t.progress.clear()
	quiet := *t // The result may be going to the same terminal.
	quiet.options.Progress = nil
	t.progress.phase = "writing the result" // for the message of an interruption
	line, err := watch(&quiet, t.progress.phase, func(*job.Job) (string, error) {
		out := t.capture.stdout()
		if err := cmp.Or(write(out), out.Flush()); err != nil {
			return "", unfinished{fmt.Errorf("cannot write the result: %w", err)}
		}
		if r == nil || r.Vertices < 0 || r.Facets < 0 {
			return "", nil
		}
		return hint.Rounding(t.ctx, t.polyhedron, r, t.file.Rounding, t.snapped, quiet.options), nil
	})
	if line != "" {
		t.notice("hint: " + line)
	}
	return err
}

// names returns those of the input's variables.
func (t *task) names() poly.Names {
	if t.file.Variables == nil {
		return poly.Numbered(t.polyhedron.Columns - 1)
	}
	return t.file.Variables
}

// encode writes a JSON object, which lists the notices, and says so if the input was snapped.
func encode[T any](t *task, w io.Writer, object T) error {
	text, err := json.Marshal(object)
	if err != nil {
		return err
	}
	if t.notices != nil {
		list, _ := json.Marshal(t.notices) // Strings never fail.
		text = fmt.Appendf(text[:len(text)-1], `,"notices":%s}`, list)
	}
	if t.snapped != "" {
		text = fmt.Appendf(text[:len(text)-1], `,"snapped":%q}`, t.snapped)
	}
	if t.trusted != "" {
		folder, _ := json.Marshal(t.trusted)
		text = fmt.Appendf(text[:len(text)-1], `,"trusts":%s}`, folder)
	}
	_, err = w.Write(append(text, '\n'))
	return err
}
