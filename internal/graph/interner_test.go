package graph

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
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

func TestAppendPairsEqualsNumberOfValue(t *testing.T) {
	for seed, largest := range []uint32{10, 5000, 100_000, 3_000_000} {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		var many, single Interner
		var got, want []Pair
		for round := range uint32(20) {
			values := make([]uint32, 2*random.IntN(2*directBatch))
			for i := range values {
				values[i] = random.Uint32N(1 + largest*round/20)
			}
			got = many.AppendPairs(got, values)
			for pair := range slices.Chunk(values, 2) {
				want = append(want, Pair{single.NumberOfValue(pair[0]), single.NumberOfValue(pair[1])})
			}
		}
		if !slices.Equal(got, want) || !reflect.DeepEqual(many.IDs, single.IDs) || many.spilled != (largest > 1<<20) {
			t.Errorf("values up to %d: the numbers or the ids differ, or spilled is %v", largest, many.spilled)
		}
	}
}
