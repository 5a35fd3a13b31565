package refine_test

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/cases"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/truth"
)

// This file has the lemmas of the paper, under the names that its Coq development gives them. Those up to Algorithm 1
// are mathematics, and are tried on the brute-force definitions.

// onPolytopes tries a property of a polytope and its lex-feasible bases.
func onPolytopes(t *testing.T, kinds []string, property func(c *lemma.Case, P high.System, lex []high.Label)) {
	lemma.WithoutLow(t)
	lemma.Check(t, 40, append(kinds, "degenerate", "duplicate rows", "wide"), func(c *lemma.Case) {
		in := gen.Polytope(c.T)
		P := refine.SpecInput(in).System(nil)
		property(c, P, P.LexFeasibleBases())
		c.Saw(gen.Traits(in)...)
		c.SawIf(!simple(P), "degenerate")
	})
}

func connected(G high.Graph) bool { return len(G) != 0 && !slices.Contains(high.Distances(G, 0), -1) }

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
			require.False(c, slices.ContainsFunc(lex[:k], func(v high.Label) bool { return lemma.Equal(u.X, v.X) }))
		}
		c.SawIf(len(lex) < len(feasible), "fewer")
	})
}

// Lemma im_lex_graph_vert_graph: the graph of the polytope is the image of the lex graph.
func TestImLexGraphVertGraph(t *testing.T) {
	t.Parallel()
	onPolytopes(t, nil, func(c *lemma.Case, P high.System, lex []high.Label) {
		V := P.Vertices()
		lemma.Same(c, P.VertexGraph(V), cases.Image(lex, P.BasisGraph(lex), V), "the image")
	})
}

// Lemma: the graph of all feasible bases is connected, and has the same image. Without degeneracy it is n-regular.
func TestBasisGraph(t *testing.T) {
	t.Parallel()
	onPolytopes(t, []string{"simple"}, func(c *lemma.Case, P high.System, _ []high.Label) {
		V, bases := P.Vertices(), P.FeasibleBases()
		G := P.BasisGraph(bases)
		require.True(c, connected(G))
		lemma.Same(c, P.VertexGraph(V), cases.Image(bases, G, V), "the image")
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
		v, w, whole := gen.Drawn(c.T)(max(1, len(G))), gen.Drawn(c.T)(max(1, len(G))), gen.OneIn(c.T, 2, "node")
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
		require.Equal(c, regular, lemma.Equal(G, H))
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
				labels = labels[:int32(gen.Drawn(c.T)(len(labels)))]
				c.SawIf(len(labels) == 0, "empty")
			case 2: // The subsets of n+1 rows make an n-regular graph of pivots.
				labels = refine.SpecArray(high.Subsets(P.N+1, P.N), func(I high.Set) high.Label { return high.Label{I: I} })
				c.SawIf(len(all) > len(truth) && len(truth) > P.N+1, "infeasible")
			}
			G := P.BasisGraph(labels)
			if v, w := gen.Drawn(c.T)(max(1, len(G))), gen.Drawn(c.T)(max(1, len(G))); len(G[v]) != 0 && !G[v][w] &&
				gen.OneIn(c.T, 2, "rewired") {
				G[v] = G[v].Without(gen.Pick(c.T, G[v].Sorted(), "neighbour"))
				G[v][w] = true
				c.Saw("not a pivot")
			}
			rows := func(u high.Label) high.Set { return u.I }
			isTruth := lemma.Equal(refine.SpecArray(labels, rows), refine.SpecArray(truth, rows)) &&
				lemma.Equal(G, P.BasisGraph(truth))
			require.Equal(c, isTruth, P.Algorithm1(refine.SpecArray(labels, rows), G))
			c.SawIf(isTruth, "accepted")
			c.SawIf(!isTruth, "rejected")
		})
}

var lexRule = cases.Named("lex")

// drawLex draws a certificate of the paper that has passed the format check. It may be false.
func drawLex(c *lemma.Case) (cases.Case, *low.Lex, high.Lex) {
	for {
		x := lexRule.Any(c.T, gen.Polytope, 1)
		proof, isLex := x.Proof.(*low.Lex)
		if isLex && x.IsSmall() && !x.In.Generators && low.Format(x.In, &low.Certificate{Proof: proof}) == nil &&
			truth.BodyOf(x.In).IsPolytope() {
			return x, proof, refine.SpecLex(x.In, proof)
		}
	}
}

