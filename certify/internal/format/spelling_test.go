package format

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	utf16 "golang.org/x/text/encoding/unicode"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A speller writes one polyhedron in any of the ways that docs/files.md allows. It is written from that page.
type speller struct {
	*lemma.Case
	mark string // the decimal mark
	snap bool   // Numbers may be rounded, and the reader is to snap them.
}

func newSpeller(c *lemma.Case) speller {
	s := speller{Case: c, mark: ".", snap: gen.OneIn(c.T, 6, "snap")}
	c.SawIf(s.snap, "snap")
	return s
}

// require demands that a text, in any encoding, is read as a file in all but its title and its notices.
func (s speller) require(want *poly.File, text string, meaning table.Meaning) *poly.File {
	wants := poly.Wants{Objective: want.Objective != nil, Projection: want.Onto != nil}
	if s.snap {
		wants.Snap = big.NewRat(1, 1e6)
	}
	got, err := ReadFor(strings.NewReader(s.encode(text)), meaning, wants)
	require.NoError(s, err, text)
	require.Equal(s, reading(want), reading(got), text)
	return got
}

// reading spells all that an answer depends on.
func reading(f *poly.File) string {
	text := fmt.Sprint(show(f), ", in ", f.Columns-1)
	if f.Variables != nil {
		text += fmt.Sprint(" ", f.Variables)
	}
	if f.Objective != nil {
		text += map[bool]string{false: ", max ", true: ", min "}[f.Minimize] + showRow(f.Objective)
	}
	if f.Onto != nil {
		text += fmt.Sprint(map[bool]string{false: ", order keeps ", true: ", onto "}[f.Projects], f.Onto)
	}
	return text
}

func (s speller) one(of ...string) string { return gen.Pick(s.T, of, "spelling") }

func (s speller) sign(negative bool) string {
	if negative {
		return s.one("-", "-", "-", "\u2212", "\u2010", "\u2011", "\u2012", "\u2013", "\uff0d")
	}
	return s.one("", "", "+")
}

func (s speller) digits(x *big.Int) string {
	return s.one("", "", "0", "000") + new(big.Int).Abs(x).String()
}

func (s speller) count(n int) string { return s.one("", "", "+") + s.digits(big.NewInt(int64(n))) }

// mantissa spells what stands before an exponent in the decimal x, with some zeros at its end.
func mantissa(x *big.Rat, exponent, zeros int) string {
	places, _ := x.FloatPrec()
	shift, _ := new(big.Rat).SetString(fmt.Sprint("1e", -exponent))
	return shift.Mul(shift, x).FloatString(max(0, places+exponent) + zeros)
}

// number spells x as a fraction or, if it has one, as a decimal with the point anywhere.
func (s speller) number(x *big.Rat) string {
	negative := x.Sign() < 0 || x.Sign() == 0 && gen.OneIn(s.T, 4, "negative zero")
	_, exact := x.FloatPrec()
	if s.snap && gen.OneIn(s.T, 2, "rounded") {
		return strings.Replace(x.FloatString(9), ".", s.mark, 1)
	}
	if !exact || gen.OneIn(s.T, 3, "fraction") {
		k, _ := new(big.Int).SetString(s.one("1", "1", "6", "10", "1000000000000000000", "18446744073709551616"), 10)
		below := gen.OneIn(s.T, 2, "negative denominator")
		s.SawIf(below && !negative, "two signs")
		return s.sign(negative != below) + s.digits(new(big.Int).Mul(k, x.Num())) + "/" + s.sign(below) +
			s.digits(k.Mul(k, x.Denom()))
	}
	if x.IsInt() && gen.OneIn(s.T, 2, "integer") {
		return s.sign(negative) + s.digits(x.Num())
	}
	exponent := gen.Pick(s.T, []int{0, 0, 1, -1, 3, -7, 18, -19, 23, -300}, "exponent")
	whole, part, _ := strings.Cut(mantissa(new(big.Rat).Abs(x), exponent, 0), ".")
	if part += s.one("", "", "0", "0000"); len(part) == 3 { // Three places could be thousands.
		part += "0"
	}
	if whole == "0" && part != "" {
		whole = s.one("0", "", "00")
	}
	text := s.sign(negative) + whole + s.mark + part
	if part == "" && gen.OneIn(s.T, 2, "no mark") {
		text = strings.TrimSuffix(text, s.mark)
	}
	if exponent != 0 || gen.OneIn(s.T, 4, "e0") {
		text += s.one("e", "E", "d", "D") + s.sign(exponent < 0) + s.digits(big.NewInt(int64(exponent)))
		s.Saw("exponent")
	}
	return text
}

func (s speller) word(w string) string { return s.one(w, w, strings.ToUpper(w), strings.ToLower(w)) }

