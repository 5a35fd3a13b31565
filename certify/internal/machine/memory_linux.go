package machine

import (
	"cmp"
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"golang.org/x/sys/unix"
)

// available returns the least of the free memory, and of what the container and the limits of the process leave.
func available() int64 {
	least := cmp.Or(kilobytes("/proc/meminfo", "MemAvailable:"), math.MaxInt64)
	if limit, err := memlimit.FromCgroup(); err == nil && limit < math.MaxInt64 {
		least = min(least, int64(limit))
	}
	groups, _ := os.ReadFile("/proc/self/cgroup")
	least = min(least, leftInGroups(os.DirFS("/sys/fs/cgroup"), string(groups)))
	for resource, key := range map[int]string{unix.RLIMIT_AS: "VmSize:", unix.RLIMIT_DATA: "VmData:"} {
		var limit unix.Rlimit // The runtime reserves more than it uses, so only half of what is left counts.
		if unix.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			least = min(least, (int64(limit.Cur)-kilobytes("/proc/self/status", key))/2)
		}
	}
	if least == math.MaxInt64 {
		return 0
	}
	return max(1<<20, least)
}

// leftInGroups returns the least that a control group of the process, or one above it, has left below a limit.
// Files in the cache do not count as used.
func leftInGroups(root fs.FS, groups string) int64 {
	least := int64(math.MaxInt64)
	for line := range strings.Lines(groups) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controller, folder, _ := strings.Cut(line, ":")
		limits, usage, cache := []string{"memory.max", "memory.high"}, "memory.current", "\nfile "
		if controller == "memory" {
			limits, usage, cache = []string{"memory.limit_in_bytes"}, "memory.usage_in_bytes", "\ntotal_cache "
		} else if controller != "" {
			continue
		}
		for folder = path.Join("/", folder); ; folder = path.Dir(folder) {
			figure := func(name, key string) (int64, error) {
				text, _ := fs.ReadFile(root, path.Join(".", controller, folder, name))
				_, rest, _ := strings.Cut("\n"+string(text), key)
				word, _, _ := strings.Cut(rest, "\n")
				return strconv.ParseInt(word, 10, 64)
			}
			used, _ := figure(usage, "\n")
			cached, _ := figure("memory.stat", cache)
			for _, name := range limits {
				if limit, err := figure(name, "\n"); err == nil {
					least = min(least, limit-max(0, used-cached))
				}
			}
			if folder == "/" {
				break
			}
		}
	}
	return least
}

// kilobytes returns, in bytes, the figure after a key in one of the kernel's tables, or 0.
func kilobytes(file, key string) int64 {
	text, _ := os.ReadFile(file)
	_, rest, _ := strings.Cut(string(text), key)
	figure, _, _ := strings.Cut(rest, "kB")
	n, _ := strconv.ParseInt(strings.TrimSpace(figure), 10, 64)
	return n << 10
}
