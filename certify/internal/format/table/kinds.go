package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

var (
	kindsHeader = regexp.MustCompile(`(?i)^ *(?:kind|"kind") *([,;\t]) *"?(b|x1)\b`)
	starredKind = regexp.MustCompile(`(?i)^\s*\*+(inequality|equation|vertex|ray|line)\b`)
	kinds       = []poly.RowKind{poly.InequalityRow, poly.EquationRow, poly.VertexRow, poly.RayRow, poly.LineRow}
)

// HasKinds reports whether a text begins, after any comments, with the header that Write writes.
func HasKinds(text scan.Span) bool { return kindsHeader.MatchString(firstCode(text)) }

func firstCode(text scan.Span) string {
	for l := range text.Lines() {
		if code := scan.Uncomment(l.Text); strings.TrimSpace(code) != "" {
			return code
		}
	}
	return ""
}

// ReadKinds reads what Write writes, also when a spreadsheet has saved it with quotes, another separator or another
// decimal mark.
func ReadKinds(text scan.Span, wants poly.Wants) (f *poly.File, err error) {
	var marks decimalMarks
	sep, numbers := separator(kindsHeader.FindStringSubmatch(firstCode(text))[1][0]), scan.NumberReader{Snap: wants.Snap}
	for l := range text.Lines() {
		code := scan.Uncomment(l.Text)
		switch cells := sep.split(code); {
		case strings.TrimSpace(code) == "":
			if starredKind.MatchString(l.Text) {
				err = scan.Refuse(l.Number, "a star before a kind may be Markdown or a comment; remove it, or write #")
			}
		case f == nil:
			f, err = underHeader(cells[1:], l.Number)
		case len(cells) != 0:
			err = addKinded(f, cells, l.Number, &marks, &numbers)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := marks.check(sep); err != nil {
		return nil, err
	}
	f.Rounding = numbers.Rounding()
	return f, poly.CheckSize(1, 0, f.Columns)
}

// underHeader returns a file without rows. Columns count by their place, so one under another name gets a notice.
func underHeader(names []string, at int) (*poly.File, error) {
	f, letter := &poly.File{Generators: true}, "x"
	if strings.EqualFold(names[0][:1], "b") {
		f.Generators, letter, names = false, "a", names[1:]
	}
	if f.Columns = 1 + len(names); f.Columns < 2 {
		return nil, scan.Refuse(at, "the table has too few columns to hold a variable")
	}
	for j, name := range names {
		word, _, _ := strings.Cut(name, " (rounded")
		if want := fmt.Sprint(letter, j+1); !strings.EqualFold(word, want) {
			f.Notice(at, fmt.Sprintf("columns count by their place, so %s is read as %s", scan.Quote(name), want))
			break
		}
	}
	return f, nil
}

// addKinded adds the row that some cells give: its kind, and then its numbers.
func addKinded(f *poly.File, cells []string, at int, marks *decimalMarks, numbers *scan.NumberReader) (err error) {
	kind, words, generators := poly.RowKind(strings.ToLower(cells[0])), cells[1:], f.Generators
	if !slices.Contains(kinds, kind) {
		return scan.Refuse(at, "the row does not begin with vertex, ray, line, inequality or equation")
	}
	for j := range words {
		if words[j], err = marks.withPoint(words[j], at); err != nil {
			return err
		}
	}
	row, err := poly.Numbers(numbers, words, at)
	if err == nil {
		err = f.Add(at, kind, row)
	}
	if err == nil && f.Generators != generators {
		err = scan.Refuse(at, "the kind of the row is not one that the header is for")
	}
	return err
}
