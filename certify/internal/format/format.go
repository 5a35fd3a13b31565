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
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

// Read reads an .ine or .ext file, or a bare table whose rows have the given meaning. Every error is a *scan.Error.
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
	if meaning != table.None && !wants.Either {
		if at := ine.Begins(text); at != 0 {
			return nil, scan.Refuse(at, "--rows is for bare tables; this file has `begin` and says itself what its rows mean")
		}
	}
	if f, err := ine.Read(text, wants); f != nil || err != nil {
		return f, err
	}
	return table.Read(text, meaning)
}
