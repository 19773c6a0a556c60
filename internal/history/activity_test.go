package history

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/preprocess"
)

func stretch(from, to int32) (members []int32) {
	for v := from; v < to; v++ {
		members = append(members, v)
	}
	return members
}

func TestALaneIsOneGroupUnderItsLastName(t *testing.T) {
	ring := preprocess.Pattern{Name: "ring", Height: 9, Members: stretch(0, 10)}
	for name, before := range map[string]func(step int32) []int32{
		"a cloud that holds it":       func(int32) []int32 { return stretch(0, 90) },
		"a cloud that shrinks to it":  func(step int32) []int32 { return stretch(0, 91-12*step) },
		"a group that drifts into it": func(step int32) []int32 { return stretch(11-step, 21-step) },
	} {
		network, step := scripted(100, slices.Repeat([][]graph.Pair{graphtest.Clique(0, 3)}, 10)...), int32(-1)
		h, err := Follow(t.Context(), network, Options{Steps: 10}, func(context.Context, float64) (*graph.Graph, []preprocess.Pattern, error) {
			if step++; step >= 6 {
				return network.Graph, []preprocess.Pattern{ring}, nil
			}
			return network.Graph, []preprocess.Pattern{{Name: "noise", Height: 1, Members: before(step)}}, nil
		})
		if err != nil {
			t.Fatal(err)
		}
		if last := h.Tracks[len(h.Tracks)-1]; last.Name != "ring" || last.Points[0].Step != 6 || len(last.Points) != 4 {
			t.Errorf("after %s: %+v", name, last)
		}
	}
}

func TestBusyPeriodDatesABurstAndNotSteadyRows(t *testing.T) {
	for seed := range uint64(20) {
		random, timeline := rand.New(rand.NewPCG(seed, 1)), &graph.Timeline{}
		add := func(rows int, first, size int32, from, days int) {
			for range rows {
				timeline.Pairs = append(timeline.Pairs, graph.Pair{U: first + random.Int32N(size), V: first + random.Int32N(size)})
				timeline.Start = append(timeline.Start, float64(from+random.IntN(days)))
			}
		}
		add(3000, 0, 200, 0, 365)
		add(400, 0, 10, 200, 31)
		add(400, 10, 10, 0, 365)
		network := graphtest.Numbered(graph.FromPairs(200, timeline.Pairs))
		network.Timeline = timeline
		if p := BusyPeriod(network, stretch(0, 10)); p == nil || p.From < 198 || p.From > 201 || p.To < 229 || p.To > 232 || p.Share < 0.9 {
			t.Errorf("seed %d: the burst of days 200 to 230 is %+v", seed, p)
		}
		if p := BusyPeriod(network, stretch(10, 20)); p != nil {
			t.Errorf("seed %d: steady rows have the period %+v", seed, p)
		}
	}
}
