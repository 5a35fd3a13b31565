package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Sieve names the rows that a nonempty polyhedron needs, and lists no ray. It is no sub-proof.
type Sieve struct {
	Z, Needed   []int32   // increasing; Needed are rows of the input or, for generators, of the cone
	Multipliers arith.Vec // an integer for each row of Z
	Inner       arith.Vec
	Witnesses   []arith.Vec // one for each needed row
	Sums        []Sum       // one for each row of the cone, on the rows of Narrow
}

// Narrow returns the equations and the rows that the sieve keeps: those that are needed, and t ≥ 0 among inequalities.
func (c *Sieve) Narrow(in Input) *Narrow {
	n := &Narrow{Z: c.Z, S: c.Needed, Multipliers: c.Multipliers}
	if !in.Generators {
		n.S = append(slices.Clip(n.S), int32(len(in.Rows)))
	}
	return n
}

func (c *Sieve) parts(s shape) []part {
	return []part{
		{"kind", func() bool { return s.depth == 0 }},
		{"narrow", func() bool { return c.Narrow(*s.in).parts(s)[0].wellFormed() }},
		{"witnesses", func() bool {
			return c.Inner.Has(s.columns) && len(c.Witnesses) == len(c.Needed) && integers(c.Witnesses, s.columns)
		}},
		{"sums", func() bool { return FormatSums(c.Sums, s.rows, len(c.Narrow(*s.in).S)) == nil }},
	}
}

// A SieveChecker judges a Sieve that has passed Format. It refines high.Sieve.
type SieveChecker struct {
	Cone, Wider *Cone
	Proof       *Sieve
}

// Spans refines high.Sieve.Spans.
func (c SieveChecker) Spans() Witnesses {
	return Witnesses{c.Wider, []arith.Vec{c.Proof.Inner}, Strictly}
}

// Implied refines high.Sieve.Implied.
func (c SieveChecker) Implied() Sums {
	return Sums{c.Wider, c.Cone.H.Pick(Range(c.Cone.H.Len())), c.Proof.Sums}
}

// Independent refines high.Sieve.Independent.
func (c SieveChecker) Independent() Witnesses { return Witnesses{c.Wider, c.Proof.Witnesses, Singly} }

// Rays refines high.Sieve.Rays. The rows that are tight at the inner vector are tight everywhere.
func (c SieveChecker) Rays() *Rays {
	r := c.Cone.RaysOf([]arith.Vec{c.Proof.Inner})
	r.Facets = NewBits(c.Cone.H.Len())
	for _, i := range c.Proof.Needed {
		r.Facets.Add(i)
	}
	return r
}
