package cases

import (
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var coverRule = Rule{
	Name: "cover", Proof: &low.Cover{}, Prove: by(certify.Cover), Move: moveCover, Vary: tilt, Every: everyCover,
	Bulky: []func(*Site) Case{largeCover, largeFlat},
	Steps: []Step{{
		Name: "feasible",
		Means: means(func(y high.Cover) bool {
			T := y.C.TightSets(y.Generators)
			return inCone(y.C, y.Generators) && all(len(T), func(k int) bool { return slices.IndexFunc(T, T[k].Equal) == k })
		}),
		Forgeries: []Forgery{
			{"nonzero", "the apex as a ray", "generator 1 is zero",
				cover([][]int{{-1, 1}, {0, -1}}, "z", "", multipliers(1, 1, 1))},
			{"rows", "a vertex that is cut off", "vertex 3 (1, 0) violates row 4",
				cover(with(triangle, []int{1, -2, 0}), "ABC", aroundTriangle)},
			{"equations", "a point off the line x = y", "vertex 2 (1/3, 2/3) violates an equation",
				cover(with(triangle, []int{0, -1, 1}), "AN", "1:A 3:N", equation(4))},
			{"distinct", "twice around the triangle", "vertex 1 (0, 0) and vertex 2 (0, 0) ",
				cover(with(doubled, slant), "ABCPQR", "12:A 23:B 34:C 45:P 56:Q 16:R")},
		},
		Edits: []Edit{
			coverEdit("nonzero", func(s *Site, in *low.Input, x *low.Cover) (int, int) {
				k := s.Pick(len(x.Generators))
				x.Generators = gen.Replaced(x.Generators, k, gen.Vec(high.Zero(in.Columns)))
				return k, 0
			}),
			coverEdit("rows", func(s *Site, in *low.Input, x *low.Cover) (int, int) {
				k, i := s.Pick(len(x.Generators)), s.idle(*in)
				in.Rows = gen.Replaced(in.Rows, i, cutting(*in, x.Generators[k], s.delta()))
				return k, i
			}),
			onFlat("equations", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				k := s.Pick(len(x.Generators))
				x.Generators = gen.Replaced(x.Generators, k, edit.Added(x.Generators[k], 5, s.delta()))
				return k, 0
			}),
			coverEdit("distinct", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				k := 1 + s.Pick(len(x.Generators)-1)
				j := s.Pick(k)
				x.Generators = gen.Replaced(x.Generators, k, gen.Vec(refine.SpecIntegers(x.Generators[j]).Times(s.delta())))
				return k, j
			}),
		},
	}, {
		Name: "hull",
		Means: means(func(y high.Cover) bool {
			Z := vanishing(y)
			return all(len(y.C.H), func(i int) bool { return Z[i] || y.Multipliers[i].Sign() == 0 }) &&
				areEquations(y.C, Z, refine.SpecArray(Z.Sorted(), func(i int) *big.Rat { return y.Multipliers[i] }))
		}),
		Forgeries: []Forgery{
			{"signs", "one vertex, with no reason to be alone", "the multiplier of row 1 ", cover(triangle, "A", "")},
			{"signs", "one vertex, with a negative multiplier", "the multiplier of row 4 ",
				cover(with(triangle, []int{0, 1, 1}), "A", "", multipliers(1, 1, 0, -1, 0))},
			{"signs", "one vertex, with a multiplier on a slack row", "the multiplier of row 3 ",
				cover(triangle, "A", "", multipliers(1, 1, 1, -1))},
			{"span", "one vertex, with a false reason", "do not add up",
				cover(triangle, "A", "", multipliers(1, 1, 0, 0))},
		},
		Edits: []Edit{
			coverEdit("signs", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				i := s.Pick(x.Multipliers.Len())
				x.Multipliers = edit.Added(x.Multipliers, i, s.delta())
				return i, 0
			}),
			onFlat("signs", func(s *Site, in *low.Input, x *low.Cover) (int, int) {
				i := len(in.Rows) - s.Size + s.Pick(s.Size)
				x.Multipliers = gen.Vec(gen.Replaced(refine.SpecIntegers(x.Multipliers), i, new(big.Rat).Neg(s.delta())))
				return i, 0
			}),
			onFlat("span", func(s *Site, in *low.Input, x *low.Cover) (int, int) {
				x.Multipliers = edit.Added(x.Multipliers, len(in.Rows)-3+s.Pick(2), s.delta())
				return 0, 0
			}),
			{"span", func(s *Site) (Case, int, int) { // The rows cancel in all coordinates but the last.
				c := largeSimplex(s.of(long))
				x := c.Proof.(*low.Cover)
				weights := gen.Replaced(slices.Repeat(gen.Row(1), s.Size+2), s.Size+1, new(big.Rat))
				c.In.Rows = gen.Replaced(c.In.Rows, s.Size, slices.Concat(gen.Row(0), slices.Repeat(gen.Row(-1), s.Size-1),
					[]*big.Rat{s.delta()}))
				c.Proof = &low.Cover{Generators: []arith.Vec{gen.Vec(high.Unit(s.Size+1, 0))}, Multipliers: gen.Vec(weights),
					Size: x.Size}
				return c, 0, 0
			}},
		},
	}, {
		Name: "owned",
		Means: means(func(y high.Cover) bool {
			Z := vanishing(y)
			return !slices.ContainsFunc(y.Simplices, func(s high.Simplex) bool {
				return len(s.Rows)+1 != len(spanOf(y).Kernel(y.C.N)) || len(s.Rows.Meet(Z)) != 0 ||
					!y.C.H.Rows(s.Rows).Apply(y.Generators[s.Owner]).IsZero()
			})
		}),
		Forgeries: []Forgery{
			{"size", "the square as its diagonal", "simplex 1 does not have", cover(square, "AD", "1:A 3:D")},
			{"tight", "the middle of a segment as its end", "simplex 2 holds row 2,", cover(segment, "oh", "1:o 2:h")},
			{"outside", "a zero row as the end of a segment", "simplex 2 holds row 3,",
				cover(with(segment, []int{0, 0}), "oh", "1:o 3:h", multipliers(0, 0, 1, 0))},
		},
		Edits: []Edit{
			inProduct("size", cover(square, "AD", "1:A 3:D"), 0, -1),
			onFlat("size", func(s *Site, _ *low.Input, x *low.Cover) (int, int) { // The apex has rows to spare.
				x.Size, x.Simplices, x.Owners = x.Size+1, low.Range(x.Size+1), x.Owners[:1]
				return 0, 0
			}),
			coverEdit("tight", func(s *Site, in *low.Input, x *low.Cover) (int, int) {
				k, last := s.Pick(len(x.Owners)), len(in.Rows)-1
				x.Simplices = gen.Replaced(x.Simplices, (k+1)*x.Size-1, int32(last))
				return k, last
			}),
			onFlat("outside", func(s *Site, in *low.Input, x *low.Cover) (int, int) {
				k, i := s.Pick(len(x.Owners)), len(in.Rows)-s.Size+s.Pick(s.Size)
				x.Simplices = gen.Replaced(x.Simplices, (k+1)*x.Size-1, int32(i))
				return k, i
			}),
		},
	}, {
		Name: "closed",
		Means: means(func(y high.Cover) bool {
			return !slices.ContainsFunc(y.Simplices, func(s high.Simplex) bool {
				return slices.ContainsFunc(s.Rows.Sorted(), func(i int) bool {
					holdsRidge := func(k int) bool { return s.Rows.Without(i).Within(y.Simplices[k].Rows) }
					return len(high.Where(len(y.Simplices), holdsRidge)) != 2
				})
			})
		}),
		Forgeries: []Forgery{
			{"at least two", "three corners of the square", "simplex 2 without row 2 ",
				cover(square, "ABC", "12:A 23:B 14:C")},
			{"at most two", "three corners, with the loose ends tied in knots", "simplex 2 without row 2 ",
				cover(with(square, square[2], square[2], square[3], square[3]), "ABC",
					"12:A 23:B 35:B 36:B 56:B 14:C 47:C 48:C 78:C")},
		},
		Edits: []Edit{
			coverEdit("at least two", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				k := s.Pick(len(x.Owners))
				gone := x.Simplex(k)
				x.Owners = slices.Delete(slices.Clone(x.Owners), k, k+1)
				x.Simplices = slices.Delete(slices.Clone(x.Simplices), k*x.Size, (k+1)*x.Size)
				return firstBeside(x, gone)
			}),
			coverEdit("at most two", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				k := s.Pick(len(x.Owners))
				x.Owners, x.Simplices = append(slices.Clone(x.Owners), x.Owners[k]), slices.Concat(x.Simplices, x.Simplex(k))
				return firstBeside(x, x.Simplex(k))
			}),
		},
	}, {
		Name: "root",
		Means: means(func(y high.Cover) bool {
			S, L := y.Simplices, spanOf(y)
			if len(S) == 0 {
				return len(L.Kernel(y.C.N)) <= 1
			}
			root := y.C.H.Rows(S[0].Rows)
			rivals := slices.DeleteFunc(slices.Clone(S[1:]), func(s high.Simplex) bool { return s.Owner != S[0].Owner })
			return len(slices.Concat(L, root).Kernel(y.C.N)) == 1 && len(rivals) == len(y.Witnesses) &&
				all(len(rivals), func(k int) bool {
					u := y.Witnesses[k]
					return inCone(high.Cone{H: y.C.H.Rows(rivals[k].Rows), E: L}, high.Matrix{u}) &&
						root.Apply(u).Dot(slices.Repeat(gen.Row(1), len(root))).Sign() < 0
				})
		}),
		Forgeries: []Forgery{
			{"exists", "the middle of a segment, with nothing to object to", "has no simplex", cover(segment, "h", "")},
			{"exists", "an inner point of the triangle", "has no simplex", cover(triangle, "I", "")},
			{"independent", "there and back, from a flat simplex", "are dependent",
				cover(doubled, "ABC", "14:C 12:A 45:A 25:B")},
			{"count", "there and back, without a witness", "are not one for each", cover(doubled, "ABC", thereAndBack)},
			{"in L", "a witness that breaks an equation", "witness of simplex 3 ",
				cover(lifted, "abd", "12:a 14:d 45:a 25:b", equation(6), multipliers(0, 0, 0, 0, 0, 1, 0), witness(0, -1, -1, 1))},
			{"in L", "a witness that breaks a hidden equation", "witness of simplex 3 ",
				cover(with(lifted, []int{0, 0, 0, -1}), "abd", "12:a 14:d 45:a 25:b", multipliers(0, 0, 0, 0, 0, 1, 1, 0),
					witness(0, -1, -1, 1))},
			{"in cone", "a witness outside its cone", "simplex 3 violates row 5",
				cover(doubled, "ABC", thereAndBack, witness(0, 0, -1))},
			{"improves", "a witness that gains nothing", "witness of simplex 3",
				cover(doubled, "ABC", thereAndBack, witness(1, 0, 0))},
			{"improves", "a witness that loses", "witness of simplex 3",
				cover(doubled, "ABC", thereAndBack, witness(0, 1, 1))},
			{"improves", "a rival that overlaps the root in part", "witness of simplex 3",
				cover(with(doubled, []int{0, 1, 2}), "ABC", "12:A 14:C 46:A 56:A 25:B", func(_ *low.Input, x *low.Cover) {
					x.Witnesses = []arith.Vec{gen.Ints(0, 2, -1), gen.Ints(0, -1, 1)}
				})},
		},
		Edits: []Edit{
			coverEdit("exists", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				x.Owners, x.Simplices = nil, nil
				return 0, 0
			}),
			inProduct("independent", cover(doubled, "ABC", "14:C 12:A 45:A 25:B"), 0, -1),
			onFlat("count", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				x.Witnesses = x.Witnesses[:len(x.Witnesses)-1]
				return 0, 0
			}),
			onFlat("count", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				x.Witnesses = slices.Concat(x.Witnesses, x.Witnesses[:1])
				return 0, 0
			}),
			onFlat("in L", func(s *Site, in *low.Input, x *low.Cover) (int, int) { // It leaves along a line.
				in.Rows = gen.Replaced(in.Rows, len(in.Rows)-1, []*big.Rat(high.Zero(in.Columns)))
				return onWitness(s, x, func(u arith.Vec, _ []int32) arith.Vec { return edit.Added(u, 5, s.delta()) }), 0
			}),
			onFlat("in L", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				return onWitness(s, x, func(u arith.Vec, _ []int32) arith.Vec { return edit.Added(u, 4+s.Pick(2), s.delta()) }), 0
			}),
			onFlat("in cone", func(s *Site, in *low.Input, x *low.Cover) (at, with int) {
				at = onWitness(s, x, func(_ arith.Vec, simplex []int32) arith.Vec { // It is negative on just one row.
					rows := refine.SpecArraySet(simplex)
					with = int(simplex[s.Pick(len(simplex))])
					for _, u := range slices.Concat(gen.Matrix(in.Rows).Rows(rows.Without(with)),
						gen.Matrix(in.Rows[len(in.Rows)-2:])).Kernel(6) {
						if value := u.Dot(in.Rows[with]); value.Sign() != 0 {
							return gen.Vec(u.Times(value).Times(s.delta()).Neg())
						}
					}
					panic("the simplex is flat")
				})
				return at, with
			}),
			inProduct("in cone", cover(doubled, "ABC", thereAndBack, witness(0, 0, -1)), 2, 4),
			onFlat("improves", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				return onWitness(s, x, func(arith.Vec, []int32) arith.Vec { return x.Generators[x.Owners[0]] }), 0
			}),
			inProduct("improves", cover(doubled, "ABC", thereAndBack, witness(0, 1, 1)), 2, -1),
		},
	}, {
		Name: "edges",
		Means: means(func(y high.Cover) bool {
			T, G := y.C.TightSets(y.Generators), sharingRidges(y)
			return all(len(T), func(k int) bool {
				return all(len(T)*len(T), func(pair int) bool {
					i, j := pair/len(T), pair%len(T)
					return i == j || !G[k][i] || !G[k][j] || !T[k].Meet(T[i]).Within(T[j])
				})
			})
		}),
		Forgeries: []Forgery{
			{"antichain", "the middle of an edge as a vertex", "at vertex 3 (1/2, 0),",
				cover(with(triangle, ySign), "ABCM", "13:C 12:A 24:M 34:B")},
			{"antichain", "a diagonal in a pyramid's base, listed first", "at vertex 1 (0, 0, 0),",
				cover(with(pyramid, pyramid[4]), "acbde", acrossBase)},
			{"antichain", "the same, listed last", "at vertex 1 (0, 0, 0),",
				cover(with(pyramid, pyramid[4]), "bdeac", acrossBase)},
		},
		Edits: []Edit{
			inProduct("antichain", cover(with(triangle, ySign), "ABCM", "13:C 12:A 24:M 34:B"), 3, -1),
			{"antichain", editing(func(s *Site) Case { return largeCover(s.of(wide)) },
				func(s *Site, in *low.Input, x *low.Cover) (int, int) { // A side of the polygon has its row twice, and a midpoint.
					i, last := int32(s.Size+s.Pick(s.Size)), int32(len(in.Rows)-1)
					x.Simplices = slices.Clone(x.Simplices)
					first := slices.Index(x.Simplices, i)
					second := first + 1 + slices.Index(x.Simplices[first+1:], i)
					in.Rows, x.Simplices[second] = gen.Replaced(in.Rows, int(last), in.Rows[i]), last
					slices.Sort(x.Simplex(second / 2))
					ends := refine.SpecArray([]int{first, second}, func(slot int) high.Vector {
						return refine.SpecIntegers(x.Generators[x.Owners[slot/2]])
					})
					x.Simplices, x.Owners = append(x.Simplices, i, last), append(slices.Clone(x.Owners), int32(len(x.Generators)))
					x.Generators = append(slices.Clone(x.Generators), gen.Vec(ends[0].Plus(ends[1])))
					return len(x.Generators) - 1, 0
				})},
		},
	}, {
		Name: "connected",
		Means: means(func(y high.Cover) bool {
			return len(y.Generators) == 0 || !slices.Contains(high.Distances(sharingRidges(y), 0), -1)
		}),
		Forgeries: []Forgery{
			{"reached", "two inner points that are joined to each other", "no path leads", func() Case {
				z, y := []int{0, 0, 0, 1}, []int{0, 0, 1, 0}
				c := cover(with(shape.SimplexRows(3), z, z, z, y), "abde", "123:a 234:b 134:d 124:e 567:a 568:a 578:a 678:a")()
				x := c.Proof.(*low.Cover)
				x.Generators = append(x.Generators, gen.Ints(4, 1, 1, 0), gen.Ints(2, 1, 0, 0))
				copy(x.Owners[4:], []int32{4, 5, 5, 5})
				return c
			}},
			{"reached", "an inner point that owns nothing", "to vertex 3 (1/2, 0)",
				cover(triangle, "ABCM", aroundTriangle)},
		},
		Edits: []Edit{
			coverEdit("reached", func(s *Site, _ *low.Input, x *low.Cover) (int, int) {
				k := 1 + s.Pick(len(x.Generators))
				inner := refine.SpecIntegers(x.Generators[0]).Plus(refine.SpecIntegers(x.Generators[max(1, k-1)]))
				x.Generators = slices.Insert(slices.Clone(x.Generators), k, gen.Vec(inner))
				x.Owners = refine.SpecArray(x.Owners, func(owner int32) int32 { return owner + min(1, owner/int32(k)) })
				return k, 0
			}),
		},
	}},
}

