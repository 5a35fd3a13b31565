package low_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Both chains give the order of a group and the size of an orbit as a search does, and two sets have one least image
// just if they are in one orbit. The groups act on a few points, and on their pairs beside them, past a word of bits.
func TestChainsCountOrbits(t *testing.T) {
	lemma.Check(t, 60, []string{"one orbit", "two orbits"}, func(c *lemma.Case) {
		pick := gen.Drawn(c.T)
		n := pick.Between(2, 6)
		m, far := n+n*n+40, 40
		var moves []low.Permutation
		for range pick(4) {
			g, few := low.Permutation(low.Range(m)), pick.Order(pick.Between(1, n))
			copy(g, few)
			for k := range int32(n * n) {
				g[int32(n+far)+k] = int32(n+far) + int32(n)*g[k/int32(n)] + g[k%int32(n)]
			}
			moves = append(moves, g)
		}
		spec := refine.SpecArray(moves, func(g low.Permutation) high.Permutation {
			return refine.SpecArray(g,
				refine.SpecIntOrd)
		})
		elements, seen := []high.Permutation{high.Identity(m)}, map[string]bool{fmt.Sprint(high.Identity(m)): true}
		for k := 0; k < len(elements); k++ {
			for _, g := range spec {
				if product := elements[k].Then(g); !seen[fmt.Sprint(product)] {
					elements, seen[fmt.Sprint(product)] = append(elements, product), true
				}
			}
		}
		S := high.Where(m, func(int) bool { return pick.OneIn(5) })
		T, orbit := gen.Of(pick, elements).Image(S), map[string]bool{}
		if pick.OneIn(2) {
			T = T.Without(n + far + 1).With(n + far + pick(n*n))
		}
		for _, g := range elements {
			orbit[g.Image(S).Key()] = true
		}
		bits := func(S high.Set) low.Bits {
			s := low.NewBits(m)
			for i := range S {
				s.Add(int32(i))
			}
			return s
		}
		chain, G := low.NewChain(pick.Pool(), moves, m), high.ChainOf(spec)
		s, size := chain.LeastImage(bits(S))
		other, _ := chain.LeastImage(bits(T))
		least, highSize := G.LeastImage(S)
		highOther, _ := G.LeastImage(T)
		want := fmt.Sprint(len(elements), len(orbit), orbit[T.Key()])
		require.Equal(c, want, fmt.Sprint(chain.Order(), size, fmt.Sprint(s) == fmt.Sprint(other)))
		require.Equal(c, want, fmt.Sprint(G.Order(), highSize, least.Equal(highOther)))
		c.Saw(map[bool]string{true: "one orbit", false: "two orbits"}[orbit[T.Key()]])
	})
}

// The group turns a ring of 300 points, swaps each of 70 pairs, and permutes 9 more points freely. Its order and its
// orbits are known by formulas, and its chain is long, wide, and of many generators.
func TestChainsAtSize(t *testing.T) {
	const ring, pairs, free = 300, 70, 9
	lemma.Check(t, 4, nil, func(c *lemma.Case) {
		pick, m := gen.Drawn(c.T), ring+2*pairs+free
		place := pick.Order(m)
		cycle := func(first, length int) low.Permutation {
			g := low.Permutation(low.Range(m))
			for k := range length {
				g[place[first+k]] = place[first+(k+1)%length]
			}
			return g
		}
		moves := []low.Permutation{cycle(0, ring), cycle(m-free, free), cycle(m-free, 2)}
		for k := range pairs {
			moves = append(moves, cycle(ring+2*k, 2))
		}
		// The set has an arc of the ring, one point each of some pairs, and four of the free points.
		s, split := low.NewBits(m), pick.Between(0, pairs)
		for _, i := range slices.Concat(place[:pick.Between(1, ring-1)], place[m-4:]) {
			s.Add(i)
		}
		for k := range split {
			s.Add(place[ring+2*k+pick(2)])
		}
		chain, image := low.NewChain(low.Unwatched(1), moves, m), slices.Clone(s)
		for range 200 {
			gen.Of(pick, moves).Move(image, slices.Clone(image))
		}
		least, size := chain.LeastImage(s)
		same, _ := chain.LeastImage(image)
		require.Equal(c, new(big.Int).Lsh(big.NewInt(ring*362880), pairs).String(), chain.Order().String())
		require.Equal(c, new(big.Int).Lsh(big.NewInt(ring*126), uint(split)).String(), size.String())
		require.Equal(c, least, same)
	})
}
