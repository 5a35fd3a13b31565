package porta

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// Write writes a .poi or an .ieq file. PORTA has no lines, so each is two rays; and no empty .poi, so that is an .ieq.
func Write(w io.Writer, o poly.Output) error {
	out, numbered := bufio.NewWriterSize(w, 1<<16), poly.Numbered(o.Columns-1)
	fmt.Fprintf(out, "DIM = %d\n", o.Columns-1)
	remarks := o.Remarks()
	if o.Variables != nil {
		remarks = append(remarks, "the variables are "+strings.Join(o.Variables, " "))
	}
	if remarks != nil {
		fmt.Fprintf(out, "\nCOMMENT\n%s\n", strings.Join(remarks, "\n"))
	}
	if !o.Generators || o.Count == 0 {
		fmt.Fprint(out, "\nINEQUALITIES_SECTION\n")
	}
	if o.Generators && o.Count == 0 {
		fmt.Fprintln(out, "0x1 <= -1")
	}
	heading := ""
	err := o.Each(func(kind poly.RowKind, numbers []*big.Rat) error {
		if !o.Generators {
			text := numbered.Spell(numbers, kind == poly.EquationRow, o.Number, "", "==")
			if strings.HasPrefix(text, "0 ") {
				text = "0x1" + text[1:]
			}
			_, err := fmt.Fprintln(out, text)
			return err
		}
		if next := map[bool]string{true: "CONV_SECTION", false: "CONE_SECTION"}[kind == poly.VertexRow]; next != heading {
			heading = next
			fmt.Fprintf(out, "\n%s\n", heading)
		}
		text := append(o.AppendNumbers(out.AvailableBuffer(), numbers, " "), '\n')
		if kind == poly.LineRow {
			opposite := poly.ZeroRow(len(numbers))
			for j, x := range numbers {
				opposite[j].Neg(x)
			}
			text = append(o.AppendNumbers(text, opposite, " "), '\n')
		}
		_, err := out.Write(text)
		return err
	})
	if err != nil {
		return err
	}
	fmt.Fprint(out, "\nEND\n")
	return out.Flush()
}

// WriteText writes the names of the variables, and then each relation as one says it, or the generators by their kinds.
func WriteText(w io.Writer, o poly.Output) error {
	out, variables := bufio.NewWriterSize(w, 1<<16), o.Names()
	if o.Name != "" {
		fmt.Fprintln(out, "#", scan.Printable(o.Name))
	}
	for _, remark := range o.Remarks() {
		fmt.Fprintln(out, "#", remark)
	}
	fmt.Fprintln(out, "Names:", strings.Join(variables, " "))
	if o.Generators && o.Count == 0 {
		fmt.Fprintln(out, "Vertices:")
	}
	var last poly.RowKind
	err := o.Each(func(kind poly.RowKind, numbers []*big.Rat) error {
		if !o.Generators {
			_, err := fmt.Fprintln(out, variables.Spell(numbers, kind == poly.EquationRow, o.Number, " ", "="))
			return err
		}
		if kind != last {
			last = kind
			fmt.Fprintln(out, map[poly.RowKind]string{poly.VertexRow: "Vertices:", poly.RayRow: "Rays:",
				poly.LineRow: "Lines:"}[kind])
		}
		_, err := out.Write(append(o.AppendNumbers(out.AvailableBuffer(), numbers, " "), '\n'))
		return err
	})
	if err != nil {
		return err
	}
	return out.Flush()
}
