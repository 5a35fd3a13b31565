package prove

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/construct"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// drawn returns a small polyhedron of any kind in d coordinates. Its many zeros often make it a product.
func drawn(pick gen.Picker, d int) certify.Polyhedron {
	p := certify.Polyhedron{Columns: 1 + d, Generators: pick.OneIn(2)}
	isBox := !p.Generators && pick.OneIn(2)
	for j := 0; isBox && j < d; j++ {
		p.Rows = append(p.Rows, high.Unit(1+d, 1+j), high.Unit(1+d, 0).Plus(high.Unit(1+d, 1+j).Neg()))
	}
	for range gen.Of(pick, []int{0, 1, 1, 2, 2, 3, 4}) {
		row := pick.Row(gen.Of(pick, []int{1, 1, 1, 1, 2, 3, 0}), d, pick.Between(1, 2))
		if pick.OneIn(3) && (row[0].Sign() == 0 || !p.Generators && pick.OneIn(3)) {
			p.Linearity = append(p.Linearity, len(p.Rows))
		} else if !p.Generators && pick.OneIn(8) {
			row = high.Vector(row).Neg()
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

func drawnMap(pick gen.Picker, rows, columns int) (m Map) {
	for range rows {
		m.Matrix = append(m.Matrix, pick.Row(pick(3), columns-1, 2))
	}
	if pick.OneIn(2) {
		m.Offset = high.Vector(pick.Row(1, rows-1, 2)).Times(big.NewRat(1, 2))
	}
	return m
}

func listsOf(c *lemma.Case, p certify.Polyhedron) *certify.Report {
	r, err := Certify(c.Context(), p, certify.Options{Only: certify.Lists})
	require.NoError(c, err)
	return r
}

// noted is listsOf, and notes the kind of the polyhedron.
func noted(c *lemma.Case, p certify.Polyhedron) *certify.Report {
	r := listsOf(c, p)
	c.Saw(string(r.Status))
	c.SawIf(r.Lines != 0, "lines")
	c.SawIf(r.Dimension > 0 && r.Dimension < p.Columns-1, "flat")
	return r
}

var kinds = []string{"empty", "polytope", "unbounded", "lines", "flat"}

// generatorsOf returns the vertices (1, x), and the directions (0, x) with each line both ways.
func generatorsOf(c *lemma.Case, p certify.Polyhedron) (points, directions high.Matrix) {
	listed := listsOf(c, p).ByGenerators()
	for i, y := range gen.Matrix(listed.Rows) {
		switch {
		case y[0].Sign() != 0:
			points = append(points, y)
		case slices.Contains(listed.Linearity, i):
			directions = append(directions, y, y.Neg())
		default:
			directions = append(directions, y)
		}
	}
	return points, directions
}

func hull(columns int, points, directions high.Matrix) certify.Polyhedron {
	if len(points) == 0 {
		directions = nil
	}
	return certify.Polyhedron{Columns: columns, Rows: gen.Rows(slices.Concat(points, directions)), Generators: true}
}

// apply takes (t, x) to (t, M x + c t).
func (m Map) apply(y high.Vector) high.Vector {
	x := gen.Matrix(m.Matrix).Apply(y[1:])
	if m.Offset != nil {
		x = x.Plus(high.Vector(m.Offset).Times(y[0]))
	}
	return slices.Concat(y[:1], x)
}

func satisfies(p certify.Polyhedron, y high.Vector) bool {
	for i, value := range gen.Matrix(p.Rows).Apply(y) {
		if value.Sign() < 0 || value.Sign() > 0 && slices.Contains(p.Linearity, i) {
			return false
		}
	}
	return true
}

// bothSides demands that an operation gives the facets and the vertices of a report, under either checker. Unless
// standard is set, the facets may be scaled and in any order.
func bothSides(
	c *lemma.Case, want *certify.Report, standard bool, operation func(certify.Options) (certify.Polyhedron, error),
) {
	checker := gen.Pick(c.T, []certify.Checker{certify.Low, certify.Low, certify.Low, certify.Both}, "checker")
	vertices, err := operation(certify.Options{Only: certify.Vertices, Checker: checker})
	require.NoError(c, err)
	require.Equal(c, fmt.Sprint(want.ByGenerators()), fmt.Sprint(vertices))
	facets, err := operation(certify.Options{Checker: checker})
	require.NoError(c, err)
	if standard {
		require.Equal(c, fmt.Sprint(want.ByRows()), fmt.Sprint(facets))
	}
	require.Len(c, facets.Rows, len(want.ByRows().Rows))
	require.Equal(c, fmt.Sprint(vertices), fmt.Sprint(listsOf(c, facets).ByGenerators()))
}

// byProjection returns what the other runner of the race gives, which seldom wins on a small input.
func byProjection(c *lemma.Case, l lifting, operands ...certify.Polyhedron) string {
	normal, err := each(operands, func(p certify.Polyhedron) (low.Input, error) { return input.Normal(low.Input(p)) })
	require.NoError(c, err)
	rows, err := workshop{ctx: c.Context()}.project(normal, l)
	require.NoError(c, err)
	return fmt.Sprint(rows)
}

func TestSumIsTheHullOfAllSums(t *testing.T) {
	lemma.Check(t, 150, append(kinds, "in halves", "vertices by choices"), func(c *lemma.Case) {
		pick := gen.Drawn(c.T)
		d, n := pick.Between(1, 4), pick.Between(1, 3)
		if d <= 2 && pick.OneIn(5) {
			n = 9
		}
		var terms []certify.Polyhedron
		sum := hull(1+d, high.Matrix{high.Unit(1+d, 0)}, nil)
		for range n {
			terms = append(terms, drawn(pick, d))
			points, directions := generatorsOf(c, terms[len(terms)-1])
			before, directionsBefore := generatorsOf(c, sum)
			var sums high.Matrix
			for _, x := range before {
				sums = append(sums, high.Map(points, func(y high.Vector) high.Vector { return gen.Homogeneous(x.Plus(y)[1:]) })...)
			}
			sum = hull(1+d, sums, slices.Concat(directions, directionsBefore))
		}
		want := noted(c, sum)
		c.SawIf(n == 9 && want.Status != certify.Empty, "in halves")
		c.SawIf(n > 1 && d == 4 && want.Status == certify.Polytope, "vertices by choices")
		bothSides(c, want, true, func(o certify.Options) (certify.Polyhedron, error) { return Sum(c.Context(), terms, o) })
		if n*d <= 8 {
			require.Equal(c, fmt.Sprint(want.ByRows()), byProjection(c, lifting{construct.Summands, d}, terms...))
		}
	})
}

func TestImageIsTheHullOfTheImages(t *testing.T) {
	lemma.Check(t, 150, append(kinds, "inverse"), func(c *lemma.Case) {
		pick := gen.Drawn(c.T)
		d, k := pick.Between(1, 5), pick.Between(1, 4)
		p, m := drawn(pick, d), drawnMap(pick, k, d)
		points, directions := generatorsOf(c, p)
		want := noted(c, hull(1+k, high.Map(points, m.apply), high.Map(directions, m.apply)))
		byInverse := !p.Generators && d == k && gen.Matrix(m.Matrix).Rank() == d
		c.SawIf(byInverse, "inverse")
		bothSides(c, want, !byInverse,
			func(o certify.Options) (certify.Polyhedron, error) { return Image(c.Context(), p, m, o) })
		f, err := m.affine()
		require.NoError(c, err)
		require.Equal(c, fmt.Sprint(want.ByRows()), byProjection(c, liftedImage(f), p))
	})
}

// A point lies in the result just if the definition says so. The points are drawn, and are the result's own generators.
func TestIntersectionAndPreimageHaveTheRightPoints(t *testing.T) {
	lemma.Check(t, 150, append(kinds, "inside", "outside"), func(c *lemma.Case) {
		pick := gen.Drawn(c.T)
		d, k := pick.Between(1, 3), pick.Between(1, 3)
		a, b, m := drawn(pick, d), drawn(pick, d), drawnMap(pick, d, k)
		A, B := listsOf(c, a).ByRows(), listsOf(c, b).ByRows()
		for _, operation := range []struct {
			run func(certify.Options) (certify.Polyhedron, error)
			has func(high.Vector) bool
		}{{
			func(o certify.Options) (certify.Polyhedron, error) {
				return Intersect(c.Context(), []certify.Polyhedron{a, b}, o)
			},
			func(y high.Vector) bool { return satisfies(A, y) && satisfies(B, y) },
		}, {
			func(o certify.Options) (certify.Polyhedron, error) { return Preimage(c.Context(), a, m, o) },
			func(y high.Vector) bool { return satisfies(A, m.apply(y)) },
		}} {
			result, err := operation.run(certify.Options{})
			require.NoError(c, err)
			bothSides(c, noted(c, result), false, operation.run)
			points, directions := generatorsOf(c, result)
			for _, y := range slices.Concat(points, directions) {
				require.True(c, operation.has(y))
			}
			for x := range gen.Tuples(result.Columns-1, -2, -1, 0, 1, 2) {
				y := gen.Row(append([]int{2}, x...)...)
				require.Equal(c, operation.has(y), satisfies(result, y))
				c.Saw(map[bool]string{true: "inside", false: "outside"}[operation.has(y)])
			}
		}
	})
}

// A zonotope of n segments in general position in dimension d has 2 C(n, d-1) facets, and 2 Σ_{i<d} C(n-1, i) vertices.
func TestZonotope(t *testing.T) {
	cube, err := catalog.Polyhedron("cube_14")
	require.NoError(t, err)
	m := Map{Matrix: make([][]*big.Rat, 6)}
	for x := int64(-6); x <= 7; x++ {
		for j, power := 0, int64(1); j < 6; j, power = j+1, power*x {
			m.Matrix[j] = append(m.Matrix[j], big.NewRat(power, 1))
		}
	}
	for only, count := range map[certify.Scope]int{certify.Facets: 4004, certify.Vertices: 4760} {
		z, err := Image(t.Context(), cube, m, certify.Options{Only: only})
		require.NoError(t, err)
		require.Len(t, z.Rows, count)
	}
}

// A cube with a corner cut off is no product, and has too many vertices to list. So only the projection can end, and
// the walk over those vertices, which wastes no work, must still give it turns.
func TestImageOfAPolytopeWithVeryManyVertices(t *testing.T) {
	p, err := catalog.Polyhedron("cube_30")
	require.NoError(t, err)
	ones := slices.Repeat([]int{-1}, 30)
	p.Rows = append(p.Rows, gen.Row(append([]int{29}, ones...)...))
	image, err := Image(t.Context(), p, Map{Matrix: [][]*big.Rat{gen.Row(ones...)}}, certify.Options{})
	require.NoError(t, err)
	require.Equal(t, "[[29/1 1/1] [30/1 -1/1]]", fmt.Sprint(image.Rows))
	point := certify.Polyhedron{Rows: [][]*big.Rat{gen.Row(append([]int{1}, ones...)...)}, Generators: true}
	moved, err := Sum(t.Context(), []certify.Polyhedron{p, point}, certify.Options{})
	require.NoError(t, err)
	require.Len(t, moved.Rows, 61)
	require.Contains(t, fmt.Sprint(moved.Rows), fmt.Sprint(gen.Row(append([]int{-1}, ones...)...)))
}

func TestOperationsRefuseBadInput(t *testing.T) {
	ctx, o, segment := t.Context(), certify.Options{}, certify.Polyhedron{Rows: [][]*big.Rat{gen.Row(1, 1)}}
	refused := func(_ certify.Polyhedron, err error) string {
		require.ErrorAs(t, err, new(*certify.InputError))
		return err.Error()
	}
	wide := [][]*big.Rat{gen.Row(1, 2)}
	for want, got := range map[string]string{
		"at least one":               refused(Sum(ctx, nil, o)),
		"and polyhedron 2 has 3":     refused(Intersect(ctx, []certify.Polyhedron{segment, square()}, o)),
		"as many columns, and not 2": refused(Image(ctx, segment, Map{Matrix: wide}, o)),
		"as many rows, and not 1":    refused(Preimage(ctx, square(), Map{Matrix: wide}, o)),
		"a row and a column":         refused(Image(ctx, segment, Map{}, o)),
		"row 2 of the map":           refused(Image(ctx, segment, Map{Matrix: [][]*big.Rat{gen.Row(1), {nil}}}, o)),
		"the offset":                 refused(Preimage(ctx, segment, Map{Matrix: wide, Offset: gen.Row(1, 2)}, o)),
		"facets or vertices":         refused(Sum(ctx, []certify.Polyhedron{segment}, certify.Options{Only: "lists"})),
		"not negative":               refused(FacetsWithin(ctx, segment, big.NewRat(-1, 1), o)),
	} {
		require.Contains(t, got, want)
	}
	ended, cancel := context.WithCancel(ctx)
	cancel()
	_, err := Sum(ended, []certify.Polyhedron{square(), square()}, o)
	require.ErrorIs(t, err, context.Canceled)
}
