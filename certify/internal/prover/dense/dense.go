// Package dense has vectors in floating point with all their entries, for the parts of the prover that guess.
package dense

import (
	"math"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// Floats returns a vector times a power of two that brings it into range.
func Floats(v arith.Vec) []float64 {
	x := make([]float64, v.Len())
	if v.W == 1 {
		for j, w := range v.Words {
			x[j] = float64(int64(w))
		}
		return x
	}
	top := 0
	for j := range x {
		top = max(top, v.At(j).Bits())
	}
	for j := range x {
		var f big.Float
		x[j], _ = f.SetMantExp(f.SetInt(v.At(j).Big()), min(0, 400-top)).Float64()
	}
	return x
}

// The explicit conversions below forbid fused operations, so that every machine makes the same guess.

// Dot returns x·y.
func Dot(x, y []float64) float64 {
	var even, odd float64
	y = y[:len(x)]
	for j := 1; j < len(x); j += 2 {
		even, odd = even+float64(x[j-1]*y[j-1]), odd+float64(x[j]*y[j])
	}
	if len(x)%2 == 1 {
		even += float64(x[len(x)-1] * y[len(x)-1])
	}
	return even + odd
}

// AddMultiple adds c·y to x.
func AddMultiple(x []float64, c float64, y []float64) {
	x = x[:len(y)]
	for j, e := range y {
		x[j] += float64(c * e)
	}
}

// Normalise gives x the length 1, unless it is zero, and returns its old length.
func Normalise(x []float64) float64 {
	length := math.Sqrt(Dot(x, x))
	for j := 0; j < len(x) && length != 0; j++ {
		x[j] /= length
	}
	return length
}

// A Chart is coordinates in which some rows are well scaled: their columns are orthonormal. It keeps the steps of
// Gram-Schmidt, to apply them to other rows and to undo them on vectors.
type Chart struct {
	shares  [][]float64 // Column j loses shares[j][k] times column k,
	lengths []float64   // and is then divided by lengths[j].
}

// NewChart puts some rows of n entries into the coordinates that it returns.
func NewChart(monitor low.Monitor, rows [][]float64, n int) Chart {
	monitor.Spend(2 * len(rows) * n * n)
	monitor.Reserve(8 * len(rows) * n)
	c, columns := Chart{shares: make([][]float64, n)}, make([][]float64, n)
	for j := range columns {
		monitor.Advance(0)
		column := make([]float64, len(rows))
		for i, row := range rows {
			column[i] = row[j]
		}
		before := math.Sqrt(Dot(column, column))
		for k, earlier := range columns[:j] {
			c.shares[j] = append(c.shares[j], Dot(column, earlier))
			AddMultiple(column, -c.shares[j][k], earlier)
		}
		length := Normalise(column)
		if length <= 1e-14*before {
			length = max(before, 1)
			clear(column)
		}
		columns[j], c.lengths = column, append(c.lengths, length)
	}
	for _, row := range rows {
		c.Row(row)
	}
	return c
}

// Row moves a row into the chart.
func (c Chart) Row(h []float64) []float64 {
	for j := range h {
		h[j] = (h[j] - Dot(c.shares[j], h)) / c.lengths[j]
	}
	return h
}

// Vector moves a vector out of the chart.
func (c Chart) Vector(y []float64) []float64 {
	for j := range slices.Backward(y) {
		y[j] /= c.lengths[j]
		AddMultiple(y, -y[j], c.shares[j])
	}
	return y
}
