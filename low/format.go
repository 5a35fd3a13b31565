package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Certificate holds a proof. Nothing in it is trusted, not even its shape.
type Certificate struct{ Proof Proof }

// A Proof is one of a closed set of types: those of this package that can say what shape they must have.
type Proof interface {
	parts(shape) []part
}

// A shape is the size of the cone that a proof is about.
type shape struct {
	rows, columns int
	depth         int    // the proofs that it is part of
	moves         int    // the symmetries that the proof around it hands down
	in            *Input // the polyhedron of the cone; nil in a sub-proof
}

func (s shape) isInequalities() bool { return s.in != nil && !s.in.Generators }

// MaxDepth is the most proofs that may lie one within another.
const MaxDepth = 32

// sub returns the parts of a sub-proof, whose cone has so many rows.
func (s shape) sub(proof Proof, rows int) []part { return s.subUnder(proof, rows, 0) }

// subUnder is sub for a proof that is handed some symmetries.
func (s shape) subUnder(proof Proof, rows, moves int) []part {
	if proof == nil || s.depth+1 == MaxDepth {
		return []part{{"depth", func() bool { return false }}}
	}
	return proof.parts(shape{rows: rows, columns: s.columns, depth: s.depth + 1, moves: moves})
}

// Format checks that a certificate has the shape that the input calls for: lengths agree, indices are in range,
// sets are strictly increasing, and denominators are positive. It multiplies nothing.
// After it no check can index out of range, and the certificate has a meaning in package high.
func Format(in Input, c *Certificate) error {
	if c.Proof == nil {
		return &Fault{Clause: "kind"}
	}
	return firstFault(c.Proof.parts(shape{rows: len(in.coneRows()), columns: in.Columns, in: &in}))
}

// FormatUnder is Format for the sub-proof of a cone that is handed so many symmetries.
func FormatUnder(c *Cone, moves int, proof Proof) error {
	return firstFault(shape{columns: c.Columns}.subUnder(proof, c.H.Len(), moves))
}

func firstFault(parts []part) error {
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

// integers reports whether every vector has n entries.
func integers(list []arith.Vec, n int) bool {
	return !slices.ContainsFunc(list, func(v arith.Vec) bool { return !v.Has(n) })
}

// rationals reports whether list holds count rational vectors of n entries.
func rationals(list []arith.Vec, count, n int) bool {
	return len(list) == count && integers(list, 1+n) &&
		!slices.ContainsFunc(list, func(v arith.Vec) bool { return v.At(0).Sign() != 1 })
}
