package memory

import "golang.org/x/sys/unix"

func machineBytes() int64 {
	total, _ := unix.SysctlUint64("hw.memsize") // 0 if unknown
	return int64(total)
}
