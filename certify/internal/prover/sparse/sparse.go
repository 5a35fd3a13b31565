// Package sparse solves square systems of linear equations in which most coefficients are zero. One elimination serves
// both floating point and the integers modulo a prime, and the second leads to exact solutions.
package sparse

// An Entry is a value with its index in a vector.
type Entry[T any] struct {
	At    int32
	Value T
}

// A Vector lists its nonzero entries, each index at most once.
type Vector[T any] []Entry[T]

// Transpose returns the columns of a matrix from its rows, or its rows from its columns. There are n of them.
func Transpose[T any](vectors []Vector[T], n int) []Vector[T] {
	counts, total := make([]int, n), 0
	for _, v := range vectors {
		for _, e := range v {
			counts[e.At]++
		}
		total += len(v)
	}
	result, block := make([]Vector[T], n), make(Vector[T], total)
	for j, count := range counts {
		result[j], block = block[:0:count], block[count:]
	}
	for i, v := range vectors {
		for _, e := range v {
			result[e.At] = append(result[e.At], Entry[T]{int32(i), e.Value})
		}
	}
	return result
}
