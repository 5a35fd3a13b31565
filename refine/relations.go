package refine

import (
	"errors"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// RelIntOrd is rel_int_ord: a machine integer, and the same number as an index below n.
func RelIntOrd(n int) Rel[int32, int] {
	return func(x int32, y int) bool { return int(x) == y && 0 <= y && y < n }
}

// RelArraySet is rel_array_set: a strictly increasing array, and the set of its members, all below n.
func RelArraySet(n int) Rel[[]int32, high.Set] {
	return func(x []int32, S high.Set) bool { return Array(RelIntOrd(n))(x, S.Sorted()) }
}

// RelBits relates a bit set to the set of its members.
func RelBits(x low.Bits, S high.Set) bool { return RelArraySet(64*len(x))(slices.Collect(x.All()), S) }

// RelInt relates the words of an integer to its value.
func RelInt(x arith.Int, y *big.Int) bool { return len(x) != 0 && x.Big().Cmp(y) == 0 }

// RatBigQ is rat_bigQ: a numerator and a positive denominator, reduced or not, and their quotient.
func RatBigQ(x Pair[arith.Int, arith.Int], q *big.Rat) bool {
	return x.Second.Sign() > 0 && new(big.Rat).SetFrac(x.First.Big(), x.Second.Big()).Cmp(q) == 0
}

// RelIntegers relates a vector of integers to its value.
func RelIntegers(x arith.Vec, y high.Vector) bool {
	isWhole := func(a *big.Int, q *big.Rat) bool { return q.IsInt() && a.Cmp(q.Num()) == 0 }
	var entries []arith.Int
	for j := range x.Len() {
		entries = append(entries, x.At(j))
	}
	return Array(Comp(RelInt, isWhole, SpecInt))(entries, y)
}

// RelVector relates (t, t·y), with t > 0, to the rational vector y.
func RelVector(x arith.Vec, y high.Vector) bool {
	var fractions []Pair[arith.Int, arith.Int]
	for j := 1; j < x.Len(); j++ {
		fractions = append(fractions, Pair[arith.Int, arith.Int]{x.At(j), x.At(0)})
	}
	return Array(RatBigQ)(fractions, y)
}

// Columns is a matrix as low stores it: some of its columns, by number. The others are zero.
type Columns map[int]arith.Vec

// RelMxCol is rel_mx_col: a matrix stored by columns, and the same matrix by rows, of the given width.
func RelMxCol(width int) Rel[Columns, high.Matrix] {
	return func(x Columns, X high.Matrix) bool {
		if slices.ContainsFunc(X, func(row high.Vector) bool { return len(row) != width }) {
			return false
		}
		stored := 0
		for j := range width {
			column, ok := x[j]
			if ok {
				stored++
			}
			if ok && !RelVector(column, X.Column(j)) || !ok && !X.Column(j).IsZero() {
				return false
			}
		}
		return stored == len(x)
	}
}

// RelStructure is rel_structure: adjacency lists without repeats, in any order, and the graph that they give.
func RelStructure(g low.Lists, G high.Graph) bool {
	for v := range g.Len() {
		if S, ok := G[v]; !ok || !RelArraySet(g.Len())(slices.Sorted(slices.Values(g.At(v))), S) {
			return false
		}
	}
	return g.Len() == len(G)
}

func relRow(x []*big.Rat, y high.Vector) bool { return y.Equal(x) }

// RelInput relates two readings of one file.
func RelInput(x low.Input, y high.Input) bool {
	return x.Columns == y.Columns && x.Generators == y.Generators &&
		Array(relRow)(x.Rows, y.Rows) && slices.Equal(x.Linearity, y.Linearity.Sorted())
}

// RelVerdict relates two acceptances, or two faults of the same clause at the same place.
func RelVerdict(x, y error) bool {
	var (
		lowFault  *low.Fault
		highFault *high.Fault
	)
	if errors.As(x, &lowFault) && errors.As(y, &highFault) {
		return *lowFault == low.Fault(*highFault)
	}
	return x == nil && y == nil
}

// RelCone relates two descriptions of one cone: the same rows up to low's scales, and equations of the same span.
func RelCone(x *low.Cone, C high.Cone) bool {
	row := func(i int32, h high.Vector) bool {
		return x.Scales[i].Sign() > 0 && RelIntegers(x.H.Row(int(i)), h.Times(new(big.Rat).SetInt(x.Scales[i])))
	}
	E, _ := high.Matrix(SpecArray(x.E.Pick(low.Range(x.E.Len())), SpecIntegers)).Echelon()
	other, _ := C.E.Echelon()
	return x.Columns == C.N && Array(row)(low.Range(x.H.Len()), C.H) && slices.EqualFunc(E, other, high.Vector.Equal)
}
