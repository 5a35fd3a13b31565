package polyfile

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestNumbers(t *testing.T) {
	for word, want := range map[string]string{
		"+1": "1", ".5": "1/2", "-0.": "0", "010": "10", "010/08": "5/4", "1/-2": "-1/2", "\u22123": "-3",
		"1E3": "1000", "2.5e\u221202": "1/40", "0e-9": "0", "0.1": "1/10", "9223372036854775808": "9223372036854775808",
	} {
		var z big.Rat
		require.NoError(t, new(numberReader).read(&z, word, 1), word)
		assert.Equal(t, want, z.RatString(), word)
	}
	for word := range strings.FieldsSeq("- . e1 1e 1e+ --1 +-1 1- 1.2.3 1/2/3 1/ /2 1.5/2 0x10 1_0 1p3 inf ½ ٣ 1/00") {
		assert.Error(t, new(numberReader).read(new(big.Rat), word, 1), word)
	}
}

func TestNumbersAgreeWithMathBig(t *testing.T) {
	spelling := rapid.StringMatching(`[-+]?([0-9]{1,22}(\.[0-9]{0,22})?([eE][-+]?[0-9]{1,2})?|[1-9][0-9]{0,21}/[1-9][0-9]{0,21})`)
	rapid.Check(t, func(t *rapid.T) {
		word := spelling.Draw(t, "word")
		want, ok := new(big.Rat).SetString(word)
		require.True(t, ok)
		var got big.Rat
		require.NoError(t, new(numberReader).read(&got, word, 1))
		require.Equal(t, want.String(), got.String())
	})
}

func TestRounding(t *testing.T) {
	for words, want := range map[string]float64{
		"3 1/3 0.5 2.25 0.1 0.125 0.0625 0.001 1.500000e+00 1.234567e9": 0,
		"0.618033989": 1e-9, "1.618033989": 1e-9, "0.866 0.5": 1e-3, "0.62 1.62": 1e-2, "19.99": 1e-3, "0.707 3.14159e-7": 1e-6,
		"6.180339887498949025e-01": 1e-16,
	} {
		assert.Equal(t, want, mustRead(t, words, Points).Rounding, words)
	}
}
