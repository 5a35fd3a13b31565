package certify

import (
	"fmt"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// The paper's method serves a nonempty, bounded H-representation, and no sub-proof. Its vertices are in the order of
// the report.
var lexMethod = method{
	name: "lex", check: of[*low.Lex](checkLex), steps: describe(append(lexSteps, diameterCheck)...),
	shape: clauses{
		"order":        says("the order of the rows is not a permutation"),
		"bases":        says("the bases are not one increasing list of rows for each node"),
		"sorted":       says("the bases are not in strictly increasing order"),
		"points":       says("a basis's point has the wrong length, or a denominator that is not positive"),
		"columns":      says("the columns of the matrices have the wrong numbers, lengths or denominators"),
		"lex graph":    says("the lex graph is not one increasing list of nodes for each node"),
		"vertices":     says("a vertex has the wrong length, or a denominator that is not positive"),
		"vertex graph": says("the vertex graph is not one increasing list of vertices for each vertex"),
		"morph":        says("morph is not one vertex for each basis"),
		"morph_inv":    says("morph_inv is not one basis for each vertex"),
		"edge_inv":     says("edge_inv is not two bases for each edge of the vertex graph"),
		"bounds":       says("the bounds are not two rational vectors for each coordinate, with an entry for each row"),
		"dimension":    says("the witness of the dimension has the wrong size, or names no vertex"),
		"start":        says("start is not a vertex"),
	},
}

func checkLex(j *judge, c cone, p *low.Lex) (rays, error) {
	x := each(j, c.twin,
		func(*low.Cone) *low.LexChecker { return low.NewLexChecker(j.Pool, j.In, p) },
		func(high.Cone) high.Lex { return refine.SpecLex(j.In, p) })
	n := names{row: func(i int) string { // The system has the rows in the proof's order, and each equation twice.
		if len(p.Order) != 0 {
			i = int(p.Order[i])
		}
		if i >= len(j.In.Rows) {
			i = j.In.Linearity[i-len(j.In.Rows)]
		}
		return c.row(i)
	}}
	err := run(j, refine.RelLexChecker, x, n, lexSteps...)
	if err == nil && j.Claims.Hirsch {
		err = run(j, refine.RelLexChecker, x, n, diameterCheck)
	}
	if err != nil {
		return rays{}, err
	}
	j.method, j.bases, j.unit = Lex, len(p.Points), "lex-feasible bases"
	return each(j, x,
		func(x *low.LexChecker) *low.Rays { return x.Rays(c.low) },
		func(y high.Lex) high.Rays { return y.Rays(c.high) }), nil
}

// servesHirsch reports whether a proof has the step that judges the claim Hirsch.
func servesHirsch(proof low.Proof) bool {
	proof, _ = low.Split(proof)
	return of[*low.Lex](nil).takes(proof)
}

var lexSteps = []step[*low.LexChecker, high.Lex]{
	{
		name: "nonempty", role: refine.Check, low: (*low.LexChecker).Nonempty, high: high.Lex.Nonempty,
		clauses: clauses{"node": says("the certificate has no basis")},
	}, {
		name: "card", role: refine.Check, low: (*low.LexChecker).Card, high: high.Lex.Card,
		clauses: clauses{"size": saysAt("basis %d does not have one row for each coordinate")},
	}, {
		name: "bas", role: refine.Check, low: (*low.LexChecker).Bas, high: high.Lex.Bas,
		clauses: clauses{
			"point":   saysAt("the point of basis %d does not lie on the basis's rows"),
			"columns": saysAt("the matrix of basis %d does not invert the basis's rows"),
		},
	}, {
		name: "feas", role: refine.Check, low: (*low.LexChecker).Feas, high: high.Lex.Feas,
		clauses: clauses{"lex": func(f fault) string {
			return fmt.Sprintf("basis %d violates %s of the perturbed system", f.at+1, f.row(f.with))
		}},
	}, {
		name: "reg", role: refine.Check, low: (*low.LexChecker).Reg, high: high.Lex.Reg,
		clauses: clauses{"degree": saysAt("basis %d does not have one neighbour for each coordinate")},
	}, {
		name: "subset", role: refine.Check, low: (*low.LexChecker).Subset, high: high.Lex.Subset,
		clauses: clauses{"pivot": func(f fault) string {
			return fmt.Sprintf("basis %d and its neighbour %d do not differ in exactly one row", f.at+1, f.with+1)
		}},
	}, {
		name: "img_lex_graph", role: refine.Check, low: (*low.LexChecker).Image, high: high.Lex.Image,
		clauses: clauses{
			"sorted":    saysAt("vertex %d does not come strictly after the one before it"),
			"morph":     saysAt("morph takes basis %d to a vertex that is not its point"),
			"morph_inv": saysAt("morph_inv takes vertex %d to a basis of another vertex"),
			"edges":     saysAt("an edge at basis %d is missing from the vertex graph"),
			"loop":      saysAt("vertex %d is its own neighbour"),
			"edge_inv":  saysAt("an edge at vertex %d is not the image of the edge that edge_inv names"),
		},
	}, {
		// A graph in which every basis has all its neighbours has no unbounded edge.
		name: "bounded_Po_test", role: refine.Implied, low: (*low.LexChecker).Bounded, high: high.Lex.Bounded,
		clauses: clauses{
			"signs": func(f fault) string {
				return fmt.Sprintf("bound %d of coordinate %d has a negative multiplier", f.with+1, f.at+1)
			},
			"combination": func(f fault) string {
				return fmt.Sprintf("the rows of bound %d of coordinate %d do not add up to that coordinate", f.with+1, f.at+1)
			},
		},
	}, {
		name: "dim_full_test", role: refine.Check, low: (*low.LexChecker).DimFull, high: high.Lex.DimFull,
		clauses: clauses{"inverse": func(f fault) string {
			return fmt.Sprintf("the witness is no inverse, at entry (%d, %d) of the product", f.at+1, f.with+1)
		}},
	},
}

var diameterCheck = step[*low.LexChecker, high.Lex]{
	name: "diameter_check", role: refine.Claim, low: (*low.LexChecker).DiameterCheck, high: high.Lex.DiameterCheck,
	clauses: clauses{
		"full": says("the polytope does not have full dimension"),
		"far": func(f fault) string {
			return fmt.Sprintf("no vertex is more than %d steps from vertex %d, which is within the Hirsch bound",
				f.with, f.at+1)
		},
	},
}
