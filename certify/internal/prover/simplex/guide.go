// Package simplex tells which rows of a dense cone the others imply. That takes very many small linear programs, each
// on some of the rows. Floating point guesses their answers, and exact arithmetic confirms them. Where it cannot,
// package program takes over, so a bad guess costs only time.
package simplex

import (
	"math"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/dense"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A descent is the simplex method in floating point. It lowers cost·x from x = 0, while slacks[i] + rows[i]·x ≥ 0.
// Invariant: the row basis[k], unless that is -1, is tight, is positive on cols[k] and vanishes on the other cols.
type descent struct {
	rows   [][]float64
	slacks []float64
	x      []float64
	cols   [][]float64 // each of length 1
	basis  []int
	rates  []float64
}

func newDescent(rows [][]float64, slacks []float64, n int) *descent {
	d := &descent{
		rows: rows, slacks: slacks, x: make([]float64, n), basis: slices.Repeat([]int{-1}, n),
		rates: make([]float64, len(rows)),
	}
	for k, col := range slices.Collect(slices.Chunk(make([]float64, n*n), max(n, 1))) {
		col[k], d.cols = 1, append(d.cols, col)
	}
	return d
}

// tiny is what counts as zero beside vectors of length 1.
const tiny = 1e-10

// lower follows steepest edges. It returns a direction that no row stops, or nil at what seems to be the optimum.
func (d *descent) lower(p *low.Pool, cost []float64) (direction []float64) {
	for range 100 + 40*len(d.cols) {
		k, steepest := -1, -tiny
		for l, col := range d.cols {
			slope := dense.Dot(cost, col)
			if d.basis[l] == -1 && slope > 0 {
				dense.AddMultiple(col, -2, col)
				slope = -slope
			}
			if slope < steepest {
				k, steepest = l, slope
			}
		}
		if k == -1 {
			break
		}
		if !d.pivot(p, k) {
			return d.cols[k]
		}
	}
	return nil
}

// pivot moves along column k to the first row, and reports false if there is none.
func (d *descent) pivot(p *low.Pool, k int) bool {
	p.Monitor.Spend((len(d.rows) + 4*len(d.cols)) * (4 + len(d.x)) / 2)
	p.Monitor.Advance(0)
	col, first, step := d.cols[k], -1, math.Inf(1)
	for i, row := range d.rows {
		rate := dense.Dot(row, col)
		if d.rates[i] = rate; rate < -tiny && d.slacks[i] < -rate*step {
			first, step = i, max(0, d.slacks[i]/-rate)
		}
	}
	if first == -1 {
		return false
	}
	dense.AddMultiple(d.x, step, col)
	dense.AddMultiple(d.slacks, step, d.rates)
	for l, other := range d.cols {
		if l != k {
			dense.AddMultiple(other, -dense.Dot(d.rows[first], other)/d.rates[first], col)
			dense.Normalise(other)
		}
	}
	dense.AddMultiple(col, -2, col)
	d.basis[k] = first
	return true
}

// tight returns the rows of the basis, by their names.
func (d *descent) tight(names []int32) (rows []int32) {
	for _, i := range d.basis {
		if i != -1 {
			rows = append(rows, names[i])
		}
	}
	return rows
}

// scattered returns a number from 1 to 2 that looks random. As a slack, it keeps rows from meeting in a point.
func scattered(i int32) float64 { return 1 + float64(uint32(i+1)*0x9e3779b1*uint32(i|1))/(1<<32) }

// rounded returns integers that are nearly a positive multiple of x, or zeros if x is not finite.
func rounded(x []float64) arith.Vec {
	entries, least, most := make([]*big.Int, len(x)), math.Inf(1), 0.0
	for _, e := range x {
		if most = max(most, math.Abs(e)); e != 0 {
			least = min(least, math.Abs(e))
		}
	}
	_, low := math.Frexp(least)
	_, high := math.Frexp(most)
	for j, e := range x {
		if entries[j] = new(big.Int); most < math.MaxFloat64 {
			f := big.NewFloat(e)
			f.SetMantExp(f, max(44-high, min(28-low, 200-high))).Int(entries[j])
		}
	}
	return arith.NewVec(entries)
}