func (s speller) space() string { return s.one(" ", " ", "  ", "\t", "\u00a0", " \u200b", "\u2003") }

// end ends a line, perhaps after a comment that holds what could pass for data.
func (s speller) end() string {
	return s.one("", "", "", " # 1 2", " % linearity 1 1", " * end 3", " // V-representation", " ") + "\n" +
		s.one("", "", "", "\n", "* 1 2 3\n", "# begin\n", "%\n")
}

// encode chooses the line ends and the encoding.
func (s speller) encode(text string) string {
	text = strings.ReplaceAll(text, "\n", s.one("\n", "\n", "\r\n", "\r", "\u0085", "\u2028", "\u2029"))
	encoder := gen.Pick(s.T, []encoding.Encoding{
		utf16.UTF8, utf16.UTF8, utf16.UTF8BOM,
		utf16.UTF16(utf16.LittleEndian, utf16.UseBOM), utf16.UTF16(utf16.BigEndian, utf16.UseBOM),
	}, "encoding")
	text, err := encoder.NewEncoder().String(text)
	require.NoError(s, err)
	return text
}

// drawFile draws a polyhedron with short decimals, long integers, and now and then hundreds of rows or columns.
func (s speller) drawFile() *poly.File {
	c := s.Case
	f := &poly.File{Generators: gen.OneIn(c.T, 2, "generators"), Columns: gen.Int(c.T, 3, 5, "columns")}
	m := gen.Pick(c.T, []int{1, 2, 3, 4, 5, 1, 2, 3, 4, 11}, "rows")
	if gen.OneIn(c.T, 40, "large") {
		if m, f.Columns = 2, 270; gen.OneIn(c.T, 2, "tall") {
			m, f.Columns = 270, 3
		}
		c.Saw("large")
	}
	for i := range m {
		row := poly.ZeroRow(f.Columns)
		for _, x := range row {
			num := gen.Integer(c.T, gen.Pick(c.T, []int{2, 3, 4, 10, 59, 60, 63, 64, 130}, "bits"))
			x.SetFrac(num, big.NewInt(gen.Pick(c.T, []int64{1, 1, 2, 3, 5, 1000, 1 << 40, 7e18}, "denominator")))
			if s.snap {
				x.SetFrac64(int64(gen.Int(c.T, -30, 30, "numerator")), int64(gen.Int(c.T, 1, 9, "denominator")))
				x.Add(x, new(big.Rat).SetInt(num))
			}
		}
		if f.Generators {
			row[0].SetInt64(int64(gen.Int(c.T, 0, 2, "t")))
		}
		if (!f.Generators || row[0].Sign() == 0) && gen.OneIn(c.T, 3, "linear") {
			f.Linearity = append(f.Linearity, i)
		}
		f.Rows = append(f.Rows, row)
	}
	return f
}

// A number that may be a decimal or thousands is refused, however it is signed and quoted, and wherever it stands.
func TestEverySpellingOfADoubtIsRefused(t *testing.T) {
	lemma.Check(t, 200, nil, func(c *lemma.Case) {
		s, between, quote := speller{Case: c, mark: "."}, ";", gen.Pick(c.T, []string{"", `"`}, "quote")
		if gen.OneIn(c.T, 2, "comma") {
			s.mark, between = ",", s.one("\t", " ", ",")
			if between == "," {
				quote = `"`
			}
		}
		cells := []string{"1", "2", "3", "4", "5", "6"}
		for range gen.Int(c.T, 1, 3, "doubts") {
			cells[gen.Int(c.T, 0, 5, "place")] = fmt.Sprintf("%s%s%d%s%03d%[1]s", quote, s.sign(gen.OneIn(c.T, 2, "negative")),
				gen.Int(c.T, 1, 999, "thousands"), s.mark, gen.Int(c.T, 0, 999, "units"))
		}
		text := strings.Join(cells[:3], between) + "\n" + strings.Join(cells[3:], between) + "\n"
		_, err := Read(strings.NewReader(s.encode(text)), table.Points)
		require.ErrorContains(c, err, "thousands", text)
	})
}

// A line may be megabytes long, and the lines after it count.
func TestALongLine(t *testing.T) {
	t.Parallel()
	for text, meaning := range map[string]table.Meaning{
		"1 2\n3 «4\n5 6\n": table.Points, "begin\n***** 3 real\n1 1 2\n1 3 «4\n1 5 6\nend\n": table.None,
		"Vertices:\n1 2\n3 «4\n5 6\n": table.None, "kind,x1,x2\nvertex,1,2\nvertex,3,«4\nvertex,5,6\n": table.None,
	} {
		f := mustRead(t, strings.Replace(text, "«", strings.Repeat(" ", 5<<20), 1), meaning)
		require.Equal(t, "[[1/1 1/1 2/1] [1/1 3/1 4/1] [1/1 5/1 6/1]]", fmt.Sprint(f.Rows), text)
	}
}

