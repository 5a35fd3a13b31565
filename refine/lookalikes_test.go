package refine_test

import (
	"math/big"
	"reflect"
	"slices"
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

// The lemmas of this file aim at fingerprints: keys, packed numbers and top words that stand in for values.

func twoTo(bits uint) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), bits)) }

// Theorem: no row is taken for another that looks like it. Both are needed, and come before the other rows or after.
func TestLookalikes(t *testing.T) {
	t.Parallel()
	var n tally
	for k, pair := range gen.Lookalikes() {
		for side := range 2 {
			in := polyhedron([]int{1, 0, 0, 1}, []int{1, 1, 0, 1}, []int{1, 0, 1, 1}, []int{1, 0, 0, 2})
			in.Generators = side == 1
			at := 4 * ((k + side) % 2)
			in.Rows = slices.Insert(in.Rows, at, slices.Concat(gen.Row(1), pair[0], gen.Row(-1)),
				slices.Concat(gen.Row(1), pair[1], gen.Row(-1)))
			exhibits := []exhibit{sifted(in), {in: in, proof: inOrder(len(refine.SpecInput(in).Cone().H))}}
			for _, method := range generalMethods {
				exhibits = append(exhibits, proved(in, method))
			}
			for k, e := range exhibits {
				r, err := e.check(certify.Both)
				require.NoError(t, err, "%v", in.Rows)
				require.NotContains(t, r.Redundant, at)
				if require.NotContains(t, r.Redundant, at+1); k < 2 {
					requireTrue(t, in, r)
				}
			}
			for _, method := range []certify.Method{certify.Cover, certify.Polar} {
				require.False(t, exhibit{in: in, proof: find(without(in, at+1), method)}.passes(low.Unwatched(1)))
			}
			n.try(t, without(in, at+1), in)
		}
	}
	lemma.Ran(t, n.cases)
}

// vectorsIn yields each vector within v.
func vectorsIn(v reflect.Value, yield func(*arith.Vec)) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		vectorsIn(v.Elem(), yield)
	case reflect.Slice, reflect.Array:
		for k := range v.Len() {
			vectorsIn(v.Index(k), yield)
		}
	case reflect.Struct:
		if y, is := v.Addr().Interface().(*arith.Vec); is {
			yield(y)
			return
		}
		for _, field := range v.Fields() {
			vectorsIn(field, yield)
		}
	}
}

// Theorem, by exhaustion: two changes to one vector do not cancel, as they would in a sum of its entries or of the
// equations, or in one long number that is packed from them. Each step that passes still means what the book says.
func TestChangesThatCancel(t *testing.T) {
	t.Parallel()
	flat, cases := polyhedron(r1, r2), 0
	flat.Linearity = []int{0, 1}
	weights := high.Vector{twoTo(0), twoTo(32), twoTo(64)}
	for _, factor := range []low.Input{flat, {Columns: 3}} {
		in := times(polyhedron(segment...), factor)
		exhibits := []exhibit{
			sifted(in), withSymmetries(in, certify.Orbits), proved(in, certify.Cover), proved(in, certify.Polar),
		}
		if in.Linearity != nil {
			exhibits = append(exhibits, proved(in, certify.Lex))
		}
		for _, e := range exhibits {
			vectorsIn(reflect.ValueOf(e.proof), func(y *arith.Vec) {
				old := *y
				for at := range tuples(2, span(0, old.Len())...) {
					for _, weight := range weights.Neg() {
						*y = added(added(old, at[0], twoTo(0)), at[1], weight)
						if cases++; e.requireMeant(t) {
							_, err := e.check(certify.Both)
							require.NoError(t, err)
						}
					}
				}
				*y = old
			})
		}
	}
	lemma.Ran(t, cases)
}

// Lemma, by exhaustion: nor do the words of a vector stand in for it. With a word more in each entry it is the same
// vector, and the twins agree on whether a multiple will do.
func TestEveryVectorInOtherWords(t *testing.T) {
	t.Parallel()
	in, cases := polyhedron(pyramid...), 0
	for _, e := range []exhibit{sifted(in), withSymmetries(in, certify.Orbits), proved(in, certify.Cover),
		proved(in, certify.Polar), proved(in, certify.Lex)} {
		vectorsIn(reflect.ValueOf(e.proof), func(y *arith.Vec) {
			old := *y
			*y = arith.Vec{W: old.W + 1}
			for entry := range slices.Chunk(old.Words, max(1, old.W)) {
				y.Words = append(append(y.Words, entry...), uint64(int64(entry[old.W-1])>>63))
			}
			_, err := e.check(certify.Both)
			require.NoError(t, err)
			*y = vec(refine.SpecIntegers(old).Times(twoTo(1)))
			if _, err = e.check(certify.Both); err != nil {
				require.ErrorAs(t, err, new(*certify.Rejection))
			}
			*y, cases = old, cases+2
		})
	}
	lemma.Ran(t, cases)
}

