package walk

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low/arith"
)

// With many rows in a low dimension, the methods of this file look only at those that are near a vertex.

// surveyNear lists the tight rows of a degenerate vertex.
func (p *pivoter) surveyNear() {
	w := p.walk
	p.boxes.Near(w.h, p.vertex, func(rows []int32) bool {
		slacks := p.product.Rows(w.h, rows, p.vertex)
		for _, i := range rows {
			if slacks.At(int(i)).Sign() == 0 && w.active[w.place[i]] == i {
				p.tight = append(p.tight, i)
			}
		}
		return true
	})
	slices.Sort(p.tight)
}

// nearestInBoxes is nearest. It starts from an end of the edge that violates every loose row, and moves it back to each
// row that it is found to violate, until there is none. It first tries the rows that ended the last few edges, which
// are often close by.
func (p *pivoter) nearestInBoxes(col arith.Vec) (values arith.Vec) {
	h, best := p.walk.h, int32(-1)
	least := func(rows []int32) {
		p.slacks, values = p.product.Rows(h, rows, p.vertex), p.along.Rows(h, rows, col)
		rows = slices.DeleteFunc(rows, func(i int32) bool { return p.slacks.At(int(i)).Sign() == 0 })
		if p.ties = p.ties[:0]; len(rows) != 0 {
			p.ties = p.calc.Least(p.ties, rows, 1, values, p.slacks)
		}
	}
	end, moved := p.calc.Scale(&p.scratch, wide.One, p.vertex, true), false
	try := func(rows []int32) bool {
		if p.tried = p.tried[:0]; best != -1 && !slices.Contains(rows, best) {
			p.tried = append(p.tried, best)
		}
		p.tried = append(p.tried, rows...)
		least(p.tried)
		if moved = len(p.ties) != 0 && !slices.Contains(p.ties, best); moved {
			best = p.ties[0]
			end = p.calc.Combine(&p.scratch, p.slacks.At(int(best)), col, values.At(int(best)), p.vertex)
		}
		p.loose = append(p.loose, p.ties...)
		return !moved
	}
	try(p.lately)
	for moved = true; moved; {
		moved, p.loose = false, p.loose[:0]
		p.boxes.Near(h, end, try)
	}
	if !slices.Contains(p.lately, best) {
		p.lately = append(p.lately[max(0, len(p.lately)-7):], best)
	}
	slices.Sort(p.loose)
	least(slices.Compact(p.loose))
	return values
}
