package prove

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/prover/questions"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

var tolerances = []*big.Rat{big.NewRat(0, 1), big.NewRat(1, 6), big.NewRat(1, 2), big.NewRat(1, 1), big.NewRat(3, 1)}

// corners returns those of the cube of radius e, as directions (0, x).
func corners(d int, e *big.Rat) (list high.Matrix) {
	for x := range gen.Tuples(d, -1, 1) {
		list = append(list, high.Vector(gen.Row(append([]int{0}, x...)...)).Times(e))
	}
	return list
}

// grown returns, by rows, the points that count as lying in p. It goes by the corners of a cube, and not by a norm.
func grown(c *lemma.Case, p certify.Polyhedron, e *big.Rat) certify.Polyhedron {
	cube := corners(p.Columns-1, e)
	if p.Generators {
		points, directions := generatorsOf(c, p)
		var moved high.Matrix
		for _, x := range points {
			moved = append(moved, high.Map(cube, x.Plus)...)
		}
		return listsOf(c, hull(p.Columns, moved, directions)).ByRows()
	}
	rows := gen.Matrix(p.Rows)
	rows = slices.Concat(rows, high.Map(rows.Rows(high.SetOf(p.Linearity...)), high.Vector.Neg))
	return certify.Polyhedron{Columns: p.Columns, Rows: gen.Rows(high.Map(rows, func(h high.Vector) high.Vector {
		return h.Plus(high.Unit(p.Columns, 0).Times(slices.MaxFunc(cube.Apply(h), (*big.Rat).Cmp)))
	}))}
}

func liesIn(c *lemma.Case, p, rows certify.Polyhedron) bool {
	points, directions := generatorsOf(c, p)
	return !slices.ContainsFunc(slices.Concat(points, directions), func(y high.Vector) bool { return !satisfies(rows, y) })
}

// The verdict is that of the definition. A certificate that was made for one tolerance is tried under another too: it
// must be rejected, or give the verdict for that.
func TestComparisonWithinATolerance(t *testing.T) {
	needed := []string{"equal", "subset", "neither", "rejected", "rows true", "rows false"}
	lemma.Check(t, 300, needed, func(c *lemma.Case) {
		pick := gen.Drawn(c.T)
		d, e, other := pick.Between(1, 3), gen.Of(pick, tolerances), gen.Of(pick, tolerances)
		a, b, o := drawn(pick, d), drawn(pick, d), certify.Options{Checker: certify.Both}
		isRight := func(r *certify.Comparison, e *big.Rat) {
			for k, s := range []*certify.Separation{r.OnlyInA, r.OnlyInB} {
				own, theirs := []certify.Polyhedron{a, b}[k], []certify.Polyhedron{b, a}[k]
				require.Equal(c, liesIn(c, own, grown(c, theirs, e)), s == nil)
				c.SawIf(s == nil && !liesIn(c, own, listsOf(c, theirs).ByRows()), fmt.Sprint("rows ", !theirs.Generators))
				if s != nil && s.Violation != nil { // The row just holds once it is moved out that far.
					moved := grown(c, certify.Polyhedron{Columns: 1 + d, Rows: [][]*big.Rat{s.Inequality}}, s.Violation)
					require.Zero(c, gen.Homogeneous(s.Point).Dot(moved.Rows[0]).Sign())
					require.Positive(c, s.Violation.Cmp(e))
				}
			}
		}
		r, cert, err := CompareWithin(c.Context(), a, b, e, o)
		require.NoError(c, err)
		c.Saw(string(r.Relation))
		isRight(r, e)
		if r, err = certify.CheckComparisonWithin(c.Context(), a, b, other, cert, o); err == nil {
			isRight(r, other)
		} else {
			require.ErrorAs(c, err, new(*certify.Rejection))
			c.Saw("rejected")
		}
	})
}

