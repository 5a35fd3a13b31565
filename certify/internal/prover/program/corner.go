package program

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/prover/sparse"
)

// A corner is a basis in exact arithmetic, and is never changed. The forms outside the basis are as many as the
// coordinates in it, and the square part of A where those meet is all that has to be inverted.
type corner struct {
	*Program
	basis              states
	tight, coordinates []int // those forms, and those coordinates
	solver             *sparse.Solver
	point              sparse.Fractions // the value of each variable
	divisor            *big.Int         // of the determinant of the square part, and often nearly all of it
}

// guessedCorner takes a basis that may be singular, and then puts forms in place of some of its coordinates.
func (p *Program) guessedCorner(basis states) *corner {
	for basis = slices.Clone(basis); ; {
		var places []int32
		c, square := p.square(basis)
		if c.solver, places = sparse.NewSolver(p.monitor, square); c.solver != nil {
			c.findPoint()
			return c
		}
		hasPivot := make([]bool, len(places))
		for k, place := range places {
			if j := c.coordinates[k]; place == sparse.Dependent {
				basis[j] = p.rest(j)
			} else {
				hasPivot[place] = true
			}
		}
		for k, i := range c.tight {
			if !hasPivot[k] {
				basis[p.n+i] = basic
			}
		}
	}
}

// regularCorner takes a basis that is not singular.
func (p *Program) regularCorner(basis states) *corner {
	c, square := p.square(basis)
	c.solver = sparse.NewRegularSolver(p.monitor, square)
	c.findPoint()
	return c
}

// square returns a corner without its solver, and the columns of the matrix for that.
func (p *Program) square(basis states) (*corner, []sparse.Vector[*big.Int]) {
	c, place := &corner{Program: p, basis: basis}, make([]int32, len(p.forms))
	for i, s := range basis[p.n:] {
		if s != basic {
			place[i], c.tight = int32(len(c.tight)), append(c.tight, i)
		}
	}
	var columns []sparse.Vector[*big.Int]
	for j, s := range basis[:p.n] {
		if s != basic {
			continue
		}
		column := make(sparse.Vector[*big.Int], 0, min(len(c.tight), len(p.columns[j])))
		for _, e := range p.columns[j] {
			if basis[p.n+int(e.At)] != basic {
				column = append(column, sparse.Entry[*big.Int]{At: place[e.At], Value: e.Value})
			}
		}
		c.coordinates, columns = append(c.coordinates, j), append(columns, column)
	}
	return c, columns
}

// findPoint solves for the variables of the basis.
func (c *corner) findPoint() {
	var factor big.Int
	x := sparse.Fractions{Numerators: make([]big.Int, len(c.basis)), Denominator: big.NewInt(1)}
	for v, s := range c.basis {
		if b := c.boundAt(v, s); b != nil && !b.value.IsInt() {
			factor.GCD(nil, nil, x.Denominator, b.value.Denom())
			x.Denominator.Mul(x.Denominator, factor.Quo(b.value.Denom(), &factor))
		}
	}
	for v, s := range c.basis {
		if b := c.boundAt(v, s); b != nil && b.value.Sign() != 0 {
			x.Numerators[v].Mul(b.value.Num(), factor.Quo(x.Denominator, b.value.Denom()))
		}
	}
	c.divisor = c.complete(x.Numerators)
	x.Denominator.Mul(x.Denominator, c.divisor)
	c.point = x
}

// edge returns a positive multiple of the rate of each variable, as one outside the basis moves by the sign.
func (c *corner) edge(v, sign int) []big.Int {
	rates := make([]big.Int, len(c.basis))
	rates[v].SetInt64(int64(sign))
	c.complete(rates)
	return rates
}

// complete takes values that are zero on the basis, and solves for those. So that they are integers, it multiplies all
// by a positive number, which it returns.
func (c *corner) complete(values []big.Int) *big.Int {
	right := make([]big.Int, len(c.tight))
	for k, i := range c.tight {
		right[k].Sub(&values[c.n+i], sparse.Dot(&right[k], c.forms[i], values))
	}
	x := c.solver.Solve(right)
	for v := range values {
		values[v].Mul(&values[v], x.Denominator)
	}
	for k, j := range c.coordinates {
		values[j].Set(&x.Numerators[k])
	}
	for i, form := range c.forms {
		if c.basis[c.n+i] == basic {
			c.monitor.Spend(30 * len(form))
			sparse.Dot(&values[c.n+i], form, values)
		}
	}
	return x.Denominator
}

