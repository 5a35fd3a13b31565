package high

import "slices"

// A Fence shows that no ray hides behind the spared rays U of a Decomposition, however many they are. It describes the
// cone that U generates, by equations and facets. Wherever that cone ends and C does not, it names a known ray beyond.
type Fence struct {
	Decomposition
	Equations Matrix  // of the span of U
	Facets    Matrix  // what the sub-proof yields, up to the group
	Beyond    Matrix  // a vector for each gap
	Words     [][]int // one for each of those
}

// Spared returns U.
func (c Fence) Spared() Matrix { return c.Y[c.Explored:] }

// Vanish holds when each equation holds on U.
func (c Fence) Vanish() error {
	for k, e := range c.Equations {
		if !c.Spared().Apply(e).IsZero() {
			return &Fault{Clause: "spared", At: k}
		}
	}
	return nil
}

// Dual returns the cone of the sub-proof. It is pointed just if U spans the solutions of all the equations, and its
// rays are then the facets of cone(U).
func (c Fence) Dual() Cone {
	return Cone{H: c.Spared(), E: slices.Concat(c.C.E, c.Equations), N: c.C.N}
}

// Moves returns what the generators do to the rows of that cone.
func (c Fence) Moves() (moves []Permutation) {
	T := c.T[c.Explored:]
	for _, g := range c.Generators {
		move := Permutation{}
		for _, S := range T {
			move = append(move, slices.IndexFunc(T, g.Image(S).Equal))
		}
		moves = append(moves, move)
	}
	return moves
}

// Inside demands that the vectors beyond lie in C.
func (c Fence) Inside() Witnesses { return Witnesses{c.C, c.Beyond, Weakly} }

// Gaps returns the functions that are not negative on U, and may be on C: each equation, the negative of each, and each
// facet that does not have the same members of U as some row.
func (c Fence) Gaps() Matrix {
	gaps, onRows := slices.Concat(c.Equations, Map(c.Equations, Vector.Neg)), keys(c.Dual().TightSets(c.C.H))
	for _, facet := range c.Facets {
		if !onRows[c.Dual().Tight(facet).Key()] {
			gaps = append(gaps, facet)
		}
	}
	return gaps
}

// Crossed holds when each gap has a vector on which it is negative, and a word that takes that vector to one of Y.
// A missing vector is zero.
func (c Fence) Crossed() error {
	gaps, listed := c.Gaps(), keys(c.T)
	beyond := slices.Concat(c.Beyond, slices.Repeat(Matrix{Zero(c.C.N)}, len(gaps)))
	for k, gap := range gaps {
		if gap.Dot(beyond[k]).Sign() >= 0 {
			return &Fault{Clause: "negative", At: k}
		}
		if !listed[c.moved(beyond[k], c.Words[k]).Key()] {
			return &Fault{Clause: "unknown", At: k}
		}
	}
	return nil
}
