package cases

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/edit"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var sieveRule = Rule{
	Name: "sieve", Proof: &low.Sieve{}, Prove: proveSieve, Move: moveSieve, Every: everySieve,
	Bulky: []func(*Site) Case{largeSieve},
	Steps: []Step{{
		Name: "flat",
		Forgeries: []Forgery{
			{"span", "a facet as an equation", "do not add up", func() Case {
				c := sieve(segment, "", []int{1, 0}, nil, sum(""), sum("1", 1))()
				c.Proof.(*low.Sieve).Z, c.Proof.(*low.Sieve).Multipliers = digits("1"), gen.Ints(1)
				return c
			}},
		},
	}, {
		Name: "witnesses",
		Means: means(func(y high.Witnesses) bool {
			return all(len(y.Y), func(k int) bool {
				return y.C.E.Apply(y.Y[k]).IsZero() && (y.Demand != high.Singly || k < len(y.C.H)) &&
					all(len(y.C.H), func(i int) bool {
						sign := y.C.H[i].Dot(y.Y[k]).Sign()
						return sign < 0 == (y.Demand == high.Singly && i == k) && (sign > 0 || y.Demand != high.Strictly)
					})
			})
		}),
		Forgeries: []Forgery{
			{"strict", "a segment taken for a figure with an inside", "the inner vector is not positive on row 1",
				sieve([][]int{xSign, {0, -1, 0}, ySign, {1, 0, -1}}, "1234", []int{2, 0, 1},
					[][]int{{2, -1, 1}, {2, 1, 1}, {1, 0, -1}, {1, 0, 2}}, ownSums...)},
			{"strict", "a half-line with only a direction inside", "not positive on the added row",
				sieve(segment[:1], "1", []int{0, 1}, [][]int{{1, -1}}, ownSums[0])},
			{"rows", "an empty set with an inside", "the inner vector violates row 2",
				sieve([][]int{{-1, 1}, {0, -1}}, "12", []int{1, 2}, [][]int{{1, 0}, {1, 2}}, ownSums[:2]...)},
			{"rows", "a row twice, with one witness", "the witness of row 1 violates row 4",
				sieve(with(triangle, xSign), "1234", inside, with(beyondSides, beyondSides[0]), ownSums...)},
			{"violates", "a row that only touches", "the witness of row 4 does not violate",
				sieve(with(triangle, []int{0, 1, 1}), "1234", inside, with(beyondSides, []int{1, 0, 0}), ownSums...)},
			{"equations", "a witness off the equation", "the witness of row 3 violates an equation", func() Case {
				c := sieve([][]int{ySign, xSign, {1, 1, 1}}, "23", []int{1, 1, 0}, [][]int{{2, -1, 0}, {1, 0, -2}},
					sum(""), sum("1", 1), sum("2", 1))()
				c.In.Linearity = []int{0}
				return c
			}},
		},
		Edits: []Edit{
			sieveEdit("equations", func(s *Site, in *low.Input, x *low.Sieve) (int, int) {
				k := s.Pick(len(x.Witnesses))
				x.Witnesses = gen.Replaced(x.Witnesses, k, edit.Added(x.Witnesses[k], in.Columns-1, s.delta()))
				return k, 0
			}),
			sieveEdit("violates", func(s *Site, in *low.Input, x *low.Sieve) (int, int) { // It is on the row.
				k := s.Pick(len(x.Witnesses))
				x.Witnesses = gen.Replaced(x.Witnesses, k, onFacet(in, x, k))
				return k, 0
			}),
			sieveEdit("strict", func(s *Site, in *low.Input, x *low.Sieve) (int, int) {
				k := s.Pick(len(x.Witnesses))
				x.Inner = onFacet(in, x, k)
				return 0, k
			}),
			sieveEdit("rows", func(s *Site, _ *low.Input, x *low.Sieve) (int, int) {
				k := s.Pick(len(x.Witnesses))
				x.Inner = gen.Vec(refine.SpecIntegers(x.Witnesses[k]).Times(s.delta()))
				return 0, k
			}),
			sieveEdit("rows", func(s *Site, in *low.Input, x *low.Sieve) (int, int) {
				k, last := s.Pick(len(x.Witnesses)), len(in.Rows)-1
				in.Rows = gen.Replaced(in.Rows, last, in.Rows[x.Needed[k]])
				x.Needed, x.Witnesses = append(slices.Clip(x.Needed), int32(last)), append(slices.Clip(x.Witnesses), x.Witnesses[k])
				x.Sums = slices.Clone(x.Sums)
				for i := range x.Sums {
					if place := slices.Index(x.Needed, int32(i)); place != -1 {
						x.Sums[i] = low.Sum{Rows: []int32{int32(place)}, Multipliers: gen.Ints(1)}
					} else {
						x.Sums[i] = low.Sum{Rows: []int32{int32(len(x.Needed))}, Multipliers: gen.Ints(1)}
					}
				}
				return k, len(x.Needed) - 1
			}),
		},
	}, {
		Name: "sums",
		Means: means(func(y high.Sums) bool {
			V := y.C.E.Kernel(y.C.N)
			return all(len(y.Targets), func(k int) bool {
				weights := refine.SpecArray(gen.Span(0, len(y.C.H)),
					func(i int) *big.Rat { return cmp.Or(y.Sums[k][i], new(big.Rat)) })
				return !slices.ContainsFunc(weights, isNegative) && V.Apply(y.C.H.Combine(weights,
					y.C.N)).Along(V.Apply(y.Targets[k]))
			})
		}),
		Forgeries: []Forgery{
			{"signs", "a corner cut off, by a negative multiplier", "for row 4, row 1 has a negative",
				sieve(with(triangle, []int{1, -2, 0}), "123", inside, beyondSides, append(ownSums[:3:3], sum("14", -2, 1))...)},
			{"sum", "a corner cut off, by the sum of another row", "do not add up to row 4",
				sieve(with(triangle, []int{1, -2, 0}), "123", inside, beyondSides, append(ownSums[:3:3], sum("23", 1, 1))...)},
			{"sum", "the negative of a row", "do not add up to row 4",
				sieve(with(triangle, []int{0, -1, 0}), "123", inside, beyondSides, append(ownSums[:3:3], sum("1", 1))...)},
			{"sum", "an empty sum", "do not add up to row 4",
				sieve(with(triangle, []int{1, -2, 0}), "123", inside, beyondSides, append(ownSums[:3:3], sum(""))...)},
		},
		Edits: []Edit{
			sieveEdit("signs", func(s *Site, _ *low.Input, x *low.Sieve) (int, int) {
				i, k := s.Pick(len(x.Sums)), s.Pick(len(x.Needed))
				multipliers := gen.Replaced(high.Zero(len(x.Needed)), k, new(big.Rat).Neg(s.delta()))
				x.Sums = gen.Replaced(x.Sums, i, low.Sum{Rows: low.Range(len(x.Needed)), Multipliers: gen.Vec(multipliers)})
				return i, k
			}),
			sieveEdit("sum", func(s *Site, in *low.Input, x *low.Sieve) (int, int) {
				i := s.idle(*in)
				in.Rows = gen.Replaced(in.Rows, i, gen.Replaced(high.Unit(in.Columns, 0), 1+s.Pick(in.Columns-2), s.delta()))
				return i, 0
			}),
			sieveEdit("sum", func(s *Site, _ *low.Input, x *low.Sieve) (int, int) { // A late term is too much.
				i, multipliers := int(x.Needed[0]), high.Unit(len(x.Needed), 0)
				multipliers[1+s.Pick(len(multipliers)-1)] = s.delta()
				x.Sums = gen.Replaced(x.Sums, i, low.Sum{Rows: low.Range(len(x.Needed)), Multipliers: gen.Vec(multipliers)})
				return i, 0
			}),
		},
	}},
}

