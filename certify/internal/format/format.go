// Package format reads a polyhedron from a file of any format that it knows. Each format is a package below it.
//
// The readers are trusted code: a certificate speaks of the rows that Read returns, and nothing checks that they are
// the rows that the author of the file meant. So numbers are exact, and all readers keep one rule. A file with one
// sensible reading is read, a file with two is refused by scan.Doubt, and nothing that could be data is dropped on a
// guess.
package format

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/jsonfile"
	"github.com/polygraph-go/polygraph/certify/internal/format/lp"
	"github.com/polygraph-go/polygraph/certify/internal/format/normaliz"
	"github.com/polygraph-go/polygraph/certify/internal/format/off"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/porta"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

// Options are what a command and its user say about a file.
type Options struct {
	poly.Wants
	table.Layout
	Skip   int  // how many lines at the top are a title
	Matrix bool // The file must be a table, whose rows are read as points.
}

// A reader is that of a format which says itself what its rows mean.
type reader struct {
	name string
	is   func(scan.Span) bool
	read func(scan.Span, poly.Wants) (*poly.File, error)
}

// readers has them in the order in which they may claim a text.
var readers = []reader{
	{"JSON", jsonfile.Is, jsonfile.Read}, {"lrs and cdd", ine.Is, ine.Read}, {"MPS", lp.IsMPS, lp.ReadMPS},
	{"LP", lp.Is, lp.Read}, {"Normaliz", normaliz.Is, normaliz.Read}, {"OFF", off.Is, off.Read},
}

// Read reads a file, whose content tells its format. Every error is a *scan.Error.
func Read(r io.Reader, o Options) (*poly.File, error) {
	whole, err := scan.Load(r)
	if err != nil {
		return nil, err
	}
	text := whole.Skip(o.Skip)
	if o.Shared && o.Skip != 0 { // The title is that of the files which need it.
		if own, _ := findReader(whole, new(o.Layout)); own.read != nil {
			text = whole
		}
	}
	own, err := findReader(text, &o.Layout)
	if err != nil {
		return nil, err
	} else if o.Matrix {
		return readMatrix(text, own, o)
	} else if own.read == nil {
		f, err := table.Read(text, o.Layout, o.Wants)
		if err == nil {
			f.IsTable = true
		}
		return f, err
	}
	f, err := own.read(text, o.Wants)
	if err == nil && !o.Shared && o.IsGiven() && (own.name != "OFF" || o.Meaning != table.Points || o.Columns != nil) {
		return nil, scan.Refuse(0, "--rows, --header and --columns are for bare tables; this file is in the format of "+
			own.name+", and says itself what its rows mean")
	}
	return f, err
}

// readMatrix reads a table that has nothing but numbers, and perhaps the names of its rows and columns.
func readMatrix(text scan.Span, own reader, o Options) (*poly.File, error) {
	if own.read != nil {
		return nil, scan.Refuse(0, "a matrix is a bare table, and this file is in the format of "+own.name)
	}
	o.Meaning, o.Shared = table.Points, false
	return table.Read(text, o.Layout, o.Wants)
}

// findReader returns the reader of a text, or none for a table. A table under the title Vertices gets that meaning.
func findReader(text scan.Span, layout *table.Layout) (reader, error) {
	for _, r := range readers {
		if r.is(text) {
			return r, nil
		}
	}
	if err := refuseForeign(text); err != nil {
		return reader{}, err
	}
	is, alone := porta.Is(text)
	meant := table.Points // by PANDA, if its keyword stands alone above a table
	if strings.HasPrefix(alone.Text, "I") {
		meant = table.ACommaC
	}
	if rest := text.Text[alone.Offset:]; layout.Meaning == table.None && alone.Number != 0 && meant == table.Points &&
		(!strings.ContainsAny(rest, ":(") || strings.ContainsAny(rest, ",;")) {
		layout.Meaning = meant // A colon or a label such as (1) speaks for PANDA, but PANDA has no commas.
	}
	switch {
	case !is, alone.Number != 0 && layout.Meaning == meant && alone.Text != "INEQUALITIES":
		return reader{}, nil
	case alone.Text == "Inequalities", alone.Number != 0 && layout.Meaning != table.None &&
		(!layout.Shared || (layout.Meaning == table.Points) == (meant == table.Points)):
		return reader{}, scan.Doubt(alone.Number, alone.Text, fmt.Sprintf("a title, give --skip %d and --rows", alone.Number),
			"the keyword of PANDA, give --rows "+string(meant))
	}
	return reader{"PORTA, PANDA or a list of relations", nil, porta.Read}, nil
}

// foreign has the lines that show a format which looks like a table under a title, and which is not read.
var foreign = []struct {
	name string
	line *regexp.Regexp
}{
	{"lrs, cdd or LattE, but no line says `begin`", regexp.MustCompile(
		`(?i)^([hv]-representation|hull|nonnegative|linearity( +\d+)+|\d+ +\d+ +(integer|rational|real))$`)},
	{"polymake", regexp.MustCompile(
		`^(POINTS|VERTICES|FACETS|AFFINE_HULL|(INPUT_)?(RAYS|LINEALITY)(_SPACE)?|_application .*)$`)},
	{"Normaliz, but does not begin with `amb_space`", regexp.MustCompile(
		`^(amb_space|inhom_(inequalities|equations)|(cone|polytope|vertices|inequalities|equations) +\d+)\b`)},
	{"OFF, but does not begin with that word", regexp.MustCompile(`^(ST)?C?N?4?n?OFF$`)},
	{"Wavefront OBJ", regexp.MustCompile(`^v[nt]? +[-\d.]+ +[-\d.]+ |^mtllib `)},
	{"lp_solve, whose variables are nonnegative", regexp.MustCompile(`(?i)^(max|min)(imi[sz]e)?:.*;$`)},
	{"Matrix Market", regexp.MustCompile(`(?i)^%+MatrixMarket`)},
	{"PLY, STL, VTK, PCD or Gmsh", regexp.MustCompile(
		`^(ply|end_header|outer loop|# vtk DataFile.*|# \.PCD.*|\$MeshFormat|MeshVersionFormatted.*)$`)},
	{"TSPLIB, DIMACS or ARFF", regexp.MustCompile(`^(NODE_COORD_SECTION|EDGE_WEIGHT_.*|p (edge|cnf|sp) .*|(?i:@data))$`)},
}

// refuseForeign looks for those lines among the first 500. One below numbers, or one that ends in ;, is no title.
func refuseForeign(text scan.Span) error {
	belowRows := false
	for l := range text.Lines() {
		if l.Number > text.First+500 {
			break
		}
		code, remedy := strings.TrimSpace(scan.Uncomment(l.Text)), ""
		if belowRows = belowRows || scan.LooksNumeric(code); !belowRows && !strings.HasSuffix(code, ";") {
			remedy = fmt.Sprint("; if the line is just a title, give --skip ", l.Number)
		}
		for _, f := range foreign {
			if f.line.MatchString(strings.TrimSpace(l.Text)) || f.line.MatchString(code) {
				return scan.Refuse(l.Number, scan.Quote(l.Text)+" shows a file of "+f.name+", so it is not read"+remedy)
			}
		}
	}
	return nil
}
