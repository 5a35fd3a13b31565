package catalog

import (
	"math"
	"slices"
)

// The families of this file come from combinatorial optimisation and from physics. All are very degenerate.
var research = []family{
	{
		Entry:   Entry{"cut_N", "cut polytope of N nodes, by its 2^(N-1) points in dimension N(N-1)/2"},
		needs:   "N >= 2",
		points:  true,
		exists:  func(p []int) bool { return p[0] >= 2 },
		entries: func(p []int) float64 { n := float64(p[0]); return math.Exp2(n-1) * n * n / 2 },
		build:   func(p []int) matrix { return cutPolytope(p[0]) },
		names:   edgeNames,
	},
	{
		Entry:   Entry{"metric_N", "metric polytope of N nodes: four inequalities for each triangle"},
		needs:   "N >= 3",
		exists:  func(p []int) bool { return p[0] >= 3 },
		entries: func(p []int) float64 { return math.Pow(float64(p[0]), 5) / 3 },
		build:   func(p []int) matrix { return metric(p[0]) },
		names:   edgeNames,
	},
	{
		Entry:   Entry{"tsp_N", "travelling salesman polytope of N nodes, by its (N-1)!/2 tours"},
		needs:   "N >= 3",
		points:  true,
		exists:  func(p []int) bool { return p[0] >= 3 },
		entries: func(p []int) float64 { n := float64(p[0]); return math.Gamma(n) * n * n / 4 },
		build:   func(p []int) matrix { return tours(p[0]) },
		names:   edgeNames,
	},
	{
		Entry: Entry{"bell_A_B_a_b",
			"Bell polytope of two parties with A and B settings of a and b outcomes, by its points"},
		needs:  "A, B >= 1 settings and a, b >= 2 outcomes",
		points: true,
		exists: func(p []int) bool { return min(p[0], p[1]) >= 1 && min(p[2], p[3]) >= 2 },
		entries: func(p []int) float64 {
			side := func(settings, outcomes float64) float64 {
				return math.Pow(outcomes, settings) * (1 + settings*(outcomes-1))
			}
			return side(float64(p[0]), float64(p[2])) * side(float64(p[1]), float64(p[3]))
		},
		build: func(p []int) matrix { return bell(p[0], p[1], p[2], p[3]) },
		names: bellNames,
	},
}

// onEdges returns first, and then a value for each edge ij of the complete graph, in lexicographic order.
func onEdges(first, n int, value func(i, j int) int) vector {
	var a []int
	for edge := range subsets(n, 2) {
		a = append(a, value(edge[0], edge[1]))
	}
	return inequality(first, a)
}

// cutPolytope has a point for each set of nodes without the last: 1 on the edges that leave the set.
func cutPolytope(n int) (points matrix) {
	for set := range 1 << (n - 1) {
		points = append(points, onEdges(1, n, func(i, j int) int { return (set>>i ^ set>>j) & 1 }))
	}
	return points
}

// metric says that no side of a triangle is longer than the other two, and that all three add up to at most 2.
func metric(n int) (rows matrix) {
	for nodes := range subsets(n, 3) {
		for _, opposite := range []int{nodes[0], nodes[1], nodes[2], -1} {
			constant := 0
			if opposite == -1 {
				constant = 2
			}
			rows = append(rows, onEdges(constant, n, func(i, j int) int {
				switch {
				case !slices.Contains(nodes, i) || !slices.Contains(nodes, j):
					return 0
				case i == opposite || j == opposite:
					return 1
				}
				return -1
			}))
		}
	}
	return rows
}

// tours has a point for each cycle through all the nodes: 1 on its edges.
func tours(n int) (points matrix) {
	var extend func(path []int)
	extend = func(path []int) {
		if len(path) == n && path[1] < path[n-1] { // Of its two directions, one counts.
			points = append(points, onEdges(1, n, func(i, j int) int {
				if apart := slices.Index(path, i) - slices.Index(path, j); apart*apart == 1 || apart == 1-n {
					return 1
				}
				return 0
			}))
		}
		for node := range n {
			if !slices.Contains(path, node) {
				extend(append(path, node))
			}
		}
	}
	extend([]int{0})
	return points
}

// bell has a point for each way in which both parties can fix an outcome for every setting. Its coordinates are those
// of Collins and Gisin, which leave out the last outcomes: the probabilities of the first party, those of the second,
// and then the joint ones.
func bell(settingsA, settingsB, outcomesA, outcomesB int) (points matrix) {
	for _, a := range strategies(settingsA, outcomesA) {
		for _, b := range strategies(settingsB, outcomesB) {
			x := slices.Concat(a, b)
			for _, p := range a {
				for _, q := range b {
					x = append(x, p*q)
				}
			}
			points = append(points, inequality(1, x))
		}
	}
	return points
}

// strategies lists the probabilities of one party, by setting and outcome, for each way to fix its outcomes.
func strategies(settings, outcomes int) (all [][]int) {
	if settings == 0 {
		return [][]int{nil}
	}
	for _, before := range strategies(settings-1, outcomes) {
		for outcome := range outcomes {
			p := make([]int, outcomes)
			p[outcome] = 1
			all = append(all, slices.Concat(before, p[:outcomes-1]))
		}
	}
	return all
}
