package refine_test

import (
	"math/big"
	"slices"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A lexDamage changes a certificate and keeps it well formed. Most make it false; some only make it another true one.
type lexDamage func(c *lemma.Case, in low.Input, x *low.Lex)

// lexDamages lists, for each check, the damage that is likely to reach it.
var lexDamages = map[string][]lexDamage{
	"nonempty": {func(_ *lemma.Case, in low.Input, x *low.Lex) { relabel(in, x, nil) }},
	"card": {changeLabels(func(c *lemma.Case, P high.System, labels []high.Label) []high.Label {
		toggle(gen.Pick(c.T, labels, "label").I, index(c, P.M()))
		return labels
	})},
	"bas": {
		func(c *lemma.Case, _ low.Input, x *low.Lex) { alter(c, x.Points, nudger(c)) },
		func(c *lemma.Case, _ low.Input, x *low.Lex) { alter(c, x.Columns, nudger(c)) },
		changeLabels(func(c *lemma.Case, P high.System, labels []high.Label) []high.Label { // Zero a column, or fill one.
			j, value := 1+index(c, P.M()), big.NewRat(int64(index(c, 2)), 1)
			for _, row := range gen.Pick(c.T, labels, "label").X {
				row[j] = value
			}
			return labels
		}),
		storeZeroColumns,
	},
	"feas": {
		changeLabels(func(c *lemma.Case, P high.System, labels []high.Label) []high.Label { // Add any basis.
			I := gen.Pick(c.T, high.Subsets(P.M(), P.N), "basis")
			if X, ok := P.A.Rows(I).Solve(P.Perturbed().Rows(I)); ok {
				labels = append(labels, high.Label{I: I, X: X})
			}
			return labels
		}),
		changeLabels(func(c *lemma.Case, P high.System, labels []high.Label) []high.Label { // Add a feasible one.
			I := gen.Pick(c.T, P.FeasibleBases(), "basis").I
			X, _ := P.A.Rows(I).Solve(P.Perturbed().Rows(I))
			return append(labels, high.Label{I: I, X: X})
		}),
		storeZeroColumns,
		reorder,
	},
	"reg": {
		changeLabels(func(c *lemma.Case, _ high.System, labels []high.Label) []high.Label {
			k := index(c, len(labels))
			return slices.Delete(labels, int(k), int(k+1))
		}),
		changeGraph(func(x *low.Lex) *low.Lists { return &x.Graph }),
	},
	"subset": {func(c *lemma.Case, _ low.Input, x *low.Lex) { // Move the end of an edge.
		G := refine.SpecStructure(x.Graph)
		if S := G[int(index(c, len(G)))]; len(S) != 0 {
			delete(S, gen.Pick(c.T, S.Sorted(), "neighbour"))
			S[int(index(c, len(G)))] = true
		}
		x.Graph = lists(G)
	}},
	"img_lex_graph": {
		func(c *lemma.Case, _ low.Input, x *low.Lex) { alter(c, x.Vertices, nudger(c)) },
		func(c *lemma.Case, _ low.Input, x *low.Lex) {
			alter(c, x.Vertices, func(arith.Vec) arith.Vec { return rescale(c, gen.Pick(c.T, x.Vertices, "vertex")) })
		},
		func(c *lemma.Case, _ low.Input, x *low.Lex) {
			alter(c, x.Vertices, func(v arith.Vec) arith.Vec { return rescale(c, v) })
		},
		func(c *lemma.Case, _ low.Input, x *low.Lex) { alter(c, x.Morph, redraw(c, len(x.Vertices))) },
		func(c *lemma.Case, _ low.Input, x *low.Lex) { alter(c, x.MorphInv, redraw(c, len(x.Points))) },
		func(c *lemma.Case, _ low.Input, x *low.Lex) {
			alter(c, x.EdgeInv, func(e [2]int32) [2]int32 { alter(c, e[:], redraw(c, len(x.Points))); return e })
		},
		changeGraph(func(x *low.Lex) *low.Lists { return &x.VertexGraph }),
	},
	"bounded_Po_test": {
		func(c *lemma.Case, _ low.Input, x *low.Lex) { alter(c, x.BoundPos, nudger(c)) },
		func(c *lemma.Case, _ low.Input, x *low.Lex) { alter(c, x.BoundNeg, nudger(c)) },
	},
	"dim_full_test": {
		func(_ *lemma.Case, _ low.Input, x *low.Lex) { x.Dim = nil },
		func(c *lemma.Case, _ low.Input, x *low.Lex) {
			if x.Dim != nil {
				alter(c, x.Dim.Inverse, nudger(c))
			}
		},
		func(c *lemma.Case, _ low.Input, x *low.Lex) {
			if x.Dim != nil {
				alter(c, x.Dim.Map, redraw(c, len(x.Vertices)))
			}
		},
	},
	"diameter_check": {func(c *lemma.Case, _ low.Input, x *low.Lex) { x.Start = index(c, len(x.Vertices)) }},
}

func nudger(c *lemma.Case) func(arith.Vec) arith.Vec {
	return func(v arith.Vec) arith.Vec { return nudge(c, v, 1) }
}

func redraw(c *lemma.Case, n int) func(int32) int32 { return func(int32) int32 { return index(c, n) } }

// changeLabels changes the list of labels, and builds the graphs and the maps anew to fit it.
func changeLabels(change func(*lemma.Case, high.System, []high.Label) []high.Label) lexDamage {
	return func(c *lemma.Case, in low.Input, x *low.Lex) {
		if y := refine.SpecLex(in, x); len(y.Labels) != 0 {
			relabel(in, x, change(c, y.P, y.Labels))
		}
	}
}

// relabel gives x these labels, and everything that follows from them.
func relabel(in low.Input, x *low.Lex, labels []high.Label) {
	P := refine.SpecInput(in).System(refine.SpecArray(x.Order, refine.SpecIntOrd))
	byRows := func(u, v high.Label) int { return slices.Compare(u.I.Sorted(), v.I.Sorted()) }
	slices.SortFunc(labels, byRows)
	labels = slices.CompactFunc(labels, func(u, v high.Label) bool { return byRows(u, v) == 0 })
	vertices := refine.SpecArray(labels, high.Label.Point)
	slices.SortFunc(vertices, high.Vector.Compare)
	vertices = slices.CompactFunc(vertices, high.Vector.Equal)
	rational := func(x high.Vector) arith.Vec { return low.Rational(x) }
	*x = low.Lex{
		Order: x.Order, BoundPos: x.BoundPos, BoundNeg: x.BoundNeg, Bases: low.NewLists(), Support: low.NewLists(),
		Graph: lists(P.BasisGraph(labels)), Vertices: refine.SpecArray(vertices, rational), MorphInv: make([]int32, len(vertices)),
	}
	for k, u := range labels {
		support := high.Where(P.M(), func(i int) bool { return !u.X.Column(1 + i).IsZero() })
		x.Bases.Append(sorted(u.I)...)
		x.Support.Append(sorted(support)...)
		for _, i := range support.Sorted() {
			x.Columns = append(x.Columns, rational(u.X.Column(1+i)))
		}
		v := slices.IndexFunc(vertices, u.Point().Equal)
		x.Points, x.Morph, x.MorphInv[v] = append(x.Points, rational(u.Point())), append(x.Morph, int32(v)), int32(k)
	}
	over := edgesOver(x)
	x.VertexGraph = lists(high.GraphOf(len(vertices), func(v, w int) bool { _, ok := over[[2]int32{int32(v), int32(w)}]; return ok }))
	fitEdgeInv(x)
}

func edgesOver(x *low.Lex) map[[2]int32][2]int32 {
	over := map[[2]int32][2]int32{}
	for k := range x.Points {
		for _, l := range x.Graph.At(k) {
			over[[2]int32{x.Morph[k], x.Morph[l]}] = [2]int32{int32(k), l}
		}
	}
	return over
}

// fitEdgeInv names a lex edge over each edge of the vertex graph or, where there is none, two bases of its ends.
func fitEdgeInv(x *low.Lex) {
	over := edgesOver(x)
	x.EdgeInv = nil
	for v := range x.Vertices {
		for _, w := range x.VertexGraph.At(v) {
			edge, ok := over[[2]int32{int32(v), w}]
			if !ok {
				edge = [2]int32{x.MorphInv[v], x.MorphInv[w]}
			}
			x.EdgeInv = append(x.EdgeInv, edge)
		}
	}
}

// changeGraph adds or removes an arc.
func changeGraph(graph func(*low.Lex) *low.Lists) lexDamage {
	return func(c *lemma.Case, _ low.Input, x *low.Lex) {
		G := refine.SpecStructure(*graph(x))
		if len(G) != 0 {
			toggle(G[int(index(c, len(G)))], index(c, len(G)))
		}
		*graph(x) = lists(G)
		fitEdgeInv(x)
	}
}

// storeZeroColumns writes out every column, which changes no matrix.
func storeZeroColumns(_ *lemma.Case, in low.Input, x *low.Lex) {
	y := refine.SpecLex(in, x)
	x.Support, x.Columns = low.NewLists(), nil
	for _, u := range y.Labels {
		x.Support.Append(low.Range(y.P.M())...)
		for i := range y.P.M() {
			x.Columns = append(x.Columns, low.Rational(u.X.Column(1+i)))
		}
	}
}

// reorder takes the honest certificate of the rows in another order.
func reorder(c *lemma.Case, in low.Input, x *low.Lex) {
	order := rapid.Permutation(low.Range(len(in.Rows)+len(in.Linearity))).Draw(c.T, "order")
	*x = *find(c, in.Inequalities(order), certify.Lex).Lex
	x.Order = order
}

// drawLex draws a polytope and a certificate, which up to twice has damage meant for one of the given checks.
func drawLex(c *lemma.Case, checks ...string) (low.Input, *low.Lex) {
	in := gen.Polytope(c.T)
	x := honest(c, in, certify.Lex).Lex
	for range gen.Pick(c.T, []int{0, 1, 1, 1, 2}, "damages") {
		gen.Pick(c.T, lexDamages[gen.Pick(c.T, checks, "check")], "damage")(c, in, x)
		c.Saw("tampered")
	}
	return in, x
}
