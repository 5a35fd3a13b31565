package wide_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func size(c *lemma.Case) int { return gen.Size(c.T, gen.Pick(c.T, []int{1, 1, 2, 2, 3, 10}, "words")) }

func scalar(c *lemma.Case, x *big.Int) arith.Int { return gen.Words(c.T, []*big.Int{x}).At(0) }

func TestCombine(t *testing.T) {
	var calc wide.Calc
	var dst arith.Vec
	lemma.Check(t, 10000, []string{"1", "2", "3", "4", "5", "17"}, func(c *lemma.Case) {
		n := gen.Int(c.T, 1, 4, "n")
		a, x, b, y := gen.Integer(c.T, size(c)), gen.Integers(c.T, n, size(c)), gen.Integer(c.T, size(c)), gen.Integers(c.T,
			n, size(c))
		got := calc.Combine(&dst, scalar(c, a), gen.Words(c.T, x), scalar(c, b), gen.Words(c.T, y))
		for j := range x {
			x[j].Sub(x[j].Mul(x[j], a), y[j].Mul(y[j], b))
		}
		require.Equal(c, fmt.Sprint(x), fmt.Sprint(got.Big()))
		c.Saw(fmt.Sprint(got.W))
	})
}

func TestPrimitive(t *testing.T) {
	var calc wide.Calc
	var dst arith.Vec
	lemma.Check(t, 30000, []string{"wide divisor", "math/big"}, func(c *lemma.Case) {
		x, factor := gen.Integers(c.T, gen.Int(c.T, 1, 5, "n"), size(c)), gen.Integer(c.T, size(c))
		shared, g := gen.Integer(c.T, size(c)), new(big.Int)
		for j := range x {
			if x[j].Mul(x[j], factor); j < 2 && gen.OneIn(c.T, 2, "shared") {
				x[j].Mul(x[j], shared)
			}
			g.GCD(nil, nil, g, x[j])
		}
		if g.Sign() == 0 {
			return
		}
		v := gen.Words(c.T, x)
		got, least := calc.Primitive(&dst, v), 1
		for j := range x {
			least = max(least, arith.Width(wide.Of(x[j].Quo(x[j], g)).Bits()))
		}
		require.Equal(c, fmt.Sprint(x), fmt.Sprint(got.Big()))
		require.Equal(c, least, got.W)
		c.SawIf(g.BitLen() > 128, "wide divisor")
		c.SawIf(v.W > arith.MaxWidth+1, "math/big")
	})
}

// The ratios are drawn equal or nearly so, where floating point cannot tell them apart.
func TestLeast(t *testing.T) {
	var calc wide.Calc
	lemma.Check(t, 10000, []string{"tie", "one", "small"}, func(c *lemma.Case) {
		n, sign, denSign := gen.Int(c.T, 1, 6, "n"), 1-2*gen.Int(c.T, 0, 1,
			"sign"), int64(1-2*gen.Int(c.T, 0, 1, "denominators"))
		top, bottom := gen.Integer(c.T, size(c)), gen.Integer(c.T, size(c))
		bottom.Add(bottom.Abs(bottom), big.NewInt(1)).Mul(bottom, big.NewInt(denSign))
		var num, den []*big.Int
		var ratios []*big.Rat
		for range n {
			k := big.NewInt(int64(gen.Int(c.T, 1, 3, "multiple")))
			x := new(big.Int).Mul(top, k)
			x.Add(x, gen.Integer(c.T, gen.Pick(c.T, []int{0, 0, top.BitLen()}, "noise")))
			x.Lsh(x, gen.Pick(c.T, []uint{0, 0, 0, 0, 0, 0, 900, 2000}, "beyond the range of floating point"))
			num, den = append(num, x), append(den, k.Mul(k, bottom))
			ratios = append(ratios, new(big.Rat).SetFrac(new(big.Int).Mul(x, big.NewInt(int64(sign))), k))
		}
		least := slices.MinFunc(ratios, (*big.Rat).Cmp)
		want := slices.DeleteFunc(low.Range(n), func(i int32) bool { return ratios[i].Cmp(least) != 0 })
		p, q, rows := arith.NewVec(num), arith.NewVec(den), low.Range(n)
		require.Equal(c, want, calc.Least(rows[:0], rows, sign, p, q))
		if sign == 1 && denSign == 1 && wide.Bits(p)+wide.Bits(q) < 62 {
			require.Equal(c, want, wide.LeastSmall(nil, p.Words, q.Words))
			c.Saw("small")
		}
		if f, _ := new(big.Float).SetInt(top).Float64(); !math.IsNaN(wide.Approx(scalar(c, top))) {
			require.InDelta(c, f, wide.Approx(scalar(c, top)), math.Abs(f)*0x1p-50)
		}
		c.SawIf(len(want) > 1, "tie")
		c.SawIf(len(want) == 1, "one")
	})
}

// A long list is thinned out in floating point first. Its ratios are drawn closer together than that can tell.
func TestLeastOfMany(t *testing.T) {
	var calc wide.Calc
	lemma.Check(t, 200, []string{"tie", "one"}, func(c *lemma.Case) {
		const n = 200
		sign, top := 1-2*gen.Int(c.T, 0, 1, "sign"), int64(gen.Int(c.T, -3, 3, "top"))<<57
		bottom := int64(1-2*gen.Int(c.T, 0, 1, "denominators")) << gen.Int(c.T, 0, 58, "bits")
		noise := gen.Int(c.T, 0, 20, "doubt")
		num, den, ratios := arith.Vec{W: 1}, arith.Vec{W: 1}, []*big.Rat{}
		for range n {
			k := int64(gen.Int(c.T, 1, 7, "multiple"))
			x := k*top + int64(gen.Int(c.T, 0, 1<<noise, "noise"))
			num.Words, den.Words = append(num.Words, uint64(x)), append(den.Words, uint64(k*bottom))
			ratios = append(ratios, big.NewRat(int64(sign)*x, k*bottom))
		}
		least, rows := slices.MinFunc(ratios, (*big.Rat).Cmp), low.Range(n)
		want := slices.DeleteFunc(low.Range(n), func(i int32) bool { return ratios[i].Cmp(least) != 0 })
		require.Equal(c, want, calc.Least(rows[:0], rows, sign, num, den))
		c.SawIf(len(want) > 1, "tie")
		c.SawIf(len(want) == 1, "one")
	})
}