// Theorem: past the widest words, where a product may keep only its sign, every rule still gives the true numbers.
func TestPastTheWidestWords(t *testing.T) {
	t.Parallel()
	far, cases := new(big.Rat).Add(twoTo(64*arith.MaxWidth+70), twoTo(0)), 0
	for _, in := range []low.Input{polyhedron([]int{1, 1, 0}, []int{1, -1, 0}, []int{1, 0, 1}, []int{1, 0, -1}),
		polyhedron(pyramid...), polyhedron([]int{1, 1, 0}, []int{1, 0, 1}, []int{1, 1, 1})} {
		in.Rows = refine.SpecArray(in.Rows, func(row []*big.Rat) []*big.Rat {
			return replaced(row, 0, new(big.Rat).Mul(row[0], far))
		})
		for _, in.Generators = range []bool{false, true} {
			for _, method := range generalMethods {
				r, err := withSymmetries(in, method).checkWith(certify.Options{Checker: certify.Both, Classes: true})
				require.NoError(t, err)
				requireTrue(t, in, r)
				_, err = r.Volume(t.Context())
				require.True(t, err == nil || r.Status == certify.Unbounded, "%v", err)
				cases++
			}
			r, err := sifted(in).check(certify.Both)
			require.NoError(t, err)
			requireTrue(t, in, r)
			new(tally).try(t, in, in)
		}
	}
	lemma.Ran(t, cases)
}

// Theorem: no set is taken for another with the same sum, the same words in other places, or the same low bits. One
// vertex of a polygon is left out, and the rest are so numbered that true edges look like the false one.
func TestSetsThatLookAlike(t *testing.T) {
	t.Parallel()
	const n, a, b = 1000, 256, 643
	place := []int32{a}
	for _, step := range []int32{1, 2, 8, 32, 64, 128, 256} {
		place = append(place, a-step, b+step, a+step, b-step)
	}
	place = append(place, a+192, b+192, a-192, b-192, a+512, b-512, a/64*64+b%64, b/64*64+a%64)
	for k := range int32(n) {
		if k != b && !slices.Contains(place, k) {
			place = append(place, k)
		}
	}
	Y := scattered(refine.SpecArray(span(0, n), func(i int) arith.Vec { return ints(1, i, i*i) }), append(place, b))
	for _, sides := range []int{n, n + 1} {
		e := exhibit{in: polyhedron(polygon(sides)...), proof: &low.Polar{Y: Y, Sub: inOrder(n)}}
		require.Equal(t, sides == n, e.passes(low.Unwatched(1)))
	}
	lemma.Ran(t, 2)
}

// Theorem, by exhaustion: an entry counts at each magnitude, where a few of them fill a word and where one does.
// A proof for a flat tetrahedron has one entry changed, at its lowest bit or near its highest.
func TestEveryEntryAtEveryMagnitude(t *testing.T) {
	t.Parallel()
	cases := 0
	for _, bits := range []int{7, 14, 20, 25, 29, 31, 45, 62} {
		in := hullOf([]int{1, 0, 0, 0}, []int{1, 0, 1 << bits, 0}, []int{1, 1, 1, 1 << bits}, []int{1, 1 << bits, 0, 0})
		for _, method := range []certify.Method{certify.Lex, certify.Cover, certify.Polar, certify.Orbits} {
			e := proved(in, method)
			if x, is := e.proof.(*low.Lex); is {
				x.Dim = nil // It would show a wrong vertex too.
			}
			vectorsIn(reflect.ValueOf(e.proof), func(y *arith.Vec) {
				old := *y
				for j := range 2 * old.Len() {
					*y = added(old, j/2, twoTo(uint(j%2*bits)))
					if cases++; e.passes(low.Unwatched(1)) {
						e.requireMeant(t)
					}
				}
				*y = old
			})
		}
	}
	lemma.Ran(t, cases)
}
