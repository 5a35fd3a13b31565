package refine_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file put the forgeries of the gallery in other surroundings.

// No option, and no place in a tree of proofs, lets a forgery through.
func TestGalleryAnywhere(t *testing.T) {
	t.Parallel()
	for _, f := range gallery() {
		stopped := func(e exhibit, o certify.Options) {
			var r *certify.Rejection
			_, err := e.checkWith(o)
			require.ErrorAs(t, err, &r, f.name)
			require.Equal(t, []string{f.step, f.clause}, []string{r.Check, r.Clause}, f.name)
		}
		e := f.forge()
		stopped(e, certify.Options{Threads: past, MaxMemory: 1 << 40})
		for o := range gen.Options() {
			if _, err := e.checkWith(o); !o.Hirsch && (f.step != "classes" || o.Only == "" || o.Only == certify.Lists) &&
				!errors.As(err, new(*certify.InputError)) {
				stopped(e, o)
			}
		}
		for range 3 { // The rule narrow, where it drops nothing, hands on the same cone.
			e.proof = &low.Narrow{S: low.Range(coneRows(e.in)), Multipliers: ints(), Sub: e.proof}
			if low.Format(e.in, &low.Certificate{Proof: e.proof}) == nil {
				stopped(e, certify.Options{})
			}
		}
	}
	lemma.Ran(t, len(gallery()))
}

// later has a bad place after a good one, for the loops of high in which the gallery's forgeries fail at once.
var later = []forgery{
	{"card", "size", "the last basis", "basis 4 does not have",
		lex(square, func(y *high.Lex) {
			y.Labels[3] = high.Label{I: high.SetOf(3), X: high.Matrix{high.Zero(5), high.Zero(5)}}
		})},
	{"img_lex_graph", "loop", "the last vertex", "vertex 4 is its own", lex(square, func(y *high.Lex) {
		y.VertexGraph[3][3], y.EdgeInv[[2]int{3, 3}] = true, [2]int{3, 3}
	})},
	{"dim_full_test", "inverse", "the second row", "entry (2, 1)", lex(flat, func(y *high.Lex) {
		y.Dim = &high.Dim{Map: []int{1, 1}, Inverse: high.Matrix{gen.Row(0, 1), gen.Row(0, 0)}}
	})},
	{"symmetries", "rows", "the factor 0, in the second", "symmetry 2 does not move row 1 ",
		orbits(segment, vectors("o"), 1, identity(3, 2), linearMap("213", []int{0, 0}, []int{0, 0}))},
	{"owned", "tight", "the second row", "simplex 2 holds row 3,", cover(triangleRows, "AMC", "12:A 23:M 13:C")},
	{"root", "improves", "the last witness", "witness of simplex", func() exhibit {
		rows, _ := catalog.Build("cross_4")
		e := proved(low.Input{Columns: 5, Rows: rows}, certify.Cover)
		x := *e.proof.(*low.Cover)
		x.Witnesses, e.proof = replaced(x.Witnesses, len(x.Witnesses)-1, ints(0, 0, 0, 0, 0)), &x
		return e
	}},
}

// Lemma: high looks past the first place.
func TestLaterPlaces(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	for _, f := range later {
		t.Run(f.step+"/"+f.name, func(t *testing.T) { requireRejected(t, f, certify.High) })
	}
	lemma.Ran(t, len(later))
}

// orders yields every order of n items, as the place of each.
func orders(n int, yield func(place []int32)) {
	if n == 0 {
		yield(nil)
		return
	}
	orders(n-1, func(place []int32) {
		for k := range n {
			yield(slices.Insert(slices.Clone(place), k, int32(n-1)))
		}
	})
}

func scattered[T any](list []T, place []int32) []T {
	out := make([]T, len(list))
	for k, item := range list {
		out[place[k]] = item
	}
	return out
}

// No order of the vectors that a proof lists, and no order of a few rows, lets a forgery through.
func TestGalleryInEveryOrder(t *testing.T) {
	t.Parallel()
	cases := 0
	rejected := func(f forgery, e exhibit) {
		_, err := e.onLow(low.Unwatched(1))
		require.ErrorContains(t, err, "rejected by "+f.step, f.name)
		cases++
	}
	lemma.Check(t, 1, nil, func(c *lemma.Case) {
		for _, k := range kits {
			for _, f := range k.gallery {
				e := f.forge()
				switch x := e.proof.(type) {
				case *low.Cover:
					orders(len(x.Generators), func(place []int32) {
						y := *x
						y.Generators = scattered(x.Generators, place)
						y.Owners = refine.SpecArray(x.Owners, func(k int32) int32 { return place[k] })
						rejected(f, exhibit{in: e.in, proof: &y, claims: e.claims})
					})
				case *low.Orbits:
					orders(len(x.R), func(all []int32) {
						y, place := *x, all[:len(x.Subs)]
						if !refine.SpecArraySet(place).Equal(high.Below(len(place))) { // The explored ones stay first.
							return
						}
						y.R, y.Subs, y.Tight = scattered(x.R, all), scattered(x.Subs, place), low.NewLists()
						for _, k := range scattered(low.Range(len(all)), all) {
							y.Tight.Append(x.Tight.At(int(k))...)
						}
						rejected(f, exhibit{in: e.in, proof: &y})
					})
				case *low.Polar:
					orders(len(x.Y), func(place []int32) {
						rejected(f, exhibit{in: e.in, proof: &low.Polar{Y: scattered(x.Y, place), Sub: x.Sub}})
					})
				}
				if len(e.in.Rows) <= 4 && f.step != "diameter_check" {
					orders(len(e.in.Rows), func(place []int32) {
						rejected(f, k.disguise(c, e, still(e.in, place)))
					})
				}
			}
		}
	})
	lemma.Ran(t, cases)
}

// still returns the motion that only moves rows.
func still(in low.Input, place []int32) motion {
	return motion{slices.Repeat(gen.Row(1), in.Columns), high.Zero(in.Columns), place}
}

// The number of a row may need more than 16 bits. The rows of a forgery come after that many idle ones, or before them.
func TestGalleryAmongManyRows(t *testing.T) {
	t.Parallel()
	skipIfShort(t)
	const idle = 1<<16 + 64
	lemma.Check(t, 1, nil, func(c *lemma.Case) {
		for _, k := range kits {
			seen := map[string]bool{}
			for _, f := range k.gallery {
				e := f.forge()
				if seen[f.step] || k.rule == "lex" || k.rule == "answer" { // Their disguises are slow on so many rows.
					continue
				}
				seen[f.step] = true
				rows := low.Range(idle + len(e.in.Rows))
				for _, first := range []int{100, idle} {
					place := slices.Concat(rows[first:][:len(e.in.Rows)], rows[:first], rows[first+len(e.in.Rows):])
					_, err := k.disguise(c, e, still(e.in, place)).check(certify.Low)
					require.ErrorContains(c, err, "rejected by "+f.step, f.name)
				}
			}
		}
	})
}
