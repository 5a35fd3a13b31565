package format

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

// The tests of this file damage good files in every place. No damage may pass in silence.

// A sample is a good file, which is read without a notice. Its data lie between the marks « and ».
type sample struct {
	text    string
	meaning table.Meaning
}

var samples = []sample{
	{"H-representation\nlinearity «1 »2\nbegin\n«3 3» integer\n«1e0 10 -2\n3 1/2 4\n0 5 6.5»\nend\n", table.None},
	{"V-representation\nbegin\n*****« 3» rational\n«1 10 -2\n1 1/2 4\n0 5 6»\nend\n", table.None},
	{"begin\n1 3 real\n1 1 1\nend\nmaximize\n«0 12 -»1\n", table.None},
	{"begin\n1 4 real\n1 1 1 1\nend\neliminate «2 1 »3\n", table.None},
	{"DIM = «2»\nCONV_SECTION\n«10 -2\n1/2 4»\nCONE_SECTION\n«5 6»\nEND\n", table.None},
	{"DIM = 2\nELIMINATION_ORDER\n1 «0»\nINEQUALITIES_SECTION\n«( 1) 2x1 - x2 <= 10\nx1 == 1/2»\nEND\n", table.None},
	{"Names:\nx y\nMaps:\n«y 1-x»\nReduced Inequalities:\n«1 2 -3»\nEquations:\n«x + y = 10»\n", table.None},
	{"Names: x y\n«2 x - y <= 10\ny >= 1/2 * x»\n", table.None},
	{"x1 >= 0\n«x1 + 2 x2 <= 10»\n", table.None},
	{`{"vertices": [«["10", -2], ["1/2", 4]], "rays": [[5, 6]]}»`, table.None},
	{"kind,b,a1\n«inequality,10,-2\nequation,1/2,4»\n", table.None},
	{"2 rbox\n3\n«10 -2\n1/2 4\n5 6»\n", table.None},
	{"OFF\n2 1 0\n«10 -2 0\n1/2 4 0»\n2 0 1\n", table.None},
	{"7 8\n«10 -2\n1/2 4\n5 6.5»\n", table.Points},
	{"x,y\n7,8\n«10,-2\n1/2,4\n5,6.5»\n", table.Points},
	{"7;8;9\n«10;-2;0\n1/2;4;0\n5;6,5;0»\n", table.ACommaB},
	{"7\t8\t9\n«10\t-2\t0\n1/2\t4\t0»\n", table.BPlusAx},
}

var unmarked = strings.NewReplacer("«", "", "»", "")

// places yields each place in the data of a sample, as the texts before and after it.
func (s sample) places(yield func(before, after string) bool) {
	for at := range s.text {
		before, after := s.text[:at], s.text[at:]
		if strings.Count(before, "«") > strings.Count(before, "»") &&
			!yield(unmarked.Replace(before), unmarked.Replace(after)) {
			return
		}
	}
}

// silently returns the reading of a text, or "" if it is refused or gets a notice.
func (s sample) silently(text string) string {
	f, err := ReadFor(strings.NewReader(text), s.meaning, poly.Wants{Objective: true, Projection: true})
	if err != nil || f.Notices != nil {
		return ""
	}
	return reading(f)
}

// What belongs in no file is noticed wherever it stands: within a word, as one of its own, or on a line of its own.
func TestEveryPlaceOfJunk(t *testing.T) {
	t.Parallel()
	junk := []string{"?", "$", "^2", "(x1)", "(x1 + x2)", "[1]", "1//2", "1*/2", "2 * 3", "2 * 1e3", "2 * 3 # so", "50 %",
		"2 * sqrt(3)", "2 * pi", "2 *π/4", "1#2", "1..2", "1/0 ", "nan", "<>", " > ", ",,1,", ";;1;", "|", "!=",
		"½", "٣", "\x00\x00\x00\x00", "\x1a ", "\xc3", "'", "..."}
	for _, s := range samples {
		whole := s.silently(unmarked.Replace(s.text))
		require.NotEmpty(t, whole, s.text)
		for before, after := range s.places {
			for _, word := range junk {
				for _, gap := range []string{"", " ", "\n"} {
					text := before + gap + word + gap + after
					assert.Empty(t, s.silently(text), "%q", text)
				}
			}
		}
	}
}

