package refine_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file list vectors of a cone that are not extreme.

// between returns the sum of two vectors, and each other vector between them at which a coordinate vanishes.
func between(u, v high.Vector) high.Matrix {
	Y := high.Matrix{u.Plus(v)}
	for j := range u {
		if u[j].Sign()*v[j].Sign() < 0 {
			Y = append(Y, u.Times(new(big.Rat).Abs(v[j])).Plus(v.Times(new(big.Rat).Abs(u[j]))))
		}
	}
	return Y
}

// tryAdditions lists a vector between each two rays last, just after those two. Each number of them is unexplored.
func tryAdditions(t *testing.T, in low.Input) (cases int) {
	C, pool := refine.SpecInput(in).Cone(), low.Unwatched(1)
	rays := C.ExtremeRays()
	for _, pair := range high.Subsets(len(rays), 2) {
		ends, others := rays.Rows(pair), rays.Rows(high.Where(len(rays), func(k int) bool { return !pair[k] }))
		for _, y := range between(ends[0], ends[1]) {
			Y := refine.SpecArray(slices.Concat(others, ends, high.Matrix{y}), vec)
			x, proofs := represented(C, Y, len(Y)), []low.Proof{&low.Polar{Y: Y, Sub: inOrder(len(Y))}}
			for unexplored := range max(1, min(4, in.Columns-1)) {
				proofs = append(proofs, &low.Orbits{R: Y, Tight: x.Tight, Subs: x.Subs[:len(Y)-unexplored]})
			}
			for _, proof := range proofs {
				require.False(t, exhibit{in: in, proof: proof}.passes(pool), "%v: %+v", in, proof)
				cases++
			}
		}
	}
	return cases
}

// Theorem, by exhaustion: no vector between two rays passes for one, wherever the origin lies. In a join with a
// segment, the segment's inner points have more tight rows than most vertices.
func TestNothingCanBeAdded(t *testing.T) {
	t.Parallel()
	cases := 0
	for in := range grids {
		if len(in.Rows) == 4 {
			cases += tryAdditions(t, in)
		}
	}
	ends := [][]int{{1, 0}, {1, 1}}
	pentagon := refine.SpecArray(span(0, 5), func(i int) []int { return []int{1, i, i * i} })
	for _, points := range [][][]int{stacked, joined(pentagon, ends), joined(ends, stacked)} {
		in := polyhedron(points...)
		in.Generators = true
		cases += tryAdditions(t, in) + tryAdditions(t, hullOf(points...))
	}
	lemma.Ran(t, cases)
}

// Theorem, by exhaustion: no polytope within a cube passes for it, however many rows touch it. Its vertices are the
// centres of the faces in up to three directions.
func TestNoInscribedPolytopePasses(t *testing.T) {
	t.Parallel()
	const n = 4
	in, pool, cases := member("cube_4"), low.Unwatched(1), 0
	var centres [1 << n][]arith.Vec // by the coordinates that are not 0
	for x := range tuples(n, -1, 0, 1) {
		support := 0
		for j := range x {
			support |= x[j] & 1 << j
		}
		centres[support] = append(centres[support], ints(append([]int{1}, x...)...))
	}
	for size := 1; size <= 3; size++ {
		for _, supports := range high.Subsets(len(centres), size) {
			var Y []arith.Vec
			for _, support := range supports.Sorted() {
				Y = append(Y, centres[support]...)
			}
			require.Equal(t, supports.Equal(high.SetOf(len(centres)-1)),
				exhibit{in: in, proof: &low.Polar{Y: Y, Sub: inOrder(len(Y))}}.passes(pool), supports.Sorted())
			cases++
		}
	}
	lemma.Ran(t, cases)
}
