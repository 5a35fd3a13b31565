package format

import (
	"errors"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

// show spells a polyhedron on one line, as in "H 0 1 0 | =1 -1 -1", where = marks the linearity.
func show(f *poly.File) string {
	rows := make([]string, len(f.Rows))
	for i, row := range f.Rows {
		rows[i] = showRow(row)
	}
	for _, i := range f.Linearity {
		rows[i] = "=" + rows[i]
	}
	return strings.TrimSpace(map[bool]string{false: "H ", true: "V "}[f.Generators] + strings.Join(rows, " | "))
}

func showRow(row []*big.Rat) string {
	words := make([]string, len(row))
	for j, x := range row {
		words[j] = x.RatString()
	}
	return strings.Join(words, " ")
}

func mustRead(t require.TestingT, text string, meaning table.Meaning) *poly.File {
	f, err := Read(strings.NewReader(text), meaning)
	require.NoError(t, err, text)
	return f
}

func assertNotice(t *testing.T, f *poly.File, want string) {
	t.Helper()
	if want == "" {
		assert.Empty(t, f.Notices)
	} else {
		assert.Contains(t, strings.Join(f.Notices, "\n"), want)
	}
}

func assertRefused(t *testing.T, err error, line int, cause string) {
	t.Helper()
	var e *scan.Error
	require.ErrorAs(t, err, &e)
	assert.Contains(t, e.Cause, cause)
	assert.Equal(t, line, e.Line, e.Cause)
	assert.Equal(t, strings.Contains(e.Cause, "the limit"), e.Limit)
}

const (
	triangle = "begin\n3 3 integer\n0 1 0\n0 0 1\n1 -1 -1\nend\n"
	asH      = "H 0 1 0 | 0 0 1 | 1 -1 -1"
	asV      = "V 0 1 0 | 0 0 1 | 1 -1 -1"
	withEq   = "H 0 1 0 | 0 0 1 | =1 -1 -1"
)

func TestReadAccepts(t *testing.T) {
	for _, c := range []struct{ text, want, notice string }{
		{triangle, asH, ""},
		{"V-representation\n" + triangle, asV, ""},
		{"v\u2013REPRESENTATION\n" + strings.ToUpper(triangle), asV, "skip it in that spelling"},
		{"H-representation linearity 1 3 " + strings.ReplaceAll(triangle, "\n", " "), withEq, ""},
		{"V-representation\nH-representation\n" + triangle, asH, "overrides"},
		{"begin\n0 3 real\nend", "H", ""},
		{"V-representation\nbegin\n0 3 real\nend", "V", ""},

		// Titles and comments.
		{"convex hull of 5 points\n" + triangle, asH, "`hull` within a title"},
		{"convex hull of 5 points\nH-representation\n" + triangle, asH, ""},
		{"V-representation to follow\nH-representation\n" + triangle, asH, ""},
		{"we begin here\nhere we begin\nbegin 2 tests\nthe end\nlinearity test\n" + triangle, asH, ""},
		{"hull 5\n" + triangle, asH, "`hull` within a title"},
		{"voronoi\n" + triangle, asH, "`voronoi` within a title"},
		{"* linearity 1 3\n" + triangle, asH, "`linearity` within a title or a comment"},
		{"# V-representation\n% begin\n" + triangle, asH, "`V-representation` within"},
		{"begin # a\n* b\n3 3 integer % c\n0 1 0 * end\n// d\n\n0 0 1 # 7\n*****\n1 -1 -1\nend * e", asH, ""},
		{triangle + "a project of ours\n", asH, "`project` within"},

		// Options.
		{"linearity 1 3\n" + triangle, withEq, ""},
		{"linearity\n2\n3\n3\n" + triangle, withEq, ""},
		{"Linearity: 1, 3\n" + triangle + "linearity 1 3", withEq, "skip it in that spelling"},
		{"linearity 1 3 (the long side)\n" + triangle, withEq, "text after the numbers"},
		{"linearity 0\n" + triangle, asH, ""},
		{strings.TrimSpace(triangle) + " incidence linearity 1 3", withEq, ""},
		{"equality 1 3\n" + triangle, withEq, "as in cdd"},
		{triangle + "partial_enum 1 3\n", withEq, "as in cdd"},
		{"hull\n" + triangle, asV, "as in lrs"},
		{triangle + "hull\n", asV, "as in cdd"},
		{"nonnegative\nlinearity 1 1\nbegin\n1 3 integer\n1 -1 -1\nend", "H =1 -1 -1 | 0 1 0 | 0 0 1", "rows 2 to 3"},
		{triangle + "maximize\n0 1 1.5\n", asH, "objective"},
		{triangle + "maxdepth 2\n", asH, "search limit `maxdepth`"},
		{triangle + "redund 0 0\n", asH, "`redund` is ignored"},
		{triangle + "printcobasis 1\nallbases\n", asH, ""},
		{triangle + "1 1 1\n", asH, "numbers after `end`"},

		// Wrapped rows.
		{"begin\n3\n3\ninteger\n0 1\n0\n0 0 1\n1\n-1 -1\nend", asH, ""},
		{"begin\n3 3 integer\n0 1 0 0 0 1\n1 -1 -1\nend", asH, ""},
		{"begin\n3 3 integer\n0 1\n0 0\n0 1\n1 -1\n-1\nend", asH, "middle of lines"},

		// The output of lrs.
		{"V-representation\nbegin\n***** 3 rational\nV#1 R#0 B#1 h=0 facets 1 2* I#1\nslack ineq: 1\n 1 2 3\nend\n*Totals",
			"V 1 2 3", ""},
		{"V-representation\nlinearity 1 1\nbegin\n***** 2 rational\n0 1\n1 7/\n*lrs\nV-representation\nbegin\n***** 2 " +
			"rational\n1 8\nend", "V 1 8", ""},
		{"V-representation\nlinearity 1 1\nbegin\n***** 3 rational\nend\nNo feasible solution", "V", ""},
		{"*lrs:lrslib\nname\n*No feasible solution\n", "V", "no dimension"},
		{"lrs:lrslib_v.7.3\n*No feasible solution\n", "V", "no dimension"},
		{"*maxdepth 1\nV-representation\nbegin\n***** 2 rational\n1 8\nend", "V 1 8", "may be incomplete"},
		{triangle + "* No feasible solution\nNo feasible solution\n", asH, ""},
	} {
		t.Run(c.text, func(t *testing.T) {
			f := mustRead(t, c.text, table.None)
			assert.Equal(t, c.want, show(f))
			assertNotice(t, f, c.notice)
		})
	}
}

func TestReadRefuses(t *testing.T) {
	block := func(size string, rows ...string) string {
		return "begin\n" + size + " integer\n" + strings.Join(rows, "\n") + "\nend\n"
	}
	for _, c := range []struct {
		text  string
		line  int
		cause string
	}{
		{"", 0, "no numbers"},
		{"PK\x03\x04\x00\x00", 0, "not a text file"},
		{"begin\n3 3 integer\n0 1 0\n0 0", 4, "cut short"},
		{"H-representation\n1 2 integer\n0 1\nend", 1, "no line says `begin`"},
		{triangle + triangle, 7, "one polyhedron"},
		{"begin\n1 2 integer\n0 1\n" + triangle, 4, "has no `end`"},
		{"begin\n1 2\n0 1\nend", 3, "must be followed by"},
		{"begin\nend", 2, "must be followed by"},
		{block("-1 2"), 2, "found `-1`"},
		{block("1 1", "1"), 2, "at least 2 columns"},

		{block("3 3", "0 1 0", "0 0 1"), 5, "expected 3 rows"},
		{block("1 3", "0 1 0", "0 0 1"), 4, "but found 2"},
		{block("3 3", "0 1 0", "0 0", "1 1 1"), 4, "found 2"},
		{block("2 3", "0 1 0 5", "0 0"), 3, "found 4"},
		{block("4 3", "0 1", "0 0 1", "1 1 1", "1 1 1 1"), 3, "found 2"},
		{block("4 3", "0 1", "0 0 1", "1 1 1", "1 1", "1 1"), 3, "found 2"},
		{block("4 4", "1 2", "3 4", "1 2", "3", "1 2", "3 4 5", "1 2", "3 4"), 3, "found 2"},
		{block("2 4", "1 2", "3 4", "1 2"), 6, "6 numbers in all"},
		{block("3 4", "1 2 3", "1 2 3", "1 2 3", "1 2 3"), 2, "rows come first"},
		{block("***** 4", "1 2 3 4", "1 2", "1 2", "1 2 3 4"), 4, "found 2"},

		{block("1 2", "1 1/0"), 3, "divides by zero"},
		{block("1 2", "1 nan"), 3, "`nan` is not a number"},
		{block("1 2", "1 0,5"), 3, "with a point"},
		{block("1 2", "1 2 * 3"), 3, "`*` is not a number"},
		{block("1 2", "1 50 %"), 3, "`%` is not a number"},
		{block("1 2", "1 1.#INF"), 3, "not a number"},
		{block("1 2", "1 \x1b[2J"), 3, "`\ufffd[2J` is not"},

		{"linearity 1 4\n" + triangle, 1, "from 1 to 3"},
		{"linearity 1 0\n" + triangle, 1, "from 1 to 3"},
		{"linearity 1 2 3\n" + triangle, 1, "the count `1`"},
		{"linearity 2 3\n" + triangle, 1, "the count `2`"},
		{"linearity\n" + triangle, 1, "needs a count"},
		{"linearity 1 1\n" + triangle + "linearity 1 2", 8, "give one list"},
		{"linearty 1 3\n" + triangle, 1, "close to an option"},
		{"nonnegative\nlinearity 1 4\n" + triangle, 2, "from 1 to 3"},
		{"nonnegative\nV-representation\n" + triangle, 1, "cannot go with"},
		{triangle + "nonnegative", 7, "move it"},
		{triangle + "V-representation", 7, "move it"},
		{"H-representation\nhull\n" + triangle, 2, "contradicts"},
		{"H-representation\n" + triangle + "hull", 8, "contradicts"},
		{"V-representation of a triangle\n" + triangle, 1, "a line of its own"},
		{"V representation\n" + triangle, 1, "a line of its own"},
		{triangle + "project 1 2", 7, "`project`"},
		{"eliminate 1 2\n" + triangle, 1, "`eliminate`"},
		{triangle + "extract", 7, "`extract`"},
		{triangle + "Voronoi", 7, "`voronoi`"},
		{"V-representation\nlinearity 1 3\n" + triangle, 7, "which is a point"},
		{"V-representation\n" + block("1 2", "-1 2"), 4, "negative"},
		{"*countonly\nV-representation\nbegin\n***** 3 rational\nend", 1, "printed no rows"},

		{block("99999999999999999999999 3"), 2, "10000000 rows"},
		{block("1 10001"), 2, "10000 columns"},
		{block("10000 10000"), 2, "entries"},
		{"nonnegative\n" + block("0 10000"), 1, "entries"},
		{block("1 2", "1 1e1001"), 3, "exponent"},
		{block("1 2", "1 1e-99999999999999999999"), 3, "exponent"},
		{block("1 2", "1 "+strings.Repeat("7", scan.MaxDigits+1)), 3, "digits"},
		{block("1 2", "1 1/"+strings.Repeat("7", scan.MaxDigits+1)), 3, "digits"},
	} {
		t.Run(scan.Printable(c.text), func(t *testing.T) {
			_, err := Read(strings.NewReader(c.text), table.None)
			assertRefused(t, err, c.line, c.cause)
		})
	}
}

func TestEncodingsAndLineEnds(t *testing.T) {
	const clean = "Dreieck für alle\nlinearity 1 3\n" + triangle
	must := func(s string, err error) string {
		require.NoError(t, err)
		return s
	}
	for name, text := range map[string]string{
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"mark":            "\ufeff" + clean,
		"DOS end":         strings.TrimSpace(clean) + "\x1a",
		"no-break spaces": strings.ReplaceAll(clean, " -", "\u00a0\u2212"),
		"Windows-1252":    strings.NewReplacer("ü", "\xfc", " -", "\xa0\x96").Replace(clean),
		"UTF-16LE":        must(utf16.UTF16(utf16.LittleEndian, utf16.UseBOM).NewEncoder().String(clean)),
		"UTF-16BE bare":   must(utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM).NewEncoder().String(clean)),
		"UTF-32LE":        must(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String(clean)),
		"UTF-32BE":        must(utf32.UTF32(utf32.BigEndian, utf32.UseBOM).NewEncoder().String(clean)),
	} {
		f := mustRead(t, text, table.None)
		assert.Equal(t, withEq, show(f), name)
		assert.Regexp(t, "^Dreieck f[ü\ufffd]r alle$", f.Name, name)
		if !slices.Contains([]string{"Windows-1252", "UTF-16BE bare", "UTF-32BE"}, name) { // These lose an accent.
			assert.Equal(t, "Dreieck für alle", f.Name, name)
		}
	}
}

func TestSizeLineAllocatesNothing(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Read(strings.NewReader("begin\n10000000 5 integer\n1 2 3 4 5\nend"), table.None)
	runtime.ReadMemStats(&after)
	assertRefused(t, err, 4, "but found 1")
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<20))
}

func TestHugeFileIsNotRead(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "sparse.ine"))
	require.NoError(t, err)
	defer file.Close()
	require.NoError(t, file.Truncate(scan.MaxFileSize+1))
	_, err = Read(file, table.None)
	assertRefused(t, err, 0, "bytes")
}

func TestReadErrorIsReported(t *testing.T) {
	for _, start := range []string{triangle, triangle + strings.Repeat("\n", 5000)} {
		_, err := Read(io.MultiReader(strings.NewReader(start), iotest.ErrReader(errors.New("bad disk"))), table.None)
		assertRefused(t, err, 0, "cannot read: bad disk")
	}
}

func TestPrintable(t *testing.T) {
	assert.Equal(t, "für \ufffd[2J \ufffdx\ufffd\ufffd", scan.Printable("für\n\x1b[2J\t\u202ex\u009b\xff"))
	assert.Equal(t, strings.Repeat("é", 77)+"...", scan.Printable(strings.Repeat("é", 81)))
}
