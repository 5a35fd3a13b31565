// Package format reads a polyhedron from a file of any format that it knows. Each format is a package below it.
//
// The readers are trusted code: a certificate speaks of the rows that Read returns, and nothing checks that they are
// the rows that the author of the file meant. So numbers are exact, and a file that could stand for two different
// polyhedra is refused with the cause.
package format

import (
	"io"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/jsonfile"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/porta"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

// Read reads a file, which its content tells the format of, or a bare table whose rows have the given meaning. Every
// error is a *scan.Error.
func Read(r io.Reader, meaning table.Meaning) (*poly.File, error) {
	return ReadFor(r, meaning, poly.Wants{})
}

// ReadFor is Read for a command that wants more than the rows as they are.
func ReadFor(r io.Reader, meaning table.Meaning, wants poly.Wants) (*poly.File, error) {
	text, err := scan.Load(r)
	if err != nil {
		return nil, err
	}
	f, err := read(text, meaning, wants)
	if err != nil && strings.ContainsAny(text.Text, "\x00\x01\x02\x03\x04\x05\x06\x07\x08") {
		return nil, scan.Refuse(0, "not a text file; unpack an archive, and save a workbook as CSV")
	}
	return f, err
}

func read(text scan.Span, meaning table.Meaning, wants poly.Wants) (*poly.File, error) {
	needless := func(at int, what string) error {
		if meaning == table.None || wants.Either {
			return nil
		}
		return scan.Refuse(at, "--rows is for bare tables; this file "+what+" and says itself what its rows mean")
	}
	switch {
	case jsonfile.Is(text):
		return unless(needless(0, "is JSON"), jsonfile.Read, text, wants)
	case table.HasKinds(text):
		return unless(needless(1, "has a column of kinds"), table.ReadKinds, text, wants)
	}
	if at := ine.Begins(text); at != 0 {
		return unless(needless(at, "has `begin`"), ine.Read, text, wants)
	}
	format, title := porta.Sniff(text)
	if format != "" && (meaning == table.None || title.Number == 0 && (format != "text" || !isTable(text, meaning))) {
		return unless(needless(0, "is in the format of "+format), porta.Read, text, wants)
	}
	if f, err := ine.Read(text, wants); f != nil || err != nil {
		return f, err
	}
	f, err := readTable(text, meaning, wants)
	if err == nil && title.Number != 0 &&
		(meaning != table.Points || !f.Generators || strings.Contains(title.Text, "Ineq")) {
		f.Notice(title.Number, scan.Quote(title.Text)+" is read as a title; for the keyword of PANDA, "+
			"where a row `a c` means a.x + c <= 0, leave out --rows")
	}
	return f, err
}

func unless(
	err error, read func(scan.Span, poly.Wants) (*poly.File, error), text scan.Span, wants poly.Wants,
) (*poly.File, error) {
	if err != nil {
		return nil, err
	}
	return read(text, wants)
}

// isTable reports whether a text reads as a table, whose title may be such as "n = 3".
func isTable(text scan.Span, meaning table.Meaning) bool {
	_, err := table.Read(text, meaning, poly.Wants{})
	return err == nil
}

// readTable reads a table that may begin with its size. Where --rows makes that line a row as well, it is one.
func readTable(text scan.Span, meaning table.Meaning, wants poly.Wants) (*poly.File, error) {
	c, isCounted := table.FindCounted(text)
	switch {
	case !isCounted:
		return table.Read(text, meaning, wants)
	case meaning == table.None && !c.IsPoints():
		return nil, scan.Refuse(c.Line,
			"this looks like the size of a matrix of "+c.Format+"; say what its rows mean with --rows")
	case meaning == table.None:
		f, err := c.Read(table.Points, wants)
		if err == nil && !c.Named {
			f.Notice(c.Line, "the rows under this size are read as points of qhull; for a bare table, give --rows")
		}
		return f, err
	case !c.Doubt:
		return c.Read(meaning, wants)
	}
	f, err := table.Read(text, meaning, wants)
	if err == nil {
		f.Notice(c.Line, "this is read as a row; if it is the size, as in the files of "+c.Format+", start it with #")
	}
	return f, err
}
