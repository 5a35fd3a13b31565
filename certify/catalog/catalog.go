// Package catalog builds well-known polyhedra from their names: cubes and other families of any size, the spindles of
// length 6, and the two counterexamples to the Hirsch conjecture that grow out of them.
//
// A polyhedron is a list of rows b a1 .. ad, each of which means b + a.x >= 0, or of points 1 x1 .. xd.
// The catalogue is trusted code: a verdict
// on a name is a verdict on the rows built here.
package catalog

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/polygraph-go/polygraph/certify"
)

var (
	// ErrUnknown means that a name is not in the catalogue. A family's name with unfit numbers is a different error.
	ErrUnknown = errors.New("not in the catalogue")
	// ErrTooLarge means that the rows of a family's member would not fit in a sensible amount of memory.
	ErrTooLarge = errors.New("too large to build")
)

// maxEntries is the most numbers that Build writes, which take about a gigabyte.
const maxEntries = 10_000_000

// An Entry describes one polyhedron, or a family whose name has capital letters in place of numbers.
type Entry struct{ Name, About string }

// A single is a polyhedron without parameters.
type single struct {
	Entry
	build func() matrix
}

var singles = []single{
	{Entry{"spindle_25", "5-dimensional spindle of length 6 with 25 facets (Matschke, Santos and Weibel)"}, spindle25},
	{Entry{"spindle_28", "5-dimensional spindle of length 6 with 28 facets (Matschke, Santos and Weibel)"}, spindle28},
	{Entry{"spindle_48", "5-dimensional spindle of length 6 with 48 facets (Santos)"}, spindle48},
	{Entry{"klee_walkup_9", "4-dimensional polytope with 9 facets that meets the Hirsch bound (Klee and Walkup)"},
		kleeWalkup},
	{Entry{"klee_walkup_unbounded_8", "unbounded 4-dimensional polyhedron with 8 facets that exceeds the Hirsch bound " +
		"(Klee and Walkup)"}, kleeWalkupUnbounded},
	{Entry{"poly20dim21", "counterexample to the Hirsch conjecture in dimension 20 (Matschke, Santos and Weibel)"},
		poly20dim21},
	{Entry{"poly23dim24", "counterexample to the Hirsch conjecture in dimension 23 (Matschke, Santos and Weibel)"},
		poly23dim24},
}

// List returns the catalogue, families first.
func List() []Entry {
	var entries []Entry
	for _, f := range families {
		entries = append(entries, f.Entry)
	}
	for _, s := range singles {
		entries = append(entries, s.Entry)
	}
	return entries
}

// memberName matches a word followed by numbers, as in cyclic_12_6.
var memberName = regexp.MustCompile(`^([a-z]+)_(-?\d+(?:_-?\d+)*)$`)

// Polyhedron returns the named polyhedron. Its rows belong to the caller, and no two entries share memory.
func Polyhedron(name string) (certify.Polyhedron, error) {
	rows, points, err := build(name)
	if err != nil {
		return certify.Polyhedron{}, err
	}
	return certify.Polyhedron{Columns: len(rows[0]), Rows: rows, Generators: points}, nil
}

// Build returns the rows of a Polyhedron that is given by inequalities, and refuses one that is given by points.
func Build(name string) ([][]*big.Rat, error) {
	rows, points, err := build(name)
	if err == nil && points {
		return nil, fmt.Errorf("%q is %w of inequalities: it is given by points, and Polyhedron returns it", name, ErrUnknown)
	}
	return rows, err
}

func build(name string) (rows matrix, points bool, err error) {
	for _, s := range singles {
		if s.Name == name {
			return s.build(), false, nil
		}
	}
	parts := memberName.FindStringSubmatch(name)
	for _, f := range families {
		if parts != nil && parts[1] == f.stem() {
			params, err := f.parameters(name, strings.Split(parts[2], "_"))
			if err != nil {
				return nil, false, err
			}
			return f.build(params), f.points, nil
		}
	}
	if near, ok := nearest(name); ok {
		return nil, false, fmt.Errorf("%q is %w; did you mean %s?", name, ErrUnknown, near)
	}
	return nil, false, fmt.Errorf("%q is %w", name, ErrUnknown)
}

// parameters reads those of a member of f, which are decimal integers of any length, and refuses any that are unfit.
func (f family) parameters(name string, numerals []string) ([]int, error) {
	unfit := fmt.Errorf("%s does not exist: write %s with %s", name, f.Name, f.needs)
	tooLarge := fmt.Errorf("%s is %w: its rows need the memory of more than %d million numbers", name, ErrTooLarge,
		maxEntries/1_000_000)
	if len(numerals) != f.arity() {
		return nil, unfit
	}
	params := make([]int, len(numerals))
	for i, numeral := range numerals {
		params[i], _ = strconv.Atoi(numeral) // The only error is one of range, and then the result is the nearest int.
		if params[i] > maxEntries {
			return nil, tooLarge
		}
	}
	if !f.exists(params) {
		return nil, unfit
	}
	if f.entries(params) > maxEntries {
		return nil, tooLarge
	}
	return params, nil
}
