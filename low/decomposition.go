package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Decomposition lists extreme rays whose orbits are all of them, and no orbit but the spared ones.
//
// Its generators are its symmetries. If it has none and is the sub-proof of another, that one hands it generators.
// Its elements are the generators, and then the products. A word lists elements, which are applied in that order.
type Decomposition struct {
	Symmetries []Symmetry
	Products   Lists       // words, each in the elements before it
	Y          []arith.Vec // the explored rays, and then the spared ones in the order of their tight sets
	Tight      Lists       // the rows that are tight at each of Y
	Explored   []Exploration
	Fence      *Fence // nil if Balinski's bound is enough
}

// An Exploration finds the edges at a ray, and says where they lead.
type Exploration struct {
	Fixers []int32 // elements that fix the ray
	Sub    Proof   // Its row l is the l-th tight row of the ray, and it is handed the fixers.
	Words  Lists   // one for each edge, in the order of UpTo
}

func (c *Decomposition) parts(s shape) []part {
	generators := s.moves
	if len(c.Symmetries) != 0 {
		generators = len(c.Symmetries)
	}
	elements := generators + c.Products.Len()
	fit := len(c.Explored) <= len(c.Y) && c.Tight.holds(len(c.Y), s.rows)
	for k := len(c.Explored) + 1; fit && k < len(c.Y); k++ {
		fit = slices.Compare(c.Tight.At(k-1), c.Tight.At(k)) < 0
	}
	all := []part{
		s.square(c.Symmetries), {"generators", func() bool { return integers(c.Y, s.columns) }},
		{"tangents", func() bool { return fit }},
		{"words", func() bool {
			return c.Products.areWords(func(k int) int { return generators + k }) &&
				!slices.ContainsFunc(c.Explored, func(x Exploration) bool {
					return !within(elements, x.Fixers...) || !x.Words.areWords(func(int) int { return elements })
				})
		}},
	}
	for k := 0; fit && k < len(c.Explored); k++ {
		all = append(all, s.subUnder(c.Explored[k].Sub, len(c.Tight.At(k)), len(c.Explored[k].Fixers))...)
	}
	if fit && c.Fence != nil {
		all = append(all, c.Fence.parts(s, len(c.Y)-len(c.Explored), generators, elements)...)
	}
	return all
}

// A DecompositionChecker judges a Decomposition whose generators are known to be symmetries. It refines
// high.Decomposition.
type DecompositionChecker struct {
	Cone                 *Cone
	Proof                *Decomposition
	Generators, Elements []Permutation

	tight          bitTable // of Y, as the proof gives them
	listed, spared *setList // the distinct sets among those, and those of the spared rays in their order
}

// NewDecompositionChecker multiplies the products out, at one step for each letter and row.
func NewDecompositionChecker(c *Cone, generators []Permutation, proof *Decomposition) *DecompositionChecker {
	p, m := c.Pool, c.H.Len()
	x := &DecompositionChecker{Cone: c, Proof: proof, Generators: generators, Elements: slices.Clone(generators),
		tight: newBitTable(p, len(proof.Y), m), listed: emptySetList(p, m), spared: emptySetList(p, m)}
	for k := range proof.Products.Len() {
		product := Permutation(Range(m))
		for _, letter := range proof.Products.At(k) {
			product = product.then(p, x.Elements[letter])
		}
		x.Elements = append(x.Elements, product)
	}
	for k := range proof.Y {
		for _, i := range proof.Tight.At(k) {
			x.tight.at(k).Add(i)
		}
		if x.listed.add(x.tight.at(k)); k >= len(proof.Explored) {
			x.spared.add(x.tight.at(k))
		}
	}
	return x
}

// Listed refines high.Decomposition.Listed.
func (c *DecompositionChecker) Listed() error {
	tight, err := c.Cone.holds(c.Proof.Y)
	if err != nil {
		return err
	}
	for k := range c.Proof.Y {
		if !slices.Equal(tight.at(k), c.tight.at(k)) {
			return &Fault{Clause: "tight", At: k}
		}
	}
	moves := c.onSpared()
	for k := range c.spared.count {
		if l := slices.IndexFunc(moves, func(move Permutation) bool { return move[k] == -1 }); l != -1 {
			return &Fault{Clause: "closed", At: len(c.Proof.Explored) + k, With: l}
		}
	}
	return nil
}

// onSpared returns the place of the image of each spared ray under each generator, or -1 if it is not spared.
func (c *DecompositionChecker) onSpared() (moves []Permutation) {
	image := make(Bits, c.spared.width)
	for _, g := range c.Generators {
		move := Make[int32](c.Cone.Pool, c.spared.count)
		for k := range move {
			g.Move(image, c.spared.at(k))
			move[k] = c.spared.find(image)
		}
		moves = append(moves, move)
	}
	return moves
}

