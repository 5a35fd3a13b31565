package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// The files of some programs look like a table under a title or a size. This file tells them from one.

// foreign matches the lines that open such a file, with the program and what its rows mean.
var foreign = []struct {
	opening      *regexp.Regexp
	format, rows string
}{
	{regexp.MustCompile(`^(POINTS|VERTICES|RAYS|INPUT_RAYS|LINEALITY_SPACE|INPUT_LINEALITY)$`), "polymake",
		"a point begins with 1 and a ray with 0, as in an .ext file"},
	{regexp.MustCompile(`^(INEQUALITIES|FACETS|EQUATIONS|AFFINE_HULL)$`), "polymake", "a row is b + a.x >= 0, or = 0"},
	{regexp.MustCompile(`^(amb_space\b.*|(inhom_)?(inequalities|equations)( \d+)?|(cone|polytope|vertices)( \d+)|cone)$`),
		"Normaliz", "the word before the rows says what they mean"},
	{regexp.MustCompile(`^(ST)?C?N?4?n?OFF\b`), "OFF", "counts come first, and faces last"},
}

// foreignLine says what a line would mean in another program's file, or returns "".
func foreignLine(code string) string {
	for _, f := range foreign {
		if f.opening.MatchString(strings.TrimSpace(code)) {
			return fmt.Sprintf("%s opens a file of %s, where %s", scan.Quote(code), f.format, f.rows)
		}
	}
	return ""
}

// A Counted table begins with its size.
type Counted struct {
	Format string
	Line   int  // the last of the size
	Doubt  bool // That line could be a row, too.
	Named  bool // The file says which program it is for.
	width  int
	rows   []scan.Line
}

// FindCounted recognises the points of qhull and of OFF, and the matrices of LattE and 4ti2, by sizes that fit.
func FindCounted(text scan.Span) (c Counted, found bool) {
	var lines []scan.Line
	most := poly.MaxRows // the lines that the size could account for
	for l := range text.Lines() {
		if l.Text = strings.TrimSpace(scan.Uncomment(l.Text)); l.Text != "" {
			if lines = append(lines, l); len(lines) == 1 && !sizeLine.MatchString(l.Text) || len(lines) > most+2 {
				return c, false
			}
			if len(lines) == 2 {
				sum := 0
				for word := range strings.FieldsSeq(lines[0].Text + " " + l.Text) {
					n, _ := scan.Count(word)
					sum = min(most, sum+n)
				}
				most = sum
			}
		}
	}
	if len(lines) < 2 {
		return c, false
	}
	first, size := strings.Fields(lines[0].Text), 1
	if first[0] == "OFF" {
		if first = first[1:]; len(first) == 0 {
			first, size = strings.Fields(lines[1].Text), 2
		}
		n, ok := scan.Count(first[0])
		faces, _ := scan.Count(first[min(1, len(first)-1)])
		fits := ok && len(first) > 1 && len(lines) == size+n+faces && !slices.ContainsFunc(lines[size+n:], isNoFace)
		return Counted{"OFF", lines[size-1].Number, false, true, 3, lines[size:min(len(lines), size+n)]}, fits
	}
	second := lines[1].Text
	if len(first) > 1 && scan.IsDigits(first[1]) {
		second = first[1]
	} else {
		size = 2
	}
	a, _ := scan.Count(first[0])
	b, ok := scan.Count(second)
	if c.Line, c.rows = lines[size-1].Number, lines[size:]; !ok || len(c.rows) == 0 {
		return c, false
	}
	c.width = len(strings.Fields(c.rows[0].Text))
	switch c.Doubt = len(first) == c.width && scan.LooksNumeric(lines[0].Text); {
	case a == c.width && b == len(c.rows) && (size == 2 || len(first) == 2 || !scan.LooksNumeric(first[2])):
		c.Format, c.Named = "qhull", slices.Contains(first, "rbox")
	case size == 1 && len(first) == 2 && a == len(c.rows) && b == c.width:
		c.Format = "LattE or 4ti2"
	}
	return c, c.Format != ""
}

// isNoFace reports whether a line does not begin with a count of at least two, and that many more numbers.
func isNoFace(l scan.Line) bool {
	words := strings.Fields(l.Text)
	k, _ := scan.Count(words[0])
	return k < 2 || k >= len(words)
}

var sizeLine = regexp.MustCompile(`^(OFF|\d+)(\s|$)`)

// IsPoints reports whether the format says that its rows are points.
func (c Counted) IsPoints() bool { return c.Format == "OFF" || c.Format == "qhull" }

// Read reads the rows under the size.
func (c Counted) Read(meaning Meaning, wants poly.Wants) (*poly.File, error) {
	t := tableReader{file: new(poly.File), first: c.Line, width: c.width, numbers: scan.NumberReader{Snap: wants.Snap}}
	for _, l := range c.rows {
		row, err := poly.Numbers(&t.numbers, strings.Fields(l.Text), l.Number)
		if err != nil {
			return nil, err
		}
		if t.file.Rows = append(t.file.Rows, row); len(row) != c.width {
			return nil, scan.Refuse(l.Number,
				fmt.Sprintf("expected %d numbers in this file of %s, but found %d", c.width, c.Format, len(row)))
		}
	}
	if !c.IsPoints() || meaning != Points {
		t.file.Notice(c.Line, "this is read as the size of the table, and not as a row")
	}
	return t.interpret(meaning)
}
