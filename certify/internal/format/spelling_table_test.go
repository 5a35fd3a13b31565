package format

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// cells draws a meaning and a file that has it, and returns the numbers of its table.
func (s speller) cells() (f *poly.File, meaning table.Meaning, rows [][]*big.Rat) {
	f, flag := s.drawFile(), s.one("b+Ax", "A,b", "points")
	f.Generators, f.Linearity = flag == "points", nil
	for _, row := range f.Rows {
		switch flag {
		case "points":
			row[0].SetInt64(1)
			row = row[1:]
		case "A,b":
			row = append(high.Vector(row[1:]).Neg(), row[0])
		}
		rows = append(rows, row)
	}
	meaning, err := table.ParseMeaning(s.word(flag))
	require.NoError(s, err)
	s.Saw(flag)
	return f, meaning, rows
}

func TestEverySpellingOfATable(t *testing.T) {
	t.Parallel()
	extras := []string{"", "", "index", "pandas", "first labels", "last labels", "indented", "empty column"}
	kinds := []string{"two signs", "exponent", "large", "decimal comma", "points", "A,b", "snap", "names"}
	lemma.Check(t, 1500, append(kinds, extras...), func(c *lemma.Case) {
		s := newSpeller(c)
		f, meaning, rows := s.cells()
		between, quote, extra := s.one(",", ", ", ";", "\t", " ", "   "), s.one("", "", `"`), s.one(extras...)
		if (between == ";" || between == "," && quote != "") && gen.OneIn(c.T, 2, "decimal comma") {
			s.mark = ","
			c.Saw("decimal comma")
		}
		if strings.Trim(between, " ") == "" && (extra == "pandas" || extra == "empty column") {
			extra = ""
		}
		start, corner := gen.Int(c.T, 0, 1, "first index"), s.one("id", "Index", "Nr.")
		line := func(i int, cells []string) string { // The header is line -1.
			cells = refine.SpecArray(cells, func(cell string) string { return quote + cell + quote })
			of := func(header, row string) string { return map[bool]string{true: header, false: row}[i == -1] }
			switch extra {
			case "index":
				cells = slices.Insert(cells, 0, of(corner, fmt.Sprint(start+i)))
			case "pandas":
				cells = slices.Insert(cells, 0, of("", fmt.Sprint(start+i)))
			case "first labels":
				cells = slices.Insert(cells, 0, of("name", fmt.Sprint("p", i)))
			case "last labels":
				cells = append(cells, of("name", fmt.Sprint("p", i)))
			case "indented":
				cells = slices.Insert(cells, 0, "")
			case "empty column":
				cells = slices.Insert(cells, 1, "")
			}
			return strings.Join(cells, between) + s.one("\n", "\n", "\n\n", " # 4\n")
		}
		text := s.one("", "# 1 2 3\n")
		if extra == "index" || extra == "pandas" || gen.OneIn(c.T, 2, "header") {
			numbered, names := extra == "pandas" && gen.OneIn(c.T, 2, "numbered"), []string(nil)
			for j := range rows[0] {
				names = append(names, map[bool]string{false: "v"}[numbered]+fmt.Sprint(j))
			}
			if text += s.one("", "data\n") + line(-1, names); f.Generators && !numbered {
				f.Variables = names
				c.Saw("names")
			}
		}
		for i, row := range rows {
			text += line(i, refine.SpecArray(row, s.number))
		}
		s.require(f, text, meaning)
		c.Saw(extra)
	})
}

func TestEverySpellingOfASize(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"qhull", "OFF", "LattE", "snap"}, func(c *lemma.Case) {
		s := newSpeller(c)
		f, meaning, rows := s.cells()
		m, n, text, faces := len(rows), len(rows[0]), "", ""
		switch format := s.one("qhull", "OFF", "LattE"); {
		case format == "OFF" && n == 3:
			count := gen.Int(c.T, 0, 2, "faces")
			text, faces = fmt.Sprintln("OFF"+s.one("", "\n"), m, count, 0), strings.Repeat(s.one("3 0 1 2\n", "2 0 1\n"), count)
			c.Saw(format)
		case format == "LattE" && n != 2 && m != n:
			text = fmt.Sprintln(m, n)
			c.Saw(format)
		default:
			text = fmt.Sprint(n, s.one("", " rbox 5 D3", " points"), "\n", m, "\n")
			c.Saw("qhull")
			if meaning == table.Points && gen.OneIn(c.T, 2, "no flag") {
				meaning = table.None
			}
		}
		for _, row := range rows {
			text += s.numbers(row) + s.one("\n", "\n\n", " # 1\n")
		}
		s.require(f, text+faces, meaning)
	})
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

