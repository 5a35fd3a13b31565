package ine

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"strings"
	"unicode"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
)

// Write writes an .ine or .ext file.
func Write(w io.Writer, o poly.Output) error {
	out := bufio.NewWriterSize(w, 1<<16) // It keeps the first error, and every later call returns it.
	if o.Name != "" {
		fmt.Fprintln(out, inertName(o.Name))
	}
	kind := "rational"
	if o.Digits > 0 {
		kind = "real"
	}
	for _, remark := range o.Remarks() {
		fmt.Fprintln(out, "*", remark)
	}
	fmt.Fprintln(out, map[bool]string{true: "V-representation", false: "H-representation"}[o.Generators])
	if linear := o.Linear(); len(linear) > 0 {
		fmt.Fprint(out, "linearity ", len(linear))
		for _, i := range linear {
			fmt.Fprint(out, " ", i+1)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintf(out, "begin\n%d %d %s\n", o.Count, o.Columns, kind)
	err := o.Each(func(row poly.RowKind, numbers []*big.Rat) error {
		text := out.AvailableBuffer()
		switch row {
		case poly.VertexRow:
			text = append(text, "1 "...)
		case poly.RayRow, poly.LineRow:
			text = append(text, "0 "...)
		}
		_, err := out.Write(append(o.AppendNumbers(text, numbers, " "), '\n'))
		return err
	})
	if err != nil {
		return err
	}
	fmt.Fprintln(out, "end")
	return out.Flush()
}

// inertName spells a name as one short word that is no keyword and, for the sake of cdd, starts with none.
func inertName(name string) string {
	const maxBytes = 80 // Both programs read words into buffers of a fixed size.
	var word []byte
	for _, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(".-+()", r) {
			r = '_'
		}
		if word = append(word, string(r)...); len(word) >= maxBytes {
			break
		}
	}
	folded := strings.ToLower(string(word))
	acts := strings.HasPrefix(folded, "begin") || strings.HasPrefix(folded, "end") ||
		saysGenerators.MatchString(folded) || saysOption.MatchString(folded)
	for keyword := range keywords {
		acts = acts || strings.HasPrefix(folded, keyword)
	}
	if acts {
		return "_" + string(word)
	}
	return string(word)
}
