//go:build !amd64 || purego

package walk

func prefetch([]uint64, uint64, []uint64, []int32) {}
