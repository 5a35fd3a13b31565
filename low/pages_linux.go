package low

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// advise asks for huge pages under a large array, which makes its first use and every random access cheaper.
// The runtime puts such an array at the start of a page. A refusal costs only time.
func advise(start unsafe.Pointer, size int) {
	if size>>21 != 0 {
		_ = unix.Madvise(unsafe.Slice((*byte)(start), size), unix.MADV_HUGEPAGE)
	}
}
