package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// nearNumber matches what may be a mistyped number: it begins like one, or has only digits and their look-alikes.
var nearNumber = regexp.MustCompile(`^` + scan.Signed + `(\.?\pN|[OoIl.]*\d[\dOoIl.]*$)`)

// isLabel reports whether a cell can only be the name of its row.
func isLabel(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsLetter) && !nearNumber.MatchString(cell) &&
		!missingValue.MatchString(cell) &&
		!slices.Contains(kinds, poly.RowKind(strings.ToLower(cell)))
}

// withoutLabels returns a table without its first or its last column, if that has a label on the given line, its last.
// It also returns the separator, and the notice that says so. From the first such row on, each must have a label.
func withoutLabels(text scan.Span, last scan.Line) (rest scan.Span, sep separator, notice string, err error) {
	for _, sep = range []separator{';', ',', '\t', ' '} {
		model := sep.split(scan.Uncomment(last.Text))
		for _, j := range []int{0, len(model) - 1} {
			isRow := func(cells []string) bool {
				return len(cells) > max(1, j) && isLabel(cells[j]) &&
					!slices.ContainsFunc(slices.Delete(slices.Clone(cells), j, j+1),
						func(cell string) bool { return !scan.LooksNumeric(cell) })
			}
			if len(model) < 2 || !isRow(model) {
				continue
			}
			var out strings.Builder
			began, at := false, text.First
			for l := range text.Lines() {
				cells := sep.split(scan.Uncomment(l.Text))
				if began = began || isRow(cells); began && len(cells) != 0 && (len(cells) != len(model) || !isLabel(cells[j])) {
					return rest, sep, "", scan.Refuse(l.Number,
						fmt.Sprintf("expected %d columns, with a label in column %d", len(model), j+1))
				}
				if len(cells) == len(model) {
					l.Text = `"` + strings.Join(slices.Delete(cells, j, j+1), `"`+string(sep)+`"`) + `"`
				}
				out.WriteString(strings.Repeat("\n", l.Number-at) + l.Text)
				at = l.Number
			}
			notice = fmt.Sprintf("column %d holds labels such as %s, and is left out", j+1, scan.Quote(model[j]))
			return scan.Span{First: text.First, Text: out.String()}, sep, notice, nil
		}
	}
	return rest, sep, "", scan.Refuse(last.Number,
		fmt.Sprintf("every line of numbers has text in it, as %s does: keep at most one "+
			"column of labels, first or last, or in an .ine or .ext file add `begin`", scan.Quote(last.Text)))
}
