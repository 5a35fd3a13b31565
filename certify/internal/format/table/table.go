// Package table reads bare tables of numbers, and writes CSV.
package table

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A Meaning says what the rows of a bare table stand for.
type Meaning int

// The meanings of a row.
const (
	None    Meaning = iota // none given: a bare table is refused
	BPlusAx                // b a1 .. ad means b + a.x >= 0
	ACommaB                // a1 .. ad b means a.x <= b
	Points                 // x1 .. xd is a point
)

const tableChoices = `--rows b+Ax (b first, b + A x >= 0), --rows A,b (b last, A x <= b) or --rows points`

// ParseMeaning reads the value of the flag --rows.
func ParseMeaning(flag string) (Meaning, error) {
	i := slices.Index([]string{"", "b+ax", "a,b", "points"}, strings.ToLower(strings.ReplaceAll(flag, " ", "")))
	if i < 0 {
		return None, fmt.Errorf("%s is no meaning for rows; choose %s", scan.Quote(flag), tableChoices)
	}
	return Meaning(i), nil
}

// A tableReader reads titles and a header, then one row from each line.
type tableReader struct {
	file    *poly.File
	sep     separator
	framed  bool        // The first line of numbers only numbers the columns, as pandas does.
	above   []scan.Line // the lines of text above the first row
	header  []string    // the last of them, if it has a cell for each column
	model   []string    // the cells of the first row; the empty ones mark columns that are empty throughout
	first   int         // the line of the first row
	width   int         // how many numbers a row has
	marks   decimalMarks
	numbers scan.NumberReader
}

// Read reads a bare table whose rows have the given meaning.
func Read(text scan.Span, meaning Meaning, wants poly.Wants) (*poly.File, error) {
	t := tableReader{file: new(poly.File), numbers: scan.NumberReader{Snap: wants.Snap}}
	sample, last, err := sampleRows(text, meaning)
	if err == nil && sample == nil {
		var notice string
		if text, t.sep, notice, err = withoutLabels(text, last); err == nil {
			t.file.Notice(text.First, notice)
			sample, _, err = sampleRows(text, meaning)
		}
	} else {
		t.sep = findSeparator(sample)
	}
	if err != nil {
		return nil, err
	}
	if meaning == None {
		return nil, scan.Refuse(0, fmt.Sprintf("no `begin`, so this is a bare table; say what its rows mean with %s",
			tableChoices))
	}
	if err := checkLength(text); err != nil {
		return nil, err
	}
	t.framed = t.sep.hasIndex(sample)
	for l := range text.Lines() {
		if err := t.readLine(l); err != nil {
			return nil, err
		}
	}
	if t.model == nil {
		return nil, scan.Refuse(0, "the table has a header but no rows")
	}
	if err := t.marks.check(t.sep); err != nil {
		return nil, err
	}
	t.checkColumns(meaning)
	t.checkNumbering()
	t.nameVariables(meaning)
	return t.interpret(meaning)
}

// sampleRows returns the first lines of numbers, once sure that the file is no damaged .ine or .ext file.
// If there are none, it returns the last line with a digit.
func sampleRows(text scan.Span, meaning Meaning) (sample []string, last scan.Line, err error) {
	for l := range text.Lines() {
		code := scan.Uncomment(l.Text)
		if scan.LooksNumeric(code) {
			if sample = append(sample, code); len(sample) == 100 {
				break
			}
			continue
		}
		if ine.Belongs(code, len(sample) > 0) {
			return nil, last, scan.Refuse(l.Number, fmt.Sprintf("%s belongs in an .ine or .ext file, but no line says `begin`",
				scan.Quote(code)))
		}
		if other := foreignLine(code); other != "" &&
			(meaning == None || len(sample) > 0 || strings.Contains(code, "amb_space")) {
			return nil, last, scan.Refuse(l.Number, other+"; that format is not read")
		}
		if strings.ContainsFunc(code, scan.IsDigit) {
			last = l
		}
	}
	if sample == nil && last.Number == 0 {
		err = scan.Refuse(0, "the file has no `begin` and no numbers")
	}
	return sample, last, err
}

// checkLength refuses a table of too many rows before any is stored.
func checkLength(text scan.Span) error {
	if strings.Count(text.Text, "\n") < poly.MaxRows {
		return nil
	}
	rows := 0
	for l := range text.Lines() {
		if scan.LooksNumeric(scan.Uncomment(l.Text)) {
			if rows++; rows > poly.MaxRows {
				return poly.CheckSize(l.Number, rows, 1)
			}
		}
	}
	return nil
}

