package jsonfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

var opening = regexp.MustCompile(`^\s*\{\s*"`)

// Is reports whether a text is a JSON object.
func Is(text scan.Span) bool { return opening.MatchString(text.Text[:min(len(text.Text), 1024)]) }

var kinds = map[string]poly.RowKind{
	"inequalities": poly.InequalityRow, "equations": poly.EquationRow,
	"vertices": poly.VertexRow, "rays": poly.RayRow, "lines": poly.LineRow,
}

// Read reads what Write writes. A number need not be a string. It goes key by key, so that none is lost or taken twice.
func Read(text scan.Span, wants poly.Wants) (*poly.File, error) {
	r := reader{Decoder: json.NewDecoder(strings.NewReader(text.Text)), text: text.Text, file: new(poly.File)}
	r.numbers.Snap = wants.Snap
	seen := map[string]bool{}
	for r.expect('{'); r.err == nil && r.More(); {
		token, err := r.Token()
		key, _ := token.(string)
		if r.note(err); seen[key] {
			r.note(fmt.Errorf("the key %s comes twice", scan.Quote(key)))
		}
		seen[key] = true
		r.value(key)
	}
	if r.expect('}'); strings.TrimSpace(text.Text[r.InputOffset():]) != "" {
		r.note(errors.New("there is more after the object"))
	}
	f := r.file
	if len(f.Rows) == 0 {
		f.Generators = seen["vertices"] || seen["rays"] || seen["lines"]
		if f.Generators && (seen["inequalities"] || seen["equations"]) {
			r.note(errors.New("it has lists of both generators and inequalities, and no row"))
		}
	}
	if f.Rounding = r.numbers.Rounding(); f.Columns == 0 {
		r.note(errors.New("it has neither a row nor variables"))
	}
	if r.err != nil {
		return nil, r.err
	}
	return f, nil
}

// A reader keeps its first error.
type reader struct {
	*json.Decoder
	text    string
	file    *poly.File
	numbers scan.NumberReader
	err     error
}

func (r *reader) note(err error) {
	if err == nil || r.err != nil {
		return
	}
	e, isClear := errors.AsType[*scan.Error](err)
	if !isClear {
		e = &scan.Error{Cause: "this is not the JSON of vertices or facets: " + scan.Printable(err.Error())}
	}
	e.Line, r.err = 1+strings.Count(r.text[:r.InputOffset()], "\n"), e
}

func (r *reader) expect(want json.Delim) {
	if token, err := r.Token(); err != nil {
		r.note(err)
	} else if token != want {
		r.note(fmt.Errorf("expected %s", want))
	}
}

func (r *reader) value(key string) {
	switch key {
	case "name":
		r.note(r.Decode(&r.file.Name))
	case "variables":
		var names []string
		r.note(r.Decode(&names))
		r.note(r.file.SetVariables(0, names))
	case "maps":
		r.each(func() {
			var images [][]*big.Rat
			r.each(func() { images = append(images, r.row()) })
			r.file.Maps = append(r.file.Maps, images)
		})
	case "rounded", "digits", "snapped", "tolerance", "notices":
		r.note(r.Decode(new(json.RawMessage)))
	default:
		if kinds[key] == "" {
			r.note(fmt.Errorf("it has the key %s", scan.Quote(key)))
		}
		r.each(func() { r.note(r.file.Add(0, kinds[key], r.row())) })
	}
}

// each reads a list, with a call for each item.
func (r *reader) each(item func()) {
	for r.expect('['); r.err == nil && r.More(); {
		item()
	}
	r.expect(']')
}

func (r *reader) row() []*big.Rat {
	var entries []json.RawMessage
	r.note(r.Decode(&entries))
	words := make([]string, len(entries))
	for j, entry := range entries {
		words[j] = strings.Trim(string(entry), `"`)
	}
	row, err := r.numbers.Row(words, 0)
	r.note(err)
	return row
}
