package shape

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// Tiny returns a polyhedron of each kind, so small that all their proofs can be tried.
func Tiny() []low.Input {
	x, y, zero := []int{0, 1, 0}, []int{0, 0, 1}, []int{0, 0, 0}
	square := func(more ...[]int) low.Input {
		return Rows(slices.Concat([][]int{x, y, {1, -1, 0}, {1, 0, -1}}, more)...)
	}
	origin, right := []int{1, 0, 0}, []int{1, 1, 0}
	return []low.Input{
		square(),
		square([]int{3, -2, -2}), // a pentagon
		square([]int{0, 1, 1}),   // with a row that touches a corner
		square([]int{0, -1, 0}),  // one side, by a hidden equation
		Rows([]int{0, 1, 0, 0}, []int{0, 0, 1, 0}, []int{1, -1, 0, -1}, []int{1, 0, -1, -1}, []int{0, 0, 0, 1}), // a pyramid
		Simplex(1), Origin(1), Space(2),
		Rows(x, y, []int{-1, 1, 1}, []int{1, 1, -1}), // with rays
		Rows(x, []int{1, -1, 0}),                     // with a line
		Rows(x, y, []int{-1, -1, 0}),                 // empty, with a direction that satisfies the rows
		Rows(zero, zero),
		Stated(Rows(x, y, []int{1, -1, -1}, zero), 3),
		Stated(Rows([]int{0, 1, -1}, x, y, []int{1, -1, -1}), 0),
		Stated(Rows(x, y), 1),
		Stated(Rows([]int{-1, 1}, []int{0, -1}), 0), // empty
		Points(origin, right, []int{1, 0, 1}, []int{1, 1, 1}, []int{2, 1, 0}),
		Points(origin, right, x, y, []int{0, 0, -1}), // with a hidden line
		Points(x, y), // a cone at the origin, which is not listed
		Points(zero, zero), Points(origin, zero, origin), Points(origin, right), Polar(Space(2)),
		Stated(Points(y, origin, right), 0),
	}
}

// Composed picks a polyhedron of up to about seven dimensions and a hundred vertices: a plain one, after one or two
// operations. Most are too large for brute force, and high judges them.
func Composed(pick gen.Picker) low.Input {
	factor := func() low.Input {
		return gen.Of(pick, []low.Input{
			Simplex(1), Simplex(1), Polygon(3), Polygon(4), Polygon(5), Orthant(1), Space(1), Origin(1),
			Points([]int{1, -1}, []int{1, 1}),
		})
	}
	slope := func() *big.Rat { return gen.Power(gen.Of(pick, []int{0, 32, 64}), 0) }
	in := gen.Of(pick, []func() low.Input{
		factor, func() low.Input { return Polygon(pick.Between(5, 12)) }, func() low.Input { return Simplex(3) },
		func() low.Input { return Named("cube_3") }, func() low.Input { return Named("cross_3") },
		func() low.Input { return Named("cross_4") }, func() low.Input { return Named("klee_walkup_9") },
		func() low.Input { return Points(Stacked...) }, func() low.Input { return Bipyramid(pick.Between(5, 7)) },
		func() low.Input { return Wedge(4, slope()) },
	})()
	for range pick.Between(1, 2) {
		operations := []func() low.Input{
			func() low.Input { return Carved(pick, in) }, func() low.Input { return Carved(pick, Carved(pick, in)) },
			func() low.Input { return Touched(pick, in) }, func() low.Input { return Flat(pick, in) },
			func() low.Input { return Opened(pick, in) }, func() low.Input { return Warped(in, slope()) },
			func() low.Input { return ByRows(ByGenerators(in)) }, func() low.Input { return ByGenerators(in) },
		}
		if in.Columns < 6 {
			operations = append(operations, func() low.Input { return Pyramid(in) },
				func() low.Input { return Product(in, factor()) }, func() low.Input { return Product(factor(), in) },
				func() low.Input { return Join(in, factor()) }, func() low.Input { return FreeSum(in, factor()) })
		}
		in = gen.Of(pick, operations)()
	}
	return in
}

