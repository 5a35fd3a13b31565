package cases

import (
	"context"
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/shape"
	"github.com/polygraph-go/polygraph/refine/transform"
)

// answerRule serves the steps after a proof. Package truth gives the meaning of those that only find something.
var answerRule = Rule{
	Name: "answer", Proof: &low.Symmetric{}, Prove: proveAnswer, Move: moveSymmetric, Vary: claimAnyApexes,
	Every: everyClaim,
	Steps: []Step{mapsStep, {
		Name: "classes",
		Means: means(func(f *refine.Findings) bool {
			isVertex := func(c low.Class) bool { return c.First < f.Vertices }
			size := 0
			for _, class := range f.Classes {
				if isVertex(class) {
					size += class.Size
				}
			}
			return f.P.In.Generators || size == f.Vertices
		}),
		Forgeries: []Forgery{
			{"points", "the corner of a quadrant as one of its rays", "symmetry 1 takes a vertex", func() Case {
				return claimsSymmetry(shape.Rows(xSign, ySign), linearMap("", xSign, []int{1, 0, 0}, ySign).Matrix)
			}},
			{"points", "the last corner of a half-strip as its ray", "symmetry 1 takes a vertex", func() Case {
				return claimsSymmetry(shape.Rows(xSign, ySign, []int{1, -1, 0}),
					linearMap("", []int{1, -1, 1}, ySign, xSign).Matrix)
			}},
		},
		Edits: []Edit{
			{"points", func(s *Site) (Case, int, int) { // The corner of an orthant is swapped with a ray.
				n := min(70, s.Size)
				in := shape.Rows(shape.SimplexRows(n)[:n]...)
				g, k, j := identity(n+1, n+1), s.Pick(s.Size), s.Pick(n)
				g.Rows[j], g.Rows[n], g.Matrix[0], g.Matrix[1+j] = g.Rows[n], g.Rows[j], g.Matrix[1+j], g.Matrix[0]
				if s.Bulk == tall {
					in.Generators, in.Rows = true, append(in.Rows, high.Unit(n+1, 0))
				}
				list := gen.Replaced(slices.Repeat([]low.Symmetry{identity(n+1, n+1)}, s.Size), k, g)
				return Case{In: in, Proof: &low.Symmetric{Symmetries: list, Proof: inOrder(n + 1)}}, k, 0
			}},
		},
	}, {
		Name:  "spindle",
		Means: means(func(f *refine.Findings) bool { return f.Bounded && f.FindApexes().Length >= f.SpindleLength }),
		Forgeries: []Forgery{
			{"polytope", "a polygon with rays", "unbounded",
				spindle([][]int{xSign, ySign, {-3, 2, 1}, {-3, 1, 2}}, 0, 3, 3, 0)},
			{"polytope", "a strip", "unbounded", spindle([][]int{xSign, {1, -1, 0}}, 0, 0, 1, 0)},
			{"vertex", "an apex outside", "apex 1 ", spindle(square, -1, 0, 1, 1)},
			{"facet", "a triangle, where a side holds both", "the facet of row 2 ", spindle(triangle, 0, 0, 1, 0)},
			{"facet", "a pentagon, where a side holds neither", "the facet of row 5 ",
				spindle([][]int{xSign, ySign, {2, -1, 0}, {2, 0, -1}, {1, -1, 1}}, 0, 0, 2, 2)},
			{"vertex", "an apex within an edge", "apex 2 ", func() Case {
				return claimsSpindle(shape.Rows(square...), gen.Row(0, 0), high.Vector{big.NewRat(1, 1), big.NewRat(1, 2)})
			}},
		},
		Edits: []Edit{
			{"polytope", func(s *Site) (Case, int, int) {
				return claimsSpindle(s.padded(shape.Rows(shape.PolygonRows(s.Size)[:s.Size-1]...)), gen.Row(1, 1), gen.Row(2, 4)),
					0, 0
			}},
			{"vertex", func(s *Site) (Case, int, int) {
				c, k := largeSpindle(s.of(long)), s.Pick(2)
				apexes := *c.Options.Apexes
				apexes[k], c.Options.Apexes = high.Vector(apexes[k]).Plus(high.Unit(3, s.Pick(3)).Times(s.delta())), &apexes
				return c, k, 0
			}},
			{"facet", func(s *Site) (Case, int, int) { // A corner of the waist is cut off.
				c, x := largeSpindle(s.of(long)), s.Pick(s.Size)
				i := s.idle(c.In)
				c.In.Rows = gen.Replaced(c.In.Rows, i, cutting(c.In, gen.Ints(1, x, x*x, 0), s.delta()))
				return claimsSpindle(c.In, c.Options.Apexes[0], c.Options.Apexes[1]), 0, i
			}},
		},
	}},
}

