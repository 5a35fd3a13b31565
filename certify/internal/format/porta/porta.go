// Package porta reads and writes the files of PORTA and PANDA, and plain lists of relations such as "2 x - y <= 1".
// All three are lines under keywords. sections.go sorts the lines, this file reads them, and maps.go adds the orbits
// of PANDA's reduced rows.
package porta

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/relation"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A reader holds the lines of each section, and reads them when it knows the variables.
type reader struct {
	file      *poly.File
	wants     poly.Wants
	numbers   scan.NumberReader
	variables *relation.Variables
	lines     map[section][]scan.Line // those that are no rows
	rows      []row
	reduced   []int // the rows of the file that stand for their orbits
	cone      bool  // The file has a keyword of PORTA for generators, so without a point the origin is one.
}

// A row is a line that gives rows of the polyhedron. Its section is title if it stands under no keyword.
type row struct {
	scan.Line
	keyword
}

// Read reads a text for which Is holds.
func Read(text scan.Span, wants poly.Wants) (*poly.File, error) {
	r := &reader{wants: wants, file: new(poly.File), numbers: scan.NumberReader{Snap: wants.Snap},
		lines: map[section][]scan.Line{}}
	for _, step := range []func() error{
		func() error { return r.split(text) }, r.readNames, r.cutLabels, r.findVariables, r.readTitle, r.readRows, r.expand,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.file.Rounding = r.numbers.Rounding()
	return r.file, r.readOrder(wants.Projection)
}

// listable matches the names that a list may give.
var listable = regexp.MustCompile(`^[\pL_][\pL\pM\pN_.,|:'()\[\]{}]*$`)

func (r *reader) readNames() error {
	var list []string
	for _, l := range r.lines[names] {
		for word := range strings.FieldsSeq(l.Text) {
			if list = append(list, strings.TrimSuffix(word, ",")); !listable.MatchString(word) {
				return scan.Refuse(l.Number, scan.Quote(word)+" cannot name a variable")
			}
		}
	}
	if list == nil {
		return nil
	}
	return r.file.SetVariables(r.lines[names][0].Number, list)
}

var (
	rowName   = regexp.MustCompile(`^[^:<=>≤≥]+:|^(?i:s\.t\.|subject to)\s`)
	rowNumber = regexp.MustCompile(`^(?:\(\s*(\d+)\s*\)|(\d+)\)|(\d+)\.\s)`)
	nameList  = regexp.MustCompile(`^(\pL[\pL\pN_]*(?:\s*,\s*\pL[\pL\pN_]*)+)\s*([<=>≤≥]+[^<=>≤≥]+)$`)
)

// cutLabels takes the label off each row: a name and a colon, or a number in brackets. Under no keyword, "(2) x",
// "2. x", "2 x" and "- x" could be products. They are refused unless the other rows tell.
func (r *reader) cutLabels() error {
	all := func(test func(string) bool) bool {
		return len(r.rows) > 1 && !slices.ContainsFunc(r.rows, func(row row) bool { return !test(row.Text) })
	}
	if all(func(text string) bool { return strings.HasPrefix(text, "- ") }) && r.rows[0].section == title {
		return scan.Doubt(r.rows[0].Number, "- ", "a bullet, remove it from each line", "a minus, remove the space after it")
	}
	count := 0
	counts := func(text string) bool { count++; return strings.HasPrefix(text, strconv.Itoa(count)+" ") }
	if all(counts) && count > 2 && r.rows[0].section == title && !r.isNumbers(r.rows[0]) {
		return scan.Doubt(r.rows[0].Number, "1", "the number of a row, put a colon after each",
			"a factor, remove the space after it")
	}
	numbered, rows := all(rowNumber.MatchString), r.rows
	r.rows = nil
	for i, row := range rows {
		label := rowName.FindString(row.Text)
		if label != "" && slices.ContainsFunc(r.file.Variables, func(name string) bool {
			return strings.Contains(name, ":") && strings.Contains(row.Text, name)
		}) {
			label = ""
		}
		if m := rowNumber.FindStringSubmatch(row.Text); m != nil && label == "" && (row.section == title || m[3] == "") {
			inTurn := m[1]+m[2]+m[3] == fmt.Sprint(i+1)
			certain := strings.HasPrefix(row.Text, m[0]+" ") && (inTurn || numbered) || m[3] != "" && inTurn && numbered
			if label = m[0]; row.section == title && !certain {
				return scan.Doubt(row.Number, label, "a label, write it as a name with a colon",
					"a coefficient, write just its digits")
			}
		}
		list, rest := []string{""}, strings.TrimSpace(row.Text[len(label):])
		if m := nameList.FindStringSubmatch(rest); m != nil && !strings.Contains(strings.Join(r.file.Variables, ""), ",") {
			list, rest = strings.Split(m[1], ","), m[2]
		}
		for _, name := range list { // "x, y >= 0" is a row for each name.
			row.Text = strings.TrimSpace(name + rest)
			r.rows = append(r.rows, row)
		}
	}
	return nil
}

// isNumbers reports whether a row is a list of numbers, perhaps with a sign before the last, and so names no variable.
func (r *reader) isNumbers(w row) bool {
	if w.section == title || !relation.HasSign(w.Text) {
		return w.section != title
	}
	words := strings.Fields(w.Text)
	n := len(words)
	if w.porta || n < 3 || n == 3 && r.file.Columns > 2 || !relation.IsSign(words[n-2]) {
		return false
	}
	_, err := new(scan.NumberReader).Row(slices.Delete(words, n-2, n-1), 0)
	return err == nil && (r.file.Variables == nil || !strings.ContainsAny(w.Text, "eEdD") ||
		!slices.ContainsFunc(r.file.Variables, func(name string) bool { return strings.ContainsAny(name[:1], "eEdD") }))
}

// findVariables settles the names: those that are listed, or x1 to xn under DIM, or else those of the relations.
func (r *reader) findVariables() (err error) {
	f := r.file
	if f.Columns == 0 && r.rows != nil && r.isNumbers(r.rows[0]) { // Its length tells the dimension.
		if err := r.readNumbers(r.rows[0]); err != nil {
			return err
		}
		f.Rows, f.Linearity = nil, nil
	}
	if f.Columns != 0 {
		r.variables = relation.Listed(poly.Output{Variables: f.Variables, Columns: f.Columns}.Names(), &r.numbers)
	} else {
		relations := make([]scan.Line, len(r.rows))
		for i, row := range r.rows {
			relations[i] = row.Line
		}
		if r.variables, err = relation.Find(relations, &r.numbers); err != nil {
			return err
		} else if r.rows == nil {
			return scan.Refuse(0, "the file has no row, and no line that says DIM or names the variables")
		}
		f.Variables, f.Columns = r.variables.Names, 1+len(r.variables.Names)
		if f.Unordered = !slices.Equal(f.Variables, poly.Numbered(f.Columns-1)); f.Unordered {
			f.Notice(r.rows[0].Number, "the variables are, in this order, "+scan.Printable(strings.Join(f.Variables, " "))+
				"; a line `Names:` can give another")
		}
	}
	if slices.Equal(f.Variables, poly.Numbered(f.Columns-1)) {
		f.Variables, f.Numbered = nil, f.Variables != nil
	}
	return nil
}

var (
	mathematics = regexp.MustCompile(`[\p{Sm}\\]|\d[,;\s]+-?\d|(?i)\b(all|both|each|every)( the)? var`)
	// subject matches the first word after any label, unless plain prose goes on from it, as in "a triangle".
	subject = regexp.MustCompile(
		`^(?:[^:]*:)?[^\pL_]*([\pL\d_]+)(?:$|[^\pL\d_ ]| [^\pL]| (?i:is|are|and|in|free|non|pos|int|bin))`)
)

// readTitle takes the text above the rows, unless a line of it could be a relation with a fault.
func (r *reader) readTitle() error {
	for _, l := range r.lines[title] {
		m := subject.FindStringSubmatch(l.Text)
		if scan.LooksNumeric(l.Text) || mathematics.MatchString(l.Text) || m != nil && r.variables.Has(m[1]) {
			return scan.Doubt(l.Number, l.Text, "a title, start it with #", "a condition, write it with <=, >= or =")
		} else if r.file.Name == "" {
			r.file.Name = l.Text
		}
	}
	return nil
}

func (r *reader) readRows() (err error) {
	f := r.file
	for _, row := range r.rows {
		first := len(f.Rows)
		if r.isNumbers(row) || row.section.hasGenerators() {
			err = r.readNumbers(row)
		} else {
			err = r.variables.Read(row.Text, row.Number, f.Add)
		}
		if err != nil {
			return err
		}
		for i := first; i < len(f.Rows) && row.reduced; i++ {
			r.reduced = append(r.reduced, i)
		}
	}
	if r.cone && f.Generators && len(f.Rows) == 0 {
		return f.Add(0, poly.VertexRow, poly.ZeroRow(f.Columns-1))
	}
	return nil
}

// readNumbers reads a generator, or "a1 .. an c" for a·x + c ≤ 0, or "a1 .. an <= b".
func (r *reader) readNumbers(w row) error {
	words, sign := strings.Fields(w.Text), map[section]string{inequalities: "<=", equations: "="}[w.section]
	n := len(words)
	signed := sign != "" && n > 2 && relation.IsSign(words[n-2])
	if signed {
		sign = words[n-2]
		words = slices.Delete(words, n-2, n-1)
	}
	numbers, err := r.numbers.Row(words, w.Number)
	switch {
	case err != nil:
		return err
	case n == 0:
		return scan.Refuse(w.Number, "the row has only a label")
	case w.section == scaled:
		return r.file.AddScaled(w.Number, numbers[n-1], numbers[:n-1])
	case sign == "":
		return r.file.Add(w.Number, poly.RowKind(w.section), numbers)
	}
	if numbers = poly.LastFirst(numbers); signed {
		numbers[0] = new(big.Rat).Neg(numbers[0])
	}
	kind, row := relation.Row(numbers, sign)
	return r.file.Add(w.Number, kind, row)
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
		if turn, ok := scan.Count(word); !ok || len(turns) != r.file.Columns-1 {
			return scan.Refuse(r.lines[order][0].Number,
				fmt.Sprintf("the order of elimination needs %d counts", r.file.Columns-1))
		} else if turn == 0 {
			r.file.Onto = append(r.file.Onto, j)
		}
	}
	return nil
}
