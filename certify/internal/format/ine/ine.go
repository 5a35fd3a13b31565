// Package ine reads and writes the .ine and .ext files of lrs and cdd.
//
// A file is cut at its words begin and end (sections.go). The middle holds the matrix (block.go), and the two sides
// hold titles and options (options.go).
package ine

import (
	"fmt"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// Read reads a file that has a block, or that is lrs's verdict on an empty set. It returns nil for any other.
func Read(text scan.Span, wants poly.Wants) (*poly.File, error) {
	s, found, err := findSections(text)
	switch {
	case err != nil:
		return nil, err
	case found:
		return readSections(s, wants)
	case isBareInfeasible(text):
		notice := "lrs found no feasible solution and printed no dimension: read as the empty set in one variable"
		return &poly.File{Generators: true, Columns: 2, Notices: []string{notice}}, nil
	}
	return nil, nil
}

// Begins returns the line of a file's word begin, or 0.
func Begins(text scan.Span) int {
	if s, found, _ := findSections(text); found {
		return s.body.First
	}
	return 0
}

// Belongs reports whether a line is one that only an .ine or .ext file has: an option that changes the polyhedron or,
// after some rows, the word end.
func Belongs(code string, afterRows bool) bool {
	list, ok := parseOptions(code)
	changes := func(o option) bool { return o.effect.changesPolyhedron() }
	_, _, end := findEnd(code)
	return ok && !isName(list) && slices.ContainsFunc(list, changes) || end && afterRows
}

// readSections reads a file that has a block.
func readSections(s sections, wants poly.Wants) (*poly.File, error) {
	f := new(poly.File)
	opts, err := readOptions(f, s)
	if err != nil {
		return nil, err
	}
	b, err := readBlock(f, s, wants.Snap)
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
			return nil, scan.Refuse(run.stopped.Number,
				fmt.Sprintf("lrs printed no rows because of %s", scan.Quote(run.stopped.Text)))
		case run.stopped != nil:
			f.Notice(run.stopped.Number, fmt.Sprintf("lrs ran with %s, so its list may be incomplete",
				scan.Quote(run.stopped.Text)))
		}
		opts.voronoiOutput = run.voronoi
	}
	if err := opts.apply(wants); err != nil {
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
func checkGenerators(f *poly.File, rowLines []int) error {
	for i, row := range f.Rows {
		if row[0].Sign() < 0 {
			return scan.Refuse(rowLines[i], fmt.Sprintf(
				"row %d starts with a negative number; a point starts with 1 and a ray with 0", i+1))
		}
	}
	for _, i := range f.Linearity {
		if f.Rows[i][0].Sign() != 0 {
			return scan.Refuse(rowLines[i], fmt.Sprintf("linearity lists row %d, which is a point; a line starts with 0", i+1))
		}
	}
	return nil
}
