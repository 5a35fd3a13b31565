package refine_test

import (
	"fmt"
	"math/big"
	"slices"
	"sync"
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

// past is more than every word, chunk, batch and block in low.
const past = 260

// The shapes of large polytope. Each comes after past idle rows, and before one more.
const (
	long   = iota // a polygon times a polygon: many rows, and thousands of vertices
	tall          // a simplex: many dimensions, and many neighbours
	wide          // a polygon with numbers of three words
	shapes        // their number
)

// A site chooses where a large certificate goes bad: at the last place or, in a drawn case, at any.
type site struct {
	c     *lemma.Case
	shape int
}

// pick chooses a number below n.
func (s *site) pick(n int) int {
	if s.c == nil {
		return n - 1
	}
	return gen.Int(s.c.T, 0, n-1, "place")
}

// delta chooses the size of a change: 1, or one that no fingerprint by a word or by a common modulus shows.
func (s *site) delta() *big.Rat {
	hidden := new(big.Int).Lsh(big.NewInt(1), 64<<s.pick(3))
	for _, modulus := range []uint64{1<<61 - 1, 1<<31 - 1, 1<<32 - 5, 1<<64 - 59, 1<<64 - 1, 1e9 + 7, 1e9 + 9, 998244353,
		65521} {
		hidden.Mul(hidden, new(big.Int).SetUint64(modulus))
	}
	choices := []*big.Int{big.NewInt(1), big.NewInt(1 << 32), new(big.Int).Lsh(big.NewInt(1), 64), hidden}
	if s.c == nil {
		return new(big.Rat).SetInt(choices[[shapes]int{long: 3, tall: 0, wide: 2}[s.shape]])
	}
	return new(big.Rat).SetInt(choices[s.pick(4)])
}

// huge is far more than any delta or entry.
var huge = new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 1200))

// idle chooses one of the idle rows.
func (s *site) idle(in low.Input) int {
	if i := s.pick(past + 1); i < past {
		return i
	}
	return len(in.Rows) - 1
}

// replaced returns a copy of a list with another item at k.
func replaced[T any](list []T, k int, item T) []T {
	list = slices.Clone(list)
	list[k] = item
	return list
}

// added returns v with delta added to entry j.
func added(v arith.Vec, j int, delta *big.Rat) arith.Vec {
	y := refine.SpecIntegers(v)
	return vec(replaced(y, j, new(big.Rat).Add(y[j], delta)))
}

// cutting returns a row that is -delta at the vertex y, and positive at every other.
func cutting(in low.Input, y arith.Vec, delta *big.Rat) []*big.Rat {
	h := high.Zero(in.Columns)
	for _, row := range in.Rows {
		if new(arith.Calc).Dot(vec(row), y).Sign() == 0 {
			h = h.Plus(row)
		}
	}
	return h.Times(huge).Plus(high.Unit(in.Columns, 0).Times(delta).Neg())
}

// polygon returns the rows of the polygon with the vertices (i, i²), for i below n.
func polygon(n int) (rows [][]int) {
	for i := range n - 1 {
		rows = append(rows, []int{i * (i + 1), -2*i - 1, 1})
	}
	return append(rows, []int{0, n - 1, -1})
}

// simplex returns the rows x_j ≥ 0 and Σ x_j ≤ 1.
func simplex(n int) (rows [][]int) {
	for j := range n {
		rows = append(rows, replaced(make([]int, 1+n), 1+j, 1))
	}
	return append(rows, replaced(slices.Repeat([]int{-1}, 1+n), 0, 1))
}

// times returns the product of two H-representations.
func times(p, q low.Input) low.Input {
	in := low.Input{Columns: p.Columns + q.Columns - 1, Linearity: slices.Clone(p.Linearity)}
	for _, row := range p.Rows {
		in.Rows = append(in.Rows, slices.Concat(row, high.Zero(q.Columns-1)))
	}
	for _, row := range q.Rows {
		in.Rows = append(in.Rows, slices.Concat(row[:1], high.Zero(p.Columns-1), row[1:]))
	}
	for _, i := range q.Linearity {
		in.Linearity = append(in.Linearity, len(p.Rows)+i)
	}
	return in
}

func padded(in low.Input) low.Input {
	idle := [][]*big.Rat{high.Unit(in.Columns, 0)}
	in.Rows = slices.Concat(slices.Repeat(idle, past), in.Rows, idle)
	in.Linearity = refine.SpecArray(in.Linearity, func(i int) int { return past + i })
	return in
}

func largePolytope(shape int) low.Input {
	in := polyhedron(polygon(past)...)
	switch shape {
	case long:
		in = times(in, polyhedron(polygon(9)...))
	case tall:
		in = polyhedron(simplex(past)...)
	case wide:
		far := new(big.Rat).SetFrac(new(big.Int).Lsh(big.NewInt(5), 70), big.NewInt(3))
		in = motion{high.Vector{big.NewRat(1, 1), far, far}, gen.Row(0, 1, -1), low.Range(past)}.input(in)
	}
	return padded(in)
}

