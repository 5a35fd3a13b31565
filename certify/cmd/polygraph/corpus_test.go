package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
)

// expected returns the rows of a folder's table after its header, and a function that runs the command in that folder.
func expected(t *testing.T, folder string) (rows []string, run func(args ...string) []byte) {
	path := corpus.Path(t, folder, "expected.tsv")
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	rows = strings.Split(strings.TrimSpace(string(text)), "\n")[1:]
	require.Len(t, rows, 7)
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
		got := fmt.Sprint(r.Status, " ", r.Dimension, r.Facets, r.Vertices, r.Rays, r.Lines, r.Edges, *r.Diameter)
		require.Equal(t, strings.Fields(want), strings.Fields(got), file)
	}
}
