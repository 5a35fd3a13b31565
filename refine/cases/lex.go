package cases

import (
	"maps"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var lexRule = Rule{
	Name: "lex", Proof: &low.Lex{}, Prove: proveLex, Move: moveLex, Vary: varyLex, Every: everyLex,
	Bulky: []func(*Site) Case{largeLex},
	Steps: []Step{{
		Name:  "nonempty",
		Means: means(func(y high.Lex) bool { return len(y.Labels) > 0 }),
		Forgeries: []Forgery{
			{"node", "no basis at all", "the certificate has no basis", lex(square, labels())},
		},
		Edits: []Edit{
			lexEdit("node", func(s *Site, _ *low.Input, x *low.Lex) (int, int) {
				none := low.NewLists()
				*x = low.Lex{Bases: none, Support: none, Graph: none, VertexGraph: none, BoundPos: x.BoundPos, BoundNeg: x.BoundNeg}
				return 0, 0
			}),
		},
	}, {
		Name: "card",
		Means: means(func(y high.Lex) bool {
			return all(len(y.Labels), func(k int) bool { return len(y.P.A.Rows(y.Labels[k].I)) == y.P.N })
		}),
		Forgeries: []Forgery{
			{"size", "the middle of a segment, on no row", "basis 1 does not have", lex(segment, halfway("", false))},
		},
		Edits: []Edit{
			lexEdit("size", func(s *Site, in *low.Input, x *low.Lex) (int, int) {
				k := s.Pick(len(x.Points))
				x.Bases = relisted(x.Bases, k, append(slices.Clone(x.Bases.At(k)), int32(len(in.Rows)-1)))
				return k, 0
			}),
		},
	}, {
		Name: "bas",
		Means: means(func(y high.Lex) bool {
			return !slices.ContainsFunc(y.Labels, func(u high.Label) bool {
				X, isBasis := y.P.A.Rows(u.I).Solve(y.P.Perturbed().Rows(u.I))
				return !isBasis || !slices.EqualFunc(X, u.X, high.Vector.Equal)
			})
		}),
		Forgeries: []Forgery{
			{"point", "a vertex moved along an edge", "the point of basis 2 ", lex(segment, halfway("2", true))},
			{"columns", "a zero row as a basis", "the matrix of basis 2 ",
				lex(with(segment, []int{0, 0}), halfway("3", false))},
			{"columns", "one end twice, with a false column of an idle row", "the matrix of basis 1 ",
				lex([][]int{{1, 0}, {0, 1}, {1, -1}, {0, 1}}, func(y *high.Lex) {
					labels("2", "4")(y)
					y.Labels[0].X[0][1], y.Labels[1].X[0][1] = big.NewRat(1, 1), big.NewRat(1, 1)
				})},
		},
		Edits: []Edit{
			lexEdit("point", func(s *Site, _ *low.Input, x *low.Lex) (int, int) { // It leaves just one row.
				k, _, column := s.slot(x.Support)
				x.Points = gen.Replaced(x.Points, k, moved(x.Points[k], s.delta(), x.Columns[column]))
				return k, 0
			}),
			lexEdit("columns", func(s *Site, _ *low.Input, x *low.Lex) (int, int) {
				k, _, column := s.slot(x.Support)
				other := x.Columns[x.Support.Start[k]+s.Pick(len(x.Support.At(k)))]
				x.Columns = gen.Replaced(x.Columns, column, moved(x.Columns[column], s.delta(), other))
				return k, 0
			}),
			lexEdit("columns", func(s *Site, _ *low.Input, x *low.Lex) (int, int) { // A column is left out.
				k, item, column := s.slot(x.Support)
				x.Support = relisted(x.Support, k, slices.Delete(slices.Clone(x.Support.At(k)), item, item+1))
				x.Columns = slices.Delete(slices.Clone(x.Columns), column, column+1)
				return k, 0
			}),
		},
	}, {
		Name: "feas",
		Means: means(func(y high.Lex) bool {
			b := y.P.Perturbed()
			return all(len(y.Labels)*y.P.M(), func(pair int) bool {
				u, i := y.Labels[pair/y.P.M()], pair%y.P.M()
				return u.I[i] || u.X.Combine(y.P.A[i], 1+y.P.M()).Compare(b[i]) > 0
			})
		}),
		Forgeries: []Forgery{
			{"lex", "a corner that is cut off", "basis 4 violates row 5 ",
				lex(with(square, []int{3, -2, -2}), labels("12", "14", "23", "34"))},
			{"lex", "one end twice, which only the perturbation shows", "basis 1 violates row 3 ",
				lex(with(segment, segment[0]), labels("1", "3"))},
			{"lex", "the same among rows that are scaled", "basis 1 violates row 3 ",
				lex(with(segment, []int{0, 7}), labels("1", "3"))},
		},
		Edits: []Edit{
			lexEdit("lex", func(s *Site, in *low.Input, x *low.Lex) (int, int) {
				k, i := s.Pick(len(x.Points)), s.idle(*in)
				in.Rows = gen.Replaced(in.Rows, i, cutting(*in, x.Points[k], s.delta()))
				return k, i
			}),
			lexEdit("lex", func(s *Site, in *low.Input, x *low.Lex) (int, int) { // Only one column of X shows it.
				_, _, place := s.slot(x.Bases)
				i, last := x.Bases.Items[place], len(in.Rows)-1
				in.Rows = gen.Replaced(in.Rows, last, []*big.Rat(high.Vector(in.Rows[i]).Times(s.delta())))
				return slices.Index(x.Bases.Items, i) / (in.Columns - 1), last
			}),
		},
	}, {
		Name: "reg", Alone: true,
		Means: means(func(y high.Lex) bool {
			return all(len(y.Labels),
				func(k int) bool { return len(y.Graph[k]) == y.P.N })
		}),
		Forgeries: []Forgery{
			{"degree", "three corners of the square", "basis 2 does not have", lex(square, labels("12", "14", "23"))},
		},
		Edits: []Edit{
			lexEdit("degree", func(s *Site, _ *low.Input, x *low.Lex) (int, int) {
				k := s.Pick(len(x.Points))
				x.Graph = relisted(x.Graph, k, x.Graph.At(k)[1:])
				return k, 0
			}),
		},
	}, {
		Name: "subset", Alone: true,
		Means: means(func(y high.Lex) bool { return lemma.Equal(y.P.BasisGraph(y.Labels), y.Graph) }),
		Forgeries: []Forgery{
			{"pivot", "three corners, closed by a diagonal", "basis 2 and its neighbour 3 ",
				lex(square, func(y *high.Lex) {
					labels("12", "14", "23")(y)
					y.Graph[1][2], y.Graph[2][1] = true, true
					fitImage(y)
				})},
			{"pivot", "a basis as its own neighbour", "basis 1 and its neighbour 1 ", lex(segment, func(y *high.Lex) {
				labels("1")(y)
				y.Graph[0][0] = true
			})},
		},
		Edits: []Edit{
			lexEdit("pivot", func(s *Site, _ *low.Input, x *low.Lex) (int, int) {
				k, item, _ := s.slot(x.Graph)
				strangers := slices.DeleteFunc(low.Range(len(x.Points)), func(j int32) bool {
					return slices.Contains(x.Graph.At(k), j)
				})
				j := strangers[s.Pick(max(1, len(strangers)-1))]
				x.Graph = relisted(x.Graph, k, gen.Replaced(x.Graph.At(k), item, j))
				return k, int(j)
			}),
		},
	}, {
		Name: "img_lex_graph", Alone: true,
		Means: means(func(y high.Lex) bool {
			V := y.Vertices
			return all(len(y.Labels), func(k int) bool { return y.Labels[k].Point().Equal(V[y.Morph[k]]) }) &&
				all(len(V), func(v int) bool { return y.Morph[y.MorphInv[v]] == v && (v == 0 || V[v-1].Compare(V[v]) < 0) }) &&
				lemma.Equal(Image(y.Labels, y.Graph, V), y.VertexGraph) &&
				!slices.ContainsFunc(slices.Collect(maps.Keys(y.EdgeInv)), func(edge [2]int) bool {
					over := y.EdgeInv[edge]
					return !y.Graph[over[0]][over[1]] || edge != [2]int{y.Morph[over[0]], y.Morph[over[1]]}
				})
		}),
		Forgeries: []Forgery{
			{"sorted", "a vertex twice in a row", "vertex 2 does not come", lex(corner, twice(1))},
			{"sorted", "a vertex again at the end", "vertex 5 does not come", lex(corner, twice(4))},
			{"morph", "a false vertex", "morph takes basis 4 ",
				lex(square, func(y *high.Lex) { y.Vertices[3] = gen.Row(2, 2) })},
			{"morph_inv", "a vertex after all others", "morph_inv takes vertex 5 ",
				lex(square, func(y *high.Lex) {
					y.Vertices = append(y.Vertices, gen.Row(2, 2))
					fitImage(y)
				})},
			{"morph_inv", "a vertex before all others", "morph_inv takes vertex 1 ",
				lex(segment, func(y *high.Lex) {
					y.Vertices, y.Morph, y.Dim = slices.Insert(y.Vertices, 0, gen.Row(-1)), map[int]int{0: 1, 1: 2}, nil
					fitImage(y)
				})},
			{"edges", "an edge hidden from its lower end", "an edge at basis 1 ",
				lex(square, func(y *high.Lex) { delete(y.VertexGraph[0], 2) })},
			{"edges", "an edge hidden from its upper end", "an edge at basis 3 ",
				lex(square, func(y *high.Lex) { delete(y.VertexGraph[2], 0) })},
			{"loop", "a pivot within a vertex as an edge", "vertex 1 is its own", lex(corner, func(y *high.Lex) {
				y.VertexGraph[0][0] = true
				fitEdgeInv(y)
			})},
			{"edge_inv", "a diagonal, over no edge", "an edge at vertex 1 ", lex(square, diagonal(0, 3))},
			{"edge_inv", "a diagonal, over an edge from a later vertex", "an edge at vertex 1 ",
				lex(square, diagonal(1, 3))},
			{"edge_inv", "a diagonal, over an edge to an earlier vertex", "an edge at vertex 1 ",
				lex(square, diagonal(0, 1))},
			{"edge_inv", "a diagonal, over an edge from an earlier vertex", "an edge at vertex 3 ",
				lex(square, func(y *high.Lex) {
					y.VertexGraph[2][1], y.EdgeInv[[2]int{2, 1}] = true, [2]int{0, 1}
				})},
			{"edge_inv", "a diagonal, over an edge to a later vertex", "an edge at vertex 3 ",
				lex(square, func(y *high.Lex) {
					y.VertexGraph[2][1], y.EdgeInv[[2]int{2, 1}] = true, [2]int{2, 3}
				})},
		},
		Edits: []Edit{
			lexEdit("sorted", func(s *Site, _ *low.Input, x *low.Lex) (int, int) {
				v := 1 + s.Pick(len(x.Vertices)-1)
				x.Vertices = gen.Replaced(x.Vertices, v, gen.Vec(refine.SpecIntegers(x.Vertices[v-1]).Times(s.delta())))
				return v, 0
			}),
			lexEdit("morph", func(s *Site, in *low.Input, x *low.Lex) (int, int) {
				k := s.Pick(len(x.Points))
				x.Points = gen.Replaced(x.Points, k, edit.Added(x.Points[k], s.Pick(in.Columns-1)+1, s.delta()))
				return k, 0
			}),
			lexEdit("morph_inv", func(s *Site, _ *low.Input, x *low.Lex) (int, int) {
				v := s.Pick(len(x.Vertices))
				x.MorphInv = gen.Replaced(x.MorphInv, v, x.MorphInv[(v+256)%len(x.Vertices)])
				return v, 0
			}),
			lexEdit("edges", func(s *Site, _ *low.Input, x *low.Lex) (int, int) {
				k, _, place := s.slot(x.Graph)
				v, w := int(x.Morph[k]), x.Morph[x.Graph.Items[place]]
				x.VertexGraph = relisted(x.VertexGraph, v, slices.DeleteFunc(slices.Clone(x.VertexGraph.At(v)), func(u int32) bool {
					return u == w
				}))
				x.EdgeInv = x.EdgeInv[1:]
				return k, 0
			}),
			lexEdit("loop", func(s *Site, _ *low.Input, x *low.Lex) (int, int) {
				v := s.Pick(len(x.Vertices))
				x.VertexGraph = relisted(x.VertexGraph, v, append(slices.Clone(x.VertexGraph.At(v)), int32(v)))
				x.EdgeInv = append(slices.Clone(x.EdgeInv), x.EdgeInv[0])
				return v, 0
			}),
			lexEdit("edge_inv", func(s *Site, _ *low.Input, x *low.Lex) (int, int) {
				v, _, place := s.slot(x.VertexGraph)
				edge, end := x.EdgeInv[place], s.Pick(2)
				edge[end] = (edge[end] + 256) % int32(len(x.Points))
				x.EdgeInv = gen.Replaced(x.EdgeInv, place, edge)
				return v, 0
			}),
			lexEdit("edge_inv", func(s *Site, _ *low.Input, x *low.Lex) (int, int) { // It is over no edge.
				k := s.Pick(len(x.Points))
				v, neighbours := int(x.Morph[k]), x.Graph.At(k)
				j := neighbours[s.Pick(len(neighbours))]
				if other := j ^ 256; int(other) < len(x.Points) && int(other) != k && !slices.Contains(neighbours, other) {
					x.VertexGraph = relisted(x.VertexGraph, v, append(slices.Clone(x.VertexGraph.At(v)), x.Morph[other]))
					at := x.VertexGraph.Start[v] + slices.Index(x.VertexGraph.At(v), x.Morph[other])
					x.EdgeInv = slices.Insert(slices.Clone(x.EdgeInv), at, [2]int32{int32(k), other})
				} else {
					x.Graph = relisted(x.Graph, k, slices.DeleteFunc(slices.Clone(neighbours), func(l int32) bool { return l == j }))
				}
				return v, 0
			}),
		},
	}, {
		Name: "bounded_Po_test", Alone: true,
		Means: means(func(y high.Lex) bool {
			bounds := slices.Concat(y.BoundPos, y.BoundNeg)
			return all(len(bounds), func(k int) bool {
				return !slices.ContainsFunc(bounds[k], isNegative) &&
					y.P.A.Combine(bounds[k], y.P.N).Equal(high.Unit(y.P.N, k%y.P.N).Times(gen.Row(1, -1)[k/y.P.N]))
			})
		}),
		Forgeries: []Forgery{
			{"signs", "an upper bound from a lower one", "bound 2 of coordinate 1 ",
				lex(square, func(y *high.Lex) { y.BoundNeg[0] = gen.Row(-1, 0, 0, 0) })},
			{"combination", "the bound of the other coordinate", "bound 1 of coordinate 2 ",
				lex(square, func(y *high.Lex) { y.BoundPos[1] = y.BoundPos[0] })},
			{"combination", "a bound on x - y, for x", "bound 1 of coordinate 1 ",
				lex(square, func(y *high.Lex) { y.BoundPos[0] = gen.Row(1, 0, 0, 1) })},
			{"combination", "a bound on x + y, for x", "bound 1 of coordinate 1 ",
				lex(square, func(y *high.Lex) { y.BoundPos[0] = gen.Row(1, 1, 0, 0) })},
			{"signs", "a lower bound from an upper one", "bound 1 of coordinate 2 ",
				lex(square, func(y *high.Lex) { y.BoundPos[1] = gen.Row(0, 0, 0, -1) })},
		},
		Edits: []Edit{
			lexEdit("signs", func(s *Site, in *low.Input, x *low.Lex) (int, int) {
				j := s.Pick(in.Columns - 1)
				x.BoundNeg = gen.Replaced(x.BoundNeg, j, edit.Added(x.BoundNeg[j], 1+s.idle(*in), new(big.Rat).Neg(s.delta())))
				return j, 1
			}),
			lexEdit("combination", func(s *Site, in *low.Input, x *low.Lex) (int, int) {
				j := s.Pick(in.Columns - 1)
				x.BoundPos = gen.Replaced(x.BoundPos, j, edit.Added(x.BoundPos[j], 1+s.Size+s.Pick(len(in.Rows)-s.Size-2),
					s.delta()))
				return j, 0
			}),
		},
	}, {
		Name: "dim_full_test", Alone: true,
		Means: means(func(y high.Lex) bool {
			return y.Dim == nil || all(y.P.N, func(i int) bool {
				return y.Dim.Inverse.Apply(y.Vertices[y.Dim.Map[i]].Plus(y.Vertices[y.Dim.Origin].Neg())).Equal(high.Unit(y.P.N, i))
			})
		}),
		Forgeries: []Forgery{
			{"inverse", "a segment as a polygon, by a zero product", "entry (1, 1)", lex(flat, claimsFull(0, 0))},
			{"inverse", "a segment as a polygon, by a product of ones", "entry (1, 2)",
				lex(flat, claimsFull(0, 1))},
		},
		Edits: []Edit{
			lexEdit("inverse", func(s *Site, in *low.Input, x *low.Lex) (int, int) {
				i, j, dim := s.Pick(in.Columns-1), s.Pick(in.Columns-1), *x.Dim
				dim.Inverse, x.Dim = gen.Replaced(dim.Inverse, j, moved(dim.Inverse[j], s.delta(), dim.Inverse[i])), &dim
				return i, j
			}),
		},
	}, {
		Name: "diameter_check",
		Means: means(func(y high.Lex) bool {
			diameter, _ := high.Diameter(y.VertexGraph)
			return high.Dimension(y.Vertices, nil) == y.P.N && diameter > y.P.M()-y.P.N
		}),
		Forgeries: []Forgery{
			{"full", "a flat counterexample", "full dimension", hirsch(flat)},
			{"far", "the square, which meets the bound", "more than 2 steps from vertex 1,", hirsch(square)},
			{"far", "the square with a needless row", "more than 2 steps", hirsch(corner)},
		},
		Edits: []Edit{
			{"full", func(s *Site) (Case, int, int) {
				return hirschAtSize(shape.Product(shape.Polygon(s.Size), shape.Rows([]int{0, 1}, []int{0, -1})), 0), 0, 0
			}},
			{"far", func(s *Site) (Case, int, int) { // Without a witness, the dimension is a rank.
				start := s.Pick(4 * s.Size)
				return hirschAtSize(shape.Product(shape.Rows(segment...), shape.Polygon(2*s.Size)), start), start, s.Size + 1
			}},
		},
	}},
}

// Image returns the graph that the points of some labels inherit, without loops, on their places in V.
func Image(labels []high.Label, G high.Graph, V high.Matrix) high.Graph {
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

// proveLex serves a polytope by rows, in their own order or in another. It may store the zero columns too.
func proveLex(pick gen.Picker, in low.Input) (Case, bool) {
	var order []int32
	if pick.OneIn(2) {
		order = pick.Order(len(in.Rows) + len(in.Linearity))
	}
	if in.Generators {
		return Case{}, false
	}
	c, serves := by(certify.Lex)(gen.Seeded(1), in.Inequalities(order))
	if !serves {
		return c, false
	}
	proof, _ := low.Split(c.Proof)
	x := proof.(*low.Lex)
	if x.Order = order; len(in.Rows) < 12 && pick.OneIn(4) {
		y := refine.SpecLex(in, x)
		x.Support, x.Columns = low.NewLists(), nil
		for _, u := range y.Labels {
			x.Support.Append(low.Range(y.P.M())...)
			for i := range y.P.M() {
				x.Columns = append(x.Columns, low.Rational(u.X.Column(1+i)))
			}
		}
	}
	return Case{In: in, Proof: x}, true
}

// moveLex keeps the order of the system, and puts idle rows in where they stand among the others. Any other new row
// would change the bases, and a shear the order of the vertices.
func moveLex(c Case, m transform.Move) (Case, bool) {
	old, n := c.Proof.(*low.Lex), m.From.Columns
	isIdle := func(copied [2]int32) bool { return int(copied[1]) == len(m.From.Rows) }
	stretches := m.Map == nil || len(m.Map) == n && all(n*n, func(k int) bool {
		return k%n == 0 || m.Map[k/n][k%n].Sign() == map[bool]int{true: 1}[k/n == k%n]
	})
	if m.ConeOnly || !stretches || len(m.To.Linearity) != len(m.From.Linearity) ||
		!all(len(m.Copies), func(k int) bool { return isIdle(m.Copies[k]) }) {
		return c, false
	}
	both := bothWays(m)
	// The system has no row t ≥ 0, so it numbers the second half of each equation one lower than both does.
	number := func(i int32, rows int) int32 { return i - min(1, i/int32(rows+1)) }
	rows := refine.SpecArray(low.Range(len(m.From.Rows)+len(m.From.Linearity)), func(i int32) int32 {
		if len(old.Order) != 0 {
			i = old.Order[i]
		}
		return i + min(1, i/int32(len(m.From.Rows)))
	})
	order := refine.SpecArray(rows, func(i int32) int32 { return number(both.Row(i), len(m.To.Rows)) })
	for _, i := range slices.Sorted(slices.Values(m.Added())) {
		order = slices.Insert(order, int(i), i)
	}
	within := transform.Move{Flat: m.Added()} // from the old system to the new
	for _, i := range rows {
		within.Rows = append(within.Rows, int32(slices.Index(order, number(both.Row(i), len(m.To.Rows)))))
		within.Scales = append(within.Scales, both.Scales[i])
	}
	point := func(y arith.Vec) arith.Vec { return m.Vecs(y)[0] }
	x := *old
	x.Order, x.Bases.Items, x.Support.Items = order, refine.SpecArray(old.Bases.Items, within.Row),
		refine.SpecArray(old.Support.Items, within.Row)
	x.Points, x.Vertices = refine.SpecArray(old.Points, point), refine.SpecArray(old.Vertices, point)
	x.Columns = refine.SpecArray(low.Range(len(old.Columns)), func(k int32) arith.Vec {
		column := m.Vector(slices.Concat(high.Zero(1), refine.SpecVector(old.Columns[k])))[1:]
		return low.Rational(column.Times(new(big.Rat).Inv(within.Scales[old.Support.Items[k]])))
	})
	bounds := func(list []arith.Vec) []arith.Vec {
		return refine.SpecArray(gen.Span(0, n-1), func(j int) arith.Vec {
			over := new(big.Rat).Quo(m.Vector(high.Unit(n, 1+j))[1+j], refine.SpecIntegers(list[j])[0])
			return low.Rational(within.Weights(low.Range(len(rows)), list[j].From(1)).Times(over))
		})
	}
	if x.BoundPos, x.BoundNeg = bounds(old.BoundPos), bounds(old.BoundNeg); old.Dim != nil {
		x.Dim = &low.Dim{Origin: old.Dim.Origin, Map: old.Dim.Map,
			Inverse: refine.SpecArray(old.Dim.Inverse, func(u arith.Vec) arith.Vec {
				return low.Rational(m.Form(slices.Concat(high.Zero(1), refine.SpecVector(u)))[1:])
			})}
	}
	c.Proof = &x
	return c, true
}

// allBases returns every basis of a system, feasible or not, with its matrix.
func allBases(P high.System) (labels []high.Label) {
	for _, I := range high.Subsets(P.M(), P.N) {
		if X, isBasis := P.A.Rows(I).Solve(P.Perturbed().Rows(I)); isBasis {
			labels = append(labels, high.Label{I: I, X: X})
		}
	}
	return labels
}

// varyLex adds a basis, leaves one out, or sends one to another vertex. All that follows is made to fit.
func varyLex(pick gen.Picker, c Case) Case {
	return changeLex(c, func(y *high.Lex) {
		switch k := pick(len(y.Labels)); {
		case pick.OneIn(3):
			y.Morph[k] = pick(len(y.Vertices))
			fitImage(y)
			return
		case y.P.M() < 10 && pick.OneIn(2):
			y.Labels = append(y.Labels, gen.Of(pick, allBases(y.P)))
		default:
			y.Labels = slices.Delete(y.Labels, k, k+1)
		}
		fitLabels(y)
	})
}

// everyLex yields each list of up to nine bases, with all that follows from it.
func everyLex(in low.Input, yield func(Case)) {
	if honest, serves := proveLex(func(int) int { return 0 }, in); serves {
		bases := allBases(refine.SpecInput(in).System(nil))
		for labels := range gen.Sublists(bases[:min(9, len(bases))]) {
			yield(changeLex(honest, func(y *high.Lex) { y.Labels = labels; fitLabels(y) }))
		}
	}
}

// changeLex changes a certificate in high's form.
func changeLex(c Case, change func(*high.Lex)) Case {
	old := c.Proof.(*low.Lex)
	y := refine.SpecLex(c.In, old)
	change(&y)
	x := lowerLex(y)
	x.Order, c.Proof = old.Order, x
	return c
}

// lex changes the paper's certificate of a polytope. That of the square has the bases 12, 14, 23 and 34, and the
// vertices (0,0), (0,1), (1,0) and (1,1) in the same order.
func lex(rows [][]int, change func(*high.Lex)) func() Case {
	return func() Case { return changeLex(proved(shape.Rows(rows...), certify.Lex), change) }
}

// label returns a basis, which is written as "14", with its matrix.
func label(P high.System, rows string) high.Label {
	I := refine.SpecArraySet(digits(rows))
	X, _ := P.A.Rows(I).Solve(P.Perturbed().Rows(I))
	return high.Label{I: I, X: X}
}

// labels gives a certificate other bases, and all that follows from them.
func labels(bases ...string) func(*high.Lex) {
	return func(y *high.Lex) {
		y.Labels = refine.SpecArray(bases, func(rows string) high.Label { return label(y.P, rows) })
		fitLabels(y)
	}
}

// halfway takes the middle of the segment for its end, under the given basis.
func halfway(rows string, inverse bool) func(*high.Lex) {
	return func(y *high.Lex) {
		X := high.Matrix{high.Zero(1 + y.P.M())}
		if inverse {
			X = label(y.P, rows).X
		}
		X[0][0] = big.NewRat(1, 2)
		y.Labels = []high.Label{label(y.P, "1"), {I: refine.SpecArraySet(digits(rows)), X: X}}
		fitLabels(y)
	}
}

// diagonal joins the first and the last vertex of the square, over the given pair of bases.
func diagonal(k, l int) func(*high.Lex) {
	return func(y *high.Lex) { y.VertexGraph[0][3], y.EdgeInv[[2]int{0, 3}] = true, [2]int{k, l} }
}

// twice lists the origin again, at the given place, for one of its two bases.
func twice(place int) func(*high.Lex) {
	return func(y *high.Lex) {
		y.Vertices, y.Dim = slices.Insert(y.Vertices, place, y.Vertices[0]), nil
		seen := false
		for k := range y.Labels {
			if v := y.Morph[k]; v >= place {
				y.Morph[k]++
			} else if v == 0 && !seen {
				y.Morph[k], seen = place, true
			}
		}
		fitImage(y)
	}
}

// claimsFull gives a segment a witness of dimension 2, with the same vector in both columns.
func claimsFull(x ...int) func(*high.Lex) {
	return func(y *high.Lex) {
		y.Dim = &high.Dim{Map: []int{1, 1}, Inverse: high.Matrix{gen.Row(x...), gen.Row(x...)}}
	}
}

// hirsch claims that a polytope is a counterexample.
func hirsch(rows [][]int) func() Case {
	return func() Case {
		c := proved(shape.Rows(rows...), certify.Lex)
		c.Options.Hirsch = true
		return c
	}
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

// edgesOver maps each pair of vertices to a lex edge that morph takes to it, if there is one.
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
		Bases: low.NewLists(), Support: low.NewLists(), Graph: gen.Lists(y.Graph), VertexGraph: gen.Lists(y.VertexGraph),
		Vertices: rationals(y.Vertices), BoundPos: rationals(y.BoundPos), BoundNeg: rationals(y.BoundNeg),
		Start: int32(y.Start),
	}
	for k, u := range y.Labels {
		support := high.Where(y.P.M(), func(i int) bool { return !u.X.Column(1 + i).IsZero() })
		x.Bases.Append(gen.Sorted(u.I)...)
		x.Support.Append(gen.Sorted(support)...)
		for _, i := range support.Sorted() {
			x.Columns = append(x.Columns, low.Rational(u.X.Column(1+i)))
		}
		x.Points, x.Morph = append(x.Points, low.Rational(u.Point())), append(x.Morph, int32(y.Morph[k]))
	}
	for v := range y.Vertices {
		x.MorphInv = append(x.MorphInv, int32(y.MorphInv[v]))
		for _, w := range y.VertexGraph[v].Sorted() {
			edge := y.EdgeInv[[2]int{v, w}]
			x.EdgeInv = append(x.EdgeInv, [2]int32{int32(edge[0]), int32(edge[1])})
		}
	}
	if d := y.Dim; d != nil {
		x.Dim = &low.Dim{Origin: int32(d.Origin), Inverse: rationals(d.Inverse)}
		x.Dim.Map = refine.SpecArray(d.Map, func(v int) int32 { return int32(v) })
	}
	return x
}

// largeLex has one basis for each vertex, as the bulky polytopes are simple.
var largeLex = once(func(s *Site) Case { return proved(s.polytope(), certify.Lex) })

func lexEdit(clause string, change func(s *Site, in *low.Input, x *low.Lex) (at, with int)) Edit {
	return Edit{clause, editing(largeLex, change)}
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
func (s *Site) slot(l low.Lists) (k, item, place int) {
	k = s.Pick(l.Len())
	item = s.Pick(len(l.At(k)))
	return k, item, l.Start[k] + item
}

// hirschAtSize claims a counterexample with the given start, and without a witness of its dimension.
func hirschAtSize(in low.Input, start int) Case {
	x := proved(in, certify.Lex).Proof.(*low.Lex)
	x.Dim, x.Start = nil, int32(start)
	return Case{In: in, Proof: x, Options: certify.Options{Hirsch: true}}
}
