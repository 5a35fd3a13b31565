package format

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify"
	"github.com/polygraph-go/polygraph/certify/internal/format/ine"
	"github.com/polygraph-go/polygraph/certify/internal/format/jsonfile"
	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/porta"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/certify/prove"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// positive spells a number that is not negative, without a sign, and with only what a relation can have.
func (s speller) positive(x *big.Rat) string {
	_, exact := x.FloatPrec()
	switch {
	case s.snap && gen.OneIn(s.T, 2, "rounded"):
		return x.FloatString(9)
	case exact && gen.OneIn(s.T, 3, "decimal"):
		exponent := gen.Pick(s.T, []int{0, 0, 0, 1, -1, 12, -21, 300}, "exponent")
		text := mantissa(x, exponent, 0)
		if whole, part, _ := strings.Cut(text, "."); whole == "0" && part != "" {
			text = s.one("0", "", "00") + "." + part
		}
		if exponent != 0 || gen.OneIn(s.T, 2, "e0") {
			text += s.one("e", "E") + s.sign(exponent < 0) + s.digits(big.NewInt(int64(exponent)))
		}
		return text
	case gen.OneIn(s.T, 4, "unreduced"):
		return fmt.Sprint(new(big.Int).Lsh(x.Num(), 1), "/", new(big.Int).Lsh(x.Denom(), 1))
	}
	return x.RatString()
}

// relation spells a row with its terms in any order and on either side, some of them in two parts.
func (s speller) relation(row []*big.Rat, names []string, isEquation bool) string {
	gap := func() string { return s.one("", "", " ", "  ", "\t") }
	var sides [2]string // the greater and the lesser
	add := func(j int, x *big.Rat) {
		side := gen.Int(s.T, 0, 1, "side")
		if x = new(big.Rat).Set(x); side == 1 {
			x.Neg(x)
		}
		sign, term := s.sign(x.Sign() < 0), s.positive(new(big.Rat).Abs(x))
		if sign == "" && sides[side] != "" {
			sign = "+"
		}
		if j != 0 && term == "1" && gen.OneIn(s.T, 2, "bare") {
			term = names[j-1]
		} else if j != 0 {
			term += gap() + s.one("", "", "*") + gap() + names[j-1]
		}
		sides[side] += gap() + sign + gap() + term
	}
	for _, j := range rapid.Permutation(low.Range(len(row))).Draw(s.T, "terms") {
		switch one := big.NewRat(1, 1); {
		case gen.OneIn(s.T, 6, "in two parts"):
			add(int(j), one)
			add(int(j), new(big.Rat).Sub(row[j], one))
		case row[j].Sign() != 0 || gen.OneIn(s.T, 3, "zero"):
			add(int(j), row[j])
		}
	}
	greater, lesser := cmp.Or(sides[0], "0"), cmp.Or(sides[1], "0")
	switch {
	case isEquation:
		return lesser + gap() + s.one("=", "==") + greater
	case gen.OneIn(s.T, 2, "turned"):
		return greater + gap() + s.one(">=", "=>", "≥") + lesser
	}
	return lesser + gap() + s.one("<=", "=<", "≤") + greater
}

func (s speller) numbers(row []*big.Rat) string {
	return strings.Join(refine.SpecArray(row, s.number), s.space())
}

func (s speller) lineEnd() string {
	return s.one("\n", "\n", " # 1 2\n", " // x <= 1\n", "\n\n", "\n* 1 2\n")
}

