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
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file try shapes that the draws are too small for.

// stacked is an octahedron with a low pyramid on one side. No vertex is simple but the pyramid's tip.
var stacked = [][]int{{1, 3, 0, 0}, {1, -3, 0, 0}, {1, 0, 3, 0}, {1, 0, -3, 0}, {1, 0, 0, 3}, {1, 0, 0, -3},
	{2, 3, 3, 3}}

func hullOf(points ...[]int) low.Input {
	in := polyhedron(points...)
	in.Generators = true
	r, err := proved(in, certify.Cover).check(certify.Low)
	if err != nil {
		panic(err)
	}
	return low.Input(r.ByRows())
}

// Theorem, by exhaustion: however the vertices are split into explored, unexplored and missing ones, orbits is accepted
// only if none is missing, and then just if fewer are unexplored than the dimension.
func TestEverySplitOfTheRays(t *testing.T) {
	t.Parallel()
	point := polyhedron([]int{0, 1}, []int{0, -1})
	stated, line, corners := point, low.Input{Columns: 2}, [][]int{{1, 0, 0, 0}, {1, 1, 0, 0}, {1, 0, 1, 0}, {1, 1, 1, 0}}
	stated.Linearity = []int{0}
	cases := trySplits(t, hullOf(stacked...), stacked, 3)
	for _, factor := range []low.Input{point, stated, line} { // The dimension is that of the cone, not of its space.
		cases += trySplits(t, times(polyhedron(square...), factor), corners, 2)
	}
	lemma.Ran(t, cases)
}

func trySplits(t *testing.T, in low.Input, vertices [][]int, dimension int) (cases int) {
	C := refine.SpecInput(in).Cone()
	for roles := range tuples(len(vertices), "explored", "unexplored", "missing") {
		of := func(role string) []arith.Vec {
			places := high.Where(len(roles), func(k int) bool { return roles[k] == role }).Sorted()
			return refine.SpecArray(places, func(k int) arith.Vec { return ints(vertices[k]...) })
		}
		e := exhibit{in: in, proof: represented(C, append(of("explored"), of("unexplored")...), len(of("explored")))}
		checker := certify.Low
		if cases++; len(of("missing")) == 1 && len(of("explored")) < 4 && roles[len(roles)-1] == "missing" {
			checker = certify.High
			_, err := e.check(certify.Low)
			require.ErrorContains(t, err, "rejected by neighbours")
		}
		_, err := e.checkWith(certify.Options{Checker: checker, Only: certify.Vertices})
		require.Equal(t, len(of("missing")) == 0 && len(of("unexplored")) < dimension, err == nil, roles)
	}
	return cases
}

// bipyramid returns the points of two pyramids on a cube of three dimensions.
func bipyramid() [][]int {
	points := [][]int{{1, 0, 0, 0, 1}, {1, 0, 0, 0, -1}}
	for x := range tuples(3, -1, 1) {
		points = append(points, slices.Concat([]int{1}, x, []int{0}))
	}
	return points
}

// Theorem, by exhaustion: the same holds of whole orbits, under a group of any size and in any order.
func TestEverySplitOfTheOrbits(t *testing.T) {
	t.Parallel()
	cases := 0
	for _, points := range [][][]int{stacked, bipyramid()} {
		in, n := hullOf(points...), len(points[0])
		C, unit := refine.SpecInput(in).Cone(), identity(0, n).Matrix
		swap := func(j int) low.Symmetry {
			M := replaced(replaced(unit, j, unit[j+1]), j+1, unit[j])
			return low.Symmetry{Matrix: M, Rows: append(claimsSymmetry(in, M).proof.(*low.Symmetric).Symmetries[0].Rows,
				int32(len(in.Rows)))}
		}
		for _, group := range [][]low.Symmetry{{swap(1)}, {swap(1), swap(2)}} {
			var (
				R    []arith.Vec
				size []int
				seen high.Matrix
			)
			for _, y := range matrix(polyhedron(points...).Rows) {
				orbit, _ := high.Group{C: C, Symmetries: refine.SpecSymmetries(group)}.Orbit(y)
				if !slices.ContainsFunc(seen, y.Equal) {
					R, size, seen = append(R, vec(y)), append(size, len(orbit)), append(seen, orbit...)
				}
			}
			for roles := range tuples(len(R), "explored", "unexplored", "missing") {
				of := func(role string) []int {
					return high.Where(len(R), func(k int) bool { return roles[k] == role }).Sorted()
				}
				unexplored, missing := 0, len(of("missing"))
				for _, k := range of("unexplored") {
					unexplored += size[k]
				}
				if missing > 1 || unexplored > n+1 {
					continue
				}
				for _, last := range [][]int{of("unexplored"), backward(of("unexplored"))} {
					listed := refine.SpecArray(append(of("explored"), last...), func(k int) arith.Vec { return R[k] })
					e := exhibit{in: in, proof: represented(C, listed, len(of("explored")), group...)}
					require.Equal(t, missing == 0 && unexplored < n-1, e.passes(low.Unwatched(1)), roles)
					cases++
				}
			}
		}
	}
	lemma.Ran(t, cases)
}

