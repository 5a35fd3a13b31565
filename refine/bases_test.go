package refine_test

import (
	"maps"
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

// The lemmas of this file are the paper's mathematics, tried on the brute-force definitions.

// onPolytopes tries a property of a polytope and its lex-feasible bases.
func onPolytopes(t *testing.T, kinds []string, property func(c *lemma.Case, P high.System, lex []high.Label)) {
	lemma.WithoutLow(t)
	lemma.Check(t, 40, needs(kinds...), func(c *lemma.Case) {
		in := gen.Polytope(c.T)
		honest(c, in, certify.Lex)
		P := refine.SpecInput(in).System(nil)
		property(c, P, P.LexFeasibleBases())
	})
}

func connected(G high.Graph) bool { return len(high.Distances(G, 0)) == len(G) && len(G) != 0 }

// Lemma lex_graph_connected.
func TestLexGraphConnected(t *testing.T) {
	t.Parallel()
	onPolytopes(t, nil, func(c *lemma.Case, P high.System, lex []high.Label) {
		require.True(c, connected(P.BasisGraph(lex)))
	})
}

// Lemma lex_graph_regular: every lex-feasible basis has n neighbours.
func TestLexGraphRegular(t *testing.T) {
	t.Parallel()
	onPolytopes(t, nil, func(c *lemma.Case, P high.System, lex []high.Label) {
		for _, neighbours := range P.BasisGraph(lex) {
			require.Len(c, neighbours, P.N)
		}
	})
}

// Lemma: different lex-feasible bases have different matrices, and each is a feasible basis with the same point.
func TestLexBasesAreFeasible(t *testing.T) {
	t.Parallel()
	onPolytopes(t, []string{"fewer"}, func(c *lemma.Case, P high.System, lex []high.Label) {
		feasible := P.FeasibleBases()
		for k, u := range lex {
			require.True(c, slices.ContainsFunc(feasible, func(v high.Label) bool {
				return v.I.Key() == u.I.Key() && v.Point().Equal(u.Point())
			}))
			require.False(c, slices.ContainsFunc(lex[:k], func(v high.Label) bool { return equal(u.X, v.X) }))
		}
		c.SawIf(len(lex) < len(feasible), "fewer")
	})
}

// image returns the graph that the points of some labels inherit, without loops, on their places in V.
func image(labels []high.Label, G high.Graph, V high.Matrix) high.Graph {
	H := high.Graph{}
	place := func(k int) int { return slices.IndexFunc(V, labels[k].Point().Equal) }
	for k := range labels {
		if H[place(k)] == nil {
			H[place(k)] = high.Set{}
		}
		for l := range G[k] {
			if place(l) != place(k) {
				H[place(k)][place(l)] = true
			}
		}
	}
	return H
}

// Lemma im_lex_graph_vert_graph: the graph of the polytope is the image of the lex graph.
func TestImLexGraphVertGraph(t *testing.T) {
	t.Parallel()
	onPolytopes(t, nil, func(c *lemma.Case, P high.System, lex []high.Label) {
		V := P.Vertices()
		same(c, P.VertexGraph(V), image(lex, P.BasisGraph(lex), V), "the image")
	})
}

// Lemma: the graph of all feasible bases is connected, and has the same image. Without degeneracy it is n-regular.
func TestBasisGraph(t *testing.T) {
	t.Parallel()
	onPolytopes(t, []string{"simple"}, func(c *lemma.Case, P high.System, _ []high.Label) {
		V, bases := P.Vertices(), P.FeasibleBases()
		G := P.BasisGraph(bases)
		require.True(c, connected(G))
		same(c, P.VertexGraph(V), image(bases, G, V), "the image")
		if simple(P) {
			require.Len(c, bases, len(V))
			for _, neighbours := range G {
				require.Len(c, neighbours, P.N)
			}
			c.Saw("simple")
		}
	})
}

func simple(P high.System) bool {
	return !slices.ContainsFunc(P.Vertices(), func(x high.Vector) bool { return len(P.Tight(x)) != P.N })
}

// drawSubgraph drops a few nodes and arcs of G, or none.
func drawSubgraph(c *lemma.Case, G high.Graph) high.Graph {
	H := maps.Clone(G)
	for range gen.Int(c.T, 0, 2, "cuts") {
		v, w, whole := int(index(c, len(G))), int(index(c, len(G))), gen.OneIn(c.T, 2, "node")
		for u := range H {
			if whole || u == w {
				H[u] = H[u].Without(v)
			}
		}
		if whole {
			delete(H, v)
		}
	}
	return H
}

// Lemma sub_gisof: a nonempty subgraph of a connected graph, in which every node keeps all its neighbours, is all of
// it.
func TestSubGisof(t *testing.T) {
	t.Parallel()
	onPolytopes(t, []string{"regular", "irregular"}, func(c *lemma.Case, P high.System, lex []high.Label) {
		G := P.BasisGraph(lex)
		H := drawSubgraph(c, G)
		regular := len(H) != 0 && !slices.ContainsFunc(slices.Collect(maps.Values(H)), func(S high.Set) bool {
			return len(S) != P.N
		})
		require.Equal(c, regular, equal(G, H))
		c.SawIf(regular, "regular")
		c.SawIf(!regular, "irregular")
	})
}

// Lemma: on a polytope without degeneracy, Algorithm 1 accepts the graph of all feasible bases, and no other.
func TestAlgorithm1(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	lemma.Check(t, 300, []string{"accepted", "rejected", "wide", "empty", "infeasible", "not a pivot"},
		func(c *lemma.Case) {
			in := gen.Polytope(c.T)
			c.Saw(gen.Traits(in)...)
			P := refine.SpecInput(in).System(nil)
			if !simple(P) {
				return
			}
			truth := P.FeasibleBases()
			labels := slices.Clone(truth)
			switch all := high.Subsets(P.M(), P.N); gen.Int(c.T, 0, 4, "labels") {
			case 1:
				labels = labels[:index(c, len(labels))]
				c.SawIf(len(labels) == 0, "empty")
			case 2: // The subsets of n+1 rows make an n-regular graph of pivots.
				labels = refine.SpecArray(high.Subsets(P.N+1, P.N), func(I high.Set) high.Label { return high.Label{I: I} })
				c.SawIf(len(all) > len(truth) && len(truth) > P.N+1, "infeasible")
			}
			G := P.BasisGraph(labels)
			if v, w := int(index(c, len(G))), int(index(c, len(G))); len(G[v]) != 0 && !G[v][w] && gen.OneIn(c.T, 2, "rewired") {
				G[v] = G[v].Without(gen.Pick(c.T, G[v].Sorted(), "neighbour"))
				G[v][w] = true
				c.Saw("not a pivot")
			}
			rows := func(u high.Label) high.Set { return u.I }
			isTruth := equal(refine.SpecArray(labels, rows), refine.SpecArray(truth, rows)) && equal(G, P.BasisGraph(truth))
			require.Equal(c, isTruth, P.Algorithm1(refine.SpecArray(labels, rows), G))
			c.SawIf(isTruth, "accepted")
			c.SawIf(!isTruth, "rejected")
		})
}

// onAccepted tries a property of the certificates, honest or tampered with, that pass high's checks up to a given one.
func onAccepted(t *testing.T, last string, damages []string, property func(c *lemma.Case, y high.Lex)) {
	lemma.WithoutLow(t)
	lemma.Check(t, 60, needs("accepted", "rejected", "accepted after tampering"), func(c *lemma.Case) {
		e, passed := drawLex(c, damages...), false
		e.walk(nil, false, true, func(trial refine.Trial) error {
			err := trial.High()
			if passed = err == nil; trial.Name == last {
				return errStop
			}
			return err
		})
		if !passed {
			c.Saw("rejected")
			return
		}
		property(c, refine.SpecLex(e.in, e.proof.(*low.Lex)))
		c.Saw("accepted")
		c.SawIf(!equal(e.proof, find(e.in, certify.Lex)), "accepted after tampering")
	})
}

// Lemma repr_lex_graph: a certificate that high_enum_algo accepts is the lex graph.
func TestReprLexGraph(t *testing.T) {
	t.Parallel()
	onAccepted(t, "subset", []string{"card", "bas", "feas", "reg", "subset"}, func(c *lemma.Case, y high.Lex) {
		lex := y.P.LexFeasibleBases()
		same(c, lex, y.Labels, "the labels")
		same(c, y.P.BasisGraph(lex), y.Graph, "the graph")
		require.NoError(c, y.EnumAlgo())
		require.Error(c, high.Lex{P: y.P, Labels: lex[1:], Graph: y.P.BasisGraph(lex[1:])}.EnumAlgo(), "a basis is missing")
		n := len(lex)
		y.Labels = slices.Concat(lex, lex)
		y.Graph = high.GraphOf(2*n, func(v, w int) bool { return v/n == w/n && y.Graph[v%n][w%n] })
		require.Error(c, y.EnumAlgo(), "two copies of the lex graph")
	})
}

// Lemma repr_poly_graph: if img_lex_graph accepts too, the vertex graph is that of the polytope.
func TestReprPolyGraph(t *testing.T) {
	t.Parallel()
	onAccepted(t, "img_lex_graph", []string{"feas", "img_lex_graph"}, func(c *lemma.Case, y high.Lex) {
		same(c, y.P.Vertices(), y.Vertices, "the vertices")
		same(c, y.P.VertexGraph(y.Vertices), y.VertexGraph, "the graph")
	})
}

// Lemma high_dim_h: if dim_full_test accepts a witness, the polytope has dimension n.
func TestHighDimH(t *testing.T) {
	t.Parallel()
	onAccepted(t, "dim_full_test", []string{"dim_full_test"}, func(c *lemma.Case, y high.Lex) {
		dimension := high.Dimension(y.P.Vertices(), nil)
		require.True(c, y.Dim == nil || dimension == y.P.N)
		require.Equal(c, dimension, y.Rays(high.Cone{}).D)
	})
}

// Lemma facets_le: a system of m rows has at most m facets. They are counted from the vertices, without the rows.
func TestFacetsLe(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	lemma.Check(t, 60, needs("fewer", "as many"), func(c *lemma.Case) {
		in := gen.Polytope(c.T)
		honest(c, in, certify.Lex)
		points := high.Map(refine.SpecInput(in).System(nil).Vertices(), homogeneous)
		if len(points) == 1 { // The one facet of its cone is no facet of a point.
			return
		}
		hull := high.Input{Columns: in.Columns, Rows: points, Generators: true}.Hull()
		facets := len(hull.Rows) - len(hull.Linearity)
		require.LessOrEqual(c, facets, len(in.Rows))
		require.Len(c, describe(refine.SpecInput(in)).Facets, facets)
		c.SawIf(facets < len(in.Rows), "fewer")
		c.SawIf(facets == len(in.Rows), "as many")
	})
}
