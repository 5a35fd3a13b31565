package input

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low"
)

// Objective returns an *Error unless a row is an objective for in.
func Objective(in low.Input, row []*big.Rat) error {
	if len(row) != in.Columns || slices.Contains(row, nil) {
		return &Error{fmt.Sprintf("an objective needs a constant and %d coefficients", in.Columns-1)}
	}
	return nil
}

// Tolerance returns an *Error unless a number is one.
func Tolerance(e *big.Rat) error {
	if e == nil || e.Sign() < 0 {
		return &Error{"a tolerance is a number that is not negative"}
	}
	return nil
}

// Beside is Normal for a polyhedron that must lie in the same space as another.
func Beside(first, second low.Input) (low.Input, error) {
	second, err := Normal(second)
	if err == nil && second.Columns != first.Columns {
		err = &Error{fmt.Sprintf("the first polyhedron has %d coordinates, and the second %d",
			first.Columns-1, second.Columns-1)}
	}
	return second, err
}

// Coordinates returns an *Error unless a list has some of the coordinates of in, each once.
func Coordinates(in low.Input, list []int) error {
	if len(list) == 0 {
		return &Error{"a projection needs at least one coordinate"}
	}
	for k, j := range list {
		if j < 0 || j >= in.Columns-1 {
			return &Error{fmt.Sprintf("there is no coordinate %d: they are numbered from 1 to %d", j+1, in.Columns-1)}
		}
		if slices.Contains(list[:k], j) {
			return &Error{fmt.Sprintf("coordinate %d is named twice", j+1)}
		}
	}
	return nil
}
