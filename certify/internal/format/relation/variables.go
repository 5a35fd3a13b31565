package relation

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// Variables are the names that relations may use.
type Variables struct {
	Names    []string
	column   map[string]int  // from 1
	lengths  []int           // those of the names, increasing
	stems    map[string]bool // the names without the digits at their end
	numbers  *scan.NumberReader
	found    bool // No list gave the names.
	finding  bool // Find is at work, so each name that is met is added.
	unspaced bool // The text is a word of a map.
}

// Listed returns variables with the given names, whatever characters those have.
func Listed(names []string, numbers *scan.NumberReader) *Variables {
	v := &Variables{column: map[string]int{}, stems: map[string]bool{}, numbers: numbers}
	for _, name := range names {
		v.add(name)
	}
	return v
}

func (v *Variables) add(name string) {
	v.Names = append(v.Names, name)
	v.column[name], v.stems[strings.TrimRight(name, "0123456789")] = len(v.Names), true
	if k, has := slices.BinarySearch(v.lengths, len(name)); !has {
		v.lengths = slices.Insert(v.lengths, k, len(name))
	}
}

// Has reports whether a word names one of the variables.
func (v *Variables) Has(word string) bool { return v.column[word] != 0 }

// nameAt returns the longest name that a text begins with, or "".
func (v *Variables) nameAt(text string) string {
	if v.finding {
		name := anyName.FindString(text)
		if name != "" && !v.Has(name) {
			v.add(name)
		}
		return name
	}
	for _, n := range slices.Backward(v.lengths) {
		if n <= len(text) && v.Has(text[:n]) {
			if next, _ := utf8.DecodeRuneInString(text[n:]); !unicode.In(next, unicode.L, unicode.N) && next != '_' {
				return text[:n]
			}
		}
	}
	return ""
}

var (
	// anyName is the grammar of a name that no list gives: a word, perhaps with indices in brackets and with primes.
	anyName = regexp.MustCompile(`^[\pL_][\pL\pM\d_₀-₉]*(\.[\pL\d_]+)*([\[{(][\pL\d_,|]+[\]})])*'*`)
	// A constant or a function is written like a name. Round brackets are an index only as in x(1,2) and p(a|b).
	notVariable = regexp.MustCompile(`(?i)^(pi|π|inf|infinity|oo|nan)$|^(abs|sqrt|exp|log|sin|cos|min|max|sum)[\[{]|` +
		`^[^(]{2,}\(|\([^|]*\pL[^|]*$`)
	indexed    = regexp.MustCompile(`^x[1-9]\d*$`)
	anyIndex   = regexp.MustCompile(` ?[ijkn]$`)
	withUnit   = regexp.MustCompile(`\pL.*[<=>≤≥][-+\s]*[\d./]+\s*(\pL+)$`)
	definition = regexp.MustCompile(`^(\pL[\pL\d_]*)\s*==?([^<=>≤≥]*)$`)
	namePart   = regexp.MustCompile(`[\pL\pM]+|\d+|[^\s_,()\[\]{}]`)
	lookalikes = strings.NewReplacer(strings.Split("₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9аaвbеeкkмmнhоoрpсcтtуyхxіiοo", "")...)
)

// Fold spells a name without what people take for no difference: its case, the marks around its indices, subscripts,
// and the Cyrillic or Greek letters that look Latin. Its parts are joined by spaces.
func Fold(name string) string {
	return strings.Join(namePart.FindAllString(lookalikes.Replace(strings.ToLower(name)), -1), " ")
}

// A use says how a name occurs: on which line first, how often, and how often as in "x <= 12 hours". If it is alone on
// the left of an equation, defined counts the variables in that.
type use struct{ at, times, asUnit, defined int }

