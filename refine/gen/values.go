package gen

import (
	"iter"
	"math/big"
	"runtime"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
)

// Many is more than any word, chunk, batch or block of low holds.
const Many = 260

// Vec returns the least multiple of y that has integer entries, as low stores it.
func Vec(y high.Vector) arith.Vec {
	_, integers := low.Integers(y)
	return integers
}

// Ints returns a vector of small integers, as low stores it.
func Ints(entries ...int) arith.Vec { return Vec(Row(entries...)) }

// Matrix returns some rows as high takes them.
func Matrix(rows [][]*big.Rat) high.Matrix {
	return refine.SpecArray(rows, func(row []*big.Rat) high.Vector { return row })
}

// Rows is the inverse of Matrix.
func Rows(A high.Matrix) [][]*big.Rat {
	return refine.SpecArray(A, func(row high.Vector) []*big.Rat { return row })
}

// Homogeneous returns (1, x).
func Homogeneous(x high.Vector) high.Vector { return slices.Concat(Row(1), x) }

// Sorted returns a set as low stores it.
func Sorted(S high.Set) []int32 {
	return refine.SpecArray(S.Sorted(), func(i int) int32 { return int32(i) })
}

// Lists returns a graph as low stores it.
func Lists(G high.Graph) low.Lists {
	g := low.NewLists()
	for v := range len(G) {
		g.Append(Sorted(G[v])...)
	}
	return g
}

// Span returns the n numbers from the given one on.
func Span(from, n int) []int {
	return refine.SpecArray(low.Range(n), func(i int32) int { return from + int(i) })
}

// Replaced returns a copy of a list with another item at k.
func Replaced[T any](list []T, k int, item T) []T {
	list = slices.Clone(list)
	list[k] = item
	return list
}

// Thresholds picks those of real inputs, or ones so low that a small input takes the paths of a large one.
func (p Picker) Thresholds() low.Thresholds {
	if !p.OneIn(2) {
		return low.Thresholds{}
	}
	return low.Thresholds{
		Chunk: 2, LeafRows: 2 * p(2), StoredEnds: 8, Misses: p(3), Searches: 1, Batch: 1 + p(2), Faces: p(2), Orbit: 2,
		Collide: p.OneIn(2),
	}
}

// Threads picks a number of threads.
func (p Picker) Threads() int { return Of(p, []int{1, 2, 3, 1, 2, 3, Many}) }

// Pool picks the threads and the thresholds of a pool. No result may depend on them.
func (p Picker) Pool() *low.Pool {
	return &low.Pool{Threads: p.Threads(), Thresholds: p.Thresholds(), Monitor: yielding{low.Unwatched(1).Monitor}}
}

// yielding lets another thread run after each chunk of a loop. Otherwise the first would do all of a short loop alone.
type yielding struct{ low.Monitor }

func (yielding) Advance(items int) {
	if items != 0 {
		runtime.Gosched()
	}
}

// Options yields every choice of scope, classes, graph and claims, whether it makes sense or not. The claim of a
// spindle is each of the given ones, or none. The efforts take turns.
func Options(apexes ...*[2][]*big.Rat) iter.Seq[certify.Options] {
	return func(yield func(certify.Options) bool) {
		turn, efforts := 0, []certify.Effort{certify.Auto, certify.Exact, certify.None}
		for _, claim := range append([]*[2][]*big.Rat{nil}, apexes...) {
			for _, only := range []certify.Scope{"", certify.Vertices, certify.Facets, certify.Lists} {
				for flags := range 8 {
					o := certify.Options{Only: only, Apexes: claim, Diameter: efforts[turn%len(efforts)],
						Classes: flags&1 != 0, Dual: flags&2 != 0, Hirsch: flags&4 != 0}
					if turn++; !yield(o) {
						return
					}
				}
			}
		}
	}
}