// vanishing returns the rows that are 0 at every generator.
func vanishing(y high.Cover) high.Set {
	return high.Where(len(y.C.H), func(i int) bool { return y.Generators.Apply(y.C.H[i]).IsZero() })
}

// spanOf returns the equations of the space that the generators are said to span.
func spanOf(y high.Cover) high.Matrix { return slices.Concat(y.C.E, y.C.H.Rows(vanishing(y))) }

// sharingRidges joins two generators if they own simplices that differ in at most one row.
func sharingRidges(y high.Cover) high.Graph {
	G := high.GraphOf(len(y.Generators), func(int, int) bool { return false })
	for pair := range gen.Tuples(2, y.Simplices...) {
		if s, t := pair[0], pair[1]; s.Owner != t.Owner && len(s.Rows) != 0 && len(s.Rows.Meet(t.Rows)) >= len(s.Rows)-1 {
			G[s.Owner][t.Owner] = true
		}
	}
	return G
}

// moveCover shares the multiplier of a row among its copies. The witnesses are for the sum of the root's rows, so they
// hold only if those rows are scaled alike.
func moveCover(c Case, m transform.Move) (Case, bool) {
	old := c.Proof.(*low.Cover)
	x := &low.Cover{Generators: m.Vecs(old.Generators...), Size: old.Size, Owners: old.Owners,
		Witnesses: m.Vecs(old.Witnesses...)}
	for s := range old.Owners {
		x.Simplices = append(x.Simplices, m.Set(old.Simplex(s))...)
	}
	weights := m.Weights(low.Range(len(m.Rows)), old.Multipliers)
	for _, copied := range m.Copies {
		half := new(big.Rat).Quo(weights[m.Row(copied[1])], big.NewRat(2, 1))
		weights[copied[0]], weights[m.Row(copied[1])] = half, half
	}
	for _, i := range m.Flat {
		weights[i] = big.NewRat(1, 1)
	}
	x.Multipliers, c.Proof = gen.Vec(weights), x
	return c, len(old.Witnesses) == 0 || !slices.ContainsFunc(old.Simplex(0), func(i int32) bool {
		return m.Scales[i].Cmp(m.Scales[old.Simplices[0]]) != 0
	})
}

