package cliquegraph

import (
	"errors"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/miningtest"
	"dvig/internal/mining/truss"
)

// strengths follows the definition, on cliques given as bit sets.
func strengths(stage []int) (each []int, mean float64) {
	for _, clique := range stage {
		fewest := len(stage)
		for _, v := range miningtest.Subset(clique) {
			face, others := clique&^(1<<v), -1
			for _, other := range stage {
				if other&face == face {
					others++
				}
			}
			fewest = min(fewest, others)
		}
		each, mean = append(each, fewest), mean+float64(fewest)
	}
	return each, mean / float64(len(stage))
}

func bitSet(vertices []int32) (set int) {
	for _, v := range vertices {
		set |= 1 << v
	}
	return set
}

func TestAgainstTheDefinition(t *testing.T) {
	for seed := range miningtest.Seeds(1200) {
		g, k := miningtest.Archipelago(seed, 1+int(seed%2), 12-5*int(seed%2)), 3+int(seed%3)
		var want []int
		for set, edges := range miningtest.SubsetEdges(g) {
			if bits.OnesCount(uint(set)) == k && edges == k*(k-1)/2 {
				want = append(want, set)
			}
		}
		sets := miningtest.Mine(t, Method, g, "k", strconv.Itoa(k)).Landscape.Sets
		if len(want) == 0 {
			if len(sets) > 0 {
				t.Fatalf("seed %d: found %v without cliques", seed, sets)
			}
			continue
		}
		// Ties leave the order open, so take ours, and check that it is one that the definition allows.
		order := peelingOrder(t, g, k)
		if !slices.Equal(slices.Sorted(slices.Values(order)), want) {
			t.Fatalf("seed %d: peeled %b, want %b", seed, order, want)
		}
		var best []int
		highest := -1.0
		for i := range order {
			each, mean := strengths(order[i:])
			if each[0] != slices.Min(each) {
				t.Fatalf("seed %d: step %d took strength %d of %v", seed, i, each[0], each)
			}
			if mean > highest {
				best, highest = order[i:], mean
			}
		}
		for _, set := range sets {
			members, covered := bitSet(set.Members), 0
			var own []int
			best = slices.DeleteFunc(best, func(clique int) bool {
				if clique&members != 0 {
					own, covered = append(own, clique), covered|clique
				}
				return clique&members != 0
			})
			if _, mean := strengths(own); covered != members || mean != set.Score || len(g.Induced(set.Members).Components()) != 1 {
				t.Fatalf("seed %d: got %+v, want %v at %v", seed, set, miningtest.Subset(covered), mean)
			}
		}
		if len(best) > 0 {
			t.Fatalf("seed %d: the sets %v leave out %b", seed, sets, best)
		}
	}
}

func peelingOrder(t *testing.T, g *graph.Graph, k int) (order []int) {
	t.Helper()
	lambda, _ := truss.Lambda(t.Context(), g)
	s, _ := edgesFrom(t.Context(), g, lambda, int32(k-2))
	listed, _ := listCliques(t.Context(), s.Graph, k, defaultRoom)
	peeled, err := peelCliques(t.Context(), listed)
	if err != nil {
		t.Fatal(err)
	}
	for faces := range slices.Chunk(peeled.faces, k) {
		order = append(order, bitSet(s.set(listed.appendVertices(nil, faces), 0).Members))
	}
	return order
}

func TestBoundsNeverSkipTheBestStage(t *testing.T) {
	for seed := range miningtest.Seeds(100) {
		listed, _ := listCliques(t.Context(), miningtest.Archipelago(seed, 3, 30), 3+int(seed%2), defaultRoom)
		if listed.count() == 0 || listed.count() > 4000 {
			continue
		}
		peeled, _ := peelCliques(t.Context(), listed)
		best, proven, err := peeled.bestStage(t.Context(), defaultEffort)
		if err != nil || !proven {
			t.Fatalf("seed %d: proven %v, error %v", seed, proven, err)
		}
		for number := range listed.count() {
			if other, _ := peeled.score(t.Context(), number); peeled.beats(other, best) {
				t.Fatalf("seed %d: stage %+v beats %+v", seed, other, best)
			}
		}
	}
}

func TestLimitsAreSaidAndStillFindTheTightestGroup(t *testing.T) {
	pairs := graphtest.Clique(0, 12)
	for first := int32(11); first < 500; first += 5 {
		pairs = append(pairs, graphtest.Clique(first, 6)...)
	}
	whole, dented := graph.FromPairs(502, pairs), graph.FromPairs(502, pairs[1:])
	for _, c := range []struct {
		g       *graph.Graph
		k, room int
		effort  int64
		score   float64
		note    string
	}{
		{whole, 3, 1000, defaultEffort, 9, "λ ≥ 5 were peeled"},
		{whole, 5, 8000, defaultEffort, 7, "λ ≥ 5 were peeled"},
		{whole, 3, defaultRoom, 1, 9, "even sample"},
		{whole, 5, 100, defaultEffort, 7, "(λ = 10), not peeled."},
		{dented, 3, 100, defaultEffort, 8, "at least the height shown"},
	} {
		result, err := mine(t.Context(), c.g, c.k, c.room, c.effort)
		if err != nil {
			t.Fatal(err)
		}
		if sets := result.Landscape.Sets; len(sets) != 1 || bitSet(sets[0].Members) != 1<<12-1 || sets[0].Score != c.score ||
			!strings.Contains(strings.Join(result.Notes, " "), c.note) {
			t.Errorf("k %d, room %d: got %v with notes %q, want score %v and %q", c.k, c.room, sets, result.Notes, c.score, c.note)
		}
	}
	var refusal mining.InputError
	if _, err := mine(t.Context(), dented, 4, 100, defaultEffort); !errors.As(err, &refusal) {
		t.Errorf("4-cliques that cannot fit gave error %v", err)
	}
}

func TestCancellation(t *testing.T) {
	miningtest.CheckCancels(t, Method, miningtest.Archipelago(1, 4, 20))
}
