package low

import "slices"

// Cuts is the certificate of the double description method: an order of the rows.
type Cuts struct{ Order []int32 }

func (c *Cuts) parts(s shape) []part {
	return []part{{"cuts", func() bool { return increasing(slices.Sorted(slices.Values(c.Order)), s.rows) }}}
}

// A CutsChecker runs the method on a pointed cone. It refines high.Cuts.
type CutsChecker struct {
	Cone  *Cone
	Proof *Cuts
	rays  *Rays
}

// Complete refines high.Cuts.Complete.
func (c *CutsChecker) Complete() error {
	named := NewBits(c.Cone.H.Len())
	for _, i := range c.Proof.Order {
		named.Add(i)
	}
	for i := range c.Cone.H.Len() {
		if !named.Has(int32(i)) {
			return &Fault{Clause: "row", At: i}
		}
	}
	return nil
}

// Cut refines high.Cuts.Cut.
func (c *CutsChecker) Cut() {
	cutter, others := NewCutter(c.Cone, c.Proof.Order)
	for k, i := range others {
		c.Cone.Pool.Monitor.Stage(len(c.Proof.Order)-len(others)+k, len(c.Proof.Order), cutter.Len())
		cutter.Cut(c.Cone.H, i)
	}
	c.rays = c.Cone.RaysOf(cutter.Rays())
}

// Rays refines high.Cuts.Rays.
func (c *CutsChecker) Rays() *Rays { return c.rays }
