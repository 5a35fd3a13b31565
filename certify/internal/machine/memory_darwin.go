package machine

import "golang.org/x/sys/unix"

func available() int64 {
	total, _ := unix.SysctlUint64("hw.memsize") // 0 on failure
	return int64(total)
}
