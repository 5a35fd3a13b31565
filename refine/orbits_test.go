package refine_test

import (
	"math/big"
	"slices"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// linearMap returns a symmetry with the given rows, counted from 1, and matrix.
func linearMap(rows string, matrix ...[]int) low.Symmetry {
	return low.Symmetry{Rows: digits(rows),
		Matrix: refine.SpecArray(matrix, func(row []int) arith.Vec { return ints(row...) })}
}

// represented gives some vectors their tight rows, and the first so many a sub-proof by cuts.
func represented(C high.Cone, R []arith.Vec, explored int, symmetries ...low.Symmetry) *low.Orbits {
	x := &low.Orbits{Symmetries: symmetries, R: R, Tight: low.NewLists()}
	for k, r := range R {
		if x.Tight.Append(sorted(C.Tight(refine.SpecIntegers(r)))...); k < explored {
			x.Subs = append(x.Subs, inOrder(len(x.Tight.At(k))))
		}
	}
	return x
}

func orbits(rows [][]int, R []arith.Vec, explored int, symmetries ...low.Symmetry) func() exhibit {
	return func() exhibit {
		in := polyhedron(rows...)
		return exhibit{in: in, proof: represented(refine.SpecInput(in).Cone(), R, explored, symmetries...)}
	}
}

// drawOrbits takes the prover's proof, or lists every ray under no symmetry, and may then damage it.
func drawOrbits(c *lemma.Case, _ string) exhibit {
	in := withCone(gen.Polyhedron(c.T))
	C, proof := refine.SpecInput(in).Cone(), honest(c, in, certify.Orbits)
	x, isOrbits := proof.(*low.Orbits)
	if outer, is := proof.(*low.Narrow); is {
		x, isOrbits = outer.Sub.(*low.Orbits)
	}
	if !isOrbits || gen.OneIn(c.T, 4, "no symmetry") {
		x = drawPlainOrbits(c, C)
		proof = x
	}
	c.SawIf(len(x.Symmetries) != 0, "symmetric")
	c.SawIf(len(x.Subs) < len(x.R), "unexplored")
	for range damages(c) {
		damageOrbits(c, x)
	}
	return exhibit{in: in, proof: proof}
}

// drawPlainOrbits proves a pointed cone without a symmetry, and its tangent cones by any rule.
func drawPlainOrbits(c *lemma.Case, C high.Cone) *low.Orbits {
	R := refine.SpecArray(C.ExtremeRays(), func(y high.Vector) arith.Vec { return rescale(c, vec(y)) })
	x := represented(C, rapid.Permutation(R).Draw(c.T, "representatives"), len(R))
	for k := range min(2, len(R)) {
		x.Subs[k] = drawSub(c, refine.SpecOrbits(high.Group{C: C}, x).Tangent(k))
	}
	return x
}

func damageOrbits(c *lemma.Case, x *low.Orbits) {
	keep := func(kept []int32) {
		old := *x
		x.R, x.Tight, x.Subs = nil, low.NewLists(), nil
		for _, k := range kept {
			if x.R = append(x.R, old.R[k]); int(k) < len(old.Subs) && len(x.Subs) == x.Tight.Len() {
				x.Subs = append(x.Subs, old.Subs[k])
			}
			x.Tight.Append(old.Tight.At(int(k))...)
		}
	}
	if len(x.R) == 0 {
		return
	}
	switch all, k := low.Range(len(x.R)), index(c, len(x.R)); gen.Int(c.T, 0, 6, "damage") {
	case 0, 1:
		keep(slices.Delete(all, int(k), int(k)+1))
	case 2:
		keep(slices.Insert(all, int(k), index(c, len(x.R))))
	case 3:
		x.Subs = x.Subs[:index(c, len(x.Subs))]
	case 4:
		x.R[k] = nudge(c, x.R[k], 0)
	case 5:
		alter(c, x.Symmetries, func(g low.Symmetry) low.Symmetry {
			alter(c, g.Matrix, func(row arith.Vec) arith.Vec { return nudge(c, row, 0) })
			return g
		})
	default:
		alter(c, x.Symmetries, func(g low.Symmetry) low.Symmetry {
			i, j := index(c, len(g.Rows)), index(c, len(g.Rows))
			g.Rows[i], g.Rows[j] = g.Rows[j], g.Rows[i]
			return g
		})
	}
}

// matrix returns what a linear map becomes under a motion.
func (m motion) matrix(rows []arith.Vec) []arith.Vec {
	M, n := high.Matrix(refine.SpecArray(rows, refine.SpecIntegers)), len(rows)
	var columns high.Matrix
	for j := range n {
		e := high.Unit(n, j)
		columns = append(columns, m.vector(M.Apply(entrywise(e.Plus(m.shift.Times(e[0]).Neg()), m.stretch, (*big.Rat).Quo))))
	}
	return byColumns(columns)
}

// byColumns returns the rows of a positive multiple of the square matrix with these columns.
func byColumns(columns high.Matrix) []arith.Vec {
	n := len(columns)
	entries, moved := refine.SpecIntegers(vec(slices.Concat(columns...))), make([]arith.Vec, n)
	for i := range moved {
		moved[i] = vec(high.Matrix(slices.Collect(slices.Chunk(entries, n))).Column(i))
	}
	return moved
}

func disguiseOrbits(c *lemma.Case, e exhibit, m motion) exhibit {
	if len(refine.SpecInput(e.in).Cone().E) != len(e.in.Linearity) { // A shift along a line would leave the cone.
		m.shift = high.Zero(len(m.shift))
	}
	old := e.proof.(*low.Orbits)
	x := &low.Orbits{R: refine.SpecArray(old.R, m.vec), Tight: low.NewLists()}
	for k := range old.R {
		if x.Tight.Append(m.set(e.in, old.Tight.At(k))...); k < len(old.Subs) {
			x.Subs = append(x.Subs, drawOrder(c, len(x.Tight.At(k))))
		}
	}
	for _, g := range old.Symmetries {
		rows := low.Range(len(m.place) + len(g.Rows) - len(e.in.Rows))
		for i, j := range g.Rows {
			rows[m.row(e.in, int32(i))] = m.row(e.in, j)
		}
		x.Symmetries = append(x.Symmetries, low.Symmetry{Rows: rows, Matrix: m.matrix(g.Matrix)})
	}
	return exhibit{in: m.input(e.in), proof: x}
}

func identity(rows, columns int) low.Symmetry {
	return low.Symmetry{Rows: low.Range(rows), Matrix: low.WholeSpace(low.Unwatched(1), columns)}
}

// largeOrbits is a polygon under its reflection, which comes after many copies of the identity, or a simplex whose
// coordinates go round. Each is times a line.
var largeOrbits = once(func(shape int) exhibit {
	const n = past
	rows, R, copies := polygon(n), []arith.Vec{}, past
	if shape == tall {
		rows, copies = simplex(n), 1
	}
	in := padded(polyhedron(refine.SpecArray(rows, func(row []int) []int { return append(row, 0) })...))
	g := identity(len(in.Rows)+1, in.Columns)
	if shape == tall {
		R = []arith.Vec{g.Matrix[0], added(g.Matrix[0], n, big.NewRat(1, 1))}
		g.Matrix = slices.Concat(g.Matrix[:1], g.Matrix[n:n+1], g.Matrix[1:n], g.Matrix[n+1:])
		for j := range int32(n) {
			g.Rows[past+j] = past + (j+1)%n
		}
	} else {
		g.Matrix[1], g.Matrix[2] = ints(n-1, -1, 0, 0), ints((n-1)*(n-1), 2-2*n, 1, 0)
		slices.Reverse(g.Rows[past : past+n-1])
		for i := range n / 2 {
			R = append(R, ints(1, i, i*i, 0))
		}
	}
	symmetries := append(slices.Repeat([]low.Symmetry{identity(len(g.Rows), in.Columns)}, copies), g)
	x := represented(high.Cone{H: refine.SpecInput(in).ConeRows()}, R, len(R), symmetries...)
	if shape == wide {
		far := new(big.Rat).SetFrac(new(big.Int).Lsh(big.NewInt(5), 70), big.NewInt(3))
		m := motion{high.Vector{big.NewRat(1, 1), far, far, far}, gen.Row(0, 1, -1, 0), low.Range(len(in.Rows))}
		in, x.R, x.Symmetries[copies].Matrix = m.input(in), refine.SpecArray(R, m.vec), m.matrix(g.Matrix)
	}
	return exhibit{in: in, proof: x}
})

func orbitsPlant(step, clause string, edit func(s *site, in *low.Input, x *low.Orbits) (at, with int)) plant {
	return plant{step, clause, editing(largeOrbits, edit)}
}

// symmetryPlant changes a copy of one symmetry.
func symmetryPlant(clause string, edit func(s *site, g low.Symmetry) (with int)) plant {
	return orbitsPlant("symmetries", clause, func(s *site, _ *low.Input, x *low.Orbits) (int, int) {
		k := s.pick(len(x.Symmetries))
		g := low.Symmetry{Rows: slices.Clone(x.Symmetries[k].Rows), Matrix: slices.Clone(x.Symmetries[k].Matrix)}
		x.Symmetries = replaced(x.Symmetries, k, g)
		return k, edit(s, g)
	})
}

// representBy gives a proof other representatives, each with a sub-proof.
func representBy(in *low.Input, x *low.Orbits, R []arith.Vec) {
	*x = *represented(high.Cone{H: refine.SpecInput(*in).ConeRows()}, R, len(R), x.Symmetries...)
}

var orbitsPlants = []plant{
	symmetryPlant("permutation", func(s *site, g low.Symmetry) int {
		g.Rows[1+s.pick(len(g.Rows)-1)] = 0
		return 0
	}),
	symmetryPlant("permutation", func(s *site, g low.Symmetry) int {
		g.Rows[s.pick(len(g.Rows))] += 1 << 16
		return 0
	}),
	symmetryPlant("space", func(s *site, g low.Symmetry) int {
		last := len(g.Matrix) - 1
		g.Matrix[last] = added(g.Matrix[last], s.pick(last), s.delta())
		return 0
	}),
	symmetryPlant("rows", func(s *site, g low.Symmetry) int {
		i := past + s.pick(len(g.Rows)-past-2)
		g.Rows[i], g.Rows[i+1] = g.Rows[i+1], g.Rows[i]
		return i
	}),
	orbitsPlant("symmetries", "rows", func(s *site, in *low.Input, x *low.Orbits) (int, int) {
		i, j := s.idle(*in), 1+s.pick(in.Columns-2)
		in.Rows = replaced(in.Rows, i, replaced(high.Unit(in.Columns, 0).Times(huge), j, s.delta()))
		return len(x.Symmetries) - 1, i
	}),
	orbitsPlant("representatives", "nonzero", func(s *site, in *low.Input, x *low.Orbits) (int, int) {
		k := s.pick(len(x.R))
		x.R = replaced(x.R, k, vec(high.Zero(in.Columns)))
		return k, 0
	}),
	orbitsPlant("representatives", "rows", func(s *site, in *low.Input, x *low.Orbits) (int, int) {
		k, i := s.pick(len(x.R)), s.idle(*in)
		in.Rows, x.Symmetries = replaced(in.Rows, i, cutting(*in, x.R[k], s.delta())), nil
		return k, i
	}),
	orbitsPlant("representatives", "equations", func(s *site, in *low.Input, x *low.Orbits) (int, int) {
		k := s.pick(len(x.R))
		x.R = replaced(x.R, k, added(x.R[k], in.Columns-1, s.delta()))
		return k, 0
	}),
	orbitsPlant("representatives", "tight", func(s *site, _ *low.Input, x *low.Orbits) (int, int) {
		k := s.pick(len(x.R))
		x.Tight.Items = replaced(x.Tight.Items, x.Tight.Start[k+1]-1, int32(len(x.Symmetries[0].Rows)-1))
		return k, 0
	}),
	orbitsPlant("representatives", "apart", func(s *site, in *low.Input, x *low.Orbits) (int, int) {
		M := refine.SpecSymmetries(x.Symmetries[len(x.Symmetries)-1:])[0].M
		representBy(in, x, append(slices.Clone(x.R), vec(M.Apply(refine.SpecIntegers(x.R[s.pick(len(x.R))])))))
		return len(x.R) - 1, 0
	}),
	orbitsPlant("neighbours", "some", func(_ *site, _ *low.Input, x *low.Orbits) (int, int) {
		x.Subs = nil
		return 0, 0
	}),
	orbitsPlant("neighbours", "few", func(_ *site, _ *low.Input, x *low.Orbits) (int, int) { // by just one ray
		x.Subs = x.Subs[:len(x.Subs)-1]
		return 0, 0
	}),
	orbitsPlant("neighbours", "orbit", func(s *site, in *low.Input, x *low.Orbits) (int, int) {
		k := s.pick(len(x.R))
		representBy(in, x, slices.Delete(slices.Clone(x.R), k, k+1))
		return max(0, k-1), 0
	}),
}

// The strip 0 ≤ x ≤ 1 has the equation y = 0 in its cone. The square and the triangle have the symmetry that swaps x
// and y.
var (
	strip   = [][]int{r1, {1, -1, 0}}
	swapped = [][]int{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}}
)