// once returns a function that builds an honest exhibit for each shape once, and checks that low accepts it.
// Callers copy what they change.
func once(build func(shape int) exhibit) func(*site) exhibit {
	var built [shapes]func() exhibit
	for shape := range built {
		built[shape] = sync.OnceValue(func() exhibit {
			e := build(shape)
			if _, err := e.check(certify.Low); err != nil {
				panic(err)
			}
			return e
		})
	}
	return func(s *site) exhibit { return built[s.shape]() }
}

func proved(in low.Input, method certify.Method) exhibit {
	return exhibit{in: in, proof: find(in, method)}
}

// editing returns a plant's function, which changes a shallow copy of an honest proof, and perhaps of its input.
func editing[T any, P interface {
	*T
	low.Proof
}](base func(*site) exhibit, edit func(s *site, in *low.Input, p P) (at, with int)) func(*site) (exhibit, int, int) {
	return func(s *site) (exhibit, int, int) {
		e := base(s)
		own := *e.proof.(P)
		e.proof = P(&own)
		at, with := edit(s, &e.in, &own)
		return e, at, with
	}
}

// An index or a count may need more than 16 bits, too. A square times two polygons has that many vertices, and half
// as many on a side of the square. A redundant row at a corner of it comes before the true rows, and after them.
func TestPastSixteenBits(t *testing.T) {
	t.Parallel()
	const n = 130
	side := polyhedron(polygon(n)...)
	in := times(polyhedron(square...), times(side, side))
	touching := [][]*big.Rat{high.Vector(in.Rows[0]).Plus(in.Rows[1])}
	in.Rows = slices.Concat(touching, in.Rows, touching)
	in = padded(in)
	for _, method := range []certify.Method{certify.Lex, certify.Cover, certify.Cuts} {
		e := proved(in, method)
		r, err := e.checkWith(certify.Options{Diameter: certify.None})
		require.NoError(t, err)
		require.Equal(t, []int{4 * n * n, 12 * n * n, 2*n + 4, past + 3},
			[]int{r.Vertices, r.Edges, r.Facets, len(r.Redundant)})
		if x, is := e.proof.(*low.Lex); is { // The last basis loses a neighbour.
			y := *x
			y.Graph.Items = x.Graph.Items[:len(x.Graph.Items)-1]
			y.Graph.Start = replaced(x.Graph.Start, x.Graph.Len(), len(y.Graph.Items))
			require.Equal(t, &low.Fault{Clause: "degree", At: len(x.Points) - 1},
				low.NewLexChecker(low.Unwatched(1), in, &y).Reg())
		}
		for _, v := range []int{r.Vertices - 1, r.Vertices / 2} {
			e.in.Rows = replaced(in.Rows, len(in.Rows)-1, cutting(in, low.Rational(r.Vertex(v)), big.NewRat(1, 1)))
			if method != certify.Cuts {
				_, err = e.check(certify.Low)
				require.ErrorContains(t, err, fmt.Sprint("violates row ", len(in.Rows)))
			}
		}
	}
	lemma.Ran(t, 7)
}

// A set of rows or of rays may need more than 64 words. Each rule proves a polygon of that many sides, and none proves
// it less a late vertex, or with that vertex cut off.
func TestPastSixtyFourWords(t *testing.T) {
	t.Parallel()
	const n = 4200
	in := padded(polyhedron(polygon(n)...))
	m, all := len(in.Rows)+1, listing(proved(in, certify.Cover))
	Y := all.proof.(*low.Polar).Y
	cut := in
	cut.Rows = replaced(in.Rows, m-2, cutting(in, Y[n-2], big.NewRat(1, 1)))
	dropping := &low.Narrow{S: low.Range(m - 2), Multipliers: ints(), Sub: inOrder(m - 2)}
	for _, proof := range []low.Proof{all.proof, dropping, find(in, certify.Cover), find(in, certify.Lex)} {
		r, err := exhibit{in: in, proof: proof}.check(certify.Low)
		require.NoError(t, err)
		same(t, figures{2, n, n, 0, 0, n, n / 2}, reported(r), "the figures")
		apart := new(big.Rat).Sub(r.Diameter.Ends[0][0], r.Diameter.Ends[1][0])
		require.Equal(t, fmt.Sprint(n/2), apart.Abs(apart).RatString(), "the ends of the diameter")
		_, err = exhibit{in: cut, proof: proof}.check(certify.Low)
		require.ErrorContains(t, err, fmt.Sprint("row ", m-1))
	}
	for step, listed := range map[string][]arith.Vec{
		"matched": slices.Delete(slices.Clone(Y), n-2, n-1),
		"extreme": append(slices.Clone(Y), vec(refine.SpecIntegers(Y[n-2]).Plus(refine.SpecIntegers(Y[n-3])))),
	} {
		_, err := exhibit{in: in, proof: &low.Polar{Y: listed, Sub: inOrder(len(listed))}}.check(certify.Low)
		require.ErrorContains(t, err, "rejected by "+step)
	}
	lemma.Ran(t, 10)
}
