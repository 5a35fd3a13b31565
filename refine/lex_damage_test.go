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
		func(c *lemma.Case, in low.Input, x *low.Lex) { // All that follows from morph is made to fit.
			alter(c, x.Morph, redraw(c, len(x.Vertices)))
			changeLex(in, x, fitImage)
		},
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

// changeGraph adds or removes an arc.
func changeGraph(graph func(*low.Lex) *low.Lists) lexDamage {
	return func(c *lemma.Case, in low.Input, x *low.Lex) {
		G := refine.SpecStructure(*graph(x))
		if len(G) != 0 {
			toggle(G[int(index(c, len(G)))], index(c, len(G)))
		}
		*graph(x) = lists(G)
		x.EdgeInv = make([][2]int32, len(x.VertexGraph.Items))
		changeLex(in, x, fitEdgeInv)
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
	*x = *find(in.Inequalities(order), certify.Lex).(*low.Lex)
	x.Order = order
}

// drawLex draws a polytope and a certificate, which up to twice has damage meant for one of the given checks.
func drawLex(c *lemma.Case, checks ...string) exhibit {
	in := gen.Polytope(c.T)
	x := honest(c, in, certify.Lex).(*low.Lex)
	if gen.OneIn(c.T, 4, "reordered") {
		reorder(c, in, x)
	}
	for range damages(c) {
		gen.Pick(c.T, lexDamages[gen.Pick(c.T, checks, "check")], "damage")(c, in, x)
	}
	return exhibit{in: in, proof: x}
}

// relabel gives x these labels, and everything that follows from them.
func relabel(in low.Input, x *low.Lex, labels []high.Label) {
	changeLex(in, x, func(y *high.Lex) { y.Labels = labels; fitLabels(y) })
}

// changeLex changes a certificate in high's form.
func changeLex(in low.Input, x *low.Lex, change func(*high.Lex)) {
	y, order := refine.SpecLex(in, x), x.Order
	change(&y)
	*x = *lowerLex(y)
	x.Order = order
}

// fitLabels builds all that follows from the labels.
func fitLabels(y *high.Lex) {
	slices.SortFunc(y.Labels, func(u, v high.Label) int { return u.I.Compare(v.I) })
	y.Labels = slices.CompactFunc(y.Labels, func(u, v high.Label) bool { return u.I.Key() == v.I.Key() })
	y.Graph, y.Vertices = y.P.BasisGraph(y.Labels), refine.SpecArray(y.Labels, high.Label.Point)
	slices.SortFunc(y.Vertices, high.Vector.Compare)
	y.Vertices, y.Morph, y.Dim, y.Start = slices.CompactFunc(y.Vertices, high.Vector.Equal), map[int]int{}, nil, 0
	for k, u := range y.Labels {
		y.Morph[k] = slices.IndexFunc(y.Vertices, u.Point().Equal)
	}
	fitImage(y)
}

// fitImage builds all that follows from the lex graph and morph.
func fitImage(y *high.Lex) {
	y.MorphInv = map[int]int{}
	for k := range y.Labels {
		y.MorphInv[y.Morph[k]] = k
	}
	over := edgesOver(y)
	y.VertexGraph = high.GraphOf(len(y.Vertices), func(v, w int) bool { _, ok := over[[2]int{v, w}]; return ok })
	fitEdgeInv(y)
}

func edgesOver(y *high.Lex) map[[2]int][2]int {
	over := map[[2]int][2]int{}
	for k := range y.Labels {
		for _, l := range y.Graph[k].Sorted() {
			over[[2]int{y.Morph[k], y.Morph[l]}] = [2]int{k, l}
		}
	}
	return over
}

// fitEdgeInv names a lex edge over each edge of the vertex graph or, where there is none, two bases of its ends.
func fitEdgeInv(y *high.Lex) {
	y.EdgeInv = edgesOver(y)
	for v, neighbours := range y.VertexGraph {
		for w := range neighbours {
			if _, ok := y.EdgeInv[[2]int{v, w}]; !ok {
				y.EdgeInv[[2]int{v, w}] = [2]int{y.MorphInv[v], y.MorphInv[w]}
			}
		}
	}
}

// lowerLex writes a certificate in low's form.
func lowerLex(y high.Lex) *low.Lex {
	rationals := func(A high.Matrix) []arith.Vec {
		return refine.SpecArray(A, func(x high.Vector) arith.Vec { return low.Rational(x) })
	}
	x := &low.Lex{
		Bases: low.NewLists(), Support: low.NewLists(), Graph: lists(y.Graph), VertexGraph: lists(y.VertexGraph),
		Vertices: rationals(y.Vertices), BoundPos: rationals(y.BoundPos), BoundNeg: rationals(y.BoundNeg),
		Start: int32(y.Start),
	}
	for k, u := range y.Labels {
		support := high.Where(y.P.M(), func(i int) bool { return !u.X.Column(1 + i).IsZero() })
		x.Bases.Append(sorted(u.I)...)
		x.Support.Append(sorted(support)...)
		for _, i := range support.Sorted() {
			x.Columns = append(x.Columns, low.Rational(u.X.Column(1+i)))
		}
		x.Points, x.Morph = append(x.Points, low.Rational(u.Point())), append(x.Morph, int32(y.Morph[k]))
	}
	for v := range y.Vertices {
		x.MorphInv = append(x.MorphInv, int32(y.MorphInv[v]))
		for _, w := range y.VertexGraph[v].Sorted() {
			e := y.EdgeInv[[2]int{v, w}]
			x.EdgeInv = append(x.EdgeInv, [2]int32{int32(e[0]), int32(e[1])})
		}
	}
	if d := y.Dim; d != nil {
		x.Dim = &low.Dim{Origin: int32(d.Origin), Inverse: rationals(d.Inverse)}
		x.Dim.Map = refine.SpecArray(d.Map, func(v int) int32 { return int32(v) })
	}
	return x
}
