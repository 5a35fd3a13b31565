package format

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

func TestTableMeanings(t *testing.T) {
	for flag, want := range map[string]string{
		"b+Ax": "H 1 2 3 | 4 5 7", "A,b": "H 3 -1 -2 | 7 -4 -5", "points": "V 1 1 2 3 | 1 4 5 7",
	} {
		meaning, err := table.ParseMeaning(flag)
		require.NoError(t, err)
		f := mustRead(t, "1 2 3\n4 5 7", meaning)
		assert.Equal(t, want, show(f))
		assert.Len(t, f.Rows[0], f.Columns)
	}
	_, err := table.ParseMeaning("Ax+b")
	require.ErrorContains(t, err, "--rows b+Ax (b first, b + A x >= 0), --rows A,b (b last, A x <= b) or --rows points")
	_, err = Read(strings.NewReader("1 2 3\n"), table.None)
	assertRefused(t, err, 0, "--rows b+Ax (b first, b + A x >= 0), --rows A,b (b last, A x <= b) or --rows points")
	_, err = Read(strings.NewReader(triangle), table.Points)
	assertRefused(t, err, 1, "for bare tables")
}

func TestTableSpellings(t *testing.T) {
	for _, c := range []struct{ text, name, notice string }{
		{text: "1.5,2,-3\n4,5,6\n"},
		{text: "1.5,\t2,\t-3,\n,,\n4, 5, 6"},
		{text: "1,5;2;-3\n4;5;6"},
		{text: "1.5;2;-3\n4;5;6"},
		{text: "1,5\t2\t-3\n4\t5\t6"},
		{text: "1,5 2 -3\n4 5 6"},
		{text: "\t1.5\t\t2\t-3\n\t4\t\t5\t6"},
		{text: "1.5\t2 -3\n4\t\t5\t6"},
		{text: "\"1,5\",\"2\",\"-3\"\n\"4\",\"5\",\"6\""},
		{text: "# b a1 a2\n   1.5000000e+00   2.0000000e+00  -3.0000000e+00\n4 5 6 % last"},
		{text: "b a1 a2\n1.5 2 -3\n4 5 6"},
		{text: "convex hull of 5 points\n1.5 2 -3\n4 5 6", name: "convex hull of 5 points"},
		{text: "My data,,\n,,\nb,x 1,x 2\n1.5,2,-3\n4,5,6", name: "My data"},
		{text: "```\n1.5 2 -3\n4 5 6\n```"},
		{text: "1.5,,2,-3\n4,,5,6", notice: "column 2 is empty"},
		{text: "x,y,b\n1.5,2,-3\n4,5,6", notice: "check --rows"},
		{text: "b,y,x\n1.5,2,-3\n4,5,6", notice: "order of the columns: y, x"},
		{text: ",b,x,y\n0,1.5,2,-3\n1,4,5,6", notice: "left out"},
		{text: ",0,1,2\n0,1.5,2,-3\n1,4,5,6", notice: "left out"},
	} {
		t.Run(c.text, func(t *testing.T) {
			f := mustRead(t, c.text, table.BPlusAx)
			assert.Equal(t, "H 3/2 2 -3 | 4 5 6", show(f))
			assert.Equal(t, c.name, f.Name)
			assertNotice(t, f, c.notice)
		})
	}
}

func TestTableKeepsDoubtfulNumbering(t *testing.T) {
	f := mustRead(t, "0,1,2\n5,5,5", table.Points)
	assert.Len(t, f.Rows, 2)
	assertNotice(t, f, "numbers the columns")
	f = mustRead(t, "1 1\n2 4\n3 9", table.Points)
	assert.Equal(t, 3, f.Columns)
	assertNotice(t, f, "numbers the rows")
}

func TestTableRefuses(t *testing.T) {
	for _, c := range []struct {
		text  string
		line  int
		cause string
	}{
		{"1 2 3\n4 5", 2, "expected 3 columns"},
		{"1,2,3\n4,,6", 2, "column 2 is empty"},
		{"1\t\t3\n\t5\t6", 2, "column 1 is empty"},
		{"x,y,z\n1,2,\n3,4,", 2, "`z` has no number"},
		{"1,2,x\n4,5,6", 1, "`x` is not a number"},
		{"nan nan 1\n4 5 6", 1, "`nan` is not a number"},
		{"sqrt(2) pi\n4 5", 1, "is not a number"},
		{"1,2\n#N/A,3", 2, "`#N/A` is not a number"},
		{"#DIV/0!,3\n1,2", 1, "is not a number"},
		{"1,2\nTotal,3", 2, "`Total` is not a number"},
		{"A,1,2,C\nB,3,4,D", 2, "has text in it"},
		{"A = [1 2\n3 4\n5 6]", 1, "is not a number"},
		{"1.0e+03 *\n1 2\n3 4", 1, "`*` is not a number"},
		{"1.234;2\n3;4", 1, "thousands"},
		{"1,234\t2\n3\t4", 1, "thousands"},
		{"1.234,5;2\n3;4", 1, "one decimal mark"},
		{"1,5;2.5\n3;4", 1, "different decimal marks"},
		{"1 000\t2\n3 000\t4", 1, "`1 000` is not a number"},
		{"linearity 1 1\n1 2\n3 4", 1, "no line says `begin`"},
		{"1\n2", 1, "too few columns"},
		{strings.Repeat("1,", 3*poly.MaxColumns), 1, "10000 columns"},
	} {
		t.Run(scan.Printable(c.text), func(t *testing.T) {
			_, err := Read(strings.NewReader(c.text), table.ACommaB)
			assertRefused(t, err, c.line, c.cause)
		})
	}
}

func TestRounding(t *testing.T) {
	for words, want := range map[string]float64{
		"3 1/3 0.5 2.25 0.1 0.125 0.0625 0.001 1.500000e+00 1.234567e9": 0,
		"0.618033989": 1e-9, "1.618033989": 1e-9, "0.866 0.5": 1e-3, "0.62 1.62": 1e-2, "19.99": 1e-3,
		"0.707 3.14159e-7":         1e-6,
		"6.180339887498949025e-01": 1e-16,
	} {
		assert.Equal(t, want, mustRead(t, words, table.Points).Rounding, words)
	}
}

// A table of too many rows is refused by name, before its rows take any memory.
func TestTooManyRows(t *testing.T) {
	text := strings.Repeat("1\n", poly.MaxRows+1)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Read(strings.NewReader(text), table.Points)
	runtime.ReadMemStats(&after)
	require.ErrorContains(t, err, "more than 10000000 rows")
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(20*len(text)))
}
