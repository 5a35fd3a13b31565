package refine_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// Theorem, by exhaustion: whatever options are put together, for a tiny polyhedron of any kind and a proof by any
// method, the call is refused or its report is true. It is refused only for a claim, a sieve or a dual graph.
func TestEveryOption(t *testing.T) {
	t.Parallel()
	cases, accepted := 0, 0
	for _, in := range append(tiny(), odd()...) {
		before := fmt.Sprint(in)
		D, p := describe(refine.SpecInput(in)), certify.Polyhedron(in)
		truth, err := proved(in, certify.Cover).check(certify.High)
		require.NoError(t, err)
		requireTrue(t, in, truth)
		origin, ones := high.Zero(in.Columns-1), high.Vector(slices.Repeat(gen.Row(1), in.Columns-1))
		hasDual := len(D.Rays)+D.Lines == 0 && D.Dimension != 0
		for _, method := range append(slices.Clip(generalMethods), certify.Lex, certify.Sieve, certify.Best) {
			cert, err := prove.Find(t.Context(), p, certify.Options{Method: method, Only: ownScope(in)})
			if err != nil {
				require.Equal(t, certify.Lex, method)
				continue
			}
			_, isSieve := cert.Proof.(*low.Sieve)
			for o := range gen.Options(&[2][]*big.Rat{origin, ones}, &[2][]*big.Rat{origin, origin}) {
				o.Method, o.Threads, o.Checker = method, 1, certify.Low
				if cases++; cases%11 > 8 {
					o.Checker = []certify.Checker{certify.High, certify.Both}[cases%11-9]
				}
				r, err := certify.Check(t.Context(), p, cert, o)
				if method == certify.Best || method == certify.Lex && cases%5 == 0 {
					r, err = prove.Certify(t.Context(), p, o)
				}
				if err != nil {
					require.NotErrorAs(t, err, new(*certify.InternalError), "%+v", o)
					require.True(t, o.Hirsch || o.Apexes != nil || isSieve && method != certify.Best || o.Dual && !hasDual,
						"%v under %+v", err, o)
					continue
				}
				require.False(t, o.Hirsch || o.Apexes != nil && !isSpindle(D, *o.Apexes), "%v under %+v", in, o)
				if r.Method == certify.Sieve {
					o.Only = cmp.Or(o.Only, ownScope(in))
				}
				require.Equal(t, expected(D, truth, o, in.Generators), scoped(r, o), "%v under %+v", in, o)
				requireScopeHeeded(t, r, o)
				accepted++
			}
		}
		require.Equal(t, before, fmt.Sprint(in), "no call changes its input")
	}
	require.Greater(t, accepted, cases/10)
	lemma.Ran(t, cases)
}

// requireScopeHeeded demands that a report answers a further question just if its scope has what that takes.
func requireScopeHeeded(t *testing.T, r *certify.Report, o certify.Options) {
	_, spindle := r.Spindle(t.Context())
	_, path := r.Path(t.Context(), 0, 0)
	_, volume := r.Volume(t.Context())
	require.Equal(t,
		[]bool{o.Only == "", o.Only == "" && r.Status != certify.Empty, o.Only == "" || o.Only == certify.Lists || o.Classes},
		[]bool{spindle == nil, path == nil, volume == nil}, "%+v", o)
	require.NotErrorAs(t, errors.Join(spindle, path, volume), new(*certify.InternalError))
}

// listsOf spells the lists of a report that some options ask for.
func listsOf(r *certify.Report, o certify.Options) string {
	text := fmt.Sprintln(r.Dimension, r.Lines, r.Equations(), r.LineBasis())
	if o.Only != certify.Facets || o.Classes {
		text += fmt.Sprintln(r.Status, r.Vertices, r.Rays, r.ByGenerators())
	}
	if o.Only != certify.Vertices || o.Classes {
		text += fmt.Sprintln(r.Facets, r.ByRows())
	}
	if o.Only == "" || o.Only == certify.Lists || o.Classes {
		v, err := r.Volume(context.Background())
		text += fmt.Sprintln(r.Redundant, r.Hidden, v, err)
	}
	return text
}

// scoped spells all that some options ask of a report.
func scoped(r *certify.Report, o certify.Options) string {
	members := 0
	for _, class := range r.Classes {
		members += class.Size
	}
	text := listsOf(r, o) + fmt.Sprintln(r.Checker, members, r.SpindleLength)
	lower, upper := r.DiameterBounds()
	holds, settled := r.HirschHolds()
	if o.Only == "" && r.Status != certify.Empty {
		text += fmt.Sprintln(r.HirschBound())
	}
	return text + fmt.Sprintln(r.Edges, lower, upper, holds, settled)
}

