package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/polygraph-go/polygraph/certify/internal/format/scan"
)

// cutSize takes off the size that some programs put above their rows, if it fits them. For qhull that is the dimension,
// perhaps a remark, and the number of rows. For LattE and 4ti2 it is the numbers of rows and of columns.
func (t *reader) cutSize() error {
	k := slices.IndexFunc(t.rows, func(r record) bool { return scan.IsDigit(rune(strings.TrimSpace(r.text)[0])) })
	if k == -1 || k == len(t.rows)-1 || slices.Contains(t.rows[k].cells, "") ||
		slices.ContainsFunc(t.rows[:k], couldBeRow(t.rows, t.separator)) {
		return nil
	}
	size, rows := t.rows[k], t.rows[k+1:]
	size.cells = strings.Fields(size.text)
	second, twoLines := size.cell(1), !scan.IsDigits(size.cell(1)) && len(rows) > 1 && len(rows[0].cells) == 1
	if twoLines {
		second, rows = rows[0].cells[0], rows[1:]
	} else if scan.LooksNumeric(size.cell(2)) {
		return nil
	}
	a, _ := scan.Count(size.cells[0])
	b, _ := scan.Count(second)
	m, n := len(rows), len(rows[0].cells)
	isQhull, isMatrix := a == n && b == m, a == m && n > 1 && (b == n || second == "")
	asWide, byRbox := len(size.cells) == n && scan.LooksNumeric(size.text), isQhull && size.cell(1) == "rbox"
	switch {
	case !isQhull && !isMatrix, asWide && (t.Header != "" || m == 1):
		return nil
	case asWide:
		return scan.Doubt(size.at, size.text, fmt.Sprintf("the size of the table, as for qhull or LattE, give --skip %d "+
			"and --rows", t.rows[len(t.rows)-m-1].at), "a row, give --header no")
	case byRbox && t.Shared:
		t.Layout = Layout{Meaning: Points}
	case t.Meaning != None:
	case !isQhull || isMatrix && !twoLines:
		return scan.Doubt(size.at, size.text, "the size of LattE's inequalities, give --rows b+Ax",
			"that of a list of points, give --rows points")
	case !byRbox && !slices.ContainsFunc(rows, hasNoUnitNormal):
		return scan.Doubt(size.at, size.text, "the dimension of qhull's points, give --rows points",
			"the width of its facets, give --rows A,c")
	default:
		t.Meaning = Points
	}
	t.file.Notice(size.at, "this is the size of the table, and no row")
	t.rows, t.Header = rows, "no"
	return nil
}

// hasNoUnitNormal reports whether a row is unlike the facets that qhull prints: a normal of length 1, and an offset.
func hasNoUnitNormal(r record) bool {
	square := 0.0
	for _, cell := range r.cells[:len(r.cells)-1] {
		x, _ := strconv.ParseFloat(cell, 64) // A fault shows when the row is read.
		square += x * x
	}
	return math.Abs(square-1) > 1e-3
}
