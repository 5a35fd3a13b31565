package polyfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// load returns a whole file as UTF-8, with "\n" between its lines.
func load(r io.Reader) (span, error) {
	var raw strings.Builder
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > MaxFileSize {
			return span{}, tooLarge(0, "more than %d bytes", MaxFileSize)
		}
	}
	in := bufio.NewReader(io.LimitReader(r, MaxFileSize+1))
	start, err := in.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return span{}, unreadable(err)
	}
	wide := wideEncoding(start)
	if wide == nil && bytes.IndexByte(start, 0) >= 0 {
		return span{}, refuse(0, "not a text file, as it has a zero byte; unpack an archive, and save a workbook as CSV")
	}
	if _, err := in.WriteTo(&raw); err != nil {
		return span{}, unreadable(err)
	}
	if raw.Len() > MaxFileSize {
		return span{}, tooLarge(0, "more than %d bytes", MaxFileSize)
	}
	text := raw.String()
	if wide != nil {
		if text, err = wide.NewDecoder().String(text); err != nil {
			return span{}, unreadable(err)
		}
	}
	return span{first: 1, text: tidy(toUTF8(text))}, nil
}

func unreadable(err error) error {
	var onPath *fs.PathError
	if errors.As(err, &onPath) {
		err = onPath.Err
	}
	return refuse(0, fmt.Sprintf("cannot read: %s", Printable(err.Error())))
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by two leading Latin characters.
func wideEncoding(start []byte) encoding.Encoding {
	marked := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	latin := func(low, high int) bool {
		return len(start) >= 4 && start[low] != 0 && start[low+2] != 0 && start[high] == 0 && start[high+2] == 0
	}
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case marked("\xff\xfe"), latin(0, 1):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case marked("\xfe\xff"), latin(1, 0):
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

// toUTF8 reads each byte that is not part of a UTF-8 character as Windows-1252, which extends Latin-1.
func toUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}

// tidy unifies line ends, and drops the characters of no width and the end-of-file mark of DOS.
func tidy(text string) string {
	for _, end := range []string{"\r\n", "\r", "\u0085", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	for _, invisible := range []string{"\ufeff", "\u200b", "\u200e", "\u200f", "\u2060"} {
		text = strings.ReplaceAll(text, invisible, "")
	}
	return strings.TrimSuffix(text, "\x1a")
}

// A span is a stretch of the file.
type span struct {
	first int // the number of the line on which it starts
	text  string
}

// A line is what a span holds of one line of the file.
type line struct {
	number int
	offset int // within the span
	text   string
}

// lines yields the lines that are not blank.
func (s span) lines() iter.Seq[line] {
	return func(yield func(line) bool) {
		l := line{number: s.first}
		for l.text = range strings.SplitSeq(s.text, "\n") {
			if strings.TrimSpace(l.text) != "" && !yield(l) {
				return
			}
			l.number++
			l.offset += len(l.text) + 1
		}
	}
}

// cutWord returns the first word of s, or "", and what follows it.
func cutWord(s string) (word, rest string) {
	s = strings.TrimLeftFunc(s, unicode.IsSpace)
	if end := strings.IndexFunc(s, unicode.IsSpace); end >= 0 {
		return s[:end], s[end:]
	}
	return s, ""
}

// cellError matches what a spreadsheet writes in place of a number. It must not pass for a comment.
var cellError = regexp.MustCompile(`^#(N/A|NV|[A-Z/0]{3,12}[!?]|#+[,;\t])`)

// uncomment cuts off a comment, which runs from a word that starts with #, //, * or % to the end of the line.
// After other words, * and % need a letter behind them, since "2 * 3" and "50 %" are not the numbers 2 and 50.
func uncomment(s string) string {
	if !strings.ContainsAny(s, "#*%") && !strings.Contains(s, "//") {
		return s
	}
	lastLetter := strings.LastIndexFunc(s, unicode.IsLetter)
	firstWord, wordStart := true, true
	for i, r := range s {
		if unicode.IsSpace(r) {
			wordStart = true
			continue
		}
		if wordStart {
			switch {
			case r == '#' && !cellError.MatchString(s[i:min(i+16, len(s))]),
				strings.HasPrefix(s[i:], "//"),
				(r == '*' || r == '%') && (firstWord || i < lastLetter):
				return s[:i]
			}
		}
		firstWord, wordStart = false, false
	}
	return s
}

// Printable makes text from a file safe for one line of a terminal, and shortens it to 80 characters. White space
// becomes a plain space; control, escape, bidirectional and other invisible characters become U+FFFD.
func Printable(s string) string { return shorten(s, 80) }

// quote shows a piece of the file in a message.
func quote(s string) string { return "`" + shorten(strings.TrimSpace(s), 40) + "`" }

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
