// Package input is the door that a caller's polyhedron passes on its way to the prover or a checker.
package input

import (
	"fmt"
	"slices"

	"github.com/polygraph-go/polygraph/low"
)

// An Error says why a polyhedron or an option cannot be used.
type Error struct{ Cause string }

func (e *Error) Error() string { return e.Cause }

// maxColumns bounds the square matrix that every elimination begins with, at 8 GiB.
const maxColumns = 1 << 15

// Normal returns in with Columns filled in and Linearity increasing, or an *Error. Its messages count rows from 1.
func Normal(in low.Input) (low.Input, error) {
	if in.Columns == 0 && len(in.Rows) != 0 {
		in.Columns = len(in.Rows[0])
	}
	if in.Columns < 2 {
		return in, &Error{"a polyhedron needs at least two columns: a constant and one coordinate"}
	}
	if in.Columns > maxColumns {
		return in, &Error{fmt.Sprintf("a polyhedron has at most %d columns, not %d", maxColumns, in.Columns)}
	}
	for i, row := range in.Rows {
		switch {
		case len(row) != in.Columns:
			return in, &Error{fmt.Sprintf("row %d has %d entries, not %d", i+1, len(row), in.Columns)}
		case slices.Contains(row, nil):
			return in, &Error{fmt.Sprintf("row %d has a nil entry", i+1)}
		case in.Generators && row[0].Sign() < 0:
			return in, &Error{fmt.Sprintf("row %d is neither a point nor a ray: its first entry is negative", i+1)}
		}
	}
	in.Linearity = slices.Compact(slices.Sorted(slices.Values(in.Linearity)))
	for _, i := range in.Linearity {
		if i < 0 || i >= len(in.Rows) {
			return in, &Error{fmt.Sprintf("linearity names row %d, but there are %d rows", i+1, len(in.Rows))}
		}
		if in.Generators && in.Rows[i][0].Sign() != 0 {
			return in, &Error{fmt.Sprintf("linearity names row %d, which is a point and not a direction", i+1)}
		}
	}
	return in, nil
}

// MaxWidth returns a number of words that is ample for each entry of a point or a ray in a certificate of in.
// The readers of certificates refuse wider ones, so that a small file cannot call for a long computation.
//
// With its denominators cleared, a row of n entries has entries of at most b bits. By Hadamard's bound a line has
// about n·b, and an extreme ray, which is a determinant of rows and lines, about n²·b.
func MaxWidth(in low.Input) int {
	n, b := in.Columns, 0
	for _, row := range in.Rows {
		size := 0
		for _, x := range row {
			size += x.Num().BitLen() + x.Denom().BitLen()
		}
		b = max(b, size)
	}
	return 64 + (n+1)*(n+1)*(b+n)/16
}
