package low

import (
	"math/big"
	"slices"
)

// A Permutation takes i to its entry i.
type Permutation []int32

// Then returns g followed by h.
func (g Permutation) Then(h Permutation) Permutation {
	product := make(Permutation, len(g))
	for i, j := range g {
		product[i] = h[j]
	}
	return product
}

// then is Then within the memory of a pool.
func (g Permutation) then(p *Pool, h Permutation) Permutation {
	p.Monitor.Reserve(4 * len(g))
	return g.Then(h)
}

// Inverse returns the permutation that undoes g.
func (g Permutation) Inverse() Permutation {
	back := make(Permutation, len(g))
	for i, j := range g {
		back[j] = int32(i)
	}
	return back
}

// Move makes image the set that g takes s to.
func (g Permutation) Move(image, s Bits) {
	clear(image)
	for i := range s.All() {
		image.Add(g[i])
	}
}

// Among returns what g does to the places of an increasing list, with -1 where it leaves the list.
func (g Permutation) Among(list []int32) Permutation {
	move := slices.Repeat(Permutation{-1}, len(list))
	for k, i := range list {
		if place, found := slices.BinarySearch(list, g[i]); found {
			move[k] = int32(place)
		}
	}
	return move
}

// firstsOfOrbits returns, for each of m points, the least one in its orbit.
func firstsOfOrbits(generators []Permutation, m int) []int32 {
	first := slices.Repeat([]int32{-1}, m)
	for i := range int32(m) {
		for queue := []int32{i}; len(queue) != 0; queue = queue[1:] {
			if j := queue[0]; first[j] == -1 {
				first[j] = i
				for _, g := range generators {
					queue = append(queue, g[j])
				}
			}
		}
	}
	return first
}

// A Chain is a group of permutations of m points, as a chain of stabilisers. It refines high.Chain.
//
// Invariant: the generators of a level generate the elements that fix the bases of the levels before it. For each
// point in the orbit of its base it holds one that takes the point to the base, so it takes m words for each.
type Chain struct {
	pool   *Pool
	m      int
	Levels []*Level
}

// A Level is one group of a Chain.
type Level struct {
	Base       int32
	Generators []Permutation
	Back       []Permutation // in the order in which their points were reached

	from    []Permutation // the same, by their points; nil at any other
	weights []uint64      // of the points; the next level's group keeps them
}

// NewChain refines high.ChainOf, by the method of Schreier and Sims as Knuth gives it.
func NewChain(p *Pool, generators []Permutation, m int) *Chain {
	c := &Chain{pool: p, m: m}
	for _, g := range generators {
		c.add(0, g)
	}
	for k, l := range c.Levels {
		var below []Permutation
		if k+1 < len(c.Levels) {
			below = c.Levels[k+1].Generators
		}
		for _, first := range firstsOfOrbits(below, m) {
			l.weights = append(l.weights, p.scattered(uint64(first)))
		}
	}
	return c
}

// scattered returns a hash of x.
func (p *Pool) scattered(x uint64) uint64 {
	if p.Collide {
		return x % 2
	}
	x = (x + 1) * 0x9e3779b97f4a7c15
	return (x ^ x>>29) * 0xbf58476d1ce4e5b9
}

// add makes g a generator of level k, unless that has it. It fixes the bases before.
func (c *Chain) add(k int, g Permutation) {
	rest := slices.Clone(g)
	for _, l := range c.Levels[k:] {
		if back := l.from[rest[l.Base]]; back == nil {
			break
		} else if rest[l.Base] != l.Base {
			for i, j := range rest {
				rest[i] = back[j]
			}
		}
	}
	if slices.IsSorted(rest) { // It is the identity.
		return
	}
	if k == len(c.Levels) {
		identity := Permutation(Range(c.m))
		base := int32(slices.IndexFunc(identity, func(i int32) bool { return g[i] != i }))
		l := &Level{Base: base, Back: []Permutation{identity}, from: Make[Permutation](c.pool, c.m)}
		c.Levels, l.from[base] = append(c.Levels, l), identity
	}
	l := c.Levels[k]
	l.Generators = append(l.Generators, g)
	for _, back := range l.Back {
		c.reach(k, g.then(c.pool, back))
	}
}

