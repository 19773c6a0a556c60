// Package community finds the group around given vertices: the largest connected
// subgraph that holds them all and has the highest minimum degree (Sozio and Gionis).
// That is a connected part of a core, so one hierarchy of the cores answers every query.
package community

import (
	"context"
	"fmt"
	"slices"

	"dvig/internal/dedensify"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/core"
)

// Method is community search.
var Method = &mining.Method{
	Name:    "community",
	Title:   "Group around these vertices",
	Purpose: "The best-connected group that holds the vertices you name.",
	Height:  "minimum degree",
	Meaning: "Height is the minimum degree: every member has at least that many neighbours inside the group.",
	Empty:   "No group holds these vertices.",
	Params: []mining.Param{
		{Name: "query", Title: "Vertices", Kind: mining.Vertices, Required: true,
			Help: "a vertex that the group must hold, by id or label; repeat it for several"},
		{Name: "max-distance", Title: "Most steps away", Kind: mining.Integer, Min: 1, Max: graph.MaxCount,
			Help: "keep only members within this many steps of the nearest query vertex"},
		{Name: "max-size", Title: "Most vertices", Kind: mining.Integer, Min: 1, Max: graph.MaxCount,
			Help: "shrink the group to at most this many vertices"},
		{Name: "dedensify", Title: "Search the compressed graph", Kind: mining.Switch,
			Help: "compress the graph first and search that; the answer is the same"},
	},
	Local:  true,
	Memory: func(vertices, edges int64) int64 { return 48*vertices + dedensify.Memory(vertices, edges) },
	Mine:   mine,
}

func mine(ctx context.Context, job mining.Job) (*mining.Result, error) {
	network := job.Network
	query, err := resolve(job)
	if err != nil {
		return nil, err
	}
	cores, err := hierarchyFor(ctx, job)
	if err != nil {
		return nil, err
	}
	level := cores.numbers[query[0]]
	for _, v := range query[1:] {
		joint, connected := cores.meet(query[0], v)
		if !connected {
			return nil, mining.InputError(fmt.Sprintf("%q and %q are in different components: no path joins them, so no group holds both",
				network.Name(query[0]), network.Name(v)))
		}
		level = min(level, joint)
	}
	whole := group{cores.members(query[0], level), level}
	result := &mining.Result{Quality: mining.Quality{Exact: true}}
	found, err := limitsOf(job.Args).apply(ctx, network.Graph, cores, query, whole)
	if err != nil {
		return nil, err
	}
	if len(found.members) != len(whole.members) || found.degree != whole.degree {
		result.Exact, result.UpperBound = false, new(float64(level))
		result.Notes = []string{fmt.Sprintf("Without limits the group has %d vertices and minimum degree %d.", len(whole.members), level)}
	} else if level == 0 {
		result.Notes = []string{fmt.Sprintf("%q has no edges, so it is a group by itself.", network.Name(query[0]))}
	}
	result.Landscape.Sets = []mining.Set{{Members: found.members, Score: float64(found.degree)}}
	return result, nil
}

// group is a connected set of vertices, ascending, and its minimum degree.
type group struct {
	members []int32
	degree  int32
}

func hierarchyFor(ctx context.Context, job mining.Job) (*hierarchy, error) {
	g := job.Network.Graph
	if job.Args.Switch("dedensify") {
		return mining.Cached(job.Cache, "community/compressed cores", func() (*hierarchy, error) {
			compressed, err := dedensify.Compress(ctx, g)
			if err != nil {
				return nil, err
			}
			return compressedHierarchy(ctx, compressed)
		})
	}
	return mining.Cached(job.Cache, "community/cores", func() (*hierarchy, error) {
		numbers, order, err := core.Decompose(ctx, g)
		if err != nil {
			return nil, err
		}
		return newHierarchy(ctx, g, numbers, order)
	})
}

// placesIn returns where each of some vertices stands in an ascending list that holds them.
func placesIn(list, some []int32) []int32 {
	places := make([]int32, len(some))
	for i, v := range some {
		place, _ := slices.BinarySearch(list, v)
		places[i] = int32(place)
	}
	return places
}
