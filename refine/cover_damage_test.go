package refine_test

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A coverDamage changes a certificate, in high's form. Most make it false; some only make it another true one.
type coverDamage func(c *lemma.Case, in low.Input, y *high.Cover)

// coverDamages lists, for each check, the damage that is likely to reach it.
var coverDamages = map[string][]coverDamage{
	"feasible": {
		func(c *lemma.Case, _ low.Input, y *high.Cover) { alter(c, y.Generators, nudgeAny(c)) },
		func(c *lemma.Case, _ low.Input, y *high.Cover) {
			alter(c, y.Generators, func(v high.Vector) high.Vector { return high.Zero(len(v)) })
		},
		addSum,
	},
	"hull": {
		func(c *lemma.Case, _ low.Input, y *high.Cover) { y.Multipliers = nudgeAny(c)(y.Multipliers) },
		func(c *lemma.Case, _ low.Input, y *high.Cover) { // Keep the generators of one face.
			y.Generators, y.Simplices = y.Generators[:index(c, len(y.Generators))], nil
			for i := range y.Z() {
				y.Multipliers[i] = big.NewRat(1, 1)
			}
		},
	},
	"owned": {
		func(c *lemma.Case, _ low.Input, y *high.Cover) {
			alter(c, y.Simplices, func(s high.Simplex) high.Simplex { s.Owner = int(index(c, len(y.Generators))); return s })
		},
		exchangeRow,
		func(_ *lemma.Case, _ low.Input, y *high.Cover) {
			for s, simplex := range y.Simplices {
				if len(simplex.Rows) != 0 {
					y.Simplices[s].Rows = simplex.Rows.Without(simplex.Rows.Sorted()[0])
				}
			}
		},
	},
	"closed": {
		func(c *lemma.Case, _ low.Input, y *high.Cover) {
			if k := int(index(c, len(y.Simplices))); len(y.Simplices) != 0 {
				y.Simplices = slices.Delete(y.Simplices, k, k+1)
			}
		},
		func(c *lemma.Case, _ low.Input, y *high.Cover) {
			if len(y.Simplices) != 0 {
				y.Simplices = append(y.Simplices, gen.Pick(c.T, y.Simplices, "simplex"))
			}
		},
		exchangeRow,
	},
	"root": {
		func(_ *lemma.Case, _ low.Input, y *high.Cover) { y.Simplices = nil },
		func(c *lemma.Case, _ low.Input, y *high.Cover) { alter(c, y.Witnesses, nudgeAny(c)) },
		func(c *lemma.Case, _ low.Input, y *high.Cover) {
			alter(c, y.Witnesses, func(high.Vector) high.Vector { return gen.Pick(c.T, y.Generators, "generator") })
		},
		func(c *lemma.Case, _ low.Input, y *high.Cover) {
			y.Witnesses = y.Witnesses[:index(c, len(y.Witnesses))]
		},
		reroot,
		func(c *lemma.Case, in low.Input, y *high.Cover) { tilt(c, in, y); reroot(c, in, y) },
		bubble,
	},
	"edges":     {tilt, tilt, addSum},
	"connected": {addSum, tilt},
}

func nudgeAny(c *lemma.Case) func(high.Vector) high.Vector {
	return func(v high.Vector) high.Vector { return refine.SpecIntegers(nudge(c, vec(v), 0)) }
}

// addSum lists a point of some face as one more generator.
func addSum(c *lemma.Case, _ low.Input, y *high.Cover) {
	if len(y.Generators) != 0 {
		y.Generators = append(y.Generators, gen.Pick(c.T, y.Generators,
			"summand").Plus(gen.Pick(c.T, y.Generators, "summand")))
	}
}

// exchangeRow replaces a row of a simplex, most often by another that is tight at its owner.
func exchangeRow(c *lemma.Case, _ low.Input, y *high.Cover) {
	alter(c, y.Simplices, func(s high.Simplex) high.Simplex {
		others := high.Where(len(y.C.H), func(i int) bool { return !s.Rows[i] })
		if tight := others.Meet(y.T()[s.Owner]); len(tight) != 0 && !gen.OneIn(c.T, 4, "any row") {
			others = tight
		}
		if len(others) != 0 && len(s.Rows) != 0 {
			s.Rows = s.Rows.Without(gen.Pick(c.T, s.Rows.Sorted(), "leaving"))
			s.Rows[gen.Pick(c.T, others.Sorted(), "entering")] = true
		}
		return s
	})
}

// reroot makes another simplex the root.
func reroot(c *lemma.Case, _ low.Input, y *high.Cover) {
	if k := index(c, len(y.Simplices)); len(y.Simplices) != 0 {
		y.Simplices[0], y.Simplices[k] = y.Simplices[k], y.Simplices[0]
		refitWitnesses(y)
	}
}

