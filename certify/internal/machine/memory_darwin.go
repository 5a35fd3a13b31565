package machine

import "golang.org/x/sys/unix"

// available returns the share of the memory that the kernel calls free, which counts the caches that it can drop.
func available() int64 {
	total, _ := unix.SysctlUint64("hw.memsize")                // 0 on failure
	percent, _ := unix.SysctlUint32("kern.memorystatus_level") // likewise
	return int64(total) / 100 * int64(percent)
}
