package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/jsonfile"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

type writer func(io.Writer, poly.Output) error

func outputOf(f *poly.File) poly.Output {
	return poly.Output{
		Name: f.Name, Generators: f.Generators, Columns: f.Columns,
		Count: len(f.Rows), Rows: slices.Values(f.Rows), Linearity: f.Linearity,
	}
}

func written(t require.TestingT, write writer, o poly.Output) string {
	var out strings.Builder
	require.NoError(t, write(&out, o))
	return out.String()
}

// trickyNames would act as keywords, or break a line, if they were written as they are.
var trickyNames = []string{
	"begin", "beginning", "we begin", "hull", "convex hull", "linearity 1 1", "equality", "partial_enum", "nonnegative",
	"V-representation", "V-representations", "v rep", "digits", "a\nlinearity 1 1", "* x", "non negative",
	strings.Repeat("long", 2000),
}

const strip = "a strip\nV-representation\nlinearity 1 1\nbegin\n3 3 rational\n0 0 1\n2 1 -1/3000\n0 -2/3 0\nend"

func TestWriters(t *testing.T) {
	v, h := outputOf(mustRead(t, strip, table.None)), outputOf(mustRead(t, "linearity 1 3\n"+triangle, table.None))
	rounded := v
	rounded.Digits = 2

	assert.Equal(t, "a_strip\nV-representation\nlinearity 1 1\nbegin\n3 3 rational\n0 0 1\n1 1/2 -1/6000\n0 -2/3 0\nend\n",
		written(t, ine.Write, v))
	assert.Equal(t,
		"a_strip\n* rounded to 2 decimal places: these numbers are not exact\nV-representation\nlinearity 1 1\n"+
			"begin\n3 3 real\n0 0.00 1.00\n1 0.50 0.00\n0 -0.67 0.00\nend\n", written(t, ine.Write, rounded))

	assert.JSONEq(t,
		`{"name":"a strip","rounded":false,"vertices":[["1/2","-1/6000"]],"rays":[["-2/3","0"]],"lines":[["0","1"]]}`,
		written(t, jsonfile.Write, v))
	assert.JSONEq(t,
		`{"name":"","rounded":false,"inequalities":[["0","1","0"],["0","0","1"]],"equations":[["1","-1","-1"]]}`,
		written(t, jsonfile.Write, h))
	assert.JSONEq(t, `{"name":"","rounded":true,"digits":3,"variables":["x1","x2"],"vertices":[],"rays":[],"lines":[]}`,
		written(t, jsonfile.Write, poly.Output{Generators: true, Columns: 3, Digits: 3}))

	assert.Equal(t, "kind,x1,x2\nline,0,1\nvertex,1/2,-1/6000\nray,-2/3,0\n", written(t, table.Write, v))
	assert.Equal(t, "kind,b,a1,a2\ninequality,0,1,0\ninequality,0,0,1\nequation,1,-1,-1\n", written(t, table.Write, h))
	assert.Contains(t, written(t, table.Write, rounded), "kind,x1 (rounded to 2 decimal places),")
}

