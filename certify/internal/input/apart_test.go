package input

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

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
