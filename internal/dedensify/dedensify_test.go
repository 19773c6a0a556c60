package dedensify

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

func compress(t *testing.T, g *graph.Graph) *Compressed {
	t.Helper()
	c, err := Compress(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func biclique(hubs, common int32) *graph.Graph {
	var pairs []graph.Pair
	for u := range hubs {
		for v := range common {
			pairs = append(pairs, graph.Pair{U: u, V: hubs + v})
		}
	}
	return graph.FromPairs(int(hubs+common), pairs)
}

func TestExpandingGivesTheOriginal(t *testing.T) {
	blocks := 0
	for seed := range uint64(300) {
		g := graphtest.Random(seed, 80)
		c := compress(t, g)
		if back := c.Expand(); !slices.Equal(back.Offsets, g.Offsets) || !slices.Equal(back.Adjacent, g.Adjacent) {
			t.Fatalf("seed %d: the expansion differs", seed)
		}
		if g.Edges()-c.Graph.Edges() != c.Saved() {
			t.Fatalf("seed %d: %d edges became %d, but Saved is %d", seed, g.Edges(), c.Graph.Edges(), c.Saved())
		}
		for _, block := range c.Blocks {
			if saving(len(block.Hubs), len(block.Common)) <= 0 {
				t.Fatalf("seed %d: block %v saves nothing", seed, block)
			}
		}
		blocks += len(c.Blocks)
	}
	if blocks == 0 {
		t.Fatal("nothing was ever compressed")
	}
}

func TestABicliqueNeedsOneCompressorWhereItPays(t *testing.T) {
	for _, want := range []struct {
		hubs, common       int32
		compressors, edges int
	}{{0, 0, 0, 0}, {1, 9, 0, 9}, {2, 2, 0, 4}, {2, 3, 1, 5}, {3, 5, 1, 8}, {40, 700, 1, 740}} {
		c := compress(t, biclique(want.hubs, want.common))
		if len(c.Blocks) != want.compressors || c.Graph.Edges() != want.edges {
			t.Errorf("%+v: got %d compressors and %d edges", want, len(c.Blocks), c.Graph.Edges())
		}
	}
}

func TestCompressStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compress(ctx, biclique(3, 5)); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
}

// shuffled renumbers the vertices, as a trip through an edge list does.
func shuffled(n *graph.Network, seed uint64) *graph.Network {
	var order []int32
	for _, v := range rand.New(rand.NewPCG(seed, 1)).Perm(n.Vertices()) {
		order = append(order, int32(v))
	}
	out := &graph.Network{Graph: n.Induced(order), IDs: n.IDs.Pick(order), Labels: n.Labels.Pick(order)}
	for _, p := range out.Pairs() {
		e, _ := n.EdgeBetween(order[p.U], order[p.V])
		out.Weights = append(out.Weights, n.Weights[e])
	}
	return out
}

func anySize(int64) error { return nil }

func byID(n *graph.Network) map[string][]string {
	rows := map[string][]string{}
	for u := range int32(n.Vertices()) {
		row := []string{"label " + n.Labels.At(u)}
		for _, v := range n.Neighbours(u) {
			row = append(row, n.IDs.At(v))
		}
		slices.Sort(row)
		rows[n.IDs.At(u)] = row
	}
	return rows
}

func TestRestoreSurvivesRenumberingAndIdsLikeCompressors(t *testing.T) {
	for seed := range uint64(100) {
		original := &graph.Network{Graph: graphtest.Random(seed, 40)}
		for v := range original.Vertices() {
			id := strings.Repeat("_", v/9) + "compressor-" + string(rune('1'+v%9))
			original.IDs.Append(id)
			original.Labels.Append(strings.ToUpper(id))
		}
		back, err := Restore(shuffled(compress(t, original.Graph).Network(original), seed), anySize)
		if err != nil || !reflect.DeepEqual(byID(back), byID(original)) {
			t.Fatalf("seed %d: the restored network differs (%v)", seed, err)
		}
	}
}

func TestRestoreNamesTheFault(t *testing.T) {
	original := graphtest.Numbered(biclique(3, 5))
	unweighted := compress(t, original.Graph).Network(original)
	unweighted.Weights = nil
	chained := &graph.Network{Graph: biclique(1, 1), IDs: graph.TextsOf("compressor-1", "compressor-2")}
	for want, stored := range map[string]*graph.Network{"with its weights": unweighted, "linked to compressor-2": chained} {
		if _, err := Restore(stored, anySize); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
