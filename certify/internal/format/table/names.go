package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

var (
	constantName = regexp.MustCompile(`(?i)^(b|rhs|const|constant|offset|bound|limit)$`)
	// otherSide matches the header of a constant that is no upper end.
	otherSide = regexp.MustCompile(`(?i)^(lhs|lb|(min|minimum|lower)($|[\s_].*)|=+)$|[>≥]`)
	// Write adds these to a name, and has a default for a variable without one.
	added       = regexp.MustCompile(`(^|[; ])'| \(rounded to \d+ decimal places?\)$`)
	defaultName = regexp.MustCompile(`^[aAxX]\d+$`)
)

// nameVariables takes the names from the header, once sure that it has the constant where the meaning has.
func (t *reader) nameVariables() error {
	names := make([]string, len(t.data))
	for k, j := range t.data {
		names[k] = t.header.cell(j)
	}
	if t.kinds {
		return t.nameUnderKinds(names)
	}
	find := func(name string) int {
		return slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(name, other) })
	}
	place := map[Meaning]int{BPlusAx: 0, ACommaB: len(names) - 1, ACommaC: len(names) - 1, Points: -1}[t.Meaning]
	constant, rhs := slices.IndexFunc(names, constantName.MatchString), find("rhs")
	side := slices.IndexFunc(names, otherSide.MatchString)
	switch {
	case t.Columns != nil:
	case t.Meaning != Points && side != -1, t.Meaning != ACommaB && rhs != -1 && rhs == place:
		return scan.Doubt(t.header.at, names[cmp.Or(1+side, 1+rhs)-1], "a right side, a lower end or a sign, give "+
			"--rows A,b, and each row one end and its sign", "a mere name, give --columns with all the columns")
	case constant == -1 || place != -1 && constantName.MatchString(names[place]):
	case t.Meaning == ACommaB && rhs != -1:
		t.data = slices.Concat(t.data[:rhs], t.data[rhs+1:], t.data[rhs:rhs+1])
		names = append(slices.Delete(names, rhs, rhs+1), "rhs")
	case rhs != -1 || place != -1 && (find("a") == -1 || find("c") == -1): // Between a and c, b is just a letter.
		return scan.Doubt(t.header.at, names[constant],
			"the constant, give the --rows that has it there, or move it with --columns",
			"a variable, give --columns with all the columns")
	}
	if place != -1 {
		names = slices.Delete(names, place, place+1)
	}
	if !slices.ContainsFunc(names, scan.IsDigits) {
		_ = t.file.SetVariables(0, names) // Numbers name no variables, and nor do words of which one is empty or repeated.
	}
	return nil
}

// nameUnderKinds reads the header that Write writes. Its first row says whether it has generators, or else its b does.
func (t *reader) nameUnderKinds(names []string) error {
	first, _, _ := strings.Cut(names[0], " (rounded")
	t.file.Generators = !strings.EqualFold(first, "b")
	if i := slices.IndexFunc(column(t.rows, 0), isKind); i != -1 {
		t.file.Generators = poly.RowKind(strings.ToLower(t.rows[i].cells[0])).IsGenerator()
	}
	if !t.file.Generators {
		if names = names[1:]; !constantName.MatchString(first) || len(names) == 0 {
			return scan.Refuse(t.header.at, "after the kind, the header needs b and then the variables")
		}
	}
	for k, name := range names {
		names[k] = added.ReplaceAllString(name, "$1")
	}
	if all(names, defaultName.MatchString) {
		for k, name := range names {
			names[k] = "x" + name[1:]
		}
	}
	if t.file.Columns, t.file.Numbered = 1+len(names), slices.Equal(names, poly.Numbered(len(names))); t.file.Numbered {
		return nil
	}
	return t.file.SetVariables(t.header.at, names)
}
