package low

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Faces is what an accepted certificate says of its polyhedron. It refines high.Faces.
//
// For an H-representation, Vertices and Rays name generators of the certificate and Facets names rows.
// For a V-representation it is the other way round. Of rows that give the same face, the first is named.
// An empty polyhedron has Dimension -1, no lines, and no lists.
type Faces struct {
	Dimension, Lines       int
	Vertices, Rays, Facets []int32          // increasing
	Flat                   []int32          // Z: the rows that are tight at every generator
	Graph                  Lists            // the bounded edges, between places in Vertices; its lists are not sorted
	Generators             []arith.Vec      // the certificate's generators, or its vertices
	Tight                  func(k int) Bits // the rows that are tight at generator k
}

// NoFaces returns the faces of the empty polyhedron.
func NoFaces() *Faces { return &Faces{Dimension: -1, Graph: NewLists()} }

// An incidence relates the rows of a pointed cone to its extreme rays, the generators.
type incidence struct {
	pool     *Pool
	tight    bitTable
	count, m int  // the numbers of generators and of rows
	z        Bits // the rows that are tight everywhere
	d        int  // the cone has dimension d+1
}

// facetRows returns the first row of each facet of the cone: of each maximal set of generators
// at which a row outside Z is tight.
//
// At a generator with exactly d tight rows outside Z, each of them is a facet and the only row of that facet,
// for an extreme ray lies on at least d facets. Every other row is compared with its closure: the rows that are
// tight wherever it is. It is beaten by one of those that is tight more often, or as often and earlier.
func (in incidence) facetRows() Bits {
	facets, flat := NewBits(in.m), in.z.Count()
	for k := range in.count {
		if tight := in.tight.at(k); tight.Count()-flat == in.d {
			for w := range facets {
				facets[w] |= tight[w] &^ in.z[w]
			}
		}
	}
	var doubtful []int32
	for i := range int32(in.m) {
		if !facets.Has(i) && !in.z.Has(i) {
			doubtful = append(doubtful, i)
		}
	}
	if len(doubtful) == 0 {
		return facets
	}
	times := make([]int, in.m)
	for k := range in.count {
		for i := range in.tight.at(k).All() {
			times[i]++
		}
	}
	beaten, all := make([]bool, len(doubtful)), fullBits(in.m)
	in.pool.Each(len(doubtful), in.pool.Grain(in.count), func(int) func(int) {
		closure := NewBits(in.m)
		return func(n int) {
			i := doubtful[n]
			if times[i] == 0 { // Only a ray has a facet without a generator, and all rows outside Z give it.
				beaten[n] = in.d != 0 || n != 0
				return
			}
			copy(closure, all)
			for k := range in.count {
				if tight := in.tight.at(k); tight.Has(i) {
					closure.Meet(closure, tight)
				}
			}
			for j := range closure.All() {
				beaten[n] = beaten[n] || !in.z.Has(j) && (times[j] > times[i] || j < i)
			}
		}
	})
	for n, i := range doubtful {
		if !beaten[n] {
			facets.Add(i)
		}
	}
	return facets
}

// Faces refines high.Lex.Faces. It computes the tight rows of each vertex, which the paper has no need of,
// with the rows back in the order of the input.
func (c *LexChecker) Faces() *Faces {
	vertices, rows, plain := c.cert.Vertices, Range(c.m), make([][]*big.Int, c.m)
	order := c.cert.Order
	if len(order) == 0 {
		order = rows
	}
	for i, from := range order {
		plain[from] = c.affine.Row(i)
	}
	h := arith.NewMatrix(plain, 1+c.n)
	tight := newBitTable(c.pool, len(vertices), c.m)
	c.pool.Each(len(vertices), c.pool.Grain(c.m*c.n), func(int) func(int) {
		var product arith.Product
		return func(v int) { product.RowSigns(h, rows, vertices[v]).Signs(tight.at(v)) }
	})
	in := incidence{c.pool, tight, len(vertices), c.m, tight.common(len(vertices), c.m), c.dimension}
	f := &Faces{
		Dimension: c.dimension, Vertices: Range(len(vertices)), Flat: slices.Collect(in.z.All()),
		Graph: c.cert.VertexGraph, Generators: vertices, Tight: tight.at,
	}
	if c.dimension != 0 { // The one facet of the cone over a point is its apex.
		f.Facets = slices.Collect(in.facetRows().All())
	}
	return f
}

