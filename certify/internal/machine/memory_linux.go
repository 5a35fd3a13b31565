package machine

import (
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func available() int64 {
	root := os.DirFS("/")
	least := availableIn(root)
	var limit unix.Rlimit // The runtime reserves more addresses than it uses, so only half of what is left counts.
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) == nil && limit.Cur < math.MaxInt64 {
		least = min(least, max(1<<20, (int64(limit.Cur)-kilobytes(root, "proc/self/status", "VmSize:"))/2))
	}
	return least
}

// availableIn returns the least of the free memory and the limits of the process's control groups and their ancestors.
func availableIn(root fs.FS) int64 {
	least := kilobytes(root, "proc/meminfo", "MemAvailable:")
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // Without it there is no group to ask.
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) != 3 || fields[1] != "" && !strings.Contains(fields[1], "memory") {
			continue
		}
		mount, file := "sys/fs/cgroup", "memory.max"
		if fields[1] != "" {
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		}
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			text, _ := fs.ReadFile(root, path.Join(mount, group, file))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && (least == 0 || limit < least) {
				least = limit
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}

// kilobytes returns, in bytes, the figure after a key in one of the kernel's tables, or 0.
func kilobytes(root fs.FS, file, key string) int64 {
	text, _ := fs.ReadFile(root, file)
	_, rest, _ := strings.Cut(string(text), key)
	figure, _, _ := strings.Cut(rest, "kB")
	n, _ := strconv.ParseInt(strings.TrimSpace(figure), 10, 64)
	return n << 10
}
