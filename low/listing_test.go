package low

import (
	"cmp"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Lemma: however many stretches the threads sort, their merge is the sorted list.
func TestSortEquiv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, n := range []int{0, 1, 2, 3, 7, 100, 1500} {
		for _, threads := range []int{1, 2, 3, 5, 300} {
			list, key := Range(n), random.Perm(n)
			compare := func(a, b int32) int { return cmp.Compare(key[a], key[b]) }
			want := slices.SortedFunc(slices.Values(list), compare)
			(&Pool{Threads: threads, Monitor: nobody{}, Thresholds: Thresholds{Chunk: 2, StoredEnds: 8}}).sort(list,
				func() func(a, b int32) int { return compare })
			require.True(t, slices.Equal(want, list), "%d items on %d threads", n, threads)
		}
	}
}

// Lemma: on both sides of each bound of a word, a listed number is the fraction in its lowest terms.
func TestRationalsEquiv(t *testing.T) {
	var values []*big.Int
	for _, bits := range []uint{0, 1, 31, 32, 61, 62, 63, 64, 65, 100, 125, 126, 127, 128} {
		for step := range int64(3) {
			x := new(big.Int).Lsh(big.NewInt(1), bits)
			values = append(values, x.Add(x, big.NewInt(step-1)), new(big.Int).Neg(x))
		}
	}
	got := zeros(1) // It is used again and again, as in a listing.
	for _, den := range slices.DeleteFunc(slices.Clone(values), func(x *big.Int) bool { return x.Sign() <= 0 }) {
		for _, num := range values {
			for _, factor := range []int64{1, 6, 1<<31 - 1, 1<<63 - 25} {
				x, y := new(big.Int).Mul(num, big.NewInt(factor)), new(big.Int).Mul(den, big.NewInt(factor))
				setQuotients(got, arith.NewVec([]*big.Int{x}), arith.NewVec([]*big.Int{y}).At(0))
				require.Equal(t, new(big.Rat).SetFrac(num, den).String(), got[0].String())
			}
		}
	}
}

func TestIntegersTakeTheLeastScale(t *testing.T) {
	scale, row := Integers([]*big.Rat{big.NewRat(1, 4), big.NewRat(-5, 6), big.NewRat(2, 1), big.NewRat(3, 4)})
	require.Equal(t, "12 [3 -10 24 9]", fmt.Sprint(scale, row.Big()))
}
