package build

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"dvig/internal/graph"
)

func TestQuickDateEqualsParseDate(t *testing.T) {
	random, clock := rand.New(rand.NewPCG(1, 1)), &Clock{settled: true, dayFirst: true}
	for range 5000 {
		day := []string{"2024-%02d-%02d", "%d/%d/2024", "2024%02d%02d", "20%02[2]d-%02[1]d", "%d Mar 20%02d"}[random.IntN(5)]
		hour := []string{"", " %02d:%02d:%02d", "T%02d:%02d:%02dZ", " %d:%02d:%02d PM", "T%02d:%02d:%02d+01:00"}[random.IntN(5)]
		text := fmt.Sprintf(day, random.IntN(14), random.IntN(33))
		if hour != "" {
			text += fmt.Sprintf(hour, random.IntN(26), random.IntN(62), random.IntN(62))
		}
		got, gotOK := clock.quickDate([]byte(text))
		if want, ok := graph.ParseDate(text, true); got != want || gotOK != ok {
			t.Fatalf("%q: got %v, want %v", text, got, want)
		}
	}
}
