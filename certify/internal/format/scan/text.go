// Package scan turns a file into lines, words and exact numbers, and words the errors of the readers.
package scan

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"iter"
	"regexp"
	"strings"
	"unicode"

	encoding "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// The limits on a text.
const (
	MaxFileSize = 1 << 30 // in bytes, packed or unpacked
	MaxDigits   = 100_000 // in a numerator, a denominator or a decimal
	MaxExponent = 1000    // in absolute value
)

// Load returns the text of a whole file, which may be gzipped. A byte that is not UTF-8 becomes U+FFFD, which may
// stand in a title, a label or a comment, and is part of no number.
func Load(r io.Reader) (Span, error) { return load(r, MaxFileSize) }

func load(r io.Reader, limit int) (_ Span, err error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > int64(limit) {
			return Span{}, TooLarge(0, "more than %d bytes", limit)
		}
	}
	buffered := bufio.NewReader(r)
	limited := &io.LimitedReader{R: buffered, N: int64(limit) + 1}
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		limited.R, err = gzip.NewReader(buffered)
	}
	var decoded strings.Builder
	if err == nil {
		_, err = io.Copy(&decoded, transform.NewReader(limited, encoding.BOMOverride(encoding.UTF8.NewDecoder())))
	}
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	if err != nil {
		return Span{}, Refuse(0, "cannot read: "+Printable(err.Error()))
	} else if limited.N == 0 {
		return Span{}, TooLarge(0, "more than %d bytes", limit)
	}
	text := Plain(decoded.String())
	if before, _, found := strings.Cut(text, "\x00"); found {
		return Span{}, Refuse(1+strings.Count(before, "\n"), "a zero byte, so this is not a text file in UTF-8 or in "+
			"UTF-16 with its mark; save it as UTF-8, unpack an archive, and save a workbook as CSV")
	}
	return Span{First: 1, Text: text}, nil
}

// Plain spells line ends, spaces and minus signs as ASCII does, and leaves out the marks that take no room.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case '\r', '\u0085', '\u2028', '\u2029':
			return '\n'
		case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013', '\uff0d':
			return '-'
		case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060':
			return -1
		}
		if r > unicode.MaxASCII && unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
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

// Code returns the first few lines that are more than a comment, without comment or padding; all if few is negative.
func (s Span) Code(few int) (lines []Line) {
	for l := range s.Lines() {
		if l.Text = strings.TrimSpace(Uncomment(l.Text)); l.Text != "" {
			if lines = append(lines, l); len(lines) == few {
				break
			}
		}
	}
	return lines
}

// Skip returns the span without its first n lines.
func (s Span) Skip(n int) Span {
	for ; n > 0 && s.Text != ""; n-- {
		_, s.Text, _ = strings.Cut(s.Text, "\n")
		s.First++
	}
	return s
}

var (
	// mark matches the start of a comment. After other words, * and % need a letter behind them.
	mark = regexp.MustCompile("(^|\\s)(#|//)|^\\s*([*%]|```+ *(\\pL\\w*)?\\s*$)|\\s[*%]+[^#%*/]*\\pL")
	// inPlaceOfNumber matches what begins like a comment and is none: a spreadsheet's error, or a factor.
	inPlaceOfNumber = regexp.MustCompile(`^\s*#(\p{Lu}/\p{Lu}|NV\b|YOK\b|HIÁNYZIK|NENÍ_K_DISPOZICI|` +
		`[\p{Lu}¡¿/0]{3,12}[!?]|#+[,;\t])|^\s+\*\s*(?i:[-+(\d.]|pi(\PL|$)|π|√|sqrt|(exp|log|ln|sin|cos|tan)\()`)
	emphasis = regexp.MustCompile(`^\s*\*+[^*\s][^*]*\*`)
)

// Uncomment cuts off a comment, which runs from a word that starts with #, //, * or % to the end of the line.
// The fence around Markdown's code is one too.
func Uncomment(s string) string {
	if !strings.ContainsAny(s, "#*%`") && !strings.Contains(s, "//") {
		return s
	}
	at := mark.FindStringIndex(s)
	if at == nil {
		return s
	}
	if isStarred := at[0] == 0 && strings.TrimSpace(s)[0] == '*'; !isStarred && inPlaceOfNumber.MatchString(s[at[0]:]) {
		return s
	}
	return s[:at[0]]
}

// IsEmphasised reports whether a line begins with a word between stars, as Markdown marks a label.
func IsEmphasised(s string) bool { return strings.Contains(s, "*") && emphasis.MatchString(s) }
