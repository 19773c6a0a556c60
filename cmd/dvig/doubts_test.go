package main

import (
	"strings"
	"testing"
)

func TestADoubtDoesNotStopMining(t *testing.T) {
	status, stdout, stderr := runCapturing(t.Context(), "user_id,film_id\n1,2\n2,1\n1,1\n", "mine", "core", "-")
	if status != 0 || stdout == "" || !strings.HasSuffix(stderr, "add --two-mode\n") {
		t.Errorf("status %d, %q and %q", status, stdout, stderr)
	}
}
