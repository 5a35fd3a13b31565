package machine

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAvailable(t *testing.T) {
	table := filepath.Join(t.TempDir(), "meminfo")
	require.NoError(t, os.WriteFile(table, []byte("MemTotal: 9999 kB\nMemAvailable:    4096 kB\n"), 0o600))
	require.EqualValues(t, 4<<20, kilobytes(table, "MemAvailable:"))
	require.Positive(t, DefaultLimit())
	require.Less(t, DefaultLimit(), kilobytes("/proc/meminfo", "MemTotal:"))
}
