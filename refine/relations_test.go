package refine_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
	"github.com/polygraph-go/polygraph/refine/shape"
)

// Law 1 says nothing if a relation holds too often. The lemmas of this file show that the relations tell things apart.

// Lemma: an input is related to its Spec, and each side prepares it into a related system and a related cone.
func TestInputSpec(t *testing.T) {
	t.Parallel()
	large := shape.Simplex(gen.Many)
	large.Linearity = gen.Span(0, gen.Many)
	require.True(t, refine.RelPoly(large.Inequalities(nil), refine.SpecInput(large).System(nil)))
	lemma.Check(t, 300, []string{"wide", "duplicate rows", "linearity", "generators", "lines"}, func(c *lemma.Case) {
		in, other := gen.Polyhedron(c.T), refine.SpecInput(gen.Polytope(c.T))
		c.Saw(gen.Traits(in)...)
		spec, reduced := refine.SpecInput(in), low.Reduce(gen.Drawn(c.T).Pool(), in)
		cone := reduced.Cone
		require.True(c, refine.RelInput(in, spec))
		require.True(c, refine.RelCone(cone, spec.Cone()))
		if !in.Generators {
			require.True(c, refine.Func(refine.RelInput, refine.RelPoly, in, spec)(
				func(in low.Input) low.Input { return in.Inequalities(nil) },
				func(in high.Input) high.System { return in.System(nil) }))
		}
		if len(other.Rows) > len(in.Rows)+len(in.Linearity)+1 {
			require.False(c, refine.RelInput(in, other) || refine.RelCone(cone, other.Cone()) ||
				refine.RelPoly(in.Inequalities(nil), other.System(nil)))
		}
		c.SawIf(len(reduced.Kernel) != 0, "lines")
	})
}

// Lemma: the combinators relate what they should, and nothing else. Words are related to rationals through integers.
func TestCombinators(t *testing.T) {
	t.Parallel()
	isRat := func(x *big.Int, q *big.Rat) bool { return new(big.Rat).SetInt(x).Cmp(q) == 0 }
	value := refine.Comp(refine.RelInt, isRat, refine.SpecInt)
	lemma.Check(t, 500, []string{"related", "unrelated"}, func(c *lemma.Case) {
		a, b, p, q := int32(gen.Drawn(c.T)(2)), int32(gen.Drawn(c.T)(2)), int32(gen.Drawn(c.T)(2)), int32(gen.Drawn(c.T)(2))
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
			refine.Pair[low.Lists, []arith.Int]{First: gen.Lists(loop(b)), Second: []arith.Int{word(a)}},
			refine.Pair[high.Graph, []*big.Rat]{First: loop(q), Second: []*big.Rat{rat(p)}}))
		require.Equal(c, b == 1 && a == p, refine.RatBigQ(refine.Pair[arith.Int, arith.Int]{First: word(2 * a),
			Second: word(2 * b)}, rat(p)))
		columns := refine.Columns{1: low.Rational([]*big.Rat{rat(a)})}
		require.Equal(c, a == p && q == 0, refine.RelMxCol(2)(columns, high.Matrix{{rat(q), rat(p)}}))
		require.True(c, refine.RelMxCol(2)(columns, refine.SpecMxCol(columns, 1, 2)))
		c.SawIf(want, "related")
		c.SawIf(!want, "unrelated")
	})
}

// Lemma: after an edit that changes its Spec, a certificate is no longer related to the old one.
func TestRelationsAreStrict(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"changed", "unchanged"}, func(c *lemma.Case) {
		x := cases.Named(gen.Pick(c.T, []string{"lex", "cover"}, "rule")).Honest(c.T, gen.Polytope)
		edited := edit.Any(gen.Drawn(c.T), x.Proof)
		if low.Format(x.In, &low.Certificate{Proof: edited}) != nil {
			return
		}
		var unchanged, isRelated bool
		switch honest := x.Proof.(type) {
		case *low.Lex:
			y, z := refine.SpecLex(x.In, honest), refine.SpecLex(x.In, edited.(*low.Lex))
			z.P = y.P
			unchanged, isRelated = lemma.Equal(y, z), refine.RelLex(edited.(*low.Lex), y)
		case *low.Cover:
			C := refine.SpecInput(x.In).Cone()
			y := refine.SpecCover(C, honest)
			unchanged = fmt.Sprint(y) == fmt.Sprint(refine.SpecCover(C, edited.(*low.Cover)))
			isRelated = refine.RelCover(edited.(*low.Cover), y)
		}
		require.Equal(c, unchanged, isRelated)
		c.Saw(map[bool]string{true: "unchanged", false: "changed"}[unchanged])
	})
}

