package graph

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// Large numbers come early, while they must be hashed, and again once the direct table has grown to hold them.
func TestInternerEqualsAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var in Interner
	want := map[string]int32{}
	for range 150_000 {
		id := fmt.Sprintf([]string{"%d", "%d", "%d", "0%d", "v%d", "%d0000"}[random.IntN(6)], random.IntN(30_000)*50)
		number, known := want[id]
		if got, found := in.Find([]byte(id)); found != known || known && got != number {
			t.Fatalf("Find(%q) = %d, %v", id, got, found)
		}
		if !known {
			number = int32(len(want))
			want[id] = number
		}
		if got := in.Number([]byte(id)); got != number || in.IDs.At(got) != id {
			t.Fatalf("Number(%q) = %d, want %d", id, got, number)
		}
	}
	if !in.spilled || len(in.direct) <= 1<<20 {
		t.Error("no number moved from the hash table to the direct one")
	}
}
