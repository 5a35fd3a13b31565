package refine_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// judge runs the driver. It returns nil for a rejection, and fails on any other error.
func judge(c *lemma.Case, e exhibit, checker certify.Checker) *certify.Report {
	r, err := e.check(checker)
	if _, rejected := errors.AsType[*certify.Rejection](err); rejected {
		c.Saw("rejected")
		return nil
	}
	require.NoError(c, err)
	c.Saw("accepted", string(r.Status))
	return r
}

// Theorem Validation, for each rule: whatever certificate low accepts, honest or tampered with, its report is true.
func TestValidation(t *testing.T) {
	t.Parallel()
	for _, k := range kits {
		t.Run(k.rule, func(t *testing.T) {
			lemma.Check(t, 120, []string{lemma.Often("accepted"), lemma.Often("rejected")}, func(c *lemma.Case) {
				e := k.drawFor(c, gen.Pick(c.T, stepsOf(k.rule), "step"), false)
				if r := judge(c, e, certify.Low); r != nil {
					requireTrue(c, e.in, r)
				}
			})
		})
	}
}

// Theorem: the prover's certificate is accepted, for every kind of polyhedron, and its report is true.
func TestCompleteness(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	kinds := needs("polytope", "unbounded", "empty", "generators", "linearity", "lines", "hidden", "point", "whole space",
		"no rows", "conflict")
	lemma.Check(t, 500, kinds, func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		proof := honest(c, in, gen.Pick(c.T, generalMethods, "method"))
		r := judge(c, exhibit{in: in, proof: proof}, certify.High)
		require.NotNil(c, r)
		requireTrue(c, in, r)
		if gen.OneIn(c.T, 5, "no diameter") {
			plain, err := certify.Check(context.Background(), certify.Polyhedron(in), &certify.Certificate{Proof: proof},
				certify.Options{Checker: certify.High, Diameter: certify.None})
			require.NoError(c, err)
			lower, upper := plain.DiameterBounds() // They follow from the graph's being connected.
			require.Equal(c, []int{max(0, min(1, r.Vertices-1)), max(0, r.Vertices-1)}, []int{lower, upper})
		}
		for _, i := range r.Conflict { // No smaller set of these rows conflicts.
			require.NotEqual(c, -1, describe(keep(refine.SpecInput(in), high.SetOf(r.Conflict...).Without(i))).Dimension)
		}
		c.SawIf(r.Lines != 0, "lines")
		c.SawIf(len(r.Hidden) != 0, "hidden")
		c.SawIf(r.Dimension == 0, "point")
		c.SawIf(r.Lines == in.Columns-1, "whole space")
		c.SawIf(len(in.Rows) == 0, "no rows")
		c.SawIf(len(r.Conflict) > 1, "conflict")
	})
}

// generalMethods serve every polyhedron.
var generalMethods = []certify.Method{certify.Cover, certify.Cuts, certify.Polar, certify.Orbits}

// Theorem: lex serves exactly the nonempty, bounded H-representations. There it is accepted, and agrees with cover.
func TestLexAgreesWithCover(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, needs("served", "refused"), func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		cover := judge(c, exhibit{in: in, proof: honest(c, in, certify.Cover)}, certify.Low)
		lex, err := prove.Certify(context.Background(), certify.Polyhedron(in), certify.Options{Method: certify.Lex})
		if in.Generators || cover.Status != certify.Polytope {
			require.ErrorAs(c, err, new(*certify.InputError))
			if !in.Generators {
				require.ErrorContains(c, err, "is "+string(cover.Status))
			}
			c.Saw("refused")
			return
		}
		require.NoError(c, err)
		same(c, reported(cover), reported(lex), "the figures")
		same(c, cover.Redundant, lex.Redundant, "the redundant rows")
		for v := range cover.Vertices {
			same(c, cover.Vertex(v), lex.Vertex(v), "a vertex")
			same(c, cover.Neighbours(v), lex.Neighbours(v), "its neighbours")
		}
		c.Saw("served")
	})
}