// tilt takes the simplices of a slightly different cone, whose repeated rows cross inside faces. It gives each to a
// generator at which its rows are tight, or to a sum of two. Such a list is closed, and often passes every check.
func tilt(pick gen.Picker, c Case) Case {
	tilted := c.In
	tilted.Rows = refine.SpecArray(c.In.Rows, func(row []*big.Rat) []*big.Rat {
		moved := high.Vector(gen.Of(pick, c.In.Rows)).Times(big.NewRat(int64(pick.Between(-3, 3)), 1000)).Plus(row)
		if c.In.Generators && (row[0].Sign() == 0 || moved[0].Sign() < 0) {
			return row
		}
		return moved
	})
	old, isCover := c.Proof.(*low.Cover)
	other, alsoCover := proved(tilted, certify.Cover).Proof.(*low.Cover)
	if !isCover || !alsoCover || other.Multipliers.Len() != old.Multipliers.Len() || len(old.Generators) == 0 {
		return c
	}
	x, C := *other, coneOf(c.In)
	Y := high.Matrix(refine.SpecArray(old.Generators, refine.SpecIntegers))
	for s := range x.Owners {
		T := C.TightSets(Y)
		rows := refine.SpecArraySet(x.Simplex(s))
		owners := append(high.Where(len(T), func(k int) bool { return rows.Within(T[k]) }).Sorted(), 0)
		y := Y[owners[0]].Plus(Y[owners[pick(max(1, len(owners)-1))]])
		if !slices.ContainsFunc(T, C.Tight(y).Equal) {
			Y = append(Y, y)
		}
		x.Owners[s] = int32(slices.IndexFunc(C.TightSets(Y), C.Tight(y).Equal))
	}
	x.Generators, x.Multipliers, c.Proof = refine.SpecArray(Y, gen.Vec), old.Multipliers, &x
	return c
}