func TestJSONNameStaysText(t *testing.T) {
	const name = "\"\\\x1b\u009b\u202e\U000e0001é"
	text := written(t, jsonfile.Write, poly.Output{Name: name, Columns: 2})
	var got struct{ Name string }
	require.NoError(t, json.Unmarshal([]byte(text), &got))
	assert.Equal(t, name, got.Name)
	assert.False(t, strings.ContainsAny(text, "\x1b\u009b\u202e"))
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWritersReportFaults(t *testing.T) {
	good := outputOf(mustRead(t, strip, table.None))
	endless := poly.Output{Columns: 2, Rows: func(yield func([]*big.Rat) bool) {
		for yield(poly.ZeroRow(2)) {
		}
	}}
	for _, write := range []writer{ine.Write, jsonfile.Write, table.Write} {
		assert.ErrorIs(t, write(fullDisk{}, good), errFull)
		assert.ErrorIs(t, write(fullDisk{}, endless), errFull)
		for cause, spoil := range map[string]func(*poly.Output){
			"4 rows were announced": func(o *poly.Output) { o.Count++ },
			"for 4 columns":         func(o *poly.Output) { o.Columns++ },
			"not among":             func(o *poly.Output) { o.Linearity = []int{3} },
			"neither a point":       func(o *poly.Output) { o.Linearity = []int{1} },
		} {
			o := good
			spoil(&o)
			assert.ErrorContains(t, write(io.Discard, o), cause)
		}
	}
}

func drawNamedFile(t *rapid.T) *poly.File {
	f := &poly.File{
		Name:       rapid.OneOf(rapid.String(), rapid.SampledFrom(trickyNames)).Draw(t, "name"),
		Generators: rapid.Bool().Draw(t, "generators"),
		Columns:    rapid.IntRange(2, 5).Draw(t, "columns"),
	}
	integers := rapid.OneOf(rapid.Int64Range(-2, 2), rapid.Int64())
	for i := range rapid.IntRange(0, 6).Draw(t, "rows") {
		row := poly.ZeroRow(f.Columns)
		for _, x := range row {
			x.SetFrac64(integers.Draw(t, "p"), max(1, integers.Draw(t, "q")))
			x.Mul(x, new(big.Rat).SetInt64(integers.Draw(t, "factor")))
		}
		if f.Generators {
			row[0].SetInt64(rapid.Int64Range(0, 1).Draw(t, "t"))
		}
		if (!f.Generators || row[0].Sign() == 0) && rapid.Bool().Draw(t, "linear") {
			f.Linearity = append(f.Linearity, i)
		}
		f.Rows = append(f.Rows, row)
	}
	return f
}

func TestRoundTrip(t *testing.T) {
	lemma.Check(t, 100, nil, func(c *lemma.Case) {
		t := c.T
		f := drawNamedFile(t)
		back := mustRead(t, written(t, ine.Write, outputOf(f)), table.None)
		require.Equal(t, show(f), show(back))
		require.Equal(t, f.Columns, back.Columns)
		require.Empty(t, back.Notices)
	})
}

// Moving a number from the end of one row to another keeps the total, and must still be refused.
func TestShiftedRowsAreRefused(t *testing.T) {
	lemma.Check(t, 100, nil, func(c *lemma.Case) {
		t := c.T
		m, n := rapid.IntRange(2, 8).Draw(t, "m"), rapid.IntRange(2, 6).Draw(t, "n")
		pair := rapid.SliceOfNDistinct(rapid.IntRange(0, m-1), 2, 2, rapid.ID).Draw(t, "short and long")
		moved := rapid.IntRange(1, n-1).Draw(t, "moved")
		rows := slices.Repeat([]string{strings.Repeat("1 ", n)}, m)
		rows[pair[0]], rows[pair[1]] = strings.Repeat("1 ", n-moved), strings.Repeat("1 ", n+moved)
		_, err := Read(strings.NewReader(fmt.Sprintf("begin\n%d %d integer\n%s\nend", m, n, strings.Join(rows, "\n"))),
			table.None)
		require.ErrorContains(t, err, fmt.Sprintf("line %d: expected %d numbers", 3+slices.Min(pair), n))
	})
}

func BenchmarkMillionRows(b *testing.B) {
	text := "begin\n1000000 4 integer\n" + strings.Repeat("1000 -12 345 6\n", 1_000_000) + "end\n"
	b.Run("read", func(b *testing.B) {
		for b.Loop() {
			mustRead(b, text, table.None)
		}
	})
	o := outputOf(mustRead(b, text, table.None))
	b.Run("write", func(b *testing.B) {
		for b.Loop() {
			require.NoError(b, ine.Write(io.Discard, o))
		}
	})
}
