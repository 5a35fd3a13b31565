package rules

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/construct"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// Lists are what an answer can be asked to list. Each checker has its own.
type Lists interface {
	Vertex(v int) []*big.Rat
	Find(x []*big.Rat) (v int, found bool)
	Neighbours(v int) []int
	RowsAt(v int) []int
	FacetsAt(v int) []int
	VerticesOn(f int) []int
	ClassOf(v int) int
	ListedClass(k int) int
	FacetRows() []int
	Inequality(f int) []*big.Rat
	Equation(k int) []*big.Rat
	ExtremeRays() [][]*big.Rat
	Line(k int) []*big.Rat
	FreeCoordinates() []int
}

// Lists returns low's lists if it has run, and else high's.
func (a *Answer) Lists() Lists {
	if a.Low == nil {
		return a.High
	}
	return a.Low
}

// Figures returns low's figures if it has run, and else high's. With both, an upper bound needs the word of each.
func (a *Answer) Figures() low.Figures {
	if a.Low == nil {
		return a.High.Figures
	}
	f := a.Low.Figures
	if a.High != nil {
		f.Upper = max(f.Upper, a.High.Upper)
	}
	return f
}

// Classes returns low's classes if it has run, and else high's.
func (a *Answer) Classes() []low.Class {
	if a.Low == nil {
		return a.High.Classes
	}
	return a.Low.Classes
}

// VertexInto sets the numbers of x to the coordinates of vertex v.
func (a *Answer) VertexInto(x []*big.Rat, v int) {
	if a.Low == nil {
		set(x, a.High.Vertex(v))
	} else {
		a.Low.VertexInto(x, v)
	}
}

// InequalityInto sets the numbers of a row to those of facet f.
func (a *Answer) InequalityInto(row []*big.Rat, f int) {
	if a.Low == nil {
		set(row, a.High.Inequality(f))
	} else {
		a.Low.InequalityInto(row, f)
	}
}

func set(to, from []*big.Rat) {
	for j, x := range from {
		to[j].Set(x)
	}
}

// all returns n rows, each in memory of its own.
func all(n int, row func(k int) []*big.Rat) (rows [][]*big.Rat) {
	for k := range n {
		rows = append(rows, input.CopyRow(row(k)))
	}
	return rows
}

// Inequalities returns the row of each facet.
func (a *Answer) Inequalities() (rows [][]*big.Rat) {
	for f := range a.Figures().Facets {
		rows = append(rows, a.Lists().Inequality(f))
	}
	return rows
}

// Equations returns independent equations of the affine hull, or none if the polyhedron is empty.
func (a *Answer) Equations() [][]*big.Rat {
	if a.Figures().Dimension == -1 {
		return nil
	}
	return all(a.In.Columns-1-a.Figures().Dimension, a.Lists().Equation)
}

// LineBasis returns a basis of the lines.
func (a *Answer) LineBasis() [][]*big.Rat { return all(a.Figures().Lines, a.Lists().Line) }

// ByRows returns the polyhedron by its facets and then its equations. The empty set is the one row -1 ≥ 0.
func (a *Answer) ByRows() low.Input {
	if a.Figures().Dimension == -1 {
		return construct.Empty(a.In.Columns)
	}
	return construct.System(a.In.Columns, a.Inequalities(), a.Equations())
}

// ByGenerators returns the polyhedron by its vertices, then its rays, and then its lines.
func (a *Answer) ByGenerators() low.Input {
	var rows [][]*big.Rat
	for v := range a.Figures().Vertices {
		rows = append(rows, slices.Insert(a.Lists().Vertex(v), 0, big.NewRat(1, 1)))
	}
	rows = append(rows, plain(directions(a.Lists().ExtremeRays()))...)
	in := construct.System(a.In.Columns, rows, plain(directions(a.LineBasis())))
	in.Generators = true
	return in
}

// directions returns the vectors (0, x).
func directions(list [][]*big.Rat) high.Matrix {
	return refine.SpecArray(list, func(x []*big.Rat) high.Vector { return slices.Insert(x, 0, new(big.Rat)) })
}
