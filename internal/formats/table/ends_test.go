package table

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"dvig/internal/formats/input"
)

// BenchmarkChooseColumns times the profile and the choice. They see only the head of a file, so its size plays no part.
func BenchmarkChooseColumns(b *testing.B) {
	for _, width := range []int{2, 5, 20, 60} {
		b.Run(fmt.Sprint(width, " columns"), func(b *testing.B) {
			random, cells := rand.New(rand.NewPCG(1, 1)), []string{"C%d", "\"Ada Roe%d\"", "%d.50", "2024-03-01 09:00:00.%d", "%d", "a%d; b; c"}
			var text strings.Builder
			for i := range width {
				fmt.Fprintf(&text, "%c%c_of,", 'a'+i%26, 'a'+i/26)
			}
			for text.Len() < 1<<20 {
				text.WriteString("\n")
				for i := range width {
					fmt.Fprintf(&text, cells[i%len(cells)]+",", random.IntN(900))
				}
			}
			r := input.NewReading(b.Context(), input.Options{}, input.Limits{})
			t := Open(r, input.NewText(r, strings.NewReader(text.String())))
			t.StartAt(0, true)
			for b.Loop() {
				e := &edgeTable{Table: t, profile: t.profile()}
				e.assignRoles()
				e.raiseDoubts()
			}
		})
	}
}
