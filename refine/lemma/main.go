package lemma

import (
	"runtime/debug"
	"testing"
)

// Main runs the tests of a package with fewer collections of garbage. Exact arithmetic leaves much of it on a small
// heap, where Go's default spends a third of the time collecting.
func Main(m *testing.M) {
	debug.SetGCPercent(1000)
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), 1<<30))
	m.Run()
}
