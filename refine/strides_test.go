package refine_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The lemmas of this file aim at flaws that cancel: those of rows that share a bit in different words, and those of a
// row and its copies.

// strided returns the motion that gives each row a word of its own, and the same bit in it.
func strided(in low.Input) motion {
	all := low.Range(64 * len(in.Rows))
	slices.SortStableFunc(all, func(i, j int32) int { return int(i%64 - j%64) })
	return still(in, all)
}

// No forgery gets through with its rows a word apart, nor a false cover with each row several times.
func TestGalleryInStrides(t *testing.T) {
	t.Parallel()
	cases := 0
	lemma.Check(t, 1, nil, func(c *lemma.Case) {
		if cases != 0 { // The disguises ask for a case, and one will do.
			return
		}
		for _, k := range kits {
			for _, f := range k.gallery {
				e := f.forge()
				if f.step == "diameter_check" {
					continue
				}
				_, err := k.disguise(c, e, strided(e.in)).check(certify.Low)
				require.ErrorContains(t, err, "rejected by "+f.step, f.name)
				x, is := e.proof.(*low.Cover)
				for copies := 2; is && k.rule == "cover" && copies < 5; copies++ {
					m, y, more := len(e.in.Rows), *x, e
					more.in.Rows, more.proof = slices.Repeat(e.in.Rows, copies), &y
					weights := refine.SpecIntegers(x.Multipliers)
					y.Multipliers = vec(slices.Concat(slices.Repeat(weights[:m], copies), weights[m:]))
					y.Simplices = refine.SpecArray(x.Simplices, func(i int32) int32 { return i + i/int32(m)*int32(m*(copies-1)) })
					for _, e := range []exhibit{more, k.disguise(c, more, strided(more.in))} {
						_, err := e.check(certify.Low)
						require.ErrorContains(t, err, "rejected by "+f.step, f.name)
						cases++
					}
				}
			}
		}
	})
	lemma.Ran(t, cases)
}

// Theorem, by exhaustion: with its rows a word apart, a polytope is a spindle for just the true pairs of vertices.
func TestSpindlesInStrides(t *testing.T) {
	t.Parallel()
	inputs := []low.Input{polyhedron(square...), polyhedron(polygon(6)...), member("cube_3"), member("cross_3")}
	for _, in := range inputs {
		e := exhibit{in: strided(in).input(in), proof: inOrder(64*len(in.Rows) + 1)}
		r, err := e.check(certify.Low)
		require.NoError(t, err)
		requireSpindles(t, e, r)
	}
	lemma.Ran(t, len(inputs))
}