// everyCover yields the covers with at most one generator, by any multipliers. With the true multipliers, it then
// yields any generators, each with all the simplices that it could own or with only the first or the last.
func everyCover(in low.Input, yield func(Case)) {
	C := coneOf(in)
	pool := candidates(C)
	for weights := range gen.Tuples(len(C.H), 0, 1, 2) {
		yield(Case{In: in, Proof: &low.Cover{Multipliers: gen.Ints(weights...)}})
		yield(Case{In: in, Proof: &low.Cover{Multipliers: gen.Ints(weights...), Generators: pool[:1]}})
	}
	honest, isCover := proved(in, certify.Cover).Proof.(*low.Cover)
	if !isCover {
		return
	}
	for Y := range gen.Sublists(pool) {
		for which := range 3 {
			x := &low.Cover{Generators: Y, Multipliers: honest.Multipliers, Size: honest.Size}
			for k, y := range Y {
				T := C.Tight(refine.SpecIntegers(y))
				own := slices.DeleteFunc(high.Subsets(len(C.H), x.Size), func(S high.Set) bool { return !S.Within(T) })
				for _, S := range [][]high.Set{own, own[:min(1, len(own))], own[max(0, len(own)-1):]}[which] {
					x.Simplices, x.Owners = append(x.Simplices, gen.Sorted(S)...), append(x.Owners, int32(k))
				}
			}
			yield(Case{In: in, Proof: x})
		}
	}
}

