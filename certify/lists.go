package certify

import (
	"iter"
	"math/big"
	"slices"
	"sync"

	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// Vertex returns the coordinates of vertex v. The vertices are in lexicographic order. With lines, a vertex stands
// for a minimal face, and is its point that is zero in the leading coordinate of every line.
func (r *Report) Vertex(v int) []*big.Rat { return r.lists.point(int(r.lists.order().node[v])) }

// Find returns the number of the vertex with the given coordinates.
func (r *Report) Find(x []*big.Rat) (v int, found bool) {
	return slices.BinarySearchFunc(r.lists.order().node, x, func(node int32, x []*big.Rat) int {
		return r.lists.point(int(node)).Compare(x)
	})
}

// Neighbours returns the vertices that share an edge with vertex v, in increasing order.
func (r *Report) Neighbours(v int) []int {
	order := r.lists.order()
	list := refine.SpecArray(r.lists.faces.Graph.At(int(order.node[v])), func(w int32) int { return int(order.place[w]) })
	slices.Sort(list)
	return list
}

// RowsAt returns the rows of the input that are tight at vertex v or, for generators, that are that vertex.
func (r *Report) RowsAt(v int) []int {
	l := r.lists
	if !l.in.Generators {
		return l.inputRows(l.faces.Tight(l.named(v)).All())
	}
	return slices.Clone(l.copies()[v])
}

// FacetsAt returns the places in Inequalities of the facets through vertex v, in increasing order.
func (r *Report) FacetsAt(v int) []int {
	l := r.lists
	var list []int
	for place, f := range l.facets() {
		k, i := l.named(v), int(f.name)
		if l.in.Generators {
			k, i = i, k
		}
		if l.faces.Tight(k).Has(int32(i)) {
			list = append(list, place)
		}
	}
	return list
}

// FacetRows returns the first row of each facet of an H-representation, in increasing order; nil for generators.
func (r *Report) FacetRows() []int {
	if r.lists.in.Generators {
		return nil
	}
	return r.lists.inputRows(slices.Values(r.lists.faces.Facets))
}

// Inequalities returns a row (b, a) for each facet. Those of an H-representation are its FacetRows.
// Those of generators are coprime integers, zero in the leading coordinate of every equation, in lexicographic order.
func (r *Report) Inequalities() [][]*big.Rat {
	return refine.SpecArray(r.lists.facets(), func(f facet) []*big.Rat { return clone(f.row) })
}

// Equations returns independent rows (b, a) whose solutions b + a·x = 0 are the affine hull; none if it is empty.
func (r *Report) Equations() [][]*big.Rat {
	return refine.SpecArray(r.lists.equations().rows, func(h high.Vector) []*big.Rat { return coprime(lastFirst(h)) })
}

// ExtremeRays returns the rays as coprime integers, zero in the leading coordinate of every line, in lexicographic order.
func (r *Report) ExtremeRays() [][]*big.Rat {
	l := r.lists
	rays := refine.SpecArray(l.faces.Rays, func(k int32) []*big.Rat {
		if l.in.Generators {
			return coprime(l.lines().reduce(l.rows[k][1:]))
		}
		return coprime(l.lines().reduce(refine.SpecIntegers(l.faces.Generators[k])[1:]))
	})
	slices.SortFunc(rays, func(x, y []*big.Rat) int { return high.Vector(x).Compare(y) })
	return rays
}

// LineBasis returns a basis of the lines, as coprime integers in echelon form.
func (r *Report) LineBasis() [][]*big.Rat { return refine.SpecArray(r.lists.lines().rows, coprime) }

// lists turns the indices of some faces into coordinates, in an order and a form that depend on the polyhedron
// alone. The slow parts wait until they are asked for.
type lists struct {
	in       low.Input
	rows     high.Matrix // the rows of the cone
	faces    *low.Faces
	inputRow func(int) int

	order            func() vertexOrder
	lines, equations func() echelon
	facets           func() []facet
	copies           func() [][]int
}

// A vertexOrder takes each place in the lexicographic order to a node of the graph, and back.
type vertexOrder struct{ node, place []int32 }

type facet struct {
	name int32 // as in low.Faces
	row  high.Vector
}

func newLists(r *run, f *low.Faces) *lists {
	l := &lists{in: r.in, rows: refine.SpecInput(r.in).ConeRows(), faces: f}
	l.inputRow = (&run{in: r.in, cert: r.cert}).inputRow // The checkers' memory is not kept.
	l.order, l.facets, l.copies = sync.OnceValue(l.sortVertices), sync.OnceValue(l.sortFacets), sync.OnceValue(l.findCopies)
	l.lines, l.equations = sync.OnceValue(l.findLines), sync.OnceValue(l.findEquations)
	return l
}

// named returns the generator or the row that is vertex v.
func (l *lists) named(v int) int { return int(l.faces.Vertices[l.order().node[v]]) }

// inputRows returns the rows of the input that some rows of a checker come from, in increasing order.
func (l *lists) inputRows(rows iter.Seq[int32]) []int {
	var list []int
	for i := range rows {
		list = append(list, l.inputRow(int(i)))
	}
	slices.Sort(list)
	return slices.Compact(list)
}

// point returns the coordinates of a node of the graph.
func (l *lists) point(node int) high.Vector {
	k := l.faces.Vertices[node]
	if l.in.Generators {
		return l.rowPoint(int(k))
	}
	return l.lines().reduce(refine.SpecVector(l.faces.Generators[k]))
}

func (l *lists) rowPoint(i int) high.Vector {
	return l.lines().reduce(l.rows[i][1:].Times(new(big.Rat).Inv(l.rows[i][0])))
}

func (l *lists) sortVertices() vertexOrder {
	f := l.faces
	o := vertexOrder{low.Range(len(f.Vertices)), make([]int32, len(f.Vertices))}
	if l.in.Generators || f.Lines != 0 {
		points := refine.SpecArray(o.node, func(node int32) high.Vector { return l.point(int(node)) })
		slices.SortFunc(o.node, func(v, w int32) int { return points[v].Compare(points[w]) })
	} else {
		var calc wide.Calc
		slices.SortFunc(o.node, func(v, w int32) int {
			return calc.ComparePoints(f.Generators[f.Vertices[v]], f.Generators[f.Vertices[w]])
		})
	}
	for place, node := range o.node {
		o.place[node] = int32(place)
	}
	return o
}

func (l *lists) sortFacets() []facet {
	if !l.in.Generators {
		return refine.SpecArray(l.faces.Facets, func(i int32) facet { return facet{i, l.rows[i]} })
	}
	facets := refine.SpecArray(l.faces.Facets, func(k int32) facet {
		return facet{k, coprime(lastFirst(l.equations().reduce(firstLast(refine.SpecIntegers(l.faces.Generators[k])))))}
	})
	slices.SortFunc(facets, func(f, g facet) int { return f.row.Compare(g.row) })
	return facets
}

// findCopies lists, for each vertex of a V-representation, the rows that are that vertex.
func (l *lists) findCopies() [][]int {
	copies := make([][]int, len(l.faces.Vertices))
	for i, row := range l.in.Rows {
		if row[0].Sign() == 0 {
			continue
		}
		if v, found := (&Report{lists: l}).Find(l.rowPoint(i)); found {
			copies[v] = append(copies[v], i)
		}
	}
	return copies
}

// span returns one of a cone's two subspaces: the span of the rows that are tight everywhere, or the kernel
// of all rows. For inequalities they are the equations and the lines; for generators, the lines and the equations.
func (l *lists) span(flat bool) high.Matrix {
	if flat {
		return l.rows.Rows(high.SetOf(l.inputRows(slices.Values(l.faces.Flat))...))
	}
	return l.rows.Kernel(l.in.Columns)
}

func (l *lists) findLines() echelon {
	if l.faces.Lines == 0 {
		return echelon{}
	}
	return newEchelon(refine.SpecArray(l.span(l.in.Generators), func(y high.Vector) high.Vector { return y[1:] }))
}

// findEquations puts the constant last, so that no equation leads with it.
func (l *lists) findEquations() echelon {
	if d := l.faces.Dimension; d == -1 || d == l.in.Columns-1 {
		return echelon{}
	}
	return newEchelon(refine.SpecArray(l.span(!l.in.Generators), firstLast))
}

func firstLast(h high.Vector) high.Vector { return slices.Concat(h[1:], h[:1]) }
func lastFirst(h high.Vector) high.Vector { return slices.Concat(h[len(h)-1:], h[:len(h)-1]) }
