// Package lp reads linear programs in CPLEX's format LP and in MPS, and writes the former. Both readers build a model
// (this file), whose polyhedron has the constraints in their order, and then the bounds of each variable.
package lp

import (
	"math/big"
	"slices"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/relation"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// An interval is the values that a variable or a constraint may take. An infinite end is nil.
type interval struct{ lower, upper *big.Rat }

// A form is a sparse row: its constant is at 0, and the coefficient of each variable at its column.
type form map[int]*big.Rat

func (f form) add(column int, x *big.Rat) {
	if f[column] != nil {
		x = new(big.Rat).Add(f[column], x)
	}
	f[column] = x
}

func (f form) dense(columns int) []*big.Rat {
	row := slices.Repeat([]*big.Rat{poly.Zero}, columns)
	for j, x := range f {
		row[j] = x
	}
	return row
}

type constraint struct {
	name string
	at   int
	form form
	interval
}

type variable struct {
	name        string
	at          int // the line of its last bound, or else where it first occurs
	column      int
	uses        int  // how often an LP file names it
	constrained bool // An LP file has it in a constraint.
	interval
	hasLower, hasUpper bool // The file gives that bound.
	whole              int  // the line that makes it a whole number, or 0
	binary             bool // The file calls it binary.
	marked             bool // It stands between the markers of MPS.
}

type model struct {
	file        *poly.File
	wants       poly.Wants
	numbers     scan.NumberReader
	objective   form
	constraints []*constraint
	variables   []*variable
	byName      map[string]*variable
}

func newModel(wants poly.Wants) *model {
	return &model{file: &poly.File{Minimize: true}, wants: wants, numbers: scan.NumberReader{Snap: wants.Snap},
		objective: form{}, byName: map[string]*variable{}}
}

// variable returns the one with a name, which is new and nonnegative if there is none.
func (m *model) variable(name string, at int) (*variable, error) {
	if m.byName[name] == nil {
		m.byName[name] = &variable{name: name, at: at, column: 1 + len(m.variables), interval: interval{lower: poly.Zero}}
		m.variables = append(m.variables, m.byName[name])
	}
	return m.byName[name], poly.CheckSize(at, len(m.constraints), 1+len(m.variables))
}

var (
	large, _    = new(big.Rat).SetString("1e20")
	infinite, _ = new(big.Rat).SetString("1e30")
)

// end reads an end of an interval, which is nil if it is infinite. Programs write 1e30 for infinity. Some take all
// from 1e20 for it, and others do not.
func (m *model) end(word string, at int) (x *big.Rat, negative bool, err error) {
	negative, size := scan.CutSign(strings.ToLower(word))
	if size == "inf" || size == "infinity" {
		return nil, negative, nil
	}
	if x, err = m.numbers.Entry(word, at); err != nil || !strings.Contains(size, "e") {
		return x, negative, err
	}
	if size := new(big.Rat).Abs(x); size.Cmp(infinite) >= 0 {
		m.file.Notice(at, scan.Quote(word)+" stands for infinity")
		return nil, negative, nil
	} else if size.Cmp(large) >= 0 {
		return nil, false, scan.Doubt(at, word, "infinity, write inf or 1e30", "a number, write all its digits")
	}
	return x, negative, nil
}

// limit narrows an interval by "sign word", where the sign is <, > or =.
func (m *model) limit(i *interval, sign byte, word string, at int) error {
	x, negative, err := m.end(word, at)
	if err == nil && x == nil && (sign == '=' || negative != (sign == '>')) {
		return scan.Refuse(at, "no number is on that side of "+scan.Quote(word))
	}
	if sign != '<' {
		i.lower = x
	}
	if sign != '>' {
		i.upper = x
	}
	return err
}

// bound is limit for a variable. Programs let it replace an earlier bound, which matters if that is tighter.
func (m *model) bound(v *variable, sign byte, word string, at int) error {
	old, err := *v, error(nil)
	v.at, v.hasLower, v.hasUpper = at, v.hasLower || sign != '<', v.hasUpper || sign != '>'
	if err = m.limit(&v.interval, sign, word, at); err == nil && (old.upper != nil && (v.upper == nil ||
		v.upper.Cmp(old.upper) > 0) || old.hasLower && old.lower != nil && (v.lower == nil || v.lower.Cmp(old.lower) < 0)) {
		return scan.Doubt(at, v.name, "freed from its tighter bound above, remove that", "held by both, remove this one")
	}
	return err
}

// checkNames refuses the slips that the grammar of LP takes for new variables: a bracket without its partner, other
// variables and numbers among punctuation, as in "x/4" and "x,y", and another spelling outside the constraints.
func (m *model) checkNames() error {
	const rename = "a variable of its own, rename it"
	spelled, isNew := map[string]string{}, func(part string) bool { return m.byName[part] == nil }
	for _, v := range m.variables {
		if parts := operand.FindAllString(v.name, -1); strings.Count(v.name, "(") != strings.Count(v.name, ")") ||
			parts != nil && parts[0] != v.name && !portable.MatchString(v.name) && !slices.ContainsFunc(parts, isNew) {
			return scan.Doubt(v.at, v.name, "arithmetic or a list, write plain sums with decimal points, one to a row", rename)
		} else if v.constrained {
			spelled[relation.Fold(v.name)] = v.name
		}
	}
	for _, v := range m.variables {
		if twin := spelled[relation.Fold(v.name)]; twin != "" && !v.constrained && v.uses == 1 {
			return scan.Doubt(v.at, v.name, "the variable "+scan.Quote(twin)+", spell the two alike", rename)
		}
	}
	return nil
}

// settle gives a variable the bounds that the file implies, and refuses those on which programs differ.
func (m *model) settle(v *variable) error {
	outside := func(x *big.Rat) bool { return x == nil || x.Sign() < 0 || x.Cmp(poly.One) > 0 }
	switch {
	case v.whole != 0 && !m.wants.Relax:
		return scan.Refuse(v.whole, scan.Quote(v.name)+" is a whole-number (integer or binary) variable, so this is no "+
			"polyhedron; --relax takes it as real")
	case !v.hasLower && v.upper != nil && v.upper.Sign() < 0:
		return scan.Doubt(v.at, v.name, "unbounded below, give it the lower bound -inf, or MI",
			"nonnegative in spite of its upper bound, give it the lower bound 0")
	case v.binary && (outside(v.lower) || v.hasUpper && outside(v.upper)):
		return scan.Doubt(v.at, v.name, "binary, remove this bound", "bounded as it is here, call it general")
	case v.marked && v.hasLower && !v.hasUpper:
		return scan.Doubt(v.at, v.name, "at most 1, as for GLPK, add a bound UP", "unbounded above, add a bound PL")
	case v.marked && !v.hasUpper:
		m.file.Notice(v.whole, scan.Quote(v.name)+" is a whole number without bounds, which in MPS lies from 0 to 1")
		v.upper = poly.One
	case v.binary && !v.hasUpper:
		v.upper = poly.One
	}
	return nil
}

// polyhedron returns the file that the model stands for.
func (m *model) polyhedron() (*poly.File, error) {
	f, names, all := m.file, []string(nil), m.constraints
	if m.variables == nil {
		return nil, scan.Refuse(0, "the linear program has no variable")
	}
	for _, v := range m.variables {
		if err := m.settle(v); err != nil {
			return nil, err
		}
		names = append(names, v.name)
		all = append(all, &constraint{"bound on " + v.name, v.at, form{v.column: poly.One}, v.interval})
	}
	if err := f.SetVariables(0, names); err != nil {
		return nil, err
	}
	for _, c := range all {
		isEquation := c.lower != nil && c.upper != nil && c.lower.Cmp(c.upper) == 0
		for side, end := range []*big.Rat{c.lower, c.upper} {
			if end == nil || isEquation && side == 0 {
				continue
			}
			kind, row := poly.InequalityRow, c.form.dense(f.Columns)
			if row[0] = new(big.Rat).Sub(row[0], end); side == 1 {
				row = poly.Negated(row)
			}
			if isEquation {
				kind = poly.EquationRow
			}
			if err := f.Add(c.at, kind, row); err != nil {
				return nil, err
			}
			f.RowNames = append(f.RowNames, scan.Printable(c.name))
		}
	}
	if f.Rounding = m.numbers.Rounding(); m.wants.Objective && m.objective != nil {
		f.Objective = m.objective.dense(f.Columns)
	}
	if k := slices.IndexFunc(m.variables, func(v *variable) bool { return v.whole != 0 }); k != -1 {
		f.Notices = slices.Insert(f.Notices, 0, "whole-number variables are taken as real")
	}
	return f, nil
}
