package refine_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file put what matters at the very end of a long list, where the plants of the kits cannot.

// Multipliers refer to the rows as they were given, however late the first denominator comes.
func TestLateDenominators(t *testing.T) {
	t.Parallel()
	in := padded(polyhedron(with(slices.Repeat([][]int{{0, 0, 0}}, past), r1, []int{1, -1, 0}, r2, []int{0, 0, -1})...))
	m := len(in.Rows)
	in.Rows[m-3] = high.Vector(in.Rows[m-3]).Times(big.NewRat(1, 3))
	in.Rows[m-2] = high.Vector(in.Rows[m-2]).Times(big.NewRat(2, 5))
	sub := find(in, certify.Cover)
	for _, proof := range []low.Proof{sub, &low.Narrow{S: low.Range(m + 1), Multipliers: ints(), Sub: sub}} {
		r, err := exhibit{in: in, proof: proof}.check(certify.Low)
		require.NoError(t, err)
		require.Equal(t, []int{m - 3, m - 2}, r.Hidden)
	}
	in.Rows[m-2] = high.Vector(gen.Row(1, 0, -1)).Times(big.NewRat(2, 5)) // The segment has become a square.
	zero := span(past, past)
	Z := refine.SpecArray(append(zero, m-3, m-2), func(i int) int32 { return int32(i) })
	forged := &low.Narrow{Z: Z, Multipliers: ints(slices.Repeat([]int{1}, len(Z))...), S: low.Range(m), Sub: inOrder(m)}
	_, err := exhibit{in: in, proof: forged}.check(certify.Low)
	require.ErrorContains(t, err, "rejected by flat")
	lemma.Ran(t, 3)
}

// The step edges compares every two neighbours, each way round. Here one generator of an orthant has hundreds, each of
// which leaves a row of its own, and one of which also leaves that of another.
func TestLateNeighbours(t *testing.T) {
	t.Parallel()
	const n = past + 1
	rows := slices.Concat(simplex(n)[:n], slices.Repeat([][]int{make([]int, n+1)}, n))
	cone := low.Reduce(low.Unwatched(2), polyhedron(rows...)).Cone
	// The third number is the first generator that is a neighbour.
	for _, pair := range [][3]int{{0, 0}, {0, n - 1}, {n - 1, 0}, {n - 2, n - 1}, {n - 1, n - 2}, {n - 1, n - 2, 256}} {
		x, ring := &low.Cover{Size: 2}, int32(2*(n-pair[2]))
		for j := range n {
			y := replaced(replaced(make([]int, n+1), 0, 1), j+1, 1)
			if j == pair[0] {
				y[pair[1]+1] = 1
			}
			x.Generators = append(x.Generators, ints(y...))
			if i := int32(2 * (j - pair[2])); i >= 0 {
				x.Owners = append(x.Owners, n, int32(j))
				x.Simplices = append(x.Simplices, i, i+1, min(i+1, (i+2)%ring), max(i+1, (i+2)%ring))
			}
		}
		x.Generators = append(x.Generators, vec(high.Unit(n+1, 0)))
		c := low.NewCoverChecker(cone, x)
		require.NoError(t, c.Feasible())
		require.NoError(t, c.Closed())
		if pair[0] == pair[1] {
			require.NoError(t, c.Edges())
			require.Len(t, c.Rays().Graph.At(n), n)
		} else {
			require.Equal(t, &low.Fault{Clause: "antichain", At: n}, c.Edges(), pair)
		}
	}
	lemma.Ran(t, 6)
}

// An orbit is made by the right symmetry, after many that do nothing, and in all its coordinates.
func TestLateSymmetry(t *testing.T) {
	t.Parallel()
	list := append(slices.Repeat([]low.Symmetry{identity(4, 3)}, past), linearMap("2134", swapped...))
	e := orbits(triangleRows, vectors("AB"), 2, list...)()
	r, err := e.check(certify.Low)
	require.NoError(t, err)
	requireTrue(t, e.in, r)
	r, err = widened(orbits(triangleRows, vectors("AB"), 2, list[past])()).check(certify.Low)
	require.NoError(t, err)
	require.True(t, high.Unit(past+2, past+1).Equal(r.Vertex(1)), "the image in the last coordinates")
	lemma.Ran(t, 2)
}

