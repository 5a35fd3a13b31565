package symmetry

import (
	"math/big"
	"math/bits"

	"github.com/polygraph-go/polygraph/low/arith"
)

// prime is the modulus of all the arithmetic that only looks for symmetries. A residue is below it.
const prime = 1<<61 - 1

func fold(x uint64) uint64 {
	if x = x&prime + x>>61; x >= prime {
		x -= prime
	}
	return x
}

func mul(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return fold(hi<<3 + lo>>61 + lo&prime)
}

// dot adds the products on 128 bits. Bound: each is below 2^122, so 32 of them fit beside a residue.
func dot(x, y []uint64) uint64 {
	var hi, lo, carry uint64
	y = y[:len(x)]
	for j, e := range x {
		h, l := bits.Mul64(e, y[j])
		lo, carry = bits.Add64(lo, l, 0)
		if hi += h + carry; j%32 == 31 {
			hi, lo = 0, fold(fold(hi)<<3)+fold(lo)
		}
	}
	return fold(fold(fold(hi)<<3) + fold(lo))
}

// addMultiple adds c·y to x.
func addMultiple(x []uint64, c uint64, y []uint64) {
	for j, e := range y {
		x[j] = fold(x[j] + mul(c, e))
	}
}

// inverse returns 1/x, or 0 for 0.
func inverse(x uint64) uint64 {
	y := uint64(1)
	for e := uint64(prime - 2); e != 0 && x != 1; e, x = e/2, mul(x, x) {
		if e%2 == 1 {
			y = mul(y, x)
		}
	}
	return y
}

func residue(x arith.Int) uint64 {
	r := x.Fill() & (prime - 1)
	for k := len(x) - 1; k >= 0; k-- {
		r = fold(fold(r<<3) + fold(x[k])) // 2^64 leaves 8.
	}
	return r
}

func residues(list []uint64, v arith.Vec) []uint64 {
	for j := range v.Len() {
		list = append(list, residue(v.At(j)))
	}
	return list
}

// fraction returns the fraction with parts below 2^30 that has a residue, if there is one.
func fraction(x uint64) *big.Rat {
	a, b, s, t := int64(prime), int64(x), int64(0), int64(1)
	for b >= 1<<30 {
		a, b, s, t = b, a%b, t, s-a/b*t
	}
	return big.NewRat(b, t)
}

// solve replaces the rows by their products with the inverse of a symmetric matrix, which it uses up.
// It reports false if a pivot vanishes, which over the rationals none does.
func solve(matrix, rows [][]uint64) bool {
	n := len(matrix)
	for j := range matrix {
		matrix[j] = append(matrix[j], make([]uint64, n)...)
		matrix[j][n+j] = 1
	}
	for j, pivot := range matrix {
		if pivot[j] == 0 {
			return false
		}
		scale := inverse(pivot[j])
		for k := range pivot {
			pivot[k] = mul(pivot[k], scale)
		}
		for k, row := range matrix {
			if k != j && row[j] != 0 {
				addMultiple(row[j:n+j+1], prime-row[j], pivot[j:n+j+1])
			}
		}
	}
	for i, row := range rows {
		rows[i] = make([]uint64, n)
		for j := range matrix {
			rows[i][j] = dot(matrix[j][n:], row)
		}
	}
	return true
}
