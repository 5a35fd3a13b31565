package high

import (
	"math/big"
	"slices"
)

// A List is the vertices, the rays or the facets of a polyhedron, in the order and the form in which a report gives
// them. Member k of the list is vector Sources[k] of its side.
type List struct {
	Side    Side
	Sources []int
	Members Matrix
}

// sorted lists some vectors of a side in a standard form, in the lexicographic order of that form.
func (s Side) sorted(vectors Set, standard func(Vector) Vector) List {
	L, form := List{Side: s, Sources: vectors.Sorted()}, map[int]Vector{}
	for k := range vectors {
		form[k] = standard(s.Vectors[k])
	}
	slices.SortFunc(L.Sources, func(k, l int) int { return form[k].Compare(form[l]) })
	for _, k := range L.Sources {
		L.Members = append(L.Members, form[k])
	}
	return L
}

// point returns the point of (t, x) that is zero in the leading coordinate of every line.
func (P Polyhedron) point(g Vector) Vector {
	return P.Lines.Reduce(g)[1:].Times(new(big.Rat).Inv(g[0]))
}

// Vertices lists the needed points.
func (P Polyhedron) Vertices() List {
	return P.Generators.sorted(P.Generators.Needed.Meet(P.points()), P.point)
}

// Rays lists the other needed generators, as coprime integers that are zero in the leading coordinate of every line.
func (P Polyhedron) Rays() List {
	G := P.Generators
	rays := Where(len(G.Vectors), func(k int) bool { return G.Needed[k] && G.Vectors[k][0].Sign() == 0 })
	return G.sorted(rays, func(g Vector) Vector { return P.Lines.Reduce(g)[1:].Coprime() })
}

// facets returns the needed inequalities that are tight at a point, which leaves out the face at infinity.
// A sieve lists no points, and names the facets itself.
func (P Polyhedron) facets() Set {
	F, points := P.Inequalities, P.points()
	return Where(len(F.Vectors), func(i int) bool {
		return F.Needed[i] && (P.Proved.Facets != nil || len(F.Meets[i].Meet(points)) != 0)
	})
}

// Facets lists the facets. Rows of the input keep their order and their form. Those that a proof has found are
// sorted, as coprime integers that are zero in the leading coordinate of every equation.
func (P Polyhedron) Facets() List {
	F, facets := P.Inequalities, P.facets()
	if !P.In.Generators {
		return List{F, facets.Sorted(), F.Vectors.Rows(facets)}
	}
	return F.sorted(facets, P.standard)
}

func (P Polyhedron) standard(h Vector) Vector {
	return constantFirst(P.Equations.Reduce(constantLast(h))).Coprime()
}

// Find returns the place of x in a sorted list, or where it would stand.
func (L List) Find(x Vector) (k int, found bool) {
	return slices.BinarySearchFunc(L.Members, x, Vector.Compare)
}

// places maps the source of each member to its place in the list.
func (L List) places() map[int]int {
	place := map[int]int{}
	for k, source := range L.Sources {
		place[source] = k
	}
	return place
}

// Meeting returns, for each member, the members of a list of the other side that it meets: the facets through each
// vertex, or the vertices on each facet.
func (L List) Meeting(other List) (met []Set) {
	place := other.places()
	for _, source := range L.Sources {
		met = append(met, L.Side.Meets[source].Image(place))
	}
	return met
}

// RowsAt returns, for each vertex, the rows of the input that are tight at it or, for generators, that are that vertex.
func (P Polyhedron) RowsAt(vertices List) (rows []Set) {
	for _, source := range vertices.Sources {
		rows = append(rows, Set{})
		if !P.In.Generators {
			rows[len(rows)-1] = P.Generators.Meets[source].Without(len(P.In.Rows))
		}
	}
	for i, g := range P.In.Rows {
		if P.In.Generators && g[0].Sign() != 0 {
			if v, isVertex := vertices.Find(P.point(g)); isVertex {
				rows[v][i] = true
			}
		}
	}
	return rows
}

// Graph joins the members of a list that span a 2-face of their side's cone, which has dimension D+1. For the
// vertices that gives the bounded edges, and for the facets of a polytope its ridges.
func (P Polyhedron) Graph(nodes List) Graph {
	side, G, place := nodes.Side, Graph{}, nodes.places()
	around := func(source int) Set { return side.Graph[source] }
	if side.Graph == nil {
		needed := make([]Set, len(side.Meets)) // A vector that is not needed is no node, and hides no edge.
		for k := range side.Needed {
			needed[k] = side.Meets[k]
		}
		around = adjacency(needed, side.Others, P.Proved.D-1)
	}
	for v, source := range nodes.Sources {
		G[v] = around(source).Image(place)
	}
	return G
}
