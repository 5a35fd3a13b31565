package poly

import (
	"cmp"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Names are those of the variables.
type Names []string

// Numbered returns the names x1 to xn.
func Numbered(n int) Names {
	names := make(Names, n)
	for j := range names {
		names[j] = "x" + strconv.Itoa(j+1)
	}
	return names
}

// Fit returns names that a format can hold. Those that it can hold already stay. In each other one, what is no ASCII
// letter or digit becomes _, and the name grows until it fits and is new.
func (n Names) Fit(fits func(name string) bool) Names {
	fitted, taken := slices.Clone(n), map[string]bool{}
	for _, name := range n {
		taken[name] = true
	}
	for j, name := range n {
		if fits(name) {
			continue
		}
		name = unfit.ReplaceAllString(name[:min(len(name), 100)], "_")
		if taken[name] || !fits(name) {
			name = "_" + name
		}
		for taken[name] {
			name += "_" + strconv.Itoa(j+1)
		}
		fitted[j], taken[name] = name, true
	}
	return fitted
}

var unfit = regexp.MustCompile(`\W`)

// Sum spells a row (b, a) as a·x + b.
func (n Names) Sum(row []*big.Rat) string { return n.sum(row, 1, (*big.Rat).RatString, " ") }

// Relation spells a row as one says it: a·x <= b, unless that would begin with a minus sign.
func (n Names) Relation(row []*big.Rat, isEquation bool) string {
	return n.Spell(row, isEquation, (*big.Rat).RatString, " ", "=")
}

// Spell is Relation with a way to write a number, what stands between a coefficient and its variable, and the sign of
// equality.
func (n Names) Spell(row []*big.Rat, isEquation bool, number func(*big.Rat) string, times, equals string) string {
	sign, relation := -1, "<="
	if j := slices.IndexFunc(row[1:], func(x *big.Rat) bool { return x.Sign() != 0 }); j != -1 && row[1+j].Sign() > 0 {
		sign, relation = 1, ">="
	}
	if isEquation {
		relation = equals
	}
	left := n.sum(slices.Concat([]*big.Rat{new(big.Rat)}, row[1:]), sign, number, times)
	return left + " " + relation + " " + number(new(big.Rat).Mul(row[0], big.NewRat(int64(-sign), 1)))
}

func (n Names) sum(row []*big.Rat, sign int, number func(*big.Rat) string, times string) string {
	var text strings.Builder
	for k := 1; k <= len(row); k++ {
		x := row[k%len(row)]
		if x.Sign() == 0 {
			continue
		}
		switch negative := x.Sign() != sign; {
		case text.Len() != 0 && negative:
			text.WriteString(" - ")
		case text.Len() != 0:
			text.WriteString(" + ")
		case negative:
			text.WriteString("-")
		}
		size := number(new(big.Rat).Abs(x))
		switch {
		case k == len(row):
			text.WriteString(size)
		case size == "1":
			text.WriteString(n[k-1])
		default:
			text.WriteString(size + times + n[k-1])
		}
	}
	return cmp.Or(text.String(), "0")
}
