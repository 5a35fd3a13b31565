package table

import (
	"bufio"
	"encoding/csv"
	"io"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
)

// Write writes a header and then, for each row, its kind and its coordinates or its coefficients after b.
func Write(w io.Writer, o poly.Output) error {
	out := bufio.NewWriterSize(w, 1<<16)
	if err := csv.NewWriter(out).WriteAll([][]string{Header(o)}); err != nil {
		return err
	}
	err := o.Each(func(kind poly.RowKind, numbers []*big.Rat) error {
		text := append(append(out.AvailableBuffer(), kind...), ',')
		_, err := out.Write(append(o.AppendNumbers(text, numbers, ","), '\n'))
		return err
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

// Header has the names of the variables, or else x1..xd or a1..ad, and says so if the numbers are rounded.
func Header(o poly.Output) []string {
	header, letter, mark := []string{"kind"}, "x", ""
	if o.Digits > 0 {
		mark = " (" + o.RoundedTo() + ")"
	}
	if !o.Generators {
		header, letter = append(header, "b"+mark), "a"
	}
	for j := 1; j < o.Columns; j++ {
		if o.Variables == nil {
			header = append(header, letter+strconv.Itoa(j)+mark)
		} else {
			header = append(header, inert(o.Variables[j-1], j == 1 && o.Generators && o.Count == 0)+mark)
		}
	}
	return header
}

// inert returns a name as a cell that starts no formula: an apostrophe goes before it unless it begins with a letter.
// That also keeps a variable b from passing for the constant, where no row tells.
func inert(name string, alone bool) string {
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsLetter(first) || alone && strings.EqualFold(name, "b") {
		name = "'" + name
	}
	// Some spreadsheets split at semicolons, and some readers take a mark after a space for a comment.
	return afterBreak.ReplaceAllString(name, "$1'$2")
}

var afterBreak = regexp.MustCompile(`(; *| )(["'=+@#*%/-])`)
