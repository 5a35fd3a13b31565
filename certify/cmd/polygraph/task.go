package main

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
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
	wants      poly.Wants
	meaning    table.Meaning
	output     string   // where to store the certificate
	snapped    string   // the tolerance of --snap
	receipt    *receipt // for check
}

// onInput returns the body of a command whose first argument is INPUT.
func (f *flags) onInput(work func(t *task, args []string) error) func(*cobra.Command, []string) error {
	return func(c *cobra.Command, args []string) error {
		t, err := f.newTask(c)
		if err != nil {
			return err
		}
		defer t.progress.clear()
		if t.meaning, err = table.ParseMeaning(f.rows); err != nil {
			return err
		}
		if c.Flags().Changed("snap") {
			t.wants.Snap, t.snapped = new(big.Rat), f.snap
			if new(scan.NumberReader).Read(t.wants.Snap, f.snap, 0) != nil || t.wants.Snap.Sign() <= 0 {
				return fmt.Errorf("--snap %q: give a positive tolerance, such as 1e-9", f.snap)
			}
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
		return work(t, args)
	}
}

func (f *flags) newTask(c *cobra.Command) (*task, error) {
	o, err := f.options(c)
	t := &task{ctx: c.Context(), options: o, progress: newProgress(os.Stderr), json: f.json, receipt: f.receipt,
		wants: f.wants, output: f.output, file: new(poly.File)}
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

// load reads INPUT: standard input, a file, or else a name from the catalogue.
func (t *task) load(arg string) error {
	file, shown, err := t.read(arg)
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

func polyhedronOf(f *poly.File) certify.Polyhedron {
	return certify.Polyhedron{Columns: f.Columns, Rows: f.Rows, Linearity: f.Linearity, Generators: f.Generators}
}

// read reads a polyhedron, and prints the notices about it. It also returns what to call the argument.
func (t *task) read(arg string) (*poly.File, string, error) {
	shown := scan.Printable(arg)
	if arg == "-" {
		shown = "standard input"
	}
	file, err := watch(t, "reading the input", func(*job.Job) (*poly.File, error) { return t.readInput(arg, t.meaning) })
	if bad, ok := errors.AsType[*scan.Error](err); ok {
		return nil, shown, fmt.Errorf("%s: %w", shown, bad)
	} else if err != nil {
		return nil, shown, err
	}
	for _, notice := range file.Notices {
		t.notice(shown + ": " + notice)
	}
	return file, shown, nil
}

func (t *task) readInput(arg string, meaning table.Meaning) (*poly.File, error) {
	if arg == "-" {
		return format.ReadFor(t.receipt.watchInput(os.Stdin), meaning, t.wants)
	}
	info, err := os.Stat(arg)
	if err == nil && !info.IsDir() {
		f, err := os.Open(arg)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		return format.ReadFor(t.receipt.watchInput(f), meaning, t.wants)
	}
	p, unknown := catalog.Polyhedron(arg)
	switch {
	case unknown == nil && meaning != table.None && !t.wants.Either:
		return nil, fmt.Errorf("--rows is for a bare table, and %s comes from the catalogue", arg)
	case unknown == nil:
		if t.receipt != nil {
			_ = writeMember(t.receipt.input, arg, p) // A hash never fails.
		}
		return &poly.File{Name: arg, Columns: p.Columns, Rows: p.Rows, Generators: p.Generators}, nil
	case err == nil:
		return nil, fmt.Errorf("%s is a folder", scan.Printable(arg))
	case !errors.Is(err, fs.ErrNotExist):
		return nil, err
	case !errors.Is(unknown, catalog.ErrUnknown):
		return nil, unknown
	case strings.ContainsAny(arg, `/\`):
		return nil, fmt.Errorf("%s: no such file", scan.Printable(arg))
	}
	return nil, fmt.Errorf("no such file, and %w", unknown)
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
	fmt.Fprintln(os.Stderr, "polygraph:", line)
}

// deliver writes a result to standard output, and then any hint about it to standard error.
func (t *task) deliver(r *certify.Report, write func(io.Writer) error) error {
	t.progress.clear()
	quiet := *t // The result may be going to the same terminal.
	quiet.options.Progress = nil
	line, err := watch(&quiet, "writing the result", func(*job.Job) (string, error) {
		out := bufio.NewWriterSize(os.Stdout, 1<<16)
		if err := cmp.Or(write(out), out.Flush()); err != nil {
			return "", unfinished{fmt.Errorf("cannot write the result: %w", err)}
		}
		if r == nil || r.Vertices < 0 || r.Facets < 0 {
			return "", nil
		}
		return hint.Rounding(r, t.file.Rounding), nil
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

// encode writes a JSON object, which says so if the input was snapped.
func encode[T any](t *task, w io.Writer, object T) error {
	text, err := json.Marshal(object)
	if err != nil {
		return err
	}
	if t.snapped != "" {
		text = fmt.Appendf(text[:len(text)-1], `,"snapped":%q}`, t.snapped)
	}
	_, err = w.Write(append(text, '\n'))
	return err
}