// A coverChange alters what cover has written.
type coverChange func(*low.Input, *low.Cover)

// cover writes a covering certificate. "12:A" is the simplex of rows 1 and 2, owned by A.
func cover(rows [][]int, generators, simplices string, changes ...coverChange) func() Case {
	return func() Case {
		in, x := shape.Rows(rows...), &low.Cover{Generators: vectors(generators),
			Multipliers: gen.Ints(make([]int, 1+len(rows))...)}
		for simplex := range strings.FieldsSeq(simplices) {
			rows, owner, _ := strings.Cut(simplex, ":")
			x.Size, x.Simplices = len(rows), append(x.Simplices, digits(rows)...)
			x.Owners = append(x.Owners, int32(strings.Index(generators, owner)))
		}
		for _, change := range changes {
			change(&in, x)
		}
		return Case{In: in, Proof: x}
	}
}

func multipliers(entries ...int) coverChange {
	return func(_ *low.Input, x *low.Cover) { x.Multipliers = gen.Ints(entries...) }
}

func witness(entries ...int) coverChange {
	return func(_ *low.Input, x *low.Cover) { x.Witnesses = []arith.Vec{gen.Ints(entries...)} }
}

func equation(row int) coverChange {
	return func(in *low.Input, _ *low.Cover) { in.Linearity = []int{row - 1} }
}