func TestEverySpellingOfKinds(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"large", "snap", "decimal comma"}, func(c *lemma.Case) {
		s := newSpeller(c)
		f, between, quote := s.drawFile(), s.one(",", ", ", ";", "\t"), s.one("", `"`)
		if between == ";" && gen.OneIn(c.T, 2, "decimal comma") {
			s.mark = ","
			c.Saw("decimal comma")
		}
		line := func(kind string, cells []string) string {
			cells = append([]string{s.one(kind, strings.ToUpper(kind))}, cells...)
			return quote + strings.Join(cells, quote+between+quote) + quote + s.one("\n", "\n\n", "\n"+between+"\n")
		}
		header, letter, mark := []string{s.one("b", "B")}, s.one("a", "A"), s.one("", " (rounded to 1 decimal place)")
		if f.Generators {
			header, letter = nil, s.one("x", "X")
		}
		for j := 1; j < f.Columns; j++ {
			header = append(header, fmt.Sprint(letter, j, mark))
		}
		text := line("kind", header)
		kinds, rows := kinded(f)
		for i, row := range rows {
			text += line(kinds[i], refine.SpecArray(row, s.number))
		}
		s.require(f, text, table.None)
	})
}

// bare spells a decimal in any way that JSON has for a number.
func (s speller) bare(x *big.Rat) string {
	exponent := gen.Pick(s.T, []int{0, 0, 0, 1, -1, 5, -5, 10, -20, 300}, "exponent")
	text := mantissa(x, exponent, gen.Int(s.T, 0, 3, "zeros"))
	if exponent != 0 || gen.OneIn(s.T, 2, "e0") {
		text += s.one("e", "E") + fmt.Sprintf(s.one("%d", "%+d", "%02d", "%+03d", "%+05d"), exponent)
	}
	return text
}

// The lists of JSON come in any order, also empty ones of either side, and the rows keep that order.
func TestEverySpellingOfJSON(t *testing.T) {
	t.Parallel()
	keys := map[string]string{"inequalities": "inequality", "equations": "equation", "vertices": "vertex", "rays": "ray",
		"lines": "line", "name": "", "rounded": "", "variables": ""}
	lemma.Check(t, 300, []string{"large", "snap", "bare"}, func(c *lemma.Case) {
		s := newSpeller(c)
		f, gap, parts := s.drawFile(), func() string { return s.one("", " ", "\n  ") }, []string{}
		want := &poly.File{Generators: f.Generators, Columns: f.Columns}
		entry := func(x *big.Rat) string {
			if _, exact := x.FloatPrec(); exact && gen.OneIn(c.T, 2, "bare") {
				c.Saw("bare")
				return s.bare(x)
			}
			return `"` + s.number(x) + `"`
		}
		kinds, rows := kinded(f)
		for _, key := range rapid.Permutation(slices.Sorted(maps.Keys(keys))).Draw(c.T, "keys") {
			var list []string
			for i, row := range rows {
				if kinds[i] == keys[key] {
					if slices.Contains(f.Linearity, i) {
						want.Linearity = append(want.Linearity, len(want.Rows))
					}
					want.Rows = append(want.Rows, f.Rows[i])
					list = append(list, "["+strings.Join(refine.SpecArray(row, entry), ","+gap())+"]")
				}
			}
			if list == nil && gen.OneIn(c.T, 2, "left out") {
				continue
			}
			if key == "variables" {
				want.Variables = poly.Numbered(f.Columns - 1)
				slices.Reverse(want.Variables)
				list = refine.SpecArray(want.Variables, strconv.Quote)
			}
			value := cmp.Or(map[string]string{"name": `"begin"`, "rounded": "false"}[key], "["+strings.Join(list, ",")+"]")
			parts = append(parts, gap()+strconv.Quote(key)+":"+gap()+value)
		}
		s.require(want, gap()+"{"+strings.Join(parts, ",")+gap()+"}"+gap(), table.None)
	})
}
