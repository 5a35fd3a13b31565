package format

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

const twoBases = "V-representation\nbegin\n***** 2 rational\nV#1 R#0 B#1 h=0 facets 2 : 3 I#1\n1 1/2\n" +
	"V#2 R#0 B#2 h=1 facets 1 I#1\nslack ineq: 2\n1 0\nend\n"

func requireOneLine(t require.TestingT, text string) {
	require.False(t, strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }), "%q", text)
	require.Less(t, len(text), 800)
}

func requireClear(t require.TestingT, err error) (e *scan.Error) {
	require.ErrorAs(t, err, &e)
	requireOneLine(t, e.Cause)
	return e
}

// fuzz grows texts from the examples of one file in testdata, and so aims at one parser. Whatever is accepted keeps the
// promises of File, and is written in a way that reads back unchanged.
func fuzz(f *testing.F, name string) {
	for _, e := range examples(f, name) {
		f.Add(e.text, e.flags)
	}
	f.Fuzz(func(t *testing.T, text, flags string) {
		o := optionsOf(flags)
		if o.Meaning != table.None && !slices.Contains(allMeanings, o.Meaning) || o.Skip < 0 {
			return
		}
		file, err := Read(strings.NewReader(text), o)
		if err != nil {
			_ = requireClear(t, err)
			return
		}
		for _, line := range slices.Concat(file.Notices, file.RowNames) {
			requireOneLine(t, line)
		}
		require.True(t, slices.IsSorted(file.Linearity))
		require.Contains(t, []int{0, file.Columns - 1}, len(file.Variables))
		require.Contains(t, []int{0, len(file.Rows)}, len(file.RowNames))
		if len(file.Rows)*file.Columns < 10_000 {
			file.Name = ""
			once := written(t, ine.Write, outputOf(file))
			require.Equal(t, once, written(t, ine.Write, outputOf(mustRead(t, once, table.None))))
		}
	})
}

func FuzzBlock(f *testing.F)     { fuzz(f, "block") }
func FuzzTable(f *testing.F)     { fuzz(f, "table") }
func FuzzRelations(f *testing.F) { fuzz(f, "relations") }
func FuzzPorta(f *testing.F)     { fuzz(f, "porta") }
func FuzzJSON(f *testing.F)      { fuzz(f, "json") }
func FuzzOFF(f *testing.F)       { fuzz(f, "off") }
func FuzzLP(f *testing.F)        { fuzz(f, "lp") }
func FuzzMPS(f *testing.F)       { fuzz(f, "mps") }
func FuzzNormaliz(f *testing.F)  { fuzz(f, "normaliz") }

func FuzzReadBases(f *testing.F) {
	f.Add(twoBases)
	f.Add("begin\n***** 2 rational\n1 0\n" + twoBases)
	f.Fuzz(func(t *testing.T, text string) {
		bases, err := ine.ReadBases(strings.NewReader(text))
		if err != nil {
			_ = requireClear(t, err)
			return
		}
		require.NotEmpty(t, bases)
		for _, b := range bases {
			require.True(t, slices.IsSorted(b.Rows))
			require.NotEmpty(t, b.Vertex)
			require.Len(t, b.Vertex, len(bases[0].Vertex))
		}
	})
}
