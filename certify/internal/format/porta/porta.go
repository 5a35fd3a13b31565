// Package porta reads and writes the files of PORTA and PANDA, and plain lists of relations such as "2 x - y <= 1".
// All three are lines under keywords (this file), of which some are relations (relation.go).
package porta

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A section says what the lines under a keyword are. A kind of row is one, too.
type section string

const (
	names   section = "names"
	maps    section = "maps"
	skipped section = "skipped"
	valid   section = "valid"
	box     section = "box"
	order   section = "order"
	end     section = "end"
)

// keywords has those of PORTA in capitals. Those of PANDA keep their case, as other programs give the same words in
// other cases another meaning.
var keywords = map[string]section{
	"CONV_SECTION": "vertex", "CONE_SECTION": "ray",
	"INEQUALITIES_SECTION": "inequality", "INEQUALITY_SECTION": "inequality",
	"COMMENT": skipped, "VALID": valid, "LOWER_BOUNDS": box, "UPPER_BOUNDS": box, "ELIMINATION_ORDER": order, "END": end,
	"Vertices": "vertex", "Convex Hull": "vertex", "Rays": "ray", "Conical Hull": "ray", "Lines": "line",
	"Inequalities": "inequality", "Equations": "equation",
	"Names": names, "NAMES": names, "INDEX": names, "INDICES": names, "Maps": maps, "MAPS": maps,
}

var (
	dimension       = regexp.MustCompile(`^DIM\s*=\s*(\S*)$`)
	label           = regexp.MustCompile(`^\(\s*\d+\s*\)`)
	meantAsRelation = regexp.MustCompile(`\pL.*[<>≤≥].*[\d\pL]|[<>≤≥].*\pL`)
	comment         = regexp.MustCompile(`^\s*[*%].*|(^|\s)(#|//).*`) // Within a line, a star multiplies.
)

func codeOf(l scan.Line) string {
	if strings.ContainsAny(l.Text, "*%#") || strings.Contains(l.Text, "//") {
		return strings.TrimSpace(comment.ReplaceAllString(l.Text, ""))
	}
	return strings.TrimSpace(l.Text)
}

// keyword reads a line that opens a section. Only names may follow on the same line, after a colon.
func keyword(code string) (s section, reduced bool, rest string) {
	if code == "" || code[0] < 'A' || code[0] > 'Z' {
		return "", false, ""
	}
	word, rest, _ := strings.Cut(code, ":")
	word, reduced = strings.CutPrefix(strings.Join(strings.Fields(word), " "), "Reduced ")
	if s = keywords[word]; s != names && strings.TrimSpace(rest) != "" || reduced && !s.hasRows() {
		return "", false, ""
	}
	return s, reduced, rest
}

func (s section) hasRows() bool {
	return s != "" && !strings.Contains("names maps skipped valid box order end", string(s))
}

// isUnread reports whether a stray line in a section could pass unseen.
func (s section) isUnread() bool { return s != "" && s != names && !s.hasRows() }

// Sniff returns the name of a text's format, or "" if it is none of the three. If all that it has of one is a single
// keyword that could be the title of a table, it returns that too.
func Sniff(text scan.Span) (format string, title scan.Line) {
	titles := 0
	for l := range text.Lines() {
		code := codeOf(l)
		s, reduced, _ := keyword(code)
		switch {
		case code == "" || scan.IsDigit(rune(code[0])) && !strings.ContainsAny(code, "<=>≤≥"):
		case s.hasRows() && strings.HasSuffix(code, "_SECTION"):
			return "PORTA", scan.Line{}
		case s.hasRows() && !reduced && (s == "vertex" || s == "inequality") && titles == 0:
			format, title, titles = "PANDA", l, 1
		case s.hasRows(), s == names && titles != 0, s == maps && titles != 0:
			return "PANDA", scan.Line{}
		case s == names && strings.Contains(code, ":") && format == "", s == maps:
			format = "text"
		case strings.Contains(code, "=") && (titles != 0 || isRelation(code) && !dimension.MatchString(code)),
			meantAsRelation.MatchString(code):
			format, title = cmp.Or(format, "text"), scan.Line{}
		}
	}
	return format, title
}

// A reader holds the lines of each section, and reads them when it knows the variables.
type reader struct {
	file    *poly.File
	numbers scan.NumberReader
	lines   map[section][]scan.Line
	rows    []row
	porta   bool // It has a keyword of PORTA for its rows.
}

type row struct {
	scan.Line
	kind    poly.RowKind
	reduced bool
}

// Read reads a text of which Sniff knows the format.
func Read(text scan.Span, wants poly.Wants) (*poly.File, error) {
	r := &reader{file: new(poly.File), numbers: scan.NumberReader{Snap: wants.Snap}, lines: map[section][]scan.Line{}}
	if err := r.split(text); err != nil {
		return nil, err
	}
	variables, err := r.variables()
	if err != nil {
		return nil, err
	}
	f := r.file
	for _, row := range r.rows {
		if err := r.readRow(row, variables); err != nil {
			return nil, err
		}
	}
	if f.Columns == 0 {
		return nil, scan.Refuse(0, "the file has no row, and no line that says DIM or names the variables")
	}
	if r.porta && f.Generators && len(f.Rows) == 0 { // Without a point, the origin is one.
		_ = f.Add(0, poly.VertexRow, poly.ZeroRow(f.Columns-1)) // It fits.
	}
	if err := r.expand(); err != nil {
		return nil, err
	}
	f.Rounding = r.numbers.Rounding()
	return f, r.readOrder(wants.Projection)
}

