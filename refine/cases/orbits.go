package cases

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var orbitsRule = Rule{
	Name: "orbits", Proof: &low.Orbits{}, Prove: proveOrbits, Move: moveOrbits, Vary: representFewer, Every: everyOrbits,
	Bulky: []func(*Site) Case{largeOrbits},
	Steps: []Step{{
		Name: "symmetries",
		Means: means(func(y high.Group) bool {
			V := y.C.E.Kernel(y.C.N)
			return !slices.ContainsFunc(y.Symmetries, func(g high.Symmetry) bool {
				MV := high.Map(V, g.M.Apply)
				return len(g.S) != len(y.C.H) || !high.SetOf(g.S...).Equal(high.Below(len(g.S))) ||
					!all(len(y.C.E), func(k int) bool { return MV.Apply(y.C.E[k]).IsZero() }) ||
					!all(len(g.S), func(i int) bool { return MV.Apply(y.C.H[g.S[i]]).Along(V.Apply(y.C.H[i])) })
			})
		}),
		Forgeries: []Forgery{
			{"permutation", "a map of the rows that is not one to one", "symmetry 1 does not permute",
				orbits(with(triangle, xSign), vectors("ABC"), 3, linearMap("12315", []int{1, 0, 0}, xSign, ySign))},
			{"space", "a map that leaves the equations", "symmetry 1 does not keep",
				orbits(strip, vectors("A"), 1, linearMap("213", []int{1, 0, 0}, []int{1, -1, 0}, []int{1, 0, 0}))},
			{"space", "one that leaves them only at the far end", "symmetry 1 does not keep",
				orbits(strip, vectors("B"), 1, linearMap("213", []int{1, 0, 0}, []int{1, -1, 0}, xSign))},
			{"rows", "a permutation that no matrix induces", "does not move row 3 ",
				orbits([][]int{xSign, ySign, {2, -1, 0}, {1, 0, -1}},
					[]arith.Vec{gen.Ints(1, 0, 0), gen.Ints(1, 2, 0), gen.Ints(1, 2, 1)}, 3,
					linearMap("21435", swapped...))},
			{"rows", "one row that is said to stay", "does not move row 4 ",
				orbits(with(triangle, []int{1, -2, 0}), append(vectors("ACM"), gen.Ints(2, 1, 1)), 4,
					linearMap("21345", swapped...))},
			{"rows", "a negative factor", "does not move row 1 ",
				orbits(segment, []arith.Vec{gen.Ints(1, 0)}, 1, linearMap("213", []int{-1, 0}, []int{-1, 1}))},
		},
		Edits: []Edit{
			symmetryEdit("permutation", func(s *Site, g low.Symmetry) int {
				g.Rows[1+s.Pick(len(g.Rows)-1)] = 0
				return 0
			}),
			symmetryEdit("permutation", func(s *Site, g low.Symmetry) int {
				g.Rows[s.Pick(len(g.Rows))] += 1 << 16
				return 0
			}),
			symmetryEdit("space", func(s *Site, g low.Symmetry) int {
				last := len(g.Matrix) - 1
				g.Matrix[last] = edit.Added(g.Matrix[last], s.Pick(last), s.delta())
				return 0
			}),
			symmetryEdit("rows", func(s *Site, g low.Symmetry) int {
				i := s.Size + s.Pick(len(g.Rows)-s.Size-2)
				g.Rows[i], g.Rows[i+1] = g.Rows[i+1], g.Rows[i]
				return i
			}),
			orbitsEdit("rows", func(s *Site, in *low.Input, x *low.Orbits) (int, int) {
				i, j := s.idle(*in), 1+s.Pick(in.Columns-2)
				in.Rows = gen.Replaced(in.Rows, i, gen.Replaced(high.Unit(in.Columns, 0).Times(huge), j, s.delta()))
				return len(x.Symmetries) - 1, i
			}),
		},
	}, {
		Name: "representatives",
		Means: means(func(y high.Orbits) bool {
			T := y.C.TightSets(orbitsOf(y, y.R))
			return inCone(y.C, y.R) && slices.EqualFunc(y.C.TightSets(y.R), y.T, high.Set.Equal) &&
				all(len(T), func(k int) bool { return slices.IndexFunc(T, T[k].Equal) == k })
		}),
		Forgeries: []Forgery{
			{"nonzero", "the apex as a ray", "generator 1 is zero",
				orbits([][]int{{0, 1}, {0, -1}, {-1, 0}}, vectors("z"), 1)},
			{"rows", "a point outside", "generator 5 violates row 4",
				orbits(with(triangle, []int{1, -2, 0}), append(vectors("ACM"), gen.Ints(2, 1, 1), gen.Ints(1, 1, 0)), 4)},
			{"equations", "a point off the equations", "generator 2 violates an equation",
				orbits(strip, vectors("AD"), 2)},
			{"tight", "the tangent cone of another face", "given for generator 1 are not", func() Case {
				x := &low.Orbits{R: vectors("AC"), Tight: low.NewLists(), Subs: []low.Proof{inOrder(3), inOrder(3)}}
				x.Tight.Append(digits("123")...)
				x.Tight.Append(digits("134")...)
				return Case{In: shape.Rows(square...), Proof: x}
			}},
			{"apart", "two representatives of one orbit", "generator 3 is in the orbit",
				orbits(triangle, vectors("ABC"), 3, linearMap("2134", swapped...))},
		},
		Edits: []Edit{
			orbitsEdit("nonzero", func(s *Site, in *low.Input, x *low.Orbits) (int, int) {
				k := s.Pick(len(x.R))
				x.R = gen.Replaced(x.R, k, gen.Vec(high.Zero(in.Columns)))
				return k, 0
			}),
			orbitsEdit("rows", func(s *Site, in *low.Input, x *low.Orbits) (int, int) {
				k, i := s.Pick(len(x.R)), s.idle(*in)
				in.Rows, x.Symmetries = gen.Replaced(in.Rows, i, cutting(*in, x.R[k], s.delta())), nil
				return k, i
			}),
			orbitsEdit("equations", func(s *Site, in *low.Input, x *low.Orbits) (int, int) {
				k := s.Pick(len(x.R))
				x.R = gen.Replaced(x.R, k, edit.Added(x.R[k], in.Columns-1, s.delta()))
				return k, 0
			}),
			orbitsEdit("tight", func(s *Site, _ *low.Input, x *low.Orbits) (int, int) {
				k := s.Pick(len(x.R))
				x.Tight.Items = gen.Replaced(x.Tight.Items, x.Tight.Start[k+1]-1, int32(len(x.Symmetries[0].Rows)-1))
				return k, 0
			}),
			orbitsEdit("apart", func(s *Site, in *low.Input, x *low.Orbits) (int, int) {
				M := refine.SpecSymmetries(x.Symmetries[len(x.Symmetries)-1:])[0].M
				representBy(in, x, append(slices.Clone(x.R), gen.Vec(M.Apply(refine.SpecIntegers(x.R[s.Pick(len(x.R))])))))
				return len(x.R) - 1, 0
			}),
		},
	}, {
		Name: "pointed",
		Forgeries: []Forgery{
			{"line", "a representative in the middle of an edge", "holds a line",
				orbits(segment, []arith.Vec{gen.Ints(2, 1)}, 1)},
			{"line", "the same without a sub-proof", "holds a line", orbits(triangle, vectors("ABCM"), 3)},
			{"line", "one of two without a sub-proof", "holds a line",
				orbits(shape.SimplexRows(3), append(vectors("abde"), gen.Ints(4, 1, 1, 1)), 3)},
			{"line", "the first of two without a sub-proof", "holds a line",
				orbits(shape.SimplexRows(3), slices.Insert(vectors("abde"), 3, gen.Ints(4, 1, 1, 1)), 3)},
		},
	}, {
		Name: "neighbours",
		Means: means(func(y high.Orbits) bool {
			Y := orbitsOf(y, y.R)
			return len(orbitsOf(y, y.R[len(y.Subs):])) <= max(0, Y.Rank()-2) && areTheRays(y.C, Y)
		}),
		Forgeries: []Forgery{
			{"some", "no representative at all", "no representative", orbits(square, nil, 0)},
			{"few", "two corners of the square that hide a third", "enough rays",
				orbits(square, vectors("ABC"), 1)},
			{"few", "one orbit of two corners that hides a third", "enough rays",
				orbits(square, vectors("AB"), 1, linearMap("21435", swapped...))},
			{"few", "a triangle that hides the tip on it", "enough rays", func() Case {
				in, order := shape.ByRows(shape.Points(shape.Stacked...)), []int{1, 3, 5, 0, 2, 4}
				R := refine.SpecArray(order, func(k int) arith.Vec { return gen.Ints(shape.Stacked[k]...) })
				return Case{In: in, Proof: represented(refine.SpecInput(in).Cone(), R, 3)}
			}},
			{"orbit", "a missing orbit", "generator 2 has a neighbour",
				orbits(square, vectors("AB"), 2, linearMap("21435", swapped...))},
		},
		Edits: []Edit{
			orbitsEdit("some", func(s *Site, _ *low.Input, x *low.Orbits) (int, int) {
				x.Subs = nil
				return 0, 0
			}),
			orbitsEdit("few", func(s *Site, _ *low.Input, x *low.Orbits) (int, int) { // by just one ray
				x.Subs = x.Subs[:len(x.Subs)-1]
				return 0, 0
			}),
			orbitsEdit("orbit", func(s *Site, in *low.Input, x *low.Orbits) (int, int) {
				k := s.Pick(len(x.R))
				representBy(in, x, slices.Delete(slices.Clone(x.R), k, k+1))
				return max(0, k-1), 0
			}),
		},
	}},
}

