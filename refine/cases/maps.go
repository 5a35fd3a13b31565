package cases

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
)

// mapsStep is the data of the claim that some maps are symmetries. An answer and a census share it.
var mapsStep = Step{
	Name: "maps",
	Means: means(func(y *high.Maps) bool {
		flat, rows := y.H.Rows(y.Flat), y.H.Rows(y.Rows)
		V := flat.Kernel(len(slices.Concat(y.H, high.Matrix{nil})[0]))
		return all(len(y.Matrices), func(k int) bool {
			M, move := y.Matrices[k], y.Moves[k]
			return all(len(flat), func(i int) bool { return flat.Spans(M.Apply(flat[i])) }) &&
				high.SetOf(move...).Equal(high.Below(len(rows))) &&
				all(len(rows), func(i int) bool { return V.Apply(M.Apply(rows[i])).Along(V.Apply(rows[move[i]])) })
		})
	}),
	Forgeries: []Forgery{
		{"flat", "a shift off the equation", "map 1 is no symmetry: row 3 is an equation",
			claimsMap(shape.Stated(shape.Rows(with(strip, ySign)...), 2), xSign, []int{1, 0, 1})},
		{"image", "a mirror that moves one side", "row 3 is needed",
			claimsMap(shape.Rows(xSign, ySign, []int{2, -1, -2}), ySign, xSign)},
		{"image", "one that moves one point", "row 3 is needed", claimsMap(spanned("ADB"), ySign, xSign)},
		{"twice", "the square onto its diagonal", "row 2 has the same image", claimsMap(shape.Rows(square...), xSign, xSign)},
	},
	Edits: []Edit{
		mapEdit("flat", func(s *Site, n int) (int, high.Vector) { return n - 1, high.Unit(n+1, 0).Times(s.delta()) }),
		mapEdit("image", func(s *Site, n int) (int, high.Vector) {
			j := s.Pick(n - 1)
			return j, gen.Replaced(high.Unit(n+1, 1+j), 0, s.delta())
		}),
		mapEdit("twice", func(s *Site, n int) (int, high.Vector) { return 1 + s.Pick(n-2), high.Unit(n+1, 1) }),
	},
}

func claimsMap(in low.Input, images ...[]int) func() Case {
	return func() Case {
		c := proved(in, certify.Cuts)
		c.Options.Maps = []certify.Substitution{shape.Rows(images...).Rows}
		return c
	}
}

// mapEdit changes the image of one variable, in one of many copies of the identity. The polyhedron is an orthant whose
// last variable is 0, after some idle rows.
func mapEdit(clause string, change func(s *Site, n int) (j int, image high.Vector)) Edit {
	return Edit{clause, func(s *Site) (Case, int, int) {
		n, k := min(12, s.Size), s.Pick(s.Size)
		c, same := proved(s.padded(shape.Stated(shape.Orthant(n), n-1)), certify.Cuts), shape.Orthant(n).Rows
		j, image := change(s, n)
		maps := slices.Repeat([]certify.Substitution{same}, s.Size)
		c.Options.Maps = gen.Replaced(maps, k, gen.Replaced(same, j, []*big.Rat(image)))
		return c, k, s.Size + j
	}}
}

// everyMap claims each map that takes each variable to a variable, to 1 less a variable, or to 0.
func everyMap(in low.Input, yield func(Case)) {
	images := high.Matrix{high.Zero(in.Columns)}
	for _, x := range refine.SpecInput(shape.Orthant(in.Columns - 1)).Rows {
		images = append(images, x, high.Unit(in.Columns, 0).Plus(x.Neg()))
	}
	c := proved(in, certify.Cuts)
	for rows := range gen.Tuples(in.Columns-1, gen.Rows(images)...) {
		c.Options = certify.Options{Classes: true, Maps: []certify.Substitution{rows}}
		yield(c)
	}
}
