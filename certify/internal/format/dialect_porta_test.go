package format

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

func (s speller) lineEnd() string {
	return s.one("\n", "\n", " # 1 2\n", " // x <= 1\n", "\n\n", "\n% 1 2\n")
}

// underKeywords spells each row, after the keyword of its kind if that is new.
func (s speller) underKeywords(f *poly.File, keywords map[string]string,
	spell func(i int, kind string) string) []string {
	kinds, rows := kinded(f)
	var lines []string
	for i, kind := range kinds {
		text := ""
		if i == 0 || keywords[kind] != keywords[kinds[i-1]] {
			text = keywords[kind] + s.lineEnd()
		}
		if text += s.one("", "", "(  1) ", "(12)"); f.Generators {
			text += s.numbers(rows[i])
		} else {
			text += spell(i, kind)
		}
		lines = append(lines, text+s.lineEnd())
	}
	return lines
}

func portaDialect(s speller, f *poly.File) spelling {
	n := f.Columns - 1
	if f.Generators {
		f.Linearity = nil
	}
	out := spelling{dense: f.Generators, closed: true, head: "DIM" + s.one("=", " = ") + fmt.Sprint(n) + s.lineEnd() +
		s.one("", "VALID\n1 2 3\n", "COMMENT\nx1 <= 2, and 1 2 3\n", "LOWER_BOUNDS\n0 0\nUPPER_BOUNDS\n1 1\n")}
	if gen.OneIn(s.T, 2, "order") {
		kept, gone := s.drawKept(n)
		turns := slices.Repeat([]string{"0"}, n)
		for k, j := range rapid.Permutation(gone).Draw(s.T, "turns") {
			turns[j] = fmt.Sprint(k + 1)
		}
		out.head, f.Onto = out.head+"ELIMINATION_ORDER\n"+strings.Join(turns, s.one(" ", "\n"))+s.lineEnd(), kept
	}
	out.rows = s.underKeywords(f, map[string]string{"vertex": "CONV_SECTION", "ray": "CONE_SECTION",
		"inequality": "INEQUALITIES_SECTION", "equation": "INEQUALITIES_SECTION"}, func(i int, kind string) string {
		return s.relation(f.Rows[i], poly.Numbered(n), kind == "equation")
	})
	out.tail = "END\n" + s.one("", "DIMENSION OF THE POLYHEDRON : 3\nEQUATIONS:\n( 1) x1 == 0\n",
		"strong validity table :\n 1 | *.* : 2\n")
	return out
}

// drawNames gives a file names, some of which only a list can give.
func (s speller) drawNames(f *poly.File, stems ...string) {
	stem := s.one(stems...)
	for j := range f.Columns - 1 {
		f.Variables = append(f.Variables, fmt.Sprintf(stem, f.Columns-j))
	}
}

func pandaDialect(s speller, f *poly.File) spelling {
	s.drawNames(f, "y%d", "p_%d", "α%d[0]", "p%d(a|b)", "abs(x%d)", "x:%d", "y%d,1")
	list := s.one("Names", "NAMES", "INDEX", "Indices", "NAME_SECTION") + s.one(":\n", "\n") +
		strings.Join(f.Variables, s.one(" ", "\n")) + s.lineEnd()
	out, colon, form := spelling{head: list, dense: true}, s.one("", ":"), s.one("numbers", "signed", "relations")
	if gen.OneIn(s.T, 4, "late names") {
		out.head, out.tail = "", list
	}
	if f.Generators && f.Linearity == nil && gen.OneIn(s.T, 3, "output") {
		out.head += "Vertices / Rays:\n"
		for _, row := range f.Rows {
			out.rows = append(out.rows, s.numbers(slices.Concat(row[1:], row[:1]))+"\n")
		}
		return out
	}
	out.dense = f.Generators || form == "numbers"
	out.rows = s.underKeywords(f, map[string]string{
		"vertex": s.one("Vertices", "Convex Hull", "CONVEX_HULL", "CONVEX_HULL_SECTION") + colon,
		"ray":    s.one("Rays", "Conical Hull", "CONICAL_HULL") + colon, "line": "Lines" + colon,
		"inequality": s.one("Inequalities", "INEQUALITIES", "INEQUALITY_SECTION") + colon,
		"equation":   s.one("Equations", "EQUATIONS", "EQUATIONS_SECTION") + colon,
	}, func(i int, kind string) string {
		row := f.Rows[i]
		a := high.Vector(row[1:]).Neg()
		switch form {
		case "numbers":
			return s.numbers(append(a, new(big.Rat).Neg(row[0])))
		case "signed":
			return s.numbers(a) + map[string]string{"inequality": " <= ", "equation": " = "}[kind] + s.entry(row[0])
		}
		return s.relation(row, f.Variables, kind == "equation")
	})
	out.tail += s.one("", "End\n")
	return out
}

// relationsDialect spells a plain list of relations. Its first has all variables in their order, so it needs no names.
func relationsDialect(s speller, f *poly.File) spelling {
	f.Generators = false
	s.drawNames(f, "y%d", "x[%d]", "x_{%d,1}", "wood.%d'", "ω%d")
	out, names := spelling{head: s.one("", "My model\n", "Names: "+strings.Join(f.Variables, " ")+"\n")}, f.Variables
	if gen.OneIn(s.T, 4, "numbered") {
		out.head, f.Variables, names = "", nil, poly.Numbered(f.Columns-1)
	}
	for i, row := range f.Rows {
		label := s.one("", "", fmt.Sprintf("c%d: ", i), "**wood**: ", "row one : ", "s.t. ", fmt.Sprintf("(%d) ", i+2))
		out.rows = append(out.rows, label+s.relation(row, names, slices.Contains(f.Linearity, i))+s.one("", "", ";", ",")+
			s.lineEnd())
	}
	out.head += "-1 <= " + strings.Join(names, " + ") + " <= 2\n"
	ones := high.Vector(slices.Repeat(gen.Row(1), f.Columns))
	f.Rows = slices.Insert(f.Rows, 0, []*big.Rat(ones), []*big.Rat(slices.Concat(gen.Row(2), ones[1:].Neg())))
	f.Linearity = refine.SpecArray(f.Linearity, func(i int) int { return i + 2 })
	return out
}
