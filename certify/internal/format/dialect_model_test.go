package format

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// A bounded is a constraint or a variable of a linear program. An infinite end is nil.
type bounded struct {
	name         string
	a            high.Vector
	lower, upper *big.Rat
}

func (b bounded) isFixed() bool { return b.lower != nil && b.upper != nil && b.lower.Cmp(b.upper) == 0 }

// A program is a linear program in short decimals.
type program struct {
	constraints, variables []bounded
	objective              high.Vector
	minimize               bool
}

func (s speller) drawProgram(m, n int) (p program) {
	number := func() *big.Rat {
		return big.NewRat(int64(gen.Int(s.T, -9, 9, "x")), gen.Pick(s.T, []int64{1, 1, 2, 10}, "denominator"))
	}
	vector := func() high.Vector { return refine.SpecArray(make([]int, n), func(int) *big.Rat { return number() }) }
	ends := func(b bounded, shapes ...string) bounded {
		x := number()
		switch s.one(shapes...) {
		case "lower":
			b.lower = x
		case "upper":
			b.upper = x
		case "fixed":
			b.lower, b.upper = x, x
		case "both":
			b.lower, b.upper = x, new(big.Rat).Add(x, big.NewRat(int64(gen.Int(s.T, 1, 9, "width")), 2))
		case "nonnegative":
			b.lower = new(big.Rat)
		}
		return b
	}
	stem := s.one("x%d", "y_%d", "f(%d,1)", "e%d", "st%d", "A.%d")
	for j := range n {
		p.variables = append(p.variables, ends(bounded{name: fmt.Sprintf(stem, n-j), a: high.Unit(n, j)},
			"nonnegative", "nonnegative", "free", "lower", "upper", "fixed", "both"))
	}
	for i := range m {
		p.constraints = append(p.constraints, ends(bounded{name: fmt.Sprint("r", i), a: vector()},
			"lower", "upper", "fixed", "both"))
	}
	p.objective, p.minimize = vector(), gen.OneIn(s.T, 2, "minimize")
	return p
}

// file returns what a program must be read as.
func (p program) file() *poly.File {
	f := &poly.File{Columns: 1 + len(p.variables), Objective: slices.Concat(gen.Row(0), p.objective), Minimize: p.minimize}
	for _, v := range p.variables {
		f.Variables = append(f.Variables, v.name)
	}
	for _, b := range slices.Concat(p.constraints, p.variables) {
		if b.isFixed() {
			f.Linearity = append(f.Linearity, len(f.Rows))
		} else if b.lower != nil {
			f.Rows = append(f.Rows, slices.Concat(high.Vector{b.lower}.Neg(), b.a))
		}
		if b.upper != nil {
			f.Rows = append(f.Rows, slices.Concat(high.Vector{b.upper}, b.a.Neg()))
		}
	}
	return f
}

// lp spells a program as an LP file. GLPK reads it if it has no constraint with two ends.
func (s speller) lp(p program) spelling {
	sum := func(a high.Vector) (text string) {
		for j, x := range a {
			sign := map[bool]string{false: "+", true: "-"}[x.Sign() < 0]
			text += s.one(" ", " ", "\n  ") + sign + s.one("", " ") + s.decimal(new(big.Rat).Abs(x)) + " " + p.variables[j].name
		}
		return text
	}
	less, more := s.one("<=", "<", "=<"), s.one(">=", ">", "=>")
	sense := map[bool]string{false: s.one("Maximize", "max", "Maximum"), true: s.one("Minimize", "min")}[p.minimize]
	out := spelling{closed: true, head: s.one("", "\\ begin 1 2\n") + s.word(sense) + s.one("\n obj:", "\n", "") +
		sum(p.objective) + "\n" + s.word(s.one("Subject To", "st", "s.t.", "such that")) + "\n"}
	for _, c := range p.constraints {
		text := s.one(" "+c.name+":", "")
		switch {
		case c.isFixed():
			text += sum(c.a) + " = " + s.decimal(c.lower)
		case c.lower == nil:
			text += sum(c.a) + less + s.decimal(c.upper)
		case c.upper == nil:
			text += sum(c.a) + " " + more + " " + s.decimal(c.lower)
		default:
			text += " " + s.decimal(c.lower) + " " + less + sum(c.a) + less + s.decimal(c.upper)
		}
		out.rows = append(out.rows, text+s.one("\n", "\n\n"))
	}
	out.tail = s.word("Bounds") + "\n"
	for _, v := range p.variables {
		lower, upper := s.word(s.one("-inf", "-Infinity")), ""
		if v.lower != nil {
			lower = s.decimal(v.lower)
		}
		if v.upper != nil {
			upper = " " + less + " " + s.decimal(v.upper)
		}
		switch plain := gen.OneIn(s.T, 2, "short form"); {
		case plain && v.isFixed():
			out.tail += " " + v.name + " = " + lower + "\n"
		case plain && v.lower == nil && v.upper == nil:
			out.tail += " " + v.name + " " + s.word("free") + "\n"
		case plain && v.lower != nil && v.lower.Sign() == 0 && upper == "":
		case plain && v.lower != nil && v.lower.Sign() == 0:
			out.tail += " " + v.name + upper + "\n"
		case plain && upper == "":
			out.tail += " " + v.name + " " + more + " " + lower + "\n"
		default:
			out.tail += " " + lower + " " + less + " " + v.name + cmp.Or(upper, s.one("", " <= +inf")) + "\n"
		}
	}
	out.tail += s.word("End") + "\n"
	return out
}

