package symmetry

import (
	"slices"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A colouring gives each pair of rows its entry of A (A'A)⁻¹ A', where A is the rows on a basis of the cone's span,
// each times a weight. A permutation keeps the colours just if a linear map moves the weighted rows that way.
type colouring struct {
	pool         *low.Pool
	weights      []uint64
	rows, solved [][]uint64 // A, and A (A'A)⁻¹
	columns      [][]uint64 // the colours at each row, once they are asked for
	own          []uint64   // the colour of each row with itself
}

// newColouring returns nil if the prime is unlucky.
func newColouring(p *low.Pool, rows [][]uint64, weights []uint64) *colouring {
	m, d := len(rows), len(rows[0])
	p.Monitor.Spend(5*m*d*d + 6*d*d*d + 500*d)
	c := &colouring{pool: p, weights: weights, columns: make([][]uint64, m)}
	byColumn, gram := make([][]uint64, d), make([][]uint64, d)
	for i, row := range rows {
		c.rows = append(c.rows, make([]uint64, d))
		addMultiple(c.rows[i], weights[i], row)
		for j, x := range c.rows[i] {
			byColumn[j] = append(byColumn[j], x)
		}
	}
	for j, x := range byColumn {
		p.Monitor.Advance(0)
		for _, y := range byColumn {
			gram[j] = append(gram[j], dot(x, y))
		}
	}
	if c.solved = slices.Clone(c.rows); !solve(gram, c.solved) {
		return nil
	}
	for i, row := range c.rows {
		c.own = append(c.own, dot(row, c.solved[i]))
	}
	return c
}

// at returns the colours of row v with every row.
func (c *colouring) at(v int32) []uint64 {
	column := c.columns[v]
	if column == nil {
		c.pool.Monitor.Spend(len(c.rows) * (4 + len(c.rows[v])))
		column = make([]uint64, len(c.rows))
		for i, row := range c.rows {
			column[i] = dot(row, c.solved[v])
		}
		if len(c.rows) <= 2048 {
			c.columns[v] = column
		}
	}
	return column
}

// isKept tells whether a permutation keeps the colours: whether it keeps an arbitrary vector in the span of the
// columns.
func (c *colouring) isKept(s permutation) bool {
	d := len(c.rows[0])
	c.pool.Monitor.Spend(6 * len(s) * d)
	x, y := make([]uint64, d), make([]uint64, d)
	for j := range x {
		x[j] = fold(mix(1, uint64(j)))
	}
	for i, j := range s {
		addMultiple(y, dot(c.rows[i], x), c.solved[j])
	}
	for i, j := range s {
		if dot(c.rows[j], y) != dot(c.rows[i], x) {
			return false
		}
	}
	return true
}

func distinct(labels []uint64) int {
	return len(slices.Compact(slices.Sorted(slices.Values(labels))))
}

// bestColouring tries some ways to weigh primitive rows, as only weights that the symmetries keep show them all.
// It returns the colouring that tells the fewest rows apart, or nil if even that tells all apart.
func bestColouring(c *low.Cone, centre []uint64) (best *colouring) {
	var product arith.Product
	basis, all, m := arith.NewMatrix(c.Solves, c.Columns), low.Range(len(c.Solves)), c.H.Len()
	c.Pool.Monitor.Spend(m * (600 + 20*c.Columns))
	rows, scales := make([][]uint64, m), make([][]uint64, 4)
	for i := range rows {
		h := c.H.Row(i)
		values := product.Rows(basis, all, h)
		rows[i] = residues(nil, values)
		for k, scale := range []uint64{dot(centre, residues(nil, h)), 1, content(values), residue(h.At(0))} {
			scales[k] = append(scales[k], max(scale, 1))
		}
	}
	fewest := m
	for k, scale := range scales { // Each row is 1 at the centre; or primitive; or so on the basis; or begins with 1.
		if fewest == 1 || slices.ContainsFunc(scales[:k], func(s []uint64) bool { return slices.Equal(s, scale) }) {
			continue
		}
		if tried := newColouring(c.Pool, rows, inverses(scale)); tried != nil && distinct(tried.own) < fewest {
			best, fewest = tried, distinct(tried.own)
		}
	}
	return best
}

// content returns the gcd of some small integers, or 1 for large ones.
func content(v arith.Vec) uint64 {
	if v.W != 1 {
		return 1
	}
	var g int64
	for _, w := range v.Words {
		g = arith.GCD(g, max(int64(w), -int64(w)))
	}
	return fold(uint64(g))
}

// inverses inverts nonzero residues, for the price of one inverse.
func inverses(list []uint64) []uint64 {
	out, all := make([]uint64, len(list)), uint64(1)
	for k, x := range list {
		out[k], all = all, mul(all, x)
	}
	all = inverse(all)
	for k, x := range slices.Backward(list) {
		out[k], all = mul(out[k], all), mul(all, x)
	}
	return out
}

// centroid returns a multiple of the mean of the points among some vectors (t, x). Every affine symmetry keeps it.
func centroid(columns, count int, vector func(k int) arith.Vec) []uint64 {
	sum, total := make([]uint64, columns), uint64(1) // The sum so far is sum/total.
	var y []uint64
	for k := range count {
		switch y = residues(y[:0], vector(k)); y[0] {
		case 0:
		case 1:
			addMultiple(sum, total, y)
		default:
			for j := range sum {
				sum[j] = fold(mul(sum[j], y[0]) + mul(total, y[j]))
			}
			total = mul(total, y[0])
		}
	}
	scale := inverse(sum[0])
	for j := range sum {
		sum[j] = mul(sum[j], scale)
	}
	return sum
}
