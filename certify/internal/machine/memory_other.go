//go:build !linux && !darwin && !windows

package machine

func available() int64 { return 0 }
