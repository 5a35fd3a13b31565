package catalog

import (
	"iter"
	"math/big"
	"strings"
)

type (
	vector = []*big.Rat
	matrix = [][]*big.Rat
)

// integers returns its arguments as rationals.
func integers(values ...int) vector {
	v := make(vector, len(values))
	for i, x := range values {
		v[i] = big.NewRat(int64(x), 1)
	}
	return v
}

// inequality returns the row of b + a.x >= 0.
func inequality(b int, a []int) vector {
	return append(integers(b), integers(a...)...)
}

// rationals returns one vector for each string of numbers such as "3 -1/2 0.04". The strings are constants of this
// package.
func rationals(lines ...string) matrix {
	m := make(matrix, len(lines))
	for i, line := range lines {
		for numeral := range strings.FieldsSeq(line) {
			x, ok := new(big.Rat).SetString(numeral)
			if !ok {
				panic("catalog: bad constant " + numeral)
			}
			m[i] = append(m[i], x)
		}
	}
	return m
}

// clone returns a copy of v that shares no memory with it.
func clone(v vector) vector {
	w := make(vector, len(v))
	for i, x := range v {
		w[i] = new(big.Rat).Set(x)
	}
	return w
}

// subsets yields the k-subsets of 0 .. n-1 in lexicographic order. It reuses the slice that it yields.
func subsets(n, k int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var extend func(chosen []int, from int) bool
		extend = func(chosen []int, from int) bool {
			if len(chosen) == k {
				return yield(chosen)
			}
			for i := from; i < n; i++ {
				if !extend(append(chosen, i), i+1) {
					return false
				}
			}
			return true
		}
		extend(make([]int, 0, k), 0)
	}
}
