package low

import (
	"cmp"
	"slices"
)

// A Graph is the lists of its nodes' neighbours, in any order. Symmetries may stand in for some of the lists.
// Invariant: if items are omitted, an empty list is the image of its parent's. The graph is then connected, so the
// first node of each class has a list.
type Graph struct {
	Lists
	classes *forest
	omitted int // the items of the lists that are not stored
}

// size returns the number of nodes and ends of edges.
func (g Graph) size() int { return g.Len() + len(g.Items) + g.omitted }

// firsts returns the first node of each class.
func (g Graph) firsts() []int32 {
	if g.classes == nil {
		return Range(g.Len())
	}
	return slices.Clone(g.classes.firsts)
}

// around returns the neighbours of v. If they are not stored, it puts them in room.
func (g *Graph) around(v int32, room *[]int32) []int32 {
	list := g.At(int(v))
	if len(list) != 0 || g.omitted == 0 {
		return list
	}
	list, move := g.around(g.classes.parent[v], room), g.classes.moves[g.classes.via[v]]
	*room = slices.Grow((*room)[:0], len(list))[:len(list)]
	for k, w := range list {
		(*room)[k] = move[w]
	}
	return *room
}

// storedEnds is the most ends of edges that are stored though symmetries describe them.
const storedEnds = 1 << 25

// described returns the graph with these neighbours at the first node of each class. It stores the lists of the other
// nodes down to the greatest depth in the forest that fits.
func described(p *Pool, f *forest, atFirsts Lists) Graph {
	ends, room := make([]int, slices.Max(f.depth)+1), cmp.Or(p.StoredEnds, storedEnds) // at each depth
	for v, c := range f.class {
		ends[f.depth[v]] += len(atFirsts.At(int(c)))
	}
	g, deepest := Graph{Lists: Lists{Start: Make[int](p, len(f.class)+1)}, classes: f}, int32(0)
	for _, n := range ends[1:] {
		if room -= n; room >= 0 {
			deepest++
		} else {
			g.omitted += n
		}
	}
	for v, c := range f.class {
		if g.Start[v+1] = g.Start[v]; f.depth[v] <= deepest {
			g.Start[v+1] += len(atFirsts.At(int(c)))
		}
	}
	g.Items = Make[int32](p, g.Start[len(f.class)])
	for _, v := range f.members.Items {
		list := g.At(int(v))
		if p.Monitor.Advance(0); f.depth[v] == 0 {
			copy(list, atFirsts.At(int(f.class[v])))
			continue
		}
		from, move := g.At(int(f.parent[v])), f.moves[f.via[v]]
		for k := range list {
			list[k] = move[from[k]]
		}
	}
	return g
}
