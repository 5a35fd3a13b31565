package refine_test

import (
	"maps"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

var coverChecks = slices.Sorted(maps.Keys(coverDamages))

var coverKit = kit{
	rule: "cover", kinds: needs("generators", "linearity", "many rows"), gallery: coverGallery, large: coverPlants,
	every: everyCover, means: coverMeans,
	draw: func(c *lemma.Case, step string) exhibit { return drawCover(c, gen.Polyhedron(c.T), step) },
	disguise: func(c *lemma.Case, e exhibit, m motion) exhibit {
		x := *e.proof.(*low.Cover)
		x.Generators, x.Witnesses = refine.SpecArray(x.Generators, m.vec), refine.SpecArray(x.Witnesses, m.vec)
		x.Multipliers, x.Simplices = m.weights(e.in, x.Multipliers), nil
		for s := range x.Owners {
			x.Simplices = append(x.Simplices, m.set(e.in, e.proof.(*low.Cover).Simplex(s))...)
		}
		e = exhibit{in: m.input(e.in), proof: &x}
		if e.in.Columns < 4 && !e.in.Generators && gen.OneIn(c.T, 4, "prism") {
			return product(proved(polyhedron(segment...), certify.Cover), e)
		}
		return e
	},
}

// everyCover yields the covers with at most one generator, by any multipliers. With the true multipliers, it then
// yields any generators, each with all the simplices that it could own or with only the first or the last.
func everyCover(in low.Input, C high.Cone, yield func(low.Proof)) {
	pool := candidates(C)
	for weights := range tuples(len(C.H), 0, 1, 2) {
		yield(&low.Cover{Multipliers: ints(weights...)})
		yield(&low.Cover{Multipliers: ints(weights...), Generators: pool[:1]})
	}
	honest, isCover := find(in, certify.Cover).(*low.Cover)
	if !isCover {
		return
	}
	for Y := range sublists(pool) {
		for which := range 3 {
			x := &low.Cover{Generators: Y, Multipliers: honest.Multipliers, Size: honest.Size}
			for k, y := range Y {
				T := C.Tight(refine.SpecIntegers(y))
				own := slices.DeleteFunc(high.Subsets(len(C.H), x.Size), func(S high.Set) bool { return !S.Within(T) })
				for _, S := range [][]high.Set{own, own[:min(1, len(own))], own[max(0, len(own)-1):]}[which] {
					x.Simplices, x.Owners = append(x.Simplices, sorted(S)...), append(x.Owners, int32(k))
				}
			}
			yield(x)
		}
	}
}

// product returns the covering certificate of a product of polytopes, where the first is simple and has no equation.
// A generator or a simplex k of the second gives those from k·n on, where the first has n vertices.
func product(first, second exhibit) exhibit {
	p, q, m := first.proof.(*low.Cover), second.proof.(*low.Cover), len(first.in.Rows)
	x := &low.Cover{Size: p.Size + q.Size, Multipliers: vec(slices.Concat(high.Zero(m),
		refine.SpecIntegers(q.Multipliers)))}
	pair := func(u, v arith.Vec) arith.Vec {
		y := refine.SpecIntegers(v)
		return vec(slices.Concat(y[:1], refine.SpecVector(u).Times(y[0]), y[1:]))
	}
	for _, v := range q.Generators {
		for _, u := range p.Generators {
			x.Generators = append(x.Generators, pair(u, v))
		}
	}
	for s, owner := range q.Owners {
		for t, k := range p.Owners {
			x.Simplices = append(x.Simplices, p.Simplex(t)...)
			x.Simplices = append(x.Simplices, refine.SpecArray(q.Simplex(s), func(i int32) int32 { return int32(m) + i })...)
			x.Owners = append(x.Owners, owner*int32(len(p.Generators))+k)
		}
	}
	x.Witnesses = refine.SpecArray(q.Witnesses, func(v arith.Vec) arith.Vec { return pair(p.Generators[p.Owners[0]], v) })
	return exhibit{in: times(first.in, second.in), proof: x}
}

// The points of the forgeries. In the plane: the corners A, B, C and D of the square, the first three again at another
// scale, and inner points. On the line: 0, 1/2 and 1. In space: the corners of a pyramid.
var points = map[byte][]int{
	'A': {1, 0, 0}, 'B': {1, 1, 0}, 'C': {1, 0, 1}, 'D': {1, 1, 1}, 'P': {2, 0, 0}, 'Q': {2, 2, 0}, 'R': {2, 0, 2},
	'M': {2, 1, 0}, 'N': {3, 1, 2}, 'I': {4, 1, 1}, 'X': {1, 2, 0}, 'Z': {0, 0, 0},
	'o': {1, 0}, 'h': {2, 1}, 'l': {1, 1}, 'z': {0, 0},
	'a': {1, 0, 0, 0}, 'b': {1, 1, 0, 0}, 'c': {1, 1, 1, 0}, 'd': {1, 0, 1, 0}, 'e': {1, 0, 0, 1},
}

func vectors(names string) []arith.Vec {
	return refine.SpecArray([]byte(names), func(name byte) arith.Vec { return ints(points[name]...) })
}

// digits reads "14" as the rows 0 and 3.
func digits(rows string) []int32 {
	return refine.SpecArray([]rune(rows), func(digit rune) int32 { return digit - '1' })
}

type coverChange func(*low.Input, *low.Cover)

// cover writes a covering certificate. "12:A" is the simplex of rows 1 and 2, owned by A.
func cover(rows [][]int, generators, simplices string, changes ...coverChange) func() exhibit {
	return func() exhibit {
		in, x := polyhedron(rows...), &low.Cover{Generators: vectors(generators),
			Multipliers: ints(make([]int, 1+len(rows))...)}
		for simplex := range strings.FieldsSeq(simplices) {
			rows, owner, _ := strings.Cut(simplex, ":")
			x.Size, x.Simplices = len(rows), append(x.Simplices, digits(rows)...)
			x.Owners = append(x.Owners, int32(strings.Index(generators, owner)))
		}
		for _, change := range changes {
			change(&in, x)
		}
		return exhibit{in: in, proof: x}
	}
}

func multipliers(entries ...int) coverChange {
	return func(_ *low.Input, x *low.Cover) { x.Multipliers = ints(entries...) }
}

func witness(entries ...int) coverChange {
	return func(_ *low.Input, x *low.Cover) { x.Witnesses = []arith.Vec{ints(entries...)} }
}

func equation(row int) coverChange {
	return func(in *low.Input, _ *low.Cover) { in.Linearity = []int{row - 1} }
}

const (
	triangle = "12:A 23:B 13:C"
	// With its first two rows again as 4 and 5, this goes from A to C, back, to B and back. It misses the edge BC.
	thereAndBack = "12:A 14:C 45:A 25:B"
)

var (
	doubled = with(triangleRows, r1, r2)
	// The same in the plane z = 0 of space. Rows 4 and 5 differ from 1 and 2 outside it, and row 6 is z ≥ 0.
	lifted  = [][]int{{0, 1, 0, 0}, {0, 0, 1, 0}, {1, -1, -1, 0}, {0, 1, 0, 1}, {0, 0, 1, 1}, {0, 0, 0, 1}}
	pyramid = [][]int{{0, 1, 0, 0}, {0, 0, 1, 0}, {1, -1, 0, -1}, {1, 0, -1, -1}, {0, 0, 0, 1}}
)

var coverGallery = []forgery{
	{"feasible", "nonzero", "the apex as a ray", "generator 1 is zero",
		cover([][]int{{-1, 1}, {0, -1}}, "z", "", multipliers(1, 1, 1))},
	{"feasible", "rows", "a vertex that is cut off", "vertex 3 (1, 0) violates row 4",
		cover(with(triangleRows, []int{1, -2, 0}), "ABC", triangle)},
	{"feasible", "equations", "a point off the line x = y", "vertex 2 (1/3, 2/3) violates an equation",
		cover(with(triangleRows, []int{0, -1, 1}), "AN", "1:A 3:N", equation(4))},
	{"feasible", "distinct", "twice around the triangle", "vertex 1 (0, 0) and vertex 2 (0, 0) ",
		cover(with(doubled, r3), "ABCPQR", "12:A 23:B 34:C 45:P 56:Q 16:R")},
	{"hull", "signs", "one vertex, with no reason to be alone", "the multiplier of row 1 ", cover(triangleRows, "A", "")},
	{"hull", "signs", "one vertex, with a negative multiplier", "the multiplier of row 4 ",
		cover(with(triangleRows, []int{0, 1, 1}), "A", "", multipliers(1, 1, 0, -1, 0))},
	{"hull", "signs", "one vertex, with a multiplier on a slack row", "the multiplier of row 3 ",
		cover(triangleRows, "A", "", multipliers(1, 1, 1, -1))},
	{"hull", "span", "one vertex, with a false reason", "do not add up",
		cover(triangleRows, "A", "", multipliers(1, 1, 0, 0))},
	{"owned", "size", "the square as its diagonal", "simplex 1 does not have", cover(square, "AD", "1:A 3:D")},
	{"owned", "tight", "the middle of a segment as its end", "simplex 2 holds row 2,", cover(segment, "oh", "1:o 2:h")},
	{"owned", "outside", "a zero row as the end of a segment", "simplex 2 holds row 3,",
		cover(with(segment, []int{0, 0}), "oh", "1:o 3:h", multipliers(0, 0, 1, 0))},
	{"closed", "at least two", "three corners of the square", "simplex 2 without row 2 ",
		cover(square, "ABC", "12:A 23:B 14:C")},
	{"closed", "at most two", "three corners, with the loose ends tied in knots", "simplex 2 without row 2 ",
		cover(with(square, square[2], square[2], square[3], square[3]), "ABC",
			"12:A 23:B 35:B 36:B 56:B 14:C 47:C 48:C 78:C")},
	{"root", "exists", "the middle of a segment, with nothing to object to", "has no simplex", cover(segment, "h", "")},
	{"root", "exists", "an inner point of the triangle", "has no simplex", cover(triangleRows, "I", "")},
	{"root", "independent", "there and back, from a flat simplex", "are dependent",
		cover(doubled, "ABC", "14:C 12:A 45:A 25:B")},
	{"root", "count", "there and back, without a witness", "are not one for each", cover(doubled, "ABC", thereAndBack)},
	{"root", "in L", "a witness that breaks an equation", "witness of simplex 3 ",
		cover(lifted, "abd", "12:a 14:d 45:a 25:b", equation(6), multipliers(0, 0, 0, 0, 0, 1, 0), witness(0, -1, -1, 1))},
	{"root", "in L", "a witness that breaks a hidden equation", "witness of simplex 3 ",
		cover(with(lifted, []int{0, 0, 0, -1}), "abd", "12:a 14:d 45:a 25:b", multipliers(0, 0, 0, 0, 0, 1, 1, 0),
			witness(0, -1, -1, 1))},
	{"root", "in cone", "a witness outside its cone", "simplex 3 violates row 5",
		cover(doubled, "ABC", thereAndBack, witness(0, 0, -1))},
	{"root", "improves", "a witness that gains nothing", "witness of simplex 3",
		cover(doubled, "ABC", thereAndBack, witness(1, 0, 0))},
	{"root", "improves", "a witness that loses", "witness of simplex 3",
		cover(doubled, "ABC", thereAndBack, witness(0, 1, 1))},
	{"root", "improves", "a rival that overlaps the root in part", "witness of simplex 3",
		cover(with(doubled, []int{0, 1, 2}), "ABC", "12:A 14:C 46:A 56:A 25:B", func(_ *low.Input, x *low.Cover) {
			x.Witnesses = []arith.Vec{ints(0, 2, -1), ints(0, -1, 1)}
		})},
	{"edges", "antichain", "the middle of an edge as a vertex", "at vertex 3 (1/2, 0),",
		cover(with(triangleRows, r2), "ABCM", "13:C 12:A 24:M 34:B")},
	{"edges", "antichain", "a diagonal in a pyramid's base", "at vertex 1 (0, 0, 0),",
		cover(with(pyramid, pyramid[4]), "abcde", "235:b 125:a 156:a 356:c 346:c 146:d 123:e 134:e")},
	{"connected", "reached", "two inner points that are joined to each other", "no path leads", func() exhibit {
		z, y := []int{0, 0, 0, 1}, []int{0, 0, 1, 0}
		e := cover(with(simplex(3), z, z, z, y), "abde", "123:a 234:b 134:d 124:e 567:a 568:a 578:a 678:a")()
		x := e.proof.(*low.Cover)
		x.Generators = append(x.Generators, ints(4, 1, 1, 0), ints(2, 1, 0, 0))
		copy(x.Owners[4:], []int32{4, 5, 5, 5})
		return e
	}},
	{"connected", "reached", "an inner point that owns nothing", "to vertex 3 (1/2, 0)",
		cover(triangleRows, "ABCM", triangle)},
}
