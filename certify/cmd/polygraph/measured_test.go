package main

import (
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/dev/corpus"
)

// measured runs a command on the measured data of the corpus, reads its JSON into an object, and returns its messages.
func measured[T any](t *testing.T, line string, object *T) string {
	var messages strings.Builder
	command := exec.Command("polygraph", strings.Fields(line+" --json")...)
	command.Dir, command.Stderr = corpus.Path(t, "measured"), &messages
	out, err := command.Output()
	require.NoError(t, err, &messages)
	require.NoError(t, json.Unmarshal(out, object))
	return messages.String()
}

func TestTurnedCube(t *testing.T) {
	var r struct{ Inequalities [][]string }
	for _, flags := range []string{"", "--snap 1e-12"} {
		hint := measured(t, "facets turned_cube.txt --rows points "+flags, &r)
		require.Len(t, r.Inequalities, 12)
		require.NotContains(t, hint, "--snap")
		_, named, _ := strings.Cut(hint, "with --tolerance")
		require.Empty(t, strings.Count(measured(t, "facets turned_cube.txt --rows points "+flags+" --tolerance"+
			strings.Trim(named, ")\n"), &r), "hint"))
		require.Len(t, r.Inequalities, 6)
	}
}

func TestMeasuredBehaviours(t *testing.T) {
	var r struct {
		Relation string
		OnlyInA  *jsonSeparation `json:"only_in_a"`
	}
	require.Contains(t, measured(t, "compare local_behaviour.txt local_polytope.txt", &r), "--tolerance")
	require.True(t, r.OnlyInA.Equation)
	require.Regexp(t, `^1/\d{17}$`, *r.OnlyInA.Violation)

	require.Empty(t, measured(t, "compare local_behaviour.txt local_polytope.txt --tolerance 1e-13", &r))
	require.Equal(t, "subset", r.Relation)

	require.Empty(t, measured(t, "compare nonlocal_behaviour.txt local_polytope.txt --tolerance 1e-13", &r))
	require.Equal(t, "neither", r.Relation)
	require.False(t, r.OnlyInA.Equation)
	require.Subset(t, []string{"-1", "0", "1"}, r.OnlyInA.Inequality)
}
