package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Fence describes the cone that the spared rays of a Decomposition generate, and names a known ray beyond each gap.
type Fence struct {
	Equations []arith.Vec
	Sub       Proof // Its row k is the k-th spared ray, and it is handed the generators.
	Beyond    []arith.Vec
	Words     Lists // one for each vector beyond
}

func (c *Fence) parts(s shape, spared, generators, elements int) []part {
	return append([]part{
		{"generators", func() bool { return integers(c.Equations, s.columns) && integers(c.Beyond, s.columns) }},
		{"words", func() bool {
			return c.Words.areWords(func(int) int { return elements }) && c.Words.Len() == len(c.Beyond)
		}},
	}, s.subUnder(c.Sub, spared, generators)...)
}

// A FenceChecker refines high.Fence.
type FenceChecker struct {
	*DecompositionChecker
	Facets []arith.Vec // what the sub-proof yields, up to the generators
}

func (c *FenceChecker) sparedRays() []arith.Vec { return c.Proof.Y[len(c.Proof.Explored):] }

// Vanish refines high.Fence.Vanish.
func (c *FenceChecker) Vanish() error {
	for k, e := range c.Proof.Fence.Equations {
		if !Space(c.sparedRays()).Kills(e) {
			return &Fault{Clause: "spared", At: k}
		}
	}
	return nil
}

// Dual refines high.Fence.Dual.
func (c *FenceChecker) Dual() *Cone {
	equations := c.Proof.Fence.Equations
	return c.Cone.WithRows(equations).flattened(Range(len(equations))).WithRows(c.sparedRays())
}

// Moves refines high.Fence.Moves.
func (c *FenceChecker) Moves() []Permutation { return c.onSpared() }

// Inside refines high.Fence.Inside.
func (c *FenceChecker) Inside() Witnesses { return Witnesses{c.Cone, c.Proof.Fence.Beyond, Weakly} }

// Gaps refines high.Fence.Gaps.
func (c *FenceChecker) Gaps() []arith.Vec {
	var (
		product arith.Product
		calc    arith.Calc
	)
	p, n, rows := c.Cone.Pool, c.spared.count, Range(c.Cone.H.Len())
	gaps := slices.Clone(c.Proof.Fence.Equations)
	for _, e := range c.Proof.Fence.Equations {
		gaps = append(gaps, calc.Primitive(-1, e))
	}
	members, onRows := c.spared.transposed(p, n, rows), emptySetList(p, n)
	for i := range rows {
		onRows.add(members.at(i))
	}
	spared, on := p.matrix(c.sparedRays(), c.Cone.Columns), NewBits(n)
	for _, facet := range c.Facets {
		if product.Tight(spared, facet, on); onRows.find(on) == -1 {
			gaps = append(gaps, facet)
		}
	}
	return gaps
}

// Crossed refines high.Fence.Crossed.
func (c *FenceChecker) Crossed() error {
	gaps, fence, h := c.Gaps(), c.Proof.Fence, c.Cone.H
	return c.Cone.Pool.For(len(gaps), c.Cone.Pool.Grain(h.Len()*c.Cone.Columns), func(int) func(int) error {
		var (
			product arith.Product
			calc    arith.Calc
		)
		tight, image := NewBits(h.Len()), NewBits(h.Len())
		return func(k int) error {
			if k >= len(fence.Beyond) || calc.Dot(gaps[k], fence.Beyond[k]).Sign() != -1 {
				return &Fault{Clause: "negative", At: k}
			}
			if product.Tight(h, fence.Beyond[k], tight); !c.leads(tight, fence.Words.At(k), image) {
				return &Fault{Clause: "unknown", At: k}
			}
			return nil
		}
	})
}
