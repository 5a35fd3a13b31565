package certify_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

func ints(entries ...int) arith.Vec {
	_, v := low.Integers(gen.Row(entries...))
	return v
}

func failure[T any](_ T, err error) error { return err }

func TestQuestionsRefuseWhatMakesNoSense(t *testing.T) {
	ctx, p, none := t.Context(), polyhedron(square...), certify.Options{}
	goal, cert := certify.Objective{Row: gen.Row(0, 1, 1)}, honest(p, certify.Cuts).cert
	_, best, err := prove.Optimize(ctx, p, goal, none)
	require.NoError(t, err)
	_, equal, err := prove.Compare(ctx, p, p, none)
	require.NoError(t, err)
	_, image, err := prove.Project(ctx, p, []int{0}, none)
	require.NoError(t, err)
	sieve, err := prove.Find(ctx, p, certify.Options{Method: certify.Sieve, Only: certify.Facets})
	require.NoError(t, err)
	part := func(scope certify.Scope) *certify.Report {
		r, err := certify.Check(ctx, p, cert, certify.Options{Only: scope})
		require.NoError(t, err)
		return r
	}
	dual := func(rows ...[]int) error {
		return failure(prove.Certify(ctx, polyhedron(rows...), certify.Options{Dual: true}))
	}
	lex, ends := honest(p, certify.Lex).cert, apexes([]int{0, 0}, []int{1, 1}).Apexes
	for cause, errs := range map[string][]error{
		"at least two columns": {failure(certify.CheckOptimum(ctx, certify.Polyhedron{}, goal, best, none))},
		"no certificate":       {failure(certify.CheckOptimum(ctx, p, goal, nil, none))},
		`not "middle"`:         {failure(certify.CheckOptimum(ctx, p, goal, best, certify.Options{Checker: "middle"}))},
		"objective": {failure(certify.CheckOptimum(ctx, p, certify.Objective{Row: gen.Row(1)}, best, none)),
			failure(certify.CheckOptimum(ctx, p, certify.Objective{Row: gen.Row(0, 1, 1, 1)}, best, none))},
		"coordinates": {
			failure(certify.CheckComparison(ctx, p, polyhedron([]int{1, 1}), equal, none)),
			failure(certify.CheckComparison(ctx, p, polyhedron([]int{1, 1, 0, 0}), equal, none)),
		},
		"named twice":  {failure(certify.CheckProjection(ctx, p, []int{0, 1, 0}, image, none))},
		"coordinate 0": {failure(certify.CheckProjection(ctx, p, []int{0, -1}, image, none))},
		"nor a ray": {failure(certify.CheckComparison(ctx, p,
			certify.Polyhedron{Generators: true, Rows: [][]*big.Rat{gen.Row(1, 0, 0), gen.Row(-1, 0, 0)}}, equal, none))},
		"coordinate 3":     {failure(certify.CheckProjection(ctx, p, []int{2}, image, none))},
		"has a dual graph": {dual(r1, r2), dual(r1, r2, []int{0, -1, -1})},
		"without its graph": {
			failure(part(certify.Lists).Path(ctx, 0, 1)), failure(part(certify.Lists).Spindle(ctx)),
		},
		"there is no vertex": {failure(part("").Path(ctx, -1, 0)), failure(part("").Path(ctx, 0, 4))},
		"one of its lists": {
			failure(part(certify.Vertices).Volume(ctx)), failure(part(certify.Facets).Volume(ctx)),
			failure(part(certify.Vertices).FVector(ctx)), failure(part(certify.Facets).FVector(ctx)),
		},
		"proves only the facets": {
			failure(certify.Check(ctx, p, sieve, certify.Options{Only: certify.Vertices})),
			failure(certify.Check(ctx, p, sieve, certify.Options{Classes: true})),
			failure(certify.Check(ctx, p, sieve, certify.Options{Dual: true})),
		},
		"not about the dual graph": {
			failure(certify.Check(ctx, p, lex, certify.Options{Dual: true, Hirsch: true})),
			failure(certify.Check(ctx, p, lex, certify.Options{Dual: true, Apexes: ends})),
		},
	} {
		for _, err := range errs {
			require.ErrorAs(t, err, new(*certify.InputError), cause)
			require.ErrorContains(t, err, cause)
		}
	}
	for _, err := range []error{
		failure(certify.CheckOptimum(ctx, p, goal, image, none)),
		failure(certify.CheckOptimum(ctx, p, goal, &certify.Certificate{Proof: &low.Optimum{}}, none)),
	} {
		require.ErrorContains(t, err, "rejected by format")
	}
}

