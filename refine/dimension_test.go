package refine_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Without its witness, the dimension of a cube rests on its later half. With a copy of an early direction for the
// last, a witness is right on its diagonal and wrong far from it.
func TestDimensionAtSize(t *testing.T) {
	t.Parallel()
	e := proved(member("cube_12"), certify.Lex)
	e.proof.(*low.Lex).Dim = nil
	r, err := e.checkWith(certify.Options{Only: certify.Vertices})
	require.NoError(t, err)
	require.Equal(t, 12, r.Dimension)
	large := largeLex(&site{shape: tall})
	for _, pair := range [][2]int{{0, past - 1}, {past - 1, 0}} {
		x, dim := *large.proof.(*low.Lex), *large.proof.(*low.Lex).Dim
		dim.Inverse = replaced(dim.Inverse, pair[1], moved(dim.Inverse[pair[1]], big.NewRat(1, 1), dim.Inverse[pair[0]]))
		x.Dim = &dim
		require.Equal(t, &low.Fault{Clause: "inverse", At: pair[0], With: pair[1]},
			low.NewLexChecker(low.Unwatched(2), large.in, &x).DimFull())
	}
	lemma.Ran(t, 3)
}

// unwitnessedDimension returns the dimension that low finds from a lex certificate without its witness.
func unwitnessedDimension(t *testing.T, in low.Input) int {
	e := proved(in, certify.Lex)
	e.proof.(*low.Lex).Dim = nil
	a, err := e.onLow(low.Unwatched(2))
	require.NoError(t, err)
	return a.Dimension
}

// Theorem: without a witness, the dimension is that of all the vertices, though hundreds in a plane come first.
func TestDimensionAfterAFlatStart(t *testing.T) {
	t.Parallel()
	require.Equal(t, 3, unwitnessedDimension(t, times(polyhedron(segment...), polyhedron(polygon(2*past)...))))
	lemma.Ran(t, 1)
}

// Theorem: the first edges at a vertex do not tell the dimension. The apex of a pyramid over a cube has far more edges
// than rows.
func TestDimensionAtAnApex(t *testing.T) {
	t.Parallel()
	rows := [][]int{{1, -1, 0, 0, 0, 0, 0}}
	for k := range 10 {
		rows = append(rows, replaced([]int{0, 1, 0, 0, 0, 0, 0}, 2+k/2, 1-k%2*2))
	}
	require.Equal(t, 6, unwitnessedDimension(t, polyhedron(rows...)))
	lemma.Ran(t, 1)
}
