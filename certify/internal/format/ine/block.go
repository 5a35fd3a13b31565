package ine

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A block is what stands between begin and end: the size "m n TYPE", then m rows of n numbers.
type block struct {
	file      *poly.File
	rowLines  []int // where each row starts
	uncounted bool  // lrs wrote ***** for m

	sizeLine, m, n int
	filled         int // how many numbers the last row has, if it is not complete

	// Both lrs and cdd ignore lines, so that a short row and a long one shift all that lies between them. These fields
	// tell such a slip from rows that were wrapped on purpose.
	lines, first, last int   // how many lines have numbers, and how many numbers the first and the last have
	uneven, straddles  bool  // Some line but the last is unlike the first. Some line has part of a row, and more.
	odd                error // about the first line that has not n numbers
}

var size = regexp.MustCompile(`^\s*(\+?\d+|\*{3,})\s+(\+?\d+)\s+` + numberType + `(?:\s|$)`)

// readBlock reads the matrix. Nothing is allocated for the rows that the size promises.
func readBlock(s sections, snap *big.Rat) (*block, error) {
	b, numbers, pending := &block{file: new(poly.File)}, scan.NumberReader{Snap: snap}, ""
	for l := range s.body.Lines() {
		code := scan.Uncomment(l.Text)
		if b.n == 0 {
			if whole := size.FindString(l.Text); whole != "" { // Its stars begin no comment.
				code = whole + scan.Uncomment(l.Text[len(whole):])
			}
			pending, b.sizeLine = strings.TrimSpace(pending+" "+code), l.Number
			m := size.FindStringSubmatch(pending)
			if m == nil && len(pending) < 100 && len(strings.Fields(pending)) < 3 {
				continue
			} else if m == nil {
				break
			}
			b.m, _ = scan.Count(m[1])
			if b.n, _ = scan.Count(m[2]); b.n < 2 {
				return nil, scan.Refuse(l.Number, "a row needs at least 2 columns: one for each variable, and one more")
			} else if err := poly.CheckSize(l.Number, b.m, b.n); err != nil {
				return nil, err
			}
			b.uncounted, code = m[1][0] == '*', pending[len(m[0]):]
		}
		if !isTrace(code) {
			if err := b.readLine(code, l.Number, &numbers); err != nil {
				return nil, err
			}
		}
	}
	b.file.Columns, b.file.Rounding = b.n, numbers.Rounding()
	return b, b.check(s.tail.First)
}

func (b *block) readLine(code string, at int, numbers *scan.NumberReader) (err error) {
	f, before, k := b.file, b.filled, 0
	for word := range strings.FieldsSeq(code) {
		if b.filled == 0 {
			if err := poly.CheckSize(at, len(f.Rows)+1, b.n); err != nil {
				return err
			}
			f.Rows, b.rowLines = append(f.Rows, make([]*big.Rat, b.n)), append(b.rowLines, at)
		}
		if f.Rows[len(f.Rows)-1][b.filled], err = numbers.Entry(word, at); err != nil {
			return err
		}
		b.filled, k = (b.filled+1)%b.n, k+1
	}
	if k == 0 {
		return nil
	}
	if k != b.n && b.odd == nil {
		b.odd = scan.Refuse(at, fmt.Sprintf("expected %d numbers in a row, found %d", b.n, k))
	}
	if b.lines++; b.lines == 1 {
		b.first, b.last = k, k
	}
	b.uneven, b.last = b.uneven || b.last != b.first || k > b.first, k
	b.straddles = b.straddles || before+k > b.n && (before != 0 || b.filled != 0)
	return nil
}

// check refuses a block whose numbers do not make the promised rows beyond doubt.
func (b *block) check(endLine int) error {
	rows := len(b.file.Rows)
	complete := b.filled == 0 && (rows == b.m || b.uncounted)
	switch {
	case b.n == 0:
		return scan.Refuse(cmp.Or(b.sizeLine, endLine),
			"`begin` must be followed by the numbers of rows and columns and the word integer, rational or real")
	case b.odd != nil && (!complete || b.uncounted || b.straddles && (b.uneven || b.lines == b.m)):
		return b.odd
	case !complete:
		return scan.Refuse(endLine, fmt.Sprintf("expected %d rows, as line %d says, but found %d", b.m, b.sizeLine, rows))
	case b.m > 1 && b.m != b.n && b.lines == b.n && b.first == b.m && b.last == b.m:
		return scan.Refuse(b.sizeLine, fmt.Sprintf(
			"the size is %d rows of %d numbers, but %[2]d lines of %[1]d follow; rows come first", b.m, b.n))
	}
	return nil
}