// Of all characters beyond ASCII, a number takes in silence just the listed dashes and the invisible marks.
func TestEveryCharacter(t *testing.T) {
	t.Parallel()
	var read []rune
	for r := rune(0x80); r <= unicode.MaxRune; r++ {
		if unicode.Is(unicode.Lo, r) && r > 0x800 ||
			!unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Cf, unicode.Cc) {
			continue // That leaves out the spaces, and the many syllables and ideographs.
		}
		if f, err := Read(strings.NewReader("begin\n1 2 real\n1 "+string(r)+"1\nend"), table.None); err == nil {
			read = append(read, r*rune(f.Rows[0][1].Sign()))
		}
	}
	require.Equal(t, []rune{0x85, 0x200b, 0x200e, 0x200f, -0x2010, -0x2011, -0x2012, -0x2013, 0x2060, -0x2212, 0xfeff,
		-0xff0d}, read)
}

// Between two digits, a character is passed over just if it is one of the invisible marks, and parts them just if it
// is white space.
func TestEveryCharacterBetweenDigits(t *testing.T) {
	t.Parallel()
	for r := rune(0); r <= unicode.MaxRune; r++ {
		if r > 0x800 && !unicode.In(r, unicode.Z, unicode.P, unicode.Cf, unicode.Mn) || r < 0x80 && unicode.IsGraphic(r) {
			continue
		}
		want := ""
		switch {
		case strings.ContainsRune("\x00\u200b\u200e\u200f\u2060\ufeff", r):
			want = "V 1 12 | 1 34, in 1"
		case strings.ContainsRune("\n\r\u0085\u2028\u2029", r):
			want = "V 1 1 | 1 2 | 1 3 | 1 4, in 1"
		case unicode.IsSpace(r):
			want = "V 1 1 2 | 1 3 4, in 2"
		}
		got := ""
		if f, err := Read(strings.NewReader(fmt.Sprintf("1%c2\n3%[1]c4\n", r)), table.Points); err == nil {
			got = reading(f)
		}
		assert.Equal(t, want, got, "%U", r)
	}
}

// Where a file says how wide its rows are, they cannot all have a number more, or one less.
func TestEveryRowAtOnce(t *testing.T) {
	for _, text := range []string{
		"begin\n2 3 real\n1 2«\n1 3«\nend\n", "begin\n***** 3 real\n1 2«\n1 3«\nend\n",
		"DIM = 2\nCONV_SECTION\n2«\n3«\nEND\n", "Names: x y\nVertices:\n2«\n3«\n", "Names: x y\nEquations:\n1 2«\n1 3«\n",
		"kind\tx1\tx2\nvertex\t2«\nray\t3«\n", "2 rbox\n3\n2«\n3«\n4«\n", "OFF\n2 0 0\n1 2«\n1 3«\n",
		"OFF 3 1 3\n1 2«\n1 3«\n1 4«\n3 0 1 2\n",
	} {
		for more := range 6 {
			text := strings.ReplaceAll(text, "«", strings.Repeat("\t7", more))
			assert.Equal(t, more == 1, sample{}.silently(text) != "", "%q", text)
		}
	}
}

// Each character of the data bears on the reading. Without it, or with it twice, the text is noticed or is another
// polyhedron. The same holds of a whole line, and of a second file behind the first.
func TestNothingIsLost(t *testing.T) {
	t.Parallel()
	for _, s := range samples {
		text := unmarked.Replace(s.text)
		whole := s.silently(text)
		differs := func(text string) { assert.NotEqual(t, whole, s.silently(text), "%q", text) }
		for before, after := range s.places {
			if line, _, _ := strings.Cut(after, "\n"); strings.HasSuffix(before, "\n") && line != "y 1-x" { // a map
				differs(before + after[len(line):])
				differs(before + line + "\n" + after)
			}
			if after != "" && strings.ContainsAny(after[:1], "123456789-") && !strings.HasSuffix(before, "( ") {
				differs(before + after[1:])
				differs(before + "9" + after)
			}
			for _, row := range []string{" 9", "\n9 9\n", "\nx1 <= 9\n"} {
				if after == "" || after[0] == '\n' {
					differs(before + row + after)
				}
			}
		}
		differs(text + "\n" + text)
	}
}

// However a keyword of PORTA or PANDA is followed by a relation, that is read, refused or noticed.
func TestEveryKeywordBeforeARelation(t *testing.T) {
	for keyword := range strings.SplitSeq("Names,NAMES,INDEX,INDICES,CONV_SECTION,Vertices,Convex Hull,CONE_SECTION,Rays,"+
		"Conical Hull,Lines,INEQUALITIES_SECTION,INEQUALITY_SECTION,Inequalities,Equations,Maps,MAPS,Reduced Vertices,"+
		"Reduced Inequalities,COMMENT,VALID,LOWER_BOUNDS,UPPER_BOUNDS,ELIMINATION_ORDER,END,DIM = 1", ",") {
		for _, gap := range []string{"\n", ":\n", ": ", " ", "\n0\n", "\n( 1) "} {
			for _, text := range []string{"x1 >= 0\n" + keyword + gap + "x1 <= 1\n",
				keyword + gap + "x1 <= 1\nInequalities\nx1 >= 0\n"} {
				if got := (sample{}).silently(text); got != "" {
					assert.Contains(t, got, "1 -1", "%q", text)
				}
			}
		}
	}
}

