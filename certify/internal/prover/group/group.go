// Package group computes in a group of permutations, and remembers each element as a product of the generators. So
// whatever it finds can be put into a certificate. Its methods are random, with a fixed seed: at worst it works in a
// subgroup, which costs time.
package group

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/polygraph-go/polygraph/low"
)

// An Element is a generator, or the product of some factors in the order in which they are applied.
type Element struct {
	Rows    low.Permutation
	factors []*Element
	number  int32 // 1 + its place among the elements of the certificate, or 0
}

// A Group is a chain of stabilisers.
type Group struct {
	Generators []low.Permutation
	Products   low.Lists // the elements that have been given a Number, after the generators

	pool   *low.Pool
	m      int
	levels []*level
	cells  []uint64 // a hash of the orbit of each point
	pairs  func() [][]uint64
}

// A level holds the elements that fix the bases before it.
type level struct {
	base    int32
	strong  []strong
	orbit   []int32           // of the base, which comes first
	back    []func() *Element // for each other point of that, one that takes it to the base; made when it is needed
	weights []uint64          // a hash of the orbit of each point under the next level
}

type strong struct {
	*Element
	inverse low.Permutation
}

// New returns the group of some permutations of m points, which has at most so many elements.
func New(p *low.Pool, generators []low.Permutation, m int, atMost float64) *Group {
	g := &Group{Generators: generators, Products: low.NewLists(), pool: p, m: m}
	g.pairs = sync.OnceValue(g.colourPairs)
	var slots []*Element
	for k, rows := range generators {
		slots = append(slots, &Element{Rows: rows, number: int32(k + 1)})
		g.sift(slots[k])
	}
	// This is product replacement. Each step gives an element that sifts with a chance of about a half, at the most,
	// unless the chain is whole.
	random, mixed := rand.New(rand.NewPCG(1, 2)), g.product()
	for idle := 0; len(slots) != 0 && idle < 24+len(slots) && g.Order() < 0.75*atMost; idle++ {
		for len(slots) < 5 {
			slots = append(slots, slots...)
		}
		i := random.IntN(len(slots))
		slots[i] = g.product(slots[i], slots[(i+1+random.IntN(len(slots)-1))%len(slots)])
		if mixed = g.product(mixed, slots[i]); g.sift(mixed) {
			idle = 0
		}
	}
	g.cells = weigh(generators, m)
	for k, l := range g.levels {
		var below []low.Permutation
		for s := 0; k+1 < len(g.levels) && s < len(g.levels[k+1].strong); s++ {
			below = append(below, g.levels[k+1].strong[s].Rows)
		}
		l.weights = weigh(below, m)
		p.Monitor.Spend(4 * m * (1 + len(below)))
	}
	return g
}

// Order returns the number of elements.
func (g *Group) Order() float64 {
	order := 1.0
	for _, l := range g.levels {
		order *= float64(len(l.orbit))
	}
	return order
}

func (g *Group) product(factors ...*Element) *Element {
	if len(factors) == 1 {
		return factors[0]
	}
	rows := low.Make[int32](g.pool, g.m)
	for i := range int32(g.m) {
		rows[i] = i
		for _, f := range factors {
			rows[i] = f.Rows[rows[i]]
		}
	}
	return &Element{Rows: rows, factors: factors}
}

// sift reports whether an element is new to the chain. If so, what is left of it joins the chain.
func (g *Group) sift(e *Element) bool {
	g.pool.Monitor.Spend(g.m * (2 + len(g.levels)))
	depth := 0
	for ; depth < len(g.levels); depth++ {
		l := g.levels[depth]
		if x := e.Rows[l.base]; l.back[x] != nil {
			e = g.product(e, l.back[x]())
		} else if x != l.base {
			break
		}
	}
	if slices.IsSorted(e.Rows) {
		return false
	}
	if depth == len(g.levels) {
		base := int32(slices.IndexFunc(low.Range(g.m), func(i int32) bool { return e.Rows[i] != i }))
		g.levels = append(g.levels, &level{base: base, orbit: []int32{base}, back: make([]func() *Element, g.m)})
	}
	s := strong{e, e.Rows.Inverse()}
	for _, l := range g.levels[:depth+1] {
		l.strong = append(l.strong, s)
		g.extend(l)
	}
	return true
}

// extend closes the orbit of a level under its elements.
func (g *Group) extend(l *level) {
	g.pool.Monitor.Spend(4 * len(l.orbit) * len(l.strong))
	for next := 0; next < len(l.orbit); next++ {
		rest := l.back[l.orbit[next]]
		for _, s := range l.strong {
			if x := s.inverse[l.orbit[next]]; x != l.base && l.back[x] == nil {
				l.orbit, l.back[x] = append(l.orbit, x), sync.OnceValue(func() *Element {
					if rest == nil {
						return s.Element
					}
					return g.product(s.Element, rest())
				})
			}
		}
	}
}

// Number returns the place of an element among those of the certificate, and adds it to Products if it is new.
func (g *Group) Number(e *Element) int32 {
	if e.number == 0 {
		word := make([]int32, len(e.factors))
		for k, f := range e.factors {
			word[k] = g.Number(f)
		}
		g.Products.Append(word...)
		e.number = int32(len(g.Generators) + g.Products.Len())
	}
	return e.number - 1
}

// Orbit returns the images of a point under some permutations, and marks them as seen.
func Orbit(generators []low.Permutation, i int32, seen []bool) []int32 {
	orbit := []int32{i}
	seen[i] = true
	for next := 0; next < len(orbit); next++ {
		for _, g := range generators {
			if j := g[orbit[next]]; !seen[j] {
				orbit, seen[j] = append(orbit, j), true
			}
		}
	}
	return orbit
}

// weigh gives each point an odd hash of its orbit.
func weigh(generators []low.Permutation, m int) []uint64 {
	weights, seen := make([]uint64, m), make([]bool, m)
	for i := range int32(m) {
		if !seen[i] {
			for _, j := range Orbit(generators, i, seen) {
				weights[j] = mix(uint64(i)) | 1
			}
		}
	}
	return weights
}

func mix(x uint64) uint64 {
	x = (x + 0x632be59bd9b4e019) * 0x9e3779b97f4a7c15
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>29
}
