package theorem

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify/internal/job"
)

// A vector is a row of integers. Its entries are never changed, so vectors may share them.
type vector []*big.Int

func integers(entries ...int) vector {
	v := make(vector, len(entries))
	for k, x := range entries {
		v[k] = big.NewInt(int64(x))
	}
	return v
}

// column returns a table with one entry in each row.
func column(entries []int) []vector {
	rows := make([]vector, len(entries))
	for k, x := range entries {
		rows[k] = integers(x)
	}
	return rows
}

func commonDenominator(row []*big.Rat) *big.Int {
	multiple, factor := big.NewInt(1), new(big.Int)
	for _, x := range row {
		if !x.IsInt() {
			multiple.Mul(multiple, factor.Quo(x.Denom(), factor.GCD(nil, nil, multiple, x.Denom())))
		}
	}
	return multiple
}

// cleared returns a row times its least common denominator, as the function of that name in Integers.v does.
func cleared(row []*big.Rat) vector {
	multiple, v := commonDenominator(row), make(vector, len(row))
	for k, x := range row {
		v[k] = new(big.Int).Quo(multiple, x.Denom())
		v[k].Mul(v[k], x.Num())
	}
	return v
}

func clearAll(rows [][]*big.Rat) []vector {
	list := make([]vector, len(rows))
	for i, row := range rows {
		list[i] = cleared(row)
	}
	return list
}

func (v vector) dot(w vector) *big.Int {
	sum, term := new(big.Int), new(big.Int)
	for k, x := range v {
		if x.Sign() != 0 {
			sum.Add(sum, term.Mul(x, w[k]))
		}
	}
	return sum
}

func (v vector) negated() vector {
	w := make(vector, len(v))
	for k, x := range v {
		w[k] = new(big.Int).Neg(x)
	}
	return w
}

func (v vector) compare(w vector) int { return slices.CompareFunc(v, w, (*big.Int).Cmp) }

// combine returns a·u - b·v, divided by the greatest common divisor of its entries.
func combine(a *big.Int, u vector, b *big.Int, v vector) vector {
	w, divisor, term := make(vector, len(u)), new(big.Int), new(big.Int)
	for k := range w {
		w[k] = new(big.Int).Mul(a, u[k])
		divisor.GCD(nil, nil, divisor, w[k].Sub(w[k], term.Mul(b, v[k])))
	}
	for k := 0; k < len(w) && divisor.Sign() != 0; k++ {
		w[k].Quo(w[k], divisor)
	}
	return w
}

// dualBasis takes the rows in order, and chooses each that is independent of those before. It returns their places,
// and for each a vector that is positive on it and zero on the other chosen rows.
func dualBasis(j *job.Job, rows []vector, columns int) (chosen []int, dual []vector) {
	kernel := make([]vector, columns) // Invariant: a basis of the vectors on which the chosen rows are zero.
	for k := range kernel {
		kernel[k] = slices.Repeat(integers(0), columns)
		kernel[k][k] = big.NewInt(1)
	}
	for i := 0; i < len(rows) && len(kernel) != 0; i++ {
		j.Advance(1)
		h := rows[i]
		k := slices.IndexFunc(kernel, func(v vector) bool { return h.dot(v).Sign() != 0 })
		if k < 0 {
			continue
		}
		pivot := kernel[k]
		if h.dot(pivot).Sign() < 0 {
			pivot = pivot.negated()
		}
		kernel = slices.Delete(kernel, k, k+1)
		for _, list := range [][]vector{kernel, dual} {
			for k, v := range list {
				if value := h.dot(v); value.Sign() != 0 {
					list[k] = combine(h.dot(pivot), v, value, pivot)
				}
			}
		}
		chosen, dual = append(chosen, i), append(dual, pivot)
	}
	return chosen, dual
}