// joined returns the join of two polytopes by their points. The same rows, as inequalities, are a cone over its dual.
func joined(p, q [][]int) (points [][]int) {
	for _, y := range p {
		points = append(points, slices.Concat(y, make([]int, len(q[0]))))
	}
	for _, y := range q {
		points = append(points, slices.Concat(y[:1], make([]int, len(p[0])-1), y))
	}
	return points
}

// Theorem: from dimension 5 on, two nodes can share as many others as neighbours do, and be none. The graph and the
// dual graph of some joins and products are those that the ranks give.
func TestGraphsInHigherDimensions(t *testing.T) {
	t.Parallel()
	corners, pentagon := [][]int{{1, 0, 0}, {1, 1, 0}, {1, 0, 1}, {1, 1, 1}}, [][]int{{1, 0, 0}, {1, 2, 0}, {1, 0, 2},
		{1, 2, 1}, {1, 1, 2}}
	cases := 0
	for _, rows := range []low.Input{
		hullOf(joined(corners, corners)...), hullOf(joined(pentagon, stacked)...),
		times(polyhedron(pyramid...), polyhedron(pyramid...)), times(hullOf(joined(corners, corners)...),
			polyhedron(segment...)),
	} {
		whole, err := proved(rows, certify.Cover).check(certify.Low)
		require.NoError(t, err)
		points := low.Input(whole.ByGenerators())
		for _, in := range []low.Input{rows, points} {
			for _, o := range []certify.Options{{}, {Dual: true}, {Classes: true}, {Dual: true, Classes: true}} {
				e := exhibit{in: in, proof: inOrder(coneRows(in))}
				if o.Checker = certify.Both; o.Classes {
					e, o.Checker = withSymmetries(in, certify.Cuts), certify.Low
				}
				r, err := e.checkWith(o)
				require.NoError(t, err)
				nodes, others := matrix(points.Rows), matrix(r.Inequalities())
				if o.Dual {
					nodes, others = others, nodes
				}
				G := high.Cone{H: others, N: in.Columns}.TwoFaces(nodes)
				for v := range nodes {
					require.Equal(t, G[v].Sorted(), r.Neighbours(v))
				}
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}

// Theorem, by exhaustion: a permutation of the rays of a simplicial cone is accepted for an answer just if it keeps the
// vertices among themselves, however many there are, and by rows or by generators.
func TestEverySymmetryOfASimplex(t *testing.T) {
	t.Parallel()
	cases := 0
	for vertices := 1; vertices < 4; vertices++ {
		G := high.Matrix{high.Unit(4, 0)}
		for j := 1; j < 4; j++ {
			if G = append(G, high.Unit(4, j)); j < vertices {
				G[j][0] = big.NewRat(1, 1)
			}
		}
		var units high.Matrix
		for j := range 4 {
			units = append(units, high.Unit(4, j))
		}
		inverse, _ := G.Solve(units)
		var H high.Matrix // Row j is 1 on generator j, and 0 on the others.
		for j := range 4 {
			H = append(H, inverse.Column(j))
		}
		orders(4, func(place []int32) {
			for k, pair := range [][2]high.Matrix{{H, G}, {G, H}} {
				rows, rays := pair[0], pair[1]
				g := low.Symmetry{Rows: place}
				for i := range 4 { // It takes each ray to the one in its place.
					g.Matrix = append(g.Matrix, vec(rows.Combine(high.Matrix(scattered(rays, inverseOf(place))).Column(i), 4)))
				}
				in := low.Input{Columns: 4, Generators: k == 1,
					Rows: refine.SpecArray(rows, func(h high.Vector) []*big.Rat { return h })}
				e := exhibit{in: in, proof: &low.Symmetric{Symmetries: []low.Symmetry{g}, Proof: inOrder(coneRows(in))}}
				for _, checker := range []certify.Checker{certify.High, certify.Low} {
					if _, err := e.check(checker); int(slices.Max(place[:vertices])) < vertices {
						require.NoError(t, err)
					} else {
						require.ErrorContains(t, err, "rejected by classes")
					}
					cases++
				}
			}
		})
	}
	lemma.Ran(t, cases)
}

func inverseOf(place []int32) []int32 { return scattered(low.Range(len(place)), place) }

// Theorem: every answer is right where a set just fills its words or its blocks, or just fails to. The polytope is a
// bipyramid over a polygon, or a prism over one, and its symmetries come after many that do nothing.
func TestEdgesOfWords(t *testing.T) {
	t.Parallel()
	cases := 0
	for _, n := range []int{31, 32, 33, 62, 63, 64, 65, 100, 127, 128, 129, 256} {
		base := polyhedron(polygon(n)...)
		for k, in := range []low.Input{polyhedron(with(tent(n, 1), tent(n, -1)...)...), times(base, polyhedron(segment...))} {
			dual := k == 1
			for _, method := range []certify.Method{certify.Cover, certify.Cuts, certify.Orbits} {
				e := withSymmetries(in, method)
				if x, is := e.proof.(*low.Symmetric); is && method != certify.Cover {
					idle := identity(len(in.Rows), in.Columns)
					x.Symmetries = append(slices.Repeat([]low.Symmetry{idle}, past), x.Symmetries...)
				}
				r, err := e.checkWith(certify.Options{Dual: dual})
				require.NoError(t, err)
				spindle, err := r.Spindle(t.Context())
				require.NoError(t, err)
				require.NotNil(t, spindle, n)
				sizes := []int{r.Vertices, r.Facets}
				require.Equal(t, []int{n + 2, 2 * n, 3 * n, 2, 2},
					[]int{sizes[k], sizes[1-k], r.Edges, r.Diameter.Upper, spindle.Length})
				volume, err := r.Volume(t.Context())
				require.NoError(t, err)
				area := int64(n * (n - 1) * (n - 2) / 6)
				same(t, []*big.Rat{big.NewRat(2*area, 3), big.NewRat(area, 1)}[k], volume.Value, "the volume")
				for v := range n + 2 { // An apex sees the whole waist, and no other node is on it twice.
					around := r.Neighbours(v)
					require.Len(t, around, map[bool]int{true: n, false: 4}[slices.Contains(spindle.Apexes[:], v)])
					require.True(t, slices.Contains(r.Neighbours(around[0]), v) && !slices.Contains(around, v))
				}
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}

// A bad ray is found first, last or in the middle of many, where a rule goes through a sub-proof's rays or lists its
// own.
func TestOneBadRayAmongMany(t *testing.T) {
	t.Parallel()
	in := polyhedron(segment...)
	for range 13 {
		in = times(in, polyhedron(segment...))
	}
	in.Rows = append(in.Rows, high.Unit(in.Columns, 0))
	m, cone := len(in.Rows), low.Reduce(low.Unwatched(1), in).Cone
	dropping := &low.Narrow{S: low.Range(m - 1), Multipliers: ints(), Sub: inOrder(m - 1)}
	sub := low.CutsChecker{Cone: (&low.NarrowChecker{Cone: cone, Proof: dropping}).Wider(), Proof: inOrder(m - 1)}
	sub.Cut()
	Y := sub.Rays().Generators
	for _, k := range []int{0, len(Y) / 2, len(Y) - 1} {
		cut := in
		cut.Rows = replaced(in.Rows, m-1, cutting(in, Y[k], big.NewRat(1, 1)))
		for _, proof := range []low.Proof{dropping, &low.Polar{Y: Y, Sub: inOrder(0)},
			&low.Orbits{R: Y, Tight: low.Lists{Start: make([]int, len(Y)+1)}}} {
			_, err := exhibit{in: cut, proof: proof}.check(certify.Low)
			require.ErrorContains(t, err, fmt.Sprint("row ", m))
		}
	}
	lemma.Ran(t, 9)
}

// Theorem: past a word of facets too, the graph of a product has the edges of each factor at each vertex of the other,
// and its dual graph joins those of the factors. Each solid here is only just degenerate.
func TestGraphsOfLargeProducts(t *testing.T) {
	t.Parallel()
	const n = 70
	corners, cases := [][]int{{1, 0, 0}, {1, 1, 0}, {1, 0, 1}, {1, 1, 1}}, 0
	for _, solid := range []low.Input{polyhedron(pyramid...), hullOf(stacked...), hullOf(joined(corners, corners)...)} {
		report := func(in low.Input, o certify.Options) *certify.Report {
			r, err := exhibit{in: in, proof: inOrder(coneRows(in))}.checkWith(o)
			require.NoError(t, err)
			cases++
			return r
		}
		own := report(solid, certify.Options{Checker: certify.High})
		dual := report(solid, certify.Options{Checker: certify.High, Dual: true})
		rows := times(solid, polyhedron(polygon(n)...))
		whole := report(rows, certify.Options{})
		require.Equal(t, []int{n * (own.Edges + own.Vertices), own.Diameter.Upper + n/2},
			[]int{whole.Edges, whole.Diameter.Upper})
		require.Equal(t, dual.Edges+n+n*own.Facets, report(rows, certify.Options{Dual: true}).Edges)
	}
	lemma.Ran(t, cases)
}
