package truth

import (
	"math/big"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A reading holds a report beside the truth.
type reading struct {
	require.TestingT
	Body
	in    high.Input
	o     certify.Options
	r     *certify.Report
	lines high.Matrix // the report's, in echelon form
	place []int       // in the body, of each vertex of the report
}

// Report demands that a report has what its options ask for, and that all of that is true. The classes are those of the
// maps, or else of the given symmetries.
func Report(t require.TestingT, in low.Input, o certify.Options, symmetries []low.Symmetry, r *certify.Report) {
	c := &reading{TestingT: t, Body: BodyOf(in), in: refine.SpecInput(in), o: o, r: r}
	if o.Classes && o.Only != "" {
		o.Only = certify.Lists
	}
	status := certify.Unbounded
	switch {
	case c.Dimension == -1:
		status = certify.Empty
	case o.Only == certify.Facets && !in.Generators && !r.Unlisted:
		status = certify.Nonempty
	case c.IsPolytope():
		status = certify.Polytope
	}
	require.Equal(t, status, r.Status)
	require.Equal(t, []int{c.Dimension, c.Lines}, []int{r.Dimension, r.Lines}, "the dimension and the lines")
	require.True(t, o.Apexes == nil || c.IsSpindle(*o.Apexes), "the spindle")
	if c.Dimension == -1 {
		require.Empty(t, slices.Concat(r.Inequalities(), r.Equations(), r.ExtremeRays(), r.LineBasis(),
			r.ByGenerators().Rows))
		require.Equal(t, -1, BodyOf(low.Input(r.ByRows())).Dimension)
		require.True(t, r.Conflict == nil || bodyOf(keep(c.in, high.SetOf(r.Conflict...))).Dimension == -1, "the conflict")
		return
	}
	c.hull()
	require.Equal(t, []bool{o.Only == certify.Facets, o.Only == certify.Vertices, o.Only != ""},
		[]bool{r.Vertices == -1 && r.Rays == -1, r.Facets == -1, r.Edges == -1}, "what the scope leaves out")
	if r.Vertices != -1 {
		c.vertices()
	}
	if r.Facets != -1 {
		c.facets()
	}
	group := refine.SpecSymmetries(symmetries)
	if o.Maps != nil {
		group = c.asSymmetries(o.Maps)
	}
	if r.Unlisted {
		c.roles()
	}
	if r.Unlisted || o.Classes {
		c.census(group)
	}
	if r.Vertices != -1 && r.Facets != -1 {
		c.incidences()
		c.roles()
		c.classes(group)
		for _, question := range onLists {
			question(c)
		}
	}
	if r.Edges != -1 {
		c.graph()
	}
}

// hull demands the lines and the equations, each as coprime integers in reduced echelon form.
func (c *reading) hull() {
	c.lines, _ = high.Map(c.Generators[len(c.Vertices)+len(c.Rays):], func(l high.Vector) high.Vector {
		return l[1:]
	}).Echelon()
	lemma.Same(c, high.Map(c.lines, high.Vector.Coprime), gen.Matrix(c.r.LineBasis()), "the lines")
	equations, _ := high.Map(c.Generators.Kernel(c.in.Columns), constantLast).Echelon()
	lemma.Same(c, high.Map(equations, high.Vector.Coprime), high.Map(gen.Matrix(c.r.Equations()), constantLast),
		"the equations")
}

func constantLast(h high.Vector) high.Vector { return slices.Concat(h[1:], h[:1]) }

// vertices demands the true vertices and rays, modulo the lines, in lexicographic order.
func (c *reading) vertices() {
	vertices := high.Map(c.Vertices, c.lines.Reduce)
	rays := high.Map(c.Rays, func(x high.Vector) high.Vector { return c.lines.Reduce(x).Coprime() })
	lines := high.Map(gen.Matrix(c.r.LineBasis()), direction)
	want := high.Input{Columns: c.in.Columns, Generators: true,
		Rows:      slices.Concat(high.Map(sorted(vertices), gen.Homogeneous), high.Map(sorted(rays), direction), lines),
		Linearity: high.SetOf(gen.Span(len(vertices)+len(rays), c.Lines)...)}
	lemma.Same(c, want, refine.SpecInput(low.Input(c.r.ByGenerators())), "the vertices and the rays")
	require.Equal(c, []int{len(vertices), len(rays)}, []int{c.r.Vertices, c.r.Rays})
	for v, x := range sorted(vertices) {
		found, is := c.r.Find(x)
		require.True(c, is && found == v, "vertex %d is not found", v)
		c.place = append(c.place, slices.IndexFunc(vertices, x.Equal))
	}
}

// facets demands one inequality for each facet: it holds, and its face has a point and one dimension less.
func (c *reading) facets() {
	facets, faces := gen.Matrix(c.r.Inequalities()), map[string]bool{}
	for _, h := range facets {
		face := c.Generators.Rows(c.on(h))
		require.True(c, c.satisfies(h) && face.Rank() == c.Dimension && !face.Column(0).IsZero(), "%v is no facet", h)
		faces[c.on(h).Key()] = true
	}
	require.Equal(c, slices.Repeat([]int{len(c.Facets)}, 3), []int{c.r.Facets, len(facets), len(faces)}, "the facets")
	equations := gen.Matrix(c.r.Equations())
	want := high.Input{Columns: c.in.Columns, Rows: slices.Concat(facets, equations),
		Linearity: high.SetOf(gen.Span(len(facets), len(equations))...)}
	lemma.Same(c, want, refine.SpecInput(low.Input(c.r.ByRows())), "the polyhedron by rows")
	if c.in.Generators {
		echelon, _ := high.Map(equations, constantLast).Echelon()
		for _, h := range facets {
			require.True(c, h.Equal(h.Coprime()) && echelon.Reduce(constantLast(h)).Equal(constantLast(h)), "the form of %v", h)
		}
		require.True(c, (c.r.FacetRows() == nil || c.r.Method == certify.Eliminate) &&
			slices.IsSortedFunc(facets, high.Vector.Compare))
		return
	}
	lemma.Same(c, c.in.Rows.Rows(high.SetOf(c.r.FacetRows()...)), facets, "the rows of the facets")
	for _, i := range c.r.FacetRows() {
		isSame := func(h high.Vector) bool { return c.on(h).Equal(c.on(c.in.Rows[i])) }
		require.True(c, c.r.Method == certify.Sieve || c.r.Unlisted || slices.IndexFunc(c.in.Rows, isSame) == i,
			"row %d is not the first", i)
	}
}

// incidences demands the facets and the rows at each vertex, and the vertices on each facet.
func (c *reading) incidences() {
	var facetsAt []high.Set
	for v := range c.r.Vertices {
		y := gen.Homogeneous(c.r.Vertex(v))
		facetsAt = append(facetsAt, high.Cone{H: gen.Matrix(c.r.Inequalities())}.Tight(y))
		require.Equal(c, facetsAt[v], high.SetOf(c.r.FacetsAt(v)...), "the facets at vertex %d", v)
		rows := high.Cone{H: c.in.Rows}.Tight(y)
		if c.in.Generators {
			rows = high.Where(len(c.in.Rows), func(i int) bool {
				g := c.in.Rows[i]
				return g[0].Sign() != 0 && c.lines.Reduce(g[1:]).Equal(y[1:].Times(g[0]))
			})
		}
		lemma.Same(c, rows.Sorted(), c.r.RowsAt(v), "the rows at a vertex")
	}
	for f := range c.r.Facets {
		on := high.Where(len(facetsAt), func(v int) bool { return facetsAt[v][f] })
		lemma.Same(c, on.Sorted(), c.r.VerticesOn(f), "the vertices on a facet")
	}
}

// roles demands the hidden linearities, and that the redundant rows can all go and are as many as can.
func (c *reading) roles() {
	rows, redundant := c.in.Rows, high.SetOf(c.r.Redundant...)
	kept := keep(c.in, high.Where(len(rows), func(i int) bool { return !redundant[i] }))
	lemma.Same(c, c.Description, bodyOf(kept).Description, "the polyhedron without its redundant rows")
	linear, needed, stated := gen.Matrix(c.r.Equations()), len(c.Facets), rows.Rows(c.in.Linearity)
	if c.in.Generators {
		if linear, needed = high.Map(c.lines, direction), len(c.Rays); !rows.Column(0).IsZero() {
			needed += len(c.Vertices)
		} else if rows.Rank() == 0 {
			needed = 1 // One row must stay, for the origin.
		}
	}
	hidden := high.Where(len(rows), func(i int) bool { return linear.Spans(rows[i]) && !stated.Spans(rows[i]) })
	lemma.Same(c, hidden.Sorted(), c.r.Hidden, "the hidden linearities")
	require.Len(c, c.r.Redundant, len(rows)-needed-len(hidden)-stated.Rank())
}

// classes demands the orbits under the matrices of some symmetries, none of which may mix vertices and rays.
// A vertex, a ray or a facet is known by the rays of the input's cone that it is, or that it holds.
func (c *reading) classes(symmetries []high.Symmetry) {
	if len(symmetries) == 0 && !c.o.Classes {
		return
	}
	C, r := c.in.Cone(), c.r
	Y := high.Cone{H: tidy(high.Input{Rows: C.H}).Rows, E: C.E, N: C.N}.ExtremeRays()
	generators, facets := gen.Matrix(r.ByGenerators().Rows[:r.Vertices+r.Rays]), gen.Matrix(r.Inequalities())
	firsts := func(list high.Matrix, areRays bool) []int {
		sets := refine.SpecArray(list, func(z high.Vector) high.Set {
			if areRays {
				return high.Where(len(Y), func(k int) bool { return C.Tight(Y[k]).Equal(C.Tight(z)) })
			}
			return high.Cone{H: Y}.Tight(z)
		})
		G := high.GraphOf(len(list), func(v, w int) bool {
			return slices.ContainsFunc(symmetries, func(g high.Symmetry) bool {
				images := high.Map(Y.Rows(sets[v]), func(y high.Vector) high.Vector { return g.M.Apply(y).Direction() })
				return slices.EqualFunc(sorted(images), Y.Rows(sets[w]), high.Vector.Equal)
			})
		})
		return refine.SpecArray(gen.Span(0, len(list)), func(v int) int {
			return slices.IndexFunc(high.Distances(G, v), func(d int) bool { return d != -1 })
		})
	}
	nodes, listed := firsts(generators, !c.in.Generators), firsts(facets, c.in.Generators)
	require.False(c, slices.ContainsFunc(nodes[r.Vertices:], func(first int) bool { return first < r.Vertices }),
		"a ray is in the class of a vertex")
	if !c.o.Classes {
		return
	}
	ofGenerators, members, others := nodes, facets, generators
	if nodes = nodes[:r.Vertices]; c.o.Dual {
		nodes = listed
	}
	if !c.in.Generators {
		listed, members, others = ofGenerators, generators, facets
	}
	require.Equal(c, nodes, refine.SpecArray(gen.Span(0, len(nodes)), r.ClassOf), "the class of each node")
	lemma.Same(c, refine.SpecArray(high.SetOf(listed...).Sorted(), func(first int) certify.Class {
		size := len(high.Where(len(listed), func(k int) bool { return listed[k] == first }))
		return certify.Class{First: first, Size: size, Tight: len(high.Cone{H: others}.Tight(members[first]))}
	}), r.Classes, "the classes")
}

// graph demands the edges or, with Dual, the ridges; and the diameter, with its ends.
func (c *reading) graph() {
	r := c.r
	G := high.GraphOf(r.Vertices, func(v, w int) bool { return c.Graph[c.place[v]][c.place[w]] })
	bound, end := len(c.Facets)-c.Dimension+c.Lines, r.Vertex
	if c.o.Dual {
		bound, end = len(c.Vertices)-c.Dimension, r.Inequality
		G = high.GraphOf(r.Facets, func(f, g int) bool {
			return c.Generators.Rows(c.on(r.Inequality(f)).Meet(c.on(r.Inequality(g)))).Rank() == c.Dimension-1
		})
	}
	distance, ends, diameter := distances(G), 0, 0
	for v := range G {
		lemma.Same(c, G[v].Sorted(), r.Neighbours(v), "the neighbours")
		ends, diameter = ends+len(G[v]), max(diameter, slices.Max(distance[v]))
	}
	require.Equal(c, []int{ends, bound}, []int{2 * r.Edges, r.HirschBound()}, "the edges and the Hirsch bound")
	require.True(c, !c.o.Hirsch || diameter > bound, "the counterexample")
	lower, upper := r.DiameterBounds()
	require.True(c, lower <= diameter && diameter <= upper, "%d is not from %d to %d", diameter, lower, upper)
	if require.Equal(c, c.o.Diameter == certify.None, r.Diameter == nil); r.Diameter == nil {
		require.Equal(c, []int{min(1, len(G)-1), len(G) - 1}, []int{lower, upper}, "the bounds of a connected graph")
	} else {
		far := r.DiameterNodes()
		want := certify.Diameter{Lower: distance[far[0]][far[1]], Upper: upper, Ends: [2][]*big.Rat{end(far[0]), end(far[1])}}
		lemma.Same(c, want, *r.Diameter, "the diameter")
		require.True(c, upper <= 2*lower && (lower == upper || c.o.Diameter != certify.Exact), "%d to %d", lower, upper)
	}
	if c.o.Apexes != nil {
		u, _ := r.Find(c.o.Apexes[0])
		v, _ := r.Find(c.o.Apexes[1])
		require.Equal(c, distance[u][v], r.SpindleLength)
	}
	for _, question := range onGraph {
		question(c, G, distance)
	}
}

// distances returns the lengths of all shortest paths in a connected graph, by the method of Floyd and Warshall.
func distances(G high.Graph) (d [][]int) {
	for v := range len(G) {
		d = append(d, gen.Replaced(slices.Repeat([]int{len(G)}, len(G)), v, 0))
		for w := range G[v] {
			d[v][w] = 1
		}
	}
	for via := range d {
		for v := range d {
			for w := range d {
				d[v][w] = min(d[v][w], d[v][via]+d[via][w])
			}
		}
	}
	return d
}
