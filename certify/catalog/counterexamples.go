package catalog

import (
	"math/big"
	"slices"
)

// Santos's strong d-step theorem turns a spindle of dimension d with n > 2d facets into a longer one, with one more
// facet and one more dimension. After n - 2d such steps there are twice as many facets as dimensions, and a spindle
// that began longer than d is longer than the Hirsch bound allows. The steps below, with the sizes of their
// coefficients, are those that Matschke, Santos and Weibel found for their two spindles.
//
// Throughout, a facet of the spindle is known by its row number in spindle_25 or spindle_28, from 1.

// A wedge is one step. It adds a coordinate z, splits a row r >= 0 into r + slope*z >= 0 and r - slope*z >= 0, and
// tilts a few other rows by small multiples of z. The first half of a split row keeps the facet's number for later
// splits.
type wedge struct {
	split int
	slope int64
	tilt  tilts
}

// tilts maps a facet to the multiple of z that is added to it, or to all its parts if it has been split.
type tilts map[int]int64

// A construction leads from a spindle to a counterexample.
type construction struct {
	spindle matrix
	scale   string // The coefficients of (x5, x1, x2, x3, x4), times these five numbers, start each row after its 1.
	order   []int  // The facets as the counterexample lists them. The parts of a facet stay together, oldest first.
	steps   []wedge
}

func poly20dim21() matrix {
	return construction{
		spindle: spindle25(),
		scale:   "-100 -1/2 -1/2 -1 -1",
		order: []int{
			3, 5, 8, 6, 4, 2, 7, 1, 9, 10, 12, 11,
			13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
		},
		steps: []wedge{
			{11, 1e7, tilts{24: 1}},
			{11, 1e7, tilts{23: 1}},
			{11, 1e7, tilts{22: 1, 13: 1}},
			{11, 1e10, tilts{13: 1, 14: 1}},
			{11, 1e11, tilts{14: 1, 15: 1}},
			{11, 1e11, tilts{15: 1, 16: 1}},
			{11, 1e11, tilts{16: 1, 17: 1}},
			{11, 1e11, tilts{17: 1, 18: 1}},

			{25, 1e5, tilts{11: 1}},
			{25, 1e7, tilts{12: 1}},
			{25, 1e7, tilts{3: 1}},
			{25, 1e7, tilts{3: 1, 5: 1}},
			{25, 1e8, tilts{5: 1, 8: 1}},
			{25, 1e8, tilts{8: 1, 6: 1}},
			{25, 1e9, tilts{6: 1, 2: 1}},
		},
	}.rows()
}

func poly23dim24() matrix {
	return construction{
		spindle: spindle28(),
		scale:   "-100 1 1 1 1",
		order: []int{
			3, 13, 6, 14, 4, 12, 5, 11, 7, 9, 10, 8, 2, 1,
			19, 27, 18, 28, 20, 26, 17, 25, 21, 22, 23, 24, 16, 15,
		},
		steps: []wedge{
			{1, 1e2, tilts{16: 1}},
			{1, 1e3, tilts{24: 1}},
			{1, 1e3, tilts{23: 1}},
			{1, 1e4, tilts{22: 1, 25: 1}},
			{1, 1e6, tilts{25: 10, 19: 1}},
			{1, 1e7, tilts{19: 1, 27: 1}},
			{1, 1e8, tilts{27: 1, 18: 1}},
			{1, 1e9, tilts{18: 1, 28: 1}},
			{1, 1e10, tilts{28: 1}},

			{15, 1e2, tilts{2: 1}},
			{15, 1e3, tilts{8: 1}},
			{15, 1e3, tilts{10: 1}},
			{15, 1e4, tilts{9: 1, 11: 1}},
			{15, 1e6, tilts{11: 10, 3: 1}},
			{15, 1e7, tilts{3: 1, 13: 1}},
			{15, 1e8, tilts{13: 1, 6: 1}},
			{15, 1e9, tilts{6: 1, 14: 1}},
			{15, 1e10, tilts{14: 1}},
		},
	}.rows()
}

// rows carries the construction out.
func (c construction) rows() matrix {
	scale := rationals(c.scale)[0]
	parts := map[int]matrix{} // The rows that each facet of the spindle has become.
	for i, r := range c.spindle {
		row := clone(vector{r[0], r[5], r[1], r[2], r[3], r[4]})
		for j, a := range row[1:] {
			a.Mul(a, scale[j])
		}
		parts[i+1] = matrix{row}
	}
	for _, step := range c.steps {
		step.apply(parts)
	}
	var rows matrix
	for _, facet := range c.order {
		rows = append(rows, parts[facet]...)
	}
	return rows
}

// apply adds the step's column and its row.
func (w wedge) apply(parts map[int]matrix) {
	r := parts[w.split][0]
	first := slices.Concat(clone(r), vector{big.NewRat(w.slope, 1)})
	second := slices.Concat(clone(r), vector{big.NewRat(-w.slope, 1)})
	for facet, rows := range parts {
		for i := range rows {
			rows[i] = append(rows[i], big.NewRat(w.tilt[facet], 1))
		}
	}
	parts[w.split][0] = first
	parts[w.split] = append(parts[w.split], second)
}
