package certify_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
)

func named(t *testing.T, name string) certify.Polyhedron {
	rows, err := catalog.Build(name)
	require.NoError(t, err)
	return certify.Polyhedron{Rows: rows}
}

func TestChecksRunInOrder(t *testing.T) {
	lexChecks := []string{"format", "nonempty", "card", "bas", "feas", "reg", "subset", "img_lex_graph", "bounded_Po_test", "dim_full_test", "incidences"}
	coverChecks := []string{"format", "feasible", "hull", "owned", "closed", "root", "edges", "connected", "incidences"}
	for _, checker := range append(checkers, "") {
		run := func(p certify.Polyhedron, o certify.Options) *certify.Report {
			o.Checker = checker
			r, err := prove.Certify(context.Background(), p, o)
			require.NoError(t, err)
			require.True(t, r.Checker == checker || r.Checker == certify.Low && checker == "")
			return r
		}
		r := run(polyhedron(square...), certify.Options{Method: certify.Lex, Diameter: certify.None})
		require.Equal(t, lexChecks, r.Checks)
		require.Equal(t, certify.Lex, r.Method)
		require.Nil(t, r.Diameter)
		holds, settled := r.HirschHolds()
		require.False(t, holds || settled)

		r = run(polyhedron(square...), apexes([]int{0, 1}, []int{1, 0}))
		require.Equal(t, append(coverChecks, "spindle", "diameter"), r.Checks)
		require.Equal(t, certify.Cover, r.Method)
		require.Equal(t, []int{2, 4}, []int{r.SpindleLength, r.Bases})

		r = run(polyhedron(r1, r2, []int{-1, -1, 0}), certify.Options{})
		require.Equal(t, []string{"format", "farkas", "incidences"}, r.Checks)
		require.Equal(t, []int{0, 2}, r.Conflict)
	}
}

// The checker that was asked for decides alone, and with both any difference is an error that is no rejection.
func TestCheckersAreIndependent(t *testing.T) {
	e := honest(polyhedron(square...), certify.Cover)
	reject := func(fault error) func(_, _ *int, _ *[2]int, _, _ *int) error {
		return func(_, _ *int, _ *[2]int, _, _ *int) error { return fault }
	}
	run := func(checker certify.Checker, s certify.Sabotage) error {
		o := apexes([]int{0, 0}, []int{1, 1})
		o.Checker = checker
		return certify.CheckSabotaged(e.p, e.cert, o, s)
	}
	lowRejects := certify.Sabotage{Check: "hull", After: reject(&low.Fault{Clause: "span"})}
	highRejects := certify.Sabotage{Check: "hull", High: true, After: reject(&high.Fault{Clause: "span"})}
	require.ErrorAs(t, run(certify.Low, lowRejects), new(*certify.Rejection))
	require.ErrorAs(t, run(certify.High, highRejects), new(*certify.Rejection))
	require.NoError(t, run(certify.High, lowRejects))
	require.NoError(t, run(certify.Low, highRejects))
	require.EqualError(t, run(certify.Low, certify.Sabotage{Check: "hull", After: reject(errors.New("no fault"))}), "internal error: hull ends with no fault")
	require.ErrorAs(t, run(certify.Low, certify.Sabotage{Check: "hull", After: func(_, _ *int, _ *[2]int, _, _ *int) error { panic("planted") }}), new(*certify.InternalError))

	for name, s := range map[string]certify.Sabotage{
		"low rejects": lowRejects, "high rejects": highRejects,
		"faces":    {Check: "incidences", High: true, After: func(_, _ *int, _ *[2]int, _, dimension *int) error { *dimension++; return nil }},
		"length":   {Check: "spindle", After: func(_, _ *int, _ *[2]int, length, _ *int) error { *length++; return nil }},
		"too far":  {Check: "diameter", High: true, After: func(lower, upper *int, _ *[2]int, _, _ *int) error { *lower, *upper = 3, 3; return nil }},
		"too near": {Check: "diameter", High: true, After: func(lower, upper *int, _ *[2]int, _, _ *int) error { *lower, *upper = 1, 1; return nil }},
		"ends":     {Check: "diameter", After: func(_, _ *int, ends *[2]int, _, _ *int) error { ends[1] = ends[0]; return nil }},
	} {
		err := run(certify.Both, s)
		require.ErrorAs(t, err, new(*certify.InternalError), name)
		require.ErrorContains(t, err, "disagree", name)
	}
}

