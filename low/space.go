package low

import (
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Space is the span of some integer vectors. No method changes them.
type Space []arith.Vec

// WholeSpace returns the unit vectors of n entries. Each is a window on the same words, of which the middle one is 1.
func WholeSpace(p *Pool, n int) Space {
	s, words := make(Space, n), Make[uint64](p, 2*n)
	for j := range s {
		s[j] = arith.Vec{W: 1, Words: words[n-j:][:n:n]}
		words[n] = 1
	}
	return s
}

// Cut returns the subspace of s on which the given rows of a vanish. From a basis it makes a basis.
func (s Space) Cut(p *Pool, a *arith.Matrix, rows []int32) Space {
	f := newFrame(p, s, false)
	for _, i := range rows {
		f.takeRow(a, i)
	}
	return f.free
}

// Kills reports whether the row h vanishes on all of s.
func (s Space) Kills(h arith.Vec) bool {
	var calc arith.Calc
	return !slices.ContainsFunc(s, func(v arith.Vec) bool { return calc.Dot(h, v).Sign() != 0 })
}

// A frame is Gauss-Jordan elimination: it takes linear functions one by one.
// Invariant: cols and free together span the space that it began with. Function k of those taken is positive on
// cols[k], and vanishes on the other cols and on free.
type frame struct {
	pool       *Pool
	cols, free Space
	keepsCols  bool // Without it, only free is kept.
	calc       *arith.Calc
}

func newFrame(p *Pool, s Space, keepsCols bool) *frame {
	return &frame{pool: p, free: slices.Clone(s), keepsCols: keepsCols, calc: new(arith.Calc)}
}

// take takes a function and reports true, unless it vanishes on free. Its value need only last until its next call.
func (f *frame) take(value func(arith.Vec) arith.Int) bool {
	f.pool.Monitor.Advance(0)
	k := slices.IndexFunc(f.free, func(v arith.Vec) bool { return value(v).Sign() != 0 })
	if k == -1 {
		return false
	}
	col := f.free[k]
	if x := value(col); len(x) != 1 || x[0] != 1 { // Otherwise it is primitive already.
		col = f.calc.Primitive(x.Sign(), col)
	}
	f.free = slices.Delete(f.free, k, k+1)
	pivot := slices.Clone(value(col))
	for _, list := range []Space{f.free[k:], f.cols} {
		for l, v := range list {
			if x := value(v); x.Sign() != 0 {
				list[l] = f.calc.Eliminate(pivot, v, x, col).Clone()
			}
		}
	}
	if f.keepsCols {
		f.cols = append(f.cols, col)
	}
	return true
}

func (f *frame) takeRow(a *arith.Matrix, i int32) bool {
	return f.take(func(v arith.Vec) arith.Int { return f.calc.Row(a, i, v) })
}

// An echelon is the one basis of a space that refines its reduced row echelon form: each row is primitive and
// positive in its leading column, where the others are zero.
type echelon struct {
	rows  Space
	leads []int
}

// echelon looks for leading columns in the order 1, ..., n-1, 0, so that a constant comes last.
func (s Space) echelon(p *Pool, n int) (e echelon) {
	f := newFrame(p, s, true)
	for j := 1; j <= n; j++ {
		if f.take(func(v arith.Vec) arith.Int { return v.At(j % n) }) {
			e.leads = append(e.leads, j%n)
		}
	}
	e.rows = f.cols
	return e
}

// reduce returns a positive multiple of x plus a vector of the space, which is zero in the leading columns.
func (e echelon) reduce(calc *arith.Calc, x arith.Vec) arith.Vec {
	for k, lead := range e.leads {
		if x.At(lead).Sign() != 0 {
			x = calc.Eliminate(e.rows[k].At(lead), x, x.At(lead), e.rows[k]).Clone()
		}
	}
	return x
}
