// Package scan turns a file into lines, words and exact numbers, and words the errors of the readers.
package scan

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	marks "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// The limits on a text.
const (
	MaxFileSize = 1 << 30 // in bytes
	MaxDigits   = 100_000 // in a numerator, a denominator or a decimal
	MaxExponent = 1000    // in absolute value
)

// Load returns the text of a whole file, with "\n" between its lines.
func Load(r io.Reader) (Span, error) { return load(r, MaxFileSize) }

func load(r io.Reader, limit int) (Span, error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > int64(limit) {
			return Span{}, TooLarge(0, "more than %d bytes", limit)
		}
	}
	var text strings.Builder
	limited := &io.LimitedReader{R: r, N: int64(limit) + 1}
	if _, err := io.Copy(&text, transform.NewReader(limited, marks.BOMOverride(transform.Nop))); err != nil {
		return Span{}, unreadable(err)
	}
	if limited.N == 0 {
		return Span{}, TooLarge(0, "more than %d bytes", limit)
	}
	return Span{First: 1, Text: tidy(text.String())}, nil
}

// plain gives the plain spelling of the characters that stand for a line end, a space, a dash or nothing.
var plain = map[string]string{
	"\r": "\n", "\u0085": "\n", "\u2028": "\n", "\u2029": "\n", "\xa0": " ", "\x96": "-",
	"\ufeff": "", "\u200b": "", "\u200e": "", "\u200f": "", "\u2060": "", "\xfe": "", "\xff": "",
}

// padding drops the zero bytes that pad a wide character. Four in a row are damage, and stay.
var padding = strings.NewReplacer("\x00\x00\x00\x00", "\x00", "\x00", "")

// tidy spells each character plainly, and drops the end-of-file mark of DOS.
func tidy(text string) string {
	text = strings.ReplaceAll(padding.Replace(text), "\r\n", "\n")
	var out strings.Builder
	for {
		odd := strings.IndexFunc(text, func(r rune) bool { return r == '\r' || r >= utf8.RuneSelf })
		if odd == -1 {
			return strings.TrimSuffix(out.String()+text, "\x1a")
		}
		_, size := utf8.DecodeRuneInString(text[odd:])
		spelling, listed := plain[text[odd:odd+size]]
		if !listed {
			spelling = strings.ToValidUTF8(text[odd:odd+size], "\ufffd")
		}
		out.WriteString(text[:odd])
		out.WriteString(spelling)
		text = text[odd+size:]
	}
}

func unreadable(err error) error {
	var onPath *fs.PathError
	if errors.As(err, &onPath) {
		err = onPath.Err
	}
	return Refuse(0, fmt.Sprintf("cannot read: %s", Printable(err.Error())))
}

// A Span is a stretch of the file.
type Span struct {
	First int // the number of the line on which it starts
	Text  string
}

// A Line is what a span holds of one line of the file.
type Line struct {
	Number int
	Offset int // within the span
	Text   string
}

// Lines yields the lines that are not blank.
func (s Span) Lines() iter.Seq[Line] {
	return func(yield func(Line) bool) {
		l := Line{Number: s.First}
		for l.Text = range strings.SplitSeq(s.Text, "\n") {
			if strings.TrimSpace(l.Text) != "" && !yield(l) {
				return
			}
			l.Number++
			l.Offset += len(l.Text) + 1
		}
	}
}

// CutWord returns the first word of s, or "", and what follows it.
func CutWord(s string) (word, rest string) {
	s = strings.TrimLeftFunc(s, unicode.IsSpace)
	if end := strings.IndexFunc(s, unicode.IsSpace); end >= 0 {
		return s[:end], s[end:]
	}
	return s, ""
}

// cellError matches what a spreadsheet writes in place of a number, in many languages. It must not pass for a comment.
var cellError = regexp.MustCompile(
	`^#(\p{Lu}/\p{Lu}|NV|YOK\b|HIÁNYZIK|NENÍ_K_DISPOZICI|[\p{Lu}¡¿/0]{3,12}[!?]|#+[,;\t])`)

// formula matches the words that stand for a number, and are no prose.
var formula = regexp.MustCompile(`(?i)pi|π|√|sqrt|(exp|log|ln|sin|cos|tan)\(`)

// Uncomment cuts off a comment, which runs from a word that starts with #, //, * or % to the end of the line.
// After other words, * and % need prose behind them, since "2 * 3", "2 * pi" and "50 %" are not 2 and 50.
func Uncomment(s string) string {
	if !strings.ContainsAny(s, "#*%") && !strings.Contains(s, "//") {
		return s
	}
	s = s[:firstWord(s, func(rest string) bool {
		return rest[0] == '#' && !cellError.MatchString(rest[:min(32, len(rest))]) || strings.HasPrefix(rest, "//")
	})]
	at := firstWord(s, func(rest string) bool { return rest[0] == '*' || rest[0] == '%' })
	if strings.TrimSpace(s[:at]) == "" {
		return s[:at]
	}
	if rest := formula.ReplaceAllString(s[at:], "("); strings.ContainsFunc(rest, unicode.IsLetter) && !LooksNumeric(rest) {
		return s[:at]
	}
	return s
}

// firstWord returns where the first word starts from which the rest of s passes a test, or the length of s.
func firstWord(s string, test func(rest string) bool) int {
	for word, rest := CutWord(s); word != ""; word, rest = CutWord(rest) {
		if at := len(s) - len(rest) - len(word); test(s[at:]) {
			return at
		}
	}
	return len(s)
}
