package arith_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func rats(entries []*big.Int) high.Vector {
	return refine.SpecArray(entries, func(x *big.Int) *big.Rat { return new(big.Rat).SetInt(x) })
}

// Lemma: words and math/big agree on the value, sign and size of an integer, and conversions keep the value.
func TestIntEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 3000, []string{"negative", "zero", "top bit", "wide"}, func(c *lemma.Case) {
		y := gen.Integer(c.T, gen.Size(c.T, 4))
		x := gen.Words(c.T, []*big.Int{y}).At(0)
		related(c, refine.RelInt, refine.SpecInt, x, y, "the integers")
		lemma.Same(c, y, refine.SpecInt(x), "the Spec")
		require.True(c, refine.Func(refine.RelInt, refine.Eq[int], x, y)(arith.Int.Sign, (*big.Int).Sign))

		within := func(b int) bool { // -2^b ≤ y < 2^b
			bound := new(big.Int).Lsh(big.NewInt(1), uint(b))
			return y.Cmp(bound) < 0 && y.Cmp(bound.Neg(bound)) >= 0
		}
		b := x.Bits()
		require.True(c, within(b) && (b == 0 || !within(b-1)), "Bits is %d", b)
		require.Equal(c, (b+1+63)/64, arith.Width(b))

		z := make(arith.Int, arith.Width(b)+gen.Int(c.T, 0, 2, "spare"))
		z.Set(x)
		lemma.Same(c, y, refine.SpecInt(z), "a copy")
		lemma.Same(c, rats([]*big.Int{y}), refine.SpecIntegers(arith.NewVec([]*big.Int{y})), "a new vector")
		c.SawIf(y.Sign() < 0, "negative")
		c.SawIf(y.Sign() == 0, "zero")
		c.SawIf(b%64 == 63, "top bit")
		c.SawIf(len(x) > 2, "wide")
	})
}

// drawProduct draws a matrix and a vector whose product is close to a boundary between widths.
func drawProduct(c *lemma.Case) (rows [][]*big.Int, x []*big.Int) {
	n, m := gen.Pick(c.T, []int{1, 2, 3, 4, 7, 8, 9, 3, 7, 1, 2, 3, 4, 5, 6, 7, 15, 63, 70, 300}, "n"), gen.Pick(c.T,
		[]int{1, 2, 3, 5, 15, 16, 17, 33}, "m")
	total := max(0, 64*gen.Pick(c.T, []int{1, 1, 1, 1, 2, 2, 3, 3, 4, 5, 16, 17}, "words")+gen.Int(c.T, -9, 1, "bits"))
	left := min(total, gen.Size(c.T, 1+total/64))
	if gen.OneIn(c.T, 5, "half words") {
		left = gen.Int(c.T, 28, 32, "bits")
		total = left + gen.Int(c.T, 28, 32, "bits")
	}
	if n > 60 {
		m = 2
	} else if n < 3 && gen.OneIn(c.T, 8, "many rows") {
		m = 300
	}
	for range m {
		rows = append(rows, gen.Integers(c.T, n, left))
	}
	x = gen.Integers(c.T, n, total-left)
	if gen.OneIn(c.T, 2, "extreme") { // Every term of the first row is as large as it can be, and has the same sign.
		largest := func(bits int, sign, less int64) *big.Int {
			z := new(big.Int).Lsh(big.NewInt(1), uint(bits))
			return z.Mul(z.Sub(z, big.NewInt(less)), big.NewInt(sign))
		}
		rowSign, sign := int64(1-2*int32(gen.Drawn(c.T)(2))), int64(1-2*int32(gen.Drawn(c.T)(2)))
		for j := range x {
			x[j] = largest(total-left, sign, (1+sign)/2)
			for i := range rows {
				if i == 0 || rows[i][j].BitLen() > left {
					rows[i][j] = largest(left, rowSign, 1)
				}
			}
		}
	}
	return rows, x
}

