package transform

import (
	"math/big"
	"slices"

	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/refine"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// A Transformation returns a move of an input, or false if it has none for that input. One that adds rows or
// coordinates adds so many as size says.
type Transformation struct {
	Name  string
	Apply func(pick gen.Picker, in low.Input, size int) (Move, bool)
	Grows bool // It heeds the size.
}

// The transformations.
var (
	Permute = Transformation{"permute", permute, false}
	Scale   = Transformation{"scale", scale, false}

	Pad      = Transformation{"pad", pad, true}
	PadZeros = Transformation{"pad-with-zeros", padZeros, true}
	Copy     = Transformation{"copy", repeat, true}

	Embed        = Transformation{"embed", embed(stated), true}
	EmbedHidden  = Transformation{"embed-hidden", embed(hidden), true}
	EmbedAsLines = Transformation{"embed-as-lines", embed(free), true}

	Stretch = Transformation{"stretch", stretch, false}
	Shear   = Transformation{"shear", shear, false}

	ToInfinity   = Transformation{"send-to-infinity", toInfinity, false}
	AsGenerators = Transformation{"as-generators", asGenerators, false}

	All = []Transformation{
		Permute, Scale, Pad, PadZeros, Copy, Embed, EmbedHidden, EmbedAsLines, Stretch, Shear, ToInfinity, AsGenerators,
	}
)

// A line is one row of a new input, with the row of the old cone that it comes from.
type line struct {
	row    high.Vector
	source int32 // flat if there is none
	isCopy bool
	stated bool
	scale  *big.Rat // nil for 1
}

const flat = -1

// linesOf returns the rows of an input as they are.
func linesOf(in low.Input) (lines []line) {
	stated := high.SetOf(in.Linearity...)
	for i, row := range in.Rows {
		lines = append(lines, line{row: row, source: int32(i), stated: stated[i]})
	}
	return lines
}

// with completes a move by the rows of the new input. A row that the cone adds stays last, unless it is among them.
func (m Move) with(in low.Input, lines []line) Move {
	count := len(refine.SpecInput(in).ConeRows())
	m.From, m.To = in, low.Input{Columns: max(in.Columns, len(m.Map)), Generators: in.Generators}
	m.Rows, m.Scales = slices.Repeat([]int32{int32(len(lines))}, count), slices.Repeat(gen.Row(1), count)
	for k, l := range lines {
		if l.stated {
			m.To.Linearity = append(m.To.Linearity, k)
		}
		switch {
		case l.source == flat:
			m.Flat = append(m.Flat, int32(k))
		case l.isCopy:
			m.Copies = append(m.Copies, [2]int32{int32(k), l.source})
		case l.scale != nil:
			m.Rows[l.source], m.Scales[l.source], l.row = int32(k), l.scale, l.row.Times(l.scale)
		default:
			m.Rows[l.source], l.row = int32(k), m.Form(l.row)
		}
		m.To.Rows = append(m.To.Rows, l.row)
	}
	return m
}

// mix puts some new lines before the old ones, after them, or evenly between them.
func mix(pick gen.Picker, old, added []line) (lines []line) {
	switch pick(3) {
	case 0:
		return slices.Concat(old, added)
	case 1:
		for k, l := range old {
			lines = append(append(lines, added[k*len(added)/len(old):(k+1)*len(added)/len(old)]...), l)
		}
		if len(old) != 0 {
			return lines
		}
	}
	return slices.Concat(added, old)
}

// permute puts the rows in another order.
func permute(pick gen.Picker, in low.Input, _ int) (Move, bool) {
	lines := linesOf(in)
	return Move{}.with(in, refine.SpecArray(pick.Order(len(lines)), func(i int32) line { return lines[i] })), true
}

// scale multiplies the rows by one positive factor, or each by its own.
func scale(pick gen.Picker, in low.Input, _ int) (Move, bool) {
	lines, factor, each := linesOf(in), pick.Factor(), pick.OneIn(2)
	for i := range lines {
		if lines[i].scale = factor; each {
			factor = pick.Factor()
		}
	}
	return Move{}.with(in, lines), true
}

// pad adds inequalities 1 ≥ 0. Each is a copy of the row t ≥ 0 that the cone adds.
func pad(pick gen.Picker, in low.Input, size int) (Move, bool) {
	idle := line{row: high.Unit(in.Columns, 0), source: int32(len(in.Rows)), isCopy: true}
	if in.Generators {
		return Move{}, false
	}
	return Move{}.with(in, mix(pick, linesOf(in), slices.Repeat([]line{idle}, size))), true
}

// isNothing reports whether an input has no generator at all. Any row would make it nonempty.
func isNothing(in low.Input) bool { return in.Generators && len(in.Rows) == 0 }

// padZeros adds rows of zeros, which are tight everywhere. They may be stated equations.
func padZeros(pick gen.Picker, in low.Input, size int) (Move, bool) {
	zero := line{row: high.Zero(in.Columns), source: flat, stated: pick.OneIn(3)}
	return Move{}.with(in, mix(pick, linesOf(in), slices.Repeat([]line{zero}, size))), !isNothing(in)
}

// repeat adds copies of one row, or of each in turn.
func repeat(pick gen.Picker, in low.Input, size int) (Move, bool) {
	if len(in.Rows) == 0 {
		return Move{}, false
	}
	copies, first, step := make([]line, size), pick(len(in.Rows)), 1-pick(2)
	for k := range copies {
		i := (first + k*step) % len(in.Rows)
		copies[k] = line{row: in.Rows[i], source: int32(i), isCopy: true}
	}
	return Move{}.with(in, mix(pick, linesOf(in), copies)), true
}

// A binding says what holds a new coordinate at 0.
type binding int

const (
	stated binding = iota // an equation
	hidden                // two opposite rows
	free                  // no row, so that it is a line; among generators, an equation of their hull
)

// embed adds coordinates that are 0 on the cone, before the old ones or after them.
func embed(how binding) func(gen.Picker, low.Input, int) (Move, bool) {
	return func(pick gen.Picker, in low.Input, size int) (Move, bool) {
		first := gen.Of(pick, []int{in.Columns, 1})
		var added []line
		for j := first; j < first+size; j++ {
			switch e := high.Unit(in.Columns+size, j); how {
			case stated:
				added = append(added, line{row: e, source: flat, stated: true})
			case hidden:
				added = append(added, line{row: e, source: flat}, line{row: e.Neg(), source: flat})
			}
		}
		m := Widen(in.Columns, first, size)
		m.Hides = how == hidden
		return m.with(in, mix(pick, linesOf(in), added)), !isNothing(in)
	}
}

// Widen returns the maps that put some zeros into vectors of n entries, from the given place on.
func Widen(n, first, zeros int) Move {
	return Move{
		Map: slices.Insert(identity(n), first, slices.Repeat(high.Matrix{high.Zero(n)}, zeros)...),
		Back: high.Map(identity(n), func(e high.Vector) high.Vector {
			return slices.Insert(e, first, high.Zero(zeros)...)
		}),
	}
}

// change returns the move by which each row h becomes h·Back.
func change(Back high.Matrix) Move {
	Map, _ := Back.Solve(identity(len(Back)))
	return Move{Map: Map, Back: Back}
}

// stretch scales each coordinate and moves the origin. That keeps the lexicographic order of the vertices.
func stretch(pick gen.Picker, in low.Input, _ int) (Move, bool) {
	Back := identity(in.Columns)
	for j := 1; j < in.Columns; j++ {
		Back[j][j] = pick.Factor()
		if shift := gen.Row(pick.Between(-2, 2))[0]; !in.Generators {
			Back[j][0] = shift
		} else if len(refine.SpecInput(in).ConeRows()) == len(in.Rows) { // An origin that is not listed cannot move.
			Back[0][j] = shift
		}
	}
	return change(Back).with(in, linesOf(in)), true
}

// shear adds multiples of coordinates to others, and mirrors one. Lines and equations then lie askew.
func shear(pick gen.Picker, in low.Input, _ int) (Move, bool) {
	n := in.Columns - 1
	Back, order := identity(1+n), pick.Order(n)
	for k, j := range order[1:] {
		Back[1+j][1+order[max(0, k-pick(2))]] = gen.Of(pick, gen.Row(1, -1, 2, 1, -1))
	}
	Back[1+order[0]][1+order[0]] = gen.Of(pick, append(gen.Row(-1, 1, -1), pick.Factor()))
	return change(Back).with(in, linesOf(in)), true
}

// basisFrom returns a regular matrix whose first row is v ≠ 0.
func basisFrom(v high.Vector) high.Matrix {
	lead := slices.IndexFunc(v, func(x *big.Rat) bool { return x.Sign() != 0 })
	return slices.Insert(slices.Delete(identity(len(v)), lead, lead+1), 0, v)
}

// toInfinity makes an inequality the row t ≥ 0, so that the vertices on it become rays.
func toInfinity(pick gen.Picker, in low.Input, _ int) (Move, bool) {
	if in.Generators || len(in.Rows) == 0 {
		return Move{}, false
	}
	lines, i := linesOf(in), pick(len(in.Rows))
	if lines[i].stated || lines[i].row.IsZero() {
		return Move{}, false
	}
	m := change(basisFrom(lines[i].row))
	m.Map, m.Back, m.ConeOnly = m.Back, m.Map, true
	lines[i] = line{row: high.Unit(in.Columns, 0), source: int32(len(in.Rows))}
	return m.with(in, lines), true
}

// asGenerators takes the rows of a cone for generators, in a basis that begins with a vector inside the cone. Any of
// them can then be the last.
func asGenerators(_ gen.Picker, in low.Input, _ int) (Move, bool) {
	C, inner := refine.SpecInput(in).Cone(), high.Zero(in.Columns)
	for _, y := range (high.Cuts{C: C, Order: gen.Span(0, len(C.H))}).Cut().Y {
		inner = inner.Plus(y)
	}
	if in.Generators || inner.IsZero() {
		return Move{}, false
	}
	m := change(refine.SpecArray(gen.Span(0, in.Columns), basisFrom(inner).Column))
	m = m.with(in, append(linesOf(in), line{row: high.Unit(in.Columns, 0), source: int32(len(in.Rows))}))
	m.To.Generators, m.ConeOnly = true, true
	return m, true
}

// Of returns an input after some transformations, with the given size. Those that do not serve it are passed over.
func Of(pick gen.Picker, in low.Input, size int, list ...Transformation) low.Input {
	for _, t := range list {
		if m, serves := t.Apply(pick, in, size); serves {
			in = m.To
		}
	}
	return in
}
