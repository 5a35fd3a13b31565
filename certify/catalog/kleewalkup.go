package catalog

// Both polyhedra are those of V. Klee and D. W. Walkup, "The d-step conjecture for polyhedra of dimension d < 6"
// (1967).

// kleeWalkup has 9 facets, dimension 4 and diameter 5 = 9 - 4. The half turn (x1, x2) -> (-x1, -x2) fixes its first
// facet and pairs the others.
func kleeWalkup() matrix {
	rows := matrix{integers(1, 0, 0, 0, 2)}
	for _, a := range [][4]int{{3, -3, -1, -2}, {-2, 1, -1, -3}, {-3, -3, 1, -2}, {1, 2, 1, -3}} {
		rows = append(rows, integers(1, a[0], a[1], a[2], a[3]), integers(1, -a[0], -a[1], a[2], a[3]))
	}
	return rows
}

// kleeWalkupUnbounded has 8 facets, dimension 4 and diameter 5 > 8 - 4. It is the orthant x >= 0 cut by two rows and
// their images under (x1, x2, x3, x4) -> (x2, x1, x4, x3).
func kleeWalkupUnbounded() matrix {
	var rows matrix
	for _, r := range [][5]int{{1, -6, -3, 0, 1}, {8, -35, -45, 6, 3}} {
		rows = append(rows, integers(r[:]...), integers(r[0], r[2], r[1], r[4], r[3]))
	}
	for i := range 4 {
		a := make([]int, 4)
		a[i] = 1
		rows = append(rows, inequality(0, a))
	}
	return rows
}
