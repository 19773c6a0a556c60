package groups

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/leiden"
	"dvig/internal/mining/miningtest"
)

func run(t testing.TB, network *graph.Network, params ...string) *mining.Result {
	t.Helper()
	job := miningtest.Job(t, Method, nil, params...)
	job.Network = network
	return miningtest.Run(t, Method, job)
}

func find(t testing.TB, network *graph.Network, params ...string) (found [][]int32) {
	t.Helper()
	for _, set := range run(t, network, params...).Landscape.Sets {
		found = append(found, set.Members)
	}
	return found
}

// mixed has overlapping groups, noise and, for odd seeds, weights.
func mixed(seed uint64) *graph.Network {
	s := newSketch(seed, 150).noise(150, 0.5)
	for range 8 {
		s.dense(s.some(0, 150, 5+s.IntN(12)), 0.7, float64(1+seed%2*s.Uint64N(5)))
	}
	n := s.network()
	if seed%2 == 0 {
		n.Weights = nil
	}
	return n
}

// slowStrength follows the definition, edge by edge.
func slowStrength(n *graph.Network, members []int32) float64 {
	volume, inside, edges, total := make([]float64, n.Vertices()), make([]float64, n.Vertices()), 0.0, 0.0
	for e, p := range n.Pairs() {
		both := slices.Contains(members, p.U) && slices.Contains(members, p.V)
		for _, v := range []int32{p.U, p.V} {
			volume[v] += n.Weight(e)
			if total += n.Weight(e); both {
				inside[v] += n.Weight(e)
				edges += 0.5
			}
		}
	}
	var ownVolume, ownInside, shares float64
	for _, v := range members {
		ownVolume, ownInside, shares = ownVolume+volume[v], ownInside+inside[v], shares+inside[v]/volume[v]
	}
	size, expected := float64(len(members)), ownVolume/total
	separation := (math.Sqrt(ownInside/ownVolume*shares/size) - expected) / (1 - expected)
	return separation * math.Sqrt(edges/(size*(size-1)/2)) * math.Pow(size, 0.25)
}

func TestGroupsKeepTheirPromises(t *testing.T) {
	for seed := range miningtest.Seeds(12) {
		n := mixed(seed)
		result := run(t, n, withChance, "true")
		sets, order := result.Landscape.Sets, result.Landscape.Order
		if len(sets) < 4 || result.Exact || result.Weighted != (n.Weights != nil) || len(result.Landscape.Unlisted) > 0 {
			t.Fatalf("seed %d: %d groups, of quality %+v", seed, len(sets), result.Quality)
		}
		if !slices.IsSortedFunc(sets, func(a, b mining.Set) int { return cmp.Compare(b.Score, a.Score) }) {
			t.Errorf("seed %d: the strongest group is not first", seed)
		}
		if len(slices.Compact(slices.Sorted(slices.Values(order)))) != n.Vertices() || len(order) != n.Vertices() {
			t.Fatalf("seed %d: the order does not hold each vertex once", seed)
		}
		holders := make([]int, n.Vertices())
		for i, set := range sets {
			inner := n.Induced(set.Members)
			if len(inner.Components()) != 1 || inner.Edges() < inner.Vertices() {
				t.Errorf("seed %d: group %v is not connected, or has no cycle", seed, set.Members)
			}
			weighted, plain := slowStrength(n, set.Members), slowStrength(&graph.Network{Graph: n.Graph}, set.Members)
			if math.Abs(set.Score-weighted) > 1e-5 && (len(result.Notes) == 0 || math.Abs(set.Score-plain) > 1e-5) {
				t.Errorf("seed %d: strength %v, want %v", seed, set.Score, weighted)
			}
			for _, other := range sets[:i] {
				if bestMatch(set.Members, [][]int32{other.Members}) > 0.5 {
					t.Errorf("seed %d: %v and %v are much the same", seed, set.Members, other.Members)
				}
			}
			for _, v := range set.Members {
				holders[v]++
			}
		}
		for _, set := range sets {
			first, last := len(order), 0
			for at, v := range order {
				if holders[v] == 1 && slices.Contains(set.Members, v) {
					first, last = min(first, at), at
				}
			}
			if first <= last && slices.ContainsFunc(order[first:last], func(v int32) bool { return !slices.Contains(set.Members, v) }) {
				t.Errorf("seed %d: the order parts group %v", seed, set.Members)
			}
		}
	}
}