// Each forgery has a false conclusion under the tolerance 1, and passes every other condition.
func TestForgedToleranceIsRejected(t *testing.T) {
	points := func(rows ...[]*big.Rat) certify.Polyhedron { return certify.Polyhedron{Rows: rows, Generators: true} }
	sum := func(rows []int32, multipliers ...int) []low.Sum {
		return []low.Sum{{Rows: rows, Multipliers: gen.Ints(multipliers...)}}
	}
	member := func(y arith.Vec, sums []low.Sum) low.Members { return low.Members{Vectors: []arith.Vec{y}, Sums: sums} }
	origin, near, far := points(gen.Row(1, 0, 0)), points(gen.Row(1, -1, 0)), points(gen.Row(1, -2, 0))
	wedge := certify.Polyhedron{Rows: [][]*big.Rat{gen.Row(0, 1, 1), gen.Row(0, 1, -1)}} // x ≥ |y|
	for _, forgery := range []struct {
		name, detail string
		a, b         certify.Polyhedron
		forth        low.Inclusion
	}{
		{"a row that fails by more", "violates", points(gen.Row(1, -3, 0)), wedge, low.Inclusion{}},
		{"a point that is further", "do not add up", far, origin, low.Inclusion{Sums: sum([]int32{0, 2, 6}, 1, 2, 1)}},
		{"a direction, however slight its slope", "do not add up", points(gen.Row(0, -1, 0)), origin,
			low.Inclusion{Sums: slices.Concat(sum([]int32{2}, 1), sum([]int32{0, 3, 6}, 1, 1, 1))}},
		{"a row that fails by just the tolerance", "not positive on the negative", near, origin, low.Inclusion{
			Point: member(gen.Ints(1, -1, 0), sum([]int32{0}, 1)), Inequality: member(gen.Ints(0, 1, 0), nil)}},
		{"a sum of rows that fails by more than they do", "loosened inequality", far, wedge, low.Inclusion{
			Point:      member(gen.Ints(1, -2, 0), sum([]int32{0}, 1)),
			Inequality: member(gen.Ints(0, 1, 0), sum([]int32{0, 1}, 1, 1))}},
	} {
		one := big.NewRat(1, 1)
		truth, cert, err := CompareWithin(t.Context(), forgery.a, forgery.b, one, certify.Options{})
		require.NoError(t, err)
		require.Equal(t, truth.OnlyInA == nil, forgery.forth.Point.Vectors != nil, forgery.name)
		cert.Proof.(*low.Comparison).Forth = forgery.forth
		for _, checker := range []certify.Checker{certify.Low, certify.High} {
			_, err := certify.CheckComparisonWithin(t.Context(), forgery.a, forgery.b, one, cert,
				certify.Options{Checker: checker})
			require.ErrorAs(t, err, new(*certify.Rejection), forgery.name)
			require.ErrorContains(t, err, forgery.detail, forgery.name)
		}
	}
}

// The result has true facets and all the equations, keeps to the tolerance, and would not without any one of its
// facets.
func TestFacetsWithinATolerance(t *testing.T) {
	lemma.Check(t, 150, append(kinds, "fewer"), func(c *lemma.Case) {
		pick := gen.Drawn(c.T)
		d, e := pick.Between(1, 3), gen.Of(pick, tolerances)
		p := drawn(pick, d)
		for range pick(3) * 8 {
			p.Rows = append(p.Rows, pick.Row(5, d, 9))
		}
		all := noted(c, p).ByRows()
		some, err := FacetsWithin(c.Context(), p, e, certify.Options{Checker: certify.Both})
		require.NoError(c, err)
		spelled := func(rows [][]*big.Rat) (list []string) {
			for _, row := range rows {
				list = append(list, fmt.Sprint(row))
			}
			return list
		}
		require.Subset(c, spelled(all.Rows), spelled(some.Rows))
		require.Len(c, some.Linearity, len(all.Linearity))
		require.True(c, liesIn(c, some, grown(c, all, e)))
		c.SawIf(len(some.Rows) < len(all.Rows), "fewer")
		for f := range len(some.Rows) - len(some.Linearity) {
			fewer := some
			fewer.Rows = gen.Replaced(some.Rows, f, []*big.Rat(high.Zero(1+d)))
			require.False(c, liesIn(c, fewer, grown(c, all, e)))
		}
	})
}

// The prover leaves out a facet that is needed, and writes to all that it was given.
func TestProverCannotLeaveOutTooMuch(t *testing.T) {
	t.Cleanup(func() { untrustedSlivers = questions.Slivers })
	untrustedSlivers = func(_ *low.Pool, facets low.Input, e *big.Rat, _ [][]*big.Rat) []bool {
		scribble(reflect.ValueOf(&facets))
		e.SetInt64(100)
		return []bool{false, false, true}
	}
	pentagon := certify.Polyhedron{Rows: [][]*big.Rat{
		gen.Row(0, 1, 0), gen.Row(0, 0, 1), gen.Row(3, -1, -1), gen.Row(2, -1, 0), gen.Row(2, 0, -1),
	}}
	_, err := FacetsWithin(t.Context(), pentagon, big.NewRat(499, 1000), certify.Options{})
	require.ErrorAs(t, err, new(*certify.InternalError))
	kept, err := FacetsWithin(t.Context(), pentagon, big.NewRat(1, 2), certify.Options{})
	require.NoError(t, err)
	require.Equal(t, fmt.Sprint(slices.Delete(pentagon.Rows, 2, 3)), fmt.Sprint(kept.Rows))
}
