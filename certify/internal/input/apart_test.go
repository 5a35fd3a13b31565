package input

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/low"
)

func TestACopySharesNoWord(t *testing.T) {
	wide := new(big.Int).Lsh(big.NewInt(3), 200)
	in := low.Input{Columns: 300, Linearity: slices.Repeat([]int{1}, 300)}
	for range 300 {
		var row []*big.Rat
		for range 60 {
			row = append(row, new(big.Rat), big.NewRat(-7, 1), big.NewRat(1, 2), new(big.Rat).SetInt(wide),
				new(big.Rat).SetFrac(big.NewInt(5), wide))
		}
		in.Rows = append(in.Rows, row)
	}
	want, other := fmt.Sprint(in), Copy(in)
	require.True(t, want == fmt.Sprint(other))
	for i, row := range other.Rows {
		for j, x := range row {
			clear(x.Num().Bits())
			clear(x.Denom().Bits())
			*x, row[j] = *big.NewRat(9, 4), nil
		}
		other.Rows[i], other.Linearity[i] = nil, 0
	}
	require.True(t, want == fmt.Sprint(in))
}

// Code that is not trusted can change neither the input nor, later, the proof that it has handed over.
func TestApartSharesNothing(t *testing.T) {
	in, proof := low.Input{Columns: 1, Rows: [][]*big.Rat{{big.NewRat(1, 2)}},
		Linearity: []int{0}}, low.Cuts{Order: low.Range(2)}
	cert, err := job.Get(t.Context(), job.Settings{}, func(j *job.Job) (*low.Certificate, error) {
		return Apart(j, in, func(_ *job.Job, own low.Input) (low.Proof, error) {
			own.Rows[0][0].SetInt64(7)
			own.Rows[0], own.Linearity[0] = nil, 1
			return &proof, nil
		})
	})
	require.NoError(t, err)
	proof.Order[1], proof.Order = 5, nil
	require.Equal(t, "{1 [[1/2]] [0] false} &{[0 1]}", fmt.Sprint(in, cert.Proof))
}
