package certify_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
)

// Where a polytope is too large for high's volume or its count of faces, a formula judges low.

// knapsack returns the part of the unit cube where w·x ≤ b, and its volume by inclusion and exclusion:
// the sum over the sets S of (-1)^|S| max(0, b - w(S))^d, over d! Π w.
func knapsack(b int, w ...int) (low.Input, *big.Rat) {
	d, rows, cut := len(w), [][]int{}, []int{b}
	sum, under := new(big.Int), new(big.Int).MulRange(1, int64(d))
	for j, weight := range w {
		lower, upper := make([]int, 1+d), make([]int, 1+d)
		lower[1+j], upper[0], upper[1+j] = 1, 1, -1
		rows, cut = append(rows, lower, upper), append(cut, -weight)
		under.Mul(under, big.NewInt(int64(weight)))
	}
	for S := range 1 << d {
		left, sign := b, int64(1)
		for j, weight := range w {
			if S>>j&1 == 1 {
				left, sign = left-weight, -sign
			}
		}
		term := new(big.Int).Exp(big.NewInt(int64(max(0, left))), big.NewInt(int64(d)), nil)
		sum.Add(sum, term.Mul(term, big.NewInt(sign)))
	}
	return shape.Rows(append(rows, cut)...), new(big.Rat).SetFrac(sum, under)
}

func TestVolumeOfKnapsacks(t *testing.T) {
	t.Parallel()
	large, ofLarge := knapsack(150, 27, 82, 18, 42, 25, 73, 67, 70, 11)
	small, ofSmall := knapsack(12, 2, 3, 5, 7, 4, 6) // The cut goes through corners of the cube.
	for _, c := range []struct {
		in     low.Input
		volume *big.Rat
	}{
		{large, ofLarge},
		{shape.Product(small, shape.Named("cross_4")), new(big.Rat).Mul(ofSmall, big.NewRat(2, 3))},
		{shape.Product(shape.Origin(2), shape.Pyramid(small)), new(big.Rat).Mul(ofSmall, big.NewRat(1, 7))},
	} {
		r, err := prove.Certify(t.Context(), certify.Polyhedron(c.in), certify.Options{Only: certify.Lists})
		require.NoError(t, err)
		volume, err := r.Volume(t.Context())
		require.NoError(t, err)
		require.Equal(t, c.volume.String(), volume.Projected.String())
	}
}

// A face of a product is a product of faces.
func TestFacesOfProducts(t *testing.T) {
	t.Parallel()
	const n = gen.Many
	for threads, sides := range map[int][]int64{1: {n, 30}, 7: {n, 3}} {
		in := shape.Product(shape.Polygon(int(sides[0])), shape.Polygon(int(sides[1])))
		r, err := prove.Certify(t.Context(), certify.Polyhedron(in), certify.Options{Only: certify.Lists, Threads: threads})
		require.NoError(t, err)
		f, err := r.FVector(t.Context())
		require.NoError(t, err)
		sum, product := sides[0]+sides[1], sides[0]*sides[1]
		require.Equal(t, []int64{product, 2 * product, product + sum, sum}, f)
	}
}

// Vertices and coordinates past the first 256 keep their numbers.
func TestLateVerticesAndCoordinates(t *testing.T) {
	t.Parallel()
	apexes := [2][]*big.Rat{gen.Row(slices.Repeat([]int{1}, 9)...), gen.Row(slices.Repeat([]int{-1}, 9)...)}
	r, err := prove.Certify(t.Context(), certify.Polyhedron(shape.Named("cube_9")), certify.Options{Apexes: &apexes})
	require.NoError(t, err)
	require.Equal(t, 9, r.SpindleLength)

	flat := certify.Polyhedron(shape.Product(shape.Origin(gen.Many), shape.Polygon(5)))
	r, err = prove.Certify(t.Context(), flat, certify.Options{Only: certify.Lists})
	require.NoError(t, err)
	volume, err := r.Volume(t.Context())
	require.NoError(t, err)
	require.Equal(t, []int{gen.Many, gen.Many + 1}, volume.Free)
}

// A listing into numbers that are used again gives the same rows as one into new numbers.
func TestListingInPlace(t *testing.T) {
	t.Parallel()
	p := polyhedron([]int{0, 1, 0}, []int{0, 0, 2}, []int{1, -2, -3})
	for _, checker := range []certify.Checker{certify.Low, certify.High} {
		r, err := prove.Certify(t.Context(), p, certify.Options{Checker: checker})
		require.NoError(t, err)
		row := gen.Row(7, 7, 7)
		for k := range 3 {
			r.VertexInto(row[1:], k)
			require.True(t, high.Vector(r.Vertex(k)).Equal(row[1:]), k)
			r.InequalityInto(row, k)
			require.True(t, high.Vector(r.Inequality(k)).Equal(row), k)
		}
	}
}