// Faces refines high.Cover.Faces.
func (c *CoverChecker) Faces() *Faces {
	in := incidence{c.pool, c.tight, len(c.cert.Generators), len(c.cone.Rows), c.z, c.d}
	f := &Faces{Flat: slices.Collect(c.z.All()), Generators: c.cert.Generators, Tight: c.tight.at}
	if c.dual {
		c.dualFaces(in, f)
	} else {
		c.primalFaces(in, f)
	}
	if len(f.Vertices) == 0 {
		return NoFaces()
	}
	return f
}

// primalFaces serves an H-representation. A facet of the cone without a vertex is the face at infinity.
func (c *CoverChecker) primalFaces(in incidence, f *Faces) {
	touched := NewBits(in.m)
	for k, y := range c.cert.Generators {
		if y.At(0).Sign() == 0 {
			f.Rays = append(f.Rays, int32(k))
			continue
		}
		f.Vertices = append(f.Vertices, int32(k))
		for w, rows := range c.tight.at(k) {
			touched[w] |= rows
		}
	}
	touched.Meet(touched, in.facetRows())
	f.Facets = slices.Collect(touched.All())
	f.Lines = len(c.cone.Kernel)
	f.Dimension = c.d + f.Lines
	if f.Graph = c.graph; len(f.Rays) != 0 {
		f.Graph = induced(c.pool, f.Vertices, func(k int32) []int32 { return c.graph.At(int(k)) })
	}
}

// dualFaces serves a V-representation, whose vertices and rays are the facets of the cone.
// The cone lies orthogonal to the polyhedron's equations, which are Kernel, and to its lines.
func (c *CoverChecker) dualFaces(in incidence, f *Faces) {
	extreme, points := in.facetRows(), NewBits(in.m)
	for i := range extreme.All() {
		if c.cone.Rows[i][0].Sign() == 0 {
			f.Rays = append(f.Rays, i)
		} else {
			f.Vertices = append(f.Vertices, i)
			points.Add(i)
		}
	}
	on := NewBits(in.m)
	for k := range in.count {
		if on.Meet(points, c.tight.at(k)); on.Count() != 0 {
			f.Facets = append(f.Facets, int32(k))
		}
	}
	f.Dimension = c.cone.Columns - 1 - len(c.cone.Kernel)
	f.Lines = f.Dimension - c.d
	f.Graph = induced(c.pool, f.Vertices, func(i int32) []int32 { return in.adjacentRows(i, extreme) })
}

// adjacentRows returns the rows j among extreme such that no third one is tight wherever i and j both are.
// Such a j is tight together with i somewhere, unless the cone has only two facets.
func (in incidence) adjacentRows(i int32, extreme Bits) []int32 {
	if in.d == 1 {
		return slices.DeleteFunc(slices.Collect(extreme.All()), func(j int32) bool { return j == i })
	}
	closures, on := map[int32]Bits{}, NewBits(in.m)
	for k := range in.count {
		if !in.tight.at(k).Has(i) {
			continue
		}
		on.Meet(extreme, in.tight.at(k))
		for j := range on.All() {
			if closure := closures[j]; closure != nil {
				closure.Meet(closure, on)
			} else {
				closures[j] = slices.Clone(on)
			}
		}
	}
	var adjacent []int32
	for j, closure := range closures {
		if j != i && closure.Count() == 2 {
			adjacent = append(adjacent, j)
		}
	}
	slices.Sort(adjacent)
	return adjacent
}

// induced returns the graph on an increasing list of nodes, numbered by their places in it.
func induced(p *Pool, nodes []int32, neighbours func(node int32) []int32) Lists {
	g := NewLists()
	for _, node := range nodes {
		p.Monitor.Advance(1)
		var list []int32
		for _, j := range neighbours(node) {
			if place, found := slices.BinarySearch(nodes, j); found {
				list = append(list, int32(place))
			}
		}
		g.Append(list...)
	}
	return g
}
