package history

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"dvig/internal/graph"
	"dvig/internal/graph/generate"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/truss"
	"dvig/internal/preprocess"
)

const day = 24 * 60 * 60

func peaksOfLambda(network *graph.Network, width float64) Miner {
	return func(ctx context.Context, moment float64) (*graph.Graph, []preprocess.Pattern, error) {
		g := Window(network, moment, width)
		result, err := truss.DN.Mine(ctx, mining.Job{Network: &graph.Network{Graph: g}})
		if err != nil {
			return nil, nil, err
		}
		skyline, err := preprocess.Build(ctx, g, result.Landscape)
		if err != nil {
			return nil, nil, err
		}
		return g, skyline.Patterns, nil
	}
}

func follow(t *testing.T, network *graph.Network, width float64, options Options) *History {
	t.Helper()
	h, err := Follow(t.Context(), network, options, peaksOfLambda(network, width))
	if err != nil {
		t.Fatal(err)
	}
	return h
}

// story tells a track's events by the planted groups' letters, without repeats.
func story(h *History, track Track) string {
	words := []string{track.Name[:1]}
	for _, event := range track.Events {
		words = append(words, string(event.Kind))
		if event.Into > 0 {
			words = append(words, h.Tracks[event.Into-1].Name[:1])
		}
	}
	return strings.Join(slices.Compact(words), " ")
}

func TestFindsThePlantedEvents(t *testing.T) {
	for width, want := range map[float64][]string{
		0:        {"A appears grows", "B appears grows", "C appears grows", "D appears grows merges C", "E appears grows", "F appears grows"},
		30 * day: {"A appears grows", "B appears grows ends", "C appears grows", "D appears grows merges C", "E appears grows shrinks ends", "F appears grows"},
	} {
		h := follow(t, generate.Changing(1), width, Options{})
		var got []string
		for _, track := range h.Tracks {
			got = append(got, story(h, track))
			last := track.Events[len(track.Events)-1]
			if when := time.Unix(int64(h.Times[last.Step]), 0).UTC(); last.Kind == Merges && when.Month() != time.August {
				t.Errorf("width %v: the merger falls on %v", width, when)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("width %v:\ngot  %q\nwant %q", width, got, want)
		}
	}
}

func TestAGroupKeepsItsTrackBetweenSteps(t *testing.T) {
	network := generate.Changing(1)
	h, matched := follow(t, network, 30*day, Options{}), 0
	for moment := h.Times[0] - day; moment < h.Times[len(h.Times)-1]+2*day; moment += 1.7 * day {
		_, patterns, _ := peaksOfLambda(network, 30*day)(t.Context(), moment)
		for i, number := range h.Match(moment, patterns) {
			if patterns[i].Height < 2 {
				continue
			}
			if letter := network.Name(slices.Min(patterns[i].Members))[:1]; number == 0 || h.Tracks[number-1].Name[:1] != letter {
				t.Fatalf("at %v a pattern of group %s has track %d", moment, letter, number)
			}
			matched++
		}
	}
	if matched < 500 {
		t.Fatalf("only %d patterns were matched", matched)
	}
}

// scripted has the given edges at moment i, for i from 1.
func scripted(vertices int, moments ...[]graph.Pair) *graph.Network {
	timeline := &graph.Timeline{Pairs: []graph.Pair{{}}, Start: []float64{0}}
	for i, pairs := range moments {
		timeline.Pairs = append(timeline.Pairs, pairs...)
		timeline.Start = append(timeline.Start, slices.Repeat([]float64{float64(i + 1)}, len(pairs))...)
	}
	network := graphtest.Numbered(graph.FromPairs(vertices, timeline.Pairs))
	network.Timeline = timeline
	return network
}

func TestAShoulderMergesAndAShortGapDoesNotEndAGroup(t *testing.T) {
	tall, short := graphtest.Clique(0, 8), graphtest.Clique(8, 4)
	apart := slices.Concat(tall, short)
	leaning := slices.Clone(apart)
	for v := int32(8); v < 12; v++ {
		leaning = append(leaning, graph.Pair{U: 0, V: v}, graph.Pair{U: 1, V: v})
	}
	moments := [][]graph.Pair{apart, apart, tall, apart, apart, apart, leaning, leaning, leaning, leaning}
	h := follow(t, scripted(12, moments...), 0.5, Options{Steps: len(moments)})
	want := "[{0 appears 0} {6 merges 1}]"
	if len(h.Tracks) != 2 || fmt.Sprint(h.Tracks[1].Events) != want || len(h.Tracks[1].Points) != 5 {
		t.Fatalf("got %+v, want events %s", h.Tracks, want)
	}
	if kept := follow(t, scripted(12, moments...), 0.5, Options{Steps: len(moments), Tracks: 1}); len(kept.Tracks) != 1 || kept.Tracks[0].Name != "0 · 1" {
		t.Fatalf("the one track kept is %+v", kept.Tracks)
	}
}

func TestOpenEndedRows(t *testing.T) {
	inf := math.Inf(1)
	network := graphtest.Numbered(graph.FromPairs(4, graphtest.Clique(0, 4)))
	network.Timeline = &graph.Timeline{Pairs: graphtest.Clique(0, 4)[:4], Start: []float64{-inf, 10, 25, 50}, End: []float64{15, inf, 25, 50}}
	extent, found := ExtentOf(network.Timeline)
	if !found || extent != (Extent{From: 10, To: 50}) {
		t.Fatalf("extent %v", extent)
	}
	if got := Histogram(network.Timeline, extent, 4); !slices.Equal(got, []int{2, 2, 1, 2}) {
		t.Errorf("histogram %v", got)
	}
	for width, edges := range map[float64]int{0: 3, 4: 1, 5: 2, 15: 3} {
		if g := Window(network, 30, width); g.Edges() != edges || g.Vertices() != 4 {
			t.Errorf("width %v: %d vertices and %d edges", width, g.Vertices(), g.Edges())
		}
	}
}

func TestDegenerateTimelines(t *testing.T) {
	network := graphtest.Numbered(graph.FromPairs(3, graphtest.Clique(0, 3)))
	if _, err := Follow(t.Context(), network, Options{}, peaksOfLambda(network, 0)); !errors.As(err, new(mining.InputError)) {
		t.Errorf("without times: %v", err)
	}
	for _, times := range [][]float64{{7, 7, 7}, {-math.MaxFloat64, 0, math.MaxFloat64}} {
		network.Timeline = &graph.Timeline{Pairs: graphtest.Clique(0, 3), Start: times}
		h := follow(t, network, 0, Options{})
		if _, err := json.Marshal(h); err != nil || len(h.Tracks) != 1 || !slices.IsSorted(h.Times) {
			t.Errorf("times %v: %+v (%v)", times, h, err)
		}
	}
}
