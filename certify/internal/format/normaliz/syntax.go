package normaliz

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A parser reads the words of a text, to which lines mean nothing. It keeps its first error, and has no words after it.
type parser struct {
	rest      string
	at        int // the line on which rest begins
	dimension int // of the ambient space; 0 until it is known
	numbers   scan.NumberReader
	err       error
}

func (p *parser) note(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *parser) fail(cause string) { p.note(scan.Refuse(p.at, cause)) }

func (p *parser) skip(n int) {
	p.at, p.rest = p.at+strings.Count(p.rest[:n], "\n"), p.rest[n:]
}

const space = " \t\n\f\v"

// peek returns the next word, or "" at the end. A bracket, a comma and a semicolon are words of their own.
func (p *parser) peek() string {
	for p.err == nil {
		next := strings.TrimLeft(p.rest, space)
		if next == "" {
			break
		}
		p.skip(len(p.rest) - len(next))
		n := strings.IndexAny(next, space+"[],;")
		if n == -1 {
			n = len(next)
		}
		switch closes := strings.HasPrefix(next, "/*") && strings.Contains(next[2:], "*/"); {
		case closes:
			p.skip(4 + strings.Index(next[2:], "*/"))
		case strings.HasPrefix(next, "```") && !strings.ContainsAny(next[:n], "0123456789"):
			p.skip(n)
		default:
			return next[:max(1, n)]
		}
	}
	return ""
}

func (p *parser) word() string {
	word := p.peek()
	if p.skip(len(word)); word == "" {
		p.fail("the file of Normaliz is cut short within an item")
	}
	return word
}

// take takes the next word if it is one of some.
func (p *parser) take(words ...string) bool {
	return slices.Contains(words, p.peek()) && p.word() != ""
}

// statement returns the text up to the next semicolon.
func (p *parser) statement() string {
	p.peek()
	text, _, found := strings.Cut(p.rest, ";")
	if !found {
		p.fail("a symbolic constraint must end with a semicolon")
		return ""
	}
	p.skip(len(text) + 1)
	return strings.Join(strings.Fields(text), "")
}

func (p *parser) count() int {
	word := p.word()
	n, ok := scan.Count(word)
	if !ok {
		p.fail("expected a count, but found " + scan.Quote(word))
	}
	return n
}

func (p *parser) knowsDimension() bool {
	if p.dimension == 0 {
		p.fail("after `amb_space auto`, a matrix or a vector in brackets must come first")
	}
	return p.err == nil
}

func (p *parser) number(word string) *big.Rat {
	x, err := p.numbers.Entry(word, p.at)
	p.note(err)
	return x
}

// entries reads n numbers.
func (p *parser) entries(n int) (row []*big.Rat) {
	for len(row) < n && p.err == nil {
		row = append(row, p.number(p.word()))
	}
	return row
}

var sparseEntry = regexp.MustCompile(`^(\d+)(?:\.\.(\d+))?:(.+)$`)

// sparse reads a row of n numbers as "column:value" or "first..last:value", up to a semicolon.
func (p *parser) sparse(n int) []*big.Rat {
	row := slices.Repeat([]*big.Rat{poly.Zero}, n)
	for p.err == nil && !p.take(";") {
		word := p.word()
		m := append(sparseEntry.FindStringSubmatch(word), "", "", "", "")
		first, _ := scan.Count(m[1])
		last, isRange := scan.Count(m[2])
		if !isRange {
			last = first
		}
		if first < 1 || last < first || last > n {
			p.fail(fmt.Sprintf("expected `column:value` with a column from 1 to %d, but found %s", n, scan.Quote(word)))
			break
		}
		copy(row[first-1:], slices.Repeat([]*big.Rat{p.number(m[3])}, 1+last-first))
	}
	return row
}

// bracketed calls read for each member of a list, whose opening bracket is taken.
func (p *parser) bracketed(read func()) {
	for p.err == nil && !p.take("]") {
		if !p.take(",", ";") {
			read()
		}
	}
}

func (p *parser) formatted() (row []*big.Rat) {
	p.bracketed(func() {
		row = append(row, p.number(p.word()))
		p.note(poly.CheckSize(p.at, 0, len(row)))
	})
	return row
}

// hasWidth demands that a row has so many entries beyond the ambient dimension, which it may be the first to tell.
func (p *parser) hasWidth(n, extra int) {
	if p.dimension == 0 {
		p.dimension = max(1, n-extra)
	}
	if n != p.dimension+extra {
		p.fail(fmt.Sprintf("expected %d numbers in each row of this item, but found %d", p.dimension+extra, n))
	}
}

func (p *parser) vector() []*big.Rat {
	switch {
	case p.take("["):
		row := p.formatted()
		p.hasWidth(len(row), 0)
		return row
	case !p.knowsDimension():
		return nil
	case p.take("sparse"):
		return p.sparse(p.dimension)
	case !p.take("unit_vector"):
		return p.entries(p.dimension)
	}
	if j := p.count(); 1 <= j && j <= p.dimension {
		return poly.Unit(p.dimension, j-1)
	}
	p.fail(fmt.Sprintf("the unit vectors are numbered from 1 to %d", p.dimension))
	return nil
}

// matrix reads rows that have so many entries beyond the ambient dimension. After an error it returns none.
func (p *parser) matrix(extra int) (rows [][]*big.Rat) {
	transposed, n := p.take("transpose"), p.dimension+extra
	switch {
	case p.take("["):
		p.bracketed(func() {
			if !p.take("[") {
				p.fail("expected a row in brackets, but found " + scan.Quote(p.peek()))
			}
			rows = append(rows, p.formatted())
			if len(rows[0]) != len(rows[len(rows)-1]) {
				p.fail("the rows of this item differ in length")
			}
			p.note(poly.CheckSize(p.at, len(rows), len(rows[0])))
		})
	case !p.knowsDimension():
	case p.take("unit_matrix"):
		for p.note(poly.CheckSize(p.at, n, n)); len(rows) < n && p.err == nil; {
			rows = append(rows, poly.Unit(n, len(rows)))
		}
	default:
		m, read := p.count(), p.entries
		if p.note(poly.CheckSize(p.at, m, n)); p.take("sparse") {
			read = p.sparse
		}
		if transposed {
			m, n = n, m
		}
		for len(rows) < m && p.err == nil {
			rows = append(rows, read(n))
		}
	}
	if p.err == nil && transposed && rows != nil {
		columns := make([][]*big.Rat, len(rows[0]))
		for _, row := range rows {
			for j, x := range row {
				columns[j] = append(columns[j], x)
			}
		}
		rows = columns
	}
	if p.err == nil && len(rows) != 0 {
		p.hasWidth(len(rows[0]), extra)
	}
	if p.err != nil {
		return nil
	}
	return rows
}
