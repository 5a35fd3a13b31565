// Package normaliz reads the polyhedron of an input file of Normaliz. This file gives each type of item its meaning,
// and syntax.go reads the matrices.
//
// Input that is inhomogeneous gives a polyhedron in the ambient space. Other input gives a cone there, or its cut at
// the value 1 of a grading or a dehomogenization. If that is just a coordinate, as for the type polytope, the cut does
// without it.
package normaliz

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/relation"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

var opening = regexp.MustCompile("(?s)^(?:\\s|/\\*.*?\\*/|```\\w*)*amb_space\\b")

// Is reports whether a text begins, after any comments, with the ambient space.
func Is(text scan.Span) bool {
	return strings.Contains(text.Text, "amb_space") && opening.MatchString(text.Text)
}

// matrices has the types of item that are matrices: the kind of their rows, and how many columns those have beyond the
// ambient dimension. One more is a constant or a denominator. With one less, a 1 is meant in the last.
var matrices = map[string]struct {
	kind  poly.RowKind
	extra int
}{
	"cone": {poly.RayRow, 0}, "integral_closure": {poly.RayRow, 0}, "subspace": {poly.LineRow, 0},
	"polytope": {poly.RayRow, -1}, "vertices": {poly.VertexRow, 1},
	"inequalities": {poly.InequalityRow, 0}, "equations": {poly.EquationRow, 0},
	"inhom_inequalities": {poly.InequalityRow, 1}, "inhom_equations": {poly.EquationRow, 1},
}

var (
	discrete = regexp.MustCompile(`lattice|congruences|offset|saturation|normalization|monoid|ideal|strict|` +
		`excluded_faces|open_facets|rees_algebra`)
	// parameter matches the items with one number, which tune a computation.
	parameter = regexp.MustCompile(`^(nr_coeff_quasipol|expansion_degree|face_codim_bound|decimal_digits|` +
		`autom_codim_bound_\w+|block_size_hollow_tri)$`)
)

// A row has a constant or a denominator first, and then an entry for each coordinate of the ambient space.
type row struct {
	at      int
	kind    poly.RowKind
	entries []*big.Rat
}

// An input is what the items of a file say.
type input struct {
	*parser
	file          *poly.File
	rows          []row
	generators    bool       // There is an item of generators, perhaps without a row.
	constraints   bool       // There is one of equations or inequalities.
	inequalities  bool       // There is one of inequalities, so the orthant is not implied.
	inhomogeneous bool       // Some item is.
	cut           []*big.Rat // the grading or the dehomogenization
	cutBy         scan.Line  // the word for it
}

// Read reads a text for which Is holds.
func Read(text scan.Span, wants poly.Wants) (*poly.File, error) {
	in := &input{parser: &parser{rest: text.Text, at: text.First, numbers: scan.NumberReader{Snap: wants.Snap}},
		file: new(poly.File)}
	if in.word(); !in.take("auto") {
		if in.dimension = in.count(); in.dimension == 0 {
			in.fail("the ambient space needs a dimension of at least 1")
		}
		in.note(poly.CheckSize(in.at, 0, 1+in.dimension))
	}
	for in.peek() != "" {
		in.item(in.word())
	}
	if in.err == nil {
		in.note(in.polyhedron())
	}
	in.file.Rounding = in.numbers.Rounding()
	return in.file, in.err
}

func (in *input) add(at int, kind poly.RowKind, entries []*big.Rat) error {
	in.rows = append(in.rows, row{at, kind, entries})
	in.inequalities = in.inequalities || kind == poly.InequalityRow
	return poly.CheckSize(at, len(in.rows), len(entries))
}

