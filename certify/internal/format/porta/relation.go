package porta

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// The grammar, in which spaces may stand between any two parts:
//
//	relation = sum ("<=" | "=<" | "≤" | ">=" | "=>" | "≥" | "==" | "=") sum
//	sum      = [sign] term {sign term}
//	term     = number | [number ["*"]] name
var (
	relates  = regexp.MustCompile(`[<=>≤≥]+`)
	number   = regexp.MustCompile(`^[\d./]+`)
	exponent = regexp.MustCompile(`^[eE]` + scan.Signed + `\d+`)
	anyName  = regexp.MustCompile(`^[\pL_][\pL\pN_.,|:'()\[\]{}]*`)
	indexed  = regexp.MustCompile(`^x[1-9]\d{0,5}$`)
	signs    = map[string]int{"<=": -1, "=<": -1, "≤": -1, ">=": 1, "=>": 1, "≥": 1, "==": 0, "=": 0}
)

// A vocabulary gives the column of a variable, or an error. The constant has column 0.
type vocabulary struct {
	column   func(name string) (int, bool)
	columns  int
	declared bool // The names were listed, and not found.
}

// isRelation reports whether a line is one, whatever its variables.
func isRelation(code string) bool {
	named := false
	anything := vocabulary{column: func(string) (int, bool) { named = true; return 0, true }, columns: 1}
	_, _, err := anything.relation(new(scan.NumberReader), code, 0)
	return err == nil && named
}

// variables settles the names: those that are listed, or x1 to xn, or else those of the relations in their order.
func (r *reader) variables() (vocabulary, error) {
	f, found, at := r.file, []string(nil), 0
	for _, l := range r.lines[names] {
		found, at = append(found, strings.Fields(l.Text)...), l.Number
	}
	declared := found != nil
	if !declared && f.Columns == 0 {
		found, at = r.usedNames()
	}
	const doubt = "after a number may be an exponent or a variable; "
	for _, line := range r.likeExponent("[eE]", found) {
		if !declared {
			return vocabulary{}, scan.Refuse(line, "an e "+doubt+"list the variables on a line `Names:`")
		}
		f.Notice(line, "an e "+doubt+"it is read as a variable where one has that name")
	}
	if lines := r.likeExponent("[dD]", found); lines != nil { // All are read alike, so one notice serves.
		f.Notice(lines[0], "a d "+doubt+"in a relation it is read as a variable")
	}
	if found != nil {
		if err := f.SetVariables(at, found); err != nil {
			return vocabulary{}, err
		}
		if slices.Equal(found, poly.Numbered(len(found))) {
			f.Variables = nil
		} else if !declared {
			f.Notice(at, "the variables are, in this order, "+scan.Printable(strings.Join(found,
				" "))+"; a line `Names:` can give another")
		}
	}
	return vocabularyOf(f, declared), nil
}

// likeExponent returns the lines on which a variable could be an exponent with the given letter.
func (r *reader) likeExponent(letter string, variables []string) (lines []int) {
	if !slices.ContainsFunc(variables, regexp.MustCompile(`^`+letter+`(\d|$)`).MatchString) {
		return nil
	}
	withExponent := regexp.MustCompile(`[\d.]` + letter + scan.Signed + `\d`)
	for _, row := range r.rows {
		if withExponent.MatchString(row.Text) {
			lines = append(lines, row.Number)
		}
	}
	for _, l := range r.lines[maps] {
		if withExponent.MatchString(l.Text) {
			lines = append(lines, l.Number)
		}
	}
	return lines
}

func vocabularyOf(f *poly.File, declared bool) vocabulary {
	list, columns := f.Variables, map[string]int{}
	if list == nil {
		list = poly.Numbered(max(0, f.Columns-1))
	}
	for j, name := range list {
		columns[name] = 1 + j
	}
	return vocabulary{func(name string) (int, bool) { j, ok := columns[name]; return j, ok }, 1 + len(list), declared}
}

func (r *reader) usedNames() (found []string, at int) {
	seen, most := map[string]bool{}, 0
	note := vocabulary{columns: 1, column: func(name string) (int, bool) {
		if !seen[name] {
			seen[name], found = true, append(found, name)
		}
		return 0, true
	}}
	for _, row := range r.rows {
		if strings.ContainsAny(row.Text, "<=>≤≥") { // Any fault shows when the row is read.
			_, _, _ = note.relation(new(scan.NumberReader), label.ReplaceAllString(row.Text, ""), row.Number)
			at = cmp.Or(at, row.Number)
		}
	}
	for _, name := range found {
		if !indexed.MatchString(name) {
			return found, at
		}
		j, _ := scan.Count(name[1:])
		most = max(most, j)
	}
	if most == 0 {
		return nil, 0
	}
	return poly.Numbered(most), at
}

// relation returns the row (b, a) of a relation.
func (v vocabulary) relation(n *scan.NumberReader, text string, at int) (row []*big.Rat, isEquation bool, err error) {
	found := relates.FindAllStringIndex(text, 2)
	if len(found) != 1 {
		return nil, false, scan.Refuse(at, "a relation has one sign such as <=, and each stands on a line of its own")
	}
	word := text[found[0][0]:found[0][1]]
	sign, known := signs[word]
	if !known {
		return nil, false, scan.Refuse(at, scan.Quote(word)+" is none of <=, >= and =")
	}
	row = poly.ZeroRow(v.columns)
	if err := v.addSum(row, sign != 1, n, text[:found[0][0]], at); err != nil {
		return nil, false, err
	}
	return row, sign == 0, v.addSum(row, sign == 1, n, text[found[0][1]:], at)
}

// addSum adds a sum to a row, or its negative.
func (v vocabulary) addSum(row []*big.Rat, negate bool, n *scan.NumberReader, text string, at int) error {
	skip := func(k int) { text = strings.TrimLeftFunc(text[k:], unicode.IsSpace) }
	skip(0)
	for first := true; first || text != ""; first = false {
		negative, rest := scan.CutSign(text)
		if !first && rest == text {
			return scan.Refuse(at, fmt.Sprintf("expected + or - before %s", scan.Quote(text)))
		}
		skip(len(text) - len(rest))
		x, digits := big.NewRat(1, 1), number.FindString(text)
		if digits != "" {
			if !v.declared || !v.hasName(text[len(digits):]) { // In 2e1, e1 may be a variable.
				digits += exponent.FindString(text[len(digits):])
			}
			if x = new(big.Rat); n.Read(x, digits, at) != nil {
				return n.Read(x, digits, at)
			}
			skip(len(digits))
		}
		times := digits != "" && strings.HasPrefix(text, "*")
		if times {
			skip(1)
		}
		j, name := 0, anyName.FindString(text)
		if name == "" && (times || digits == "") {
			return scan.Refuse(at, fmt.Sprintf("expected a number or a variable, but found %s", scan.Quote(text)))
		}
		if name != "" {
			var known bool
			if j, known = v.column(name); !known {
				return scan.Refuse(at, fmt.Sprintf("%s is none of the %d variables", scan.Quote(name), v.columns-1))
			}
		}
		if skip(len(name)); negative != negate {
			x.Neg(x)
		}
		row[j].Add(row[j], x)
	}
	return nil
}

// hasName reports whether a text begins with one of the variables.
func (v vocabulary) hasName(text string) bool {
	_, known := v.column(anyName.FindString(text))
	return known
}