func TestBadInputAndOptions(t *testing.T) {
	good := honest(polyhedron(square...), certify.Cover)
	points := polyhedron([]int{1, 0, 0}, []int{1, 1, 0})
	points.Generators = true
	with := func(p certify.Polyhedron, change func(*certify.Polyhedron)) certify.Polyhedron { change(&p); return p }
	for _, c := range []struct {
		cause string
		exhibit
	}{
		{"at least two columns", exhibit{cert: good.cert}},
		{"row 2 has 2 entries, not 3", exhibit{p: polyhedron(r1, []int{1, 1}), cert: good.cert}},
		{"row 1 has a nil entry", exhibit{p: certify.Polyhedron{Rows: [][]*big.Rat{{nil, nil}}}, cert: good.cert}},
		{"names row 5, but there are 4", exhibit{p: with(good.p, func(p *certify.Polyhedron) { p.Linearity = []int{4} }), cert: good.cert}},
		{"which is a point", exhibit{p: with(points, func(p *certify.Polyhedron) { p.Linearity = []int{1} }), cert: good.cert}},
		{"first entry is negative", exhibit{p: with(points, func(p *certify.Polyhedron) { p.Rows = [][]*big.Rat{gen.Row(-1, 0)} }), cert: good.cert}},
		{"no certificate", exhibit{p: good.p}},
		{`not "middle"`, exhibit{good.p, good.cert, certify.Options{Checker: "middle"}}},
		{`not "some"`, exhibit{good.p, good.cert, certify.Options{Diameter: "some"}}},
		{"method lex", exhibit{good.p, good.cert, certify.Options{Hirsch: true}}},
		{"needs an H-representation", exhibit{points, good.cert, apexes([]int{0, 0}, []int{1, 0})}},
		{"needs 2 coordinates", exhibit{good.p, good.cert, apexes([]int{0, 0}, []int{1})}},
		{"needs 2 coordinates", exhibit{good.p, good.cert, certify.Options{Apexes: &[2][]*big.Rat{{nil, nil}, gen.Row(0, 0)}}}},
	} {
		_, err := certify.Check(context.Background(), c.p, c.cert, c.o)
		require.ErrorAs(t, err, new(*certify.InputError), c.cause)
		require.ErrorContains(t, err, c.cause)
	}
	_, err := prove.Certify(context.Background(), good.p, certify.Options{Method: "guess"})
	require.ErrorAs(t, err, new(*certify.InputError))
}

// Beyond its budget, each checker gives bounds, and the exact effort settles them.
func TestDiameterEffort(t *testing.T) {
	defer certify.SetBudgets(1, 8*8*4)() // high searches the 8 nodes and 24 arcs of cube_3, 8 times.
	for _, checker := range checkers {
		for name, want := range map[string][2]int{"cube_3": {3, 6}, "cube_5": {5, 10}} {
			r, err := prove.Certify(context.Background(), named(t, name), certify.Options{Checker: checker})
			require.NoError(t, err)
			if checker == certify.High && name == "cube_3" {
				want[1] = 3
			}
			require.Equal(t, want, [2]int{r.Diameter.Lower, r.Diameter.Upper}, checker)
			holds, settled := r.HirschHolds()
			require.Equal(t, want[0] == want[1], settled)
			require.Equal(t, settled, holds)

			r, err = prove.Certify(context.Background(), named(t, name), certify.Options{Checker: checker, Diameter: certify.Exact})
			require.NoError(t, err)
			require.Equal(t, [2]int{want[0], want[0]}, [2]int{r.Diameter.Lower, r.Diameter.Upper})
		}
	}
	certify.SetBudgets(1<<20, 8*8*4-1)
	r, err := prove.Certify(context.Background(), named(t, "cube_3"), certify.Options{Checker: certify.Both})
	require.NoError(t, err)
	require.Equal(t, []int{3, 6}, []int{r.Diameter.Lower, r.Diameter.Upper}, "only low has settled it")

	r, err = prove.Certify(context.Background(), named(t, "klee_walkup_unbounded_8"), certify.Options{Diameter: certify.Exact})
	require.NoError(t, err)
	holds, settled := r.HirschHolds()
	require.True(t, settled && !holds)
	require.Equal(t, []int{5, 4}, []int{r.Diameter.Lower, r.HirschBound()})
}

// A report and a rejection name the rows of the input, also where the certificate repeats and reorders them.
func TestRowsKeepTheirNumbers(t *testing.T) {
	p := polyhedron(r3, r1, []int{0, 1, -1}, r2)
	p.Linearity = []int{2}
	order := []int32{4, 3, 2, 1, 0}
	e := honest(certify.Polyhedron(low.Input{Columns: 3, Rows: p.Rows, Linearity: p.Linearity}.Inequalities(order)), certify.Lex)
	e.cert.Lex.Order = order
	for _, checker := range checkers {
		r, err := certify.Check(context.Background(), p, e.cert, certify.Options{Checker: checker})
		require.NoError(t, err)
		require.Equal(t, [][]int{{0, 1}, {3}}, [][]int{r.FacetRows(), r.Redundant})
	}

	// The square's certificate, with a fifth row put first. It is far away, until it is moved to cut a corner off.
	p = polyhedron(append(square, []int{3, -1, -1})...)
	order = []int32{4, 0, 1, 2, 3}
	e = honest(certify.Polyhedron(low.Input{Columns: 3, Rows: p.Rows}.Inequalities(order)), certify.Lex)
	e.cert.Lex.Order, p.Rows[4] = order, gen.Row(3, -2, -2)
	_, err := certify.Check(context.Background(), p, e.cert, certify.Options{})
	require.ErrorContains(t, err, "violates row 5 ")
}

func TestLinesAreInEchelonForm(t *testing.T) {
	r, err := prove.Certify(context.Background(), polyhedron([]int{-2, 1, 1, 1, 1}), certify.Options{})
	require.NoError(t, err)
	require.Equal(t, "[[1/1 0/1 0/1 -1/1] [0/1 1/1 0/1 -1/1] [0/1 0/1 1/1 -1/1]]", fmt.Sprint(r.LineBasis()))
	require.Equal(t, "[0/1 0/1 0/1 2/1] [[0/1 0/1 0/1 1/1]]", fmt.Sprint(r.Vertex(0), r.ExtremeRays()))
}
