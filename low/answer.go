package low

import (
	"slices"
	"sync"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Figures are the numbers of an answer. They are those of high.Figures.
type Figures struct {
	Dimension, Lines              int
	Bounded                       bool
	Vertices, Rays, Facets, Edges int
	Redundant, Hidden, Conflict   []int
	Lower, Upper                  int
	Ends                          [2]int
	SpindleLength                 int
}

// An Answer reads a polyhedron off the rays of its cone. It refines high.Polyhedron.
//
// It keeps vertices, rays and facets as names, which listing.go turns into coordinates when they are asked for. For an
// H-representation, a vertex or a ray is named by a generator, and a facet by its first row. For a V-representation
// it is the other way round.
type Answer struct {
	Figures
	Classes []Class
	Proved  *Rays
	Dual    bool

	pool                   *Pool
	afterwards             *Pool
	in                     *Reduction
	vertices, rays, facets []int32       // increasing
	classes, listed        *forest       // of the nodes and of what the proof lists, if they have been found
	onRows, onRays         []Permutation // the symmetries of those
	graph                  func() Graph

	extreme          func() Bits // the first row of each facet of the cone
	lines, equations func() echelon
	order            func() vertexOrder
	sortedFacets     func() []named
	copies           func() Lists
}

// NewAnswer prepares an answer. Its steps run in the order in which they are declared.
func NewAnswer(in *Reduction, r *Rays, dual bool) *Answer {
	a := &Answer{Proved: r, Dual: dual, pool: in.Cone.Pool, in: in, extreme: sync.OnceValue(r.facetRows)}
	a.afterwards = a.pool.afterwards()
	a.lines = sync.OnceValue(func() echelon { return a.span(in.Generators) })
	a.equations = sync.OnceValue(func() echelon { return a.span(!in.Generators) })
	a.order, a.sortedFacets = sync.OnceValue(a.sortVertices), sync.OnceValue(a.sortFacets)
	a.copies = sync.OnceValue(a.findCopies)
	return a
}

// span returns one of the cone's two subspaces: the span of the rows that are tight everywhere, or the kernel
// of all rows. For inequalities they are the equations and the lines; for generators, the lines and the equations.
func (a *Answer) span(flat bool) echelon {
	s := a.in.Kernel
	switch {
	case a.Dimension == -1:
		s = nil
	case flat:
		s = a.in.Cone.H.Pick(slices.Collect(a.Proved.z.All()))
	}
	return s.echelon(a.afterwards, a.in.Columns)
}

// vector returns the vector (t, x) that a vertex or a ray is named for.
func (a *Answer) vector(name int32) arith.Vec {
	if a.in.Generators {
		return a.in.Cone.H.Row(int(name))
	}
	return a.Proved.Generators[name]
}

// names returns all that could name a vertex or a ray.
func (a *Answer) names() []int32 {
	if a.in.Generators {
		return Range(a.in.Cone.H.Len())
	}
	return Range(len(a.Proved.Generators))
}

func (a *Answer) isPoint(name int32) bool { return a.vector(name).At(0).Sign() != 0 }

// Incidences refines high.Input.Incidences. The cone of generators lies orthogonal to the polyhedron's equations,
// which are the kernel, and to its lines.
func (a *Answer) Incidences() {
	names, kernel := a.names(), len(a.in.Kernel)
	for _, i := range a.Proved.Conflict {
		a.Conflict = append(a.Conflict, int(i))
	}
	switch {
	case !slices.ContainsFunc(names, a.isPoint):
		a.Dimension = -1
		return
	case a.in.Generators:
		a.Dimension = a.in.Columns - 1 - kernel
		a.Lines = a.Dimension - a.Proved.D
	default:
		a.Dimension, a.Lines = a.Proved.D+kernel, kernel
	}
	isRay := func(name int32) bool { return !a.isPoint(name) && !a.vector(name).IsZero() }
	a.Bounded = a.Lines == 0 && !slices.ContainsFunc(names, isRay)
}

// FindVertices refines high.Polyhedron.Vertices and Rays.
func (a *Answer) FindVertices() {
	for _, name := range a.names() {
		switch {
		case a.in.Generators && !a.extreme().Has(name):
		case a.isPoint(name):
			a.vertices = append(a.vertices, name)
		default:
			a.rays = append(a.rays, name)
		}
	}
	a.Vertices, a.Rays = len(a.vertices), len(a.rays)
}

// FindFacets refines high.Polyhedron.Facets. A facet of the cone without a point is the face at infinity.
func (a *Answer) FindFacets() {
	r, held := a.Proved, NewBits(a.in.Cone.H.Len())
	points := slices.DeleteFunc(a.names(), func(name int32) bool { return !a.isPoint(name) })
	if a.in.Generators {
		for _, i := range points {
			held.Add(i)
		}
		a.facets = slices.DeleteFunc(Range(len(r.Generators)), func(k int32) bool { return !held.Meets(r.Tight(int(k))) })
	} else {
		copy(held, r.Facets)
		for _, k := range points {
			held.Join(r.Tight(int(k)))
		}
		held.Meet(held, a.extreme())
		a.facets = slices.Collect(held.All())
	}
	a.Facets = len(a.facets)
}

// SortOutRows refines high.Polyhedron.Roles. A row depends on some others when it vanishes where they all do.
func (a *Answer) SortOutRows() {
	h, needed, essential := a.in.Cone.H, NewBits(a.in.Cone.H.Len()), a.facets
	if a.in.Generators {
		essential = slices.Concat(a.vertices, a.rays)
	}
	for _, i := range essential {
		needed.Add(i)
	}
	stated := newFrame(a.pool, WholeSpace(a.pool, a.in.Columns), false)
	for _, i := range a.in.Linearity {
		if stated.takeRow(h, int32(i)) {
			needed.Add(int32(i))
		}
	}
	if a.in.Generators && len(a.in.Kernel) == a.in.Columns-1 && h.Len() > len(a.in.Rows) { // Every row is zero.
		needed.Add(0)
	}
	for i := range a.in.Rows {
		if a.Proved.z.Has(int32(i)) && !stated.free.Kills(h.Row(i)) {
			a.Hidden = append(a.Hidden, i)
		} else if !needed.Has(int32(i)) {
			a.Redundant = append(a.Redundant, i)
		}
	}
}
