package low_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Lemma: the kernel, in assembly and in Go, keeps exactly the rays that miss at most so many of the given rows.
func TestNearEquiv(t *testing.T) {
	lemma.Check(t, 200, []string{"0", "1", "3", "4", "15", "16", "255", "256", "kept", "dropped"}, func(c *lemma.Case) {
		misses := gen.Pick(c.T, []int{0, 1, 2, 3, 4, 9, 15, 16, 100, 255, 256, 300}, "misses")
		m, count := misses+gen.Int(c.T, 1, 20, "rows"), gen.Pick(c.T, []int{1, 64, 255, 256, 257, 700}, "rays")
		if misses < 5 && gen.OneIn(c.T, 8, "many rays") {
			count = 70_000
		}
		random := rand.New(rand.NewPCG(uint64(gen.Int(c.T, 0, 1<<20, "seed")), 0))
		sets, rows := make([]low.Bits, count), low.Range(2*m)
		random.Shuffle(2*m, func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		missed := make([]int, count)
		for k := range count {
			missed[k] = min(m, max(0, misses-1+random.IntN(4)))
			sets[k] = low.NewBits(2 * m)
			for _, i := range random.Perm(m)[missed[k]:] {
				sets[k].Add(rows[i])
			}
		}
		start, want := low.NewBits((count+255)/256*256), low.NewBits((count+255)/256*256)
		for k := range int32(count) {
			if random.IntN(4) != 0 {
				start.Add(k)
				if missed[k] <= misses {
					want.Add(k)
				}
			}
		}
		for _, got := range low.KeepNear(sets, start, rows[:m], misses) {
			require.True(c, slices.Equal(want, got))
		}
		c.Saw(strconv.Itoa(misses))
		c.SawIf(want.Count() != 0, "kept")
		c.SawIf(want.Count() != start.Count(), "dropped")
	})
}