// Theorem: permuting or scaling rows, adding redundant ones and changing coordinates keep the graph. A vertex is
// followed through the change by the rows that it has.
func TestInvariance(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, needs("generators", "unbounded", "polytope"), func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		if len(in.Rows) == 0 || in.Generators && refine.SpecInput(in).Rows.Column(0).IsZero() {
			return // A cone at the origin cannot be moved.
		}
		more := in
		for range gen.Int(c.T, 0, 3, "redundant rows") {
			more.Rows = append(slices.Clip(more.Rows),
				high.Vector(gen.Pick(c.T, in.Rows, "summand")).Plus(gen.Pick(c.T, in.Rows, "summand")))
		}
		other, order := gen.Disguise(c.T, more)
		graph := func(in low.Input, name func(row int) int) (figures, map[string][]string) {
			r, edges := judge(c, exhibit{in: in, proof: honest(c, in, certify.Cover)}, certify.Low), map[string][]string{}
			key := func(v int) string {
				return high.SetOf(refine.SpecArray(r.RowsAt(v), name)...).Without(-1).Key()
			}
			for v := range r.Vertices {
				edges[key(v)] = slices.Sorted(slices.Values(refine.SpecArray(r.Neighbours(v), key)))
			}
			return reported(r), edges
		}
		wantFigures, want := graph(in, func(i int) int { return i })
		gotFigures, got := graph(other, func(i int) int {
			if int(order[i]) >= len(in.Rows) {
				return -1
			}
			return int(order[i])
		})
		same(c, wantFigures, gotFigures, "the figures")
		same(c, want, got, "the graph")
	})
}

// Theorem, by exhaustion: in the plane, every list of at most three rows with entries -1, 0 and 1, up to their order,
// gets a true report from both checkers: as inequalities and, where no constant is negative, as generators.
func TestSweep(t *testing.T) {
	t.Parallel()
	var all [][]*big.Rat
	for k := range 27 {
		all = append(all, gen.Row(k/9-1, k/3%3-1, k%3-1))
	}
	cases, turn := 0, 0
	var sweep func(rows [][]*big.Rat, from int)
	sweep = func(rows [][]*big.Rat, from int) {
		for _, generators := range []bool{false, true} {
			if turn++; generators && len(rows) != 0 && rows[0][0].Sign() < 0 || testing.Short() && turn%41 != 0 {
				continue
			}
			in := low.Input{Columns: 3, Rows: rows, Generators: generators}
			r, err := prove.Certify(context.Background(), certify.Polyhedron(in),
				certify.Options{Checker: certify.Both, Threads: 1})
			require.NoError(t, err, "%v", in)
			requireTrue(t, in, r)
			cases++
		}
		for k := from; k < len(all) && len(rows) < 3; k++ {
			sweep(append(slices.Clip(rows), all[k]), k)
		}
	}
	sweep(nil, 0)
	require.True(t, cases == 4060+1330 || testing.Short(), "%d cases", cases) // C(27+3, 3) + C(18+3, 3)
	lemma.Ran(t, cases)
}

// Theorem Hirsch_was_wrong, with poly20dim21_diameter and poly23dim24_diameter. The figures are the published ones.
func TestHirschWasWrong(t *testing.T) {
	t.Parallel()
	skipIfShort(t)
	for name, want := range map[string]figures{
		"poly20dim21": {Dimension: 20, Facets: 40, Vertices: 36425, Edges: 364250, Diameter: 21},
		"poly23dim24": {Dimension: 23, Facets: 46, Vertices: 73224, Edges: 842076, Diameter: 24},
	} {
		rows, err := catalog.Build(name)
		require.NoError(t, err)
		for _, o := range []certify.Options{{Method: certify.Lex, Hirsch: true}, {Method: certify.Cover}} {
			r, err := prove.Certify(context.Background(), certify.Polyhedron{Rows: rows}, o)
			require.NoError(t, err)
			same(t, want, reported(r), name)
			require.Equal(t, o.Hirsch, slices.Contains(r.Checks, "diameter_check"))
			holds, settled := r.HirschHolds()
			require.True(t, settled && !holds)
		}
	}
	lemma.Ran(t, 4)
}
