package format

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/certify/internal/format/poly"
	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
	"github.com/polygraph-go/polygraph/certify/internal/format/table"
	"github.com/polygraph-go/polygraph/high"
	"github.com/polygraph-go/polygraph/refine/gen"
)

// What passes a limit is refused as such, and what only promises to takes no memory.
func TestLimits(t *testing.T) {
	long := strings.Repeat("7", scan.MaxDigits+1)
	wide := strings.Join(poly.Numbered(poly.MaxColumns), " + ")
	for text, cause := range map[string]string{
		strings.Repeat("1\n", poly.MaxRows+2):           "10000000 rows",
		strings.Repeat("1,", 3*poly.MaxColumns):         "10000 columns",
		strings.Repeat("1 ", poly.MaxColumns):           "10000 columns",
		"begin\n99999999999999999999999 3 real\nend":    "10000000 rows",
		"begin\n1 10001 real\nend":                      "10000 columns",
		"begin\n10000 10000 real\nend":                  "entries",
		"nonnegative\nbegin\n0 10000 real\nend":         "entries",
		"1 1e1001":                                      "exponent",
		"1 1e-99999999999999999999":                     "exponent",
		"1 " + long:                                     "digits",
		"1 1/" + long:                                   "digits",
		"DIM = 10000\nCONV_SECTION\nEND":                "10000 columns",
		wide + " <= 1":                                  "10000 columns",
		"min\n" + wide + "\nst\nend":                    "10000 columns",
		"amb_space 10000":                               "10000 columns",
		"amb_space 9999\ncone unit_matrix":              "entries",
		"amb_space 9999\ninequalities 9999 sparse\n;;;": "entries",
		"begin\n10000000 5 integer\n1 2 3 4 5\nend":     "but found 1",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(strings.NewReader(text), optionsOf("points shared"))
		runtime.ReadMemStats(&after)
		require.ErrorContains(t, err, cause, scan.Printable(text))
		assert.Equal(t, cause != "but found 1", requireClear(t, err).Limit, cause)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<24+20*len(text)), scan.Printable(text))
	}
}

// A line may be megabytes long, and the lines after it count.
func TestALongLine(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"1 2\n3 «4\n5 6\n", "hull\nbegin\n***** 3 real\n1 1 2\n1 3 «4\n1 5 6\nend\n", "Vertices:\n1 2\n3 «4\n5 6\n",
		"kind,x1,x2\nvertex,1,2\nvertex,3,«4\nvertex,5,6\n", "amb_space 3 polytope 3 1 2 3 «4 5 6",
	} {
		f, err := Read(strings.NewReader(strings.Replace(text, "«", strings.Repeat(" ", 1<<21), 1)),
			optionsOf("points shared"))
		require.NoError(t, err, text)
		require.Equal(t, "V 1 1 2 | 1 3 4 | 1 5 6", show(f), text)
	}
}

// Rows and their numbers may need more than 16 bits.
func TestALongFile(t *testing.T) {
	const m = 70_000
	var rows strings.Builder
	for i := range m {
		fmt.Fprintln(&rows, i, -i-1)
	}
	block := mustRead(t, fmt.Sprintf("linearity 2 65537 %d\nbegin\n%[1]d 2 integer\n%send\n", m, &rows), table.None)
	require.Equal(t, []int{65536, m - 1}, block.Linearity)
	for _, f := range []*poly.File{block, mustRead(t, rows.String(), table.BPlusAx)} {
		require.Len(t, f.Rows, m)
		for i, row := range f.Rows {
			require.True(t, high.Vector(row).Equal(gen.Row(i, -i-1)), "row %d", i)
		}
	}
}

func TestHugeFileIsNotRead(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "sparse.ine"))
	require.NoError(t, err)
	defer file.Close()
	require.NoError(t, file.Truncate(scan.MaxFileSize+1))
	_, err = Read(file, Options{})
	require.ErrorContains(t, err, "bytes, which is the limit")
}

func TestReadErrorIsReported(t *testing.T) {
	for _, start := range []string{"", triangle, triangle + strings.Repeat("\n", 5000)} {
		_, err := Read(io.MultiReader(strings.NewReader(start), iotest.ErrReader(errors.New("bad disk"))), Options{})
		require.EqualError(t, err, "cannot read: bad disk")
	}
}
