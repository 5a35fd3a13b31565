package format

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// show spells a polyhedron on one line, as in "H 0 1 0 | =1 -1 -1", where = marks the linearity.
func show(f *poly.File) string {
	rows := refine.SpecArray(f.Rows, showRow)
	for _, i := range f.Linearity {
		rows[i] = "=" + rows[i]
	}
	return strings.TrimSpace(map[bool]string{false: "H ", true: "V "}[f.Generators] + strings.Join(rows, " | "))
}

func showRow(row []*big.Rat) string {
	return strings.Join(refine.SpecArray(row, (*big.Rat).RatString), " ")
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

func mustRead(t require.TestingT, text string, meaning table.Meaning) *poly.File {
	f, err := Read(strings.NewReader(text), Options{Layout: table.Layout{Meaning: meaning}})
	require.NoError(t, err, text)
	return f
}

func requireSameSet(t require.TestingT, a, b *poly.File, text string) {
	of := func(f *poly.File) certify.Polyhedron {
		return certify.Polyhedron{Columns: f.Columns, Rows: f.Rows, Linearity: f.Linearity, Generators: f.Generators}
	}
	r, _, err := prove.Compare(context.Background(), of(a), of(b), certify.Options{})
	require.NoError(t, err, text)
	require.Equal(t, certify.Equal, r.Relation, "%s\nand\n%s\nfrom\n%s", reading(a), reading(b), text)
}

const triangle = "begin\n3 3 integer\n0 1 0\n0 0 1\n1 -1 -1\nend\n"

// An example is a line of a file in testdata: some flags, a text, and what that is read as. That is the polyhedron and
// whether there is a notice, or else the line of the refusal and a part of its cause.
type example struct{ flags, text, want string }

func examples(t testing.TB, name string) (all []example) {
	paths, err := filepath.Glob("testdata/" + name + ".txt")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		list, err := os.ReadFile(path)
		require.NoError(t, err)
		for line := range strings.Lines(string(list)) {
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
				var e example
				_, err := fmt.Sscanf(line, "%q %q", &e.flags, &e.text)
				require.NoError(t, err, line)
				e.want = line[strings.LastIndex(line, `" => `)+5:]
				all = append(all, e)
			}
		}
	}
	return all
}

func optionsOf(flags string) Options {
	o := Options{Wants: poly.Wants{Objective: true, Projection: true}}
	for flag := range strings.FieldsSeq(flags) {
		switch name, value, _ := strings.Cut(flag, "="); name {
		case "header":
			o.Header = value
		case "skip":
			o.Skip, _ = strconv.Atoi(value)
		case "columns":
			o.Columns = strings.Split(value, ",")
		case "relax":
			o.Relax = true
		case "shared":
			o.Shared = true
		case "rows-only":
			o.Objective, o.Projection = false, false
		default:
			o.Meaning = table.Meaning(flag)
		}
	}
	return o
}

func TestExamples(t *testing.T) {
	for _, e := range examples(t, "*") {
		f, err := Read(strings.NewReader(e.text), optionsOf(e.flags))
		if err == nil {
			assert.Equal(t, e.want, reading(f)+map[bool]string{true: ", with a notice"}[f.Notices != nil], "%q", e.text)
			continue
		}
		refusal := requireClear(t, err)
		line, cause, _ := strings.Cut(e.want, ": ")
		assert.Equal(t, line, fmt.Sprint("line ", refusal.Line), "%q: %v", e.text, err)
		assert.Contains(t, refusal.Cause, cause, "%q", e.text)
	}
}

// Of all the short words that look like numbers, just those of the grammar are read.
func TestEveryShortWord(t *testing.T) {
	grammar := regexp.MustCompile(`^[+-]?((\d+\.?\d*|\.\d+)([ed][+-]?\d+)?|\d+/[+-]?0*1\d*)$`)
	var try func(word string)
	try = func(word string) {
		_, err := Read(strings.NewReader("begin\n1 2 rational\n1 "+word+"\nend\n"), Options{})
		require.Equal(t, grammar.MatchString(word), err == nil, word)
		for _, letter := range "01+-./ed*" {
			if len(word) < 5 {
				try(word + string(letter))
			}
		}
	}
	try("")
}

// Of all characters beyond ASCII, a number takes just the listed dashes and the marks that take no room.
func TestEveryCharacter(t *testing.T) {
	t.Parallel()
	var read []rune
	for r := rune(0x80); r <= unicode.MaxRune; r++ {
		if unicode.Is(unicode.Lo, r) && r > 0x800 ||
			!unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Cf, unicode.Cc) {
			continue // That leaves out the spaces, and the many syllables and ideographs.
		}
		if f, err := Read(strings.NewReader("begin\n1 2 real\n1 "+string(r)+"1\nend"), Options{}); err == nil {
			read = append(read, r*rune(f.Rows[0][1].Sign()))
		}
	}
	require.Equal(t, []rune{0x85, 0x200b, 0x200e, 0x200f, -0x2010, -0x2011, -0x2012, -0x2013, 0x2060, -0x2212, 0xfeff,
		-0xff0d}, read)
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

// A snapped decimal is within the tolerance, and no fraction with a smaller denominator is. A fraction stays as it is.
func TestSnap(t *testing.T) {
	lemma.Check(t, 200, []string{lemma.Often("moved")}, func(c *lemma.Case) {
		x := big.NewRat(int64(gen.Int(c.T, -30_000, 30_000, "x")), 10_000)
		tolerance := big.NewRat(1, int64(gen.Int(c.T, 3, 9000, "n")))
		f, err := Read(strings.NewReader("Vertices\n"+x.FloatString(4)+" 1/9973\n"),
			Options{Wants: poly.Wants{Snap: tolerance}})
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

func TestPrintable(t *testing.T) {
	assert.Equal(t, "für \ufffd[2J \ufffdx\ufffd\ufffd", scan.Printable("für\n\x1b[2J\t\u202ex\u009b\xff"))
	assert.Equal(t, strings.Repeat("é", 77)+"...", scan.Printable(strings.Repeat("é", 81)))
}
