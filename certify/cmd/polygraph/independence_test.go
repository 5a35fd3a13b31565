package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// With --checker high, nothing of low runs but the format check, with the accessors and the allocator that it and the
// reader of certificates use. The test asks the compiler's coverage counters.
func TestHighTakesOnlyTheFormatCheckFromLow(t *testing.T) {
	dir := t.TempDir()
	run := func(name string, args ...string) string {
		command := exec.Command(name, args...)
		command.Env = append(os.Environ(), "GOCOVERDIR="+dir)
		out, err := command.CombinedOutput()
		require.NoError(t, err, "%s", out)
		return string(out)
	}
	binary := filepath.Join(dir, "counted.exe")
	run("go", "build", "-cover", "-coverpkg=../../../low/...,.", "-o", binary, ".")
	stored, err := filepath.Glob("../../certfile/testdata/*/*.*.*")
	require.NoError(t, err)
	for _, cert := range stored {
		if !strings.HasSuffix(cert, ".comparison") { // It needs a second polyhedron.
			run(binary, "check", strings.TrimSuffix(cert, filepath.Ext(cert)), cert, "--checker", "high", "--json")
		}
		if strings.HasSuffix(cert, ".census") || strings.HasSuffix(cert, ".symmetric") {
			for _, list := range []string{"classes", "vertices"} {
				run(binary, "check", strings.TrimSuffix(cert, filepath.Ext(cert)), cert, "--checker", "high", "--list", list)
			}
		}
	}
	allowed := regexp.MustCompile(`format\.go|\b(parts|square|Split|question|FormatSums|areSums)\s|` +
		`/sieve\.go.*Narrow|/input\.go.*coneRows|/pool\.go.*(Make|Extend)|/pages_|` +
		`/lists\.go.*\b(NewLists|Len|At|isWhole|areWords|holds|increasing|within|Range)\s|` +
		`/vec\.go.*\b(Has|Len|At|Sign|Fill)\s`)
	ran := 0
	for line := range strings.Lines(run("go", "tool", "covdata", "func", "-i", dir)) {
		if strings.Contains(line, "/low/") && !strings.HasSuffix(line, "\t0.0%\n") {
			assert.Regexp(t, allowed, line)
			ran++
		}
	}
	require.Greater(t, ran, 10)
}
