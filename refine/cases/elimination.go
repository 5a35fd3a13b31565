package cases

import (
	"context"
	"errors"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

var eliminationRule = Rule{
	Name: "elimination", Proof: &low.Elimination{}, Prove: proveElimination, Move: moveElimination,
	Vary:  eliminateOfAnother,
	Every: everyElimination,
	Steps: []Step{{
		Name: "format",
		Forgeries: []Forgery{
			{"question", "the image on the other coordinate", "does not have the parts", func() Case {
				c := shadowOf(inTriangle, triangle...)()
				c.Onto = []int{1}
				return c
			}},
			{"standard", "an image with a row at another scale", "standard form", func() Case {
				c := shadowOf(inTriangle, triangle...)()
				c.Proof.(*low.Elimination).Stages[0].Inequalities[0] = gen.Ints(0, 2, 0)
				return c
			}},
		},
	}, {
		Name: "sums",
		Forgeries: []Forgery{
			{"sum", "an image that is too small", "add up to listed row 2",
				shadowOf(inTriangle, xSign, ySign, []int{1, -2, -1})},
			{"sum", "an image that is too large", "add up to combined row 2", func() Case {
				c := shadowOf(inTriangle, xSign, ySign, []int{2, -1, -1})()
				c.Proof.(*low.Elimination).Stages[0].Forth[1] = sum("23", 1, 1)
				return c
			}},
			{"sum", "a half-line as bounded", "add up to bound 1", func() Case {
				c := shadowOf(quadrant, xSign, ySign)()
				c.Proof.(*low.Elimination).Extent = &low.Optimum{Objective: gen.Ints(1, 0, 1), Points: members(nil, points['o']),
					Bound: one(sum("1", 1))}
				return c
			}},
		},
	}},
}

// eliminated returns the prover's elimination, or false if that does not serve the polyhedron.
func eliminated(in low.Input, onto []int) (Case, bool) {
	_, cert, err := prove.Project(context.Background(), certify.Polyhedron(in), onto,
		certify.Options{Method: certify.Eliminate, Threads: 1})
	if _, isRefused := errors.AsType[*certify.InputError](err); isRefused {
		return Case{}, false
	}
	_, is := mustProve(cert, err).(*low.Elimination)
	return Case{In: in, Onto: onto, Proof: cert.Proof}, is
}

// proveElimination loses up to three coordinates, and keeps the others in any order.
func proveElimination(pick gen.Picker, in low.Input) (Case, bool) {
	n := in.Columns - 1
	return eliminated(in, refine.SpecArray(pick.Order(n)[:max(1, n-pick.Between(1, 3))], refine.SpecIntOrd))
}

// moveElimination needs no change: the step eliminate gives the same rows, however those of the input are written. That
// fails only if it has two equations to choose from, or one with another sign.
func moveElimination(c Case, m transform.Move) (Case, bool) {
	return c, m.Map == nil && len(m.From.Linearity) == 0
}

// eliminateOfAnother shows the proof beside the polyhedron less one row.
func eliminateOfAnother(pick gen.Picker, c Case) Case {
	c.In = shape.Opened(pick, c.In)
	return c
}

// everyElimination offers the honest proof of each tiny polyhedron.
func everyElimination(in low.Input, yield func(Case)) {
	for _, other := range shape.Tiny() {
		for j := 0; other.Columns == in.Columns && j < in.Columns-1; j++ {
			if c, serves := eliminated(other, []int{j}); serves {
				c.In = in
				yield(c)
			}
		}
	}
}

// shadowOf offers, for the image of a polyhedron on its first coordinate, the honest proof for some other rows.
func shadowOf(in low.Input, rows ...[]int) func() Case {
	return func() Case {
		c, _ := eliminated(shape.Rows(rows...), []int{0})
		c.In = in
		return c
	}
}
