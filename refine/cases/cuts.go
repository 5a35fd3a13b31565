package cases

import (
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var cutsRule = Rule{
	Name: "cuts", Proof: &low.Cuts{}, Prove: proveCuts, Move: moveCuts, Every: everyCuts,
	Bulky: []func(*Site) Case{largeCuts},
	Steps: []Step{{
		Name:  "order",
		Means: means(func(y *refine.CutRays) bool { return high.SetOf(y.Order...).Equal(high.Below(len(y.C.H))) }),
		Forgeries: []Forgery{
			{"row", "the square, for a square with a corner cut off", "leaves out row 5",
				cuts(with(square, []int{3, -2, -2}), "12346")},
			{"row", "a triangle without its first side, though a parallel row is named", "leaves out row 1",
				cuts(with(triangle, []int{1, 1, 0}), "2345")},
		},
		Edits: []Edit{
			{"row", editing(largeCuts, func(s *Site, _ *low.Input, x *low.Cuts) (int, int) {
				i := s.Pick(len(x.Order))
				x.Order = slices.Delete(slices.Clone(x.Order), i, i+1)
				return i, 0
			})},
		},
	}},
}

// proveCuts takes the prover's proof, which narrows a flat cone first, or a bare order of the rows.
func proveCuts(pick gen.Picker, in low.Input) (Case, bool) {
	if pick.OneIn(2) {
		return by(certify.Cuts)(pick, in)
	}
	return Case{In: in, Proof: &low.Cuts{Order: pick.Order(len(refine.SpecInput(in).ConeRows()))}}, true
}

// moveCuts names each new row where it stands among the others.
func moveCuts(c Case, m transform.Move) (Case, bool) {
	order := refine.SpecArray(c.Proof.(*low.Cuts).Order, m.Row)
	for _, i := range m.Set(nil, m.Added()...) {
		order = slices.Insert(order, min(int(i), len(order)), i)
	}
	c.Proof = &low.Cuts{Order: order}
	return c, true
}

func everyCuts(in low.Input, yield func(Case)) {
	for rows := range gen.Sublists(low.Range(len(coneOf(in).H))) {
		yield(Case{In: in, Proof: &low.Cuts{Order: rows}})
	}
}

var largeCuts = once(func(s *Site) Case {
	in := s.polytope()
	return Case{In: in, Proof: inOrder(len(in.Rows) + 1)}
})

// order reads "21" as the cuts by row 1 and then by row 0.
func order(rows string) *low.Cuts { return &low.Cuts{Order: digits(rows)} }

// inOrder cuts by m rows as they stand.
func inOrder(m int) *low.Cuts { return &low.Cuts{Order: low.Range(m)} }

func cuts(rows [][]int, first string) func() Case {
	return func() Case { return Case{In: shape.Rows(rows...), Proof: order(first)} }
}
