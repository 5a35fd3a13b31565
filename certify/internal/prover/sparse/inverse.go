package sparse

import (
	"slices"
)

// An Inverse is that of a square matrix, as a product of elementary matrices. The place of a column in the matrix is
// the row of its pivot. So a unit column costs nothing, and a solution overwrites its right side.
type Inverse[T Number] struct {
	field   Field[T]
	steps   []step[T]
	entries Vector[T] // the memory that the steps share
}

// A step is an elementary matrix. It multiplies one entry of a vector by a factor, and then takes that entry times a
// column from the others.
type step[T Number] struct {
	row    int32
	factor T
	column Vector[T]
}

// Solve overwrites b with the x for which M x = b.
func (v *Inverse[T]) Solve(b []T) {
	for k := range v.steps {
		if s := &v.steps[k]; b[s.row] != 0 {
			b[s.row] = v.field.Times(b[s.row], s.factor)
			v.field.Subtract(b, b[s.row], s.column)
		}
	}
}

// SolveTransposed overwrites c with the y for which y M = c.
func (v *Inverse[T]) SolveTransposed(c []T) {
	for k := len(v.steps) - 1; k >= 0; k-- {
		s := &v.steps[k]
		if c[s.row] = v.field.Remainder(c[s.row], s.column, c); c[s.row] != 0 {
			c[s.row] = v.field.Times(c[s.row], s.factor)
		}
	}
}

// Replace puts another column in some place of the matrix. It is given as Solve has left it.
func (v *Inverse[T]) Replace(place int32, solved Vector[T]) {
	s, start := step[T]{row: place}, len(v.entries)
	if start+len(solved) > cap(v.entries) { // Left to itself, a long list would grow by only a quarter at a time.
		v.entries = slices.Grow(v.entries, start+len(solved))
	}
	for _, e := range solved {
		if e.At == place {
			s.factor = v.field.Reciprocal(e.Value)
		} else {
			v.entries = append(v.entries, e)
		}
	}
	s.column = v.entries[start:]
	v.steps = append(v.steps, s)
}

// Work returns about the number of operations in one solution.
func (v *Inverse[T]) Work() int { return len(v.entries) + 4*len(v.steps) }

// Dependent is the place of a column that is left out of the matrix, as it depends on the others.
const Dependent = -1

// Invert inverts a matrix by Gaussian elimination, into a lower and an upper triangle. The matrix has the unit column
// of each row that is marked as taken, and the given columns, whose places it returns. If those are dependent or too
// few, each place that is left also has its unit column.
func (v *Inverse[T]) Invert(field Field[T], columns []Vector[T], taken []bool) (places []int32) {
	*v = Inverse[T]{field, slices.Grow(v.steps[:0], 2*len(columns)), slices.Grow(v.entries[:0], count(columns))}
	e := elimination[T]{Inverse: v, taken: slices.Clone(taken), dense: make([]T, len(taken)),
		listed: make([]bool, len(taken)), upper: make([]step[T], 0, len(columns))}
	order := newOrdering(columns, taken)
	places = slices.Repeat([]int32{Dependent}, len(columns))
	for _, p := range order.singletons {
		places[p.column] = p.row
		e.pivot(columns[p.column], p.row)
	}
	first := len(v.steps) // No later column has an entry in the row of an earlier step.
	for _, j := range order.rest {
		column := e.reduce(columns[j], v.steps[first:])
		if places[j] = e.choose(column, order.inRow); places[j] != Dependent {
			e.pivot(column, places[j])
		}
		for _, entry := range columns[j] {
			order.inRow[entry.At]--
		}
	}
	slices.Reverse(e.upper)
	v.steps = append(v.steps, e.upper...)
	return places
}

// An elimination goes column by column. The steps of the lower triangle go straight to the inverse.
type elimination[T Number] struct {
	*Inverse[T]
	upper []step[T]
	taken []bool // the rows that have a pivot

	dense   []T    // It is zero between columns.
	listed  []bool // whether a row is in reduced
	reduced Vector[T]
}

// reduce returns a column after some steps. The result lasts until the next call.
func (e *elimination[T]) reduce(column Vector[T], steps []step[T]) Vector[T] {
	e.reduced = append(e.reduced[:0], column...)
	for _, entry := range column {
		e.dense[entry.At], e.listed[entry.At] = entry.Value, true
	}
	for k := range steps {
		s := &steps[k]
		if e.dense[s.row] == 0 {
			continue
		}
		e.dense[s.row] = e.field.Times(e.dense[s.row], s.factor)
		e.field.Subtract(e.dense, e.dense[s.row], s.column)
		for _, entry := range s.column {
			if !e.listed[entry.At] {
				e.reduced, e.listed[entry.At] = append(e.reduced, entry), true
			}
		}
	}
	nonzero := e.reduced[:0]
	for _, entry := range e.reduced {
		if entry.Value = e.dense[entry.At]; e.field.Size(entry.Value) != 0 {
			nonzero = append(nonzero, entry)
		}
		e.dense[entry.At], e.listed[entry.At] = 0, false
	}
	return nonzero
}

// choose returns the row of a pivot for a reduced column. Among those that are large enough to keep rounding errors
// small, it takes the one in the sparsest row, which spreads to the fewest later columns.
func (e *elimination[T]) choose(column Vector[T], inRow []int32) int32 {
	const threshold, smallest = 0.1, 1e-11
	best, largest := int32(Dependent), 0.0
	for _, entry := range column {
		if !e.taken[entry.At] {
			largest = max(largest, e.field.Size(entry.Value))
		}
	}
	for _, entry := range column {
		if i := entry.At; !e.taken[i] && e.field.Size(entry.Value) >= max(threshold*largest, smallest) &&
			(best == Dependent || inRow[i] < inRow[best]) {
			best = i
		}
	}
	return best
}

// pivot shares a reduced column out between the two triangles.
func (e *elimination[T]) pivot(column Vector[T], row int32) {
	part := func(taken bool) Vector[T] {
		start := len(e.entries)
		for _, entry := range column {
			if entry.At != row && e.taken[entry.At] == taken {
				e.entries = append(e.entries, entry)
			}
		}
		return e.entries[start:]
	}
	at := slices.IndexFunc(column, func(entry Entry[T]) bool { return entry.At == row })
	factor := e.field.Reciprocal(column[at].Value)
	if below := part(false); len(below) != 0 {
		e.steps, factor = append(e.steps, step[T]{row, factor, below}), 1
	}
	if above := part(true); len(above) != 0 || factor != 1 {
		e.upper = append(e.upper, step[T]{row, factor, above})
	}
	e.taken[row] = true
}
