package main

import (
	"strings"
	"testing"

	"dvig/internal/formats"
)

func TestADoubtDoesNotStopMining(t *testing.T) {
	status, stdout, stderr := runCapturing(t.Context(), "user_id,film_id\n1,2\n2,1\n1,1\n", "mine", "core", "-")
	if status != 0 || stdout == "" || !strings.HasSuffix(stderr, "add --two-mode\n") {
		t.Errorf("status %d, %q and %q", status, stdout, stderr)
	}
}

func TestADoubtIsAWarningWithItsFlags(t *testing.T) {
	var out strings.Builder
	printDoubts(&out, []formats.Doubt{
		{Message: "One.", Overrides: map[string]string{"target": "it's; here", "source": "a", "two-mode": "false", "absolute": "true"}},
		{Message: "Two\x1b."},
	})
	want := "warning: One.\n  for the other reading, add --source a --target 'it'\\''s; here' --absolute --two-mode=false\nwarning: Two\ufffd.\n"
	if out.String() != want {
		t.Errorf("got %q", out.String())
	}
}
