package table

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A record is a line of the table, or several where a quoted cell runs over them.
type record struct {
	at    int
	text  string
	cells []string // without their quotes and padding, and without the empty ones at the end
}

func (r record) cell(j int) string {
	if 0 <= j && j < len(r.cells) {
		return r.cells[j]
	}
	return ""
}

// A splitter cuts records into cells. A space for a separator stands for any run of spaces and tabs.
type splitter struct {
	separator rune
	source    *strings.Reader
	csv       *csv.Reader
}

func newSplitter(separator rune) splitter {
	s := splitter{separator: separator, source: new(strings.Reader)}
	s.csv = csv.NewReader(s.source)
	s.csv.Comma, s.csv.FieldsPerRecord, s.csv.TrimLeadingSpace = separator, -1, separator != '\t'
	return s
}

// split returns the cells of a text. Within one line a stray quote is a character, as in 5" pipe.
func (s splitter) split(text string, at int) (record, error) {
	if s.separator == ' ' {
		text = strings.TrimSpace(strings.ReplaceAll(text, "\t", " "))
	}
	if len(text) > poly.MaxColumns { // Twice the limit leaves room for columns that hold no numbers.
		if s.separator == ' ' {
			text = spaces.ReplaceAllString(text, " ")
		}
		if err := poly.CheckSize(at, 0, strings.Count(text, string(s.separator))/2); err != nil {
			return record{}, err
		}
	}
	s.source.Reset(text)
	s.csv.LazyQuotes = !strings.Contains(text, "\n")
	cells, err := s.csv.Read()
	if err != nil && text != "" {
		return record{}, scan.Refuse(at, "a quote opens a cell here, and none closes it where a cell ends")
	}
	for j := range cells {
		cells[j] = strings.TrimSpace(cells[j])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return record{at, text, cells}, nil
}

// code returns a line without its comment. A mark within a label begins none: one between quotes, the stars of
// Markdown, or one that follows no cell of a number and would hide such cells, as in "bay #2,1,0".
func code(line string) string {
	before := scan.Uncomment(line)
	if len(before) != len(line) && (strings.Count(before, `"`)%2 == 1 || scan.IsEmphasised(line[len(before):]) ||
		before != "" && hidesNumber.MatchString(line[len(before):]) && !endsInNumber.MatchString(before)) {
		return line
	}
	return before
}

var (
	endsInNumber = regexp.MustCompile(`(^|[,;\t|&]|\d )[^\pL,;\t|&]*\d[eE\d+-]*"?\s*$`)
	hidesNumber  = regexp.MustCompile(`[,;\t|&] *"?[-+]?\.?\d`)
	spaces       = regexp.MustCompile(`  +`)
	opensQuote   = regexp.MustCompile(`(^|[,;\s])"([^"]|"")*$`)
	underline    = regexp.MustCompile(`^[-=:|+\s]*(--|==|:-|-:)[-=:|+\s]*$`)
	number       = regexp.MustCompile(`^[-+]?[\d.,]*\d[\d.,]*([/eEdD][-+]?\d+)?$`)
)

// records splits a text. It also returns the lines that are only a comment.
func (s splitter) records(text scan.Span) (records []record, comments []scan.Line, err error) {
	opened := scan.Line{} // where a quoted cell began that is still open
	for l := range text.Lines() {
		isOdd := strings.Count(l.Text, `"`)%2 == 1
		switch cut := code(l.Text); {
		case opened.Number != 0 && !isOdd:
			continue
		case opened.Number != 0:
			l, opened = scan.Line{Number: opened.Number, Text: text.Text[opened.Offset : l.Offset+len(l.Text)]}, scan.Line{}
		case strings.TrimSpace(cut) == "":
			comments = append(comments, l)
			continue
		case records != nil && !slices.ContainsFunc(records[len(records)-1].cells, isNumber) && underline.MatchString(cut):
			continue
		case isOdd && opensQuote.MatchString(cut):
			opened = l
			continue
		default:
			l.Text = cut
		}
		r, err := s.split(l.Text, l.Number)
		if len(r.cells) != 0 {
			records = append(records, r)
		}
		if err = cmp.Or(err, poly.CheckSize(l.Number, len(records)-sample, len(r.cells)/2)); err != nil {
			return nil, nil, err
		}
	}
	if opened.Number != 0 {
		return nil, nil, scan.Refuse(opened.Number, "a quote opens a cell here, and none closes it")
	}
	return records, comments, nil
}

// frame matches a line with what may stand around its cells: brackets, the bars of Markdown, or the end of a row in
// LaTeX or MATLAB.
var frame = regexp.MustCompile(`(?m)^[ \t]*(?:(?:array\()?[(\[{]{1,2}([^()\[\]{};\n]+[, \t][^()\[\]{};\n]+)` +
	`[)\]}]{1,3}[,;]?|\|(.*)\||(.*&.*)\\\\|([^;\n]*[^;\s][ \t][^;\n]+);)[ \t]*$`)

// sample is how many lines at the top show the separator and the shape of a table.
const sample = 200

func count(cells []string, test func(string) bool) (n int) {
	for _, cell := range cells {
		if test(cell) {
			n++
		}
	}
	return n
}

func all[T any](list []T, test func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !test(x) })
}