// A Large shape is past some size at which low changes its ways, or at which a number outgrows its type.
type Large struct {
	Name   string
	Build  func() low.Input
	Rules  string // those that prove it in a moment
	Volume string // on the free coordinates, where high would take long; "-" if it is not to be asked for
}

const n = gen.Many

// AllLarge lists the large shapes.
var AllLarge = []Large{
	{"many vertices", func() low.Input { return Product(Polygon(n), Polygon(5)) }, "cover cuts lex", "28956200/1"},
	{"many points", func() low.Input { return ByGenerators(Product(Polygon(n), Simplex(1))) }, "cuts cover sieve", ""},
	{"many points, and one within", func() low.Input { return with(ByGenerators(Polygon(n)), gen.Row(1, 2, 9)) }, "cuts",
		""},
	{"many rows in conflict", func() low.Input { return with(Orthant(70), gen.Row(slices.Repeat([]int{-1}, 71)...)) },
		"cover cuts", "-"},
	{"many sides", func() low.Input { return Polygon(n) }, "cuts cover lex polar orbits sieve optimum comparison", ""},
	{"a long way round", func() low.Input { return Polygon(2*n + 1) }, "cover", ""},
	{"many facets at a vertex", func() low.Input { return Mirrored(Bipyramid(n + 4)) }, "cuts cover lex polar orbits", ""},
	{"many vertices on a facet", func() low.Input { return Pyramid(Polygon(n + 4)) }, "cuts cover polar orbits", ""},
	{"many dimensions", func() low.Input { return Simplex(n) }, "cuts cover polar", ""},
	{"many rays", func() low.Input { return Product(Orthant(n), Simplex(1)) }, "cuts cover", ""},
	{"many rays as generators", func() low.Input { return FreeSum(Polar(Orthant(n)), Simplex(1)) }, "cuts cover", ""},
	{"many lines", func() low.Input { return Product(Space(n), Polygon(5)) }, "cuts cover sieve optimum", ""},
	{"many equations", func() low.Input { return Product(Origin(n), Bipyramid(5)) }, "cuts cover sieve comparison", ""},
	{"many lines as generators", func() low.Input { return FreeSum(Polar(Origin(n)), Polygon(5)) }, "cuts cover", ""},
	{"a word of dimensions", func() low.Input { return Product(Simplex(66), Simplex(1)) },
		"cuts cover lex orbits elimination", "-"},
	{"many symmetries", func() low.Input { return Named("cube_9") }, "cover cuts lex polar orbits", "512/1"},
	{"many classes", func() low.Input { return Product(Polygon(70), Named("cross_3")) }, "cuts cover orbits", "218960/3"},
	{"faces that differ late", func() low.Input { return Join(Polygon(n), Polygon(4)) }, "cuts", ""},
	{"faces that differ early", func() low.Input { return Join(Polygon(4), Polygon(70)) }, "cuts cover", ""},
	{"slacks that differ in a high word", func() low.Input { return Wedge(5, gen.Power(64, 0)) }, "cover cuts", ""},
	{"equal slacks", func() low.Input { return Warped(Wedge(5, new(big.Rat)), gen.Power(64, 0)) }, "cuts", ""},
	{"numbers past the widest words", func() low.Input { return Wedge(3, gen.Power(2500, 1)) },
		"cover cuts lex polar orbits sieve optimum projection elimination", ""},
	{"neighbourly", func() low.Input { return Named("cyclic_14_8") }, "cover cuts lex polar", "-"},
	{"degenerate on both sides", func() low.Input { return Product(Named("cross_4"), Named("cross_4")) },
		"cuts cover polar orbits sieve", "4/9"},
	{"flat and degenerate", func() low.Input { return Named("birkhoff_4") }, "cuts cover lex polar orbits", "11/11340"},
	{"a lopsided spindle", func() low.Input { return Named("spindle_25") }, "cuts cover lex polar orbits", "-"},
}
