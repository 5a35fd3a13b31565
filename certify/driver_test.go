package certify_test

import (
	"cmp"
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
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

var checkers = []certify.Checker{certify.Low, certify.High, certify.Both}

// The rows x ≥ 0, y ≥ 0 and x + y ≤ 1 of the triangle, and the rows of the unit square.
var (
	r1, r2, r3 = []int{0, 1, 0}, []int{0, 0, 1}, []int{1, -1, -1}
	square     = [][]int{r1, r2, {1, -1, 0}, {1, 0, -1}}
)

// An exhibit is all that Check takes.
type exhibit struct {
	p    certify.Polyhedron
	cert *certify.Certificate
	o    certify.Options
}

func polyhedron(rows ...[]int) (p certify.Polyhedron) {
	for _, row := range rows {
		p.Rows = append(p.Rows, gen.Row(row...))
	}
	return p
}

func honest(p certify.Polyhedron, method certify.Method) exhibit {
	cert, err := prove.Find(context.Background(), p, certify.Options{Method: method})
	if err != nil {
		panic(err)
	}
	return exhibit{p: p, cert: cert}
}

func apexes(u, v []int) certify.Options {
	return certify.Options{Method: certify.Cover, Apexes: &[2][]*big.Rat{gen.Row(u...), gen.Row(v...)}}
}

func named(t *testing.T, name string) certify.Polyhedron {
	rows, err := catalog.Build(name)
	require.NoError(t, err)
	return certify.Polyhedron{Rows: rows}
}

// checkThrough is Check with every step handed to tamper first, which may plant a fault in it.
func checkThrough(p certify.Polyhedron, cert *certify.Certificate, o certify.Options,
	tamper func(*refine.Trial)) error {
	try := func(trial refine.Trial, judge func(refine.Trial) error) error {
		tamper(&trial)
		return judge(trial)
	}
	_, err := certify.Check(context.Background(), p, cert, certify.Watched(o, refine.Watch{Try: try}))
	return err
}

func TestChecksRunInOrder(t *testing.T) {
	lexChecks := []string{"format", "nonempty", "card", "bas", "feas", "reg", "subset", "img_lex_graph",
		"bounded_Po_test", "dim_full_test", "incidences"}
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
	run := func(checker certify.Checker, lo, hi func() error) error {
		return checkThrough(e.p, e.cert, certify.Options{Checker: checker}, func(trial *refine.Trial) {
			if trial.Name == "hull" {
				honest, both := *trial, func(_, _ int) bool { return true }
				trial.Low = func() error { return cmp.Or(honest.Low(), lo()) }
				trial.High = func() error { return cmp.Or(honest.High(), hi()) }
				trial.Lemma = func() (bool, error, error) {
					return refine.Lemma(both, nil, func(int) error { return trial.Low() }, func(int) error { return trial.High() }, 0,
						0)
				}
			}
		})
	}
	says := func(verdict error) func() error { return func() error { return verdict } }
	accepts, lowRejects, highRejects := says(nil), says(&low.Fault{Clause: "span"}), says(&high.Fault{Clause: "span"})
	require.ErrorAs(t, run(certify.Low, lowRejects, accepts), new(*certify.Rejection))
	require.ErrorAs(t, run(certify.High, accepts, highRejects), new(*certify.Rejection))
	require.NoError(t, run(certify.High, lowRejects, accepts))
	require.NoError(t, run(certify.Low, accepts, highRejects))
	require.ErrorContains(t, run(certify.Low, says(errors.New("no fault")), accepts),
		"internal error: hull ends with no fault")
	require.ErrorContains(t, run(certify.Low, says(&low.Fault{Clause: "new"}), accepts), "none of its clauses")
	require.ErrorAs(t, run(certify.Low, func() error { panic("planted") }, accepts), new(*certify.InternalError))
	for _, other := range []func() error{accepts, says(&high.Fault{Clause: "span", At: 1}),
		says(&high.Fault{Clause: "signs"})} {
		require.ErrorContains(t, run(certify.Both, lowRejects, other), "internal error: the checkers disagree on hull")
	}
	require.ErrorContains(t, run(certify.Both, accepts, highRejects), "internal error: the checkers disagree on hull")
	err := checkThrough(e.p, e.cert, certify.Options{Checker: certify.Both}, func(trial *refine.Trial) {
		trial.Lemma = func() (bool, error, error) { return false, nil, nil }
	})
	require.ErrorContains(t, err, "the checkers disagree on the arguments or the result of feasible")
}

// A call that is limited to a part of the report runs only the steps for that part.
func TestScopes(t *testing.T) {
	e := honest(polyhedron(append(square, r1)...), certify.Cover)
	for scope, want := range map[certify.Scope]string{
		certify.Vertices: "[incidences vertices] 4 0 -1 -1 []", certify.Facets: "[incidences facets] -1 -1 4 -1 []",
		certify.Lists: "[incidences vertices facets roles] 4 0 4 -1 [4]",
		"":            "[incidences vertices facets roles graph diameter] 4 0 4 4 [4]",
	} {
		for _, checker := range checkers {
			o, findings := certify.Options{Only: scope, Checker: checker}, []string{}
			require.NoError(t, checkThrough(e.p, e.cert, o, func(trial *refine.Trial) {
				if trial.Role == refine.Finding {
					findings = append(findings, trial.Name)
				}
			}))
			r, err := certify.Check(t.Context(), e.p, e.cert, o)
			require.NoError(t, err)
			require.Equal(t, want, fmt.Sprint(findings, r.Vertices, r.Rays, r.Facets, r.Edges, r.Redundant))
			require.Equal(t, scope == "", r.Diameter != nil)
		}
	}
}

func TestFindTakesAnyList(t *testing.T) {
	r, err := prove.Certify(t.Context(), polyhedron(square...), certify.Options{})
	require.NoError(t, err)
	for _, x := range [][]*big.Rat{nil, gen.Row(0), gen.Row(0, 0, 0), {nil, nil}} {
		_, found := r.Find(x)
		require.False(t, found)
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
		{"row 2 has 4 entries, not 3", exhibit{p: polyhedron(r1, []int{1, 1, 1, 1}, r2), cert: good.cert}},
		{"names row 0,", exhibit{p: with(good.p, func(p *certify.Polyhedron) { p.Linearity = []int{1, -1, 2} }),
			cert: good.cert}},
		{"row 2, which is a point", exhibit{p: with(polyhedron(r1, r3, r2, r3), func(p *certify.Polyhedron) {
			p.Generators, p.Linearity = true, []int{0, 1, 2}
		}), cert: good.cert}},
		{"row 2 is neither", exhibit{p: with(polyhedron(r3, []int{-1, 0, 0}, r3),
			func(p *certify.Polyhedron) { p.Generators = true }), cert: good.cert}},
		{"needs 2 coordinates", exhibit{good.p, good.cert, apexes([]int{0, 0, 7}, []int{1, 1})}},
		{"row 1 has a nil entry", exhibit{p: certify.Polyhedron{Rows: [][]*big.Rat{{nil, nil}}}, cert: good.cert}},
		{"names row 5, but there are 4", exhibit{p: with(good.p, func(p *certify.Polyhedron) { p.Linearity = []int{4} }),
			cert: good.cert}},
		{"which is a point", exhibit{p: with(points, func(p *certify.Polyhedron) { p.Linearity = []int{1} }),
			cert: good.cert}},
		{"first entry is negative", exhibit{p: with(points,
			func(p *certify.Polyhedron) { p.Rows = [][]*big.Rat{gen.Row(-1, 0)} }), cert: good.cert}},
		{"no certificate", exhibit{p: good.p}},
		{`not "middle"`, exhibit{good.p, good.cert, certify.Options{Checker: "middle"}}},
		{`not "some"`, exhibit{good.p, good.cert, certify.Options{Diameter: "some"}}},
		{`not "edges"`, exhibit{good.p, good.cert, certify.Options{Only: "edges"}}},
		{"the whole report", exhibit{good.p, good.cert, certify.Options{Only: certify.Lists, Apexes: &[2][]*big.Rat{}}}},
		{"method lex", exhibit{good.p, good.cert, certify.Options{Hirsch: true}}},
		{"needs an H-representation", exhibit{points, good.cert, apexes([]int{0, 0}, []int{1, 0})}},
		{"needs 2 coordinates", exhibit{good.p, good.cert, apexes([]int{0, 0}, []int{1})}},
		{"needs 2 coordinates", exhibit{good.p, good.cert,
			certify.Options{Apexes: &[2][]*big.Rat{{nil, nil}, gen.Row(0, 0)}}}},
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
	// high searches the 8 nodes and 24 arcs of cube_3, 8 times.
	budgets := refine.Watch{LowBudget: 1, HighBudget: 8 * 8 * 4}
	for _, checker := range checkers {
		for name, want := range map[string][2]int{"cube_3": {3, 6}, "cube_5": {5, 10}} {
			r, err := prove.Certify(context.Background(), named(t, name),
				certify.Watched(certify.Options{Checker: checker}, budgets))
			require.NoError(t, err)
			if checker == certify.High && name == "cube_3" {
				want[1] = 3
			}
			require.Equal(t, want, [2]int{r.Diameter.Lower, r.Diameter.Upper}, checker)
			holds, settled := r.HirschHolds()
			require.Equal(t, want[0] == want[1], settled)
			require.Equal(t, settled, holds)

			r, err = prove.Certify(context.Background(), named(t, name),
				certify.Watched(certify.Options{Checker: checker, Diameter: certify.Exact}, budgets))
			require.NoError(t, err)
			require.Equal(t, [2]int{want[0], want[0]}, [2]int{r.Diameter.Lower, r.Diameter.Upper})
		}
	}
	budgets = refine.Watch{LowBudget: 1 << 20, HighBudget: 8*8*4 - 1}
	r, err := prove.Certify(context.Background(), named(t, "cube_3"),
		certify.Watched(certify.Options{Checker: certify.Both}, budgets))
	require.NoError(t, err)
	require.Equal(t, []int{3, 6}, []int{r.Diameter.Lower, r.Diameter.Upper}, "only low has settled it")

	r, err = prove.Certify(context.Background(), named(t, "klee_walkup_unbounded_8"),
		certify.Options{Diameter: certify.Exact})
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
	e := honest(certify.Polyhedron(low.Input{Columns: 3, Rows: p.Rows, Linearity: p.Linearity}.Inequalities(order)),
		certify.Lex)
	e.cert.Proof.(*low.Lex).Order = order
	for _, checker := range checkers {
		r, err := certify.Check(context.Background(), p, e.cert, certify.Options{Checker: checker})
		require.NoError(t, err)
		require.Equal(t, [][]int{{0, 1}, {3}}, [][]int{r.FacetRows(), r.Redundant})
	}

	// The square's certificate, with a fifth row put first. It is far away, until it is moved to cut a corner off.
	p = polyhedron(append(square, []int{3, -1, -1})...)
	order = []int32{4, 0, 1, 2, 3}
	e = honest(certify.Polyhedron(low.Input{Columns: 3, Rows: p.Rows}.Inequalities(order)), certify.Lex)
	e.cert.Proof.(*low.Lex).Order, p.Rows[4] = order, gen.Row(3, -2, -2)
	_, err := certify.Check(context.Background(), p, e.cert, certify.Options{})
	require.ErrorContains(t, err, "violates row 5 ")

	// The second half of an equation has the equation's number, and the row that a cone adds has none.
	e = honest(polyhedron(append(square, []int{3, -1, -1})...), certify.Lex)
	e.p.Rows, e.p.Linearity = e.p.Rows[:4], []int{2}
	_, err = certify.Check(context.Background(), e.p, e.cert, certify.Options{})
	require.ErrorContains(t, err, "violates row 3 ")
	_, behind := low.Integers(gen.Row(-1, 0, 0))
	proof := &low.Cover{Generators: []arith.Vec{behind}, Multipliers: behind}
	_, err = certify.Check(context.Background(), polyhedron(r1, r2), &certify.Certificate{Proof: proof}, certify.Options{})
	require.ErrorContains(t, err, "generator 1 violates the added row")
}

func TestLinesAreInEchelonForm(t *testing.T) {
	r, err := prove.Certify(context.Background(), polyhedron([]int{-2, 1, 1, 1, 1}), certify.Options{})
	require.NoError(t, err)
	require.Equal(t, "[[1/1 0/1 0/1 -1/1] [0/1 1/1 0/1 -1/1] [0/1 0/1 1/1 -1/1]]", fmt.Sprint(r.LineBasis()))
	require.Equal(t, "[0/1 0/1 0/1 2/1] [[0/1 0/1 0/1 1/1]]", fmt.Sprint(r.Vertex(0), r.ExtremeRays()))
}

// The verdict on the conjecture is settled just if every diameter within the bounds gives the same.
func TestHirschIsSettledByBothBounds(t *testing.T) {
	for lower := range 7 {
		for upper := lower; upper < 7; upper++ {
			r := certify.Report{Facets: 6, Dimension: 4, Lines: 1, Diameter: &certify.Diameter{Lower: lower, Upper: upper}}
			holds, settled := r.HirschHolds()
			require.Equal(t, []bool{upper <= 3, (lower <= 3) == (upper <= 3)}, []bool{holds, settled}, r.Diameter)
		}
	}
}
