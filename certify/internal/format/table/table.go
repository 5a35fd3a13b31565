// Package table reads tables of numbers, and writes CSV. A table is split into cells (cells.go). Then the lines above
// its rows are told from them (size.go, top.go), and the columns of data from those that name rows (columns.go).
package table

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/relation"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A Meaning says what the rows of a bare table stand for, as the flag --rows does.
type Meaning string

// The meanings of a row.
const (
	None    Meaning = ""       // none given: a bare table is refused
	BPlusAx Meaning = "b+Ax"   // b a1 .. ad means b + a.x >= 0
	ACommaB Meaning = "A,b"    // a1 .. ad b means a.x <= b
	ACommaC Meaning = "A,c"    // a1 .. ad c means a.x + c <= 0
	Points  Meaning = "points" // x1 .. xd is a point
)

// A Layout is what the user says about a table.
type Layout struct {
	Meaning Meaning
	Header  string   // "yes" or "no" if the first row is known to be a header, or to be none
	Columns []string // if set, the names or numbers of the only columns that count, in their order
	Shared  bool     // It is said of several files, so one that tells its own meaning passes it over.
}

// IsGiven reports whether the user says anything.
func (l Layout) IsGiven() bool { return l.Meaning != None || l.Header != "" || l.Columns != nil }

// A reader takes a table apart.
type reader struct {
	Layout
	splitter
	file     *poly.File
	rows     []record // at first with the lines above them
	comments []scan.Line
	header   record // It has no cells if there is none.
	data     []int  // the columns that hold the numbers
	signs    int    // the column that holds the sign of each relation, or -1
	kinds    bool   // The first column holds the kind of each row, as Write has it.
	framed   bool   // The rows stood in brackets or the like.
}

// Read reads a table.
func Read(text scan.Span, layout Layout, wants poly.Wants) (f *poly.File, err error) {
	if strings.Count(text.Text, "\n") >= poly.MaxRows { // Too many rows are refused before any is stored.
		rows := 0
		for l := range text.Lines() {
			if rows += min(1, len(scan.Uncomment(l.Text))); rows > poly.MaxRows+1 {
				return nil, poly.CheckSize(l.Number, rows, 1)
			}
		}
	}
	t := &reader{Layout: layout, file: new(poly.File), signs: -1}
	if top := text.Code(sample); top != nil && frame.MatchString(top[len(top)/2].Text) { // That line is likely a row.
		text.Text, t.framed = frame.ReplaceAllString(text.Text, "$1$2$3$4"), true
	}
	t.splitter = newSplitter(findSeparator(text))
	if t.rows, t.comments, err = t.records(text); err != nil {
		return nil, err
	}
	for _, step := range []func() error{t.findMeaning, t.findHeader, t.findColumns, t.checkRows, t.nameVariables} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return t.file, t.readRows(scan.NumberReader{Snap: wants.Snap})
}

// findMeaning settles what the rows mean: by a column of kinds, by the size of a file of qhull, or by the flag.
func (t *reader) findMeaning() error {
	k := slices.IndexFunc(t.rows[:min(sample, len(t.rows))], func(r record) bool {
		return strings.EqualFold(r.cells[0], "kind") && len(r.cells) > 1
	})
	if t.kinds = k != -1 && (k == len(t.rows)-1 || slices.ContainsFunc(column(t.rows[k:], 0), isKind)); t.kinds {
		if t.Shared {
			t.Layout = Layout{}
		} else if t.Meaning != None {
			return scan.Refuse(t.rows[k].at,
				"--rows is for bare tables; this file has a column of kinds and says itself what its rows mean")
		}
		return t.cutHeader(k+1, t.rows[k])
	}
	if !slices.ContainsFunc(t.rows, func(r record) bool { return slices.ContainsFunc(r.cells, scan.LooksNumeric) }) {
		return scan.Refuse(0, "the file has no `begin`, no relation and no numbers outside comments")
	}
	if err := t.cutSize(); err != nil || t.Meaning != None {
		return err
	}
	return scan.Refuse(0, "the file is of no known format; if it is a bare table, say what its rows mean with --rows "+
		"b+Ax (b first, b + A x >= 0), --rows A,b (b last, A x <= b), --rows A,c (c last, A x + c <= 0) or --rows points")
}

func isKind(cell string) bool {
	kind := poly.RowKind(strings.ToLower(cell))
	return kind.IsGenerator() || kind == poly.InequalityRow || kind == poly.EquationRow
}

// readRows turns the cells of the data columns into the rows of the file.
func (t *reader) readRows(numbers scan.NumberReader) (err error) {
	var marks decimalMarks
	for i, r := range t.rows {
		row := make([]*big.Rat, len(t.data))
		for k, j := range t.data {
			if r.cell(j) == "" {
				return scan.Refuse(r.at, fmt.Sprintf("column %d is empty; write 0 if it is zero", j+1))
			}
			word, err := marks.withPoint(r.cells[j], r.at)
			if err == nil {
				row[k], err = numbers.Entry(word, r.at)
			}
			if err != nil && isLabel(word) {
				return scan.Refuse(r.at, fmt.Sprintf("%s is not a number; if column %d holds labels, give --columns without it",
					scan.Quote(word), j+1))
			} else if err != nil {
				return err
			}
		}
		kind := poly.InequalityRow
		switch {
		case t.kinds:
			if kind = poly.RowKind(strings.ToLower(r.cells[0])); !isKind(r.cells[0]) || kind.IsGenerator() != t.file.Generators {
				return scan.Refuse(r.at, scan.Quote(r.cells[0])+" is no kind of row that the header is for")
			}
		case t.Meaning == Points:
			kind = poly.VertexRow
		case t.Meaning == ACommaC:
			row = poly.Negated(poly.LastFirst(row))
		case t.Meaning == ACommaB:
			row = poly.LastFirst(row)
			row[0] = new(big.Rat).Neg(row[0])
			kind, row = relation.Row(row, cmp.Or(r.cell(t.signs), "<="))
		}
		if t.rows[i], err = (record{}), t.file.Add(r.at, kind, row); err != nil {
			return err
		}
	}
	t.file.Rounding = numbers.Rounding()
	return cmp.Or(marks.check(t.separator, len(t.data)), poly.CheckSize(t.header.at, 0, t.file.Columns))
}
