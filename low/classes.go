package low

import (
	"math/big"
	"slices"
)

// Symmetric is a proof together with symmetries of the irredundant cone, for the classes of the answer.
// It is no sub-proof.
type Symmetric struct {
	Symmetries []Symmetry
	Proof      Proof
}

func (c *Symmetric) parts(s shape) []part {
	if _, again := c.Proof.(*Symmetric); again || c.Proof == nil || s.in == nil {
		return []part{{"kind", func() bool { return false }}}
	}
	s.depth++
	return append([]part{s.square(c.Symmetries)}, c.Proof.parts(s)...)
}

// Split returns a proof without the symmetries that it may come with, and those.
func Split(proof Proof) (Proof, []Symmetry) {
	if c, is := proof.(*Symmetric); is {
		return c.Proof, c.Symmetries
	}
	return proof, nil
}

// A Class is a high.Class.
type Class struct{ First, Size, Tight int }

// Irredundant refines high.Rays.Irredundant.
func (a *Answer) Irredundant() *Cone {
	return a.Proved.Cone.flattened(slices.Collect(a.Proved.z.All())).only(a.extremeRows())
}

// moves returns what each symmetry does to the cone's rays. A ray is known by the facets that it lies on.
func (a *Answer) moves(symmetries []Symmetry) (moves []Permutation) {
	if len(symmetries) == 0 {
		return nil
	}
	rays := a.raySide()
	sets := newSetList(a.pool, rays.sets, rays.count)
	for _, g := range symmetries {
		move := Make[int32](a.pool, rays.count)
		a.pool.Each(rays.count, a.pool.Grain(100), func(int) func(int) {
			image := make(Bits, sets.width, sets.width+16) // The rest keeps two threads out of one line of the cache.
			return func(k int) {
				g.Rows.Move(image, sets.at(k))
				move[k] = sets.find(image)
			}
		})
		moves = append(moves, move)
	}
	return moves
}

// FindClasses refines high.Polyhedron.Classes, for symmetries that have passed Keeps.
func (a *Answer) FindClasses(symmetries []Symmetry) error {
	rows, onRays, onRows := a.extremeRows(), a.moves(symmetries), []Permutation{}
	for k, g := range symmetries {
		onRows = append(onRows, g.Rows)
		for _, name := range a.rays { // A permutation that keeps the rays keeps the vertices.
			if a.in.Generators {
				place, _ := slices.BinarySearch(rows, name)
				name = rows[g.Rows[place]]
			} else {
				name = onRays[k][name]
			}
			if a.isPoint(name) {
				return &Fault{Clause: "points", At: k}
			}
		}
	}
	listed, others := slices.Concat(a.vertexNames(), a.rayNames()), a.facetNames()
	if a.in.Generators {
		listed, others = others, listed
	}
	counted := NewBits(a.in.Cone.H.Len())
	for _, i := range others {
		counted.Add(i)
	}
	all := newForest(a.pool, onRays, listed)
	a.listed, a.onRows, a.onRays = all, onRows, onRays
	switch {
	case !a.nodesAreRays():
		a.classes = newForest(a.pool, onRows, a.nodes())
	case len(listed) != a.nodeCount():
		a.classes = newForest(a.pool, onRays, a.nodes())
	default:
		a.classes = all
	}
	for c, first := range all.firsts {
		tight := countCommon(counted, a.Proved.Tight(int(listed[first])))
		a.Classes = append(a.Classes, Class{int(first), len(all.members.At(c)), tight})
	}
	return nil
}

// ClassOf refines high.Firsts.
func (a *Answer) ClassOf(v int) int { return int(a.classes.firsts[a.classes.class[v]]) }

// ListedClass returns the place in Classes of the class of one of the things that the proof lists.
func (a *Answer) ListedClass(k int) int { return int(a.listed.class[k]) }

// GroupOrder returns the order of the group of the classes. It permutes the facets of the cone faithfully, and the rays
// too, so the fewer serve.
func (a *Answer) GroupOrder(p *Pool) *big.Int {
	if rays := len(a.Proved.Generators); rays < len(a.extremeRows()) {
		return NewChain(p, a.onRays, rays).Order()
	}
	return NewChain(p, a.onRows, len(a.extremeRows())).Order()
}

// FacetsOfCone returns the rows of the irredundant cone.
func (a *Answer) FacetsOfCone() []int32 { return a.extremeRows() }

// A forest spans the classes of some nodes.
// Invariant: each list of members begins with the first node of its class, which has depth 0. Any other node v is
// moves[via[v]][parent[v]], and comes after its parent, which is one less deep.
type forest struct {
	moves                     [][]int32
	members                   Lists
	firsts                    []int32
	class, parent, via, depth []int32
}

// newForest takes some permutations, and a list that each keeps. A node is a place in that list.
func newForest(p *Pool, moves []Permutation, list []int32) *forest {
	n := len(list)
	f := &forest{members: NewLists(), class: Make[int32](p, n)}
	f.parent, f.via, f.depth = Make[int32](p, n), Make[int32](p, n), slices.Repeat([]int32{-1}, n)
	for _, move := range moves {
		node, own := Make[int32](p, len(move)), Make[int32](p, n)
		for v, k := range list {
			node[k] = int32(v)
		}
		for v, k := range list {
			own[v] = node[move[k]]
		}
		f.moves = append(f.moves, own)
	}
	queue := Make[int32](p, n)[:0]
	for first := range int32(n) {
		if f.depth[first] != -1 {
			continue
		}
		next := len(queue)
		for queue, f.depth[first] = append(queue, first), 0; next < len(queue); next++ {
			v := queue[next]
			f.class[v] = int32(len(f.firsts))
			for k, move := range f.moves {
				if w := move[v]; f.depth[w] == -1 {
					queue, f.parent[w], f.via[w], f.depth[w] = append(queue, w), v, int32(k), f.depth[v]+1
				}
			}
		}
		f.firsts, f.members = append(f.firsts, first), Lists{append(f.members.Start, len(queue)), queue}
	}
	return f
}
