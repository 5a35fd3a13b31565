package machine

import (
	"math"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

func TestAvailable(t *testing.T) {
	table := filepath.Join(t.TempDir(), "meminfo")
	require.NoError(t, os.WriteFile(table, []byte("MemTotal: 9999 kB\nMemAvailable:    4096 kB\n"), 0o600))
	require.EqualValues(t, 4<<20, kilobytes(table, "MemAvailable:"))
	require.Positive(t, DefaultLimit())
	require.Less(t, DefaultLimit(), kilobytes("/proc/meminfo", "MemTotal:"))
}

func TestWhatAContainerLeaves(t *testing.T) {
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"memory.max": "1000", "memory.current": "500", "memory.stat": "anon 300\nfile 200\nfile_dirty 9",
		"job/memory.max": "max", "job/memory.high": "600", "job/memory.current": "100",
		"memory/memory.limit_in_bytes": "900", "memory/memory.usage_in_bytes": "800", "memory/memory.stat": "total_cache 50",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text + "\n")}
	}
	for groups, want := range map[string]int64{
		"0::/\n": 700, "0::/job\n": 500, "0::/other/job\n": 700, "5:cpu:/\n4:memory:/docker/1\n": 150, "": math.MaxInt64,
	} {
		require.Equal(t, want, leftInGroups(files, groups), groups)
	}
}
