package high

import "slices"

// Cuts is the double description method on a pointed cone C. Its certificate is just an order of the rows.
type Cuts struct {
	C     Cone
	Order []int
}

// Complete holds when the order names every row.
func (c Cuts) Complete() error {
	named := SetOf(c.Order...)
	for i := range c.C.H {
		if !named[i] {
			return &Fault{Clause: "row", At: i}
		}
	}
	return nil
}

// Cut finds the extreme rays of C. The first independent rows give a simplicial cone, and each other row cuts it.
func (c Cuts) Cut() Rays {
	K, others := Cone{E: c.C.E, N: c.C.N}, Matrix{}
	span, _ := K.E.Echelon()
	for _, i := range c.Order {
		if h := c.C.H[i]; span.Reduce(h).IsZero() {
			others = append(others, h)
		} else {
			K.H, span = append(K.H, h), append(span, span.Reduce(h).monic())
		}
	}
	R := K.RaysOf(K.corners())
	for _, h := range others {
		R = R.cut(h, len(K.H)-2)
	}
	return c.C.RaysOf(R.Y)
}

// corners returns the extreme rays of a cone with independent rows. Ray i is 1 on row i, and 0 on the other rows and
// on the equations. The echelon form of the rows beside the identity solves all those systems at once.
func (C Cone) corners() (Y Matrix) {
	system := Map(C.E, func(e Vector) Vector { return slices.Concat(e, Zero(len(C.H))) })
	for i, h := range C.H {
		system = append(system, slices.Concat(h, Unit(len(C.H), i)))
	}
	solved, leads := system.Echelon()
	for i := range C.H {
		y := Zero(C.N)
		for r, lead := range leads {
			y[lead] = solved[r][C.N+i]
		}
		Y = append(Y, y.Coprime())
	}
	return Y
}

// cut returns the rays and the tight sets of the part of a cone where h ≥ 0. They are the rays with h·y ≥ 0, and the
// place where h vanishes on each 2-face between a ray z with h·z < 0 and a ray u with h·u > 0. At least so many rows
// are tight on each 2-face.
func (R Rays) cut(h Vector, least int) Rays {
	next, row := Rays{C: Cone{H: slices.Concat(R.C.H, Matrix{h})}}, len(R.C.H)
	values, neighbours := R.Y.Apply(h), adjacency(R.T, row, least)
	for z, y := range R.Y {
		switch values[z].Sign() {
		case 1:
			next.Y, next.T = append(next.Y, y), append(next.T, R.T[z])
		case 0:
			next.Y, next.T = append(next.Y, y), append(next.T, R.T[z].With(row))
		default:
			for _, u := range neighbours(z).Sorted() {
				if values[u].Sign() > 0 {
					next.Y = append(next.Y, y.Times(values[u]).Plus(R.Y[u].Times(values[z]).Neg()).Coprime())
					next.T = append(next.T, R.T[z].Meet(R.T[u]).With(row))
				}
			}
		}
	}
	return next
}
