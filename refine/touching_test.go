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
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file add rows that are tight somewhere, and yet say nothing. Idle rows cannot stand in for them.

// facesOf returns a row for each face of a polytope, which touches it just there. By points, that is a point within it.
func facesOf(own, other high.Matrix) (rows [][]*big.Rat) {
	C := high.Cone{H: own}
	faces := refine.SpecArray(other, C.Tight)
	for next := 0; next < len(faces); next++ {
		for _, T := range faces[:len(other)] {
			if T = T.Meet(faces[next]); len(T) != 0 && !slices.ContainsFunc(faces, T.Equal) {
				faces = append(faces, T)
			}
		}
		T := faces[next]
		rows = append(rows, own.Rows(T).Combine(slices.Repeat(gen.Row(1), len(T)), len(own[0])))
	}
	return rows
}

// Theorem, by exhaustion: a row that touches any one face changes no answer, however large that face is and however
// often the row comes, and nor do all of them together. The pyramids have faces that hold most of their vertices.
func TestEveryTouchingRow(t *testing.T) {
	t.Parallel()
	pentagon, apex, cases := [][]int{{1, 0, 0}, {1, 2, 0}, {1, 0, 2}, {1, 2, 1}, {1, 1, 2}}, [][]int{{1}}, 0
	for _, rows := range []low.Input{
		hullOf(pentagon...), polyhedron(polygon(6)...), hullOf(stacked...), hullOf(joined(joined(pentagon, apex), apex)...),
		times(polyhedron(triangleRows...), polyhedron(segment...)), times(hullOf(pentagon...), polyhedron(segment...)),
		hullOf(joined(joined(joined(pentagon[:4], apex), apex), apex)...),
	} {
		r, err := proved(rows, certify.Cover).check(certify.Low)
		require.NoError(t, err)
		sides := [2]low.Input{rows, low.Input(r.ByGenerators())}
		for k, in := range sides {
			want, err := proved(in, certify.Cover).check(certify.Low)
			require.NoError(t, err)
			touching := facesOf(matrix(in.Rows), matrix(sides[1-k].Rows))
			try := func(more [][]*big.Rat, checker certify.Checker) {
				e := exhibit{in: in}
				e.in.Rows = slices.Concat(in.Rows, more)
				e.proof = inOrder(coneRows(e.in))
				got, err := e.check(checker)
				require.NoError(t, err)
				require.Equal(t, span(len(in.Rows), len(more)), got.Redundant)
				require.Equal(t, fmt.Sprint(reported(want), want.ByRows(), want.ByGenerators()),
					fmt.Sprint(reported(got), got.ByRows(), got.ByGenerators()))
				if cases++; !in.Generators && in.Columns < 5 {
					requireSpindles(t, e, want)
				}
			}
			for f, row := range touching {
				try(slices.Repeat([][]*big.Rat{row}, 1+f%3), certify.Low)
			}
			try(touching, certify.Both)
			in.Rows = slices.Concat(in.Rows, touching)
			pool := &low.Pool{Threads: 3, Coarse: true, Monitor: yielding{low.Unwatched(1).Monitor}}
			require.NotNil(t, exhibit{in: in, proof: inOrder(coneRows(in))}.walk(pool, true, true,
				func(trial refine.Trial) error { return requireLemma(t, trial) }))
		}
	}
	lemma.Ran(t, cases)
}

// requireSpindles demands that the claim of a spindle holds for just the pairs of vertices that split the facets.
func requireSpindles(t *testing.T, e exhibit, r *certify.Report) {
	for u := range r.Vertices {
		for v := range u {
			e.claims.Apexes = &[2][]*big.Rat{r.Vertex(u), r.Vertex(v)}
			_, err := e.checkWith(certify.Options{Threads: 1, Diameter: certify.None})
			both := slices.Sorted(slices.Values(slices.Concat(r.FacetsAt(u), r.FacetsAt(v))))
			require.Equal(t, slices.Equal(both, span(0, r.Facets)), err == nil, "%v at %v", e.in, e.claims.Apexes)
		}
	}
}

// Theorem: each corner of a large polygon may have a row that touches it, on any number of threads.
func TestManyTouchingRows(t *testing.T) {
	t.Parallel()
	sides, in := polygon(thousands), polyhedron(polygon(thousands)...)
	for i, row := range sides {
		in.Rows = append(in.Rows, high.Vector(gen.Row(row...)).Plus(in.Rows[(i+1)%thousands]))
	}
	proof := &low.Narrow{S: low.Range(thousands), Multipliers: ints(), Sub: inOrder(thousands)}
	for _, threads := range []int{1, 2, 8, past} {
		r, err := exhibit{in: in, proof: proof}.checkWith(certify.Options{Threads: threads, Only: certify.Lists})
		require.NoError(t, err)
		require.Equal(t, span(thousands, thousands), r.Redundant)
	}
	lemma.Ran(t, 4)
}

// Theorem, by exhaustion: no point within a face passes for a ray, though it lie on more facets than a vertex needs.
func TestNoFaceIsARay(t *testing.T) {
	t.Parallel()
	corners, cases := [][]int{{1, 0, 0}, {1, 1, 0}, {1, 0, 1}, {1, 1, 1}}, 0
	for _, in := range []low.Input{member("cross_5"), member("birkhoff_3"), hullOf(joined(stacked, corners)...)} {
		C := refine.SpecInput(in).Cone()
		cuts := high.Cuts{C: C, Order: span(0, len(C.H))}
		cuts.Cut()
		rays := refine.SpecArray(cuts.Y, vec)
		for f, point := range facesOf(cuts.Y, C.H) {
			if slices.ContainsFunc(cuts.Y, high.Vector(point).Along) || high.Vector(point).IsZero() {
				continue
			}
			y := vec(point)
			x := represented(C, append(slices.Clip(rays), y), len(rays)+f%2)
			Y := slices.Insert(slices.Clone(rays), f%len(x.R), y)
			for _, proof := range []low.Proof{x, &low.Polar{Y: Y, Sub: inOrder(len(Y))}} {
				require.False(t, exhibit{in: in, proof: proof}.passes(low.Unwatched(1)), "%v: %v", in, point)
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}
