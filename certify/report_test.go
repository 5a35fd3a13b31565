package certify_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// A report names the method and the rules of its certificate, and every check that it rests on.
func TestReportsNameTheirProofs(t *testing.T) {
	p := polyhedron(square...)
	for method, bases := range map[certify.Method]int{
		certify.Lex: 4, certify.Cover: 4, certify.Cuts: 0, certify.Polar: 0, certify.Orbits: 0,
	} {
		r, err := certify.Check(t.Context(), p, honest(p, method).cert, certify.Options{Diameter: certify.None})
		require.NoError(t, err)
		require.Equal(t, method, r.Method)
		require.Equal(t, bases, r.Bases)
		require.Contains(t, r.Rules, strings.Replace(string(method), "orbits", "decomposition", 1))
		require.NotContains(t, r.Rules, "format")
		require.Equal(t, "1 3", fmt.Sprint(r.DiameterBounds()))
	}
	r, err := prove.Certify(t.Context(), polyhedron(r1, []int{-1, -1, 0}), certify.Options{})
	require.NoError(t, err)
	require.Equal(t, certify.Cover, r.Method)

	r, err = prove.Certify(t.Context(), p, certify.Options{Method: certify.Sieve, Only: certify.Facets})
	require.NoError(t, err)
	require.Equal(t, certify.Sieve, r.Method)

	for method, first := range map[certify.Method]string{certify.Cuts: "order", certify.Eliminate: "eliminate"} {
		r, _, err = prove.Project(t.Context(), p, []int{0}, certify.Options{Method: method})
		require.NoError(t, err)
		require.Equal(t, method, r.Method)
		require.Subset(t, r.Checks, []string{"format", first, "incidences", "witnesses", "sums"})
		require.NotContains(t, r.Rules, "sums")
	}
}

// A certificate says which question it answers. A malformed one has no objective.
func TestQuestionOf(t *testing.T) {
	p, goal := polyhedron(square...), certify.Objective{Row: gen.Row(1, 2, 3), Minimize: true}
	_, best, _ := prove.Optimize(t.Context(), p, goal, certify.Options{})
	_, same, _ := prove.Compare(t.Context(), p, p, certify.Options{})
	_, hull, _ := prove.Project(t.Context(), p, []int{1}, certify.Options{Method: certify.Cuts})
	_, rows, _ := prove.Project(t.Context(), p, []int{1}, certify.Options{Method: certify.Eliminate})
	for cert, want := range map[*certify.Certificate]certify.Question{
		best: {Kind: certify.AsksOptimum, Objective: goal}, {Proof: &low.Optimum{}}: {Kind: certify.AsksOptimum},
		same: {Kind: certify.AsksComparison}, honest(p, certify.Cuts).cert: {Kind: certify.AsksDescription},
		hull: {Kind: certify.AsksProjection, Onto: []int{1}}, rows: {Kind: certify.AsksProjection, Onto: []int{1}},
	} {
		require.Equal(t, fmt.Sprint(want), fmt.Sprint(certify.QuestionOf(p, cert)))
	}
}

// A certificate of the paper serves its claim, with symmetries too.
func TestHirschBesideSymmetries(t *testing.T) {
	e := honest(polyhedron(square...), certify.Lex)
	e.cert.Proof = &low.Symmetric{Proof: e.cert.Proof}
	_, err := certify.Check(t.Context(), e.p, e.cert, certify.Options{Hirsch: true})
	require.ErrorContains(t, err, "rejected by diameter_check")
}

// A rejection names its place where that is not the first.
func TestRejectionsNameLaterPlaces(t *testing.T) {
	p, Y := polyhedron(r1, r2, r3), []arith.Vec{ints(1, 0, 0), ints(1, 0, 1), ints(1, 1, 0)}
	tight := low.Lists{Start: []int{0, 2, 3}, Items: []int32{0, 1, 0}}
	for want, proof := range map[string]low.Proof{
		"generator 2 is zero":             &low.Polar{Y: []arith.Vec{Y[0], ints(0, 0, 0)}, Sub: &low.Cuts{}},
		"row 2 is an inequality":          &low.Farkas{Multipliers: ints(1, -1, 1)},
		"given for generator 2 are":       &low.Orbits{R: Y[:2], Tight: tight},
		"cuts leaves out vertex 3 (1, 0)": &low.Polar{Y: Y, Sub: &low.Cuts{Order: []int32{0, 1}}},
		"vertex 2 (-1, 0) violates":       &low.Polar{Y: []arith.Vec{ints(1, -1, 0), ints(1, -2, 0)}, Sub: &low.Cuts{}},
		"vertex 1 (-1, 0) violates":       &low.Polar{Y: []arith.Vec{ints(1, -1, 0), ints(-2, 3, 0)}, Sub: &low.Cuts{}},
		"vertex 1 (0, -1) violates":       &low.Polar{Y: []arith.Vec{Y[1], ints(1, 0, -1)}, Sub: &low.Cuts{}},
	} {
		_, err := certify.Check(t.Context(), p, &certify.Certificate{Proof: proof}, certify.Options{})
		require.ErrorContains(t, err, want)
	}
}

// A constant objective has a multiplier for each row, like any other.
func TestMultipliersOfAConstant(t *testing.T) {
	goal := certify.Objective{Row: gen.Row(5, 0, 0)}
	r, _, err := prove.Optimize(t.Context(), polyhedron(square...), goal, certify.Options{})
	require.NoError(t, err)
	require.Equal(t, "5/1 [0/1 0/1 0/1 0/1]", fmt.Sprint(r.Value, r.Multipliers))
}
