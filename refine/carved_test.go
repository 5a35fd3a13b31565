package refine_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The polytopes of this file are too large for brute force, and follow no closed form. Each has the origin inside, so
// the same vectors are the rows of one polytope and the points of its polar.

// ball returns n pairs of vectors (t, x) with x/t near the unit sphere, and 2d more that keep the origin inside.
// Each pair is x and a mirror image of it: through the origin, or in the last coordinate.
func ball(random *rand.Rand, d, n int, central bool) (rows [][]int) {
	for k := range n + d {
		x, norm := make([]int, 1+d), 0
		for j := 1; j <= d; j++ {
			if k >= d {
				x[j] = int(300 * random.NormFloat64())
			} else if j == 1+k {
				x[j] = 1
			}
			norm += x[j] * x[j]
		}
		x[0] = 1 + int(math.Sqrt(float64(norm)))
		image := slices.Clone(x)
		for j := 1; j <= d; j++ {
			if central || k < d || j == d {
				image[j] = -x[j]
			}
		}
		rows = append(rows, x, image)
	}
	return rows
}

// tower stacks copies of some points that shrink towards both ends. One layer above the base makes a pyramid.
func tower(points [][]int, below, above int) (stacked [][]int) {
	for z := -below; z <= above; z++ {
		for _, y := range points {
			width := (above*above - max(z, 0)*z) * (1 + below + min(z, 0))
			shrunk := refine.SpecArray(y, func(x int) int { return x * width })
			stacked = append(stacked, append(replaced(shrunk, 0, y[0]), y[0]*(2*z-1)))
		}
	}
	return stacked
}

func carve(c *lemma.Case) low.Input {
	random := rand.New(rand.NewPCG(uint64(index(c, 1<<20)), 0))
	some := func(d, most int) [][]int { return ball(random, d, 1+random.IntN(most), random.IntN(3) != 0) }
	kind := gen.Pick(c.T, []string{"ball", "pyramid", "tower", "product"}, "shape")
	c.Saw(kind)
	switch kind {
	case "ball":
		d := gen.Int(c.T, 2, 5, "dimension")
		return polyhedron(some(d, 200/d)...)
	case "pyramid":
		return polyhedron(tower(some(gen.Int(c.T, 2, 4, "dimension"), 14), 0, 1)...)
	case "tower":
		return polyhedron(tower(some(2, 5), gen.Int(c.T, 0, 2, "below"), gen.Int(c.T, 2, 12, "above"))...)
	}
	return times(polyhedron(some(gen.Int(c.T, 1, 2, "dimension"), 5)...), polyhedron(tower(some(2, 5), 0, 1)...))
}

// warped returns a projective image of an exhibit, whose symmetries go along and are then affine no longer.
func warped(e exhibit, plain *certify.Report) exhibit {
	reach := new(big.Rat).Sub(plain.Vertex(plain.Vertices - 1)[0], plain.Vertex(0)[0])
	from, to := 0, 1
	if e.in.Generators {
		from, to = 1, 0
	}
	shear := func(A high.Matrix, sign int64, from, to int) high.Matrix { // It adds a little of one column to another.
		return high.Map(A, func(h high.Vector) high.Vector {
			return h.Plus(high.Unit(len(h), to).Times(new(big.Rat).Quo(h[from], reach)).Times(big.NewRat(sign, 1)))
		})
	}
	transposed := func(A high.Matrix) high.Matrix { return refine.SpecArray(span(0, len(A)), A.Column) }
	in := e.in
	in.Rows = refine.SpecArray(shear(matrix(in.Rows), 1, from, to), func(h high.Vector) []*big.Rat { return h })
	_, symmetries := low.Split(e.proof)
	return exhibit{in: in, proof: &low.Symmetric{Proof: find(in, certify.Best),
		Symmetries: refine.SpecArray(symmetries, func(g low.Symmetry) low.Symmetry {
			M := refine.SpecArray(g.Matrix, refine.SpecIntegers)
			return low.Symmetry{Rows: g.Rows, Matrix: byColumns(shear(transposed(shear(M, 1, from, to)), -1, to, from))}
		})}}
}

// neighboursBy takes what each node meets. It joins two nodes unless a third meets all that both do.
func neighboursBy(meets [][]int, others, dimension int) [][]int {
	on, around := make([][]int, others), make([][]int, len(meets))
	for v, own := range meets {
		for _, other := range own {
			on[other] = append(on[other], v)
		}
	}
	for v, own := range meets {
		shared, near := make([]int, len(meets)), []int(nil)
		for _, other := range own {
			for _, w := range on[other] {
				if shared[w]++; shared[w] == dimension-1 && w != v {
					near = append(near, w)
				}
			}
		}
		for _, w := range slices.Sorted(slices.Values(near)) {
			holdsBoth := func(u int) bool {
				return u != w && shared[u] >= shared[w] && !slices.ContainsFunc(meets[w], func(other int) bool {
					return slices.Contains(own, other) && !slices.Contains(meets[u], other)
				})
			}
			if !slices.ContainsFunc(near, holdsBoth) {
				around[v] = append(around[v], w)
			}
		}
	}
	return around
}

