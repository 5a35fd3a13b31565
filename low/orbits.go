package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Orbits lists one extreme ray of each orbit under some symmetries, with sub-proofs of the edges at the first ones.
type Orbits struct {
	Symmetries []Symmetry
	R          []arith.Vec
	Tight      Lists   // the rows that are tight at each of R
	Subs       []Proof // Row l of sub-proof k is row l of list k.
}

func (c *Orbits) parts(s shape) []part {
	fit := len(c.Subs) <= len(c.R) && c.Tight.holds(len(c.R), s.rows)
	all := []part{
		s.square(c.Symmetries), {"generators", func() bool { return integers(c.R, s.columns) }},
		{"tangents", func() bool { return fit }},
	}
	for k := 0; fit && k < len(c.Subs); k++ {
		all = append(all, s.sub(c.Subs[k], len(c.Tight.At(k)))...)
	}
	return all
}

// An OrbitsChecker judges an Orbits whose group has passed Keeps. It refines high.Orbits.
type OrbitsChecker struct {
	*Group
	Proof    *Orbits
	Subs     []*Rays  // what the sub-proofs yield
	closure  *Closure // from Representatives
	explored int      // the rays in the orbits that have a sub-proof
}

// Representatives refines high.Orbits.Representatives.
func (c *OrbitsChecker) Representatives() error {
	tight, err := c.Cone.holds(c.Proof.R)
	if err != nil {
		return err
	}
	c.closure = c.NewClosure()
	for k, r := range c.Proof.R {
		if !slices.Equal(slices.Collect(tight.at(k).All()), c.Proof.Tight.At(k)) {
			return &Fault{Clause: "tight", At: k}
		}
		if !c.closure.Add(r, tight.at(k)) {
			return &Fault{Clause: "apart", At: k}
		}
		if k < len(c.Proof.Subs) {
			c.explored = c.closure.Len()
		}
	}
	return nil
}

// Tangent refines high.Orbits.Tangent.
func (c *OrbitsChecker) Tangent(k int) *Cone {
	return c.Cone.Tangent(c.Proof.R[k], c.Proof.Tight.At(k))
}

// Tangent returns the tangent cone at a nonzero vector with these tight rows.
func (c *Cone) Tangent(r arith.Vec, tight []int32) *Cone {
	across := arith.Vec{W: 1, Words: make([]uint64, c.Columns)}
	across.Words[slices.IndexFunc(r.Words, func(w uint64) bool { return w != 0 })/r.W] = 1
	sliced := c.WithRows([]arith.Vec{across}).flattened([]int32{0})
	sliced.H, sliced.Scales = c.H, c.Scales
	return sliced.only(tight)
}

// Neighbours refines high.Orbits.Neighbours.
func (c *OrbitsChecker) Neighbours() error {
	p := c.Cone.Pool
	if len(c.Subs) == 0 {
		return &Fault{Clause: "some"}
	}
	if unexplored := c.closure.Len() - c.explored; unexplored != 0 && unexplored > c.Subs[0].D {
		return &Fault{Clause: "few"}
	}
	for k, r := range c.Proof.R[:len(c.Subs)] {
		edges := c.Subs[k].Generators
		err := p.For(len(edges), p.Grain(c.Cone.H.Len()*c.Cone.Columns), func(int) func(int) error {
			pivot := c.Cone.PivotAt(r)
			return func(e int) error {
				if _, tight := pivot.Along(edges[e]); !c.closure.Has(tight) {
					return &Fault{Clause: "orbit", At: k}
				}
				return nil
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Rays refines high.Orbits.Rays.
func (c *OrbitsChecker) Rays() *Rays { return c.closure.Rays() }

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
