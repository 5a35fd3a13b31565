package machine

import (
	"math"

	"github.com/prometheus/procfs"
	"golang.org/x/sys/unix"
)

// leftByProcessLimits returns half of what ulimit -v and ulimit -d leave: the runtime reserves more than it uses.
func leftByProcessLimits() uint64 {
	least := uint64(math.MaxUint64)
	self, err := procfs.Self()
	if err != nil {
		return least
	}
	used, err := self.NewStatus()
	if err != nil {
		return least
	}
	for resource, taken := range map[int]uint64{unix.RLIMIT_AS: used.VmSize, unix.RLIMIT_DATA: used.VmData} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil && limit.Cur < math.MaxInt64 {
			least = min(least, (limit.Cur-min(limit.Cur, taken))/2)
		}
	}
	return least
}
