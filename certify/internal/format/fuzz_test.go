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

func requireOneLine(t *testing.T, text string) {
	require.False(t, strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }), "%q", text)
	require.Less(t, len(text), 600)
}

func requireClear(t *testing.T, err error) {
	var e *scan.Error
	require.ErrorAs(t, err, &e)
	requireOneLine(t, e.Cause)
}

// Whatever is accepted keeps the promises of File, and is written in a way that reads back unchanged.
func FuzzRead(f *testing.F) {
	for _, text := range []string{strip, twoBases, "nonnegative\n" + triangle + "equality 1 2\nmaximize\n0 1.5e1 .2"} {
		f.Add(text, uint8(table.None))
	}
	f.Add("title\n;x;y\n0;1,5;\"2\"\n1;3;4", uint8(table.Points))
	for _, text := range []string{
		"DIM = 2\nVALID\n0 0\nINEQUALITIES_SECTION\n( 1) -1/2x1+x2 <= 1\nx1==0\nEND\n", "2 x - y <= 1\ny >= 0.5e1 * x\n",
		"Names:\nx y\nMaps:\ny 1-x\nReduced Vertices:\n0 0\nRays\n1 1\n", "kind,b,a1\nequation,1,2\n", "2 c\n1\n0 1D0\n",
		`{"name": "a", "variables": ["x"], "vertices": [["1/2"]], "rays": [[1]]}`, "OFF\n1 0 0\n1 2 3\n", "n,x\nA,1\nB,2\n",
	} {
		f.Add(text, uint8(table.None))
		f.Add(text, uint8(table.Points))
	}
	f.Add("a,b\n1,2\n3.25,4", uint8(table.ACommaB))
	f.Add("\xff\xfe1\x00\t\x002\x00", uint8(table.BPlusAx))
	f.Fuzz(func(t *testing.T, text string, meaning uint8) {
		file, err := Read(strings.NewReader(text), table.Meaning(meaning%4))
		if err != nil {
			requireClear(t, err)
			return
		}
		for _, notice := range file.Notices {
			requireOneLine(t, notice)
		}
		require.True(t, slices.IsSorted(file.Linearity))
		file.Name = ""
		once := written(t, ine.Write, outputOf(file))
		require.Equal(t, once, written(t, ine.Write, outputOf(mustRead(t, once, table.None))))
	})
}

func FuzzReadBases(f *testing.F) {
	f.Add(twoBases)
	f.Add("begin\n***** 2 rational\n1 0\n" + twoBases)
	f.Fuzz(func(t *testing.T, text string) {
		bases, err := ine.ReadBases(strings.NewReader(text))
		if err != nil {
			requireClear(t, err)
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
