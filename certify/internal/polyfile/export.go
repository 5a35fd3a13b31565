package polyfile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math/big"
	"strings"
	"unicode"
	"unicode/utf16"
)

// WriteJSON writes one object, with numbers as strings. It has "name", "rounded", "digits" if rounded, and either
// "vertices", "rays" and "lines" as coordinates, or "inequalities" and "equations" as rows b, a1, .., ad.
func WriteJSON(w io.Writer, o Output) error {
	type list struct {
		key  string
		rows int
		held bytes.Buffer
	}
	kinds := []rowKind{inequalityRow, equationRow}
	if o.Generators {
		kinds = []rowKind{vertexRow, rayRow, lineRow}
	}
	lists := map[rowKind]*list{
		inequalityRow: {key: "inequalities"}, equationRow: {key: "equations"},
		vertexRow: {key: "vertices"}, rayRow: {key: "rays"}, lineRow: {key: "lines"},
	}
	out := bufio.NewWriterSize(w, 1<<16)
	fmt.Fprintf(out, "{\n  \"name\": %s,\n  \"rounded\": %t", jsonString(o.Name), o.Digits > 0)
	if o.Digits > 0 {
		fmt.Fprintf(out, ",\n  \"digits\": %d", o.Digits)
	}
	// The rows of the first kind go straight out. The others are held until their turn.
	fmt.Fprintf(out, ",\n  %q: [", lists[kinds[0]].key)
	var text []byte
	err := o.each(func(kind rowKind, numbers []*big.Rat) error {
		l := lists[kind]
		text = text[:0]
		if l.rows++; l.rows > 1 {
			text = append(text, ',')
		}
		text = append(o.appendNumbers(append(text, "\n    [\""...), numbers, `", "`), `"]`...)
		var to io.Writer = &l.held
		if kind == kinds[0] {
			to = out
		}
		_, err := to.Write(text)
		return err
	})
	if err != nil {
		return err
	}
	for i, kind := range kinds {
		l := lists[kind]
		if i > 0 {
			fmt.Fprintf(out, ",\n  %q: [%s", l.key, &l.held)
		}
		if l.rows > 0 {
			fmt.Fprint(out, "\n  ")
		}
		fmt.Fprint(out, "]")
	}
	fmt.Fprint(out, "\n}\n")
	return out.Flush()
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

// WriteCSV writes a header and then, for each row, its kind and its coordinates x1..xd or coefficients b, a1..ad.
// The header says so if they are rounded. The name is left out, so no text from a file reaches a spreadsheet.
func WriteCSV(w io.Writer, o Output) error {
	out := bufio.NewWriterSize(w, 1<<16)
	letter, mark := "x", ""
	if o.Digits > 0 {
		mark = " (" + o.roundedTo() + ")"
	}
	fmt.Fprint(out, "kind")
	if !o.Generators {
		letter = "a"
		fmt.Fprint(out, ",b", mark)
	}
	for j := 1; j < o.Columns; j++ {
		fmt.Fprintf(out, ",%s%d%s", letter, j, mark)
	}
	fmt.Fprintln(out)
	err := o.each(func(kind rowKind, numbers []*big.Rat) error {
		text := append(append(out.AvailableBuffer(), kind...), ',')
		_, err := out.Write(append(o.appendNumbers(text, numbers, ","), '\n'))
		return err
	})
	if err != nil {
		return err
	}
	return out.Flush()
}
