package low

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func integerVec(entries ...int64) arith.Vec {
	list := make([]*big.Int, len(entries))
	for j, x := range entries {
		list[j] = big.NewInt(x)
	}
	return arith.NewVec(list)
}

// Lemma: the helpers on lists read to the end of a long one.
func TestLongLists(t *testing.T) {
	all := Range(past)
	require.False(t, vanishes(integerVec(append(make([]int64, past-1), 1)...), all))
	require.Equal(t, []int32{past}, without(nil, []int32{past - 1, past}, all))
	require.False(t, increasing(append(Range(past), 0), past))

	lists := NewLists()
	for _, i := range all {
		lists.Append(i)
	}
	require.True(t, lists.holds(past, past))
	require.False(t, lists.holds(past, past-1))

	for rows, fits := range map[int]bool{past: true, past - 1: false} {
		passes := func(proof Proof, name string) bool {
			parts := proof.parts(shape{rows: rows, in: &Input{Rows: make([][]*big.Rat, rows)}})
			return !slices.ContainsFunc(parts, func(p part) bool { return p.name == name && !p.wellFormed() })
		}
		require.Equal(t, fits, passes(&Cover{Size: 1, Owners: all, Simplices: all}, "simplices"))
		require.Equal(t, fits, passes(&Lex{Order: all}, "order"))
		bases := Lists{lists.Start, append(Range(past-1), int32(rows-1))}
		require.Equal(t, fits, passes(&Lex{Bases: bases, Points: make([]arith.Vec, past)}, "sorted"))
		subs := append(slices.Repeat([]Proof{&Cuts{}}, past-1), &Cuts{Order: []int32{int32(past - rows)}})
		tight := Lists{lists.Start, make([]int32, past)}
		require.Equal(t, fits, passes(&Orbits{R: make([]arith.Vec, past), Tight: tight, Subs: subs}, "cuts"))
	}
	lemma.Ran(t, 13)
}

// Lemma: the step edges compares every two neighbours, each way round. One generator of an orthant has hundreds here.
// Each leaves a row of its own, and one also leaves that of another.
func TestEveryTwoNeighbours(t *testing.T) {
	const n = past + 1
	unit := func(places ...int) arith.Vec {
		entries := make([]int64, n+1)
		for _, j := range places {
			entries[j] = 1
		}
		return integerVec(entries...)
	}
	orthant := Input{Columns: n + 1}
	for i := range 2 * n { // The later rows are zero.
		row := slices.Repeat([]*big.Rat{new(big.Rat)}, n+1)
		if orthant.Rows = append(orthant.Rows, row); i < n {
			row[1+i] = big.NewRat(1, 1)
		}
	}
	cone := Reduce(Unwatched(2), orthant).Cone
	for _, c := range []struct{ leavesTwo, other, firstNeighbour int }{
		{0, 0, 0}, {0, n - 1, 0}, {n - 1, 0, 0}, {n - 2, n - 1, 0}, {n - 1, n - 2, 0}, {n - 1, n - 2, 256},
	} {
		x, ring := &Cover{Size: 2}, int32(2*(n-c.firstNeighbour))
		for j := range n {
			x.Generators = append(x.Generators, unit(0, 1+j))
			if i := int32(2 * (j - c.firstNeighbour)); i >= 0 {
				x.Owners = append(x.Owners, n, int32(j))
				x.Simplices = append(x.Simplices, i, i+1, min(i+1, (i+2)%ring), max(i+1, (i+2)%ring))
			}
		}
		x.Generators[c.leavesTwo] = unit(0, 1+c.leavesTwo, 1+c.other)
		x.Generators = append(x.Generators, unit(0))
		checker := NewCoverChecker(cone, x)
		require.NoError(t, checker.Feasible())
		require.NoError(t, checker.Closed())
		if c.leavesTwo == c.other {
			require.NoError(t, checker.Edges())
			require.Len(t, checker.Rays().Graph.At(n), n)
		} else {
			require.Equal(t, &Fault{Clause: "antichain", At: n}, checker.Edges(), c)
		}
	}
	lemma.Ran(t, 6)
}

