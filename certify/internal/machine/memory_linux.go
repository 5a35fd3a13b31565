package machine

import (
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"golang.org/x/sys/unix"
)

// available returns the least of the free memory, the limit of the container, and what the limit on addresses leaves.
func available() int64 {
	least := kilobytes("/proc/meminfo", "MemAvailable:")
	if limit, err := memlimit.FromCgroup(); err == nil && limit < math.MaxInt64 && (least == 0 || int64(limit) < least) {
		least = int64(limit)
	}
	var limit unix.Rlimit // The runtime reserves more addresses than it uses, so only half of what is left counts.
	if unix.Getrlimit(unix.RLIMIT_AS, &limit) == nil && limit.Cur < math.MaxInt64 {
		least = min(least, max(1<<20, (int64(limit.Cur)-kilobytes("/proc/self/status", "VmSize:"))/2))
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
