package format

import (
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strings"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	utf16 "golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
	"github.com/polygraph-go/polygraph/refine/lemma"
)

// A speller writes numbers, words and relations in any of the ways that docs/files.md allows. It is written from that
// page. It puts « and » around each number of a row, which the laws take out again or damage.
type speller struct {
	*lemma.Case
	mark string // the decimal mark
	snap bool   // Numbers may be rounded, and the reader is to snap them.
}

func newSpeller(c *lemma.Case) speller {
	s := speller{Case: c, mark: ".", snap: gen.OneIn(c.T, 6, "snap")}
	c.SawIf(s.snap, "snap")
	return s
}

func (s speller) one(of ...string) string { return gen.Pick(s.T, of, "spelling") }

func (s speller) sign(negative bool) string {
	if negative {
		return s.one("-", "-", "-", "\u2212", "\u2010", "\u2011", "\u2012", "\u2013", "\uff0d")
	}
	return s.one("", "", "+")
}

func (s speller) digits(x *big.Int) string {
	return s.one("", "", "0", "000") + new(big.Int).Abs(x).String()
}

func (s speller) count(n int) string { return s.one("", "", "+") + s.digits(big.NewInt(int64(n))) }

// mantissa spells what stands before an exponent in the decimal x, with some zeros at its end.
func mantissa(x *big.Rat, exponent, zeros int) string {
	places, _ := x.FloatPrec()
	shift, _ := new(big.Rat).SetString(fmt.Sprint("1e", -exponent))
	return shift.Mul(shift, x).FloatString(max(0, places+exponent) + zeros)
}

// number spells x as a fraction or, if it has one, as a decimal with the point anywhere.
func (s speller) number(x *big.Rat) string {
	negative := x.Sign() < 0 || x.Sign() == 0 && gen.OneIn(s.T, 4, "negative zero")
	_, exact := x.FloatPrec()
	if s.snap && gen.OneIn(s.T, 2, "rounded") {
		return strings.Replace(x.FloatString(9), ".", s.mark, 1)
	}
	if !exact || gen.OneIn(s.T, 3, "fraction") {
		k, _ := new(big.Int).SetString(s.one("1", "1", "6", "10", "1000000000000000000", "18446744073709551616"), 10)
		below := gen.OneIn(s.T, 2, "negative denominator")
		s.SawIf(below && !negative, "two signs")
		return s.sign(negative != below) + s.digits(new(big.Int).Mul(k, x.Num())) + "/" + s.sign(below) +
			s.digits(k.Mul(k, x.Denom()))
	}
	if x.IsInt() && gen.OneIn(s.T, 2, "integer") {
		return s.sign(negative) + s.digits(x.Num())
	}
	exponent := gen.Pick(s.T, []int{0, 0, 1, -1, 3, -7, 18, -19, 23, -300}, "exponent")
	whole, part, _ := strings.Cut(mantissa(new(big.Rat).Abs(x), exponent, 0), ".")
	if part += s.one("", "", "0", "0000"); len(part) == 3 { // Three places could be thousands.
		part += "0"
	}
	if whole == "0" && part != "" {
		whole = s.one("0", "", "00")
	}
	text := s.sign(negative) + whole + s.mark + part
	if part == "" && gen.OneIn(s.T, 2, "no mark") {
		text = strings.TrimSuffix(text, s.mark)
	}
	if exponent != 0 || gen.OneIn(s.T, 4, "e0") {
		text += s.one("e", "E", "d", "D") + s.sign(exponent < 0) + s.digits(big.NewInt(int64(exponent)))
		s.Saw("exponent")
	}
	return text
}

func (s speller) word(w string) string { return s.one(w, w, strings.ToUpper(w), strings.ToLower(w)) }

func (s speller) space() string { return s.one(" ", " ", "  ", "\t", "\u00a0", " \u200b", "\u2003") }

// end ends a line, perhaps after a comment that holds what could pass for data.
func (s speller) end() string {
	return s.one("", "", "", " # 1 2", " % linearity 1 1", " * end 3", " // begin", " ") + "\n" +
		s.one("", "", "", "\n", "* 1 2 3\n", "# begin\n", "%\n")
}

// entry spells a number of a row.
func (s speller) entry(x *big.Rat) string { return "«" + s.number(x) + "»" }

func (s speller) numbers(row []*big.Rat) string {
	return strings.Join(refine.SpecArray(row, s.entry), s.space())
}

