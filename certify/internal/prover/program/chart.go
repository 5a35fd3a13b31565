package program

import (
	"math"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/dense"
	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
)

// denseFree returns the coordinates without bounds, if their columns have more entries than zeros and can be
// independent.
func denseFree(p *Program) (free []int32) {
	entries := 0
	for j, column := range p.columns {
		if p.rest(j) == atZero {
			free, entries = append(free, int32(j)), entries+len(column)
		}
	}
	if len(free) > len(p.forms) || 2*entries <= len(free)*len(p.forms) {
		return nil
	}
	return free
}

// orthogonalise makes the columns of the charted coordinates orthonormal, and then scales each form again. That cures
// columns that are nearly dependent, as the powers of a number are. It changes no basis that has all these coordinates.
func (s *scaling) orthogonalise(p *Program) {
	rows := slices.Collect(slices.Chunk(make([]float64, len(s.charted)*len(s.forms)), len(s.charted)))
	for i, form := range s.forms {
		s.forms[i] = slices.DeleteFunc(form, func(e sparse.Entry[float64]) bool {
			k, isCharted := slices.BinarySearch(s.charted, e.At)
			if isCharted {
				rows[i][k] = e.Value
			}
			return isCharted
		})
	}
	s.chart = dense.NewChart(p.monitor, rows, len(s.charted))
	for i, row := range rows {
		form, largest := s.forms[i], 0.0
		for k, x := range row {
			if floats.Size(x) != 0 {
				form = append(form, sparse.Entry[float64]{At: s.charted[k], Value: x})
			}
		}
		for _, e := range form {
			largest = max(largest, math.Abs(e.Value))
		}
		_, exponent := math.Frexp(largest)
		for k := range form {
			form[k].Value = math.Ldexp(form[k].Value, -exponent)
		}
		s.forms[i], s.units[p.n+i] = form, s.units[p.n+i]+exponent
	}
}

// inChart moves a cost, which has an entry for each variable, into the chart.
func (s *scaling) inChart(cost []float64) []float64 {
	row := make([]float64, len(s.charted))
	for k, j := range s.charted {
		row[k] = cost[j]
	}
	for k, x := range s.chart.Row(row) {
		cost[s.charted[k]] = x
	}
	return cost
}
