package refine_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// everyChange makes each small change to v in turn, for as long as try runs: a number moves by one or changes its sign,
// and an item of a list is left out, comes twice, is its end, or takes the value of one far from it.
func everyChange(v reflect.Value, try func()) {
	old := reflect.New(v.Type()).Elem()
	old.Set(v)
	with := func(x reflect.Value) {
		v.Set(x.Convert(v.Type()))
		try()
		v.Set(old)
	}
	switch v.Kind() {
	case reflect.Int, reflect.Int32:
		with(reflect.ValueOf(v.Int() + 1))
		with(reflect.ValueOf(v.Int() - 1))
	case reflect.Uint64:
		with(reflect.ValueOf(v.Uint() + 1))
		with(reflect.ValueOf(v.Uint() - 1))
		with(reflect.ValueOf(^v.Uint()))
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			with(reflect.Zero(v.Type()))
			everyChange(reflect.Indirect(v.Elem()), try)
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			everyChange(field, try)
		}
	case reflect.Array, reflect.Slice:
		for k := range v.Len() {
			if everyChange(v.Index(k), try); v.Kind() == reflect.Slice {
				spliced := func(head, tail int) reflect.Value {
					return reflect.AppendSlice(old.Slice3(0, head, head), old.Slice(tail, old.Len()))
				}
				with(spliced(k, k+1))
				with(spliced(k+1, k))
				with(old.Slice(0, k))
				copied, across := spliced(k+1, k).Slice(0, old.Len()), old.Index((k+old.Len()/2)%old.Len())
				reflect.Copy(copied, old)
				copied.Index(k).Set(across)
				with(copied)
			}
		}
	}
}

// Theorem, by exhaustion: if low accepts an honest proof with one change, then so does high, and the report is the
// same. Each step that passes on the way means what the book says.
func TestEveryChangeOfAProof(t *testing.T) {
	t.Parallel()
	cases, accepted := 0, 0
	for _, in := range append(odd()[:3], polyhedron(corner...), tiny()[9], tiny()[7], tiny()[15], tiny()[6],
		polyhedron(with(triangleRows, r1, []int{0, 1, 2}, []int{0, 3, 1})...)) {
		exhibits := []exhibit{sifted(in), withSymmetries(in, certify.Orbits)}
		if C := refine.SpecInput(in).Cone(); len(C.ExtremeRays()) != 0 {
			R := refine.SpecArray(C.ExtremeRays(), vec)
			exhibits = append(exhibits, exhibit{in: in, proof: represented(C, R, len(R))})
		}
		for _, method := range []certify.Method{certify.Cover, certify.Polar, certify.Lex} {
			if cert, err := prove.Find(t.Context(), certify.Polyhedron(in), certify.Options{Method: method}); err == nil {
				if x, is := cert.Proof.(*low.Lex); is {
					x.Order = low.Range(len(in.Rows) + len(in.Linearity))
				}
				exhibits = append(exhibits, exhibit{in: in, proof: cert.Proof})
			}
		}
		for _, e := range exhibits {
			said := func(checker certify.Checker) (string, error) {
				r, err := e.checkWith(certify.Options{Checker: checker, Threads: 1})
				if err != nil {
					return "", err
				} else if r.Method == certify.Sieve {
					requireSifted(t, in, r) // It may name another row for a facet.
					return "", nil
				}
				return spell(r), nil
			}
			want, err := said(certify.Low)
			require.NoError(t, err)
			everyChange(reflect.ValueOf(e.proof).Elem(), func() {
				cases++
				if !e.requireMeant(t) {
					return
				}
				got, err := said(certify.Both)
				require.NoError(t, err)
				require.Equal(t, want, got)
				accepted++
			})
		}
	}
	require.True(t, 0 < accepted && accepted < cases/4, "%d of %d are accepted", accepted, cases)
	lemma.Ran(t, cases)
}

