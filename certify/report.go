package certify

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
)

// A Status is the kind of a polyhedron.
type Status string

// The kinds.
const (
	Polytope  Status = "polytope"
	Unbounded Status = "unbounded"
	Empty     Status = "empty"
)

// A Report is what an accepted certificate proves. With lines, its vertices, rays and edges are those of the
// quotient by the lines. Its methods list them, and may be called from many goroutines.
type Report struct {
	Status                Status
	Dimension             int // of the affine hull; -1 if empty
	Facets                int // true facets: not rows, and not the face at infinity
	Vertices, Rays, Lines int
	Edges                 int       // bounded edges
	Diameter              *Diameter // of the graph of bounded edges; nil if empty, or with the effort None

	// Redundant lists the rows that can all be left out together. Of rows that say the same, the first is kept.
	Redundant []int
	// Hidden lists the inequalities that hold with equality on the whole polyhedron, though no stated equation
	// says so. For generators, it lists the rays that lie in a line.
	Hidden []int
	// Conflict lists the rows that make an H-representation empty.
	Conflict []int

	SpindleLength int // the distance between Options.Apexes

	Method  Method
	Checker Checker
	Bases   int      // the lex-feasible bases or the simplices of the certificate
	Checks  []string // the checks that passed, in order

	lists *lists
}

// Diameter encloses the diameter of a graph. It is exact when the bounds are equal.
type Diameter struct {
	Lower, Upper int
	Ends         [2][]*big.Rat // two vertices at distance Lower
}

// HirschBound returns the greatest diameter that the conjecture allows: facets - (dimension - lines).
func (r *Report) HirschBound() int { return r.Facets - (r.Dimension - r.Lines) }

// HirschHolds reports whether the diameter is within HirschBound, if the bounds on it settle that.
func (r *Report) HirschHolds() (holds, settled bool) {
	if r.Diameter == nil {
		return false, false
	}
	holds = r.Diameter.Upper <= r.HirschBound()
	return holds, holds || r.Diameter.Lower > r.HirschBound()
}

// report gathers the results of a run in which every check has passed.
func (r *run) report(passed []string) *Report {
	f, found := r.low.faces, r.low.findings
	if r.options.Checker == High {
		f, found = r.lowered(r.high.faces), r.high.findings
	}
	found.upper = max(found.upper, r.high.upper) // With both checkers, a bound needs the word of each.
	out := &Report{
		Status: Polytope, Dimension: f.Dimension, Facets: len(f.Facets),
		Vertices: len(f.Vertices), Rays: len(f.Rays), Lines: f.Lines, Edges: len(f.Graph.Items) / 2,
		SpindleLength: found.spindleLength, Method: Cover, Checker: r.options.Checker, Checks: passed,
		lists: newLists(r, f),
	}
	switch {
	case isLex(r):
		out.Method, out.Bases = Lex, len(r.cert.Lex.Points)
	case isCover(r):
		out.Bases = len(r.cert.Cover.Owners)
	default:
		y := refine.SpecIntegers(r.cert.Farkas.Multipliers)
		out.Conflict = high.Where(len(y), func(i int) bool { return y[i].Sign() != 0 }).Sorted()
	}
	if out.Vertices == 0 {
		out.Status = Empty
		return out
	}
	if out.Rays != 0 || out.Lines != 0 {
		out.Status = Unbounded
	}
	if wantsDiameter(r) {
		out.Diameter = &Diameter{found.lower, found.upper, [2][]*big.Rat{out.lists.point(found.ends[0]), out.lists.point(found.ends[1])}}
	}
	out.Redundant, out.Hidden = out.lists.roles()
	return out
}

// lowered writes high's faces as low would.
func (r *run) lowered(F high.Faces) *low.Faces {
	list := func(S high.Set) []int32 { return refine.SpecArray(S.Sorted(), func(i int) int32 { return int32(i) }) }
	f := &low.Faces{
		Dimension: F.Dimension, Lines: F.Lines, Graph: low.NewLists(),
		Vertices: list(F.Vertices), Rays: list(F.Rays), Facets: list(F.Facets), Flat: list(F.Flat),
	}
	for v := range len(F.Graph) {
		f.Graph.Append(list(F.Graph[v])...)
	}
	if isLex(r) {
		f.Generators = r.cert.Lex.Vertices
	} else if isCover(r) {
		f.Generators = r.cert.Cover.Generators
	}
	rows := len(r.in.Rows) + max(len(r.in.Linearity), 1)
	f.Tight = func(k int) low.Bits {
		tight := low.NewBits(rows)
		for i := range F.Tight[k] {
			tight.Add(int32(i))
		}
		return tight
	}
	return f
}

// roles sorts out the rows of the input. A row is needed if it is the first of a facet (for generators, of a vertex
// or ray), or a stated equation that is independent of those before it. Of the rows that are tight everywhere,
// those outside the span of the stated equations are hidden ones. All others are redundant.
func (l *lists) roles() (redundant, hidden []int) {
	needed := make([]bool, len(l.rows))
	essential := l.faces.Facets
	if l.in.Generators {
		essential = slices.Concat(l.faces.Vertices, l.faces.Rays)
	}
	for _, i := range l.inputRows(slices.Values(essential)) {
		needed[i] = true
	}
	var stated echelon
	for _, i := range l.in.Linearity {
		needed[i] = stated.add(l.rows[i])
	}
	for _, i := range l.inputRows(slices.Values(l.faces.Flat)) {
		if slices.ContainsFunc(stated.reduce(l.rows[i]), isNonzero) {
			hidden, needed[i] = append(hidden, i), true
		}
	}
	for i := range l.in.Rows {
		if !needed[i] {
			redundant = append(redundant, i)
		}
	}
	return redundant, hidden
}
