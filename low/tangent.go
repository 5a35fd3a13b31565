package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Tangent refines high.Cone.Tangent, for a vector other than zero.
func (c *Cone) Tangent(r arith.Vec, tight []int32) *Cone {
	across := arith.Vec{W: 1, Words: make([]uint64, c.Columns)}
	across.Words[slices.IndexFunc(r.Words, func(w uint64) bool { return w != 0 })/r.W] = 1
	sliced := c.WithRows([]arith.Vec{across}).flattened([]int32{0})
	sliced.H, sliced.Scales = c.H, c.Scales
	return sliced.only(tight)
}

// A Pivot finds the far ends of the edges at a nonzero vector r of a pointed cone. Each goroutine needs its own.
type Pivot struct {
	h         *arith.Matrix
	r, slacks arith.Vec // r, and H r
	slack     []int32   // the rows that are positive at r, of which there is one
	tight     Bits
	product   arith.Product
	calc      arith.Calc
}

// PivotAt returns a Pivot at r.
func (c *Cone) PivotAt(r arith.Vec) *Pivot {
	p := &Pivot{h: c.H, r: r, tight: NewBits(c.H.Len())}
	p.slacks = p.product.Rows(c.H, Range(c.H.Len()), r).Clone()
	p.slack = slices.DeleteFunc(Range(c.H.Len()), func(i int32) bool { return p.slacks.At(int(i)).Sign() == 0 })
	return p
}

// Along returns the end of the edge u, with its tight set, in memory that lasts until the next call.
// The row i with the least h·u / h·r stops it, at (h·r) u - (h·u) r.
func (p *Pivot) Along(u arith.Vec) (end arith.Vec, tight Bits) {
	rates := p.product.Rows(p.h, p.slack, u)
	i := p.calc.LeastRatio(p.slack, rates, p.slacks)
	end = p.calc.Eliminate(p.slacks.At(i), u, rates.At(i), p.r)
	p.product.Tight(p.h, end, p.tight)
	return end, p.tight
}