// expected is what scoped must spell, by the definitions and a report that is known to be true.
func expected(D high.Description, truth *certify.Report, o certify.Options, generators bool) string {
	members, length := 0, 0
	if o.Classes {
		members = map[bool]int{false: len(D.Vertices) + len(D.Rays), true: len(D.Facets)}[generators]
	}
	if o.Apexes != nil {
		u, _ := truth.Find(o.Apexes[0])
		v, _ := truth.Find(o.Apexes[1])
		length = high.Distances(D.Graph, u)[v]
	}
	text := listsOf(truth, o) + fmt.Sprintln(o.Checker, members, length)
	if D.Dimension == -1 {
		return text + fmt.Sprintln(0, 0, 0, false, false)
	} else if o.Only != "" {
		return text + fmt.Sprintln(-1, -1, -1, false, false)
	}
	G, _, others := graphOf(D, o.Dual)
	f, bound := described(high.Description{Graph: G}), others-D.Dimension+D.Lines
	if text += fmt.Sprintln(bound); o.Diameter == certify.None {
		return text + fmt.Sprintln(f.Edges, min(1, len(G)-1), len(G)-1, false, false)
	}
	return text + fmt.Sprintln(f.Edges, f.Diameter, f.Diameter, f.Diameter <= bound, true)
}

// Theorem: a certificate that answers one question is accepted for another only if the answer is true of that one too.
func TestAnotherQuestion(t *testing.T) {
	t.Parallel()
	rows := times(polyhedron(triangleRows...), polyhedron([]int{-2, 1}))
	whole, err := proved(rows, certify.Cover).check(certify.Low)
	require.NoError(t, err)
	ctx, o, cases := t.Context(), certify.Options{Threads: 1}, 0
	for _, p := range []certify.Polyhedron{certify.Polyhedron(rows), whole.ByGenerators()} {
		var goals []certify.Objective
		for _, row := range [][]int{{0, 1, 0, 0}, {5, 1, 0, 0}, {0, 2, 0, 0}, {0, -1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}} {
			goals = append(goals, certify.Objective{Row: gen.Row(row...)},
				certify.Objective{Row: gen.Row(row...), Minimize: true})
		}
		for pair := range tuples(2, goals...) {
			_, cert, err := prove.Optimize(ctx, p, pair[0], o)
			require.NoError(t, err)
			if r, err := certify.CheckOptimum(ctx, p, pair[1], cert, o); err == nil {
				requireOptimum(t, low.Input(p), pair[1], r)
			}
			cases++
		}
		var lists [][]int // every list of distinct coordinates
		for n := 1; n <= 3; n++ {
			for list := range tuples(n, 0, 1, 2) {
				if len(high.SetOf(list...)) == n {
					lists = append(lists, slices.Clone(list))
				}
			}
		}
		images, certs := make([]*certify.Report, len(lists)), make([]*certify.Certificate, len(lists))
		for k, onto := range lists {
			images[k], certs[k], err = prove.Project(ctx, p, onto, o)
			require.NoError(t, err)
		}
		for pair := range tuples(2, span(0, len(lists))...) {
			if r, err := certify.CheckProjection(ctx, p, lists[pair[1]], certs[pair[0]], o); err == nil {
				require.Equal(t, fmt.Sprint(images[pair[1]].ByRows()), fmt.Sprint(r.ByRows()))
			}
			cases++
		}
	}
	lemma.Ran(t, cases)
}

// Theorem, by exhaustion: however alike two inputs are, neither a blank certificate nor one of equality gives a false
// relation. They have two of three rows, in any order, with any linearity, as inequalities or as generators.
func TestComparisonOfLookalikes(t *testing.T) {
	t.Parallel()
	var inputs []certify.Polyhedron
	for rows := range tuples(2, r1, r2, []int{1, 1, 0}) {
		for linearity := range sublists([]int{0, 1}) {
			for _, generators := range []bool{false, true} {
				p := certify.Polyhedron(polyhedron(rows...))
				p.Linearity, p.Generators = slices.Clone(linearity), generators
				if !generators || !slices.ContainsFunc(linearity, func(i int) bool { return rows[i][0] != 0 }) {
					inputs = append(inputs, p)
				}
			}
		}
	}
	ctx, o := t.Context(), certify.Options{Threads: 1}
	for _, a := range inputs {
		_, itself, err := prove.Compare(ctx, a, a, o)
		require.NoError(t, err)
		for _, b := range inputs {
			for _, cert := range []*certify.Certificate{itself, {Proof: &low.Comparison{}}} {
				if r, err := certify.CheckComparison(ctx, a, b, cert, o); err == nil {
					A, B := bodyOf(low.Input(a)), bodyOf(low.Input(b))
					require.True(t, r.Relation == certify.Equal && A.has(B.generators...) && B.has(A.generators...), "%v, %v", a, b)
				}
			}
		}
	}
	lemma.Ran(t, 2*len(inputs)*len(inputs))
}
