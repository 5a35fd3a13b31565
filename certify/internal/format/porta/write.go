package porta

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// writeRows writes each row under the heading of its kind, and an H row as spell has it. Where no heading is for
// lines, each is two rays.
func writeRows(
	out *bufio.Writer, o poly.Output, headings map[poly.RowKind]string, spell func([]*big.Rat, bool) string,
) error {
	last := ""
	return o.Each(func(kind poly.RowKind, numbers []*big.Rat) error {
		twoRays := kind == poly.LineRow && headings[kind] == ""
		if twoRays {
			kind = poly.RayRow
		}
		if headings[kind] != last {
			last = headings[kind]
			fmt.Fprintln(out, last)
		}
		if !kind.IsGenerator() {
			_, err := fmt.Fprintln(out, spell(numbers, kind == poly.EquationRow))
			return err
		}
		text := append(o.AppendNumbers(out.AvailableBuffer(), numbers, " "), '\n')
		if twoRays {
			text = append(o.AppendNumbers(text, poly.Negated(numbers), " "), '\n')
		}
		_, err := out.Write(text)
		return err
	})
}

// withVariable makes a relation begin with a variable, even if it has none. PORTA and PANDA ask for one.
func withVariable(relation, name string) string {
	if strings.HasPrefix(relation, "0 ") {
		return "0" + name + relation[1:]
	}
	return relation
}

// listed returns the names as a list can give them.
func listed(o poly.Output) poly.Names {
	return o.Names().Fit(func(name string) bool {
		_, _, isKeyword := cutKeyword(name)
		return listable.MatchString(name) && !isKeyword && !strings.HasSuffix(name, ",") &&
			!strings.EqualFold(name, "begin") &&
			!slices.Contains([]string{"Reduced", "DIM", "DIMENSION", "Dim", "Dimension"}, name)
	})
}

func writeComments(out *bufio.Writer, o poly.Output) {
	if o.Name != "" {
		fmt.Fprintln(out, "#", scan.Printable(o.Name))
	}
	for _, remark := range o.Remarks() {
		fmt.Fprintln(out, "#", remark)
	}
}

// Write writes a .poi or an .ieq file. PORTA has no empty .poi, so that is an .ieq.
func Write(w io.Writer, o poly.Output) error {
	out, numbered := bufio.NewWriterSize(w, 1<<16), poly.Numbered(o.Columns-1)
	fmt.Fprintf(out, "DIM = %d\n", o.Columns-1)
	remarks := o.Remarks()
	if o.Variables != nil {
		remarks = append(remarks, "the variables are "+strings.Join(listed(o), " "))
	}
	if remarks != nil {
		fmt.Fprintf(out, "\nCOMMENT\n%s\n", strings.Join(remarks, "\n"))
	}
	if o.Inside != nil {
		fmt.Fprintf(out, "\nVALID\n%s\n", poly.Output{}.AppendNumbers(nil, o.Inside, " "))
	}
	if !o.Generators || o.Count == 0 {
		fmt.Fprint(out, "\nINEQUALITIES_SECTION\n")
	}
	if o.Generators && o.Count == 0 {
		fmt.Fprintln(out, "0x1 <= -1")
	}
	err := writeRows(out, o, map[poly.RowKind]string{poly.VertexRow: "\nCONV_SECTION", poly.RayRow: "\nCONE_SECTION"},
		func(row []*big.Rat, isEquation bool) string {
			return withVariable(numbered.Spell(row, isEquation, o.Number, "", "=="), "x1")
		})
	if err != nil {
		return err
	}
	fmt.Fprint(out, "\nEND\n")
	return out.Flush()
}

// WritePanda writes what PANDA reads: each keyword once and on a line of its own, and relations with whole numbers,
// in which a coefficient touches its variable. If there are maps, each row stands for its orbit under those.
func WritePanda(w io.Writer, o poly.Output) error {
	out, variables, reduced := bufio.NewWriterSize(w, 1<<16), listed(o), ""
	writeComments(out, o)
	fmt.Fprintf(out, "Names:\n%s\n", strings.Join(variables, " "))
	if len(o.Maps) != 0 && o.Count != 0 {
		reduced = "Reduced "
		fmt.Fprintln(out, "Maps:")
		for _, images := range o.Maps {
			var words []string
			for _, image := range images {
				words = append(words, strings.ReplaceAll(variables.Sum(image), " ", ""))
			}
			fmt.Fprintln(out, strings.Join(words, " "))
		}
	}
	if o.Count == 0 {
		fmt.Fprintln(out, map[bool]string{true: "Vertices:", false: "Inequalities:"}[o.Generators])
	}
	err := writeRows(out, o, map[poly.RowKind]string{poly.VertexRow: reduced + "Vertices:", poly.RayRow: reduced + "Rays:",
		poly.InequalityRow: reduced + "Inequalities:", poly.EquationRow: "Equations:"},
		func(row []*big.Rat, isEquation bool) string {
			return withVariable(variables.Spell(poly.Whole(row), isEquation, o.Number, "", "="), variables[0])
		})
	if err != nil {
		return err
	}
	return out.Flush()
}

// WriteText writes the names of the variables, and then each relation as one says it, or the generators by their kinds.
func WriteText(w io.Writer, o poly.Output) error {
	out, variables := bufio.NewWriterSize(w, 1<<16), listed(o)
	writeComments(out, o)
	fmt.Fprintln(out, "Names:", strings.Join(variables, " "))
	if o.Generators && o.Count == 0 {
		fmt.Fprintln(out, "Vertices:")
	}
	err := writeRows(out, o, map[poly.RowKind]string{poly.VertexRow: "Vertices:", poly.RayRow: "Rays:",
		poly.LineRow: "Lines:"},
		func(row []*big.Rat, isEquation bool) string {
			return variables.Spell(row, isEquation, o.Number, " ", "=")
		})
	if err != nil {
		return err
	}
	return out.Flush()
}
