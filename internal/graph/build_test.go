package graph

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
)

func slowFromPairs(n int, pairs []Pair) *Graph {
	rows := make([][]int32, n)
	for _, p := range pairs {
		if p.U != p.V {
			rows[p.U], rows[p.V] = append(rows[p.U], p.V), append(rows[p.V], p.U)
		}
	}
	offsets, adjacent := []uint32{0}, []int32{}
	for _, row := range rows {
		slices.Sort(row)
		adjacent = append(adjacent, slices.Compact(row)...)
		offsets = append(offsets, uint32(len(adjacent)))
	}
	return FromRows(offsets, adjacent)
}

func TestBuildEqualsTheObviousWayOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for seed, size := range [][2]int{{0, 0}, {1, 3}, {9, 4}, {40, 5000}, {700, 110_000}, {70_000, 150_000}} {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		n, pairs := size[0], make([]Pair, size[1])
		for i := range pairs {
			// One end leans to the hubs, which have the long rows.
			pairs[i] = Pair{int32(random.IntN(n)), int32(random.IntN(n) >> random.IntN(12))}
		}
		want := slowFromPairs(n, pairs)
		for _, cores := range []int{1, 3} {
			if runtime.GOMAXPROCS(cores); !reflect.DeepEqual(FromPairs(n, pairs), want) {
				t.Errorf("%d vertices, %d pairs, %d cores: the graphs differ", n, len(pairs), cores)
			}
		}
	}
}

func TestBuildStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, 2, []Pair{{0, 1}}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
