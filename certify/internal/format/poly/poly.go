// Package poly holds a polyhedron as the readers return it, and as the writers take it.
package poly

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"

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
	Rows       [][]*big.Rat // as in the file; implied rows follow. Equal entries may share memory.
	Linearity  []int        // the equations (H) or lines (V, with t = 0); from 0, sorted, distinct
	Variables  []string     // their names, if the file gives any; distinct, and safe for a terminal
	Numbered   bool         // The file itself calls them x1 to xn, and Variables is nil.
	Unordered  bool         // The file lists no variables, so they are in the order in which they first occur.
	IsTable    bool         // It was read as a table.
	RowNames   []string     // one for each row of an LP or MPS file; safe for a terminal
	Notices    []string     // what was left out or implied, where the reading is certain; safe for a terminal
	Rounding   float64      // the relative size of the last digit of the longest decimals; 0 if none looks rounded

	// What the file asks, if that is wanted.
	Objective []*big.Rat // a constant and coefficients
	Minimize  bool
	Maps      [][][]*big.Rat // for each line under Maps, the row (b, a) of the image of each variable
	Onto      []int          // the coordinates that a projection keeps; from 0, increasing
	Projects  bool           // The file stands for that projection, and not for its rows.
}

// Wants says what a command wants of a file besides its rows.
type Wants struct {
	Objective, Projection, Maps bool
	Relax                       bool     // Whole-number variables are taken as real.
	Snap                        *big.Rat // if set, each decimal becomes the simplest fraction that near
}

// Entries that rows may share.
var (
	Zero = new(big.Rat)
	One  = big.NewRat(1, 1)
)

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

// Notice records a remark on a line. Text from the file must come through scan.Quote.
func (f *File) Notice(at int, text string) {
	if len(f.Notices) < maxNotices {
		f.Notices = append(f.Notices, fmt.Sprintf("line %d: %s", at, text))
	} else if len(f.Notices) == maxNotices {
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

// Unit returns the row of n entries that is 1 at place j, and 0 elsewhere.
func Unit(n, j int) []*big.Rat {
	row := slices.Repeat([]*big.Rat{Zero}, n)
	row[j] = One
	return row
}

// Negated returns the negative of a row.
func Negated(row []*big.Rat) []*big.Rat {
	row = slices.Clone(row)
	for j, x := range row {
		if x.Sign() != 0 {
			row[j] = new(big.Rat).Neg(x)
		}
	}
	return row
}

// LastFirst returns a row with its last entry in front, which is where a File has the constant.
func LastFirst(row []*big.Rat) []*big.Rat {
	return slices.Concat(row[max(0, len(row)-1):], row[:max(0, len(row)-1)])
}

// Add appends a row of a kind, given as a writer has it: an H row whole, and a V row as its coordinates.
// The first row sets the columns, unless they are known.
func (f *File) Add(at int, kind RowKind, numbers []*big.Rat) error {
	if kind == VertexRow {
		numbers = slices.Concat([]*big.Rat{One}, numbers)
	} else if kind.IsGenerator() {
		numbers = slices.Concat([]*big.Rat{Zero}, numbers)
	}
	if f.Columns == 0 {
		f.Columns = len(numbers)
	}
	switch {
	case len(f.Rows) != 0 && kind.IsGenerator() != f.Generators:
		return scan.Refuse(at, "the file has both generators and inequalities; keep one kind")
	case len(numbers) != f.Columns:
		return scan.Refuse(at, fmt.Sprintf("the %s has %d coordinates, where %d are expected", kind, len(numbers)-1,
			f.Columns-1))
	case f.Columns < 2:
		return scan.Refuse(at, "the row has too few columns to hold a variable")
	case kind == EquationRow || kind == LineRow:
		f.Linearity = append(f.Linearity, len(f.Rows))
	}
	f.Rows, f.Generators = append(f.Rows, numbers), kind.IsGenerator()
	return CheckSize(at, len(f.Rows), f.Columns)
}

// AddScaled appends the point x/t, or for t = 0 the ray x.
func (f *File) AddScaled(at int, t *big.Rat, x []*big.Rat) error {
	if t.Sign() < 0 {
		return scan.Refuse(at, "the row is neither a point nor a ray, as its denominator is negative")
	}
	err := f.Add(at, RayRow, x)
	if err == nil {
		f.Rows[len(f.Rows)-1][0] = t
	}
	return err
}

// SetVariables takes the names of the variables, with U+FFFD for each character that is not printable.
func (f *File) SetVariables(at int, names []string) error {
	if len(names) == 0 || f.Columns != 0 && f.Columns != 1+len(names) {
		return scan.Refuse(at, fmt.Sprintf("there are %d names, but %d variables", len(names), max(1, f.Columns-1)))
	}
	seen, printable := map[string]bool{"": true}, make([]string, len(names))
	for j, name := range names {
		name = strings.Map(func(r rune) rune {
			if unicode.IsPrint(r) {
				return r
			}
			return unicode.ReplacementChar
		}, strings.Join(strings.Fields(name), " "))
		if seen[name] {
			return scan.Refuse(at, scan.Quote(name)+" cannot name a variable: it is empty, or is taken")
		}
		seen[name], printable[j] = true, name
	}
	f.Variables, f.Columns = printable, 1+len(names)
	return CheckSize(at, 0, f.Columns)
}
