package low

import (
	"math/big"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Narrow names the rows that are equations on a cone, and the rows that a sub-proof needs.
type Narrow struct {
	Z, S        []int32   // increasing
	Multipliers arith.Vec // an integer for each row of Z
	Sub         Proof     // Its row k is row S[k].
}

func (c *Narrow) parts(s shape) []part {
	return append([]part{{"narrow", func() bool {
		return increasing(c.Z, s.rows) && increasing(c.S, s.rows) && c.Multipliers.Has(len(c.Z))
	}}}, s.sub(c.Sub, len(c.S))...)
}

// A NarrowChecker judges a Narrow that has passed Format. It refines high.Narrow.
type NarrowChecker struct {
	Cone  *Cone
	Proof *Narrow
	Sub   *Rays // what the sub-proof yields
	rays  *Rays // from Dropped
}

// Flat refines high.Narrow.Flat. A row lies in the span of E exactly when it vanishes where E does.
func (c *NarrowChecker) Flat() error {
	z, weights := c.Proof.Z, c.Proof.Multipliers
	for k, i := range z {
		if weights.At(k).Sign() != 1 {
			return &Fault{Clause: "signs", At: int(i)}
		}
	}
	sum := c.Cone.combination(z, func(k int) *big.Int { return weights.At(k).Big() })
	if !c.Cone.Solves.Kills(sum) {
		return &Fault{Clause: "span"}
	}
	return nil
}

// Wider refines high.Narrow.Wider.
func (c *NarrowChecker) Wider() *Cone { return c.Cone.flattened(c.Proof.Z).only(c.Proof.S) }

// Dropped refines high.Narrow.Dropped. The same products give the tight sets.
func (c *NarrowChecker) Dropped() error {
	var violated int
	if c.rays, violated = measure(c.Cone, c.Sub.Generators); violated != -1 {
		return &Fault{Clause: "cuts", At: violated}
	}
	return nil
}

// Rays refines high.Narrow.Rays.
func (c *NarrowChecker) Rays() *Rays {
	c.rays.Graph = c.Sub.Graph
	return c.rays
}
