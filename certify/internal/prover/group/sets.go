package group

import (
	"slices"

	"github.com/polygraph-go/polygraph/low"
)

// manyPoints is the most whose pairs get colours.
const manyPoints = 3000

// colourPairs gives each pair of points a hash of its orbit, of 20 bits. A word holds those of two neighbours.
func (g *Group) colourPairs() [][]uint64 {
	m, width := g.m, (g.m+1)/2
	words, seen := low.Make[uint64](g.pool, m*width), low.NewBits(m*m)
	var queue [][2]uint16
	for first := range int32(m * m) {
		if seen.Has(first) {
			continue
		}
		g.pool.Monitor.Advance(0)
		seen.Add(first)
		colour := mix(uint64(first)) >> 44
		for queue = append(queue, [2]uint16{uint16(int(first) / m), uint16(int(first) % m)}); len(queue) != 0; {
			i, j := int(queue[len(queue)-1][0]), int(queue[len(queue)-1][1])
			queue = queue[:len(queue)-1]
			words[i*width+j/2] |= colour << (32 * (j % 2))
			for _, s := range g.Generators {
				if pair := s[i]*int32(m) + s[j]; !seen.Has(pair) {
					seen.Add(pair)
					queue = append(queue, [2]uint16{uint16(s[i]), uint16(s[j])})
				}
			}
		}
	}
	return slices.Collect(slices.Chunk(words, width))
}

// Cost returns about the work of the colours, and that of labelling a set of some size and carrying it to another.
func (g *Group) Cost(size int) (colours, set int) {
	if len(g.levels) == 0 {
		return 0, 8 * g.m
	}
	return min(g.m, manyPoints) * g.m * (3 + 2*len(g.Generators)), g.m * (8 + size/3 + 4*len(g.levels))
}

// A Labelled set gives each point a label, which goes where the point goes when an element moves the set.
type Labelled struct {
	Set    low.Bits
	Hash   uint64 // the same for all the sets of an orbit
	labels []uint32
}

// Label makes s a labelled set. The label of a point is the sum of its colours with the members.
func (g *Group) Label(s *Labelled, set low.Bits) {
	s.Set, s.Hash, s.labels = set, 0, slices.Grow(s.labels[:0], g.m+1)[:g.m+1]
	if clear(s.labels); g.m > manyPoints || len(g.levels) == 0 {
		for i := range set.All() {
			s.labels[i] = 1
		}
	} else {
		var room [manyPoints / 16]uint64
		sums, pairs := append(room[:0], make([]uint64, (g.m+1)/2)...), g.pairs()
		for i := range set.All() {
			for w, colours := range pairs[i][:len(sums)] {
				sums[w] += colours
			}
		}
		for w, sum := range sums {
			s.labels[2*w], s.labels[2*w+1] = uint32(sum), uint32(sum>>32)
		}
	}
	s.labels = s.labels[:g.m]
	for i, label := range s.labels {
		hashed := mix(uint64(label) + g.cells[i])
		s.labels[i], s.Hash = uint32(hashed), s.Hash+hashed
	}
}

// A Target is a set that others are carried to.
type Target struct {
	Set     low.Bits
	profile []mark // for each level
}

// A mark is what a set must show once its points have been brought to the bases up to some level.
type mark struct {
	label  uint32 // of the base
	weight uint64 // of all the labels
}

// Target prepares a labelled set.
func (g *Group) Target(s *Labelled) *Target {
	t := &Target{Set: slices.Clone(s.Set)}
	for _, l := range g.levels {
		var weight uint64
		for i, label := range s.labels {
			weight += uint64(label) * l.weights[i]
		}
		t.profile = append(t.profile, mark{s.labels[l.base], weight})
	}
	return t
}

// A Carrier searches the chain, depth first. Each goroutine needs its own.
type Carrier struct {
	*Group
	source *Labelled
	target *Target
	labels [][]uint32 // after each level
	word   []*Element
	Steps  int // the images that it has tried
}

// NewCarrier returns a Carrier.
func (g *Group) NewCarrier() *Carrier {
	c := &Carrier{Group: g}
	for range g.levels {
		c.labels = append(c.labels, make([]uint32, g.m))
	}
	return c
}

// Carry returns a word that takes a set to a target, if there is one. It lasts until the next call.
func (c *Carrier) Carry(s *Labelled, t *Target) (word []*Element, found bool) {
	c.source, c.target, c.word = s, t, c.word[:0]
	found = c.descend(0, s.labels)
	return c.word, found
}

func (c *Carrier) descend(depth int, labels []uint32) bool {
	if depth == len(c.levels) {
		for i := range c.source.Set.All() {
			for _, e := range c.word {
				i = e.Rows[i]
			}
			if !c.target.Set.Has(i) {
				return false
			}
		}
		return c.source.Set.Count() == c.target.Set.Count()
	}
	for _, x := range c.levels[depth].orbit {
		if labels[x] == c.target.profile[depth].label && c.try(depth, labels, x) {
			return true
		}
	}
	return false
}

// try brings the point x to the base of a level, and goes on from there.
func (c *Carrier) try(depth int, labels []uint32, x int32) bool {
	l, before := c.levels[depth], len(c.word)
	if c.Steps++; c.Steps%1024 == 0 {
		c.pool.Monitor.Advance(0)
	}
	var weight uint64
	if x == l.base {
		for i, label := range labels {
			weight += uint64(label) * l.weights[i]
		}
	} else {
		e, moved := l.back[x](), c.labels[depth]
		for i, j := range e.Rows {
			moved[j] = labels[i]
			weight += uint64(labels[i]) * l.weights[j]
		}
		labels, c.word = moved, append(c.word, e)
	}
	if weight == c.target.profile[depth].weight && c.descend(depth+1, labels) {
		return true
	}
	c.word = c.word[:before]
	return false
}

// Stabiliser returns generators of the elements that fix a set, and their number. From the last level up, it looks for
// one that brings each point to the base, unless those so far settle that.
func (c *Carrier) Stabiliser(s *Labelled, t *Target) (fixers []*Element, order float64) {
	var moves []low.Permutation
	c.source, c.target, order = s, t, 1
	for depth, l := range slices.Backward(c.levels) {
		var settled []bool
		size := 1
		for _, x := range l.orbit[1:] {
			if s.labels[x] != s.labels[l.base] || settled != nil && settled[x] {
				continue
			} else if settled == nil {
				settled = make([]bool, c.m)
			}
			if c.word = c.word[:0]; !c.try(depth, s.labels, x) {
				Orbit(moves, x, settled)
				continue
			}
			fixers = append(fixers, c.product(slices.Clone(c.word)...))
			moves = append(moves, fixers[len(fixers)-1].Rows)
			reached := Orbit(moves, l.base, make([]bool, c.m))
			for _, y := range reached {
				settled[y] = true
			}
			size = len(reached)
		}
		order *= float64(size)
	}
	return fixers, order
}
