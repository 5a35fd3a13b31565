package format

import (
	"encoding/json"
	"errors"
	"io"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/jsonfile"
	"github.com/polygraph-go/polygraph/certify/internal/format/lp"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/porta"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/refine/gen"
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
	"Vertices", "x <= 1", "END", "V-representation", "V-representations", "v rep", "digits", "a\nlinearity 1 1", "* x",
	"non negative",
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

// A name that stands alone on its line is no keyword of lrs.
func TestALoneNameReadsBack(t *testing.T) {
	text := written(t, porta.WritePanda, poly.Output{Columns: 2, Variables: poly.Names{"begin"}})
	assert.Equal(t, "H, in 1 [_begin]", reading(mustRead(t, text, table.None)))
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
	for _, write := range []writer{ine.Write, jsonfile.Write, table.Write, porta.Write, porta.WritePanda} {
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

// trickyVariables would act as keywords, numbers, comments or formulas, if they were written as they are.
var trickyVariables = []string{"e", "e1", "begin", "x3", "END", "b", "kind", "id", "free", "st", "inf", "width (cm)",
	"a-b",
	"=1+1", "@A1", "-x", "+x", "a;=1", `"`, "'", "1", "a # b", "a,b", "x:", "Names", "DIM", "é", "_", "a_b", "x<=1"}

// Whatever is written in any format reads back, without a flag, as the same polyhedron, and no name acts.
func TestEveryFormatReadsBack(t *testing.T) {
	writers := map[string]writer{"ine": ine.Write, "json": jsonfile.Write, "csv": table.Write, "porta": porta.Write,
		"text": porta.WriteText, "panda": porta.WritePanda, "lp": lp.Write}
	lemma.Check(t, 300, []string{"generators", "linearity", "no rows", "wide"}, func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		c.Saw(gen.Traits(in)...)
		c.SawIf(len(in.Rows) == 0, "no rows")
		f := &poly.File{Name: rapid.OneOf(rapid.String(), rapid.SampledFrom(trickyNames)).Draw(c.T, "name"),
			Generators: in.Generators, Columns: in.Columns, Rows: in.Rows, Linearity: in.Linearity}
		o := outputOf(f)
		if gen.OneIn(c.T, 2, "named") {
			o.Variables = rapid.Permutation(trickyVariables).Draw(c.T, "variables")[:in.Columns-1]
		}
		for _, form := range slices.Sorted(maps.Keys(writers)) {
			if form == "lp" && f.Generators {
				continue
			}
			text := written(c, writers[form], o)
			back := mustRead(c, text, table.None)
			requireSameSet(c, f, back, text)
			if (form == "json" || form == "csv") && o.Variables != nil && o.Variables[0] != "x3" {
				require.Equal(c, []string(o.Variables), back.Variables, text)
			}
			if header, _, _ := strings.Cut(text, "\n"); form == "csv" {
				require.NotRegexp(c, `[,;]"? *[=+@-]`, header)
			} else if form == "panda" {
				require.Regexp(c, pandaFile, text)
			}
		}
	})
}

// pandaFile is the grammar that PANDA's source reads: each keyword once and alone, whole coefficients that touch their
// variables, signs between spaces, and one whole number on the right.
var pandaFile = strings.NewReplacer("SUM", `-?\d*[\pL_]\S*( [-+] \d*[\pL_]\S*)*`, "ROW", `[-\d/ ]+\n`).Replace(
	`^(#.*\n)*Names:\n.+\n((Inequalities:\n(SUM [<>]= -?\d+\n)*|Equations:\n(SUM = -?\d+\n)+)*|` +
		`(Vertices:\n(ROW)*|Rays:\n(ROW)+)*)$`)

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