// The last representatives of hundreds have their edges followed, and a path may begin at a late vertex.
func TestLateStarts(t *testing.T) {
	t.Parallel()
	R := refine.SpecArray(slices.Delete(span(0, past), past-2, past-1), func(i int) arith.Vec { return ints(1, i, i*i) })
	_, err := orbits(polygon(past), R, len(R))().check(certify.Low)
	require.ErrorContains(t, err, fmt.Sprint("generator ", past-2, " has a neighbour in none"))

	e := proved(polyhedron(polygon(2*past)...), certify.Lex)
	e.proof.(*low.Lex).Start = past + 1
	r, err := e.check(certify.Low)
	require.NoError(t, err)
	require.Equal(t, [2]int{past + 1, 1}, r.DiameterNodes())

	cube := member("cube_9")
	r, err = proved(cube, certify.Cover).check(certify.Low)
	require.NoError(t, err)
	r, err = claimsSpindle(cube, r.Vertex(511), r.Vertex(0)).check(certify.Low)
	require.NoError(t, err)
	require.Equal(t, 9, r.SpindleLength)
	lemma.Ran(t, 3)
}

// The last of many rays is no vertex.
func TestLateRay(t *testing.T) {
	t.Parallel()
	g := identity(past+1, past+1)
	g.Rows[past-1], g.Rows[past], g.Matrix[0], g.Matrix[past] = past, past-1, g.Matrix[past], g.Matrix[0]
	e := exhibit{in: polyhedron(simplex(past)[:past]...)}
	e.proof = &low.Symmetric{Symmetries: []low.Symmetry{g}, Proof: inOrder(past + 1)}
	_, err := e.check(certify.Low)
	require.ErrorContains(t, err, "rejected by classes")
	lemma.Ran(t, 1)
}

// The bases of a prismatoid hold the last of thousands of vertices, and a symmetry needs all its rows.
func TestLateMembers(t *testing.T) {
	t.Parallel()
	const n = 32 * past
	in := times(polyhedron(polygon(n)...), polyhedron(segment...))
	r, err := proved(in, certify.Cover).checkWith(certify.Options{Diameter: certify.None, Dual: true})
	require.NoError(t, err)
	spindle, err := r.Spindle(t.Context())
	require.NoError(t, err)
	require.Equal(t, &certify.Spindle{Apexes: [2]int{n, n + 1}, Length: 2}, spindle)
	_, err = orbits(triangleRows, vectors("AB"), 2, linearMap("213", swapped...))().check(certify.Both)
	require.ErrorContains(t, err, "does not permute")
	lemma.Ran(t, 2)
}

// Two faces are told apart by a few vertices, which come last, first or between. The polytope is the join of a large
// polygon and a quadrilateral.
func TestLateVertices(t *testing.T) {
	t.Parallel()
	for _, after := range []int{0, past / 3, past / 2, past - 1} {
		corners := refine.SpecArray(span(0, past), func(i int) []int { return []int{1, after - 1 - i, i * i} })
		in := polyhedron(joined(corners, [][]int{{1, 0, 0}, {1, 3, 0}, {1, 0, 2}, {1, 5, 7}})...)
		in.Generators = true
		areas := big.NewRat(past*(past-1)*(past-2)*31, 6*2)
		same(t, areas.Mul(areas, big.NewRat(2*2, 120)), volumeOf(t, in, certify.Low).Value, "the volume")
	}
	lemma.Ran(t, 4)
}

