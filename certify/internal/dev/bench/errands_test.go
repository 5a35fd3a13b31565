package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
)

// The program that glpsol is timed on has the optimum of the file that it was written from.
func TestGlpsolGetsTheSameProgram(t *testing.T) {
	solver, dir := corpus.Program(t, "glpsol"), t.TempDir()
	program, answer := filepath.Join(dir, "p.lp"), filepath.Join(dir, "p.out")
	e := errand{file: "slow/transport_30.ine", rivals: []rival{glpsolOn("--xcheck", "--lp LP")}}
	require.NoError(t, e.prepare(corpus.Path(t), map[string]string{"FILE": filepath.Join(dir, "p.ine"), "LP": program}))
	require.NoError(t, exec.Command(solver, "--lp", program, "--write", answer).Run())
	text, err := os.ReadFile(answer)
	require.NoError(t, err)
	assert.Contains(t, string(text), "s bas 60 900 f f 66092\n")
}

func TestMeanOfNetlibIsGeometric(t *testing.T) {
	programs, exact := netlib("a", "b"), glpsolOn("--exact", "")
	var text strings.Builder
	report{matches: []match{
		{programs[0], exact, took(1, 1), took(2, 1)}, {programs[1], exact, took(1, 1), took(8, 1)},
		{errand{file: "slow/c.ine"}, exact, took(1, 1), took(100, 1)},
	}}.print(&text)
	assert.Contains(t, text.String(), "| `optimize b.mps` | 1.00 s | glpsol --exact | 8.00 s | 8.00× |\n")
	assert.Contains(t, text.String(), "| Netlib, geometric mean | – | glpsol --exact | – | 4.00× |\n")
}
