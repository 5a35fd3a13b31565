// Package relation reads linear relations such as "0 <= 2 x - y <= 1". Spaces may stand between any two parts of
//
//	relation = sum sign sum {sign sum}
//	sign     = "<=" | "=<" | "≤" | ">=" | "=>" | "≥" | "==" | "="
//	sum      = ["+" | "-"] term {("+" | "-") term}
//	term     = number | [number ["*" | "·" | "×"]] name ["/" digits]
//
// A name is one of some Variables, which a file lists or which Find finds.
package relation

import (
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

const signLetters = "<=>≤≥⩽⩾≦≧"

var (
	signs = map[string]int{"<=": -1, "=<": -1, "≤": -1, "⩽": -1, "≦": -1, ">=": 1, "=>": 1, "≥": 1, "⩾": 1, "≧": 1,
		"==": 0, "=": 0}
	signWord = regexp.MustCompile("[" + signLetters + "]+")
	exponent = regexp.MustCompile(`^[eEdD][-+]?\d+`)
	product  = regexp.MustCompile(`^[*·⋅×]`)
	divisor  = regexp.MustCompile(`^/ *[1-9]\d{0,99}`)
)

// HasSign reports whether a text has a character of a sign, and so is a relation or a faulty one.
func HasSign(text string) bool { // The signs beyond ASCII share their first byte, which is quicker to look for.
	return strings.ContainsAny(text, "<=>") || strings.Contains(text, "≤"[:1]) && strings.ContainsAny(text, signLetters)
}

// IsSign reports whether a word is one of the signs.
func IsSign(word string) bool { _, is := signs[word]; return is }

// Is reports whether a text is a relation, whatever its variables are.
func Is(text string) bool {
	v := Listed(nil, new(scan.NumberReader))
	v.finding = true
	return !slices.ContainsFunc(signWord.Split(text, -1), func(side string) bool {
		_, err := v.terms(side, 0)
		return err != nil
	}) && HasSign(text)
}

// Row returns the row of a File that says "difference sign 0", for the left side less the right.
func Row(difference []*big.Rat, sign string) (poly.RowKind, []*big.Rat) {
	switch signs[sign] {
	case 1:
		return poly.InequalityRow, difference
	case -1:
		return poly.InequalityRow, poly.Negated(difference)
	}
	return poly.EquationRow, poly.Negated(difference)
}

// Read gives add one row for each sign of a relation.
func (v *Variables) Read(text string, at int, add func(at int, kind poly.RowKind, row []*big.Rat) error) error {
	between, direction := signWord.FindAllString(text, -1), 0
	if between == nil {
		return scan.Refuse(at, scan.Quote(text)+" is no relation: it has none of <=, >= and =")
	}
	for _, sign := range between {
		if !IsSign(sign) {
			return scan.Refuse(at, scan.Quote(sign)+" is none of <=, >= and =")
		} else if signs[sign]*direction < 0 {
			return scan.Refuse(at, "the signs point both ways; give each relation a line of its own")
		} else if direction == 0 {
			direction = signs[sign]
		}
	}
	var left []term
	for k, side := range signWord.Split(text, -1) {
		right, err := v.terms(side, at)
		if err == nil && k > 0 {
			kind, row := Row(v.difference(left, right), between[k-1])
			err = add(at, kind, row)
		}
		if left = right; err != nil {
			return err
		}
	}
	return nil
}

// Sum returns the constant and the coefficients of a sum.
func (v *Variables) Sum(text string, at int) ([]*big.Rat, error) {
	terms, err := v.terms(text, at)
	return v.difference(terms, nil), err
}

// Image is Sum for a word of a map, in which no space can set a variable apart. So 2e-3 is as PANDA has it, if e is
// one.
func (v Variables) Image(word string, at int) ([]*big.Rat, error) {
	v.unspaced = true
	return v.Sum(word, at)
}

// A term is a multiple of a variable. The constant has column 0.
type term struct {
	column int
	factor *big.Rat
}

func (v *Variables) difference(left, right []term) []*big.Rat {
	row := slices.Repeat([]*big.Rat{poly.Zero}, 1+len(v.Names))
	for _, t := range left {
		row[t.column] = new(big.Rat).Add(row[t.column], t.factor)
	}
	for _, t := range right {
		row[t.column] = new(big.Rat).Sub(row[t.column], t.factor)
	}
	return row
}

func (v *Variables) terms(text string, at int) (terms []term, err error) {
	text = strings.TrimSpace(text)
	skip := func(k int) { text = strings.TrimSpace(text[k:]) }
	for terms == nil || text != "" {
		negative, rest := scan.CutSign(text)
		if terms != nil && rest == text {
			return nil, scan.Refuse(at, "expected + or - before "+scan.Quote(text)+
				"; a line has one linear relation, with a point in decimals and # before a remark")
		}
		skip(len(text) - len(rest))
		t := term{factor: poly.One}
		number, err := v.numberAt(text, at)
		if number != "" {
			t.factor, err = v.numbers.Entry(number, at)
		}
		if err != nil {
			return nil, err
		}
		skip(len(number))
		times := product.FindString(text)
		skip(len(times))
		name := v.nameAt(text)
		if word := anyName.FindString(text); name == "" && word != "" && !v.Has(word) {
			return nil, scan.Refuse(at, scan.Quote(word)+" is none of the variables")
		} else if name == "" && (times != "" || number == "") || times != "" && number == "" {
			return nil, scan.Refuse(at, "expected a number or a variable, but found "+scan.Quote(times+text))
		}
		skip(len(name))
		if by := divisor.FindString(text); by != "" && name != "" {
			part, _ := new(big.Rat).SetString("1/" + strings.TrimLeft(by, "/ ")) // The pattern allows no other.
			t.factor, text = part.Mul(part, t.factor), strings.TrimSpace(text[len(by):])
		}
		if negative {
			t.factor = new(big.Rat).Neg(t.factor)
		}
		t.column = v.column[name]
		terms = append(terms, t)
	}
	return terms, nil
}

// numberAt returns the number that a text begins with, or "". A letter after its digits may begin an exponent or a
// name. It is an exponent only if no variable is named like one.
func (v *Variables) numberAt(text string, at int) (string, error) {
	rest := strings.TrimLeft(text, "0123456789./")
	digits, power := text[:len(text)-len(rest)], exponent.FindString(rest)
	if digits == "" || power == "" {
		return digits, nil
	}
	signed, letter := !scan.IsDigit(rune(power[1])), power[:1]
	switch {
	case v.finding: // The doubt comes up when the variables are known.
	case (!signed || v.unspaced && !strings.Contains(digits, ".")) && v.nameAt(rest) != "":
		return digits, nil
	case v.stems[letter],
		v.found && (letter == "d" || letter == "D" || !signed && anyName.MatchString(rest[len(power):])):
		return "", scan.Doubt(at, digits+power, "a number with an exponent, write it out",
			"a number times a variable, put a space between the two")
	}
	return digits + power, nil
}
