package main

import (
	"errors"
	"fmt"
	"io/fs"
	"math/big"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/format"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/certify/internal/job"
)

// readingFlags say how to read the inputs. Each list has a value for all inputs, or one for each.
type readingFlags struct {
	wants                 poly.Wants
	inputs                int  // how many the command has, if more than one
	matrix                bool // The second is that of a map.
	rows, header, columns []string
	skip                  []int
	snap                  string
}

// choices is a choice that may be given several times.
type choices struct {
	choice
	values *[]string
}

func (c choices) Set(word string) error {
	*c.values = append(*c.values, word)
	return c.choice.Set(word)
}

func (f *readingFlags) addReading(c *cobra.Command) {
	chooseEach := func(values *[]string, name, usage string, allowed ...string) {
		choose(c, new(string), name, "", usage, allowed...)
		flag := c.Flags().Lookup(name)
		flag.Value = choices{choice{new(string), allowed}, values}
	}
	chooseEach(&f.rows, "rows", "what the rows of a bare table mean: b + A x >= 0, A x <= b, A x + c <= 0, or points",
		string(table.BPlusAx), string(table.ACommaB), string(table.ACommaC), string(table.Points))
	chooseEach(&f.header, "header", "whether the first row of a table is a header, where that is in doubt", "yes", "no")
	c.Flags().IntSliceVar(&f.skip, "skip", nil, "the first `N` lines of the input are a title")
	c.Flags().StringArrayVar(&f.columns, "columns", nil, "read only this `LIST` of a table's columns, by name or number")
	c.Flags().BoolVar(&f.wants.Relax, "relax", false, "take the whole-number variables of an LP or MPS file as real")
	c.Flags().StringVar(&f.snap, "snap", "",
		"replace each decimal of the input by the simplest fraction within `TOLERANCE`")
}

// valueFor returns the value of a flag for input k.
func valueFor[T string | int](values []T, k int) (value T) {
	if len(values) != 0 {
		value = values[min(k, len(values)-1)]
	}
	return value
}

// reading returns the options for each input.
func (f *readingFlags) reading(c *cobra.Command) ([]format.Options, error) {
	list := make([]format.Options, max(1, f.inputs))
	if max(len(f.rows), len(f.header), len(f.columns), len(f.skip)) > len(list) {
		return nil, errors.New("give each of --rows, --header, --skip and --columns once, or once for each input")
	}
	if c.Flags().Changed("snap") {
		f.wants.Snap = new(big.Rat)
		if new(scan.NumberReader).Read(f.wants.Snap, f.snap, 0) != nil || f.wants.Snap.Sign() <= 0 {
			return nil, fmt.Errorf("--snap %q: give a positive tolerance, such as 1e-9", f.snap)
		}
	}
	for k := range list {
		o := &list[k]
		o.Wants, o.Shared, o.Skip = f.wants, len(list) > 1, valueFor(f.skip, k)
		o.Meaning, o.Header = table.Meaning(valueFor(f.rows, k)), valueFor(f.header, k)
		if o.Skip < 0 {
			return nil, fmt.Errorf("--skip %d: the number of lines cannot be negative", o.Skip)
		}
		if columns := valueFor(f.columns, k); columns != "" {
			o.Columns = splitList(columns)
		}
		o.Matrix = f.matrix && k == 1
	}
	return list, nil
}

// splitList cuts a list at its commas, but not at those in brackets, as in the name x(1,2).
func splitList(list string) (words []string) {
	start, depth := 0, 0
	for i, r := range list {
		switch {
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		case r == ',' && depth <= 0:
			words, start = append(words, strings.TrimSpace(list[start:i])), i+1
		}
	}
	return append(words, strings.TrimSpace(list[start:]))
}

func polyhedronOf(f *poly.File) certify.Polyhedron {
	return certify.Polyhedron{Columns: f.Columns, Rows: f.Rows, Linearity: f.Linearity, Generators: f.Generators}
}

// read reads input k, and prints the notices about it. It also returns what to call the argument.
func (t *task) read(k int, arg string) (*poly.File, string, error) {
	shown := scan.Printable(strings.TrimPrefix(arg, inlineMark))
	if arg == "-" {
		shown = "standard input"
	}
	file, err := watch(t, "reading the input", func(*job.Job) (*poly.File,
		error) {
		return t.readInput(arg, t.reading[k])
	})
	if bad, ok := errors.AsType[*scan.Error](err); ok {
		return nil, shown, fmt.Errorf("%s: %w", shown, bad)
	} else if err != nil {
		return nil, shown, err
	}
	for _, notice := range file.Notices {
		t.notice(shown + ": " + notice)
		if len(t.reading) > 1 { // A result does not depend on the name of a file.
			notice = t.label(k) + ": " + notice
		}
		t.notices = append(t.notices, notice)
	}
	if t.capture != nil {
		file.Rounding = 0 // A program has no use for hints.
	}
	return file, shown, nil
}

// label returns what a result calls input k.
func (t *task) label(k int) string {
	switch {
	case t.reading[k].Matrix:
		return "the map"
	case k < 26:
		return string(rune('A' + k))
	}
	return fmt.Sprint("input ", k+1)
}

// readInput reads standard input, what came with a request, a file, or else a name from the catalogue.
func (t *task) readInput(arg string, o format.Options) (*poly.File, error) {
	if arg == "-" {
		return format.Read(t.receipt.watchInput(os.Stdin), o)
	}
	if t.capture != nil && t.capture.inline[arg] != nil {
		return t.capture.read(arg, o, t.receipt)
	}
	info, err := os.Stat(arg)
	if err == nil && !info.IsDir() {
		f, err := os.Open(arg)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		return format.Read(t.receipt.watchInput(f), o)
	}
	p, unknown := catalog.Polyhedron(arg)
	if o.Matrix { // The catalogue has none.
		unknown = fmt.Errorf("%s: no such file", scan.Printable(arg))
	}
	switch {
	case unknown == nil && !o.Shared && (o.IsGiven() || o.Skip != 0):
		return nil, fmt.Errorf("--rows, --header, --skip and --columns are for a bare table, and %s comes from the catalogue",
			arg)
	case unknown == nil:
		if t.receipt != nil {
			_ = writeMember(t.receipt.input, arg, p) // A hash never fails.
		}
		return &poly.File{Name: arg, Columns: p.Columns, Rows: p.Rows, Generators: p.Generators,
			Variables: catalog.Variables(arg)}, nil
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
