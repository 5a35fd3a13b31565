package format

import (
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

func corpusText(t *testing.T, name string) string {
	text, err := os.ReadFile(corpus.Path(t, name))
	require.NoError(t, err)
	return string(text)
}

func output(t *testing.T, input, program string, args ...string) string {
	cmd := exec.CommandContext(t.Context(), corpus.Program(t, program), args...)
	cmd.Stdin = strings.NewReader(input)
	if program == "lrs" { // lrs 7.3 crashes when it must read its standard input again, with longer numbers.
		path := filepath.Join(t.TempDir(), "input")
		require.NoError(t, os.WriteFile(path, []byte(input), 0o600))
		cmd.Args = append(cmd.Args, path)
	}
	out, err := cmd.Output()
	require.NoError(t, err, "%s", out)
	return string(out)
}

// The corpus has tidy blocks, so that splitting one into words is a second way to read it.
func TestCorpus(t *testing.T) {
	block := regexp.MustCompile(`(?ms)^\s*begin\s(.*?)^\s*end`)
	entries := strings.Split(strings.TrimSpace(corpusText(t, "expected.tsv")), "\n")[1:]
	require.NotEmpty(t, entries)
	for _, entry := range entries {
		name, _, _ := strings.Cut(entry, "\t")
		t.Run(name, func(t *testing.T) {
			text := corpusText(t, name)
			f, words := mustRead(t, text, table.None), strings.Fields(block.FindStringSubmatch(text)[1])
			assert.Equal(t, strings.HasSuffix(name, ".ext"), f.Generators)
			assert.Equal(t, strings.Contains(text, "\nlinearity"), len(f.Linearity) > 0)
			require.Equal(t, words[:2], []string{strconv.Itoa(len(f.Rows)), strconv.Itoa(f.Columns)})
			for i, x := range slices.Concat(f.Rows...) {
				want, ok := new(big.Rat).SetString(words[3+i])
				require.True(t, ok && want.Cmp(x) == 0, "%s was read as %s", words[3+i], x)
			}
		})
	}
}

func TestProgramsReadWhatWeWrite(t *testing.T) {
	segment := mustRead(t, "linearity 1 3\nbegin\n3 3 rational\n0 1 0\n0 0 1\n1/2 -1 -1\nend", table.None)
	rows := func(text string) []string {
		f := mustRead(t, text, table.None)
		return append(strings.Split(show(f)[2:], " | "), show(f)[:1])
	}
	for _, segment.Name = range append(trickyNames, "") {
		text := written(t, ine.Write, outputOf(segment))
		want := []string{"V", "1 1/2 0", "1 0 1/2"}
		assert.ElementsMatch(t, want, rows(output(t, text, "lrs")), text)
		assert.ElementsMatch(t, want, rows(output(t, text, "cddexec_gmp", "--rep")), text)
	}
	text := written(t, ine.Write, outputOf(mustRead(t,
		"V-representation\nlinearity 1 1\nbegin\n3 3 integer\n0 0 1\n2 2 0\n0 1 0\nend", table.None)))
	assert.Subset(t, rows(output(t, text, "lrs")), []string{"H", "-1 1 0"})
	assert.Subset(t, rows(output(t, text, "cddexec_gmp", "--rep")), []string{"H", "-1 1 0"})
}

// What lrs prints under an option that limits its search is never read.
func TestListsThatLrsCutShort(t *testing.T) {
	const cube = "begin\n6 4 integer\n1 1 0 0\n1 -1 0 0\n1 0 1 0\n1 0 -1 0\n1 0 0 1\n1 0 0 -1\nend\n"
	for _, option := range []string{"maxdepth 1", "mindepth 2", "maxoutput 2", "maxcobases 2", "truncate", "countonly",
		"maximize 0 1 1 1\nbound 2", "maxdepth 1\nestimates 1"} {
		_, err := Read(strings.NewReader(output(t, cube+option+"\n", "lrs")), Options{})
		assert.ErrorContains(t, err, "cut short", option)
	}
}

func TestOutputOfLrs(t *testing.T) {
	const huge = "1000000000000000000000000000000000000000001"
	for input, want := range map[string]string{
		"begin\n2 2 integer\n-1 1\n0 -1\nend":                                    "V",
		"linearity 2 1 2\nbegin\n2 3 integer\n0 1 0\n-1 1 0\nend":                "V",
		"begin\n3 4 integer\n0 1 0 0\n0 0 1 0\n2 -1 -1 0\nend\neliminate 2 3 1":  "H 2 -1 | 0 1",
		"begin\n2 3 integer\n-1 1 0\n0 -1 0\nend":                                "V",
		"nonnegative\nbegin\n1 2 integer\n0 -1\nend\nmaximize 0 1":               "V 1 0",
		"hull\nbegin\n2 2 integer\n1 0\n1 1\nend\nprintcobasis 1\nvolume":        "H 0 1 | 1 -1",
		"begin\n1 3 integer\n-" + huge + " 1 0\nend\nprintcobasis 1\nprintslack": "V =0 0 1 | 1 " + huge + " 0 | 0 1 0",
		"V-representation\nbegin\n2 2 integer\n1 0\n1 2\nend\nvoronoi":           "V 1 1 | 0 -1 | 0 1",
	} {
		text := output(t, input+"\n", "lrs")
		assert.Equal(t, want, show(mustRead(t, text, table.None)), text)
	}
}

// assertBases checks that each vertex lies on the rows of its basis.
func assertBases(t *testing.T, f *poly.File, text string, count int) {
	t.Helper()
	bases, err := ine.ReadBases(strings.NewReader(text))
	require.NoError(t, err)
	require.Len(t, bases, count)
	lines := strings.Split(text, "\n")
	for _, b := range bases {
		require.Len(t, b.Rows, f.Columns-1)
		require.Contains(t, lines[b.Line-1], "facets")
		for _, i := range b.Rows {
			slack := new(big.Rat).Set(f.Rows[i][0])
			for j, x := range b.Vertex {
				slack.Add(slack, new(big.Rat).Mul(f.Rows[i][j+1], x))
			}
			require.Zero(t, slack.Sign(), "line %d, row %d", b.Line, i+1)
		}
	}
}

func TestReadBases(t *testing.T) {
	for name, count := range map[string]int{"cross_4": 48, "cyclic_12_6": 112, "spindle_25": 288} {
		input := corpusText(t, "paper/"+name+".ine")
		f := mustRead(t, input, table.None)
		assertBases(t, f, corpusText(t, "lrs-output/"+name+".ext"), count)
		assertBases(t, f, output(t, input+"allbases\nprintcobasis 1\nincidence\nprintslack\n", "lrs"), count)
	}
}

func TestReadBasesRefuses(t *testing.T) {
	const (
		advice  = "run lrs with `allbases` and `printcobasis 1`"
		all     = "allbases\nprintcobasis 1\n"
		pyramid = "begin\n5 4 integer\n0 0 0 1\n1 1 0 -1\n1 -1 0 -1\n1 0 1 -1\n1 0 -1 -1\nend\n"
	)
	for input, cause := range map[string]string{
		pyramid:                                          "a vertex without its basis; " + advice,
		pyramid + "printcobasis 1\n":                     "a basis without its vertex; " + advice,
		pyramid + all + "maxdepth 1\n":                   "cut short",
		"V-representation\n" + triangle + all:            "not on V input",
		"begin\n1 2 integer\n0 1\nend\n" + all:           "a ray",
		"begin\n2 3 integer\n0 1 0\n1 -1 0\nend\n" + all: "a line",
		"begin\n2 2 integer\n-1 1\n0 -1\nend\n" + all:    "no feasible solution",
	} {
		_, err := ine.ReadBases(strings.NewReader(output(t, input, "lrs")))
		assert.ErrorContains(t, err, cause, input)
	}
	whole := output(t, pyramid+all, "lrs")
	_, err := ine.ReadBases(strings.NewReader(whole[:strings.Index(whole, "B#3")]))
	assert.ErrorContains(t, err, "cut short")
}
