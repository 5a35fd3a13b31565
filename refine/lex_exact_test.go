package refine_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Lemma, by exhaustion: a basis passes bas with its own matrix only, and feas just if it is lex-feasible. Otherwise
// feas names its lowest bad row. That holds whichever of its zero columns are stored.
func TestEveryBasis(t *testing.T) {
	t.Parallel()
	onEachSide(t, func(t *testing.T, verdict func(exhibit) (string, low.Fault)) {
		cases := 0
		for _, rows := range [][][]int{
			with(corner, r1, []int{3, -2, -2}, []int{5, -3, -4}), with([][]int{{1, 0, 0, 0}, {0, 1, 1, 0}}, pyramid...),
		} {
			in := polyhedron(rows...)
			P, x := refine.SpecInput(in).System(nil), find(in, certify.Lex).(*low.Lex)
			b := P.Perturbed()
			for _, I := range high.Subsets(P.M(), P.N) {
				X, isBasis := P.A.Rows(I).Solve(b.Rows(I))
				if !isBasis {
					continue
				}
				bad := high.Where(P.M(), func(i int) bool { return X.Combine(P.A[i], 1+P.M()).Compare(b[i]) < 0 }).Sorted()
				for _, factor := range []int64{1, 0, 2, -1} { // of the columns of the perturbation
					wantStep, want := "reg", low.Fault{Clause: "degree"}
					if factor != 1 {
						wantStep, want = "bas", low.Fault{Clause: "columns"}
					} else if len(bad) != 0 {
						wantStep, want = "feas", low.Fault{Clause: "lex", With: bad[0]}
					}
					relabel(in, x, []high.Label{{I: I, X: high.Map(X, func(row high.Vector) high.Vector {
						return slices.Concat(row[:1], row[1:].Times(big.NewRat(factor, 1)))
					})}})
					for range 2 {
						step, fault := verdict(exhibit{in: in, proof: x})
						require.Equal(t, wantStep, step, "%v times %d", I, factor)
						require.Equal(t, want, fault, "%v times %d", I, factor)
						storeZeroColumns(nil, in, x)
						cases++
					}
				}
			}
		}
		lemma.Ran(t, cases)
	})
}

// Lemma, by exhaustion: of all pairs of sets of up to six rows among nine, subset passes just those that differ in one.
func TestEveryPivot(t *testing.T) {
	t.Parallel()
	cases := 0
	for n := 1; n <= 6; n++ {
		in := polyhedron(slices.Repeat(simplex(n)[:1], 9)...)
		x := &low.Lex{Graph: lists(high.Graph{0: high.SetOf(1), 1: high.Set{}})}
		checker, P := low.NewLexChecker(low.Unwatched(1), in, x), refine.SpecInput(in).System(nil)
		for pair := range tuples(2, high.Subsets(9, n)...) {
			I, J := pair[0], pair[1]
			x.Bases = lists(high.Graph{0: I, 1: J})
			y := high.Lex{P: P, Labels: []high.Label{{I: I}, {I: J}}, Graph: high.Graph{0: high.SetOf(1)}}
			if want := len(I.Meet(J)) == n-1; want != (checker.Subset() == nil) || want != (y.Subset() == nil) {
				require.Fail(t, "subset misjudges a pair", "%v and %v", I.Sorted(), J.Sorted())
			}
			cases++
		}
	}
	lemma.Ran(t, cases)
}

// Lemma: no other multiple of a bound or of a column of the inverse passes for it, and no row may count negatively.
func TestWitnessesAreExact(t *testing.T) {
	t.Parallel()
	onEachSide(t, func(t *testing.T, verdict func(exhibit) (string, low.Fault)) {
		cases := 0
		try := func(want string, change func(*high.Lex)) {
			step, fault := verdict(lex(with(square, square...), change)())
			require.Equal(t, want, step+" "+fault.Clause)
			cases++
		}
		for j := range 2 {
			for _, factor := range []*big.Rat{big.NewRat(-1, 1), big.NewRat(2, 1), big.NewRat(1, 2)} {
				try("dim_full_test inverse", func(y *high.Lex) { y.Dim.Inverse[j] = y.Dim.Inverse[j].Times(factor) })
			}
			for side := range 2 {
				bounds := func(y *high.Lex) high.Matrix { return []high.Matrix{y.BoundPos, y.BoundNeg}[side] }
				try("bounded_Po_test combination", func(y *high.Lex) { bounds(y)[j] = bounds(y)[j].Plus(bounds(y)[j]) })
				for i := range 8 { // Row i is made up for by its copy.
					shift := high.Unit(8, (i+4)%8).Plus(high.Unit(8, i).Neg()).Times(big.NewRat(2, 1))
					try("bounded_Po_test signs", func(y *high.Lex) { bounds(y)[j] = bounds(y)[j].Plus(shift) })
				}
			}
		}
		lemma.Ran(t, cases)
	})
}

// Lemma: high_enum_algo is the first six checks. It rejects the forgeries of those, and no other.
func TestEnumAlgo(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	for _, f := range lexGallery {
		e := f.forge()
		fault, rejects := errors.AsType[*high.Fault](refine.SpecLex(e.in, e.proof.(*low.Lex)).EnumAlgo())
		isEarly := slices.Contains([]string{"nonempty", "card", "bas", "feas", "reg", "subset"}, f.step)
		require.Equal(t, isEarly, rejects, f.name)
		require.True(t, !rejects || fault.Clause == f.clause, f.name)
	}
	lemma.Ran(t, len(lexGallery))
}
