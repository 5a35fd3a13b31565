package gen

import (
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"
)

// A Picker chooses a number below n, which is positive. Shapes, transformations and edits take all their choices from
// one, so the same data serves a drawn case, which rapid can shrink, and a fixed list of cases.
type Picker func(n int) int

// Drawn leaves each choice to rapid.
func Drawn(t *rapid.T) Picker { return func(n int) int { return Int(t, 0, n-1, "choice") } }

// Seeded makes the same arbitrary choices on every run.
func Seeded(seed int) Picker { return rand.New(rand.NewPCG(uint64(seed), 0)).IntN }

// Last always takes the last choice. A loop that stops too soon misses that place.
func Last(n int) int { return n - 1 }

// Of picks an item of a list that is not empty.
func Of[T any](p Picker, list []T) T { return list[p(len(list))] }

// OneIn picks true once in n times.
func (p Picker) OneIn(n int) bool { return p(n) == n-1 }

// Between picks a number from lo to hi.
func (p Picker) Between(lo, hi int) int { return lo + p(hi-lo+1) }

// Order picks an order of the numbers below n.
func (p Picker) Order(n int) []int32 {
	order := make([]int32, n)
	for k := range order {
		other := k - p(k+1)
		order[k] = order[other]
		order[other] = int32(k)
	}
	return order
}

// Row picks a row with the given first entry, and n more from -size to size.
func (p Picker) Row(first, n, size int) []*big.Rat {
	entries := []int{first}
	for range n {
		entries = append(entries, p.Between(-size, size))
	}
	return Row(entries...)
}

// Power returns 2^bits + offset.
func Power(bits, offset int) *big.Rat {
	x := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	return new(big.Rat).SetInt(x.Add(x, big.NewInt(int64(offset))))
}

// Factor picks a positive rational. Its numerator and its denominator are small, or near a power of two at which a
// product of a few such numbers fills a word.
func (p Picker) Factor() *big.Rat {
	part := func() *big.Rat {
		if p.OneIn(2) {
			return Power(Of(p, []int{16, 22, 30, 31, 32, 62, 63, 64, 70, 128}), p.Between(-1, 1))
		}
		return big.NewRat(int64(1+p(3)), 1)
	}
	return new(big.Rat).Quo(part(), part())
}

// Tuples yields every list of n letters.
func Tuples[T any](n int, letters ...T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		if n == 0 {
			yield(nil)
			return
		}
		for head := range Tuples(n-1, letters...) {
			for _, last := range letters {
				if !yield(append(slices.Clip(head), last)) {
					return
				}
			}
		}
	}
}

// Sublists yields every part of a list.
func Sublists[T any](list []T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for kept := range Tuples(len(list), false, true) {
			var part []T
			for k, item := range list {
				if kept[k] {
					part = append(part, item)
				}
			}
			if !yield(part) {
				return
			}
		}
	}
}