// Arithmetic reads a late word, entry, place or point.
func TestLateNumbers(t *testing.T) {
	t.Parallel()
	var calc arith.Calc
	power := func(bits uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), bits) }
	a, b := int64(1), int64(1)
	for range 88 { // Euclid is slowest on Fibonacci's numbers.
		a, b = a+b, a
	}
	require.EqualValues(t, 2, arith.GCD(2*a, 2*b))

	zeros := low.NewBits(1)
	for _, word := range []int{4, 64, past} {
		x := arith.Vec{W: past + 2, Words: replaced(make([]uint64, past+2), word, 1)}
		require.True(t, x.Signs(zeros) == -1 && zeros[0] == 0)
	}
	dense := new(big.Int).Sub(power(64*(arith.MaxWidth+2)), big.NewInt(1))
	row := arith.NewMatrix([]arith.Vec{arith.NewVec([]*big.Int{dense})}, 1)
	same(t, dense, refine.SpecInt(calc.Row(row, 0, ints(1))), "a dense number")

	for bits := 24; bits <= 31; bits++ { // Each term fits a word, and the sum need not.
		x := ints(slices.Repeat([]int{1<<bits - 1}, 31)...)
		for _, before := range []int32{0, past} {
			a := arith.NewMatrix(append(slices.Repeat([]arith.Vec{vec(high.Unit(31, 0))}, int(before)), x), 31)
			got := new(arith.Product).Rows(a, []int32{before}, x).At(int(before))
			same(t, refine.SpecIntegers(x).Dot(refine.SpecIntegers(x)).Num(), refine.SpecInt(got), "a long sum")
		}
	}
	for top := uint(70); top < 78; top++ { // Each term loses nearly all that it can with its low bits, and all one way.
		u := new(big.Int).Sub(power(top), power(100))
		u.Sub(u, big.NewInt(1))
		h, y := []*big.Int{u, new(big.Int).Neg(power(100))}, []*big.Int{u, new(big.Int).Sub(power(100), big.NewInt(1))}
		row, x := arith.NewVec(slices.Repeat(h, past)), arith.NewVec(slices.Repeat(y, past))
		require.Equal(t, calc.Dot(row, x).Sign(), calc.RowSign(arith.NewMatrix([]arith.Vec{row}, 2*past), 0, x))
	}
	for _, sign := range []int64{1, -1} { // The last entry outweighs all others.
		x := slices.Repeat([]*big.Int{big.NewInt(-sign << 40)}, past)
		x[past-1] = new(big.Int).Mul(power(200), big.NewInt(sign))
		long := arith.NewMatrix([]arith.Vec{arith.NewVec(slices.Repeat([]*big.Int{power(70)}, past))}, past)
		require.EqualValues(t, sign, calc.RowSign(long, 0, arith.NewVec(x)))
	}
	units := ints(slices.Repeat([]int{1}, past)...)
	require.Equal(t, past-2, calc.LeastRatio([]int32{past - 2, past - 1}, units, units))

	for _, last := range [][]int{{1, 9, 0}, {1, -9, 0}, {7, 3, 0}, {1, 1 << 62, 0}, {1, 0, 99}, {1, 1, -99}} {
		points := append(slices.Repeat([]arith.Vec{ints(1, 0, 1), ints(1, 1, 0)}, past), ints(last...))
		requireOrdered(t, points, 0, 1, len(points)-2, len(points)-1)
	}
	requireOrdered(t, []arith.Vec{ints(1, -1<<29, 1<<29, 1<<29), ints(1, 1<<29, -1<<29, -1<<29), ints(1, 0, 0, 0),
		ints(1, 1, 0, 0), ints(1, -1, 0, 0)}, 0, 1, 2, 3, 4)
	lemma.Ran(t, 23)
}

// requireOrdered demands that among some points a lower prefix means an earlier point.
func requireOrdered(t *testing.T, points []arith.Vec, some ...int) {
	keys := arith.Prefixes(points)
	for pair := range tuples(2, some...) {
		p, q := refine.SpecVector(points[pair[0]]), refine.SpecVector(points[pair[1]])
		require.True(t, keys[pair[0]] >= keys[pair[1]] || p.Compare(q) < 0, "%v before %v", p, q)
	}
}

// Each of hundreds of equations binds a witness and a symmetry, whether it is stated or stands for a line. A sum must
// be right in each of hundreds of coordinates.
func TestLateEquations(t *testing.T) {
	t.Parallel()
	flat := polyhedron(simplex(past)[:past]...)
	flat.Linearity = span(0, past)
	for _, factor := range []low.Input{flat, {Columns: 1 + past}} {
		in := times(polyhedron(segment...), factor)
		honest := *sifted(in).proof.(*low.Sieve)
		for _, j := range []int{2, 1 + past} {
			x, g := honest, identity(len(in.Rows)+1, in.Columns)
			x.Witnesses = replaced(x.Witnesses, 1, added(x.Witnesses[1], j, big.NewRat(1, 1)))
			g.Matrix[j] = ints(replaced(make([]int, in.Columns), 1, 1)...)
			for want, proof := range map[string]low.Proof{
				"violates an equation": &x, "does not keep": &low.Orbits{Symmetries: []low.Symmetry{g}, Tight: low.NewLists()},
			} {
				_, err := exhibit{in: in, proof: proof}.check(certify.Low)
				require.ErrorContains(t, err, want)
			}
		}
	}
	origin := low.Members{Vectors: []arith.Vec{vec(high.Unit(1+past, 0))}}
	for _, j := range []int{1, past} { // The origin is said to be the highest point of a simplex.
		goal := certify.Objective{Row: high.Unit(1+past, j)}
		proof := &low.Optimum{Objective: low.Rational(goal.Row), Points: origin, Bound: []low.Sum{sum("")}}
		_, err := certify.CheckOptimum(t.Context(), certify.Polyhedron(polyhedron(simplex(past)...)), goal,
			&low.Certificate{Proof: proof}, certify.Options{})
		require.ErrorContains(t, err, "do not add up")
	}
	lemma.Ran(t, 10)
}
