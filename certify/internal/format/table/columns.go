package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/relation"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

var (
	// perhapsRowNames matches a header that suits a variable as well as the numbers of the rows.
	perhapsRowNames = regexp.MustCompile(`(?i:^(no|nr|num|number|row|key)$|[ _.](id|no|nr)\.?$)|[a-z]I[Dd]$`)
	axis            = regexp.MustCompile(`(?i)^[twxyz]_?\d*($|\s*[(\[])`) // the header of a coordinate
	rowMark         = regexp.MustCompile(`^(\d+[):]|\[\d+,\])$`)          // the number of a row, as a list or R has it
	bareSign        = regexp.MustCompile(`^'?[<=>≤≥⩽⩾≦≧]{1,2}$`)
	labelAndNumber  = regexp.MustCompile(`^([^<>≤≥]*[\s:=])([-+]?[\d.,/]*\d\.?(?:[eE][-+]?\d+)?)$`)
	// sense matches the words that say what kind of row theirs is, and so are more than a label.
	sense = regexp.MustCompile(`(?i)^([lgen]|[lg]eq?|[lg]t|eq|ineq|min|max|lower|upper|true|false|yes|no|` +
		`vertex|point|ray|line|inequality|equation|equality)$`)
	summary = regexp.MustCompile(`(?i)^\PL*(grand |sub-?)?(totale?s?|sum(me|m?a)?|somme|gesamt\pL*|mean|average|итого|` +
		`合計|合计|Σ)($|\PL)`)
)

func column(rows []record, j int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.cell(j)
	}
	return cells
}

func areDistinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}

// areNumbering reports whether some cells could be the numbers of their rows: whole, and all different.
func areNumbering(cells []string) bool { return all(cells, scan.IsDigits) && areDistinct(cells) }

func byValue(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// quotesOnlyFirst reports whether a row is as R writes it, which quotes its name and not its numbers.
func quotesOnlyFirst(r record) bool { return r.text[0] == '"' && !strings.HasSuffix(r.text, `"`) }

func isFilled(cell string) bool { return cell != "" }

// isNumber reports whether a cell is a number, perhaps with a fault. A label such as #2 is none.
func isNumber(cell string) bool {
	return scan.LooksNumeric(cell) && strings.ContainsAny(cell[:1], "+-.,0123456789")
}

func isLabel(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsLetter) && !nearNumber.MatchString(cell)
}

// findColumns chooses the columns of data: those that the user lists, or else all that do not just name the rows.
func (t *reader) findColumns() error {
	width := len(t.header.cells)
	for _, r := range t.rows {
		width = max(width, len(r.cells))
	}
	if err := poly.CheckSize(t.header.at, len(t.rows), width/2); err != nil {
		return err
	}
	for j := 0; j < width && !t.kinds && (t.Meaning != Points || t.Columns == nil); j++ { // No flag leaves out signs.
		i := slices.IndexFunc(t.rows, func(r record) bool { return relation.HasSign(r.cell(j)) })
		if i == -1 || !bareSign.MatchString(t.rows[i].cell(j)) {
			continue
		}
		i = slices.IndexFunc(t.rows, func(r record) bool { return !relation.IsSign(r.cell(j)) })
		if r := t.rows[max(0, i)]; i != -1 || t.Meaning != ACommaB || t.signs != -1 {
			return scan.Refuse(r.at, scan.Quote(r.cell(j))+" stands for the kind of its row; that takes --rows A,b, and "+
				"one column with <=, >= or = in each row")
		}
		t.signs = j
	}
	for _, word := range t.Columns {
		j := slices.Index(t.header.cells, word)
		n, _ := scan.Count(word)
		if isPlace := 1 <= n && n <= width; isPlace && j != -1 && j != n-1 {
			return scan.Doubt(t.header.at, word, "the name of a column, give that column's number",
				fmt.Sprintf("the number of one, give --skip %d", t.header.at))
		} else if isPlace {
			j = n - 1
		} else if j == -1 || slices.Contains(t.header.cells[j+1:], word) {
			return scan.Refuse(t.header.at, fmt.Sprintf("--columns: %s names no single column, and their numbers are 1 to %d",
				scan.Quote(word), width))
		}
		if slices.Contains(t.data, j) {
			return scan.Refuse(0, fmt.Sprintf("--columns lists column %d twice", j+1))
		} else if j != t.signs && (j != 0 || !t.kinds) {
			t.data = append(t.data, j)
		}
	}
	for j := 0; j < width && t.Columns == nil; j++ {
		if t.kinds && j == 0 || j == t.signs {
			continue
		}
		if isData, err := t.holdsData(j); err != nil {
			return err
		} else if isData {
			t.data = append(t.data, j)
		}
	}
	return nil
}

