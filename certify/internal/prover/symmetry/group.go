package symmetry

import (
	"math/rand/v2"
	"slices"

	"github.com/polygraph-go/polygraph/low"
)

type permutation = low.Permutation

// A tree spans the orbit of its first member. Generator via[w] takes an earlier member to w.
type tree struct{ members, via []int32 }

const outside = -1

func orbit(generators []permutation, v int32, n int) tree {
	t := tree{[]int32{v}, slices.Repeat([]int32{outside}, n)}
	t.via[v] = 0
	for next := 0; next < len(t.members); next++ {
		for k, g := range generators {
			if w := g[t.members[next]]; t.via[w] == outside {
				t.members, t.via[w] = append(t.members, w), int32(k)
			}
		}
	}
	return t
}

// A shaker makes elements of a group that look random, by product replacement.
type shaker struct {
	*rand.Rand
	slots []permutation
}

func newShaker(generators []permutation) shaker {
	s := shaker{rand.New(rand.NewPCG(1, 2)), slices.Repeat(generators, 1+6/len(generators))}
	for range 6 * len(s.slots) {
		s.next()
	}
	return s
}

func (s shaker) next() permutation {
	i, j := 1+s.IntN(len(s.slots)-1), 1+s.IntN(len(s.slots)-2)
	if j >= i {
		j++
	}
	s.slots[i] = s.slots[i].Then(s.slots[j])
	if s.IntN(8) == 0 { // The first slot gathers the others, and takes its turn among them.
		s.slots[0], s.slots[j] = s.slots[j], s.slots[0]
	}
	s.slots[0] = s.slots[0].Then(s.slots[i])
	return s.slots[0]
}

// fewer returns a few elements that generate the same group, as each generator costs a step for each ray.
// The sizes are those of the orbits along a base.
func fewer(p *low.Pool, generators []permutation, base []int32, sizes []int) []permutation {
	if len(generators) <= 2 || len(base) > 64 {
		return generators
	}
	source := newShaker(generators)
	for few := []permutation{source.next()}; len(few)+1 < len(generators); {
		for range 4 {
			source.next()
		}
		if few = append(few, source.next()); generate(p, few, base, sizes) {
			return few
		}
	}
	return generators
}

// generate is the random Schreier-Sims method. It reports true only if the orbits along the base have these sizes.
func generate(p *low.Pool, generators []permutation, base []int32, sizes []int) bool {
	n, source := len(generators[0]), newShaker(generators)
	strong, back, trees := make([][]permutation, len(base)), make([][]permutation, len(base)), make([]tree, len(base))
	for level, v := range base {
		trees[level] = orbit(nil, v, n)
	}
	for idle := 0; idle < 12; idle++ {
		g := source.next()
		for level, v := range base {
			if t := trees[level]; t.via[g[v]] != outside {
				for g[v] != v {
					p.Monitor.Spend(30 + n)
					g = g.Then(back[level][t.via[g[v]]])
				}
				continue
			}
			inverse := g.Inverse()
			for l := range level + 1 {
				if strong[l], back[l] = append(strong[l], g), append(back[l], inverse); len(trees[l].members) < sizes[l] {
					trees[l] = orbit(strong[l], base[l], n)
				}
			}
			idle = 0
			break
		}
		if slices.EqualFunc(trees, sizes, func(t tree, size int) bool { return len(t.members) >= size }) {
			return true
		}
	}
	return false
}