func (in *input) item(word string) {
	switch matrix, isMatrix := matrices[word]; {
	case isMatrix:
		at := in.at
		for _, entries := range in.matrix(matrix.extra) {
			if matrix.extra == -1 {
				entries = append(entries, poly.One)
			}
			if matrix.extra != 1 {
				entries = append(entries, poly.Zero)
			} else if matrix.kind == poly.VertexRow && in.err == nil && entries[len(entries)-1].Sign() <= 0 {
				in.fail("a row of `vertices` ends with its denominator, which must be positive")
			}
			in.note(in.add(at, matrix.kind, poly.LastFirst(entries)))
		}
		in.generators = in.generators || matrix.kind.IsGenerator()
		in.constraints = in.constraints || !matrix.kind.IsGenerator()
		in.inequalities = in.inequalities || matrix.kind == poly.InequalityRow
		if in.inhomogeneous = in.inhomogeneous || matrix.extra == 1; word == "polytope" && in.knowsDimension() {
			in.setCut(word, poly.Unit(in.dimension, in.dimension-1))
		}
	case word == "constraints" || word == "hom_constraints":
		in.constraints = true
		in.readConstraints(word == "hom_constraints")
	case word == "signs" || word == "nonnegative":
		in.constraints, in.inequalities = true, true
		in.addSigns(in.vectorOrOnes(word == "signs"))
	case word == "grading" || word == "dehomogenization" || word == "total_degree":
		in.setCut(word, in.vectorOrOnes(word != "total_degree"))
	case parameter.MatchString(word):
		in.word()
	case unicode.IsUpper(rune(word[0])) && word[0] < 0x80: // a goal or a variant of the computation
	case discrete.MatchString(word):
		in.fail(scan.Quote(word) + " is about lattice points, and describes no polyhedron; remove it")
	case scan.LooksNumeric(word):
		in.fail("the number " + scan.Quote(word) + " belongs to no item; check the count and the width of the one above")
	default:
		in.fail(scan.Quote(word) + " is no item of Normaliz that describes a rational polyhedron")
	}
}

func (in *input) vectorOrOnes(given bool) []*big.Rat {
	if given {
		return in.vector()
	}
	in.knowsDimension()
	return slices.Repeat([]*big.Rat{poly.One}, in.dimension)
}

func (in *input) addSigns(signs []*big.Rat) {
	for j := 0; j < len(signs) && in.err == nil; j++ {
		if entries := poly.Unit(1+in.dimension, 1+j); signs[j].Sign() != 0 {
			entries[1+j] = signs[j]
			in.note(in.add(in.at, poly.InequalityRow, entries))
		}
	}
}

func (in *input) setCut(word string, form []*big.Rat) {
	switch {
	case in.cut == nil || word == "dehomogenization" && in.cutBy.Text != "polytope" && in.cutBy.Text != word:
		in.cut, in.cutBy = form, scan.Line{Number: in.at, Text: word}
	case word == "polytope" && in.cutBy.Text == word, in.cutBy.Text == "dehomogenization" && word == "grading":
	default:
		in.fail(fmt.Sprintf("`%s` cannot go with the `%s` of line %d", word, in.cutBy.Text, in.cutBy.Number))
	}
}

// readConstraints reads relations, as rows of numbers or in the variables x[1] to x[d]. In those that are called
// homogeneous, the last coordinate takes the place of the constant.
func (in *input) readConstraints(homogeneous bool) {
	m, symbolic, n := in.count(), in.take("symbolic"), in.dimension
	if homogeneous {
		n--
	}
	add := func(at int, kind poly.RowKind, entries []*big.Rat) error {
		if homogeneous {
			entries = slices.Concat([]*big.Rat{poly.Zero}, entries[1:], entries[:1])
		}
		in.inhomogeneous = in.inhomogeneous || entries[0].Sign() != 0
		return in.add(at, kind, entries)
	}
	var names []string
	for j := 0; j < n && symbolic; j++ {
		names = append(names, fmt.Sprintf("x[%d]", j+1))
	}
	variables := relation.Listed(names, &in.numbers)
	for ; m > 0 && in.knowsDimension(); m-- {
		var text string
		var left []*big.Rat
		if symbolic {
			text = in.statement()
		} else {
			left, text = in.entries(n), in.word()
		}
		switch {
		case in.err != nil:
		case strings.ContainsAny(strings.NewReplacer("<=", "", ">=", "").Replace(text), "<>~"):
			in.fail("a strict inequality or a congruence is about lattice points, and describes no polyhedron")
		case symbolic:
			in.note(variables.Read(text, in.at, add))
		case !relation.IsSign(text):
			in.fail(fmt.Sprintf("expected <=, >= or = after %d numbers, but found %s", n, scan.Quote(text)))
		default:
			if right := in.entries(1); in.err == nil {
				kind, entries := relation.Row(slices.Concat(poly.Negated(right), left), text)
				in.note(add(in.at, kind, entries))
			}
		}
	}
}

