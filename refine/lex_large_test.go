package refine_test

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// The large polytopes are simple, so each vertex has one basis.
var largeLex = once(func(shape int) exhibit { return proved(largePolytope(shape), certify.Lex) })

func lexPlant(step, clause string, edit func(s *site, in *low.Input, x *low.Lex) (at, with int)) plant {
	return plant{step, clause, editing(largeLex, edit)}
}

// relisted returns some lists with another at k.
func relisted(l low.Lists, k int, list []int32) low.Lists {
	out := low.NewLists()
	for j := range l.Len() {
		if j == k {
			out.Append(slices.Sorted(slices.Values(list))...)
		} else {
			out.Append(l.At(j)...)
		}
	}
	return out
}

// moved returns the rational vector x + delta·y.
func moved(x arith.Vec, delta *big.Rat, y arith.Vec) arith.Vec {
	return low.Rational(refine.SpecVector(x).Plus(refine.SpecVector(y).Times(delta)))
}

// slot chooses a list and an item of it, and returns the place of the item too.
func (s *site) slot(l low.Lists) (k, item, place int) {
	k = s.pick(l.Len())
	item = s.pick(len(l.At(k)))
	return k, item, l.Start[k] + item
}

var lexPlants = []plant{
	lexPlant("nonempty", "node", func(_ *site, _ *low.Input, x *low.Lex) (int, int) {
		none := low.NewLists()
		*x = low.Lex{Bases: none, Support: none, Graph: none, VertexGraph: none, BoundPos: x.BoundPos, BoundNeg: x.BoundNeg}
		return 0, 0
	}),
	lexPlant("card", "size", func(s *site, in *low.Input, x *low.Lex) (int, int) {
		k := s.pick(len(x.Points))
		x.Bases = relisted(x.Bases, k, append(slices.Clone(x.Bases.At(k)), int32(len(in.Rows)-1)))
		return k, 0
	}),
	lexPlant("bas", "point", func(s *site, _ *low.Input, x *low.Lex) (int, int) { // It leaves just one row.
		k, _, column := s.slot(x.Support)
		x.Points = replaced(x.Points, k, moved(x.Points[k], s.delta(), x.Columns[column]))
		return k, 0
	}),
	lexPlant("bas", "columns", func(s *site, _ *low.Input, x *low.Lex) (int, int) {
		k, _, column := s.slot(x.Support)
		other := x.Columns[x.Support.Start[k]+s.pick(len(x.Support.At(k)))]
		x.Columns = replaced(x.Columns, column, moved(x.Columns[column], s.delta(), other))
		return k, 0
	}),
	lexPlant("bas", "columns", func(s *site, _ *low.Input, x *low.Lex) (int, int) { // A column is left out.
		k, item, column := s.slot(x.Support)
		x.Support = relisted(x.Support, k, slices.Delete(slices.Clone(x.Support.At(k)), item, item+1))
		x.Columns = slices.Delete(slices.Clone(x.Columns), column, column+1)
		return k, 0
	}),
	lexPlant("feas", "lex", func(s *site, in *low.Input, x *low.Lex) (int, int) {
		k, i := s.pick(len(x.Points)), s.idle(*in)
		in.Rows = replaced(in.Rows, i, cutting(*in, x.Points[k], s.delta()))
		return k, i
	}),
	lexPlant("feas", "lex", func(s *site, in *low.Input, x *low.Lex) (int, int) { // Only one column of X shows it.
		_, _, place := s.slot(x.Bases)
		i, last := x.Bases.Items[place], len(in.Rows)-1
		in.Rows = replaced(in.Rows, last, []*big.Rat(high.Vector(in.Rows[i]).Times(s.delta())))
		return slices.Index(x.Bases.Items, i) / (in.Columns - 1), last
	}),
	lexPlant("reg", "degree", func(s *site, _ *low.Input, x *low.Lex) (int, int) {
		k := s.pick(len(x.Points))
		x.Graph = relisted(x.Graph, k, x.Graph.At(k)[1:])
		return k, 0
	}),
	lexPlant("subset", "pivot", func(s *site, _ *low.Input, x *low.Lex) (int, int) {
		k, item, _ := s.slot(x.Graph)
		strangers := slices.DeleteFunc(low.Range(len(x.Points)), func(j int32) bool {
			return slices.Contains(x.Graph.At(k), j)
		})
		j := strangers[s.pick(max(1, len(strangers)-1))]
		x.Graph = relisted(x.Graph, k, replaced(x.Graph.At(k), item, j))
		return k, int(j)
	}),
	lexPlant("img_lex_graph", "sorted", func(s *site, _ *low.Input, x *low.Lex) (int, int) {
		v := 1 + s.pick(len(x.Vertices)-1)
		x.Vertices = replaced(x.Vertices, v, vec(refine.SpecIntegers(x.Vertices[v-1]).Times(s.delta())))
		return v, 0
	}),
	lexPlant("img_lex_graph", "morph", func(s *site, in *low.Input, x *low.Lex) (int, int) {
		k := s.pick(len(x.Points))
		x.Points = replaced(x.Points, k, added(x.Points[k], s.pick(in.Columns-1)+1, s.delta()))
		return k, 0
	}),
	lexPlant("img_lex_graph", "morph_inv", func(s *site, _ *low.Input, x *low.Lex) (int, int) {
		v := s.pick(len(x.Vertices))
		x.MorphInv = replaced(x.MorphInv, v, x.MorphInv[(v+256)%len(x.Vertices)])
		return v, 0
	}),
	lexPlant("img_lex_graph", "edges", func(s *site, _ *low.Input, x *low.Lex) (int, int) {
		k, _, place := s.slot(x.Graph)
		v, w := int(x.Morph[k]), x.Morph[x.Graph.Items[place]]
		x.VertexGraph = relisted(x.VertexGraph, v, slices.DeleteFunc(slices.Clone(x.VertexGraph.At(v)), func(u int32) bool {
			return u == w
		}))
		x.EdgeInv = x.EdgeInv[1:]
		return k, 0
	}),
	lexPlant("img_lex_graph", "loop", func(s *site, _ *low.Input, x *low.Lex) (int, int) {
		v := s.pick(len(x.Vertices))
		x.VertexGraph = relisted(x.VertexGraph, v, append(slices.Clone(x.VertexGraph.At(v)), int32(v)))
		x.EdgeInv = append(slices.Clone(x.EdgeInv), x.EdgeInv[0])
		return v, 0
	}),
	lexPlant("img_lex_graph", "edge_inv", func(s *site, _ *low.Input, x *low.Lex) (int, int) {
		v, _, place := s.slot(x.VertexGraph)
		edge, end := x.EdgeInv[place], s.pick(2)
		edge[end] = (edge[end] + 256) % int32(len(x.Points))
		x.EdgeInv = replaced(x.EdgeInv, place, edge)
		return v, 0
	}),
	lexPlant("img_lex_graph", "edge_inv", func(s *site, _ *low.Input, x *low.Lex) (int, int) { // It is over no edge.
		k := s.pick(len(x.Points))
		v, neighbours := int(x.Morph[k]), x.Graph.At(k)
		j := neighbours[s.pick(len(neighbours))]
		if other := j ^ 256; int(other) < len(x.Points) && int(other) != k && !slices.Contains(neighbours, other) {
			x.VertexGraph = relisted(x.VertexGraph, v, append(slices.Clone(x.VertexGraph.At(v)), x.Morph[other]))
			at := x.VertexGraph.Start[v] + slices.Index(x.VertexGraph.At(v), x.Morph[other])
			x.EdgeInv = slices.Insert(slices.Clone(x.EdgeInv), at, [2]int32{int32(k), other})
		} else {
			x.Graph = relisted(x.Graph, k, slices.DeleteFunc(slices.Clone(neighbours), func(l int32) bool { return l == j }))
		}
		return v, 0
	}),
	lexPlant("bounded_Po_test", "signs", func(s *site, in *low.Input, x *low.Lex) (int, int) {
		j := s.pick(in.Columns - 1)
		x.BoundNeg = replaced(x.BoundNeg, j, added(x.BoundNeg[j], 1+s.idle(*in), new(big.Rat).Neg(s.delta())))
		return j, 1
	}),
	lexPlant("bounded_Po_test", "combination", func(s *site, in *low.Input, x *low.Lex) (int, int) {
		j := s.pick(in.Columns - 1)
		x.BoundPos = replaced(x.BoundPos, j, added(x.BoundPos[j], 1+past+s.pick(len(in.Rows)-past-2), s.delta()))
		return j, 0
	}),
	lexPlant("dim_full_test", "inverse", func(s *site, in *low.Input, x *low.Lex) (int, int) {
		i, j, dim := s.pick(in.Columns-1), s.pick(in.Columns-1), *x.Dim
		dim.Inverse, x.Dim = replaced(dim.Inverse, j, moved(dim.Inverse[j], s.delta(), dim.Inverse[i])), &dim
		return i, j
	}),
	{"diameter_check", "full", func(*site) (exhibit, int, int) {
		return hirschAtSize(times(polyhedron(polygon(past)...), polyhedron([]int{0, 1}, []int{0, -1})), 0), 0, 0
	}},
	{"diameter_check", "far", func(s *site) (exhibit, int, int) { // Without a witness, the dimension is a rank.
		start := s.pick(4 * past)
		return hirschAtSize(times(polyhedron(segment...), polyhedron(polygon(2*past)...)), start), start, past + 1
	}},
}

func hirschAtSize(in low.Input, start int) exhibit {
	x := find(in, certify.Lex).(*low.Lex)
	x.Dim, x.Start = nil, int32(start)
	return exhibit{in: in, proof: x, claims: refine.Claims{Hirsch: true}}
}
