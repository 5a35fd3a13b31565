package low

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// A Demand is a high.Demand.
type Demand int

// The demands.
const (
	Weakly Demand = iota
	Strictly
	Singly
)

// Witnesses refine high.Witnesses. Under Singly they are no more than the rows.
type Witnesses struct {
	Cone   *Cone
	Y      []arith.Vec
	Demand Demand
}

// Check refines high.Witnesses.Check, with one product for each vector.
func (c Witnesses) Check() error {
	h, e := c.Cone.H, c.Cone.E
	rows, equations := Range(h.Len()), Range(e.Len())
	return c.Cone.Pool.For(len(c.Y), c.Cone.Pool.Grain(h.Len()*c.Cone.Columns), func(int) func(int) error {
		var product arith.Product
		tight := NewBits(h.Len())
		return func(k int) error {
			if !product.RowSigns(e, equations, c.Y[k]).IsZero() {
				return &Fault{Clause: "equations", At: k}
			}
			signs := product.RowSigns(h, rows, c.Y[k])
			if c.Demand == Singly {
				if signs.At(k).Sign() != -1 {
					return &Fault{Clause: "violates", At: k}
				}
				clear(signs.At(k))
			}
			if i := signs.Signs(tight); i != -1 {
				return &Fault{Clause: "rows", At: k, With: i}
			}
			for i := range tight.All() {
				if c.Demand == Strictly {
					return &Fault{Clause: "strict", At: k, With: int(i)}
				}
			}
			return nil
		}
	})
}

// A Sum gives each of some increasing rows an integer multiplier.
type Sum struct {
	Rows        []int32
	Multipliers arith.Vec
}

// FormatSums is the format check of so many sums, on so many rows. Only a check can tell how many a question needs.
func FormatSums(sums []Sum, count, rows int) error {
	if len(sums) != count || !areSums(sums, rows) {
		return &Fault{Clause: "sums"}
	}
	return nil
}

func areSums(sums []Sum, rows int) bool {
	return !slices.ContainsFunc(sums,
		func(s Sum) bool { return !increasing(s.Rows, rows) || !s.Multipliers.Has(len(s.Rows)) })
}

// Sums refine high.Sums. They have passed FormatSums.
type Sums struct {
	Cone    *Cone
	Targets []arith.Vec
	Sums    []Sum
}

// Check refines high.Sums.Check.
func (c Sums) Check() error {
	basis, all := c.Cone.Pool.matrix(c.Cone.Solves, c.Cone.Columns), Range(len(c.Cone.Solves))
	return c.Cone.Pool.For(len(c.Targets), c.Cone.Pool.Grain(50*c.Cone.Columns*c.Cone.Columns), func(int) func(int) error {
		var (
			product arith.Product
			calc    arith.Calc
		)
		return func(k int) error {
			s := c.Sums[k]
			for l, i := range s.Rows {
				if s.Multipliers.At(l).Sign() == -1 {
					return &Fault{Clause: "signs", At: k, With: int(i)}
				}
			}
			sum := c.Cone.combination(s.Rows, func(l int) *big.Int { return s.Multipliers.At(l).Big() })
			got := calc.Primitive(1, product.Rows(basis, all, sum))
			if calc.CompareIntegers(got, calc.Primitive(1, product.Rows(basis, all, c.Targets[k]))) != 0 {
				return &Fault{Clause: "sum", At: k}
			}
			return nil
		}
	})
}
