//go:build !linux

package low

import "unsafe"

func advise(unsafe.Pointer, int) {}