// No other numeral passes for a digit, in any format: not a power, a fraction or a wide form.
func TestNoNumeralIsFolded(t *testing.T) {
	t.Parallel()
	for r := rune(0x80); r <= unicode.MaxRune; r++ {
		if !unicode.In(r, unicode.N) {
			continue
		}
		for _, text := range []string{
			"x1 <= 10«\nx1 >= 0\n", "DIM = 1\nINEQUALITIES_SECTION\n«x1 <= 1\nEND\n", "Vertices:\n1«\n", "kind,x1\nvertex,1«\n",
			`{"vertices": [["1«"]]}`, "begin\n1 2 real\n1 1«\nend\n", "OFF\n1 0 0\n1 2 3«\n",
		} {
			assert.Empty(t, sample{}.silently(strings.ReplaceAll(text, "«", string(r))), "%q with %U", text, r)
		}
	}
}

// A key that is not ours could change what the rows mean, whatever its value is and wherever it stands.
func TestEveryForeignKeyIsRefused(t *testing.T) {
	const rows = `"inequalities": [[0, 1], [1, -1]]`
	for _, key := range []string{"linearity", "scale", "type", "comment", "Equations", "equation", "", "_x"} {
		for _, value := range []string{"[1]", "[[1, 1]]", "[]", "2", `"V"`, "true", "null", "{}", `{"rays": [[1]]}`} {
			for _, text := range []string{`{%q: %s, ` + rows + `}`, `{` + rows + `, %q: %s}`} {
				_, err := Read(strings.NewReader(fmt.Sprintf(text, key, value)), table.None)
				require.ErrorContains(t, err, "it has the key", "%q: %s", key, value)
			}
		}
	}
}

// A code fence is passed over wherever it stands, but never with a row on its line.
func TestAFenceHidesNoRow(t *testing.T) {
	s := sample{meaning: table.Points}
	for _, between := range []string{" ", ",", ";", "\t"} {
		rows := strings.Fields("4|3 0|0 4|0 0|3")
		read := func(lines ...string) string {
			return s.silently(strings.ReplaceAll(strings.Join(lines, "\n"), "|", between))
		}
		for _, fence := range []string{"```", "```csv", "``` python3", "````"} {
			const want = "V 1 4 3 | 1 0 0 | 1 4 0 | 1 0 3, in 2"
			require.Equal(t, want, read(fence, strings.Join(rows, "\n"), "```"))
			for k, row := range rows {
				require.Equal(t, want,
					read(slices.Concat([]string{fence}, rows[:k], []string{"```", fence}, rows[k:], []string{"```"})...))
				for _, line := range []string{fence + " " + row, "```" + row, "```-" + row, row + fence, row + " " + fence} {
					assert.Empty(t, read(slices.Concat(rows[:k], []string{line}, rows[k+1:])...), "%q as row %d", line, k)
				}
			}
		}
	}
}

// A comment hides nothing but itself, whatever it begins or ends with, on a line of its own or behind data.
func TestACommentEndsWithItsLine(t *testing.T) {
	t.Parallel()
	marks := append(strings.Split("!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~\t…", ""), "...", "/*", "*/", "<!--", "```", "end")
	for b := byte(0x80); b != 0; b++ { // as in Latin-1 and Windows-1252
		marks = append(marks, string([]byte{b}))
	}
	for _, s := range samples {
		text := unmarked.Replace(s.text)
		lines, want := strings.Split(text, "\n"), s.silently(text)
		if len(lines) > 1 {
			assert.Equal(t, want, s.silently("# so\n\n"+text), "%q", text)
		}
		for k := range len(lines) - 1 { // JSON, which has no comments, is one line.
			for _, mark := range marks {
				for _, comment := range []string{" # so" + mark, " // " + mark + "so", "\n# so" + mark} {
					text := strings.Join(slices.Concat(lines[:k], []string{lines[k] + comment}, lines[k+1:]), "\n")
					assert.Equal(t, want, s.silently(text), "%q", text)
				}
			}
		}
	}
}
