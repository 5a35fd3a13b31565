package main

import (
	"cmp"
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
		case "volume":
			var got struct {
				Volume    *big.Rat
				Projected *big.Rat `json:"projected_volume"`
			}
			require.NoError(t, json.Unmarshal(run(append(args, "--json")...), &got))
			require.Equal(t, quotient(t, strings.TrimPrefix(want, "projected: ")), cmp.Or(got.Projected, got.Volume), row)
		default:
			var got struct{ Value, Relation string }
			require.NoError(t, json.Unmarshal(run(append(args, "--json")...), &got))
			require.Equal(t, want, got.Value+got.Relation, row)
		}
	}
}

// quotient reads a number such as 2^16/16!: the first part over the others, each an integer, a power or a factorial.
func quotient(t *testing.T, text string) *big.Rat {
	value := new(big.Rat)
	for k, part := range strings.Split(text, "/") {
		base, exponent, isPower := strings.Cut(strings.TrimSuffix(part, "!"), "^")
		x, isNumber := new(big.Int).SetString(base, 10)
		require.True(t, isNumber, text)
		if e, _ := new(big.Int).SetString(exponent, 10); isPower {
			x.Exp(x, e, nil)
		} else if strings.HasSuffix(part, "!") {
			x.MulRange(1, x.Int64())
		}
		if k == 0 {
			value.SetInt(x)
		} else {
			value.Quo(value, new(big.Rat).SetInt(x))
		}
	}
	return value
}
