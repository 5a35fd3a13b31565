package format

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// asTable makes a file one that a bare table can hold, and returns its meaning and its numbers.
func (s speller) asTable(f *poly.File, meanings ...table.Meaning) (meaning table.Meaning, rows [][]*big.Rat) {
	meaning = gen.Pick(s.T, meanings, "meaning")
	f.Generators, f.Linearity = meaning == table.Points, nil
	for _, row := range f.Rows {
		switch meaning {
		case table.Points:
			row[0].SetInt64(1)
			row = row[1:]
		case table.ACommaB:
			row = append(high.Vector(row[1:]).Neg(), row[0])
		case table.ACommaC:
			row = high.Vector(slices.Concat(row[1:], row[:1])).Neg()
		}
		rows = append(rows, row)
	}
	return meaning, rows
}

var allMeanings = []table.Meaning{table.BPlusAx, table.ACommaB, table.ACommaC, table.Points}

// tableDialect spells a bare table, as spreadsheets, pandas, R and people do.
func tableDialect(s speller, f *poly.File) spelling {
	meaning, rows := s.asTable(f, allMeanings...)
	between, quote := s.one(",", ", ", ";", "\t", " ", "   "), s.one("", "", `"`)
	extra := s.one("", "", "id", "id last", "pandas", "R", "labels", "labels last", "indented", "chosen", "signs")
	if (between == ";" || between == "," && quote != "") && gen.OneIn(s.T, 2, "decimal comma") {
		s.mark = ","
	}
	if between[0] == ' ' && extra == "pandas" || extra == "R" && quote != "" || extra == "signs" &&
		meaning != table.ACommaB {
		extra = ""
	}
	frame := [2]string{}
	if extra == "" && quote == "" && s.mark == "." {
		switch s.one("", "", "brackets", "Markdown", "LaTeX", "MATLAB") {
		case "brackets":
			between, frame = s.one(",", ", ", " "), gen.Pick(s.T, [][2]string{{"(", ")"}, {" [", "],"}, {"{", "}"}}, "pair")
		case "Markdown":
			between, frame = " | ", [2]string{"| ", " |"}
		case "LaTeX":
			between, frame = " & ", [2]string{"", ` \\`}
		case "MATLAB":
			between, frame = s.one(" ", ", "), [2]string{"", ";"}
		}
	}
	n := len(rows[0])
	out, names := spelling{dense: true, layout: table.Layout{Meaning: meaning}}, []string(nil)
	line := func(i int, cells []string) string { // The header is line -1.
		cells = refine.SpecArray(cells, func(cell string) string { return quote + cell + quote })
		of := func(header, row string) string { return map[bool]string{true: header, false: row}[i == -1] }
		number := fmt.Sprint(7 * (len(rows) - i))
		label := s.one(fmt.Sprint("p", i), fmt.Sprintf("**é%d**", i), fmt.Sprintf(`"bay #%d, a;b"`, i),
			fmt.Sprintf("\"two\nlines p%d\"", i))
		switch extra {
		case "id":
			cells = slices.Insert(cells, 0, of(s.one("id", "Index", "Nr."), number))
		case "id last":
			cells = append(cells, of("ID", number))
		case "pandas":
			cells = slices.Insert(cells, 0, of("", number))
		case "R":
			if cells = slices.Insert(cells, 0, `"`+number+`"`); i == -1 {
				cells = refine.SpecArray(cells[1:], strconv.Quote)
			}
		case "labels":
			cells = slices.Insert(cells, 0, of("material", label))
		case "labels last":
			cells = append(cells, of("name", label))
		case "indented":
			cells = slices.Insert(cells, 0, "")
		case "chosen":
			slices.Reverse(cells)
			cells = append(cells, of("weight", "2"))
		case "signs":
			cells = slices.Insert(cells, n-1, of("sense", "<="))
		}
		return frame[0] + strings.Join(cells, between) + frame[1] + s.one("\n", "\n", "\n\n")
	}
	out.head = s.one("", "# made by us\n", "```csv\n", "data\n")
	if !slices.Contains([]string{"", "labels", "labels last", "indented"}, extra) || gen.OneIn(s.T, 2, "header") {
		for j := range f.Columns - 1 {
			f.Variables = append(f.Variables, fmt.Sprint("v", f.Columns-j))
		}
		names = slices.Clone(f.Variables)
		if meaning == table.BPlusAx {
			names = slices.Insert(names, 0, "b")
		} else if meaning != table.Points {
			names = append(names, map[table.Meaning]string{table.ACommaB: "rhs", table.ACommaC: "offset"}[meaning])
		}
		if out.head += line(-1, names); extra == "chosen" {
			out.layout.Columns = names
		}
		out.head += s.one("", "", "-----\n", "|:--|--:|\n")
	} else if inDoubt(rows) {
		s.Skip("two readings")
	}
	for i, row := range rows {
		out.rows = append(out.rows, line(i, refine.SpecArray(row, s.entry)))
	}
	out.dense = extra != "chosen" // Columns that are left out may hold anything.
	s.Saw(extra)
	return out
}

// inDoubt reports whether the numbers of a table without a header may be taken for a header, a size or an index.
func inDoubt(rows [][]*big.Rat) bool {
	is := func(x *big.Rat, n ...int) bool { return x.IsInt() && slices.Contains(n, int(x.Num().Int64())) }
	m, first := len(rows), rows[0]
	return is(first[0], 0) && is(first[1], 1) || is(first[0], 2, m-1) && is(first[1], 2, m-1) ||
		m > 2 && is(first[0], 0, 1) && is(rows[1][0], 1, 2) && is(rows[2][0], 2, 3)
}

