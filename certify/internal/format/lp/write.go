package lp

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// portable matches the names that every reader of LP takes.
var portable = regexp.MustCompile(`^[A-Za-z_]([\w!#$%&.?@'|~]|\([\w,.'|]*\)|\{[\w,]*\})*$`)

// Write writes inequalities and equations as an LP file in which each variable is free. That format has no fractions,
// so each row is scaled to whole numbers, and so is an objective that decimals cannot spell.
func Write(w io.Writer, o poly.Output) error {
	out := bufio.NewWriterSize(w, 1<<16)
	names := o.Names().Fit(func(name string) bool {
		return portable.MatchString(name) && len(name) <= 200 && !keyword.MatchString(name) && !isInfinity(name) &&
			!strings.EqualFold(name, "free")
	})
	remarks, objective := o.Remarks(), o.Objective
	if objective == nil {
		objective = poly.ZeroRow(o.Columns)
	} else if slices.ContainsFunc(objective, func(x *big.Rat) bool { _, exact := x.FloatPrec(); return !exact }) {
		objective, remarks = poly.Whole(objective), append(remarks, "the objective is scaled to whole numbers")
	}
	if o.Name != "" {
		remarks = slices.Insert(remarks, 0, scan.Printable(o.Name))
	}
	for _, remark := range remarks {
		fmt.Fprintln(out, `\`, remark)
	}
	fmt.Fprint(out, map[bool]string{false: "Minimize", true: "Maximize"}[o.Objective != nil && !o.Minimize], "\n obj:")
	exact := func(x *big.Rat) string { places, _ := x.FloatPrec(); return x.FloatString(places) }
	writeSum(out, objective[1:], names, exact, true) // Its zeros put the variables in their order.
	if constant := objective[0]; constant.Sign() != 0 {
		fmt.Fprint(out, signOf(constant), exact(new(big.Rat).Abs(constant)))
	}
	fmt.Fprint(out, "\nSubject To\n")
	if o.Count == 0 { // GLPK asks for a constraint.
		fmt.Fprintf(out, " c1: 0 %s >= 0\n", names[0])
	}
	i := 0
	err := o.Each(func(kind poly.RowKind, row []*big.Rat) error {
		if i++; o.Digits == 0 {
			row = poly.Whole(row)
		}
		fmt.Fprintf(out, " c%d:", i)
		writeSum(out, poly.Negated(row[1:]), names, o.Number, false)
		_, err := fmt.Fprintln(out, map[poly.RowKind]string{poly.InequalityRow: " <=", poly.EquationRow: " ="}[kind],
			o.Number(row[0]))
		return err
	})
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "Bounds\n %s free\nEnd\n", strings.Join(names, " free\n "))
	return out.Flush()
}

func signOf(x *big.Rat) string {
	if x.Sign() < 0 {
		return " - "
	}
	return " + "
}

// writeSum writes at least one term, and begins a new line when one is full.
func writeSum(out *bufio.Writer, row []*big.Rat, names []string, spell func(*big.Rat) string, withZeros bool) {
	isZero, width := !slices.ContainsFunc(row, func(x *big.Rat) bool { return x.Sign() != 0 }), 0
	for j, x := range row {
		if x.Sign() == 0 && !withZeros && (j != 0 || !isZero) {
			continue
		}
		term := signOf(x) + strings.TrimPrefix(spell(new(big.Rat).Abs(x))+" ", "1 ") + names[j]
		if width += len(term); width > 72 && width != len(term) {
			width = len(term)
			fmt.Fprint(out, "\n ")
		}
		fmt.Fprint(out, term)
	}
}
