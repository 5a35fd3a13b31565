// Package ine reads and writes the .ine and .ext files of lrs and cdd.
//
// A file is cut at its words begin and end (this file). The middle holds the matrix (block.go), and the two sides hold
// titles and options (options.go), and what lrs says about its own work (lrs.go).
package ine

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// Is reports whether a text has the word begin, or is lrs's verdict on an empty set.
func Is(text scan.Span) bool {
	s, err := findSections(text)
	return err != nil || s.body.First != 0 || isBareInfeasible(text)
}

// Read reads a text for which Is holds.
func Read(text scan.Span, wants poly.Wants) (*poly.File, error) {
	s, err := findSections(text)
	if err != nil {
		return nil, err
	} else if s.body.First == 0 {
		return &poly.File{Generators: true, Columns: 2, Notices: []string{
			"lrs found no feasible solution and printed no dimension: read as the empty set in one variable"}}, nil
	}
	b, err := readBlock(s, wants.Snap)
	if err != nil {
		return nil, err
	}
	f := b.file
	if b.uncounted {
		run := describeRun(s)
		if run.infeasible && len(f.Rows) == 0 {
			f.Generators = true // lrs may have announced lines before it found the set empty, so no option applies.
			return f, nil
		} else if err := run.checkWhole(len(f.Rows)); err != nil {
			return nil, err
		}
		f.Generators = run.voronoi
	}
	if err := applyOptions(f, s, wants); err != nil || !f.Generators {
		return f, err
	}
	for i, row := range f.Rows {
		if row[0].Sign() < 0 {
			return nil, scan.Refuse(b.rowLines[i], fmt.Sprintf(
				"row %d starts with a negative number; a point starts with 1 and a ray with 0", i+1))
		}
	}
	for _, i := range f.Linearity {
		if f.Rows[i][0].Sign() != 0 {
			return nil, scan.Refuse(b.rowLines[i], fmt.Sprintf(
				"linearity lists row %d, which is a point; a line starts with 0", i+1))
		}
	}
	return f, nil
}

// sections are the three parts of a file: head, begin, body, end, tail. Without a begin, body.First is 0.
type sections struct{ head, body, tail scan.Span }

const numberType = `(?i:integer|rational|real)`

var (
	// To be told from the same word in a title, begin must be followed by a size, or follow nothing but options.
	begin = regexp.MustCompile(`(?i)(?:^|\s)(begin)(?:\s*$|(\s+\d+\s+\d+\s+` + numberType + `))`)
	end   = regexp.MustCompile(`(?i)(?:^|\s)(end)(?:\s|$)`)
)

// findSections cuts a file at begin and end. Only lrs's output may have several blocks, of which the last counts.
func findSections(file scan.Span) (s sections, err error) {
	head, bodyStart, tailStart, last := scan.Line{Number: file.First}, 0, 0, 0
	for l := range file.Lines() {
		if last = l.Number; !strings.ContainsAny(l.Text, "nN") {
			continue // Neither word is here.
		}
		code := scan.Uncomment(l.Text)
		if m := begin.FindStringSubmatchIndex(code); m != nil && (m[4] != -1 || areOptions(code[:m[2]])) {
			if s.body.First != 0 {
				between := scan.Span{First: s.body.First, Text: file.Text[bodyStart:l.Offset]}
				if head = nextHead(between, tailStart != 0); head.Number == 0 {
					return s, scan.Refuse(l.Number, fmt.Sprintf(
						"a second `begin`, after that of line %d; a file must hold one polyhedron", s.body.First))
				}
				head.Offset += bodyStart
			}
			s.head = scan.Span{First: head.Number, Text: file.Text[head.Offset : l.Offset+m[2]]}
			s.body.First, bodyStart, tailStart = l.Number, l.Offset+m[3], 0
		}
		if m := end.FindStringSubmatchIndex(code); m != nil && s.body.First != 0 && tailStart == 0 &&
			l.Offset+m[2] > bodyStart {
			s.body.Text, tailStart = file.Text[bodyStart:l.Offset+m[2]], l.Offset+m[3]
			s.tail = scan.Span{First: l.Number, Text: file.Text[tailStart:]}
		}
	}
	if s.body.First != 0 && tailStart == 0 {
		return s, scan.Refuse(last, fmt.Sprintf("the file is cut short: the `begin` of line %d has no `end`", s.body.First))
	}
	return s, nil
}
