package parallel

import "syscall"

// yieldCore lets another thread run on this core. On a busy machine it may be the very one that is being waited for.
func yieldCore() { _, _, _ = syscall.RawSyscall(syscall.SYS_SCHED_YIELD, 0, 0, 0) }
