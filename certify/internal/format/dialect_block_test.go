package format

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/refine/gen"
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

// blockDialect spells a file of lrs or cdd: with its rows wrapped, several on a line, or as lrs prints them.
func blockDialect(s speller, f *poly.File) spelling {
	layout, wrap := s.one("plain", "plain", "wrapped", "joined", "lrs"), gen.Int(s.T, 1, 2, "wrap")
	m, out := len(f.Rows), spelling{dense: true, counted: true, closed: true}
	head := []string{s.one("", s.word("H-representation")+s.end())}
	if f.Generators {
		head[0] = s.word(s.one("V-representation", "V\u2013representation", "hull")) + s.end()
	}
	for _, line := range s.options(f) {
		if gen.OneIn(s.T, 2, "after end") {
			out.tail += line
		} else {
			head = append(head, line)
		}
	}
	size := s.count(m) + s.one(s.space(), s.space(), s.end()) + s.count(f.Columns)
	if layout == "lrs" {
		size, out.tail = fmt.Sprint("***** ", f.Columns), fmt.Sprintf("%s*Totals: facets=%d bases=7\n", out.tail, m)
		out.head = s.one("", "V-representation\nlinearity 1 1\nbegin\n***** 2 rational\n0 1\n1 7\n",
			"H-representation\nbegin\n1 2 rational\n0 1\nend\neliminate 1 1\n*iteration 2 removing column 1\n")
	}
	for i, row := range f.Rows {
		text := ""
		if layout == "lrs" {
			text = s.one("", "V#2 R#0 B#2 h=1 facets 2 4 : 3 I#3 det= 2\n", "slack ineq: 1 2\n")
		}
		for j, x := range row {
			// More joined rows, or m numbers on each line, could look like a size with its numbers swapped.
			last := j == len(row)-1
			if text += s.entry(x); last && (layout != "joined" || i != 0 || m < 3) ||
				layout == "wrapped" && wrap != m && j%wrap == wrap-1 {
				text += s.end()
			} else {
				text += s.space()
			}
		}
		out.rows = append(out.rows, text)
	}
	if !f.Generators && gen.OneIn(s.T, 5, "nonnegative") {
		head = append(head, s.word("nonnegative")+s.end())
		for j := 1; j < f.Columns; j++ {
			f.Rows = append(f.Rows, high.Unit(f.Columns, j))
		}
	}
	out.head += s.one("my polytope\n", "* linearity 1 1\nwe begin here\n", "voronoi\n", "Dreieck für 5 Punkte\n") +
		strings.Join(rapid.Permutation(head).Draw(s.T, "head"), "") + s.word("begin") + s.end() + size + s.space() +
		s.word(s.one("integer", "rational", "real")) + s.end()
	out.tail = s.word("end") + s.end() + out.tail
	s.Saw(layout)
	return out
}
