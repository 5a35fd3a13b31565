package walk

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/arena"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A column of a simplex, for its row i, is a vector of L on which row i is positive and the other rows vanish.
// Adding a multiple of the simplex's vertex gives another, and any will do. In particular, the vertex across the
// ridge is a column, if it is another vertex. So a simple vertex stores nothing: the columns of its children come
// from its own neighbours, which are all known by then. Only a degenerate vertex keeps columns, for one level.

// column returns the column of the simplex at hand for its k-th row.
func (p *pivoter) column(k int) arith.Vec {
	if p.columns[k].Words != nil {
		return p.columns[k]
	}
	w := p.walk
	if across := p.across(k); across >= 0 && !p.degenerate {
		return w.Vertices[w.Owners[across]]
	}
	col, fresh, moved := p.derive(k)
	switch {
	case p.degenerate && moved: // Kept columns must not grow from one generation to the next.
		col = p.direction(&p.memory[k], col, p.vertex)
	case fresh && (p.degenerate || p.manyRows):
		col = p.calc.Primitive(&p.memory[k], col)
	case fresh:
		p.memory[k], p.derived = p.derived, p.memory[k]
	}
	p.columns[k] = col
	return col
}

// derive computes a column from two of the parent's vectors: its column for the same row, and one that the
// entering row does not vanish on. That is its vertex, if the pivot moved, and else the column that it left along.
// A fresh column lies in p.derived.
func (p *pivoter) derive(k int) (col arith.Vec, fresh, moved bool) {
	w, from := p.walk, p.node.from
	parent, left := int(from)/w.d, int(from)%w.d
	owner := w.Owners[w.prev.first+parent]
	moved = owner != p.owner
	edge := w.Vertices[owner]
	if !moved {
		edge = w.parentColumn(parent, left)
	}
	if p.rows[k] == p.node.entered {
		if moved {
			return edge, false, true
		}
		return p.calc.Scale(&p.derived, wide.One, edge, true), true, false
	}
	same, _ := slices.BinarySearch(w.prev.rows[parent*w.d:][:w.d], p.rows[k])
	col = w.parentColumn(parent, same)
	onColumn := p.enteringOn(&p.onColumn, col)
	if onColumn.Sign() == 0 {
		return col, false, moved
	}
	if p.pivot == nil {
		p.pivot = p.enteringOn(&p.onEdge, edge)
	}
	if moved {
		return p.calc.Combine(&p.derived, p.pivot, col, onColumn, edge), true, true
	}
	return p.calc.Combine(&p.derived, onColumn, edge, p.pivot, col), true, false // Here the pivot is negative.
}

func (p *pivoter) enteringOn(d *arith.Calc, v arith.Vec) arith.Int {
	if p.walk.h.HasBoxes() { // Row would keep room for a product with each of the many rows.
		return d.Dot(p.walk.h.Row(int(p.node.entered)), v)
	}
	return d.Row(p.walk.h, p.node.entered, v)
}

// parentColumn returns a column of simplex s of the previous level.
func (w *Walk) parentColumn(s, k int) arith.Vec {
	if kept := w.prev.columns[s]; kept != nil {
		return kept[k]
	}
	return w.Vertices[w.Owners[w.prev.across[s*w.d+k]]]
}

// direction returns the one primitive column that is zero where the vertex has its first nonzero entry.
func (p *pivoter) direction(dst *arith.Vec, col, vertex arith.Vec) arith.Vec {
	j := 0
	for vertex.At(j).Sign() == 0 {
		j++
	}
	switch {
	case col.At(j).Sign() == 0:
	case vertex.At(j).Sign() > 0:
		col = p.calc.Combine(&p.scratch, vertex.At(j), col, col.At(j), vertex)
	default:
		col = p.calc.Combine(&p.scratch, col.At(j), vertex, vertex.At(j), col)
	}
	return p.calc.Primitive(dst, col)
}

// witness returns the first column on which the root's objective is negative.
func (p *pivoter) witness() arith.Vec {
	for k := 0; ; k++ {
		col := p.column(k)
		if p.along.Rows(p.walk.Objective, []int32{0}, col).At(0).Sign() < 0 {
			return arena.Keep(p.walk.pool, &p.lasting, col)
		}
	}
}
