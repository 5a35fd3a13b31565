package prove

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover"
	"github.com/polygraph-go/polygraph/certify/internal/prover/questions"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// scribble changes every number that it can reach from v.
func scribble(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if x, isRat := v.Interface().(*big.Rat); isRat {
			x.Add(x, big.NewRat(1, 1))
		} else if !v.IsNil() {
			scribble(v.Elem())
		}
	case reflect.Struct:
		for _, field := range v.Fields() {
			scribble(field)
		}
	case reflect.Slice, reflect.Array:
		for k := range v.Len() {
			scribble(v.Index(k))
		}
	case reflect.Int, reflect.Int32:
		v.SetInt(v.Int() + 1)
	case reflect.Uint64:
		v.SetUint(v.Uint() + 1)
	}
}

func scribbleOn(c *low.Cone) {
	for _, row := range slices.Concat(c.H.Pick(low.Range(c.H.Len())), c.Solves, c.E.Pick([]int32{0})) {
		scribble(reflect.ValueOf(row.Words))
	}
	c.Scales[0].SetInt64(7)
}

// hostile puts a prover in place that writes to its input first, if early is set. The function that it returns has
// that prover write to every input and every proof that it has ever held.
func hostile(t *testing.T, early bool) (strike func()) {
	honest, held := untrusted, []reflect.Value{}
	var mu sync.Mutex
	t.Cleanup(func() { untrusted = honest })
	untrusted = func(j *job.Job, source input.Source, r prover.Request) ([]prover.Plan, error) {
		in := source.Copy()
		cone, _ := source.Cone(j.Pool)
		scribbleOn(cone)
		if early {
			in.Rows[0][0].Add(in.Rows[0][0], big.NewRat(1, 1))
			in.Rows[1] = in.Rows[0]
			in.Linearity[0] = 2
		}
		plans, err := honest(j, input.SourceOf(in), r)
		for k, plan := range plans {
			plans[k].Find = func(j *job.Job) (low.Proof, error) {
				proof, err := plan.Find(j)
				mu.Lock()
				defer mu.Unlock()
				held = append(held, reflect.ValueOf(&in), reflect.ValueOf(proof))
				return proof, err
			}
		}
		return plans, err
	}
	return func() {
		mu.Lock()
		defer mu.Unlock()
		for _, v := range held {
			if v.IsValid() {
				scribble(v)
			}
		}
	}
}

// square is the unit square in the plane z = 0, with its upper bounds first.
func square() certify.Polyhedron {
	return certify.Polyhedron{Linearity: []int{4}, Rows: [][]*big.Rat{
		gen.Row(1, -1, 0, 0), gen.Row(1, 0, -1, 0), gen.Row(0, 1, 0, 0), gen.Row(0, 0, 1, 0), gen.Row(0, 0, 0, 1),
	}}
}

func TestProverCannotChangeTheInput(t *testing.T) {
	hostile(t, true)
	for _, checker := range []certify.Checker{certify.Low, certify.High, certify.Both} {
		p := square()
		_, err := Certify(t.Context(), p, certify.Options{Method: certify.Cover, Checker: checker})
		require.ErrorContains(t, err, "our own certificate is rejected")
		require.Equal(t, square(), p)
	}
}

func TestProverCannotChangeWhatItHasHandedOver(t *testing.T) {
	for _, method := range []certify.Method{
		certify.Best, certify.Cover, certify.Cuts, certify.Polar, certify.Orbits, certify.Lex,
	} {
		strike, p, o := hostile(t, false), square(), certify.Options{Method: method, Checker: certify.Both}
		cert, err := Find(t.Context(), p, o)
		require.NoError(t, err)
		strike()
		_, err = certify.Check(t.Context(), p, cert, o)
		require.NoError(t, err)

		o.Checker = certify.Low // Its report lists from the certificate, long after the check.
		r, cert, err := WithCertificate(t.Context(), p, o)
		require.NoError(t, err)
		strike()
		require.Equal(t, "[1/1 1/1 0/1] [1 2] [1/1 -1/1 0/1 0/1]", fmt.Sprint(r.Vertex(3), r.Neighbours(3), r.Inequality(0)))
		require.Equal(t, square(), p)
		_, err = certify.Check(t.Context(), p, cert, o)
		require.NoError(t, err)
	}
}