// bubble replaces all the simplices by the boundary of d+1 rows of one generator: closed, and covering nothing.
func bubble(c *lemma.Case, _ low.Input, y *high.Cover) {
	Z, d := y.Z(), y.D()
	for k, T := range y.T() {
		if rows := high.Where(len(y.C.H), func(i int) bool { return T[i] && !Z[i] }).Sorted(); len(rows) > d && d > 0 {
			y.Simplices = nil
			for _, i := range rows[:d+1] {
				y.Simplices = append(y.Simplices, high.Simplex{Rows: high.SetOf(rows[:d+1]...).Without(i), Owner: k})
			}
			reroot(c, low.Input{}, y)
			return
		}
	}
}

// tilt takes the simplices of a slightly different cone, whose repeated rows cross inside faces, and gives each to a
// generator or a sum of generators at which its rows are tight. Such a list is closed, and often passes every check.
func tilt(c *lemma.Case, in low.Input, y *high.Cover) {
	tilted := low.Input{Columns: in.Columns, Linearity: in.Linearity, Generators: in.Generators}
	for _, row := range in.Rows {
		other := high.Vector(gen.Pick(c.T, in.Rows, "toward")).Times(big.NewRat(int64(gen.Int(c.T, -3, 3, "tilt")), 1000))
		if in.Generators && row[0].Sign() == 0 {
			other = high.Zero(in.Columns)
		}
		if moved := other.Plus(row); !in.Generators || moved[0].Sign() >= 0 {
			row = moved
		}
		tilted.Rows = append(tilted.Rows, row)
	}
	x, _ := find(tilted, certify.Cover).(*low.Cover)
	if x == nil || x.Multipliers.Len() != len(y.C.H) || len(y.Generators) == 0 {
		return
	}
	T := y.T()
	y.Simplices = nil
	for s := range x.Owners {
		rows := refine.SpecArraySet(x.Simplex(s))
		owners := high.Where(len(T), func(k int) bool { return rows.Within(T[k]) }).Sorted()
		if len(owners) == 0 {
			owners = []int{0}
		}
		owner := gen.Pick(c.T, owners, "owner")
		if sum := y.Generators[owners[0]].Plus(y.Generators[owner]); gen.OneIn(c.T, 2, "inner point") {
			key := y.C.Tight(sum).Key()
			if owner = slices.IndexFunc(T, func(S high.Set) bool { return S.Key() == key }); owner == -1 {
				owner, y.Generators, T = len(T), append(y.Generators, sum), append(T, y.C.Tight(sum))
			}
		}
		y.Simplices = append(y.Simplices, high.Simplex{Rows: rows, Owner: owner})
	}
	refitWitnesses(y)
}

// refitWitnesses looks for witnesses by brute force, in the kernel of each ridge. Where it finds none, it puts zero.
func refitWitnesses(y *high.Cover) {
	y.Witnesses = nil
	if len(y.Simplices) == 0 {
		return
	}
	root, L := y.Simplices[0], y.L()
	objective := high.Zero(y.C.N)
	for _, h := range y.C.H.Rows(root.Rows) {
		objective = objective.Plus(h)
	}
	for _, s := range y.Simplices[1:] {
		witness := high.Zero(y.C.N)
		for _, i := range s.Rows.Sorted() {
			for _, u := range slices.Concat(L, y.C.H.Rows(s.Rows.Without(i))).Kernel(y.C.N) {
				if objective.Dot(u).Sign() > 0 {
					u = u.Neg()
				}
				if objective.Dot(u).Sign() < 0 && y.C.H[i].Dot(u).Sign() >= 0 {
					witness = u
				}
			}
		}
		if s.Owner == root.Owner {
			y.Witnesses = append(y.Witnesses, witness)
		}
	}
}

// lowerCover writes a certificate in low's form.
func lowerCover(y high.Cover, anyScale func(high.Vector) arith.Vec) *low.Cover {
	x := &low.Cover{
		Generators: refine.SpecArray(y.Generators, anyScale), Multipliers: anyScale(y.Multipliers),
		Witnesses: refine.SpecArray(y.Witnesses, anyScale),
	}
	for _, s := range y.Simplices {
		x.Size, x.Simplices, x.Owners = len(s.Rows), append(x.Simplices, sorted(s.Rows)...), append(x.Owners, int32(s.Owner))
	}
	return x
}

// withCone returns an input whose proof is about its cone: the rows of an empty polyhedron serve as generators instead.
func withCone(in low.Input) low.Input {
	if _, isEmpty := find(in, certify.Cover).(*low.Farkas); isEmpty {
		in.Generators, in.Linearity = true, nil
		for i, row := range in.Rows {
			if row[0].Sign() < 0 {
				in.Rows[i] = high.Vector(row).Neg()
			}
		}
	}
	return in
}

// drawCover draws a covering certificate of an input, which up to twice has damage meant for one of the given checks.
func drawCover(c *lemma.Case, in low.Input, checks ...string) exhibit {
	in = withCone(in)
	x := honest(c, in, certify.Cover).(*low.Cover)
	for range damages(c) {
		y := refine.SpecCover(refine.SpecInput(in).Cone(), x)
		gen.Pick(c.T, coverDamages[gen.Pick(c.T, checks, "check")], "damage")(c, in, &y)
		x = lowerCover(y, func(v high.Vector) arith.Vec { return rescale(c, vec(v)) })
	}
	return exhibit{in: in, proof: x}
}