// Lemma: the relation of each finding tells answers apart. An answer is not related to that of another polyhedron,
// where the two differ in what that step finds, nor to itself with a figure changed.
func TestFindingsAreStrict(t *testing.T) {
	t.Parallel()
	answers := func(in low.Input) (*low.Answer, *refine.Findings) {
		pool, order := low.Unwatched(1), low.Range(len(in.Rows)+1)
		reduced := low.Reduce(pool, in)
		checker := &low.CutsChecker{Cone: reduced.Cone, Proof: &low.Cuts{Order: order}}
		checker.Cut()
		x := low.NewAnswer(reduced, checker.Rays(), false)
		y := refine.NewFindings(in, refine.SpecCuts(refine.SpecInput(in).Cone(), checker.Proof).Cut(), false)
		for _, step := range []func(){x.Incidences, y.Incidences, x.FindVertices, y.FindVertices, x.FindFacets, y.FindFacets,
			x.SortOutRows, y.SortOutRows, x.FindGraph, y.FindGraph} {
			step()
		}
		x.FindDiameter(1 << 20)
		y.FindDiameter(1 << 20)
		return x, y
	}
	xSign, ySign, with := []int{0, 1, 0}, []int{0, 0, 1}, func(rows [][]int,
		more ...[]int) [][]int {
		return slices.Concat(rows, more)
	}
	square := [][]int{xSign, ySign, {1, -1, 0}, {1, 0, -1}}
	corner := with(square, []int{0, 1, 1})
	type rel = refine.Rel[*low.Answer, *refine.Findings]
	wedge := [][]int{{0, 1, 0, 0, 0}, {0, 0, 1, 0, 0}, {-1, 1, 1, 0, 0}, {0, 0, 0, 1, 0}, {0, 0, 0, -1, 0}}
	for name, c := range map[string]struct {
		related rel
		a, b    [][]int
	}{
		"rays":           {refine.RelAnswer, square, with(square[:3], []int{2, 0, -1})},
		"lines":          {refine.RelIncidences, [][]int{xSign}, [][]int{ySign}},
		"equations":      {refine.RelIncidences, wedge, with(wedge[:3], []int{1, 0, 0, 1, 0}, []int{-1, 0, 0, -1, 0})},
		"vertices":       {refine.RelVertices, square, with(square[:3], []int{2, 0, -1})},
		"directions":     {refine.RelVertices, [][]int{xSign, ySign}, [][]int{xSign, {0, -1, 1}}},
		"rows at":        {refine.RelVertices, square, corner},
		"facets":         {refine.RelFacets, square, with(square[:3], []int{2, 0, -2})},
		"rows of facets": {refine.RelFacets, with(square, xSign), with([][]int{xSign}, square...)},
		"redundant":      {refine.RelRoles, square, corner},
		"hidden":         {refine.RelRoles, with(wedge, wedge[3]), wedge},
		"neighbours":     {refine.RelGraph, square, [][]int{ySign, {0, 1, -1}, {3, -1, -1}, {1, 0, -1}}},
		"ends":           {refine.RelDiameter, square, [][]int{ySign, {0, 1, -1}, {3, -1, -1}, {1, 0, -1}}},
	} {
		x, y := answers(shape.Rows(c.a...))
		_, other := answers(shape.Rows(c.b...))
		require.True(t, c.related(x, y), name)
		require.False(t, c.related(x, other), name)
	}
	x, y := answers(shape.Rows(square...))
	for figure, related := range map[*int]rel{
		&x.Dimension: refine.RelIncidences, &x.Lines: refine.RelIncidences, &x.Rays: refine.RelVertices,
		&x.Vertices: refine.RelVertices, &x.Facets: refine.RelFacets, &x.Edges: refine.RelGraph,
		&x.SpindleLength: refine.RelSpindle, &x.Lower: refine.RelDiameter, &y.Lower: refine.RelDiameter,
		&x.Upper: refine.RelGraph, &x.Proved.D: refine.RelAnswer,
	} {
		*figure++
		require.False(t, related(x, y))
		*figure--
	}
	lemma.Ran(t, 23)
}