func TestChanceGroupsAreListedOnlyOnRequest(t *testing.T) {
	n := newSketch(1, 800).noise(2400, 0.3).nearClique(12).network()
	plain, all := run(t, n), run(t, n, withChance, "true")
	if len(plain.Landscape.Sets) != 1 || len(plain.Landscape.Unlisted) == 0 || len(plain.Notes) != 1 {
		t.Fatalf("%d listed and %d unlisted, with notes %q", len(plain.Landscape.Sets), len(plain.Landscape.Unlisted), plain.Notes)
	}
	if !reflect.DeepEqual(all.Landscape.Sets, slices.Concat(plain.Landscape.Sets, plain.Landscape.Unlisted)) || !all.Landscape.Sets[1].Chance {
		t.Error("with-chance does not list the same groups, marked")
	}
	if top := plain.Landscape.Sets[0]; *top.ByChance != 0 || !(0 < plain.ChanceLevel && plain.ChanceLevel < top.Score) {
		t.Errorf("chance reaches %v, and matches a strength of %v in %v of the copies", plain.ChanceLevel, top.Score, *top.ByChance)
	}
}

func TestAVertexCanBeInTwoGroups(t *testing.T) {
	s := newSketch(1, 200).noise(150, 0)
	s.dense([]int32{0, 1, 2, 3, 4, 5, 6, 7}, 1, 1).dense([]int32{7, 8, 9, 10, 11, 12, 13, 14}, 1, 1)
	if found := find(t, s.network(), "unweighted", "true"); len(found) != 2 || !slices.Contains(found[0], 7) || !slices.Contains(found[1], 7) {
		t.Errorf("groups %v, want two that hold vertex 7", found)
	}
}

func TestSameGroupsOnAnyNumberOfThreads(t *testing.T) {
	n := newSketch(1, 6000).blocks(100, 20).payments(20_000, 0).network()
	var first *mining.Result
	for _, threads := range []int{1, 2, 5} {
		miningtest.UseThreads(t, threads)
		if result := run(t, n); first == nil {
			first = result
		} else if !reflect.DeepEqual(result, first) {
			t.Errorf("%d threads give another result than one does", threads)
		}
	}
	if len(first.Landscape.Sets) == 0 {
		t.Error("there were no groups to compare")
	}
}

func TestTheOrderOfRowsDoesNotMatter(t *testing.T) {
	for seed := range miningtest.Seeds(6) {
		n := mixed(seed)
		old := newSketch(seed, 0).some(0, int32(n.Vertices()), n.Vertices())
		other := &graph.Network{Graph: n.Induced(old), IDs: n.IDs.Pick(old)}
		for _, p := range other.Pairs() {
			if e, _ := n.EdgeBetween(old[p.U], old[p.V]); n.Weights != nil {
				other.Weights = append(other.Weights, n.Weights[e])
			}
		}
		found := find(t, other)
		for _, members := range found {
			for i, v := range members {
				members[i] = old[v]
			}
		}
		if want := find(t, n); len(want) == 0 || !reflect.DeepEqual(found, want) {
			t.Errorf("seed %d: groups %v, want %v", seed, found, want)
		}
	}
}

func TestDegenerateNetworks(t *testing.T) {
	of := func(vertices int, pairs []graph.Pair, weight func(graph.Pair) float64) *graph.Network {
		n := graphtest.Numbered(graph.FromPairs(vertices, pairs))
		for _, p := range n.Pairs() {
			if weight != nil {
				n.Weights = append(n.Weights, weight(p))
			}
		}
		return n
	}
	var star, path []graph.Pair
	for v := range int32(30) {
		star, path = append(star, graph.Pair{V: v + 1}), append(path, graph.Pair{U: v, V: v + 1})
	}
	twoCliques := slices.Concat(graphtest.Clique(0, 8), graphtest.Clique(8, 8), []graph.Pair{{U: 0, V: 8}})
	each := func(first, second float64) func(graph.Pair) float64 {
		return func(p graph.Pair) float64 {
			if p.V < 8 {
				return first
			}
			return second
		}
	}
	threeCliques := slices.Concat(twoCliques, graphtest.Clique(16, 8))
	for name, c := range map[string]struct {
		network *graph.Network
		sizes   []int
	}{
		"no vertices":      {of(0, nil, nil), nil},
		"no edges":         {of(5, nil, nil), nil},
		"one edge":         {of(2, star[:1], nil), nil},
		"a star":           {of(31, star, nil), nil},
		"a path":           {of(31, path, nil), nil},
		"one clique":       {of(12, graphtest.Clique(0, 9), nil), []int{9}},
		"two cliques":      {of(16, twoCliques, nil), []int{8, 8}},
		"equal weights":    {of(16, twoCliques, each(2.5, 2.5)), []int{8, 8}},
		"huge weights":     {of(16, twoCliques, each(math.MaxFloat64, math.MaxFloat64)), []int{8, 8}},
		"tiny weights":     {of(16, twoCliques, each(1e-320, 1e-320)), []int{8, 8}},
		"unlike weights":   {of(24, threeCliques, each(1e300, 1e-300)), []int{8, 8, 8}},
		"negative weights": {of(24, threeCliques, each(-1, 1)), []int{8, 8}},
		"only zeros":       {of(16, twoCliques, each(0, 0)), nil},
	} {
		var sizes []int
		for _, set := range run(t, c.network).Landscape.Sets {
			if sizes = append(sizes, len(set.Members)); !(set.Score > 0 && set.Score < 2) {
				t.Errorf("%s: a strength of %v", name, set.Score)
			}
		}
		if !slices.Equal(sizes, c.sizes) {
			t.Errorf("%s: groups of %v, want %v", name, sizes, c.sizes)
		}
	}
}

