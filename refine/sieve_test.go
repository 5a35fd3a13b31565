package refine_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// sum reads "13" and two multipliers as a sum of rows 0 and 2.
func sum(rows string, multipliers ...int) low.Sum {
	return low.Sum{Rows: digits(rows), Multipliers: ints(multipliers...)}
}

// ownScope is the side that an input is given by.
func ownScope(in low.Input) certify.Scope {
	if in.Generators {
		return certify.Vertices
	}
	return certify.Facets
}

// sifted returns the prover's sieve, or its other proof if the polyhedron is empty.
func sifted(in low.Input) exhibit {
	o := certify.Options{Method: certify.Sieve, Only: ownScope(in), Threads: 1}
	cert, err := prove.Find(context.Background(), certify.Polyhedron(in), o)
	if err != nil {
		panic(err)
	}
	return exhibit{in: in, proof: cert.Proof}
}

// sieve writes a sieve of some inequalities, whose last sum is that of the row t ≥ 0.
func sieve(rows [][]int, needed string, inner []int, witnesses [][]int, sums ...low.Sum) func() exhibit {
	return func() exhibit {
		x := &low.Sieve{Needed: digits(needed), Multipliers: ints(), Inner: ints(inner...)}
		x.Witnesses = refine.SpecArray(witnesses, func(y []int) arith.Vec { return ints(y...) })
		x.Sums = append(slices.Clone(sums), low.Sum{Rows: []int32{int32(len(needed))}, Multipliers: ints(1)})
		return exhibit{in: polyhedron(rows...), proof: x}
	}
}

func drawSieve(c *lemma.Case, _ string) exhibit {
	in := withCone(gen.Polyhedron(c.T))
	honest(c, in, certify.Cover)
	e := sifted(in)
	x, isSieve := e.proof.(*low.Sieve)
	for k := damages(c); isSieve && k > 0; k-- {
		switch gen.Int(c.T, 0, 3, "damage") {
		case 0:
			x.Inner = nudge(c, x.Inner, 0)
		case 1:
			alter(c, x.Witnesses, func(y arith.Vec) arith.Vec { return nudge(c, y, 0) })
		case 2:
			alter(c, x.Sums, func(s low.Sum) low.Sum { return low.Sum{Rows: s.Rows, Multipliers: nudge(c, s.Multipliers, 0)} })
		default:
			alter(c, x.Sums, func(low.Sum) low.Sum { return gen.Pick(c.T, x.Sums, "sum") })
		}
	}
	return e
}

func disguiseSieve(_ *lemma.Case, e exhibit, m motion) exhibit {
	old := e.proof.(*low.Sieve)
	x := &low.Sieve{Needed: m.set(e.in, old.Needed), Multipliers: old.Multipliers, Inner: m.vec(old.Inner)}
	place := low.Range(len(old.Needed) + 1)
	for k, i := range old.Needed {
		place[k] = int32(slices.Index(x.Needed, m.row(e.in, i)))
	}
	x.Witnesses = scattered(refine.SpecArray(old.Witnesses, m.vec), place)
	x.Sums = slices.Repeat(old.Sums[len(e.in.Rows):], len(m.place)+1) // An idle row is t ≥ 0.
	for i, s := range old.Sums[:len(e.in.Rows)] {
		all := high.Zero(len(place))
		for k, multiplier := range refine.SpecSum(s) {
			all[place[k]] = multiplier
		}
		x.Sums[m.place[i]] = low.Sum{Rows: low.Range(len(place)), Multipliers: vec(all)}
	}
	return exhibit{in: m.input(e.in), proof: x}
}

// largeSieve is that of a large polytope times a line.
var largeSieve = once(func(shape int) exhibit {
	in := largePolytope(shape)
	if shape == tall {
		in = padded(polyhedron(simplex(70)...))
	}
	return sifted(times(in, low.Input{Columns: 2}))
})

func sievePlant(step, clause string, edit func(s *site, in *low.Input, x *low.Sieve) (at, with int)) plant {
	return plant{step, clause, editing(largeSieve, edit)}
}

