package refine_test

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

func volumeOf(c require.TestingT, in low.Input, checker certify.Checker) certify.Volume {
	r, err := proved(in, certify.Cover).checkWith(certify.Options{Checker: checker, Only: certify.Lists})
	require.NoError(c, err)
	v, err := r.Volume(context.Background())
	require.NoError(c, err)
	return v
}

// Theorem: the volume is that of a box for a box, it adds up over the two sides of a cut, and it grows with a stretch.
func TestVolume(t *testing.T) {
	t.Parallel()
	for _, checker := range []certify.Checker{certify.High, certify.Both} {
		t.Run(string(checker), func(t *testing.T) {
			if checker == certify.High {
				lemma.WithoutLow(t)
			}
			box := times(polyhedron([]int{1, 1}, []int{2, -1}),
				times(polyhedron(square...), polyhedron([]int{0, 1}, []int{1, -7})))
			require.Equal(t, "3/7", volumeOf(t, box, checker).Value.RatString())
			lemma.Check(t, 150, []string{"cut", "flat", "infinite", "generators", "wide"},
				func(c *lemma.Case) { tryVolume(c, checker) })
		})
	}
}

func tryVolume(c *lemma.Case, checker certify.Checker) {
	in := gen.Polyhedron(c.T)
	c.Saw(gen.Traits(in)...)
	r, v := judge(c, proved(in, certify.Cover), certify.Low), volumeOf(c, in, checker)
	full := r.Dimension == in.Columns-1
	require.Equal(c, []bool{full && r.Status == certify.Unbounded, !full, r.Status == certify.Polytope},
		[]bool{v.Value == nil, v.Value != nil && v.Value.Sign() == 0, v.Projected != nil})
	c.SawIf(v.Value == nil, "infinite")
	if v.Projected == nil || r.Dimension == 0 {
		require.True(c, v.Free == nil && (v.Projected == nil || v.Projected.RatString() == "1"))
		return
	}
	c.SawIf(!full, "flat")
	require.Len(c, v.Free, r.Dimension)
	shadow := low.Input{Columns: 1 + r.Dimension, Generators: true}
	for _, y := range r.ByGenerators().Rows {
		shadow.Rows = append(shadow.Rows, homogeneous(refine.SpecArray(v.Free, func(j int) *big.Rat { return y[1+j] })))
	}
	rows := low.Input(judge(c, proved(shadow, certify.Cover), certify.Low).ByRows())
	m := drawMotion(c, rows, 0)
	want, total := new(big.Rat).Set(v.Projected), new(big.Rat)
	for _, factor := range m.stretch {
		want.Mul(want, factor)
	}
	cut := high.Vector(gen.Pick(c.T, rows.Rows, "row")).Plus(high.Vector(gen.Pick(c.T, rows.Rows, "other")).Neg())
	if cut.IsZero() {
		cut = rows.Rows[0]
	}
	for _, side := range []high.Vector{cut, cut.Neg()} {
		part := rows
		part.Rows, m.place = append(slices.Clip(rows.Rows), side), low.Range(len(rows.Rows)+1)
		total.Add(total, volumeOf(c, m.input(part), checker).Value)
	}
	same(c, want, total, "the volume")
	c.Saw("cut")
}

// Theorem: the volume of a large polytope is the known one, by rows and by points.
func TestVolumeAtSize(t *testing.T) {
	t.Parallel()
	area := func(n int64) *big.Rat { return big.NewRat(n*(n-1)*(n-2), 6) }
	in, want := largePolytope(long), new(big.Rat).Mul(area(past), area(9))
	r, err := proved(in, certify.Cover).checkWith(certify.Options{Only: certify.Lists})
	require.NoError(t, err)
	points := low.Input(r.ByGenerators())
	other, err := exhibit{in: points, proof: inOrder(len(points.Rows))}.checkWith(certify.Options{Only: certify.Lists})
	require.NoError(t, err)
	for _, r := range []*certify.Report{r, other} {
		v, err := r.Volume(t.Context())
		require.NoError(t, err)
		same(t, want, v.Value, "the volume")
	}
	lemma.Ran(t, 2)
}

