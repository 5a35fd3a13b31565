package scan

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/refine/lemma"
)

func TestNumbers(t *testing.T) {
	for word, want := range map[string]string{
		"+1": "1", ".5": "1/2", "-0.": "0", "010": "10", "010/08": "5/4", "1/-2": "-1/2", "\u22123": "-3",
		"1E3": "1000", "2.5e\u221202": "1/40", "0e-9": "0", "0.1": "1/10", "9223372036854775808": "9223372036854775808",
	} {
		var z big.Rat
		require.NoError(t, new(NumberReader).Read(&z, word, 1), word)
		assert.Equal(t, want, z.RatString(), word)
	}
	for word := range strings.FieldsSeq("- . e1 1e 1e+ --1 +-1 1- 1.2.3 1/2/3 1/ /2 1.5/2 0x10 1_0 1p3 inf ½ ٣ 1/00") {
		assert.Error(t, new(NumberReader).Read(new(big.Rat), word, 1), word)
	}
}

func TestNumbersAgreeWithMathBig(t *testing.T) {
	spelling := rapid.StringMatching(
		`[-+]?([0-9]{1,22}(\.[0-9]{0,22})?([eE][-+]?[0-9]{1,2})?|[1-9][0-9]{0,21}/[1-9][0-9]{0,21})`)
	lemma.Check(t, 100, nil, func(c *lemma.Case) {
		t := c.T
		word := spelling.Draw(t, "word")
		want, ok := new(big.Rat).SetString(word)
		require.True(t, ok)
		var got big.Rat
		require.NoError(t, new(NumberReader).Read(&got, word, 1))
		require.Equal(t, want.String(), got.String())
	})
}
