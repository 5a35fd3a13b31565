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

// A forgery is a falsehood about a cone, and a cone has no first row, no last coordinate and no side. The lemmas of
// this file write the gallery in other terms, so that no condition can hold in only some of them.

// mapped returns a copy of a proof with a function applied to its vectors, and another to its matrices. Where a
// sub-proof is by cuts, a linear map and its inverse thus change the coordinates.
func mapped(proof low.Proof, vector func(high.Vector) high.Vector, matrix func([]arith.Vec) []arith.Vec) low.Proof {
	var visit func(v reflect.Value) reflect.Value
	visit = func(v reflect.Value) reflect.Value {
		switch x := v.Interface().(type) {
		case arith.Vec:
			return reflect.ValueOf(vec(vector(refine.SpecIntegers(x))))
		case low.Symmetry:
			return reflect.ValueOf(low.Symmetry{Rows: x.Rows, Matrix: matrix(x.Matrix)})
		}
		w := reflect.New(v.Type()).Elem()
		switch w.Set(v); {
		case v.IsZero():
		case v.Kind() == reflect.Interface:
			w.Set(visit(v.Elem()))
		case v.Kind() == reflect.Pointer:
			w.Set(visit(v.Elem()).Addr())
		case v.Kind() == reflect.Slice:
			w.Set(reflect.MakeSlice(v.Type(), v.Len(), v.Len()))
			for k := range v.Len() {
				w.Index(k).Set(visit(v.Index(k)))
			}
		case v.Kind() == reflect.Struct:
			for f, field := range w.Fields() {
				if f.Name != "Multipliers" {
					field.Set(visit(field))
				}
			}
		}
		return w
	}
	return visit(reflect.ValueOf(proof)).Interface().(low.Proof)
}

func (f forgery) requireStops(t *testing.T, e exhibit, checker certify.Checker) {
	var r *certify.Rejection
	_, err := e.check(checker)
	require.ErrorAs(t, err, &r, f.name)
	require.Equal(t, []string{f.step, f.clause}, []string{r.Check, r.Clause}, f.name)
}

// widened returns an exhibit with past lines more, in its first coordinates.
func widened(e exhibit) exhibit {
	wide := func(y high.Vector) high.Vector { return slices.Concat(y[:1], high.Zero(past), y[1:]) }
	e.proof = mapped(e.proof, wide, func(M []arith.Vec) []arith.Vec {
		M = refine.SpecArray(M, func(row arith.Vec) arith.Vec { return vec(wide(refine.SpecIntegers(row))) })
		return slices.Concat(M[:1], identity(0, past+len(M)).Matrix[1:][:past], M[1:])
	})
	e.in.Columns += past
	e.in.Rows = refine.SpecArray(e.in.Rows, func(h []*big.Rat) []*big.Rat { return wide(h) })
	return e
}

// A forgery is as false in the last coordinates of hundreds, and the same clause stops it. Lex allows no lines.
func TestGalleryInLateCoordinates(t *testing.T) {
	t.Parallel()
	cases := 0
	for _, f := range gallery() {
		e := f.forge()
		if _, isLex := e.proof.(*low.Lex); !isLex && e.claims.Apexes == nil {
			f.requireStops(t, widened(e), certify.Low)
			cases++
		}
	}
	lemma.Ran(t, cases)
}

// A forgery is as false at any scale. These make each number fit a word, and products of two, three or four vanish in
// it. Lex's perturbation depends on the scale.
func TestGalleryAtAnyScale(t *testing.T) {
	t.Parallel()
	cases := 0
	for _, f := range gallery() {
		for bits := range tuples(2, 0, 16, 22, 32, 48, 58) {
			e, up := f.forge(), func(y high.Vector, k int) high.Vector { return y.Times(big.NewRat(1<<bits[k], 1)) }
			if _, isLex := e.proof.(*low.Lex); isLex {
				break
			}
			e.in.Rows = refine.SpecArray(e.in.Rows, func(h []*big.Rat) []*big.Rat { return up(h, 0) })
			e.proof = mapped(e.proof, func(y high.Vector) high.Vector { return up(y, 1) }, func(M []arith.Vec) []arith.Vec {
				return refine.SpecArray(M, func(row arith.Vec) arith.Vec { return vec(up(refine.SpecIntegers(row), 1)) })
			})
			_, err := e.checkWith(certify.Options{Threads: 1})
			require.ErrorContains(t, err, "rejected by "+f.step, "%s at %v", f.name, bits)
			cases++
		}
	}
	lemma.Ran(t, cases)
}

// inBasis returns an exhibit with the same cone, in the coordinates of a basis. The row that the cone had added becomes
// a row of the input.
func inBasis(e exhibit, basis high.Matrix) exhibit {
	n := len(basis)
	inverse, _ := basis.Solve(refine.SpecArray(identity(0, n).Matrix, refine.SpecIntegers))
	vector := func(y high.Vector) high.Vector { return inverse.Combine(y, n) }
	e.in.Rows = refine.SpecArray(refine.SpecInput(e.in).ConeRows(),
		func(h high.Vector) []*big.Rat { return basis.Apply(h) })
	e.proof = mapped(e.proof, vector, func(M []arith.Vec) []arith.Vec {
		old := high.Matrix(refine.SpecArray(M, refine.SpecIntegers))
		return byColumns(high.Map(basis, func(y high.Vector) high.Vector { return vector(old.Apply(y)) }))
	})
	return e
}