const (
	aroundTriangle = "12:A 23:B 13:C"
	// With the triangle's first two rows again as 4 and 5, this goes from A to C, back, to B and back. It misses BC.
	thereAndBack = "12:A 14:C 45:A 25:B"
	// With the pyramid's base again as row 6, this takes the diagonal between the two copies for an edge.
	acrossBase = "235:b 125:a 156:a 356:c 346:c 146:d 123:e 134:e"
)

var (
	doubled = with(triangle, xSign, ySign)
	// lifted is doubled in the plane z = 0 of space. Rows 4 and 5 differ from 1 and 2 outside it, and row 6 is z ≥ 0.
	lifted = [][]int{{0, 1, 0, 0}, {0, 0, 1, 0}, {1, -1, -1, 0}, {0, 1, 0, 1}, {0, 0, 1, 1}, {0, 0, 0, 1}}
)

var largeCover = once(func(s *Site) Case { return proved(s.polytope(), certify.Cover) })

// largeFlat is a pyramid over a polygon, whose apex is the root and owns many simplices. It has two more coordinates.
// The first is 0 by many hidden equations. The second is 0 by a stated one, which follows many that say nothing.
var largeFlat = once(func(s *Site) Case {
	rows := refine.SpecArray(shape.PolygonRows(s.Size+4), func(h []int) []int {
		return append(h, -h[0]-2*h[1]-5*h[2], 0,
			0)
	})
	rows = slices.Concat(rows, [][]int{{0, 0, 0, 1, 0, 0}}, slices.Repeat([][]int{{0, 0, 0, 0, 0, 0}}, s.Size))
	in := shape.Rows(with(rows, []int{0, 0, 0, 0, 1, 0}, []int{0, 0, 0, 0, -1, 0}, []int{0, 0, 0, 0, 0, 1})...)
	for i := range s.Size {
		in.Linearity = append(in.Linearity, len(rows)-s.Size+i)
	}
	in.Linearity = append(in.Linearity, len(in.Rows)-1)
	return proved(in, certify.Cover)
})

