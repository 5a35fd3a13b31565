package format

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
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
	places, exact := x.FloatPrec()
	switch {
	case s.snap && gen.OneIn(s.T, 2, "rounded"):
		return x.FloatString(9)
	case exact && gen.OneIn(s.T, 3, "decimal"):
		exponent := gen.Pick(s.T, []int{0, 0, 0, 1, -1, 12, -21, 300}, "exponent")
		shift, _ := new(big.Rat).SetString(fmt.Sprint("1e", -exponent))
		text := shift.Mul(shift, x).FloatString(max(0, places+exponent))
		if whole, part, _ := strings.Cut(text, "."); whole == "0" && part != "" {
			text = s.one("0", "", "00") + "." + part
		}
		if exponent != 0 || gen.OneIn(s.T, 2, "e0") {
			text += fmt.Sprintf(s.one("e%d", "E%+d", "e%+04d"), exponent)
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

// image spells a sum without spaces, with its terms in any order.
func (s speller) image(row []*big.Rat, names []string) (text string) {
	for _, j := range rapid.Permutation(low.Range(len(row))).Draw(s.T, "terms") {
		term := new(big.Rat).Abs(row[j]).RatString()
		if j != 0 && term == "1" && !gen.OneIn(s.T, 4, "one") {
			term = names[j-1]
		} else if j != 0 {
			term += s.one("", "*") + names[j-1]
		}
		if row[j].Sign() < 0 {
			text += "-" + term
		} else if row[j].Sign() > 0 || gen.OneIn(s.T, 6, "zero") {
			text += "+" + term
		}
	}
	return strings.TrimPrefix(text, s.one("+", "+", ""))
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

func TestReducedRows(t *testing.T) {
	const cube = "Names:\nx y z\nMaps:\ny z x\n1-x y z\n"
	for text, rows := range map[string]int{
		cube + "Reduced Vertices:\n0 0 0\n1 1 1\n":                                8,
		cube + "Reduced Inequalities:\n2x >= 0\nInequalities:\nx + y + z <= 2\n":  7,
		cube + "Reduced Rays:\n1 0 0\nVertices:\n0 0 0\n":                         7,
		"DIM=2\nMAPS\nx2 x1\nEND\nReduced Inequalities\n-1 0 0\n1 2 -3\nEND\n":    4,
		"Names\na b\nMaps\nb a\nReduced Equations\na = 1\nInequalities\na <= 2\n": 3,
	} {
		assert.Len(t, mustRead(t, text, table.None).Rows, rows, text)
	}
	// A map is put into an inequality, and applied to a point. The two are the sides and the corners of one triangle.
	const turn = "Names:\nx y\nMaps:\n2-x-2y 1/2x\n"
	assert.Equal(t, "[[0/1 1/1 0/1] [2/1 -1/1 -2/1] [0/1 0/1 2/1]]",
		fmt.Sprint(mustRead(t, turn+"Reduced Inequalities:\nx >= 0\n", table.None).Rows))
	assert.Equal(t, "[[1/1 0/1 0/1] [1/1 2/1 0/1] [1/1 0/1 1/1]]",
		fmt.Sprint(mustRead(t, turn+"Reduced Vertices:\n0 0\n", table.None).Rows))
}

// No row of an orbit is taken for another that looks like it.
func TestOrbitsOfLookalikes(t *testing.T) {
	for _, pair := range gen.Lookalikes() {
		text := "Names:\nx y z\nMaps:\nx y -z\nReduced Vertices:\n"
		for _, u := range pair {
			text += fmt.Sprintln(u[0].RatString(), u[1].RatString(), 1)
		}
		require.Len(t, mustRead(t, text, table.None).Rows, 4, text)
	}
}

// Reduced rows stand for their orbits. The maps here move, negate and shift the coordinates of a cube's centre, often
// on slanted axes. The orbits are found on points: each inequality is the one whose polar is that point.
func TestEveryOrbit(t *testing.T) {
	t.Parallel()
	lemma.Check(t, 300, []string{"Vertices", "Rays", "Lines", "Inequalities", "Equations", "long"}, func(c *lemma.Case) {
		s, names, centre := speller{Case: c, mark: "."}, []string{"x", "y", "z"}, gen.Row(1, 0, -2)
		kinds := gen.Pick(c.T, [][]string{{"Vertices", "Rays", "Lines"}, {"Inequalities", "Equations"}}, "side")
		var parts []string
		var maps []high.Matrix
		slant := gen.Pick(c.T, []int{0, 0, 1, -1, 2}, "slant")
		axes := high.Matrix{gen.Row(1, slant, 0), gen.Row(0, 1, slant), gen.Row(0, 0, 1)}
		inverse := high.Matrix{gen.Row(1, -slant, slant*slant), gen.Row(0, 1, -slant), gen.Row(0, 0, 1)}
		for range gen.Int(c.T, 1, 3, "maps") {
			var M high.Matrix
			text := s.one("Maps:\n", "MAPS\n")
			for _, k := range rapid.Permutation([]int{0, 1, 2}).Draw(c.T, "places") {
				M = append(M, axes[k].Times(big.NewRat(int64(1-2*gen.Int(c.T, 0, 1, "sign")), 1)))
			}
			M = high.Map(inverse, func(weights high.Vector) high.Vector { return M.Combine(weights, 3) })
			for j, row := range M {
				text += s.image(slices.Concat(high.Vector{new(big.Rat).Sub(centre[j], row.Dot(centre))}, row), names) + " "
			}
			if len(kinds) == 2 { // Put into an inequality, a map acts by its transpose.
				M = high.Matrix{M.Column(0), M.Column(1), M.Column(2)}
			}
			maps, parts = append(maps, M), append(parts, text+"\n")
		}
		rowOf := func(kind string, u high.Vector) high.Vector {
			switch kind {
			case "Vertices":
				return slices.Concat(gen.Row(1), u.Plus(centre))
			case "Rays", "Lines":
				return slices.Concat(gen.Row(0), u)
			}
			return slices.Concat(high.Vector{new(big.Rat).Sub(big.NewRat(1, 1), u.Dot(centre))}, u)
		}
		want := map[string]bool{}
		key := func(row high.Vector, linear bool) string { return fmt.Sprint(row.Direction(), linear) }
		for range gen.Int(c.T, 1, 4, "rows") {
			u := high.Vector{big.NewRat(1, int64(gen.Int(c.T, 1, 2, "x"))), big.NewRat(int64(gen.Int(c.T, 0, 1, "y")), 2),
				big.NewRat(int64(gen.Pick(c.T, []int{0, 0, 17, 1 << 60, 1<<60 + 1}, "z")), 1)}
			if gen.OneIn(c.T, 3, "wide") { // Two rows may then differ only past a word.
				j := gen.Int(c.T, 0, 2, "place")
				u[j].Add(u[j], new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(gen.Int(c.T, 63, 66, "bits")))))
			}
			kind, reduced, orbit := s.one(kinds...), s.one("Reduced ", "Reduced ", ""), high.Matrix{u}
			line, linear := s.numbers(rowOf(kind, u)[1:]), kind == "Lines" || kind == "Equations"
			if len(kinds) == 2 {
				line = s.relation(rowOf(kind, u), names, linear)
			}
			keyword := s.one(kind, cmp.Or(map[string]string{"Vertices": "Convex Hull", "Rays": "Conical Hull"}[kind], kind))
			parts = append(parts, strings.ReplaceAll(reduced+keyword, " ", s.space())+s.one(":", "", " :")+s.lineEnd()+line+"\n")
			for next := 0; next < len(orbit); next++ {
				want[key(rowOf(kind, orbit[next]), linear)] = true
				for _, M := range maps {
					if u := M.Apply(orbit[next]); reduced != "" && !slices.ContainsFunc(orbit, u.Equal) {
						orbit = append(orbit, u)
					}
				}
			}
			c.Saw(kind)
		}
		text := strings.Join(rapid.Permutation(append(parts, "Names:\nx y z\n")).Draw(c.T, "sections"), "")
		f, got := mustRead(c, text, table.None), map[string]bool{}
		for i, row := range f.Rows {
			got[key(row, slices.Contains(f.Linearity, i))] = true
		}
		require.Equal(c, want, got, text)
		c.SawIf(len(want) > 64, "long")
	})
}

// A row has its whole orbit in hundreds of variables.
func TestAWideOrbit(t *testing.T) {
	const n = 270
	names := []string(poly.Numbered(n))
	f := mustRead(t, fmt.Sprintf("Names: %s\nMaps:\n%s x1\nReduced Inequalities:\nx1 >= 0\n", strings.Join(names, " "),
		strings.Join(names[1:], " ")), table.None)
	require.Len(t, f.Rows, n)
	for j, row := range f.Rows {
		require.True(t, high.Unit(1+n, 1+j).Equal(row), "row %d", j)
	}
}

// Two names are two variables, however alike they are, in relations and in maps.
func TestNamesThatLookAlike(t *testing.T) {
	long := strings.Repeat("x", 300)
	for _, pair := range [][2]string{
		{"x_1_12", "x_11_2"}, {"y_1", "y1"}, {"y01", "y1"}, {"y", "Y"}, {"y[1]", "y1"}, {"y(1)", "y[1]"}, {"p(a|b)", "p(ab)"},
		{"é", "e"}, {"у", "y"}, {"y", "y_"}, {"y", "yy"}, {"ab", "ba"}, {long + "a", long + "b"}, {"a" + long, "b" + long},
	} {
		text := fmt.Sprintf("Names: %s %s\nMaps:\n%[2]s %[1]s\nReduced Inequalities:\n%[1]s + 2 %[2]s >= 3\n",
			pair[0], pair[1])
		require.Equal(t, "[[-3/1 1/1 2/1] [-3/1 2/1 1/1]]", fmt.Sprint(mustRead(t, text, table.None).Rows), text)
	}
}

// In a map too, a declared name is no exponent.
func TestAMapOfNamesLikeExponents(t *testing.T) {
	f := mustRead(t, "Names: e1 e2\nMaps:\ne1 2e1-e2\nReduced Vertices:\n1 0\n", table.None)
	require.Equal(t, "[[1/1 1/1 0/1] [1/1 1/1 2/1]]", fmt.Sprint(f.Rows))
}

// Each of these could stand for another polyhedron. It is read as its format says, or with a notice, or refused.
func TestNoSilentMisreading(t *testing.T) {
	const triangle = "0 0\n4 0\n0 3\n"
	for _, c := range []struct {
		text    string
		meaning table.Meaning
		rows    int // or -1 if it is refused
		says    string
	}{
		{"3 2\n" + triangle, table.Points, 4, "if it is the size, as in the files of LattE or 4ti2"},
		{"2 3\n" + triangle, table.Points, 4, "if it is the size, as in the files of qhull"},
		{"2 3\n" + triangle, table.None, 3, "for a bare table, give --rows"},
		{"3 2\n" + triangle, table.None, -1, "LattE or 4ti2"},
		{"2\n3\n" + triangle, table.None, 3, "as points of qhull"},
		{"2 rbox 3 D2\n3\n" + triangle, table.Points, 3, ""},
		{"1\n2\n5\n7\n", table.Points, 4, "qhull"},
		{"2 3\n1 -1 0\n0 1 0\n", table.BPlusAx, 2, "as the size"},
		{"OFF\n4 0 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n", table.Points, 4, ""},
		{"OFF 3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", table.None, 3, ""},
		{"OFF\n5 0 0\n0 0 0\n1 0 0\n", table.Points, 3, "a file of OFF"},
		{"COFF\n1 0 0\n0 0 0\n", table.None, -1, "a file of OFF"},
		{"0,1\n5,5\n9,5\n5,8\n", table.Points, 4, "as pandas does"},
		{"0\n5\n9\n", table.Points, 3, "as pandas does"},
		{"1O,2O\n5,5\n9,5\n", table.Points, 2, "if it is a row, `1O`"},
		{"l0 O.5\n5 5\n9 5\n", table.Points, 2, "if it is a row, `l0`"},
		{"Rays:\n1 0\n0 1\n", table.Points, -1, "PANDA"},
		{"Reduced Vertices:\n1 0\n0 1\n", table.Points, -1, "PANDA"},
		{"Reduced Vertices:\n1 0\n0 1\n", table.None, -1, "has no `Maps`"},
		{"Vertices\nx,y\n1,0\n0,2\n", table.Points, 2, ""},
		{"Vertices:\n1 0\n0 2\n", table.BPlusAx, 2, "PANDA"},
		{"Inequalities:\n-1 0 1\n0 -1 1\n", table.ACommaB, 2, "a.x + c <= 0, leave out --rows"},
		{"Equations:\n-1 0 1\n", table.ACommaB, -1, "PANDA"},
		{"DIM = 2\nCONE_SECTION\n1 0\nEND\n", table.Points, -1, "PORTA"},
		{"POINTS\n1 0 0\n1 1 0\n", table.Points, 2, "polymake"},
		{"INEQUALITIES\n1 0 0\n1 1 0\n", table.None, -1, "polymake"},
		{"amb_space 2\ncone 2\n1 0\n0 1\n", table.Points, -1, "Normaliz"},
		{"n = 3\n1 2 3 4 5\n3 3 4 5 6\n", table.Points, 2, ""},

		{"name,x,y\nA,0,0\nNew York,4.0D+00,0\nP3,0,3\n", table.Points, 3, "column 1 holds labels"},
		{"1 2 top\n3 4 low\n", table.Points, 2, "column 3 holds labels"},
		{"A,0,0\n1O,1,1\nB,2,0\n", table.Points, -1, "with a label in column 1"},
		{"vertex,0,0\nray,1,0\n", table.Points, -1, "has text in it"},
		{"1,2,<=,4\n1,3,>=,4\n", table.ACommaB, -1, ""},
		{"kind,x1\nvertex,1\n", table.Points, -1, "has a column of kinds"},
		{"kind,x1\ninequality,1,1\n", table.None, -1, "not one that the header is for"},
		{"kind,x1,x3,x2\nvertex,1,2,3\n", table.None, 1, "`x3` is read as x2"},
		{"kind,b,a1,weight\nequation,1,2,3\n", table.None, 1, "`weight` is read as a2"},
		{"kind;x1;x2\nvertex;1.234;2\n", table.None, -1, "a decimal or a number of thousands"},
		{"kind;x1;x2\nvertex;1.5;2,5\n", table.None, -1, "different decimal marks"},
		{`{"vertices": [[1]], "vertices": [[2]]}`, table.None, -1, "comes twice"},
		{`{"vertices": [[1]], "Rays": [[2]]}`, table.None, -1, "has the key `Rays`"},
		{`{"vertices": [[1]], "equations": [[2, 1]]}`, table.None, -1, "both generators and inequalities"},
		{`{"vertices": [[1.5], ["1/2"]]}`, table.None, 2, ""},

		{"x <= 2 * y\ny < 1\n", table.None, -1, "`<` is none of"},
		{"0 <= x <= 1\nx >= 0\n", table.None, -1, "one sign"},
		{"e1+2e2<=6\ne1>=0\n", table.None, -1, "an exponent or a variable"},
		{"Names: x y\n(2)x + y <= 1\n", table.None, 1, "as a label"},
		{"(1) x1 + x2 <= 1\n(2) -x1 <= 0\n", table.None, 2, ""},
		{"x^2 + y^2 <= 1\n", table.None, -1, "expected + or -"},
		{"0 <= x <= 1\n", table.None, -1, "one sign"},
		{"x,y\n?,?\n1,0\n", table.Points, -1, "`?` is not a number"},
		{"x >= 0\n2x 3y <= 1\n", table.None, -1, "expected + or -"},
		{"y + x >= 0\n", table.None, 1, "in this order, y x"},
		{"DIM = 2\nINEQUALITIES_SECTION\nx3 <= 1\nEND\n", table.None, -1, "`x3` is none of the 2 variables"},
		{"DIM = 1\nINEQUALITIES_SECTION\nx1 <= 1\n", table.None, 1, "may be cut short"},
		{"DIM = 1\nINEQUALITIES_SECTION\nx1 <= 1\nEND\nx1 >= 0\n", table.None, 1, "after `END` are ignored"},
		{"DIM = 1\nCONV_SECTION\n1\nEND\nCONE_SECTION\n1\nEND\n", table.None, 2, "PORTA stops there"},
		{"DIM = 1\nUPPER_BOUNDS\n1\nINEQUALITIES_SECTION\nx1 >= 0\nEND\n", table.None, 1, "no constraint"},
		{"DIM = 2\nCONV_SECTION\n1 2 3\nEND\n", table.None, -1, "3 coordinates, where 2"},
		{"DIM = 2\nCONV_SECTION\nEND\n", table.None, 1, ""},
		{"Names:\nx y\nMaps:\nx+1 y\nReduced Rays:\n0 1\nReduced Vertices:\n1 1 1\n", table.None, -1, "3 coordinates"},
		{"Names:\nx y\nMaps:\n2x y\nReduced Vertices:\n1 1\n", table.None, -1, "no symmetry"},
		{"Names:\nx y\nMaps:\nx x\nReduced Vertices:\n1 2\n", table.None, -1, "no symmetry"},

		{"v-representation\nbegin\n1 2 rational\n1 1\nend\n", table.None, 1, "lrs and cdd skip it in that spelling"},
		{"LINEARITY 1 1\nbegin\n1 2 rational\n1 1\nend\n", table.None, 1, "lrs and cdd skip it in that spelling"},
		{"linearity_set 1 1\nbegin\n1 2 rational\n1 1\nend\n", table.None, 1, "as in cdd; lrs skips it"},
		{"equality_rows 1 1\nbegin\n1 2 rational\n1 1\nend\n", table.None, -1, "close to an option"},
		{"begin\n1 2 rational\n1 1\nend\ntestlin\n", table.None, 1, "`testlin` is ignored"},
		{"begin\n1 2 rational\n1 1\nend\nlponly_d\n", table.None, 1, "`lponly_d` is ignored"},
	} {
		f, err := Read(strings.NewReader(c.text), c.meaning)
		if c.rows == -1 {
			assert.ErrorContains(t, err, c.says, c.text)
		} else if assert.NoError(t, err, c.text) {
			assert.Len(t, f.Rows, c.rows, c.text)
			assert.Contains(t, strings.Join(f.Notices, "\n"), c.says, c.text)
			assert.Equal(t, c.says == "", f.Notices == nil, c.text, f.Notices)
		}
	}
	banner := "lrs:lrslib_v.7.3_2024.5.30(64bit,lrslong.h,hybrid_arithmetic)\nmine\nbegin\n0 2 rational\nend\n"
	assert.Equal(t, "mine", mustRead(t, banner, table.None).Name)
}

// A snapped decimal is within the tolerance, and no fraction with a smaller denominator is. A fraction stays as it is.
func TestSnap(t *testing.T) {
	lemma.Check(t, 200, []string{lemma.Often("moved")}, func(c *lemma.Case) {
		x, tolerance := big.NewRat(int64(gen.Int(c.T, -30_000, 30_000, "x")), 10_000), big.NewRat(1,
			int64(gen.Int(c.T, 3, 9000, "n")))
		word := x.FloatString(4)
		text := gen.Pick(c.T, []string{"V-representation\nbegin\n1 3 real\n1 %s 1/9973\nend\n", "Vertices\n%s 1/9973\n",
			`{"vertices": [[%s, "1/9973"]]}`, "kind,x1,x2\nvertex,%s,1/9973\n", "2\n1\n%s 1/9973\n"}, "format")
		f, err := ReadFor(strings.NewReader(fmt.Sprintf(text, word)), table.None, poly.Wants{Snap: tolerance})
		require.NoError(c, err)
		got := f.Rows[0][1]
		isNear := func(y *big.Rat) bool { return y.Abs(y.Sub(y, x)).Cmp(tolerance) <= 0 }
		require.True(c, isNear(new(big.Rat).Set(got)) && f.Rows[0][2].RatString() == "1/9973")
		for q := int64(1); q < got.Denom().Int64(); q++ {
			nearest, _ := new(big.Rat).SetString(new(big.Rat).Mul(x, big.NewRat(q, 1)).FloatString(0))
			require.False(c, isNear(nearest.Quo(nearest, big.NewRat(q, 1))), q)
		}
		c.SawIf(got.Cmp(x) != 0, "moved")
	})
}
