package low_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
	"github.com/polygraph-go/polygraph/refine/shape"
)

// Lemma: Eliminate refines high's, with hundreds of bounds on either side, and with equations at any scale.
func TestEliminationEquiv(t *testing.T) {
	upper := slices.Concat(shape.PolygonRows(gen.Many), [][]int{{9, 1, -1}})
	inputs := []low.Input{
		shape.Rows(upper...),
		shape.Rows(refine.SpecArray(upper, func(h []int) []int { return []int{h[0], h[1], -h[2]} })...),
		shape.Stated(shape.Rows([]int{4, 2, 0}, []int{2, 1, 0}, []int{1, 1, 0}, []int{-1, 0, 0}, []int{1, 3, 1}), 0, 1, 2),
		shape.Stated(shape.Rows([]int{5, 1, 1}, []int{1, 3, -1}, []int{3, 0, 2}, []int{6, 3, 9}), 2, 3),
	}
	for _, in := range inputs {
		require.True(t, refine.RelInput(low.Eliminate(low.Unwatched(1), in, 2), refine.SpecInput(in).Eliminate(2)))
	}
	lemma.Ran(t, len(inputs))
}

// Lemma: an elimination is well formed only with all its parts, in the last of many stages too.
func TestFormatOfElimination(t *testing.T) {
	const n = gen.Many
	check := func(change func(in *low.Input, x *low.Elimination, last *low.Stage)) error {
		in, x := shape.Space(n+1), &low.Elimination{Onto: []int32{n}, Facets: &low.Sieve{}, Extent: &low.Optimum{}}
		for j := range int32(n) {
			x.Stages = append(x.Stages, low.Stage{Lost: j})
		}
		change(&in, x, &x.Stages[n-1])
		return low.Format(in, &low.Certificate{Proof: x})
	}
	require.NoError(t, check(func(*low.Input, *low.Elimination, *low.Stage) {}))
	short, unpaired := []arith.Vec{gen.Ints(1)}, []low.Sum{{Rows: []int32{0}}}
	changes := []func(in *low.Input, x *low.Elimination, last *low.Stage){
		func(in *low.Input, _ *low.Elimination, _ *low.Stage) { in.Generators = true },
		func(_ *low.Input, x *low.Elimination, _ *low.Stage) { x.Facets = nil },
		func(_ *low.Input, x *low.Elimination, _ *low.Stage) { x.Extent = nil },
		func(_ *low.Input, x *low.Elimination, _ *low.Stage) { x.Onto, x.Stages = low.Range(n+1), nil },
		func(_ *low.Input, x *low.Elimination, _ *low.Stage) {
			x.Onto, x.Stages = nil, append(x.Stages, low.Stage{Lost: n})
		},
		func(_ *low.Input, _ *low.Elimination, last *low.Stage) { last.Lost = n },
		func(_ *low.Input, _ *low.Elimination, last *low.Stage) { last.Inequalities = short },
		func(_ *low.Input, _ *low.Elimination, last *low.Stage) { last.Equations = short },
		func(_ *low.Input, _ *low.Elimination, last *low.Stage) { last.Forth = unpaired },
		func(_ *low.Input, _ *low.Elimination, last *low.Stage) { last.Back = unpaired },
	}
	for k, change := range changes {
		require.Error(t, check(change), k)
	}
	lemma.Ran(t, len(changes))
}
