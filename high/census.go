package high

import (
	"math/big"
	"slices"
)

// A Census names one member of each class of the extreme rays of a pointed cone C, under a group G. It rests on a
// Decomposition, whose own group may be another.
type Census struct {
	Decomposition
	G       []Permutation
	Points  Set // rows that G must keep among themselves, so as to keep the vertices apart from the rays
	Members Matrix

	// These are from Measure.
	Order, Total *big.Int   // that of G, and the number of extreme rays
	Sizes        []*big.Int // of the orbit of each member
	least        []Set      // in the same
}

// Belong holds when G keeps the points, and the members are nonzero vectors of C.
func (c *Census) Belong() error {
	for k, g := range c.G {
		if !g.Image(c.Points).Equal(c.Points) {
			return &Fault{Clause: "points", At: k}
		}
	}
	return c.C.holds(c.Members)
}

// Measure finds the sizes. The extreme rays are the distinct orbits of the decomposition, under its own group.
func (c *Census) Measure() {
	G, K, counted := ChainOf(c.G), ChainOf(c.Generators), map[string]bool{}
	c.Order, c.Total, c.Sizes, c.least = G.Order(), new(big.Int), nil, nil
	for _, T := range c.T {
		if least, size := K.LeastImage(T); !counted[least.Key()] {
			c.Total, counted[least.Key()] = c.Total.Add(c.Total, size), true
		}
	}
	for _, y := range c.Members {
		least, size := G.LeastImage(c.C.Tight(y))
		c.Sizes, c.least = append(c.Sizes, size), append(c.least, least)
	}
}

// Count holds when the members are in different orbits, which together are as many as the extreme rays. Each member is
// extreme, so those are then all the classes.
func (c *Census) Count() error {
	sum, counted := new(big.Int), map[string]bool{}
	for k, least := range c.least {
		if counted[least.Key()] {
			return &Fault{Clause: "apart", At: k}
		}
		sum, counted[least.Key()] = sum.Add(sum, c.Sizes[k]), true
	}
	if sum.Cmp(c.Total) < 0 {
		return &Fault{Clause: "total"}
	}
	return nil
}

// Tangent returns the tangent cone at a member.
func (c *Census) Tangent(k int) Cone { return c.C.Tangent(c.Members[k], c.C.Tight(c.Members[k])) }

// Class returns the rays in the class of a member. Each is known by its tight set.
func (c *Census) Class(k int) (Y Matrix) {
	T := []Set{c.C.Tight(c.Members[k])}
	for seen := keys(T); len(T) != 0; T = T[1:] {
		y := slices.Concat(c.C.E, c.C.H.Rows(T[0])).Kernel(c.C.N)[0]
		if len(c.C.Violated(y)) != 0 {
			y = y.Neg()
		}
		Y = append(Y, y)
		for _, g := range c.G {
			if image := g.Image(T[0]); !seen[image.Key()] {
				T, seen[image.Key()] = append(T, image), true
			}
		}
	}
	return Y
}

// Standard returns a ray of the cone as coprime integers, in the form in which a report gives it: a generator is zero
// in the leading coordinate of every line, and an inequality in that of every equation.
func (P Polyhedron) Standard(y Vector) Vector {
	if P.In.Generators {
		return P.standard(y)
	}
	return P.Lines.Reduce(y).Coprime()
}
