package main

import (
	"fmt"
	"io"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
)

func took(seconds float64, mebibytes int64) sample {
	d := time.Duration(seconds * float64(time.Second))
	return sample{answer: answer{Vertices: 1234, Edges: 100}, cpu: d, wall: d, memory: mebibytes << 20, ending: finished}
}

func named(t *testing.T, name string) input {
	t.Helper()
	i := slices.IndexFunc(inputs, func(in input) bool { return in.name() == name })
	require.NotEqual(t, -1, i, name)
	return inputs[i]
}

func TestPeersCountTheVerticesOfASmallPolytope(t *testing.T) {
	rows, err := catalog.Build("cyclic_6_3") // It has fractions, and 8 vertices.
	require.NoError(t, err)
	rows = shuffled(rows, 1)
	for j, name := range map[job]string{lrsJob: "lrs", cddlibJob: "cddexec_gmp", normalizJob: "normaliz",
		normalizList: "normaliz"} {
		t.Run(name, func(t *testing.T) {
			stem := filepath.Join(t.TempDir(), "small")
			call := j.invocation(stem, false)
			b := bench{limit: time.Hour, paths: map[program]string{call.program: corpus.Program(t, name)}}
			require.NoError(t, writeFile(stem+".ine", func(w io.Writer) error { return writeIne(w, rows, false) }))
			require.NoError(t, writeFile(stem+".in", func(w io.Writer) error {
				if j == normalizList {
					return writeCone(w, &poly.File{Columns: 4, Rows: rows})
				}
				return writeNormaliz(w, rows)
			}))
			s, err := b.sample(t.Context(), call, stem+".stdout")
			require.NoError(t, err)
			assert.Equal(t, finished, s.ending)
			assert.Equal(t, 8, s.Vertices)
		})
	}
}

func TestEquationsAreNotCounted(t *testing.T) {
	listing := "H-representation\nlinearity 2 4 5\nbegin\n5 5 rational\n"
	a, err := polygraph.readAnswer(strings.NewReader(listing), list.invocation("flat", true).count)
	require.NoError(t, err)
	assert.Equal(t, 3, a.Vertices)
}

func TestEndings(t *testing.T) {
	shell := corpus.Program(t, "sh")
	for _, c := range []struct {
		program program
		script  string
		want    ending
		failure string
	}{
		{polygraph, `echo '{"certified": true, "vertices": 8}'`, finished, ""},
		{polygraph, `echo '{"certified": false}'`, finished, "not certified"},
		{polygraph, `echo 'more memory than allowed' >&2; exit 3`, outOfMemory, ""},
		{polygraph, `echo 'rejected' >&2; exit 3`, absent, "rejected"},
		{cddlib, `exit 1`, crashed, ""},
		{cddlib, `echo`, finished, "no count of vertices"},
		{lrs, `exec sleep 600`, outOfTime, ""},
	} {
		b := bench{limit: 200 * time.Millisecond, paths: map[program]string{c.program: shell}}
		call := invocation{program: c.program, args: []string{"-c", c.script}, limited: c.want == outOfTime}
		s, err := b.sample(t.Context(), call, filepath.Join(t.TempDir(), "stdout"))
		assert.Equal(t, c.want, s.ending, c.script)
		if c.failure == "" {
			assert.NoError(t, err, c.script)
		} else {
			assert.ErrorContains(t, err, c.failure)
		}
	}
}

func TestShufflePermutesRowsAndColumns(t *testing.T) {
	const n = 9
	rows := make([][]*big.Rat, n)
	for k := range n * n {
		rows[k/n] = append(rows[k/n], big.NewRat(int64(k), 1))
	}
	result := shuffled(rows, 1)
	assert.Equal(t, result, shuffled(rows, 1))
	assert.ElementsMatch(t, slices.Concat(rows...), slices.Concat(result...))
	at := func(i, j int) int64 { return result[i][j].Num().Int64() }
	var rowOrder, columnOrder []int64
	for i := range n {
		rowOrder, columnOrder = append(rowOrder, at(i, 0)/n), append(columnOrder, at(0, i)%n)
	}
	for k := range n * n {
		assert.Equal(t, rowOrder[k/n]*n+columnOrder[k%n], at(k/n, k%n))
	}
	assert.Zero(t, columnOrder[0], "the constant stays first")
	assert.False(t, slices.IsSorted(rowOrder) || slices.IsSorted(columnOrder))
}

