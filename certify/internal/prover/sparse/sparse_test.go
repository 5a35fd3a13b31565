package sparse

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

var nobody = low.Unwatched(1).Monitor

// square draws the columns of a matrix of which about half the entries are zero, with a dense copy.
func square(c *lemma.Case, entry func() *big.Int) (columns []Vector[*big.Int], dense high.Matrix) {
	n := gen.Int(c.T, 1, 7, "n")
	columns = make([]Vector[*big.Int], n)
	for j := range columns {
		dense = append(dense, high.Zero(n))
		for i := range n {
			if x := entry(); x.Sign() != 0 && !gen.OneIn(c.T, 2, "zero") {
				columns[j] = append(columns[j], Entry[*big.Int]{int32(i), x})
				dense[j][i] = new(big.Rat).SetInt(x)
			}
		}
	}
	return columns, dense
}

func requireSolves(c *lemma.Case, equations []Vector[*big.Int], x Fractions, b []big.Int) {
	require.Equal(c, 1, x.Denominator.Sign())
	for i, equation := range equations {
		require.Zero(c, Dot(new(big.Int), equation, x.Numerators).Cmp(new(big.Int).Mul(&b[i], x.Denominator)))
	}
}

// The entries lie at the edges of words, and some are the very prime that the solver tries first.
func TestExactSolutionsSolve(t *testing.T) {
	lemma.Check(t, 400, []string{"singular", "unlucky prime", lemma.Often("regular")}, func(c *lemma.Case) {
		size := gen.Pick(c.T, []int{2, 2, 63, 64, 200}, "bits")
		entry := func() *big.Int {
			if gen.OneIn(c.T, 12, "prime") {
				return new(big.Int).SetUint64(uint64(largestPrime))
			}
			return gen.Integer(c.T, size)
		}
		columns, dense := square(c, entry)
		n := len(columns)
		s, places := NewSolver(nobody, columns)
		if len(dense.Kernel(n)) != 0 {
			require.Nil(c, s)
			require.Contains(c, places, int32(Dependent))
			c.Saw("singular")
			return
		}
		c.Saw("regular")
		c.SawIf(s == nil, "unlucky prime")
		b := make([]big.Int, n)
		for i := range b {
			b[i].Set(entry())
		}
		s = NewRegularSolver(nobody, columns)
		requireSolves(c, Transpose(columns, n), s.Solve(b), b)
		requireSolves(c, columns, s.SolveTransposed(b), b)
	})
}

// An inverse is that of the columns in their places and of unit columns in the others, also after a replacement.
func TestInverseInvertsItsColumns(t *testing.T) {
	lemma.Check(t, 300, []string{"dependent", "replaced"}, func(c *lemma.Case) {
		integers, _ := square(c, func() *big.Int { return big.NewInt(int64(gen.Int(c.T, -3, 3, "entry"))) })
		n := len(integers)
		columns, matrix, taken := make([]Vector[float64], n), make([]Vector[float64], n), make([]bool, n)
		for j, column := range integers {
			for _, e := range column {
				columns[j] = append(columns[j], Entry[float64]{e.At, float64(e.Value.Int64())})
			}
			matrix[j], taken[j] = Vector[float64]{{int32(j), 1}}, gen.OneIn(c.T, 5, "taken")
		}
		var inverse Inverse[float64]
		for j, place := range inverse.Invert(Floats{}, columns[1:], taken) {
			if c.SawIf(place == Dependent, "dependent"); place != Dependent {
				require.False(c, taken[place])
				matrix[place] = columns[1+j]
			}
		}
		solve := func(column Vector[float64]) []float64 {
			x := make([]float64, n)
			Floats{}.Subtract(x, -1, column)
			inverse.Solve(x)
			return x
		}
		var solved Vector[float64]
		for i, x := range solve(columns[0]) {
			if x*x > 1e-12 {
				solved = append(solved, Entry[float64]{int32(i), x})
			}
		}
		if c.SawIf(solved != nil, "replaced"); solved != nil {
			place := gen.Pick(c.T, solved, "place").At
			inverse.Replace(place, solved)
			matrix[place] = columns[0]
		}
		for j, column := range matrix {
			unit := make([]float64, n)
			unit[j] = 1
			require.InDeltaSlice(c, unit, solve(column), 1e-7)
			y := slices.Clone(unit)
			inverse.SolveTransposed(y)
			for k, other := range matrix {
				require.InDelta(c, 0, Floats{}.Remainder(unit[k], other, y), 1e-7)
			}
		}
	})
}

// Fractions of every length come back from their residues, whether or not steps are taken many at a time.
func TestFractionsAreReconstructed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	drawn := func(bits int) *big.Int {
		x := big.NewInt(1)
		for range bits {
			x.Add(x.Lsh(x, 1), big.NewInt(random.Int64N(2)))
		}
		return x
	}
	for bits := 1; bits < 3000; bits += 1 + bits/8 {
		want := new(big.Rat).SetFrac(new(big.Int).Neg(drawn(bits)), drawn(random.IntN(2*bits)))
		modulus := new(big.Int).Exp(big.NewInt(1<<31-1), big.NewInt(int64(4+bits/8)), nil)
		residues := make([]big.Int, 1)
		residues[0].Mod(residues[0].Mul(want.Num(), new(big.Int).ModInverse(want.Denom(), modulus)), modulus)
		x, found := reconstruct(residues, modulus)
		require.True(t, found, bits)
		require.Zero(t, want.Cmp(new(big.Rat).SetFrac(&x.Numerators[0], x.Denominator)), bits)
	}
}
