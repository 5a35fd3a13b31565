package questions_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/certify/internal/input"
	"github.com/polygraph-go/polygraph/certify/internal/prover/questions"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// byRows draws a polyhedron by rows, of any kind.
func byRows(c *lemma.Case) certify.Polyhedron {
	p := certify.Polyhedron(gen.Polyhedron(c.T))
	if p.Generators {
		r, err := prove.Certify(c.Context(), p, certify.Options{Only: certify.Facets})
		require.NoError(c, err)
		p = r.ByRows()
	}
	return p
}

// The product with an orthant of many dimensions is sparse. Its facets are those of its two factors.
func TestSieveOfASparseProduct(t *testing.T) {
	const added = 26
	lemma.Check(t, 60, []string{"redundant", "flat", "line"}, func(c *lemma.Case) {
		p := byRows(c)
		want, err := prove.Certify(c.Context(), p, certify.Options{Method: certify.Cuts})
		if require.NoError(c, err); want.Status == certify.Empty {
			return
		}
		product := certify.Polyhedron{Columns: p.Columns + added, Linearity: p.Linearity}
		for _, row := range p.Rows {
			product.Rows = append(product.Rows, slices.Concat(row, high.Zero(added)))
		}
		for j := range added {
			product.Rows = append(product.Rows, high.Unit(product.Columns, p.Columns+j))
		}
		got, err := prove.Certify(c.Context(), product, certify.Options{Method: certify.Sieve, Only: certify.Facets})
		require.NoError(c, err)
		require.Equal(c, [2]int{want.Facets + added, want.Dimension + added}, [2]int{got.Facets, got.Dimension})
		c.SawIf(want.Facets < len(p.Rows), "redundant")
		c.SawIf(want.Dimension < p.Columns-1, "flat")
		c.SawIf(want.Lines != 0, "line")
	})
}

// without returns a polyhedron by rows with only those that are kept.
func without(p certify.Polyhedron, isKept func(i int) bool) certify.Polyhedron {
	q := certify.Polyhedron{Columns: p.Columns}
	for i, row := range p.Rows {
		if isKept(i) {
			if slices.Contains(p.Linearity, i) {
				q.Linearity = append(q.Linearity, len(q.Rows))
			}
			q.Rows = append(q.Rows, row)
		}
	}
	return q
}

// The rows that an empty program blames have no point, and they have one without any one of them.
func TestConflictsAreMinimal(t *testing.T) {
	lemma.Check(t, 150, []string{"empty"}, func(c *lemma.Case) {
		p := byRows(c)
		solve := func(p certify.Polyhedron) *certify.Optimum {
			r, _, err := prove.Optimize(c.Context(), p, certify.Objective{Row: high.Zero(p.Columns)}, certify.Options{})
			require.NoError(c, err)
			return r
		}
		r := solve(p)
		c.Saw(string(r.Status))
		for spared, multiplier := range r.Multipliers {
			if r.Status == certify.Empty && multiplier.Sign() != 0 {
				rest := without(p, func(i int) bool { return i != spared && r.Multipliers[i].Sign() != 0 })
				require.Equal(c, certify.Optimal, solve(rest).Status)
			}
		}
	})
}

// lastOf lists the last of the candidates by some method, where a race would nearly always choose the first.
func lastOf(c *lemma.Case, method certify.Method) questions.Lister {
	return func(candidates ...questions.Candidate) (questions.Listing, error) {
		p := certify.Polyhedron(candidates[len(candidates)-1].Input())
		r, cert, err := prove.WithCertificate(c.Context(), p, certify.Options{Method: method, Only: certify.Lists})
		require.NoError(c, err)
		if p.Generators {
			return questions.Listing{Proof: cert.Proof, Other: low.Input(r.ByRows())}, nil
		}
		return questions.Listing{Proof: cert.Proof, Other: low.Input(r.ByGenerators())}, nil
	}
}