// The witnesses and sums of the triangle's rows.
var (
	beyondSides = [][]int{{4, -1, 1}, {4, 1, -1}, {1, 1, 1}}
	ownSums     = []low.Sum{sum("1", 1), sum("2", 1), sum("3", 1), sum("4", 1)}
	inside      = []int{4, 1, 1}
)

var sieveKit = kit{
	rule: "sieve", kinds: needs("generators", "linearity", "many rows"), draw: drawSieve, disguise: disguiseSieve,
	means: sieveMeans,
	every: func(in low.Input, C high.Cone, yield func(low.Proof)) { // Any rows, with the best witnesses and sums for them.
		for rows := range sublists(span(0, len(in.Rows))) {
			part := keep(refine.SpecInput(in), high.SetOf(rows...))
			wider := low.Input{Columns: in.Columns, Generators: in.Generators, Linearity: part.Linearity.Sorted()}
			wider.Rows = refine.SpecArray(part.Rows, func(h high.Vector) []*big.Rat { return h })
			x, isSieve := sifted(wider).proof.(*low.Sieve)
			if !isSieve || coneRows(wider)-len(rows) != len(C.H)-len(in.Rows) {
				continue
			}
			rows = append(slices.Clip(rows), len(in.Rows))
			renamed := func(i int32) int32 { return int32(rows[i]) }
			for _, guess := range append(x.Sums, sum("")) {
				y := *x
				y.Z, y.Needed = refine.SpecArray(x.Z, renamed), refine.SpecArray(x.Needed, renamed)
				y.Sums = slices.Repeat([]low.Sum{guess}, len(C.H))
				for k, s := range x.Sums {
					y.Sums[rows[k]] = s
				}
				yield(&y)
			}
		}
		honest, isSieve := sifted(in).proof.(*low.Sieve)
		for k, pool := 0, candidates(C); isSieve && k < len(pool); k++ { // Any inner vector, and any witness of one more row.
			x := *honest
			x.Inner = pool[k]
			yield(&x)
			for i := range int32(len(in.Rows)) {
				if at, found := slices.BinarySearch(honest.Needed, i); !found {
					yield(alsoNeeding(*honest, at, i, pool[k]))
				}
			}
		}
	},
	gallery: []forgery{
		{"witnesses", "strict", "a segment taken for a figure with an inside", "the inner vector is not positive on row 1",
			sieve([][]int{r1, {0, -1, 0}, r2, {1, 0, -1}}, "1234", []int{2, 0, 1},
				[][]int{{2, -1, 1}, {2, 1, 1}, {1, 0, -1}, {1, 0, 2}}, ownSums...)},
		{"witnesses", "strict", "a half-line with only a direction inside", "not positive on the added row",
			sieve(segment[:1], "1", []int{0, 1}, [][]int{{1, -1}}, ownSums[0])},
		{"witnesses", "rows", "an empty set with an inside", "the inner vector violates row 2",
			sieve([][]int{{-1, 1}, {0, -1}}, "12", []int{1, 2}, [][]int{{1, 0}, {1, 2}}, ownSums[:2]...)},
		{"witnesses", "rows", "a row twice, with one witness", "the witness of row 1 violates row 4",
			sieve(with(triangleRows, r1), "1234", inside, with(beyondSides, beyondSides[0]), ownSums...)},
		{"witnesses", "violates", "a row that only touches", "the witness of row 4 does not violate",
			sieve(with(triangleRows, []int{0, 1, 1}), "1234", inside, with(beyondSides, []int{1, 0, 0}), ownSums...)},
		{"witnesses", "equations", "a witness off the equation", "the witness of row 3 violates an equation", func() exhibit {
			e := sieve([][]int{r2, r1, {1, 1, 1}}, "23", []int{1, 1, 0}, [][]int{{2, -1, 0}, {1, 0, -2}},
				sum(""), sum("1", 1), sum("2", 1))()
			e.in.Linearity = []int{0}
			return e
		}},
		{"sums", "signs", "a corner cut off, by a negative multiplier", "for row 4, row 1 has a negative",
			sieve(with(triangleRows, []int{1, -2, 0}), "123", inside, beyondSides, append(ownSums[:3:3], sum("14", -2, 1))...)},
		{"sums", "sum", "a corner cut off, by the sum of another row", "do not add up to row 4",
			sieve(with(triangleRows, []int{1, -2, 0}), "123", inside, beyondSides, append(ownSums[:3:3], sum("23", 1, 1))...)},
		{"sums", "sum", "the negative of a row", "do not add up to row 4",
			sieve(with(triangleRows, []int{0, -1, 0}), "123", inside, beyondSides, append(ownSums[:3:3], sum("1", 1))...)},
		{"sums", "sum", "an empty sum", "do not add up to row 4",
			sieve(with(triangleRows, []int{1, -2, 0}), "123", inside, beyondSides, append(ownSums[:3:3], sum(""))...)},
	},
	large: []plant{
		sievePlant("witnesses", "equations", func(s *site, in *low.Input, x *low.Sieve) (int, int) {
			k := s.pick(len(x.Witnesses))
			x.Witnesses = replaced(x.Witnesses, k, added(x.Witnesses[k], in.Columns-1, s.delta()))
			return k, 0
		}),
		sievePlant("witnesses", "violates", func(s *site, in *low.Input, x *low.Sieve) (int, int) { // It is on the row.
			k := s.pick(len(x.Witnesses))
			x.Witnesses = replaced(x.Witnesses, k, onFacet(in, x, k))
			return k, 0
		}),
		sievePlant("witnesses", "strict", func(s *site, in *low.Input, x *low.Sieve) (int, int) {
			k := s.pick(len(x.Witnesses))
			x.Inner = onFacet(in, x, k)
			return 0, k
		}),
		sievePlant("witnesses", "rows", func(s *site, _ *low.Input, x *low.Sieve) (int, int) {
			k := s.pick(len(x.Witnesses))
			x.Inner = vec(refine.SpecIntegers(x.Witnesses[k]).Times(s.delta()))
			return 0, k
		}),
		// The last row is needed twice.
		sievePlant("witnesses", "rows", func(s *site, in *low.Input, x *low.Sieve) (int, int) {
			k, last := s.pick(len(x.Witnesses)), len(in.Rows)-1
			in.Rows = replaced(in.Rows, last, in.Rows[x.Needed[k]])
			x.Needed, x.Witnesses = append(slices.Clip(x.Needed), int32(last)), append(slices.Clip(x.Witnesses), x.Witnesses[k])
			x.Sums = slices.Clone(x.Sums)
			for i := range x.Sums {
				if place := slices.Index(x.Needed, int32(i)); place != -1 {
					x.Sums[i] = low.Sum{Rows: []int32{int32(place)}, Multipliers: ints(1)}
				} else {
					x.Sums[i] = low.Sum{Rows: []int32{int32(len(x.Needed))}, Multipliers: ints(1)}
				}
			}
			return k, len(x.Needed) - 1
		}),
		sievePlant("sums", "signs", func(s *site, _ *low.Input, x *low.Sieve) (int, int) {
			i, k := s.pick(len(x.Sums)), s.pick(len(x.Needed))
			multipliers := replaced(high.Zero(len(x.Needed)), k, new(big.Rat).Neg(s.delta()))
			x.Sums = replaced(x.Sums, i, low.Sum{Rows: low.Range(len(x.Needed)), Multipliers: vec(multipliers)})
			return i, k
		}),
		sievePlant("sums", "sum", func(s *site, in *low.Input, x *low.Sieve) (int, int) {
			i := s.idle(*in)
			in.Rows = replaced(in.Rows, i, replaced(high.Unit(in.Columns, 0), 1+s.pick(in.Columns-2), s.delta()))
			return i, 0
		}),
		sievePlant("sums", "sum", func(s *site, _ *low.Input, x *low.Sieve) (int, int) { // A late term is too much.
			i, multipliers := int(x.Needed[0]), high.Unit(len(x.Needed), 0)
			multipliers[1+s.pick(len(multipliers)-1)] = s.delta()
			x.Sums = replaced(x.Sums, i, low.Sum{Rows: low.Range(len(x.Needed)), Multipliers: vec(multipliers)})
			return i, 0
		}),
	},
}