// onAccepted tries a property of the certificates, honest or tampered with, that pass some checks of high.
func onAccepted(t *testing.T, checks []func(high.Lex) error, property func(c *lemma.Case, y high.Lex)) {
	lemma.WithoutLow(t)
	lemma.Check(t, 80, []string{lemma.Often("accepted"), lemma.Often("rejected")}, func(c *lemma.Case) {
		_, _, y := drawLex(c)
		if slices.ContainsFunc(checks, func(check func(high.Lex) error) bool { return check(y) != nil }) {
			c.Saw("rejected")
			return
		}
		property(c, y)
		c.Saw("accepted")
	})
}

var enumAlgo = []func(high.Lex) error{high.Lex.EnumAlgo}

// Lemma repr_lex_graph: a certificate that high_enum_algo accepts is the lex graph.
func TestReprLexGraph(t *testing.T) {
	t.Parallel()
	onAccepted(t, enumAlgo, func(c *lemma.Case, y high.Lex) {
		lex := y.P.LexFeasibleBases()
		lemma.Same(c, lex, y.Labels, "the labels")
		lemma.Same(c, y.P.BasisGraph(lex), y.Graph, "the graph")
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
	onAccepted(t, append(enumAlgo, high.Lex.Image), func(c *lemma.Case, y high.Lex) {
		lemma.Same(c, y.P.Vertices(), y.Vertices, "the vertices")
		lemma.Same(c, y.P.VertexGraph(y.Vertices), y.VertexGraph, "the graph")
	})
}

// Lemma high_dim_h: if dim_full_test accepts a witness, the polytope has dimension n.
func TestHighDimH(t *testing.T) {
	t.Parallel()
	onAccepted(t, append(enumAlgo, high.Lex.Image, high.Lex.DimFull), func(c *lemma.Case, y high.Lex) {
		dimension := high.Dimension(y.P.Vertices(), nil)
		require.True(c, y.Dim == nil || dimension == y.P.N)
		require.Equal(c, dimension, y.Rays(high.Cone{}).D)
	})
}

// Lemma facets_le: a system of m rows has at most m facets. They are counted from the vertices, without the rows.
func TestFacetsLe(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	lemma.Check(t, 60, []string{"fewer", "as many"}, func(c *lemma.Case) {
		in := gen.Polytope(c.T)
		points := high.Map(refine.SpecInput(in).System(nil).Vertices(), gen.Homogeneous)
		if len(points) == 1 { // The one facet of its cone is no facet of a point.
			return
		}
		hull := high.Input{Columns: in.Columns, Rows: points, Generators: true}.Hull()
		facets := len(hull.Rows) - len(hull.Linearity)
		require.LessOrEqual(c, facets, len(in.Rows))
		require.Len(c, truth.BodyOf(in).Facets, facets)
		c.SawIf(facets < len(in.Rows), "fewer")
		c.SawIf(facets == len(in.Rows), "as many")
	})
}

// Lemma lex_certif_equiv: low's first six checks, in order, give the verdict of high_enum_algo.
func TestLexCertifEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 150, []string{lemma.Often("accepted"), lemma.Often("rejected")}, func(c *lemma.Case) {
		x, proof, y := drawLex(c)
		sixChecks := func(proof *low.Lex) (verdict error) {
			checker := low.NewLexChecker(gen.Drawn(c.T).Pool(), x.In, proof)
			for _, check := range []func() error{checker.Nonempty, checker.Card, checker.Bas, checker.Feas, checker.Reg,
				checker.Subset} {
				if verdict = check(); verdict != nil {
					break
				}
			}
			c.Saw(map[bool]string{true: "accepted", false: "rejected"}[verdict == nil])
			return verdict
		}
		require.True(c, refine.Func(refine.RelLex, refine.RelVerdict, proof, y)(sixChecks, high.Lex.EnumAlgo))
	})
}

// Lemma: high_enum_algo rejects the forgeries of its six checks, by their clauses, and no other.
func TestEnumAlgo(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	for _, f := range lexRule.Gallery() {
		x := f.Forge()
		fault, rejects := errors.AsType[*high.Fault](refine.SpecLex(x.In, x.Proof.(*low.Lex)).EnumAlgo())
		require.Equal(t, slices.Contains([]string{"nonempty", "card", "bas", "feas", "reg", "subset"}, f.Step), rejects,
			f.Name)
		require.True(t, !rejects || fault.Clause == f.Clause, f.Name)
	}
	lemma.Ran(t, len(lexRule.Gallery()))
}

