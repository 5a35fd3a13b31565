package rules

import (
	"fmt"

	"github.com/polygraph-go/polygraph/certify/internal/engine"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// The paper's method serves a nonempty, bounded H-representation, and no sub-proof. Its vertices are in the order of
// the report.
var lexRule = rule{
	name: "lex", check: of[*low.Lex](checkLex), steps: engine.Describe(append(lexSteps, diameterCheck)...),
	format: engine.Clauses{
		"order":        engine.Says("the order of the rows is not a permutation"),
		"bases":        engine.Says("the bases are not one increasing list of rows for each node"),
		"sorted":       engine.Says("the bases are not in strictly increasing order"),
		"points":       engine.Says("a basis's point has the wrong length, or a denominator that is not positive"),
		"columns":      engine.Says("the columns of the matrices have the wrong numbers, lengths or denominators"),
		"lex graph":    engine.Says("the lex graph is not one increasing list of nodes for each node"),
		"vertices":     engine.Says("a vertex has the wrong length, or a denominator that is not positive"),
		"vertex graph": engine.Says("the vertex graph is not one increasing list of vertices for each vertex"),
		"morph":        engine.Says("morph is not one vertex for each basis"),
		"morph_inv":    engine.Says("morph_inv is not one basis for each vertex"),
		"edge_inv":     engine.Says("edge_inv is not two bases for each edge of the vertex graph"),
		"bounds": engine.Says("the bounds are not two rational vectors for each coordinate, " +
			"with an entry for each row"),
		"dimension": engine.Says("the witness of the dimension has the wrong size, or names no vertex"),
		"start":     engine.Says("start is not a vertex"),
	},
}

func checkLex(j *engine.Judge, c cone, p *low.Lex) (rays, error) {
	x := engine.Each(j, c.Twin,
		func(*low.Cone) *low.LexChecker { return low.NewLexChecker(j.Pool, c.in, p) },
		func(high.Cone) high.Lex { return refine.SpecLex(c.in, p) })
	n := engine.Names{Row: func(i int) string { // The system has the rows in the proof's order, and each equation twice.
		if len(p.Order) != 0 {
			i = int(p.Order[i])
		}
		if i >= len(c.in.Rows) {
			i = c.in.Linearity[i-len(c.in.Rows)]
		}
		return c.Row(i)
	}}
	err := engine.Run(j, refine.RelLexChecker, x, n, lexSteps...)
	if err == nil && c.hirsch {
		err = engine.Run(j, refine.RelLexChecker, x, n, diameterCheck)
	}
	if err != nil {
		return rays{}, err
	}
	j.Method, j.Bases, j.Unit = "lex", len(p.Points), "lex-feasible bases"
	return engine.Each(j, x,
		func(x *low.LexChecker) *low.Rays { return x.Rays(c.Low) },
		func(y high.Lex) high.Rays { return y.Rays(c.High) }), nil
}

// ServesHirsch reports whether a proof has the step that judges the claim Hirsch.
func ServesHirsch(proof low.Proof) bool {
	proof, _ = low.Split(proof)
	return lexRule.check.takes(proof)
}

var lexSteps = []engine.Step[*low.LexChecker, high.Lex]{
	{
		Name: "nonempty", Role: refine.Check, Low: (*low.LexChecker).Nonempty, High: high.Lex.Nonempty,
		Clauses: engine.Clauses{"node": engine.Says("the certificate has no basis")},
	}, {
		Name: "card", Role: refine.Check, Low: (*low.LexChecker).Card, High: high.Lex.Card,
		Clauses: engine.Clauses{"size": engine.SaysAt("basis %d does not have one row for each coordinate")},
	}, {
		Name: "bas", Role: refine.Check, Low: (*low.LexChecker).Bas, High: high.Lex.Bas,
		Clauses: engine.Clauses{
			"point":   engine.SaysAt("the point of basis %d does not lie on the basis's rows"),
			"columns": engine.SaysAt("the matrix of basis %d does not invert the basis's rows"),
		},
	}, {
		Name: "feas", Role: refine.Check, Low: (*low.LexChecker).Feas, High: high.Lex.Feas,
		Clauses: engine.Clauses{"lex": func(f engine.Fault) string {
			return fmt.Sprintf("basis %d violates %s of the perturbed system", f.At+1, f.Row(f.With))
		}},
	}, {
		Name: "reg", Role: refine.Check, Low: (*low.LexChecker).Reg, High: high.Lex.Reg,
		Clauses: engine.Clauses{"degree": engine.SaysAt("basis %d does not have one neighbour for each coordinate")},
	}, {
		Name: "subset", Role: refine.Check, Low: (*low.LexChecker).Subset, High: high.Lex.Subset,
		Clauses: engine.Clauses{"pivot": func(f engine.Fault) string {
			return fmt.Sprintf("basis %d and its neighbour %d do not differ in exactly one row", f.At+1, f.With+1)
		}},
	}, {
		Name: "img_lex_graph", Role: refine.Check, Low: (*low.LexChecker).Image, High: high.Lex.Image,
		Clauses: engine.Clauses{
			"sorted":    engine.SaysAt("vertex %d does not come strictly after the one before it"),
			"morph":     engine.SaysAt("morph takes basis %d to a vertex that is not its point"),
			"morph_inv": engine.SaysAt("morph_inv takes vertex %d to a basis of another vertex"),
			"edges":     engine.SaysAt("an edge at basis %d is missing from the vertex graph"),
			"loop":      engine.SaysAt("vertex %d is its own neighbour"),
			"edge_inv":  engine.SaysAt("an edge at vertex %d is not the image of the edge that edge_inv names"),
		},
	}, {
		// A graph in which every basis has all its neighbours has no unbounded edge.
		Name: "bounded_Po_test", Role: refine.Implied, Low: (*low.LexChecker).Bounded, High: high.Lex.Bounded,
		Clauses: engine.Clauses{
			"signs": func(f engine.Fault) string {
				return fmt.Sprintf("bound %d of coordinate %d has a negative multiplier", f.With+1, f.At+1)
			},
			"combination": func(f engine.Fault) string {
				return fmt.Sprintf("the rows of bound %d of coordinate %d do not add up to that coordinate", f.With+1, f.At+1)
			},
		},
	}, {
		Name: "dim_full_test", Role: refine.Check, Low: (*low.LexChecker).DimFull, High: high.Lex.DimFull,
		Clauses: engine.Clauses{"inverse": func(f engine.Fault) string {
			return fmt.Sprintf("the witness is no inverse, at entry (%d, %d) of the product", f.At+1, f.With+1)
		}},
	},
}

var diameterCheck = engine.Step[*low.LexChecker, high.Lex]{
	Name: "diameter_check", Role: refine.Claim, Low: (*low.LexChecker).DiameterCheck, High: high.Lex.DiameterCheck,
	Clauses: engine.Clauses{
		"full": engine.Says("the polytope does not have full dimension"),
		"far": func(f engine.Fault) string {
			return fmt.Sprintf("no vertex is more than %d steps from vertex %d, which is within the Hirsch bound",
				f.With, f.At+1)
		},
	},
}
