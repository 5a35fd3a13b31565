// Package poly holds a polyhedron as the readers return it, and as the writers take it.
package poly

import (
	"fmt"
	"math/big"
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
	Rows       [][]*big.Rat // as in the file; rows added by nonnegative follow. No two entries share memory.
	Linearity  []int        // the equations (H) or lines (V, with t = 0); from 0, sorted, distinct
	Variables  []string     // their names, if the file gives any
	Notices    []string     // what was ignored, and which reading was taken; one line each, safe for a terminal
	Rounding   float64      // the relative size of the last digit of the longest decimals; 0 if none looks rounded

	// What the file asks, if that is wanted.
	Objective []*big.Rat // a constant and coefficients
	Minimize  bool
	Onto      []int // the coordinates that a projection keeps; from 0, increasing
}

// Wants says what a command wants of a file besides its rows.
type Wants struct {
	Objective, Projection bool
	Either                bool     // The meaning of a table's rows is given for one of several files, and the others pass it over.
	Snap                  *big.Rat // if set, each decimal becomes the simplest fraction that near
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
