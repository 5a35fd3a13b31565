package polyfile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"iter"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// An Output is a polyhedron to be written. Its rows mean what those of a File do.
type Output struct {
	Name           string
	Generators     bool
	Columns, Count int
	Rows           iter.Seq[[]*big.Rat] // Count rows, taken once; they are neither changed nor kept
	Linearity      []int                // from 0
	Digits         int                  // if positive, numbers are rounded to that many decimal places
}

// Write writes an .ine or .ext file.
func Write(w io.Writer, o Output) error {
	out := bufio.NewWriterSize(w, 1<<16) // It keeps the first error, and every later call returns it.
	if o.Name != "" {
		fmt.Fprintln(out, inertName(o.Name))
	}
	numberType := "rational"
	if o.Digits > 0 {
		numberType = "real"
		fmt.Fprintf(out, "* %s: these numbers are not exact\n", o.roundedTo())
	}
	if o.Generators {
		fmt.Fprintln(out, "V-representation")
	} else {
		fmt.Fprintln(out, "H-representation")
	}
	if linear := o.linear(); len(linear) > 0 {
		fmt.Fprint(out, "linearity ", len(linear))
		for _, i := range linear {
			fmt.Fprint(out, " ", i+1)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintf(out, "begin\n%d %d %s\n", o.Count, o.Columns, numberType)
	err := o.each(func(kind rowKind, numbers []*big.Rat) error {
		text := out.AvailableBuffer()
		switch kind {
		case vertexRow:
			text = append(text, "1 "...)
		case rayRow, lineRow:
			text = append(text, "0 "...)
		}
		_, err := out.Write(append(o.appendNumbers(text, numbers, " "), '\n'))
		return err
	})
	if err != nil {
		return err
	}
	fmt.Fprintln(out, "end")
	return out.Flush()
}

// inertName spells a name as one short word that is no keyword and, for the sake of cdd, starts with none.
func inertName(name string) string {
	const maxBytes = 80 // Both programs read words into buffers of a fixed size.
	var word []byte
	for _, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(".-+()", r) {
			r = '_'
		}
		if word = append(word, string(r)...); len(word) >= maxBytes {
			break
		}
	}
	folded := fold(string(word))
	acts := strings.HasPrefix(folded, "begin") || strings.HasPrefix(folded, "end") ||
		saysGenerators.MatchString(folded) || misspeltOption.MatchString(folded)
	for keyword := range keywords {
		acts = acts || strings.HasPrefix(folded, keyword)
	}
	if acts {
		return "_" + string(word)
	}
	return string(word)
}

// A rowKind is what a row stands for, as CSV files name it.
type rowKind string

const (
	inequalityRow rowKind = "inequality"
	equationRow   rowKind = "equation"
	vertexRow     rowKind = "vertex"
	rayRow        rowKind = "ray"
	lineRow       rowKind = "line"
)

func (o Output) linear() []int { return slices.Compact(slices.Sorted(slices.Values(o.Linearity))) }

func (o Output) roundedTo() string {
	if o.Digits == 1 {
		return "rounded to 1 decimal place"
	}
	return fmt.Sprintf("rounded to %d decimal places", o.Digits)
}

// each visits the rows: an H row whole, and a V row as its coordinates. It fails if they are not as o describes them.
func (o Output) each(visit func(rowKind, []*big.Rat) error) error {
	linear, i := o.linear(), 0
	switch {
	case o.Digits > MaxDigits:
		return fmt.Errorf("cannot write more than %d decimal places", MaxDigits)
	case len(linear) > 0 && (linear[0] < 0 || linear[len(linear)-1] >= o.Count):
		return fmt.Errorf("the linearity is not among the %d rows", o.Count)
	}
	if o.Rows != nil {
		for row := range o.Rows {
			_, isLinear := slices.BinarySearch(linear, i)
			i++
			if len(row) != o.Columns || len(row) == 0 {
				return fmt.Errorf("row %d has %d numbers for %d columns", i, len(row), o.Columns)
			}
			kind, numbers := o.classify(row, isLinear)
			if kind == "" {
				return fmt.Errorf("row %d is neither a point, a ray nor a line", i)
			}
			if err := visit(kind, numbers); err != nil {
				return err
			}
		}
	}
	if i != o.Count {
		return fmt.Errorf("%d rows were announced, but %d came", o.Count, i)
	}
	return nil
}

func (o Output) classify(row []*big.Rat, isLinear bool) (rowKind, []*big.Rat) {
	t, x := row[0], row[1:]
	switch {
	case !o.Generators && isLinear:
		return equationRow, row
	case !o.Generators:
		return inequalityRow, row
	case t.Sign() == 0 && isLinear:
		return lineRow, x
	case t.Sign() == 0:
		return rayRow, x
	case t.Sign() < 0 || isLinear:
		return "", nil
	case isOne(t):
		return vertexRow, x
	}
	point := zeroRow(len(x))
	for j := range x {
		point[j].Quo(x[j], t)
	}
	return vertexRow, point
}

func (o Output) appendNumbers(text []byte, numbers []*big.Rat, between string) []byte {
	for j, x := range numbers {
		if j > 0 {
			text = append(text, between...)
		}
		switch {
		case o.Digits > 0:
			text = appendRounded(text, x, o.Digits)
		case x.IsInt():
			text = appendInteger(text, x.Num())
		default:
			text = appendInteger(append(appendInteger(text, x.Num()), '/'), x.Denom())
		}
	}
	return text
}

func appendInteger(text []byte, x *big.Int) []byte {
	if x.IsInt64() {
		return strconv.AppendInt(text, x.Int64(), 10)
	}
	return x.Append(text, 10)
}

// appendRounded rounds to the nearest, halves away from zero, and gives zero no sign.
func appendRounded(text []byte, x *big.Rat, places int) []byte {
	decimal := []byte(x.FloatString(places))
	if !bytes.ContainsAny(decimal, "123456789") {
		decimal = bytes.TrimPrefix(decimal, []byte("-"))
	}
	return append(text, decimal...)
}
