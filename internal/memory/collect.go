package memory

import (
	"os"
	"runtime/debug"
)

// CollectEagerly keeps the process near its live memory until restore is called. It suits a heap
// of a few large arrays without pointers, where a collection costs next to nothing.
func CollectEagerly() (restore func()) {
	before := debug.SetGCPercent(10)
	return func() { debug.SetGCPercent(before) }
}

// LimitGarbage has the collector keep a process within its budget, which garbage could otherwise double.
// A very small budget is left out of that, since the program itself would fill it. GOMEMLIMIT comes first.
func LimitGarbage(budget int64) {
	const least = 128 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(max(budget-budget/8, least)) // the limit is soft, and large arrays overshoot it
	}
}