// alsoNeeding puts a row and its witness at a place among the needed ones.
func alsoNeeding(x low.Sieve, at int, row int32, witness arith.Vec) *low.Sieve {
	x.Needed, x.Witnesses = slices.Insert(slices.Clone(x.Needed), at, row), slices.Insert(slices.Clone(x.Witnesses), at,
		witness)
	x.Sums = refine.SpecArray(x.Sums, func(s low.Sum) low.Sum {
		s.Rows = refine.SpecArray(s.Rows, func(k int32) int32 { return k + min(1, max(0, k+1-int32(at))) })
		return s
	})
	return &x
}

// onFacet returns the vector between the inner one and a witness at which just that witness's row is tight.
func onFacet(in *low.Input, x *low.Sieve, k int) arith.Vec {
	h, u, z := high.Vector(in.Rows[x.Needed[k]]), refine.SpecIntegers(x.Inner), refine.SpecIntegers(x.Witnesses[k])
	return vec(z.Times(h.Dot(u)).Plus(u.Times(h.Dot(z)).Neg()))
}

// spellOwn writes the side of a report that its input is given by.
func spellOwn(in low.Input, r *certify.Report) string {
	if in.Generators {
		return fmt.Sprint(r.Status, r.Dimension, r.ByGenerators())
	}
	return fmt.Sprint(r.Dimension, r.Lines, r.ByRows())
}