// The prover that finds the symmetries of an answer runs while the checker is at work.
func TestProverCannotChangeAnAnswer(t *testing.T) {
	honest, found := untrustedSymmetries, []low.Symmetry(nil)
	t.Cleanup(func() { untrustedSymmetries = honest })
	untrustedSymmetries = func(k prover.Known) []low.Symmetry {
		found = honest(k)
		for l := range k.Count {
			scribble(reflect.ValueOf(k.Ray(l).Words))
		}
		scribbleOn(k.Cone)
		return found
	}
	o := certify.Options{Classes: true}
	r, cert, err := WithCertificate(t.Context(), square(), o)
	require.NoError(t, err)
	scribble(reflect.ValueOf(found))
	again, err := certify.Check(t.Context(), square(), cert, o)
	require.NoError(t, err)
	for _, r := range []*certify.Report{r, again} {
		require.Equal(t, "[1/1 1/1 0/1] [1 2] [1/1 -1/1 0/1 0/1] [{0 4 2}]",
			fmt.Sprint(r.Vertex(3), r.Neighbours(3), r.Inequality(0), r.Classes))
	}
	untrustedSymmetries = func(prover.Known) []low.Symmetry { return []low.Symmetry{{}} }
	_, err = Certify(t.Context(), square(), o)
	require.ErrorContains(t, err, "our own certificate is rejected by format")
}

// The prover of a question writes to all that it was given, once it has its proof. No checker and no caller sees that.
func TestProverCannotChangeAQuestion(t *testing.T) {
	t.Cleanup(func() {
		untrustedOptimum, untrustedComparison = questions.Optimum, questions.Comparison
		untrustedProjection = questions.Projection
	})
	untrustedOptimum = func(p *low.Pool, in low.Input, row []*big.Rat, minimize bool) *low.Optimum {
		defer scribble(reflect.ValueOf(&in))
		defer scribble(reflect.ValueOf(row))
		return questions.Optimum(p, in, row, minimize)
	}
	untrustedComparison = func(p *low.Pool, a, b low.Input, e *big.Rat, list questions.Lister) (*low.Comparison, error) {
		defer scribble(reflect.ValueOf([]low.Input{a, b}))
		defer scribble(reflect.ValueOf(e))
		return questions.Comparison(p, a, b, e, list)
	}
	untrustedProjection = func(p *low.Pool, in low.Input, onto []int, list questions.Lister) (*low.Projection, error) {
		defer scribble(reflect.ValueOf(&in))
		defer scribble(reflect.ValueOf(onto))
		return questions.Projection(p, in, onto, list)
	}
	a, b, row, onto := square(), square(), gen.Row(0, 1, 1, 0), []int{0}
	_, _, best := Optimize(t.Context(), a, certify.Objective{Row: row}, certify.Options{})
	_, _, compared := Compare(t.Context(), a, b, certify.Options{})
	_, _, projected := Project(t.Context(), a, onto, certify.Options{})
	require.NoError(t, errors.Join(best, compared, projected))
	require.Equal(t, fmt.Sprint(square(), square(), gen.Row(0, 1, 1, 0), []int{0}), fmt.Sprint(a, b, row, onto))
}

// A false claim is a rejection, and no fault of the prover's.
func TestFalseClaimsAreRejections(t *testing.T) {
	apexes := &[2][]*big.Rat{gen.Row(0, 0, 0), gen.Row(0, 1, 0)}
	for _, o := range []certify.Options{{Method: certify.Lex, Hirsch: true}, {Apexes: apexes}} {
		_, err := Certify(t.Context(), square(), o)
		require.ErrorAs(t, err, new(*certify.Rejection))
	}
}
