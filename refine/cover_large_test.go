package refine_test

import (
	"math/big"
	"slices"
	"sync"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

var largeCover = once(func(shape int) exhibit { return proved(largePolytope(shape), certify.Cover) })

// largeFlat is a pyramid over a polygon, whose apex is the root and owns many simplices. It has two more coordinates.
// The first is 0 by many hidden equations. The second is 0 by a stated one, which follows many that say nothing.
var largeFlat = once(func(int) exhibit {
	rows := refine.SpecArray(polygon(past+4), func(h []int) []int { return append(h, -h[0]-2*h[1]-5*h[2], 0, 0) })
	rows = slices.Concat(rows, [][]int{{0, 0, 0, 1, 0, 0}}, slices.Repeat([][]int{{0, 0, 0, 0, 0, 0}}, past))
	in := polyhedron(with(rows, []int{0, 0, 0, 0, 1, 0}, []int{0, 0, 0, 0, -1, 0}, []int{0, 0, 0, 0, 0, 1})...)
	for i := range past {
		in.Linearity = append(in.Linearity, len(rows)-past+i)
	}
	in.Linearity = append(in.Linearity, len(in.Rows)-1)
	return proved(in, certify.Cover)
})

var largeSimplex = once(func(int) exhibit { return proved(polyhedron(simplex(past)...), certify.Cover) })

// inProduct plants a forgery of the gallery in the last rows and coordinates of a product with a large simplex.
func inProduct(name string, at int) plant {
	f := coverGallery[slices.IndexFunc(coverGallery, func(f forgery) bool { return f.name == name })]
	made := sync.OnceValue(func() exhibit { return product(largeSimplex(&site{}), f.forge()) })
	return plant{f.step, f.clause, func(*site) (exhibit, int, int) { return made(), at * (past + 1), 0 }}
}

func onFlat(step, clause string, edit func(s *site, in *low.Input, x *low.Cover) (at, with int)) plant {
	return plant{step, clause, editing(func(*site) exhibit { return largeFlat(&site{}) }, edit)}
}

func coverPlant(step, clause string, edit func(s *site, in *low.Input, x *low.Cover) (at, with int)) plant {
	return plant{step, clause, editing(largeCover, edit)}
}

// firstBeside returns the first simplex that shares a ridge with a given one, and its row outside that ridge.
func firstBeside(x *low.Cover, simplex []int32) (s, row int) {
	S := refine.SpecArraySet(simplex)
	for s := 0; ; s++ {
		outside := slices.DeleteFunc(slices.Clone(x.Simplex(s)), func(i int32) bool { return S[int(i)] })
		if len(outside) <= 1 {
			return s, int(append(outside, simplex[0])[0])
		}
	}
}

// onWitness replaces one witness, and returns its simplex.
func onWitness(s *site, x *low.Cover, change func(u arith.Vec, simplex []int32) arith.Vec) int {
	others := high.Where(len(x.Owners), func(k int) bool { return x.Owners[k] == x.Owners[0] }).Sorted()[1:]
	k := s.pick(len(others))
	x.Witnesses = replaced(x.Witnesses, k, change(x.Witnesses[k], x.Simplex(others[k])))
	return others[k]
}

var coverPlants = []plant{
	coverPlant("feasible", "nonzero", func(s *site, in *low.Input, x *low.Cover) (int, int) {
		k := s.pick(len(x.Generators))
		x.Generators = replaced(x.Generators, k, vec(high.Zero(in.Columns)))
		return k, 0
	}),
	coverPlant("feasible", "rows", func(s *site, in *low.Input, x *low.Cover) (int, int) {
		k, i := s.pick(len(x.Generators)), s.idle(*in)
		in.Rows = replaced(in.Rows, i, cutting(*in, x.Generators[k], s.delta()))
		return k, i
	}),
	onFlat("feasible", "equations", func(s *site, _ *low.Input, x *low.Cover) (int, int) {
		k := s.pick(len(x.Generators))
		x.Generators = replaced(x.Generators, k, added(x.Generators[k], 5, s.delta()))
		return k, 0
	}),
	coverPlant("feasible", "distinct", func(s *site, _ *low.Input, x *low.Cover) (int, int) {
		k := 1 + s.pick(len(x.Generators)-1)
		j := s.pick(k)
		x.Generators = replaced(x.Generators, k, vec(refine.SpecIntegers(x.Generators[j]).Times(s.delta())))
		return k, j
	}),
	coverPlant("hull", "signs", func(s *site, _ *low.Input, x *low.Cover) (int, int) {
		i := s.pick(x.Multipliers.Len())
		x.Multipliers = added(x.Multipliers, i, s.delta())
		return i, 0
	}),
	onFlat("hull", "signs", func(s *site, in *low.Input, x *low.Cover) (int, int) {
		i := len(in.Rows) - past + s.pick(past)
		x.Multipliers = vec(replaced(refine.SpecIntegers(x.Multipliers), i, new(big.Rat).Neg(s.delta())))
		return i, 0
	}),
	onFlat("hull", "span", func(s *site, in *low.Input, x *low.Cover) (int, int) {
		x.Multipliers = added(x.Multipliers, len(in.Rows)-3+s.pick(2), s.delta())
		return 0, 0
	}),
	{"hull", "span", func(s *site) (exhibit, int, int) { // The rows cancel in all coordinates but the last.
		e := largeSimplex(&site{})
		x := e.proof.(*low.Cover)
		weights := replaced(slices.Repeat(gen.Row(1), past+2), past+1, new(big.Rat))
		e.in.Rows = replaced(e.in.Rows, past, slices.Concat(gen.Row(0), slices.Repeat(gen.Row(-1), past-1),
			[]*big.Rat{s.delta()}))
		e.proof = &low.Cover{Generators: []arith.Vec{vec(high.Unit(past+1, 0))}, Multipliers: vec(weights), Size: x.Size}
		return e, 0, 0
	}},
	inProduct("the square as its diagonal", 0),
	onFlat("owned", "size", func(_ *site, _ *low.Input, x *low.Cover) (int, int) { // The apex has rows to spare.
		x.Size, x.Simplices, x.Owners = x.Size+1, low.Range(x.Size+1), x.Owners[:1]
		return 0, 0
	}),
	coverPlant("owned", "tight", func(s *site, in *low.Input, x *low.Cover) (int, int) {
		k, last := s.pick(len(x.Owners)), len(in.Rows)-1
		x.Simplices = replaced(x.Simplices, (k+1)*x.Size-1, int32(last))
		return k, last
	}),
	onFlat("owned", "outside", func(s *site, in *low.Input, x *low.Cover) (int, int) {
		k, i := s.pick(len(x.Owners)), len(in.Rows)-past+s.pick(past)
		x.Simplices = replaced(x.Simplices, (k+1)*x.Size-1, int32(i))
		return k, i
	}),
	coverPlant("closed", "at least two", func(s *site, _ *low.Input, x *low.Cover) (int, int) {
		k := s.pick(len(x.Owners))
		gone := x.Simplex(k)
		x.Owners = slices.Delete(slices.Clone(x.Owners), k, k+1)
		x.Simplices = slices.Delete(slices.Clone(x.Simplices), k*x.Size, (k+1)*x.Size)
		return firstBeside(x, gone)
	}),
	coverPlant("closed", "at most two", func(s *site, _ *low.Input, x *low.Cover) (int, int) {
		k := s.pick(len(x.Owners))
		x.Owners, x.Simplices = append(slices.Clone(x.Owners), x.Owners[k]), slices.Concat(x.Simplices, x.Simplex(k))
		return firstBeside(x, x.Simplex(k))
	}),
	coverPlant("root", "exists", func(_ *site, _ *low.Input, x *low.Cover) (int, int) {
		x.Owners, x.Simplices = nil, nil
		return 0, 0
	}),
	inProduct("there and back, from a flat simplex", 0),
	onFlat("root", "count", func(_ *site, _ *low.Input, x *low.Cover) (int, int) {
		x.Witnesses = x.Witnesses[:len(x.Witnesses)-1]
		return 0, 0
	}),
	onFlat("root", "count", func(_ *site, _ *low.Input, x *low.Cover) (int, int) {
		x.Witnesses = slices.Concat(x.Witnesses, x.Witnesses[:1])
		return 0, 0
	}),
	onFlat("root", "in L", func(s *site, in *low.Input, x *low.Cover) (int, int) { // It leaves along a line.
		in.Rows = replaced(in.Rows, len(in.Rows)-1, []*big.Rat(high.Zero(in.Columns)))
		return onWitness(s, x, func(u arith.Vec, _ []int32) arith.Vec { return added(u, 5, s.delta()) }), 0
	}),
	onFlat("root", "in L", func(s *site, _ *low.Input, x *low.Cover) (int, int) {
		return onWitness(s, x, func(u arith.Vec, _ []int32) arith.Vec { return added(u, 4+s.pick(2), s.delta()) }), 0
	}),
	onFlat("root", "in cone", func(s *site, in *low.Input, x *low.Cover) (at, with int) {
		at = onWitness(s, x, func(_ arith.Vec, simplex []int32) arith.Vec { // It is negative on just one row.
			rows := refine.SpecArraySet(simplex)
			with = int(simplex[s.pick(len(simplex))])
			for _, u := range slices.Concat(matrix(in.Rows).Rows(rows.Without(with)),
				matrix(in.Rows[len(in.Rows)-2:])).Kernel(6) {
				if value := u.Dot(in.Rows[with]); value.Sign() != 0 {
					return vec(u.Times(value).Times(s.delta()).Neg())
				}
			}
			panic("the simplex is flat")
		})
		return at, with
	}),
	{"root", "in cone", func(s *site) (exhibit, int, int) {
		e, _, _ := outsideInProduct(s)
		return e, 2 * (past + 1), past + 1 + 4
	}},
	onFlat("root", "improves", func(s *site, _ *low.Input, x *low.Cover) (int, int) {
		return onWitness(s, x, func(arith.Vec, []int32) arith.Vec { return x.Generators[x.Owners[0]] }), 0
	}),
	inProduct("a witness that loses", 2),
	inProduct("the middle of an edge as a vertex", 3),
	{"edges", "antichain", editing(func(*site) exhibit { return largeCover(&site{shape: wide}) },
		func(s *site, in *low.Input, x *low.Cover) (int, int) { // A side of the polygon has its row twice, and a midpoint.
			i, last := int32(past+s.pick(past)), int32(len(in.Rows)-1)
			x.Simplices = slices.Clone(x.Simplices)
			first := slices.Index(x.Simplices, i)
			second := first + 1 + slices.Index(x.Simplices[first+1:], i)
			in.Rows, x.Simplices[second] = replaced(in.Rows, int(last), in.Rows[i]), last
			slices.Sort(x.Simplex(second / 2))
			ends := refine.SpecArray([]int{first, second}, func(slot int) high.Vector {
				return refine.SpecIntegers(x.Generators[x.Owners[slot/2]])
			})
			x.Simplices, x.Owners = append(x.Simplices, i, last), append(slices.Clone(x.Owners), int32(len(x.Generators)))
			x.Generators = append(slices.Clone(x.Generators), vec(ends[0].Plus(ends[1])))
			return len(x.Generators) - 1, 0
		})},
	coverPlant("connected", "reached", func(s *site, _ *low.Input, x *low.Cover) (int, int) {
		k := 1 + s.pick(len(x.Generators))
		inner := refine.SpecIntegers(x.Generators[0]).Plus(refine.SpecIntegers(x.Generators[max(1, k-1)]))
		x.Generators = slices.Insert(slices.Clone(x.Generators), k, vec(inner))
		x.Owners = refine.SpecArray(x.Owners, func(owner int32) int32 { return owner + min(1, owner/int32(k)) })
		return k, 0
	}),
}

var outsideInProduct = inProduct("a witness outside its cone", 2).plant
