package gen

import (
	"math/big"
	"slices"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
)

// Row returns a row of small integers.
func Row(entries ...int) []*big.Rat {
	row := make([]*big.Rat, len(entries))
	for j, x := range entries {
		row[j] = big.NewRat(int64(x), 1)
	}
	return row
}

func smallRow(t *rapid.T, first, n, size int) []*big.Rat {
	entries := []int{first}
	for range n {
		entries = append(entries, Int(t, -size, size, "entry"))
	}
	return Row(entries...)
}

// Polytope draws a nonempty, bounded H-representation in 1 to 4 coordinates.
func Polytope(t *rapid.T) low.Input {
	in, _ := Disguise(t, plainPolytope(t))
	return in
}

// varied may turn a polytope into its polar, whose generators are its rows, or into a prism over it with a line.
func varied(t *rapid.T, in low.Input) low.Input {
	in.Generators = OneIn(t, 3, "polar")
	if in.Columns < 5 && OneIn(t, 4, "prism") {
		for i, row := range in.Rows {
			in.Rows[i] = append(slices.Clip(row), new(big.Rat).Add(row[1], row[in.Columns-1])) // The line is slanted.
		}
		if in.Columns++; in.Generators {
			in.Linearity, in.Rows = append(in.Linearity, len(in.Rows)), append(in.Rows, smallRow(t, 0, in.Columns-1, 1))
		}
	}
	in, _ = Disguise(t, in)
	return in
}

// plainPolytope starts from a simplex, a box or a cross polytope around the origin, cuts it through or near its
// vertices, repeats rows, and may flatten it.
func plainPolytope(t *rapid.T) low.Input {
	n := Pick(t, []int{2, 1, 2, 3, 3, 3, 2, 3, 4}, "n")
	in := low.Input{Columns: 1 + n}
	unit := func(j int, sign int64) []*big.Rat {
		return high.Unit(1+n, 0).Plus(high.Unit(1+n, 1+j).Times(big.NewRat(sign, 1)))
	}
	switch shape := Int(t, 0, 3, "shape"); {
	case shape == 2 && n < 4:
		for j := range n {
			in.Rows = append(in.Rows, unit(j, 1), unit(j, -1))
		}
	case shape == 3 && n < 4:
		for signs := range 1 << n {
			entries := []int{1}
			for j := range n {
				entries = append(entries, signs>>j&1*2-1)
			}
			in.Rows = append(in.Rows, Row(entries...))
		}
	default:
		for j := range n {
			in.Rows = append(in.Rows, unit(j, 1))
		}
		in.Rows = append(in.Rows, Row(append([]int{1}, slices.Repeat([]int{-1}, n)...)...))
	}
	for range Int(t, 0, max(1, min(3, 7-len(in.Rows))), "more rows") {
		switch Int(t, 0, 7, "kind") {
		case 0, 1, 2:
			in.Rows = append(in.Rows, smallRow(t, Int(t, 0, 2, "constant"), n, 1))
		case 3, 4:
			in.Rows = append(in.Rows, Pick(t, in.Rows, "repeated"))
		case 5:
			in.Rows = append(in.Rows, high.Vector(Pick(t, in.Rows, "summand")).Plus(Pick(t, in.Rows, "summand")))
		case 6:
			row := smallRow(t, 0, n, 1)
			in.Rows = append(in.Rows, row, high.Vector(row).Neg())
		default:
			in.Linearity, in.Rows = append(in.Linearity, len(in.Rows)), append(in.Rows, smallRow(t, 0, n, 1))
		}
	}
	return in
}

// Polyhedron draws an input of any kind, in 1 to 4 coordinates.
func Polyhedron(t *rapid.T) low.Input {
	if OneIn(t, 2, "from a polytope") {
		return varied(t, plainPolytope(t))
	}
	n := Pick(t, []int{2, 1, 2, 3, 3, 3, 4}, "n")
	in := low.Input{Columns: 1 + n, Generators: OneIn(t, 2, "generators")}
	size := Int(t, 1, 2, "size")
	for i := range Int(t, 0, 7, "m") {
		first := Pick(t, []int{1, 0, 1, 1, 2, 0, 1, -1}, "constant")
		row := smallRow(t, first, n, size)
		switch kind := Int(t, 0, 9, "kind"); {
		case kind == 9 && i != 0:
			row = Pick(t, in.Rows, "repeated")
		case kind == 8 && i != 0:
			row = high.Vector(Pick(t, in.Rows, "opposed")).Neg()
		case kind == 7 && i != 0:
			row = high.Vector(Pick(t, in.Rows, "summand")).Plus(Pick(t, in.Rows, "summand"))
		}
		if in.Generators && row[0].Sign() < 0 {
			row = high.Vector(row).Neg()
		}
		if OneIn(t, 8, "linearity") && (!in.Generators || row[0].Sign() == 0) {
			in.Linearity = append(in.Linearity, i)
		}
		in.Rows = append(in.Rows, row)
	}
	in, _ = Disguise(t, in)
	return in
}

// Disguise returns a polyhedron with the same faces: its rows in another order and, half of the time, scaled, and
// in other coordinates.
// Its row i comes from row order[i].
func Disguise(t *rapid.T, in low.Input) (out low.Input, order []int32) {
	out = low.Input{Columns: in.Columns, Generators: in.Generators}
	order = rapid.Permutation(low.Range(len(in.Rows))).Draw(t, "order")
	for i, from := range order {
		out.Rows = append(out.Rows, slices.Clone(in.Rows[from]))
		if slices.Contains(in.Linearity, int(from)) {
			out.Linearity = append(out.Linearity, i)
		}
	}
	if !OneIn(t, 2, "transformed") {
		return out, order
	}
	for i, row := range out.Rows {
		if OneIn(t, 3, "scaled") {
			out.Rows[i] = high.Vector(row).Times(Factor(t))
		}
	}
	// Scaling a column, or adding a multiple of one to another, changes coordinates. The constants of inequalities
	// may take such a multiple, and those of generators may give one: either moves the origin.
	for range Int(t, 1, 3, "changes") {
		j, k, factor := Int(t, 1, in.Columns-1, "column"), Int(t, 0, in.Columns-1, "other"), Factor(t)
		if OneIn(t, 2, "negative") {
			factor.Neg(factor)
		}
		if k == 0 && !in.Generators {
			j, k = k, j
		}
		for _, row := range out.Rows {
			product := new(big.Rat).Mul(factor, row[k])
			if j != k {
				product.Add(product, row[j])
			}
			row[j] = product
		}
	}
	return out, order
}

// Traits names what is awkward about the rows of an input.
func Traits(in low.Input) []string {
	var traits []string
	seen := map[string]bool{}
	for _, row := range in.Rows {
		if slices.ContainsFunc(row, func(x *big.Rat) bool { return x.Num().BitLen() > 63 || x.Denom().BitLen() > 63 }) {
			traits = append(traits, "wide")
		}
		if h := high.Vector(row); !h.IsZero() {
			key := ""
			for _, x := range h.Direction() {
				key += x.String() + " "
			}
			if seen[key] {
				traits = append(traits, "duplicate rows")
			}
			seen[key] = true
		}
	}
	if len(in.Linearity) != 0 {
		traits = append(traits, "linearity")
	}
	if in.Generators {
		traits = append(traits, "generators")
	}
	return traits
}
