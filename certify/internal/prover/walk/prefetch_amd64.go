//go:build !purego

package walk

// prefetch asks the cache for the place in the table of each ridge of a simplex. It has no other effect.
//
//go:noescape
func prefetch(table []uint64, whole uint64, keys []uint64, rows []int32)
