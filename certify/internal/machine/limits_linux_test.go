package machine

import (
	"testing"

	"github.com/shirou/gopsutil/v4/mem"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

func TestDefaultLimit(t *testing.T) {
	memory, err := mem.VirtualMemory()
	require.NoError(t, err)
	require.Positive(t, DefaultLimit())
	require.Less(t, uint64(DefaultLimit()), memory.Total)
}

func TestProcessLimitsCount(t *testing.T) {
	const limit = 1 << 40
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var old unix.Rlimit
		require.NoError(t, unix.Getrlimit(resource, &old))
		require.NoError(t, unix.Setrlimit(resource, &unix.Rlimit{Cur: min(limit, old.Cur), Max: old.Max}))
		left := leftByProcessLimits()
		require.NoError(t, unix.Setrlimit(resource, &old))
		require.Less(t, left, uint64(limit/2), "what the process holds is taken off")
		require.Positive(t, left)
	}
}