// Tangent refines high.Decomposition.Tangent.
func (c *DecompositionChecker) Tangent(k int) *Cone {
	return c.Cone.Tangent(c.Proof.Y[k], c.Proof.Tight.At(k))
}

// leads reports whether a word takes a tight set to one of Y. It spoils the image.
func (c *DecompositionChecker) leads(tight Bits, word []int32, image Bits) bool {
	clear(image)
	for i := range tight.All() {
		for _, letter := range word {
			i = c.Elements[letter][i]
		}
		image.Add(i)
	}
	return c.listed.find(image) != -1
}

// An ExplorationChecker refines high.Exploration.
type ExplorationChecker struct {
	*DecompositionChecker
	K     int
	Edges []arith.Vec // what the sub-proof yields, up to the fixers
}

// Fixes refines high.Exploration.Fixes.
func (c *ExplorationChecker) Fixes() error {
	if l := slices.IndexFunc(c.Moves(), func(move Permutation) bool { return slices.Contains(move, -1) }); l != -1 {
		return &Fault{Clause: "moves", At: c.K, With: l}
	}
	return nil
}

// Moves refines high.Exploration.Moves.
func (c *ExplorationChecker) Moves() (moves []Permutation) {
	for _, element := range c.Proof.Explored[c.K].Fixers {
		moves = append(moves, c.Elements[element].Among(c.Proof.Tight.At(c.K)))
	}
	return moves
}

// Ends refines high.Exploration.Ends. An edge costs a ratio test, its word and a lookup.
func (c *ExplorationChecker) Ends() error {
	p, words := c.Cone.Pool, c.Proof.Explored[c.K].Words
	return p.For(len(c.Edges), p.Grain(c.Cone.H.Len()*c.Cone.Columns/8), func(int) func(int) error {
		pivot, image := c.Cone.PivotAt(c.Proof.Y[c.K]), make(Bits, c.tight.width)
		return func(e int) error {
			var word []int32
			if e < words.Len() {
				word = words.At(e)
			}
			if _, tight := pivot.Along(c.Edges[e]); !c.leads(tight, word, image) {
				return &Fault{Clause: "unknown", At: c.K, With: e}
			}
			return nil
		}
	})
}

// Balinski refines high.Decomposition.Balinski. A row is tight on all the orbits unless its own orbit has a row that is
// not tight on all of Y.
func (c *DecompositionChecker) Balinski() error {
	if len(c.Proof.Explored) == 0 {
		return &Fault{Clause: "some"}
	}
	m := c.Cone.H.Len()
	common, first, slack := c.tight.common(len(c.Proof.Y), m), firstsOfOrbits(c.Generators, m), NewBits(m)
	for i := range int32(m) {
		if !common.Has(i) {
			slack.Add(first[i])
		}
	}
	flat := slices.DeleteFunc(Range(m), func(i int32) bool { return slack.Has(first[i]) })
	if n := c.spared.count; n != 0 && n+2 > len(c.Cone.Solves.Cut(c.Cone.Pool, c.Cone.H, flat)) {
		return &Fault{Clause: "few"}
	}
	return nil
}

// Representatives refines high.Decomposition.Representatives. Only its generators and their tight sets mean anything.
func (c *DecompositionChecker) Representatives() *Rays {
	return &Rays{Cone: c.Cone, Generators: c.Proof.Y, tight: c.tight}
}

// Orbits refines high.Group.Orbits.
func (g *Group) Orbits(r *Rays) *Rays {
	closure := g.NewClosure()
	for k, y := range r.Generators {
		closure.Add(y, r.Tight(k))
	}
	return closure.Rays()
}

// UpTo refines high.Rays.UpTo. Of two tight sets, neither holds the other, so Bits.compare is the order of their lists.
func (r *Rays) UpTo(moves []Permutation) (firsts []arith.Vec) {
	p, order := r.Cone.Pool, Range(len(r.Generators))
	p.Monitor.Spend(len(order) * (150 + len(moves)*(40+2*r.Cone.Columns)))
	slices.SortFunc(order, func(k, l int32) int { return r.Tight(int(k)).compare(r.Tight(int(l))) })
	sets := emptySetList(p, r.Cone.H.Len())
	sets.reserve(len(order))
	order = slices.DeleteFunc(order, func(k int32) bool { return !sets.add(r.Tight(int(k))) })
	struck, image := Make[bool](p, len(order)), make(Bits, sets.width)
	var queue []int32
	for first, k := range order {
		if struck[first] {
			continue
		}
		firsts, queue, struck[first] = append(firsts, r.Generators[k]), append(queue[:0], int32(first)), true
		for next := 0; next < len(queue); next++ {
			p.Monitor.Advance(0)
			for _, g := range moves {
				g.Move(image, sets.at(int(queue[next])))
				if l := sets.find(image); l != -1 && !struck[l] {
					queue, struck[l] = append(queue, l), true
				}
			}
		}
	}
	return firsts
}
