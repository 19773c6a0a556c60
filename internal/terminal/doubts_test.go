package terminal

import (
	"strings"
	"testing"

	"dvig/internal/formats"
)

func TestADoubtIsAWarningWithItsFlags(t *testing.T) {
	var out strings.Builder
	PrintDoubts(&out, []formats.Doubt{
		{Message: "One.", Overrides: map[string]string{"target": "it's; here", "source": "a", "two-mode": "false", "absolute": "true"}},
		{Message: "Two\x1b."},
	})
	want := "warning: One.\n  for the other reading, add --source a --target 'it'\\''s; here' --absolute --two-mode=false\nwarning: Two\ufffd.\n"
	if out.String() != want {
		t.Errorf("got %q", out.String())
	}
}
