package refine_test

import (
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

var coverChecks = slices.Sorted(maps.Keys(coverDamages))

// coverSides prepares both checkers from one well-formed certificate.
func coverSides(c *lemma.Case, in low.Input, cert *low.Cover) (*low.CoverChecker, high.Cover, []step) {
	require.NoError(c, low.Format(in, &low.Certificate{Cover: cert}))
	x, y := low.NewCoverChecker(drawPool(c), in, cert), refine.SpecCover(in, cert)
	return x, y, []step{
		{"feasible", x.Feasible, y.Feasible}, {"hull", x.Hull, y.Hull}, {"owned", x.Owned, y.Owned},
		{"closed", x.Closed, y.Closed}, {"root", x.Root, y.Root}, {"edges", x.Edges, y.Edges},
		{"connected", x.Connected, y.Connected},
	}
}

// coverEquiv is the lemma (RelCover =~> RelVerdict) low.X high.X, wherever the checks before X hold.
// Acceptance and each of the given clauses must occur.
func coverEquiv(t *testing.T, check string, clauses ...string) {
	lemma.Check(t, 100*len(coverDamages[check]), needs(append(clauses, "accepted", "generators", "linearity", "many rows")...), func(c *lemma.Case) {
		in, cert := drawCover(c, sometimesPadded(c, gen.Polyhedron(c.T)), check)
		_, _, steps := coverSides(c, in, cert)
		agree(c, steps, check)
	})
}

func TestFeasibleEquiv(t *testing.T) {
	coverEquiv(t, "feasible", "nonzero", "rows", "equations", "distinct")
}
func TestHullEquiv(t *testing.T)      { coverEquiv(t, "hull", "signs", "span") }
func TestOwnedEquiv(t *testing.T)     { coverEquiv(t, "owned", "size", "tight", "outside") }
func TestClosedEquiv(t *testing.T)    { coverEquiv(t, "closed", "at least two", "at most two") }
func TestEdgesEquiv(t *testing.T)     { coverEquiv(t, "edges", "antichain") }
func TestConnectedEquiv(t *testing.T) { coverEquiv(t, "connected", "reached") }

func TestRootEquiv(t *testing.T) {
	coverEquiv(t, "root", "exists", "independent", "count", "in L", "in cone", "improves")
}

// Lemma: low and high give one verdict on any multipliers, and accept them only for an empty polyhedron.
func TestFarkasEquiv(t *testing.T) {
	lemma.Check(t, 500, []string{"accepted", "signs", "cancels", "negative", "wide", "duplicate rows", "linearity"}, func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		in.Generators = false
		cert := honest(c, in, certify.Cover).Farkas
		if cert == nil {
			cert = &low.Farkas{Multipliers: vec(high.Zero(len(in.Rows)))}
		}
		for range gen.Int(c.T, 0, 2, "damages") {
			cert.Multipliers = nudge(c, cert.Multipliers, 0)
		}
		require.NoError(c, low.Format(in, &low.Certificate{Farkas: cert}))
		if agree(c, []step{{"farkas", func() error { return cert.Check(in) }, refine.SpecFarkas(in, cert).Check}}, "farkas") {
			require.Equal(c, -1, high.Describe(refine.SpecInput(in)).Dimension)
		}
	})
}

// drawFaces draws an input with an accepted certificate of either method, and demands related faces.
func drawFaces(c *lemma.Case, vary func(*lemma.Case, low.Input) low.Input) (in low.Input, f *low.Faces, F high.Faces) {
	if gen.OneIn(c.T, 3, "lex") {
		in = gen.Polytope(c.T)
		cert := honest(c, in, certify.Lex).Lex
		if gen.OneIn(c.T, 2, "reordered") {
			reorder(c, in, cert)
		}
		x, y, steps := lexSides(c, in, cert)
		require.True(c, agree(c, steps, ""))
		f, F = x.Faces(), y.Faces(refine.SpecInput(in).System(nil))
		c.Saw("lex")
	} else {
		in = vary(c, gen.Polyhedron(c.T))
		cert := honest(c, in, certify.Cover).Cover
		if cert == nil {
			return in, low.NoFaces(), high.NoFaces()
		}
		x, y, steps := coverSides(c, in, cert)
		require.True(c, agree(c, steps, ""))
		f, F = x.Faces(), y.Faces(in.Generators)
	}
	return in, f, F
}

func specFaces(f *low.Faces) high.Faces {
	return high.Faces{
		Dimension: f.Dimension, Lines: f.Lines, Graph: refine.SpecStructure(f.Graph), Flat: refine.SpecArraySet(f.Flat),
		Vertices: refine.SpecArraySet(f.Vertices), Rays: refine.SpecArraySet(f.Rays), Facets: refine.SpecArraySet(f.Facets),
		Generators: refine.SpecArray(f.Generators, refine.SpecIntegers),
		Tight: refine.SpecArray(low.Range(len(f.Generators)), func(k int32) high.Set {
			return refine.SpecArraySet(slices.Collect(f.Tight(int(k)).All()))
		}),
	}
}

// Lemma: from an accepted certificate, low and high read related faces.
func TestIncidencesEquiv(t *testing.T) {
	lemma.Check(t, 600, needs("lex", "generators", "linearity", "rays", "lines", "empty", "point", "many rows", "square facet"), func(c *lemma.Case) {
		_, f, F := drawFaces(c, sometimesPadded)
		related(c, refine.RelFaces, specFaces, f, F, "the faces")
		c.SawIf(len(f.Rays) != 0, "rays")
		c.SawIf(f.Lines != 0, "lines")
		c.SawIf(f.Dimension == -1, "empty")
		c.SawIf(f.Dimension == 0, "point")
		c.SawIf(len(f.Generators) == 6 && len(f.Vertices) == 8, "square facet")
	})
}

// Lemma: on related faces, low and high agree on whether two points make a spindle. Its length is their
// distance in the graph of the definitions.
func TestSpindleEquiv(t *testing.T) {
	lemma.Check(t, 400, needs("accepted", "polytope", "vertex", "facet", "long"), func(c *lemma.Case) {
		in, f, F := drawFaces(c, func(_ *lemma.Case, in low.Input) low.Input { return in })
		if in.Generators {
			return
		}
		D := high.Describe(refine.SpecInput(in))
		points := append(slices.Clone(D.Vertices), high.Unit(in.Columns-1, 0))
		u, v := index(c, len(points)), index(c, len(points))
		var lengths [2]int
		if agree(c, []step{{
			"spindle",
			func() (err error) {
				lengths[0], err = low.Spindle(drawPool(c), f, [2][]*big.Rat{points[u], points[v]})
				return err
			},
			func() (err error) {
				lengths[1], err = high.Spindle(F, [2]high.Vector{points[u], points[v]})
				return err
			},
		}}, "spindle") {
			want := high.Distances(D.Graph, slices.IndexFunc(points, points[u].Equal))[slices.IndexFunc(points, points[v].Equal)]
			same(c, [2]int{want, want}, lengths, "the lengths")
			c.SawIf(want > 1, "long")
		}
	})
}