// reach takes an element of level k. Either it brings a new point to the base, or it gives one of the next level.
func (c *Chain) reach(k int, g Permutation) {
	c.pool.Monitor.Spend(c.m * (4 + len(c.Levels) - k))
	l := c.Levels[k]
	point := int32(slices.Index(g, l.Base))
	if known := l.from[point]; known != nil {
		c.add(k+1, known.Inverse().then(c.pool, g))
		return
	}
	l.Back, l.from[point] = append(l.Back, g), g
	for _, generator := range l.Generators {
		c.reach(k, generator.then(c.pool, g))
	}
}

// From returns the group of level k.
func (c Chain) From(k int) *Chain {
	c.Levels = c.Levels[k:]
	return &c
}

// Order refines high.Chain.Order.
func (c *Chain) Order() *big.Int {
	order := big.NewInt(1)
	for _, l := range c.Levels {
		order.Mul(order, big.NewInt(int64(len(l.Back))))
	}
	return order
}

// lightest returns the least weight of an image of a set under Back, and the elements that give it.
// The sums may wrap: all that matters is that the next level's group keeps them.
func (l *Level) lightest(p *Pool, set []int32) (least uint64, elements []Permutation) {
	p.Monitor.Spend(len(l.Back) * (4 + len(set)))
	p.Monitor.Advance(0)
	for k, g := range l.Back {
		var weight uint64
		for _, i := range set {
			weight += l.weights[g[i]]
		}
		if k == 0 || weight < least {
			least, elements = weight, elements[:0]
		}
		if weight == least {
			elements = append(elements, g)
		}
	}
	return least, elements
}

// tidied returns the image of a set under g, and then under the first lightest element of each level.
func (c *Chain) tidied(g Permutation, s Bits) Bits {
	set, image := slices.Collect(s.All()), NewBits(c.m)
	for k := 0; ; k++ {
		for at, i := range set {
			set[at] = g[i]
		}
		if k == len(c.Levels) {
			break
		}
		_, elements := c.Levels[k].lightest(c.pool, set)
		g = elements[0]
	}
	for _, i := range set {
		image.Add(i)
	}
	return image
}

// LeastImage refines high.Chain.LeastImage, with weights for profiles. So the image may be another, and serves only to
// compare sets under this one chain.
//
// Invariant: of the elements that are lightest at each level so far, ways[k] take s to the orbit of set k under the
// next level. Weights may collide, so several sets may be left at the end.
func (c *Chain) LeastImage(s Bits) (least Bits, images *big.Int) {
	sets, ways := emptySetList(c.pool, c.m), []*big.Int{big.NewInt(1)}
	sets.add(s)
	for depth, l := range c.Levels {
		weights, elements := make([]uint64, sets.count), make([][]Permutation, sets.count)
		for k := range weights {
			weights[k], elements[k] = l.lightest(c.pool, slices.Collect(sets.at(k).All()))
		}
		next, nextWays, lightest := emptySetList(c.pool, c.m), []*big.Int{}, slices.Min(weights)
		for k := range weights {
			for e := 0; weights[k] == lightest && e < len(elements[k]); e++ {
				image := c.From(depth+1).tidied(elements[k][e], sets.at(k))
				if next.add(image) {
					nextWays = append(nextWays, new(big.Int))
				}
				sum := nextWays[next.find(image)]
				sum.Add(sum, ways[k])
			}
		}
		sets, ways = next, nextWays
	}
	k := slices.MinFunc(Range(sets.count), func(k, l int32) int { return sets.at(int(k)).compare(sets.at(int(l))) })
	return sets.at(int(k)), new(big.Int).Quo(c.Order(), ways[k])
}
