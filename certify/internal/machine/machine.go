// Package machine finds out how much memory this process can have.
package machine

import (
	"math"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
	"github.com/shirou/gopsutil/v4/mem"
)

// DefaultLimit returns four fifths of the least of: the machine's free memory, the limit of the container, and what
// the limits of the process leave. It is 0 if none of them is known. It asks the system only once.
func DefaultLimit() int64 { return defaultLimit() }

var defaultLimit = sync.OnceValue(measureLimit)

func measureLimit() int64 {
	least := leftByProcessLimits()
	if memory, err := mem.VirtualMemory(); err == nil {
		least = min(least, memory.Available)
	}
	if limit, err := memlimit.FromCgroup(); err == nil {
		least = min(least, limit)
	}
	if least > math.MaxInt64 {
		return 0
	}
	return max(1<<20, int64(least)/10*8)
}
