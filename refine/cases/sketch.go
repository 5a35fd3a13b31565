package cases

import (
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// A sketch is what matters of a decomposition. Brute force fills in the rest, honestly wherever that can be done.
type sketch struct {
	symmetries       []low.Symmetry
	explored, spared []arith.Vec
	fenced           bool
	equations        []arith.Vec // of the fence, in place of the true ones
	nests            gen.Picker  // If set, it picks which sub-proofs are decompositions too.
}

func lowCone(in low.Input) *low.Cone { return low.Reduce(low.Unwatched(1), in).Cone }

func tightAt(c *low.Cone, y arith.Vec) []int32 {
	return slices.Collect(c.RaysOf([]arith.Vec{y}).Tight(0).All())
}

// raysOf returns those of a cone, or none if it is not pointed.
func raysOf(c *low.Cone) *low.Rays {
	x := &low.CutsChecker{Cone: c, Proof: inOrder(c.H.Len())}
	if c.Pointed() != nil {
		return c.RaysOf(nil)
	}
	x.Cut()
	return x.Rays()
}

func movesOf(symmetries []low.Symmetry) []low.Permutation {
	return (&low.Group{Symmetries: symmetries}).Generators()
}

// walk visits the images of a set in the order of their distance, each with a word, until visit reports true.
func walk(moves []low.Permutation, set []int32, visit func(image, word []int32) bool) {
	sets, words := [][]int32{set}, [][]int32{nil}
	for k := 0; k < len(sets) && !visit(sets[k], words[k]); k++ {
		for letter, g := range moves {
			image := slices.Sorted(slices.Values(refine.SpecArray(sets[k], func(i int32) int32 { return g[i] })))
			if !holdsSet(sets, image) {
				sets, words = append(sets, image), append(words, append(slices.Clip(words[k]), int32(letter)))
			}
		}
	}
}

func holdsSet(sets [][]int32, set []int32) bool {
	return slices.ContainsFunc(sets, func(other []int32) bool { return slices.Equal(other, set) })
}

// anySketch returns an honest one that spares some classes, behind a fence if that takes one.
func anySketch(pick gen.Picker, c *low.Cone, moves []low.Permutation) (s sketch) {
	rays := raysOf(c)
	classes := rays.UpTo(moves)
	var spared [][]int32
	for _, y := range classes {
		if !pick.OneIn(2) {
			s.explored = append(s.explored, y)
			continue
		}
		walk(moves, tightAt(c, y), func(image, _ []int32) bool { spared = append(spared, image); return false })
	}
	for k, y := range rays.Generators {
		if holdsSet(spared, slices.Collect(rays.Tight(k).All())) {
			s.spared = append(s.spared, y)
		}
	}
	s.fenced = len(s.explored) == 0 || len(spared) >= rays.D || pick.OneIn(3)
	if s.fenced && c.RaysOf(s.spared).D != rays.D { // No fence serves rays that lie in a facet.
		return sketch{explored: classes, fenced: len(classes) == 0 && len(c.Solves) == 0}
	}
	return s
}

// sub proves a cone up to some moves, and returns its rays up to those.
func (s sketch) sub(c *low.Cone, moves []low.Permutation) (low.Proof, []arith.Vec) {
	rays := raysOf(c)
	if s.nests == nil || len(rays.Generators) == 0 || len(rays.Generators) > 30 || !s.nests.OneIn(3) {
		return inOrder(c.H.Len()), rays.UpTo(moves)
	}
	x := anySketch(s.nests, c, moves).under(c, moves)
	return x, c.RaysOf(x.Y).UpTo(moves)
}

// of completes the sketch for a cone.
func (s sketch) of(c *low.Cone) *low.Decomposition { return s.under(c, movesOf(s.symmetries)) }

// under completes it under some generators. The products are those of two of the last three.
func (s sketch) under(c *low.Cone, moves []low.Permutation) *low.Decomposition {
	x := &low.Decomposition{Symmetries: s.symmetries, Products: low.NewLists(), Tight: low.NewLists(),
		Explored: make([]low.Exploration, len(s.explored))}
	for pair := range gen.Tuples(2, low.Range(len(moves))[max(0, len(moves)-3):]...) {
		x.Products.Append(pair...)
	}
	x.Y = slices.Concat(s.explored, slices.SortedFunc(slices.Values(s.spared), func(y, z arith.Vec) int {
		return slices.Compare(tightAt(c, y), tightAt(c, z))
	}))
	listed := refine.SpecArray(x.Y, func(y arith.Vec) []int32 { return tightAt(c, y) })
	for _, tight := range listed {
		x.Tight.Append(tight...)
	}
	wordFor := func(tight []int32) (word []int32, isKnown bool) {
		walk(moves, tight, func(image, way []int32) bool {
			if isKnown = holdsSet(listed, image); isKnown {
				word = way
			}
			return isKnown
		})
		return word, isKnown
	}
	d := low.NewDecompositionChecker(c, moves, x)
	for k, y := range s.explored {
		e := &x.Explored[k]
		if e.Sub, e.Words = inOrder(len(listed[k])), low.NewLists(); len(listed[k]) == c.H.Len() {
			continue
		}
		for number, g := range d.Elements {
			if number >= len(moves)-3 && !slices.Contains(g.Among(listed[k]), -1) {
				e.Fixers = append(e.Fixers, int32(number))
			}
		}
		var edges []arith.Vec
		e.Sub, edges = s.sub(d.Tangent(k), (&low.ExplorationChecker{DecompositionChecker: d, K: k}).Moves())
		for _, u := range edges {
			_, tight := c.PivotAt(y).Along(u)
			word, _ := wordFor(slices.Collect(tight.All()))
			e.Words.Append(word...)
		}
	}
	if s.fenced {
		s.fence(d, wordFor)
	}
	return x
}

// fence gives each gap a ray beyond it, and a known one if it can.
func (s sketch) fence(d *low.DecompositionChecker, wordFor func([]int32) ([]int32, bool)) {
	c, fence := d.Cone, &low.Fence{Equations: s.equations, Words: low.NewLists()}
	if d.Proof.Fence = fence; s.equations == nil {
		fence.Equations = c.Solves.Cut(c.Pool, c.WithRows(s.spared).H, low.Range(len(s.spared)))
	}
	x, moves := &low.FenceChecker{DecompositionChecker: d}, []low.Permutation(nil)
	if d.Listed() == nil {
		moves = x.Moves()
	}
	fence.Sub, x.Facets = s.sub(x.Dual(), moves)
	rays := raysOf(c).Generators
	for _, gap := range x.Gaps() {
		beyond, word, isKnown := gen.Vec(high.Zero(c.Columns)), []int32(nil), false
		for _, y := range rays {
			if !isKnown && new(arith.Calc).Dot(gap, y).Sign() < 0 {
				beyond = y
				word, isKnown = wordFor(tightAt(c, y))
			}
		}
		fence.Beyond = append(fence.Beyond, beyond)
		fence.Words.Append(word...)
	}
}