// orbitsOf returns the orbits of some rays, one after the other.
func orbitsOf(y high.Orbits, R high.Matrix) (Y high.Matrix) {
	for _, r := range R {
		orbit, _ := y.Orbit(r)
		Y = append(Y, orbit...)
	}
	return Y
}

// proveOrbits takes the prover's symmetries, or lists every ray of a small cone under no symmetry.
func proveOrbits(pick gen.Picker, in low.Input) (Case, bool) {
	if len(in.Rows) < 12 && pick.OneIn(3) {
		return Case{In: in, Proof: anyProof(pick, coneOf(in), 2)}, true
	}
	x, c, narrowing := symmetricPart(in)
	if x == nil {
		return Case{}, false
	}
	R := raysOf(c).UpTo(movesOf(x.Symmetries))
	proof := represented(high.Cone{H: refine.SpecArray(c.H.Pick(low.Range(c.H.Len())), refine.SpecIntegers)}, R, len(R),
		x.Symmetries...)
	if narrowing == nil {
		return Case{In: in, Proof: proof}, true
	}
	narrowing.Sub = proof
	return Case{In: in, Proof: narrowing}, true
}

// representFewer lists the representatives in another order, perhaps without one, and explores some of them.
func representFewer(pick gen.Picker, c Case) Case {
	if x, is := c.Proof.(*low.Orbits); is && len(x.R) != 0 {
		R := refine.SpecArray(pick.Order(len(x.R)), func(k int32) arith.Vec { return x.R[k] })[pick(2):]
		c.Proof = represented(coneOf(c.In), R, len(R)-pick(min(len(R)+1, c.In.Columns)), x.Symmetries...)
	}
	return c
}

