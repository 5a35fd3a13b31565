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

// A separator stands between the cells of a table. A space stands for any run of white space.
type separator rune

// maxCells bounds the cells that split returns. Twice MaxColumns leaves room for empty columns.
const maxCells = 2 * poly.MaxColumns

// split returns the cells of a line without their quotes and padding, and without the empty cells at its end.
// Where there are more than maxCells, the last one holds the rest of the line.
func (sep separator) split(text string) []string {
	var cells []string
	add := func(cell string) {
		cell = strings.TrimSpace(cell)
		if len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
			cells = append(cells, strings.TrimSpace(cell[1:len(cell)-1]))
		} else if cell != "" || sep != ' ' {
			cells = append(cells, cell)
		}
	}
	start, quoted := 0, false
	for i, r := range text {
		switch {
		case r == '"':
			quoted = !quoted
		case quoted || len(cells) == maxCells:
		case r == rune(sep) || sep == ' ' && unicode.IsSpace(r):
			add(text[start:i])
			start = i + len(string(r))
		}
	}
	add(text[start:])
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// findSeparator chooses the separator from some lines of numbers. Should later lines use another, their cells will
// not be numbers, or not be equally many.
func findSeparator(sample []string) separator {
	some := func(test func(string) bool) bool { return slices.ContainsFunc(sample, test) }
	splits := func(sep separator) bool {
		return some(func(text string) bool { return len(sep.split(text)) > 1 })
	}
	spacedWithinCommas := func(text string) bool {
		return slices.ContainsFunc(separator(',').split(text), func(cell string) bool {
			return strings.ContainsFunc(cell, unicode.IsSpace)
		})
	}
	// A spreadsheet writes equally many tabs on each line, and a cell between two of them can be empty.
	tabs := func(text string) int { return strings.Count(text, "\t") }
	switch {
	case splits(';'):
		return ';'
	case splits(',') && !some(spacedWithinCommas):
		return ','
	case splits('\t') && !some(func(text string) bool { return tabs(text) != tabs(sample[0]) }):
		return '\t'
	}
	return ' '
}

// decimalMarks watches the commas and points within the numbers of a table. Either may be a decimal mark or stand
// between thousands, so a table may use only one. The usual one is the comma among semicolons and else the point.
// The other is accepted once some number, such as 0,5 or 12,75, shows that it does not group thousands.
type decimalMarks struct {
	mark   byte      // 0 until one is seen
	first  scan.Line // the first number with it
	proven bool
}

var thousands = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)

// withPoint returns a cell with a point for its decimal mark.
func (d *decimalMarks) withPoint(cell string, at int) (string, error) {
	i := strings.IndexAny(cell, ".,")
	if i < 0 || !scan.LooksNumeric(cell) {
		return cell, nil
	}
	if strings.ContainsAny(cell[i+1:], ".,") {
		return "", scan.Refuse(at, fmt.Sprintf(
			"%s is not a number; write it with one decimal mark and nothing between thousands", scan.Quote(cell)))
	}
	if d.mark == 0 {
		d.mark, d.first = cell[i], scan.Line{Number: at, Text: cell}
	}
	if cell[i] != d.mark {
		return "", scan.Refuse(at, fmt.Sprintf(
			"%s and %s on line %d have different decimal marks", scan.Quote(cell), scan.Quote(d.first.Text), d.first.Number))
	}
	if !d.proven {
		_, unsigned := scan.CutSign(cell)
		d.proven = !thousands.MatchString(unsigned)
	}
	return strings.Replace(cell, ",", ".", 1), nil
}

func (d *decimalMarks) check(sep separator) error {
	if usual := (d.mark == ',') == (sep == ';'); d.mark == 0 || usual || d.proven {
		return nil
	}
	return scan.Refuse(d.first.Number, fmt.Sprintf(
		"%s may be a decimal or a number of thousands; add a 0 to the decimal, or remove the mark",
		scan.Quote(d.first.Text)))
}
