package machine

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
)

func TestAvailable(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		4 << 20: {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"},
		1000:    {"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "2000\n", "sys/fs/cgroup/a/memory.max": "1000\n"},
		3000:    {"proc/self/cgroup": "3:cpu:/x\n2:memory:/gone\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "3000\n"},
	} {
		root := fstest.MapFS{"proc/meminfo": {Data: []byte("MemTotal: 9999 kB\nMemAvailable:    4096 kB\n")}}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		require.Equal(t, want, availableIn(root))
	}
	require.Positive(t, DefaultLimit())
}
