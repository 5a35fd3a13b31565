package format

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// list spells an option with some rows or variables, in any order.
func (s speller) list(word string, members []int) string {
	if len(members) != 0 && gen.OneIn(s.T, 4, "twice") {
		members = append(slices.Clip(members), gen.Pick(s.T, members, "member"))
	}
	text := s.word(word) + s.one(" ", " ", ": ", " = ", "\n") + s.count(len(members))
	for _, i := range rapid.Permutation(members).Draw(s.T, "order") {
		text += s.one(" ", " ", ", ", "\n", "\t") + s.count(i+1)
	}
	return text + s.end()
}

// drawKept draws the coordinates that a projection keeps, and the others.
func (s speller) drawKept(n int) (kept, gone []int) {
	kept = []int{}
	for j := range n {
		if gen.OneIn(s.T, 2, "kept") {
			kept = append(kept, j)
		} else {
			gone = append(gone, j)
		}
	}
	return kept, gone
}

// options spells those that may stand on either side of the block, and may give the file a question.
func (s speller) options(f *poly.File) (lines []string) {
	for times := gen.Int(s.T, 1, 2, "lists"); len(f.Linearity) != 0 && len(lines) < times; {
		lines = append(lines, s.list(s.one("linearity", "linearity_set", "equality", "partial_enum"), f.Linearity))
	}
	if gen.OneIn(s.T, 3, "projection") {
		kept, gone := s.drawKept(f.Columns - 1)
		f.Onto, f.Projects = kept, true
		lines = append(lines, s.one(s.list("project", kept), s.list("eliminate", gone)))
		s.Saw("projection")
	}
	if exact := (speller{Case: s.Case, mark: "."}); len(f.Rows) != 0 && gen.OneIn(s.T, 3, "objective") {
		f.Objective, f.Minimize = gen.Pick(s.T, f.Rows, "row"), gen.OneIn(s.T, 2, "minimize")
		text := s.word(map[bool]string{false: "maximize", true: "minimize"}[f.Minimize])
		for _, x := range f.Objective {
			text += s.one(" ", " ", "\n") + exact.number(x)
		}
		lines = append(lines, text+s.end())
		s.Saw("objective")
	}
	return append(lines, s.one("", "incidence\n", "printcobasis 1\n", "maxdepth 2\n", "digits 100 allbases\n"))
}

// body spells the size and the rows: wrapped, several on a line, or as lrs prints them.
func (s speller) body(f *poly.File) string {
	m, layout := len(f.Rows), s.one("plain", "plain", "wrapped", "joined", "lrs", "filled")
	text := s.count(m) + s.one(s.space(), s.space(), s.end()) + s.count(f.Columns)
	if layout == "lrs" {
		text = fmt.Sprint("***** ", f.Columns)
	}
	text += s.space() + s.word(s.one("integer", "rational", "real")) + s.end()
	wrap, width := gen.Int(s.T, 1, 2, "wrap"), f.Columns+gen.Int(s.T, 1, 3, "width")
	if layout == "filled" && (width == m || (m*f.Columns+width-1)/width == m) { // It would look like a slip.
		layout = "plain"
	}
	for i, row := range f.Rows {
		if layout == "lrs" {
			text += s.one("", "V#2 R#0 B#2 h=1 facets 2 4 : 3 I#3 det= 2\n", "F#1 B#1 h=0 vertices/rays 1 2* I#2\n",
				"slack ineq: 1 2\n")
		}
		for j, x := range row {
			text += s.number(x)
			switch last := j == len(row)-1; {
			case layout == "filled" && (i*f.Columns+j+1)%width != 0 && (!last || i != m-1):
				text += s.space()
			case layout == "filled":
				text += s.end()
			case last && layout == "joined" && i == 0 && m > 2: // Any more could look like a size with its numbers swapped.
				text += s.space()
			case last, layout == "wrapped" && wrap != m && j%wrap == wrap-1:
				text += s.end()
			default:
				text += s.space()
			}
		}
	}
	s.Saw(layout)
	return text
}

var (
	sizeFirst = regexp.MustCompile(`^\d+ +\d`)
	lineEnd   = regexp.MustCompile(`( [#%*/].*)?\n([#%*].*\n)?`)
	lastEnd   = regexp.MustCompile(`( [#%*/].*)?\n+([#%*].*\n)?$`)
)

// reshape may leave a file with one variable or with no row, and scales its points.
func (s speller) reshape(f *poly.File) {
	switch s.one("", "", "", "", "", "", "one variable", "no rows") {
	case "one variable":
		f.Columns, f.Rows = 2, refine.SpecArray(f.Rows, func(row []*big.Rat) []*big.Rat { return row[:2] })
		s.Saw("one variable")
	case "no rows":
		f.Rows, f.Linearity = nil, nil
		s.Saw("no rows")
	}
	for _, row := range f.Rows {
		if f.Generators && !s.snap {
			row[0].Mul(row[0], gen.Factor(s.T))
		}
	}
}

func TestEverySpellingOfABlock(t *testing.T) {
	t.Parallel()
	kinds := []string{"two signs", "exponent", "large", "nonnegative", "wrapped", "joined", "lrs", "abandoned", "snap",
		"objective", "projection", "filled", "no rows", "one variable", "one line"}
	lemma.Check(t, 1000, kinds, func(c *lemma.Case) {
		s := newSpeller(c)
		f := s.drawFile()
		s.reshape(f)
		title, tail := s.one("", "my polytope\n", "convex hull of 5 points\n", "* linearity 1 1\n", "voronoi\n"), ""
		head := []string{s.one("", s.word("H-representation")+s.end())}
		if f.Generators {
			head[0] = s.word(s.one("V-representation", "V\u2013representation", "hull")) + s.end()
		}
		for _, line := range s.options(f) {
			// A first line could be a title.
			if gen.OneIn(c.T, 2, "after end") || (title == "" || title[0] == '*') && f.Projects {
				tail += line
			} else {
				head = append(head, line)
			}
		}
		body := s.body(f)
		if !f.Generators && gen.OneIn(c.T, 5, "nonnegative") {
			head = append(head, s.word("nonnegative")+s.end())
			for j := 1; j < f.Columns; j++ {
				f.Rows = append(f.Rows, high.Unit(f.Columns, j))
			}
			c.Saw("nonnegative")
		}
		if strings.HasPrefix(body, "*") && gen.OneIn(c.T, 2, "abandoned") {
			title = "V-representation\nlinearity 1 1\nbegin\n***** 2 rational\n0 1\n1 7\n" + s.one("*lrs: overflow\n", "") +
				title
			c.Saw("abandoned")
		}
		head = rapid.Permutation(head).Draw(c.T, "head")
		text := title + strings.Join(head, "") + s.word("begin") + s.end() + body + s.word("end") + s.end() + tail
		if sizeFirst.MatchString(body) && gen.OneIn(c.T, 4, "one line") { // Lines mean nothing to lrs and cdd.
			joined := func(text string) string { return strings.TrimSpace(lineEnd.ReplaceAllString(text, " ")) }
			text = title + joined(strings.Join(head, "")) + s.one(" ", "\n") + "begin " +
				strings.TrimSpace(lastEnd.ReplaceAllString(body, "")) + " end " + joined(tail)
			c.Saw("one line")
		}
		s.require(f, text, table.None)
	})
}
