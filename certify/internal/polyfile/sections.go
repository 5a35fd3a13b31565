package polyfile

import (
	"fmt"
	"strings"
)

// sections are the three parts of a file: head, begin, body, end, tail.
type sections struct {
	head, body, tail span
}

// findSections cuts a file at begin and end, if it has a begin.
//
// When its arithmetic may overflow, lrs abandons a block without its end and starts again, head and all. Such
// blocks are skipped. Any other second block is refused, since nothing says which one is meant.
func findSections(file span) (s sections, found bool, err error) {
	var (
		closed    bool
		bodyStart int
		last      int // the number of the last line
	)
	for l := range file.lines() {
		last = l.number
		if !strings.ContainsAny(l.text, "nN") {
			continue // Neither word is here.
		}
		code, offset := uncomment(l.text), l.offset
		if from, to, ok := findBegin(code); ok {
			switch {
			case closed:
				return s, false, refuse(l.number, "a second `begin`; a file must hold one polyhedron")
			case !found:
				s.head = span{file.first, file.text[:offset+from]}
			default:
				if s.head, ok = afterAbandoned(span{s.body.first, file.text[bodyStart : offset+from]}); !ok {
					return s, false, refuse(l.number, fmt.Sprintf("a second `begin`, but the block of line %d has no `end`", s.body.first))
				}
			}
			code, offset = code[to:], offset+to
			found, bodyStart, s.body.first = true, offset, l.number
		}
		if from, to, ok := findEnd(code); ok && found && !closed {
			s.body.text = file.text[bodyStart : offset+from]
			s.tail = span{l.number, file.text[offset+to:]}
			closed = true
		}
	}
	if found && !closed {
		return s, false, refuse(last, fmt.Sprintf("the file is cut short: the `begin` of line %d has no `end`", s.body.first))
	}
	return s, found, nil
}

// findBegin finds the keyword begin in a line. To tell it from the same word in a title, it must be followed by a
// size, or be last and follow nothing but options.
func findBegin(code string) (from, to int, ok bool) {
	for word, rest := cutWord(code); word != ""; word, rest = cutWord(rest) {
		if !strings.EqualFold(word, "begin") {
			continue
		}
		to = len(code) - len(rest)
		from = to - len(word)
		m, after := cutWord(rest)
		n, after := cutWord(after)
		kind, _ := cutWord(after)
		if isDigits(m) && isDigits(n) && isNumberType(kind) {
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
	for word, rest := cutWord(code); word != ""; word, rest = cutWord(rest) {
		if strings.EqualFold(word, "end") {
			to = len(code) - len(rest)
			return to - len(word), to, true
		}
		if !looksNumeric(word) && !isNumberType(word) {
			break
		}
	}
	return 0, 0, false
}

func isNumberType(word string) bool {
	return strings.EqualFold(word, "integer") || strings.EqualFold(word, "rational") || strings.EqualFold(word, "real")
}

// afterAbandoned skips the size and the rows of a block that lrs gave up, and returns the head of the next block.
func afterAbandoned(s span) (head span, ok bool) {
	for l := range s.lines() {
		switch {
		case isUncountedSize(l.text):
			ok = true
		case !ok:
			return span{}, false
		case !looksNumeric(l.text) && !isTrace(l.text):
			return span{l.number, s.text[l.offset:]}, true
		}
	}
	return span{first: s.first}, ok
}
