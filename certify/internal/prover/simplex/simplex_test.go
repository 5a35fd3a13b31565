package simplex_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// nasty draws rows that floating point cannot tell apart, or cannot hold: they are degenerate, nearly parallel, and
// scaled by up to 10^±400 in each column.
func nasty(c *lemma.Case) low.Input {
	n := gen.Int(c.T, 2, 5, "n")
	in, scales := low.Input{Columns: 1 + n}, high.Unit(1, 0)
	power := func(e int) *big.Rat { x, _ := new(big.Rat).SetString(fmt.Sprint("1e", e)); return x }
	for range n {
		scales = append(scales, power(gen.Pick(c.T, []int{0, 0, 0, 12, -12, 30, -400, 400}, "scale")))
	}
	for range gen.Int(c.T, n, 4*n, "rows") {
		row := high.Vector(gen.Row(gen.Pick(c.T, []int{0, 0, 1, 1, 10, 400, 1e9}, "constant")))
		for range n {
			row = append(row, gen.Row(gen.Int(c.T, -1, 1, "entry"))...)
		}
		if len(in.Rows) != 0 && gen.OneIn(c.T, 2, "nearly parallel") {
			row = row.Times(power(-gen.Pick(c.T, []int{9, 13, 17, 40}, "gap"))).Plus(gen.Pick(c.T, in.Rows, "near"))
		}
		in.Rows = append(in.Rows, row)
	}
	for i, row := range in.Rows {
		in.Rows[i] = high.Vector(row).Copy()
		for j, x := range in.Rows[i] {
			x.Mul(x, scales[j])
		}
	}
	return in
}

// The checker accepts each answer, so a guess has misled nothing, and the run has ended.
func TestFloatingPointOnlyGuides(t *testing.T) {
	lemma.Check(t, 40, []string{"optimal", "unbounded"}, func(c *lemma.Case) {
		p := certify.Polyhedron(nasty(c))
		goal := certify.Objective{Row: high.Vector(gen.Pick(c.T, p.Rows, "a")).Plus(gen.Pick(c.T, p.Rows, "b"))}
		goal.Minimize = gen.OneIn(c.T, 2, "minimize")
		r, _, err := prove.Optimize(t.Context(), p, goal, certify.Options{})
		require.NoError(c, err)
		c.Saw(string(r.Status))
		_, err = prove.Certify(t.Context(), p, certify.Options{Method: certify.Sieve, Only: certify.Facets})
		require.NoError(c, err)
		_, _, err = prove.Project(t.Context(), p, []int{0, 1}, certify.Options{})
		require.NoError(c, err)
	})
}

// Beale's program makes the textbook rule cycle, and that of Klee and Minty makes it visit 2^40 vertices.
func TestClassicTraps(t *testing.T) {
	beale := certify.Polyhedron{Rows: [][]*big.Rat{gen.Row(0, -1, 32, 4, -36), gen.Row(0, -1, 24, 1, -6),
		gen.Row(1, 0, 0, -1, 0)}}
	for j := range 4 {
		beale.Rows = append(beale.Rows, high.Unit(5, 1+j))
	}
	r, _, err := prove.Optimize(t.Context(), beale, certify.Objective{Row: gen.Row(0, 3, -80, 2, -24)}, certify.Options{})
	require.NoError(t, err)
	require.Equal(t, "5", r.Value.RatString())

	const n = 40
	power := func(base int64, e int) *big.Rat {
		return new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(e)), nil))
	}
	cube, goal := certify.Polyhedron{}, high.Zero(1+n)
	for i := 1; i <= n; i++ {
		row := high.Unit(1+n, i)
		for j := 1; j < i; j++ {
			row[j] = power(2, i-j+1)
		}
		row = row.Neg()
		row[0], goal[i] = power(5, i), power(2, n-i)
		cube.Rows = append(cube.Rows, row, high.Unit(1+n, i))
	}
	r, _, err = prove.Optimize(t.Context(), cube, certify.Objective{Row: goal}, certify.Options{})
	require.NoError(t, err)
	require.Equal(t, power(5, n).RatString(), r.Value.RatString())
}

// A witness must satisfy t ≥ 0, though the other rows of a polytope imply that row.
func TestWitnessesArePoints(t *testing.T) {
	for size := 1; size < 1e9; size *= 3 {
		p := certify.Polyhedron{Rows: [][]*big.Rat{gen.Row(0, 1, 0), gen.Row(0, 0, 1), gen.Row(size, -1, -1)}}
		r, err := prove.Certify(t.Context(), p, certify.Options{Method: certify.Sieve, Only: certify.Facets})
		require.NoError(t, err)
		require.Equal(t, 3, r.Facets)
	}
}