// requireSearches holds the graph of a report, its diameter and some paths to plain searches over its incidences.
func requireSearches(c *lemma.Case, r *certify.Report, dual bool) {
	meets, nodes, others := r.FacetsAt, r.Vertices, r.Facets
	if dual {
		meets, nodes, others = r.VerticesOn, others, nodes
	}
	around, diameter := neighboursBy(refine.SpecArray(span(0, nodes), meets), others, r.Dimension), 0
	for v := range nodes {
		if !slices.Equal(around[v], r.Neighbours(v)) {
			c.Fatalf("node %d has the neighbours %v, and not %v", v, around[v], r.Neighbours(v))
		}
		diameter = max(diameter, slices.Max(stepsFrom(around, v)))
	}
	ends := r.DiameterNodes()
	require.Equal(c, []int{len(slices.Concat(around...)), diameter, diameter, diameter},
		[]int{2 * r.Edges, r.Diameter.Lower, r.Diameter.Upper, stepsFrom(around, ends[0])[ends[1]]})
	to := int(index(c, nodes))
	steps := stepsFrom(around, to)
	for from := 0; from < nodes; from += 1 + nodes/16 {
		want := []int{from}
		for u := from; u != to; want = append(want, u) {
			u = around[u][slices.IndexFunc(around[u], func(w int) bool { return steps[w] < steps[u] })]
		}
		path, err := r.Path(c.Context(), from, to)
		require.NoError(c, err)
		require.Equal(c, want, path)
	}
	c.SawIf(nodes > 1000, "a thousand nodes")
}

// coned returns the volume of a polytope around the origin, by determinants. It cuts each facet into simplices, as the
// cones from its first vertex over its own facets.
func coned(r *certify.Report) *big.Rat {
	facets := refine.SpecArray(span(0, r.Facets), r.VerticesOn)
	through, sum := refine.SpecArray(span(0, r.Vertices), r.FacetsAt), new(big.Rat)
	var cut func(face []int, corners high.Matrix, size *big.Rat)
	cut = func(face []int, corners high.Matrix, size *big.Rat) { // The corners so far are in echelon form.
		x := corners.Reduce(r.Vertex(face[0]))
		size = new(big.Rat).Mul(size, x[slices.IndexFunc(x, func(e *big.Rat) bool { return e.Sign() != 0 })])
		if len(face) == 1 {
			sum.Add(sum, size.Abs(size))
			return
		}
		corners, _ = append(slices.Clip(corners), x).Echelon()
		parts := map[int][]int{}
		for _, v := range face {
			for _, f := range through[v] {
				parts[f] = append(parts[f], v)
			}
		}
		for f, part := range parts {
			isOwnFacet := part[0] != face[0]
			for g, other := range parts {
				isLarger := len(other) < len(face) && (len(other) > len(part) || len(other) == len(part) && g < f)
				isOwnFacet = isOwnFacet && (!isLarger ||
					slices.ContainsFunc(part, func(v int) bool { return !slices.Contains(other, v) }))
			}
			if isOwnFacet {
				cut(part, corners, size)
			}
		}
	}
	for _, facet := range facets {
		cut(facet, nil, big.NewRat(1, 1))
	}
	return sum.Quo(sum, new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(r.Dimension))))
}

// Theorem: on irregular polytopes with up to thousands of nodes, the graph, the diameter, the paths and the volume are
// those that the incidences give, whatever the method, the symmetries and the options.
func TestCarved(t *testing.T) {
	t.Parallel()
	kinds := []string{"ball", "pyramid", "tower", "product", "a thousand nodes", "projective symmetries", "volume"}
	lemma.Check(t, 60, kinds, func(c *lemma.Case) {
		in, dual := carve(c), gen.OneIn(c.T, 2, "dual")
		in.Generators = gen.OneIn(c.T, 2, "generators")
		e := withSymmetries(in, gen.Pick(c.T, generalMethods, "method"))
		o := certify.Options{Dual: dual, Classes: gen.OneIn(c.T, 2, "classes"), Diameter: certify.Exact, Threads: 2}
		if gen.OneIn(c.T, 4, "no symmetries") {
			e.proof, _ = low.Split(e.proof)
		}
		r, err := e.checkWith(o)
		require.NoError(c, err)
		requireSearches(c, r, dual)
		if r.Vertices+r.Facets > 150 {
			return
		}
		if _, symmetries := low.Split(e.proof); symmetries != nil {
			r, err = warped(e, r).checkWith(o)
			require.NoError(c, err)
			requireSearches(c, r, dual)
			c.Saw("projective symmetries")
		}
		v, err := r.Volume(c.Context())
		require.NoError(c, err)
		same(c, coned(r), v.Value, "the volume")
		c.Saw("volume")
	})
}
