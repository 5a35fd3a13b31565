package high

// Farkas shows that an H-representation is empty, by a multiplier for each of its rows.
type Farkas struct {
	In          Input
	Multipliers Vector
}

// Check holds when no inequality has a negative multiplier, and the rows add up to b + 0·x with b < 0.
// Any x that satisfied them all would give b ≥ 0.
func (c Farkas) Check() error {
	for i, y := range c.Multipliers {
		if y.Sign() < 0 && !c.In.Linearity[i] {
			return &Fault{Clause: "signs", At: i}
		}
	}
	sum := c.In.Rows.Combine(c.Multipliers, c.In.Columns)
	for j, a := range sum[1:] {
		if a.Sign() != 0 {
			return &Fault{Clause: "cancels", At: j}
		}
	}
	if sum[0].Sign() >= 0 {
		return &Fault{Clause: "negative"}
	}
	return nil
}

// Rays returns what the check proves of the input's cone C: no ray of it is a vertex.
func (c Farkas) Rays(C Cone) Rays {
	return Rays{C: C, D: -1, Conflict: Where(len(c.Multipliers), func(i int) bool { return c.Multipliers[i].Sign() != 0 })}
}