// moveOrbits proves the moved tangent cones by cuts.
func moveOrbits(c Case, m transform.Move) (Case, bool) {
	old, moves := c.Proof.(*low.Orbits), false
	x := &low.Orbits{R: m.Vecs(old.R...), Tight: low.NewLists()}
	for k := range old.R {
		more := slices.Clone(m.Flat)
		for _, copied := range m.Copies {
			if slices.Contains(old.Tight.At(k), copied[1]) {
				more = append(more, copied[0])
			}
		}
		if x.Tight.Append(m.Set(old.Tight.At(k), more...)...); k < len(old.Subs) {
			x.Subs = append(x.Subs, inOrder(len(x.Tight.At(k))))
		}
	}
	x.Symmetries, moves = moveSymmetries(old.Symmetries, m)
	c.Proof = x
	return c, moves
}

// moveSymmetries has each symmetry fix the new rows, so it must fix those that they repeat.
func moveSymmetries(old []low.Symmetry, m transform.Move) (moved []low.Symmetry, moves bool) {
	moves = true
	for _, g := range old {
		rows := low.Range(m.Count())
		for i, j := range g.Rows {
			rows[m.Rows[i]] = m.Row(j)
		}
		moves = moves && all(len(m.Copies), func(k int) bool { return g.Rows[m.Copies[k][1]] == m.Copies[k][1] })
		moved = append(moved, low.Symmetry{Rows: rows, Matrix: m.Matrix(g.Matrix)})
	}
	return moved, moves
}

// everyOrbits yields any representatives, of which up to two are unexplored. Then it yields every map of a few rows,
// with the matrix that swaps the last two coordinates or with the identity.
func everyOrbits(in low.Input, yield func(Case)) {
	C := coneOf(in)
	pool := candidates(C)
	for R := range gen.Sublists(pool) {
		for unexplored := range min(3, len(R)+1) {
			yield(Case{In: in, Proof: represented(C, R, len(R)-unexplored)})
		}
	}
	for k := 0; k < 2 && len(C.H) <= 5; k++ {
		for rows := range gen.Tuples(len(C.H), low.Range(len(C.H))...) {
			if g := identity(0, C.N); len(refine.SpecArraySet(rows)) == len(rows) {
				g.Rows, g.Matrix[C.N-1-k], g.Matrix[C.N-1] = rows, g.Matrix[C.N-1], g.Matrix[C.N-1-k]
				yield(Case{In: in, Proof: represented(C, pool[:2], 2, g)})
				yield(Case{In: in, Proof: represented(C, []arith.Vec{pool[0], pool[1], pool[min(3, len(pool)-1)]}, 3, g)})
			}
		}
	}
}