var largeSimplex = once(func(s *Site) Case { return proved(shape.Simplex(s.Size), certify.Cover) })

func coverEdit(clause string, change func(s *Site, in *low.Input, x *low.Cover) (at, with int)) Edit {
	return Edit{clause, editing(largeCover, change)}
}

func onFlat(clause string, change func(s *Site, in *low.Input, x *low.Cover) (at, with int)) Edit {
	return Edit{clause, editing(largeFlat, change)}
}

// inProduct puts a forgery in the last rows and coordinates of a product with a large simplex. The forgery fails at the
// given place, and with the given row unless that is -1.
func inProduct(clause string, forge func() Case, at, row int) Edit {
	return Edit{clause, func(s *Site) (Case, int, int) {
		with := 0
		if row != -1 {
			with = s.Size + 1 + row
		}
		return product(largeSimplex(s.of(long)), forge()), at * (s.Size + 1), with
	}}
}

// product returns the covering certificate of a product of polytopes, where the first is simple and has no equation.
// A generator or a simplex k of the second gives those from k·n on, where the first has n vertices.
func product(first, second Case) Case {
	p, q, m := first.Proof.(*low.Cover), second.Proof.(*low.Cover), len(first.In.Rows)
	x := &low.Cover{Size: p.Size + q.Size, Multipliers: gen.Vec(slices.Concat(high.Zero(m),
		refine.SpecIntegers(q.Multipliers)))}
	pair := func(u, v arith.Vec) arith.Vec {
		y := refine.SpecIntegers(v)
		return gen.Vec(slices.Concat(y[:1], refine.SpecVector(u).Times(y[0]), y[1:]))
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
	return Case{In: shape.Product(first.In, second.In), Proof: x}
}

// firstBeside returns the first simplex that shares a ridge with a given one, and its row outside that ridge.
func firstBeside(x *low.Cover, simplex []int32) (s, row int) {
	S := refine.SpecArraySet(simplex)
	for s := 0; ; s++ {
		outside := slices.DeleteFunc(slices.Clone(x.Simplex(s)), func(i int32) bool { return S[int(i)] })
		if len(outside) <= 1 {
			return s, int(append(outside, simplex[0])[0])
		}
	}
}

// onWitness replaces one witness, and returns its simplex.
func onWitness(s *Site, x *low.Cover, change func(u arith.Vec, simplex []int32) arith.Vec) int {
	others := high.Where(len(x.Owners), func(k int) bool { return x.Owners[k] == x.Owners[0] }).Sorted()[1:]
	k := s.Pick(len(others))
	x.Witnesses = gen.Replaced(x.Witnesses, k, change(x.Witnesses[k], x.Simplex(others[k])))
	return others[k]
}
