package refine_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/catalog"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

var lexChecks = slices.Sorted(maps.Keys(lexDamages))

// lexSides prepares both checkers from one well-formed certificate.
func lexSides(c *lemma.Case, in low.Input, cert *low.Lex) (*low.LexChecker, high.Lex, []step) {
	require.NoError(c, low.Format(in, &low.Certificate{Lex: cert}))
	x, y := low.NewLexChecker(drawPool(c), in, cert), refine.SpecLex(in, cert)
	return x, y, []step{
		{"nonempty", x.Nonempty, y.Nonempty}, {"card", x.Card, y.Card}, {"bas", x.Bas, y.Bas}, {"feas", x.Feas, y.Feas},
		{"reg", x.Reg, y.Reg}, {"subset", x.Subset, y.Subset}, {"img_lex_graph", x.Image, y.Image},
		{"bounded_Po_test", x.Bounded, y.Bounded}, {"dim_full_test", x.DimFull, y.DimFull},
	}
}

// lexEquiv is the lemma (RelLex =~> RelVerdict) low.X high.X, wherever the checks before X hold.
// Acceptance and each of the given clauses must occur.
func lexEquiv(t *testing.T, check string, clauses ...string) {
	lemma.Check(t, 50*len(lexDamages[check]), needs(append(clauses, "accepted")...), func(c *lemma.Case) {
		in, cert := drawLex(c, check)
		_, _, steps := lexSides(c, in, cert)
		agree(c, steps, check)
	})
}

func TestNonemptyEquiv(t *testing.T)      { lexEquiv(t, "nonempty", "node") }
func TestCardEquiv(t *testing.T)          { lexEquiv(t, "card", "size") }
func TestBasEquiv(t *testing.T)           { lexEquiv(t, "bas", "point", "columns") }
func TestFeasEquiv(t *testing.T)          { lexEquiv(t, "feas", "lex") }
func TestRegEquiv(t *testing.T)           { lexEquiv(t, "reg", "degree") }
func TestSubsetEquiv(t *testing.T)        { lexEquiv(t, "subset", "pivot") }
func TestBoundedPoTestEquiv(t *testing.T) { lexEquiv(t, "bounded_Po_test", "signs", "combination") }
func TestDimFullTestEquiv(t *testing.T)   { lexEquiv(t, "dim_full_test", "inverse") }

// Lemma img_lex_graph_equiv.
func TestImgLexGraphEquiv(t *testing.T) {
	lexEquiv(t, "img_lex_graph", "sorted", "morph", "morph_inv", "edges", "loop", "edge_inv")
}

// Lemma lex_certif_equiv: low's first six checks, in order, give the verdict of high_enum_algo.
func TestLexCertifEquiv(t *testing.T) {
	lemma.Check(t, 150, needs("accepted", "rejected"), func(c *lemma.Case) {
		in, cert := drawLex(c, "nonempty", "card", "bas", "feas", "reg", "subset")
		_, y, steps := lexSides(c, in, cert)
		enumAlgo := func(*low.Lex) error {
			for _, s := range steps[:6] {
				if err := s.low(); err != nil {
					c.Saw("rejected")
					return err
				}
			}
			c.Saw("accepted")
			return nil
		}
		require.True(c, refine.Func(refine.RelLex, refine.RelVerdict, cert, y)(enumAlgo, high.Lex.EnumAlgo))
	})
}

// No small polytope breaks the Hirsch bound. So to meet both verdicts, this lemma also runs diameter_check alone on
// certificates whose vertex graph is a path. TestHirschWasWrong has it accept true ones.
func TestDiameterCheckEquiv(t *testing.T) {
	lemma.Check(t, 100, needs("accepted", "full", "far"), func(c *lemma.Case) {
		in, cert := drawLex(c, "diameter_check", "dim_full_test")
		if index(c, 2) == 1 {
			cert.VertexGraph = lists(high.GraphOf(len(cert.Vertices), func(v, w int) bool { return v-w == 1 || w-v == 1 }))
			fitEdgeInv(cert)
		}
		x, y, steps := lexSides(c, in, cert)
		agree(c, []step{steps[8], {"diameter_check", x.DiameterCheck, y.DiameterCheck}}, "diameter_check")
	})
}

// The Klee-Walkup polytope meets the Hirsch bound exactly, and so is no counterexample.
func TestDiameterCheckIsStrict(t *testing.T) {
	rows, err := catalog.Build("klee_walkup_9")
	require.NoError(t, err)
	in := low.Input{Columns: 5, Rows: rows}
	cert := find(t, in, certify.Lex).Lex
	x := low.NewLexChecker(&low.Pool{Threads: 1, Monitor: unwatched{}}, in, cert)
	require.NoError(t, x.DimFull())
	require.Equal(t, &low.Fault{Clause: "far", At: int(cert.Start), With: 5}, x.DiameterCheck())
	require.Equal(t, &high.Fault{Clause: "far", At: int(cert.Start), With: 5}, refine.SpecLex(in, cert).DiameterCheck())
	lemma.Ran(t, 1)
}
