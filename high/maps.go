package high

import "slices"

// Maps are matrices that the user says are symmetries of a polyhedron. Each acts on the rows H of its cone.
type Maps struct {
	H          Matrix
	Flat, Rows Set // the rows that are tight everywhere, and one for each facet
	Matrices   []Matrix

	Moves []Permutation // what they do to the places of Rows, from Permute
}

// Permute holds when each matrix keeps the span of the flat rows and, modulo that span, takes the other rows to
// positive multiples of themselves in some order.
func (c *Maps) Permute() error {
	flat, _ := c.H.Rows(c.Flat).Echelon()
	rows := Map(c.H.Rows(c.Rows), flat.Reduce)
	c.Moves = nil
	for k, M := range c.Matrices {
		for _, i := range c.Flat.Sorted() {
			if !flat.Reduce(M.Apply(c.H[i])).IsZero() {
				return &Fault{Clause: "flat", At: k, With: i}
			}
		}
		move := Permutation{}
		for _, i := range c.Rows.Sorted() {
			place := slices.IndexFunc(rows, flat.Reduce(M.Apply(c.H[i])).Along)
			if place == -1 {
				return &Fault{Clause: "image", At: k, With: i}
			}
			if slices.Contains(move, place) {
				return &Fault{Clause: "twice", At: k, With: i}
			}
			move = append(move, place)
		}
		c.Moves = append(c.Moves, move)
	}
	return nil
}

// Maps returns some matrices beside the cone of these rays, and some rows that describe it without a repeat.
func (R Rays) Maps(rows Set, matrices []Matrix) *Maps {
	return &Maps{H: R.C.H, Flat: everywhere(R.T, len(R.C.H)), Rows: rows, Matrices: matrices}
}
