package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func machineBytes() int64 {
	// MEMORYSTATUSEX
	var status struct {
		length, load  uint32
		totalPhysical uint64
		_             [6]uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	// On failure the total stays 0, which means unknown.
	_, _, _ = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx").Call(uintptr(unsafe.Pointer(&status)))
	return int64(status.totalPhysical)
}
