package scan

import (
	"fmt"
	"strings"
	"unicode"
)

// An Error says why a file was refused.
type Error struct {
	Line  int    // from 1; 0 if no one line is at fault
	Cause string // one line, safe for a terminal
	Limit bool   // a stated limit was passed
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

// Refuse returns the error of a line.
func Refuse(at int, cause string) error { return &Error{Line: at, Cause: cause} }

// Doubt returns the error of a text that has two readings. Each goes on from "if it is", and ends with the flag or the
// edit that chooses it.
func Doubt(at int, text, one, other string) error {
	return Refuse(at, Quote(text)+" has two readings: if it is "+one+"; if it is "+other)
}

// TooLarge returns the error of a line that passes a limit.
func TooLarge(at int, format string, limit int) error {
	return &Error{Line: at, Cause: fmt.Sprintf(format, limit) + ", which is the limit", Limit: true}
}

// Printable makes text from a file safe for one line of a terminal, and shortens it to 80 characters. White space
// becomes a plain space; control, escape, bidirectional and other invisible characters become U+FFFD.
func Printable(s string) string { return shorten(s, 80) }

// Quote shows a piece of the file in a message.
func Quote(s string) string { return "`" + shorten(strings.TrimSpace(s), 40) + "`" }

func shorten(s string, limit int) string {
	var out []rune
	for _, r := range s {
		switch {
		case len(out) == limit:
			return string(out[:limit-3]) + "..."
		case unicode.IsSpace(r):
			r = ' '
		case !unicode.IsPrint(r):
			r = unicode.ReplacementChar
		}
		out = append(out, r)
	}
	return string(out)
}
