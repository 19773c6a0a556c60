package leiden

import (
	"context"
	"fmt"
	"math"
	"slices"

	"dvig/internal/mining"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// The parameters that every method built on this package takes.
var (
	UnweightedParam = mining.Param{
		Name: mining.UnweightedSwitch, Title: "Ignore weights", Help: "count every edge as 1", Kind: mining.Switch,
	}
	SeedParam = mining.Param{
		Name: "seed", Title: "Seed", Help: "for the random choices; the same seed gives the same result",
		Kind: mining.Integer, Default: "1", Max: math.MaxUint32,
	}
)

// Method is the plain partition by modularity.
var Method = &mining.Method{
	Name:    "leiden",
	Title:   "Modularity clusters",
	Purpose: "When every vertex must go in exactly one cluster, as in Gephi's modularity classes. It finds clusters even in noise.",
	Height:  "share inside",
	Meaning: "The share of the members' weight that stays inside the cluster.",
	Empty:   "The network has no vertices.",
	Params: []mining.Param{{
		Name: "resolution", Title: "Resolution", Help: "above 1 gives more and smaller clusters, below 1 fewer and larger ones",
		Kind: mining.Number, Default: "1", Max: 1e9,
	}, UnweightedParam, SeedParam},
	UsesWeights: true,
	Memory:      func(vertices, edges int64) int64 { return Memory(vertices, edges) + 96*vertices },
	Mine:        mine,
}

// Memory estimates the peak bytes of a weighted Graph and a Solver at work on it.
func Memory(vertices, edges int64) int64 {
	return 40*edges + (64+24*int64(min(parallel.Workers(), lanes)))*vertices
}

// Weigh returns the graph that a job asks for, and says which weights it has.
func Weigh(job mining.Job) (*Graph, mining.Quality) {
	var quality mining.Quality
	var weights []float64
	if !job.Args.Switch(UnweightedParam.Name) {
		weights, quality.Weights = job.Network.Ties()
	}
	g := NewGraph(job.Network.Graph, weights)
	quality.Weighted = weights != nil
	if left := job.Network.Edges() - len(g.Adjacent)/2; left > 0 {
		quality.Notes = []string{fmt.Sprintf("Edges that weigh zero or less are no tie: %d left out.", left)}
	}
	return g, quality
}

// Partition clusters a whole network at a resolution. Every cluster is connected, and no vertex gains by moving to another.
func Partition(ctx context.Context, g *Graph, resolution float64, seed uint64) (cluster []int32, clusters int, err error) {
	solver := Solver{Seed: seed, Crew: parallel.NewCrew()}
	defer solver.Crew.Dismiss()
	penalty := resolution / max(g.TotalVolume(), lightest)
	if cluster, clusters, err = solver.Cluster(ctx, g, penalty); err != nil {
		return nil, 0, err
	}
	clusters, err = solver.Settle(ctx, g, cluster, clusters, penalty)
	return cluster, clusters, err
}

func mine(ctx context.Context, job mining.Job) (*mining.Result, error) {
	if err := progress.Report(ctx, "Clustering", 0, 0); err != nil {
		return nil, err
	}
	g, quality := Weigh(job)
	resolution := job.Args.Number("resolution")
	cluster, clusters, err := Partition(ctx, g, resolution, uint64(job.Args.Integer(SeedParam.Name)))
	if err != nil {
		return nil, err
	}
	var members Members
	members.Sort(cluster, clusters)
	inside, volume := weighClusters(g, cluster, clusters)
	sets, total, modularity := make([]mining.Set, clusters), g.TotalVolume(), 0.0
	for c := range sets {
		sets[c].Members = members.Of(int32(c))
		if volume[c] > 0 {
			sets[c].Score = min(inside[c]/volume[c], 1)
			modularity += inside[c]/total - resolution*(volume[c]/total)*(volume[c]/total)
		}
	}
	quality.Modularity = &modularity
	quality.Notes = append(quality.Notes, fmt.Sprintf("The clusters have a modularity of %.4f. They were not tested against chance.", modularity))
	return &mining.Result{Landscape: mining.Landscape{Sets: sets, Order: largestFirst(sets)}, Quality: quality}, nil
}

// weighClusters returns each cluster's inner weight, counted from both ends, and its volume.
func weighClusters(g *Graph, cluster []int32, clusters int) (inside, volume []float64) {
	inside, volume = make([]float64, clusters), make([]float64, clusters)
	for v, c := range cluster {
		neighbours, weights := g.Row(int32(v))
		sum := 0.0
		for i, u := range neighbours {
			if cluster[u] == c {
				sum += WeightAt(weights, i)
			}
		}
		inside[c] += sum
		volume[c] += g.Volume[v]
	}
	return inside, volume
}

func largestFirst(sets []mining.Set) (order []int32) {
	lists := make([][]int32, len(sets))
	for i, set := range sets {
		lists[i] = set.Members
	}
	slices.SortStableFunc(lists, func(a, b []int32) int { return len(b) - len(a) })
	return slices.Concat(lists...)
}
