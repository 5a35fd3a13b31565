// Package poly holds a polyhedron as the readers return it, and as the writers take it.
package poly

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// The limits of the reader. Within them, time and memory are linear in the sizes of the file and its matrix.
const (
	MaxRows    = 10_000_000
	MaxColumns = 10_000
	MaxEntries = 50_000_000 // rows times columns
)

// A File is a polyhedron as a file gives it. An H row (b, a) means b + a.x >= 0. A V row (t, x) is the point x/t if
// t > 0 and a ray if t = 0; no V row has t < 0.
type File struct {
	Name       string       // the title, if any; raw text, not to be trusted
	Generators bool         // V-representation
	Columns    int          // d+1, at least 2
	Rows       [][]*big.Rat // as in the file; rows added by nonnegative follow. Equal entries may share memory.
	Linearity  []int        // the equations (H) or lines (V, with t = 0); from 0, sorted, distinct
	Variables  []string     // their names, if the file gives any
	Notices    []string     // what was ignored, and which reading was taken; one line each, safe for a terminal
	Rounding   float64      // the relative size of the last digit of the longest decimals; 0 if none looks rounded

	// What the file asks, if that is wanted.
	Objective []*big.Rat // a constant and coefficients
	Minimize  bool
	Onto      []int // the coordinates that a projection keeps; from 0, increasing
	Projects  bool  // The file stands for that projection, and not for its rows.
}

// Wants says what a command wants of a file besides its rows.
type Wants struct {
	Objective, Projection bool
	// The meaning of a table's rows is given for one of several files, and the others pass it over.
	Either bool
	Snap   *big.Rat // if set, each decimal becomes the simplest fraction that near
}

// CheckSize refuses a matrix that passes a limit.
func CheckSize(at, rows, columns int) error {
	switch {
	case rows > MaxRows:
		return scan.TooLarge(at, "more than %d rows", MaxRows)
	case columns > MaxColumns:
		return scan.TooLarge(at, "more than %d columns", MaxColumns)
	case int64(rows)*int64(columns) > MaxEntries:
		return scan.TooLarge(at, "more than %d entries (rows times columns)", MaxEntries)
	}
	return nil
}

const maxNotices = 20

// Notice records a remark on a line. Text from the file must come through quote.
func (f *File) Notice(at int, text string) {
	text = fmt.Sprintf("line %d: %s", at, text)
	switch {
	case len(f.Notices) < maxNotices && !slices.Contains(f.Notices, text):
		f.Notices = append(f.Notices, text)
	case len(f.Notices) == maxNotices:
		f.Notices = append(f.Notices, "further notices are left out")
	}
}

// ZeroRow returns n zeros that share no memory.
func ZeroRow(n int) []*big.Rat {
	values, row := make([]big.Rat, n), make([]*big.Rat, n)
	for j := range row {
		row[j] = &values[j]
	}
	return row
}

// Add appends a row of a kind, given as a writer has it: an H row whole, and a V row as its coordinates.
// The first row sets the columns, unless they are known.
func (f *File) Add(at int, kind RowKind, numbers []*big.Rat) error {
	generator := kind != InequalityRow && kind != EquationRow
	if kind == VertexRow {
		numbers = slices.Insert(numbers, 0, big.NewRat(1, 1))
	} else if generator {
		numbers = slices.Insert(numbers, 0, new(big.Rat))
	}
	if f.Columns == 0 {
		f.Columns = len(numbers)
	}
	switch {
	case len(f.Rows) != 0 && generator != f.Generators:
		return scan.Refuse(at, "the file has both generators and inequalities; keep one kind")
	case len(numbers) != f.Columns:
		return scan.Refuse(at, fmt.Sprintf("the %s has %d coordinates, where %d are expected", kind, len(numbers)-1,
			f.Columns-1))
	case f.Columns < 2:
		return scan.Refuse(at, "the row is too short to hold a variable")
	case kind == EquationRow || kind == LineRow:
		f.Linearity = append(f.Linearity, len(f.Rows))
	}
	f.Rows, f.Generators = append(f.Rows, numbers), generator
	return CheckSize(at, len(f.Rows), f.Columns)
}

// Numbers reads some words on a line.
func Numbers(n *scan.NumberReader, words []string, at int) ([]*big.Rat, error) {
	if err := CheckSize(at, 1, len(words)); err != nil {
		return nil, err
	}
	row := ZeroRow(len(words))
	for j, word := range words {
		if err := n.Read(row[j], word, at); err != nil {
			return nil, err
		}
	}
	return row, nil
}

var name = regexp.MustCompile(`^[\pL_][\pL\pN_.,|:'()\[\]{}]*$`)

// SetVariables takes the names of the variables. Each must be one that a relation can hold.
func (f *File) SetVariables(at int, names []string) error {
	if err := CheckSize(at, 0, 1+len(names)); err != nil {
		return err
	}
	seen := map[string]bool{}
	for _, word := range names {
		if !name.MatchString(word) || seen[word] {
			return scan.Refuse(at, fmt.Sprintf("%s cannot name a variable: it is no name, or is taken", scan.Quote(word)))
		}
		seen[word] = true
	}
	if len(names) == 0 || f.Columns != 0 && f.Columns != 1+len(names) {
		return scan.Refuse(at, fmt.Sprintf("there are %d names, but %d variables", len(names), max(1, f.Columns-1)))
	}
	f.Variables, f.Columns = names, 1+len(names)
	return nil
}
