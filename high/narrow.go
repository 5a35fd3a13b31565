package high

import "slices"

// Narrow hands a pointed cone C to a sub-proof, with the rows Z as equations and only the rows S as inequalities.
// If its checks hold, the rays of the sub-proof are those of C.
type Narrow struct {
	C           Cone
	Z, S        Set
	Multipliers Vector // one for each row of Z, in order
	Sub         Rays   // what the sub-proof yields
}

// Flat holds when the multipliers l are positive, and l H_Z lies in the span of E.
// Then Σ l_i H_i y = 0 on C, a sum of terms that are not negative. So the rows Z vanish on C.
func (c Narrow) Flat() error {
	for k, i := range c.Z.Sorted() {
		if c.Multipliers[k].Sign() <= 0 {
			return &Fault{Clause: "signs", At: i}
		}
	}
	if !c.C.E.Spans(c.C.H.Rows(c.Z).Combine(c.Multipliers, c.C.N)) {
		return &Fault{Clause: "span"}
	}
	return nil
}

// Wider returns the cone of the sub-proof. By Flat, it contains C.
func (c Narrow) Wider() Cone {
	return Cone{H: c.C.H.Rows(c.S), E: slices.Concat(c.C.E, c.C.H.Rows(c.Z)), N: c.C.N}
}

// Dropped holds when every ray of the wider cone satisfies every row. Then that cone is C.
func (c Narrow) Dropped() error {
	for i, h := range c.C.H {
		for _, y := range c.Sub.Y {
			if h.Dot(y).Sign() < 0 {
				return &Fault{Clause: "cuts", At: i}
			}
		}
	}
	return nil
}

// Rays returns what the checks prove.
func (c Narrow) Rays() Rays {
	R := c.C.RaysOf(c.Sub.Y)
	R.Graph = c.Sub.Graph
	return R
}
