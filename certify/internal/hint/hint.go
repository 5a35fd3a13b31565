// Package hint notices where rounded input may have split one vertex or facet into several, or moved a point
// across a boundary. It uses floating point, and has no bearing on any answer.
package hint

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
)

// split counts the distinct vertices, or else the distinct facets, that agree to about the given relative precision.
func split(r *certify.Report, precision float64) (count int, what string) {
	if precision == 0 || r.Vertices == 0 {
		return 0, ""
	}
	tolerance := max(2*precision, min(30*precision, 2e-3)) // Errors add up, but a coarse tolerance would catch everything.
	points := make([][]float64, r.Vertices)
	for v := range points {
		points[v] = floats(r.Vertex(v))
	}
	// Each coordinate is measured against its own size, so that a thin body is not taken for a flat one.
	size := slices.Repeat([]float64{math.SmallestNonzeroFloat64}, len(points[0]))
	for _, x := range points {
		for j := range x {
			size[j] = max(size[j], math.Abs(x[j]))
		}
	}
	for _, x := range points {
		for j := range x {
			x[j] /= size[j]
		}
	}
	var rows [][]float64
	for _, row := range r.Inequalities() {
		h := floats(row)
		for j := range size {
			h[1+j] *= size[j]
		}
		largest := max(slices.Max(h), -slices.Min(h))
		for j := range h {
			h[j] /= largest
		}
		rows = append(rows, h)
	}
	for _, list := range []struct {
		name    string
		vectors [][]float64
	}{{"vertices", points}, {"facets", rows}} {
		if n := crowded(list.vectors, tolerance); n != 0 {
			return n, list.name
		}
	}
	return 0, ""
}

func floats(x []*big.Rat) []float64 {
	f := make([]float64, len(x))
	for j := range x {
		f[j], _ = x[j].Float64()
	}
	return f
}

// crowded counts the vectors that lie within the tolerance of another in every entry. Such vectors are close in any
// weighted mean of their entries, so each is compared only with a few that follow it in the order of one.
func crowded(vectors [][]float64, tolerance float64) int {
	type item struct {
		x    []float64
		mean float64
		near bool
	}
	items := make([]item, len(vectors))
	for k, x := range vectors {
		items[k].x = x
		for j := range x {
			items[k].mean += x[j] * math.Sin(float64(1+j*j)) / float64(len(x))
		}
	}
	slices.SortFunc(items, func(a, b item) int { return cmp.Compare(a.mean, b.mean) })
	count := 0
	for k := range items {
		a := &items[k]
		for l := k + 1; l < min(len(items), k+256) && items[l].mean-a.mean <= tolerance; l++ {
			if slices.EqualFunc(a.x, items[l].x, func(x, y float64) bool { return math.Abs(x-y) <= tolerance }) {
				a.near, items[l].near = true, true
			}
		}
		if a.near {
			count++
		}
	}
	return count
}
