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

// count returns the number of entries in some vectors.
func count[T any](vectors []Vector[T]) (total int) {
	for _, v := range vectors {
		total += len(v)
	}
	return total
}

// Transpose returns the columns of a matrix from its rows, or its rows from its columns. There are n of them.
func Transpose[T any](vectors []Vector[T], n int) []Vector[T] {
	counts := make([]int, n)
	for _, v := range vectors {
		for _, e := range v {
			counts[e.At]++
		}
	}
	result, block := make([]Vector[T], n), make(Vector[T], count(vectors))
	for j, size := range counts {
		result[j], block = block[:0:size], block[size:]
	}
	for i, v := range vectors {
		for _, e := range v {
			result[e.At] = append(result[e.At], Entry[T]{int32(i), e.Value})
		}
	}
	return result
}