// Lemma: each of many equations binds a generator, and the last of many multipliers counts in a sum.
func TestLastRow(t *testing.T) {
	many, sum, total := Input{Columns: 2}, make([]int64, past), make([]int64, 2)
	for i := range past {
		many.Rows, sum[i] = append(many.Rows, []*big.Rat{big.NewRat(int64(i), 1), big.NewRat(1, 1)}), int64(1+i)
		total[0], total[1] = total[0]+sum[i]*int64(i), total[1]+sum[i]
	}
	cone := Reduce(Unwatched(1), Input{Columns: 1 + past}).Cone // It has an equation for each line.
	for j := range past {
		y := make([]int64, 1+past)
		y[0], y[1+j] = 1, 1
		_, err := cone.holds([]arith.Vec{integerVec(y...)})
		require.Equal(t, &Fault{Clause: "equations"}, err, j)
	}

	require.NoError(t, Sums{Cone: Reduce(Unwatched(1), many).Cone, Targets: []arith.Vec{integerVec(total...)},
		Sums: []Sum{{Rows: Range(past), Multipliers: integerVec(sum...)}}}.Check())
	lemma.Ran(t, past+1)
}

// Lemma: an echelon form leads in the constant if it must, and is positive there though the low word of that is 1.
func TestEchelonOfAConstant(t *testing.T) {
	x := new(big.Int).Lsh(big.NewInt(-1), 64)
	e := Space{arith.NewVec([]*big.Int{x.Add(x, big.NewInt(1)), new(big.Int)})}.echelon(Unwatched(1), 2)
	require.Equal(t, []int{0}, e.leads)
	require.Equal(t, "[1 0]", fmt.Sprint(e.rows[0].Big()))
	lemma.Ran(t, 1)
}

// Lemma: a sum is exact where each term fits some words and their total does not, and a common denominator where each
// of many does.
func TestManyTerms(t *testing.T) {
	cases := 0
	for _, count := range []int{2, 3, 5, 17, past} {
		for bits := range uint(132) {
			x := new(big.Int).Lsh(big.NewInt(1), bits)
			x.Sub(x, big.NewInt(1))
			for _, weight := range []*big.Int{big.NewInt(1), big.NewInt(-3), x} {
				row := []*big.Rat{big.NewRat(1, 1), new(big.Rat).SetInt(x), new(big.Rat).SetInt(new(big.Int).Neg(x))}
				cone := NewCone(Unwatched(1), slices.Repeat([][]*big.Rat{row}, count), 3)
				for j, got := range cone.combination(Range(count), func(int) *big.Int { return weight }).Big() {
					want := new(big.Int).Mul(row[j].Num(), weight)
					require.Zero(t, got.Cmp(want.Mul(want, big.NewInt(int64(count)))), "%d terms of %d bits", count, bits)
				}
				cases++
			}
			var row []*big.Rat
			for k := range int64(min(count, 40)) { // Few of these have a common factor.
				row = append(row, new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Add(x, big.NewInt(1+k))))
			}
			scale, scaled := Integers(row)
			for j, got := range scaled.Big() {
				require.True(t, scale.Sign() == 1 && scale.Cmp(got.Mul(got, row[j].Denom())) == 0, "%v", row)
			}
			rows, total := [][]*big.Rat{{new(big.Rat), big.NewRat(1, 1)}}, new(big.Rat) // Now each is in a row of its own.
			for _, term := range row {
				rows = append(rows, []*big.Rat{term, new(big.Rat)})
				total.Add(total, term)
			}
			sum := NewCone(Unwatched(1), rows, 2).Sum(Range(len(rows))).Big()
			require.True(t, sum[1].Sign() == 1 && total.Cmp(new(big.Rat).SetFrac(sum[0], sum[1])) == 0, "%v", row)
		}
	}
	lemma.Ran(t, cases)
}

// Lemma: what one equation leaves over cancels nothing in the next, though many terms make it a large power of two.
func TestResiduesDoNotCancel(t *testing.T) {
	p, cases := Unwatched(1), 0
	dense, last := append(slices.Repeat([]int64{1}, past), 0), append(make([]int64, past), 1)
	for _, equations := range [][2][]int64{{dense, last}, {last, dense}} {
		cone := NewCone(p, nil, 1+past)
		cone.E = p.matrix([]arith.Vec{integerVec(equations[0]...), integerVec(equations[1]...)}, 1+past)
		for bits := range 63 {
			for terms := 1; terms < past; terms *= 2 {
				y := append(slices.Repeat([]int64{1 << bits}, terms), make([]int64, past-terms)...)
				_, err := cone.holds([]arith.Vec{integerVec(append(y, -1)...)})
				require.Equal(t, &Fault{Clause: "equations"}, err)
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}
