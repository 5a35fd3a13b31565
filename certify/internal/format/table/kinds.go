package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

var (
	kindsHeader = regexp.MustCompile(`^(?:kind|"kind")([,;\t])"?(b|x1)\b`)
	kinds       = []poly.RowKind{poly.InequalityRow, poly.EquationRow, poly.VertexRow, poly.RayRow, poly.LineRow}
)

// HasKinds reports whether a text begins with the header that Write writes.
func HasKinds(text scan.Span) bool {
	return kindsHeader.MatchString(text.Text[:min(len(text.Text), 64)])
}

// ReadKinds reads what Write writes, also when a spreadsheet has saved it with quotes, semicolons or tabs.
func ReadKinds(text scan.Span, wants poly.Wants) (*poly.File, error) {
	var f *poly.File
	sep, numbers := separator(kindsHeader.FindStringSubmatch(text.Text)[1][0]), scan.NumberReader{Snap: wants.Snap}
	for l := range text.Lines() {
		cells := sep.split(l.Text)
		if f == nil {
			if f = (&poly.File{Generators: !strings.HasPrefix(cells[1], "b"), Columns: len(cells)}); !f.Generators {
				f.Columns--
			}
			if f.Columns < 2 {
				return nil, scan.Refuse(l.Number, "the table has too few columns to hold a variable")
			}
			continue
		}
		if len(cells) == 0 || !slices.Contains(kinds, poly.RowKind(cells[0])) {
			return nil, scan.Refuse(l.Number, "the row does not begin with vertex, ray, line, inequality or equation")
		}
		generators := f.Generators
		row, err := poly.Numbers(&numbers, cells[1:], l.Number)
		if err == nil {
			err = f.Add(l.Number, poly.RowKind(cells[0]), row)
		}
		if err != nil {
			return nil, err
		}
		if f.Generators != generators {
			return nil, scan.Refuse(l.Number, "the kind of the row is not one that the header is for")
		}
	}
	f.Rounding = numbers.Rounding()
	return f, poly.CheckSize(1, 0, f.Columns)
}
