package certify

import (
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A check is one named step of the argument. docs/extending.md tells how to add one.
type check struct {
	name      string
	applies   func(*run) bool
	low, high func(*run) error
	agree     func(*run) bool // for a step that computes something: both checkers found the same
	// clauses puts each fault into words. {at} and {with} are its indices, counted from 1.
	// {at row} names a row of the input, {with ordered} one in a lex certificate's order, and {at count} is the number as it is.
	clauses map[string]string
}

func isLex(r *run) bool    { return r.cert.Lex != nil }
func isCover(r *run) bool  { return r.cert.Cover != nil }
func isFarkas(r *run) bool { return r.cert.Farkas != nil }

// format comes before all checks, and is low's alone: high's maps and sets cannot hold a malformed certificate.
var format = check{name: "format", clauses: map[string]string{
	"kind":         "the certificate is not of one kind that serves this representation",
	"order":        "the order of the rows is not a permutation",
	"bases":        "the bases are not one increasing list of rows for each node",
	"sorted":       "the bases are not in strictly increasing order",
	"points":       "a basis's point has the wrong length, or a denominator that is not positive",
	"columns":      "the columns of the matrices have the wrong numbers, lengths or denominators",
	"lex graph":    "the lex graph is not one increasing list of nodes for each node",
	"vertices":     "a vertex has the wrong length, or a denominator that is not positive",
	"vertex graph": "the vertex graph is not one increasing list of vertices for each vertex",
	"morph":        "morph is not one vertex for each basis",
	"morph_inv":    "morph_inv is not one basis for each vertex",
	"edge_inv":     "edge_inv is not two bases for each edge of the vertex graph",
	"bounds":       "the bounds are not two rational vectors for each coordinate, with an entry for each row",
	"dimension":    "the witness of the dimension has the wrong size, or names no vertex",
	"start":        "start is not a vertex",
	"generators":   "a generator has the wrong length",
	"multipliers":  "the multipliers are not one for each row",
	"owners":       "an owner is not a generator",
	"simplices":    "the simplices are not one increasing list of rows for each owner",
	"witnesses":    "a witness has the wrong length",
}}

// checks is the argument, in order. Each check may rely on those before it.
var checks = []check{
	{
		name: "nonempty", applies: isLex,
		low:     func(r *run) error { return r.low.lex.Nonempty() },
		high:    func(r *run) error { return r.high.lex.Nonempty() },
		clauses: map[string]string{"node": "the certificate has no basis"},
	}, {
		name: "card", applies: isLex,
		low:     func(r *run) error { return r.low.lex.Card() },
		high:    func(r *run) error { return r.high.lex.Card() },
		clauses: map[string]string{"size": "basis {at} does not have one row for each coordinate"},
	}, {
		name: "bas", applies: isLex,
		low:  func(r *run) error { return r.low.lex.Bas() },
		high: func(r *run) error { return r.high.lex.Bas() },
		clauses: map[string]string{
			"point":   "the point of basis {at} does not lie on the basis's rows",
			"columns": "the matrix of basis {at} does not invert the basis's rows",
		},
	}, {
		name: "feas", applies: isLex,
		low:     func(r *run) error { return r.low.lex.Feas() },
		high:    func(r *run) error { return r.high.lex.Feas() },
		clauses: map[string]string{"lex": "basis {at} violates {with ordered} of the perturbed system"},
	}, {
		name: "reg", applies: isLex,
		low:     func(r *run) error { return r.low.lex.Reg() },
		high:    func(r *run) error { return r.high.lex.Reg() },
		clauses: map[string]string{"degree": "basis {at} does not have one neighbour for each coordinate"},
	}, {
		name: "subset", applies: isLex,
		low:     func(r *run) error { return r.low.lex.Subset() },
		high:    func(r *run) error { return r.high.lex.Subset() },
		clauses: map[string]string{"pivot": "basis {at} and its neighbour {with} do not differ in exactly one row"},
	}, {
		name: "img_lex_graph", applies: isLex,
		low:  func(r *run) error { return r.low.lex.Image() },
		high: func(r *run) error { return r.high.lex.Image() },
		clauses: map[string]string{
			"sorted":    "vertex {at} does not come strictly after the one before it",
			"morph":     "morph takes basis {at} to a vertex that is not its point",
			"morph_inv": "morph_inv takes vertex {at} to a basis of another vertex",
			"edges":     "an edge at basis {at} is missing from the vertex graph",
			"loop":      "vertex {at} is its own neighbour",
			"edge_inv":  "an edge at vertex {at} is not the image of the edge that edge_inv names",
		},
	}, {
		name: "bounded_Po_test", applies: isLex,
		low:  func(r *run) error { return r.low.lex.Bounded() },
		high: func(r *run) error { return r.high.lex.Bounded() },
		clauses: map[string]string{
			"signs":       "bound {with} of coordinate {at} has a negative multiplier",
			"combination": "the rows of bound {with} of coordinate {at} do not add up to that coordinate",
		},
	}, {
		name: "dim_full_test", applies: isLex,
		low:     func(r *run) error { return r.low.lex.DimFull() },
		high:    func(r *run) error { return r.high.lex.DimFull() },
		clauses: map[string]string{"inverse": "the witness is no inverse, at entry ({at}, {with}) of the product"},
	}, {
		name: "diameter_check", applies: func(r *run) bool { return r.options.Hirsch },
		low:  func(r *run) error { return r.low.lex.DiameterCheck() },
		high: func(r *run) error { return r.high.lex.DiameterCheck() },
		clauses: map[string]string{
			"full": "the polytope does not have full dimension",
			"far":  "no vertex is more than {with count} steps from vertex {at}, which is within the Hirsch bound",
		},
	},

	{
		name: "feasible", applies: isCover,
		low:  func(r *run) error { return r.low.cover.Feasible() },
		high: func(r *run) error { return r.high.cover.Feasible() },
		clauses: map[string]string{
			"nonzero":   "generator {at} is zero",
			"rows":      "generator {at} violates {with row}",
			"equations": "generator {at} violates an equation",
			"distinct":  "generators {with} and {at} have the same tight rows",
		},
	}, {
		name: "hull", applies: isCover,
		low:  func(r *run) error { return r.low.cover.Hull() },
		high: func(r *run) error { return r.high.cover.Hull() },
		clauses: map[string]string{
			"signs": "the multiplier of {at row} must be positive if that row is tight at every generator, and else zero",
			"span":  "the rows that are tight at every generator do not add up to an equation",
		},
	}, {
		name: "owned", applies: isCover,
		low:  func(r *run) error { return r.low.cover.Owned() },
		high: func(r *run) error { return r.high.cover.Owned() },
		clauses: map[string]string{
			"size":    "simplex {at} does not have one row for each dimension",
			"tight":   "simplex {at} holds {with row}, which is not tight at its owner",
			"outside": "simplex {at} holds {with row}, which is tight at every generator",
		},
	}, {
		name: "closed", applies: isCover,
		low:  func(r *run) error { return r.low.cover.Closed() },
		high: func(r *run) error { return r.high.cover.Closed() },
		clauses: map[string]string{
			"at least two": "simplex {at} without {with row} lies in no other simplex",
			"at most two":  "simplex {at} without {with row} lies in more than one other simplex",
		},
	}, {
		name: "root", applies: isCover,
		low:  func(r *run) error { return r.low.cover.Root() },
		high: func(r *run) error { return r.high.cover.Root() },
		clauses: map[string]string{
			"exists":      "the certificate has no simplex",
			"independent": "the rows of the first simplex are dependent",
			"count":       "the witnesses are not one for each other simplex of the root's owner",
			"in L":        "the witness of simplex {at} lies outside the span of the cone",
			"in cone":     "the witness of simplex {at} violates {with row}",
			"improves":    "the root's objective is not negative on the witness of simplex {at}",
		},
	}, {
		name: "edges", applies: isCover,
		low:     func(r *run) error { return r.low.cover.Edges() },
		high:    func(r *run) error { return r.high.cover.Edges() },
		clauses: map[string]string{"antichain": "at generator {at}, one neighbour keeps all the tight rows that another keeps"},
	}, {
		name: "connected", applies: isCover,
		low:     func(r *run) error { return r.low.cover.Connected() },
		high:    func(r *run) error { return r.high.cover.Connected() },
		clauses: map[string]string{"reached": "no path leads from the first generator to generator {at}"},
	},

	{
		name: "farkas", applies: isFarkas,
		low:  func(r *run) error { return r.cert.Farkas.Check(r.in) },
		high: func(r *run) error { return refine.SpecFarkas(r.in, r.cert.Farkas).Check() },
		clauses: map[string]string{
			"signs":    "{at row} is an inequality, and has a negative multiplier",
			"cancels":  "coordinate {at} does not cancel in the sum of the rows",
			"negative": "the rows add up to a constant that is not negative",
		},
	},

	{
		name: "incidences", applies: func(*run) bool { return true },
		low: lowFaces, high: highFaces,
		agree: func(r *run) bool { return refine.RelFaces(r.low.faces, r.high.faces) },
	}, {
		name: "spindle", applies: func(r *run) bool { return r.options.Apexes != nil },
		low: func(r *run) (err error) {
			r.low.spindleLength, err = low.Spindle(r.job.Pool, r.low.faces, *r.options.Apexes)
			return err
		},
		high: func(r *run) (err error) {
			r.high.spindleLength, err = high.Spindle(r.high.faces, [2]high.Vector{r.options.Apexes[0], r.options.Apexes[1]})
			return err
		},
		agree: func(r *run) bool { return r.low.spindleLength == r.high.spindleLength },
		clauses: map[string]string{
			"polytope": "the polyhedron is unbounded",
			"vertex":   "apex {at} is not a vertex",
			"facet":    "the facet of {with row} does not hold exactly one apex",
		},
	}, {
		name: "diameter", applies: wantsDiameter,
		low: lowDiameter, high: highDiameter, agree: sameDiameter,
	},
}
