package community

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/progress"
)

type flags = map[string][]string

func search(t *testing.T, network *graph.Network, given flags) (mining.Set, error) {
	t.Helper()
	args, err := Method.Parse(given)
	if err != nil {
		t.Fatal(err)
	}
	result, err := Method.Mine(t.Context(), mining.Job{Network: network, Args: args})
	if err != nil {
		if !errors.As(err, new(mining.InputError)) {
			t.Fatal(err)
		}
		return mining.Set{}, err
	}
	return result.Landscape.Sets[0], nil
}

// randomQuery draws a graph, sparse for odd seeds so that paths are long, and 1 to 3 of its vertices.
func randomQuery(seed uint64) (network *graph.Network, query []int32, ids []string) {
	random, g := rand.New(rand.NewPCG(seed, 2)), graphtest.Random(seed, 60)
	if seed%2 == 1 {
		var pairs []graph.Pair
		for _, p := range g.Pairs() {
			if p.V-p.U < 6 {
				pairs = append(pairs, p)
			}
		}
		g = graph.FromPairs(g.Vertices(), pairs)
	}
	for range 1 + random.IntN(3) {
		v := random.IntN(g.Vertices())
		query, ids = append(query, int32(v)), append(ids, strconv.Itoa(v))
	}
	return graphtest.Numbered(g), query, ids
}

func holdsAll(members, query []int32) bool {
	return !slices.ContainsFunc(query, func(v int32) bool { return !slices.Contains(members, v) })
}

// slowCommunity tries every minimum degree from the top.
func slowCommunity(g *graph.Graph, query []int32) mining.Set {
	for k := g.Vertices(); k >= 0; k-- {
		var left []int32
		for v := range int32(g.Vertices()) {
			left = append(left, v)
		}
		for size := -1; size != len(left); {
			size = len(left)
			sub, before := g.Induced(left), slices.Clone(left)
			left = slices.DeleteFunc(left, func(v int32) bool { return sub.Degree(int32(slices.Index(before, v))) < k })
		}
		for _, part := range g.Induced(left).Components() {
			for i, place := range part {
				part[i] = left[place]
			}
			if holdsAll(part, query) {
				return mining.Set{Members: slices.Sorted(slices.Values(part)), Score: float64(k)}
			}
		}
	}
	return mining.Set{}
}

func TestMatchesTheDefinitionWithAndWithoutCompression(t *testing.T) {
	for seed := range uint64(400) {
		network, query, ids := randomQuery(seed)
		want := slowCommunity(network.Graph, query)
		for _, compress := range []string{"false", "true"} {
			if got, err := search(t, network, flags{"query": ids, "dedensify": {compress}}); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, dedensify %s: got %v (%v), want %v", seed, compress, got, err, want)
			}
		}
	}
}

func TestLimitsHold(t *testing.T) {
	shrunk := 0
	for seed := range uint64(1500) {
		network, query, ids := randomQuery(seed)
		size, distance := 1+int(seed%23), 1+int(seed/2%3)
		given := flags{"query": ids, "max-size": {strconv.Itoa(size)}, "max-distance": {strconv.Itoa(distance)}}
		switch seed % 5 {
		case 0:
			size, given["max-size"] = unlimited, nil
		case 1:
			distance, given["max-distance"] = unlimited, nil
		}
		got, err := search(t, network, given)
		if err != nil {
			ends := walk(network.Graph, query[:1], unlimited, make([]bool, network.Vertices()))
			if steps := int(ends.steps[query[len(query)-1]]); len(query) <= 2 && steps != none && steps < size && steps/2 <= distance {
				t.Fatalf("seed %d: a path of %d steps fits, but: %v", seed, steps, err)
			}
			continue
		}
		sub, weakest := network.Induced(got.Members), unlimited
		for v := range int32(sub.Vertices()) {
			weakest = min(weakest, sub.Degree(v))
		}
		if !holdsAll(got.Members, query) || len(got.Members) > size || len(sub.Components()) != 1 || float64(weakest) != got.Score {
			t.Fatalf("seed %d: %v breaks %v", seed, got, given)
		}
		sources := slices.Compact(slices.Sorted(slices.Values(placesIn(got.Members, query))))
		if len(walk(sub, sources, int32(distance), make([]bool, sub.Vertices())).reached) != sub.Vertices() {
			t.Fatalf("seed %d: a member of %v is too far for %v", seed, got, given)
		}
		if whole, _ := search(t, network, flags{"query": ids}); len(whole.Members) > len(got.Members) {
			shrunk++
		}
	}
	if shrunk < 300 {
		t.Fatalf("only %d groups were shrunk", shrunk)
	}
}

func TestLimitsFindTheCliqueOfTheQueryInAChainOfCliques(t *testing.T) {
	var pairs []graph.Pair
	for first := int32(0); first < 60; first += 6 {
		pairs = append(append(pairs, graphtest.Clique(first, 6)...), graph.Pair{U: first, V: max(first-1, 0)})
	}
	want := mining.Set{Members: []int32{12, 13, 14, 15, 16, 17}, Score: 5}
	for name, value := range map[string]string{"max-size": "8", "max-distance": "2"} {
		got, err := search(t, graphtest.Numbered(graph.FromPairs(60, pairs)), flags{"query": {"14"}, name: {value}})
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v (%v)", name, got, err)
		}
	}
}

func TestNames(t *testing.T) {
	network := &graph.Network{
		Graph:  graph.FromPairs(5, []graph.Pair{{U: 0, V: 1}, {U: 2, V: 3}}),
		IDs:    graph.TextsOf("a", "b", "c", "d", "e"),
		Labels: graph.TextsOf("c", "Kim", "Kim", "Ada", ""),
	}
	for name, want := range map[string][]int32{"c": {2, 3}, "Ada": {2, 3}, "a": {0, 1}, "e": {4}} {
		if got, err := search(t, network, flags{"query": {name}}); !slices.Equal(got.Members, want) {
			t.Errorf("%s: got %v (%v), want %v", name, got.Members, err, want)
		}
	}
	for names, want := range map[string]string{
		"Kim": `"b" or "c"`, "ada": `did you mean "Ada"`, "": "no vertex has", "a,d": "different components",
	} {
		if _, err := search(t, network, flags{"query": strings.Split(names, ",")}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", names, err, want)
		}
	}
}

func TestLaterQueriesReuseTheHierarchy(t *testing.T) {
	job := mining.Job{Network: graphtest.Numbered(graph.FromPairs(9, graphtest.Clique(0, 9))), Args: flags{"query": {"1"}}, Cache: &mining.Cache{}}
	for _, wantWork := range []bool{true, false} {
		worked := false
		if _, err := Method.Mine(progress.Listen(t.Context(), func(progress.Update) { worked = true }), job); err != nil || worked != wantWork {
			t.Fatalf("worked on the whole graph: %v, want %v (%v)", worked, wantWork, err)
		}
	}
}
