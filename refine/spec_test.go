package refine_test

import (
	"math/big"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Lemma: an input is related to its Spec, and each side prepares it into a related system and a related cone.
func TestInputSpec(t *testing.T) {
	t.Parallel()
	large := polyhedron(simplex(past)...)
	large.Linearity = span(0, past)
	require.True(t, refine.RelPoly(large.Inequalities(nil), refine.SpecInput(large).System(nil)))
	lemma.Check(t, 300, []string{"wide", "duplicate rows", "linearity", "generators", "lines"}, func(c *lemma.Case) {
		in, other := gen.Polyhedron(c.T), refine.SpecInput(gen.Polytope(c.T))
		c.Saw(gen.Traits(in)...)
		spec, reduced := refine.SpecInput(in), low.Reduce(drawPool(c), in)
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

// Lemma: the relations tell certificates apart. After damage that changes its Spec, a certificate is no longer related
// to the old one.
func TestRelationsAreStrict(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, needs("changed", "unchanged", "lex", "cover"), func(c *lemma.Case) {
		var unchanged, isRelated bool
		if gen.OneIn(c.T, 2, "lex") {
			e := drawLex(c, lexChecks...)
			x := e.proof.(*low.Lex)
			y := refine.SpecLex(e.in, x)
			gen.Pick(c.T, lexDamages[gen.Pick(c.T, lexChecks, "check")], "damage")(c, e.in, x)
			z := refine.SpecLex(e.in, x)
			z.P = y.P
			unchanged, isRelated = equal(y, z), refine.RelLex(x, y)
			c.Saw("lex")
		} else {
			e := drawCover(c, gen.Polyhedron(c.T), coverChecks...)
			x, C := e.proof.(*low.Cover), refine.SpecInput(e.in).Cone()
			y := refine.SpecCover(C, x)
			alter(c, x.Owners, redraw(c, len(x.Generators)))
			alter(c, gen.Pick(c.T, [][]arith.Vec{nil, x.Generators, x.Witnesses}, "list"), nudger(c))
			unchanged, isRelated = equal(y, refine.SpecCover(C, x)), refine.RelCover(x, y)
			c.Saw("cover")
		}
		require.Equal(c, unchanged, isRelated)
		c.SawIf(unchanged, "unchanged")
		c.SawIf(!unchanged, "changed")
	})
}

// Lemma: whatever the format check accepts is related to its Spec, and both checkers can judge it without a panic.
// The certificates have any damage at all: a number or a length changed, anywhere.
func TestFormatSpec(t *testing.T) {
	t.Parallel()
	for _, k := range kits {
		t.Run(k.rule, func(t *testing.T) {
			lemma.Check(t, 150, []string{lemma.Often("malformed"), lemma.Often("well formed after damage")},
				func(c *lemma.Case) {
					e := k.draw(c, gen.Pick(c.T, stepsOf(k.rule), "step").Name)
					changed := corrupt(c, reflect.ValueOf(e.proof).Elem())
					if low.Format(e.in, &low.Certificate{Proof: e.proof}) != nil {
						c.Saw("malformed")
						return
					}
					e.walk(drawPool(c), true, true, func(trial refine.Trial) error { return requireLemma(c, trial) })
					c.SawIf(changed, "well formed after damage")
				})
		})
	}
}

// corrupt changes one number or one length within v, if it finds one.
func corrupt(c *lemma.Case, v reflect.Value) bool {
	step := gen.Pick(c.T, []int64{1, -1, 1, -1, 2, 1 << 16, -1 << 31}, "step")
	switch v.Kind() {
	case reflect.Int, reflect.Int32:
		v.SetInt(v.Int() + step)
	case reflect.Uint64:
		v.SetUint(v.Uint() + uint64(step))
	case reflect.Pointer, reflect.Interface:
		return !v.IsNil() && corrupt(c, v.Elem())
	case reflect.Struct:
		return corrupt(c, v.Field(int(index(c, v.NumField()))))
	case reflect.Array:
		return corrupt(c, v.Index(int(index(c, v.Len()))))
	case reflect.Slice:
		if v.Len() == 0 {
			return false
		}
		switch k := int(index(c, v.Len())); gen.Int(c.T, 0, 7, "kind") {
		case 0:
			v.SetLen(k)
		case 1:
			v.Set(reflect.Append(v, v.Index(k)))
		default:
			return corrupt(c, v.Index(k))
		}
	}
	return true
}

// Lemma: the combinators relate what they should, and nothing else. Words are related to rationals through integers.
func TestCombinators(t *testing.T) {
	t.Parallel()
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
		require.Equal(c, b == 1 && a == p, refine.RatBigQ(refine.Pair[arith.Int, arith.Int]{First: word(2 * a),
			Second: word(2 * b)}, rat(p)))
		columns := refine.Columns{1: low.Rational([]*big.Rat{rat(a)})}
		require.Equal(c, a == p && q == 0, refine.RelMxCol(2)(columns, high.Matrix{{rat(q), rat(p)}}))
		require.True(c, refine.RelMxCol(2)(columns, refine.SpecMxCol(columns, 1, 2)))
		c.SawIf(want, "related")
		c.SawIf(!want, "unrelated")
	})
}

// Lemma: the relation of each finding tells answers apart. An answer is not related to that of another polyhedron,
// where the two differ in what that step finds, nor to itself with a figure changed.
func TestFindingsAreStrict(t *testing.T) {
	t.Parallel()
	answers := func(in low.Input) (*low.Answer, *high.Answer) {
		e := proved(in, certify.Cover)
		run := refine.Run{Pool: low.Unwatched(1), In: in, Proof: e.proof, Low: true, High: true}
		x, y, err := table.Walk(run, func(trial refine.Trial) error { return requireLemma(t, trial) })
		require.NoError(t, err)
		return x, y
	}
	type rel = refine.Rel[*low.Answer, *high.Answer]
	wedge := [][]int{{0, 1, 0, 0, 0}, {0, 0, 1, 0, 0}, {-1, 1, 1, 0, 0}, {0, 0, 0, 1, 0}, {0, 0, 0, -1, 0}}
	for name, c := range map[string]struct {
		related rel
		a, b    [][]int
	}{
		"rays":           {refine.RelAnswer, square, with(square[:3], []int{2, 0, -1})},
		"lines":          {refine.RelIncidences, [][]int{r1}, [][]int{r2}},
		"equations":      {refine.RelIncidences, wedge, with(wedge[:3], []int{1, 0, 0, 1, 0}, []int{-1, 0, 0, -1, 0})},
		"conflict":       {refine.RelIncidences, [][]int{{-1, 0}, {0, 0}}, [][]int{{0, 0}, {-1, 0}}},
		"vertices":       {refine.RelVertices, square, with(square[:3], []int{2, 0, -1})},
		"directions":     {refine.RelVertices, [][]int{r1, r2}, [][]int{r1, {0, -1, 1}}},
		"rows at":        {refine.RelVertices, square, corner},
		"facets":         {refine.RelFacets, square, with(square[:3], []int{2, 0, -2})},
		"rows of facets": {refine.RelFacets, with(square, r1), with([][]int{r1}, square...)},
		"redundant":      {refine.RelRoles, square, corner},
		"hidden":         {refine.RelRoles, with(wedge, wedge[3]), wedge},
		"neighbours":     {refine.RelGraph, square, [][]int{r2, {0, 1, -1}, {3, -1, -1}, {1, 0, -1}}},
		"ends":           {refine.RelDiameter, square, [][]int{r2, {0, 1, -1}, {3, -1, -1}, {1, 0, -1}}},
	} {
		x, y := answers(polyhedron(c.a...))
		_, other := answers(polyhedron(c.b...))
		require.True(t, c.related(x, y), name)
		require.False(t, c.related(x, other), name)
	}
	x, y := answers(polyhedron(square...))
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
	lemma.Ran(t, 24)
}
