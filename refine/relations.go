package refine

import (
	"errors"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// RelIntOrd is rel_int_ord: a machine integer, and the same number as an index below n.
func RelIntOrd(n int) Rel[int32, int] {
	return func(x int32, y int) bool { return int(x) == y && 0 <= y && y < n }
}

// RelArraySet is rel_array_set: a strictly increasing array, and the set of its members, all below n.
func RelArraySet(n int) Rel[[]int32, high.Set] {
	return func(x []int32, S high.Set) bool { return Array(RelIntOrd(n))(x, S.Sorted()) }
}

// RelBits relates a bit set to the set of its members.
func RelBits(x low.Bits, S high.Set) bool { return RelArraySet(64*len(x))(slices.Collect(x.All()), S) }

// RelInt relates the words of an integer to its value.
func RelInt(x arith.Int, y *big.Int) bool { return len(x) != 0 && x.Big().Cmp(y) == 0 }

// RatBigQ is rat_bigQ: a numerator and a positive denominator, reduced or not, and their quotient.
func RatBigQ(x Pair[arith.Int, arith.Int], q *big.Rat) bool {
	return x.Second.Sign() > 0 && new(big.Rat).SetFrac(x.First.Big(), x.Second.Big()).Cmp(q) == 0
}

// RelIntegers relates a vector of integers to its value.
func RelIntegers(x arith.Vec, y high.Vector) bool {
	return Array(func(a *big.Int, q *big.Rat) bool { return q.IsInt() && a.Cmp(q.Num()) == 0 })(x.Big(), y)
}

// RelVector relates (t, t·y), with t > 0, to the rational vector y.
func RelVector(x arith.Vec, y high.Vector) bool {
	var fractions []Pair[arith.Int, arith.Int]
	for j := 1; j < x.Len(); j++ {
		fractions = append(fractions, Pair[arith.Int, arith.Int]{x.At(j), x.At(0)})
	}
	return Array(RatBigQ)(fractions, y)
}

// Columns is a matrix as low stores it: some of its columns, by number. The others are zero.
type Columns map[int]arith.Vec

// RelMxCol is rel_mx_col: a matrix stored by columns, and the same matrix by rows, of the given width.
func RelMxCol(width int) Rel[Columns, high.Matrix] {
	return func(x Columns, X high.Matrix) bool {
		if slices.ContainsFunc(X, func(row high.Vector) bool { return len(row) != width }) {
			return false
		}
		stored := 0
		for j := range width {
			column, ok := x[j]
			if ok {
				stored++
			}
			if ok && !RelVector(column, X.Column(j)) || !ok && !X.Column(j).IsZero() {
				return false
			}
		}
		return stored == len(x)
	}
}

// RelStructure is rel_structure: adjacency lists without repeats, in any order, and the graph that they give.
func RelStructure(g low.Lists, G high.Graph) bool {
	for v := range g.Len() {
		if S, ok := G[v]; !ok || !RelArraySet(g.Len())(slices.Sorted(slices.Values(g.At(v))), S) {
			return false
		}
	}
	return g.Len() == len(G)
}

func relRow(x []*big.Rat, y high.Vector) bool { return y.Equal(x) }

// RelInput relates two readings of one file.
func RelInput(x low.Input, y high.Input) bool {
	return x.Columns == y.Columns && x.Generators == y.Generators &&
		Array(relRow)(x.Rows, y.Rows) && slices.Equal(x.Linearity, y.Linearity.Sorted())
}

// RelPoly is rel_poly: the rows (-b_i, A_i), and the system A x ≥ b.
func RelPoly(x low.Input, P high.System) bool {
	var rows high.Matrix
	for i, a := range P.A {
		rows = append(rows, slices.Concat(P.B[i:i+1].Neg(), a))
	}
	return x.Columns == 1+P.N && len(x.Linearity) == 0 && !x.Generators && Array(relRow)(x.Rows, rows)
}

// RelCone relates two descriptions of one cone: the same rows up to positive factors, and equations of the same span.
func RelCone(x *low.Cone, C high.Cone) bool {
	var H, E high.Matrix
	for i := range x.H.Len() {
		H = append(H, SpecIntegers(arith.NewVec(x.H.Row(i))).Times(new(big.Rat).SetFrac(big.NewInt(1), x.Scales[i])))
	}
	for i := range x.E.Len() {
		E = append(E, SpecIntegers(arith.NewVec(x.E.Row(i))))
	}
	return x.Columns == C.N && slices.EqualFunc(H, C.H, high.Vector.Equal) && Array(relRow)(x.Rows, C.H) &&
		!slices.ContainsFunc(x.Scales, func(s *big.Int) bool { return s.Sign() <= 0 }) &&
		E.Rank() == C.E.Rank() && slices.Concat(E, C.E).Rank() == E.Rank()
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

// RelCover relates two covering certificates.
func RelCover(x *low.Cover, y high.Cover) bool {
	simplex := func(s int32, S high.Simplex) bool {
		return RelArraySet(len(y.C.H))(x.Simplex(int(s)), S.Rows) && RelIntOrd(len(y.Generators))(x.Owners[s], S.Owner)
	}
	return Array(RelIntegers)(x.Generators, y.Generators) && RelIntegers(x.Multipliers, y.Multipliers) &&
		Array(simplex)(low.Range(len(x.Owners)), y.Simplices) && Array(RelIntegers)(x.Witnesses, y.Witnesses)
}

// RelVerdict relates two acceptances, or two faults of the same clause at the same place.
func RelVerdict(x, y error) bool {
	var (
		lowFault  *low.Fault
		highFault *high.Fault
	)
	if errors.As(x, &lowFault) && errors.As(y, &highFault) {
		return *lowFault == low.Fault(*highFault)
	}
	return x == nil && y == nil
}

// RelFaces relates two readings of one accepted certificate.
func RelFaces(x *low.Faces, y high.Faces) bool {
	same := func(list []int32, S high.Set) bool { return RelArraySet(low.MaxSlots)(list, S) }
	tight := func(k int32, T high.Set) bool { return RelBits(x.Tight(int(k)), T) }
	parallel := func(v arith.Vec, w high.Vector) bool { return SpecIntegers(v).Direction().Equal(w.Direction()) }
	return x.Dimension == y.Dimension && x.Lines == y.Lines && RelStructure(x.Graph, y.Graph) &&
		same(x.Vertices, y.Vertices) && same(x.Rays, y.Rays) && same(x.Facets, y.Facets) && same(x.Flat, y.Flat) &&
		Array(parallel)(x.Generators, y.Generators) && Array(tight)(low.Range(len(x.Generators)), y.Tight)
}
