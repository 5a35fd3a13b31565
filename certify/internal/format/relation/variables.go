package relation

import (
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
	Names   []string
	column  map[string]int  // from 1
	lengths []int           // those of the names, increasing
	stems   map[string]bool // the names without the digits at their end
	numbers *scan.NumberReader
	found   bool // No list gave the names.
	finding bool // Find is at work, so each name that is met is added.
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
	notVariable = regexp.MustCompile(`(?i)^(pi|π|inf|infinity|nan)$|^(abs|sqrt|exp|log|sin|cos|min|max|sum)[\[{]|` +
		`^[^(]{2,}\(|\([^|]*\pL[^|]*$`)
	indexed = regexp.MustCompile(`^x[1-9]\d*$`)
)

// Find returns the variables of some relations that come without a list: x1 to xn, or else those that occur, in their
// order. It refuses a name that could be something else than one more variable.
func Find(relations []scan.Line, numbers *scan.NumberReader) (*Variables, error) {
	v := Listed(nil, new(scan.NumberReader))
	v.finding = true
	var firstAt []int // the line on which each name first occurs
	for _, l := range relations {
		for _, side := range signWord.Split(l.Text, -1) {
			_, _ = v.terms(side, l.Number) // Any fault shows when the relation is read.
		}
		firstAt = append(firstAt, slices.Repeat([]int{l.Number}, len(v.Names)-len(firstAt))...)
		if err := poly.CheckSize(l.Number, 0, 1+len(v.Names)); err != nil {
			return nil, err
		}
	}
	const listIt = "a variable of its own, list the variables on a line `Names:`"
	lower, least, most := map[string]string{}, poly.MaxColumns, 0
	for j, name := range v.Names {
		if notVariable.MatchString(name) {
			return nil, scan.Doubt(firstAt[j], name, "a constant or a function, write linear relations with numbers", listIt)
		}
		if other := lower[strings.ToLower(name)]; other != "" {
			return nil, scan.Doubt(firstAt[j], name, "the variable "+scan.Quote(other)+", spell the two alike", listIt)
		}
		for k := 1; k < min(len(name), 16); k++ {
			if v.Has(name[:k]) && v.Has(name[k:]) {
				return nil, scan.Doubt(firstAt[j], name, "a product of two variables, this is no polyhedron", listIt)
			}
		}
		index, _ := scan.Count(name[1:])
		lower[strings.ToLower(name)], least, most = name, min(least, index), max(most, index)
	}
	// With x1 and x3, there may be an x2 that no relation bounds. With x11 and x12, there is no x1.
	if most != 0 && !slices.ContainsFunc(v.Names, func(name string) bool { return !indexed.MatchString(name) }) {
		if last := fmt.Sprint("x", most); most == len(v.Names) {
			v.Names = poly.Numbered(most)
		} else if least < 11 {
			return nil, scan.Doubt(firstAt[max(0, v.column[last]-1)], last, fmt.Sprintf(
				"the last of %d variables, write `DIM = %[1]d` above", most), fmt.Sprintf(
				"one of the %d that occur, list those on a line `Names:`", len(v.Names)))
		}
	}
	v = Listed(v.Names, numbers)
	v.found = true
	return v, nil
}