// conical lists the kits whose rules serve any cone.
var conical = []kit{coverKit, cutsKit, narrowKit, polarKit, orbitsKit, subProofKit}

// A forgery is as false where its rows are generators, and then any of them can be the first or the last. A basis that
// begins with a vector of the cone makes them so.
func TestGalleryAmongGenerators(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 1, nil, func(c *lemma.Case) {
		for _, k := range conical {
			for _, f := range k.gallery {
				e := f.forge()
				Y, n := refine.SpecInput(e.in).Cone().ExtremeRays(), e.in.Columns
				for _, y := range append(Y, Y.Combine(slices.Repeat(gen.Row(1), len(Y)), n)) {
					if y.IsZero() || y[0].Sign() == 0 {
						continue
					}
					turned := inBasis(e, replaced(refine.SpecArray(identity(0, n).Matrix, refine.SpecIntegers), 0, y))
					turned.in.Generators = true
					for rows, shift := low.Range(len(turned.in.Rows)), 0; shift < len(rows); shift++ {
						e := k.disguise(c, turned, still(turned.in, slices.Concat(rows[shift:], rows[:shift])))
						_, err := e.checkWith(certify.Options{Threads: 1})
						require.ErrorContains(c, err, "rejected by "+f.step, f.name)
					}
				}
			}
		}
	})
}

// A forgery is as false where its vertices are rays. Each sum of two rows is made the hyperplane at infinity, and so
// the row that the cone adds.
func TestGalleryAtInfinity(t *testing.T) {
	t.Parallel()
	cases := 0
	for _, k := range conical {
		for _, f := range k.gallery {
			e, sameStep := f.forge(), false
			for pair := range tuples(2, refine.SpecInput(e.in).ConeRows()...) {
				if sum := pair[0].Plus(pair[1]); !sum.IsZero() {
					first := sum.Times(new(big.Rat).Inv(sum.Dot(sum)))
					var r *certify.Rejection
					_, err := oneRowMore(inBasis(e,
						append(high.Matrix{first}, high.Matrix{sum}.Kernel(len(sum))...))).check(certify.Low)
					require.ErrorAs(t, err, &r, "%s, with %v at infinity", f.name, sum)
					sameStep, cases = sameStep || r.Check == f.step, cases+1
				}
			}
			// The new row is tight at the apex too, and a proof that lists its tight rows gets the true ones.
			require.True(t, sameStep || f.clause == "nonzero" || f.step == "representatives" && f.clause == "tight", f.name)
		}
	}
	lemma.Ran(t, cases)
}

// oneRowMore fits a proof to a cone that has gained a last row.
func oneRowMore(e exhibit) exhibit {
	last := int32(len(e.in.Rows))
	switch x := e.proof.(type) {
	case *low.Cover:
		x.Multipliers = vec(append(refine.SpecIntegers(x.Multipliers), new(big.Rat)))
	case *low.Cuts:
		x.Order = append(x.Order, last)
	case *low.Orbits:
		for k, g := range x.Symmetries {
			x.Symmetries[k].Rows = append(slices.Clip(g.Rows), last)
		}
		e.proof = represented(refine.SpecInput(e.in).Cone(), x.R, len(x.Subs), x.Symmetries...)
	}
	return e
}

// inHyperplane returns a cover's exhibit with one more coordinate, which a stated or a hidden equation makes zero.
// Each row that has no multiplier gets a multiple of that coordinate, so no two are alike outside the cone's span.
func inHyperplane(e exhibit, stated bool) exhibit {
	x, m, z := *e.proof.(*low.Cover), len(e.in.Rows), high.Unit(e.in.Columns+1, e.in.Columns)
	lift := func(v arith.Vec) arith.Vec { return vec(append(refine.SpecIntegers(v), new(big.Rat))) }
	weights, in := refine.SpecIntegers(x.Multipliers), low.Input{Columns: len(z), Linearity: e.in.Linearity}
	for i, row := range e.in.Rows {
		in.Rows = append(in.Rows, slices.Concat(row, gen.Row((i+1)*(1-weights[i].Sign()*weights[i].Sign()))))
	}
	if in.Rows = append(in.Rows, z, z.Neg()); stated {
		in.Linearity = append(slices.Clip(in.Linearity), m)
	}
	x.Generators, x.Witnesses = refine.SpecArray(x.Generators, lift), refine.SpecArray(x.Witnesses, lift)
	x.Multipliers = vec(slices.Insert(weights, m, gen.Row(1, 1)...))
	x.Simplices = refine.SpecArray(x.Simplices, func(i int32) int32 { return i + 2*(i/int32(m)) })
	return exhibit{in: in, proof: &x}
}

// A forgery is as false within a hyperplane, and the same clause stops it.
func TestGalleryInAHyperplane(t *testing.T) {
	t.Parallel()
	for _, f := range coverGallery {
		for _, stated := range []bool{false, true} {
			f.requireStops(t, inHyperplane(f.forge(), stated), certify.Both)
		}
	}
	lemma.Ran(t, 2*len(coverGallery))
}