// Lemma: at every width, the product on words is high's product on rationals.
func TestProductEquiv(t *testing.T) {
	t.Parallel()
	var product arith.Product // It is reused, as the checkers reuse it.
	widths := []string{"1 words", "2 words", "3 words", "4 words", "16 words", "17 words", "top bit", "wide matrix",
		"many small columns"}
	lemma.Check(t, 2500, widths, func(c *lemma.Case) {
		rows, entries := drawProduct(c)
		a, x := arith.NewMatrix(refine.SpecArray(rows, arith.NewVec), len(entries)), gen.Words(c.T, entries)
		A, wanted := high.Matrix(refine.SpecArray(rows, rats)), subset(c, len(rows))
		require.Equal(c, len(rows), a.Len())
		got := product.Rows(a, gen.Sorted(wanted), x)
		require.True(c, got.Has(len(rows)))
		for _, i := range wanted.Sorted() {
			want := A[i].Dot(rats(entries)).Num()
			related(c, refine.RelInt, refine.SpecInt, got.At(i), want, fmt.Sprint("the products with row ", i))
			lemma.Same(c, want, refine.SpecInt(new(arith.Calc).Dot(a.Row(i), x)), "the product of two vectors")
			lemma.Same(c, want, refine.SpecInt(new(arith.Calc).Row(a, int32(i), x)), "the product with one row")
			c.SawIf(len(entries) > 64 && got.W == 1, "many small columns")
			c.SawIf(want.BitLen() == 64*got.W-1, "top bit")
		}
		c.Saw(fmt.Sprint(got.W, " words"))
		signs := product.RowSigns(a, gen.Sorted(wanted), x)
		require.LessOrEqual(c, signs.W, arith.MaxWidth)
		for i := range wanted {
			require.Equal(c, A[i].Dot(rats(entries)).Sign(), signs.At(i).Sign())
		}
		c.SawIf(rows[0][0].BitLen() > 64, "wide matrix")
	})
}

// Lemma: at every width, Eliminate gives the coprime multiple of a·x - b·y.
func TestEliminateEquiv(t *testing.T) {
	t.Parallel()
	var calc arith.Calc
	lemma.Check(t, 3000, []string{"zero", "divided", "one word", "wide", "long"}, func(c *lemma.Case) {
		total := gen.Pick(c.T, []int{4, 59, 60, 61, 62, 63, 64, 65, 127, 1100}, "bits")
		left, n := gen.Int(c.T, 0, total, "left"), gen.Int(c.T, 1, 4, "n")
		scalars, x, y := gen.Integers(c.T, 2, left), gen.Integers(c.T, n, total-left), gen.Integers(c.T, n, total-left)
		if gen.OneIn(c.T, 20, "long") {
			x, y = slices.Concat(slices.Repeat(x[:1], 300), x), slices.Concat(slices.Repeat(y[:1], 300), y)
			c.Saw("long")
		}
		factors, words := rats(scalars), gen.Words(c.T, scalars)
		raw := rats(x).Times(factors[0]).Plus(rats(y).Times(factors[1]).Neg())
		want := raw
		if !raw.IsZero() {
			want = raw[len(raw)-n:].Coprime()
			want = slices.Concat(slices.Repeat(want[:1], len(raw)-n), want)
		}
		got := calc.Eliminate(words.At(0), gen.Words(c.T, x), words.At(1), gen.Words(c.T, y))
		related(c, refine.RelIntegers, refine.SpecIntegers, got, want, "the combinations")
		c.SawIf(raw.IsZero(), "zero")
		c.SawIf(!want.Equal(raw), "divided")
		c.SawIf(got.W == 1, "one word")
		c.SawIf(got.W > 2, "wide")
	})
}

// Lemma: Signs finds the zeros and the first negative entry.
func TestSignsEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 1000, []string{"negative", "none negative", "two blocks", "wide", "all zero"}, func(c *lemma.Case) {
		n := gen.Pick(c.T, []int{0, 1, 3, 4, 5, 63, 64, 65, 130, 600}, "n")
		entries := gen.Integers(c.T, n, gen.Pick(c.T, []int{0, 1, 62, 64, 128}, "bits"))
		negative := int32(gen.Drawn(c.T)(2 * n))
		for j, x := range entries {
			if x.Abs(x); int32(j) == negative || j > int(negative) && j%2 == 0 && negative%2 == 0 {
				x.Neg(x)
			}
		}
		x, zeros := gen.Words(c.T, entries), low.NewBits(n)
		for k := range zeros {
			zeros[k] = 0x5555
		}
		first := slices.IndexFunc(entries, func(x *big.Int) bool { return x.Sign() < 0 })
		require.Equal(c, first, x.Signs(zeros))
		require.True(c, refine.RelBits(zeros, high.Where(n, func(j int) bool { return entries[j].Sign() == 0 })))
		require.True(c, refine.Func(refine.RelIntegers, refine.Eq[bool], x, rats(entries))(arith.Vec.IsZero,
			high.Vector.IsZero))
		c.SawIf(first != -1, "negative")
		c.SawIf(first == -1, "none negative")
		c.SawIf(n > 64, "two blocks")
		c.SawIf(x.W > 1, "wide")
		c.SawIf(n != 0 && x.IsZero(), "all zero")
	})
}

