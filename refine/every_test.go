package refine_test

import (
	"fmt"
	"iter"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// tuples yields every list of n letters.
func tuples[T any](n int, letters ...T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		if n == 0 {
			yield(nil)
			return
		}
		for head := range tuples(n-1, letters...) {
			for _, last := range letters {
				if !yield(append(slices.Clip(head), last)) {
					return
				}
			}
		}
	}
}

// sublists yields every part of a list.
func sublists[T any](list []T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for kept := range tuples(len(list), false, true) {
			S := high.Where(len(list), func(k int) bool { return kept[k] })
			if !yield(refine.SpecArray(S.Sorted(), func(k int) T { return list[k] })) {
				return
			}
		}
	}
}

// candidates returns at most nine vectors: the extreme rays of a cone, some sums, and the rays that a row cuts off.
func candidates(C high.Cone) []arith.Vec {
	Y := C.ExtremeRays()
	if n := len(Y); n != 0 {
		Y = append(Y, Y[0].Plus(Y[n-1]), Y[n/2].Plus(Y[n-1]), Y[n-1].Neg())
	}
	for i := range C.H {
		if wider := (high.Cone{H: slices.Delete(slices.Clone(C.H), i, i+1), E: C.E, N: C.N}); wider.Pointed() == nil {
			Y = append(Y, slices.DeleteFunc(wider.ExtremeRays(), func(y high.Vector) bool { return len(C.Violated(y)) == 0 })...)
		}
	}
	Y = append(Y, high.Unit(C.N, 0), high.Unit(C.N, C.N-1))
	return refine.SpecArray(Y[:min(9, len(Y))], vec)
}

// tiny has a polyhedron of each kind.
func tiny() []low.Input {
	stated := func(row int, rows ...[]int) low.Input {
		in := polyhedron(rows...)
		in.Linearity = []int{row - 1}
		return in
	}
	spanned := func(in low.Input) low.Input { in.Generators = true; return in }
	return []low.Input{
		polyhedron(square...), polyhedron(with(square, []int{3, -2, -2})...), polyhedron(corner...), polyhedron(flat...),
		polyhedron(pyramid...), polyhedron(r1, r2, []int{-1, 1, 1}, []int{1, 1, -1}), polyhedron(r1, []int{1, -1, 0}),
		polyhedron(r1, r2, []int{-1, -1, 0}), stated(4, with(triangleRows, []int{0, 0, 0})...),
		stated(1, with([][]int{{0, 1, -1}}, triangleRows...)...),
		stated(2, r1, r2), stated(1, []int{-1, 1}, []int{0, -1}), stated(1, []int{-1, 1},
			[]int{0, 1}), polyhedron(segment...),
		spanned(polyhedron(points['A'], points['B'], points['C'], points['D'], points['M'])),
		spanned(polyhedron(points['A'], points['B'], r1, r2, []int{0, 0, -1})),
	}
}

// odd has the kinds that tiny leaves out, as they are too large for every proof or have too few.
func odd() []low.Input {
	rays, point := polyhedron(r1, r2), polyhedron([]int{0, 1}, []int{0, -1})
	rays.Generators = true
	return []low.Input{
		times(polyhedron(square...), point), polyhedron(r2, []int{0, 0, -1}, r1, []int{1, 1, 1}), rays, point,
		{Columns: 3}, {Columns: 3, Generators: true},
	}
}

// Theorem, by exhaustion: of all the proofs that a kit can spell for a tiny polyhedron, low accepts only true ones.
// Unlike damage to an honest proof, these owe nothing to the prover's habits.
func TestEveryTinyProof(t *testing.T) {
	t.Parallel()
	for _, k := range kits {
		if k.every == nil {
			require.Contains(t, []string{"lex", "sub-proof", "answer"}, k.rule, "the kit lacks every")
			continue
		}
		t.Run(k.rule, func(t *testing.T) {
			cases, accepted := 0, 0
			for _, in := range tiny() {
				truth, err := proved(in, certify.Cover).check(certify.High)
				require.NoError(t, err)
				requireTrue(t, in, truth)
				k.every(in, refine.SpecInput(in).Cone(), func(proof low.Proof) {
					if cases++; low.Format(in, &low.Certificate{Proof: proof}) != nil {
						return
					}
					e := exhibit{in: in, proof: proof}
					if _, err := e.onLow(low.Unwatched(1)); err != nil {
						require.ErrorAs(t, err, new(*certify.Rejection))
						return
					}
					r, err := e.check(certify.Low)
					require.NoError(t, err)
					if accepted++; r.Method == certify.Sieve {
						requireSifted(t, in, r)
					} else {
						require.Equal(t, spell(truth), spell(r), fmt.Sprint(in, proof))
					}
				})
			}
			require.True(t, 0 < accepted && accepted < cases/2, "%d of %d are accepted", accepted, cases)
			lemma.Ran(t, cases)
		})
	}
}

// Theorem, by exhaustion: an honest proof is accepted for another input only if it is true of that one. An idle row of
// a tiny polyhedron becomes each row with entries -1, 0 and 1, as an inequality and as an equation.
func TestEveryChangeOfARow(t *testing.T) {
	t.Parallel()
	cases, accepted := 0, 0
	for _, in := range tiny() {
		in.Rows = append(slices.Clip(in.Rows), in.Rows[0], high.Unit(in.Columns, 0))
		last, proofs := len(in.Rows)-1, []low.Proof{}
		for _, method := range append(slices.Clip(generalMethods), certify.Lex) {
			if cert, err := prove.Find(t.Context(), certify.Polyhedron(in), certify.Options{Method: method}); err == nil {
				proofs = append(proofs, cert.Proof)
			}
		}
		for row := range tuples(in.Columns, -1, 0, 1) {
			for _, linear := range [][]int{nil, {last}} {
				other := in
				other.Rows, other.Linearity = replaced(in.Rows, last, gen.Row(row...)), slices.Concat(in.Linearity, linear)
				if in.Generators && (row[0] < 0 || row[0] > 0 && linear != nil) {
					continue
				}
				truth, err := proved(other, certify.Cover).check(certify.Low)
				require.NoError(t, err)
				for _, proof := range proofs {
					cases++
					if r, err := (exhibit{in: other, proof: proof}).check(certify.Low); err != nil {
						require.ErrorAs(t, err, new(*certify.Rejection))
					} else {
						require.Equal(t, spell(truth), spell(r), fmt.Sprint(other, proof))
						accepted++
					}
				}
			}
		}
	}
	require.True(t, 0 < accepted && accepted < cases, "%d of %d are accepted", accepted, cases)
	lemma.Ran(t, cases)
}
