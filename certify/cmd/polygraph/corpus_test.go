package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
)

// expected returns the rows of a folder's table after its header, and a function that runs the command in that folder.
func expected(t *testing.T, folder string) (rows []string, run func(args ...string) []byte) {
	path := corpus.Path(t, folder, "expected.tsv")
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	rows = strings.Split(strings.TrimSpace(string(text)), "\n")[1:]
	require.GreaterOrEqual(t, len(rows), 7)
	return rows, func(args ...string) []byte {
		command := exec.Command("polygraph", args...)
		command.Dir = filepath.Dir(path)
		out, err := command.Output()
		require.NoError(t, err, args)
		return out
	}
}

func TestQuestionsOfTheCorpus(t *testing.T) {
	rows, run := expected(t, "questions")
	for _, row := range rows {
		line, want, _ := strings.Cut(row, "\t")
		if count, isList := strings.CutSuffix(want, " rows"); isList {
			require.Contains(t, string(run(strings.Fields(line)...)), "begin\n"+count+" ", line)
			continue
		}
		var got struct{ Volume, Value, Relation string }
		require.NoError(t, json.Unmarshal(run(append(strings.Fields(line), "--json")...), &got))
		require.Equal(t, want, got.Volume+got.Value+got.Relation, line)
	}
}

func TestFilesOfPortaAndPanda(t *testing.T) {
	rows, run := expected(t, "porta")
	for _, row := range rows {
		file, want, _ := strings.Cut(row, "\t")
		var r jsonReport
		require.NoError(t, json.Unmarshal(run("certify", file, "--json"), &r))
		got := fmt.Sprint(r.Status, " ", r.Dimension, r.Facets, r.Vertices, r.Rays, r.Lines, *r.Edges, *r.Diameter)
		require.Equal(t, strings.Fields(want), strings.Fields(got), file)
	}
}

// Each file as people save it gets its author's answer or, where the table allows, a refusal that names the cause.
func TestTypedFiles(t *testing.T) {
	rows, _ := expected(t, "typed")
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		command := exec.Command("polygraph", append(strings.Fields(cells[0]), "--json")...)
		command.Dir = corpus.Path(t, "typed")
		out, err := command.Output()
		if exit, refused := errors.AsType[*exec.ExitError](err); refused && cells[2] == "yes" {
			assert.Equal(t, statusBadInput, exit.ExitCode(), row)
			assert.Regexp(t, `: line \d+: |--rows`, string(exit.Stderr), row)
			continue
		}
		require.NoError(t, err, row)
		var got map[string]json.RawMessage
		require.NoError(t, json.Unmarshal(out, &got))
		for pair := range strings.FieldsSeq(cells[1]) {
			key, want, hasAnswer := strings.Cut(pair, "=")
			assert.True(t, hasAnswer, "%s must be refused", cells[0])
			assert.Equal(t, want, strings.Trim(string(got[key]), `"`), row)
		}
	}
}
