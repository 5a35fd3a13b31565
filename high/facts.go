package high

import (
	"maps"
	"math/big"
	"slices"
)

// A Demand says what some vectors are to do to the rows of a cone.
type Demand int

// The demands.
const (
	Weakly   Demand = iota // Each satisfies every row.
	Strictly               // Each is positive on every row.
	Singly                 // Vector k violates row k, and satisfies the others.
)

// Witnesses are vectors that are said to meet a demand, and to satisfy the equations of a cone.
type Witnesses struct {
	C      Cone
	Y      Matrix
	Demand Demand
}

// Check holds when every vector of Y satisfies the equations of C, and meets the demand on its rows.
func (c Witnesses) Check() error {
	for k, y := range c.Y {
		if !c.C.E.Apply(y).IsZero() {
			return &Fault{Clause: "equations", At: k}
		}
		violated, tight := c.C.Violated(y), c.C.Tight(y)
		if c.Demand == Singly {
			if !violated[k] {
				return &Fault{Clause: "violates", At: k}
			}
			violated = violated.Without(k)
		}
		if len(violated) != 0 {
			return &Fault{Clause: "rows", At: k, With: violated.Sorted()[0]}
		}
		if c.Demand == Strictly {
			if len(tight) != 0 {
				return &Fault{Clause: "strict", At: k, With: tight.Sorted()[0]}
			}
		}
	}
	return nil
}

// A Sum gives some rows a multiplier each.
type Sum map[int]*big.Rat

// Sums are said to show that the rows of a cone imply some others, the targets.
type Sums struct {
	C       Cone
	Targets Matrix
	Sums    []Sum
}

// Check holds when no multiplier is negative, and on the solutions of E each sum is a positive multiple of its target.
// Then no target is negative on C.
func (c Sums) Check() error {
	V := c.C.E.Kernel(c.C.N)
	for k, target := range c.Targets {
		sum := Zero(c.C.N)
		for _, i := range slices.Sorted(maps.Keys(c.Sums[k])) {
			if c.Sums[k][i].Sign() < 0 {
				return &Fault{Clause: "signs", At: k, With: i}
			}
			sum = sum.plusTimes(c.Sums[k][i], c.C.H[i])
		}
		if !V.Apply(sum).Along(V.Apply(target)) {
			return &Fault{Clause: "sum", At: k}
		}
	}
	return nil
}
