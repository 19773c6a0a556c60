package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// finished is a process that has ended well.
type finished struct {
	stdout, stderr []byte
	seconds        float64
	peakBytes      int64 // 0 where the system does not tell
}

// execute runs a program with further environment variables. Its error holds the program's last words.
func execute(ctx context.Context, environment []string, program string, args ...string) (finished, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = append(os.Environ(), environment...), &stdout, &stderr, time.Second
	endWithChildren(cmd)
	started := time.Now()
	err := cmd.Run()
	seconds := time.Since(started).Seconds()
	switch said := strings.TrimSpace(stderr.String()); {
	case ctx.Err() != nil:
		return finished{}, context.Cause(ctx)
	case err != nil && said != "":
		return finished{}, fmt.Errorf("%w: %s", err, said[strings.LastIndexByte(said, '\n')+1:])
	case err != nil:
		return finished{}, err
	}
	return finished{stdout.Bytes(), stderr.Bytes(), seconds, peakBytes(cmd.ProcessState)}, nil
}
