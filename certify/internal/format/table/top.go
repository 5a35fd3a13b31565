package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// nearNumber matches a cell that is a number, a mistyped one, or what stands in the place of one.
var nearNumber = regexp.MustCompile(`^[-+(\[$€£\x{fffd}]*(\.?\pN($|[^D]|D.)|[OoIl.]*\d[\dOoIl.]*$)|` +
	`(?i)^([-+]?(nan|inf|infinity|pi|π|sqrt\W.*|√.*)|n/?a|null|none|#.*[!?]|#\pL/\pL|#nv|[-?.]+)$`)

// couldBeRow returns a test for the lines that are rows of a table, or could be rows with a fault. Such a line has as
// many numbers in a run as a row has, or nothing but numbers. Or it does not end in a colon, and then half of it is
// numbers, and they are half of a row's; or it has a number, and separators that make it as wide as a row.
func couldBeRow(table []record, separator rune) func(record) bool {
	model := table[min(sample, len(table))-1]
	numbers := max(1, count(model.cells, scan.LooksNumeric))
	return func(r record) bool {
		near, run, longest := 0, 0, 0
		for _, cell := range r.cells {
			if run++; nearNumber.MatchString(cell) {
				near, longest = near+1, max(longest, run)
			} else {
				run = 0
			}
		}
		return longest >= numbers || near == len(r.cells) || !strings.HasSuffix(r.text, ":") &&
			(2*near >= max(numbers, len(r.cells)) || near > 0 && separator != ' ' && len(r.cells) == len(model.cells))
	}
}

var (
	// rowNames matches the header of a column that names the rows.
	rowNames = regexp.MustCompile(`(?i)^(|#|id|idx|index|no\.|nr\.|names?|labels?|unnamed: 0(\.\d+)?|\.\.\.1)$`)
	// symbol matches a word that is at home in a header, and not in a title.
	symbol = regexp.MustCompile(`^\pL_?\d*$|^(?i:|id|index|name|label|rhs)$`)
)

// countFrom reports whether some cells are the whole numbers from a start, in their order.
func countFrom(start int, cells []string) bool {
	for j, cell := range cells {
		if cell != strconv.Itoa(start+j) {
			return false
		}
	}
	return true
}

// findHeader cuts off the lines above the first that could be a row. The last of them is the header if it is as wide
// as a row, or lacks only a cell above the names of the rows. The others are titles.
func (t *reader) findHeader() error {
	if t.kinds {
		return nil
	}
	k := slices.IndexFunc(t.rows, couldBeRow(t.rows, t.separator))
	if k == -1 {
		return scan.Refuse(t.rows[len(t.rows)-1].at, "the table has no row of numbers")
	}
	above := t.above(k)
	width := len(t.rows[k].cells)
	if k > 1 && len(above.cells) == 1 && t.separator == ' ' && width > 2 && len(t.rows[k-2].cells) == width-1 {
		if above = t.rows[k-2]; rowNames.MatchString(t.rows[k-1].text) && areNumbering(column(t.rows[k:], 0)) {
			return t.cutHeader(k, withCorner(above)) // pandas prints the name of its index below the header.
		}
	}
	lacking := width - len(above.cells)
	switch {
	case above.cells == nil, t.separator == ' ' && t.Header != "yes" && strings.HasSuffix(above.text, ":"):
	case t.Header == "no":
		if lacking == 0 && k > 0 && above.at == t.rows[k-1].at {
			k-- // It is a row then, and its fault will show.
		}
	case lacking == 0, lacking < 0 && t.separator != ' ', lacking == 1 && isLabel(t.rows[k].cells[width-1]) &&
		isNumber(t.rows[k].cells[0]) && !areNumbering(column(t.rows[k:], 0)): // There the labels come last.
		return t.cutHeader(k, above)
	case lacking == 1:
		if isHeader, err := t.isShortHeader(above, t.rows[k:]); isHeader || err != nil {
			return cmp.Or(err, t.cutHeader(k, withCorner(above)))
		}
	}
	return t.judgeFirstRow(k)
}

