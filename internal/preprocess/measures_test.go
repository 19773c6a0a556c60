package preprocess

import (
	"math"
	"math/rand/v2"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

func TestMeasuresMatchTheirDefinitions(t *testing.T) {
	for seed := range uint64(120) {
		g := graphtest.Random(seed, 150)
		random := rand.New(rand.NewPCG(seed, 3))
		var members []int32
		volume := 0
		for _, v := range random.Perm(g.Vertices())[:1+random.IntN(g.Vertices())] {
			members, volume = append(members, int32(v)), volume+g.Degree(int32(v))
		}
		n := len(members)
		distance := make([][]int, n)
		edges, triangles, longest := 0, 0, 0
		for i, u := range members {
			distance[i] = make([]int, n)
			for j, v := range members {
				if _, linked := g.EdgeBetween(u, v); linked {
					distance[i][j] = 1
				} else if i != j {
					distance[i][j] = n
				}
			}
		}
		for i := range n {
			for j := range i {
				if distance[i][j] == 1 {
					edges++
					for k := range j {
						if distance[i][k] == 1 && distance[j][k] == 1 {
							triangles++
						}
					}
				}
			}
		}
		for k := range n {
			for i := range n {
				for j := range n {
					distance[i][j] = min(distance[i][j], distance[i][k]+distance[k][j])
					if k == n-1 {
						longest = max(longest, distance[i][j])
					}
				}
			}
		}
		got, err := Measure(t.Context(), g, members)
		if err != nil {
			t.Fatal(err)
		}
		outgoing := volume - 2*edges
		want := Counts{n, edges, ratio(edges, n), ratio(2*edges, n*(n-1)), ratio(edges, edges+outgoing)}
		if got.Counts != want || math.Abs(got.TriangleDensity-ratio(triangles, n)) > 1e-9 {
			t.Fatalf("seed %d: got %+v, want %+v and %d triangles", seed, got, want, triangles)
		}
		if connected := longest < n; connected != (got.Diameter != nil) || connected && *got.Diameter != longest {
			t.Fatalf("seed %d: diameter %v, want %d of %d vertices", seed, got.Diameter, longest, n)
		}
	}
}

func TestDiameterIsLeftOutAboveItsLimit(t *testing.T) {
	var path []graph.Pair
	members := []int32{0}
	for v := int32(1); v <= MaxDiameterSize; v++ {
		path, members = append(path, graph.Pair{U: v - 1, V: v}), append(members, v)
	}
	g := graph.FromPairs(len(members), path)
	if m, _ := Measure(t.Context(), g, members[1:]); m.Diameter == nil || *m.Diameter != MaxDiameterSize-1 {
		t.Errorf("at the limit: %v", m.Diameter)
	}
	if m, _ := Measure(t.Context(), g, members); m.Diameter != nil {
		t.Errorf("above the limit: %d", *m.Diameter)
	}
}
