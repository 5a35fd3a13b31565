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

	Order *big.Int   // of G, from Count
	Sizes []*big.Int // of the classes, from Count
}

// Count holds when G keeps the points, the members are nonzero vectors of C in different orbits, and those orbits
// together are as large as the orbits of the decomposition. If each member is extreme, they are then all the classes.
func (c *Census) Count() error {
	for k, g := range c.G {
		if !g.Image(c.Points).Equal(c.Points) {
			return &Fault{Clause: "points", At: k}
		}
	}
	if err := c.C.holds(c.Members); err != nil {
		return err
	}
	G, K := ChainOf(c.G), ChainOf(c.Generators)
	missing, counted := new(big.Int), map[string]bool{}
	for _, T := range c.T {
		if least, size := K.LeastImage(T); !counted[least.Key()] {
			missing, counted[least.Key()] = missing.Add(missing, size), true
		}
	}
	c.Order, c.Sizes, counted = G.Order(), nil, map[string]bool{}
	for k, y := range c.Members {
		least, size := G.LeastImage(c.C.Tight(y))
		if counted[least.Key()] {
			return &Fault{Clause: "apart", At: k}
		}
		missing, c.Sizes, counted[least.Key()] = missing.Sub(missing, size), append(c.Sizes, size), true
	}
	if missing.Sign() > 0 {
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
