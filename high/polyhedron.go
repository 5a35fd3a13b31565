package high

import "slices"

// A Side is one of the two descriptions of a polyhedron: its generators (t, x), or its inequalities (b, a).
// A generator with t > 0 is the point x/t, and one with t = 0 is the ray x.
type Side struct {
	Vectors Matrix // They may repeat, or follow from the others.
	Needed  Set    // the first of each vector that does not follow from the others
	Meets   []Set  // for each vector, those of the other side with which its product is 0
	Others  int    // the number of vectors on the other side
	Linear  Matrix // vectors that the side holds with their negatives: they span the lines, or the equations
	Graph   Graph  // between the vectors, if the proof gives it
}

// A Polyhedron is an input with both its sides. One is the rows of its cone, and the other the rays that a proof has
// yielded. An empty one has Dimension -1, and nothing can be asked of it.
type Polyhedron struct {
	In                       Input
	Proved                   Rays
	Generators, Inequalities Side

	Dimension int
	Bounded   bool
	Lines     Matrix // as (0, x), in reduced echelon form
	Equations Matrix // as (a, b), in reduced echelon form
}

// oriented takes something of the rays of an input's cone, and the like of its rows. It says which belongs to the
// generators of the polyhedron, and which to its inequalities. Applied to those, it gives back the rays and the rows.
func oriented[T Side | map[int]int](in Input, ofRays, ofRows T) (generators, inequalities T) {
	if in.Generators {
		return ofRows, ofRays
	}
	return ofRays, ofRows
}

// Incidences reads a polyhedron off the rays of its cone. The linear part of the rays is the kernel of the rows, and
// that of the rows is those which are tight at every ray.
func (in Input) Incidences(R Rays) Polyhedron {
	H, P := R.C.H, Polyhedron{In: in, Proved: R, Dimension: -1}
	P.Generators, P.Inequalities = oriented(in,
		Side{R.Y, Below(len(R.Y)), R.T, len(H), H.Kernel(in.Columns), R.Graph},
		Side{H, R.FacetRows(), Transpose(R.T, len(H)), len(R.Y), H.Rows(everywhere(R.T, len(H))), nil})
	if len(P.points()) == 0 {
		return P
	}
	P.Lines, _ = P.Generators.Linear.Echelon()
	P.Equations, _ = Map(P.Inequalities.Linear, constantLast).Echelon()
	P.Dimension = R.D + len(P.Lines)
	isRay := func(g Vector) bool { return g[0].Sign() == 0 && !g.IsZero() }
	P.Bounded = len(P.Lines) == 0 && !slices.ContainsFunc(P.Generators.Vectors, isRay)
	return P
}

// points returns the generators with t > 0.
func (P Polyhedron) points() Set {
	G := P.Generators.Vectors
	return Where(len(G), func(k int) bool { return G[k][0].Sign() != 0 })
}

func constantLast(h Vector) Vector  { return slices.Concat(h[1:], h[:1]) }
func constantFirst(h Vector) Vector { return slices.Concat(h[len(h)-1:], h[:len(h)-1]) }

// Equation returns one of the independent equations (b, a) of the affine hull, as coprime integers.
func (P Polyhedron) Equation(k int) Vector { return constantFirst(P.Equations[k]).Coprime() }

// Line returns one of a basis of the lines, as coprime integers.
func (P Polyhedron) Line(k int) Vector { return P.Lines[k][1:].Coprime() }

// Roles gives each row of the input its role. A row is needed if it is the first of a facet (for generators, of a
// vertex or a ray), or a stated equation that is independent of those before it. It is hidden if it is tight
// everywhere and outside the span of the stated equations. All others are redundant.
func (P Polyhedron) Roles() (redundant, hidden Set) {
	H, Z, needed := P.In.Rows, everywhere(P.Proved.T, len(P.In.Rows)), SetOf(P.facets().Sorted()...)
	if P.In.Generators {
		needed = SetOf(P.Generators.Needed.Sorted()...)
	}
	var stated Matrix
	for _, i := range P.In.Linearity.Sorted() {
		if rest := stated.Reduce(H[i]); !rest.IsZero() {
			stated, needed[i] = append(stated, rest.monic()), true
		}
	}
	if P.In.Generators && H.Rank() == 0 {
		needed[0] = true // It stands for the origin, as no rows at all would be the empty set.
	}
	hidden = Where(len(H), func(i int) bool { return Z[i] && !stated.Reduce(H[i]).IsZero() })
	return Where(len(H), func(i int) bool { return !needed[i] && !hidden[i] }), hidden
}