// Lemma: (RelVector =~> RelVector =~> Eq) Calc.ComparePoints high.Vector.Compare, the lexicographic order.
func TestLexOrderEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 1000, []string{"-1", "0", "1", "wide"}, func(c *lemma.Case) {
		values := []*big.Rat{gen.Factor(c.T), new(big.Rat), new(big.Rat).Neg(gen.Factor(c.T))}
		n, alike := gen.Int(c.T, 1, 3, "n"), gen.Pick(c.T, []int{0, 0, 0, 300}, "alike")
		draw := func() (arith.Vec, high.Vector) {
			y := high.Zero(alike)
			for range n {
				y = append(y, gen.Pick(c.T, values, "entry"))
			}
			return rescale(c, low.Rational(y)), y
		}
		p, x := draw()
		q, y := draw()
		related(c, refine.RelVector, refine.SpecVector, p, x, "the points")
		require.True(c, refine.Func(refine.RelVector, refine.Eq[int], q,
			y)(func(q arith.Vec) int { return new(arith.Calc).ComparePoints(p, q) }, x.Compare))
		require.Equal(c, refine.SpecIntegers(p).Compare(refine.SpecIntegers(q)), new(arith.Calc).CompareIntegers(p, q))
		require.Equal(c, refine.SpecIntegers(gen.Vec(x)).Compare(refine.SpecIntegers(gen.Vec(y))),
			new(arith.Calc).CompareIntegers(gen.Vec(x), gen.Vec(y)))
		c.Saw(fmt.Sprint(x.Compare(y)))
		c.SawIf(p.W > 1, "wide")
	})
}

// Lemma: cutting the whole space by some rows leaves their kernel, on which exactly the rows of their span vanish.
func TestKernelEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"wide", "duplicate rows", "in span", "outside"}, func(c *lemma.Case) {
		in, pool := gen.Polyhedron(c.T), gen.Drawn(c.T).Pool()
		c.Saw(gen.Traits(in)...)
		space, A := low.WholeSpace(pool, in.Columns), high.Matrix{}
		for _, row := range in.Rows {
			h := gen.Vec(row)
			inSpan := append(slices.Clone(A), row).Rank() == A.Rank()
			require.Equal(c, inSpan, space.Kills(h))
			c.SawIf(inSpan, "in span")
			c.SawIf(!inSpan, "outside")
			space, A = space.Cut(pool, arith.NewMatrix([]arith.Vec{h}, in.Columns), low.Range(1)), append(A, row)
		}
		got, _ := high.Matrix(refine.SpecArray(space, refine.SpecIntegers)).Echelon()
		want, _ := A.Kernel(in.Columns).Echelon()
		lemma.Same(c, want, got, "the kernels")
		require.Len(c, space, in.Columns-A.Rank())
		for _, v := range want {
			require.True(c, A.Apply(v).IsZero())
		}
	})
}

// Lemma: a bound on the entries of a vector reads them all. One entry is large here, at any place of a long vector,
// and two vectors need not be of one width.
func TestOneLargeEntry(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"late", "wide", "one word"}, func(c *lemma.Case) {
		n := gen.Pick(c.T, []int{4, 4, 300}, "n")
		draw := func() (arith.Vec, high.Vector) {
			entries, j := slices.Repeat([]*big.Int{big.NewInt(1)}, n), n-1-gen.Int(c.T, 0, 2, "from the end")
			entries[j] = new(big.Int).Lsh(big.NewInt(3), gen.Pick(c.T, []uint{0, 29, 30, 58, 61, 64, 130}, "bits"))
			return arith.NewVec(entries), rats(entries)
		}
		x, X := draw()
		y, Y := draw()
		var calc arith.Calc
		lemma.Same(c, X.Dot(Y).Num(), refine.SpecInt(calc.Dot(x, y)), "the product")
		flat := arith.NewVec(slices.Repeat([]*big.Int{big.NewInt(1<<31 - 1)}, 4)) // Only the sum passes a word.
		lemma.Same(c, refine.SpecIntegers(flat).Dot(refine.SpecIntegers(flat)).Num(), refine.SpecInt(calc.Dot(flat, flat)),
			"a sum")
		small, large := gen.Ints(1<<20, 1), gen.Ints(1<<50, 1) // Only one factor is long, on either side.
		for _, dot := range []*big.Int{calc.Dot(small, large).Big(), calc.Dot(large, small).Big()} {
			lemma.Same(c, gen.Power(70, 1).Num(), dot, "a lopsided product")
		}
		rows := append(slices.Repeat([]arith.Vec{gen.Vec(high.Zero(n))}, gen.Pick(c.T, []int{0, 1200 / n}, "rows")), y)
		lemma.Same(c, X.Dot(Y).Num(), refine.SpecInt(calc.Row(arith.NewMatrix(rows, n), int32(len(rows)-1), x)), "the row")
		a, b := gen.Pick(c.T, []int64{1, 7, 1 << 33}, "a"), gen.Pick(c.T, []int64{2, 9, 1 << 34}, "b")
		want := X[n-4:].Times(big.NewRat(a, 1)).Plus(Y[n-4:].Times(big.NewRat(-b, 1))).Coprime()
		want = slices.Concat(slices.Repeat(want[:1], n-4), want)
		lemma.Same(c, want, refine.SpecIntegers(calc.Eliminate(arith.Int{uint64(a)}, x, arith.Int{uint64(b)}, y)),
			"a·x - b·y")
		c.SawIf(n > 256, "late")
		c.SawIf(x.W != y.W, "wide")
		c.SawIf(x.W+y.W == 2, "one word")
	})
}

