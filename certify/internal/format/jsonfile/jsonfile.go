// Package jsonfile reads and writes the rows of a polyhedron as JSON.
package jsonfile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
)

// Write writes one object, with numbers as strings. It has "name", "rounded", "digits" if rounded, and either
// "vertices", "rays" and "lines" as coordinates, or "inequalities" and "equations" as rows b, a1, .., ad.
func Write(w io.Writer, o poly.Output) error {
	type list struct {
		key  string
		rows int
		held bytes.Buffer
	}
	kinds := []poly.RowKind{poly.InequalityRow, poly.EquationRow}
	if o.Generators {
		kinds = []poly.RowKind{poly.VertexRow, poly.RayRow, poly.LineRow}
	}
	lists := map[poly.RowKind]*list{
		poly.InequalityRow: {key: "inequalities"}, poly.EquationRow: {key: "equations"},
		poly.VertexRow: {key: "vertices"}, poly.RayRow: {key: "rays"}, poly.LineRow: {key: "lines"},
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "{\n  \"name\": %s,\n  \"rounded\": %t", jsonString(o.Name), o.Digits > 0)
	if o.Digits > 0 {
		fmt.Fprintf(out, ",\n  \"digits\": %d", o.Digits)
	}
	if o.Snapped != "" {
		fmt.Fprintf(out, ",\n  \"snapped\": %s", jsonString(o.Snapped))
	}
	if o.Tolerance != "" {
		fmt.Fprintf(out, ",\n  \"tolerance\": %s", jsonString(o.Tolerance))
	}
	if o.Notices != nil {
		fmt.Fprintf(out, ",\n  \"notices\": %s", jsonStrings(o.Notices))
	}
	if o.Variables != nil || o.Count == 0 { // Without a row, only these tell the dimension.
		fmt.Fprintf(out, ",\n  \"variables\": %s", jsonStrings(o.Names()))
	}
	if o.Maps != nil {
		fmt.Fprintf(out, ",\n  \"maps\": [\n    %s\n  ]", spellMaps(o))
	}
	// The rows of the open list go straight out. The others are held until their turn.
	open := 0
	fmt.Fprintf(out, ",\n  %q: [", lists[kinds[0]].key)
	next := func() {
		if lists[kinds[open]].rows > 0 {
			fmt.Fprint(out, "\n  ")
		}
		fmt.Fprint(out, "]")
		if open++; open < len(kinds) {
			fmt.Fprintf(out, ",\n  %q: [%s", lists[kinds[open]].key, &lists[kinds[open]].held)
		}
	}
	var text []byte
	err := o.Each(func(kind poly.RowKind, numbers []*big.Rat) error {
		for o.ByKind && kind != kinds[open] {
			next()
		}
		l := lists[kind]
		text = text[:0]
		if l.rows++; l.rows > 1 {
			text = append(text, ',')
		}
		text = append(o.AppendNumbers(append(text, "\n    [\""...), numbers, `", "`), `"]`...)
		var to io.Writer = &l.held
		if kind == kinds[open] {
			to = out
		}
		_, err := to.Write(text)
		return err
	})
	if err != nil {
		return err
	}
	for open < len(kinds) {
		next()
	}
	fmt.Fprint(out, "\n}\n")
	return out.Flush()
}

func spellMaps(o poly.Output) string {
	var maps []string
	for _, images := range o.Maps {
		var rows []string
		for _, row := range images {
			rows = append(rows, fmt.Sprintf(`["%s"]`, o.AppendNumbers(nil, row, `", "`)))
		}
		maps = append(maps, "["+strings.Join(rows, ", ")+"]")
	}
	return strings.Join(maps, ",\n    ")
}

func jsonStrings(list []string) string {
	quoted := make([]string, len(list))
	for k, s := range list {
		quoted[k] = jsonString(s)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// jsonString quotes s. Unlike encoding/json, it escapes every character that could act on a terminal.
func jsonString(s string) string {
	var out strings.Builder
	for _, r := range s {
		if unicode.IsPrint(r) && r != '"' && r != '\\' {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	return `"` + out.String() + `"`
}
