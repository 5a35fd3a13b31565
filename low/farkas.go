package low

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/low/arith"
)

// Farkas shows that an H-representation is empty.
type Farkas struct {
	Multipliers arith.Vec // an integer for each row of the input
}

func (c *Farkas) parts(s shape) []part {
	return []part{
		{"kind", s.isInequalities},
		{"multipliers", func() bool { return c.Multipliers.Has(len(s.in.Rows)) }},
	}
}

// A FarkasChecker judges multipliers that have passed Format. It refines high.Farkas.
type FarkasChecker struct {
	In    *Reduction
	Proof *Farkas
}

// used returns the rows with a multiplier other than zero.
func (c FarkasChecker) used() []int32 {
	y := c.Proof.Multipliers
	return slices.DeleteFunc(Range(y.Len()), func(i int32) bool { return y.At(int(i)).Sign() == 0 })
}

// Check refines high.Farkas.Check.
func (c FarkasChecker) Check() error {
	y, rows := c.Proof.Multipliers, c.used()
	for _, i := range rows {
		if _, isEquation := slices.BinarySearch(c.In.Linearity, int(i)); !isEquation && y.At(int(i)).Sign() != 1 {
			return &Fault{Clause: "signs", At: int(i)}
		}
	}
	sum := c.In.Cone.combination(rows, func(k int) *big.Int { return y.At(int(rows[k])).Big() })
	for j := 1; j < sum.Len(); j++ {
		if sum.At(j).Sign() != 0 {
			return &Fault{Clause: "cancels", At: j - 1}
		}
	}
	if sum.At(0).Sign() >= 0 {
		return &Fault{Clause: "negative"}
	}
	return nil
}

// Rays refines high.Farkas.Rays.
func (c FarkasChecker) Rays() *Rays { return &Rays{Cone: c.In.Cone, D: -1, Conflict: c.used()} }