// ownSide is the side that an input is given by.
func ownSide(in low.Input) certify.Scope {
	if in.Generators {
		return certify.Vertices
	}
	return certify.Facets
}

// sifted returns the prover's sieve, or its other proof if the polyhedron is empty.
func sifted(in low.Input) Case {
	c, _ := found(in, certify.Options{Method: certify.Sieve, Only: ownSide(in)})
	return c
}

func proveSieve(_ gen.Picker, in low.Input) (Case, bool) { return sifted(in), true }

// moveSieve gives a copy the sum of its original, and takes the flat rows as equations.
func moveSieve(c Case, m transform.Move) (Case, bool) {
	if m.ConeOnly {
		return c, false
	}
	old := c.Proof.(*low.Sieve)
	x := &low.Sieve{Needed: m.Set(old.Needed), Inner: m.Vecs(old.Inner)[0], Witnesses: slices.Clone(old.Witnesses)}
	x.Z, x.Multipliers = moveEquations(m, old.Z, old.Multipliers)
	kept := m.Within(old.Narrow(m.From).S)
	for k, y := range m.Vecs(old.Witnesses...) {
		x.Witnesses[kept.Rows[k]] = y
	}
	x.Sums = slices.Repeat([]low.Sum{sum("")}, m.Count())
	for i, s := range old.Sums {
		x.Sums[m.Rows[i]] = kept.Sum(s)
	}
	for _, copied := range m.Copies {
		x.Sums[copied[0]] = x.Sums[m.Row(copied[1])]
	}
	c.Proof = x
	return c, true
}