// A grid has far more short cycles than its shuffled copies, so it is cut into patches, none of which stands out.
func TestAGridGivesSmallPatches(t *testing.T) {
	s := newSketch(1, 900)
	for v := range int32(900) {
		if s.link(v, (v+30)%900, 1); v%30 < 29 {
			s.link(v, v+1, 1)
		}
	}
	for _, set := range run(t, s.network()).Landscape.Sets {
		if len(set.Members) > 50 || set.Score > 0.9 {
			t.Errorf("a patch of %d vertices has strength %v", len(set.Members), set.Score)
		}
	}
}

func TestShuffledCopiesKeepDegreesAndKinds(t *testing.T) {
	for _, s := range []*sketch{newSketch(1, 60).noise(1200, 0), newSketch(2, 500).purchases(1500, 100)} {
		source := s.network()
		g, _ := leiden.Weigh(mining.Job{Network: source})
		n, _, err := canonical(t.Context(), g, &source.IDs, source.Kinds)
		if err != nil {
			t.Fatal(err)
		}
		copied, lost, same := n.shuffled(s.Rand, 1, &explained{}), 0, 0
		for v := range int32(n.Vertices()) {
			neighbours, _ := copied.Row(v)
			old, _ := n.Row(v)
			if lost += len(old) - len(neighbours); len(neighbours) > len(old) {
				t.Fatalf("vertex %d has gained edges", v)
			}
			for _, u := range neighbours {
				if n.second != nil && copied.second[u] == copied.second[v] {
					t.Fatalf("%d and %d are of one kind", u, v)
				}
				if slices.Contains(old, u) {
					same++
				}
			}
		}
		if lost > len(n.Adjacent)/100 || same > len(n.Adjacent)*2/3 {
			t.Errorf("of %d ends of edges, the copy lost %d and kept %d in place", len(n.Adjacent), lost, same)
		}
	}
}

func TestStopGivesTheGroupsSoFar(t *testing.T) {
	stop := make(chan struct{})
	close(stop)
	job := miningtest.Job(t, Method, nil)
	job.Network, job.Stop = newSketch(1, 4000).blocks(500, 6).noise(4000, 0).network(), stop
	early := miningtest.Run(t, Method, job)
	if whole := find(t, job.Network); len(early.Landscape.Sets) >= len(whole) || len(early.Notes) == 0 {
		t.Errorf("stopping gave %d of %d groups, with notes %q", len(early.Landscape.Sets), len(whole), early.Notes)
	}
}

func TestCancels(t *testing.T) { miningtest.CheckCancels(t, Method, mixed(0).Graph) }

func BenchmarkGroups(b *testing.B) {
	n := newSketch(1, 50_000).blocks(1000, 10).noise(150_000, 0.5).network()
	for b.Loop() {
		run(b, n, "unweighted", "true")
	}
}

func TestALargeNetworkShowsCoarseGroupsFirst(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a million edges")
	}
	const size, cliques = 100, previewEdges/(100*99/2) + 1
	var pairs []graph.Pair
	for i := range int32(cliques) {
		pairs = append(append(pairs, graphtest.Clique(i*size, size)[1:]...), graph.Pair{U: i * size, V: (i + 1) % cliques * size})
	}
	job, previews := miningtest.Job(t, Method, graph.FromPairs(size*cliques, pairs)), []int{}
	job.OnRound = func(round *mining.Result) { previews = append(previews, len(round.Landscape.Sets)) }
	if found := miningtest.Run(t, Method, job).Landscape.Sets; len(found) != cliques || len(previews) != 1 || previews[0] == 0 {
		t.Errorf("%d groups of %d, after previews of %v", len(found), cliques, previews)
	}
}

func TestASmallWeakGroupIsARemnantUnlessItKeepsItsWeight(t *testing.T) {
	keeping := func(size int32, strength, share float64) group {
		return group{strength: strength, totals: totals{size: size, volume: 1, inside: share, shares: share * float64(size)}}
	}
	large, apart, between := keeping(60, 1.5, 0.6), keeping(3, 0.9, 0.8), keeping(3, 0.9, 0.4)
	if got, want := withoutRemnants([]group{large, large, large, apart, between}), []group{large, large, large, apart}; !reflect.DeepEqual(got, want) {
		t.Errorf("kept %v, want %v", got, want)
	}
}
