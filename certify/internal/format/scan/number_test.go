package scan

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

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
		require.NoError(t, new(NumberReader).Read(&z, Plain(word), 1), word)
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

// Long numbers of every length near a power of two, and up to the limit, are those of math/big.
func TestLongNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	digits := func(n int) string {
		word := make([]byte, n)
		for k := range word {
			word[k] = byte('0' + random.IntN(10))
		}
		return "7" + string(word[1:])
	}
	lengths := []int{999, 1000, 1001, 10_001, MaxDigits - 1}
	for n := 16; n < 20_000; n *= 2 {
		lengths = append(lengths, n-1, n, n+1, n+3)
	}
	for _, n := range lengths {
		for _, word := range []string{digits(n), "-" + digits(n) + "/" + digits(n/2), digits(n/3) + "." + digits(n-n/3)} {
			var got big.Rat
			require.NoError(t, new(NumberReader).Read(&got, word, 1))
			want, _ := new(big.Rat).SetString(word)
			require.Zero(t, want.Cmp(&got), "%d digits", n)
		}
	}
}

// A comment begins only with a word. Within one, its mark is part of that word, which is then no number.
func TestCommentsBeginWithAWord(t *testing.T) {
	for _, mark := range []string{"#", "*", "%", "//"} {
		for _, rest := range []string{"", "3", "pi", "sqrt(3)", " text"} {
			for _, before := range []string{"2", "1 2", "1 -1/2", "1 2.", "x"} {
				assert.Equal(t, before+mark+rest, Uncomment(before+mark+rest))
			}
		}
		assert.Equal(t, "1 2", Uncomment("1 2 "+mark+" text"))
	}
}

// A product with a constant or a function is no number before a comment, in any case of letters.
func TestFormulasAreNoComments(t *testing.T) {
	for _, name := range strings.Fields("pi π √3 sqrt(3) sqrt[3] exp(1) log(2) ln(2) sin(1) cos(1) tan(1)") {
		_, size := utf8.DecodeRuneInString(name)
		for _, word := range []string{name, strings.ToUpper(name), strings.ToUpper(name[:size]) + name[size:]} {
			assert.Equal(t, "1 2 * "+word, Uncomment("1 2 * "+word))
		}
	}
}

// A stream that passes the limit is refused, and not cut short.
func TestALongStream(t *testing.T) {
	for size := range 9 {
		text, err := load(strings.NewReader(strings.Repeat("1", size)), 5)
		assert.True(t, size <= 5 && len(text.Text) == size && err == nil || size > 5 && err != nil, size)
	}
}

// A reader that remembers words takes none for another: every short word reads as it does alone. So do long ones that
// differ in one place, and powers of ten.
func TestNoWordIsTakenForAnother(t *testing.T) {
	words := []string{""}
	for next := 0; len(words[next]) < 4; next++ {
		for _, r := range "0123456789+-./eEdD" {
			words = append(words, words[next]+string(r))
		}
	}
	lists := [][]string{words, nil}
	for exponent := range 600 {
		lists[1] = append(lists[1], fmt.Sprint("1e", exponent), fmt.Sprint("1e-", exponent))
	}
	for n := range 130 {
		var alike []string
		for _, prefix := range []string{"", "-", "+", "0.", "-0.", "1/"} {
			for place := range n + 1 {
				alike = append(alike, prefix+strings.Repeat("1", place)+"2"+strings.Repeat("1", n-place))
			}
			alike = append(alike, prefix+strings.Repeat("1", n+1), prefix+strings.Repeat("1", n+2))
		}
		lists = append(lists, alike)
	}
	for _, list := range lists {
		var reader NumberReader
		for _, word := range slices.Concat(list, list) {
			var want big.Rat
			refusal := new(NumberReader).Read(&want, word, 1)
			if got, err := reader.Entry(word, 1); (err == nil) != (refusal == nil) || err == nil && got.Cmp(&want) != 0 {
				t.Fatalf("%q reads as %v, %v", word, got, err)
			}
		}
	}
}
