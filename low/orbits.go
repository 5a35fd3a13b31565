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