// sizedDialect spells a table under its size, as qhull and LattE do.
func sizedDialect(s speller, f *poly.File) spelling {
	meaning, rows := s.asTable(f, allMeanings...)
	m, n, out := len(rows), len(rows[0]), spelling{dense: true, counted: true, layout: table.Layout{Meaning: meaning}}
	if out.head = fmt.Sprintln(m, n); n == 2 || gen.OneIn(s.T, 2, "qhull") {
		out.head = fmt.Sprint(n, s.one("", " rbox 5 D3", " points"), "\n", m, "\n")
	}
	if strings.Contains(out.head, "rbox") && meaning == table.Points {
		out.layout.Meaning = table.None
	}
	for _, row := range rows {
		out.rows = append(out.rows, strings.Join(refine.SpecArray(row, s.entry), " ")+s.one("\n", "\n\n", " # so\n"))
	}
	return out
}

func offDialect(s speller, f *poly.File) spelling {
	_, rows := s.asTable(f, table.Points)
	faces, prefix := gen.Int(s.T, 0, 2, "faces"), s.one("", "C", "N", "CN", "ST")
	out := spelling{head: s.one("", "# a mesh\n") + prefix + "OFF", dense: true, counted: true}
	if f.Columns != 4 {
		out.head = fmt.Sprint(prefix, "nOFF", s.one(" ", "\n"), f.Columns-1)
	}
	out.head += fmt.Sprintln(s.one(" ", "\n"), len(rows), faces, 0)
	for _, row := range rows {
		out.rows = append(out.rows, s.numbers(row)+strings.Repeat(" 0.5 1", len(prefix))+s.one("\n", " # 1\n"))
	}
	out.tail = strings.Repeat(s.one("3 0 1 2\n", "2 0 1 255 0 0\n"), faces)
	return out
}

// kinded returns the kind of each row and its numbers, as JSON and CSV have them.
func kinded(f *poly.File) (kinds []string, rows [][]*big.Rat) {
	for i, row := range f.Rows {
		kind := map[[2]bool]string{{false, false}: "inequality", {false, true}: "equation", {true, false}: "ray",
			{true, true}: "line"}[[2]bool{f.Generators, slices.Contains(f.Linearity, i)}]
		if f.Generators && row[0].Sign() != 0 {
			kind = "vertex"
			row[0].SetInt64(1)
		}
		if f.Generators {
			row = row[1:]
		}
		kinds, rows = append(kinds, kind), append(rows, row)
	}
	return kinds, rows
}

// kindsDialect spells our own CSV, as a spreadsheet may save it.
func kindsDialect(s speller, f *poly.File) spelling {
	between, quote := s.one(",", ", ", ";", "\t"), s.one("", `"`)
	if between == ";" && gen.OneIn(s.T, 2, "decimal comma") {
		s.mark = ","
	}
	line := func(kind string, cells []string) string {
		cells = append([]string{s.word(kind)}, cells...)
		return quote + strings.Join(cells, quote+between+quote) + quote + s.one("\n", "\n\n", "\n"+between+"\n")
	}
	header, letter, mark := []string{s.word("b")}, s.one("a", "A", "y"), s.one("", " (rounded to 1 decimal place)")
	if f.Generators {
		header, letter = nil, s.one("x", "X", "y")
	}
	for j := 1; j < f.Columns; j++ {
		if header = append(header, fmt.Sprint(letter, j, mark)); letter == "y" {
			f.Variables = append(f.Variables, fmt.Sprint(letter, j))
		}
	}
	out := spelling{head: s.one("", "# ours\n", "a title\n") + line("kind", header), dense: true}
	kinds, rows := kinded(f)
	for i, row := range rows {
		out.rows = append(out.rows, line(kinds[i], refine.SpecArray(row, s.entry)))
	}
	return out
}

// jsonDialect spells our own JSON. Its lists come in any order, and the rows keep that order.
func jsonDialect(s speller, f *poly.File) spelling {
	keys := map[string]string{"inequality": "inequalities", "equation": "equations", "vertex": "vertices", "ray": "rays",
		"line": "lines"}
	entry := func(x *big.Rat) string {
		if _, exact := x.FloatPrec(); exact && gen.OneIn(s.T, 2, "bare") {
			return s.decimal(x)
		}
		return `"` + s.entry(x) + `"`
	}
	kinds, rows := kinded(f)
	all, out := f.Rows, spelling{head: s.one("", "\n ") + `{"name": "begin"`, tail: "}\n", dense: true, closed: true}
	f.Rows, f.Linearity = nil, nil
	for _, kind := range rapid.Permutation(slices.Sorted(maps.Keys(keys))).Draw(s.T, "keys") {
		opening := ",\n" + strconv.Quote(keys[kind]) + ": ["
		for i, row := range rows {
			if kinds[i] == kind {
				if kind == "equation" || kind == "line" {
					f.Linearity = append(f.Linearity, len(f.Rows))
				}
				f.Rows = append(f.Rows, all[i])
				out.rows = append(out.rows, opening+"["+strings.Join(refine.SpecArray(row, entry), ",")+"]")
				opening = ",\n"
			}
		}
		if opening == ",\n" {
			out.rows[len(out.rows)-1] += "]"
		}
	}
	if gen.OneIn(s.T, 2, "named") {
		f.Variables = poly.Numbered(f.Columns - 1)
		slices.Reverse(f.Variables)
		out.tail = `, "rounded": false, "variables": ["` + strings.Join(f.Variables, `", "`) + `"]}`
	}
	return out
}
