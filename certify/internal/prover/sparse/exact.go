package sparse

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/polygraph-go/polygraph/low"
)

// A Solver solves the systems of a square integer matrix M exactly, by Dixon's method. It inverts M just once, modulo
// a prime p. That gives the digits of a solution in base p one after another, each from a small residual. Enough
// digits determine the fractions. So the work grows with the length of the answer, and no longer number ever occurs.
type Solver struct {
	monitor       low.Monitor
	rows, columns []splitVector
	longest       int     // Bound: the absolute values in a row or a column add up to less than 2^longest.
	places        []int32 // of the columns in the inverse
	prime         prime
	inverse       Inverse[uint64]
}

// Fractions are numbers over one positive denominator, which need not be the least.
type Fractions struct {
	Numerators  []big.Int
	Denominator *big.Int
}

// NewSolver prepares a matrix with as many rows as columns. It returns no solver if the matrix is singular, and now and
// then if it is not. The columns whose place is not Dependent are in any case independent on the rows of their places.
func NewSolver(monitor low.Monitor, columns []Vector[*big.Int]) (s *Solver, places []int32) {
	return newSolver(monitor, columns, largestPrime)
}

// NewRegularSolver prepares a matrix that is known not to be singular. Only few primes divide its determinant.
func NewRegularSolver(monitor low.Monitor, columns []Vector[*big.Int]) *Solver {
	for p := largestPrime; ; p = p.previous() {
		if s, _ := newSolver(monitor, columns, p); s != nil {
			return s
		}
	}
}

func newSolver(monitor low.Monitor, columns []Vector[*big.Int], p prime) (*Solver, []int32) {
	monitor.Advance(0)
	s := &Solver{monitor: monitor, rows: splitAll(Transpose(columns, len(columns))), columns: splitAll(columns), prime: p}
	residues, block := make([]Vector[uint64], len(columns)), make(Vector[uint64], 0, count(columns))
	for j, column := range columns {
		start := len(block)
		for _, e := range column {
			if r := p.residue(e.Value); r != 0 {
				block = append(block, Entry[uint64]{e.At, r})
			}
			s.longest = max(s.longest, e.Value.BitLen()+bits.Len(uint(len(columns))))
		}
		residues[j] = block[start:]
	}
	if s.places = s.inverse.Invert(p, residues, make([]bool, len(columns))); slices.Contains(s.places, Dependent) {
		return nil, s.places
	}
	return s, s.places
}

// Solve returns the x for which M x = b.
func (s *Solver) Solve(b []big.Int) Fractions {
	return s.lift(s.rows, b, func(residues, digits []uint64) {
		s.inverse.Solve(residues)
		for j, place := range s.places {
			digits[j] = residues[place]
		}
	})
}

// SolveTransposed returns the y for which y M = c.
func (s *Solver) SolveTransposed(c []big.Int) Fractions {
	return s.lift(s.columns, c, func(residues, digits []uint64) {
		for j, place := range s.places {
			digits[place] = residues[j]
		}
		s.inverse.SolveTransposed(digits)
	})
}

// lift solves the equations A x = b, given a way to solve them modulo the prime.
// Invariant: A·sum + modulus·residual = b, where the modulus is a power of the prime.
func (s *Solver) lift(equations []splitVector, b []big.Int, solve func(residues, digits []uint64)) Fractions {
	var term, digit, rest big.Int
	n, p, modulus, size := len(b), new(big.Int).SetUint64(uint64(s.prime)), big.NewInt(1), longest(b)
	sum, residual := Integers(n, 2*size+256), Integers(n, max(size, s.longest+64))
	residues, digits := make([]uint64, n), make([]uint64, n)
	for i := range b {
		residual[i].Set(&b[i])
	}
	for count, nextTry := 1, (size+leastMargin)/p.BitLen()+1; ; count++ {
		s.monitor.Spend(10*s.inverse.Work() + n*(150+count))
		s.monitor.Advance(0)
		for i := range residual {
			residues[i] = s.prime.residue(&residual[i])
		}
		solve(residues, digits)
		for i, equation := range equations {
			equation.subtractProduct(&residual[i], digits, &term, &digit)
			residual[i].QuoRem(&residual[i], p, &rest)
			sum[i].Add(&sum[i], term.Mul(modulus, digit.SetUint64(digits[i])))
		}
		if modulus.Mul(modulus, p); count == nextTry {
			// A·numerators and denominator·b are congruent. If both are below half the modulus, they are equal.
			x, found := reconstruct(sum, modulus)
			if found && max(s.longest+longest(x.Numerators), x.Denominator.BitLen()+size)+2 <= modulus.BitLen() {
				return x
			}
			nextTry += 1 + count/2
		}
	}
}