var orbitsKit = kit{
	rule: "orbits", kinds: needs("generators", "linearity", "many rows", "symmetric", "unexplored", "orbits within"),
	draw: drawOrbits, disguise: disguiseOrbits, large: orbitsPlants, means: orbitsMeans,
	every: func(_ low.Input, C high.Cone, yield func(low.Proof)) {
		for R := range sublists(candidates(C)) {
			for unexplored := range min(3, len(R)+1) {
				yield(represented(C, R, len(R)-unexplored))
			}
		}
		// Every permutation of a few rows, with the map that swaps the last two coordinates or with the identity.
		for k, R := 0, candidates(C); k < 2 && len(C.H) <= 5; k++ {
			orders(len(C.H), func(rows []int32) {
				g := identity(0, C.N)
				g.Rows, g.Matrix[C.N-1-k], g.Matrix[C.N-1] = rows, g.Matrix[C.N-1], g.Matrix[C.N-1-k]
				yield(represented(C, R[:2], 2, g))
				yield(represented(C, []arith.Vec{R[0], R[1], R[min(3, len(R)-1)]}, 3, g))
			})
		}
	},
	gallery: []forgery{
		{"symmetries", "permutation", "a map of the rows that is not one to one", "symmetry 1 does not permute",
			orbits(with(triangleRows, r1), vectors("ABC"), 3, linearMap("12315", []int{1, 0, 0}, r1, r2))},
		{"symmetries", "space", "a map that leaves the equations", "symmetry 1 does not keep",
			orbits(strip, vectors("A"), 1, linearMap("213", []int{1, 0, 0}, []int{1, -1, 0}, []int{1, 0, 0}))},
		{"symmetries", "space", "one that leaves them only at the far end", "symmetry 1 does not keep",
			orbits(strip, vectors("B"), 1, linearMap("213", []int{1, 0, 0}, []int{1, -1, 0}, r1))},
		{"symmetries", "rows", "a permutation that no matrix induces", "does not move row 3 ",
			orbits([][]int{r1, r2, {2, -1, 0}, {1, 0, -1}}, []arith.Vec{ints(1, 0, 0), ints(1, 2, 0), ints(1, 2, 1)}, 3,
				linearMap("21435", swapped...))},
		{"symmetries", "rows", "one row that is said to stay", "does not move row 4 ",
			orbits(with(triangleRows, []int{1, -2, 0}), append(vectors("ACM"), ints(2, 1, 1)), 4,
				linearMap("21345", swapped...))},
		{"symmetries", "rows", "a negative factor", "does not move row 1 ",
			orbits(segment, []arith.Vec{ints(1, 0)}, 1, linearMap("213", []int{-1, 0}, []int{-1, 1}))},
		{"representatives", "nonzero", "the apex as a ray", "generator 1 is zero",
			orbits([][]int{{0, 1}, {0, -1}, {-1, 0}}, vectors("z"), 1)},
		{"representatives", "rows", "a point outside", "generator 5 violates row 4",
			orbits(with(triangleRows, []int{1, -2, 0}), append(vectors("ACM"), ints(2, 1, 1), ints(1, 1, 0)), 4)},
		{"representatives", "equations", "a point off the equations", "generator 2 violates an equation",
			orbits(strip, vectors("AD"), 2)},
		{"representatives", "tight", "the tangent cone of another face", "given for generator 1 are not", func() exhibit {
			x := &low.Orbits{R: vectors("AC"), Tight: low.NewLists(), Subs: []low.Proof{inOrder(3), inOrder(3)}}
			x.Tight.Append(digits("123")...)
			x.Tight.Append(digits("134")...)
			return exhibit{in: polyhedron(square...), proof: x}
		}},
		{"representatives", "apart", "two representatives of one orbit", "generator 3 is in the orbit",
			orbits(triangleRows, vectors("ABC"), 3, linearMap("2134", swapped...))},
		{"neighbours", "some", "no representative at all", "no representative", orbits(square, nil, 0)},
		{"neighbours", "few", "two corners of the square that hide a third", "enough rays",
			orbits(square, vectors("ABC"), 1)},
		{"neighbours", "few", "one orbit of two corners that hides a third", "enough rays",
			orbits(square, vectors("AB"), 1, linearMap("21435", swapped...))},
		{"neighbours", "few", "a triangle that hides the tip on it", "enough rays", func() exhibit {
			in, order := hullOf(stacked...), []int{1, 3, 5, 0, 2, 4}
			R := refine.SpecArray(order, func(k int) arith.Vec { return ints(stacked[k]...) })
			return exhibit{in: in, proof: represented(refine.SpecInput(in).Cone(), R, 3)}
		}},
		{"neighbours", "orbit", "a missing orbit", "generator 2 has a neighbour",
			orbits(square, vectors("AB"), 2, linearMap("21435", swapped...))},
	},
}