// Lemma: a set, a number or a vector of hundreds of words is read to its end.
func TestLastWord(t *testing.T) {
	t.Parallel()
	const n = 64 * 300
	lemma.Check(t, 20, nil, func(c *lemma.Case) {
		i := int32(n - 1 - gen.Int(c.T, 0, 200, "from the end"))
		one, none, out := low.NewBits(n), low.NewBits(n), low.NewBits(n)
		one.Add(i)
		require.True(c, !one.Within(none) && one.Meets(one))
		out.Meet(one, one)
		none.Join(one)
		require.Equal(c, []low.Bits{one, one}, []low.Bits{out, none})

		long := arith.Vec{W: 1, Words: slices.Repeat([]uint64{1}, n)}
		long.Words[i], long.Words[i-1] = 0, 1<<63
		require.Equal(c, int(i-1), long.Signs(out))
		require.Equal(c, one, out)

		y := new(big.Int).Lsh(big.NewInt(gen.Pick(c.T, []int64{3, -3}, "top")), uint(i))
		entries, small := []*big.Int{y, big.NewInt(-5)}, arith.NewVec([]*big.Int{big.NewInt(2), big.NewInt(7)})
		x := arith.NewVec(entries)
		lemma.Same(c, rats(entries), refine.SpecIntegers(x), "the entries")
		require.Equal(c, []int{y.Sign(), 3}, []int{x.At(0).Sign(), x.At(1).Bits()})
		z := make(arith.Int, x.W+1)
		z.Set(x.At(0))
		lemma.Same(c, []*big.Int{y, y}, []*big.Int{refine.SpecInt(z), z.Big()}, "the copies")
		zeros := low.NewBits(2)
		require.True(c, arith.NewVec([]*big.Int{new(big.Int).Abs(y), new(big.Int)}).Signs(zeros) == -1 && zeros[0] == 2)
		got := new(arith.Product).Rows(arith.NewMatrix([]arith.Vec{x}, 2), low.Range(1), small)
		lemma.Same(c, rats(entries).Dot(gen.Row(2, 7)).Num(), refine.SpecInt(got.At(0)), "the product")
	})
}

