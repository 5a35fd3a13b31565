package simplex

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/dense"
	"github.com/polygraph-go/polygraph/certify/internal/prover/program"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A System is some rows on a subspace. Its methods may be called from many goroutines.
type System struct {
	pool  *low.Pool
	h     *arith.Matrix
	space low.Space     // a basis
	basis *arith.Matrix // the same
	chart dense.Chart
	rows  [][]float64 // on the basis, in the chart, and of length 1
}

// NewSystem prepares the rows of a matrix of n columns, on the span of a basis.
func NewSystem(p *low.Pool, h *arith.Matrix, n int, space low.Space) *System {
	s := &System{pool: p, h: h, space: space, basis: arith.NewMatrix(space, n), rows: low.Make[[]float64](p, h.Len())}
	var product arith.Product
	all := low.Range(len(space))
	for i := range s.rows {
		p.Monitor.Advance(0)
		s.rows[i] = dense.Floats(product.Rows(s.basis, all, h.Row(i)))
		dense.Normalise(s.rows[i])
	}
	s.chart = dense.NewChart(p.Monitor, s.rows, len(space))
	for _, row := range s.rows {
		dense.Normalise(row)
	}
	return s
}

// vector returns a vector of the space that is near one of the chart.
func (s *System) vector(y []float64) arith.Vec {
	return s.combine(rounded(s.chart.Vector(slices.Clone(y))))
}

// combine returns a combination of the basis.
func (s *System) combine(weights arith.Vec) arith.Vec {
	sum := make([]*big.Int, s.space[0].Len())
	for j := range sum {
		sum[j] = new(big.Int)
	}
	for k, v := range s.space {
		weight := weights.At(k).Big()
		for j := range sum {
			if e := v.At(j); e.Sign() != 0 {
				sum[j].Add(sum[j], new(big.Int).Mul(weight, e.Big()))
			}
		}
	}
	return arith.NewVec(sum)
}

// A guess says that a row is a combination of some of the system's, or else gives a direction that tells them apart.
type guess struct {
	support   []int32
	direction []float64
}

// guess lowers a row over a polyhedron whose directions are those that satisfy some others. That ends just if they
// imply it.
func (s *System) guess(target []float64, among []int32) guess {
	rows, slacks := make([][]float64, len(among)), make([]float64, len(among))
	for k, i := range among {
		rows[k], slacks[k] = s.rows[i], scattered(i)
	}
	d := newDescent(rows, slacks, len(target))
	direction := d.lower(s.pool, target)
	return guess{d.tight(among), direction}
}

// A Verdict settles whether some rows imply another. If they do, Weights are positive and combine them to a positive
// multiple of it on the space. Otherwise Witness is a vector of the space that satisfies them, and is negative on it.
type Verdict struct {
	Weights map[int32]*big.Rat
	Witness arith.Vec
}

// settle finds whether some rows imply the target. Unless a guess proves right, it lowers the target over their cone.
func (s *System) settle(among []int32, target arith.Vec, g guess) Verdict {
	s.pool.Monitor.Spend(40 * len(s.space) * len(s.space) * target.Len())
	if g.direction == nil {
		if weights := s.solve(g.support, target); weights != nil {
			return Verdict{Weights: weights}
		}
	}
	var product arith.Product
	all, rows := low.Range(len(s.space)), make([]program.Row, len(among))
	for k, h := range s.h.Pick(among) {
		rows[k] = program.Row{Constant: new(big.Int), Terms: program.TermsOf(product.Rows(s.basis, all, h))}
	}
	cost := program.TermsOf(product.Rows(s.basis, all, target))
	solution := program.New(s.pool.Monitor, len(s.space), rows).Minimize(cost)
	if solution.Direction.Words != nil {
		return Verdict{Witness: s.combine(solution.Direction.From(1))}
	}
	weights := map[int32]*big.Rat{}
	for k, weight := range solution.Weights {
		weights[among[k]] = weight
	}
	return Verdict{Weights: weights}
}

// solve returns weights that combine some independent rows to the target on the space, if none is negative.
func (s *System) solve(rows []int32, target arith.Vec) map[int32]*big.Rat {
	var product arith.Product
	all, equations := low.Range(len(s.space)), make([][]*big.Int, len(s.space))
	for _, h := range append(s.h.Pick(rows), target) {
		for k, x := range product.Rows(s.basis, all, h).Big() {
			equations[k] = append(equations[k], x)
		}
	}
	if len(rows) > len(equations) {
		return nil
	}
	numerators, denominator := bareiss(s.pool, equations, len(rows))
	if denominator == nil {
		return nil
	}
	weights := map[int32]*big.Rat{}
	for k, x := range numerators {
		switch x.Sign() * denominator.Sign() {
		case -1:
			return nil
		case 1:
			weights[rows[k]] = new(big.Rat).SetFrac(x, denominator)
		}
	}
	return weights
}

// bareiss solves equations in n unknowns, each with its right side last, by elimination without fractions.
// It uses them up. The denominator is nil unless there is exactly one solution.
func bareiss(p *low.Pool, equations [][]*big.Int, n int) (numerators []*big.Int, denominator *big.Int) {
	var a, b, rest big.Int
	denominator = big.NewInt(1)
	for j := range n {
		p.Monitor.Advance(0)
		k := slices.IndexFunc(equations[j:], func(e []*big.Int) bool { return e[j].Sign() != 0 })
		if k == -1 {
			return nil, nil
		}
		equations[j], equations[j+k] = equations[j+k], equations[j]
		pivot := equations[j]
		for _, e := range equations[j+1:] {
			for l := j + 1; l <= n; l++ {
				e[l].QuoRem(a.Sub(a.Mul(pivot[j], e[l]), b.Mul(e[j], pivot[l])), denominator, &rest)
			}
		}
		denominator = pivot[j]
	}
	if slices.ContainsFunc(equations[n:], func(e []*big.Int) bool { return e[n].Sign() != 0 }) {
		return nil, nil
	}
	numerators = make([]*big.Int, n)
	for j, e := range slices.Backward(equations[:n]) {
		a.Mul(e[n], denominator)
		for l := j + 1; l < n; l++ {
			a.Sub(&a, b.Mul(e[l], numerators[l]))
		}
		numerators[j] = new(big.Int).Quo(&a, e[j])
	}
	return numerators, denominator
}
