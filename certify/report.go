package certify

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/rules"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A Status is the kind of a polyhedron.
type Status string

// The kinds.
const (
	Polytope  Status = "polytope"
	Unbounded Status = "unbounded"
	Empty     Status = "empty"
	Nonempty  Status = "nonempty" // all that the scope Facets tells of an H-representation
)

// A Report is what an accepted certificate proves. With lines, its vertices, rays and edges are those of the
// quotient by the lines. Its methods list them, and may be called from many goroutines.
//
// The nodes of its graph are the vertices or, with Options.Dual, the facets.
//
// A count that Options.Only leaves out is -1, and its lists are not to be asked for.
type Report struct {
	Status                Status
	Dimension             int // of the affine hull; -1 if empty
	Facets                int // true facets: not rows, and not the face at infinity
	Vertices, Rays, Lines int
	Edges                 int       // bounded edges; with Options.Dual, ridges
	Diameter              *Diameter // of the graph of bounded edges; nil if empty, or with the effort None

	// Redundant lists the rows that can all be left out together. Of rows that say the same, the first is kept.
	Redundant []int
	// Hidden lists the inequalities that hold with equality on the whole polyhedron, though no stated equation
	// says so. For generators, it lists the rays that lie in a line.
	Hidden []int
	// Conflict lists the rows that make an H-representation empty, if the certificate names them, as the prover's does.
	Conflict []int

	// Classes sorts the other description into classes, under Options.Classes: the vertices and then the rays or, for
	// generators, the facets.
	Classes []Class

	// Unlisted says that the other description is known only by its Census, and that Members yields it. The report then
	// has the scope of the side that the input is given by, with the true Status and the redundant and hidden rows.
	Unlisted bool

	SpindleLength int // the distance between Options.Apexes

	Method  Method
	Checker Checker
	Rules   []string // the rules of proof in the certificate, each once, the outermost first
	Summary string   // the certificate, in a few words
	Bases   int      // the lex-feasible bases or the simplices of the certificate
	Checks  []string // the checks that passed, in order

	answer  *rules.Answer
	options Options
	lists   rules.Lists
	bounds  [2]int
}

// Diameter encloses the diameter of a graph. It is exact when the bounds are equal.
type Diameter struct {
	Lower, Upper int
	Ends         [2][]*big.Rat // two vertices at distance Lower; with Options.Dual, two inequalities
}

// A Class is some vertices, rays or facets, each of which a certified symmetry takes to each other.
// No element of the group of those symmetries takes one class to another.
type Class struct {
	First int // the number of its first member; a ray has its number plus that of the vertices
	Size  int
	Tight int // the facets through each member or, for generators, the vertices and rays on it
}

// HirschBound returns the greatest diameter that the conjecture allows: facets - (dimension - lines).
// With Options.Dual it is that of the dual polytope, vertices - dimension.
func (r *Report) HirschBound() int {
	if r.options.Dual {
		return r.Vertices - r.Dimension
	}
	return r.Facets - (r.Dimension - r.Lines)
}

// HirschHolds reports whether the diameter is within HirschBound, if the bounds on it settle that.
func (r *Report) HirschHolds() (holds, settled bool) {
	if r.Diameter == nil {
		return false, false
	}
	holds = r.Diameter.Upper <= r.HirschBound()
	return holds, holds || r.Diameter.Lower > r.HirschBound()
}

// DiameterBounds returns the bounds of Diameter or, without one, those that follow from the graph's being connected.
// They are 0 for an empty polyhedron, and else -1 if Options.Only leaves out the graph.
func (r *Report) DiameterBounds() (lower, upper int) { return r.bounds[0], r.bounds[1] }

// DiameterNodes returns the numbers of the ends of Diameter.
func (r *Report) DiameterNodes() [2]int { return r.answer.Figures().Ends }

// newReport copies what the checkers have found, and computes nothing.
func newReport(a *rules.Answer, o Options) *Report {
	f, how := a.Figures(), a.Judge.Record
	r := &Report{
		Status: Unbounded, Dimension: f.Dimension, Facets: f.Facets, Vertices: f.Vertices, Rays: f.Rays, Lines: f.Lines,
		Edges: f.Edges, Redundant: f.Redundant, Hidden: f.Hidden, Conflict: f.Conflict, SpindleLength: f.SpindleLength,
		Method: Method(how.Method), Checker: o.Checker, Rules: how.Rules, Bases: how.Bases, Checks: how.Checks,
		Summary: strings.Join(how.Rules, ", "), Unlisted: a.IsUnlisted(),
		answer: a, options: o, lists: a.Lists(), bounds: [2]int{f.Lower, f.Upper},
	}
	if how.Unit != "" {
		r.Summary += fmt.Sprintf(", %d %s", how.Bases, how.Unit)
	}
	if o.Classes {
		r.Classes = refine.SpecArray(a.Classes(), func(c low.Class) Class { return Class(c) })
	}
	switch {
	case f.Dimension == -1:
		r.Status = Empty
		return r
	case r.Unlisted && !a.In.Generators:
		_, classes := a.Census()
		if f.Lines == 0 && !slices.ContainsFunc(classes, func(c rules.Class) bool { return c.Row[0].Sign() == 0 }) {
			r.Status = Polytope
		}
	case o.Only == Facets && !a.In.Generators:
		r.Status = Nonempty
	case f.Bounded:
		r.Status = Polytope
	}
	if o.Only != "" {
		r.Edges, r.bounds = -1, [2]int{-1, -1}
	}
	switch o.Only {
	case Vertices:
		r.Facets = -1
	case Facets:
		r.Vertices, r.Rays = -1, -1
	}
	if o.Diameter != None {
		row := r.Vertex
		if o.Dual {
			row = r.Inequality
		}
		r.Diameter = &Diameter{f.Lower, f.Upper, [2][]*big.Rat{row(f.Ends[0]), row(f.Ends[1])}}
	}
	return r
}