// Lemma: a lower prefix means an earlier point, and the least ratio is that of the rationals.
func TestPrefixEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{lemma.Often("told apart"), "tied"}, func(c *lemma.Case) {
		n, bits := gen.Pick(c.T, []int{1, 3, 20, 70}, "n"), gen.Pick(c.T, []int{1, 1, 3, 14, 29, 30, 31, 62, 70}, "bits")
		var points []arith.Vec
		shared := gen.Integers(c.T, n, bits)
		for range gen.Int(c.T, 2, 5, "points") {
			t := gen.Integer(c.T, gen.Pick(c.T, []int{0, 0, 0, 0, 1, 1, 2, 2, 15, 29, 33, 62}, "denominator"))
			k := gen.Int(c.T, 0, n, "shared")
			entries := slices.Concat([]*big.Int{t.Add(t.Abs(t), big.NewInt(1))}, shared[:k], gen.Integers(c.T, n-k, bits))
			points = append(points, arith.NewVec(entries))
		}
		if gen.OneIn(c.T, 10, "wraps") { // Their least common multiple is small or negative in 32 bits, or in 64.
			points = refine.SpecArray(gen.Pick(c.T, [][]int{
				{641, 6700417}, {3, 1<<64/3 + 1}, {2, 1<<62 + 1}, {3, 1 << 62},
				{3, 5, 17, 257, 641, 65537, 6700417}, {9, 7, 61, 13267, 17107, 21149629},
			}, "denominators"), func(t int) arith.Vec { return gen.Ints(t, min(t, 1<<28)+gen.Int(c.T, -1, 1, "numerator")) })
		}
		keys := arith.Prefixes(points)
		for pair := range gen.Tuples(2, gen.Span(0, len(points))...) {
			v, w := pair[0], pair[1]
			require.True(c, keys[v] >= keys[w] || refine.SpecVector(points[v]).Compare(refine.SpecVector(points[w])) < 0)
			c.SawIf(keys[v] < keys[w], "told apart")
			c.SawIf(v != w && keys[v] == keys[w], "tied")
		}
		ts, ratios := gen.Integers(c.T, n, bits), high.Vector{}
		for j, t := range ts {
			ratios = append(ratios, new(big.Rat).SetFrac(shared[j], t.Add(t.Abs(t), big.NewInt(1))))
		}
		least := slices.MinFunc(ratios, (*big.Rat).Cmp)
		require.Equal(c, slices.Index(ratios, least),
			new(arith.Calc).LeastRatio(low.Range(n), gen.Words(c.T, shared), gen.Words(c.T, ts)))
	})
}

// Lemma: the top bits of long numbers give no wrong sign, however nearly a product cancels.
func TestRoughSignsEquiv(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 400, []string{lemma.Often("zero"), lemma.Often("close")}, func(c *lemma.Case) {
		n, bits := gen.Pick(c.T, []int{2, 3, 7, 8, 70}, "n"), 65+gen.Size(c.T, 3)
		x, rows := gen.Integers(c.T, n, gen.Size(c.T, 3)), []arith.Vec{}
		for range gen.Int(c.T, 1, 4, "rows") {
			row := gen.Integers(c.T, n, bits)
			if j := gen.Drawn(c.T)(max(1, n)); x[j].Sign() != 0 &&
				!gen.OneIn(c.T, 4, "anywhere") { // Entry j nearly cancels the rest.
				row[j].SetInt64(0)
				rest := refine.SpecIntegers(arith.NewVec(row)).Dot(refine.SpecIntegers(arith.NewVec(x))).Num()
				for _, e := range row {
					e.Mul(e, x[j])
				}
				off := gen.Integer(c.T, max(0, arith.NewVec(row).At(gen.Drawn(c.T)(max(1, n))).Bits()-gen.Int(c.T, 22, 34,
					"closeness")))
				row[j].Sub(off, rest)
				c.SawIf(off.Sign() != 0, "close")
			}
			rows = append(rows, gen.Words(c.T, row))
		}
		a, y := arith.NewMatrix(rows, n), gen.Words(c.T, x)
		signs := new(arith.Product).RowSigns(a, low.Range(len(rows)), y)
		for i, row := range rows {
			want := refine.SpecIntegers(row).Dot(refine.SpecIntegers(y)).Sign()
			require.Equal(c, []int{want, want}, []int{signs.At(i).Sign(), new(arith.Calc).RowSign(a, int32(i), y)})
			c.SawIf(want == 0, "zero")
		}
	})
}