// otherReading returns the first name that could be something else than one more variable, and what that is.
func (v *Variables) otherReading(uses []use, hasInequality bool) (column int, reading string) {
	stems, numbered, spelled := map[string]int{}, map[string]string{}, map[string]string{}
	for _, name := range v.Names {
		stem, index, _ := strings.Cut(Fold(name), " ")
		if stems[stem]++; index != "" && scan.IsDigit(rune(index[0])) {
			numbered[stem] = name
		}
	}
	for j, name := range v.Names {
		folded, u, isProduct := Fold(name), uses[1+j], false
		stem, index, _ := strings.Cut(folded, " ")
		letter, size := utf8.DecodeRuneInString(stem)
		hasKin := stems[stem] > 1 || size == len(stem) && stems[string(letter-1)]+stems[string(letter+1)] > 0
		for k := 1; k < min(len(name), 16); k++ {
			isProduct = isProduct || v.Has(name[:k]) && v.Has(name[k:])
		}
		switch member := cmp.Or(numbered[folded], numbered[anyIndex.ReplaceAllString(folded, "")]); {
		case notVariable.MatchString(name):
			return 1 + j, "a constant or a function, write linear relations with numbers"
		case isProduct:
			return 1 + j, "a product of two variables, this is no polyhedron"
		case spelled[folded] != "":
			return 1 + j, "the variable " + scan.Quote(spelled[folded]) + ", spell the two alike"
		case folded == "all":
			return 1 + j, "all variables, list those as in x, y >= 0"
		case member != "":
			return 1 + j, "all variables like " + scan.Quote(member) + ", write a relation for each"
		case u.asUnit == max(1, u.times) && !hasKin:
			return 1 + j, "a unit, remove it"
		case u.times == 1 && u.defined != 0 && hasInequality && (!hasKin || u.defined > 2 && index == ""):
			return 1 + j, "the name of an objective or of a number, start its line with #"
		}
		spelled[folded] = name
	}
	return 0, ""
}

// Find returns the variables of some relations that come without a list: x1 to xn, or else those that occur, in their
// order. It refuses a name that could be something else than one more variable.
func Find(relations []scan.Line, numbers *scan.NumberReader) (*Variables, error) {
	v, uses, hasInequality := Listed(nil, new(scan.NumberReader)), []use(nil), false // The constant's use comes first.
	v.finding = true
	for _, l := range relations {
		variables := 0
		for _, side := range signWord.Split(l.Text, -1) {
			terms, _ := v.terms(side, l.Number) // Any fault shows when the relation is read.
			uses = append(uses, slices.Repeat([]use{{at: l.Number}}, 1+len(v.Names)-len(uses))...)
			for _, t := range terms {
				uses[t.column].times, variables = uses[t.column].times+1, variables+min(1, t.column)
			}
		}
		if m := withUnit.FindStringSubmatch(l.Text); m != nil {
			uses[v.column[m[1]]].asUnit++
		}
		if m := definition.FindStringSubmatch(l.Text); m != nil {
			uses[v.column[m[1]]].defined = variables
		}
		hasInequality = hasInequality || signs[signWord.FindString(l.Text)] != 0
		if err := poly.CheckSize(l.Number, 0, 1+len(v.Names)); err != nil {
			return nil, err
		}
	}
	if j, reading := v.otherReading(uses, hasInequality); j != 0 {
		return nil, scan.Doubt(uses[j].at, v.Names[j-1], reading, "a variable of its own, list all on a line `Names:`")
	}
	least, most := poly.MaxColumns, 0
	for _, name := range v.Names {
		index, _ := scan.Count(name[1:])
		least, most = min(least, index), max(most, index)
	}
	// With x1 and x3, there may be an x2 that no relation bounds. With x11 and x12, there is no x1.
	if most != 0 && !slices.ContainsFunc(v.Names, func(name string) bool { return !indexed.MatchString(name) }) {
		if last := fmt.Sprint("x", most); most == len(v.Names) {
			v.Names = poly.Numbered(most)
		} else if least < 11 {
			return nil, scan.Doubt(uses[v.column[last]].at, last, fmt.Sprintf(
				"the last of %d variables, write `DIM = %[1]d` above", most), fmt.Sprintf(
				"one of the %d that occur, list those on a line `Names:`", len(v.Names)))
		}
	}
	v = Listed(v.Names, numbers)
	v.found = true
	return v, nil
}
