// Package polyfile reads and writes the .ine and .ext files of lrs and cdd, and reads bare tables of numbers.
//
// The reader is trusted code: a certificate speaks of the rows that Read returns, and nothing checks that they are
// the rows that the author of the file meant. So numbers are exact, and a file that could stand for two different
// polyhedra is refused with the cause.
//
// A file is decoded (text.go) and cut at its words begin and end (sections.go). The middle holds the matrix
// (block.go) and the two sides hold titles and options (options.go). A file without begin is a table (table.go).
package polyfile

import (
	"fmt"
	"io"
	"math/big"
	"slices"
)

// The limits of the reader. Within them, time and memory are linear in the sizes of the file and its matrix.
const (
	MaxRows     = 10_000_000
	MaxColumns  = 10_000
	MaxEntries  = 50_000_000 // rows times columns
	MaxDigits   = 100_000    // in a numerator, a denominator or a decimal
	MaxExponent = 1000       // in absolute value
	MaxFileSize = 1 << 30    // in bytes
)

// A File is a polyhedron as a file gives it. An H row (b, a) means b + a.x >= 0. A V row (t, x) is the point x/t if
// t > 0 and a ray if t = 0; no V row has t < 0.
type File struct {
	Name       string       // the title, if any; raw text, not to be trusted
	Generators bool         // V-representation
	Columns    int          // d+1, at least 2
	Rows       [][]*big.Rat // as in the file; rows added by nonnegative follow. No two entries share memory.
	Linearity  []int        // the equations (H) or lines (V, with t = 0); from 0, sorted, distinct
	Notices    []string     // what was ignored, and which reading was taken; one line each, safe for a terminal
	Rounding   float64      // the relative size of the last digit of the longest decimals; 0 if none looks rounded
}

// An Error says why a file was refused.
type Error struct {
	Line  int    // from 1; 0 if no one line is at fault
	Cause string // one line, safe for a terminal
	Limit bool   // a stated limit was passed
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// Read reads an .ine or .ext file, or a bare table whose rows have the given meaning. Every error is an *Error.
func Read(r io.Reader, table Table) (*File, error) {
	text, err := load(r)
	if err != nil {
		return nil, err
	}
	s, found, err := findSections(text)
	switch {
	case err != nil:
		return nil, err
	case found && table != NoTable:
		return nil, refuse(s.body.first, "--rows is for bare tables; this file has `begin` and says itself what its rows mean")
	case found:
		return readSections(s)
	case isBareInfeasible(text):
		notice := "lrs found no feasible solution and printed no dimension: read as the empty set in one variable"
		return &File{Generators: true, Columns: 2, Notices: []string{notice}}, nil
	}
	return readTable(text, table)
}

// readSections reads a file that has a block.
func readSections(s sections) (*File, error) {
	f := new(File)
	opts, err := readOptions(f, s)
	if err != nil {
		return nil, err
	}
	b, err := readBlock(f, s)
	if err != nil {
		return nil, err
	}
	if b.uncounted {
		run := describeRun(s)
		switch {
		case run.infeasible && len(f.Rows) == 0:
			f.Generators = true // lrs may have announced lines before it found the set empty, so no option applies.
			return f, nil
		case run.stopped != nil && len(f.Rows) == 0:
			return nil, refuse(run.stopped.number, fmt.Sprintf("lrs printed no rows because of %s", quote(run.stopped.text)))
		case run.stopped != nil:
			f.notice(run.stopped.number, fmt.Sprintf("lrs ran with %s, so its list may be incomplete", quote(run.stopped.text)))
		}
		opts.voronoiOutput = run.voronoi
	}
	if err := opts.apply(); err != nil {
		return nil, err
	}
	if f.Generators {
		if err := checkGenerators(f, b.rowLines); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// checkGenerators refuses the V rows that are neither a point, a ray nor a line.
func checkGenerators(f *File, rowLines []int) error {
	for i, row := range f.Rows {
		if row[0].Sign() < 0 {
			return refuse(rowLines[i], fmt.Sprintf("row %d starts with a negative number; a point starts with 1 and a ray with 0", i+1))
		}
	}
	for _, i := range f.Linearity {
		if f.Rows[i][0].Sign() != 0 {
			return refuse(rowLines[i], fmt.Sprintf("linearity lists row %d, which is a point; a line starts with 0", i+1))
		}
	}
	return nil
}

// checkSize refuses a matrix that passes a limit.
func checkSize(at, rows, columns int) error {
	switch {
	case rows > MaxRows:
		return tooLarge(at, "more than %d rows", MaxRows)
	case columns > MaxColumns:
		return tooLarge(at, "more than %d columns", MaxColumns)
	case int64(rows)*int64(columns) > MaxEntries:
		return tooLarge(at, "more than %d entries (rows times columns)", MaxEntries)
	}
	return nil
}

const maxNotices = 20

// notice records a remark on a line. Text from the file must come through quote.
func (f *File) notice(at int, text string) {
	text = fmt.Sprintf("line %d: %s", at, text)
	switch {
	case len(f.Notices) < maxNotices && !slices.Contains(f.Notices, text):
		f.Notices = append(f.Notices, text)
	case len(f.Notices) == maxNotices:
		f.Notices = append(f.Notices, "further notices are left out")
	}
}

func refuse(at int, cause string) error { return &Error{Line: at, Cause: cause} }

func tooLarge(at int, format string, limit int) error {
	return &Error{Line: at, Cause: fmt.Sprintf(format, limit) + ", which is the limit", Limit: true}
}
