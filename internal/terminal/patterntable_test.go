package terminal

import (
	"strings"
	"testing"

	"dvig/internal/export"
	"dvig/internal/mining/methods"
)

func TestTheTableMarksChanceAndWhatItLeavesOut(t *testing.T) {
	result := &export.Result{Patterns: []export.Pattern{{Rank: 1, Height: 2.3456}, {Rank: 2, Height: 0.5, Chance: true}}}
	result.ChanceLevel = 1
	var table strings.Builder
	if err := WritePatternTable(&table, methods.All[0], result, 1200); err != nil {
		t.Fatal(err)
	}
	for _, says := range []string{"2.35  ", "0.50 (chance)", "top 2 of 1,200", "marked (chance)"} {
		if !strings.Contains(table.String(), says) {
			t.Errorf("no %q in\n%s", says, &table)
		}
	}
}
