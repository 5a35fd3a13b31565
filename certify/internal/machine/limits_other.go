//go:build !linux

package machine

import "math"

// leftByProcessLimits knows of no limit: only Linux enforces one on a process's memory.
func leftByProcessLimits() uint64 { return math.MaxUint64 }
