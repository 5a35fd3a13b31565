package high

import (
	"math/big"
	"slices"
)

// Eliminate is the step of Fourier and Motzkin. It takes an H-representation, and returns one of the points that lie in
// it for some value of the coordinate in column j. The new rows are zero in that column.
//
// If an equation has that coordinate, the first such gives its value, which is put into all rows. Otherwise a row that
// is positive in column j bounds the coordinate from below, and one that is negative from above. Some value is left
// just if no lower bound exceeds an upper one.
func (in Input) Eliminate(j int) Input {
	cancel := func(h, g Vector) Vector { return h.plusTimes(new(big.Rat).Quo(h[j], g[j]), g.Neg()) }
	equations := in.Rows.Rows(in.Linearity)
	inequalities := in.Rows.Rows(Where(len(in.Rows), func(i int) bool { return !in.Linearity[i] }))
	if k := slices.IndexFunc(equations, func(e Vector) bool { return e[j].Sign() != 0 }); k != -1 {
		substitute := func(h Vector) Vector { return cancel(h, equations[k]) }
		return tidy(in.Columns, Map(inequalities, substitute), Map(equations, substitute))
	}
	var left Matrix
	for _, h := range inequalities {
		if h[j].Sign() == 0 {
			left = append(left, h)
		}
		for _, g := range inequalities {
			if h[j].Sign() < 0 && g[j].Sign() > 0 {
				left = append(left, cancel(h, g))
			}
		}
	}
	return tidy(in.Columns, left, equations)
}

// tidy returns the polyhedron of some inequalities and then some equations. Each comes once, as coprime integers and in
// lexicographic order, unless it holds everywhere.
func tidy(columns int, inequalities, equations Matrix) Input {
	inequalities = slices.DeleteFunc(inequalities, func(h Vector) bool { return h[1:].IsZero() && h[0].Sign() >= 0 })
	inequalities = distinct(Map(inequalities, Vector.Coprime))
	rows := slices.Concat(inequalities, distinct(Map(slices.DeleteFunc(equations, Vector.IsZero), Vector.Coprime)))
	return Input{Columns: columns, Rows: rows, Linearity: Where(len(rows),
		func(i int) bool { return i >= len(inequalities) })}
}

// AreStandard reports whether some facets have the form and the order that Polyhedron.Facets gives those of generators.
func AreStandard(facets, equations Matrix) bool {
	P := Polyhedron{}
	P.Equations, _ = Map(equations, constantLast).Echelon()
	return slices.EqualFunc(distinct(Map(facets, P.standard)), facets, Vector.Equal)
}
