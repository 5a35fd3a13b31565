package high

import (
	"maps"
	"math/big"
	"slices"
)

// A Permutation takes i to its entry i.
type Permutation []int

// Identity returns the permutation of m things that moves none.
func Identity(m int) Permutation { return Below(m).Sorted() }

// Then returns g followed by h.
func (g Permutation) Then(h Permutation) (product Permutation) {
	for _, j := range g {
		product = append(product, h[j])
	}
	return product
}

// Image returns what g does to a set.
func (g Permutation) Image(S Set) Set {
	image := Set{}
	for i := range S {
		image[g[i]] = true
	}
	return image
}

func (g Permutation) inverse() Permutation {
	back := make(Permutation, len(g))
	for i, j := range g {
		back[j] = i
	}
	return back
}

// firstMoved returns the least i that g moves, or -1.
func (g Permutation) firstMoved() int {
	for i, j := range g {
		if i != j {
			return i
		}
	}
	return -1
}

// orbit returns the images of i under the group of some generators.
func orbit(i int, generators []Permutation) Set {
	reached := SetOf(i)
	for queue := []int{i}; len(queue) != 0; queue = queue[1:] {
		for _, g := range generators {
			if j := g[queue[0]]; !reached[j] {
				queue, reached[j] = append(queue, j), true
			}
		}
	}
	return reached
}

// A Chain is a group of permutations G, as the stabiliser of one point b and a member of each of its cosets. So each
// element of G is, in just one way, one of Back followed by one of the stabiliser. The trivial group is nil.
type Chain struct {
	Back       []Permutation // For each point in the orbit of b, one element that takes it to b.
	Stabiliser *Chain
	least      Permutation // for each point, the least in its orbit under the stabiliser
}

// ChainOf returns the group of some generators. By Schreier's lemma, the ways round from b to a point, on by a
// generator and back to b generate the stabiliser.
func ChainOf(generators []Permutation) *Chain {
	if generators = thinned(generators); len(generators) == 0 {
		return nil
	}
	b, m := generators[0].firstMoved(), len(generators[0])
	G, forth := &Chain{}, map[int]Permutation{b: Identity(m)}
	var loops []Permutation
	for queue := []int{b}; len(queue) != 0; queue = queue[1:] {
		G.Back = append(G.Back, forth[queue[0]].inverse())
		for _, g := range generators {
			if way := forth[queue[0]].Then(g); forth[way[b]] == nil {
				queue, forth[way[b]] = append(queue, way[b]), way
			} else {
				loops = append(loops, way.Then(forth[way[b]].inverse()))
			}
		}
	}
	loops = thinned(loops)
	for i := range m {
		G.least = append(G.least, orbit(i, loops).Sorted()[0])
	}
	G.Stabiliser = ChainOf(loops)
	return G
}

// thinned returns generators of the same group, no two of which first move the same point to the same place (Sims).
func thinned(generators []Permutation) (few []Permutation) {
	back := map[[2]int]Permutation{}
	for _, g := range generators {
		for i := g.firstMoved(); i != -1; i = g.firstMoved() {
			if back[[2]int{i, g[i]}] == nil {
				few, back[[2]int{i, g[i]}] = append(few, g), g.inverse()
			}
			g = g.Then(back[[2]int{i, g[i]}])
		}
	}
	return few
}

// Order returns the number of elements.
func (G *Chain) Order() *big.Int {
	if G == nil {
		return big.NewInt(1)
	}
	return new(big.Int).Mul(big.NewInt(int64(len(G.Back))), G.Stabiliser.Order())
}

// profile says how many members a set has in each orbit of the stabiliser, which no element of that changes.
func (G *Chain) profile(S Set) (orbits []int) {
	for i := range S {
		orbits = append(orbits, G.least[i])
	}
	return slices.Sorted(slices.Values(orbits))
}

// step returns the images of a set under Back that have the least profile.
func (G *Chain) step(S Set) (images []Set) {
	var least []int
	for k, g := range G.Back {
		profile := G.profile(g.Image(S))
		if k == 0 || slices.Compare(profile, least) < 0 {
			images, least = nil, profile
		}
		if slices.Equal(profile, least) {
			images = append(images, g.Image(S))
		}
	}
	return images
}

// tidied returns an image of a set. Any would do, but this one is often the same for two sets of one orbit.
func (G *Chain) tidied(S Set) Set {
	for ; G != nil; G = G.Stabiliser {
		S = G.step(S)[0]
	}
	return S
}

// LeastImage returns the image of a set whose profiles are least, level by level, and the number of its images.
// Two sets have the same least image just if they are in one orbit. The elements that give it are a coset of the
// set's stabiliser, so it counts those.
func (G *Chain) LeastImage(S Set) (least Set, images *big.Int) {
	sets, ways := []Set{S}, map[string]*big.Int{S.Key(): big.NewInt(1)}
	for H := G; H != nil; H = H.Stabiliser {
		next, nextWays := map[string]Set{}, map[string]*big.Int{}
		for _, T := range sets {
			for _, image := range H.step(T) {
				if image = H.Stabiliser.tidied(image); next[image.Key()] == nil {
					next[image.Key()], nextWays[image.Key()] = image, new(big.Int)
				}
				nextWays[image.Key()].Add(nextWays[image.Key()], ways[T.Key()])
			}
		}
		byProfile := func(T, U Set) int { return slices.Compare(H.profile(T), H.profile(U)) }
		sets, ways = slices.SortedFunc(maps.Values(next), byProfile), nextWays
		sets = slices.DeleteFunc(slices.Clone(sets), func(T Set) bool { return byProfile(T, sets[0]) != 0 })
	}
	return sets[0], new(big.Int).Quo(G.Order(), ways[sets[0].Key()])
}
