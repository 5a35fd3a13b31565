package catalog

import "slices"

// A spindle is a polytope with two vertices, its apexes, such that each facet holds exactly one of them. Its length is
// their distance. The three below have dimension 5 and length 6, and their apexes are (0, 0, 0, 0, ±1).
//
// The one with 48 facets is from F. Santos, "A counterexample to the Hirsch conjecture" (2012). The others are from
// B. Matschke, F. Santos and C. Weibel, "The width of five-dimensional prismatoids" (2015).

// spindle returns the rows 1 + a.x - x5 >= 0 for a in top, then 1 + a.x + x5 >= 0 for a in bottom, where x = (x1 ..
// x4).
func spindle(top, bottom matrix) matrix {
	var rows matrix
	for _, a := range top {
		rows = append(rows, slices.Concat(integers(1), clone(a), integers(-1)))
	}
	for _, a := range bottom {
		rows = append(rows, slices.Concat(integers(1), clone(a), integers(1)))
	}
	return rows
}

// allSigns returns each vector with every choice of signs. The sign of the first nonzero entry alternates fastest.
func allSigns(vectors matrix) matrix {
	var all matrix
	for _, v := range vectors {
		orbit := matrix{v}
		for i, x := range v {
			if x.Sign() == 0 {
				continue
			}
			for _, w := range slices.Clone(orbit) {
				w = clone(w)
				w[i].Neg(w[i])
				orbit = append(orbit, w)
			}
		}
		all = append(all, orbit...)
	}
	return all
}

// permute returns (v_i, v_j, v_k, v_l) for each vector v, where coordinates count from 1.
func permute(vectors matrix, i, j, k, l int) matrix {
	var images matrix
	for _, v := range vectors {
		images = append(images, vector{v[i-1], v[j-1], v[k-1], v[l-1]})
	}
	return images
}

// spindle48 is symmetric under all changes of sign in x1 .. x4, and a permutation of these carries top to bottom.
func spindle48() matrix {
	top := allSigns(rationals(
		"18 0 0 0", "0 18 0 0", "0 0 45 0", "0 0 0 45",
		"15 15 0 0", "0 0 30 30", "0 10 40 0", "10 0 0 40",
	))
	return spindle(top, permute(top, 3, 4, 2, 1))
}

// spindle28 has the same changes of sign as spindle48, and another permutation.
func spindle28() matrix {
	top := rationals("18 0 0 0", "0 0 30 0", "0 0 0 30", "0 5 0 25", "0 0 18 18")
	return spindle(allSigns(top), allSigns(permute(top, 4, 3, 1, 2)))
}

// spindle25 gives up those symmetries to save facets.
func spindle25() matrix {
	top := rationals(
		"0 0 -20 4", "0 0 20 4",
		"0 0 -21 7", "0 0 21 7",
		"0 0 -16 15", "0 0 16 15",
		"0 0 0 -32", "0 0 0 32",
		"-0.06 0.04 0 30", "0.06 0.04 0 -30",
		"-0.003 -0.007 0 31.8", "0.003 -0.007 0 -31.8",
	)
	bottom := rationals(
		"-60 0 0 0", "-8 30 0 0", "0 33 0 0", "2 32 0 0",
		"55 0 0 0", "34 -36 0 0", "0 -76 0 0", "-44 -34 0 0",
		"20 0 -0.2 0.2",
		"-59.98 0 0.12 0.2",
		"-59.9998 0 0 -0.01",
		"54.9 0 -0.0002 -0.00125",
		"54 0 -0.002 0.0125",
	)
	return spindle(top, bottom)
}