// Rows and their numbers may need more than 16 bits.
func TestALongFile(t *testing.T) {
	const m = 70_000
	var rows strings.Builder
	for i := range m {
		fmt.Fprintln(&rows, i, -i-1)
	}
	block := mustRead(t, fmt.Sprintf("linearity 2 65537 %d\nbegin\n%[1]d 2 integer\n%send\n", m, &rows), table.None)
	require.Equal(t, []int{65536, m - 1}, block.Linearity)
	meaning, err := table.ParseMeaning("b+Ax")
	require.NoError(t, err)
	for _, f := range []*poly.File{block, mustRead(t, rows.String(), meaning)} {
		require.Len(t, f.Rows, m)
		for i, row := range f.Rows {
			require.True(t, high.Vector(row).Equal(gen.Row(i, -i-1)), "row %d", i)
		}
	}
}

// What a spreadsheet writes in place of a number is never taken for a comment, wherever it stands.
func TestEveryCellErrorIsRefused(t *testing.T) {
	for _, cell := range []string{
		"#N/A", "#NV", "#NAME?", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NULL!", "#SPILL!", "#WERT!", "#BEZUG!",
		"#N/D", "#I/T", "#Н/Д", "#¡DIV/0!", "#¿NOMBRE?", "#ЗНАЧ!", "#YOK", "#HIÁNYZIK", "#NENÍ_K_DISPOZICI",
		"NaN", "n/a",
	} {
		for _, between := range []string{",", ";", "\t", " "} {
			for place := 2; place < 8; place++ { // The first line could be a header.
				cells := []string{"1", "2", "3", "4", "5", "6", "7", "8"}
				cells[place] = cell
				var text strings.Builder
				for row := range slices.Chunk(cells, 2) {
					fmt.Fprintln(&text, strings.Join(row, between))
				}
				_, err := Read(strings.NewReader(text.String()), table.Points)
				require.ErrorContains(t, err, cell, text.String())
			}
		}
	}
}

// Of all the short words that look like numbers, just those of the grammar are read.
func TestEveryShortWord(t *testing.T) {
	grammar := regexp.MustCompile(`^[+-]?((\d+\.?\d*|\.\d+)([ed][+-]?\d+)?|\d+/[+-]?0*1\d*)$`)
	var try func(word string)
	try = func(word string) {
		_, block := Read(strings.NewReader("begin\n1 2 rational\n1 "+word+"\nend\n"), table.None)
		_, bare := Read(strings.NewReader("1 1\n1 "+word+"\n1 1\n"), table.Points)
		if want := grammar.MatchString(word); want != (block == nil) || want != (bare == nil) {
			require.Fail(t, word, "in a block: %v; in a table: %v", block, bare)
		}
		for _, letter := range "01+-./ed*" {
			if len(word) < 5 {
				try(word + string(letter))
			}
		}
	}
	try("")
}

// A snapped decimal is within the tolerance, and no fraction with a smaller denominator is. A fraction stays as it is.
func TestSnap(t *testing.T) {
	lemma.Check(t, 200, []string{lemma.Often("moved")}, func(c *lemma.Case) {
		x, tolerance := big.NewRat(int64(gen.Int(c.T, -30_000, 30_000, "x")), 10_000), big.NewRat(1,
			int64(gen.Int(c.T, 3, 9000, "n")))
		word := x.FloatString(4)
		text := gen.Pick(c.T, []string{"V-representation\nbegin\n1 3 real\n1 %s 1/9973\nend\n", "Vertices\n%s 1/9973\n",
			`{"vertices": [[%s, "1/9973"]]}`, "kind,x1,x2\nvertex,%s,1/9973\n", "2\n1\n%s 1/9973\n"}, "format")
		f, err := ReadFor(strings.NewReader(fmt.Sprintf(text, word)), table.None, poly.Wants{Snap: tolerance})
		require.NoError(c, err)
		got := f.Rows[0][1]
		isNear := func(y *big.Rat) bool { return y.Abs(y.Sub(y, x)).Cmp(tolerance) <= 0 }
		require.True(c, isNear(new(big.Rat).Set(got)) && f.Rows[0][2].RatString() == "1/9973")
		for q := int64(1); q < got.Denom().Int64(); q++ {
			nearest, _ := new(big.Rat).SetString(new(big.Rat).Mul(x, big.NewRat(q, 1)).FloatString(0))
			require.False(c, isNear(nearest.Quo(nearest, big.NewRat(q, 1))), q)
		}
		c.SawIf(got.Cmp(x) != 0, "moved")
	})
}
