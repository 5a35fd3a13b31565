package poly_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
)

// The numbers lie beside the powers of two and of ten, where a word or a group of digits ends.
func TestNumbersAreSpelledExactly(t *testing.T) {
	for _, base := range []int64{2, 3, 10} {
		for power := big.NewInt(1); power.BitLen() < 200; power.Mul(power, big.NewInt(base)) {
			for _, offset := range []int64{-1, 0, 1, 1e18 - 1, 1e18} {
				x := new(big.Rat).SetInt(new(big.Int).Add(power, big.NewInt(offset)))
				minus, fraction := new(big.Rat).Neg(x), new(big.Rat).SetFrac(x.Num(), power)
				require.Equal(t, "= "+x.RatString()+" "+minus.RatString()+" "+fraction.RatString(),
					string(poly.Output{}.AppendNumbers([]byte("= "), []*big.Rat{x, minus, fraction}, " ")))
			}
		}
	}
}