// Vertex returns the coordinates of vertex v. The vertices are in lexicographic order. With lines, a vertex stands
// for a minimal face, and is its point that is zero in the leading coordinate of every line.
func (r *Report) Vertex(v int) []*big.Rat { return r.lists.Vertex(v) }

// VertexInto is Vertex without new memory, for a long listing. It sets the numbers of x, one for each coordinate.
func (r *Report) VertexInto(x []*big.Rat, v int) { r.answer.VertexInto(x, v) }

// Find returns the number of the vertex with the given coordinates.
func (r *Report) Find(x []*big.Rat) (v int, found bool) {
	if slices.Contains(x, nil) || len(x) != r.answer.In.Columns-1 {
		return 0, false
	}
	return r.lists.Find(x)
}

// Neighbours returns the nodes that share an edge with node v, in increasing order.
func (r *Report) Neighbours(v int) []int { return r.lists.Neighbours(v) }

// RowsAt returns the rows of the input that are tight at vertex v or, for generators, that are that vertex.
func (r *Report) RowsAt(v int) []int { return r.lists.RowsAt(v) }

// FacetsAt returns the places in Inequalities of the facets through vertex v, in increasing order.
func (r *Report) FacetsAt(v int) []int { return r.lists.FacetsAt(v) }

// VerticesOn returns the vertices on facet f, in increasing order.
func (r *Report) VerticesOn(f int) []int { return r.lists.VerticesOn(f) }

// ClassOf returns the first node in the class of node v. It needs Options.Classes.
func (r *Report) ClassOf(v int) int { return r.lists.ClassOf(v) }

// FacetRows returns the first row of each facet of an H-representation, in increasing order; nil for generators.
// A Sieve that is not the prover's may name a later row of a facet.
func (r *Report) FacetRows() []int { return r.lists.FacetRows() }

// Inequality returns the row (b, a) of facet f. Those of an H-representation are its FacetRows.
// Those of generators are coprime integers, zero in the leading coordinate of every equation, in lexicographic order.
func (r *Report) Inequality(f int) []*big.Rat { return r.lists.Inequality(f) }

// InequalityInto is Inequality without new memory. It sets the numbers of a row, one for each column.
func (r *Report) InequalityInto(row []*big.Rat, f int) { r.answer.InequalityInto(row, f) }

// Inequalities returns the Inequality of each facet.
func (r *Report) Inequalities() [][]*big.Rat { return r.answer.Inequalities() }

// Equations returns independent rows (b, a) whose solutions b + a·x = 0 are the affine hull; none if it is empty.
func (r *Report) Equations() [][]*big.Rat { return r.answer.Equations() }

// Equation returns one of the Equations. There is one for each coordinate beyond the dimension.
// Its zeros may be one number in memory, so copy an entry before you change it.
func (r *Report) Equation(k int) []*big.Rat { return r.lists.Equation(k) }

// ExtremeRays returns the rays as coprime integers, zero in the leading coordinate of every line, in lexicographic
// order.
func (r *Report) ExtremeRays() [][]*big.Rat { return r.lists.ExtremeRays() }

// LineBasis returns a basis of the lines, as coprime integers in echelon form.
func (r *Report) LineBasis() [][]*big.Rat { return r.answer.LineBasis() }

// Line returns one of the LineBasis. Like those of an Equation, its zeros may be one number in memory.
func (r *Report) Line(k int) []*big.Rat { return r.lists.Line(k) }

// ByRows returns the polyhedron by its facets and then its equations. The empty set is the one row -1 ≥ 0.
func (r *Report) ByRows() Polyhedron { return Polyhedron(r.answer.ByRows()) }

// ByGenerators returns the polyhedron by its vertices, then its rays, and then its lines.
func (r *Report) ByGenerators() Polyhedron { return Polyhedron(r.answer.ByGenerators()) }
