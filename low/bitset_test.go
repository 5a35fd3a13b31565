package low_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Lemma: the operations on bit sets refine those on sets.
func TestSetEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"within", "not within", "two words"}, func(c *lemma.Case) {
		n := gen.Pick(c.T, []int{1, 5, 63, 64, 65, 128, 129, 600}, "n")
		draw := func() (low.Bits, high.Set) {
			x, S := low.NewBits(n), subset(c, n)
			for i := range S {
				x.Add(int32(i))
			}
			require.True(c, refine.RelBits(x, S) && refine.RelArraySet(n)(gen.Sorted(S), refine.SpecArraySet(gen.Sorted(S))))
			return x, S
		}
		x, S := draw()
		y, T := draw()
		i := int32(gen.Drawn(c.T)(n))
		if gen.OneIn(c.T, 2, "nearly within") {
			T = high.Where(n, func(j int) bool { return (S[j] || T[j]) && j != int(i) })
			clear(y)
			for j := range T {
				y.Add(int32(j))
			}
		}
		require.Len(c, x, (n+63)/64)
		require.Equal(c, S[int(i)], x.Has(i))
		require.Equal(c, len(S), x.Count())
		require.Equal(c, len(S.Meet(T)) != 0, x.Meets(y))
		require.True(c, refine.Func(refine.RelBits, refine.Eq[bool], y, T)(x.Within, S.Within))
		require.True(c, refine.Func(refine.RelBits, refine.RelBits, y,
			T)(func(y low.Bits) low.Bits { y.Meet(x, y); return y }, S.Meet))
		for first := range x.All() {
			require.Equal(c, S.Sorted()[0], int(first))
			break
		}
		c.SawIf(S.Within(T), "within")
		c.SawIf(!S.Within(T), "not within")
		c.SawIf(n > 64, "two words")
	})
}

// Lemma: whatever the hashes, MatchRidges reports exactly the simplices that share each ridge.
func TestRidgesEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 4000, []string{"lonely", "paired", "crowded", "collisions"}, func(c *lemma.Case) {
		m := gen.Pick(c.T, []int{1, 2, 3, 4, 5, 6, 7, 9, 9}, "m")
		size, pool := gen.Int(c.T, 1, min(m, 3), "size"), gen.Drawn(c.T).Pool()
		pool.Collide = !gen.OneIn(c.T, 5, "fine")
		var simplices []high.Set
		var flat []int32
		for all, n := high.Subsets(m, size), gen.Int(c.T, 0, 9, "simplices"); n > 0; n-- {
			S := gen.Pick(c.T, all, "simplex")
			simplices, flat = append(simplices, S), append(flat, gen.Sorted(S)...)
		}
		var want []int32
		for s, S := range simplices {
			for _, i := range S.Sorted() {
				others := high.Where(len(simplices), func(t int) bool { return S.Without(i).Within(simplices[t]) }).Without(s)
				c.Saw([]string{"lonely", "paired", "crowded"}[min(len(others), 2)])
				want = append(want, []int32{low.Lonely, append(gen.Sorted(others), 0)[0], low.Crowded}[min(len(others), 2)])
			}
		}
		lemma.Same(c, want, low.MatchRidges(pool, flat, size, m), "the simplices across")
		c.SawIf(pool.Collide, "collisions")
	})
}

func subset(c *lemma.Case, n int) high.Set {
	odds := gen.Int(c.T, 1, 4, "sparseness")
	return high.Where(n, func(int) bool { return gen.OneIn(c.T, odds, "member") })
}
