package refine

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// RelRays relates two lists of the rays of related cones, in any order: the same tight sets, parallel vectors, and
// the same graph.
func RelRays(x *low.Rays, y high.Rays) bool {
	place := map[string]int{}
	for k, T := range y.T {
		place[T.Key()] = k
	}
	var to []int // the place in y of each ray of x
	for k, v := range x.Generators {
		key := SpecArraySet(slices.Collect(x.Tight(k).All())).Key()
		l, found := place[key]
		if !found || !relAlong(v, y.Y[l]) {
			return false
		}
		delete(place, key)
		to = append(to, l)
	}
	if (x.Graph == nil) != (y.Graph == nil) || len(to) != len(y.Y) {
		return false
	}
	for k := 0; x.Graph != nil && k < len(to); k++ {
		list := SpecArray(x.Graph.At(k), func(j int32) int { return to[j] })
		if slices.Sort(list); !slices.Equal(list, y.Graph[to[k]].Sorted()) {
			return false
		}
	}
	return (x.Facets == nil) == (y.Facets == nil) && RelBits(x.Facets, y.Facets) &&
		RelCone(x.Cone, y.C) && x.D == y.D && int(x.Far) == y.Far && RelArraySet(len(y.C.H))(x.Conflict, y.Conflict)
}

// RelAnswer relates two answers that start from related rays. The relations after it compare what each step finds.
func RelAnswer(x *low.Answer, y *Findings) bool {
	return x.Dual == y.Dual && RelRays(x.Proved, y.P.Proved)
}

func sameRow(x, y []*big.Rat) bool { return relRow(x, y) }

// each relates two functions that have related values at 0, ..., n-1.
func each[L, H any](n int, r Rel[L, H], f func(int) L, g func(int) H) bool {
	return len(high.Where(n, func(k int) bool { return Func(Eq[int], r, k, k)(f, g) })) == n
}

// RelIncidences relates the same dimension, lines, equations and conflict.
func RelIncidences(x *low.Answer, y *Findings) bool {
	return x.Dimension == y.Dimension && x.Lines == y.Lines && x.Bounded == y.Bounded &&
		slices.Equal(x.Conflict, y.Conflict) &&
		each(y.Lines, sameRow, x.Line, y.Line) &&
		(y.Dimension == -1 || each(y.P.In.Columns-1-y.Dimension, sameRow, x.Equation, y.Equation))
}

// RelVertices relates the same vertices, with the same rows at each, and the same rays.
func RelVertices(x *low.Answer, y *Findings) bool {
	return x.Vertices == y.Vertices && x.Rays == y.Rays && Array(sameRow)(x.ExtremeRays(), y.ExtremeRays()) &&
		each(y.Vertices, sameRow, x.Vertex, y.Vertex) && each(y.Vertices, slices.Equal[[]int], x.RowsAt, y.RowsAt)
}

// RelFacets relates the same facets, through the same vertices.
func RelFacets(x *low.Answer, y *Findings) bool {
	return x.Facets == y.Facets && slices.Equal(x.FacetRows(), y.FacetRows()) &&
		each(y.Facets, sameRow, x.Inequality, y.Inequality) &&
		each(y.Vertices, slices.Equal[[]int], x.FacetsAt, y.FacetsAt) &&
		(y.Vertices == 0 || each(y.Facets, slices.Equal[[]int], x.VerticesOn, y.VerticesOn))
}

// RelRoles relates the same redundant and hidden rows.
func RelRoles(x *low.Answer, y *Findings) bool {
	return slices.Equal(x.Redundant, y.Redundant) && slices.Equal(x.Hidden, y.Hidden)
}

// nodes returns the number of nodes in the graph of an answer.
func nodes(y *Findings) int {
	if y.Dual {
		return y.Facets
	}
	return y.Vertices
}

// RelClasses relates the same classes, and the same class at each node.
func RelClasses(x *low.Answer, y *Findings) bool {
	return slices.Equal(x.Classes, y.Classes) && each(nodes(y), Eq[int], x.ClassOf, y.ClassOf) &&
		each(len(y.listedFirsts), Eq[int], x.ListedClass, y.ListedClass)
}

// RelGraph relates the same graph, and the same bounds from its being connected.
func RelGraph(x *low.Answer, y *Findings) bool {
	return x.Edges == y.Edges && x.Lower == y.Lower && x.Upper == y.Upper &&
		each(nodes(y), slices.Equal[[]int], x.Neighbours, y.Neighbours)
}

// RelSpindle relates the same length.
func RelSpindle(x *low.Answer, y *Findings) bool { return x.SpindleLength == y.SpindleLength }

// RelDiameter relates bounds that overlap, where high confirms the distance between low's ends.
// The two have budgets of their own, so they need not have come equally far.
func RelDiameter(x *low.Answer, y *Findings) bool {
	from, to := x.Ends[0], x.Ends[1]
	return min(from, to) >= 0 && max(from, to) < nodes(y) && high.Distances(y.Graph, from)[to] == x.Lower &&
		max(x.Lower, y.Lower) <= min(x.Upper, y.Upper)
}

// relSub relates what a sub-proof has yielded on each side, if it has run.
func relSub(x *low.Rays, y high.Rays) bool {
	return x == nil && y.Y == nil || x != nil && RelRays(x, y)
}
