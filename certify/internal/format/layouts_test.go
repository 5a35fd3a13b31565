package format

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
)

// The tests of this file go through every case of what the drawn spellings leave fixed.

// An option means the same in any case of its letters, before begin and after end.
func TestEveryCaseOfAnOption(t *testing.T) {
	const block = "begin\n2 3 rational\n0 1 0\n0 -1 1\nend\n"
	meaning := func(text string) string {
		f, err := ReadFor(strings.NewReader(text), table.None, poly.Wants{Objective: true, Projection: true})
		if err != nil {
			return "refused"
		}
		return fmt.Sprint(f.Generators, len(f.Rows), f.Linearity, f.Objective, f.Minimize, f.Onto)
	}
	for option, want := range map[string]string{
		"h-representation": "false 2 [] [] false []", "v-representation": "true 2 [] [] false []",
		"hull": "true 2 [] [] false []", "nonnegative": "false 4 [] [] false []",
		"linearity 1 2": "false 2 [1] [] false []", "linearity_set 1 2": "false 2 [1] [] false []",
		"equality 1 1": "false 2 [0] [] false []", "partial_enum 2 2 1": "false 2 [0 1] [] false []",
		"maximize 1 -2 1/3": "false 2 [] [1/1 -2/1 1/3] false []", "minimize\n0 .5 -1": "false 2 [] [0/1 1/2 -1/1] true []",
		"project 1 2": "false 2 [] [] false [1]", "eliminate 1 2": "false 2 [] [] false [0]",
		"voronoi": "refused", "extract 1 1": "refused",
	} {
		for _, word := range []string{option, strings.ToUpper(option), strings.ToUpper(option[:1]) + option[1:]} {
			require.Equal(t, want, meaning("title\n"+word+"\n"+block), word)
			if option != "nonnegative" && option != "v-representation" {
				require.Equal(t, want, meaning(block+word+"\n"), word)
			}
		}
	}
}

// Without a list of names, x1 to xn stand at their numbers, whichever of them occur and in whatever order.
func TestEveryIndexOfAVariable(t *testing.T) {
	for _, n := range []int{2, 9, 10, 11, 20, 99, 100, 101, 260, 1000, 9999} {
		for _, head := range []string{"", "INEQUALITIES_SECTION\n", fmt.Sprintf("DIM = %d\nINEQUALITIES_SECTION\n", n)} {
			f, err := Read(strings.NewReader(fmt.Sprintf("%s3 x%d - 2x1 >= 0\n", head, n)), table.None)
			require.NoError(t, err)
			require.Equal(t, fmt.Sprint(n+1, " -2/1 3/1"), fmt.Sprint(f.Columns, " ", f.Rows[0][1], " ", f.Rows[0][n]))
		}
	}
}

// A column of row numbers or of labels is left out, under any header and separator. One of data is not.
func TestEveryIdleColumn(t *testing.T) {
	for _, sep := range []string{",", ";", "\t", " "} {
		for _, count := range []int{2, 3, 300} {
			read := func(header string, row func(i int) string) (int, []*big.Rat) {
				for i := range count {
					header += "\n" + row(i)
				}
				f, err := Read(strings.NewReader(strings.ReplaceAll(header, "|", sep)), table.Points)
				require.NoError(t, err, header)
				return len(f.Rows), f.Rows[len(f.Rows)-1]
			}
			want := fmt.Sprint(count, " [1/1 7/1 -", count, "/1]")
			for _, name := range []string{"id", "ID", "index", "Row", "no", "Nr.", ""} {
				for start := 0; start < 2 && (name != "" || sep != " "); start++ {
					require.Equal(t, want, fmt.Sprint(read(name+"|x|y", func(i int) string {
						return fmt.Sprintf("%d|7|%d", start+i, -1-i)
					})), name)
				}
			}
			require.Equal(t, want, fmt.Sprint(read("name|x|y", func(i int) string { return fmt.Sprintf("p%d|7|%d", i, -1-i) })))
			require.Equal(t, want, fmt.Sprint(read("x|y|name", func(i int) string { return fmt.Sprintf("7|%d|p%d", -1-i, i) })))
			for header, last := range map[string]int{"t|x|y": count, "id|x|y": count + 1} {
				_, row := read(header, func(i int) string { return fmt.Sprintf("%d|7|0", 1+i+(last-count)*(i/(count-1))) })
				require.Equal(t, fmt.Sprint("[1/1 ", last, "/1 7/1 0/1]"), fmt.Sprint(row))
			}
		}
	}
}
