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

// A thinning leaves out facets for as long as each that is left out is violated by at most the tolerance.
type thinning struct {
	pool      *low.Pool
	in        low.Input // the facets, and then the equations
	matrix    *arith.Matrix
	loose     []arith.Vec // each facet, moved out by the tolerance
	rough     [][]float64 // each facet (b, a), with a of length 1
	kept      []int32
	supports  [][]int32 // for a facet that is left out, kept ones that imply its loose form
	dependent [][]int32 // for a kept facet, those whose supports have or have had it
}

// Slivers takes the facets and then the equations of a nonempty polyhedron. It marks facets that can be left out
// together, as none of them is then violated by more than e. No other one can be left out beside them.
//
// A facet is tried the later the more of some points, which may be none, lie within e of it: that one fits them best.
// Among equals the order is scattered, so that a facet which is left out seldom loses its support.
func Slivers(p *low.Pool, facets low.Input, e *big.Rat, points [][]*big.Rat) []bool {
	m := len(facets.Rows) - len(facets.Linearity)
	rows := bothWays(facets)[:m]
	t := thinning{pool: p, in: facets, matrix: arith.NewMatrix(rows, facets.Columns), loose: loosened(e, rows...),
		kept: low.Range(m), supports: make([][]int32, m), dependent: make([][]int32, m)}
	for _, h := range rows {
		row := dense.Floats(h)
		row[0] /= dense.Normalise(row[1:])
		t.rough = append(t.rough, row)
	}
	order, fits := low.Range(m), t.fits(points, e)
	rand.New(rand.NewPCG(1, 0)).Shuffle(m, func(k, l int) { order[k], order[l] = order[l], order[k] })
	slices.SortStableFunc(order, func(f, g int32) int { return fits[f] - fits[g] })
	isSliver := make([]bool, m)
	for _, f := range order {
		isSliver[f] = t.leaveOut(f)
	}
	return isSliver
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
	place, _ := slices.BinarySearch(t.kept, f)
	t.kept = slices.Delete(t.kept, place, place+1)
	for _, g := range slices.Concat([]int32{f}, t.dependent[f]) {
		if g != f && !slices.Contains(t.supports[g], f) {
			continue
		}
		support, holds := t.support(g)
		if !holds { // The supports that are new by now stay true with f.
			t.kept = slices.Insert(t.kept, place, f)
			t.supports[f] = nil
			return false
		}
		for _, s := range support {
			if !slices.Contains(t.supports[g], s) {
				t.dependent[s] = append(t.dependent[s], g)
			}
		}
		t.supports[g] = support
	}
	return true
}

// support returns kept facets that imply the loose form of a facet, if there are any. As in Clarkson's method, each
// linear program has only a few: at first those that are most nearly parallel, and then those that prove to be violated.
func (t *thinning) support(f int32) (support []int32, holds bool) {
	var product arith.Product
	equations := t.in.Rows[len(t.loose):]
	few := t.least(t.kept, func(h []float64) float64 { return -dense.Dot(h[1:], t.rough[f][1:]) })
	for {
		t.pool.Monitor.Advance(0)
		part := low.Input{Columns: t.in.Columns}
		for _, g := range few {
			part.Rows = append(part.Rows, t.in.Rows[g])
		}
		for _, equation := range equations {
			part.Linearity, part.Rows = append(part.Linearity, len(part.Rows)), append(part.Rows, equation)
		}
		sum, beyond := newBody(t.pool, part).add(t.loose[f])
		if beyond.Words == nil {
			for _, i := range sum.Rows {
				if int(i) < len(few) {
					support = append(support, few[i])
				}
			}
			return support, true
		}
		signs, y := product.RowSigns(t.matrix, t.kept, beyond), dense.Floats(beyond)
		violated := slices.DeleteFunc(slices.Clone(t.kept), func(g int32) bool { return signs.At(int(g)).Sign() >= 0 })
		if len(violated) == 0 {
			return nil, false
		}
		few = append(few, t.least(violated, func(h []float64) float64 { return dense.Dot(h, y) })...)
	}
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