// polyhedron fills the file.
func (in *input) polyhedron() error {
	switch {
	case !in.knowsDimension():
		return in.err
	case in.generators && in.constraints:
		return scan.Refuse(0, "the file has both generators and constraints, which Normaliz intersects; keep one kind")
	case in.inhomogeneous && (in.cutBy.Text == "polytope" || in.cutBy.Text == "dehomogenization"):
		return scan.Refuse(in.cutBy.Number, "`"+in.cutBy.Text+"` cannot go with inhomogeneous input")
	case in.inhomogeneous && in.cut != nil:
		in.cut = nil
		in.file.Notice(in.cutBy.Number, "the grading is ignored, as the input is inhomogeneous")
	}
	if !in.generators && !in.inequalities {
		in.addSigns(in.vectorOrOnes(false))
		in.file.Notice(in.at, "without inequalities or generators, Normaliz takes each coordinate to be nonnegative")
	}
	f := in.file
	f.Generators, f.Columns = in.generators, 1+in.dimension
	if in.cut != nil {
		if err := in.applyCut(); err != nil {
			return err
		}
	} else if in.generators && !slices.ContainsFunc(in.rows, func(r row) bool { return r.kind == poly.VertexRow }) {
		in.rows = append(in.rows, row{in.at, poly.VertexRow, poly.Unit(f.Columns, 0)})
	}
	for _, r := range in.rows {
		if r.kind == poly.VertexRow {
			in.note(f.AddScaled(r.at, r.entries[0], r.entries[1:]))
		} else if r.kind.IsGenerator() {
			in.note(f.Add(r.at, r.kind, r.entries[1:]))
		} else {
			in.note(f.Add(r.at, r.kind, r.entries))
		}
	}
	return in.err
}

// applyCut turns the rows of the cone into those of its cut.
func (in *input) applyCut() error {
	nonzero := func(x *big.Rat) bool { return x.Sign() != 0 }
	j := slices.IndexFunc(in.cut, nonzero)
	isCoordinate := j != -1 && in.dimension > 1 && scan.IsOne(in.cut[j]) && !slices.ContainsFunc(in.cut[j+1:], nonzero)
	for i, r := range in.rows {
		if in.generators {
			degree := new(big.Rat)
			for k, x := range in.cut {
				degree.Add(degree, new(big.Rat).Mul(x, r.entries[1+k]))
			}
			if degree.Sign() < 0 || r.kind == poly.LineRow && degree.Sign() != 0 {
				return scan.Refuse(r.at, "the "+in.cutBy.Text+" is negative on a generator of this item")
			} else if r.entries[0] = degree; degree.Sign() > 0 {
				in.rows[i].kind = poly.VertexRow
			}
		}
		if isCoordinate {
			r.entries[0] = r.entries[1+j]
			in.rows[i].entries = slices.Delete(r.entries, 1+j, 2+j)
		}
	}
	if isCoordinate {
		in.file.Columns--
	} else if !in.generators {
		equation := slices.Concat([]*big.Rat{poly.One}, poly.Negated(in.cut))
		in.rows = append(in.rows, row{in.cutBy.Number, poly.EquationRow, equation})
	}
	if in.generators && !slices.ContainsFunc(in.rows, func(r row) bool { return r.kind == poly.VertexRow }) {
		in.rows = nil // The cone misses the cut.
	}
	if in.cutBy.Text != "polytope" {
		in.file.Notice(in.cutBy.Number, "the polyhedron is the cut of the cone where the "+in.cutBy.Text+" is 1")
	}
	return nil
}