// judgeFirstRow decides whether the record k, which could be a row and has no header above it, is the header itself.
func (t *reader) judgeFirstRow(k int) error {
	first, next := t.rows[k], t.rows[min(k+1, len(t.rows)-1)]
	// pandas numbers the columns from 0, and leaves the corner above its index empty. It seldom writes spaces, so among
	// those only whole numbers above decimals stand out.
	corner := first.cells[0] == "" && next.cells[0] != ""
	standsOut := t.separator != ' ' || len(first.cells) > 2 && strings.Count(next.text, ".") >= len(first.cells)
	numbersColumns := standsOut && !t.framed && len(first.cells) > 1 && countFrom(0, first.cells)
	headsNames := corner || first.cells[0] != "" && rowNames.MatchString(first.cells[0])
	switch {
	case t.Header == "no":
	case t.Header == "yes" && len(first.cells) == len(next.cells)-1:
		return t.cutHeader(k+1, withCorner(first))
	case t.Header == "yes", corner && countFrom(0, first.cells[1:]):
		return t.cutHeader(k+1, first)
	case numbersColumns, headsNames, !isLike(first, next):
		return scan.Doubt(first.at, first.text, fmt.Sprintf("a header or a title, give --header yes or --skip %d", first.at),
			"a row, mend any fault in it and give --header no")
	}
	return t.cutHeader(k, record{})
}

// isLike reports whether a record has numbers just where another has, unless that is the one with a fault.
func isLike(first, next record) bool {
	if all(first.cells, scan.LooksNumeric) && len(first.cells) >= len(next.cells) {
		return true
	}
	return slices.EqualFunc(first.cells, next.cells, func(a, b string) bool {
		return scan.LooksNumeric(a) || !scan.LooksNumeric(b)
	})
}

// above returns the line above the record k: the record before it, or else a comment of symbols such as NumPy writes.
func (t *reader) above(k int) (r record) {
	if k > 0 {
		r = t.rows[k-1]
	}
	for _, l := range t.comments {
		if l.Number > r.at && l.Number < t.rows[k].at && len(r.cells) != len(t.rows[k].cells) {
			c, _ := t.split(strings.TrimLeft(l.Text, "#% "), l.Number) // Without cells it is no header.
			if len(c.cells) > 1 && all(c.cells, symbol.MatchString) {
				r = c
			}
		}
	}
	return r
}

func withCorner(header record) record {
	header.cells = slices.Insert(header.cells, 0, "")
	return header
}

// isShortHeader judges a line that has one cell less than the rows below it. That is a title, or the header that R
// writes, which has no cell above the names of the rows.
func (t *reader) isShortHeader(above record, rows []record) (bool, error) {
	if above.text[0] == '"' && quotesOnlyFirst(rows[0]) {
		return true, nil
	} else if len(above.cells) == 1 {
		return false, nil
	}
	names, symbols := column(rows, 0), all(above.cells, symbol.MatchString)
	numbered := areNumbering(names) || rowMark.MatchString(names[0])
	lacksNoConstant := t.Meaning == Points || slices.ContainsFunc(above.cells, constantName.MatchString)
	switch {
	case t.Header == "yes", !scan.LooksNumeric(names[0]), symbols && numbered && lacksNoConstant:
		return true, nil
	case symbols, areNumbering(names) && len(rows) > 2 && slices.IsSortedFunc(names, byValue):
		return false, scan.Doubt(above.at, above.text, "a header without a cell above the names of the rows, give "+
			"--header yes", fmt.Sprintf("a title, give --skip %d", above.at))
	}
	return false, nil
}

// cutHeader leaves the rows from the record k on, and takes the title from those above them.
func (t *reader) cutHeader(k int, header record) error {
	titles := slices.DeleteFunc(slices.Clone(t.rows[:k]), func(r record) bool { return r.at == header.at })
	t.rows, t.header = t.rows[k:], header
	if len(t.rows) == 0 && !t.kinds {
		return scan.Refuse(header.at, "the table has a header but no rows")
	}
	if len(titles) == 0 {
		return nil
	}
	t.file.Name = strings.TrimSpace(strings.Join(titles[0].cells, " "))
	if last := titles[len(titles)-1]; t.separator != ' ' && len(last.cells) == len(header.cells) && len(last.cells) > 1 &&
		count(last.cells, symbol.MatchString) > 0 && t.Header == "" && !t.kinds {
		return scan.Doubt(last.at, last.text, "the header, remove the line below it",
			fmt.Sprintf("a title, give --skip %d", last.at))
	}
	return nil
}