// Lemma: a tree of boxes gives no wrong sign. The rows lie near a sphere or a parabola, each column and each row at a
// scale of its own, and the vector is tight at one of them or nearly so.
func TestBoxesEquiv(t *testing.T) {
	t.Parallel()
	for shift := range int64(40) { // Rounding may move each term as far as it can, and all one way.
		a, b := 1084905655778-shift*shift*7919, 1084558050300-shift*104729
		x, rows := gen.Ints(int(b+1), int(-a)), append(slices.Repeat([]arith.Vec{gen.Ints(int(-a), int(-b))}, 2048),
			gen.Ints(1, 0))
		require.Zero(t, new(arith.Product).Tight(arith.NewMatrix(rows, 2), x, low.NewBits(len(rows))))
	}
	for bits := uint(0); bits < 1200; bits += 47 { // Among copies of a row, two differ from it in any one word.
		rows, at := slices.Repeat([]arith.Vec{gen.Vec(high.Vector(gen.Row(3, 7)).Times(gen.Power(1200, 0)))}, 2048), int(bits)
		change := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), bits))
		rows[at], rows[at+2] = edit.Added(rows[at], 0, change), edit.Added(rows[at], 1, change)
		tight := low.NewBits(len(rows))
		require.Equal(t, at+2, new(arith.Product).Tight(arith.NewMatrix(rows, 2), gen.Ints(7, -3), tight))
		require.True(t, tight.Count() == len(rows)-2 && !tight.Has(int32(at)))
	}
	lemma.Check(t, 10, []string{"zero", "negative", "pruned"}, func(c *lemma.Case) {
		n, random := gen.Int(c.T, 2, 5, "n"), rand.New(rand.NewPCG(uint64(int32(gen.Drawn(c.T)(1000))), 0))
		scales, size := gen.Integers(c.T, n, gen.Size(c.T, 2)), gen.Pick(c.T, []int64{3, 1000, 1 << 29}, "size")
		if j := int32(gen.Drawn(c.T)(2 * n)); int(j) < n {
			scales[j].Lsh(scales[j].SetBit(scales[j], 0, 1), gen.Many+40)
		}
		rows := make([]arith.Vec, 2048+int32(gen.Drawn(c.T)(100)))
		for i := range rows {
			entries, own := make([]*big.Int, n), big.NewInt(1+random.Int64N(3)<<random.IntN(50))
			entries[0], entries[n-1] = big.NewInt(1), new(big.Int)
			for j := 1; j < n-1; j++ {
				entries[j] = big.NewInt(random.Int64N(2*size) - size)
				entries[n-1].Add(entries[n-1], new(big.Int).Mul(entries[j], entries[j]))
			}
			entries[n-1].Add(entries[n-1], big.NewInt(random.Int64N(2)))
			for j, x := range entries {
				x.Mul(x.Mul(x, own), scales[j].SetBit(scales[j], 0, 1))
			}
			if rows[i] = arith.NewVec(entries); i%3 == 2 { // It is nearly the row before, or a multiple of it.
				near := refine.SpecIntegers(rows[i-1]).Times(new(big.Rat).SetInt(own.Lsh(own, uint(random.IntN(100)))))
				rows[i] = edit.Added(gen.Vec(near), 0, big.NewRat(random.Int64N(3)-1, 1))
			}
		}
		a, product, tight := arith.NewMatrix(rows, n), new(arith.Product), low.NewBits(len(rows))
		for range 4 { // This is the squared distance from one row, less a little.
			at, y := refine.SpecIntegers(gen.Pick(c.T, rows, "row")), high.Unit(n, n-1)
			y[0] = big.NewRat(int64(gen.Int(c.T, -2, 0, "offset")), 1)
			for j := 1; j < n-1; j++ {
				x := new(big.Rat).Mul(new(big.Rat).Quo(at[j], at[0]), new(big.Rat).SetFrac(scales[0], scales[j]))
				y[0], y[j] = y[0].Add(y[0], new(big.Rat).Mul(x, x)), x.Mul(x, big.NewRat(-2, 1))
			}
			x, near := gen.Vec(entrywise(y, refine.SpecIntegers(arith.NewVec(scales)), (*big.Rat).Quo)), 0
			exact := refine.SpecIntegers(x)
			signs := refine.SpecArray(rows, func(row arith.Vec) int { return refine.SpecIntegers(row).Dot(exact).Sign() })
			require.Equal(c, slices.Index(signs, -1), product.Tight(a, x, tight))
			for i, sign := range signs {
				if tight.Has(int32(i)) != (sign == 0) {
					c.Fatalf("row %d has the sign %d", i, sign)
				}
				c.SawIf(sign == 0, "zero")
				c.SawIf(sign < 0, "negative")
			}
			product.Near(a, x, func(some []int32) bool { near += len(some); return true })
			c.SawIf(10*near < len(rows), "pruned")
		}
	})
}

// Lemma: a bound counts the terms of a row. Each term fits a word here, and their sum is at its edge or past it.
func TestManyEqualTerms(t *testing.T) {
	t.Parallel()
	cases := 0
	for _, terms := range []uint{2, 9, 18} { // All three sizes are in bits.
		for _, left := range []uint{1, 4, 16} {
			flat := func(bits uint) arith.Vec {
				return arith.Vec{W: 1, Words: slices.Repeat([]uint64{1<<bits - 1}, 1<<terms-1)}
			}
			a := arith.NewMatrix([]arith.Vec{flat(left), flat(0)}, 1<<terms-1)
			for right := 62 - terms - left; right <= min(63, 66-terms-left); right++ {
				want := big.NewInt((1<<terms - 1) * (1<<left - 1))
				want.Mul(want, big.NewInt(1<<right-1))
				lemma.Same(t, want, new(arith.Calc).Row(a, 0, flat(right)).Big(), "the row")
				lemma.Same(t, want, new(arith.Product).Rows(a, low.Range(1), flat(right)).At(0).Big(), "the product")
				cases++
			}
		}
	}
	lemma.Ran(t, cases)
}

