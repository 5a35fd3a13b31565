package table

import (
	"bufio"
	"fmt"
	"io"
	"math/big"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
)

// Write writes a header and then, for each row, its kind and its coordinates x1..xd or coefficients b, a1..ad.
// The header says so if they are rounded. The name is left out, so no text from a file reaches a spreadsheet.
func Write(w io.Writer, o poly.Output) error {
	out := bufio.NewWriterSize(w, 1<<16)
	letter, mark := "x", ""
	if o.Digits > 0 {
		mark = " (" + o.RoundedTo() + ")"
	}
	fmt.Fprint(out, "kind")
	if !o.Generators {
		letter = "a"
		fmt.Fprint(out, ",b", mark)
	}
	for j := 1; j < o.Columns; j++ {
		fmt.Fprintf(out, ",%s%d%s", letter, j, mark)
	}
	fmt.Fprintln(out)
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