// decimal spells a number as LP, MPS and JSON do.
func (s speller) decimal(x *big.Rat) string {
	exponent := gen.Pick(s.T, []int{0, 0, 0, 1, -1, 5, -5, 10, -20}, "exponent")
	text := mantissa(x, exponent, gen.Int(s.T, 0, 3, "zeros"))
	if exponent != 0 {
		text += s.one("e", "E") + fmt.Sprintf(s.one("%d", "%+d", "%+03d"), exponent)
	}
	return "«" + text + "»"
}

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
		} else if j != 0 { // With an exponent, a number cannot touch its variable.
			term = "«" + term + "»" + map[bool]string{true: " "}[strings.ContainsAny(term, "eE")] + gap() +
				s.one("", "", "*", "·") + gap() + names[j-1] + s.one("", "", "", "/1")
		} else {
			term = "«" + term + "»"
		}
		sides[side] += gap() + sign + gap() + term
	}
	for _, j := range rapid.Permutation(low.Range(len(row))).Draw(s.T, "terms") {
		switch one := big.NewRat(1, 1); {
		case gen.OneIn(s.T, 6, "in two parts"):
			add(int(j), one)
			add(int(j), new(big.Rat).Sub(row[j], one))
		case row[j].Sign() != 0 || j == 1 || gen.OneIn(s.T, 3, "zero"):
			add(int(j), row[j])
		}
	}
	greater, lesser := cmp.Or(sides[0], "«0»"), cmp.Or(sides[1], "«0»")
	switch {
	case isEquation:
		return lesser + gap() + s.one("=", "==") + greater
	case gen.OneIn(s.T, 2, "turned"):
		return greater + gap() + s.one(">=", "=>", "≥") + lesser
	}
	return lesser + gap() + s.one("<=", "=<", "≤") + greater
}

// encode chooses the line ends, the encoding and the packing.
func (s speller) encode(text string) string {
	text = strings.ReplaceAll(text, "\n", s.one("\n", "\n", "\r\n", "\r", "\u0085", "\u2028", "\u2029"))
	encoder := gen.Pick(s.T, []encoding.Encoding{
		utf16.UTF8, utf16.UTF8, utf16.UTF8BOM,
		utf16.UTF16(utf16.LittleEndian, utf16.UseBOM), utf16.UTF16(utf16.BigEndian, utf16.UseBOM),
	}, "encoding")
	text, err := encoder.NewEncoder().String(text)
	require.NoError(s, err)
	if gen.OneIn(s.T, 20, "gzipped") {
		var packed strings.Builder
		w := gzip.NewWriter(&packed)
		_, err := io.WriteString(w, text)
		require.NoError(s, errors.Join(err, w.Close()))
		return packed.String()
	}
	return text
}

// drawFile draws a polyhedron with short decimals, long integers, and now and then hundreds of rows or columns.
func (s speller) drawFile() *poly.File {
	c := s.Case
	f := &poly.File{Generators: gen.OneIn(c.T, 2, "generators"), Columns: gen.Int(c.T, 3, 5, "columns")}
	m := gen.Pick(c.T, []int{3, 4, 5, 1, 2, 3, 4, 11}, "rows")
	if gen.OneIn(c.T, 40, "large") {
		if m, f.Columns = 2, 270; gen.OneIn(c.T, 2, "tall") {
			m, f.Columns = 270, 3
		}
		c.Saw("large")
	}
	for i := range m {
		row := poly.ZeroRow(f.Columns)
		for _, x := range row {
			num := gen.Integer(c.T, gen.Pick(c.T, []int{2, 3, 4, 10, 59, 60, 63, 64, 130}, "bits"))
			x.SetFrac(num, big.NewInt(gen.Pick(c.T, []int64{1, 1, 2, 3, 5, 1000, 1 << 40, 7e18}, "denominator")))
			if s.snap {
				x.SetFrac64(int64(gen.Int(c.T, -30, 30, "numerator")), int64(gen.Int(c.T, 1, 9, "denominator")))
				x.Add(x, new(big.Rat).SetInt(num))
			}
		}
		if f.Generators {
			row[0].SetInt64(int64(gen.Int(c.T, 0, 2, "t")))
		}
		if (!f.Generators || row[0].Sign() == 0) && gen.OneIn(c.T, 3, "linear") {
			f.Linearity = append(f.Linearity, i)
		}
		f.Rows = append(f.Rows, row)
	}
	return f
}
