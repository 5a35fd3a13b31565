package questions

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/dense"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A thinning keeps some facets, on whose polyhedron each other one is to be violated by at most the tolerance.
type thinning struct {
	pool      *low.Pool
	in        low.Input // the facets, and then the equations
	matrix    *arith.Matrix
	loose     []arith.Vec // each facet, moved out by the tolerance
	rough     [][]float64 // each facet (b, a), with a of length 1
	kept      []int32     // increasing
	supports  [][]int32   // for a facet that is left out, kept ones that imply its loose form
	dependent [][]int32   // for a kept facet, those whose supports have or have had it

	part     *body // the latest polyhedron of a few facets
	partRows []int32
}

// Slivers takes the facets and then the equations of a nonempty polyhedron. It marks facets that can be left out
// together, as none of them is then violated by more than e. No other one can be left out beside them.
//
// It first gathers facets until they suffice, and then tries to do without each. Starting from all would be far slower,
// as floating point cannot guide a linear program among slivers. It prefers a facet the more of some points, which may
// be none, lie within e of it. Among equals the order is scattered, so that a facet seldom loses its support.
func Slivers(p *low.Pool, facets low.Input, e *big.Rat, points [][]*big.Rat) []bool {
	m := len(facets.Rows) - len(facets.Linearity)
	rows := bothWays(facets)[:m]
	t := thinning{pool: p, in: facets, matrix: arith.NewMatrix(rows, facets.Columns), loose: loosened(e, rows...),
		supports: make([][]int32, m), dependent: make([][]int32, m)}
	for _, h := range rows {
		row := dense.Floats(h)
		row[0] /= dense.Normalise(row[1:])
		t.rough = append(t.rough, row)
	}
	order, fits := low.Range(m), t.fits(points, e)
	rand.New(rand.NewPCG(1, 0)).Shuffle(m, func(k, l int) { order[k], order[l] = order[l], order[k] })
	slices.SortStableFunc(order, func(f, g int32) int { return fits[g] - fits[f] })
	isSliver := slices.Repeat([]bool{true}, m)
	for _, f := range order {
		for isSliver[f] {
			beyond := t.support(f)
			if beyond.Words == nil {
				break
			}
			g := t.against(dense.Floats(beyond), f, order, isSliver)
			isSliver[g] = false
			t.keep(g)
		}
	}
	for _, f := range slices.Backward(order) {
		isSliver[f] = isSliver[f] || t.leaveOut(f)
	}
	return isSliver
}

// against returns the first facet, not yet kept, that a vector seems to violate at least half as much as any. That is
// no near copy of a kept one, if there is any other. The vector does violate f.
func (t *thinning) against(y []float64, f int32, order []int32, isSliver []bool) int32 {
	values, least := make([]float64, len(order)), 0.0
	for k, g := range order {
		if isSliver[g] {
			values[k] = dense.Dot(t.rough[g], y)
			least = min(least, values[k])
		}
	}
	if k := slices.IndexFunc(values, func(value float64) bool { return value < least/2 }); k != -1 {
		return order[k]
	}
	return f
}

func (t *thinning) keep(f int32) {
	place, _ := slices.BinarySearch(t.kept, f)
	t.kept, t.supports[f] = slices.Insert(t.kept, place, f), nil
}

// fits counts for each facet the points that seem to lie within e of it.
func (t *thinning) fits(points [][]*big.Rat, e *big.Rat) []int {
	const most = 1 << 12 // A sample serves.
	counts := make([]int, len(t.rough))
	tolerance, _ := e.Float64()
	for k := 0; k < len(points); k += 1 + len(points)/most {
		t.pool.Monitor.Advance(0)
		_, point := low.Integers(points[k])
		y := dense.Floats(point)
		for f, h := range t.rough {
			if dense.Dot(h, y) <= tolerance*y[0] {
				counts[f]++
			}
		}
	}
	return counts
}

// leaveOut drops a facet, unless that or one which rests on it would then be violated by more than the tolerance.
func (t *thinning) leaveOut(f int32) bool {
	t.kept = slices.DeleteFunc(t.kept, func(g int32) bool { return g == f })
	for _, g := range slices.Concat([]int32{f}, t.dependent[f]) {
		if (g == f || slices.Contains(t.supports[g], f)) && t.support(g).Words != nil {
			t.keep(f) // The supports that are new by now stay true.
			return false
		}
	}
	return true
}

// support finds kept facets that imply the loose form of a facet. If there are none, it returns a vector that satisfies
// them all and violates that. As in Clarkson's method, each linear program has only a few: at first those that are most
// nearly parallel, and then those that prove to be violated.
func (t *thinning) support(f int32) (beyond arith.Vec) {
	var product arith.Product
	few := slices.Clone(t.kept)
	if len(few) > 8*t.in.Columns {
		few = t.least(t.kept, func(h []float64) float64 { return -dense.Dot(h[1:], t.rough[f][1:]) })
	}
	for {
		t.pool.Monitor.Advance(1)
		sum, beyond := t.bodyOf(few).add(t.loose[f])
		if beyond.Words == nil {
			var support []int32
			for _, i := range sum.Rows {
				if int(i) < len(few) {
					if support = append(support, few[i]); !slices.Contains(t.supports[f], few[i]) {
						t.dependent[few[i]] = append(t.dependent[few[i]], f)
					}
				}
			}
			t.supports[f] = support
			return beyond
		}
		signs, y := product.RowSigns(t.matrix, t.kept, beyond), dense.Floats(beyond)
		violated := slices.DeleteFunc(slices.Clone(t.kept), func(g int32) bool { return signs.At(int(g)).Sign() >= 0 })
		if len(violated) == 0 {
			return beyond
		}
		few = append(few, t.least(violated, func(h []float64) float64 { return dense.Dot(h, y) })...)
	}
}

// bodyOf returns the polyhedron of some facets, and of the equations after them.
func (t *thinning) bodyOf(facets []int32) *body {
	if t.part == nil || !slices.Equal(facets, t.partRows) {
		in := low.Input{Columns: t.in.Columns}
		for _, f := range facets {
			in.Rows = append(in.Rows, t.in.Rows[f])
		}
		for _, equation := range t.in.Rows[len(t.loose):] {
			in.Linearity, in.Rows = append(in.Linearity, len(in.Rows)), append(in.Rows, equation)
		}
		t.part, t.partRows = newBody(t.pool, in), slices.Clone(facets)
	}
	return t.part
}

// least returns the few of some facets that have the least value.
func (t *thinning) least(facets []int32, value func(h []float64) float64) (few []int32) {
	size, values, limit := 2*t.in.Columns, []float64{}, math.Inf(1)
	for _, f := range facets {
		if v := value(t.rough[f]); len(few) < size || v < limit {
			k, _ := slices.BinarySearchFunc(values, v, cmp.Compare)
			values, few = slices.Insert(values, k, v), slices.Insert(few, k, f)
			values, few = values[:min(size, len(few))], few[:min(size, len(few))]
			limit = values[len(values)-1]
		}
	}
	return few
}
