package porta

import (
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/relation"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// A section says what the lines under a keyword are.
type section string

const (
	title        section = "" // above any keyword
	vertices             = section(poly.VertexRow)
	rays                 = section(poly.RayRow)
	lines                = section(poly.LineRow)
	inequalities         = section(poly.InequalityRow)
	equations            = section(poly.EquationRow)
	scaled       section = "scaled" // PANDA's output: coordinates, and then a denominator that is 0 for a ray
	names        section = "names"
	maps         section = "maps"
	valid        section = "valid"
	box          section = "box"
	order        section = "order"
	comment      section = "comment"
	end          section = "end"
)

func (s section) hasGenerators() bool { return s == scaled || poly.RowKind(s).IsGenerator() }
func (s section) hasRows() bool       { return s.hasGenerators() || s == inequalities || s == equations }

// The keywords keep their case, as other programs give the same words in other cases another meaning. PANDA lets
// _SECTION follow each in capitals.
var (
	portaKeywords = map[string]section{
		"CONV_SECTION": vertices, "CONE_SECTION": rays, "INEQUALITIES_SECTION": inequalities, "COMMENT": comment,
		"VALID": valid, "LOWER_BOUNDS": box, "UPPER_BOUNDS": box, "ELIMINATION_ORDER": order, "END": end,
	}
	pandaKeywords = map[string]section{
		"Vertices": vertices, "Convex Hull": vertices, "CONVEX_HULL": vertices, "Vertices / Rays": scaled,
		"Rays": rays, "Conical Hull": rays, "CONICAL_HULL": rays, "Lines": lines,
		"Inequalities": inequalities, "INEQUALITIES": inequalities, "INEQUALITY_SECTION": inequalities,
		"Equations": equations, "EQUATIONS": equations, "EQUATION_SECTION": equations,
		"Names": names, "NAMES": names, "NAME_SECTION": names, "INDEX": names, "Indices": names, "INDICES": names,
		"Maps": maps, "MAPS": maps, "MAP_SECTION": maps, "End": end,
	}
	dimension = regexp.MustCompile(`^(?:DIM|DIMENSION|Dim|Dimension)\s*=\s*(\S*)$`)
	// report matches the line from which PORTA tells what it found out about the rows above.
	report = regexp.MustCompile(`^(DIMENSION OF THE POLYHEDRON|strong validity table)`)
	// Within a relation, a star or a per cent sign begins no comment.
	operator = regexp.MustCompile(`\s+([*%])`)
	// A comment that begins with a bullet, or with a label such as #2, could be a row.
	rowAsComment = regexp.MustCompile(`^\s*(?:\*|#\d+\s*:)\s*([^*#].*)`)
)

// A keyword opens a section.
type keyword struct {
	section section
	reduced bool // Each row stands for its orbit.
	porta   bool // PORTA knows the keyword.
}

// cutKeyword reads a line that opens a section. Only names may follow on the same line, after a colon.
func cutKeyword(code string) (k keyword, rest string, found bool) {
	if code == "" || code[0] < 'A' || code[0] > 'Z' {
		return k, "", false
	}
	whole, rest, _ := strings.Cut(code, ":")
	whole = strings.Join(strings.Fields(whole), " ")
	word := strings.TrimPrefix(strings.TrimPrefix(whole, "Reduced "), "REDUCED_")
	if k.section, k.porta = portaKeywords[word]; !k.porta {
		k.section = max(pandaKeywords[word], pandaKeywords[strings.TrimSuffix(word, "_SECTION")])
	}
	k.reduced, rest = word != whole, strings.TrimSpace(rest)
	k.porta = k.porta && !k.reduced
	return k, rest, k.section != title && (rest == "" || k.section == names) && (!k.reduced || k.section.hasRows())
}

func codeOf(text string) string {
	if text = strings.TrimSpace(text); strings.ContainsAny(text, "*%") && relation.HasSign(text) {
		text = operator.ReplaceAllString(text, "$1")
	}
	if scan.IsEmphasised(text) {
		text = strings.TrimLeft(text, "*")
	}
	return strings.TrimSpace(scan.Uncomment(text))
}

// cells matches a row of a table that has a sign: in a cell of its own, or in a label before numbers,
// or in the header of our own CSV.
var cells = regexp.MustCompile(`[,;] *"?[<=>≤≥]|([,;\t] *"?-?[\d.]+"?){2}$|^kind,`)

// Is reports whether a text has a keyword for rows, or is mostly relations. If its only sign of that is one keyword
// that could as well be the title of a table, Is also returns that line.
func Is(text scan.Span) (is bool, alone scan.Line) {
	keywords, relations, others, endsInRelation := 0, 0, 0, false
	for l := range text.Lines() {
		l.Text = codeOf(l.Text)
		k, rest, found := cutKeyword(l.Text)
		switch {
		case found && (k.section.hasRows() || k.section == maps || rest != "" && keywords == 0):
			is = is || k.section.hasRows() || keywords > 0
			if keywords++; slices.Contains([]string{"Vertices", "Convex Hull", "Inequalities", "INEQUALITIES"},
				strings.TrimRight(l.Text, ": ")) {
				alone = l
			}
		case found && (k.section == names || k.section == end && keywords > 0):
			keywords++
		case l.Text == "" || found || relation.HasSign(l.Text) && scan.LooksNumeric(l.Text): // It could be either.
		case relation.HasSign(l.Text) && !cells.MatchString(l.Text):
			relations, endsInRelation = relations+1, true
		default:
			others, endsInRelation = others+1, false
		}
	}
	if endsInRelation || relations > others || keywords > 0 && (others == 0 || relations > 0) {
		return true, scan.Line{}
	} else if keywords != 1 {
		return is, scan.Line{}
	}
	return is, alone
}

// couldBeRow reports whether a line of free text is a relation, or as many numbers as a row has or may have.
func (r *reader) couldBeRow(text string) bool {
	text = strings.TrimSpace(text[len(rowNumber.FindString(text)):])
	if relation.HasSign(text) {
		return relation.Is(text[len(rowName.FindString(text)):])
	}
	n, columns := len(strings.Fields(text)), r.file.Columns
	return scan.LooksNumeric(text) && (columns == 0 && n > 1 || n == columns || n == columns-1)
}

// split sorts the lines into their sections.
func (r *reader) split(text scan.Span) error {
	var (
		current            keyword
		opened, late, last scan.Line // the current keyword, the first for rows after an END, and the last line
		shared             scan.Line // a keyword that polymake has too, above numbers
		ended, sized       bool      // There has been an END, and a DIM.
		onlyPorta          = true    // PORTA knows each keyword, so its rules hold too.
	)
	for l := range text.Lines() {
		raw := l.Text
		l.Text, last = codeOf(raw), l
		k, rest, isKeyword := cutKeyword(l.Text)
		if current.section == end && report.MatchString(l.Text) {
			break
		}
		switch size := dimension.FindStringSubmatch(l.Text); {
		case l.Text == "":
			if m := rowAsComment.FindStringSubmatch(raw); m != nil && r.couldBeRow(codeOf(m[1])) {
				return scan.Doubt(l.Number, raw, "a comment, start it with `# `", "a row, remove the mark before it")
			}
		case isKeyword:
			if k.section.hasRows() && len(r.rows) == 0 {
				r.file.Generators, r.cone = k.section.hasGenerators(), k.porta
			} else if k.section.hasRows() && ended && late.Number == 0 {
				late = l
			} else if k.section == box {
				r.file.Notice(l.Number, scan.Quote(l.Text)+" is ignored: in PORTA it is no constraint")
			}
			current, opened, onlyPorta, ended = k, l, onlyPorta && k.porta, ended || k.section == end
			if rest != "" {
				r.lines[names], current = append(r.lines[names], scan.Line{Number: l.Number, Text: rest}), keyword{}
			}
		case size != nil:
			n, ok := scan.Count(size[1])
			if !ok || n == 0 || sized {
				return scan.Refuse(l.Number, "`DIM =` comes once, with the number of variables, which is at least 1")
			} else if err := poly.CheckSize(l.Number, 0, 1+n); err != nil {
				return err
			}
			r.file.Columns, sized = 1+n, true
		case current.section.hasRows():
			if r.rows = append(r.rows, row{l, current}); !relation.HasSign(l.Text) &&
				(opened.Text == "INEQUALITIES" || opened.Text == "EQUATIONS") {
				shared = opened
			}
		case (current.section == title || current.section == names) && relation.HasSign(l.Text):
			l.Text = strings.TrimRight(l.Text, ",; ")
			r.rows, current = append(r.rows, row{l, keyword{}}), keyword{}
		case current.section == title && (r.rows != nil || r.lines[names] != nil):
			return scan.Refuse(l.Number, scan.Quote(l.Text)+" is no relation, and stands under no keyword of PORTA or PANDA; "+
				"start a mere heading with #")
		case current.section == comment || current.section == end:
			if r.couldBeRow(l.Text) {
				return scan.Doubt(l.Number, l.Text, "mere text after "+scan.Quote(opened.Text)+", start it with #",
					"a row, move it to the other rows")
			}
		case (current.section == valid || current.section == box || current.section == order) &&
			(!scan.LooksNumeric(l.Text) || current.section != order && opened.Number == 0):
			return scan.Refuse(l.Number, scan.Quote(l.Text)+" is no keyword, and "+scan.Quote(opened.Text)+
				" takes just one list of numbers")
		default:
			r.lines[current.section], opened.Number = append(r.lines[current.section], l), 0
		}
	}
	switch {
	case shared.Number != 0 && !sized && r.lines[names] == nil:
		return scan.Doubt(shared.Number, shared.Text, "PANDA's, for a.x + c <= 0, put a colon after it",
			"polymake's, for b + a.x >= 0, write the rows as an .ine file")
	case onlyPorta && late.Number != 0:
		return scan.Doubt(late.Number, late.Text, "more rows, as for PANDA, remove the `END` above it",
			"no part of the file, as for PORTA, remove it with its rows")
	case onlyPorta && sized && opened.Text != "" && !ended:
		return scan.Doubt(last.Number, last.Text, "the last line of a whole file of PORTA, add `END`",
			"where the file was cut short, get the rest")
	}
	return nil
}