// requireSifted demands that a sieve's list gives the polyhedron of the definitions, and has no row to spare.
func requireSifted(t require.TestingT, in low.Input, r *certify.Report) {
	D, p, count := describe(refine.SpecInput(in)), r.ByRows, r.Facets
	if want := len(D.Facets); in.Generators {
		p, count = r.ByGenerators, r.Vertices+r.Rays
		require.Equal(t, len(D.Vertices)+len(D.Rays), count)
	} else {
		require.Equal(t, want, count)
	}
	require.Equal(t, []int{D.Dimension, D.Lines}, []int{r.Dimension, r.Lines})
	same(t, D, describe(refine.SpecInput(low.Input(p()))), "the polyhedron of the list")
}

// Lemma: high takes a sum at any positive scale.
func TestSumsAtAnyScale(t *testing.T) {
	t.Parallel()
	lemma.WithoutLow(t)
	C := high.Cone{H: matrix(polyhedron(triangleRows...).Rows), N: 3}
	for scale := range 4 {
		sums := refine.SpecArray([]low.Sum{sum("12", scale, scale)}, refine.SpecSum)
		require.Equal(t, scale != 0, high.Sums{C: C, Targets: high.Matrix{gen.Row(0, 2, 2)}, Sums: sums}.Check() == nil)
	}
	lemma.Ran(t, 4)
}

// Theorem: the prover's sieve is accepted, and lists row for row what an enumeration does.
func TestSieveAgrees(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 400, needs("generators", "linearity", "nonempty", "unbounded", "empty"), func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		whole := judge(c, exhibit{in: in, proof: honest(c, in, certify.Cover)}, certify.Low)
		r, err := sifted(in).checkWith(certify.Options{Checker: certify.Both, Only: ownScope(in)})
		require.NoError(c, err)
		require.Equal(c, spellOwn(in, whole), spellOwn(in, r))
		if c.Saw(string(r.Status)); r.Method == certify.Sieve {
			_, err = sifted(in).checkWith(certify.Options{Only: certify.Lists})
			require.ErrorContains(c, err, "proves only the")
		}
	})
}
