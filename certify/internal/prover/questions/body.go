// Package questions finds the certificates of the questions that list no rays.
package questions

import (
	"errors"
	"maps"
	"math/big"
	"slices"
	"sync"

	"github.com/polygraph-go/polygraph/certify/internal/prover/linear"
	"github.com/polygraph-go/polygraph/certify/internal/prover/simplex"
	"github.com/polygraph-go/polygraph/certify/internal/prover/wide"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

// A body is a polyhedron that is ready for linear programs. Its methods may be called from many goroutines.
type body struct {
	low.Input
	cone   *low.Cone
	linear *linear.Frame // of the rows in its linearity
	system *simplex.System
	rows   []arith.Vec      // those of the cone, and then the negative of each in the linearity
	place  map[string]int32 // of each of those, by its key
	known  sync.Map         // the sums so far, by the keys of their targets
}

func newBody(p *low.Pool, in low.Input) *body {
	b := &body{Input: in, cone: low.Reduce(p, in).Cone, linear: linear.NewFrame(p, low.WholeSpace(p, in.Columns))}
	b.rows, b.place = bothWays(b.cone, in), map[string]int32{}
	for _, i := range in.Linearity {
		b.linear.Take(b.cone.H, int32(i))
	}
	for i, row := range slices.Backward(b.rows) {
		b.place[key(row)] = int32(i)
	}
	b.system = simplex.NewSystem(p, b.cone.H, in.Columns, b.linear.Free)
	return b
}

func bothWays(c *low.Cone, in low.Input) []arith.Vec {
	rows := c.H.Pick(low.Range(c.H.Len()))
	for _, i := range in.Linearity {
		rows = append(rows, negated(rows[i]))
	}
	return rows
}

func negated(v arith.Vec) arith.Vec { return new(wide.Calc).Scale(new(arith.Vec), wide.One, v, true) }

func primitive(v arith.Vec) arith.Vec {
	if v.IsZero() {
		return arith.Vec{W: 1, Words: make([]uint64, v.Len())}
	}
	return new(wide.Calc).Primitive(new(arith.Vec), v)
}

// key is the same for positive multiples.
func key(v arith.Vec) string { return string(wide.Key(nil, primitive(v))) }

func sign(h, y arith.Vec) int { return new(arith.Calc).Dot(h, y).Sign() }

func isPoint(y arith.Vec) bool { return y.At(0).Sign() > 0 }

func rat(x arith.Int) *big.Rat { return new(big.Rat).SetInt(x.Big()) }

// sumOf turns weights on some rows of a cone into multipliers of the rows as they were given, under other numbers.
func sumOf(c *low.Cone, weights map[int32]*big.Rat, number func(i int32) int32) low.Sum {
	given := map[int32]*big.Rat{}
	for i, weight := range weights {
		if weight.Sign() != 0 {
			given[number(i)] = new(big.Rat).Mul(new(big.Rat).Abs(weight), new(big.Rat).SetInt(c.Scales[i]))
		}
	}
	s, list := low.Sum{Rows: slices.Sorted(maps.Keys(given))}, []*big.Rat{}
	for _, i := range s.Rows {
		list = append(list, given[i])
	}
	_, s.Multipliers = low.Integers(list)
	return s
}

// complete makes a sum of weights that give the target up to the linearity, whose rows get what is left.
func (b *body) complete(target arith.Vec, weights map[int32]*big.Rat) low.Sum {
	var calc arith.Calc
	h, all := b.cone.H, maps.Clone(weights)
	for k, i := range b.linear.Rows {
		col := b.linear.Cols[k]
		left := rat(calc.Dot(target, col))
		for l, weight := range weights {
			if !slices.Contains(b.linear.Rows, l) {
				left.Sub(left, new(big.Rat).Mul(weight, rat(calc.Row(h, l, col))))
			}
		}
		all[i] = left.Quo(left, rat(calc.Row(h, i, col)))
	}
	return sumOf(b.cone, all, func(i int32) int32 {
		if k, _ := slices.BinarySearch(b.Linearity, int(i)); all[i].Sign() < 0 {
			return int32(h.Len() + k)
		}
		return i
	})
}

// add returns a sum of the rows that gives the target. If there is none, it returns a vector that satisfies them all,
// and is negative on the target.
func (b *body) add(target arith.Vec) (s low.Sum, against arith.Vec) {
	name := key(target)
	if i, isRow := b.place[name]; isRow {
		return low.Sum{Rows: []int32{i}, Multipliers: linear.Unit(1, 0)}, against
	}
	if s, isKnown := b.known.Load(name); isKnown {
		return s.(low.Sum), against
	}
	verdict := b.system.Implies(low.Range(b.cone.H.Len()), target)
	if verdict.Weights == nil {
		return s, verdict.Witness
	}
	return b.complete(target, verdict.Weights), against
}

// sums returns the sums that show some vectors to be members, if the rows are of their side. Else none are needed.
// It stops at the first vector that is no member, and returns that with a member of the other side against it.
func (b *body) sums(vectors []arith.Vec, arePoints bool) (list []low.Sum, stranger, against arith.Vec) {
	list, p := make([]low.Sum, len(vectors)), b.cone.Pool
	rows := arith.NewMatrix(b.rows, b.Columns)
	err := p.For(len(vectors), 4, func(int) func(int) error {
		var product arith.Product
		tight := low.NewBits(len(b.rows))
		return func(k int) error {
			var against arith.Vec
			if arePoints == b.Generators {
				list[k], against = b.add(vectors[k])
			} else if i := product.Tight(rows, vectors[k], tight); i != -1 {
				against = b.rows[i]
			}
			if against.Words != nil {
				return &objection{vectors[k], against}
			}
			return nil
		}
	})
	if o, is := errors.AsType[*objection](err); is {
		return nil, o.stranger, o.against
	} else if arePoints != b.Generators {
		list = nil
	}
	return list, stranger, against
}

type objection struct{ stranger, against arith.Vec }

func (*objection) Error() string { return "a vector is no member" }

// members returns vectors that are members, as a certificate has them.
func (b *body) members(arePoints bool, vectors ...arith.Vec) low.Members {
	list, _, _ := b.sums(vectors, arePoints)
	return low.Members{Vectors: vectors, Sums: list}
}

// contradiction returns the sums that show an empty body to be so.
func (b *body) contradiction() []low.Sum {
	return b.members(false, negated(linear.Unit(b.Columns, 0))).Sums
}

// lowest returns a point at which a row is lowest, or any point and a direction along which it falls. It returns
// nothing for an empty body. At the lowest point of one by rows, it also returns the sum for the row less its value.
func (b *body) lowest(cost arith.Vec) (found []arith.Vec, bound []low.Sum) {
	if b.Generators {
		return b.lowestGenerator(cost), nil
	}
	start := b.system.Start(cost)
	if start.Words == nil {
		return nil, nil
	}
	y, direction, weights := b.system.Lower(cost, start)
	if weights == nil {
		return []arith.Vec{y, direction}, nil
	}
	above := new(wide.Calc).Combine(new(arith.Vec), y.At(0), cost, new(arith.Calc).Dot(cost, y), linear.Unit(b.Columns, 0))
	return []arith.Vec{y}, []low.Sum{b.complete(above, weights)}
}

func (b *body) lowestGenerator(cost arith.Vec) []arith.Vec {
	var (
		calc       arith.Calc
		best, down []arith.Vec
		least      *big.Rat
	)
	for _, y := range b.rows {
		value := rat(calc.Dot(cost, y))
		if !isPoint(y) {
			if value.Sign() < 0 && down == nil {
				down = []arith.Vec{y}
			}
		} else if value.Quo(value, rat(y.At(0))); least == nil || value.Cmp(least) < 0 {
			best, least = []arith.Vec{y}, value
		}
	}
	return append(best, down...)
}

// Optimum returns the certificate of a linear program.
func Optimum(p *low.Pool, in low.Input, objective []*big.Rat, minimize bool) *low.Optimum {
	b := newBody(p, in)
	_, cost := low.Integers(objective)
	if !minimize {
		cost = negated(cost)
	}
	found, bound := b.lowest(cost)
	if found == nil {
		bound = b.contradiction()
	}
	return &low.Optimum{Objective: low.Rational(objective), Minimize: minimize, Points: b.members(true, found...),
		Bound: bound}
}