// Lemma: the top bits give no wrong sign where every entry loses as much as it can, and all the losses have one sign.
// The first entry of the vector then brings the product just to one side of 0.
func TestRoughSignsAtTheirWorst(t *testing.T) {
	t.Parallel()
	ones := func(bits uint) *big.Int { return new(big.Int).Sub(twoTo(bits).Num(), big.NewInt(1)) }
	cases := 0
	for _, n := range []int{3, 7, 40, 63, 70} {
		for shorter := range uint(40) {
			for signs := range gen.Tuples(3, int64(-1), 1) {
				a, e := ones(200-shorter), ones(150)
				a.Mul(a, big.NewInt(signs[0]))
				e.Mul(e, big.NewInt(signs[1]))
				first := new(big.Int).Mul(a, e)
				first.Mul(first, big.NewInt(int64(1-n))).Quo(first, ones(200)).Add(first, big.NewInt(signs[2]))
				x := arith.NewVec(append([]*big.Int{ones(200)}, slices.Repeat([]*big.Int{a}, n-1)...))
				y := arith.NewVec(append([]*big.Int{first}, slices.Repeat([]*big.Int{e}, n-1)...))
				for _, pair := range [][]arith.Vec{{x, y}, {y, x}} {
					require.Equal(t, int(signs[2]), new(arith.Calc).RowSign(arith.NewMatrix(pair[:1], n), 0, pair[1]))
					cases++
				}
			}
		}
	}
	lemma.Ran(t, cases)
}

// Lemma: at every width, hundreds of small terms can just outweigh a large one.
func TestOneTermAgainstMany(t *testing.T) {
	t.Parallel()
	cases := 0
	for words := range uint(arith.MaxWidth + 4) {
		for _, n := range []int64{3, gen.Many, 5000} {
			for _, want := range []int64{-1, 0, 1} {
				B := twoTo(64*words + 7).Num()
				large := new(big.Int).Mul(B, big.NewInt(n))
				x := arith.NewVec(append([]*big.Int{large.Add(large, big.NewInt(want))},
					slices.Repeat([]*big.Int{big.NewInt(-1)}, int(n))...))
				y := arith.NewVec(append([]*big.Int{big.NewInt(1)}, slices.Repeat([]*big.Int{B}, int(n))...))
				for _, pair := range [][]arith.Vec{{x, y}, {y, x}} {
					signs := new(arith.Product).RowSigns(arith.NewMatrix(pair[:1], x.Len()), low.Range(1), pair[1])
					require.Equal(t, int(want), signs.At(0).Sign(), "%d terms of %d words", n, words)
					cases++
				}
			}
		}
	}
	lemma.Ran(t, cases)
}

