package low_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/cpu"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// drawProcessor now and then takes AVX2 away, until it is told to give it back. So its callers run alone.
func drawProcessor(c *lemma.Case) (restore func()) {
	had := cpu.X86.HasAVX2
	cpu.X86.HasAVX2 = !gen.OneIn(c.T, 4, "no AVX2") && had
	return func() { cpu.X86.HasAVX2 = had }
}

// Lemma: the kernel, in assembly and in Go, keeps exactly the sets that miss at most so many of the given rows.
func TestNearEquiv(t *testing.T) {
	lemma.Check(t, 200, []string{"0", "1", "3", "4", "15", "16", "255", "256", "kept", "dropped"}, func(c *lemma.Case) {
		misses := gen.Pick(c.T, []int{0, 1, 2, 3, 4, 9, 15, 16, 100, 255, 256, 257}, "misses")
		m, count := misses+gen.Int(c.T, 1, 20, "rows"), gen.Pick(c.T, []int{1, 64, 255, 256, 257, 700}, "rays")
		if misses < 5 && gen.OneIn(c.T, 8, "many rays") {
			count = 70_000
		}
		random := rand.New(rand.NewPCG(uint64(gen.Int(c.T, 0, 1<<20, "seed")), 0))
		sets, rows := make([]low.Bits, count), low.Range(2*m)
		random.Shuffle(2*m, func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		missed := make([]int, count)
		for k := range count {
			if k != count-1 {
				missed[k] = min(m, max(0, misses-1+random.IntN(4)+k/256%3))
			}
			sets[k] = low.NewBits(2 * m)
			for _, i := range random.Perm(m)[missed[k]:] {
				sets[k].Add(rows[i])
			}
		}
		start, want := low.NewBits((count+255)/256*256), low.NewBits((count+255)/256*256)
		for k := range int32(count) {
			if random.IntN(4) != 0 {
				start.Add(k)
				if missed[k] <= misses || misses > 255 { // It counts no further.
					want.Add(k)
				}
			}
		}
		defer drawProcessor(c)()
		for _, got := range low.Near(sets, start, misses) {
			require.True(c, slices.Equal(slices.Collect(want.All()), got))
		}
		c.Saw(strconv.Itoa(misses))
		c.SawIf(want.Count() != 0, "kept")
		c.SawIf(want.Count() != start.Count(), "dropped")
	})
}

// Lemma: the kernel, in assembly and in Go, counts the common members of two sets.
func TestCountEquiv(t *testing.T) {
	full := low.Bits(slices.Repeat([]uint64{1<<64 - 1}, 1<<16+1))
	require.Equal(t, [2]int{64 * len(full), 64 * len(full)}, low.CountCommon(full, full))
	words := rapid.OneOf(rapid.SampledFrom([]uint64{0, 1<<64 - 1, 1 << 63}), rapid.Uint64())
	lemma.Check(t, 300, []string{"0", "3", "4", "300"}, func(c *lemma.Case) {
		n := gen.Pick(c.T, []int{0, 1, 3, 4, 5, 8, 11, 300}, "words")
		s, u := low.Bits(rapid.SliceOfN(words, n, n).Draw(c.T, "s")), low.Bits(rapid.SliceOfN(words, n, n+2).Draw(c.T, "t"))
		want := 0
		for i := range s.All() {
			if u.Has(i) {
				want++
			}
		}
		defer drawProcessor(c)()
		require.Equal(c, [2]int{want, want}, low.CountCommon(s, u))
		c.Saw(strconv.Itoa(n))
	})
}
