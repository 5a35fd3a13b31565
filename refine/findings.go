package refine

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// Findings is high's counterpart of a low.Answer. Each step after a proof calls a function of high, and keeps its value
// here. The other methods list those values in the way in which low.Answer lists its own.
type Findings struct {
	low.Figures
	Classes []low.Class
	Dual    bool // The nodes of the graph are the facets of a polytope, and not its vertices.

	P                              high.Polyhedron
	VertexList, RayList, FacetList high.List
	Graph                          high.Graph

	rowsAt, facetsAt, verticesOn []high.Set
	classOf, listedFirsts        []int
	symmetries                   []high.Symmetry
}

// NewFindings returns the findings of no step yet, for an input whose cone has these rays.
func NewFindings(in low.Input, R high.Rays, dual bool) *Findings {
	return &Findings{P: high.Polyhedron{In: SpecInput(in), Proved: R}, Dual: dual}
}

// Incidences keeps the polyhedron of the rays.
func (f *Findings) Incidences() {
	f.P = f.P.In.Incidences(f.P.Proved)
	f.Dimension, f.Lines, f.Bounded, f.Conflict = f.P.Dimension, len(f.P.Lines), f.P.Bounded, f.P.Proved.Conflict.Sorted()
}

// FindVertices keeps the vertices, the rows at each, and the rays.
func (f *Findings) FindVertices() {
	f.VertexList, f.RayList = f.P.Vertices(), f.P.Rays()
	f.Vertices, f.Rays, f.rowsAt = len(f.VertexList.Members), len(f.RayList.Members), f.P.RowsAt(f.VertexList)
}

// FindFacets keeps the facets, and how they meet the vertices that have been found.
func (f *Findings) FindFacets() {
	f.FacetList = f.P.Facets()
	f.Facets = len(f.FacetList.Members)
	f.facetsAt, f.verticesOn = f.VertexList.Meeting(f.FacetList), f.FacetList.Meeting(f.VertexList)
}

// SortOutRows keeps the redundant and the hidden rows.
func (f *Findings) SortOutRows() {
	redundant, hidden := f.P.Roles()
	f.Redundant, f.Hidden = redundant.Sorted(), hidden.Sorted()
}

// Irredundant returns the cone that the symmetries of an answer act on.
func (f *Findings) Irredundant() high.Cone { return f.P.Proved.Irredundant() }

// FindClasses judges symmetries of that cone, and keeps their classes.
func (f *Findings) FindClasses(symmetries []high.Symmetry) error {
	action := f.P.Action(symmetries)
	if err := f.P.KeepsVertices(action); err != nil {
		return err
	}
	if f.classOf = high.Firsts(f.VertexList.Sources, action.OnGenerators); f.Dual {
		f.classOf = high.Firsts(f.FacetList.Sources, action.OnInequalities)
	}
	classes, firsts := f.P.Classes(action, f.VertexList, f.RayList, f.FacetList)
	f.listedFirsts, f.symmetries = firsts, symmetries
	f.Classes = SpecArray(classes, func(c high.Class) low.Class { return low.Class(c) })
	return nil
}

// FindGraph keeps the graph. It is connected, which bounds its diameter.
func (f *Findings) FindGraph() {
	nodes := f.VertexList
	if f.Dual {
		nodes = f.FacetList
	}
	f.Graph = f.P.Graph(nodes)
	f.Edges, f.Lower, f.Upper = f.Graph.Edges(), min(1, len(f.Graph)-1), len(f.Graph)-1
}

// Spindle judges the claim of a spindle, and keeps its length.
func (f *Findings) Spindle(apexes [2][]*big.Rat) error {
	claim := high.Spindle{P: f.P, Vertices: f.VertexList, Rays: f.RayList, Facets: f.FacetList}
	claim.Apexes = [2]high.Vector{apexes[0], apexes[1]}
	if err := claim.Check(); err != nil {
		return err
	}
	f.SpindleLength = claim.Length(f.Graph)
	return nil
}

// FindDiameter keeps the bounds that a budget allows.
func (f *Findings) FindDiameter(budget int) {
	b := high.DiameterBounds(f.Graph, f.P.Proved.Far%len(f.Graph), budget)
	f.Lower, f.Upper, f.Ends = b.Lower, b.Upper, b.Ends
}

// FindApexes returns the longest pair of apexes of a polytope, if it has any.
func (f *Findings) FindApexes() low.Apexes {
	switch {
	case !f.Bounded:
		return low.Apexes{}
	case f.Dual:
		return low.Apexes(high.FindApexes(f.Graph, f.verticesOn, f.Vertices))
	}
	return low.Apexes(high.FindApexes(f.Graph, f.facetsAt, f.Facets))
}

// Vertex returns the coordinates of vertex v.
func (f *Findings) Vertex(v int) []*big.Rat { return f.VertexList.Members[v].Copy() }

// Find returns the number of the vertex x, or where it would stand.
func (f *Findings) Find(x []*big.Rat) (v int, found bool) { return f.VertexList.Find(x) }

// ExtremeRays returns the rays.
func (f *Findings) ExtremeRays() [][]*big.Rat {
	return SpecArray(f.RayList.Members, func(ray high.Vector) []*big.Rat { return ray.Copy() })
}

// Inequality returns the row of facet k.
func (f *Findings) Inequality(k int) []*big.Rat { return f.FacetList.Members[k].Copy() }

// FacetRows returns the first row of each facet of an H-representation.
func (f *Findings) FacetRows() []int {
	if f.P.In.Generators {
		return nil
	}
	return high.SetOf(f.FacetList.Sources...).Sorted()
}

// Equation returns one of the equations of the affine hull.
func (f *Findings) Equation(k int) []*big.Rat { return f.P.Equation(k).Copy() }

// Line returns one of a basis of the lines.
func (f *Findings) Line(k int) []*big.Rat { return f.P.Line(k).Copy() }

// FreeCoordinates returns the coordinates that lead no equation.
func (f *Findings) FreeCoordinates() []int { return f.P.FreeCoordinates() }

// RowsAt returns the rows of the input that are tight at vertex v or, for generators, that are that vertex.
func (f *Findings) RowsAt(v int) []int { return f.rowsAt[v].Sorted() }

// FacetsAt returns the facets through vertex v.
func (f *Findings) FacetsAt(v int) []int { return f.facetsAt[v].Sorted() }

// VerticesOn returns the vertices on facet k.
func (f *Findings) VerticesOn(k int) []int { return f.verticesOn[k].Sorted() }

// Neighbours returns the nodes that share an edge with node v.
func (f *Findings) Neighbours(v int) []int { return f.Graph[v].Sorted() }

// ClassOf returns the first node in the class of node v.
func (f *Findings) ClassOf(v int) int { return f.classOf[v] }

// ListedClass returns the place in Classes of the class of one of the things that the proof lists.
func (f *Findings) ListedClass(k int) int {
	place, _ := slices.BinarySearchFunc(f.Classes, f.listedFirsts[k], func(c low.Class, first int) int {
		return c.First - first
	})
	return place
}

// GroupOrder returns the order of the group of the classes.
func (f *Findings) GroupOrder() *big.Int {
	return high.ChainOf(high.Group{Symmetries: f.symmetries}.Generators()).Order()
}