func TestSummaryTakesEachMedianByItself(t *testing.T) {
	assert.Equal(t, took(2, 20), summary([]sample{took(9, 20), took(1, 30), took(2, 10)}))
	assert.Equal(t, took(2, 15), summary([]sample{took(3, 20), took(1, 10)}))
	assert.Equal(t, sample{ending: outOfTime}, summary([]sample{took(3, 20), {ending: outOfTime}}))
}

func TestCountsMustAgree(t *testing.T) {
	taken := map[job][]sample{cover: {took(1, 1)}, lrsJob: {took(2, 1)}, cddlibJob: {{ending: outOfTime}}}
	require.NoError(t, agree(race, taken))
	taken[normalizJob] = []sample{{answer: answer{Vertices: 7}, ending: finished}}
	assert.EqualError(t, agree(race, taken), "lrs finds 1234 vertices, but Normaliz finds 7")
}

func TestVersions(t *testing.T) {
	assert.Equal(t, "lrs 7.3", lrs.version("lrs:lrslib_v.7.3_2024.5.30(64bit)"))
	assert.Contains(t, lrs.version("*lrs:lrslib v.7.1 2021.6.2(64bit)"), "lrs 7.1 (**not 7.3**")
	assert.Equal(t, "Normaliz 3.9.4", normaliz.version("Normaliz 3.9.4\n---"))
	assert.Equal(t, "cddlib 0.94n", cddlib.version("conda-meta/cddlib-1!0.94n-h91791ec_0.json"))
	assert.Equal(t, "cddlib of unknown version", cddlib.version(""))
}

func TestReport(t *testing.T) {
	stopped := sample{wall: 20003 * time.Millisecond, ending: outOfTime}
	large := took(30, 900)
	large.Edges *= 20
	var text strings.Builder
	report{rows: []row{
		{named(t, "poly20dim21"), map[job]sample{
			list: took(0.8, 50), cover: took(0.5, 50), lrsJob: took(10, 9), cddlibJob: stopped, lex: took(6, 512),
			diameter: took(0.75, 50), store: took(1, 50), check: took(0.25, 50),
		}, 11 << 20},
		{named(t, "poly23dim24"), map[job]sample{cover: took(1, 0), lex: took(6, 0)}, 0},
		{named(t, "cyclic_24_12"), map[job]sample{list: took(1, 9), lrsJob: took(2, 9), diameter: took(3, 9)}, 0},
		{named(t, "cross_8"), map[job]sample{list: {ending: outOfMemory}, lrsJob: stopped, normalizJob: took(0.01, 9)}, 0},
		{named(t, "birkhoff_6"), map[job]sample{list: took(0.1, 9), normalizList: took(0.5, 9)}, 0},
		{named(t, "cube_16"), map[job]sample{cover: took(1, 60)}, 0},
		{named(t, "cube_20"), map[job]sample{cover: large, twoThreads: took(24, 900)}, 0},
	}}.print(&text)
	for _, want := range []string{
		"`poly20dim21` | 1,234 | 0.800 s | 10.00 s | stopped at 20 s | – | 12.50× | ≥ 10.00× | met",
		"`cyclic_24_12` | 1,234 | 1.00 s | 2.00 s | – | – | 2.00× | ≥ 5.00× | **missed**",
		"`cross_8` | 1,234 | memory limit | stopped at 20 s | – | 0.010 s | – | ≥ 3.00× | not measured",
		"`birkhoff_6` | 1,234 | 0.100 s | 0.500 s | 5.00×",
		"`lex`: CPU time over that of lrs | 0.600 | ≤ 0.500 | **missed**",
		"`lex`: CPU time over that of lrs | – | ≤ 0.500 | not measured",
		"`lex`: peak memory | 512 MiB | ≤ 1.0 GiB | met",
		"`lex`: peak memory | – | ≤ 2.0 GiB | not measured",
		"CPU time that `--diameter exact` adds, over that of lrs | 0.025 | ≤ 0.100 | met",
		"size of the stored `cover` certificate | 11 MiB | ≤ 10 MiB | **missed**",
		"`check` of that file: CPU time over that of lrs | 0.025 | ≤ 0.050 | met",
		"whole run with `--diameter exact`: CPU time over that of lrs | 1.500 | ≤ 2.000 | met",
		"CPU time for each edge over that of `cube_16` | 1.500 | ≤ 2.000 | met",
		"speedup on two threads, by the clock | 1.25× | ≥ 1.50× | **missed**",
		"`cube_20` | two threads | 24.00 s | 24.00 s | 900 MiB",
	} {
		assert.Contains(t, text.String(), fmt.Sprintf("| %s |\n", want))
	}
}
