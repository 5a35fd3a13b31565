package truth

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Each further question to a report has a function here, which asks it and demands the true result. Those on the graph
// also get the length of each shortest path.
var (
	onLists = []func(*reading){volume, faces}
	onGraph = []func(c *reading, G high.Graph, distance [][]int){paths, apexes}
)

// AskAll puts each further question to a report of any size that can answer it. It knows no truth, but with both
// checkers a question fails unless they agree.
func AskAll(t require.TestingT, r *certify.Report) {
	if r == nil || r.Vertices <= 0 || r.Facets <= 0 {
		return
	}
	ctx := context.Background()
	if r.Vertices*r.Dimension < 200 { // High's work on the faces of a polytope grows as a factorial.
		_, err := r.Volume(ctx)
		require.NoError(t, err)
	}
	if r.Dimension <= 6 && r.Vertices*r.Facets < 2000 { // High meets each face with each facet.
		_, err := r.FVector(ctx)
		require.NoError(t, err)
	}
	if r.Classes != nil {
		_, err := r.Census(ctx)
		require.NoError(t, err)
	}
	if r.Edges != -1 {
		_, err := r.Path(ctx, min(r.Vertices, r.Facets)-1, 0)
		require.NoError(t, err)
		_, err = r.Spindle(ctx)
		require.NoError(t, err)
	}
}

// paths demands, between the first node and any other, the first of the shortest paths.
func paths(c *reading, G high.Graph, distance [][]int) {
	for other := range G {
		for _, ends := range [][2]int{{0, other}, {other, 0}} {
			want := []int{ends[0]}
			for v, to := ends[0], ends[1]; v != to; want = append(want, v) {
				v = high.Where(len(G), func(w int) bool { return G[v][w] && distance[w][to] < distance[v][to] }).Sorted()[0]
			}
			path, err := c.r.Path(context.Background(), ends[0], ends[1])
			require.NoError(c, err)
			require.Equal(c, want, path)
		}
	}
}

// apexes demands the first of the longest pairs of nodes of a polytope, such that all that is on the other side meets
// exactly one of them.
func apexes(c *reading, G high.Graph, distance [][]int) {
	meets, others := c.r.FacetsAt, c.r.Facets
	if c.o.Dual {
		meets, others = c.r.VerticesOn, c.r.Vertices
	}
	var want *certify.Spindle
	for pair := range gen.Tuples(2, gen.Span(0, len(G))...) {
		u, v := pair[0], pair[1]
		split := slices.Equal(slices.Sorted(slices.Values(slices.Concat(meets(u), meets(v)))), gen.Span(0, others))
		if c.IsPolytope() && u != v && split && (want == nil || distance[u][v] > want.Length) {
			want = &certify.Spindle{Apexes: [2]int{u, v}, Length: distance[u][v]}
		}
	}
	got, err := c.r.Spindle(context.Background())
	require.NoError(c, err)
	require.Equal(c, want, got)
}

// faces demands the f-vector. A proper face is an intersection of facets that holds a point. Its dimension comes from
// the rank of its generators, which neither checker looks at.
func faces(c *reading) {
	whole := high.Below(len(c.Generators))
	intersections := map[string]high.Set{whole.Key(): whole}
	for _, h := range gen.Matrix(c.r.Inequalities()) {
		facet := c.on(h)
		for _, face := range slices.Collect(maps.Values(intersections)) {
			part := face.Meet(facet)
			intersections[part.Key()] = part
		}
	}
	delete(intersections, whole.Key())
	want := make([]int64, c.Dimension)
	for _, face := range intersections {
		generators := c.Generators.Rows(face)
		if slices.ContainsFunc(generators, func(g high.Vector) bool { return g[0].Sign() != 0 }) {
			want[generators.Rank()-1]++
		}
	}
	got, err := c.r.FVector(context.Background())
	require.NoError(c, err)
	require.Equal(c, want, got, "the f-vector")
}

// volume demands the volume, which neither checker finds from the rows alone as lasserre does.
func volume(c *reading) {
	var want certify.Volume
	if c.IsPolytope() {
		equations, leads := high.Map(gen.Matrix(c.r.Equations()), constantLast).Echelon()
		want.Free = high.Where(c.in.Columns-1, func(j int) bool { return !slices.Contains(leads, j) }).Sorted()
		rows := high.Map(gen.Matrix(c.r.Inequalities()), func(h high.Vector) high.Vector {
			h = equations.Reduce(constantLast(h))
			return append(high.Vector{h[len(h)-1]}, refine.SpecArray(want.Free, func(j int) *big.Rat { return h[j] })...)
		})
		want.Projected = lasserre(rows, len(want.Free))
	}
	if want.Value = want.Projected; c.Dimension < c.in.Columns-1 {
		want.Value = new(big.Rat)
	}
	got, err := c.r.Volume(context.Background())
	require.NoError(c, err)
	lemma.Same(c, want, got, "the volume")
}

