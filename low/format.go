package low

import (
	"math"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Format checks that a certificate has the shape that the input calls for: lengths agree, indices are in range,
// sets are strictly increasing, and denominators are positive. It multiplies nothing.
// After it no check can index out of range, and the certificate has a meaning in package high.
func Format(in Input, c *Certificate) error {
	var parts []part
	switch {
	case c.Lex != nil && c.Cover == nil && c.Farkas == nil && !in.Generators:
		parts = c.Lex.parts(len(in.Rows)+len(in.Linearity), in.Columns-1)
	case c.Lex == nil && c.Cover != nil && c.Farkas == nil:
		parts = c.Cover.parts(len(in.coneRows()), in.Columns)
	case c.Lex == nil && c.Cover == nil && c.Farkas != nil && !in.Generators:
		parts = []part{{"multipliers", func() bool { return c.Farkas.Multipliers.Has(len(in.Rows)) }}}
	default:
		return &Fault{Clause: "kind"}
	}
	for _, part := range parts {
		if !part.wellFormed() {
			return &Fault{Clause: part.name}
		}
	}
	return nil
}

// A part is one clause of the format check. It may rely on the parts before it.
type part struct {
	name       string
	wellFormed func() bool
}

func (c *Lex) parts(m, n int) []part {
	nodes, vertices := len(c.Points), len(c.Vertices)
	return []part{
		{"order", func() bool {
			return len(c.Order) == 0 || slices.Equal(slices.Sorted(slices.Values(c.Order)), Range(m))
		}},
		{"bases", func() bool { return c.Bases.holds(nodes, m) }},
		{"sorted", func() bool {
			for k := 1; k < nodes; k++ {
				if slices.Compare(c.Bases.At(k-1), c.Bases.At(k)) != -1 {
					return false
				}
			}
			return true
		}},
		{"points", func() bool { return rationals(c.Points, nodes, n) }},
		{"columns", func() bool { return c.Support.holds(nodes, m) && rationals(c.Columns, len(c.Support.Items), n) }},
		{"lex graph", func() bool { return c.Graph.holds(nodes, nodes) }},
		{"vertices", func() bool { return rationals(c.Vertices, vertices, n) }},
		{"vertex graph", func() bool { return c.VertexGraph.holds(vertices, vertices) }},
		{"morph", func() bool { return len(c.Morph) == nodes && within(vertices, c.Morph...) }},
		{"morph_inv", func() bool { return len(c.MorphInv) == vertices && within(nodes, c.MorphInv...) }},
		{"edge_inv", func() bool {
			return len(c.EdgeInv) == len(c.VertexGraph.Items) &&
				!slices.ContainsFunc(c.EdgeInv, func(e [2]int32) bool { return !within(nodes, e[0], e[1]) })
		}},
		{"bounds", func() bool { return rationals(c.BoundPos, n, m) && rationals(c.BoundNeg, n, m) }},
		{"dimension", func() bool {
			return c.Dim == nil || within(vertices, c.Dim.Origin) &&
				len(c.Dim.Map) == n && within(vertices, c.Dim.Map...) && rationals(c.Dim.Inverse, n, n)
		}},
		// A certificate without vertices has no start, and fails a later check.
		{"start", func() bool { return within(max(vertices, 1), c.Start) }},
	}
}

// MaxSlots bounds the number of rows in all the simplices of a certificate, so that an int32 can name each.
const MaxSlots = math.MaxInt32

func (c *Cover) parts(m, n int) []part {
	return []part{
		{"generators", func() bool { return integers(c.Generators, n) }},
		{"multipliers", func() bool { return c.Multipliers.Has(m) }},
		{"owners", func() bool { return within(len(c.Generators), c.Owners...) }},
		{"simplices", func() bool {
			if uint(c.Size) > uint(m) || min(len(c.Simplices), MaxSlots) != c.Size*len(c.Owners) {
				return false
			}
			for s := range c.Owners {
				if !increasing(c.Simplex(s), m) {
					return false
				}
			}
			return true
		}},
		{"witnesses", func() bool { return integers(c.Witnesses, n) }},
	}
}

// integers reports whether every vector has n entries.
func integers(list []arith.Vec, n int) bool {
	return !slices.ContainsFunc(list, func(v arith.Vec) bool { return !v.Has(n) })
}

// rationals reports whether list holds count rational vectors of n entries.
func rationals(list []arith.Vec, count, n int) bool {
	return len(list) == count && integers(list, 1+n) &&
		!slices.ContainsFunc(list, func(v arith.Vec) bool { return v.At(0).Sign() != 1 })
}