var (
	strip   = [][]int{xSign, {1, -1, 0}}               // 0 ≤ x ≤ 1, whose cone has the equation y = 0
	swapped = [][]int{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}} // the matrix that swaps x and y
)

// linearMap returns a symmetry with the given rows, counted from 1, and matrix.
func linearMap(rows string, matrix ...[]int) low.Symmetry {
	return low.Symmetry{Rows: digits(rows),
		Matrix: refine.SpecArray(matrix, func(row []int) arith.Vec { return gen.Ints(row...) })}
}

// represented gives some vectors their tight rows, and the first so many a sub-proof by cuts.
func represented(C high.Cone, R []arith.Vec, explored int, symmetries ...low.Symmetry) *low.Orbits {
	x := &low.Orbits{Symmetries: symmetries, R: R, Tight: low.NewLists()}
	for k, r := range R {
		if x.Tight.Append(gen.Sorted(C.Tight(refine.SpecIntegers(r)))...); k < explored {
			x.Subs = append(x.Subs, inOrder(len(x.Tight.At(k))))
		}
	}
	return x
}

func orbits(rows [][]int, R []arith.Vec, explored int, symmetries ...low.Symmetry) func() Case {
	return func() Case {
		in := shape.Rows(rows...)
		return Case{In: in, Proof: represented(refine.SpecInput(in).Cone(), R, explored, symmetries...)}
	}
}

func identity(rows, columns int) low.Symmetry {
	return low.Symmetry{Rows: low.Range(rows), Matrix: low.WholeSpace(low.Unwatched(1), columns)}
}

// largeOrbits is a polygon under its reflection, which comes after many copies of the identity, or a simplex whose
// coordinates go round. Each is times a line.
var largeOrbits = once(func(s *Site) Case {
	n := s.Size
	rows, R, copies := shape.PolygonRows(n), []arith.Vec{}, s.Size
	if s.Bulk == tall {
		rows, copies = shape.SimplexRows(n), 1
	}
	in := s.padded(shape.Rows(refine.SpecArray(rows, func(row []int) []int { return append(row, 0) })...))
	g := identity(len(in.Rows)+1, in.Columns)
	if s.Bulk == tall {
		R = []arith.Vec{g.Matrix[0], edit.Added(g.Matrix[0], n, big.NewRat(1, 1))}
		g.Matrix = slices.Concat(g.Matrix[:1], g.Matrix[n:n+1], g.Matrix[1:n], g.Matrix[n+1:])
		for j := range n {
			g.Rows[s.Size+j] = int32(s.Size + (j+1)%n)
		}
	} else {
		g.Matrix[1], g.Matrix[2] = gen.Ints(n-1, -1, 0, 0), gen.Ints((n-1)*(n-1), 2-2*n, 1, 0)
		slices.Reverse(g.Rows[s.Size : s.Size+n-1])
		for i := range n / 2 {
			R = append(R, gen.Ints(1, i, i*i, 0))
		}
	}
	symmetries := append(slices.Repeat([]low.Symmetry{identity(len(g.Rows), in.Columns)}, copies), g)
	x := represented(high.Cone{H: refine.SpecInput(in).ConeRows()}, R, len(R), symmetries...)
	return s.widened(Case{In: in, Proof: x})
})

func orbitsEdit(clause string, change func(s *Site, in *low.Input, x *low.Orbits) (at, with int)) Edit {
	return Edit{clause, editing(largeOrbits, change)}
}

// symmetryEdit changes a copy of one symmetry.
func symmetryEdit(clause string, change func(s *Site, g low.Symmetry) (with int)) Edit {
	return orbitsEdit(clause, func(s *Site, _ *low.Input, x *low.Orbits) (int, int) {
		k := s.Pick(len(x.Symmetries))
		g := low.Symmetry{Rows: slices.Clone(x.Symmetries[k].Rows), Matrix: slices.Clone(x.Symmetries[k].Matrix)}
		x.Symmetries = gen.Replaced(x.Symmetries, k, g)
		return k, change(s, g)
	})
}

// representBy gives a proof other representatives, each with a sub-proof.
func representBy(in *low.Input, x *low.Orbits, R []arith.Vec) {
	*x = *represented(high.Cone{H: refine.SpecInput(*in).ConeRows()}, R, len(R), x.Symmetries...)
}