// A fence of Markdown may stand around a table. It may name a language, such as python3, but holds no number.
const fence = "```"

var wordOfDigits = regexp.MustCompile(`\b\d+`)

func (t *tableReader) readLine(l scan.Line) error {
	l.Text = scan.Uncomment(l.Text)
	cells := t.sep.split(l.Text)
	if strings.Trim(l.Text, ",; \t") == "" || len(cells) == 0 {
		return nil
	}
	if strings.HasPrefix(l.Text, fence) {
		if number := wordOfDigits.FindString(l.Text); number != "" {
			return scan.Refuse(l.Number, fmt.Sprintf("%s stands on the line of a code fence; give each row its own line",
				scan.Quote(number)))
		}
		return nil
	}
	if t.model == nil {
		if isText := !scan.LooksNumeric(l.Text); isText || t.framed {
			t.above, t.framed = append(t.above, l), t.framed && isText
			return nil
		}
		t.model, t.first, t.width = cells, l.Number, filled(cells)
		if err := t.readAbove(); err != nil {
			return err
		}
	}
	return t.readRow(cells, l.Number)
}

func filled(cells []string) (n int) {
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// hasIndex reports whether some lines of numbers begin with the header of pandas, and the rows fill its empty corner.
func (sep separator) hasIndex(sample []string) bool {
	isIndented := func(line string) bool { return slices.Index(sep.split(line), "") == 0 }
	return isIndented(sample[0]) && countsFromZero(sep.split(sample[0])[1:]) &&
		!slices.ContainsFunc(sample[1:], isIndented)
}

// countsFromZero recognises 0, 1, 2 and so on, which is how pandas names columns.
func countsFromZero(cells []string) bool {
	for j, cell := range cells {
		if cell != strconv.Itoa(j) {
			return false
		}
	}
	return len(cells) >= 2
}

// missingValue matches the words that stand where a number should.
var missingValue = regexp.MustCompile(
	`(?i)^([-+]?(nan|inf|infinity)|[-+]?(pi|sqrt.*)|n/?a|null|none|#.*[!?]|#\pL/\pL|#nv|[-?.]+)$`)

// readAbove takes the title and the header. A line with many numbers is neither: it is a first row with a fault.
func (t *tableReader) readAbove() error {
	for i, l := range t.above {
		cells := t.sep.split(l.Text)
		numeric, fault := 0, ""
		for _, cell := range cells {
			if scan.LooksNumeric(cell) || missingValue.MatchString(cell) {
				numeric++
			}
			if fault == "" && !scan.LooksNumeric(cell) {
				fault = cell
			}
		}
		asWide := len(cells) == len(t.model)
		if fault != "" && numeric > 0 && (2*numeric >= t.width || asWide && (t.sep != ' ' || scan.LooksNumeric(cells[0]))) {
			return scan.Refuse(l.Number, fmt.Sprintf(
				"%s is not a number; if the line is a title, start it with #", scan.Quote(fault)))
		}
		if other := foreignLine(l.Text); other != "" {
			t.file.Notice(l.Number, other+"; it is read as a title, so check --rows")
		} else if k := slices.IndexFunc(cells, nearNumber.MatchString); k != -1 && asWide && fault != "" {
			t.file.Notice(l.Number, fmt.Sprintf("the line is read as a header; if it is a row, %s is not a number",
				scan.Quote(fault)))
		}
		switch {
		case i == len(t.above)-1 && len(cells) >= len(t.model) && t.sep != ' ':
			t.header = cells
			for j, name := range cells {
				if name != "" && (j >= len(t.model) || t.model[j] == "") {
					return scan.Refuse(t.first, fmt.Sprintf("the column %s has no number", scan.Quote(name)))
				}
			}
		case i == len(t.above)-1 && asWide:
			t.header = cells
		case t.file.Name == "":
			t.file.Name = strings.TrimSpace(strings.Join(cells, " "))
		}
	}
	return nil
}

func (t *tableReader) readRow(cells []string, at int) error {
	if err := poly.CheckSize(at, len(t.file.Rows)+1, max(t.width, filled(cells))); err != nil {
		return err
	}
	row := make([]*big.Rat, filled(cells))
	next := 0
	for j, cell := range cells {
		if len(cells) == len(t.model) && (cell == "") != (t.model[j] == "") {
			if cell != "" {
				at = t.first
			}
			return scan.Refuse(at, fmt.Sprintf("column %d is empty; write 0 if it is zero", j+1))
		}
		if cell == "" {
			continue
		}
		word, err := t.marks.withPoint(cell, at)
		if err != nil {
			return err
		}
		if row[next], err = t.numbers.Entry(word, at); err != nil {
			return err
		}
		next++
	}
	if len(cells) != len(t.model) {
		return scan.Refuse(at, fmt.Sprintf(
			"expected %d columns, as on line %d, but found %d", len(t.model), t.first, len(cells)))
	}
	t.file.Rows = append(t.file.Rows, row)
	return nil
}

// checkColumns points out the signs that the columns are not what their places make them.
func (t *tableReader) checkColumns(meaning Meaning) {
	if j := slices.Index(t.model, ""); j >= 0 && t.sep != '\t' {
		t.file.Notice(t.first, fmt.Sprintf("column %d is empty in every row, and is left out", j+1))
	}
	var names, axes []string
	for _, name := range t.header {
		if name = strings.ToLower(name); !indexName.MatchString(name) {
			names = append(names, name)
		}
		if name == "x" || name == "y" || name == "z" {
			axes = append(axes, name)
		}
	}
	b := slices.IndexFunc(names, func(name string) bool { return name == "b" || name == "rhs" })
	switch {
	case meaning == BPlusAx && b > 0:
		t.file.Notice(t.first, "the first column is read as b, although the header has b elsewhere; check --rows")
	case meaning == ACommaB && b >= 0 && b < len(names)-1:
		t.file.Notice(t.first, "the last column is read as b, although the header has b elsewhere; check --rows")
	case !slices.IsSorted(axes):
		t.file.Notice(t.first, "the variables keep the order of the columns: "+strings.Join(axes[:min(3, len(axes))], ", "))
	}
}

var indexName = regexp.MustCompile(`(?i)^(|id|index|row|no\.?|nr\.?|unnamed: 0)$`)

// checkNumbering deals with the numbers that data frames put on rows and columns. A first column that counts the
// rows is dropped if the header says that it is no variable. Where nothing says so, the numbers stay, with a notice.
func (t *tableReader) checkNumbering() {
	f := t.file
	if t.header == nil && (countsFromZero(t.model) || slices.Equal(t.model, []string{"0"})) {
		f.Notice(t.first, "0, 1, 2 ... is read as a row; remove the line if it only numbers the columns, as pandas does")
	}
	countsFrom := func(start int64) bool {
		var want big.Rat
		for i, row := range f.Rows {
			if row[0].Cmp(want.SetInt64(start+int64(i))) != 0 {
				return false
			}
		}
		return true
	}
	labelled := t.header != nil && t.model[0] != "" && indexName.MatchString(t.header[0])
	switch counts := countsFrom(0) || countsFrom(1); {
	case labelled && counts:
		for i, row := range f.Rows {
			f.Rows[i] = row[1:]
		}
		t.width--
		f.Notice(t.first, "the first column only numbers the rows, and is left out")
	case labelled || counts && len(f.Rows) >= 3:
		f.Notice(t.first, "the first column is read as data; remove it if it only numbers the rows")
	}
}

// nameVariables takes the names from a header that has one for each, if they are fit to be names.
func (t *tableReader) nameVariables(meaning Meaning) {
	names, named := slices.DeleteFunc(slices.Clone(t.header), func(name string) bool { return name == "" }), poly.File{}
	names = names[max(0, len(names)-t.width):]
	if len(names) != t.width || meaning != Points {
		return
	}
	if named.SetVariables(0, names) == nil {
		t.file.Variables = names
	}
}

// interpret turns the rows of the table into those of an .ine or .ext file.
func (t *tableReader) interpret(meaning Meaning) (*poly.File, error) {
	f := t.file
	f.Columns, f.Rounding = t.width, t.numbers.Rounding()
	if meaning == Points {
		f.Generators, f.Columns = true, t.width+1
	}
	if f.Columns < 2 {
		return nil, scan.Refuse(t.first, "the table has too few columns to hold a variable")
	}
	if err := poly.CheckSize(t.first, len(f.Rows), f.Columns); err != nil {
		return nil, err
	}
	switch meaning {
	case Points:
		one := []*big.Rat{big.NewRat(1, 1)}
		for i, x := range f.Rows {
			f.Rows[i] = slices.Concat(one, x)
		}
	case ACommaB:
		for i, row := range f.Rows {
			a, b := row[:t.width-1], row[t.width-1:]
			for j, entry := range a {
				if entry.Sign() != 0 {
					a[j] = new(big.Rat).Neg(entry)
				}
			}
			f.Rows[i] = slices.Concat(b, a)
		}
	}
	return f, nil
}
