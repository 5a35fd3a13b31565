package certify_test

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

var checkers = []certify.Checker{certify.Low, certify.High, certify.Both}

// Every checker rejects every forgery, by its check and its clause. A panic would be an InternalError, and fail here.
func TestGallery(t *testing.T) {
	all := slices.Concat(gallery, malformations)
	for _, f := range all {
		t.Run(f.check+"/"+f.name, func(t *testing.T) {
			for _, checker := range checkers {
				e := f.forge()
				e.o.Checker = checker
				report, err := certify.Check(context.Background(), e.p, e.cert, e.o)
				var r *certify.Rejection
				require.ErrorAs(t, err, &r, checker)
				require.Nil(t, report)
				require.Equal(t, []string{f.check, f.clause}, []string{r.Check, r.Clause}, checker)
				require.Contains(t, r.Detail, f.detail)
				require.Regexp(t, `^[^{}]+$`, r.Detail)
				require.EqualError(t, err, "rejected by "+f.check+": "+r.Detail)
			}
		})
	}
	lemma.Ran(t, len(all))
}

// A covering forgery fails the same check with its rows in any order, far apart among idle ones, and with the
// simplices after the root in any order.
func TestGalleryInAnyOrder(t *testing.T) {
	var movable []forgery
	for _, f := range gallery {
		if c := f.forge().cert.Cover; c != nil && len(c.Owners) != 0 && f.check != "spindle" {
			movable = append(movable, f)
		}
	}
	lemma.Check(t, 1500, []string{"feasible", "owned", "closed", "root", "edges", "connected"}, func(c *lemma.Case) {
		f := gen.Pick(c.T, movable, "forgery")
		e := f.forge()
		old, m := *e.cert.Cover, gen.Pick(c.T, []int{len(e.p.Rows), 70}, "rows")
		place := rapid.Permutation(low.Range(m)).Draw(c.T, "places")
		idle := high.Unit(len(e.p.Rows[0]), 0)
		rows, weights := slices.Repeat([][]*big.Rat{idle}, m), slices.Repeat([]*big.Int{new(big.Int)}, m+1)
		for i, row := range e.p.Rows {
			rows[place[i]], weights[place[i]] = row, old.Multipliers.At(i).Big()
		}
		for k, i := range e.p.Linearity {
			e.p.Linearity[k] = int(place[i])
		}
		order := low.Range(len(old.Owners))
		if len(old.Witnesses) == 0 {
			copy(order[1:], rapid.Permutation(order[1:]).Draw(c.T, "simplices"))
		}
		moved := e.cert.Cover
		e.p.Rows, moved.Multipliers, moved.Simplices, moved.Owners = rows, arith.NewVec(weights), nil, nil
		for _, s := range order {
			simplex := refine.SpecArray(old.Simplex(int(s)), func(i int32) int32 { return place[i] })
			moved.Simplices, moved.Owners = append(moved.Simplices, slices.Sorted(slices.Values(simplex))...), append(moved.Owners, old.Owners[s])
		}
		_, err := certify.Check(context.Background(), e.p, e.cert, certify.Options{Checker: certify.Both})
		require.ErrorContains(c, err, "rejected by "+f.check+":", f.name)
		c.Saw(f.check)
	})
}

// The forgeries start from certificates that are accepted.
func TestGalleryHasHonestModels(t *testing.T) {
	for _, e := range []exhibit{lex(func(*low.Lex) {})(), cover(nil, "ABC", triangle)()} {
		_, err := certify.Check(context.Background(), e.p, e.cert, certify.Options{Checker: certify.Both})
		require.NoError(t, err)
	}
}
