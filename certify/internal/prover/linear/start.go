package linear

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A Basis is a frame of increasing rows, and the point where they all vanish.
type Basis struct {
	*Frame
	Point arith.Vec
}

// FeasibleBasis looks among the positive multiples of point + span(directions) for a vector on which none of the
// given rows of a is negative; if lex is set, for a lex-feasible basis. If there is none, it returns positive weights
// of some rows, whose sum vanishes on the directions and is negative on the point.
//
// It is the dual simplex method. Its objective is the list of the first basis's rows, in the lexicographic order,
// which that basis minimises and which increases at every pivot.
func FeasibleBasis(
	p *low.Pool, a *arith.Matrix, rows []int32, point arith.Vec, directions []arith.Vec, lex bool,
) (Basis, map[int32]*big.Rat) {
	f := NewFrame(p, directions)
	at := []arith.Vec{f.calc.Primitive(new(arith.Vec), point)}
	for _, i := range rows {
		if f.Take(a, i) {
			f.eliminate(a, i, f.Cols[len(f.Cols)-1], at)
		}
	}
	objective, open := slices.Clone(f.Rows), make([]int32, len(rows))
	for {
		p.Monitor.Spend(len(rows)*(10+point.Len()) + 200*len(f.Rows)*len(f.Rows))
		f.sort()
		copy(open, rows)
		q := f.violated(a, open, at[0], lex)
		if q == -1 {
			return Basis{f, at[0]}, nil
		}
		k := f.leaving(a, q, objective)
		if k == -1 {
			weights := map[int32]*big.Rat{q: big.NewRat(1, 1)}
			for k, i := range f.Rows {
				if weight := f.Ratio(a, q, i, f.Cols[k]); weight.Sign() != 0 {
					weights[i] = weight.Neg(weight)
				}
			}
			return Basis{}, weights
		}
		col := f.Cols[k]
		f.eliminate(a, q, col, at)
		f.eliminate(a, q, col, f.Cols[:k])
		f.eliminate(a, q, col, f.Cols[k+1:])
		f.Rows[k] = q
	}
}

// violated returns the row that is most negative at the point, or else one that the perturbation makes so, or -1.
// Relaxing row i of the basis moves the point against that row's column, and lower rows are relaxed far more.
// So of equal rows it takes the last, or each would cost a pivot. It spoils the list of rows.
func (f *Frame) violated(a *arith.Matrix, rows []int32, point arith.Vec, lex bool) int32 {
	open := slices.DeleteFunc(rows, func(i int32) bool {
		_, in := slices.BinarySearch(f.Rows, i)
		return in
	})
	worst := func(v arith.Vec, wrong int) int32 {
		values := f.product.Rows(a, open, v)
		found, size := int32(-1), 0.0
		open = slices.DeleteFunc(open, func(i int32) bool {
			value := values.At(int(i))
			if value.Sign() == wrong {
				if s := wide.Approx(value) * float64(wrong); found == -1 || s > size || s == size && wrong == 1 {
					found, size = i, s
				}
			}
			return value.Sign() != 0
		})
		return found
	}
	q := worst(point, -1)
	for k := 0; lex && q == -1 && k < len(f.Rows); k++ {
		passed, _ := slices.BinarySearch(open, f.Rows[k])
		open = open[passed:]
		q = worst(f.Cols[k], 1)
	}
	return q
}

// leaving returns the column that mends row q at the least cost in the objective, or -1 if none mends it.
func (f *Frame) leaving(a *arith.Matrix, q int32, objective []int32) int {
	best := -1
	for k, col := range f.Cols {
		if f.Dot(a, q, col).Sign() <= 0 {
			continue
		}
		order := -1
		for r := 0; best != -1 && r < len(objective); r++ {
			if order = f.Ratio(a, objective[r], q, col).Cmp(f.Ratio(a, objective[r], q, f.Cols[best])); order != 0 {
				break
			}
		}
		if order < 0 {
			best = k
		}
	}
	return best
}
