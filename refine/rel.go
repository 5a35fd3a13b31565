// Package refine ties low to high, as section 4 of the paper ties its two programs.
//
// A relation says when a low value and a high value stand for the same object. Large relations are built from
// small ones by the combinators in rel.go. For each relation RelX, the function SpecX turns a well-formed low value
// into a high value related to it. The lemmas are this package's tests: TestXEquiv says that low's X and high's X
// take related arguments to related results, and the others test the mathematics against high's definitions.
//
// The Spec functions read the words of a low value by themselves, so that a run of high owes nothing to low/arith.
//
// The package exports only what the driver and the lemmas need. It is not offered to outside programs.
package refine

import (
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// A Rel says whether a low value and a high value stand for the same object.
type Rel[L, H any] func(L, H) bool

// Eq relates equal values.
func Eq[T comparable](x, y T) bool { return x == y }

// Func is rel_func, written in =~> out, with its "for all x, y" tried at one pair.
// An unrelated pair fails, because it would test nothing.
func Func[L, H, L2, H2 any](in Rel[L, H], out Rel[L2, H2], x L, y H) Rel[func(L) L2, func(H) H2] {
	return func(f func(L) L2, g func(H) H2) bool { return in(x, y) && out(f(x), g(y)) }
}

// Array is rel_array: lists of one length, related place by place.
func Array[L, H any](r Rel[L, H]) Rel[[]L, []H] {
	return func(x []L, y []H) bool { return slices.EqualFunc(x, y, r) }
}

// A Pair is two values.
type Pair[A, B any] struct {
	First  A
	Second B
}

// Couple is rel_couple: pairs, related part by part.
func Couple[L, H, L2, H2 any](r Rel[L, H], s Rel[L2, H2]) Rel[Pair[L, L2], Pair[H, H2]] {
	return func(x Pair[L, L2], y Pair[H, H2]) bool { return r(x.First, y.First) && s(x.Second, y.Second) }
}

// Comp is rel_comp: x and z are related when some y lies between them. A test cannot search for y, so middle names it.
func Comp[L, M, H any](r Rel[L, M], s Rel[M, H], middle func(L) M) Rel[L, H] {
	return func(x L, z H) bool { y := middle(x); return r(x, y) && s(y, z) }
}

// GraphR is rel_graph_r: graphs of the same structure, with a label at each node, whose labels are related.
func GraphR[L, H any](r Rel[L, H]) Rel[Pair[low.Lists, []L], Pair[high.Graph, []H]] {
	return func(x Pair[low.Lists, []L], y Pair[high.Graph, []H]) bool {
		return x.First.Len() == len(x.Second) && Couple(RelStructure, Array(r))(x, y)
	}
}
