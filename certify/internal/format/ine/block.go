package ine

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A block reads what stands between begin and end: the size "m n TYPE", then m rows of n numbers.
type block struct {
	size      []string // the words of the size, until there are three
	sizeLine  int
	m, n      int
	uncounted bool // lrs wrote ***** for m

	numbers  scan.NumberReader
	rows     [][]*big.Rat
	rowLines []int // where each row starts
	filled   int   // how many numbers the last row has, if it is not complete
	layout   layout
}

// readBlock sets the matrix of f.
func readBlock(f *poly.File, s sections, snap *big.Rat) (*block, error) {
	b := &block{numbers: scan.NumberReader{Snap: snap}}
	for l := range s.body.Lines() {
		if err := b.readLine(l); err != nil {
			return nil, err
		}
	}
	if err := b.finish(s.tail.First); err != nil {
		return nil, err
	}
	if at := b.layout.straddling; at != 0 {
		f.Notice(at, fmt.Sprintf("rows begin and end in the middle of lines; every %d numbers were read as one row", b.n))
	} else if b.uncounted && b.layout.lines < b.m {
		f.Notice(b.layout.odd.at, fmt.Sprintf("this line was read as several rows of %d numbers; no count confirms it", b.n))
	}
	f.Columns, f.Rows, f.Rounding = b.n, b.rows, b.numbers.Rounding()
	return b, nil
}

func (b *block) readLine(l scan.Line) error {
	code := scan.Uncomment(l.Text)
	if len(b.size) == 0 && isUncountedSize(l.Text) {
		_, rest := scan.CutWord(l.Text)
		b.uncounted, code = true, "0"+scan.Uncomment(rest)
	}
	if isTrace(code) {
		return nil
	}
	before, numbers := b.filled, 0
	for word := range strings.FieldsSeq(code) {
		var err error
		if len(b.size) < 3 {
			err = b.readSize(word, l.Number)
		} else {
			err = b.readEntry(word, l.Number)
			numbers++
		}
		if err != nil {
			return err
		}
	}
	if numbers > 0 {
		b.layout.add(l.Number, before, numbers, b.n)
	}
	return nil
}

const sizeForm = "`begin` must be followed by the numbers of rows and columns and the word integer, rational or real"

// readSize takes the next word of the size. Nothing is allocated for the rows that the size promises.
func (b *block) readSize(word string, at int) error {
	b.size, b.sizeLine = append(b.size, word), at
	var ok bool
	switch len(b.size) {
	case 1:
		b.m, ok = scan.Count(word)
	case 2:
		b.n, ok = scan.Count(word)
	default:
		ok = isNumberType(word)
	}
	switch {
	case !ok:
		return scan.Refuse(at, fmt.Sprintf("%s; found %s", sizeForm, scan.Quote(word)))
	case len(b.size) < 3:
		return nil
	case b.n < 2:
		return scan.Refuse(at, "a row needs at least 2 columns: one for each variable, and one more")
	}
	return poly.CheckSize(at, b.m, b.n)
}

func (b *block) readEntry(word string, at int) (err error) {
	if b.filled == 0 {
		if err := poly.CheckSize(at, len(b.rows)+1, b.n); err != nil {
			return err
		}
		b.rows, b.rowLines = append(b.rows, make([]*big.Rat, b.n)), append(b.rowLines, at)
	}
	b.rows[len(b.rows)-1][b.filled], err = b.numbers.Entry(word, at)
	b.filled = (b.filled + 1) % b.n
	return err
}

// finish refuses a block whose numbers do not make the promised rows beyond doubt.
func (b *block) finish(endLine int) error {
	if len(b.size) < 3 {
		return scan.Refuse(endLine, sizeForm)
	}
	if b.uncounted {
		b.m = len(b.rows)
	}
	y := b.layout
	complete := len(b.rows) == b.m && b.filled == 0
	switch {
	case y.odd.at != 0 && y.suspect(b.m, complete, b.uncounted):
		return scan.Refuse(y.odd.at, fmt.Sprintf("expected %d numbers in a row, found %d", b.n, y.odd.numbers))
	case !complete && y.odd.at == 0:
		at := endLine
		if len(b.rows) > b.m {
			at = b.rowLines[b.m]
		}
		return scan.Refuse(at, fmt.Sprintf("expected %d rows, as line %d says, but found %d", b.m, b.sizeLine, len(b.rows)))
	case !complete:
		return scan.Refuse(endLine, fmt.Sprintf(
			"expected %d rows of %d numbers, as line %d says, but found %d numbers in all",
			b.m, b.n, b.sizeLine, y.numbers))
	case b.m > 1 && b.m != b.n && y.lines == b.n && y.widths == 1:
		return scan.Refuse(b.sizeLine, fmt.Sprintf(
			"the size is %d rows of %d numbers, but %d lines of %d follow; rows come first",
			b.m, b.n, b.n, b.m))
	}
	return nil
}

// A layout sums up how the numbers are spread over lines. Both lrs and cdd ignore lines, so that a short row and a
// long one shift all that lies between them. The layout tells such a slip from rows that were wrapped on purpose.
type layout struct {
	numbers, lines int
	whole          int                       // how many lines have n numbers
	closing        int                       // how many lines end with the end of a row
	odd            struct{ at, numbers int } // the first line without n numbers
	straddling     int                       // the first line that holds part of a row and more than that

	widths int  // how many runs of lines with equally many numbers there are
	width  int  // how many numbers the last line has
	run    int  // how many lines the last run has
	fell   bool // the last run has narrower lines than the one before
}

// add records a line of k > 0 numbers, which follow the first few of a row of n.
func (y *layout) add(at, few, k, n int) {
	y.numbers += k
	y.lines++
	if k == n {
		y.whole++
	} else if y.odd.at == 0 {
		y.odd.at, y.odd.numbers = at, k
	}
	closes := (few+k)%n == 0
	if closes {
		y.closing++
	}
	if y.straddling == 0 && few+k > n && (few != 0 || !closes) {
		y.straddling = at
	}
	if k != y.width {
		y.widths, y.fell, y.width, y.run = y.widths+1, k < y.width, k, 0
	}
	y.run++
}

// suspect says whether the odd line is a faulty row, as opposed to a wrapped one.
func (y *layout) suspect(m int, complete, uncounted bool) bool {
	mostlyWhole := 2*y.whole >= min(y.lines, m)
	switch {
	case !complete:
		return y.lines == m || mostlyWhole
	case uncounted: // No row count confirms the reading.
		return y.straddling != 0 || mostlyWhole
	case y.straddling == 0:
		return false
	}
	filledEvenly := y.widths == 1 || y.widths == 2 && y.run == 1 && y.fell
	return y.lines == m || !filledEvenly && (mostlyWhole || 2*y.closing > m)
}