func TestEverySpellingOfPortaAndPanda(t *testing.T) {
	t.Parallel()
	kinds := []string{"PORTA", "PANDA", "text", "named", "numbers", "generators", "large", "snap", "order"}
	lemma.Check(t, 600, kinds, func(c *lemma.Case) {
		s := newSpeller(c)
		f := s.drawFile()
		dialect, n := s.one("PORTA", "PANDA", "text"), f.Columns-1
		names, text := []string(poly.Numbered(n)), "DIM"+s.one("=", " = ", " =")+fmt.Sprint(n)+s.lineEnd()
		if dialect == "text" || dialect == "PANDA" && gen.OneIn(c.T, 2, "named") {
			stem := s.one("y", "y", "e", "d", "p_", "α", "x1")
			for j := range names {
				names[j] = stem + fmt.Sprint(n-j) + s.one("", "", "[0]", "(a|b)")
			}
			if stem == "y" && gen.OneIn(c.T, 2, "short") { // Two differ only in case, and each could be Fortran's exponent.
				names[0], names[1] = "d", "D"
			}
			if stem == "e" { // Otherwise 1e0e1 would need a space.
				names = refine.SpecArray(names, func(name string) string { return name + "_" })
			}
			text = s.one("", text) + s.one("Names", "NAMES", "INDEX", "INDICES") +
				s.one(": "+strings.Join(names, s.space()), s.one(":\n", "\n")+strings.Join(names, s.one(" ", "\n"))) + s.lineEnd()
			if f.Variables = names; dialect == "text" {
				text = "Names: " + strings.Join(names, " ") + "\n"
			}
			c.Saw("named")
		}
		if dialect == "PORTA" {
			text += s.one("", "VALID\n1 2 3\n", "COMMENT\nx1 <= 2, and 1 2 3\n", "LOWER_BOUNDS\n0 0\nUPPER_BOUNDS\n1 1\n",
				"ELIMINATION_ORDER\n0 1\n")
		}
		if dialect == "PORTA" && !strings.Contains(text, "ORDER") && gen.OneIn(c.T, 2, "order") {
			kept, gone := s.drawKept(n)
			turns := slices.Repeat([]string{"0"}, n)
			for k, j := range rapid.Permutation(gone).Draw(c.T, "turns") {
				turns[j] = fmt.Sprint(k + 1)
			}
			text, f.Onto = text+"ELIMINATION_ORDER\n"+strings.Join(turns, s.one(" ", "\n"))+s.lineEnd(), kept
			c.Saw("order")
		}
		last, late := "", ""
		if dialect == "PANDA" && strings.Contains(text, "\n") && gen.OneIn(c.T, 4, "late names") {
			text, late = "", text
		}
		for i, row := range f.Rows {
			linear, heading, line := slices.Contains(f.Linearity, i), "", ""
			switch {
			case f.Generators && row[0].Sign() != 0:
				row[0].SetInt64(1)
				heading, line = "CONV_SECTION|"+s.one("Vertices", "Convex Hull"), s.numbers(row[1:])
			case f.Generators && linear:
				heading, line = "Lines|Lines", s.numbers(row[1:])
			case f.Generators:
				heading, line = "CONE_SECTION|"+s.one("Rays", "Conical Hull"), s.numbers(row[1:])
			case dialect == "PANDA" && gen.OneIn(c.T, 3, "numbers"):
				heading, line = map[bool]string{true: "|Equations", false: "|Inequalities"}[linear], s.numbers(high.Vector(
					slices.Concat(row[1:], row[:1])).Neg())
				c.Saw("numbers")
			default:
				heading = s.one("INEQUALITIES_SECTION|Inequalities", "INEQUALITY_SECTION|Equations") // A relation says which it is.
				line = s.relation(row, names, linear)
			}
			capitals, word, _ := strings.Cut(heading, "|")
			switch {
			case heading == last || dialect == "text" && !f.Generators:
			case dialect == "PORTA":
				text += capitals + s.lineEnd()
			default:
				text += word + s.one("", ":") + s.lineEnd()
			}
			last, text = heading, text+s.one("", "", "(  1) ", "(12)")+line+s.lineEnd()
		}
		if dialect == "PORTA" {
			text += "END\n" + s.one("", "DIMENSION OF THE POLYHEDRON : 3\n", "strong validity table :\n 1 | *.* : 2\n")
		}
		s.require(f, text+late, table.None)
		c.Saw(dialect)
		c.SawIf(f.Generators, "generators")
	})
}

// Without a list of names, the variables are x1 to xn if all are of that form. Otherwise they are those that occur, in
// the order in which they first do.
func TestEverySpellingWithoutNames(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"numbered", "named", "mixed", "from zero", "large", "snap"}, func(c *lemma.Case) {
		s := newSpeller(c)
		f, kind := s.drawFile(), s.one("numbered", "named", "mixed", "from zero")
		names, text := []string(poly.Numbered(f.Columns-1)), ""
		for j := range names {
			if kind == "from zero" {
				names[j] = fmt.Sprint("x", j)
			} else if kind == "named" || kind == "mixed" && j == len(names)/2 {
				names[j] = s.one("y", "X", "x0", "xx", "b_", "ω") + fmt.Sprint(len(names)-j)
			}
		}
		all := high.Vector(slices.Repeat(gen.Row(1), f.Columns))
		f.Rows, f.Generators = append(f.Rows, all), false // So each occurs.
		for i, row := range f.Rows {
			text += s.relation(row, names, slices.Contains(f.Linearity, i)) + s.one("\n", " # x9 y\n", "\n\n")
		}
		if c.Saw(kind); kind != "numbered" {
			first := func(name string) int {
				return regexp.MustCompile(`(?m)^[^#\n]*?(?:[^\pL_#\n]|^)(` + name + `)\b`).FindStringSubmatchIndex(text)[2]
			}
			at, order := refine.SpecArray(names, first), low.Range(len(names))
			slices.SortFunc(order, func(j, k int32) int { return at[j] - at[k] })
			f.Variables = refine.SpecArray(order, func(j int32) string { return names[j] })
			for i, row := range f.Rows {
				f.Rows[i] = append(row[:1:1], refine.SpecArray(order, func(j int32) *big.Rat { return row[1+j] })...)
			}
		}
		s.require(f, text, table.None)
	})
}

// Whatever is written in any format reads back, without a flag, as the same polyhedron.
func TestEveryFormatReadsBack(t *testing.T) {
	lemma.Check(t, 300, []string{"generators", "linearity", "no rows", "wide"}, func(c *lemma.Case) {
		in := gen.Polyhedron(c.T)
		c.Saw(gen.Traits(in)...)
		c.SawIf(len(in.Rows) == 0, "no rows")
		f := &poly.File{Name: gen.Pick(c.T, []string{"", "Vertices", "begin", "x <= 1", "END"}, "name"),
			Generators: in.Generators,
			Columns:    in.Columns, Rows: in.Rows, Linearity: in.Linearity}
		o := outputOf(f)
		if gen.OneIn(c.T, 2, "named") {
			o.Variables = []string{"e", "begin", "x3", "END"}[:in.Columns-1]
		}
		describe := func(f *poly.File) string {
			p := certify.Polyhedron{Columns: f.Columns, Rows: f.Rows, Linearity: f.Linearity, Generators: f.Generators}
			r, err := prove.Certify(t.Context(), p, certify.Options{Only: certify.Lists})
			require.NoError(c, err)
			return fmt.Sprint(r.ByGenerators())
		}
		for _, write := range []writer{ine.Write, jsonfile.Write, table.Write, porta.Write, porta.WriteText} {
			text := written(c, write, o)
			require.Equal(c, describe(f), describe(mustRead(c, text, table.None)), text)
		}
	})
}