// holdsData tells a column of data from one that is empty or names the rows. It refuses one that could be either.
// A column with a fault is data, and the fault shows when its row is read.
func (t *reader) holdsData(j int) (bool, error) {
	name, cells := t.header.cell(j), column(t.rows, j)
	if t.kinds && name != "" || len(cells) == 0 {
		return true, nil
	}
	filled, numbers, at := count(cells, isFilled), count(cells, isNumber), t.rows[0].at
	headed := t.header.cells != nil
	headsNames := headed && rowNames.MatchString(name) && (name != "" || j == 0)
	without := fmt.Sprintf(", give --columns without column %d or any other that names the rows", j+1)
	for i := 0; j == 0 && i < len(cells) && !strings.HasSuffix(t.rows[0].cell(1), "."); i++ {
		cells[i] = strings.TrimSuffix(cells[i], ".") // A list has "1." where NumPy has a point in each column.
	}
	var namesRows bool
	switch {
	case filled == 0 && (name == "" || headsNames):
		return false, nil
	case filled == 0:
		return false, scan.Refuse(at, "the column "+scan.Quote(name)+" has no number; fill it, or give --columns")
	case name == "" && j > 0 && 2*filled < len(cells):
		i := slices.IndexFunc(cells, isFilled)
		return false, scan.Refuse(t.rows[i].at, fmt.Sprintf("%s stands in column %d, which most rows leave empty",
			scan.Quote(cells[i]), j+1))
	case j == 0 && all(cells, rowMark.MatchString):
		namesRows = true
	case t.data == nil && numbers == 0 && !headsNames && swallowsNumbers(cells, headed):
		return false, scan.Doubt(at, cells[0], "a mere label"+without, "a label and a number, separate them like the others")
	case numbers == 0: // text
		repeats := t.Meaning != Points && filled == len(cells) && !areDistinct(cells)
		if count(cells, isKind) == filled || !headsNames && (repeats || count(cells, sense.MatchString) == filled) {
			return false, scan.Doubt(at, cells[0], "a mere label"+without,
				"the kind of its row, write the rows as relations, or under --rows A,b write <=, >= or = in this column")
		}
		couldBeStray := name == "" && j > 0 && filled < len(cells)
		namesRows = headsNames || slices.ContainsFunc(cells, isLabel) && !constantName.MatchString(name) && !couldBeStray
	case headsNames && (numbers < filled || areNumbering(cells)):
		namesRows = true
	case numbers < len(cells):
	case headsNames, headed && name == "", t.isSetApart(j, name, cells) && areNumbering(cells):
		return false, scan.Doubt(at, cells[0], "the number of its row"+without, "data, give --columns with all the columns")
	}
	if namesRows {
		t.file.Notice(at, fmt.Sprintf("column %d names the rows, as %s does, and is left out", j+1, scan.Quote(cells[0])))
	}
	return !namesRows, nil
}

// swallowsNumbers reports whether most labels end in a number that could be a cell of its own, as in "A: 4,0". It is
// part of the label if it tells equal words apart, under a header or by counting the rows, as in "Point 2,4,0".
func swallowsNumbers(labels []string, headed bool) bool {
	var words, numbers []string
	for _, label := range labels {
		if m := labelAndNumber.FindStringSubmatch(label); m != nil {
			words, numbers = append(words, m[1]), append(numbers, m[2])
		}
	}
	tellsApart := !areDistinct(words) && areDistinct(labels) && all(numbers, scan.IsDigits)
	return 2*len(words) > len(labels) && (!tellsApart || !headed && !countFrom(0, numbers) && !countFrom(1, numbers))
}

// isSetApart reports whether something speaks for a column as the numbers of the rows, if it has distinct whole ones.
func (t *reader) isSetApart(j int, name string, cells []string) bool {
	last, heads := t.rows[len(t.rows)-1], t.header.cells[:min(sample, len(t.header.cells))]
	start, _ := scan.Count(cells[0])
	n, _ := scan.Count(cells[len(cells)-1])
	if perhapsRowNames.MatchString(name) || j == 0 && all(t.rows, quotesOnlyFirst) {
		return true
	} else if len(cells) < 3 || axis.MatchString(name) && (name != "X" || t.header.cell(j+1) != "x") { // R's names are X.
		return false
	}
	axes, others := count(heads, axis.MatchString), count(last.cells[:min(len(heads), len(last.cells))], isNumber)-1
	besideAxes := t.Meaning == Points && axes >= others && (j == 0 || slices.IsSortedFunc(cells, byValue)) ||
		t.Meaning != Points && axes == others-1 && j == 0 && !constantName.MatchString(name)
	// On the moment curve, a column that counts is a coordinate, and the next has its squares.
	counts := (start < 2 || name != "") && countFrom(start, cells) && last.cell(j+1) != fmt.Sprint(n*n)
	afterOneWord := j == 1 && last.cells[0] != "" && last.cells[0] == t.rows[0].cells[0] // as in "Point 7 0 3"
	return axes > 1 && besideAxes || t.data == nil && (name == "" || !symbol.MatchString(name)) &&
		scan.LooksNumeric(last.cell(j+2)) && (counts || afterOneWord && slices.IsSortedFunc(cells, byValue))
}

// checkRows refuses a comment that could be a row, and a row that could be a sum of the others.
func (t *reader) checkRows() error {
	if t.data == nil {
		return scan.Refuse(t.header.at, "the table has no column of numbers")
	}
	isRow := func(text string) bool {
		r, _ := t.split(text, 0) // Without cells it is no row.
		return (len(t.rows) == 0 || len(r.cells) == len(t.rows[0].cells)) &&
			!slices.ContainsFunc(t.data, func(j int) bool { return !scan.LooksNumeric(r.cell(j)) })
	}
	labelled := !slices.Contains(t.data, 0) && (len(t.rows) == 0 || t.rows[0].cells[0] != "")
	for _, l := range t.comments {
		rest, bullet := strings.CutPrefix(strings.TrimSpace(l.Text), "* ")
		if l.Number > t.header.at && (bullet && isRow(rest) || labelled && !t.kinds && isRow(l.Text)) {
			return scan.Doubt(l.Number, l.Text, "a comment, remove the line", "a row, remove the mark or quote the label")
		}
	}
	for i := 0; i < len(t.rows) && t.Meaning == Points && len(t.rows[0].cells) > len(t.data); i++ {
		r := t.rows[i]
		if slices.ContainsFunc(r.cells, summary.MatchString) || i == len(t.rows)-1 && labelled && r.cells[0] == "" {
			return scan.Doubt(r.at, r.text, "a summary of the other rows, remove the line", "a point, give it another label")
		}
	}
	return nil
}
