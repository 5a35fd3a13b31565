//go:build !amd64 || purego

package prover

func prefetch([]uint64, uint64, []uint64, []int32) {}
