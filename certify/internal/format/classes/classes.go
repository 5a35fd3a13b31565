// Package classes writes a table of classes: for people, for a spreadsheet, and for a paper.
package classes

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

// A Table has the classes of the vertices and rays of a polyhedron, or of its facets.
type Table struct {
	poly.Output // It has the title and the variables, and no rows.

	Classes           []Class
	Linear            [][]*big.Rat // the lines or the equations
	GroupOrder, Total *big.Int
	ByMaps            bool
}

// A Class is a member, as a row of a poly.File, with the size of its class and its number of tight rows.
type Class struct {
	Row   []*big.Rat
	Size  *big.Int
	Tight int
}

// Summary says how many members there are, in how many classes.
func (t Table) Summary() string {
	kind, classes := "facets", "classes"
	if t.Generators {
		kind = "vertices"
	}
	if t.Generators && slices.ContainsFunc(t.Classes, func(c Class) bool { return c.Row[0].Sign() == 0 }) {
		kind = "vertices and rays"
	}
	if len(t.Classes) == 1 {
		classes = "class"
	}
	return fmt.Sprintf("%d %s in %d %s", t.Total, kind, len(t.Classes), classes)
}

func (t Table) group() string {
	if t.ByMaps {
		return fmt.Sprintf("the group of the maps, of order %d", t.GroupOrder)
	}
	return fmt.Sprintf("a group of order %d", t.GroupOrder)
}

func (t Table) kind(row []*big.Rat, isLinear bool) poly.RowKind {
	switch {
	case !t.Generators && isLinear:
		return poly.EquationRow
	case !t.Generators:
		return poly.InequalityRow
	case isLinear:
		return poly.LineRow
	case row[0].Sign() == 0:
		return poly.RayRow
	}
	return poly.VertexRow
}

// WriteText writes the table for people. A facet is a relation, and a vertex or a ray the row 1 x or 0 x.
func WriteText(w io.Writer, t Table) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	spell := func(row []*big.Rat, isLinear bool) string {
		if t.Generators {
			return string(t.AppendNumbers(nil, row, " "))
		}
		return t.Names().Relation(row, isLinear)
	}
	fmt.Fprintf(out, "%s: certified, %s\n", scan.Printable(t.Name), t.Summary())
	for _, remark := range t.Remarks() {
		fmt.Fprintf(out, "Note: %s.\n", remark)
	}
	if len(t.Classes) == 0 {
		return out.Flush()
	}
	fmt.Fprintf(out, "These are the orbits of %s.\n", t.group())
	if t.Generators && t.Variables != nil {
		fmt.Fprintf(out, "A row is 1 or 0, and then %s.\n", strings.Join(t.Variables, " "))
	}
	fmt.Fprint(out, "size\ttight\t  row\n")
	for _, c := range t.Classes {
		fmt.Fprintf(out, "%d\t%d\t  %s\n", c.Size, c.Tight, spell(c.Row, false))
	}
	for _, row := range t.Linear {
		fmt.Fprintf(out, "%s: %s\n", t.kind(row, true), spell(row, true))
	}
	return out.Flush()
}

// WriteCSV writes the columns size and tight, and then those of a list. The lines or equations have no size.
func WriteCSV(w io.Writer, t Table) error {
	records := [][]string{slices.Concat([]string{"size", "tight"}, table.Header(t.Output))}
	add := func(size, tight string, row []*big.Rat, isLinear bool) {
		record := []string{size, tight, string(t.kind(row, isLinear))}
		for j, x := range row {
			if j != 0 || !t.Generators {
				record = append(record, t.Number(x))
			}
		}
		records = append(records, record)
	}
	for _, c := range t.Classes {
		add(c.Size.String(), strconv.Itoa(c.Tight), c.Row, false)
	}
	for _, row := range t.Linear {
		add("", "", row, true)
	}
	return csv.NewWriter(w).WriteAll(records)
}

// WriteLaTeX writes a tabular that needs no package. A long row wraps.
func WriteLaTeX(w io.Writer, t Table) error {
	out, names := bufio.NewWriter(w), slices.Clone(t.Names())
	for j, name := range names {
		names[j] = mathName(name)
	}
	number := func(x *big.Rat) string {
		if x.IsInt() {
			return x.RatString()
		}
		return fmt.Sprintf(`%s\frac{%d}{%d}`, "-"[:max(0, -x.Sign())], new(big.Int).Abs(x.Num()), x.Denom())
	}
	spell := func(row []*big.Rat, isLinear bool) string {
		if !t.Generators {
			return "$" + relations.Replace(names.Spell(row, isLinear, number, " ", "=")) + "$"
		}
		var entries []string
		for _, x := range row[1:] {
			entries = append(entries, number(x))
		}
		kind := strings.TrimPrefix(string(t.kind(row, isLinear)), "vertex")
		return kind + " $(" + strings.Join(entries, `,\allowbreak `) + ")$"
	}
	title := scan.Printable(t.Name) + ": " + t.Summary() + ", under " + t.group()
	for _, remark := range append([]string{title}, t.Remarks()...) {
		fmt.Fprintln(out, "%", remark)
	}
	heading := "inequality"
	if t.Generators {
		heading = "$(" + strings.Join(names, `,\allowbreak `) + ")$"
	}
	fmt.Fprintf(out, "\\begin{tabular}{rrrp{0.6\\linewidth}}\n\\hline\nclass & size & tight & %s \\\\\n\\hline\n", heading)
	for k, c := range t.Classes {
		fmt.Fprintf(out, "%d & %d & %d & %s \\\\\n", k+1, c.Size, c.Tight, strings.TrimSpace(spell(c.Row, false)))
	}
	for _, row := range t.Linear {
		fmt.Fprintf(out, "& & & %s \\\\\n", spell(row, true))
	}
	fmt.Fprintf(out, "\\hline\ntotal & %d & & \\\\\n\\hline\n\\end{tabular}\n", t.Total)
	return out.Flush()
}

var (
	relations = strings.NewReplacer("<=", `\le`, ">=", `\ge`)
	indexed   = regexp.MustCompile(`^([A-Za-z])_?(\d+(?:_\d+)*)$`)
)

// mathName sets a letter with indices as mathematics, and any other name as text, in which no character acts.
func mathName(name string) string {
	if parts := indexed.FindStringSubmatch(name); parts != nil {
		return parts[1] + "_{" + strings.ReplaceAll(parts[2], "_", ",") + "}"
	}
	var text strings.Builder
	for _, r := range name {
		if r < 128 && strings.ContainsRune("\\{}$&#^_~%<>|\"`", r) {
			fmt.Fprintf(&text, `\texttt{\char%d}`, r)
		} else {
			text.WriteRune(r)
		}
	}
	return `\mbox{\itshape ` + text.String() + "}"
}
