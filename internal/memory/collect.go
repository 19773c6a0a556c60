package memory

import "runtime/debug"

// CollectEagerly keeps the process near its live memory until restore is called. It suits a heap
// of a few large arrays without pointers, where a collection costs next to nothing.
func CollectEagerly() (restore func()) {
	before := debug.SetGCPercent(10)
	return func() { debug.SetGCPercent(before) }
}
