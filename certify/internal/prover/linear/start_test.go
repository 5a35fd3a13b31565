package linear

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/polygraph-go/polygraph/low"
	"github.com/polygraph-go/polygraph/low/arith"
)

type counter struct {
	low.Monitor
	calls *int
}

func (c counter) Spend(int) { *c.calls++ }

func TestCopiesOfARowCostNoPivots(t *testing.T) {
	const m = 1000
	calls, x := 0, arith.Vec{W: 1, Words: []uint64{0, 1}}
	pool := &low.Pool{Threads: 1, Monitor: counter{low.Unwatched(1).Monitor, &calls}}
	rows, point := arith.NewMatrix(slices.Repeat([]arith.Vec{x}, m), 2), arith.Vec{W: 1, Words: []uint64{1, 5}}
	basis, _ := FeasibleBasis(pool, rows, low.Range(m), point, []arith.Vec{x}, true)
	require.Equal(t, []int32{m - 1}, basis.Rows)
	require.Less(t, calls, 10)
}
