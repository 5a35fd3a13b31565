package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Symmetry is a matrix that is said to move row i of a cone to row Rows[i].
type Symmetry struct {
	Rows   Permutation
	Matrix []arith.Vec
}

// square is the part of the format check for some symmetries.
func (s shape) square(symmetries []Symmetry) part {
	return part{"matrices", func() bool {
		return !slices.ContainsFunc(symmetries, func(g Symmetry) bool {
			return len(g.Matrix) != s.columns || !integers(g.Matrix, s.columns)
		})
	}}
}

// A Group is some symmetries of a pointed cone, which have passed Format. It refines high.Group.
type Group struct {
	Cone       *Cone
	Symmetries []Symmetry
}

// Generators returns what the symmetries do to the rows.
func (g *Group) Generators() (moves []Permutation) {
	for _, s := range g.Symmetries {
		moves = append(moves, s.Rows)
	}
	return moves
}

// Keeps refines high.Group.Keeps. Two vectors are positive multiples just if they are the same once made primitive.
func (g *Group) Keeps() error {
	c, m := g.Cone, g.Cone.H.Len()
	before := c.restricted(c.Solves)
	return c.Pool.all(len(g.Symmetries), m*c.Columns*c.Columns, func(k int) error {
		rows, matrix := g.Symmetries[k].Rows, c.Pool.matrix(g.Symmetries[k].Matrix, c.Columns)
		if len(rows) != m || !increasing(slices.Sorted(slices.Values(rows)), m) {
			return &Fault{Clause: "permutation", At: k}
		}
		var (
			product arith.Product
			calc    arith.Calc
			moved   Space
		)
		for _, v := range c.Solves {
			moved = append(moved, product.Rows(matrix, Range(c.Columns), v).Clone())
		}
		if slices.ContainsFunc(c.E.Pick(Range(c.E.Len())), func(e arith.Vec) bool { return !moved.Kills(e) }) {
			return &Fault{Clause: "space", At: k}
		}
		after := c.restricted(moved)
		for i, j := range rows {
			if calc.CompareIntegers(before[i], after[j]) != 0 {
				return &Fault{Clause: "rows", At: k, With: i}
			}
		}
		return nil
	})
}

// restricted returns the values of each row on some vectors, made primitive.
func (c *Cone) restricted(s Space) []arith.Vec {
	var (
		product arith.Product
		calc    arith.Calc
	)
	vectors, all, values := c.Pool.matrix(s, c.Columns), Range(len(s)), Make[arith.Vec](c.Pool, c.H.Len())
	for i := range values {
		c.Pool.Monitor.Advance(0)
		values[i] = calc.Primitive(1, product.Rows(vectors, all, c.H.Row(i)))
	}
	return values
}

// A Closure is a union of orbits, as tight sets.
// Invariant: the symmetries keep the sets among themselves. Set k is that of a representative if parent[k] is -1, and
// else symmetry via[k] moves set parent[k], which is earlier, to it.
type Closure struct {
	*Group
	sets            *setList
	parent, via     []int32
	representatives []arith.Vec
}

// NewClosure returns the empty union, for a group that has passed Keeps.
func (g *Group) NewClosure() *Closure {
	return &Closure{Group: g, sets: emptySetList(g.Cone.Pool, g.Cone.H.Len())}
}

// Len returns the number of rays in the orbits.
func (c *Closure) Len() int { return c.sets.count }

// Has reports whether a tight set is in one of the orbits.
func (c *Closure) Has(tight Bits) bool { return c.sets.find(tight) != -1 }

// Add adds the orbit of a ray and reports true, unless it is there. It refines high.Group.Orbit.
func (c *Closure) Add(r arith.Vec, tight Bits) bool {
	p, image, next := c.Cone.Pool, make(Bits, len(tight)), c.sets.count
	note := func(parent, via int) {
		c.parent, c.via = Extend(p, c.parent, 1), Extend(p, c.via, 1)
		c.parent[c.sets.count-1], c.via[c.sets.count-1] = int32(parent), int32(via)
	}
	if !c.sets.add(tight) {
		return false
	}
	note(-1, 0)
	c.representatives = append(c.representatives, r)
	for work := len(c.Symmetries) * (60 + 2*tight.Count()); next < c.sets.count; next++ {
		p.Monitor.Spend(work)
		p.Monitor.Advance(1)
		for k, g := range c.Symmetries {
			if g.Rows.Move(image, c.sets.at(next)); c.sets.add(image) {
				note(next, k)
			}
		}
	}
	return true
}

// Rays returns the members of the orbits, which must be the extreme rays of the cone. Each costs one product.
func (c *Closure) Rays() *Rays {
	var (
		product  arith.Product
		calc     arith.Calc
		matrices []*arith.Matrix
	)
	p, n := c.Cone.Pool, c.Cone.Columns
	for _, g := range c.Symmetries {
		matrices = append(matrices, p.matrix(g.Matrix, n))
	}
	rays, all, left := Make[arith.Vec](p, c.sets.count), Range(n), c.representatives
	p.Monitor.Reserve(8 * n * len(rays))
	for k, parent := range c.parent {
		if p.Monitor.Advance(1); parent == -1 {
			rays[k], left = left[0], left[1:]
		} else {
			rays[k] = calc.Primitive(1, product.Rows(matrices[c.via[k]], all, rays[parent]))
		}
	}
	return raysOf(c.Cone, rays, c.sets.bitTable)
}