// Lemma rel_struct_BFS: (RelStructure =~> Eq) low.Distances high.Distances. And high's are distances indeed:
// 0 at the source, and elsewhere 1 more than the least at a neighbour, or -1 if all those are.
func TestRelStructBFS(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"connected", "disconnected"}, func(c *lemma.Case) {
		pick := gen.Drawn(c.T)
		G := high.GraphOf(pick.Between(1, 20), func(int, int) bool { return false })
		for range pick(2 * len(G)) {
			v, w := pick(len(G)), pick(len(G))
			G[v][w], G[w][v] = true, true
		}
		source := pick(len(G))
		same := refine.Array(func(x int32, y int) bool { return int(x) == y })
		require.True(c, refine.Func(refine.RelStructure, same, gen.Lists(G), G)(
			func(g low.Lists) []int32 { return low.Distances(pick.Pool(), low.Graph{Lists: g}, int32(source)) },
			func(G high.Graph) []int { return high.Distances(G, source) }))
		distance := high.Distances(G, source)
		for v, d := range distance {
			want := map[bool]int{true: 0, false: -1}[v == source]
			for w := range G[v] {
				if distance[w] != -1 && (want == -1 || distance[w]+1 < want) {
					want = distance[w] + 1
				}
			}
			require.Equal(c, want, d)
		}
		c.Saw(map[bool]string{true: "connected", false: "disconnected"}[connected(G)])
	})
}

// Lemma: diameter_check is strict, and its bound is m - n. No small polytope passes it, so its vertex graph is replaced
// by paths of each length.
func TestDiameterCheckIsStrict(t *testing.T) {
	t.Parallel()
	for _, checker := range []certify.Checker{certify.High, certify.Low} {
		t.Run(string(checker), func(t *testing.T) {
			if checker == certify.High {
				lemma.WithoutLow(t)
			}
			count := 0
			for _, in := range []low.Input{shape.Named("klee_walkup_9"), shape.Polygon(9), shape.Simplex(5)} {
				x, _ := lexRule.Prove(func(int) int { return 0 }, in)
				proof := x.Proof.(*low.Lex)
				for far := range len(proof.Vertices) {
					path := high.GraphOf(len(proof.Vertices), func(v, w int) bool { return max(v, w) <= far && (v-w)*(v-w) == 1 })
					proof.VertexGraph, proof.Start = gen.Lists(path), 0
					proof.EdgeInv = make([][2]int32, len(proof.VertexGraph.Items))
					verdict := refine.SpecLex(in, proof).DiameterCheck()
					if checker == certify.Low {
						c := low.NewLexChecker(low.Unwatched(1), in, proof)
						verdict = cmp.Or(c.DimFull(), c.DiameterCheck())
					}
					require.Equal(t, far > len(in.Rows)-(in.Columns-1), verdict == nil)
					count++
				}
			}
			lemma.Ran(t, count)
		})
	}
}

// Theorem Hirsch_was_wrong, with poly20dim21_diameter and poly23dim24_diameter. The figures are the published ones:
// dimension, facets, vertices, edges and diameter.
func TestHirschWasWrong(t *testing.T) {
	t.Parallel()
	if testing.Short() {
		t.Skip("this takes seconds")
	}
	for name, want := range map[string][]int{
		"poly20dim21": {20, 40, 36425, 364250, 21}, "poly23dim24": {23, 46, 73224, 842076, 24},
	} {
		for _, o := range []certify.Options{{Method: certify.Lex, Hirsch: true}, {Method: certify.Cover}} {
			r, err := prove.Certify(t.Context(), certify.Polyhedron(shape.Named(name)), o)
			require.NoError(t, err)
			require.Equal(t, append(want, want[4]),
				[]int{r.Dimension, r.Facets, r.Vertices, r.Edges, r.Diameter.Lower, r.Diameter.Upper}, name)
			require.Equal(t, o.Hirsch, slices.Contains(r.Checks, "diameter_check"))
			holds, settled := r.HirschHolds()
			require.True(t, settled && !holds)
		}
	}
	lemma.Ran(t, 4)
}