// findSeparator lets each line at the top vote for the separator that cuts the most numbers out of it. Should other
// lines use another, their cells will not be numbers, or not be equally many.
func findSeparator(text scan.Span) rune {
	splitters := []splitter{newSplitter(';'), newSplitter(','), newSplitter('\t'), newSplitter('|'), newSplitter('&'),
		newSplitter(' ')}
	votes, tabs, voters := map[rune]int{}, map[int]bool{}, 0
	for l := range text.Lines() {
		line, best, most := strings.TrimRight(code(l.Text), " \t"), rune(0), 0
		for _, s := range splitters {
			r, _ := s.split(line, 0) // The error comes again.
			// In "1,5 2,5" the commas are decimal marks, and in "A,1 000" the space stands between thousands.
			unfit := slices.ContainsFunc(r.cells, func(cell string) bool {
				if s.separator == ',' {
					return scan.LooksNumeric(cell) && strings.Contains(cell, " ") || strings.Contains(cell, "\t")
				}
				return s.separator == ' ' && !scan.LooksNumeric(cell) && hidesNumber.MatchString(cell)
			})
			if n := count(r.cells, number.MatchString); n > most && len(r.cells) > 1 && !unfit {
				best, most = s.separator, n
			}
		}
		if (best == ' ' || best == '\t') && strings.Contains(strings.TrimSpace(line), "\t") {
			best, tabs[strings.Count(line, "\t")] = '\t', true
		}
		if votes[best], voters = votes[best]+1, voters+min(1, len(line)); voters == sample {
			break
		}
	}
	// A spreadsheet writes equally many tabs on each line, and a cell between two of them can be empty.
	if len(tabs) > 1 {
		votes[' '], votes['\t'] = votes[' ']+votes['\t'], 0
	}
	return slices.MaxFunc([]rune(",;\t |&"), func(a, b rune) int { return votes[a] - votes[b] })
}

// decimalMarks watches the commas and points within the numbers of a table. Either may be a decimal mark or stand
// between thousands, so a table may use only one. The usual one is the comma among semicolons and else the point.
// The other is accepted once some number, such as 0,5 or 12,75, shows that it does not group thousands.
type decimalMarks struct {
	mark   byte      // 0 until one is seen
	first  scan.Line // the first number with it
	proven bool
}

var thousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)

// withPoint returns a cell with a point for its decimal mark.
func (d *decimalMarks) withPoint(cell string, at int) (string, error) {
	i := strings.IndexAny(cell, ".,")
	if i < 0 || !isNumber(cell) {
		return cell, nil
	}
	if d.mark == 0 {
		d.mark, d.first = cell[i], scan.Line{Number: at, Text: cell}
	}
	if strings.ContainsAny(cell[i+1:], ".,") {
		return "", scan.Refuse(at,
			scan.Quote(cell)+" is not a number; write it with one decimal mark and nothing between thousands")
	} else if cell[i] != d.mark {
		return "", scan.Refuse(at, fmt.Sprintf(
			"%s and %s on line %d have different decimal marks", scan.Quote(cell), scan.Quote(d.first.Text), d.first.Number))
	}
	d.proven = d.proven || !thousands.MatchString(cell)
	return strings.Replace(cell, ",", ".", 1), nil
}

func (d *decimalMarks) check(separator rune, columns int) error {
	if d.mark == ',' && columns == 1 && separator != ',' && separator != ';' {
		return scan.Doubt(d.first.Number, d.first.Text, "a decimal, write it with a point",
			"two numbers, separate all cells alike")
	}
	if usual := (d.mark == ',') == (separator == ';'); d.mark == 0 || usual || d.proven {
		return nil
	}
	return scan.Doubt(d.first.Number, d.first.Text, "a decimal, add a 0 to it", "a number of thousands, remove the mark")
}
