package lp

import (
	"cmp"
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

var (
	mpsOpening = regexp.MustCompile(`(?i)^(NAME|ROWS$|OBJSENSE)`)
	mpsRows    = regexp.MustCompile(`(?im)^\s*ROWS\s*\n(\s*(\*.*)?\n)*\s*([NLGE]\s|COLUMNS)`)
	mpsSection = regexp.MustCompile(`(?i)^(?:\s*(ROWS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA|OBJSENSE)\s*$|` +
		`(NAME|OBJSENSE?|OBJNAME|SOS|SETS|QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|INDICATORS|LAZYCONS)(?:\s+(.*)|$))`)
	// fixedColumns matches a line, padded with spaces, that keeps to the six fields of the fixed form.
	fixedColumns = regexp.MustCompile(`^ (..) (.{8})  (.{8})  (.{12})   (.{8})  (.{12})(?:\s.*)?$`)
)

// IsMPS reports whether a text begins as a file of MPS does, and has its section of rows.
func IsMPS(text scan.Span) bool {
	first := text.Code(1)
	return first != nil && mpsOpening.MatchString(first[0].Text) &&
		mpsRows.MatchString(text.Text[first[0].Offset:min(len(text.Text), first[0].Offset+1<<14)])
}

// ReadMPS reads a text for which IsMPS holds. Its fields are words or, where that fails, in the fixed columns, which
// let a name be blank or hold a space. Of two errors, the one that comes later is the true one.
func ReadMPS(text scan.Span, wants poly.Wants) (*poly.File, error) {
	m, free := readMPS(text, wants, false)
	if free != nil {
		var fixed error
		if m, fixed = readMPS(text, wants, true); fixed != nil {
			a, _ := errors.AsType[*scan.Error](free)
			b, _ := errors.AsType[*scan.Error](fixed)
			return nil, slices.MaxFunc([]*scan.Error{a, b}, func(a, b *scan.Error) int { return a.Line - b.Line })
		}
	}
	if err := m.finish(); err != nil {
		return nil, err
	}
	return m.polyhedron()
}

type mpsRow struct {
	*constraint
	kind byte              // N, L, G or E
	said map[string]string // its number under RHS, and under RANGES
}

type mpsReader struct {
	*model
	rows      map[string]*mpsRow
	order     []*mpsRow
	sets      map[string]string // the name of the one vector under each of RHS, RANGES and BOUNDS
	current   *variable
	marked    bool   // The columns are whole numbers, between two markers.
	goal      string // the name of the objective, if the file chooses one
	sense     bool   // The file says whether to minimise.
	maximised scan.Line
}

func readMPS(text scan.Span, wants poly.Wants, fixed bool) (*mpsReader, error) {
	r := &mpsReader{model: newModel(wants), rows: map[string]*mpsRow{}, sets: map[string]string{}}
	section, last := "", 0
	for l := range text.Lines() {
		if last = l.Number; l.Text[0] == '*' || strings.HasPrefix(l.Text, "```") {
			if strings.HasPrefix(l.Text, "*SENSE:Max") {
				r.maximised = l
			}
			continue
		}
		if section == "ENDATA" {
			return nil, scan.Doubt(l.Number, l.Text, "part of the program, move it above `ENDATA`", "a remark, start it with *")
		}
		fields := strings.Fields(l.Text)
		if m := mpsSection.FindStringSubmatch(l.Text); m != nil && (section != "COLUMNS" || len(fields) < 3) {
			if section, fields = strings.ToUpper(m[1]+m[2]), strings.Fields(m[3]); len(fields) == 0 {
				continue
			}
		} else if fixed && slices.Contains([]string{"ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS"}, section) {
			if fields = fixedFields(l.Text, section == "ROWS" || section == "BOUNDS"); fields == nil {
				return nil, scan.Refuse(l.Number, "the line keeps neither to the free form of MPS nor to the fixed")
			}
		}
		if err := r.readLine(section, fields, l); err != nil {
			return nil, err
		}
	}
	if section != "ENDATA" {
		return nil, scan.Refuse(last, "the MPS file is cut short: it has no `ENDATA`")
	}
	return r, nil
}

// fixedFields returns the fields of a line in fixed columns, without the first unless it is for a type; or nil.
func fixedFields(text string, typed bool) (fields []string) {
	m := fixedColumns.FindStringSubmatch(text + strings.Repeat(" ", 61))
	if m == nil || !typed && m[1] != "  " {
		return nil
	}
	for _, field := range m[1:] {
		fields = append(fields, strings.TrimSpace(field))
	}
	for len(fields) > 2 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	if typed {
		return fields
	}
	return fields[1:]
}

func (r *mpsReader) readLine(section string, fields []string, l scan.Line) error {
	if k := slices.IndexFunc(fields, func(field string) bool { return strings.HasPrefix(field, "$") }); k >= 2 &&
		r.rows[fields[k]] == nil && r.byName[fields[k]] == nil { // a comment
		fields = fields[:k]
	}
	first, n := strings.ToUpper(fields[0]), len(fields)
	switch section {
	case "NAME":
		if r.file.Name == "" {
			r.file.Name = strings.Join(fields, " ")
			return nil
		}
	case "OBJSENSE", "OBJSENS":
		if slices.Contains([]string{"MAX", "MAXIMIZE", "MIN", "MINIMIZE"}, first) && n == 1 && !r.sense {
			r.file.Minimize, r.sense = first[1] == 'I', true
			return nil
		}
	case "OBJNAME":
		if n == 1 && r.goal == "" {
			r.goal = fields[0]
			return nil
		}
	case "ROWS":
		if n == 2 && len(first) == 1 && strings.Contains("NLGE", first) && r.rows[fields[1]] == nil {
			row := &mpsRow{&constraint{name: fields[1], at: l.Number, form: form{}}, first[0], map[string]string{}}
			r.rows[row.name], r.order = row, append(r.order, row)
			return poly.CheckSize(l.Number, len(r.order), 1)
		}
	case "COLUMNS":
		if n > 2 && slices.Contains(fields, "'MARKER'") && (fields[n-1] == "'INTORG'" || fields[n-1] == "'INTEND'") {
			r.marked = fields[n-1] == "'INTORG'"
			return nil
		} else if n == 3 || n == 5 {
			return r.readColumn(fields, l.Number)
		}
	case "RHS", "RANGES":
		if 2 <= n && n <= 5 {
			return r.readSides(section, fields, l.Number)
		}
	case "BOUNDS":
		if 2 <= n && n <= 4 {
			return r.readBound(first, fields[1:], l.Number)
		}
	default:
		return scan.Refuse(l.Number, "a section "+scan.Quote(section)+" describes no linear program")
	}
	return scan.Refuse(l.Number, scan.Quote(l.Text)+" does not belong under `"+section+"`, or comes twice")
}

// pairs visits the rows and the numbers that some fields name in turn.
func (r *mpsReader) pairs(fields []string, at int, visit func(row *mpsRow, word string) (isNew bool, err error)) error {
	for pair := range slices.Chunk(fields, 2) {
		if r.rows[pair[0]] == nil {
			return scan.Refuse(at, scan.Quote(pair[0])+" is none of the `ROWS`")
		}
		if isNew, err := visit(r.rows[pair[0]], pair[1]); err != nil || !isNew {
			return cmp.Or(err, scan.Refuse(at, "the row "+scan.Quote(pair[0])+" already has this number; keep one"))
		}
	}
	return nil
}

func (r *mpsReader) readColumn(fields []string, at int) (err error) {
	if fields[0] != "" || r.current == nil { // A blank name repeats the last.
		if r.current, err = r.variable(fields[0], at); err != nil {
			return err
		}
	}
	if r.marked && r.current.whole == 0 {
		r.current.marked, r.current.whole = true, at
	}
	return r.pairs(fields[1:], at, func(row *mpsRow, word string) (isNew bool, err error) {
		isNew = row.form[r.current.column] == nil
		row.form[r.current.column], err = r.numbers.Entry(word, at)
		return isNew, err
	})
}

// inSet refuses a second vector under a section. Programs take the first, or all, or none.
func (r *mpsReader) inSet(section, set string, at int) error {
	if r.sets[section] = cmp.Or(r.sets[section], set); set != "" && set != r.sets[section] {
		return scan.Doubt(at, set, "more of the vector "+scan.Quote(r.sets[section])+", give it that name",
			"another choice of "+section+", keep one")
	}
	return nil
}

func (r *mpsReader) readSides(section string, fields []string, at int) error {
	named := len(fields) % 2
	return cmp.Or(r.inSet(section, strings.Join(fields[:named], ""), at),
		r.pairs(fields[named:], at, func(row *mpsRow, word string) (isNew bool, err error) {
			isNew, row.said[section], row.at = row.said[section] == "", word, at
			if !isInfinity(strings.TrimLeft(word, "+-")) {
				_, err = r.numbers.Entry(word, at)
			}
			return isNew, err
		}))
}

// readBound reads "[set] column value", where four types of bound need no value.
func (r *mpsReader) readBound(kind string, fields []string, at int) error {
	word, n := "", len(fields)
	if needless := slices.Contains([]string{"FR", "MI", "PL", "BV"}, kind); n == 3 || n == 2 &&
		(!needless || r.byName[fields[1]] == nil) {
		word, fields = fields[n-1], fields[:n-1]
	}
	v := r.byName[fields[len(fields)-1]]
	if v == nil {
		return scan.Refuse(at, scan.Quote(fields[len(fields)-1])+" is none of the `COLUMNS`, or its bound has no number")
	} else if err := r.inSet("BOUNDS", strings.Join(fields[:len(fields)-1], ""), at); err != nil {
		return err
	}
	if kind == "BV" || kind == "LI" || kind == "UI" {
		v.whole = at
	}
	set := func(sign byte, word string) error {
		if sign != '<' && v.hasLower || sign != '>' && v.hasUpper {
			return scan.Refuse(at, scan.Quote(v.name)+" already has such a bound; keep one")
		}
		return r.bound(v, sign, word, at)
	}
	switch kind {
	case "UP", "UI":
		return set('<', word)
	case "LO", "LI":
		return set('>', word)
	case "FX":
		return set('=', word)
	case "MI":
		return set('>', "-inf")
	case "PL":
		return set('<', "inf")
	case "FR":
		return cmp.Or(set('>', "-inf"), set('<', "inf"))
	case "BV":
		return cmp.Or(set('>', "0"), set('<', "1"))
	case "SC":
		return scan.Refuse(at, scan.Quote(v.name)+" is semi-continuous, so this is no polyhedron")
	}
	return scan.Refuse(at, scan.Quote(kind)+" is no type of bound")
}

// finish gives each row its interval, and takes the first that is free as the objective.
func (r *mpsReader) finish() error {
	r.objective = nil
	for _, row := range r.order {
		rhs := cmp.Or(row.said["RHS"], "0")
		if row.kind != 'N' {
			r.constraints = append(r.constraints, row.constraint)
			sign := map[byte]byte{'L': '<', 'G': '>', 'E': '='}[row.kind]
			if err := cmp.Or(r.limit(&row.interval, sign, rhs, row.at), r.widen(row)); err != nil {
				return err
			}
		} else if r.objective != nil || r.goal != "" && r.goal != row.name {
			r.file.Notice(row.at, "the row "+scan.Quote(row.name)+" is free and is not the objective, so it is left out")
		} else if r.objective = row.form; r.wants.Objective && strings.Trim(rhs, "+-0.eE") != "" {
			return scan.Doubt(row.at, rhs, "the constant of the objective, as for GLPK, or its negative, as for CPLEX, "+
				"give the objective with --minimize or --maximize", "not needed, remove it from `RHS`")
		}
	}
	if r.maximised.Number != 0 && !r.sense && r.wants.Objective {
		return scan.Doubt(r.maximised.Number, r.maximised.Text, "meant, add the lines `OBJSENSE` and ` MAX` above `ROWS`",
			"a mere comment, remove it")
	}
	return nil
}

// widen gives a row its range: below the right side for L, above it for G, and for E on the side of its sign.
func (r *mpsReader) widen(row *mpsRow) error {
	if row.said["RANGES"] == "" {
		return nil
	}
	width, negative, err := r.end(row.said["RANGES"], row.at)
	from := cmp.Or(row.lower, row.upper)
	if err != nil || from == nil {
		return err
	}
	below, far := row.kind == 'L' || row.kind == 'E' && negative, (*big.Rat)(nil)
	if width != nil {
		if far = new(big.Rat).Abs(width); below {
			far.Neg(far)
		}
		far.Add(from, far)
	}
	if below {
		row.lower = far
	} else {
		row.upper = far
	}
	return nil
}
