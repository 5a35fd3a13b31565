// Package shape builds the polyhedra that the laws are tried on: a few plain ones, and operations that make new ones of
// old. Only tests import it.
package shape

import (
	"context"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// Rows returns the polyhedron of some inequalities, of which there is at least one.
func Rows(rows ...[]int) low.Input {
	return low.Input{Columns: len(rows[0]), Rows: refine.SpecArray(rows, func(row []int) []*big.Rat {
		return gen.Row(row...)
	})}
}

// Points returns the polyhedron of some generators.
func Points(generators ...[]int) low.Input { return Polar(Rows(generators...)) }

// Polar takes the rows of a polyhedron for generators, or the other way round. No row may have a negative constant.
func Polar(in low.Input) low.Input {
	in.Generators = !in.Generators
	return in
}

// Stated makes some rows equations or, among generators, lines.
func Stated(in low.Input, rows ...int) low.Input {
	in.Linearity = rows
	return in
}

// Named returns a polyhedron of the catalogue.
func Named(name string) low.Input {
	p, err := catalog.Polyhedron(name)
	if err != nil {
		panic(err)
	}
	return low.Input{Columns: len(p.Rows[0]), Rows: p.Rows, Linearity: p.Linearity, Generators: p.Generators}
}

// PolygonRows returns the rows of the polygon with the vertices (i, i²), for i below n.
func PolygonRows(n int) (rows [][]int) {
	for i := range n - 1 {
		rows = append(rows, []int{i * (i + 1), -2*i - 1, 1})
	}
	return append(rows, []int{0, n - 1, -1})
}

// SimplexRows returns the rows x_j ≥ 0 and Σ x_j ≤ 1.
func SimplexRows(n int) (rows [][]int) {
	for j := range n {
		rows = append(rows, gen.Replaced(make([]int, 1+n), 1+j, 1))
	}
	return append(rows, gen.Replaced(slices.Repeat([]int{-1}, 1+n), 0, 1))
}

// TentRows returns the rows through the sides of a polygon with n ≥ 5 sides and the point (2, 5, 1/height).
func TentRows(n, height int) [][]int {
	return refine.SpecArray(PolygonRows(n), func(h []int) []int { return append(h, (-h[0]-2*h[1]-5*h[2])*height) })
}

// Polygon returns the polygon of PolygonRows.
func Polygon(n int) low.Input { return Rows(PolygonRows(n)...) }

// Simplex returns the simplex of SimplexRows.
func Simplex(n int) low.Input { return Rows(SimplexRows(n)...) }

// Orthant returns the set x ≥ 0 in n coordinates.
func Orthant(n int) low.Input { return Rows(SimplexRows(n)[:n]...) }

// Space returns all of n coordinates.
func Space(n int) low.Input { return low.Input{Columns: 1 + n} }

// Origin returns one point in n coordinates, by stated equations.
func Origin(n int) low.Input { return Stated(Orthant(n), gen.Span(0, n)...) }

// Bipyramid returns the double pyramid over a polygon with n ≥ 5 sides. Each apex lies on n facets.
func Bipyramid(n int) low.Input { return Rows(slices.Concat(TentRows(n, 1), TentRows(n, -1))...) }

// Wedge returns the unit cube in n coordinates, whose last coordinate may reach 1 + slope times the first. Its faces
// have the incidences of the cube's, and other volumes.
func Wedge(n int, slope *big.Rat) low.Input {
	in := Simplex(1)
	for range n - 1 {
		in = Product(in, Simplex(1))
	}
	in.Rows[2*n-1][1] = slope
	return in
}

// Stacked is an octahedron with a low pyramid on one side. No vertex is simple but the last, the pyramid's tip.
var Stacked = [][]int{{1, 3, 0, 0}, {1, -3, 0, 0}, {1, 0, 3, 0}, {1, 0, -3, 0}, {1, 0, 0, 3}, {1, 0, 0, -3},
	{2, 3, 3, 3}}

// lists returns both descriptions of a polyhedron. The product finds them, so a fault there can only spoil a shape.
func lists(in low.Input) *certify.Report {
	r, err := prove.Certify(context.Background(), certify.Polyhedron(in), certify.Options{Only: certify.Lists, Threads: 1})
	if err != nil {
		panic(err)
	}
	return r
}

// ByRows returns a polyhedron by inequalities.
func ByRows(in low.Input) low.Input {
	if !in.Generators {
		return in
	}
	return low.Input(lists(in).ByRows())
}

// ByGenerators returns a polyhedron by generators.
func ByGenerators(in low.Input) low.Input {
	if in.Generators {
		return in
	}
	return low.Input(lists(in).ByGenerators())
}

// sideBySide puts the rows of two descriptions in coordinates of their own, beside a common first column.
func sideBySide(p, q low.Input) low.Input {
	in := low.Input{Columns: p.Columns + q.Columns - 1, Linearity: slices.Clone(p.Linearity), Generators: p.Generators}
	for _, row := range p.Rows {
		in.Rows = append(in.Rows, slices.Concat(row, high.Zero(q.Columns-1)))
	}
	for _, row := range q.Rows {
		in.Rows = append(in.Rows, slices.Concat(row[:1], high.Zero(p.Columns-1), row[1:]))
	}
	for _, i := range q.Linearity {
		in.Linearity = append(in.Linearity, len(p.Rows)+i)
	}
	return in
}

// Product returns the product of two polyhedra, by rows.
func Product(p, q low.Input) low.Input { return sideBySide(ByRows(p), ByRows(q)) }

// FreeSum returns the hull of two polyhedra in spaces that meet in the origin, by generators.
func FreeSum(p, q low.Input) low.Input { return sideBySide(ByGenerators(p), ByGenerators(q)) }

// Join returns the hull of two polyhedra in skew spaces, by generators. Each face of one is joined to each of the
// other.
func Join(p, q low.Input) low.Input {
	q = ByGenerators(q)
	q.Columns, q.Rows = q.Columns+1, refine.SpecArray(q.Rows, func(y []*big.Rat) []*big.Rat {
		return append(slices.Clip(y), y[0])
	})
	return FreeSum(p, q)
}

// Pyramid returns the join of a polyhedron and a point.
func Pyramid(p low.Input) low.Input {
	return Join(p, low.Input{Columns: 1, Rows: [][]*big.Rat{gen.Row(1)}, Generators: true})
}

// with returns a description with one more row.
func with(in low.Input, row high.Vector) low.Input {
	in.Rows = append(slices.Clip(in.Rows), row)
	return in
}

// Touched adds the sum of a few rows, which touches the face where they all meet. Among generators that is a point
// within a face.
func Touched(pick gen.Picker, in low.Input) low.Input {
	sum := high.Zero(in.Columns)
	for k := pick.Between(2, 3); k > 0 && len(in.Rows) != 0; k-- {
		sum = sum.Plus(gen.Of(pick, in.Rows))
	}
	return with(in, sum)
}

// Carved cuts a polyhedron by a hyperplane through one of its vertices, or through the midpoint of two.
func Carved(pick gen.Picker, in low.Input) low.Input {
	r := lists(in)
	if r.Vertices == 0 {
		return in
	}
	row, twice := high.Vector(pick.Row(0, in.Columns-1, 2)), high.Vector(r.Vertex(pick(r.Vertices)))
	row[0] = row[1:].Dot(twice.Plus(r.Vertex(pick(r.Vertices))))
	row[0].Quo(row[0], big.NewRat(-2, 1))
	return with(ByRows(in), row)
}

// Flat cuts a polyhedron as Carved does, and keeps the section. Its equation is stated, or hidden in two rows.
func Flat(pick gen.Picker, in low.Input) low.Input {
	in = ByRows(Carved(pick, in))
	last := len(in.Rows) - 1
	if pick.OneIn(2) || slices.Contains(in.Linearity, last) {
		return with(in, high.Vector(in.Rows[last]).Neg())
	}
	return Stated(in, append(slices.Clip(in.Linearity), last)...)
}

// Opened leaves out a row, which often makes a polytope unbounded.
func Opened(pick gen.Picker, in low.Input) low.Input {
	if in = ByRows(in); len(in.Rows) != 0 {
		in.Rows = gen.Replaced(in.Rows, pick(len(in.Rows)), []*big.Rat(high.Zero(in.Columns)))
	}
	return in
}

// Mirrored negates each coordinate, so that the first vertices come last.
func Mirrored(in low.Input) low.Input {
	in.Rows = gen.Rows(high.Map(gen.Matrix(in.Rows), func(h high.Vector) high.Vector {
		return append(h[:1:1],
			h[1:].Neg()...)
	}))
	return in
}

// Warped returns a projective image of a polyhedron within x_1 ≥ 0, by generators: t grows by a multiple of x_1.
// It keeps the incidences and each slack, and changes the volume of every face that x_1 varies on.
func Warped(in low.Input, factor *big.Rat) low.Input {
	in = ByGenerators(in)
	in.Rows = refine.SpecArray(in.Rows, func(y []*big.Rat) []*big.Rat {
		gain := new(big.Rat).Mul(factor, y[1])
		return gen.Replaced(y, 0, gain.Add(gain.Abs(gain), y[0]))
	})
	return in
}