// A sieve may not take a facet for an equation, though all else in it is then true of that facet.
func TestSieveProvesItsEquations(t *testing.T) {
	sum := func(i int32) low.Sum { return low.Sum{Rows: []int32{i}, Multipliers: ints(1)} }
	cert := &certify.Certificate{Proof: &low.Sieve{
		Z: []int32{0}, Multipliers: ints(1), Needed: []int32{1, 2}, Inner: ints(2, 0, 1),
		Witnesses: []arith.Vec{ints(1, 0, -1), ints(1, 0, 2)}, Sums: []low.Sum{{Multipliers: ints()}, sum(0), sum(1), sum(2)},
	}}
	for _, checker := range checkers {
		_, err := certify.Check(t.Context(), polyhedron(r1, r2, r3), cert, certify.Options{Checker: checker})
		require.ErrorContains(t, err, "rejected by flat")
	}
}

// A report says how it was certified, also where sub-proofs run side by side. Each of those may fail.
func TestReportsOfSubProofs(t *testing.T) {
	p := polyhedron(r1, r2, r3)
	corner := func(tight ...int32) low.Proof { // The tangent cone of a corner is a quadrant.
		ends := map[[2]int32][]arith.Vec{
			{0, 1}: {ints(0, 1, 0), ints(0, 0, 1)}, {1, 2}: {ints(0, -1, 1), ints(0, -1, 0)},
		}[[2]int32(tight)]
		return &low.Cover{Generators: ends, Multipliers: ints(0, 0), Size: 1, Simplices: []int32{1, 0}, Owners: []int32{0, 1}}
	}
	x := &low.Orbits{R: []arith.Vec{ints(1, 0, 1), ints(1, 0, 0), ints(1, 1, 0)},
		Tight: low.Lists{Start: []int{0, 2, 4, 6}, Items: []int32{0, 2, 0, 1, 1, 2}},
		Subs:  []low.Proof{&low.Cuts{Order: []int32{0, 1}}, corner(0, 1), corner(1, 2)}}
	for _, checker := range checkers {
		o := certify.Options{Checker: checker, Only: certify.Lists}
		r, err := certify.Check(t.Context(), p, &certify.Certificate{Proof: x}, o)
		require.NoError(t, err)
		require.Equal(t, "orbits, cuts, cover, 4 simplices", r.Summary)
		require.Subset(t, r.Checks, []string{"pointed", "order", "feasible", "connected", "neighbours"})
		bad := *x
		bad.Subs = []low.Proof{&low.Cuts{}, x.Subs[1], x.Subs[2]}
		_, err = certify.Check(t.Context(), p, &certify.Certificate{Proof: &bad}, o)
		require.ErrorContains(t, err, "rejected by order")
	}
}

func TestReportsOfOptions(t *testing.T) {
	points := polyhedron([]int{1, 0, 0}, []int{1, 2, 0}, []int{1, 0, 1})
	points.Generators = true
	for _, checker := range checkers {
		report := func(p certify.Polyhedron, o certify.Options) *certify.Report {
			o.Checker, o.Method = checker, certify.Cuts
			r, err := prove.Certify(t.Context(), p, o)
			require.NoError(t, err)
			return r
		}
		require.Equal(t, certify.Nonempty, report(polyhedron(r1, r2, r3), certify.Options{Only: certify.Facets}).Status)
		require.Equal(t, certify.Polytope, report(points, certify.Options{Only: certify.Facets}).Status)
		require.Equal(t, 8-3, report(named(t, "cube_3"), certify.Options{Dual: true}).HirschBound())
		plain := report(points, certify.Options{})
		require.True(t, plain.Classes == nil && plain.Summary == "cuts")
		require.Equal(t, "[{0 3 2}]", fmt.Sprint(report(points, certify.Options{Classes: true}).Classes))
		alone, err := certify.Check(t.Context(), points, honest(points, certify.Cuts).cert,
			certify.Options{Checker: checker, Classes: true})
		require.NoError(t, err)
		require.Len(t, alone.Classes, 3)
	}
}

// Symmetries that come between the two phases of a check are judged like any that a certificate brings.
func TestLateSymmetriesAreChecked(t *testing.T) {
	conclude := func(e exhibit, o certify.Options, g low.Symmetry) error {
		return job.Run(t.Context(), job.Settings{}, func(j *job.Job) error {
			listed, err := certify.List(j, e.p, e.cert, o)
			require.NoError(t, err)
			require.Equal(t, o.Checker != certify.High, listed.ForSymmetries() != nil)
			return failure(listed.Conclude([]low.Symmetry{g}))
		})
	}
	require.ErrorContains(t, conclude(honest(polyhedron(square...), certify.Cuts), certify.Options{}, low.Symmetry{}),
		"rejected by format")
	swap := []arith.Vec{ints(1, 0, 0), ints(0, 0, 1), ints(0, 1, 0)}
	for want, g := range map[string]low.Symmetry{
		"does not permute":  {Rows: []int32{1, 0, 3, 3}, Matrix: swap},
		"does not move":     {Rows: []int32{1, 0, 2, 3}, Matrix: swap},
		"a vertex to a ray": {Rows: []int32{2, 1, 0}, Matrix: []arith.Vec{swap[2], swap[0], swap[1]}},
	} {
		e := honest(polyhedron(square[:len(g.Rows)/2*2]...), certify.Cuts) // the square, or a quadrant
		for _, o := range []certify.Options{{}, {Classes: true}, {Checker: certify.Both}, {Checker: certify.High}} {
			require.ErrorContains(t, conclude(e, o, g), want)
		}
	}
}

