package catalog

import (
	"math"
	"math/big"
	"slices"
	"strings"
)

// A family has a member for each fit choice of the parameters in its name. Its functions take them in that order.
type family struct {
	Entry
	needs   string              // which parameters are fit, in words
	points  bool                // its rows are points, and not inequalities
	exists  func([]int) bool    // the same, as a test
	entries func([]int) float64 // how many numbers the rows hold; a float grows to infinity where an int would wrap
	build   func([]int) matrix
	names   func([]int) []string // of the coordinates, in a family of research
}

// stem returns the name without its parameters.
func (f family) stem() string {
	stem, _, _ := strings.Cut(f.Name, "_")
	return stem
}

// arity returns the number of parameters.
func (f family) arity() int { return strings.Count(f.Name, "_") }

var families = append([]family{
	{
		Entry:   Entry{"cube_N", "N-dimensional cube: 2N facets, 2^N vertices"},
		needs:   "N >= 1",
		exists:  func(p []int) bool { return p[0] >= 1 },
		entries: func(p []int) float64 { n := float64(p[0]); return 2 * n * (n + 1) },
		build:   func(p []int) matrix { return cube(p[0]) },
	},
	{
		Entry:   Entry{"cross_N", "N-dimensional cross polytope: 2^N facets, 2N vertices"},
		needs:   "N >= 1",
		exists:  func(p []int) bool { return p[0] >= 1 },
		entries: func(p []int) float64 { n := float64(p[0]); return math.Exp2(n) * (n + 1) },
		build:   func(p []int) matrix { return cross(p[0]) },
	},
	{
		Entry:   Entry{"cyclic_P_N", "polar of a cyclic polytope: the most vertices for P facets in dimension N"},
		needs:   "P > N >= 2, for P facets in dimension N",
		exists:  func(p []int) bool { return p[0] > p[1] && p[1] >= 2 },
		entries: func(p []int) float64 { return cyclicEntries(float64(p[0]), float64(p[1])) },
		build:   func(p []int) matrix { return cyclic(p[0], p[1]) },
	},
	{
		Entry:   Entry{"permutohedron_N", "hull of the N! permutations of (1, ..., N), in dimension N-1"},
		needs:   "N >= 2",
		exists:  func(p []int) bool { return p[0] >= 2 },
		entries: func(p []int) float64 { n := float64(p[0]); return math.Exp2(n) * n },
		build:   func(p []int) matrix { return permutohedron(p[0]) },
	},
	{
		Entry:   Entry{"birkhoff_N", "doubly stochastic N by N matrices: N! vertices in dimension (N-1)^2"},
		needs:   "N >= 2",
		exists:  func(p []int) bool { return p[0] >= 2 },
		entries: func(p []int) float64 { n := float64(p[0]); return n * n * ((n-1)*(n-1) + 1) },
		build:   func(p []int) matrix { return birkhoff(p[0]) },
	},
}, research...)

// cube is -1 <= x_i <= 1, with the lower bounds first.
func cube(n int) matrix {
	var rows matrix
	for _, sign := range []int{1, -1} {
		for i := range n {
			a := make([]int, n)
			a[i] = sign
			rows = append(rows, inequality(1, a))
		}
	}
	return rows
}

// cross is |x_1| + ... + |x_n| <= 1: a row 1 ± x_1 ± ... ± x_n >= 0 for each set of plus signs, smaller sets first.
func cross(n int) matrix {
	var rows matrix
	for k := range n + 1 {
		for plus := range subsets(n, k) {
			a := slices.Repeat([]int{-1}, n)
			for _, i := range plus {
				a[i] = 1
			}
			rows = append(rows, inequality(1, a))
		}
	}
	return rows
}

// cyclic is (c_t - c).x <= 1 for t = 1 .. p, where c_t = (t, t^2, ..., t^n) and c is the mean of these p points.
func cyclic(p, n int) matrix {
	rows := make(matrix, p)
	powers := make(vector, p)
	for i := range rows {
		rows[i], powers[i] = integers(1), big.NewRat(1, 1)
	}
	for range n {
		mean := new(big.Rat)
		for i, power := range powers {
			mean.Add(mean, power.Mul(power, big.NewRat(int64(i+1), 1)))
		}
		mean.Quo(mean, big.NewRat(int64(p), 1))
		for i, power := range powers {
			rows[i] = append(rows[i], new(big.Rat).Sub(mean, power))
		}
	}
	return rows
}

// cyclicEntries counts a long number as several: those of cyclic(p, n) have up to n log2 p bits, and a short one
// occupies about 512.
func cyclicEntries(p, n float64) float64 {
	return p * (n + 1) * max(1, n*math.Log2(p)/512)
}

// permutohedron says that any k < n of the coordinates x_1 .. x_n add up to at least 1 + ... + k. All n add up to
// exactly 1 + ... + n, which eliminates x_n.
func permutohedron(n int) matrix {
	triangle := func(k int) int { return k * (k + 1) / 2 }
	var rows matrix
	for k := 1; k < n; k++ {
		for set := range subsets(n, k) {
			a := make([]int, n)
			for _, i := range set {
				a[i] = 1
			}
			a, last := a[:n-1], a[n-1]
			for i := range a {
				a[i] -= last
			}
			rows = append(rows, inequality(last*triangle(n)-triangle(k), a))
		}
	}
	return rows
}

// birkhoff says that no entry of an n by n matrix with all row and column sums 1 is negative. The coordinates are the
// upper left k by k block, k = n-1, row by row. Its entries come first, then the last column, the last row and the
// corner.
func birkhoff(n int) matrix {
	k := n - 1
	var rows matrix
	// add appends b + sign * (the sum of the entries (i, j) of the block that are in the set) >= 0.
	add := func(b, sign int, in func(i, j int) bool) {
		a := make([]int, k*k)
		for cell := range a {
			if in(cell/k, cell%k) {
				a[cell] = sign
			}
		}
		rows = append(rows, inequality(b, a))
	}
	for cell := range k * k {
		add(0, 1, func(i, j int) bool { return i*k+j == cell })
	}
	for row := range k {
		add(1, -1, func(i, _ int) bool { return i == row })
	}
	for column := range k {
		add(1, -1, func(_, j int) bool { return j == column })
	}
	add(1-k, 1, func(_, _ int) bool { return true })
	return rows
}