// lasserre returns the volume of a bounded set of rows (b, a) in n coordinates. It is the sum of the signed pyramids
// from the origin over the facets: b/(n |a_j|) times the volume of the facet's projection along a coordinate with a_j ≠
// 0.
func lasserre(rows high.Matrix, n int) *big.Rat {
	distinct := map[string]high.Vector{}
	for _, h := range rows {
		if !h[1:].IsZero() {
			distinct[fmt.Sprint(h.Direction())] = h
		} else if h[0].Sign() < 0 {
			return new(big.Rat)
		}
	}
	if n == 0 {
		return big.NewRat(1, 1)
	}
	sum := new(big.Rat)
	for _, h := range distinct {
		j := 1 + slices.IndexFunc(h[1:], func(x *big.Rat) bool { return x.Sign() != 0 })
		var facet high.Matrix
		for _, other := range distinct {
			facet = append(facet, slices.Delete(other.Plus(h.Times(new(big.Rat).Quo(other[j], h[j])).Neg()), j, j+1))
		}
		height := new(big.Rat).Quo(h[0], new(big.Rat).Abs(h[j]))
		sum.Add(sum, height.Mul(height, lasserre(facet, n-1)))
	}
	return sum.Quo(sum, big.NewRat(int64(n), 1))
}

// Optimum demands the best value of an objective, and that the multipliers add up as they are said to.
func Optimum(t require.TestingT, in low.Input, goal certify.Objective, r *certify.Optimum) {
	b, bound, sign := BodyOf(in), high.Unit(in.Columns, 0).Neg(), big.NewRat(1, 1)
	if goal.Minimize {
		sign.Neg(sign)
	}
	gain := high.Vector(goal.Row).Times(sign)
	require.Equal(t, b.Dimension == -1, r.Status == certify.Empty)
	require.True(t, r.Status == certify.Empty || b.has(gen.Homogeneous(r.Point)), "the point")
	switch r.Status {
	case certify.Unbounded:
		y := direction(r.Direction)
		require.True(t, b.has(y) && gain.Dot(y).Sign() > 0 && y.Equal(y.Coprime()), "the direction")
		return
	case certify.Optimal:
		lemma.Same(t, gen.Homogeneous(r.Point).Dot(goal.Row), r.Value, "the value")
		bound = high.Unit(in.Columns, 0).Times(r.Value).Times(sign).Plus(gain.Neg())
		require.True(t, b.satisfies(bound), "there is a better point")
	}
	if !in.Generators {
		require.Len(t, r.Multipliers, len(in.Rows))
		lemma.Same(t, bound, gen.Matrix(in.Rows).Combine(r.Multipliers, in.Columns), "the sum of the rows")
		for i, multiplier := range r.Multipliers {
			require.True(t, multiplier.Sign() >= 0 || slices.Contains(in.Linearity, i), "the multiplier of row %d", i)
		}
	}
}

// Comparison demands the relation of two polyhedra. Where one does not lie in the other, it demands a point of the
// first and an inequality of the second that fails there.
func Comparison(t require.TestingT, first, second low.Input, r *certify.Comparison) {
	lies := func(A, B Body, s *certify.Separation) bool {
		require.Equal(t, B.has(A.Generators...), s == nil, "the inclusion")
		if s != nil {
			y, h := gen.Homogeneous(s.Point), high.Vector(s.Inequality)
			require.True(t, A.has(y) && B.satisfies(h) && y.Dot(h).Sign() < 0 && h.Coprime().Equal(h), "the separation")
		}
		return s == nil
	}
	A, B := BodyOf(first), BodyOf(second)
	forth, back := lies(A, B, r.OnlyInA), lies(B, A, r.OnlyInB)
	require.Equal(t, []bool{forth && back, forth && !back, !forth && back, !forth && !back}, []bool{
		r.Relation == certify.Equal, r.Relation == certify.Subset, r.Relation == certify.Superset,
		r.Relation == certify.Neither,
	})
}

// Projection demands the facets of the hull of the images of the generators.
func Projection(t require.TestingT, in low.Input, onto []int, r *certify.Report) {
	images := refine.SpecArray(BodyOf(in).Generators, func(y high.Vector) []*big.Rat {
		return append(high.Vector{y[0]}, refine.SpecArray(onto, func(j int) *big.Rat { return y[1+j] })...)
	})
	Report(t, low.Input{Columns: 1 + len(onto), Rows: images, Generators: true}, certify.Options{Only: certify.Facets},
		nil, r)
}
