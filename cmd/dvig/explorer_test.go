package main

import (
	"slices"
	"testing"

	"github.com/spf13/cobra"
)

// Explorer gives no argument for a double-click, and the whole path of a dropped file.
func TestAStartFromWindowsExplorerServes(t *testing.T) {
	if cobra.MousetrapHelpText != "" {
		t.Error("cobra would refuse to start")
	}
	for _, args := range [][]string{{}, {`C:\Users\Ada\My data\edges`}} {
		if got := serveByDefault(newRoot(), args); !slices.Equal(got, append([]string{"serve"}, args...)) {
			t.Errorf("%q became %q", args, got)
		}
	}
}
