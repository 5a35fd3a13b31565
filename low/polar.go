package low

import (
	"github.com/polygraph-go/polygraph/low/arith"
)

// Polar lists the extreme rays of a cone, with a sub-proof of the facets of the cone that they generate.
type Polar struct {
	Y   []arith.Vec
	Sub Proof // Its row k is Y[k].
}

func (c *Polar) parts(s shape) []part {
	return append([]part{{"generators", func() bool { return integers(c.Y, s.columns) }}}, s.sub(c.Sub, len(c.Y))...)
}

// A PolarChecker judges a Polar that has passed Format. It refines high.Polar.
type PolarChecker struct {
	Cone  *Cone
	Proof *Polar
	Sub   *Rays    // what the sub-proof yields
	tight bitTable // from Inside
}

// Inside refines high.Polar.Inside.
func (c *PolarChecker) Inside() (err error) {
	c.tight, err = c.Cone.holds(c.Proof.Y)
	return err
}

// Extreme refines high.Polar.Extreme. The index finds the sets that miss no row of a given one.
func (c *PolarChecker) Extreme() error {
	p, count := c.Cone.Pool, len(c.Proof.Y)
	x := newIndex(p, c.tight, count)
	return p.For(count, p.Grain(count), func(int) func(int) error {
		var s searcher
		all := x.all()
		return func(k int) error {
			if s.near(x, int32(k), 0, all); len(s.found) != 1 {
				return &Fault{Clause: "antichain", At: k}
			}
			return nil
		}
	})
}

// Dual refines high.Polar.Dual.
func (c *PolarChecker) Dual() *Cone { return c.Cone.WithRows(c.Proof.Y) }

// Matched refines high.Polar.Matched. It lists the members of each row, and looks each facet up.
func (c *PolarChecker) Matched() error {
	p, rows := c.Cone.Pool, Range(c.Cone.H.Len())
	members := c.tight.transposed(p, len(c.Proof.Y), rows)
	known := newSetList(p, bitTable{width: members.width}, 0)
	for i := range rows {
		known.add(members.at(i))
	}
	return p.all(len(c.Sub.Generators), 64*members.width, func(k int) error {
		if known.find(c.Sub.Tight(k)) == -1 {
			return &Fault{Clause: "facet"}
		}
		return nil
	})
}

// Rays refines high.Polar.Rays.
func (c *PolarChecker) Rays() *Rays { return raysOf(c.Cone, c.Proof.Y, c.tight) }