// split sorts the lines into their sections. Before any keyword, a line is a relation or else the title.
func (r *reader) split(text scan.Span) error {
	var (
		current section
		reduced bool
		ended   int
		opened  scan.Line // the keyword of the current section
	)
	for l := range text.Lines() {
		l.Text = codeOf(l)
		s, isReduced, rest := keyword(l.Text)
		match := dimension.FindStringSubmatch(l.Text)
		switch {
		case s != "":
			if current, reduced, opened = s, isReduced, l; s == end {
				ended = l.Number
			}
			r.open(s, l, ended)
			if strings.TrimSpace(rest) != "" {
				r.lines[s], current = append(r.lines[s], scan.Line{Number: l.Number, Text: rest}), ""
			}
		case current.isUnread() && match == nil && isRelation(label.ReplaceAllString(l.Text, "")):
			r.file.Notice(opened.Number, "the relations after "+scan.Quote(opened.Text)+" are ignored")
		case (current == skipped || current == end) && r.couldBeRow(l.Text):
			r.file.Notice(opened.Number, "the rows of numbers after "+scan.Quote(opened.Text)+" are ignored")
		case l.Text == "" || current == end:
		case match != nil:
			n, ok := scan.Count(match[1])
			if !ok || n == 0 || r.file.Columns != 0 && r.file.Columns != 1+n {
				return scan.Refuse(l.Number, "`DIM =` needs the one number of variables, which is at least 1")
			}
			if r.file.Columns = 1 + n; poly.CheckSize(l.Number, 0, 1+n) != nil {
				return poly.CheckSize(l.Number, 0, 1+n)
			}
		case current.hasRows():
			r.rows = append(r.rows, row{l, poly.RowKind(current), reduced})
		case (current == valid || current == order) && !scan.LooksNumeric(l.Text):
			return scan.Refuse(l.Number, scan.Quote(l.Text)+" is no keyword, and "+scan.Quote(opened.Text)+" takes numbers")
		case current == valid && r.lines[valid] != nil:
			r.file.Notice(opened.Number, "`VALID` has one point; the other lines under it are ignored")
		case current != "":
			r.lines[current] = append(r.lines[current], l)
		case strings.ContainsAny(l.Text, "<=>≤≥"):
			r.rows = append(r.rows, row{l, poly.InequalityRow, false})
		case r.file.Name == "" && len(r.rows) == 0 && !scan.LooksNumeric(l.Text):
			r.file.Name = l.Text
			r.file.Notice(l.Number, scan.Quote(l.Text)+" is read as a title")
		default:
			return scan.Refuse(l.Number, scan.Quote(l.Text)+" is no relation, and stands under no keyword of PORTA or PANDA")
		}
	}
	if r.porta && ended == 0 {
		r.file.Notice(1, "this file of PORTA has no `END`, and may be cut short")
	}
	return nil
}

// couldBeRow reports whether a line is numbers, as many as a row has or may have.
func (r *reader) couldBeRow(text string) bool {
	n := len(strings.Fields(label.ReplaceAllString(text, "")))
	return scan.LooksNumeric(text) && (r.file.Columns == 0 || n == r.file.Columns || n == r.file.Columns-1)
}

// open notes a keyword.
func (r *reader) open(s section, l scan.Line, ended int) {
	switch {
	case s == box:
		r.file.Notice(l.Number, scan.Quote(l.Text)+" is ignored: in PORTA it is no constraint")
	case s.hasRows():
		if len(r.rows) == 0 {
			r.file.Generators = s != "inequality" && s != "equation"
		}
		if r.porta = r.porta || strings.Contains(l.Text, "_SECTION"); ended != 0 && len(r.rows) != 0 {
			r.file.Notice(l.Number, "this section comes after an `END`, and is read as PANDA would; PORTA stops there")
		}
	}
}

func (r *reader) readRow(row row, variables vocabulary) error {
	text, kind := label.ReplaceAllString(row.Text, ""), row.kind
	first, _ := utf8.DecodeRuneInString(text)
	number, _ := scan.Count(strings.Trim(label.FindString(row.Text), "( )"))
	if text != row.Text && !r.porta && (unicode.IsLetter(first) || number != 1+len(r.file.Rows)) {
		r.file.Notice(row.Number, scan.Quote(label.FindString(row.Text))+" is read as a label, and not as a number")
	}
	isGenerator := kind != poly.InequalityRow && kind != poly.EquationRow
	if !isGenerator && strings.ContainsAny(text, "<=>≤≥") {
		numbers, isEquation, err := variables.relation(&r.numbers, text, row.Number)
		if kind = poly.InequalityRow; isEquation {
			kind = poly.EquationRow
		}
		if err != nil {
			return err
		}
		return r.file.Add(row.Number, kind, numbers)
	}
	numbers, err := poly.Numbers(&r.numbers, strings.Fields(text), row.Number)
	if err != nil {
		return err
	}
	if n := len(numbers) - 1; !isGenerator && n >= 0 { // a1 .. an c means a·x + c ≤ 0.
		for _, x := range numbers {
			x.Neg(x)
		}
		numbers = slices.Concat(numbers[n:], numbers[:n])
	}
	return r.file.Add(row.Number, kind, numbers)
}

// readOrder takes PORTA's order of elimination, in which 0 keeps a variable.
func (r *reader) readOrder(wanted bool) error {
	var turns []string
	for _, l := range r.lines[order] {
		turns = append(turns, strings.Fields(l.Text)...)
	}
	if turns == nil || !wanted {
		return nil
	}
	r.file.Onto = []int{}
	for j, word := range turns {
		turn, ok := scan.Count(word)
		if !ok || len(turns) != r.file.Columns-1 {
			return scan.Refuse(r.lines[order][0].Number,
				fmt.Sprintf("the order of elimination needs %d counts", r.file.Columns-1))
		}
		if turn == 0 {
			r.file.Onto = append(r.file.Onto, j)
		}
	}
	return nil
}