// everySieve keeps any rows, with the best witnesses and sums for them. Then it changes the honest sieve to have any
// inner vector, or to need one more row with any witness.
func everySieve(in low.Input, yield func(Case)) {
	C := coneOf(in)
	for rows := range gen.Sublists(gen.Span(0, len(in.Rows))) {
		wider := low.Input{Columns: in.Columns, Generators: in.Generators}
		for k, i := range rows {
			if wider.Rows = append(wider.Rows, in.Rows[i]); slices.Contains(in.Linearity, i) {
				wider.Linearity = append(wider.Linearity, k)
			}
		}
		x, isSieve := sifted(wider).Proof.(*low.Sieve)
		if !isSieve || len(coneOf(wider).H)-len(rows) != len(C.H)-len(in.Rows) {
			continue
		}
		rows = append(rows, len(in.Rows))
		renamed := func(i int32) int32 { return int32(rows[i]) }
		for _, guess := range append(x.Sums, sum("")) {
			y := *x
			y.Z, y.Needed = refine.SpecArray(x.Z, renamed), refine.SpecArray(x.Needed, renamed)
			y.Sums = slices.Repeat([]low.Sum{guess}, len(C.H))
			for k, s := range x.Sums {
				y.Sums[rows[k]] = s
			}
			yield(Case{In: in, Proof: &y})
		}
	}
	honest, isSieve := sifted(in).Proof.(*low.Sieve)
	for k, pool := 0, candidates(C); isSieve && k < len(pool); k++ {
		x := *honest
		x.Inner = pool[k]
		yield(Case{In: in, Proof: &x})
		for i := range int32(len(in.Rows)) {
			if at, isNeeded := slices.BinarySearch(honest.Needed, i); !isNeeded {
				yield(Case{In: in, Proof: alsoNeeding(*honest, at, i, pool[k])})
			}
		}
	}
}

// The witnesses, the sums and an inner vector of the triangle.
var (
	beyondSides = [][]int{{4, -1, 1}, {4, 1, -1}, {1, 1, 1}}
	ownSums     = []low.Sum{sum("1", 1), sum("2", 1), sum("3", 1), sum("4", 1)}
	inside      = []int{4, 1, 1}
)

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

// sum reads "13" and two multipliers as a sum of rows 0 and 2.
func sum(rows string, multipliers ...int) low.Sum {
	return low.Sum{Rows: digits(rows), Multipliers: gen.Ints(multipliers...)}
}

// sieve writes a sieve of some inequalities, whose last sum is that of the row t ≥ 0.
func sieve(rows [][]int, needed string, inner []int, witnesses [][]int, sums ...low.Sum) func() Case {
	return func() Case {
		x := &low.Sieve{Needed: digits(needed), Multipliers: gen.Ints(), Inner: gen.Ints(inner...)}
		x.Witnesses = refine.SpecArray(witnesses, func(y []int) arith.Vec { return gen.Ints(y...) })
		x.Sums = append(slices.Clone(sums), low.Sum{Rows: []int32{int32(len(needed))}, Multipliers: gen.Ints(1)})
		return Case{In: shape.Rows(rows...), Proof: x}
	}
}

// largeSieve is that of a large polytope times a line.
var largeSieve = once(func(s *Site) Case {
	in := s.polytope()
	if s.Bulk == tall {
		in = s.padded(shape.Rows(shape.SimplexRows(min(70, s.Size))...))
	}
	return sifted(shape.Product(in, low.Input{Columns: 2}))
})

func sieveEdit(clause string, change func(s *Site, in *low.Input, x *low.Sieve) (at, with int)) Edit {
	return Edit{clause, editing(largeSieve, change)}
}

// onFacet returns the vector between the inner one and a witness at which just that witness's row is tight.
func onFacet(in *low.Input, x *low.Sieve, k int) arith.Vec {
	h, u, z := high.Vector(in.Rows[x.Needed[k]]), refine.SpecIntegers(x.Inner), refine.SpecIntegers(x.Witnesses[k])
	return gen.Vec(z.Times(h.Dot(u)).Plus(u.Times(h.Dot(z)).Neg()))
}
