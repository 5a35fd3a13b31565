package refine_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Lemma: an input is related to its Spec, and each side prepares it into a related system and a related cone.
func TestInputSpec(t *testing.T) {
	lemma.Check(t, 300, []string{"wide", "duplicate rows", "linearity", "generators", "lines"}, func(c *lemma.Case) {
		in, other := gen.Polyhedron(c.T), refine.SpecInput(gen.Polytope(c.T))
		c.Saw(gen.Traits(in)...)
		spec, cone := refine.SpecInput(in), low.NewCone(drawPool(c), in)
		require.True(c, refine.RelInput(in, spec))
		require.True(c, refine.RelCone(cone, spec.Cone()))
		if !in.Generators {
			require.True(c, refine.Func(refine.RelInput, refine.RelPoly, in, spec)(
				func(in low.Input) low.Input { return in.Inequalities(nil) },
				func(in high.Input) high.System { return in.System(nil) }))
		}
		if len(other.Rows) > len(in.Rows)+len(in.Linearity)+1 {
			require.False(c, refine.RelInput(in, other) || refine.RelCone(cone, other.Cone()) || refine.RelPoly(in.Inequalities(nil), other.System(nil)))
		}
		c.SawIf(len(cone.Kernel) != 0, "lines")
	})
}

// Lemma: a well-formed certificate of the paper is related to its Spec. After damage that changes its Spec, it is
// no longer related to the old one.
func TestLexSpec(t *testing.T) {
	lemma.Check(t, 150, needs("changed", "unchanged"), func(c *lemma.Case) {
		in, x := drawLex(c, lexChecks...)
		y := refine.SpecLex(in, x)
		require.True(c, refine.RelLexGraph(x, y) && refine.RelVertGraph(x, y) && refine.RelLex(x, y))
		require.True(c, refine.RelPoly(in.Inequalities(x.Order), y.P))
		gen.Pick(c.T, lexDamages[gen.Pick(c.T, lexChecks, "check")], "damage")(c, in, x)
		z := refine.SpecLex(in, x)
		z.P = y.P
		requireRelatedIfSame(c, y, z, refine.RelLex(x, y))
	})
}

// Lemma: the same holds for a covering certificate.
func TestCoverSpec(t *testing.T) {
	lemma.Check(t, 200, needs("changed", "unchanged"), func(c *lemma.Case) {
		in, x := drawCover(c, gen.Polyhedron(c.T), coverChecks...)
		y := refine.SpecCover(in, x)
		require.True(c, refine.RelCover(x, y))
		alter(c, x.Owners, redraw(c, len(x.Generators)))
		alter(c, gen.Pick(c.T, [][]arith.Vec{nil, x.Generators, x.Witnesses}, "list"), nudger(c))
		requireRelatedIfSame(c, y, refine.SpecCover(in, x), refine.RelCover(x, y))
	})
}

func requireRelatedIfSame[H high.Lex | high.Cover](c *lemma.Case, before, after H, isRelated bool) {
	unchanged := equal(before, after)
	require.Equal(c, unchanged, isRelated)
	c.SawIf(unchanged, "unchanged")
	c.SawIf(!unchanged, "changed")
}

// Lemma: the combinators relate what they should, and nothing else. Words are related to rationals through integers.
func TestCombinators(t *testing.T) {
	isRat := func(x *big.Int, q *big.Rat) bool { return new(big.Rat).SetInt(x).Cmp(q) == 0 }
	value := refine.Comp(refine.RelInt, isRat, refine.SpecInt)
	lemma.Check(t, 500, []string{"related", "unrelated"}, func(c *lemma.Case) {
		a, b, p, q := index(c, 2), index(c, 2), index(c, 2), index(c, 2)
		word := func(n int32) arith.Int { return arith.Int{uint64(n)} }
		rat := func(n int32) *big.Rat { return big.NewRat(int64(n), 1) }
		want := a == p && b == q
		require.Equal(c, a == p, value(word(a), rat(p)))
		require.Equal(c, want, refine.Array(value)([]arith.Int{word(a), word(b)}, []*big.Rat{rat(p), rat(q)}))
		require.False(c, refine.Array(value)([]arith.Int{word(a)}, []*big.Rat{rat(p), rat(q)}))
		require.Equal(c, want && q == 0, refine.Couple(value, refine.RelIntOrd(1))(
			refine.Pair[arith.Int, int32]{First: word(a), Second: b}, refine.Pair[*big.Rat, int]{First: rat(p), Second: int(q)}))
		require.Equal(c, want, refine.Func(value, refine.Eq[int32], word(a), rat(p))(
			func(arith.Int) int32 { return b }, func(*big.Rat) int32 { return q }))
		loop := func(n int32) high.Graph { return high.Graph{0: high.Where(1, func(int) bool { return n == 1 })} }
		require.Equal(c, want, refine.GraphR(value)(
			refine.Pair[low.Lists, []arith.Int]{First: lists(loop(b)), Second: []arith.Int{word(a)}},
			refine.Pair[high.Graph, []*big.Rat]{First: loop(q), Second: []*big.Rat{rat(p)}}))
		require.Equal(c, b == 1 && a == p, refine.RatBigQ(refine.Pair[arith.Int, arith.Int]{First: word(2 * a), Second: word(2 * b)}, rat(p)))
		columns := refine.Columns{1: low.Rational([]*big.Rat{rat(a)})}
		require.Equal(c, a == p && q == 0, refine.RelMxCol(2)(columns, high.Matrix{{rat(q), rat(p)}}))
		require.True(c, refine.RelMxCol(2)(columns, refine.SpecMxCol(columns, 1, 2)))
		c.SawIf(want, "related")
		c.SawIf(!want, "unrelated")
	})
}
