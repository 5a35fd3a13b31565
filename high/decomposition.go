package high

import "slices"

// A Decomposition lists some extreme rays of a pointed cone C. If its checks hold, every extreme ray is the image of
// one of them under the group. The first ones are explored: sub-proofs find their edges. The others are spared.
type Decomposition struct {
	C          Cone
	Generators []Permutation // what some symmetries do to the rows
	Elements   []Permutation // those, and then products of them
	Y          Matrix
	T          []Set // the rows that are said to be tight at each of Y
	Explored   int
}

// Products returns some permutations of m rows, and then the value of each word in those before it.
func Products(generators []Permutation, words [][]int, m int) []Permutation {
	elements := slices.Clone(generators)
	for _, word := range words {
		product := Identity(m)
		for _, letter := range word {
			product = product.Then(elements[letter])
		}
		elements = append(elements, product)
	}
	return elements
}

// Listed holds when each y is a nonzero vector of C with the tight set that is given for it, and the spared ones are a
// union of orbits.
func (c Decomposition) Listed() error {
	if err := c.C.holds(c.Y); err != nil {
		return err
	}
	for k, y := range c.Y {
		if !c.C.Tight(y).Equal(c.T[k]) {
			return &Fault{Clause: "tight", At: k}
		}
	}
	spared := keys(c.T[c.Explored:])
	for k := c.Explored; k < len(c.T); k++ {
		for l, g := range c.Generators {
			if !spared[g.Image(c.T[k]).Key()] {
				return &Fault{Clause: "closed", At: k, With: l}
			}
		}
	}
	return nil
}

// Tangent returns the tangent cone at one of Y.
func (c Decomposition) Tangent(k int) Cone { return c.C.Tangent(c.Y[k], c.T[k]) }

// moved returns the tight set of the image of y under a word.
func (c Decomposition) moved(y Vector, word []int) Set {
	T := c.C.Tight(y)
	for _, letter := range word {
		T = c.Elements[letter].Image(T)
	}
	return T
}

// An Exploration shows that each neighbour of an explored ray is the image of one of Y.
type Exploration struct {
	Decomposition
	K      int     // the ray
	Fixers []int   // elements that are said to fix it
	Edges  Matrix  // what its sub-proof yields, up to those
	Words  [][]int // one for each edge
}

// Fixes holds when each fixer keeps the tight set of the ray. Then it is a symmetry of the tangent cone.
func (c Exploration) Fixes() error {
	for l, element := range c.Fixers {
		if !c.Elements[element].Image(c.T[c.K]).Equal(c.T[c.K]) {
			return &Fault{Clause: "moves", At: c.K, With: l}
		}
	}
	return nil
}

// Moves returns what the fixers do to the rows of the tangent cone.
func (c Exploration) Moves() (moves []Permutation) {
	rows := c.T[c.K].Sorted()
	for _, element := range c.Fixers {
		g, move := c.Elements[element], Permutation{}
		for _, i := range rows {
			move = append(move, slices.Index(g.Image(c.T[c.K]).Sorted(), g[i]))
		}
		moves = append(moves, move)
	}
	return moves
}

// Ends holds when the word of each edge takes its far end to one of Y. A missing word is empty.
func (c Exploration) Ends() error {
	listed, words := keys(c.T), slices.Concat(c.Words, make([][]int, len(c.Edges)))
	for e, u := range c.Edges {
		if !listed[c.moved(c.C.FarEnd(c.Y[c.K], u), words[e]).Key()] {
			return &Fault{Clause: "unknown", At: c.K, With: e}
		}
	}
	return nil
}

// Balinski holds when some ray is explored, and the spared ones are too few to hide another: fewer than the dimension
// of the polytope that C is the cone over. The orbits span a face of C, whose equations are the rows that are tight on
// them all. Its dimension is at most that of C.
func (c Decomposition) Balinski() error {
	if c.Explored == 0 {
		return &Fault{Clause: "some"}
	}
	common := everywhere(c.T, len(c.C.H))
	flat := Where(len(c.C.H), func(i int) bool { return orbit(i, c.Generators).Within(common) })
	dimension := c.C.N - slices.Concat(c.C.E, c.C.H.Rows(flat)).Rank() - 1
	if spared := len(c.Y) - c.Explored; spared > 0 && spared >= dimension {
		return &Fault{Clause: "few"}
	}
	return nil
}

// Representatives returns what the checks prove: rays whose orbits are all the extreme rays.
func (c Decomposition) Representatives() Rays { return c.C.RaysOf(c.Y) }

// Orbits returns the members of the orbits of some rays, each once.
func (G Group) Orbits(R Matrix) Rays {
	var Y Matrix
	seen := map[string]bool{}
	for _, r := range R {
		if !seen[G.C.Tight(r).Key()] {
			members, T := G.Orbit(r)
			for _, S := range T {
				seen[S.Key()] = true
			}
			Y = append(Y, members...)
		}
	}
	return G.C.RaysOf(Y)
}

// UpTo takes the rays in the order of their tight sets. It leaves out each that some moves lead to, among these rays,
// from an earlier one.
func (R Rays) UpTo(moves []Permutation) (Y Matrix) {
	left := keys(R.T)
	var strike func(T Set)
	strike = func(T Set) {
		if left[T.Key()] {
			left[T.Key()] = false
			for _, g := range moves {
				strike(g.Image(T))
			}
		}
	}
	order := Below(len(R.Y)).Sorted()
	slices.SortStableFunc(order, func(k, l int) int { return R.T[k].Compare(R.T[l]) })
	for _, k := range order {
		if left[R.T[k].Key()] {
			Y = append(Y, R.Y[k])
			strike(R.T[k])
		}
	}
	return Y
}
