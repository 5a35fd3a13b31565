package lex

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A lexBuilder completes a list of bases into the paper's certificate. The list may be wrong, as when it comes from
// another program. It then leaves something out or fills in zeros, and the checker says what is amiss.
type lexBuilder struct {
	pool   *low.Pool
	cert   *low.Lex
	m, n   int
	a      *arith.Matrix // the rows without their constants, as integers
	scales []arith.Int   // what each row was multiplied by
	across []int32       // for each row of each basis: the basis across that ridge, if not negative

	directions []arith.Vec // for each row of each basis: a primitive multiple of its column
	done       []bool      // for each basis: it lies in a finished layer
}

// Complete takes bases of n increasing rows each, their owners, and the owners' distinct primitive vectors.
func Complete(j *job.Job, in low.Input, order, bases, owners []int32, vertices []arith.Vec) *low.Lex {
	j.Phase("inverting the bases")
	rows := in.Inequalities(order).Rows
	b := &lexBuilder{pool: j.Pool, cert: &low.Lex{Order: order}, m: len(rows), n: in.Columns - 1}
	var a []arith.Vec
	for _, row := range rows {
		scale, h := low.Integers(row[1:])
		a, b.scales = append(a, h), append(b.scales, wide.Of(scale))
	}
	b.a = arith.NewMatrix(a, b.n)
	b.label(bases, owners, vertices)
	b.link()
	b.invertAll()
	j.Phase("finding the witnesses")
	b.image()
	for i := range b.n {
		b.cert.BoundPos, b.cert.BoundNeg = append(b.cert.BoundPos, b.bound(i, 1)), append(b.cert.BoundNeg, b.bound(i, -1))
	}
	b.cert.Dim = b.dimension()
	g := b.cert.VertexGraph
	b.cert.Start = low.Diameter(b.pool, low.Graph{Lists: g}, 0, 64*(g.Len()+len(g.Items))).From
	return b.cert
}

// label sorts the vertices and the bases.
func (b *lexBuilder) label(bases, owners []int32, vertices []arith.Vec) {
	var calc arith.Calc
	byPoint, place := low.Range(len(vertices)), make([]int32, len(vertices))
	slices.SortFunc(byPoint, func(v, w int32) int {
		b.pool.Monitor.Advance(0)
		return calc.ComparePoints(vertices[v], vertices[w])
	})
	c := b.cert
	for k, v := range byPoint {
		c.Vertices, place[v] = append(c.Vertices, vertices[v]), int32(k)
	}
	basis := func(k int32) []int32 { return bases[int(k)*b.n:][:b.n] }
	byRows := low.Range(len(owners))
	slices.SortFunc(byRows, func(k, l int32) int { return slices.Compare(basis(k), basis(l)) })
	c.Bases = low.NewLists()
	c.Bases.Items = low.Make[int32](b.pool, len(bases))[:0]
	for _, k := range byRows {
		c.Bases.Append(basis(k)...)
		c.Points, c.Morph = append(c.Points, vertices[owners[k]]), append(c.Morph, place[owners[k]])
	}
	c.Support = low.Lists{Start: slices.Clone(c.Bases.Start), Items: slices.Clone(c.Bases.Items)}
}

// link joins the bases that share a ridge.
func (b *lexBuilder) link() {
	c := b.cert
	b.across = low.MatchRidges(b.pool, c.Bases.Items, b.n, b.m)
	c.Graph = low.NewLists()
	c.Graph.Items = low.Make[int32](b.pool, len(b.across))[:0]
	var list []int32
	for k := range c.Points {
		list = slices.DeleteFunc(append(list[:0], b.across[k*b.n:][:b.n]...), func(l int32) bool { return l < 0 })
		slices.Sort(list)
		c.Graph.Append(slices.Compact(list)...)
	}
}

// image builds the vertex graph, with an edge of the lex graph over each of its edges.
func (b *lexBuilder) image() {
	c := b.cert
	owned := make([][]int32, len(c.Vertices))
	for k, v := range c.Morph {
		owned[v] = append(owned[v], int32(k))
	}
	c.VertexGraph = low.NewLists()
	var edges [][2]int32
	var list []int32
	for v, bases := range owned {
		b.pool.Monitor.Advance(1)
		edges, list = edges[:0], list[:0]
		for _, k := range bases {
			for _, l := range c.Graph.At(int(k)) {
				if int(c.Morph[l]) != v {
					edges = append(edges, [2]int32{k, l})
				}
			}
		}
		slices.SortStableFunc(edges, func(e, f [2]int32) int { return int(c.Morph[e[1]] - c.Morph[f[1]]) })
		edges = slices.CompactFunc(edges, func(e, f [2]int32) bool { return c.Morph[e[1]] == c.Morph[f[1]] })
		for _, e := range edges {
			list = append(list, c.Morph[e[1]])
		}
		c.VertexGraph.Append(list...)
		c.MorphInv, c.EdgeInv = append(c.MorphInv,
			bases[0]), append(low.Extend(b.pool, c.EdgeInv, len(edges))[:len(c.EdgeInv)], edges...)
	}
}

// bound returns y ≥ 0 with y·A = sign·e_i. The columns of a basis are those of -A_I⁻¹, so their entries i give such
// a y if their signs are right. The simplex method follows any that is wrong, which lowers sign·x_i.
func (b *lexBuilder) bound(i, sign int) arith.Vec {
	c, k := b.cert, 0
	columns := func() []arith.Vec { return c.Columns[k*b.n:][:b.n] }
	for range c.Points {
		wrong := slices.IndexFunc(columns(), func(x arith.Vec) bool { return x.At(1+i).Sign() == sign })
		if wrong == -1 || b.across[k*b.n+wrong] < 0 {
			break
		}
		k = int(b.across[k*b.n+wrong])
	}
	y := slices.Repeat([]*big.Rat{new(big.Rat)}, b.m)
	for s, x := range columns() {
		entry := x.At(1 + i).Big()
		y[c.Bases.At(k)[s]] = new(big.Rat).SetFrac(entry.Mul(entry, big.NewInt(int64(-sign))), x.At(0).Big())
	}
	return low.Rational(y)
}

// dimension returns the witness of dimension n, or nil. The edges at any vertex span the polytope's affine hull.
func (b *lexBuilder) dimension() *low.Dim {
	c := b.cert
	origin, neighbours := c.Vertices[0].Big(), c.VertexGraph.At(0)
	var edges []arith.Vec // each times the denominators of both its ends
	for _, v := range neighbours {
		end := c.Vertices[v].Big()
		for j := 1; j <= b.n; j++ {
			end[j].Sub(end[j].Mul(end[j], origin[0]), new(big.Int).Mul(origin[j], end[0]))
		}
		edges = append(edges, arith.NewVec(end[1:]))
	}
	a, f := arith.NewMatrix(edges, b.n), linear.NewFrame(b.pool, low.WholeSpace(b.pool, b.n))
	for e := range neighbours {
		f.Take(a, int32(e))
	}
	if len(f.Free) != 0 {
		return nil
	}
	dim := &low.Dim{}
	for k, e := range f.Rows {
		factor := c.Vertices[neighbours[e]].At(0).Big()
		factor.Mul(factor, origin[0])
		column := append([]*big.Int{f.Dot(a, e, f.Cols[k]).Big()}, f.Cols[k].Big()...)
		for _, x := range column[1:] {
			x.Mul(x, factor)
		}
		dim.Map, dim.Inverse = append(dim.Map, neighbours[e]), append(dim.Inverse, arith.NewVec(column))
	}
	return dim
}
