package refine

import (
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// RelPoly is rel_poly: the rows (-b_i, A_i), and the system A x ≥ b.
func RelPoly(x low.Input, P high.System) bool {
	var rows high.Matrix
	for i, a := range P.A {
		rows = append(rows, slices.Concat(P.B[i:i+1].Neg(), a))
	}
	return x.Columns == 1+P.N && len(x.Linearity) == 0 && !x.Generators && Array(relRow)(x.Rows, rows)
}

// RelLexGraph is rel_lex_graph: the same graph, with related bases and matrices at its nodes.
func RelLexGraph(x *low.Lex, y high.Lex) bool {
	var (
		lows  []Pair[[]int32, Columns]
		highs []Pair[high.Set, high.Matrix]
	)
	for k := range x.Points {
		lows = append(lows, Pair[[]int32, Columns]{x.Bases.At(k), columnsOf(x, k)})
	}
	for _, u := range y.Labels {
		highs = append(highs, Pair[high.Set, high.Matrix]{u.I, u.X})
	}
	return GraphR(Couple(RelArraySet(y.P.M()), RelMxCol(1+y.P.M())))(labelled(x.Graph, lows), labelled(y.Graph, highs))
}

// RelVertGraph is rel_vert_graph: the same graph, with the same point at each node.
func RelVertGraph(x *low.Lex, y high.Lex) bool {
	return GraphR(RelVector)(labelled(x.VertexGraph, x.Vertices), labelled(y.VertexGraph, []high.Vector(y.Vertices)))
}

func labelled[G, L any](graph G, labels []L) Pair[G, []L] { return Pair[G, []L]{graph, labels} }

// RelLex relates two whole certificates of the paper.
func RelLex(x *low.Lex, y high.Lex) bool {
	node, vertex := RelIntOrd(len(y.Labels)), RelIntOrd(len(y.Vertices))
	if !RelLexGraph(x, y) || !RelVertGraph(x, y) || len(x.EdgeInv) != len(y.EdgeInv) || (x.Dim == nil) != (y.Dim == nil) {
		return false
	}
	for v := range x.Vertices {
		for e, w := range x.VertexGraph.At(v) {
			a, b := x.EdgeInv[x.VertexGraph.Start[v]+e], y.EdgeInv[[2]int{v, int(w)}]
			if !Array(node)(a[:], b[:]) {
				return false
			}
		}
	}
	return relMap(vertex)(x.Morph, y.Morph) && relMap(node)(x.MorphInv, y.MorphInv) && int(x.Start) == y.Start &&
		Array(RelVector)(x.BoundPos, y.BoundPos) && Array(RelVector)(x.BoundNeg, y.BoundNeg) &&
		(x.Dim == nil || vertex(x.Dim.Origin, y.Dim.Origin) && Array(vertex)(x.Dim.Map, y.Dim.Map) &&
			Array(RelVector)(x.Dim.Inverse, y.Dim.Inverse))
}

// relMap relates an array to the map from its places to its items.
func relMap(r Rel[int32, int]) Rel[[]int32, map[int]int] {
	return func(x []int32, y map[int]int) bool {
		for k, item := range x {
			if value, ok := y[k]; !ok || !r(item, value) {
				return false
			}
		}
		return len(x) == len(y)
	}
}

// RelLexChecker relates the two checkers of the paper: related systems, and related certificates.
func RelLexChecker(x *low.LexChecker, y high.Lex) bool {
	return RelPoly(x.System, y.P) && RelLex(x.Proof, y)
}

// columnsOf returns the stored columns of the matrix X at node k.
func columnsOf(x *low.Lex, k int) Columns {
	columns := Columns{0: x.Points[k]}
	for s := x.Support.Start[k]; s < x.Support.Start[k+1]; s++ {
		columns[1+int(x.Support.Items[s])] = x.Columns[s]
	}
	return columns
}

// SpecLex returns a certificate of the paper that has passed low.Format, as high takes it.
func SpecLex(in low.Input, x *low.Lex) high.Lex {
	y := high.Lex{
		P:     SpecInput(in).System(SpecArray(x.Order, SpecIntOrd)),
		Graph: SpecStructure(x.Graph), Vertices: SpecArray(x.Vertices, SpecVector), VertexGraph: SpecStructure(x.VertexGraph),
		Morph: specMap(x.Morph), MorphInv: specMap(x.MorphInv), EdgeInv: map[[2]int][2]int{},
		BoundPos: SpecArray(x.BoundPos, SpecVector), BoundNeg: SpecArray(x.BoundNeg, SpecVector),
		Start: int(x.Start),
	}
	for k := range x.Points {
		y.Labels = append(y.Labels, high.Label{I: SpecArraySet(x.Bases.At(k)),
			X: SpecMxCol(columnsOf(x, k), y.P.N, 1+y.P.M())})
	}
	for v := range x.Vertices {
		for e, w := range x.VertexGraph.At(v) {
			edge := x.EdgeInv[x.VertexGraph.Start[v]+e]
			y.EdgeInv[[2]int{v, int(w)}] = [2]int{int(edge[0]), int(edge[1])}
		}
	}
	if d := x.Dim; d != nil {
		y.Dim = &high.Dim{Origin: int(d.Origin), Map: SpecArray(d.Map, SpecIntOrd), Inverse: SpecArray(d.Inverse, SpecVector)}
	}
	return y
}

func specMap(x []int32) map[int]int {
	y := map[int]int{}
	for k, item := range x {
		y[k] = int(item)
	}
	return y
}