// A rejection numbers a vertex as a report would, and anything else by its place in the proof.
func TestVerticesKeepTheirNumbers(t *testing.T) {
	points := polyhedron([]int{1, 0, 0}, []int{1, 1, 0}, []int{1, 0, 1})
	points.Generators = true
	for _, c := range []struct {
		p    certify.Polyhedron
		Y    []arith.Vec
		want string
	}{
		{polyhedron(r1, r2), []arith.Vec{ints(0, 1, 0), ints(1, 3, 0), ints(1, 0, 0), ints(2, 2, -1), ints(2, 2, -1),
			ints(1, 0, 1)}, "vertex 3 (1, -1/2) violates"},
		{polyhedron(r1, r2), []arith.Vec{ints(1, 0, 0), ints(1, 1, 0), ints(2, 0, 0)}, "vertex 2 (0, 0) "},
		{polyhedron(r1), []arith.Vec{ints(1, -1, 0)}, "generator 1 violates"},
		{points, []arith.Vec{ints(1, -2, 0)}, "generator 1 violates"},
	} {
		proof := honest(c.p, certify.Cover).cert.Proof.(*low.Cover)
		proof.Generators, proof.Simplices, proof.Owners = c.Y, nil, nil
		for _, checker := range checkers {
			_, err := certify.Check(t.Context(), c.p, &certify.Certificate{Proof: proof}, certify.Options{Checker: checker})
			require.ErrorContains(t, err, c.want)
		}
	}
}

// Multipliers and messages refer to the rows of the input, though sums also have t ≥ 0 and each equation's negative.
func TestSumsKeepTheirRows(t *testing.T) {
	p, goal := polyhedron([]int{-2, 0}, []int{0, 1}), certify.Objective{Row: gen.Row(0, 1)}
	p.Linearity = []int{1}
	proof := &low.Optimum{Objective: ints(1, 0, 1), Bound: []low.Sum{{Rows: low.Range(4), Multipliers: ints(3, 1, 2, 1)}}}
	r, err := certify.CheckOptimum(t.Context(), p, goal, &certify.Certificate{Proof: proof}, certify.Options{})
	require.NoError(t, err)
	require.Equal(t, "empty [1/2 0/1]", fmt.Sprint(r.Status, " ", r.Multipliers))

	p.Rows[0], proof.Points.Vectors = gen.Row(1, 0), []arith.Vec{ints(1, 1)}
	_, err = certify.CheckOptimum(t.Context(), p, goal, &certify.Certificate{Proof: proof}, certify.Options{})
	require.ErrorContains(t, err, "point 1 violates row 2")
}

// A call that is cut short gives an error, and no answer that could pass for "none", "empty" or "unbounded".
func TestNoAnswerComesOfAnError(t *testing.T) {
	p, goal, none := polyhedron(square...), certify.Objective{Row: gen.Row(0, 1, 1)}, certify.Options{}
	r, whole, _ := prove.WithCertificate(t.Context(), p, none)
	_, best, _ := prove.Optimize(t.Context(), p, goal, none)
	_, equal, _ := prove.Compare(t.Context(), p, p, none)
	_, image, _ := prove.Project(t.Context(), p, []int{0}, none)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for k, err := range []error{
		failure(r.Path(ctx, 0, 3)), failure(r.Spindle(ctx)), failure(r.Volume(ctx)), failure(certify.Check(ctx, p, whole,
			none)),
		failure(certify.CheckOptimum(ctx, p, goal, best, none)), failure(certify.CheckComparison(ctx, p, p, equal, none)),
		failure(certify.CheckProjection(ctx, p, []int{0}, image, none)), failure(r.FVector(ctx)),
	} {
		require.ErrorIs(t, err, context.Canceled, k)
	}
}

// With both checkers, a further question has no answer unless they agree. Here high is made to ask it of a triangle.
func TestQuestionsNeedBothCheckers(t *testing.T) {
	findings := func(rows ...[]int) (r *certify.Report, found *refine.Findings) {
		watch := refine.Watch{Try: func(trial refine.Trial, judge func(refine.Trial) error) error {
			found, _ = trial.Subject.(*refine.Findings)
			return judge(trial)
		}}
		e := honest(polyhedron(rows...), certify.Cover)
		r, err := certify.Check(t.Context(), e.p, e.cert, certify.Watched(certify.Options{Checker: certify.Both}, watch))
		require.NoError(t, err)
		return r, found
	}
	r, own := findings(square...)
	_, other := findings(r1, r2, r3)
	other.P.Proved = own.P.Proved
	*own = *other
	for k, err := range []error{
		failure(r.Path(t.Context(), 1, 2)), failure(r.Spindle(t.Context())), failure(r.Volume(t.Context())),
		failure(r.FVector(t.Context())),
	} {
		require.ErrorContains(t, err, "the checkers disagree on", k)
	}
}
