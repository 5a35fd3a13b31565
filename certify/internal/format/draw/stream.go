package draw

import (
	"bufio"
	"math/big"
	"strconv"
	"strings"
	"unicode"
)

// streamVertices writes what record appends for each vertex in turn, and stops at the first error.
func streamVertices(w *bufio.Writer, g Graph, record func(b []byte, v int) []byte) error {
	var b []byte
	for v := range g.Vertices {
		b = record(b[:0], v)
		if _, err := w.Write(b); err != nil {
			return err
		}
	}
	return nil
}

// An edgeSyntax is the text before, between and after the two ends of an edge, and between one edge and the next.
type edgeSyntax struct{ before, between, after, separator string }

// streamEdges writes each edge once, smaller end first, in lexicographic order.
func streamEdges(w *bufio.Writer, g Graph, syntax edgeSyntax) error {
	separator := ""
	return streamVertices(w, g, func(b []byte, u int) []byte {
		for _, v := range g.Neighbours(u) {
			if u < v {
				b = append(b, separator...)
				b = appendNumber(append(b, syntax.before...), u)
				b = appendNumber(append(b, syntax.between...), v)
				b = append(b, syntax.after...)
				separator = syntax.separator
			}
		}
		return b
	})
}

// appendNumber appends the number by which people know the vertex, row or facet of index i.
func appendNumber(b []byte, i int) []byte { return strconv.AppendInt(b, int64(i)+1, 10) }

// appendRational appends x as p/q, or as p if it is an integer.
func appendRational(b []byte, x *big.Rat) []byte {
	b = appendInteger(b, x.Num())
	if !x.IsInt() {
		b = appendInteger(append(b, '/'), x.Denom())
	}
	return b
}

func appendInteger(b []byte, n *big.Int) []byte {
	if n.IsInt64() { // big.Int.Append allocates, even for one word
		return strconv.AppendInt(b, n.Int64(), 10)
	}
	return n.Append(b, 10)
}

// appendJoined appends the items with a separator between them.
func appendJoined[T int | *big.Rat](b []byte, items []T, separator string, appendItem func([]byte, T) []byte) []byte {
	for i, item := range items {
		if i > 0 {
			b = append(b, separator...)
		}
		b = appendItem(b, item)
	}
	return b
}

// legible makes untrusted text one line that XML can hold and a terminal only prints. White space becomes a space,
// and U+FFFD stands in for invalid bytes and for characters that act.
func legible(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case acts(r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// acts says whether r may do something other than show itself: steer a terminal, reorder text or end an XML parse.
func acts(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control) || r == 0xFFFE || r == 0xFFFF
}
