package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// tuneCollector spares a small job its collections, and keeps a large one's garbage small. The first collection
// comes at about 64 MiB. Later ones cost little, as few of the large arrays hold pointers.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(1600)
		retune()
	}
}

// retune lets the heap grow after each collection by a fifth, and at least by 32 MiB. Past 1 GiB it may grow by half,
// as that much is often the numbers of the checker high, which are slow to collect.
func retune() {
	runtime.AddCleanup(new([64]byte), func(sample []metrics.Sample) {
		metrics.Read(sample)
		live := max(sample[0].Value.Uint64()>>20, 2) // in MiB
		percent := int(max(20, 3200/live))
		if live > 1<<10 {
			percent = 50
		}
		debug.SetGCPercent(percent)
		retune()
	}, []metrics.Sample{{Name: "/gc/heap/live:bytes"}})
}
