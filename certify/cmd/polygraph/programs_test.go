package main

import (
	"encoding/json"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The table has the minima in floating point, good to about nine digits.
func TestProgramsOfNetlib(t *testing.T) {
	rows, run := expected(t, "lp")
	for _, row := range rows {
		file, minimum, _ := strings.Cut(row, "\t")
		want, err := strconv.ParseFloat(minimum, 64)
		require.NoError(t, err)
		var r struct{ Value *big.Rat }
		require.NoError(t, json.Unmarshal(run("optimize", file, "--json"), &r), file)
		got, _ := r.Value.Float64()
		require.InEpsilon(t, want, got, 1e-9, file)
	}
}

// These jobs are easy by one way, and hopeless by most others.
func TestEasyJobsOfTheCorpus(t *testing.T) {
	rows, run := expected(t, "slow")
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		args, want := strings.Fields(cells[0]), cells[1]
		switch args[0] {
		case "facets", "project":
			require.Contains(t, string(run(args...)), "begin\n"+strings.TrimSuffix(want, "rows"), row)
		case "optimize", "compare":
			var got struct{ Value, Relation string }
			require.NoError(t, json.Unmarshal(run(append(args, "--json")...), &got))
			require.Equal(t, want, got.Value+got.Relation, row)
		}
	}
}
