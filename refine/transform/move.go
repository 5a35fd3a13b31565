// Package transform changes how a polyhedron is written, in ways that no verdict may depend on. A transformation says
// where each row and each vector has gone, so that a rule can move its proof along. Only tests import the package.
package transform

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// A Move takes the cone of one input to that of another. Each new row is an old one, a copy, or flat.
type Move struct {
	From, To low.Input

	Rows   []int32     // the new number of each row of the old cone
	Scales high.Vector // Its value at a moved vector is its old value times this.
	Copies [][2]int32  // a new row, and the old one that it repeats
	Flat   []int32     // new rows that are 0 on the whole cone, and add up to an equation

	Map, Back high.Matrix // A vector y goes to Map y, and Back undoes that. Both are nil if the coordinates stay.
	ConeOnly  bool        // The cone is the same, but stands for another polyhedron.
	Hides     bool        // Some flat rows are equations that nothing states.
}

// Count returns the number of rows in the new cone.
func (m Move) Count() int { return len(m.Rows) + len(m.Copies) + len(m.Flat) }

// Added returns the new rows that are no old ones.
func (m Move) Added() []int32 {
	return append(refine.SpecArray(m.Copies, func(c [2]int32) int32 { return c[0] }), m.Flat...)
}

// Row returns the new number of a row.
func (m Move) Row(i int32) int32 { return m.Rows[i] }

// Set moves an increasing list of rows, and puts some new rows in.
func (m Move) Set(rows []int32, more ...int32) []int32 {
	return slices.Sorted(slices.Values(append(refine.SpecArray(rows, m.Row), more...)))
}

// Within returns the move of the cone that has only some rows.
func (m Move) Within(rows []int32) Move {
	sub, moved := Move{Map: m.Map, Back: m.Back}, m.Set(rows)
	for _, i := range rows {
		place, _ := slices.BinarySearch(moved, m.Rows[i])
		sub.Rows, sub.Scales = append(sub.Rows, int32(place)), append(sub.Scales, m.Scales[i])
	}
	return sub
}

// Weights moves a multiplier for each of some rows, so that the sum of the rows moves too. It returns one for every new
// row, which is 0 unless it is moved.
func (m Move) Weights(rows []int32, weights arith.Vec) high.Vector {
	moved := high.Zero(m.Count())
	for k, x := range refine.SpecIntegers(weights) {
		moved[m.Rows[rows[k]]] = x.Quo(x, m.Scales[rows[k]])
	}
	return moved
}

// Sum moves a sum of rows.
func (m Move) Sum(s low.Sum) low.Sum {
	rows := m.Set(s.Rows)
	return low.Sum{Rows: rows, Multipliers: Entries(m.Weights(s.Rows, s.Multipliers), rows)}
}

// Entries returns a positive multiple of some entries of a vector.
func Entries(v high.Vector, places []int32) arith.Vec {
	return gen.Vec(refine.SpecArray(places, func(i int32) *big.Rat { return v[i] }))
}

// Vector moves a vector.
func (m Move) Vector(y high.Vector) high.Vector {
	if m.Map == nil {
		return y
	}
	return m.Map.Apply(y)
}

// Vecs moves some vectors, as low stores them.
func (m Move) Vecs(list ...arith.Vec) []arith.Vec {
	return refine.SpecArray(list, func(y arith.Vec) arith.Vec { return gen.Vec(m.Vector(refine.SpecIntegers(y))) })
}

// Form moves a linear function, such as a row.
func (m Move) Form(h high.Vector) high.Vector {
	if m.Back == nil {
		return h
	}
	return m.Back.Combine(h, len(m.Back[0]))
}

// Matrix moves a linear map. New coordinates stay as they are.
func (m Move) Matrix(rows []arith.Vec) []arith.Vec {
	if m.Map == nil {
		return rows
	}
	n := len(m.Map)
	change := plus(refine.SpecArray(rows, refine.SpecIntegers), high.Map(identity(len(rows)), high.Vector.Neg))
	entries := gen.Vec(slices.Concat(plus(identity(n), times(m.Map, times(change, m.Back)))...))
	return refine.SpecArray(slices.Collect(slices.Chunk(refine.SpecIntegers(entries), n)), gen.Vec)
}

// OnCones returns the move as a proof about the cone needs it. The cone of a polyhedron with lines lies orthogonal to
// them, which a change of coordinates does not keep. So that part of each vector is put right again.
func (m Move) OnCones() Move {
	n := m.From.Columns
	if m.Map == nil || m.To.Columns != n {
		return m
	}
	before, after := alongLines(m.From), alongLines(m.To)
	astray := times(after, times(m.Map, plus(identity(n), high.Map(before, high.Vector.Neg))))
	m.Map = plus(m.Map, high.Map(astray, high.Vector.Neg))
	m.Back, _ = m.Map.Solve(identity(n))
	return m
}

// alongLines returns the orthogonal projection on the kernel of the rows of an input's cone.
func alongLines(in low.Input) high.Matrix {
	K := refine.SpecInput(in).ConeRows().Kernel(in.Columns)
	coefficients, _ := high.Map(K, K.Apply).Solve(K)
	return high.Map(identity(in.Columns), func(e high.Vector) high.Vector {
		return coefficients.Combine(K.Apply(e), in.Columns)
	})
}

func identity(n int) high.Matrix {
	return refine.SpecArray(gen.Span(0, n), func(j int) high.Vector { return high.Unit(n, j) })
}

func times(A, B high.Matrix) high.Matrix {
	return high.Map(A, func(row high.Vector) high.Vector { return B.Combine(row, len(B[0])) })
}

func plus(A, B high.Matrix) high.Matrix {
	return refine.SpecArray(gen.Span(0, len(A)), func(i int) high.Vector { return A[i].Plus(B[i]) })
}
