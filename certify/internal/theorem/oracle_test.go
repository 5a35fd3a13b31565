package theorem

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// The checker that is proved in Coq accepts the product's answers on drawn polyhedra, by any rule that applies, and
// rejects false ones. It shares no code with high or low.
func TestCoqAgreesWithTheProduct(t *testing.T) {
	needCoq(t)
	b := newBatch(t)
	kinds := []string{"empty", "by rows", "by generators", "lines", "equations", "rays", "no point", "stored",
		"a walk", "a walk on the polar side", "cuts", "cuts on the polar side"}
	for _, f := range falsehoods {
		kinds = append(kinds, f.name)
	}
	lemma.Check(t, 200, kinds, func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		p := certify.Polyhedron{Columns: in.Columns, Rows: in.Rows, Linearity: in.Linearity, Generators: in.Generators}
		if p.Generators && gen.OneIn(c.T, 6, "only directions") {
			p.Rows = slices.Clone(p.Rows)
			for i, row := range p.Rows {
				p.Rows[i] = append([]*big.Rat{new(big.Rat)}, row[1:]...)
			}
		}
		truth, why, r, err := findProof(t.Context(), p, certify.Options{Threads: 1})
		require.NoError(c, err)
		if truth.empty {
			c.Saw("empty")
			b.addClaim("an empty polyhedron", true, truth, why)
			whole := *truth
			whole.byRows.rows = slices.Repeat([][]*big.Rat{unitRow(truth.columns, 1)}, len(truth.byRows.rows))
			whole.byRows.linearity = slices.Repeat([][]*big.Rat{unitRow(truth.columns, 0)}, len(truth.byRows.linearity))
			b.addClaim("the whole space, called empty", false, &whole, why)
			return
		}
		if truth.stored = gen.OneIn(c.T, 4, "stored"); gen.OneIn(c.T, 2, "another proof") {
			why = gen.Pick(c.T, everyProof(t, truth), "proof")
		}
		b.addClaim("an answer, by "+why.rule, true, truth, why)
		c.Saw(why.rule, map[bool]string{false: "by rows", true: "by generators"}[p.Generators])
		c.SawIf(r.Lines > 0, "lines")
		c.SawIf(r.Rays > 0, "rays")
		c.SawIf(r.Dimension < truth.columns-1, "equations")
		c.SawIf(truth.addedOrigin, "no point")
		c.SawIf(truth.stored, "stored")

		f, forged := gen.Pick(c.T, falsehoods, "falsehood"), *truth
		answer := forged.answer()
		answer.rows, answer.linearity = slices.Clone(answer.rows), slices.Clone(answer.linearity)
		if f.apply(c, answer) && (f.sameSet || differs(t, p, &forged)) {
			c.Saw(f.name)
			b.addClaim(f.name, false, &forged, why)
		}
	})
	addDistances(t, b)
	b.run(t)
}

// A falsehood spoils an answer, if it can.
type falsehood struct {
	name    string
	sameSet bool // What is false is only that each row is needed.
	apply   func(c *lemma.Case, answer *description) bool
}

// onRow makes an edit of one drawn row into a falsehood.
func onRow(edit func(rows [][]*big.Rat, k int) [][]*big.Rat) func(*lemma.Case, *description) bool {
	return func(c *lemma.Case, answer *description) bool {
		if len(answer.rows) == 0 {
			return false
		}
		answer.rows = edit(answer.rows, gen.Int(c.T, 0, len(answer.rows)-1, "row"))
		return true
	}
}

var falsehoods = []falsehood{
	{"a row left out", false, onRow(func(rows [][]*big.Rat, k int) [][]*big.Rat { return slices.Delete(rows, k, k+1) })},
	{"a number changed", false, onRow(func(rows [][]*big.Rat, k int) [][]*big.Rat {
		rows[k] = slices.Clone(rows[k])
		rows[k][1] = new(big.Rat).Add(rows[k][1], big.NewRat(1, 1000))
		return rows
	})},
	{"a row that is the sum of two", true, onRow(func(rows [][]*big.Rat, k int) [][]*big.Rat {
		sum := make([]*big.Rat, len(rows[k]))
		for i := range sum {
			sum[i] = new(big.Rat).Add(rows[0][i], rows[k][i])
		}
		return append(rows, sum)
	})},
	{"a line or an equation left out", false, func(_ *lemma.Case, answer *description) bool {
		if len(answer.linearity) == 0 {
			return false
		}
		answer.linearity = answer.linearity[1:]
		return true
	}},
}

// differs reports whether the answer of a claim is another set than p.
func differs(t *testing.T, p certify.Polyhedron, c *claim) bool {
	answer := c.answer().polyhedron(c.columns)
	answer.Generators = !c.fromGenerators
	comparison, _, err := prove.Compare(t.Context(), p, answer, certify.Options{Threads: 1})
	require.NoError(t, err)
	return comparison.Relation != certify.Equal
}

// everyProof returns one for each rule, side and order that applies.
func everyProof(t *testing.T, c *claim) (all []*proof) {
	require.NoError(t, job.Run(t.Context(), job.Settings{Threads: 1}, func(j *job.Job) error {
		input, answer := c.cones()
		for _, s := range sidesOf(j, input, answer) {
			if neighbours := s.neighbours(j); neighbours != nil {
				all = append(all, walkProof(s, neighbours))
			}
			for _, order := range s.orders() {
				all = append(all, cutsProof(j, s, order, math.Inf(1)))
			}
		}
		return nil
	}))
	return slices.DeleteFunc(all, func(p *proof) bool { return p == nil })
}

// addDistances tries the check of a counterexample on small simple polytopes, with true and false figures.
func addDistances(t *testing.T, b *batch) {
	for _, name := range []string{"cube_3", "klee_walkup_9", "cyclic_7_4"} {
		p, err := catalog.Polyhedron(name)
		require.NoError(t, err)
		r, err := prove.Certify(t.Context(), p, certify.Options{Diameter: certify.Exact})
		require.NoError(t, err)
		why, err := job.Get(t.Context(), job.Settings{}, func(j *job.Job) (*proof, error) { return farProof(j, p, r) })
		require.NoError(t, err)
		try := func(about string, accepted bool, rows [][]*big.Rat, facets, distance int) {
			check := fmt.Sprintf("far_ok %d (map cleared %s) %d %d Data.certificate",
				r.Dimension, "("+list{rows: rows}.Numerals()+")", facets, distance)
			b.trials = append(b.trials, trial{name + about, accepted, dataBody(why, nil), "", check})
		}
		try("", true, p.Rows, r.Facets, r.Diameter.Lower)
		try(", called wider", false, p.Rows, r.Facets, r.Diameter.Lower+1)
		try(", with a facet less", false, p.Rows, r.Facets-1, r.Diameter.Lower)
		try(", with a row that is no facet", false, append(p.Rows, unitRow(r.Dimension+1, 1)), r.Facets+1, r.Diameter.Lower)
	}
}
