//go:build !purego

package arith

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Lemma: the assembly computes what its Go twin does, and without AVX2 the twin runs instead.
func TestAssemblyEquiv(t *testing.T) {
	if !hasAVX2 {
		t.Skip("this processor has no AVX2")
	}
	defer func() { hasAVX2 = true }()
	edges := rapid.SampledFrom([]uint64{0, 0, 1, 1<<31 - 1, 1 << 31, 1<<32 - 1, 1 << 32, 1<<63 - 1, 1 << 63, 1<<64 - 1})
	lemma.Check(t, 1000, []string{"small", "wide", "no AVX2", "large", "tall"}, func(c *lemma.Case) {
		small := rapid.Bool().Draw(c.T, "small")
		hasAVX2 = rapid.IntRange(0, 4).Draw(c.T, "AVX2") != 4
		draw := func(n int) []uint64 {
			words := rapid.SliceOfN(rapid.OneOf(edges, rapid.Uint64()), n, n).Draw(c.T, "words")
			for k := 0; small && k < n; k++ {
				words[k] = uint64(int32(words[k]))
			}
			return words
		}
		rows, n := lanes*rapid.IntRange(0, 2).Draw(c.T, "blocks"), rapid.IntRange(0, 3).Draw(c.T, "n")
		d, x := dense{words: draw(rows * n)}, draw(n)
		if rapid.IntRange(0, 49).Draw(c.T, "large") == 49 { // The words repeat, out of step with the lanes.
			rows, n = lanes*300, maxDenseColumns
			d.words, x = slices.Repeat(draw(17), rows*n/16)[:rows*n], draw(n)
			c.Saw("large")
		} else if rapid.IntRange(0, 99).Draw(c.T, "tall") == 99 {
			rows, n = lanes*5000, 2
			d.words, x = slices.Repeat(draw(17), rows*n/16)[:rows*n], draw(n)
			c.Saw("tall")
		}
		want, got := make([]uint64, rows+1), make([]uint64, rows+1) // The last word must stay as it is.
		denseGo(want[:rows], d.words, x)
		d.mul(got[:rows], x, small)
		require.True(c, slices.Equal(want, got))

		words := draw(rapid.IntRange(0, 64).Draw(c.T, "entries"))
		for k := range len(words) - rapid.IntRange(0, 5).Draw(c.T, "signed") {
			words[k] &^= 1 << 63
		}
		zeros, tops := signsGo(words, 1)
		gotZeros, gotTops := signs(words, 1)
		require.Equal(c, []uint64{zeros, tops >> 63}, []uint64{gotZeros, gotTops >> 63})
		c.SawIf(small && hasAVX2, "small")
		c.SawIf(!small && hasAVX2, "wide")
		c.SawIf(!hasAVX2, "no AVX2")
	})
}