// mps spells a program in the free or the fixed form of MPS. GLPK reads it if it minimises.
func (s speller) mps(p program, fixed bool) spelling {
	line := func(kind, first, second string, x *big.Rat) string {
		number := ""
		if x != nil && fixed {
			number = "«" + x.FloatString(1) + "»" + strings.Repeat(" ", 12-len(x.FloatString(1)))
		} else if x != nil {
			number = s.decimal(x)
		}
		if fixed {
			return fmt.Sprintf(" %-2s %-8s  %-8s  %s\n", kind, first, second, number)
		}
		return " " + strings.Join([]string{kind, first, second, number}, s.one(" ", "\t")) + s.one("\n", "\n* 1 2\n")
	}
	out := spelling{dense: true, closed: true, head: "NAME          mine\n"}
	if !p.minimize {
		out.head += s.one("OBJSENSE\n MAX\n", "OBJSENSE MAXIMIZE\n")
	}
	set, sides, ranges := map[bool]string{false: "set", true: s.one("set", "", "a b")}[fixed], "RHS\n", "RANGES\n"
	out.head += "ROWS\n" + line("N", "cost", "", nil)
	for _, c := range p.constraints {
		kind, side := "E", c.lower
		switch {
		case c.isFixed():
		case c.lower == nil:
			kind, side = "L", c.upper
		case c.upper == nil:
			kind = "G"
		default:
			width, form := new(big.Rat).Sub(c.upper, c.lower), s.one("L+", "L-", "G+", "G-", "E+", "E-")
			if kind = form[:1]; kind == "L" || form == "E-" {
				side = c.upper
			}
			if form[1] == '-' {
				width.Neg(width)
			}
			ranges += line("", set, c.name, width)
		}
		if out.head += line(kind, c.name, "", nil); side.Sign() != 0 || gen.OneIn(s.T, 2, "zero") {
			sides += line("", set, c.name, side)
		}
	}
	out.head, out.tail = out.head+"COLUMNS\n", sides+ranges+"BOUNDS\n"
	for j, v := range p.variables {
		out.rows = append(out.rows, line("", v.name, "cost", p.objective[j]))
		for _, c := range p.constraints {
			if c.a[j].Sign() != 0 {
				out.rows = append(out.rows, line("", map[bool]string{false: v.name, true: s.one(v.name, "")}[fixed], c.name,
					c.a[j]))
			}
		}
		switch {
		case v.isFixed():
			out.tail += line("FX", set, v.name, v.lower)
			continue
		case v.lower == nil && v.upper == nil:
			out.tail += line(s.one("FR", "MI"), set, v.name, nil)
		case v.lower == nil:
			out.tail += line("MI", set, v.name, nil)
		case v.lower.Sign() != 0:
			out.tail += line("LO", set, v.name, v.lower)
		}
		if v.upper != nil {
			out.tail += line("UP", set, v.name, v.upper)
		}
	}
	out.tail += "ENDATA\n"
	return out
}

func lpDialect(s speller, f *poly.File) spelling {
	p := s.drawProgram(len(f.Rows), f.Columns-1)
	*f = *p.file()
	return s.lp(p)
}

func mpsDialect(s speller, f *poly.File) spelling {
	p := s.drawProgram(len(f.Rows), f.Columns-1)
	*f = *p.file()
	return s.mps(p, gen.OneIn(s.T, 2, "fixed"))
}

// normalizItem spells a matrix of Normaliz in any of its forms.
func (s speller) normalizItem(word string, rows high.Matrix, entry func(*big.Rat) string) (head string,
	lines []string) {
	form := s.one("plain", "plain", "formatted", "sparse")
	head = fmt.Sprint(word, " ", len(rows))
	if gen.OneIn(s.T, 4, "transposed") {
		columns := refine.SpecArray(low.Range(len(rows[0])), func(j int32) high.Vector { return rows.Column(int(j)) })
		head, word, rows = fmt.Sprint(word, " transpose ", len(rows)), word+" transpose", columns
	}
	for _, row := range rows {
		entries := refine.SpecArray(row, entry)
		switch form {
		case "formatted":
			lines = append(lines, "["+strings.Join(entries, s.one(" ", ", ", ";"))+"]\n")
		case "sparse":
			text := ""
			for j, x := range row {
				if x.Sign() != 0 || j == 0 {
					text += fmt.Sprintf(" %d:%s", j+1, entries[j])
				}
			}
			lines = append(lines, text+";\n")
		default:
			lines = append(lines, strings.Join(entries, " ")+"\n")
		}
	}
	if form == "formatted" {
		lines[len(lines)-1] += "]\n"
		return word + "\n[", lines
	}
	return head + map[string]string{"plain": "\n", "sparse": " sparse\n"}[form], lines
}

// normalizDialect spells one inhomogeneous item. The peer's test has the others, and what they imply.
func normalizDialect(s speller, f *poly.File) spelling {
	word, rows := "inhom_inequalities", high.Matrix{}
	f.Linearity = nil
	for _, row := range f.Rows {
		if f.Generators {
			word = "vertices"
			row[0].Add(row[0], big.NewRat(1, 1))
		}
		rows = append(rows, slices.Concat(row[1:], row[:1]))
	}
	head, lines := s.normalizItem(word, rows, s.entry)
	return spelling{head: fmt.Sprint(s.one("", "/* a\nbegin 1 */\n"), "amb_space ", f.Columns-1, "\n", head), rows: lines,
		tail: s.one("", "Volume\n"), dense: !strings.Contains(head, "sparse"), counted: !strings.Contains(head, "["),
		closed: true}
}