// Theorem: like faces share a volume only if they are affinely alike. A projective image keeps every slack and changes
// t. A row that is tilted a little keeps the incidences, and changes slacks: in their low words, or only in high ones.
func TestVolumeOfLikeFaces(t *testing.T) {
	t.Parallel()
	normal := func(volume int64, d int64) *big.Rat {
		return new(big.Rat).SetFrac(big.NewInt(volume), new(big.Int).MulRange(1, d))
	}
	measured := func(in low.Input, checker certify.Checker) *big.Rat {
		r, err := exhibit{in: in, proof: inOrder(coneRows(in))}.checkWith(certify.Options{Checker: checker,
			Only: certify.Lists})
		require.NoError(t, err)
		v, err := r.Volume(t.Context())
		require.NoError(t, err)
		return v.Projected
	}
	same(t, normal(352, 9), measured(member("birkhoff_4"), certify.Low), "the published volume")
	same(t, normal(4718075, 16), measured(member("birkhoff_5"), certify.Low), "the published volume")
	same(t, big.NewRat(7*7*7*7*7, 1), measured(member("permutohedron_7"), certify.Low), "the number of trees")
	const n = 6 // the columns of a cube
	cases := 3
	for _, step := range append(gen.Row(1, 1<<32), new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 64))) {
		for j := 1; j < n; j++ {
			image, wedge := low.Input{Columns: n, Generators: true}, low.Input{Columns: n}
			for corner := range tuples(n-1, 0, 1) {
				y := high.Vector(gen.Row(append([]int{1}, corner...)...))
				image.Rows = append(image.Rows, y.Plus(high.Unit(len(y), 0).Times(new(big.Rat).Mul(step, y[j]))))
			}
			for k := 1; k < n; k++ { // 0 ≤ x_k ≤ 1, but the one after x_j may reach 1 + step·x_j.
				top := high.Unit(n, 0).Plus(high.Unit(n, k).Neg())
				if k == j%(n-1)+1 {
					top[j] = step
				}
				wedge.Rows = append(wedge.Rows, high.Unit(n, k), top)
			}
			measured(image, certify.Both)
			same(t, new(big.Rat).Add(big.NewRat(1, 1), new(big.Rat).Mul(step, big.NewRat(1, 2))), measured(wedge, certify.Low),
				"the volume of a wedge")
			cases += 2
		}
	}
	lemma.Ran(t, cases)
}

// Theorem: the scale of a generator changes no volume. The factors have small words, which could pass for indices.
func TestVolumeAtAnyScale(t *testing.T) {
	t.Parallel()
	box := polyhedron(segment...)
	for _, side := range []int{2, 3, 5} {
		box = times(box, polyhedron([]int{0, 1}, []int{side, -1}))
	}
	honest := *find(box, certify.Cover).(*low.Cover)
	for words := range tuples(2, span(0, 16)...) {
		x, factor := honest, refine.SpecIntegers(arith.Vec{W: 2, Words: []uint64{uint64(words[0]), uint64(words[1] + 1)}})[0]
		x.Generators = refine.SpecArray(x.Generators, func(y arith.Vec) arith.Vec {
			return vec(refine.SpecIntegers(y).Times(factor))
		})
		r, err := exhibit{in: box, proof: &x}.check(certify.Low)
		require.NoError(t, err)
		v, err := r.Volume(t.Context())
		require.NoError(t, err)
		require.Equal(t, "30", v.Value.RatString(), words)
	}
	lemma.Ran(t, 16*16)
}

// Theorem: each of hundreds of heights counts in the volume of a simplex.
func TestVolumeOfATallSimplex(t *testing.T) {
	t.Parallel()
	rows := simplex(past)
	rows[past][0] = 3
	r, err := exhibit{in: polyhedron(rows...), proof: inOrder(past + 2)}.checkWith(certify.Options{Only: certify.Lists})
	require.NoError(t, err)
	v, err := r.Volume(t.Context())
	require.NoError(t, err)
	power := new(big.Int).Exp(big.NewInt(3), big.NewInt(past), nil)
	same(t, new(big.Rat).SetFrac(power, new(big.Int).MulRange(1, past)), v.Value, "the volume")
	lemma.Ran(t, 1)
}

// Theorem: over 0 ≤ x ≤ 1, the box with the sides 1 + k·x sweeps the integral of their product.
func TestVolumeOfAGrowingBox(t *testing.T) {
	t.Parallel()
	for d := 2; d <= 10; d++ {
		product := high.Unit(1, 0)
		rows := [][]int{replaced(make([]int, 1+d), 1, 1), append([]int{1, -1}, make([]int, d-1)...)}
		for k := 2; k <= d; k++ {
			rows = append(rows, replaced(make([]int, 1+d), k, 1), replaced(replaced(rows[1], 1, k), k, -1))
			raised := slices.Concat(high.Zero(1), product).Times(big.NewRat(int64(k), 1))
			product = raised.Plus(slices.Concat(product, high.Zero(1)))
		}
		want := new(big.Rat)
		for power, x := range product {
			want.Add(want, new(big.Rat).Quo(x, big.NewRat(int64(power+1), 1)))
		}
		r, err := exhibit{in: polyhedron(rows...), proof: inOrder(1 + 2*d)}.checkWith(certify.Options{Only: certify.Lists})
		require.NoError(t, err)
		v, err := r.Volume(t.Context())
		require.NoError(t, err)
		same(t, want, v.Value, "the volume")
	}
	lemma.Ran(t, 9)
}

// Theorem: the volume of a join is that of its parts, though its faces differ only in their first or last vertices.
func TestVolumeOfAJoin(t *testing.T) {
	t.Parallel()
	sizes := []int{4, 28, 29, 58, 59, 60, 61, 70}
	for _, n := range sizes {
		for side := range 2 {
			var rows [][]int
			for _, x := range [][]int{{0, 0}, {3, 0}, {0, 2}, {5, 7}} {
				rows = append(rows, []int{1, side, x[0], x[1], 0, 0})
			}
			for i := range n {
				rows = append(rows, []int{1, 1 - side, 0, 0, i, i * i})
			}
			in := polyhedron(rows...)
			in.Generators = true
			want := big.NewRat(int64(31*n*(n-1)*(n-2)), 2*6*30) // the two areas, times 2!·2!/5!
			same(t, want, volumeOf(t, in, certify.Low).Value, "the volume")
		}
	}
	lemma.Ran(t, 2*len(sizes))
}
