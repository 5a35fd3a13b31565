package ine

import (
	"fmt"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// sections are the three parts of a file: head, begin, body, end, tail.
type sections struct {
	head, body, tail scan.Span
}

// findSections cuts a file at begin and end, if it has a begin.
//
// When its arithmetic may overflow, lrs abandons a block without its end and starts again, head and all. Such
// blocks are skipped. Any other second block is refused, since nothing says which one is meant.
func findSections(file scan.Span) (s sections, found bool, err error) {
	var (
		closed    bool
		bodyStart int
		last      int // the number of the last line
	)
	for l := range file.Lines() {
		last = l.Number
		if !strings.ContainsAny(l.Text, "nN") {
			continue // Neither word is here.
		}
		code, offset := scan.Uncomment(l.Text), l.Offset
		if from, to, ok := findBegin(code); ok {
			switch {
			case closed:
				return s, false, scan.Refuse(l.Number, "a second `begin`; a file must hold one polyhedron")
			case !found:
				s.head = scan.Span{First: file.First, Text: file.Text[:offset+from]}
			default:
				if s.head, ok = afterAbandoned(scan.Span{First: s.body.First, Text: file.Text[bodyStart : offset+from]}); !ok {
					return s, false, scan.Refuse(l.Number,
						fmt.Sprintf("a second `begin`, but the block of line %d has no `end`", s.body.First))
				}
			}
			code, offset = code[to:], offset+to
			found, bodyStart, s.body.First = true, offset, l.Number
		}
		if from, to, ok := findEnd(code); ok && found && !closed {
			s.body.Text = file.Text[bodyStart : offset+from]
			s.tail = scan.Span{First: l.Number, Text: file.Text[offset+to:]}
			closed = true
		}
	}
	if found && !closed {
		return s, false, scan.Refuse(last, fmt.Sprintf("the file is cut short: the `begin` of line %d has no `end`",
			s.body.First))
	}
	return s, found, nil
}

// findBegin finds the keyword begin in a line. To tell it from the same word in a title, it must be followed by a
// size, or be last and follow nothing but options.
func findBegin(code string) (from, to int, ok bool) {
	for word, rest := scan.CutWord(code); word != ""; word, rest = scan.CutWord(rest) {
		if !strings.EqualFold(word, "begin") {
			continue
		}
		to = len(code) - len(rest)
		from = to - len(word)
		m, after := scan.CutWord(rest)
		n, after := scan.CutWord(after)
		kind, _ := scan.CutWord(after)
		if scan.IsDigits(m) && scan.IsDigits(n) && isNumberType(kind) {
			return from, to, true
		}
		if m == "" {
			_, ok = parseOptions(code[:from])
			return from, to, ok
		}
	}
	return 0, 0, false
}

// findEnd finds the keyword end in a line, where only the rest of the block may precede it.
func findEnd(code string) (from, to int, ok bool) {
	for word, rest := scan.CutWord(code); word != ""; word, rest = scan.CutWord(rest) {
		if strings.EqualFold(word, "end") {
			to = len(code) - len(rest)
			return to - len(word), to, true
		}
		if !scan.LooksNumeric(word) && !isNumberType(word) {
			break
		}
	}
	return 0, 0, false
}

func isNumberType(word string) bool {
	return strings.EqualFold(word, "integer") || strings.EqualFold(word, "rational") || strings.EqualFold(word, "real")
}

// afterAbandoned skips the size and the rows of a block that lrs gave up, and returns the head of the next block.
func afterAbandoned(s scan.Span) (head scan.Span, ok bool) {
	for l := range s.Lines() {
		switch {
		case isUncountedSize(l.Text):
			ok = true
		case !ok:
			return scan.Span{}, false
		case !scan.LooksNumeric(l.Text) && !isTrace(l.Text):
			return scan.Span{First: l.Number, Text: s.Text[l.Offset:]}, true
		}
	}
	return scan.Span{First: s.First}, ok
}