// slopes writes a cost, which has an entry for each variable, in terms of the variables outside the basis.
func (c *corner) slopes(cost []big.Int) sparse.Fractions {
	var term big.Int
	slopes, right := make([]big.Int, len(cost)), make([]big.Int, len(c.coordinates))
	ofCoordinates, ofForms := slopes[:c.n], slopes[c.n:]
	for j, column := range c.columns {
		ofCoordinates[j].Add(&cost[j], sparse.Dot(&term, column, cost[c.n:]))
	}
	for k, j := range c.coordinates {
		right[k].Mul(&ofCoordinates[j], c.divisor) // That most often leaves no denominator to be found.
		ofCoordinates[j].SetInt64(0)
	}
	y := c.solver.SolveTransposed(right)
	y.Denominator.Mul(y.Denominator, c.divisor)
	for k, i := range c.tight {
		ofForms[i].Set(&y.Numerators[k])
	}
	for j, column := range c.columns {
		if slope := &ofCoordinates[j]; c.basis[j] != basic {
			slope.Sub(slope.Mul(slope, y.Denominator), sparse.Dot(&term, column, ofForms))
		}
	}
	return sparse.Fractions{Numerators: slopes, Denominator: y.Denominator}
}

// gap sets z to how far a variable lies above a bound, times the denominators of both, and returns z.
func (c *corner) gap(z *big.Int, v int, b *bound) *big.Int {
	x := c.point
	if z.Set(&x.Numerators[v]); b.value.Sign() == 0 {
		return z
	}
	if !b.value.IsInt() {
		z.Mul(z, b.value.Denom())
	}
	return z.Sub(z, new(big.Int).Mul(b.value.Num(), x.Denominator))
}

// violations has -1 for each variable that is below its bounds, 1 for each above them, and otherwise 0.
// It is nil if there is no violation.
func (c *corner) violations() (signs []int) {
	var z big.Int
	for v, s := range c.basis {
		sign := 0
		switch l, u := c.lower[v], c.upper[v]; {
		case s != basic:
		case l != nil && c.gap(&z, v, l).Sign() < 0:
			sign = -1
		case u != nil && c.gap(&z, v, u).Sign() > 0:
			sign = 1
		}
		if sign != 0 {
			if signs == nil {
				signs = make([]int, len(c.basis))
			}
			signs[v] = sign
		}
	}
	return signs
}

// descents returns the variables whose edges lead down, in increasing order.
func (c *corner) descents(slopes sparse.Fractions) (variables []int) {
	for v, s := range c.basis {
		sign := slopes.Numerators[v].Sign()
		if (sign < 0 && s != atUpper || sign > 0 && s != atLower) && !c.scaled.fixed[v] {
			variables = append(variables, v)
		}
	}
	return variables
}

// firstStop returns the variable that first meets a bound along an edge, and the state that it then has.
// Of several it takes the lowest. It returns none if the edge has no end.
func (c *corner) firstStop(rates []big.Int, violations []int) (first int, at state, atOnce bool) {
	var distance, speed, least, itsSpeed, left, right big.Int // The stop of a variable comes after distance/speed.
	first = none
	for v := range rates {
		sign, violation := rates[v].Sign(), 0
		if violations != nil {
			violation = violations[v]
		}
		s := atLower
		if violation > 0 || violation == 0 && sign > 0 {
			s = atUpper
		}
		b := c.boundAt(v, s)
		if sign == 0 || sign == violation || b == nil {
			continue
		}
		distance.Abs(c.gap(&distance, v, b))
		speed.Abs(speed.Mul(&rates[v], b.value.Denom()))
		if first == none || left.Mul(&distance, &itsSpeed).Cmp(right.Mul(&least, &speed)) < 0 {
			first, at = v, s
			least.Set(&distance)
			itsSpeed.Set(&speed)
		}
	}
	return first, at, least.Sign() == 0
}
