package high

import "slices"

// Cuts is the double description method on a pointed cone C. Its certificate is just an order of the rows.
type Cuts struct {
	C     Cone
	Order []int
	Y     Matrix // what Cut finds
}

// Complete holds when the order names every row.
func (c *Cuts) Complete() error {
	for i := range c.C.H {
		if !slices.Contains(c.Order, i) {
			return &Fault{Clause: "row", At: i}
		}
	}
	return nil
}

// Cut finds the extreme rays of C. The first independent rows give a simplicial cone, and each other row cuts it.
func (c *Cuts) Cut() {
	K, others := Cone{E: c.C.E, N: c.C.N}, Matrix{}
	for _, i := range c.Order {
		if h := c.C.H[i]; slices.Concat(K.E, K.H).Spans(h) {
			others = append(others, h)
		} else {
			K.H = append(K.H, h)
		}
	}
	c.Y = K.corners()
	for _, h := range others {
		c.Y = K.cut(c.Y, h)
		K.H = append(K.H, h)
	}
}

// corners returns the extreme rays of a cone with independent rows. Each is positive on one row, and tight at the rest.
func (C Cone) corners() (Y Matrix) {
	for i, h := range C.H {
		line := slices.Concat(C.E, C.H[:i], C.H[i+1:]).Kernel(C.N)
		y := line.Combine(line.Apply(h), C.N) // h·y is a sum of squares.
		Y = append(Y, y.Direction())
	}
	return Y
}

// cut takes the extreme rays Y of a cone, and returns those of its part where h ≥ 0. They are the rays with h·y ≥ 0,
// and the place where h vanishes on each 2-face between a ray u with h·u > 0 and a ray z with h·z < 0.
func (C Cone) cut(Y Matrix, h Vector) (next Matrix) {
	T, values := C.RaysOf(Y).T, Y.Apply(h)
	for u := range Y {
		if values[u].Sign() >= 0 {
			next = append(next, Y[u])
		}
		for z := range Y {
			if values[u].Sign() > 0 && values[z].Sign() < 0 && adjacent(T, u, z) {
				next = append(next, Y[z].Times(values[u]).Plus(Y[u].Times(values[z]).Neg()).Direction())
			}
		}
	}
	return next
}

// Rays returns what Cut has found.
func (c *Cuts) Rays() Rays { return c.C.RaysOf(c.Y) }