// Theorem, by exhaustion: no basis of a degenerate polytope can be sent to another vertex, though the graph of the
// vertices is made to fit.
func TestEveryMoveOfABasis(t *testing.T) {
	t.Parallel()
	cases := 0
	for _, in := range []low.Input{polyhedron(pyramid...), member("cross_3"), tiny()[2]} {
		honest := *find(in, certify.Lex).(*low.Lex)
		for k, own := range honest.Morph {
			for v := range int32(len(honest.Vertices)) {
				x := honest
				x.Morph = replaced(x.Morph, k, v)
				changeLex(in, &x, fitImage)
				require.Equal(t, v == own, exhibit{in: in, proof: &x}.passes(low.Unwatched(1)))
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}

// Theorem, by exhaustion: an honest answer to a question with any one change is rejected, or is true to both checkers.
func TestEveryChangeOfAnAnswer(t *testing.T) {
	t.Parallel()
	ctx, cases := t.Context(), 0
	changes := func(cert *certify.Certificate, err error, check func(certify.Options) error) {
		require.NoError(t, err)
		everyChange(reflect.ValueOf(cert.Proof).Elem(), func() {
			if cases++; check(certify.Options{Threads: 1}) == nil {
				require.NoError(t, check(certify.Options{Threads: 1, Checker: certify.Both}))
			} else {
				require.ErrorAs(t, check(certify.Options{Threads: 1}), new(*certify.Rejection))
			}
		})
	}
	bodies := []low.Input{polyhedron(triangleRows...), tiny()[10], tiny()[7], tiny()[14], tiny()[15]}
	for _, in := range bodies {
		p, A := certify.Polyhedron(in), bodyOf(in)
		goal := certify.Objective{Row: gen.Row(1, 2, -1)}
		_, cert, err := prove.Optimize(ctx, p, goal, certify.Options{})
		changes(cert, err, func(o certify.Options) error {
			r, err := certify.CheckOptimum(ctx, p, goal, cert, o)
			if err == nil {
				requireOptimum(t, in, goal, r)
			}
			return err
		})
		want, cert, err := prove.Project(ctx, p, []int{0}, certify.Options{})
		changes(cert, err, func(o certify.Options) error {
			r, err := certify.CheckProjection(ctx, p, []int{0}, cert, o)
			require.True(t, err != nil || listsOf(r, certify.Options{Only: certify.Facets}) == listsOf(want,
				certify.Options{Only: certify.Facets}))
			return err
		})
		for _, other := range bodies[:4] {
			B := bodyOf(other)
			want, cert, err := prove.Compare(ctx, p, certify.Polyhedron(other), certify.Options{})
			changes(cert, err, func(o certify.Options) error {
				r, err := certify.CheckComparison(ctx, p, certify.Polyhedron(other), cert, o)
				require.True(t, err != nil || r.Relation == want.Relation && separates(A, B, r.OnlyInA) &&
					separates(B, A, r.OnlyInB))
				return err
			})
		}
	}
	lemma.Ran(t, cases)
}

// longer returns a way to give each list of vectors within v one more coordinate, which also undoes that.
func longer(v reflect.Value) (ways []func() (undo func())) {
	lengthen := func(list []arith.Vec) []arith.Vec {
		return refine.SpecArray(list, func(y arith.Vec) arith.Vec {
			return vec(append(refine.SpecIntegers(y),
				gen.Row(1)...))
		})
	}
	switch x := v.Addr().Interface().(type) {
	case *[]arith.Vec:
		if old := *x; len(old) != 0 {
			ways = append(ways, func() func() { *x = lengthen(old); return func() { *x = old } })
		}
	case *low.Symmetry:
		old := x.Matrix
		ways = append(ways, func() func() {
			x.Matrix = lengthen(append(slices.Clip(old), old[0]))
			return func() { x.Matrix = old }
		})
	case *low.Proof:
		if *x != nil {
			ways = longer(v.Elem().Elem())
		}
	case *[]low.Symmetry:
		for k := range *x {
			ways = append(ways, longer(v.Index(k))...)
		}
	default:
		for k := 0; v.Kind() == reflect.Struct && k < v.NumField(); k++ {
			ways = append(ways, longer(v.Field(k))...)
		}
	}
	return ways
}

// Vectors that agree with each other but have a coordinate too many fail the format check, in any lists of a proof.
func TestVectorsOfAnotherSpace(t *testing.T) {
	t.Parallel()
	in, cases := polyhedron(corner...), 0
	p, none := certify.Polyhedron(in), certify.Options{}
	_, best, _ := prove.Optimize(t.Context(), p, certify.Objective{Row: gen.Row(0, 1, 0)}, none)
	_, apart, _ := prove.Compare(t.Context(), p, certify.Polyhedron(polyhedron([]int{-5, 1, 0})), none)
	_, image, _ := prove.Project(t.Context(), p, []int{0}, certify.Options{Method: certify.Cuts})
	for _, proof := range []low.Proof{
		best.Proof, apart.Proof, image.Proof, sifted(in).proof, find(in, certify.Cover), find(in, certify.Lex),
		find(in, certify.Polar), withSymmetries(in, certify.Orbits).proof,
	} {
		for ways := range sublists(longer(reflect.ValueOf(proof).Elem())) {
			undo := refine.SpecArray(ways, func(way func() func()) func() { return way() })
			require.Equal(t, len(ways) == 0, low.Format(in, &low.Certificate{Proof: proof}) == nil, "%T", proof)
			for _, f := range undo {
				f()
			}
			cases++
		}
	}
	lemma.Ran(t, cases)
}
