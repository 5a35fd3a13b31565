package high

import (
	"math/big"
	"slices"
)

// A Cone is {y : H y ≥ 0, E y = 0}, among vectors of N entries.
type Cone struct {
	H, E Matrix
	N    int
}

// ConeRows returns the rows H of the input's cone. An inequality b + a·x ≥ 0 is the row (b, a) on y = (t, x),
// and t ≥ 0 joins them. Generators are rows as they stand, and the origin joins them if there are some but no point.
func (in Input) ConeRows() Matrix {
	if in.Generators && (len(in.Rows) == 0 || !in.Rows.Column(0).IsZero()) {
		return in.Rows
	}
	return slices.Concat(in.Rows, Matrix{Unit(in.Columns, 0)})
}

// Cone returns the input's cone, made pointed: l·y = 0 for every l on which all the rows vanish.
func (in Input) Cone() Cone {
	H := in.ConeRows()
	return Cone{H: H, E: slices.Concat(H.Rows(in.Linearity), H.Kernel(in.Columns)), N: in.Columns}
}

// Tight returns the rows i with H_i y = 0.
func (C Cone) Tight(y Vector) Set {
	return Where(len(C.H), func(i int) bool { return C.H[i].Dot(y).Sign() == 0 })
}

// TightSets returns the tight rows of each of Y.
func (C Cone) TightSets(Y Matrix) (T []Set) {
	for _, y := range Y {
		T = append(T, C.Tight(y))
	}
	return T
}

// Violated returns the rows i with H_i y < 0.
func (C Cone) Violated(y Vector) Set {
	return Where(len(C.H), func(i int) bool { return C.H[i].Dot(y).Sign() < 0 })
}

// Pointed holds when the cone holds no line: only 0 is tight at all the rows and equations.
func (C Cone) Pointed() error {
	if slices.Concat(C.E, C.H).Rank() < C.N {
		return &Fault{Clause: "line"}
	}
	return nil
}

// holds is the check that each of Y is a nonzero vector of C.
func (C Cone) holds(Y Matrix) error {
	for k, y := range Y {
		if y.IsZero() {
			return &Fault{Clause: "nonzero", At: k}
		}
		if violated := C.Violated(y); len(violated) != 0 {
			return &Fault{Clause: "rows", At: k, With: violated.Sorted()[0]}
		}
		if !C.E.Apply(y).IsZero() {
			return &Fault{Clause: "equations", At: k}
		}
	}
	return nil
}

// Tangent returns the tangent cone at a vector r with the tight set T: the directions that keep those rows, modulo r.
// To work modulo r, it makes one coordinate zero in which r is not. It is pointed just if r is extreme, and its rays
// are then the edges at r.
func (C Cone) Tangent(r Vector, T Set) Cone {
	across := Matrix{Unit(C.N, max(0, r.lead()))}
	return Cone{H: C.H.Rows(T), E: slices.Concat(C.E, across), N: C.N}
}

// FarEnd returns the other end of the edge u at r. That is u + t r, for the least t that satisfies every row.
func (C Cone) FarEnd(r, u Vector) Vector {
	var bounds Vector
	for _, h := range C.H {
		if h.Dot(r).Sign() != 0 {
			bounds = append(bounds, new(big.Rat).Quo(h.Neg().Dot(u), h.Dot(r)))
		}
	}
	return u.Plus(r.Times(slices.MaxFunc(bounds, (*big.Rat).Cmp)))
}