// Lemma: arithmetic reads the last word, entry, place or point.
func TestLastPlaceCounts(t *testing.T) {
	t.Parallel()
	var calc arith.Calc
	power := func(bits uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), bits) }
	a, b := int64(1), int64(1)
	for range 88 { // Euclid is slowest on Fibonacci's numbers.
		a, b = a+b, a
	}
	require.EqualValues(t, 2, arith.GCD(2*a, 2*b))

	zeros := low.NewBits(1)
	for _, word := range []int{4, 64, gen.Many} {
		x := arith.Vec{W: gen.Many + 2, Words: gen.Replaced(make([]uint64, gen.Many+2), word, 1)}
		require.True(t, x.Signs(zeros) == -1 && zeros[0] == 0)
	}
	dense := new(big.Int).Sub(power(64*(arith.MaxWidth+2)), big.NewInt(1))
	row := arith.NewMatrix([]arith.Vec{arith.NewVec([]*big.Int{dense})}, 1)
	lemma.Same(t, dense, refine.SpecInt(calc.Row(row, 0, gen.Ints(1))), "a dense number")

	for bits := 24; bits <= 31; bits++ { // Each term fits a word, and the sum need not.
		x := gen.Ints(slices.Repeat([]int{1<<bits - 1}, 31)...)
		for _, before := range []int32{0, gen.Many} {
			a := arith.NewMatrix(append(slices.Repeat([]arith.Vec{gen.Vec(high.Unit(31, 0))}, int(before)), x), 31)
			got := new(arith.Product).Rows(a, []int32{before}, x).At(int(before))
			lemma.Same(t, refine.SpecIntegers(x).Dot(refine.SpecIntegers(x)).Num(), refine.SpecInt(got), "a long sum")
		}
	}
	for top := uint(70); top < 78; top++ { // Each term loses nearly all that it can with its low bits, and all one way.
		u := new(big.Int).Sub(power(top), power(100))
		u.Sub(u, big.NewInt(1))
		h, y := []*big.Int{u, new(big.Int).Neg(power(100))}, []*big.Int{u, new(big.Int).Sub(power(100), big.NewInt(1))}
		row, x := arith.NewVec(slices.Repeat(h, gen.Many)), arith.NewVec(slices.Repeat(y, gen.Many))
		require.Equal(t, calc.Dot(row, x).Sign(), calc.RowSign(arith.NewMatrix([]arith.Vec{row}, 2*gen.Many), 0, x))
	}
	for _, sign := range []int64{1, -1} { // The last entry outweighs all others.
		x := slices.Repeat([]*big.Int{big.NewInt(-sign << 40)}, gen.Many)
		x[gen.Many-1] = new(big.Int).Mul(power(200), big.NewInt(sign))
		long := arith.NewMatrix([]arith.Vec{arith.NewVec(slices.Repeat([]*big.Int{power(70)}, gen.Many))}, gen.Many)
		require.EqualValues(t, sign, calc.RowSign(long, 0, arith.NewVec(x)))
	}
	units := gen.Ints(slices.Repeat([]int{1}, gen.Many)...)
	require.Equal(t, gen.Many-2, calc.LeastRatio([]int32{gen.Many - 2, gen.Many - 1}, units, units))

	for _, last := range [][]int{{1, 9, 0}, {1, -9, 0}, {7, 3, 0}, {1, 1 << 62, 0}, {1, 0, 99}, {1, 1, -99}} {
		points := append(slices.Repeat([]arith.Vec{gen.Ints(1, 0, 1), gen.Ints(1, 1, 0)}, gen.Many), gen.Ints(last...))
		requireOrdered(t, points, 0, 1, len(points)-2, len(points)-1)
	}
	requireOrdered(t, []arith.Vec{gen.Ints(1, -1<<29, 1<<29, 1<<29), gen.Ints(1, 1<<29, -1<<29, -1<<29),
		gen.Ints(1, 0, 0, 0),
		gen.Ints(1, 1, 0, 0), gen.Ints(1, -1, 0, 0)}, 0, 1, 2, 3, 4)
	lemma.Ran(t, 23)
}

// requireOrdered demands that among some points a lower prefix means an earlier point.
func requireOrdered(t *testing.T, points []arith.Vec, some ...int) {
	keys := arith.Prefixes(points)
	for pair := range gen.Tuples(2, some...) {
		p, q := refine.SpecVector(points[pair[0]]), refine.SpecVector(points[pair[1]])
		require.True(t, keys[pair[0]] >= keys[pair[1]] || p.Compare(q) < 0, "%v before %v", p, q)
	}
}

// related fails, with a diff against the Spec of x, unless x and y are related.
func related[L, H any](c require.TestingT, rel refine.Rel[L, H], spec func(L) H, x L, y H, what string) {
	if !rel(x, y) {
		lemma.Same(c, y, spec(x), what+" are not related")
		require.Fail(c, what+" are not related, though the Spec of low's is high's")
	}
}

func subset(c *lemma.Case, n int) high.Set {
	odds := gen.Int(c.T, 1, 4, "sparseness")
	return high.Where(n, func(int) bool { return gen.OneIn(c.T, odds, "member") })
}

// rescale returns a positive multiple of v.
func rescale(c *lemma.Case, v arith.Vec) arith.Vec {
	entries, factor := v.Big(), gen.Factor(c.T).Num()
	for _, x := range entries {
		x.Mul(x, factor)
	}
	return gen.Words(c.T, entries)
}

func entrywise(x, y high.Vector, op func(z, x, y *big.Rat) *big.Rat) (z high.Vector) {
	for j := range x {
		z = append(z, op(new(big.Rat), x[j], y[j]))
	}
	return z
}

func twoTo(bits uint) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), bits)) }