// A polyhedron is equal to the hull of its generators, and lies strictly inside what its facets less one enclose. The
// facets of that hull tell both, whichever method has proved them.
func TestRowsBesideTheirGenerators(t *testing.T) {
	lemma.Check(t, 100, []string{"unbounded", "facet left out", lemma.Often("polar")}, func(c *lemma.Case) {
		p := byRows(c)
		r, err := prove.Certify(c.Context(), p, certify.Options{Only: certify.Lists})
		require.NoError(c, err)
		relation := func(p certify.Polyhedron) certify.Relation {
			method := gen.Pick(c.T, []certify.Method{certify.Cuts, certify.Cover, certify.Polar, certify.Orbits}, "method")
			first, err := input.Normal(low.Input(p))
			require.NoError(c, err)
			proof, err := questions.Comparison(low.Unwatched(2), first, low.Input(r.ByGenerators()), new(big.Rat),
				lastOf(c, method))
			require.NoError(c, err)
			found, err := certify.CheckComparison(c.Context(), p, r.ByGenerators(), &certify.Certificate{Proof: proof},
				certify.Options{})
			require.NoError(c, err)
			_, isPolar := proof.Forth.Vertices.(*low.Polar)
			c.SawIf(isPolar && method != certify.Polar, "polar")
			return found.Relation
		}
		require.Equal(c, certify.Equal, relation(p))
		c.SawIf(r.Rays != 0, "unbounded")
		if r.Facets > 0 {
			left := gen.Int(c.T, 0, r.Facets-1, "left out")
			require.Equal(c, certify.Superset, relation(without(r.ByRows(), func(i int) bool { return i != left })))
			c.Saw("facet left out")
		}
	})
}

// A Bell polytope has few vertices on very many facets, and its facets are the easier to list. Their proof then serves
// for its vertices: also beside a point that is no vertex, with a ray, and with an equation that is given as two rows.
func TestComparisonTakesTheEasierConversion(t *testing.T) {
	bell, err := catalog.Polyhedron("bell_3_3_2_2")
	require.NoError(t, err)
	points := bell.Rows
	n := len(points[0]) + 1
	for _, isFlat := range []bool{false, true} {
		hull := certify.Polyhedron{Generators: true}
		for _, point := range append(slices.Clip(points), high.Vector(points[0]).Plus(points[1]), points[2]) {
			hull.Rows = append(hull.Rows, append(slices.Clip(point), new(big.Rat)))
		}
		if !isFlat {
			hull.Rows = append(hull.Rows, high.Unit(n, n-1))
		}
		r, err := prove.Certify(t.Context(), hull, certify.Options{Only: certify.Facets})
		require.NoError(t, err)
		rows := certify.Polyhedron(low.Input(r.ByRows()).Inequalities(nil))
		found, cert, err := prove.Compare(t.Context(), rows, hull, certify.Options{})
		require.NoError(t, err)
		require.Equal(t, certify.Equal, found.Relation)
		proof := cert.Proof.(*low.Comparison).Forth.Vertices
		if isFlat {
			proof = proof.(*low.Narrow).Sub
		}
		require.IsType(t, new(low.Polar), proof)
	}
}

// Among very many generators, a point is placed by programs on a few of them. The row against one outside is a facet.
func TestPointsBesideAGrid(t *testing.T) {
	grid := certify.Polyhedron{Generators: true, Linearity: []int{0}, Rows: [][]*big.Rat{gen.Row(0, 0, 0, 1)}}
	for k := range 30 * 30 {
		grid.Rows = append(grid.Rows, gen.Row(1, 2*(k/30), 2*(k%30), 0))
	}
	for _, c := range []struct{ point, against []*big.Rat }{
		{gen.Row(1, 57, 1, -5), nil},
		{gen.Row(1, 58, 31, 5), nil},
		{gen.Row(1, 59, 31, 0), gen.Row(58, -1, 0, 0)},
		{gen.Row(1, 7, -1, -9), gen.Row(0, 0, 1, 0)},
	} {
		point := certify.Polyhedron{Generators: true, Rows: [][]*big.Rat{c.point}}
		found, _, err := prove.Compare(t.Context(), point, grid, certify.Options{})
		require.NoError(t, err)
		if c.against == nil {
			require.Equal(t, certify.Subset, found.Relation)
		} else {
			require.Equal(t, fmt.Sprint(c.against), fmt.Sprint(found.OnlyInA.Inequality))
		}
	}
}
