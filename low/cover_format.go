package low

import (
	"math"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Cover is the covering certificate of a pointed cone.
type Cover struct {
	Generators  []arith.Vec // the extreme rays y_k, as integer vectors
	Multipliers arith.Vec   // an integer for each row: positive on Z, zero elsewhere
	Size        int         // the number of rows in every simplex
	Simplices   []int32     // Size increasing rows for each simplex; the first is the root
	Owners      []int32     // a generator for each simplex
	Witnesses   []arith.Vec // an integer vector u for each later simplex of the root's owner, in order
}

// Simplex returns the rows of simplex s.
func (c *Cover) Simplex(s int) []int32 { return c.Simplices[s*c.Size : (s+1)*c.Size] }

// MaxSlots bounds the number of rows in all the simplices of a certificate, so that an int32 can name each.
const MaxSlots = math.MaxInt32

func (c *Cover) parts(s shape) []part {
	m, n := s.rows, s.columns
	return []part{
		{"generators", func() bool { return integers(c.Generators, n) }},
		{"multipliers", func() bool { return c.Multipliers.Has(m) }},
		{"owners", func() bool { return within(len(c.Generators), c.Owners...) }},
		{"simplices", func() bool {
			if uint(c.Size) > uint(m) || min(len(c.Simplices), MaxSlots) != c.Size*len(c.Owners) {
				return false
			}
			for k := range c.Owners {
				if !increasing(c.Simplex(k), m) {
					return false
				}
			}
			return true
		}},
		{"witnesses", func() bool { return integers(c.Witnesses, n) }},
	}
}