// proveAnswer takes a proof by any method, with the symmetries of the answer. It may give those as maps, and a
// spindle gets its true claim.
func proveAnswer(pick gen.Picker, in low.Input) (Case, bool) {
	method := gen.Of(pick, []certify.Method{certify.Cover, certify.Cuts, certify.Best, certify.Polar, certify.Orbits})
	c, _ := found(in, certify.Options{Method: method, Classes: true})
	c.Options.Classes = true
	r := c.report()
	if maps, _ := r.Maps(); pick.OneIn(3) {
		c.Options.Maps = maps
	}
	if spindle, _ := r.Spindle(context.Background()); spindle != nil && !in.Generators && pick.OneIn(2) {
		c.Options.Apexes = &[2][]*big.Rat{r.Vertex(spindle.Apexes[1]), r.Vertex(spindle.Apexes[0])}
	}
	return c, true
}

// apexChoices returns the vertices of a case, and a point that may be none.
func apexChoices(c Case) [][]*big.Rat {
	c.Options = certify.Options{}
	r := c.report()
	return append(refine.SpecArray(gen.Span(0, r.Vertices), r.Vertex), high.Unit(c.In.Columns-1, 0))
}

func claimAnyApexes(pick gen.Picker, c Case) Case {
	if choices := apexChoices(c); !c.In.Generators {
		c.Options = certify.Options{Apexes: &[2][]*big.Rat{gen.Of(pick, choices), gen.Of(pick, choices)}}
	}
	return c
}

// everyClaim yields each simple map, and each pair of apexes. Then it claims each matrix that permutes the coordinates
// and t as a symmetry, with the permutation of the rows that suits it best.
func everyClaim(in low.Input, yield func(Case)) {
	everyMap(in, yield)
	c := proved(in, certify.Cuts)
	for pair := range gen.Tuples(2, apexChoices(c)...) {
		if c.Options.Apexes = (*[2][]*big.Rat)(pair); !in.Generators {
			yield(c)
		}
	}
	for rows := range gen.Tuples(in.Columns, identity(0, in.Columns).Matrix...) {
		c = claimsSymmetry(in, rows)
		c.Options.Classes = true
		yield(c)
	}
}

// moveSymmetric moves the proof and the matrices, and finds again what those do to the rows.
func moveSymmetric(c Case, m transform.Move) (Case, bool) {
	old := c.Proof.(*low.Symmetric)
	c.Proof = old.Proof
	c, moves := moveProof(c, m)
	if !moves || m.ConeOnly {
		return c, false
	}
	c.Proof = &low.Symmetric{Proof: c.Proof, Symmetries: withRows(m.To,
		refine.SpecArray(old.Symmetries, func(g low.Symmetry) []arith.Vec {
			return m.Matrix(g.Matrix)
		})...)}
	return c, true
}

// withRows completes some matrices to symmetries of an input's irredundant cone. A row that goes to no row gets -1.
func withRows(in low.Input, matrices ...[]arith.Vec) []low.Symmetry {
	C := coneOf(in)
	if cover, isCover := proved(in, certify.Cover).Proof.(*low.Cover); isCover {
		C = C.RaysOf(refine.SpecArray(cover.Generators, refine.SpecIntegers)).Irredundant()
	}
	V := C.E.Kernel(C.N)
	return refine.SpecArray(matrices, func(M []arith.Vec) low.Symmetry {
		MV := high.Map(V, high.Matrix(refine.SpecArray(M, refine.SpecIntegers)).Apply)
		return low.Symmetry{Matrix: M, Rows: refine.SpecArray(C.H, func(h high.Vector) int32 {
			return int32(slices.IndexFunc(C.H, func(to high.Vector) bool { return MV.Apply(to).Along(V.Apply(h)) }))
		})}
	})
}

func claimsSymmetry(in low.Input, M []arith.Vec) Case {
	return Case{In: in, Proof: &low.Symmetric{Symmetries: withRows(in, M), Proof: inOrder(len(coneOf(in).H))}}
}

func claimsSpindle(in low.Input, u, v []*big.Rat) Case {
	c := proved(in, certify.Cover)
	c.Options.Apexes = &[2][]*big.Rat{u, v}
	return c
}

func spindle(rows [][]int, apexes ...int) func() Case {
	return func() Case {
		return claimsSpindle(shape.Rows(rows...), gen.Row(apexes[:2]...), gen.Row(apexes[2:]...))
	}
}

// largeSpindle is a bipyramid, with its true apexes.
var largeSpindle = once(func(s *Site) Case {
	return claimsSpindle(s.padded(shape.Rows(with(shape.TentRows(s.Size, 1), shape.TentRows(s.Size, -1)...)...)),
		gen.Row(2, 5, 1),
		gen.Row(2, 5, -1))
})
