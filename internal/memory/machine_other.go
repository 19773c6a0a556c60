//go:build !linux && !darwin && !windows

package memory

func machineBytes() int64 { return 0 }
