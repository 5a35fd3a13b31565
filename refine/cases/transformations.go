package cases

import (
	"math/big"
	"slices"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

// A Transformation returns a case that must get the same verdict as the given one, or false if it has none.
type Transformation struct {
	Name    string
	Apply   func(pick gen.Picker, c Case, size int) (Case, bool)
	Grows   bool // It adds so many rows, coordinates or proofs as size says.
	Another bool // The new case is about another polyhedron, with other figures.
}

// Transformations lists those of package transform, each with the proof moved along, one for symmetries, and two
// that nest a proof within another. No move may come after a nest.
var Transformations = append(refine.SpecArray(transform.All, along),
	Transformation{Name: "pad-symmetries", Apply: padSymmetries, Grows: true},
	Transformation{Name: "nest-in-orbits", Apply: nestInOrbits, Another: true},
	Transformation{Name: "nest-in-narrow", Apply: nestInNarrow, Grows: true})

// Transformed draws up to three transformations, and takes a case through those that serve it. It also reports whether
// the case is still about the same polyhedron.
func Transformed(t *rapid.T, c Case, size int) (_ Case, same bool) {
	pick, drawn := gen.Drawn(t), high.Set{}
	for range pick(4) {
		drawn[pick(len(Transformations))] = true
	}
	same = true
	for _, k := range drawn.Sorted() {
		if next, serves := Transformations[k].Apply(pick, c, pick.Between(1, size)); serves {
			t.Log("transformation:", Transformations[k].Name)
			c, same = next, same && !Transformations[k].Another
		}
	}
	return c, same
}

// along takes the proof and the claims of a case along a transformation of its input.
func along(t transform.Transformation) Transformation {
	apply := func(pick gen.Picker, c Case, size int) (Case, bool) {
		m, serves := t.Apply(pick, c.In, size)
		if !serves || c.Options.Maps != nil && (m.Map != nil || m.ConeOnly) {
			return c, false
		}
		if apexes := c.Options.Apexes; apexes != nil {
			apex := func(k int) []*big.Rat { return m.Vector(gen.Homogeneous(apexes[k]))[1:] }
			c.Options.Apexes, serves = &[2][]*big.Rat{apex(0), apex(1)}, !m.ConeOnly && t.Name != transform.EmbedAsLines.Name
		}
		if !c.IsInquiry() {
			m = m.OnCones()
		}
		moved, moves := moveProof(c, m)
		moved.In = m.To
		return moved, serves && moves
	}
	return Transformation{t.Name, apply, t.Grows, t.Name == transform.ToInfinity.Name ||
		t.Name == transform.AsGenerators.Name}
}

// IsInquiry reports whether a case answers one question, and describes no whole polyhedron.
func (c Case) IsInquiry() bool { return c.Goal != nil || c.Other != nil || c.Onto != nil }

// padSymmetries puts copies of the identity before the symmetries of a proof.
func padSymmetries(_ gen.Picker, c Case, size int) (Case, bool) {
	padded := func(list []low.Symmetry) []low.Symmetry {
		if len(list) == 0 {
			return nil
		}
		return append(slices.Repeat([]low.Symmetry{identity(len(list[0].Rows), c.In.Columns)}, size), list...)
	}
	switch x := c.Proof.(type) {
	case *low.Symmetric:
		c.Proof = &low.Symmetric{Symmetries: padded(x.Symmetries), Proof: x.Proof}
	case *low.Orbits:
		c.Proof = &low.Orbits{Symmetries: padded(x.Symmetries), R: x.R, Tight: x.Tight, Subs: x.Subs}
	}
	return c, true
}

// nests reports whether a proof is about a cone alone, so that it can be a sub-proof.
func nests(c Case) bool {
	x := &low.Narrow{S: low.Range(len(refine.SpecInput(c.In).ConeRows())), Multipliers: gen.Ints(), Sub: c.Proof}
	return low.Format(c.In, &low.Certificate{Proof: x}) == nil
}

// nestInNarrow wraps a proof in some that keep every row.
func nestInNarrow(_ gen.Picker, c Case, size int) (Case, bool) {
	serves := nests(c)
	for range min(size, low.MaxDepth/2) {
		c.Proof = &low.Narrow{S: low.Range(len(refine.SpecInput(c.In).ConeRows())), Multipliers: gen.Ints(), Sub: c.Proof}
	}
	return c, serves
}

// nestInOrbits gives the polyhedron one more coordinate, which is at least 0. The tangent cone at the new ray is the
// old cone, and the old proof stands for it, at any place among honest proofs for the other rays.
func nestInOrbits(pick gen.Picker, c Case, _ int) (Case, bool) {
	C, n := coneOf(c.In), c.In.Columns
	if !nests(c) || c.Options.Apexes != nil || c.Options.Maps != nil || len(C.H) == 0 {
		return c, false
	}
	m := transform.Widen(n, n, 1)
	m.Rows, m.Scales = low.Range(len(C.H)), slices.Repeat(gen.Row(1), len(C.H))
	sub, moves := moveProof(c, m)
	half := shape.Orthant(1)
	if half.Generators = c.In.Generators; half.Generators {
		c.In = shape.FreeSum(c.In, half)
	} else {
		c.In = shape.Product(c.In, half)
	}
	R := m.Vecs(refine.SpecArray(high.Cuts{C: C, Order: gen.Span(0, len(C.H))}.Cut().Y, gen.Vec)...)
	k := pick(len(R) + 1)
	x := represented(coneOf(c.In), slices.Insert[[]arith.Vec](R, k, gen.Vec(high.Unit(n+1, n))), len(R)+1)
	x.Subs[k], c.Proof = sub.Proof, x
	return c, moves
}
